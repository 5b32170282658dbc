"""Solids that are not analysed, handed as point loads to the nearest member that carries them."""

from collections.abc import Iterator

import numpy as np
import shapely

from ifcslab.arrays import Values
from ifcslab.loads.actions import Load, PointLoads, floor_load, line_load
from ifcslab.loads.carriers import Bearing, find_carriers
from ifcslab.structure.members import Beam, Body, Column
from ifcslab.structure.plan import REACH, oriented_box, sample_points
from ifcslab.structure.recognition import Structure

_SPACING = 0.25


def _is_walked_on(slab: Body, bearings: list[Bearing], structure: Structure) -> bool:
    """A layer on a floor shares that floor's finishes and live load. Any other slab has its own."""
    if structure.exclusions[slab.element].status == "NOT_VERIFIED":
        return True
    floors = [body for body in structure.weights if body.element.family == "slab" and body is not slab]
    floors += [carrier for carrier, _area in bearings if carrier.element.family == "slab"]
    under = [body.plan for body in floors if body.z0 < slab.z0 and body.z1 > slab.z0 - 3 * REACH]
    return bool(shapely.area(shapely.intersection(under, slab.plan)).sum() < 0.5 * slab.plan.area)


def _total(body: Body, bearings: list[Bearing], structure: Structure) -> Load:
    inputs, volume, family = body.inputs, body.solid.volume, body.element.family
    if family == "stair" or (family == "slab" and _is_walked_on(body, bearings, structure)):
        return floor_load(body, volume / body.plan.area).times(body.plan.area)
    if family == "beam":
        length = oriented_box(body.plan).length
        return line_load(body, volume / length).times(length)
    is_partition = body.is_wall and inputs.material != "concrete"
    return Load(volume * (inputs.rules.loads.partitions.kn_m3 if is_partition else inputs.unit_weight()))


def _nearest(points: Values, bearings: list[Bearing]) -> Values:
    """For each point, which bearings are nearest. Where a slab lies over a beam, the load goes straight to the beam."""
    distances = np.round(shapely.distance(points[:, None], np.array([area for _, area in bearings])[None, :]), 3)
    distances += [0.0 if isinstance(carrier, Beam) else 1e-4 for carrier, _ in bearings]
    return distances == distances.min(axis=1, keepdims=True)


def _hand_over(body: Body, bearings: list[Bearing], total: Load) -> Iterator[PointLoads]:
    points = shapely.points(sample_points(body.plan, _SPACING))
    nearest = _nearest(points, bearings)
    sharing = nearest.sum(axis=1)
    for (carrier, area), takes in zip(bearings, nearest.T, strict=True):
        is_stated = body.is_wall and isinstance(carrier, Beam) and carrier.inputs.value("wall_kn_m")
        if type(carrier) is Body or is_stated:
            continue
        for count in np.unique(sharing[takes]).tolist():
            landing = shapely.get_coordinates(shapely.shortest_line(area, points[takes & (sharing == count)]))[::2]
            yield PointLoads(carrier, landing, total.times(1 / (count * len(points))))


def hand_over_weights(structure: Structure) -> tuple[list[PointLoads], list[Body]]:
    """The point loads, and the solids for which nothing was found to carry them."""
    loads, adrift = list[PointLoads](), list[Body]()
    for body, bearings in find_carriers(structure).items():
        if bearings:
            loads += _hand_over(body, bearings, _total(body, bearings, structure))
        else:
            adrift.append(body)
    for sliver in structure.slivers:
        slab = sliver.slab
        near = [other for other in structure.contacts.around(slab) if type(other) in (Beam, Column)] or [slab]
        carrier = min(near, key=lambda other: other.plan.distance(sliver.outline.representative_point()))
        points = sample_points(sliver.outline, _SPACING)
        loads.append(
            PointLoads(carrier, points, floor_load(slab, slab.thickness).times(sliver.outline.area / len(points)))
        )
    return loads, adrift
