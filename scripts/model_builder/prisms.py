"""Solids as upright prisms, which shapely can cut level by level."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise

import shapely
from shapely import Polygon

TOLERANCE = 1e-5  # Anything thinner, in m, is rounding.


@dataclass(frozen=True)
class Prism:
    plan: Polygon
    bottom: float
    top: float

    def shares_height(self, other: "Prism") -> bool:
        return min(self.top, other.top) - max(self.bottom, other.bottom) > TOLERANCE

    def touches(self, other: "Prism") -> bool:
        """Whether two prisms that come from one solid are still joined, one on the other."""
        stacked = self.top == other.bottom or self.bottom == other.top
        return stacked and self.plan.intersection(other.plan).area > TOLERANCE


def polygons(region: shapely.Geometry) -> list[Polygon]:
    """The parts of a region, without slivers or needless vertices, in an order that GEOS does not choose."""
    opened = region.buffer(-TOLERANCE, join_style="mitre", mitre_limit=100)
    restored = opened.buffer(TOLERANCE, join_style="mitre", mitre_limit=100).simplify(TOLERANCE)
    parts = shapely.get_parts(shapely.set_precision(restored, 1e-7))
    return sorted((part.normalize() for part in shapely.set_precision(parts, 0) if not part.is_empty), key=_position)


def _position(polygon: Polygon) -> tuple[float, ...]:
    return tuple(round(value, 4) for value in polygon.bounds)


def merged(regions: Iterable[shapely.Geometry]) -> shapely.Geometry:
    """The union, with the hairline gaps between skew neighbours closed."""
    grown = shapely.buffer(list(regions), TOLERANCE, join_style="mitre", mitre_limit=100)
    return shapely.union_all(grown).buffer(-TOLERANCE, join_style="mitre", mitre_limit=100)


def subtract(solid: Prism, cutters: Iterable[Prism]) -> list[Prism]:
    """What the cutters leave of a solid, as few prisms as its steps allow, from the bottom up."""
    cutters = [cutter for cutter in cutters if cutter.shares_height(solid)]
    steps = {z for cutter in cutters for z in (cutter.bottom, cutter.top) if solid.bottom < z < solid.top}
    prisms: list[Prism] = []
    for bottom, top in pairwise(sorted({solid.bottom, solid.top, *steps})):
        active = [cutter.plan for cutter in cutters if cutter.bottom <= bottom and cutter.top >= top]
        for plan in polygons(solid.plan.difference(shapely.union_all(active))) if active else [solid.plan]:
            _stack(prisms, Prism(plan, bottom, top))
    return prisms


def _stack(prisms: list[Prism], layer: Prism) -> None:
    for index, below in enumerate(prisms):
        if below.top == layer.bottom and below.plan.normalize().equals_exact(layer.plan.normalize(), TOLERANCE):
            prisms[index] = Prism(below.plan, below.bottom, layer.top)
            return
    prisms.append(layer)


def connected(prisms: Sequence[Prism]) -> list[list[Prism]]:
    """The prisms of one cut solid, grouped into the pieces that hold together."""
    pieces: list[list[Prism]] = []
    for prism in prisms:
        joined = [piece for piece in pieces if any(prism.touches(other) for other in piece)]
        pieces = [piece for piece in pieces if piece not in joined]
        pieces.append([*(other for piece in joined for other in piece), prism])
    return sorted(pieces, key=lambda piece: _position(piece[0].plan))
