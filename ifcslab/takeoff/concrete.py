"""Concrete with each overlap counted once, and the faces that are cast against a form."""

from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache
from itertools import pairwise

import shapely
from shapely.errors import GEOSException

from ifcslab.elements import Element
from ifcslab.structure.contacts import Contacts, touching
from ifcslab.structure.layers import Layer, Pile
from ifcslab.structure.members import Body
from ifcslab.structure.plan import TOUCH, grown
from ifcslab.structure.recognition import Structure
from ifcslab.structure.solids import Solid, shared_volume
from ifcslab.takeoff.cores import concrete_of

_PRECEDENCE = {"column": 0, "beam": 1, "slab": 2}  # The first has the concrete where two overlap.


@dataclass(frozen=True)
class Concrete:
    volume: float
    formwork: float | None  # None for a fitting, a footing or whatever else is skipped.


def _rank(body: Body) -> tuple[int, int, str, int]:
    """Of two of a kind the deeper comes first. The order of the file decides only between equal GlobalIds."""
    element, depth_cm = body.element, int((body.z1 - body.z0 + TOUCH) * 100)
    return _PRECEDENCE.get(element.family, 3), -depth_cm, element.global_id, element.step_id


def _formwork(body: Body, around: list[Layer]) -> float:
    own, neighbours = body.solid.layers, Pile(around)
    sides = sum(neighbours.exposed(replace(layer, plan=layer.plan.boundary), shapely.length) for layer in own)
    # A column stands on something, drawn or not.
    if body.element.family == "column":
        return sides
    overhangs = [
        own[0].plan,
        *(
            upper.plan.difference(lower.plan) if upper.z0 - lower.z1 < TOUCH else upper.plan
            for lower, upper in pairwise(own)
        ),
    ]
    return sides + sum(
        neighbours.exposed_at(plan, layer.z0 - TOUCH).area for layer, plan in zip(own, overhangs, strict=True)
    )


def _concrete_bodies(structure: Structure) -> list[Body]:
    duplicates = set(structure.duplicates)
    return [
        Body(element, body.inputs, solid, solid.footprint, solid.z0, solid.z1)
        for element, body in structure.bodies.items()
        if body.inputs.material == "concrete" and element not in duplicates and element.part_of is None
        if (solid := concrete_of(body))
    ]


def take_off(structure: Structure) -> dict[Element, Concrete]:
    """For each concrete slab, beam and column, but for duplicates, parts of another, and solids of unknown shape."""

    @cache
    def with_margin(solid: Solid) -> list[Layer]:
        plans = grown([layer.plan for layer in solid.layers], TOUCH / 3)
        return [replace(layer, plan=plan) for layer, plan in zip(solid.layers, plans, strict=True)]

    bodies = _concrete_bodies(structure)
    reported, rank = [body for body in bodies if body.element.kind], {body: _rank(body) for body in bodies}
    skipped = {element for element, why in structure.exclusions.items() if why.status == "SKIPPED"}
    contacts, found = Contacts(touching(reported, bodies)), {}
    for body in reported:
        neighbours = contacts.around(body)
        around = [layer for other in neighbours for layer in with_margin(other.solid)]
        with suppress(GEOSException):  # A shape that cannot be cut loses these two figures, and stops nothing.
            shared = shared_volume(body.solid, [other.solid for other in neighbours if rank[other] < rank[body]])
            formwork = None if body.element in skipped else _formwork(body, around)
            found[body.element] = Concrete(max(body.solid.volume - shared, 0.0), formwork)
    return found
