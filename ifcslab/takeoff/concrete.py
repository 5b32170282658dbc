"""Concrete with each overlap counted once, and the faces that are cast against a form."""

from dataclasses import dataclass, replace
from itertools import pairwise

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


def _outside(shape: Geometry, layers: list[Layer], z: float) -> Geometry:
    """What the layers at this level leave of a shape."""
    for layer in layers:
        if layer.z0 <= z < layer.z1 and not shape.is_empty:
            shape = shape.difference(layer.plan)
    return shape


def _measure(body: Body, earlier: list[Layer], around: list[Layer]) -> Concrete:
    own = list(body.solid.layers)
    levels = sorted({round(z, 3) for layer in own + around for z in (layer.z0, layer.z1)})
    shared = formwork = 0.0
    for z0, z1 in pairwise(levels):
        middle = (z0 + z1) / 2
        for layer in (layer for layer in own if layer.z0 <= middle < layer.z1):
            shared += (layer.plan.area - _outside(layer.plan, earlier, middle).area) * (z1 - z0)
            formwork += _outside(layer.plan.boundary, around, middle).length * (z1 - z0)
    # A column stands on something, drawn or not.
    if body.element.family != "column":
        formwork += sum(_outside(layer.plan, own + around, layer.z0 - TOUCH).area for layer in own)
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
    found = {}
    for body in (body for body in bodies if body.element.kind):
        neighbours = contacts.around(body)
        earlier = [layer for other in neighbours if rank[other] < rank[body] for layer in other.solid.layers]
        found[body.element] = _measure(body, earlier, [layer for other in neighbours for layer in margins[other]])
    return found
