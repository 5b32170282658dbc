"""The keys that would bring back an element that is left out."""

import re
import tomllib
from collections.abc import Iterator, Mapping

from pydantic import ValidationError

from ifcslab.project import ElementInput
from ifcslab.results import Input
from ifcslab.survey import Value

_VALUE = r'"\w+"|true|false|\d+(?:\.\d+)?'


def cures(reason: str, inputs: Mapping[str, Input]) -> dict[str, Value]:
    """The keys that a reason names, each with a valid value to start from. Keys are the same in every language."""
    found = {
        key: next(value for value in _candidates(key, reason, inputs) if _is_valid(key, value))
        for key in ElementInput.model_fields
        if _names(reason, key)
    }
    system = inputs.get("system")
    if system and system.source == "inferred" and re.search(rf" {system.value}[;.]", reason):
        found["system"] = "solid"  # Only a name says otherwise.
    return found


def _names(reason: str, key: str) -> bool:
    """A key that is also a plain word, such as `use`, counts only where it stands as a key would."""
    pattern = rf"\b{key}\b" if "_" in key else rf"\b{key} = |: {key} |\b{key} \w+ NBR_Input"
    return bool(re.search(pattern, reason))


def _candidates(key: str, reason: str, inputs: Mapping[str, Input]) -> Iterator[Value]:
    if advised := re.search(rf"\b{key} = (?:{_VALUE})", reason):
        yield tomllib.loads(advised[0])[key]
    if key in inputs:
        yield inputs[key].value
    schema = ElementInput.model_json_schema()["properties"][key]["anyOf"][0]
    yield from schema.get("enum", ())
    yield schema.get("minimum", key == "load_bearing")


def _is_valid(key: str, value: Value) -> bool:
    try:
        ElementInput.model_validate({key: value})
    except ValidationError:
        return False
    return True
