"""Sections and shadows of meshes. Where the solids of a mesh overlap, they are those of the union."""

import numpy as np
import shapely
from shapely import Geometry

from ifcslab.arrays import Floats, Ints
from ifcslab.elements import Mesh
from ifcslab.structure import triangles
from ifcslab.structure.plan import fused, grown, mended, shrunk

_CRACK = 0.002
_HAIRLINE = 2e-4
_GRID = 1e-6


def crossings(points: Floats, faces: Ints, level: float) -> Floats:
    """Where each face that passes a level does so, as (faces, 2, 2): anticlockwise round a solid that faces out."""
    above = (points[:, 2] > level)[faces]
    following = above[:, triangles.NEXT]
    (face, down), (_face, up) = np.nonzero(above & ~following), np.nonzero(following & ~above)
    # Always from the lower end, so that the two faces on an edge get the very same point.
    low = points[faces[face[:, None], np.column_stack([triangles.NEXT[down], up])]]
    high = points[faces[face[:, None], np.column_stack([down, triangles.NEXT[up]])]]
    return low[..., :2] + (high - low)[..., :2] * ((level - low[..., 2:]) / (high - low)[..., 2:])


def signed_area(segments: Floats) -> float:
    """Of closed loops. What they wrap twice counts twice."""
    local = segments - segments[:1, :1]
    return float(local[:, 0, 0] @ local[:, 1, 1] - local[:, 0, 1] @ local[:, 1, 0]) / 2


def _is_wrapped(segments: Floats, x: float, y: float) -> bool:
    (x0, y0), (x1, y1) = (segments - (x, y)).transpose(1, 2, 0)
    side = x0 * y1 - x1 * y0
    return np.count_nonzero((y0 <= 0) & (y1 > 0) & (side > 0)) != np.count_nonzero((y0 > 0) & (y1 <= 0) & (side < 0))


def wrapped(segments: Floats) -> Geometry:
    """All that closed, directed loops wind round."""
    if not len(segments):
        return shapely.Polygon()
    loops = shapely.line_merge(shapely.multilinestrings(segments), directed=True)
    if loops.is_simple:
        region = shapely.build_area(loops)
        if abs(region.area - abs(signed_area(segments))) < 1e-7 * region.area and region.is_valid:
            return region
    cells = shapely.get_parts(shapely.polygonize([shapely.union_all(loops, grid_size=_GRID)]))
    # A cell may trail a sliver that the grid made, in which a point says nothing about the rest of it.
    cores = grown(cells, -3 * _GRID)
    probes = shapely.point_on_surface(np.where(shapely.is_empty(cores), cells, cores))
    inside = [_is_wrapped(segments, x, y) for x, y in shapely.get_coordinates(probes)]
    return shapely.union_all(mended(cells[inside])) if any(inside) else shapely.Polygon()


def _enclosed(segments: Floats) -> Geometry:
    """What lies within an odd number of outlines, whose direction means nothing."""
    lines = shapely.union_all(shapely.linestrings(segments), grid_size=1e-5)
    section = shapely.build_area(lines)
    if section.is_empty:
        # Faces that do not quite meet leave the outline open; thickened, it closes.
        rings = shapely.get_rings(shapely.get_parts(grown(lines, _CRACK)))
        section = shrunk(shapely.union_all(shapely.polygons(rings)), _CRACK) if len(rings) else section
    return section


def tidied(region: Geometry, gap: float = _HAIRLINE) -> Geometry:
    """Without needless vertices, or cracks up to `gap` wide. A region too thin to bear that is left alone."""
    if region.area < 2 * _HAIRLINE * region.length:
        return region
    simple = mended(region.simplify(_HAIRLINE))
    return fused([simple], gap) if shapely.minimum_clearance(simple) < gap else simple


def cut(points: Floats, faces: Ints, level: float) -> Geometry:
    """Section of a mesh where the third coordinate equals `level`. An open or disordered mesh gets a best guess."""
    segments = crossings(points, faces, level)
    starts, ends = np.sort(segments[..., 0].T + 1j * segments[..., 1].T)
    return tidied(wrapped(segments) if (starts == ends).all() else _enclosed(segments))


def shadow(mesh: Mesh) -> Geometry:
    """The plan of a closed mesh: what the outlines of its upward faces wind round."""
    normals = triangles.normals(mesh.vertices[mesh.faces])
    sides = triangles.half_edges(mesh.faces[normals[:, 2] > 1e-6 * np.abs(normals).sum(axis=1)])
    numbers = triangles.edge_numbers(sides)
    # Two faces side by side run their common edge both ways, and it drops out.
    net = np.bincount(numbers, np.sign(sides[:, 1] - sides[:, 0])).astype(int)
    edges = np.sort(sides[np.unique(numbers, return_index=True)[1]], axis=1)
    outline = np.where(net[:, None] < 0, edges[:, ::-1], edges).repeat(np.abs(net), axis=0)
    return tidied(wrapped(mesh.vertices[outline][..., :2]), gap=1e-3)
