"""Solids that are not analysed, handed as point loads to the members that carry them."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

import numpy as np
import shapely
from shapely import Geometry

from ifcslab.arrays import Floats, Values
from ifcslab.loads.actions import Load, PointLoads, floor_load, line_load
from ifcslab.loads.carriers import SCREED, Bearing, find_carriers
from ifcslab.loads.one_way import along_joists, is_alongside, on_side_beams
from ifcslab.results import Input
from ifcslab.structure.joists import JoistFloor
from ifcslab.structure.members import Beam, Body, Column, Slab
from ifcslab.structure.plan import REACH, oriented_box, polygons, sample_points
from ifcslab.structure.recognition import Structure

_SPACING = 0.25
_SLIGHT_MOMENT = 3.0  # kN·m
_SLIGHT_ARM = 0.15
_SLIVER = 1e-3  # m²


def _is_walked_on(slab: Body, bearings: list[Bearing], structure: Structure) -> bool:
    """A layer on a floor shares that floor's finishes and live load. Any other slab has its own."""
    if _is_unverified_slab(slab, structure):
        return True
    floors = [body for body in structure.weights if body.element.family == "slab" and body is not slab]
    floors += [carrier for carrier, _area in bearings if carrier.element.family == "slab"]
    under = [body.plan for body in floors if body.z0 < slab.z0 and body.z1 > slab.z0 - 3 * REACH]
    under += [body.plan for body in floors if isinstance(body, Slab) and abs(body.z0 - slab.z1) < REACH]  # A ceiling.
    return bool(shapely.area(shapely.intersection(under, slab.plan)).sum() < 0.5 * slab.plan.area)


def _is_unverified_slab(body: Body, structure: Structure) -> bool:
    return body.element.family == "slab" and structure.exclusions[body.element].status == "NOT_VERIFIED"


def _structural_volume(body: Body) -> float:
    layers = sum(layer.thickness for layer in body.element.coverings)
    return max(body.solid.volume - layers * body.plan.area, 0.0)


def _total(body: Body, bearings: list[Bearing], structure: Structure) -> Load:
    inputs, volume, family = body.inputs, body.solid.volume, body.element.family
    if family == "stair" or (family == "slab" and _is_walked_on(body, bearings, structure)):
        return floor_load(body, _structural_volume(body) / body.plan.area).times(body.plan.area)
    if family == "beam":
        length = oriented_box(body.plan).length
        return line_load(body, volume / length).times(length)
    is_partition = body.is_wall and inputs.material != "concrete"
    usual = inputs.rules.loads.partitions.kn_m3 if is_partition else inputs.unit_weight()
    return Load(volume * inputs.value("unit_weight_kn_m3", usual))


def _pressure(floor: JoistFloor) -> Load:
    """Its topping and its ribs are one floor, with one live load."""
    whole, area = floor.bodies[0], floor.plan.area
    load = floor_load(whole, sum(map(_structural_volume, floor.bodies)) / area)
    depth = max(body.z1 for body in floor.bodies) - min(body.z0 for body in floor.bodies)
    voids = max(depth - sum(body.solid.volume for body in floor.bodies) / area, 0.0) if floor.has_fillers else 0.0
    return replace(load, imposed=load.imposed + voids * whole.inputs.rules.practice.joists.filler_kn_m3)


def _nearest(points: Values, bearings: list[Bearing]) -> Values:
    """For each point, which bearings are nearest. Where a slab lies over a beam, the load goes straight to the beam."""
    distances = np.round(shapely.distance(points[:, None], np.array([area for _, area in bearings])[None, :]), 3)
    distances += [0.0 if isinstance(carrier, Beam) else 1e-4 for carrier, _ in bearings]
    return distances == distances.min(axis=1, keepdims=True)


def _to_nearest(points: Floats, bearings: list[Bearing], each: Load) -> Iterator[PointLoads]:
    places = shapely.points(points)
    nearest = _nearest(places, bearings)
    shares = 1 / nearest.sum(axis=1)
    for (carrier, area), takes in zip(bearings, nearest.T, strict=True):
        if takes.any():
            landing = shapely.get_coordinates(shapely.shortest_line(area, places[takes]))[::2]
            yield PointLoads(carrier, landing, each, shares[takes])


def _spread(plan: Geometry, bearings: list[Bearing], total: Load, floor: JoistFloor | None) -> list[PointLoads]:
    points = sample_points(plan, _SPACING)
    each = total.times(1 / len(points))
    loads, rest = along_joists(floor, points, bearings, each) if floor else ([], points)
    return loads + list(_to_nearest(rest, bearings, each)) if len(rest) else loads


def _parts_on(body: Body, decks: dict[Body, Geometry]) -> dict[Body, Geometry]:
    """The part of its plan on each floor that is not analysed. None of them, unless most of it stands on such."""
    parts, rest = {}, body.plan
    for deck, plan in decks.items():
        is_at_its_foot = deck.z0 < body.z0 and -REACH < body.z0 - deck.z1 < SCREED
        if is_at_its_foot and (part := shapely.MultiPolygon(polygons(rest.intersection(plan)))).area > _SLIVER:
            parts[deck], rest = part, rest.difference(plan)
    return parts if rest.area < 0.5 * body.plan.area else {}


