"""The slab that acts with a beam as its flange (14.6.2.2)."""

import numpy as np
import shapely

from ifcslab.analysis.borders import Border
from ifcslab.checks.context import to_mm
from ifcslab.nbr.nbr6118.flexure import Tee
from ifcslab.nbr.nbr6118.geometry import flange_overhang
from ifcslab.structure.spans import Span

_LEAST_SHARE = 0.75  # Of the span, along which the slab must run.


def _side(span: Span, borders: list[Border]) -> tuple[float, float]:
    """The slab on one side that is nearer to this beam than to any other, and its thickness."""
    start, end = span.clear
    middle, axis = (start + end) / 2, span.line.axis
    if sum(min(border.s1, end) - max(border.s0, start) for border in borders) < _LEAST_SHARE * (end - start):
        return 0.0, np.inf
    border = min(borders, key=lambda border: max(border.s0 - middle, middle - border.s1))
    root = axis.at(np.clip(middle, border.s0 + 0.01, border.s1 - 0.01), axis.t(border.edge.start))
    ray = shapely.LineString([root - 0.01 * border.edge.outward, root - 100 * border.edge.outward])
    across = shapely.distance(shapely.Point(root), ray.intersection(border.panel.outline.boundary))
    thickness = min(to_mm(part.slab.thickness) for each in borders for part in each.panel.parts)
    return float(np.nan_to_num(across)) / (1 if border.panel.is_cantilever else 2), thickness


def with_flanges(web: Tee, span: Span, continuous_ends: int, borders: list[Border]) -> Tee:
    """`borders` are those of its whole line."""
    start, end = span.clear
    beside = [border for border in borders if border.s1 > start and border.s0 < end]
    sides = [_side(span, [border for border in beside if border.is_left == left]) for left in (True, False)]
    overhangs = sum(float(flange_overhang(span.length, continuous_ends, width)) for width, _thickness in sides)
    return Tee(web.bw, web.h, overhangs, min(sides[0][1], sides[1][1], web.h)) if overhangs else web
