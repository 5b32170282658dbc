"""Axes that bend: the centre line of a curved beam, or of straight pieces that follow a curve."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely import Polygon

from ifcslab.arrays import Floats, Values
from ifcslab.structure.plan import Axis

_SMOOTHING = 0.002
_SHORTEST_SIDE = 0.01


@dataclass(frozen=True, eq=False)
class Path(Axis):
    """A polyline, carried on straight beyond its ends. Its origin and direction are those of its middle."""

    points: Floats
    stations: Floats  # s at each point.

    @classmethod
    def through(cls, points: Floats) -> "Path":
        lengths = np.hypot(*np.diff(points, axis=0).T)
        stations = np.concatenate([[0.0], np.cumsum(lengths)]) - lengths.sum() / 2
        middle = int(np.searchsorted(stations[1:-1], 0.0))
        direction = (points[middle + 1] - points[middle]) / lengths[middle]
        return cls(points[middle] - stations[middle] * direction, direction, points, stations)

    @cached_property
    def _tangents(self) -> Floats:
        return np.diff(self.points, axis=0) / np.diff(self.stations)[:, None]

    def _side_at(self, s: Values) -> Values:
        return np.searchsorted(self.stations[1:-1], s)

    def _coordinates(self, points: Values) -> tuple[Values, Values]:
        arms = np.asarray(points)[..., None, :] - self.points[:-1]
        along = (arms * self._tangents).sum(axis=-1)
        across = arms[..., 1] * self._tangents[:, 0] - arms[..., 0] * self._tangents[:, 1]
        within = np.clip(along, 0.0, np.diff(self.stations))
        side = np.hypot(along - within, across).argmin(axis=-1)
        s, t = (np.take_along_axis(values, side[..., None], -1)[..., 0] for values in (along, across))
        limits = np.concatenate([[-np.inf], self.stations[1:-1], [np.inf]])
        return np.clip(self.stations[side] + s, limits[side], limits[side + 1]), t[()]

    def s(self, points: Values) -> Values:
        return self._coordinates(points)[0]

    def t(self, points: Values) -> Values:
        return self._coordinates(points)[1]

    def at(self, s: Values, t: Values = 0.0) -> Floats:
        side = self._side_at(s)
        tangent, along = self._tangents[side], np.asarray(s - self.stations[side])
        return self.points[side] + along[..., None] * tangent + np.asarray(t)[..., None] * tangent[..., ::-1] * [-1, 1]

    def bends(self, s0: float, s1: float) -> Floats:
        inner = self.stations[1:-1]
        return inner[(inner > s0 + _SHORTEST_SIDE) & (inner < s1 - _SHORTEST_SIDE)]

    def strip(self, s0: float, s1: float, width: float) -> Polygon:
        line = shapely.linestrings(self.at(np.concatenate([[s0], self.bends(s0, s1), [s1]])))
        return line.buffer(width / 2, cap_style="flat", join_style="mitre")

    def tangent_near(self, point: Floats) -> Axis:
        s = self.s(point)
        return Axis(self.at(s), self._tangents[self._side_at(s)])


def turns(points: Floats) -> Floats:
    """The angle, anticlockwise, by which a polyline turns at each of its inner points."""
    sides = np.diff(points, axis=0) @ [1, 1j]
    return np.angle(sides[1:] / sides[:-1])


def longest_side(shape: Polygon, sharpest: float) -> Floats | None:
    """The longest run of a shape's outline that turns nowhere by `sharpest`, with the shape on its left."""
    ring = shapely.get_coordinates(shapely.orient_polygons(shape.simplify(_SMOOTHING / 4)).exterior)[:-1]
    corners = np.flatnonzero(np.abs(turns(np.concatenate([ring[-1:], ring, ring[:1]]))) > sharpest)
    if not len(corners):
        return None
    twice = np.concatenate([ring, ring, ring[:1]])
    runs = [twice[a : b + 1] for a, b in zip(corners, [*corners[1:], corners[0] + len(ring)], strict=True)]
    return max(runs, key=lambda run: round(shapely.linestrings(run).length, 3))


def centre_line(shape: Polygon, sharpest: float) -> tuple[Path, float] | None:
    """The axis and the width of a shape that is a bent strip, whatever was cut from its ends."""
    side = longest_side(shape, sharpest)
    if side is None:
        return None
    edge = Path.through(side)
    places = np.linspace(edge.stations[0], edge.stations[-1], 61)[1:-1]  # Many, since the two sides have other facets.
    reach = 4 * shape.area / shape.length
    chords = shapely.linestrings(np.stack([edge.at(places, -0.01), edge.at(places, reach)], axis=1))
    width = float(np.median(shapely.length(shapely.intersection(chords, shape))))
    middle = shapely.line_merge(shapely.linestrings(side).offset_curve(width / 2, join_style="mitre"))
    if not isinstance(middle, shapely.LineString) or middle.length < 2 * width:
        return None
    path = Path.through(shapely.get_coordinates(middle.simplify(_SMOOTHING)))
    strip = path.strip(*path.extent(shape), width)
    common = strip.intersection(shape).area
    return (path, width) if common > 0.96 * shape.area and common > 0.8 * strip.area else None
