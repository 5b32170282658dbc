"""Beams joined end to end into continuous lines."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations, pairwise, product

import numpy as np
import shapely

from ifcslab.arrays import Floats
from ifcslab.structure.contacts import Contacts
from ifcslab.structure.groups import connected
from ifcslab.structure.lines import Line
from ifcslab.structure.members import Beam, Body, Column, Slab
from ifcslab.structure.paths import Path, turns
from ifcslab.structure.plan import REACH, Axis, grown

_IN_LINE = 0.025
_SHARPEST_KINK = math.radians(35)  # At a sharper one, one beam carries the other.
_MOST_TURNING = math.radians(200)  # A line must not close on itself.


def _share_a_column(a: Beam, b: Beam, contacts: Contacts) -> bool:
    return any(contacts.touch(column, b) for column in contacts.of(a, Column) if not column.is_wall)


def _meet_in_height(a: Beam, b: Beam) -> bool:
    point = min(b.ends, key=lambda end: a.plan.distance(shapely.Point(end)))
    (low, high), (other_low, other_high) = a.levels_at(point), b.levels_at(point)
    return bool(min(high, other_high) > max(low, other_low))


def _continues(a: Beam, b: Beam, between: Body | None) -> bool:
    if a.is_wall != b.is_wall or abs(a.axis.sine_to(b.axis.direction)) > 0.02:
        return False
    longer, shorter = (a, b) if a.length >= b.length else (b, a)
    if isinstance(a.axis, Path) or isinstance(b.axis, Path) or np.abs(longer.axis.t(shorter.ends)).max() > _IN_LINE:
        return False
    along = longer.axis.s(shorter.ends)
    start, end = max(along.min(), longer.s0), min(along.max(), longer.s1)
    if end - start > min(0.5, shorter.length - 0.01) or not _meet_in_height(a, b):
        return False
    if between is None or end >= start:
        return between is None or end - start < 0.5
    gap = shapely.LineString(longer.axis.at(np.array([end, start])))
    return gap.difference(grown(between.plan, REACH)).length < 0.3 * gap.length + 1e-6


def _continuations(beams: list[Beam], contacts: Contacts) -> Iterator[tuple[Beam, Beam]]:
    pairs = [(beam, other, None) for beam in beams for other in contacts.of(beam, Beam)]
    around = dict.fromkeys(other for beam in beams for other in contacts.around(beam) if not isinstance(other, Slab))
    through = [(a, b, body) for body in around for a, b in combinations(contacts.of(body, Beam), 2)]
    for a, b, between in [*pairs, *through]:
        # A ramp's beam is no part of the lines of the two floors that it joins.
        if _continues(a, b, between) and (a.is_inclined == b.is_inclined or not _share_a_column(a, b, contacts)):
            yield a, b


@dataclass(frozen=True, eq=False)
class _Run:
    """Beams along one polyline."""

    beams: tuple[Beam, ...]
    points: Floats

    @classmethod
    def of(cls, group: list[Beam]) -> "_Run":
        axis = max(group, key=lambda beam: beam.length).axis
        along = axis.s(np.concatenate([beam.ends for beam in group]))
        stations = np.concatenate([[along.min()], axis.bends(along.min(), along.max()), [along.max()]])
        return cls(tuple(sorted(group, key=lambda beam: axis.s(beam.ends).mean())), axis.at(stations))

    def ending_at(self, point: Floats) -> "_Run":
        is_last = np.linalg.norm(self.points[-1] - point) <= np.linalg.norm(self.points[0] - point)
        return self if is_last else _Run(self.beams[::-1], self.points[::-1])


def _kinks(runs: list[_Run], contacts: Contacts) -> Iterator[tuple[float, Beam, Beam, Floats]]:
    """Where two runs meet end to end in mid-air, with the angle between them."""
    tips: dict[Beam, list[Floats]] = {}
    for run in runs:
        for beam, (inner, end) in ((run.beams[0], run.points[1::-1]), (run.beams[-1], run.points[-2:])):
            tips.setdefault(beam, []).append(np.array([inner, end]))
    for a, b in contacts.pairs():
        if a in tips and b in tips and isinstance(a, Beam) and isinstance(b, Beam) and not (a.is_wall or b.is_wall):
            for (before, end), (after, start) in product(tips[a], tips[b]):
                if np.linalg.norm(end - start) < 0.6 * max(a.width, b.width):
                    angle = abs(float(turns(np.array([before, end, after - start + end]))[0]))
                    is_kink = angle < _SHARPEST_KINK and _meet_in_height(a, b)
                    if is_kink and not _stands_on_column((end + start) / 2, a, contacts):
                        yield round(angle, 3), a, b, (end + start) / 2


def _stands_on_column(point: Floats, beam: Beam, contacts: Contacts) -> bool:
    return any(column.plan.distance(shapely.Point(point)) < beam.width for column in contacts.of(beam, Column))


def _bent(runs: list[_Run], contacts: Contacts) -> list[_Run]:
    """Runs joined round their kinks, the gentlest first."""
    run_of = {beam: run for run in runs for beam in run.beams}
    for _angle, a, b, point in sorted(_kinks(runs, contacts), key=lambda kink: kink[0]):
        first, second = run_of[a].ending_at(point), run_of[b].ending_at(point)
        are_free = all(np.linalg.norm(run.points[-1] - point) < max(a.width, b.width) for run in (first, second))
        if run_of[a] is run_of[b] or not are_free or (first.beams[-1], second.beams[-1]) != (a, b):
            continue
        points = np.concatenate([first.points[:-1], [point], second.points[-2::-1]])
        points = shapely.get_coordinates(shapely.linestrings(points).simplify(0.002))
        if abs(turns(points).sum()) < _MOST_TURNING and np.abs(turns(points)).max(initial=0) < 2 * _SHARPEST_KINK:
            joined = _Run(first.beams + second.beams[::-1], points)
            run_of |= dict.fromkeys(joined.beams, joined)
    return list(dict.fromkeys(run_of.values()))


def _levels(beams: list[Beam], axis: Axis, bounds: Floats, level_of: dict[Body, float]) -> Floats:
    """At each bound: the level of a floor if a beam there lies in one, and else the top of the beam."""
    levels = []
    for index, point in enumerate(axis.at(bounds)):
        meeting = beams[max(index - 1, 0) : index + 1]
        in_floor = [level_of[beam] for beam in meeting if not beam.is_inclined]
        levels.append(np.mean(in_floor or [beam.level_at(point) for beam in meeting]))
    return np.array(levels)


def _line(run: _Run, level_of: dict[Body, float]) -> Line:
    longest = max(run.beams, key=lambda beam: beam.length)
    axis = longest.axis if len(run.points) == 2 or len(run.beams) == 1 else Path.through(run.points)
    extents = {beam: np.sort(axis.s(beam.ends)) for beam in run.beams}
    beams = sorted(run.beams, key=lambda beam: extents[beam].mean())
    between = [(extents[a][1] + extents[b][0]) / 2 for a, b in pairwise(beams)]
    bounds = np.sort([min(e[0] for e in extents.values()), *between, max(e[1] for e in extents.values())])
    is_inclined = any(beam.is_inclined for beam in beams)
    levels = _levels(beams, axis, bounds, level_of) if is_inclined else np.full(len(bounds), level_of[longest])
    return Line(axis, tuple(beams), bounds, level_of[longest], levels)


def build_lines(beams: list[Beam], contacts: Contacts, level_of: dict[Body, float]) -> list[Line]:
    straight = [_Run.of(group) for group in connected(beams, _continuations(beams, contacts))]
    return [_line(run, level_of) for run in _bent(straight, contacts)]
