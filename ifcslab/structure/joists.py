"""Floors that span one way, on joists or planks. They are not verified, but the beams under them are."""

from dataclasses import dataclass

import numpy as np
import shapely
from shapely import Geometry

from ifcslab.arrays import Floats
from ifcslab.structure.contacts import Contacts, touching
from ifcslab.structure.members import Body
from ifcslab.structure.plan import REACH, opened, oriented_box, polygons
from ifcslab.structure.plates import is_ribs

ONE_WAY_SYSTEMS = ("ribbed", "lattice_joist", "hollow_core", "steel_deck")
_SKIN = 0.02  # Exporters leave a film of concrete round the ribs.
_WIDEST_PLANK = 1.3
_ONE_DIRECTION = 0.7  # Of the ribs' outline, by length. A waffle has half each way.


@dataclass(frozen=True, eq=False)
class JoistFloor:
    plan: Geometry
    direction: Floats  # Of the span.
    bodies: tuple[Body, ...]  # The topping or the whole first, then ribs that are an element apart.
    has_fillers: bool  # Whether something that is not drawn may lie between its ribs.

    @property
    def topping(self) -> Body | None:
        """What makes it one plate in its own plane, as planks side by side are not."""
        return self.bodies[0] if self.has_fillers and not is_ribs(self.bodies[0].plan) else None


def _direction_of(plan: Geometry) -> Floats | None:
    ribs = opened(plan, _SKIN)
    if ribs.is_empty:
        return None
    sides = np.concatenate(
        [np.diff(shapely.get_coordinates(ring), axis=0) for ring in shapely.get_rings(polygons(ribs))]
    )
    lengths = np.hypot(*sides.T)
    candidates = sides[np.argsort(-lengths)[:8]] / np.sort(lengths)[::-1][:8, None]
    along = (np.abs(candidates @ sides.T) > 0.999 * lengths) @ lengths
    return candidates[along.argmax()] if along.max() > _ONE_DIRECTION * lengths.sum() else None


def _ribs_in(body: Body) -> Geometry | None:
    """Its ribs in plan, if they are all or part of its solid."""
    layers = [layer for layer in body.solid.layers if layer.height > 0.02 and layer.plan.area < 0.7 * body.plan.area]
    plans = [body.plan] if is_ribs(body.plan) else [layer.plan for layer in sorted(layers, key=lambda x: -x.height)]
    return next((plan for plan in plans if is_ribs(plan) or _is_row_of_strips(plan)), None)


def _is_row_of_strips(plan: Geometry) -> bool:
    boxes = [oriented_box(part) for part in polygons(plan)]
    return len(boxes) > 1 and all(box.width < 0.25 and box.length > 3 * box.width for box in boxes)


def is_under_topping(ribs: Body, topping: Body) -> bool:
    hull = ribs.plan.convex_hull
    is_open = ribs.plan.area < 0.7 * topping.plan.area
    return (
        is_open and abs(topping.z0 - ribs.z1) < REACH and hull.intersection(topping.plan).area > 0.4 * topping.plan.area
    )


def _whole(slab: Body) -> JoistFloor | None:
    if (ribs := _ribs_in(slab)) is not None:
        direction = _direction_of(ribs)
        plan = slab.plan.convex_hull if ribs is slab.plan else slab.plan
        return None if direction is None else JoistFloor(plan, direction, (slab,), True)
    box = oriented_box(slab.plan)
    is_plank = (
        slab.inputs.value("system") == "hollow_core" and box.width <= _WIDEST_PLANK and box.length > 1.5 * box.width
    )
    return JoistFloor(slab.plan, box.axis.direction, (slab,), False) if is_plank else None


def find_joist_floors(slabs: list[Body]) -> list[JoistFloor]:
    """Among slabs that are not analysed, those whose span direction their geometry tells."""
    contacts, floors, taken = Contacts(touching(slabs, slabs, REACH)), list[JoistFloor](), set[Body]()
    for topping in slabs:
        ribs = [body for body in contacts.around(topping) if body not in taken and is_under_topping(body, topping)]
        if ribs and (direction := _direction_of(shapely.union_all([body.plan for body in ribs]))) is not None:
            floors.append(JoistFloor(topping.plan, direction, (topping, *ribs), True))
            taken |= {topping, *ribs}
    return floors + [floor for slab in slabs if slab not in taken and (floor := _whole(slab))]
