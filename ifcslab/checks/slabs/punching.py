"""Punching where a slab bears directly on a column, or a column on a slab (19.5)."""

import math
from dataclasses import replace

import numpy as np
import shapely

from ifcslab.arrays import Floats
from ifcslab.checks.bars import bar_area, counted, in_metres
from ifcslab.checks.bending import capacity_of
from ifcslab.checks.findings import Finding, Outcome
from ifcslab.checks.slabs.connections import ColumnConnection, Connection, reaction
from ifcslab.checks.slabs.contours import Neighbours
from ifcslab.checks.slabs.layers import Layer, Plate, grids
from ifcslab.checks.slabs.moments import Field
from ifcslab.i18n import _
from ifcslab.nbr.nbr6118 import punching
from ifcslab.structure.members import Beam, Column
from ifcslab.structure.plan import REACH, fused
from ifcslab.structure.stacks import Joint

_FIRST_RING, _RING_SPACING = 0.5, 0.75  # Of d (20.4).
_RINGS = range(3, 9)
_NEAR = 8.0  # No perimeter meets that of a support farther off.
_CLOSEST_STUDS = 0.05
_THICKEST_STUD = 1 / 20  # Of the slab's thickness.


def _rings(connection: Connection, location: str) -> tuple[int, Outcome]:
    """The fewest rings of studs that reach slab that needs none, and the check there."""
    for rings in _RINGS:
        reach = (_FIRST_RING + (rings - 1) * _RING_SPACING + 2) * connection.d
        outer = connection.without_studs("slab.punching.outer", location, reach)
        if outer.severity <= 1:
            break
    return rings, outer


def _stud_choices(connection: Connection, rings: int) -> tuple[Floats, Floats]:
    """Counts for one ring and diameters, the fewest studs first. On the last ring they are at most 2d apart."""
    d, plate = connection.d, connection.plate
    first, last = (connection.length((_FIRST_RING + i * _RING_SPACING) * d) for i in (0, rings - 1))
    fewest = math.ceil(last / (2 * d))
    counts = np.arange(fewest, max(math.floor(first / _CLOSEST_STUDS), fewest) + 1)
    sizes = in_metres(plate.rules.practice.bars.slab_mm)
    sizes = [size for size in sizes if size <= _THICKEST_STUD * plate.thickness + 1e-9] or sizes[:1]
    return np.repeat(counts, len(sizes)).astype(float), np.tile(sizes, len(counts))


def _with_studs(connection: Connection, location: str) -> tuple[list[Outcome], str]:
    d, materials = connection.d, connection.plate.materials
    rings, outer = _rings(connection, location)
    (stress, length, working), sr = connection.stress(2 * d), _RING_SPACING * d
    counts, diameters = _stud_choices(connection, rings)
    areas = counts * bar_area(diameters)
    strengths = punching.tau_rd3(connection.rho, d, length, areas, sr, materials)
    chosen = int(np.argmax(np.minimum(strengths, stress)))
    studs = _(
        "{rings} rings of {bars} studs, {spacing:.1f} cm apart",
        rings=rings,
        bars=counted(counts[chosen], diameters[chosen]),
        spacing=math.floor(sr * 1000 + 1e-6) / 10,
    )
    working.given("Asw", areas[chosen], "cm²", studs).given("sr", sr, "cm").given("u,ef", length, "cm")
    working.given("fywd", materials.code.punching.stud_stress_mpa * 1000, "MPa")
    formula = f"0.1 · {connection.add_concrete(working)} + 1.5 · {{Asw}} · {{fywd}} / ({{sr}} · {{u,ef}})"
    working.derive("τRd3", formula, strengths[chosen], "MPa")
    inner = connection.outcome("slab.punching.perimeter", location, stress, strengths[chosen], working)
    return [replace(inner, note=_("It needs shear reinforcement: {studs}.", studs=studs)), outer], studs


def _reinforce(connection: Connection) -> Connection:
    """More bars over the column, as far as they help and the section stays ductile."""
    plate, stress = connection.plate, connection.stress(2 * connection.d)[0]
    diameters, spacings = grids(plate.thickness, plate.rules)
    inner = plate.reinforced(diameters, spacings, 0.0)
    inner = replace(inner, d=np.maximum(inner.d - diameters, 0.1 * plate.thickness))
    d = inner.d + diameters / 2
    is_usable = (inner.steel >= bar_area(connection.diameter) / connection.spacing) & (
        capacity_of(inner).depth_ratio <= plate.materials.depth_ratio_max
    )
    # τSd goes roughly with 1/d², through the perimeter and the depth; the check itself is made afterwards.
    margins = punching.tau_rd1(inner.steel / d, d, plate.materials) / (stress * (connection.d / d) ** 2 + 1e-9)
    best = int(np.argmax(np.minimum(margins, 1.0) * is_usable))
    return (
        replace(connection, diameter=float(diameters[best]), spacing=float(spacings[best]))
        if is_usable[best]
        else connection
    )


def resist(connection: Connection, location: str) -> tuple[Connection, list[Outcome], str | None]:
    """The connection with the bars that it needs, its checks, and its studs if bars are not enough."""
    name, studs = "slab.punching.perimeter", None
    outcomes = [connection.without_studs(name, location, 2 * connection.d)]
    if outcomes[0].severity > 1 and (stronger := _reinforce(connection)).has_perimeter:
        connection, outcomes = stronger, [stronger.without_studs(name, location, 2 * stronger.d)]
    if outcomes[0].severity > 1:
        outcomes, studs = _with_studs(connection, location)
    return connection, [connection.at_face(location), *outcomes], studs


def check_punching(joint: Joint, fields: list[Field], plate: Plate, layers: list[Layer]) -> Finding:
    """`fields` are one for each panel at the joint, and `layers` the panel's four, the bottom two first."""
    column = joint.bodies[0]
    assert isinstance(column, Column)
    location = _("at {column}", column=column.name)
    force, turning = reaction(joint, fields)
    pieces = [member.plan for member in joint.members if isinstance(member, Beam)] + [field.deck for field in fields]
    deck = fused(pieces, REACH) if len(pieces) > 1 else pieces[0]
    # A column that stands on the slab hands its load to the supports beside it, and shares no perimeter with them.
    holders = dict.fromkeys(held for field in fields for held in field.uprights if joint.holds_up and held is not joint)
    near = [held for held in holders if held.plan.distance(joint.plan) < _NEAR]
    neighbours = Neighbours(
        *(shapely.GeometryCollection([held.plan for held in near if isinstance(held, kind)]) for kind in (Joint, Beam))
    )
    tension = max(layers[2:] if joint.holds_up else layers[:2], key=lambda layer: layer.section.steel)
    connection = ColumnConnection(
        fields[0].context, plate, tension.diameter, tension.spacing, column, deck, neighbours, force, turning
    )
    if not connection.has_perimeter:
        note = _("The column's section or its place in the slab is none of those of NBR 6118 19.5.2.")
        return Finding([Outcome("slab.punching.perimeter", location, note=note)])
    chosen, outcomes, studs = resist(connection, location)
    bars = _(
        "{place}: {face} {bars} both ways; {collapse:.1f} cm² through the column against progressive collapse",
        place=location,
        face=_("top") if joint.holds_up else _("bottom"),
        bars=chosen.bars,
        collapse=math.ceil(punching.collapse_steel(force.max(), plate.materials) * 1e5) / 10,
    )
    return Finding(outcomes, bars=f"{bars}; {studs}" if studs else bars)
