"""Where the label of each part may go, the best place and the fullest wording first."""

from collections.abc import Iterator, Sequence
from math import atan2, degrees, dist

import shapely
from shapely import LineString, Polygon

from ifcslab.reports.plans.drawing import Point
from ifcslab.reports.plans.lettering import SIZE, Block, block_size

CLEARANCE = 2.0
Wordings = Sequence[Sequence[str]]


def inside(wordings: Wordings, outline: Polygon, at: Point) -> Iterator[Block]:
    """Within a panel: level if possible, else upright. The shortest wording may overflow."""
    shifts = [
        (0, 0),
        *((x * step, y * step) for step in (SIZE, 2.5 * SIZE) for x, y in ((0, -1), (0, 1), (-1, 0), (1, 0))),
    ]
    for lines in wordings:
        for angle in (0, -90):
            blocks = (Block(lines, (at[0] + dx, at[1] + dy), angle) for dx, dy in shifts)
            yield from (block for block in blocks if outline.contains(block.box()))
    yield Block(wordings[-1], at)


def around(wordings: Wordings, outline: Polygon) -> Iterator[Block]:
    """Off a corner of a column, since beams leave from its sides; failing that, off a side."""
    left, top, right, bottom = outline.bounds
    for lines in wordings:
        width, height = block_size(lines)
        for gap in (CLEARANCE, 4 * CLEARANCE):
            xs = {-1: left - gap - width / 2, 0: (left + right) / 2, 1: right + gap + width / 2}
            ys = {-1: top - gap - height / 2, 0: (top + bottom) / 2, 1: bottom + gap + height / 2}
            for x, y in ((1, -1), (-1, -1), (1, 1), (-1, 1), (0, -1), (0, 1), (1, 0), (-1, 0)):
                yield Block(lines, (xs[x], ys[y]))


def beside_beam(wordings: Wordings, outline: Polygon) -> Iterator[Block]:
    """Above a level beam and left of an upright one, as on a formwork plan; failing that, on the other side."""
    a, b, c, d = shapely.get_coordinates(shapely.oriented_envelope(outline))[:4]
    if dist(a, b) < dist(b, c):
        a, b, c, d = b, c, d, a
    axis = LineString([(a + d) / 2, (b + c) / 2])
    for lines in wordings:
        if block_size(lines)[0] < axis.length + 2 * SIZE:
            yield from _beside(lines, axis, dist(b, c) / 2, sides=(-1, 1))


def beside_span(text: str, points: Sequence[Point], beam_width: float) -> Iterator[Block]:
    """On the side that the beam's name leaves free."""
    return _beside([text], LineString(points), beam_width / 2, sides=(1, -1))


def _beside(lines: Sequence[str], axis: LineString, half_width: float, sides: tuple[int, int]) -> Iterator[Block]:
    (x0, y0), (x1, y1) = axis.coords[0], axis.coords[-1]
    # Text reads from the left or from below; the degree of slack keeps near-upright beams alike.
    angle = (degrees(atan2(y1 - y0, x1 - x0)) + 91) % 180 - 91
    offset = half_width + CLEARANCE + block_size(lines)[1] / 2
    for side in sides:
        for share in (0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8):
            on_axis = axis.interpolate(share, normalized=True)
            yield Block(lines, (on_axis.x, on_axis.y), angle).lowered(side * offset)
