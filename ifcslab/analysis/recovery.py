"""Moments at the nodes of a plate, from those of its triangles."""

import numpy as np

from ifcslab.analysis.plate import signed_areas
from ifcslab.arrays import Floats, Ints

_STRAIGHT = 0.98  # Cosine between two sides of the boundary that count as one edge.


def _edge_nodes(xy: Floats, triangles: Ints) -> tuple[Ints, Floats, Floats]:
    """The nodes on a straight stretch of the boundary, with its tangent and the length that each stands for."""
    start, end = triangles.ravel(), triangles[:, [1, 2, 0]].ravel()
    is_outer = ~np.isin(start * len(xy) + end, end * len(xy) + start)
    start, end = start[is_outer], end[is_outer]
    leaving, arriving = np.zeros_like(xy), np.zeros_like(xy)
    leaving[start] = arriving[end] = xy[end] - xy[start]
    lengths = np.hypot(*leaving.T) * np.hypot(*arriving.T)
    is_straight = (np.bincount(start, minlength=len(xy)) == 1) & (
        (leaving * arriving).sum(axis=1) > _STRAIGHT * lengths
    )
    chords = (leaving + arriving)[is_straight]
    return np.flatnonzero(is_straight), chords / np.hypot(*chords.T)[:, None], np.hypot(*chords.T) / 2


def nodal_moments(xy: Floats, triangles: Ints, moments: Floats, forces: Floats, poisson: float) -> Floats:
    """mx, my and mxy as (nodes, 3, cases), from `Plates.moments` and `Plates.corner_forces` of these triangles.

    Inside, a node takes the mean of the triangles round it. On an edge that mean is one-sided and misses the peak
    by 6 % on an ordinary mesh, so the moment across the edge is taken from the nodal reactions instead.
    """
    areas = signed_areas(xy[triangles])
    nodal, reactions = (np.zeros((len(xy), *moments.shape[2:])) for _ in range(2))
    np.add.at(nodal, triangles, moments * areas[:, None, None, None])
    np.add.at(reactions, triangles, forces)
    nodal /= np.maximum(np.bincount(triangles.ravel(), np.repeat(areas, 3), len(xy)), 1e-12)[:, None, None]

    nodes, tangents, lengths = _edge_nodes(xy, triangles)
    tx, ty = tangents.T
    across, along = np.column_stack([ty**2, tx**2, -tx * ty]), np.column_stack([tx**2, ty**2, tx * ty])
    exact = -np.einsum("nk,nkc->nc", tangents, reactions[nodes, 1:]) / lengths[:, None]
    missing = exact - np.einsum("nk,nkc->nc", across * [1, 1, 2], nodal[nodes])
    nodal[nodes] += (across + poisson * along)[:, :, None] * missing[:, None, :]
    return nodal
