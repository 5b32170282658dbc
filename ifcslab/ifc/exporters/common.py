"""What every exporter's module provides, and what several of them need."""

import math
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from statistics import median
from typing import ClassVar

from ifcslab.elements import Family
from ifcslab.i18n import _
from ifcslab.ifc.drafts import Draft
from ifcslab.ifc.inference import Name
from ifcslab.ifc.names import Vocabulary
from ifcslab.ifc.properties import Property, PropertySet, fold
from ifcslab.ifc.stated import Stated
from ifcslab.project import Project
from ifcslab.results import Notice
from ifcslab.rulebook import Rulebook

Sets = dict[str, PropertySet]

# Brazilian practice takes 1 kgf as 10 N, so that 150 kgf/m2 is the 1.5 kN/m2 of NBR 6120.
KN_PER_UNIT = {"kN": 1.0, "tf": 10.0, "kgf": 0.01, "N": 0.001}
_SLAB_TYPES = {"macica": "solid", "pre-moldada": "lattice_joist"}


@dataclass(frozen=True)
class Context:
    """What holds for the whole file."""

    project: Project
    rules: Rulebook
    vocabulary: Vocabulary
    length_m: float
    elements: Sequence[tuple[Family, Sets]]


class Exporter:
    """The habits of one program. It is asked only about elements that have one of its sets."""

    SETS: ClassVar[tuple[str, ...]]

    def __init__(self, context: Context) -> None:
        self.context = context
        self.notices: list[Notice] = []

    def add(self, draft: Draft, sets: Sets) -> None:
        """Add the values that the sets state."""

    def names(self, sets: Sets) -> Iterable[Name]:
        """Text in the sets that may name a material or a slab system."""
        return ()


def properties_called(names: Collection[str], sets: Sets, set_names: Iterable[str]) -> Iterator[tuple[str, Property]]:
    """Each with the name of its set. `names` are folded."""
    return ((origin, item) for origin in set_names for key, item in sets.get(origin, {}).items() if key in names)


def names_in(found: Iterable[tuple[str, Property]], *, of_material: bool) -> list[Name]:
    return [
        Name(item.value, f'{origin}: {item.name} "{item.value}"', of_material)
        for origin, item in found
        if isinstance(item.value, str)
    ]


def likeliest_unit(sizes: Sequence[float]) -> str:
    """From bare loads, each over the usual load of its kind in kN. The units are a factor of ten or more apart."""
    size = math.log(median(sizes))
    return min(KN_PER_UNIT, key=lambda unit: abs(size + math.log(KN_PER_UNIT[unit])))


def add_slab_type(stated: Stated, item: Property, origin: str, vocabulary: Vocabulary) -> None:
    """From the word that a Brazilian design program has for it. An unknown one is never taken as solid."""
    name = str(item.value)
    if system := _SLAB_TYPES.get(fold(name)) or vocabulary.system(name):
        stated.add({"system": system}, "model", origin)
    else:
        message = _(
            '{origin}: the slab type "{name}" is not known. State system in NBR_Input or the project file.',
            origin=origin,
            name=name,
        )
        stated.refuse("system", message)


def not_analysed(item: Property, origin: str) -> str:
    if isinstance(item.value, float):
        return _(
            "{origin}: {name} is {load:g}, and that load is not analysed.",
            origin=origin,
            name=item.name,
            load=item.value,
        )
    return _(
        '{origin}: {name} is "{load}", and that load is not analysed.', origin=origin, name=item.name, load=item.value
    )
