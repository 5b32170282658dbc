"""Reading what users type into a pydantic model, with errors that name the key and the cure."""

import tomllib
from pathlib import Path
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError

from ifcslab.errors import InputError

Data = TypeVar("Data", bound=BaseModel)


def read_toml(path: Path) -> dict[str, Any]:
    return tomllib.loads(path.read_text(encoding="utf-8-sig"))


def validated(model: type[Data], data: dict[str, Any], where: str) -> Data:
    try:
        return model.model_validate(data)
    except ValidationError as error:
        raise InputError(f"{where}: {error}") from None
