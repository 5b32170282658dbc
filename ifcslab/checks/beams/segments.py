"""A stretch of one span with one section, and the forces and deflections along it."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby, pairwise

import numpy as np
import shapely

from ifcslab.analysis.system import Solution
from ifcslab.arrays import Bools, Floats, Ints
from ifcslab.checks.context import Border, Context, cover_of, materials_of, to_mm
from ifcslab.loads.cases import Combinations
from ifcslab.nbr.nbr6118.flexure import Tee
from ifcslab.nbr.nbr6118.geometry import flange_overhang
from ifcslab.nbr.nbr6118.materials import Materials
from ifcslab.structure.members import Beam
from ifcslab.structure.spans import Span

_STATION_SPACING = 0.25
_FLUSH = 0.02  # A slab this near the top of the beam is its flange.
_CONTINUOUS = 0.3  # An end that hogs by this share of the span's largest moment is continuous.


@dataclass(frozen=True)
class Peak:
    value: float
    combination: str

    @classmethod
    def of(cls, values: Floats, combinations: Combinations) -> "Peak":
        """The largest of (places, combinations), and never below zero."""
        by_combination = values.max(axis=0, initial=0.0)
        return cls(float(by_combination.max()), combinations.names[int(by_combination.argmax())])


@dataclass(frozen=True)
class Moments:
    sagging: Peak
    hogging: tuple[Peak, Peak]  # In the first half and in the second.
    hogging_shares: tuple[float, float]  # Of the length.

    @property
    def largest_hogging(self) -> float:
        return max(peak.value for peak in self.hogging)

    @property
    def largest(self) -> float:
        return max(self.sagging.value, self.largest_hogging)


@dataclass(frozen=True, eq=False)
class Segment:
    context: Context
    span: Span
    beams: tuple[Beam, ...]
    width: float
    height: float
    cover: float
    materials: Materials
    reach: tuple[float, float]  # Between the nodes of its supports.

    @property
    def web(self) -> Tee:
        return Tee(self.width, self.height)

    @property
    def length(self) -> float:
        return min(self.reach[1], self.span.effective[1]) - max(self.reach[0], self.span.effective[0])

    @cached_property
    def _bars(self) -> tuple[Ints, Floats, Floats]:
        mesh = self.context.response.model.lines[self.span.line]
        inside: Bools = (mesh.s1 > self.reach[0] + 0.03) & (mesh.s0 < self.reach[1] - 0.03)
        if not inside.any():
            inside[np.abs((mesh.s0 + mesh.s1) / 2 - np.mean(self.reach)).argmin()] = True
        return mesh.bars[inside], mesh.s0[inside], mesh.s1[inside]

    def _actions(self, solution: Solution, combinations: Combinations) -> tuple[Floats, Floats]:
        bars = self._bars[0]
        return solution.bar_forces[bars] @ combinations.factors, self.context.response.loads.on_bars[
            bars
        ] @ combinations.factors

    def moments(self, solution: Solution, combinations: Combinations) -> Moments:
        (forces, load), (_, s0, s1) = self._actions(solution, combinations), self._bars
        length, shear, start = (s1 - s0)[:, None], forces[:, 2], forces[:, 4]

        def at(x: Floats) -> Floats:
            return start + shear * x - load * x**2 / 2

        summit = at(np.clip(shear / np.maximum(load, 1e-9), 0.0, length))
        hogging, places = -np.concatenate([start, at(length)]), np.concatenate([s0, s1])
        middle, hogs = (s0[0] + s1[-1]) / 2, at(length / 2)[:, 0] < 0
        halves = [Peak.of(hogging[half], combinations) for half in (places <= middle, places >= middle)]
        shares = [
            float(length[hogs & half].sum() / length.sum()) for half in (s0 + s1 < 2 * middle, s0 + s1 >= 2 * middle)
        ]
        return Moments(Peak.of(summit, combinations), (halves[0], halves[1]), (shares[0], shares[1]))

    @cached_property
    def design_moments(self) -> Moments:
        response = self.context.response
        return self.moments(response.ultimate, response.cases.ultimate)

    @cached_property
    def _ultimate(self) -> tuple[Floats, Floats]:
        return self._actions(self.context.response.ultimate, self.context.response.cases.ultimate)

    def _stretches(self) -> list[tuple[float, float]]:
        """The clear span, parted where another member loads it."""
        _, s0, s1 = self._bars
        start, end = max(self.span.clear[0], s0[0]), min(self.span.clear[1], s1[-1])
        seats = self.context.structure.seats[self.span.line]
        inner = [seat.rigid[0] for seat in seats if seat.how != "alongside" and start + 0.1 < seat.rigid[0] < end - 0.1]
        bounds = [start, *sorted({float(s0[np.abs(s0 - s).argmin()]) for s in inner} - {start}), end]
        return [(a, b) for a, b in pairwise(bounds) if b - a > 0.01] or [(s0[0], s1[-1])]

    def _shear_in(self, start: float, end: float) -> tuple[Floats, Floats, Floats]:
        """Shear and torsion at evenly spaced stations, each averaged over the beam's depth.

        Where a slab ends it hands its share of the moment to the beam as a couple on neighbouring nodes, which is
        no shear of the member. The average is carried out to the ends along the stretch's mean load.
        """
        (forces, load), (_, s0, s1) = self._ultimate, self._bars
        window = min(self.height, end - start)
        stations = np.linspace(start, end, math.ceil((end - start) / _STATION_SPACING) + 1)
        centres = np.clip(stations, start + window / 2, end - window / 2)
        low, high = (np.clip(centres[:, None] + side * window / 2, s0, s1) for side in (-1, 1))
        weights = (high - low) / np.maximum((high - low).sum(axis=1, keepdims=True), 1e-9)
        shear = weights @ forces[:, 2] - (weights * ((low + high) / 2 - s0)) @ load
        apart = centres[-1] - centres[0]
        mean_load = (shear[0] - shear[-1]) / apart if apart > window else weights[0] @ load
        return np.abs(shear - np.outer(stations - centres, mean_load)), np.abs(weights @ forces[:, 3]), stations

    @cached_property
    def shears(self) -> tuple[Floats, Floats, Floats]:
        """Shear and torsion as (stations, combinations) from face to face, and where the stations are."""
        shear, torsion, stations = zip(*(self._shear_in(*stretch) for stretch in self._stretches()), strict=True)
        return np.concatenate(shear), np.concatenate(torsion), np.concatenate(stations)

    @property
    def axial(self) -> tuple[float, float]:
        """The largest compression and the largest tension."""
        forces = self._ultimate[0][:, 0]
        return float(forces.max(initial=0.0)), float(-forces.min(initial=0.0))

    def deflection(self, combinations: Combinations) -> float:
        """The span's largest, from the chord between its supports or from the root of a cantilever."""
        response = self.context.response
        mesh = response.model.lines[self.span.line]
        first, last = mesh.nearest(_nodes_of(self.span))
        s, w = (
            mesh.s[first : last + 1],
            response.service.displacements[mesh.nodes[first : last + 1], 2] @ combinations.factors,
        )
        if self.span.is_cantilever:
            return float(np.abs(w - w[0 if self.span.supports[0] else -1]).max())
        return float(np.abs(w - w[0] - np.outer((s - s[0]) / max(s[-1] - s[0], 1e-6), w[-1] - w[0])).max())

    @property
    def continuous_ends(self) -> int:
        moments = self.design_moments
        return sum(peak.value > _CONTINUOUS * moments.largest for peak in moments.hogging)

    def _flange(self, borders: list[Border]) -> tuple[float, float]:
        """Overhang and thickness on one side, where a slab runs along the top of most of the span."""
        start, end = self.span.clear
        middle, top = (start + end) / 2, self.beams[0].z1
        flush = [b for b in borders if all(abs(part.slab.z1 - top) < _FLUSH for part in b.panel.parts)]
        flush = [border for border in flush if border.s1 > start and border.s0 < end]
        if sum(min(border.s1, end) - max(border.s0, start) for border in flush) < 0.75 * (end - start):
            return 0.0, np.inf
        border = min(flush, key=lambda border: max(border.s0 - middle, middle - border.s1))
        axis, panel = self.span.line.axis, border.panel
        root = axis.at(np.clip(middle, border.s0 + 0.01, border.s1 - 0.01), axis.t(border.edge.start))
        ray = shapely.LineString([root - 0.01 * border.edge.outward, root - 100 * border.edge.outward])
        across = shapely.distance(shapely.Point(root), ray.intersection(panel.outline.boundary))
        overhang = flange_overhang(self.span.length, self.continuous_ends, np.nan_to_num(across) / 2)
        return float(overhang), min(to_mm(part.slab.height) for each in flush for part in each.panel.parts)

    @cached_property
    def tee(self) -> Tee:
        """The section that resists sagging."""
        borders = [] if self.span.is_cantilever else self.context.borders.get(self.span.line, [])
        sides = [self._flange([border for border in borders if border.is_left is left]) for left in (True, False)]
        overhangs, thickness = sides[0][0] + sides[1][0], min(sides[0][1], sides[1][1], self.height)
        return Tee(self.width, self.height, overhangs, thickness) if overhangs else self.web


def _nodes_of(span: Span) -> tuple[float, float]:
    left, right = span.supports
    return left.rigid[1] if left else span.clear[0] - 1, right.rigid[0] if right else span.clear[1] + 1


def segments(context: Context, span: Span) -> Iterator[Segment]:
    """Pieces of a span that are alike are designed as one."""
    line, (start, end) = span.line, _nodes_of(span)
    if not len(context.response.model.lines[line].bars):
        return

    def traits(beam: Beam) -> tuple[float, float, float, Materials]:
        return to_mm(beam.width), to_mm(beam.height), cover_of(beam, "beam"), materials_of(beam)

    for shared, group in groupby(span.beams, traits):
        beams = tuple(group)
        s0 = start if beams[0] is span.beams[0] else line.bounds[line.beams.index(beams[0])]
        s1 = end if beams[-1] is span.beams[-1] else line.bounds[line.beams.index(beams[-1]) + 1]
        yield Segment(context, span, beams, *shared, (float(s0), float(s1)))
