"""What can be measured on a mesh before knowing what it is."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import compress, pairwise
from typing import Literal

import numpy as np
import shapely
from scipy.spatial import ConvexHull, QhullError
from shapely import Geometry

from ifcslab.arrays import Floats
from ifcslab.elements import Mesh
from ifcslab.structure import overlaps, triangles
from ifcslab.structure.layers import Layer, Pile
from ifcslab.structure.plan import fused
from ifcslab.structure.repair import closed
from ifcslab.structure.shells import THINNEST
from ifcslab.structure.slicing import crossings, cut, shadow, signed_area, tidied, wrapped

__all__ = ["Layer", "Solid", "cut", "measure", "prismatic_stretches", "shared_volume"]

_MOST_CUTS = 24
_MOST_LOOSE_FACES = 400  # Sections of more, crossing at random, take minutes to trace.
_NEGLIGIBLE = 1e-3  # m³
_TANGLED = 0.01  # Of the area of the sections.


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

    @cached_property
    def blur(self) -> float:
        """How far in height its layers may stray from its faces. Nil if those are all level or plumb."""
        corners = self.mesh.vertices[self.mesh.faces]
        rises = np.ptp(corners[triangles.slope(corners), :, 2], axis=1)
        return min(float(rises.max(initial=0.0)), max(layer.height for layer in self.layers)) / 2

    def levels_at(self, point: Floats) -> tuple[float, float]:
        """Its lowest and highest level over a point of its plan."""
        corners = self.mesh.vertices[self.mesh.faces]
        normals = triangles.normals(corners)
        is_over = shapely.dwithin(shapely.polygons(corners[..., :2]), shapely.Point(point), 1e-6)
        is_over &= np.abs(normals[:, 2]) > 0.1 * np.linalg.norm(normals, axis=1)
        first, normals = corners[is_over, 0], normals[is_over]
        levels = first[:, 2] - ((point - first[:, :2]) * normals[:, :2]).sum(axis=1) / normals[:, 2]
        return (float(levels.min()), float(levels.max())) if len(levels) else (self.z0, self.z1)

    def plan_between(self, low: float, high: float) -> Geometry:
        """Roughly where it lies between two levels, as a flight does at one floor."""
        if low <= self.z0 and high >= self.z1:
            return self.footprint
        points, faces = self.mesh.vertices, self.mesh.faces
        within = points[(points[:, 2] >= low) & (points[:, 2] <= high), :2]
        corners = np.concatenate([within, *(crossings(points, faces, level).reshape(-1, 2) for level in (low, high))])
        return shapely.multipoints(corners).convex_hull.intersection(self.footprint)


def prismatic_stretches(coordinates: Floats) -> list[tuple[float, float]]:
    """The intervals between a mesh's vertices along one direction; evenly spaced where those are very many."""
    ordered = np.sort(coordinates)
    bounds = ordered[np.concatenate([[True], np.diff(ordered) > 1e-3])]
    if not 2 <= len(bounds) <= _MOST_CUTS + 1:
        bounds = np.linspace(ordered[0], ordered[-1], _MOST_CUTS + 1)
    return list(pairwise(bounds.tolist()))


def _layers(mesh: Mesh) -> tuple[Layer, ...]:
    stretches = prismatic_stretches(mesh.vertices[:, 2])
    layers = (Layer(low, high, cut(mesh.vertices, mesh.faces, (low + high) / 2)) for low, high in stretches)
    return tuple(layer for layer in layers if layer.plan.area > 0)


def _is_tangled(mesh: Mesh, z0: float, z1: float) -> bool:
    """Whether a shell passes through itself, so that its signed volume is not what it holds."""
    sections = [crossings(mesh.vertices, mesh.faces, z0 + share * (z1 - z0)) for share in (0.11, 0.53, 0.89)]
    filled = sum(wrapped(segments).area for segments in sections)
    return abs(filled - sum(map(signed_area, sections))) > _TANGLED * filled


def _extent(mesh: Mesh) -> tuple[Geometry, float, float]:
    hull = shapely.convex_hull(shapely.linestrings(mesh.vertices[:, :2]))
    return hull, float(mesh.vertices[:, 2].min()), float(mesh.vertices[:, 2].max())


def _hopeless(mesh: Mesh) -> Solid | None:
    """The room that a mesh takes up, for want of knowing what it encloses."""
    hull, z0, z1 = _extent(mesh)
    try:
        wrapping = ConvexHull(mesh.vertices - mesh.vertices[0])
    except QhullError:
        return None
    if wrapping.volume < THINNEST * wrapping.area / 2:
        return None
    layers = _layers(mesh) if len(mesh.faces) <= _MOST_LOOSE_FACES else ()
    sections = fused((layer.plan for layer in layers), gap=1e-3)
    # Its sections tell where it lies only if they close at every level and take in every vertex.
    is_whole = sum(layer.height for layer in layers) > 0.99 * (z1 - z0)
    if is_whole and shapely.dwithin(sections, shapely.points(mesh.vertices[:, :2]), 1e-3).all():
        return Solid(mesh, min(float(wrapping.volume), sections.area * (z1 - z0)), sections, layers, z0, z1, "hopeless")
    return Solid(mesh, float(wrapping.volume), hull, (Layer(z0, z1, hull),), z0, z1, "hopeless")


def measure(mesh: Mesh) -> Solid | None:
    """None for a mesh that is flat. Solids that overlap within the mesh count once."""
    sound = closed(mesh)
    if sound is None:
        return _hopeless(mesh)
    mesh, (hull, z0, z1) = sound.mesh, _extent(sound.mesh)
    if z1 - z0 < THINNEST or hull.area <= THINNEST * hull.length / 2:
        return None
    volume = overlaps.union_volume(mesh) if sound.may_overlap else triangles.signed_volume(mesh.vertices[mesh.faces])
    layers: tuple[Layer, ...]
    if abs(hull.area * (z1 - z0) - volume) < 2e-4 * volume:
        footprint = tidied(hull, gap=0.0)
        layers = (Layer(z0, z1, footprint),)
    else:
        footprint, layers = shadow(mesh), _layers(mesh)
        is_empty = not layers or not footprint.area or volume < THINNEST * footprint.area
        if is_empty or (not sound.may_overlap and _is_tangled(mesh, z0, z1)):
            return _hopeless(mesh)
    return Solid(mesh, volume, footprint, layers, z0, z1, "repaired" if sound.was_repaired else "none")


def shared_volume(solid: Solid, others: Sequence[Solid]) -> float:
    """How much of a solid lies within any of the others. Exact, unless layers give it within a negligible volume."""
    others = [other for other in others if min(solid.z1, other.z1) - max(solid.z0, other.z0) > THINNEST]
    if not others:
        return 0.0
    common = shapely.area(shapely.intersection(solid.footprint, [other.footprint for other in others]))
    doubt = sum(
        min(area * (min(solid.z1, other.z1) - max(solid.z0, other.z0)), area * (solid.blur + other.blur), other.volume)
        for area, other in zip(common.tolist(), others, strict=True)
    )
    is_known = all(each.mending != "hopeless" for each in [solid, *others])
    if is_known and min(doubt, solid.volume) > _NEGLIGIBLE + 0.005 * solid.volume:
        return overlaps.shared_volume(solid.mesh, [other.mesh for other in others])
    return Pile([layer for other in compress(others, common) for layer in other.layers]).hidden_volume(solid.layers)
