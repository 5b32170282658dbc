"""The section of a column, and the arrangements of bars and ties that fit it (18.4)."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from ifcslab.arrays import Floats
from ifcslab.checks.bars import bar_area, counted, in_metres, whole_cm
from ifcslab.i18n import _
from ifcslab.nbr.nbr6118.curvature import Curves, curves
from ifcslab.nbr.nbr6118.interaction import Surface, interaction_surface
from ifcslab.nbr.nbr6118.materials import Materials
from ifcslab.rulebook import Rulebook

_SIDES_OF_A_CIRCLE = 32
_STEP = 1.08  # A layout that has no more steel than this times the last is not worth trying.
_LAST_RESORT = 0.75  # Of the steel of the heaviest layout.


@dataclass(frozen=True)
class Section:
    sides: tuple[float, float]  # Along x, which is the longer, and along y.
    is_round: bool
    cover: float
    materials: Materials
    rules: Rulebook

    @property
    def least_side(self) -> float:
        return min(self.sides)

    @property
    def area(self) -> float:
        return math.prod(self.sides) * (math.pi / 4 if self.is_round else 1.0)

    def radius_of_gyration(self, direction: int) -> float:
        return self.sides[direction] / (4 if self.is_round else math.sqrt(12))

    @property
    def outline(self) -> Floats:
        if self.is_round:
            return _ring(_SIDES_OF_A_CIRCLE) * self.least_side / 2
        return np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]]) * self.sides / 2


def _ring(count: int) -> Floats:
    angles = np.arange(count) * 2 * np.pi / count
    return np.column_stack([np.cos(angles), np.sin(angles)])


@dataclass(frozen=True, eq=False)
class Layout:
    section: Section
    diameter: float
    tie: float
    positions: Floats
    per_side: tuple[int, int] | None  # Corner bars included. None in a circle.

    @property
    def area(self) -> float:
        return len(self.positions) * bar_area(self.diameter)

    @cached_property
    def surface(self) -> Surface:
        return interaction_surface(
            self.section.outline, self.positions, bar_area(self.diameter), self.section.materials
        )

    @cached_property
    def curves(self) -> list[Curves]:
        """Along x and along y."""
        outline, materials = self.section.outline, self.section.materials
        return [curves(outline, self.positions, bar_area(self.diameter), direction, materials) for direction in (0, 1)]

    @property
    def tie_spacing(self) -> float:
        table = self.section.rules.code.column_steel
        return float(
            whole_cm(min(table.tie_spacing_max, self.section.least_side, table.tie_diameters_max * self.diameter))
        )

    @property
    def cross_ties(self) -> int:
        """For the bars that no corner of the tie restrains (18.2.4)."""
        reach, count = self.section.rules.code.cross_ties.reach_diameters * self.tie, 0
        for bars, extent in zip(self.per_side or (), np.ptp(self.positions, axis=0), strict=False):
            protected = min(math.floor(reach / (extent / (bars - 1))), 2)
            count += math.ceil(max(bars - 2 - 2 * protected, 0) / (2 * protected + 1))
        return count

    def __str__(self) -> str:
        bars = counted(len(self.positions), self.diameter)
        if self.per_side is None or len(self.positions) == 4:
            return bars
        return _(
            "{bars} ({long} on each long face and {short} on each short one, corners included)",
            bars=bars,
            long=self.per_side[0],
            short=self.per_side[1],
        )


def least_gap(diameter: float, rules: Rulebook) -> float:
    table = rules.code.column_steel
    return max(table.gap_min, diameter, table.aggregate_gap * rules.practice.defaults.aggregate_mm / 1000)


def _arrangements(
    section: Section, diameter: float, tie: float, is_even: bool
) -> Iterator[tuple[Floats, tuple[int, int] | None]]:
    """With the bars spread evenly round the section, or else crowded on one pair of faces."""
    table, closest = section.rules.code.column_steel, diameter + least_gap(diameter, section.rules)
    widest = min(2 * section.least_side, table.spacing_max)
    x, y = (side - 2 * (section.cover + tie) - diameter for side in section.sides)
    if y < closest:
        return
    if section.is_round:
        counts = [count for count in range(6, 200, 2) if closest <= y * math.sin(math.pi / count) <= widest]
        yield from ((_ring(count) * y / 2, None) for count in counts)
        return
    fewest, most = math.ceil(y / widest) + 1, math.floor(y / closest) + 1
    for long in range(math.ceil(x / widest) + 1, math.floor(x / closest) + 2):
        even = min(max(round((long - 1) * y / x) + 1, fewest), most)
        # A square has no long side, so its layouts must not depend on which one is called that.
        spread = {even} if x == y else {even, max(even - 1, fewest)}
        for short in sorted(spread if is_even else {fewest, most}, reverse=True):
            along, across = np.meshgrid(np.linspace(-x, x, long) / 2, np.linspace(-y, y, short) / 2)
            on_face = np.isclose(np.abs(along), x / 2) | np.isclose(np.abs(across), y / 2)
            yield np.column_stack([along[on_face], across[on_face]]), (long, short)


def _that_fit(section: Section, least_tie: float, is_even: bool) -> list[Layout]:
    """Lightest first."""
    table, bars = section.rules.code.column_steel, section.rules.practice.bars
    thinnest, found = table.diameter_min_mm / 1000, []
    thickest = max(table.diameter_share_max * section.least_side, thinnest)
    for diameter in (size for size in in_metres(bars.column_mm) if thinnest <= size <= thickest + 1e-9):
        # ø6.3 stands for ø25/4 and ø8 for ø32/4.
        tie = next((size for size in in_metres(bars.stirrup_mm) if size >= max(least_tie, diameter / 4)), None)
        if tie:
            found += [Layout(section, diameter, tie, *each) for each in _arrangements(section, diameter, tie, is_even)]
    return sorted(found, key=lambda layout: layout.area + len(layout.positions) * 0.15e-4)


@lru_cache(maxsize=256)
def column_layouts(section: Section, least_tie: float) -> list[Layout]:
    """Lightest first, up to the most steel allowed; just the lightest if even that is too much."""
    table, found = section.rules.code.column_steel, _that_fit(section, least_tie, is_even=True)
    allowed = [layout for layout in found if layout.area <= table.ratio_max * section.area]
    layouts = allowed[:1] or found[:1]
    for layout in allowed[1:]:
        if layout.area >= _STEP * layouts[-1].area:
            layouts.append(layout)
    return layouts


@lru_cache(maxsize=256)
def last_resorts(section: Section, least_tie: float) -> list[Layout]:
    """The heaviest layouts, even or not, that must be tried before a column is failed."""
    most = section.rules.code.column_steel.ratio_max * section.area
    found = [layout for is_even in (True, False) for layout in _that_fit(section, least_tie, is_even)]
    heaviest = {}
    for layout in sorted((layout for layout in found if layout.area <= most), key=lambda layout: layout.area):
        # One for each size of bar and share of the bars that lies on the short faces.
        share = layout.per_side[1] / sum(layout.per_side) if layout.per_side else 0.0
        heaviest[layout.diameter, round(4 * share)] = layout
    largest = max((layout.area for layout in heaviest.values()), default=0.0)
    return [layout for layout in heaviest.values() if layout.area >= _LAST_RESORT * largest]
