"""What can be measured on a mesh before knowing what it is."""

from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

import numpy as np
import shapely
from shapely import Geometry

from ifcslab.arrays import Floats, Ints
from ifcslab.elements import Mesh
from ifcslab.structure.plan import fused, grown, mended, shrunk

_MOST_CUTS = 24
_CRACK = 0.002
_NEXT, _LAST = np.array([1, 2, 0]), np.array([2, 0, 1])
_THINNEST = 0.001


@dataclass(frozen=True)
class Layer:
    z0: float
    z1: float
    plan: Geometry

    @property
    def height(self) -> float:
        return self.z1 - self.z0


@dataclass(frozen=True, eq=False)
class Solid:
    mesh: Mesh
    volume: float
    footprint: Geometry
    layers: tuple[Layer, ...]  # Bottom up. Exact for a solid of level and plumb faces, a staircase for any other.
    z0: float
    z1: float
    mending: Literal["none", "repaired", "hopeless"] = "none"  # If hopeless, the volume is only an upper bound.

    @property
    def is_prism(self) -> bool:
        """Whether it has the same plan from bottom to top."""
        return abs(self.footprint.area * (self.z1 - self.z0) - self.volume) < 0.005 * self.volume

    def plan_between(self, low: float, high: float) -> Geometry:
        """Roughly where it lies between two levels, as a flight does at one floor."""
        if low <= self.z0 and high >= self.z1:
            return self.footprint
        points, faces = self.mesh.vertices, self.mesh.faces
        within = points[(points[:, 2] >= low) & (points[:, 2] <= high), :2]
        corners = np.concatenate([within, _crossings(points, faces, low), _crossings(points, faces, high)])
        return shapely.multipoints(corners).convex_hull.intersection(self.footprint)


def _crossings(points: Floats, faces: Ints, level: float) -> Floats:
    """Where the edges pass a level: two points for each face that does."""
    edges = np.stack([faces, np.roll(faces, -1, axis=1)], axis=-1)
    above = points[:, 2] > level
    ends = edges[above[edges[..., 0]] != above[edges[..., 1]]]
    # Always from the lower end, so that the two faces on an edge get the very same point.
    ends = np.where(above[ends[:, :1]], ends[:, ::-1], ends)
    low, high = points[ends[:, 0]], points[ends[:, 1]]
    return low[:, :2] + (high - low)[:, :2] * ((level - low[:, 2]) / (high[:, 2] - low[:, 2]))[:, None]


def cut(points: Floats, faces: Ints, level: float) -> Geometry:
    """Section of a mesh where the third coordinate equals `level`. The orientation of the faces does not matter."""
    crossings = _crossings(points, faces, level)
    if not len(crossings):
        return shapely.Polygon()
    lines = shapely.union_all(shapely.linestrings(crossings.reshape(-1, 2, 2)), grid_size=1e-5)
    section = shapely.build_area(lines)
    if section.is_empty:
        # Faces that do not quite meet leave the outline open; thickened, it closes.
        rings = shapely.get_rings(shapely.get_parts(grown(lines, _CRACK)))
        section = shrunk(shapely.union_all(shapely.polygons(rings)), _CRACK) if len(rings) else section
    return mended(section.simplify(2e-4))


def prismatic_stretches(coordinates: Floats) -> list[tuple[float, float]]:
    """The intervals between a mesh's vertices along one direction; evenly spaced where those are very many."""
    ordered = np.sort(coordinates)
    bounds = ordered[np.concatenate([[True], np.diff(ordered) > 1e-3])]
    if not 2 <= len(bounds) <= _MOST_CUTS + 1:
        bounds = np.linspace(ordered[0], ordered[-1], _MOST_CUTS + 1)
    return list(pairwise(bounds.tolist()))


def _enclosed_volume(mesh: Mesh) -> float | None:
    """None for a mesh that is open or has a face turned inside out, whose signed volume means nothing."""
    corners = (mesh.vertices - mesh.vertices.mean(axis=0))[mesh.faces]
    a, b = corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]
    normals = a[:, _NEXT] * b[:, _LAST] - a[:, _LAST] * b[:, _NEXT]  # np.cross is slow on so few rows.
    # In a closed mesh the flux of (x, 0, 0), of (0, y, 0) and of (0, 0, z) each give the volume, and a constant none.
    fluxes = (normals * corners.mean(axis=1)).sum(axis=0) / 2
    leaks = np.abs(normals.sum(axis=0)) > 2e-3 * np.abs(normals).sum(axis=0)
    volume = abs(float(fluxes.mean()))
    return None if leaks.any() or np.ptp(fluxes) > 2e-3 * volume else volume


def measure(mesh: Mesh) -> Solid | None:
    """None for a mesh that encloses nothing."""
    z0, z1 = float(mesh.vertices[:, 2].min()), float(mesh.vertices[:, 2].max())
    hull = shapely.convex_hull(shapely.linestrings(mesh.vertices[:, :2])).simplify(2e-4)
    if z1 - z0 < _THINNEST or hull.area <= _THINNEST * hull.length / 2:
        return None
    volume = _enclosed_volume(mesh)
    if volume and abs(hull.area * (z1 - z0) - volume) < 2e-4 * volume:
        return Solid(mesh, volume, hull, (Layer(z0, z1, hull),), z0, z1)
    stretches = prismatic_stretches(mesh.vertices[:, 2])
    layers = [Layer(low, high, cut(mesh.vertices, mesh.faces, (low + high) / 2)) for low, high in stretches]
    layers = [layer for layer in layers if layer.plan.area > 0]
    faces = shapely.polygons(mesh.vertices[mesh.faces][..., :2])
    footprint = fused(faces[shapely.area(faces) > 1e-7], gap=1e-3)
    if not layers or footprint.area < 1e-6:
        return None
    return Solid(
        mesh, volume or sum(layer.plan.area * layer.height for layer in layers), footprint, tuple(layers), z0, z1
    )
