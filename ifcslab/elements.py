"""A model as it was read: meshes and statements, with nothing of IFC left in them."""

from dataclasses import dataclass
from typing import Literal

from ifcslab.arrays import Floats, Ints
from ifcslab.results import Notice, Source

Family = Literal["slab", "beam", "column", "wall", "footing", "stair"]


@dataclass(frozen=True)
class Statement:
    """Values that one place gives for an element, under the keys of `project.ElementInput`."""

    values: dict[str, float | str | bool]
    source: Source
    origin: str  # Where a user finds it: "[[elements]] 2", "NBR_Input", "Pset_ConcreteElementGeneral".
    by_user: bool = False  # The project file or NBR_Input, as against an exporter's habit.


@dataclass(frozen=True)
class Mesh:
    vertices: Floats  # (n, 3), metres from the model's local origin.
    faces: Ints  # (m, 3)


@dataclass(frozen=True, eq=False)
class Element:
    step_id: int
    global_id: str
    ifc_class: str
    family: Family  # By IFC class; the geometry has the last word.
    name: str | None
    storey: str | None
    mesh: Mesh | None
    statements: tuple[Statement, ...] = ()  # The strongest first.
    is_foundation: bool = False  # A footing, a pile or a BASESLAB.
    problems: tuple[str, ...] = ()  # Stated data that could not be used; each is a reason not to pass the element.

    @property
    def is_reported(self) -> bool:
        return self.family in ("slab", "beam", "column")


@dataclass(frozen=True)
class Model:
    schema: str
    origin: tuple[float, float, float]  # World coordinates of the local origin, m.
    elements: tuple[Element, ...]  # In file order.
    notices: tuple[Notice, ...] = ()
