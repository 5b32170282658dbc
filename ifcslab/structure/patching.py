"""Ways to close an open surface. Each gives new faces on the same points."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np
import shapely
from scipy.spatial import KDTree

from ifcslab.arrays import Floats, Ints
from ifcslab.structure import triangles

_PLANAR = 2e-4  # m
# A surface with more of either is a heap of loose faces, and the search among them would have no end.
_MOST_LOOPS, _MOST_FREE_EDGES = 300, 4000


def _rim(faces: Ints) -> Ints:
    """Positions of the half edges that are left over when those of each edge are paired, one for each edge."""
    numbers = triangles.edge_numbers(triangles.half_edges(faces))
    _numbers, first, counts = np.unique(numbers, return_index=True, return_counts=True)
    return first[counts % 2 == 1]


def _proper(faces: Ints) -> Ints:
    return faces[(faces != faces[:, triangles.NEXT]).all(axis=1)]


def welded(points: Floats, faces: Ints, within: float) -> Ints:
    """With near vertices of the rim made one, and without the faces that this collapses."""
    loose = np.unique(triangles.half_edges(faces)[_rim(faces)])
    if not len(loose):
        return _proper(faces)
    near = KDTree(points[loose]).query_pairs(within, output_type="ndarray")
    stands_for = triangles.linked(len(points), loose[near])
    return _proper(stands_for[faces])


def _stops_on(points: Floats, sides: Ints, within: float) -> dict[int, list[int]]:
    """For each side that has any, the ends of other sides that lie on it, in order."""
    loose = np.unique(sides)
    near = shapely.STRtree(shapely.points(points[loose, :2]))
    ends = points[sides][..., :2]
    side, stop = near.query(shapely.box(*(ends.min(axis=1) - within).T, *(ends.max(axis=1) + within).T))
    stop = loose[stop]
    along, offset = points[sides[side, 1]] - points[sides[side, 0]], points[stop] - points[sides[side, 0]]
    share = (along * offset).sum(axis=1) / np.maximum((along**2).sum(axis=1), 1e-30)
    is_on = (share > 0) & (share < 1) & (np.linalg.norm(offset - share[:, None] * along, axis=1) < within)
    is_on &= (stop[:, None] != sides[side]).all(axis=1)
    stops: dict[int, list[int]] = {}
    for position in np.flatnonzero(is_on)[np.argsort(share[is_on], kind="stable")]:
        stops.setdefault(int(side[position]), []).append(int(stop[position]))
    return stops


def without_t_junctions(points: Floats, faces: Ints, within: float) -> Ints:
    """With each face split where a vertex of the rim lies on its side. The faces keep their order."""
    for _side in range(3):
        rim = _rim(faces)
        stops = _stops_on(points, triangles.half_edges(faces)[rim], within) if 0 < len(rim) <= _MOST_FREE_EDGES else {}
        if not stops:
            break
        pieces = [[face] for face in faces.tolist()]
        for position, vertices in stops.items():
            face, side = divmod(int(rim[position]), 3)
            start, end, apex = np.roll(faces[face], -side).tolist()
            if len(pieces[face]) == 1:
                pieces[face] = [[a, b, apex] for a, b in pairwise([start, *vertices, end])]
        faces = _proper(np.array([piece for own in pieces for piece in own]))
    return faces


def without_doubles(faces: Ints) -> Ints:
    return faces[np.sort(np.unique(np.sort(faces, axis=1), axis=0, return_index=True)[1])]


def _cap(points: Floats, sides: Ints, plane: tuple[Floats, Floats]) -> Ints | None:
    """Triangles that fill loops in one plane, a loop within another being a hole. None if the loops cross."""
    vertices = np.unique(sides)
    flat = (points[vertices] - plane[0]) @ plane[1][:2].T
    lines = shapely.multilinestrings(flat[np.searchsorted(vertices, sides)])
    region = shapely.build_area(lines)
    if region.is_empty or not region.is_valid:
        return None
    pieces = shapely.get_parts(shapely.constrained_delaunay_triangles(region))
    corners = shapely.get_coordinates(pieces).reshape(-1, 4, 2)[:, :3]
    return vertices[KDTree(flat).query(corners)[1]]


def _caps(points: Floats, faces: Ints) -> Iterator[tuple[Ints, bool]]:
    """A cap for the free edges in each plane, turned like the faces round it, and whether it is flush with them."""
    sides = triangles.half_edges(faces)
    numbers = triangles.edge_numbers(sides)
    free = np.flatnonzero(np.bincount(numbers)[numbers] == 1)
    loops = [free[own] for own in triangles.members_of(triangles.linked(len(points), sides[free])[sides[free, 0]])]
    waiting = sorted(loops, key=lambda loop: -np.ptp(points[sides[loop].ravel()], axis=0).sum())[:_MOST_LOOPS]
    while waiting:
        middle, axes = plane = triangles.plane_of(points[np.unique(sides[waiting[0]])])
        is_off = np.abs((points - middle) @ axes[2]) > _PLANAR
        if is_off[sides[waiting[0]]].any():
            waiting.pop(0)
            continue
        level = [loop for loop in waiting if not is_off[sides[loop]].any()]
        waiting = [loop for loop in waiting if is_off[sides[loop]].any()]
        rim = sides[np.concatenate(level)]
        if (cap := _cap(points, rim, plane)) is not None:
            given = set(map(tuple, rim.tolist()))
            clashes = sum(((a, b) in given) - ((b, a) in given) for a, b in triangles.half_edges(cap).tolist())
            yield cap[:, ::-1] if clashes > 0 else cap, any(not is_off[faces[loop // 3]].any() for loop in level)


def capped(points: Floats, faces: Ints) -> Ints:
    """With the holes filled whose rims lie in a plane, so that there is only one way to fill them."""
    caps = list(_caps(points, faces))
    # Windows in two faces may be the two ends of a shaft whose lining is missing.
    if sum(is_flush for _cap, is_flush in caps) > 1:
        caps = [(cap, is_flush) for cap, is_flush in caps if not is_flush]
    return np.concatenate([faces, *(cap for cap, _is_flush in caps)])


def capped_along(points: Floats, faces: Ints, surface: Ints) -> Ints:
    """With only those holes filled that the faces of `surface` cover already."""
    corners = points[surface]
    normals = triangles.normals(corners)
    sizes = np.linalg.norm(normals, axis=1)

    def is_covered(point: Floats) -> bool:
        is_level = np.abs(((point - corners[:, 0]) * normals).sum(axis=1)) < _PLANAR * sizes
        return bool((is_level & triangles.contain(corners, normals, point)).any())

    caps = (cap for cap, _is_flush in _caps(points, faces) if all(map(is_covered, points[cap].mean(axis=1))))
    return np.concatenate([faces, *caps])
