"""Placing labels so that none covers another."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import product
from math import cos, radians, sin

from shapely import Polygon

from ifcslab.reports.plans.drawing import INK, Label, Point, text_width

SIZE = 11.0
LEADING = 1.2 * SIZE
_CELL = 80.0  # Of the grid that finds what lies near a place.


@dataclass(frozen=True)
class Block:
    """Lines of text around a centre."""

    lines: Sequence[str]
    centre: Point
    angle_deg: float = 0

    def _at(self, along: float, down: float) -> Point:
        c, s = cos(radians(self.angle_deg)), sin(radians(self.angle_deg))
        return self.centre[0] + along * c - down * s, self.centre[1] + along * s + down * c

    def lowered(self, distance: float) -> "Block":
        return Block(self.lines, self._at(0, distance), self.angle_deg)

    def box(self) -> Polygon:
        x, y = (size / 2 for size in block_size(self.lines))
        return Polygon([self._at(-x, -y), self._at(x, -y), self._at(x, y), self._at(-x, y)])

    def labels(self, colour: str, bold_first: bool) -> list[Label]:
        first_baseline = 0.35 * SIZE - LEADING * (len(self.lines) - 1) / 2
        return [
            Label(
                self._at(0, first_baseline + n * LEADING), line, SIZE, colour, self.angle_deg, bold=bold_first and not n
            )
            for n, line in enumerate(self.lines)
        ]


def block_size(lines: Sequence[str]) -> tuple[float, float]:
    return max(text_width(line, SIZE) for line in lines) + 2, LEADING * (len(lines) - 1) + SIZE


class Lettering:
    def __init__(self, area: Polygon) -> None:
        self._area = area
        self.labels: list[Label] = []
        self._taken: defaultdict[tuple[int, int], list[Polygon]] = defaultdict(list)

    def reserve(self, area: Polygon) -> None:
        for cell in _cells(area):
            self._taken[cell].append(area)

    def place(self, choices: Iterable[Block], colour: str = INK, bold_first: bool = False) -> None:
        """Write the first choice that has room, or nothing: a missing label misleads less than a garbled one."""
        for block in choices:
            box = block.box()
            nearby = (area for cell in _cells(box) for area in self._taken[cell])
            if self._area.contains(box) and not any(map(box.intersects, nearby)):
                self.reserve(box)
                self.labels += block.labels(colour, bold_first)
                return


def _cells(area: Polygon) -> Iterable[tuple[int, int]]:
    left, top, right, bottom = (int(bound // _CELL) for bound in area.bounds)
    return product(range(left, right + 1), range(top, bottom + 1))
