"""A stretch of one span with one section."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby

import numpy as np

from ifcslab.checks.beams.diagrams import Diagrams
from ifcslab.checks.beams.flanges import with_flanges
from ifcslab.checks.context import Context, cover_of, materials_of, to_mm
from ifcslab.loads.cases import Combinations
from ifcslab.nbr.nbr6118.flexure import Tee
from ifcslab.nbr.nbr6118.materials import Materials
from ifcslab.structure.members import Beam, Slab
from ifcslab.structure.spans import Span

_FLUSH = 0.02  # A slab this near the top of the beam is its flange.
_CONTINUOUS = 0.3  # An end that hogs by this share of the span's largest moment is continuous.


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

    @cached_property
    def web(self) -> Tee:
        return Tee(self.width, self.height)

    @property
    def length(self) -> float:
        start, end = self.span.effective
        return self.span.line.true_length(max(self.reach[0], start), min(self.reach[1], end))

    @cached_property
    def diagrams(self) -> Diagrams:
        return Diagrams(self.context, self.span, self.reach, self.height)

    def deflection(self, combinations: Combinations) -> float:
        """The span's largest, from the chord between its supports or from the root of a cantilever."""
        response = self.context.response
        mesh = response.model.lines[self.span.line]
        first, last = mesh.nearest(_nodes_of(self.span))
        s = mesh.s[first : last + 1]
        w = response.service.displacements[mesh.nodes[first : last + 1], 2] @ combinations.factors
        w /= min(beam.cosine for beam in self.span.beams)  # Square to the slope.
        if self.span.is_cantilever:
            return float(np.abs(w - w[0 if self.span.supports[0] else -1]).max())
        return float(np.abs(w - w[0] - np.outer((s - s[0]) / max(s[-1] - s[0], 1e-6), w[-1] - w[0])).max())

    @property
    def continuous_ends(self) -> int:
        moments = self.diagrams.design_moments
        return sum(peak.value > _CONTINUOUS * moments.largest for peak in moments.hogging)

    @cached_property
    def tee(self) -> Tee:
        """The section that resists sagging."""
        borders = [] if self.span.is_cantilever else self.context.borders.get(self.span.line, [])
        borders = [border for border in borders if all(self._acts_with(part.slab) for part in border.panel.parts)]
        return with_flanges(self.web, self.span, self.continuous_ends, borders)

    def _acts_with(self, slab: Slab) -> bool:
        """A solid slab at the top of the beam, of concrete at least as strong."""
        ends = self.beams[0].ends
        is_flush = bool(np.max(np.abs(slab.level_at(ends) - self.beams[0].level_at(ends))) < _FLUSH)
        is_verified = slab.element not in self.context.structure.exclusions
        return is_flush and is_verified and float(slab.inputs.fck_mpa().value) >= self.materials.fck_mpa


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
