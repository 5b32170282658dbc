"""The volume that solids of any shape have in common, by integrating their sections.

Between two levels at which a vertex lies or an edge pierces a face, the area of a section is a quadratic in the
height, which two Gauss points integrate exactly.
"""

from collections.abc import Callable, Sequence
from itertools import pairwise

import numpy as np
import shapely

from ifcslab.arrays import Floats
from ifcslab.elements import Mesh
from ifcslab.structure import triangles
from ifcslab.structure.slicing import crossings, signed_area, wrapped

_MOST_STRETCHES = 32
_MOST_PAIRS = 30_000  # Of an edge and a face. A mesh that has more is fine enough for its vertices to do.
_GAUSS = (0.5 - 0.5 / 3**0.5, 0.5 + 0.5 / 3**0.5)


def joined(meshes: Sequence[Mesh]) -> Mesh:
    starts = np.cumsum([0, *(len(mesh.vertices) for mesh in meshes[:-1])])
    faces = [mesh.faces + start for mesh, start in zip(meshes, starts, strict=True)]
    return Mesh(np.concatenate([mesh.vertices for mesh in meshes]), np.concatenate(faces))


def _piercings(mesh: Mesh) -> Floats:
    """The levels at which an edge passes through a face."""
    sides, corners = triangles.half_edges(mesh.faces), mesh.vertices[mesh.faces]
    ends = mesh.vertices[sides[sides[:, 0] < sides[:, 1]]]
    if len(ends) * len(corners) > 50 * _MOST_PAIRS:
        return np.zeros(0)
    edge, face = shapely.STRtree(shapely.linestrings(corners[..., :2])).query(shapely.linestrings(ends[..., :2]))
    if len(edge) > _MOST_PAIRS:
        return np.zeros(0)
    normals = triangles.normals(corners)[face]
    before, after = ((ends[edge] - corners[face, :1]) * normals[:, None]).sum(axis=2).T
    passes = np.flatnonzero(before * after < 0)
    ends, corners, normals = ends[edge[passes]], corners[face[passes]], normals[passes]
    hits = ends[:, 0] + (ends[:, 1] - ends[:, 0]) * (before[passes] / (before - after)[passes])[:, None]
    return hits[triangles.contain(corners, normals, hits), 2]


def _bounds(levels: Floats, low: float, high: float) -> Floats:
    ordered = np.sort(levels.clip(low, high))
    return ordered[np.diff(ordered, prepend=-np.inf) > 1e-5]


def _integral(area_at: Callable[[float], float], mesh: Mesh, low: float, high: float) -> float:
    is_plain = not triangles.slope(mesh.vertices[mesh.faces]).any()
    bounds = _bounds(mesh.vertices[:, 2], low, high)
    if not is_plain and len(bounds) <= _MOST_STRETCHES:
        bounds = _bounds(np.concatenate([bounds, _piercings(mesh)]), low, high)
    shares = (0.5,) if is_plain else _GAUSS
    if len(bounds) > _MOST_STRETCHES + 1:
        # Keep the ends of the tallest stretches, and share the rest evenly.
        tallest = np.argsort(np.diff(bounds))[-_MOST_STRETCHES // 4 :]
        bounds = np.unique([*bounds[tallest], *bounds[tallest + 1], *np.linspace(low, high, _MOST_STRETCHES // 2 + 1)])
    return sum(
        area_at(z0 + share * (z1 - z0)) * (z1 - z0) / len(shares)
        for z0, z1 in pairwise(bounds.tolist())
        for share in shares
    )


def union_volume(mesh: Mesh) -> float:
    """Of a closed mesh whose solids may overlap."""

    def counted_again(level: float) -> float:
        segments = crossings(mesh.vertices, mesh.faces, level)
        return signed_area(segments) - wrapped(segments).area

    heights = mesh.vertices[:, 2]
    surplus = _integral(counted_again, mesh, float(heights.min()), float(heights.max()))
    return triangles.signed_volume(mesh.vertices[mesh.faces]) - surplus


def shared_volume(mesh: Mesh, others: Sequence[Mesh]) -> float:
    """How much of a closed mesh lies within any of the others."""
    rest = joined(others)

    def common(level: float) -> float:
        own = wrapped(crossings(mesh.vertices, mesh.faces, level))
        return own.intersection(wrapped(crossings(rest.vertices, rest.faces, level))).area

    low = max(float(each.vertices[:, 2].min()) for each in (mesh, rest))
    high = min(float(each.vertices[:, 2].max()) for each in (mesh, rest))
    return _integral(common, joined([mesh, rest]), low, high) if high > low else 0.0
