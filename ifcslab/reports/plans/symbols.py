"""How each part of a floor is drawn. Every two differ in hatching, dashes or darkness, not only in colour."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import dist

import numpy as np
import shapely

from ifcslab.i18n import N_
from ifcslab.reports.plans.drawing import INK, Figure, Point, Style

BLUE, ORANGE, PURPLE, GREY = "#0b5394", "#b34700", "#8a3a78", "#666666"
TICK = 5.0


@dataclass(frozen=True)
class Symbol:
    legend: str
    style: Style
    hatch: Style | None = None
    hatch_spacing: float = 10.0
    hatch_slopes: tuple[int, ...] = (1,)


# Each from the back to the front.
SHAPES = {
    "footing": Symbol(N_("Footing"), Style(GREY, 0.8, dashes=(2, 3))),
    "left_out": Symbol(N_("Left out"), Style(PURPLE, 1.2, dashes=(6, 3)), Style("#e6cde0", 0.7), 14, (1, -1)),
    "panel": Symbol(N_("Slab panel"), Style("#9aa7b4", 0.6, "#eef3f8")),
    "cantilever_panel": Symbol(N_("Cantilever slab"), Style("#9aa7b4", 0.6, "#fdf1dc"), Style("#e3c08a", 0.8)),
    "beam": Symbol(N_("Beam"), Style("#555555", 0.8, "#cfd4d9")),
    "wall": Symbol(N_("Wall"), Style(GREY, 0.8, "#e8e0d4"), Style(GREY, 0.7), 5, (-1,)),
    "column": Symbol(N_("Column"), Style(INK, 0.8, INK)),
    "planted_column": Symbol(N_("Planted column"), Style(INK, 2.0, "#ffffff")),
}
LINES = {
    "span": Symbol(N_("Span"), Style(BLUE, 1.2)),
    "cantilever": Symbol(N_("Cantilever span"), Style(ORANGE, 1.8, dashes=(6, 3))),
    "joists": Symbol(N_("Span of joists"), Style(PURPLE, 1.8, dashes=(12, 3, 2, 3))),
    "free_edge": Symbol(N_("Free edge"), Style(ORANGE, 3.0, dashes=(3, 3))),
}


def shape_figures(role: str, outline: shapely.Polygon, tooltip: str | None = None) -> list[Figure]:
    symbol = SHAPES[role]
    rings = [list(ring.coords)[:-1] for ring in shapely.get_rings(shapely.orient_polygons(outline))]
    figures = [Figure(rings, symbol.style, closed=True, tooltip=tooltip)]
    if symbol.hatch and (lines := _hatching(outline, symbol)):
        figures.append(Figure(lines, symbol.hatch, tooltip=tooltip))
    return figures


def line_figures(role: str, points: Sequence[Point]) -> list[Figure]:
    style = LINES[role].style
    if role == "free_edge":
        return [Figure([points], style)]
    ticks = [_tick(points[0], points[1]), _tick(points[-1], points[-2])]
    return [Figure([points], style), Figure(ticks, Style(style.stroke, 1.8))]


def _tick(end: Point, towards: Point) -> list[Point]:
    scale = TICK / (dist(end, towards) or 1)
    dx, dy = (towards[0] - end[0]) * scale, (towards[1] - end[1]) * scale
    return [(end[0] - dy, end[1] + dx), (end[0] + dy, end[1] - dx)]


def _hatching(outline: shapely.Polygon, symbol: Symbol) -> list[list[Point]]:
    left, top, right, bottom = outline.bounds
    height = bottom - top
    starts = np.arange(left - height, right + height, symbol.hatch_spacing)
    lines = [[(x, top), (x + slope * height, bottom)] for slope in symbol.hatch_slopes for x in starts]
    inside = shapely.get_parts(shapely.intersection(shapely.linestrings(lines), outline.buffer(0)))
    return [list(line.coords) for line in inside if line.length > 0]
