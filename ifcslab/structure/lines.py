"""Beams joined into straight continuous lines, and the places where each line meets something."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations, pairwise
from typing import Literal

import numpy as np
import shapely
from shapely import Geometry

from ifcslab.arrays import Floats, Values
from ifcslab.structure.contacts import Contacts
from ifcslab.structure.groups import connected
from ifcslab.structure.members import Beam, Body, Slab
from ifcslab.structure.plan import REACH, Axis, grown
from ifcslab.structure.stacks import Joint

SUPPORT_REACH = 0.3  # NBR 6118 14.6.2.4: a span ends no more than 0.3 h inside its support.
_IN_LINE = 0.025
_SHALLOWEST_CROSSING = 0.25  # Sine. At a flatter angle the axes meet far from where the solids do.
_TIE_SPACING = 0.5


@dataclass(frozen=True, eq=False)
class Line:
    axis: Axis
    beams: tuple[Beam, ...]
    bounds: Floats  # Beam i runs from bounds[i] to bounds[i + 1].
    z: float

    def index_at(self, s: Values) -> Values:
        return np.searchsorted(self.bounds[1:-1], s)

    def beam_at(self, s: float) -> Beam:
        return self.beams[int(self.index_at(s))]


@dataclass(frozen=True, eq=False)
class Seat:
    """A stretch of a line that lies in a joint or against another line."""

    line: Line
    faces: tuple[float, float]
    rigid: tuple[float, float]  # The part that moves as one with what it meets; often a single point.
    meets: "Joint | Line"
    meets_at: float = 0.0  # On the other line.
    how: Literal["joint", "crossing", "alongside"] = "joint"

    @property
    def name(self) -> str:
        return self.meets.bodies[0].name if isinstance(self.meets, Joint) else self.meets.beam_at(self.meets_at).name


def _ends(beam: Beam) -> Floats:
    return beam.axis.at(np.array([beam.s0, beam.s1]))


def _continues(a: Beam, b: Beam, between: Body | None) -> bool:
    if a.is_wall != b.is_wall or abs(a.axis.sine_to(b.axis.direction)) > 0.02:
        return False
    longer, shorter = (a, b) if a.length >= b.length else (b, a)
    if np.abs(longer.axis.t(_ends(shorter))).max() > _IN_LINE or min(a.z1, b.z1) <= max(a.z0, b.z0):
        return False
    along = longer.axis.s(_ends(shorter))
    start, end = max(along.min(), longer.s0), min(along.max(), longer.s1)
    if end - start > min(0.5, shorter.length - 0.01):
        return False
    if between is None or end >= start:
        return between is None or end - start < 0.5
    gap = shapely.LineString(longer.axis.at(np.array([end, start])))
    return gap.difference(grown(between.plan, REACH)).length < 0.3 * gap.length + 1e-6


def _continuations(beams: list[Beam], contacts: Contacts) -> Iterator[tuple[Beam, Beam]]:
    for beam in beams:
        yield from ((beam, other) for other in contacts.of(beam, Beam) if _continues(beam, other, None))
    for body in dict.fromkeys(other for beam in beams for other in contacts.around(beam)):
        if not isinstance(body, Slab):
            yield from ((a, b) for a, b in combinations(contacts.of(body, Beam), 2) if _continues(a, b, body))


def build_lines(beams: list[Beam], contacts: Contacts, level_of: dict[Body, float]) -> list[Line]:
    lines = []
    for group in connected(beams, _continuations(beams, contacts)):
        longest = max(group, key=lambda beam: beam.length)
        axis = Axis(longest.axis.origin, longest.axis.direction)
        extents = {beam: np.sort(axis.s(_ends(beam))) for beam in group}
        group.sort(key=lambda beam: extents[beam].mean())
        between = [(extents[a][1] + extents[b][0]) / 2 for a, b in pairwise(group)]
        first, last = min(e[0] for e in extents.values()), max(e[1] for e in extents.values())
        lines.append(Line(axis, tuple(group), np.sort([first, *between, last]), level_of[longest]))
    return lines


def _faces(line: Line, plan: Geometry, width: float) -> tuple[float, float]:
    """Where the axis enters and leaves a shape; for one that it misses, where the beam's width passes it."""
    start, end = line.axis.extent(plan)
    for swept in (0.002, width + 2 * REACH):
        crossed = line.axis.strip(start - 1, end + 1, swept).intersection(plan)
        if not crossed.is_empty:
            return line.axis.extent(crossed)
    return start, end


