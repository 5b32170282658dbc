"""Continuous lines of beams, and the places where each meets something."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from shapely import Geometry

from ifcslab.arrays import Floats, Values
from ifcslab.structure.contacts import Contacts, where_they_meet
from ifcslab.structure.members import Beam
from ifcslab.structure.plan import REACH, Axis, centre, grown, polygons
from ifcslab.structure.stacks import Joint

SUPPORT_REACH = 0.3  # NBR 6118 14.6.2.4: a span ends no more than 0.3 h inside its support.
_SHALLOWEST_CROSSING = 0.25  # Sine. At a flatter angle the axes meet far from where the solids do.
_TIE_SPACING = 0.5


@dataclass(frozen=True, eq=False)
class Line:
    axis: Axis
    beams: tuple[Beam, ...]
    bounds: Floats  # Beam i runs from bounds[i] to bounds[i + 1].
    z: float
    levels: Floats  # At the bounds. All are z unless it is inclined.

    @property
    def is_curved(self) -> bool:
        return len(self.axis.bends(self.bounds[0], self.bounds[-1])) > 0

    def z_at(self, s: Values) -> Values:
        """The end beams keep their slope into their joints."""
        index = self.index_at(s)
        slopes = np.diff(self.levels) / np.maximum(np.diff(self.bounds), 1e-9)
        return self.levels[index] + slopes[index] * (s - self.bounds[index])

    def true_length(self, s0: float, s1: float) -> float:
        """Along the slope."""
        stations = np.clip(np.concatenate([[s0], self.bounds[1:-1], [s1]]), s0, max(s0, s1))
        return float(np.diff(stations) @ [1 / beam.cosine for beam in self.beams]) if s1 > s0 else s1 - s0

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
    here, there = (line.axis.tangent_near(centre(common)) for line in (a, b))
    sine = here.sine_to(there.direction)
    if abs(sine) >= _SHALLOWEST_CROSSING:
        crossing = there.at(-here.t(there.origin) / sine)
        return _pair(a, b, crossing, (other.width / 2 / abs(sine), beam.width / 2 / abs(sine)), "crossing")
    start, end = a.axis.extent(common)
    if end - start < _TIE_SPACING:
        return _pair(a, b, a.axis.at((start + end) / 2), (0.0, 0.0), "crossing")
    count = int(np.ceil((end - start) / _TIE_SPACING))
    stations = start + (np.arange(count) + 0.5) * (end - start) / count
    return [seat for point in a.axis.at(stations) for seat in _pair(a, b, point, (0.0, 0.0), "alongside")]


def _meetings(beam: Beam, other: Beam) -> list[Geometry]:
    """Two straight beams meet once; a curved one may meet another at both its ends."""
    common = where_they_meet(beam, other, grown(beam.plan, REACH + 0.001).intersection(other.plan), REACH + 0.01)
    is_curved = any(len(each.axis.bends(each.s0, each.s1)) for each in (beam, other))
    return polygons(common) if is_curved else [common] if common else []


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
            shared = [grown(joint.plan, 0.25) for joint in joints_of[line] if joint in joints_of[crossed]]
            for common in _meetings(beam, other):
                if any(zone.covers(common) for zone in shared):
                    continue
                new = _beam_seats(line, crossed, beam, other, common)
                if all(
                    seat.meets is not crossed or abs(seat.rigid[0] - new[0].rigid[0]) >= 0.1 for seat in seats[line]
                ):
                    for seat in new:
                        seats[seat.line].append(seat)
    return {line: sorted(found, key=lambda seat: seat.rigid) for line, found in seats.items()}
