"""Which bodies touch."""

from collections.abc import Iterable, Iterator, Sequence
from typing import TypeVar

import numpy as np
import shapely
from shapely import Geometry

from ifcslab.structure.members import Beam, Body, Slab
from ifcslab.structure.plan import REACH, TOUCH, Axis, centre, grown

Kind = TypeVar("Kind", bound=Body)

_LEAST_FACE = 0.03  # Bodies that meet over less than this meet along an edge, which carries nothing.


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


def where_they_meet(a: Body, b: Body, zone: Geometry, gap: float) -> Geometry:
    """The part of a zone of the plan in which two bodies, of which either may slope, are within `gap` in height."""
    for upper, lower in ((a, b), (b, a)) if a.tilt or b.tilt else ():
        if zone.is_empty:
            break
        middle, gradient = centre(zone), upper.gradient - lower.gradient
        clearance, rate = upper.levels_at(middle)[0] - lower.levels_at(middle)[1] - gap, np.hypot(*gradient)
        reach = zone.length + 1
        limit = np.clip(-clearance / max(rate, 1e-9), -reach, reach)
        across = Axis(middle, gradient / rate if rate > 1e-9 else np.array([1.0, 0.0]))
        zone = zone.intersection(across.strip(-2 * reach, limit, 2 * reach))
    return zone


def _meet_in_height(a: Body, b: Body, zone: Geometry, gap: float) -> bool:
    if not a.tilt and not b.tilt:
        return True
    # A beam holds a slab all along or not at all, so one that dives away under the slab is no support of it.
    if {type(a), type(b)} == {Slab, Beam} and where_they_meet(a, b, zone, 2 * REACH).area < 0.8 * zone.area:
        return False
    return not where_they_meet(a, b, zone, gap + TOUCH).is_empty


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