def _bearing_plan(line: Line, joint: Joint, beams: list[Beam], contacts: Contacts) -> Geometry:
    """The column below, though a girder may come between: a wider column above does not shorten the span."""
    start, end = line.axis.extent(joint.plan)
    if joint.support == "pinned" or line.axis.strip(start, end, beams[0].width / 2).intersects(joint.plan):
        return joint.plan
    return next((body.plan for body in joint.bodies if any(contacts.touch(body, beam) for beam in beams)), joint.plan)


def _joint_seat(line: Line, joint: Joint, beams: list[Beam], contacts: Contacts) -> Seat:
    start, end = _faces(line, _bearing_plan(line, joint, beams, contacts), beams[0].width)
    half = (end - start) / 2
    inset = [
        half if joint.is_strip or not joint.holds_up else min(half, SUPPORT_REACH * line.beam_at(s).height)
        for s in (start - 0.01, end + 0.01)
    ]
    return Seat(line, (start, end), (start + inset[0], max(end - inset[1], start + inset[0])), joint)


def _pair(
    a: Line, b: Line, at: Floats, halves: tuple[float, float], how: Literal["crossing", "alongside"]
) -> list[Seat]:
    sa, sb = float(a.axis.s(at)), float(b.axis.s(at))
    return [
        Seat(a, (sa - halves[0], sa + halves[0]), (sa, sa), b, sb, how),
        Seat(b, (sb - halves[1], sb + halves[1]), (sb, sb), a, sa, how),
    ]


def _beam_seats(a: Line, b: Line, beam: Beam, other: Beam, common: Geometry) -> list[Seat]:
    sine = a.axis.sine_to(b.axis.direction)
    if abs(sine) >= _SHALLOWEST_CROSSING:
        crossing = b.axis.at(-a.axis.t(b.axis.origin) / sine)
        return _pair(a, b, crossing, (other.width / 2 / abs(sine), beam.width / 2 / abs(sine)), "crossing")
    start, end = a.axis.extent(common)
    if end - start < _TIE_SPACING:
        return _pair(a, b, a.axis.at((start + end) / 2), (0.0, 0.0), "crossing")
    count = int(np.ceil((end - start) / _TIE_SPACING))
    stations = start + (np.arange(count) + 0.5) * (end - start) / count
    return [seat for point in a.axis.at(stations) for seat in _pair(a, b, point, (0.0, 0.0), "alongside")]


def find_seats(lines: list[Line], joints: list[Joint], contacts: Contacts) -> dict[Line, list[Seat]]:
    """The seats of each line, in order along it."""
    line_of = {beam: line for line in lines for beam in line.beams}
    seats: dict[Line, list[Seat]] = {line: [] for line in lines}
    joints_of: dict[Line, list[Joint]] = {line: [] for line in lines}
    for joint in joints:
        beams = [member for member in joint.members if isinstance(member, Beam)]
        for line in dict.fromkeys(line_of[beam] for beam in beams):
            seats[line].append(_joint_seat(line, joint, [beam for beam in beams if line_of[beam] is line], contacts))
            joints_of[line].append(joint)
    order = {line: position for position, line in enumerate(lines)}
    for beam, line in line_of.items():
        for other in contacts.of(beam, Beam):
            crossed = line_of[other]
            if order[crossed] <= order[line]:
                continue
            common = grown(beam.plan, REACH + 0.001).intersection(other.plan)
            shared = [grown(joint.plan, 0.25) for joint in joints_of[line] if joint in joints_of[crossed]]
            if common.is_empty or any(zone.covers(common) for zone in shared):
                continue
            new = _beam_seats(line, crossed, beam, other, common)
            if not any(seat.meets is crossed and abs(seat.rigid[0] - new[0].rigid[0]) < 0.1 for seat in seats[line]):
                for seat in new:
                    seats[seat.line].append(seat)
    return {line: sorted(found, key=lambda seat: seat.rigid) for line, found in seats.items()}
