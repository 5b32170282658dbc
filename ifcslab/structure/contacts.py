"""Which bodies touch."""

from collections.abc import Iterable, Iterator, Sequence
from typing import TypeVar

import numpy as np
import shapely

from ifcslab.structure.members import Body
from ifcslab.structure.plan import TOUCH, grown

Kind = TypeVar("Kind", bound=Body)

_LEAST_FACE = 0.03  # Bodies that meet over less than this meet along an edge, which carries nothing.
_SAMPLING = 0.1


def touching(bodies: Sequence[Body], others: Sequence[Body], gap: float = TOUCH) -> list[tuple[Body, Body]]:
    """Every pair, one from each list, that overlaps or has faces within `gap` of each other."""
    if not bodies or not others:
        return []
    plans, other_plans = np.array([body.plan for body in bodies]), np.array([body.plan for body in others])
    reach = grown(plans, gap)
    a, b = shapely.STRtree(other_plans).query(reach)
    levels, other_levels = (np.array([(body.z0, body.z1) for body in group]) for group in (bodies, others))
    shared = np.minimum(levels[a, 1], other_levels[b, 1]) - np.maximum(levels[a, 0], other_levels[b, 0])
    near = np.flatnonzero((shared >= -gap) & (np.array(bodies)[a] != np.array(others)[b]))
    near = near[np.lexsort((b[near], a[near]))]
    a, b, beside = a[near], b[near], shared[near] > 3 * TOUCH
    common = shapely.intersection(np.where(beside, reach[a], plans[a]), other_plans[b])
    half_perimeter = shapely.length(common) / 2
    is_face = np.where(
        beside, half_perimeter > _LEAST_FACE + 2 * gap, shapely.area(common) > 2 * TOUCH * half_perimeter
    )
    pairs = [(bodies[i], others[j]) for i, j in zip(a[is_face].tolist(), b[is_face].tolist(), strict=True)]
    return [pair for pair, zone in zip(pairs, common[is_face], strict=True) if _meet_in_height(*pair, zone, gap)]


def _meet_in_height(a: Body, b: Body, zone: shapely.Geometry, gap: float) -> bool:
    """A sloped body is at its own levels where the plans meet."""
    if not a.tilt and not b.tilt:
        return True
    points = shapely.get_coordinates(zone.segmentize(_SAMPLING))
    (low, high), (other_low, other_high) = a.levels_at(points), b.levels_at(points)
    return bool(np.max(np.minimum(high, other_high) - np.maximum(low, other_low)) >= -gap - TOUCH)


class Contacts:
    """An undirected graph of bodies."""

    def __init__(self, pairs: Iterable[tuple[Body, Body]] = ()) -> None:
        self._neighbours: dict[Body, dict[Body, None]] = {}
        for a, b in pairs:
            self.add(a, b)

    def add(self, a: Body, b: Body) -> None:
        self._neighbours.setdefault(a, {})[b] = None
        self._neighbours.setdefault(b, {})[a] = None

    def remove(self, body: Body) -> None:
        for other in self._neighbours.pop(body, {}):
            del self._neighbours[other][body]

    def around(self, body: Body) -> list[Body]:
        return list(self._neighbours.get(body, ()))

    def of(self, body: Body, kind: type[Kind]) -> list[Kind]:
        """The neighbours of exactly this type; `Body` itself selects the foundations."""
        return [other for other in self._neighbours.get(body, ()) if type(other) is kind and isinstance(other, kind)]

    def touch(self, a: Body, b: Body) -> bool:
        return b in self._neighbours.get(a, ())

    def pairs(self) -> Iterator[tuple[Body, Body]]:
        return ((a, b) for a, neighbours in self._neighbours.items() for b in neighbours)
