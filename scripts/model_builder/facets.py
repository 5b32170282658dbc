"""Prisms as vertices and flat faces."""

from collections.abc import Iterator
from dataclasses import dataclass

import shapely
from shapely import Polygon

from model_builder.members import Face, Warp
from model_builder.prisms import Prism

Vertex = tuple[float, float, float]


@dataclass(frozen=True)
class Facets:
    vertices: list[Vertex]
    faces: list[Face]  # Looking outwards.


def rings(plan: Polygon) -> list[list[tuple[float, float]]]:
    """The outline anticlockwise, then the holes clockwise, each without its closing point."""
    return [list(ring.coords)[:-1] for ring in shapely.get_rings(shapely.orient_polygons(plan))]


def _ends(plan: Polygon, index: dict[tuple[float, float], int], in_triangles: bool) -> Iterator[Face]:
    pieces = shapely.get_parts(shapely.constrained_delaunay_triangles(plan)) if in_triangles else [plan]
    for piece in pieces:
        loops = [[index[point] for point in ring] for ring in rings(piece)]
        yield [[loop[0], *loop[:0:-1]] for loop in loops]
        yield [[number + len(index) for number in loop] for loop in loops]


def facets(prism: Prism, origin: Vertex, warp: Warp | None, in_triangles: bool) -> Facets:
    """Whole faces come as the bottom, the top and then the sides."""
    outlines = rings(prism.plan)
    points = list(dict.fromkeys(point for ring in outlines for point in ring))
    index, above = {point: number for number, point in enumerate(points)}, len(points)
    faces = list(_ends(prism.plan, index, in_triangles))
    for ring in outlines:
        for start, end in zip(ring, ring[1:] + ring[:1], strict=True):
            a, b = index[start], index[end]
            side = [a, b, b + above, a + above]
            faces += [[side[:3]], [[a, *side[2:]]]] if in_triangles else [[side]]
    x0, y0, z0 = origin
    vertices = [warp(x, y, z) if warp else (x, y, z) for z in (prism.bottom, prism.top) for x, y in points]
    return Facets([(x - x0, y - y0, z - z0) for x, y, z in vertices], faces)
