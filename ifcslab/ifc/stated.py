"""What the places in a model say about one element, gathered strongest first."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import lru_cache

from ifcslab.elements import Statement
from ifcslab.errors import InputError
from ifcslab.i18n import _, language
from ifcslab.ifc.properties import Property, fold
from ifcslab.project import ElementInput
from ifcslab.results import Source
from ifcslab.validation import validated

Value = float | str | bool

_NUMBER = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)")
_YES = ("true", "yes", "sim", "verdadeiro", "1")
_NO = ("false", "no", "nao", "falso", "0")
_EXPOSURE = re.compile(r"(?:caa|classe?)?\W*(iv|i{1,3}|[1-4])(?:\s*[-(]\s*[a-z ]{5,}\)?)?")
_ROMAN = {"1": "I", "2": "II", "3": "III", "4": "IV"}


@dataclass
class Stated:
    statements: list[Statement] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)
    warnings: list[tuple[str, str]] = field(default_factory=list)  # Each a code and a message.
    has_unread_load: bool = False

    def get(self, key: str) -> Value | None:
        """The strongest value so far."""
        return next((statement.values[key] for statement in self.statements if key in statement.values), None)

    def by_user(self, key: str) -> Value | None:
        return next((each.values[key] for each in self.statements if each.by_user and key in each.values), None)

    def add(self, values: Mapping[str, Value | None], source: Source, origin: str, by_user: bool = False) -> None:
        if given := {key: value for key, value in values.items() if value is not None}:
            self.statements.append(Statement(given, source, origin, by_user))

    def add_from_set(self, values: Mapping[str, Value | None], origin: str) -> None:
        """Add what an exporter wrote. A strength out of range is passed on, for the checks to decline."""
        usable = {}
        for key, value in values.items():
            if value is not None:
                is_strength = key == "fck_mpa" and isinstance(value, float)
                usable[key] = value if is_strength else self.accept(key, value, origin)
        self.add(usable, "model", origin)

    def accept(self, key: str, value: Value, origin: str) -> Value | None:
        """The value as `ElementInput` takes it; or None, and a problem."""
        accepted, fault = _validated(key, value, origin, language())
        if fault:
            self.refuse(key, fault)
        return accepted

    def refuse(self, key: str, message: str) -> None:
        """Record an unusable value, unless a stronger place has already given that key."""
        if self.get(key) is None:
            self.problems.append(message)
            self.has_unread_load |= "_kn_" in key or key == "use" or key not in ElementInput.model_fields

    def refuse_load(self, message: str) -> None:
        """Record a load that no key can hold."""
        self.problems.append(message)
        self.has_unread_load = True


@lru_cache(maxsize=4096, typed=True)
def _validated(key: str, value: Value, origin: str, _language: str) -> tuple[Value | None, str | None]:
    try:
        return getattr(validated(ElementInput, {key: value}, origin), key), None
    except InputError as error:
        return None, str(error)


def as_number(value: Value) -> float | None:
    """A finite number, also from text with a decimal point or comma."""
    if isinstance(value, str):
        value = float(value.replace(",", ".")) if _NUMBER.fullmatch(value) else math.nan
    return None if isinstance(value, bool) or not math.isfinite(value) else value


def as_boolean(value: Value) -> Value:
    """True or False where the value plainly is one; otherwise unchanged."""
    word = fold(f"{value:g}" if isinstance(value, float) else str(value))
    return word in _YES if word in _YES + _NO else value


def as_exposure_class(value: Value) -> Value:
    """I to IV from 2, "ii", "CAA II" or "II - Moderada"; otherwise unchanged."""
    found = _EXPOSURE.fullmatch(fold(f"{value:g}" if isinstance(value, float) else str(value)))
    return _ROMAN.get(found[1], found[1].upper()) if found else value


def as_cover_mm(cover: Property, metres_per_unit: float) -> Value | None:
    """A cover that an exporter wrote, where zero means that none was set."""
    size = as_number(cover.value)
    if size is None:
        return cover.value
    return round(1000 * (size * metres_per_unit if cover.si is None else cover.si), 3) or None


def unreadable_class(value: Value, origin: str) -> str:
    return _(
        '{origin}: "{value}" is not a concrete class such as C30. State fck_mpa in NBR_Input or the project file.',
        origin=origin,
        value=value,
    )
