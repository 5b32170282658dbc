"""What a name says about material, concrete class and slab system. The words are in `rules/materials.toml`."""

import re
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Annotated, Literal, TypeVar

from pydantic import AfterValidator, Field

from ifcslab.ifc.properties import fold
from ifcslab.project import Material, SlabSystem
from ifcslab.rulebook import RuleData, read_rules

Meaning = TypeVar("Meaning")


def _compilable(pattern: str) -> str:
    try:
        re.compile(f"(?:{pattern})")  # As it will be used: among others.
    except re.error as error:
        raise ValueError(str(error)) from None
    return pattern


Pattern = Annotated[str, AfterValidator(_compilable), Field(json_schema_extra={"format": "regex"})]
Patterns = dict[str, tuple[Pattern, ...]]  # By language.


class NameRules(RuleData):
    materials: dict[Material, Patterns]
    grades: dict[Material, Patterns]
    reinforcement: Patterns
    systems: dict[SlabSystem, Patterns]
    strengths: dict[Literal["anywhere", "in_concrete", "in_material"], Patterns]


class Vocabulary:
    def __init__(self, overlay: Path | None = None) -> None:
        rules = read_rules("materials.toml", NameRules, overlay)
        self._materials = {material: _any_of(words) for material, words in rules.materials.items()}
        self._grades = {material: _any_of(words) for material, words in rules.grades.items()}
        self._reinforcement = _any_of(rules.reinforcement)
        self._systems = {system: _any_of(words) for system, words in rules.systems.items()}
        self._strengths = {place: _any_of(forms) for place, forms in rules.strengths.items()}

    def material(self, name: str, *, of_material: bool) -> Material | None:
        """The first material that the name mentions. Grades and finishes count only in a material's own name."""
        found = _first_mentioned(name, self._materials)
        if not of_material:
            return None if found == "other" else found
        return found or _first_mentioned(name, self._grades)

    def is_reinforcement(self, name: str) -> bool:
        is_concrete = self.material(name, of_material=True) == "concrete"
        return not is_concrete and bool(self._reinforcement.search(_plain(name)))

    def system(self, name: str) -> SlabSystem | None:
        return _first_mentioned(name, self._systems)

    def strength(self, name: str, *, is_concrete: bool, of_material: bool) -> float | None:
        """fck in MPa. The surer it is that the name is about concrete, the more forms are accepted."""
        allowed = {"anywhere": True, "in_concrete": is_concrete, "in_material": is_concrete and of_material}
        for place, pattern in self._strengths.items():
            if allowed[place] and (found := pattern.search(_plain(name))):
                figure = next((group for group in found.groups() if group), "")
                if re.fullmatch(r"\d+([.,]\d+)?", figure):
                    return float(figure.replace(",", "."))
        return None


def _any_of(patterns: Mapping[str, Iterable[str]]) -> re.Pattern[str]:
    """One pattern that matches any of them as whole words, trying the longer ones first."""
    choices = sorted({pattern for group in patterns.values() for pattern in group}, key=lambda text: (-len(text), text))
    return re.compile(rf"(?<![a-z0-9])(?:{'|'.join(choices) or '(?!)'})(?![a-z])")


def _plain(name: str) -> str:
    return fold(name).replace("_", " ")


def _first_mentioned(name: str, patterns: Mapping[Meaning, re.Pattern[str]]) -> Meaning | None:
    """Of two matches that start together the longer wins, so that a "concrete block" is masonry."""
    plain = _plain(name)
    places = {meaning: (m.start(), -m.end()) for meaning, pattern in patterns.items() if (m := pattern.search(plain))}
    return min(places, key=places.__getitem__, default=None)
