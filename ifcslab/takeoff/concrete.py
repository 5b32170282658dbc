"""Concrete with each overlap counted once, and the faces that are cast against a form."""

from dataclasses import dataclass, replace
from itertools import pairwise

import shapely
from shapely import Geometry

from ifcslab.elements import Element
from ifcslab.structure.contacts import Contacts, touching
from ifcslab.structure.members import Body
from ifcslab.structure.plan import TOUCH, grown
from ifcslab.structure.recognition import Structure
from ifcslab.structure.solids import Layer

_PRECEDENCE = {"column": 0, "beam": 1, "slab": 2}  # The first has the concrete where two overlap.


@dataclass(frozen=True)
class Concrete:
    volume: float
    formwork: float


def _at(layers: list[Layer], z: float) -> Geometry | None:
    plans = [layer.plan for layer in layers if layer.z0 <= z < layer.z1]
    return None if not plans else plans[0] if len(plans) == 1 else shapely.union_all(plans)


def _without(shape: Geometry, other: Geometry | None) -> Geometry:
    return shape if other is None else shape.difference(other)


def _measure(
    body: Body, neighbours: list[Body], rank: dict[Body, tuple[int, int]], margins: dict[Body, list[Layer]]
) -> Concrete:
    own = list(body.solid.layers)
    earlier = [layer for other in neighbours if rank[other] < rank[body] for layer in other.solid.layers]
    around = [layer for other in neighbours for layer in margins[other]]
    levels = sorted({round(z, 3) for layer in own + around for z in (layer.z0, layer.z1)})
    shared = formwork = 0.0
    for z0, z1 in pairwise(levels):
        plan = _at(own, (z0 + z1) / 2)
        if plan is None:
            continue
        taken = _at(earlier, (z0 + z1) / 2)
        shared += 0.0 if taken is None else plan.intersection(taken).area * (z1 - z0)
        formwork += _without(plan.boundary, _at(around, (z0 + z1) / 2)).length * (z1 - z0)
        # A column stands on something, drawn or not.
        if body.element.family != "column":
            soffit = _without(plan, _at(own, z0 - TOUCH))
            formwork += _without(soffit, _at(around, z0 - TOUCH)).area if soffit.area > 1e-6 else 0.0
    return Concrete(max(body.solid.volume - shared, 0.0), formwork)


def take_off(structure: Structure) -> dict[Element, Concrete]:
    """For each concrete slab, beam and column, duplicates apart."""
    bodies = [
        replace(body, plan=body.solid.footprint, z0=body.solid.z0, z1=body.solid.z1)
        for element, body in structure.bodies.items()
        if body.inputs.material == "concrete" and element not in structure.duplicates
    ]
    rank = {body: (_PRECEDENCE.get(body.element.family, 3), body.element.step_id) for body in bodies}
    margins = {
        body: [replace(layer, plan=grown(layer.plan, TOUCH / 3)) for layer in body.solid.layers] for body in bodies
    }
    contacts = Contacts(touching(bodies, bodies))
    return {
        body.element: _measure(body, contacts.around(body), rank, margins)
        for body in bodies
        if body.element.is_reported
    }
