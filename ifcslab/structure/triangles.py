"""Arithmetic on triangles, and on the edges that they share."""

import numpy as np

from ifcslab.arrays import Bools, Floats, Ints

NEXT, LAST = np.array([1, 2, 0]), np.array([2, 0, 1])


def cross(a: Floats, b: Floats) -> Floats:
    """np.cross is slow on so few rows."""
    return a[..., NEXT] * b[..., LAST] - a[..., LAST] * b[..., NEXT]


def normals(corners: Floats) -> Floats:
    """Each is as long as its triangle is large. `corners` is (triangles, 3, 3)."""
    return cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]) / 2


def areas(corners: Floats) -> Floats:
    return np.linalg.norm(normals(corners), axis=1)


def slope(corners: Floats) -> Bools:
    """Which triangles are neither level nor plumb."""
    sizes = np.abs(normals(corners))
    return np.minimum(sizes[:, 2], sizes[:, 0] + sizes[:, 1]) > 1e-4 * sizes.sum(axis=1) + 1e-9


def signed_volume(corners: Floats) -> float:
    """Of a closed surface: positive if it faces outwards."""
    return float((normals(corners) * (corners[:, 0] - corners[0, 0])).sum()) / 3


def plane_of(points: Floats) -> tuple[Floats, Floats]:
    """A point of the plane that fits best, and two directions in it followed by its normal."""
    middle = points.mean(axis=0)
    return middle, np.linalg.eigh((points - middle).T @ (points - middle))[1].T[::-1]


def contain(corners: Floats, normals: Floats, points: Floats) -> Bools:
    """Whether each triangle, seen along its normal, has its point within it or on its edge."""
    rays = corners - points[..., None, :]
    shares = (cross(rays, rays[:, NEXT]) * normals[:, None]).sum(axis=2)
    return shares.min(axis=1) >= -1e-6 * shares.sum(axis=1)


def winding_numbers(corners: Floats, points: Floats) -> Ints:
    """How many times a closed surface wraps each point, by its solid angle (Van Oosterom and Strackee, 1983)."""
    angles = []
    for point in points:
        rays = corners - point
        lengths = np.linalg.norm(rays, axis=2)
        across = (rays[:, 0] * cross(rays[:, 1], rays[:, 2])).sum(axis=1)
        along = lengths.prod(axis=1) + ((rays * rays[:, NEXT]).sum(axis=2) * lengths[:, LAST]).sum(axis=1)
        angles.append(np.arctan2(across, along).sum())
    return np.rint(np.array(angles) / (2 * np.pi)).astype(int)


def half_edges(faces: Ints) -> Ints:
    """Start and end of each side of each face; row `i` belongs to face `i // 3`."""
    return np.column_stack([faces.ravel(), faces[:, NEXT].ravel()])


def edge_numbers(sides: Ints, groups: Ints | None = None) -> Ints:
    """A number shared by the half edges that join the same two vertices, within each group if there are any."""
    keys = np.minimum(*sides.T) * (int(sides.max(initial=0)) + 1) + np.maximum(*sides.T)
    numbers = np.unique(keys, return_inverse=True)[1]
    return numbers if groups is None else np.unique(groups * len(sides) + numbers, return_inverse=True)[1]


def unanswered(sides: Ints, groups: Ints | None = None) -> Bools:
    """The half edges of those edges that are run more often one way than the other. A closed surface has none."""
    numbers = edge_numbers(sides, groups)
    return np.bincount(numbers, np.sign(sides[:, 1] - sides[:, 0]))[numbers] != 0


def turned(faces: Ints, which: Bools) -> Ints:
    return np.where(which[:, None], faces[:, ::-1], faces)


def linked(count: int, pairs: Ints) -> Ints:
    """The lowest index that the pairs join each to. scipy takes ten times as long to set up a graph of one mesh."""
    labels = np.arange(count)
    while len(pairs := (ends := labels[pairs])[ends[:, 0] != ends[:, 1]]):
        np.minimum.at(labels, np.maximum(*pairs.T), np.minimum(*pairs.T))
        while ((further := labels[labels]) != labels).any():
            labels = further
    return labels


def pieces(faces: Ints) -> Ints:
    """A label shared by the faces that hang together, if only by a vertex."""
    return linked(int(faces.max(initial=0)) + 1, half_edges(faces))[faces[:, 0]]


def patches(faces: Ints, groups: Ints | None = None) -> tuple[Ints, Bools]:
    """A label for the faces joined by edges that no third face has, and which to turn so that each patch agrees."""
    sides = half_edges(faces)
    numbers = edge_numbers(sides, None if groups is None else groups.repeat(3))
    order = np.argsort(numbers, kind="stable")
    first, second = order[np.bincount(numbers)[numbers[order]] == 2].reshape(-1, 2).T
    clash = (sides[first, 0] == sides[second, 0]).astype(int)
    # Node 2f is the front of face f and 2f + 1 its back; two faces that clash join front to back.
    links = np.column_stack([2 * (first // 3), 2 * (second // 3) + clash])
    front, back = linked(2 * len(faces), np.concatenate([links, links ^ 1])).reshape(-1, 2).T
    return np.unique(np.minimum(front, back), return_inverse=True)[1], front > back


def members_of(labels: Ints) -> list[Ints]:
    """The positions that have each label."""
    order = np.argsort(labels, kind="stable")
    return np.split(order, np.flatnonzero(np.diff(labels[order])) + 1) if len(labels) else []
