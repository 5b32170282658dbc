"""The idealised shapes of elements: each is an outline in plan between two levels."""

from dataclasses import dataclass
from typing import Literal

from shapely import Geometry

from ifcslab.elements import Element
from ifcslab.inputs import Inputs
from ifcslab.results import Notice
from ifcslab.structure.plan import Axis, Box
from ifcslab.structure.solids import Solid


@dataclass(frozen=True, eq=False, repr=False)
class Body:
    """Any element that has a solid. A plain body is not analysed: it is a foundation, or a weight."""

    element: Element
    inputs: Inputs
    solid: Solid
    plan: Geometry
    z0: float
    z1: float

    @property
    def height(self) -> float:
        return self.z1 - self.z0

    @property
    def name(self) -> str:
        return self.element.name or f"#{self.element.step_id}"

    @property
    def is_wall(self) -> bool:
        return self.element.family == "wall"

    def __repr__(self) -> str:
        return f"{type(self).__name__}(#{self.element.step_id})"


@dataclass(frozen=True, eq=False, repr=False)
class Slab(Body):
    """A plate. Its levels take in its coverings, since other elements are drawn up to those."""

    thickness: float  # Of the structure alone.
    top: float  # Of the structure.


@dataclass(frozen=True, eq=False, repr=False)
class Beam(Body):
    """A straight, level beam, or the band of slab along the top of a bearing wall."""

    axis: Axis
    s0: float
    s1: float
    width: float
    area: float  # What weighs, which may be more than the rectangle that is verified.
    odd_section: Geometry | None = None  # Where it is no solid rectangle.
    reduced: tuple[tuple[float, float], ...] = ()  # Stretches of s with less than the section: gaps, notches, holes.
    slab_area: float = 0.0  # Of the slab that lies on it and is no part of its section.

    @property
    def length(self) -> float:
        return self.s1 - self.s0


@dataclass(frozen=True, eq=False, repr=False)
class Column(Body):
    """A plumb column, or one upright strip of a bearing wall."""

    box: Box
    shape: Literal["rectangle", "circle", "other", "strip"]
    weight_area: float
    reduced: tuple[tuple[float, float], ...] = ()  # Stretches of z with less than the section.


@dataclass(frozen=True)
class Exclusion:
    """Why an element gets no verdict."""

    status: Literal["NOT_VERIFIED", "SKIPPED"]
    reason: str


def notices_about(code: str, message: str, bodies: list[Body]) -> list[Notice]:
    """One warning that names the bodies' elements, or none if there are no bodies."""
    elements = list(dict.fromkeys(body.element.global_id for body in bodies))
    return [Notice(code=code, message=message, elements=elements)] if elements else []
