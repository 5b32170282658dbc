"""A wall as straight legs, each with its elevation."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely import Geometry

from ifcslab.structure.legs import WIDEST_LEG, straight_legs
from ifcslab.structure.members import Body
from ifcslab.structure.plan import REACH, TOUCH, Axis, Box, gaps_along, opened, oriented_box, polygons, weighted_median
from ifcslab.structure.slicing import cut

ALONG = Axis(np.zeros(2), np.array([1.0, 0.0]))  # In an elevation.
_STOREY = 2.0  # An opening farther than this below a slab takes nothing from its support.
WIDEST_LINTEL = 2.5
_LINTEL_SLENDERNESS = 10.0
_SLOT = 0.3  # A chase or a recess no wider, or no higher, than this is no opening.


@dataclass(frozen=True)
class Opening:
    """A stretch of a leg that does not hold up the slab over it."""

    s0: float
    s1: float
    sill: float
    has_wall_above: bool


@dataclass(frozen=True, eq=False)
class Leg:
    wall: Body
    box: Box

    @cached_property
    def plan(self) -> Geometry:
        return self.box.outline

    @cached_property
    def elevation(self) -> Geometry:
        """In (s, z). Of three sections, so that a cavity or a recess on one face hides nothing."""
        wall, half = self.wall, self.box.length / 2
        whole = shapely.box(-half, wall.z0, half, wall.z1)
        if wall.solid.is_prism and wall.plan.intersection(self.plan).area > 0.99 * self.box.area:
            return whole
        axis, vertices = self.box.axis, wall.solid.mesh.vertices
        points = np.column_stack([axis.s(vertices[:, :2]), vertices[:, 2], axis.t(vertices[:, :2])])
        sections = [cut(points, wall.solid.mesh.faces, share * self.box.width) for share in (-0.31, 0.01, 0.31)]
        return shapely.union_all(sections).intersection(whole) or whole

    def openings(self, floor: float, soffit: float) -> list[Opening]:
        """Those between two levels that no common lintel spans, and the stretches where the wall stops lower."""
        half, slot = self.box.length / 2, max(_SLOT, self.box.width)
        head = self.elevation.intersection(shapely.box(-half, soffit - REACH, half, soffit))
        short = gaps_along(ALONG, -half, half, head)
        found = [Opening(s0, s1, soffit - REACH, False) for s0, s1 in short if s1 - s0 > slot]
        voids = shapely.box(-half, floor, half, soffit).difference(self.elevation)
        for void in polygons(opened(voids, _SLOT)) if voids.area > _SLOT**2 else ():
            s0, sill, s1, top = void.bounds
            width, lintel = s1 - s0, soffit - top
            if lintel <= _STOREY and width > max(slot, min(WIDEST_LINTEL, _LINTEL_SLENDERNESS * lintel)) + TOUCH:
                found.append(Opening(s0, s1, sill, lintel > REACH))
        return found

    def top(self, s0: float, s1: float) -> float | None:
        """None where there is no wall at all."""
        piece = self.elevation.intersection(shapely.box(s0 + TOUCH, self.wall.z0, s1 - TOUCH, self.wall.z1))
        return piece.bounds[3] if piece.area > 0 else None


def _stem(wall: Body, box: Box) -> Box | None:
    """A straight wall without its plinth or cornice. None if it leans."""
    if wall.solid.is_prism:
        return box
    across, mesh, layers = box.turned().axis, wall.solid.mesh, wall.solid.layers
    faces = np.array([across.extent(layer.plan) for layer in layers])
    typical = weighted_median(np.ptp(faces, axis=1), [layer.height for layer in layers])
    (t0, t1), layer = faces[typical].tolist(), layers[typical]
    if t1 - t0 > box.width - TOUCH:
        return box
    ends = [cut(mesh.vertices, mesh.faces, layer.z0 + share * layer.height) for share in (0.05, 0.95)]
    if all(ends) and abs(sum(across.extent(ends[0])) - sum(across.extent(ends[1]))) > t1 - t0:
        return None
    return Box(Axis(across.at((t0 + t1) / 2), box.axis.direction), box.length, t1 - t0)


def legs_of(wall: Body) -> list[Leg]:
    """No legs for a wall that leans, or whose plan is no run of legs."""
    box = oriented_box(wall.plan)
    if box.width < WIDEST_LEG and wall.plan.area > 0.8 * box.area:
        stem = _stem(wall, box)
        return [Leg(wall, stem)] if stem else []
    return [Leg(wall, leg) for leg in straight_legs(wall.plan)]
