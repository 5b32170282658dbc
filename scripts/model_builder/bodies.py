"""Prisms as IFC geometry: extrusions, or closed meshes."""

from collections.abc import Sequence
from math import cos, radians, sin

import ifcopenshell
import shapely
from ifcopenshell import entity_instance as Entity  # noqa: N812
from shapely import Polygon

from model_builder.members import Element, Warp
from model_builder.prisms import Prism

Vertex = tuple[float, float, float]


class Bodies:
    """Writes points and solids in the file's unit."""

    def __init__(self, file: ifcopenshell.file, metres_per_unit: float) -> None:
        self._file = file
        self._new = file.create_entity
        self._metres_per_unit = metres_per_unit
        self._up = self._new("IfcDirection", (0.0, 0.0, 1.0))

    def length(self, metres: float) -> float:
        return round(round(float(metres), 7) / self._metres_per_unit, 7) + 0.0

    def point(self, *metres: float) -> Entity:
        return self._new("IfcCartesianPoint", tuple(map(self.length, metres)))

    def frame(self, at: Vertex, angle_deg: float = 0) -> Entity:
        if not angle_deg:
            return self._new("IfcAxis2Placement3D", self.point(*at))
        x_axis = (round(cos(radians(angle_deg)), 12), round(sin(radians(angle_deg)), 12), 0.0)
        return self._new("IfcAxis2Placement3D", self.point(*at), self._up, self._new("IfcDirection", x_axis))

    def body(self, element: Element, origin: Vertex, tessellated: bool) -> tuple[str, list[Entity]]:
        """The representation type and the items of an element that is placed at `origin`."""
        warp = element.member.data.get("warp")
        if not tessellated and not warp:
            return "SweptSolid", [self._extrusion(element, prism, origin) for prism in element.prisms]
        meshes = [_mesh(prism, origin, warp) for prism in element.prisms]
        if self._file.schema == "IFC2X3":
            return "Brep", [self._brep(*mesh) for mesh in meshes]
        return "Tessellation", [self._face_set(*mesh) for mesh in meshes]

    def _extrusion(self, element: Element, prism: Prism, origin: Vertex) -> Entity:
        member = element.member
        if member.diameter and prism.plan is member.solid.plan:
            centre = member.solid.plan.centroid
            position = self._new("IfcAxis2Placement2D", self.point(centre.x - origin[0], centre.y - origin[1]))
            profile = self._new("IfcCircleProfileDef", "AREA", None, position, self.length(member.diameter / 2))
        else:
            profile = self._profile(prism.plan, origin)
        base = self.frame((0, 0, prism.bottom - origin[2]))
        return self._new("IfcExtrudedAreaSolid", profile, base, self._up, self.length(prism.top - prism.bottom))

    def _profile(self, plan: Polygon, origin: Vertex) -> Entity:
        curves = []
        for ring in _rings(plan):
            points = [self.point(x - origin[0], y - origin[1]) for x, y in ring]
            curves.append(self._new("IfcPolyline", [*points, points[0]]))
        if len(curves) == 1:
            return self._new("IfcArbitraryClosedProfileDef", "AREA", None, curves[0])
        return self._new("IfcArbitraryProfileDefWithVoids", "AREA", None, curves[0], curves[1:])

    def _face_set(self, vertices: Sequence[Vertex], triangles: Sequence[Sequence[int]]) -> Entity:
        points = self._new("IfcCartesianPointList3D", [tuple(map(self.length, vertex)) for vertex in vertices])
        indices = [[index + 1 for index in triangle] for triangle in triangles]
        return self._new("IfcTriangulatedFaceSet", Coordinates=points, Closed=True, CoordIndex=indices)

    def _brep(self, vertices: Sequence[Vertex], triangles: Sequence[Sequence[int]]) -> Entity:
        points = [self.point(*vertex) for vertex in vertices]
        loops = [self._new("IfcPolyLoop", [points[index] for index in triangle]) for triangle in triangles]
        faces = [self._new("IfcFace", [self._new("IfcFaceOuterBound", loop, True)]) for loop in loops]
        return self._new("IfcFacetedBrep", self._new("IfcClosedShell", faces))


def _rings(plan: Polygon) -> list[list[tuple[float, float]]]:
    """The outline anticlockwise, then the holes clockwise, each without its closing point."""
    return [list(ring.coords)[:-1] for ring in shapely.get_rings(shapely.orient_polygons(plan))]


def _mesh(prism: Prism, origin: Vertex, warp: Warp | None) -> tuple[list[Vertex], list[tuple[int, ...]]]:
    """Vertices, and triangles that face outwards."""
    rings = _rings(prism.plan)
    points = [point for ring in rings for point in ring]
    index, above = {point: number for number, point in enumerate(points)}, len(points)
    triangles: list[tuple[int, ...]] = []
    for triangle in shapely.get_parts(shapely.constrained_delaunay_triangles(prism.plan)):
        a, b, c = (index[point] for point in _rings(triangle)[0])
        triangles += [(a, c, b), (a + above, b + above, c + above)]
    for ring in rings:
        for start, end in zip(ring, ring[1:] + ring[:1], strict=True):
            a, b = index[start], index[end]
            triangles += [(a, b, b + above), (a, b + above, a + above)]
    x0, y0, z0 = origin
    vertices = [warp(x, y, z) if warp else (x, y, z) for z in (prism.bottom, prism.top) for x, y in points]
    return [(x - x0, y - y0, z - z0) for x, y, z in vertices], triangles
