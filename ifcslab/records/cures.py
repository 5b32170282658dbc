"""The keys that would bring back an element that is left out."""

import json
import re
from collections.abc import Iterable, Iterator

from pydantic import ValidationError

from ifcslab.inputs import Inputs
from ifcslab.project import ElementInput
from ifcslab.results import Input
from ifcslab.survey import Value

_VALUE = r'"\w+"|true|false|(?:0|[1-9]\d*)(?:\.\d+)?'


def cures(reason: str, problems: Iterable[str], inputs: Inputs | None) -> dict[str, Value]:
    """The keys that a reason names, each with a valid value to start from. Keys are the same in every language."""
    for problem in filter(_is_unknown_key, problems):
        reason = reason.replace(problem, "")
    found: dict[str, Value] = {}
    for key in (key for key in ElementInput.model_fields if _names(reason, key)):
        valid = [value for value in _candidates(key, reason, inputs) if _is_valid(key, value)]
        found |= {key: valid[0]} if valid else {}
    system = inputs.find("system") if inputs else None
    if system and system.source == "inferred" and re.search(rf" {system.value}[;.]", reason):
        found["system"] = "solid"  # Only a name says otherwise.
    return found


def advised(sentence: str) -> dict[str, Value]:
    """The first valid value that a sentence spells out for each key, as in "set on_grade = false"."""
    found: dict[str, Value] = {}
    for key, value in re.findall(rf"(\w+) = ({_VALUE})", sentence):
        if key not in found and _is_valid(key, typed := json.loads(value)):
            found[key] = typed
    return found


def in_force(inputs: Inputs, key: str) -> Input | None:
    return inputs.fck_mpa() if key == "fck_mpa" else inputs.live_kn_m2() if key == "live_kn_m2" else inputs.find(key)


def _is_unknown_key(problem: str) -> bool:
    """Its sentence suggests known keys, but only the model can be put right."""
    named = re.match(r"NBR_Input: (\S+)", problem)
    return named is not None and named[1] not in ElementInput.model_fields


def _names(reason: str, key: str) -> bool:
    """A key that is also a plain word, such as `use`, counts only where it stands as a key would."""
    pattern = rf"\b{key}\b" if "_" in key else rf"\b{key} = |: {key} |\b{key} \w+ NBR_Input"
    return bool(re.search(pattern, reason))


def _candidates(key: str, reason: str, inputs: Inputs | None) -> Iterator[Value]:
    if key in (spelt_out := advised(reason)):
        yield spelt_out[key]
    if given := inputs and in_force(inputs, key):
        yield given.value
    schema = ElementInput.model_json_schema()["properties"][key]["anyOf"][0]
    yield from schema.get("enum", ())
    yield schema.get("minimum", key == "load_bearing")


def _is_valid(key: str, value: Value) -> bool:
    try:
        ElementInput.model_validate({key: value})
    except ValidationError:
        return False
    return True
