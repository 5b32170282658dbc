"""Every name that users and their scripts rely on, as the ifcslab on the path has them."""

import inspect

import typer

import ifcslab
from ifcslab.checks.catalogue import SUBJECTS
from ifcslab.cli.app import _app
from ifcslab.ifc.result_sets import OUR_SETS, TABLE


def keys_of(node, schema, path=""):
    """The dotted path of each key of a JSON Schema, and `path=value` for each value that it lists."""
    if "$ref" in node:
        node = schema["$defs"][node["$ref"].rpartition("/")[2]]
    yield from (f"{path}={value}" for value in node.get("enum", ()))
    for key, child in node.get("properties", {}).items():
        below = f"{path}.{key}".removeprefix(".")
        yield below
        yield from keys_of(child, schema, below)
    for child in (*node.get("anyOf", ()), *node.get("allOf", ()), node.get("items"), node.get("additionalProperties")):
        if isinstance(child, dict):
            yield from keys_of(child, schema, path)


def public_names():
    functions = (ifcslab.check, ifcslab.write_back)
    commands = typer.main.get_command(_app()).commands
    results, project = (model.model_json_schema() for model in (ifcslab.Results, ifcslab.Project))
    names = {
        "python": [
            *ifcslab.__all__,
            *(f"{f.__name__}({p})" for f in functions for p in inspect.signature(f).parameters),
        ],
        "options": [f"{name} {option}" for name, each in commands.items() for p in each.params for option in p.opts],
        "results": keys_of(results, results),
        "project": keys_of(project, project),
        "checks": SUBJECTS,
        "properties": [
            f"{key if key in OUR_SETS else 'BaseQuantities'}.{item.name}: {item.measure.ifc_type}"
            for key, table in TABLE.items()
            for item in table
        ],
    }
    return {subject: sorted(set(found)) for subject, found in names.items()}
