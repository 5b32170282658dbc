"""Meshes made by hand, as lists of polygonal faces, and ways to spoil them."""

import numpy as np
import shapely
from scipy.spatial.transform import Rotation

from ifcslab.elements import Mesh


def prism(plan, z0, z1):
    """Faces of triangles that look outwards: the bottom, the top, then each side."""
    plan = shapely.orient_polygons(plan)
    pieces = shapely.orient_polygons(shapely.get_parts(shapely.constrained_delaunay_triangles(plan)))
    flat = [list(piece.exterior.coords)[:3] for piece in pieces]
    faces = [[[(*point, z0) for point in piece[::-1]] for piece in flat], [[(*p, z1) for p in piece] for piece in flat]]
    for ring in shapely.get_rings(plan):
        for a, b in zip(ring.coords, ring.coords[1:], strict=False):
            faces.append([[(*a, z0), (*b, z0), (*b, z1)], [(*a, z0), (*b, z1), (*a, z1)]])
    return [np.array(face, dtype=float) for face in faces]


def box(x0, y0, z0, x1, y1, z1):
    return prism(shapely.box(x0, y0, x1, y1), z0, z1)


def flipped(faces, which=None):
    return [face[:, ::-1] if which is None or index in which else face for index, face in enumerate(faces)]


def without(faces, *which):
    return [face for index, face in enumerate(faces) if index not in which]


def turned(faces, *degrees):
    matrix = Rotation.from_euler("xyz", degrees, degrees=True).as_matrix()
    return [face @ matrix.T for face in faces]


def mesh(faces, *, weld=True, shuffle=None):
    corners = np.concatenate(faces)
    if shuffle is not None:
        corners = np.random.default_rng(shuffle).permutation(corners)
    points = corners.reshape(-1, 3)
    if not weld:
        return Mesh(points, np.arange(len(points)).reshape(-1, 3))
    vertices, index = np.unique(points.round(9), axis=0, return_inverse=True)
    return Mesh(vertices, index.reshape(-1, 3))
