"""Plane geometry that the modules of this package share."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
import shapely
from shapely import Geometry, Polygon

from ifcslab.arrays import Floats, Values

TOUCH = 0.003  # Solids this close are joined, which keeps a 10 mm movement joint open.
REACH = 0.050  # How far an end or an edge that nothing else holds may reach for a support.


@dataclass(frozen=True, eq=False)
class Axis:
    """A directed line in plan: s runs along it from its origin, and t to its left."""

    origin: Floats
    direction: Floats

    @property
    def normal(self) -> Floats:
        return np.array([-self.direction[1], self.direction[0]])

    def s(self, points: Values) -> Values:
        return (points - self.origin) @ self.direction

    def t(self, points: Values) -> Values:
        return (points - self.origin) @ self.normal

    def at(self, s: Values, t: Values = 0.0) -> Floats:
        return self.origin + np.multiply.outer(s, self.direction) + np.multiply.outer(t, self.normal)

    def local(self, shape: Geometry) -> Geometry:
        return shapely.transform(shape, lambda points: np.column_stack([self.s(points), self.t(points)]))

    def extent(self, shape: Geometry) -> tuple[float, float]:
        along = self.s(shapely.get_coordinates(shape))
        return float(along.min()), float(along.max())

    def strip(self, s0: float, s1: float, width: float) -> Polygon:
        (x, y), half = self.direction.tolist(), width / 2
        corners = np.array([[s0, -half], [s1, -half], [s1, half], [s0, half]])
        return shapely.polygons(self.origin + corners @ [[x, y], [-y, x]])

    def sine_to(self, direction: Floats) -> float:
        return float(self.normal @ direction)

    def bends(self, s0: float, s1: float) -> Floats:
        """Where it changes direction between two stations."""
        return np.zeros(0)

    def tangent_near(self, point: Floats) -> "Axis":
        return self


@dataclass(frozen=True, eq=False)
class Box:
    """A rectangle round a shape, with its axis through the centre."""

    axis: Axis
    length: float
    width: float

    @property
    def area(self) -> float:
        return self.length * self.width

    @property
    def outline(self) -> Polygon:
        return self.axis.strip(-self.length / 2, self.length / 2, self.width)

    def turned(self) -> "Box":
        return Box(Axis(self.axis.origin, self.axis.normal), self.width, self.length)


def box_along(shape: Geometry, direction: Floats) -> Box:
    x, y = direction.tolist()
    turn = np.array([[x, -y], [y, x]])
    local = shapely.get_coordinates(shape) @ turn
    low, high = local.min(axis=0), local.max(axis=0)
    return Box(Axis(turn @ (low + high) / 2, direction), *(high - low).tolist())


def oriented_box(shape: Geometry) -> Box:
    """The smallest rectangle round a shape, with its axis along the longer side."""
    points = shapely.get_coordinates(shape.convex_hull)
    sides = np.diff(points, axis=0)
    lengths = np.hypot(*sides.T)
    directions = sides / lengths[:, None]
    areas = np.ptp(points @ directions.T, axis=0) * np.ptp(points @ (directions[:, ::-1] * [-1, 1]).T, axis=0)
    # Of equally small boxes take the one on the longest side, whose direction is the best known.
    box = box_along(shape, directions[np.argmax(lengths * (areas <= 1.002 * areas.min()))])
    box = box if box.length >= box.width - 1e-4 else box.turned()
    x, y = box.axis.direction
    points_back = x < -1e-6 or (abs(x) <= 1e-6 and y < 0)
    return Box(Axis(box.axis.origin, -box.axis.direction), box.length, box.width) if points_back else box


def main_direction(shape: Geometry) -> Floats:
    """That of its longest side."""
    sides = np.concatenate([np.diff(shapely.get_coordinates(part.exterior), axis=0) for part in polygons(shape)])
    lengths = np.hypot(*sides.T)
    return sides[lengths.argmax()] / lengths.max()


def mended(shape: Values) -> Values:
    """Offsetting or simplifying can leave a ring that crosses itself, on which any later overlay would fail."""
    if shapely.is_valid(shape).all():
        return shape
    return shapely.make_valid(shape, method="structure", keep_collapsed=False)


def grown(shape: Values, distance: float) -> Values:
    """A shape, or an array of them, offset outward with its corners kept sharp."""
    with np.errstate(divide="ignore", invalid="ignore"):  # GEOS divides by the length of a collapsed side.
        return mended(shapely.buffer(shape, distance, join_style="mitre"))


def shrunk(shape: Geometry, distance: float) -> Geometry:
    inner = grown(shape, -distance)
    if inner.area >= shape.area - 1.5 * shape.length * distance:
        return inner
    # GEOS now and then takes a sound ring for one that the offset turned inside out, and drops it.
    rings = [shapely.get_coordinates(ring) for ring in shapely.get_rings(polygons(shape))]
    sides = shapely.linestrings(np.concatenate([np.stack([ring[:-1], ring[1:]], axis=1) for ring in rings]))
    return shape.difference(shapely.union_all(shapely.buffer(sides, distance, cap_style="square")))


def opened(shape: Geometry, width: float) -> Geometry:
    """A shape without whatever is narrower than `width`."""
    return grown(shrunk(shape, width / 2), width / 2).intersection(grown(shape, 1e-4))


def polygons(shape: Geometry) -> list[Polygon]:
    return [part for part in shapely.get_parts(shape) if isinstance(part, Polygon) and not part.is_empty]


def fused(shapes: Iterable[Geometry], gap: float = TOUCH) -> Geometry:
    """The union of shapes, without the hairline cracks that rounding leaves between them."""
    return mended(shrunk(shapely.union_all(grown(list(shapes), gap / 2)), gap / 2).simplify(2e-4))


def centre(shape: Geometry) -> Floats:
    return shapely.get_coordinates(shape.centroid)[0]


def sample_points(shape: Geometry, spacing: float) -> Floats:
    """Points that each stand for an equal share of a shape."""
    box = oriented_box(shape)

    def centres(size: float) -> Floats:
        count = int(np.clip(np.ceil(size / spacing), 1, 400))
        return (np.arange(count) + 0.5) / count * size - size / 2

    s, t = np.meshgrid(centres(box.length), centres(box.width))
    points = box.axis.at(s.ravel(), t.ravel())
    inside = points[shapely.intersects_xy(shape, *points.T)]
    return inside if len(inside) else shapely.get_coordinates(shapely.point_on_surface(polygons(shape)))


def gaps_along(axis: Axis, s0: float, s1: float, cover: Geometry) -> list[tuple[float, float]]:
    """The stretches from s0 to s1 that have no part of `cover` abreast of them."""
    gaps, reached = [], s0
    for start, end in [*sorted(axis.extent(part) for part in polygons(cover)), (s1, s1)]:
        if min(start, s1) > reached + TOUCH:
            gaps.append((reached, min(start, s1)))
        reached = max(reached, end)
    return gaps


def second_moments(shape: Geometry) -> tuple[float, float]:
    """∫x² dA and ∫y² dA about the centroid."""
    total, middle = np.zeros(2), centre(shape)
    for ring in shapely.get_rings(polygons(shapely.orient_polygons(shape))):
        points = shapely.get_coordinates(ring) - middle
        a, b = points[:-1], points[1:]
        total += (a[:, 0] * b[:, 1] - b[:, 0] * a[:, 1]) @ (a**2 + a * b + b**2) / 12
    return float(total[0]), float(total[1])


def principal_direction(shape: Geometry, near: Axis) -> Floats:
    """Of a shape's two principal axes, the one that lies nearer to `near`."""
    along, across = second_moments(near.local(shape))
    diagonal = Axis(near.origin, (near.direction + near.normal) / np.sqrt(2))
    product = second_moments(diagonal.local(shape))[0] - (along + across) / 2
    if abs(product) < 1e-4 * (along + across):
        return near.direction
    angle = (np.arctan2(2 * product, along - across) / 2 + np.pi / 4) % (np.pi / 2) - np.pi / 4
    return np.cos(angle) * near.direction + np.sin(angle) * near.normal


def weighted_median(values: Values, weights: Values) -> int:
    """Index of the value that splits the weight in half."""
    order = np.argsort(values, kind="stable")
    total = np.cumsum(np.asarray(weights)[order])
    return int(order[np.searchsorted(total, total[-1] * (0.5 + 1e-6))])