def _of_weight(
    body: Body,
    total: Load,
    decks: dict[Body, Geometry],
    floor_of: dict[Body, JoistFloor],
    carriers: dict[Body, list[Bearing]],
) -> list[PointLoads]:
    """A wall that also touches a beam still stands on the floor, and goes where that goes: plank by plank."""
    parts = _parts_on(body, decks)
    rest = body.plan.difference(shapely.union_all(list(parts.values()))) if parts else body.plan
    shares = [
        (part, carriers[deck] + ([] if deck in floor_of else carriers[body]), floor_of.get(deck))
        for deck, part in parts.items()
    ]
    if not parts or rest.area > _SLIVER:
        shares.append((rest, carriers[body], None))
    area = sum(plan.area for plan, _bearings, _floor in shares)
    return [
        load
        for plan, bearings, floor in shares
        for load in _spread(plan, bearings, total.times(plan.area / area), floor)
    ]


def _of_joist_floor(floor: JoistFloor, bearings: list[Bearing]) -> list[PointLoads]:
    pressure = _pressure(floor)
    loads = _spread(floor.plan, bearings, pressure.times(floor.plan.area), floor)
    return loads + list(on_side_beams(floor, bearings, pressure)) if floor.topping else loads


def _of_slivers(structure: Structure) -> Iterator[PointLoads]:
    for sliver in structure.slivers:
        slab = sliver.slab
        near = [other for other in structure.contacts.around(slab) if type(other) in (Beam, Column)] or [slab]
        carrier = min(near, key=lambda other: other.plan.distance(sliver.outline.representative_point()))
        points = sample_points(sliver.outline, _SPACING)
        yield PointLoads(
            carrier, points, floor_load(slab, slab.weight_thickness).times(sliver.outline.area / len(points))
        )


def _is_stated(wall: Body, beam: Body) -> bool:
    """Whether it is the wall that a beam states as its load, and not one that reaches the beam through a floor."""
    if not (wall.is_wall and isinstance(beam, Beam) and beam.inputs.value("wall_kn_m")):
        return False
    return wall.plan.intersection(beam.plan).area > 0.2 * min(wall.plan.area, beam.plan.area)


@dataclass
class HandOver:
    loads: list[PointLoads] = field(default_factory=list)
    adrift: list[Body] = field(default_factory=list)  # Nothing was found to carry them.
    overhung: list[tuple[Body, Body]] = field(default_factory=list)  # A member, and a cantilever that hangs on it.
    carriers: dict[Body, set[Body]] = field(default_factory=dict)  # The members that each weight loads.

    def add(self, body: Body, loads: list[PointLoads]) -> None:
        """What lands on the ground loads nothing, and a wall that a beam states is not counted again."""
        for load in loads:
            if type(load.carrier) is not Body and not _is_stated(body, load.carrier):
                self.loads.append(load)
                self.carriers.setdefault(body, set()).add(load.carrier)

    def note_overhang(self, body: Body, plan: Geometry, bearings: list[Bearing], total: Load) -> None:
        """Only weight is handed over, and a cantilever has a moment too."""
        held = shapely.union_all([area for _, area in bearings]).convex_hull
        arms = shapely.distance(shapely.points(sample_points(plan, _SPACING)), held)
        if (total.permanent + total.live) * arms.mean() > _SLIGHT_MOMENT and arms.mean() > _SLIGHT_ARM:
            self.overhung += [(carrier, body) for carrier, _ in bearings if type(carrier) is not Body]


def hand_over_weights(structure: Structure) -> HandOver:
    found, carriers = HandOver(), find_carriers(structure)
    floor_of = {body: floor for floor in structure.joist_floors for body in floor.bodies}
    decks = {floor.bodies[0]: floor.plan for floor in structure.joist_floors if carriers[floor.bodies[0]]} | {
        body: body.plan
        for body, bearings in carriers.items()
        if bearings and body not in floor_of and _is_unverified_slab(body, structure)
    }
    for body, bearings in carriers.items():
        floor = floor_of.get(body)
        if floor and body is not floor.bodies[0]:
            continue
        if not bearings:
            found.adrift.append(body)
            continue
        if floor:
            plan, total = floor.plan, _pressure(floor).times(floor.plan.area)
            found.add(body, _of_joist_floor(floor, bearings))
            bearings = [bearing for bearing in bearings if not is_alongside(bearing[0], floor)] or bearings
        else:
            plan, total = body.plan, _total(body, bearings, structure)
            found.add(body, _of_weight(body, total, decks, floor_of, carriers))
        if body.element.kind and structure.exclusions[body.element].status == "NOT_VERIFIED":
            found.note_overhang(body, plan, bearings, total)
    found.loads += _of_slivers(structure)
    return found


def weight_inputs(body: Body, structure: Structure) -> dict[str, Input]:
    """What the load of a solid that is not analysed rests on."""
    inputs = body.inputs
    found = {"material": inputs.find("material")}
    exclusion = structure.exclusions.get(body.element)
    if body.element.family == "stair" or (
        body.element.family == "slab" and exclusion and exclusion.status != "SKIPPED"
    ):
        found |= {"finishes_kn_m2": inputs.find("finishes_kn_m2"), "live_kn_m2": inputs.live_kn_m2()}
    return {key: given for key, given in found.items() if given}
