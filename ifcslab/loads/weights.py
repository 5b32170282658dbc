"""Solids that are not analysed, handed as point loads to the nearest member that carries them."""

from collections import deque
from collections.abc import Iterator

import numpy as np
import shapely

from ifcslab.loads.actions import Load, PointLoads, floor_load, line_load
from ifcslab.structure.contacts import Contacts, touching
from ifcslab.structure.members import Beam, Body, Column
from ifcslab.structure.plan import REACH, grown, oriented_box, sample_points
from ifcslab.structure.recognition import Structure

_SPACING = 0.25
_SCREED = 0.15  # A wall may be drawn from the top of a finish that is not in the model.


def _total(body: Body, structure: Structure) -> Load:
    inputs, volume, family = body.inputs, body.solid.volume, body.element.family
    exclusion = structure.exclusions.get(body.element)
    if family == "stair" or (family == "slab" and exclusion and exclusion.status == "NOT_VERIFIED"):
        return floor_load(body, volume / body.plan.area).times(body.plan.area)
    if family == "beam":
        length = oriented_box(body.plan).length
        return line_load(body, volume / length).times(length)
    is_partition = body.is_wall and inputs.material != "concrete"
    return Load(volume * (inputs.rules.loads.partitions.kn_m3 if is_partition else inputs.unit_weight()))


def _can_carry(carrier: Body, body: Body) -> bool:
    """A wall or a finish needs something under it; a slab, beam or stair may also hang on a member's side."""
    is_under = carrier.z1 <= body.z0 + max(2 * REACH, 0.3 * body.height)
    if is_under and carrier.plan.intersection(body.plan).area > 1e-3:
        return True
    return not body.is_wall and carrier.z0 < body.z1 - REACH / 5 and carrier.plan.distance(body.plan) < REACH


def _carriers(structure: Structure) -> dict[Body, list[tuple[Body, shapely.Geometry]]]:
    """What carries each weight, and over which area."""
    found: dict[Body, list[tuple[Body, shapely.Geometry]]] = {body: [] for body in structure.weights}
    for body, carrier in touching(structure.weights, structure.members + structure.ground, _SCREED):
        seat = grown(body.plan, REACH).intersection(carrier.plan)
        if _can_carry(carrier, body) and not seat.is_empty:
            found[body].append((carrier, seat))
    for body, seats in found.items():
        # What lies on a floor loads the floor, and not a column that it happens to touch.
        lies_on = [seat for seat in seats if not isinstance(seat[0], Column) and seat[0].z1 <= body.z0 + REACH]
        if sum(area.area for _, area in lies_on) > 0.8 * body.plan.area:
            found[body] = lies_on
    # One that only touches other weights, as a wall on a joist slab does, goes where they go.
    neighbours = Contacts(touching(structure.weights, structure.weights, REACH))
    waiting = deque(sorted((body for body, seats in found.items() if seats), key=lambda body: body.is_wall))
    while waiting:
        body = waiting.popleft()
        for other in neighbours.around(body):
            if not found[other] and body.z0 <= other.z1:
                found[other] = found[body]
                waiting.append(other)
    return found


def _hand_over(body: Body, seats: list[tuple[Body, shapely.Geometry]], total: Load) -> Iterator[PointLoads]:
    points = shapely.points(sample_points(body.plan, _SPACING))
    # Beams first: where a slab lies over a beam, the load goes straight to the beam.
    seats = sorted(seats, key=lambda seat: not isinstance(seat[0], Beam))
    areas = np.array([area for _, area in seats])
    nearest = np.round(shapely.distance(points[:, None], areas[None, :]), 3).argmin(axis=1)
    landing = shapely.get_coordinates(shapely.shortest_line(areas[nearest], points))[::2]
    for index in np.unique(nearest).tolist():
        carrier = seats[index][0]
        is_stated = body.is_wall and isinstance(carrier, Beam) and carrier.inputs.value("wall_kn_m")
        if type(carrier) is not Body and not is_stated:
            yield PointLoads(carrier, landing[nearest == index], total.times(1 / len(points)))


def hand_over_weights(structure: Structure) -> tuple[list[PointLoads], list[Body]]:
    """The point loads, and the solids for which nothing was found to carry them."""
    loads, adrift = list[PointLoads](), list[Body]()
    for body, seats in _carriers(structure).items():
        if seats:
            loads += _hand_over(body, seats, _total(body, structure))
        else:
            adrift.append(body)
    for sliver in structure.slivers:
        slab = sliver.slab
        near = [other for other in structure.contacts.around(slab) if type(other) in (Beam, Column)] or [slab]
        carrier = min(near, key=lambda other: other.plan.distance(sliver.outline.representative_point()))
        points = sample_points(sliver.outline, _SPACING)
        loads.append(
            PointLoads(carrier, points, floor_load(slab, slab.height).times(sliver.outline.area / len(points)))
        )
    return loads, adrift
