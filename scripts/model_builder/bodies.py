"""Prisms as IFC geometry: extrusions, or meshes of any kind."""

from dataclasses import replace
from math import cos, radians, sin

import ifcopenshell
from ifcopenshell import entity_instance as Entity  # noqa: N812
from shapely import Polygon

from model_builder.facets import Facets, Vertex, facets, rings
from model_builder.members import Element
from model_builder.prisms import Prism

# With the RepresentationType of each. "tessellated" is triangles in whatever the schema has for them.
REPRESENTATIONS = {
    "extrusion": "SweptSolid",
    "mapped": "MappedRepresentation",
    "brep": "Brep",
    "tessellated": "Tessellation",
    "polygonal": "Tessellation",
    "shell_surface": "SurfaceModel",
    "face_surface": "SurfaceModel",
}


class Bodies:
    """Writes points and solids in the file's unit."""

    def __init__(self, file: ifcopenshell.file, metres_per_unit: float) -> None:
        self._file = file
        self._new = file.create_entity
        self._metres_per_unit = metres_per_unit
        self._up = self._new("IfcDirection", (0.0, 0.0, 1.0))
        self._maps: dict[object, Entity] = {}

    def length(self, metres: float) -> float:
        return round(round(float(metres), 7) / self._metres_per_unit, 7) + 0.0

    def point(self, *metres: float) -> Entity:
        return self._new("IfcCartesianPoint", tuple(map(self.length, metres)))

    def frame(self, at: Vertex, angle_deg: float = 0) -> Entity:
        if not angle_deg:
            return self._new("IfcAxis2Placement3D", self.point(*at))
        x_axis = (round(cos(radians(angle_deg)), 12), round(sin(radians(angle_deg)), 12), 0.0)
        return self._new("IfcAxis2Placement3D", self.point(*at), self._up, self._new("IfcDirection", x_axis))

    def shape(self, context: Entity, element: Element, origin: Vertex, representation: str) -> Entity:
        """The body of an element that is placed at `origin`."""
        if representation == "mapped":
            kind, items = REPRESENTATIONS["mapped"], [self._mapped(context, element, origin)]
        else:
            kind, items = self.body(element, origin, representation)
        return self._new("IfcShapeRepresentation", context, "Body", kind, items)

    def body(self, element: Element, origin: Vertex, representation: str) -> tuple[str, list[Entity]]:
        """The representation type and the items."""
        warp, spoil = element.member.data.get("warp"), element.member.data.get("spoil")
        if representation == "extrusion":
            if not warp and not spoil:
                return "SweptSolid", [self._extrusion(element, prism, origin) for prism in element.prisms]
            representation = "tessellated" if warp else "brep"
        in_triangles = representation == "tessellated" or warp is not None
        meshes = [facets(prism, origin, warp, in_triangles) for prism in element.prisms]
        if spoil:
            meshes = [replace(mesh, faces=spoil(mesh.faces)) for mesh in meshes]
        if self._file.schema == "IFC2X3" and REPRESENTATIONS[representation] == "Tessellation":
            representation = "brep"
        return REPRESENTATIONS[representation], [self._item(mesh, representation) for mesh in meshes]

    def _mapped(self, context: Entity, element: Element, origin: Vertex) -> Entity:
        """Elements of one shape share one map."""
        meshes = [facets(prism, origin, element.member.data.get("warp"), False) for prism in element.prisms]
        shape = tuple(self.length(value) for mesh in meshes for vertex in mesh.vertices for value in vertex)
        key = shape, element.member.data.get("spoil")
        if key not in self._maps:
            source = self.shape(context, element, origin, "extrusion")
            self._maps[key] = self._new("IfcRepresentationMap", self.frame((0, 0, 0)), source)
        target = self._new("IfcCartesianTransformationOperator3D", LocalOrigin=self.point(0, 0, 0))
        return self._new("IfcMappedItem", self._maps[key], target)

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
        for ring in rings(plan):
            points = [self.point(x - origin[0], y - origin[1]) for x, y in ring]
            curves.append(self._new("IfcPolyline", [*points, points[0]]))
        if len(curves) == 1:
            return self._new("IfcArbitraryClosedProfileDef", "AREA", None, curves[0])
        return self._new("IfcArbitraryProfileDefWithVoids", "AREA", None, curves[0], curves[1:])

    def _item(self, mesh: Facets, representation: str) -> Entity:
        if REPRESENTATIONS[representation] == "Tessellation":
            return self._face_set(mesh, in_triangles=representation == "tessellated")
        faces = self._faces(mesh)
        if representation == "brep":
            return self._new("IfcFacetedBrep", self._new("IfcClosedShell", faces))
        if representation == "shell_surface":
            return self._new("IfcShellBasedSurfaceModel", [self._new("IfcOpenShell", faces)])
        return self._new("IfcFaceBasedSurfaceModel", [self._new("IfcConnectedFaceSet", faces)])

    def _face_set(self, mesh: Facets, in_triangles: bool) -> Entity:
        points = self._new("IfcCartesianPointList3D", [tuple(map(self.length, vertex)) for vertex in mesh.vertices])
        loops = [[[index + 1 for index in loop] for loop in face] for face in mesh.faces]
        if in_triangles:
            triangles = [outline for (outline,) in loops]
            return self._new("IfcTriangulatedFaceSet", Coordinates=points, Closed=True, CoordIndex=triangles)
        faces = [
            self._new("IfcIndexedPolygonalFaceWithVoids", outline, holes)
            if holes
            else self._new("IfcIndexedPolygonalFace", outline)
            for outline, *holes in loops
        ]
        return self._new("IfcPolygonalFaceSet", Coordinates=points, Closed=True, Faces=faces)

    def _faces(self, mesh: Facets) -> list[Entity]:
        points = [self.point(*vertex) for vertex in mesh.vertices]
        loops = [[self._new("IfcPolyLoop", [points[index] for index in loop]) for loop in face] for face in mesh.faces]
        faces = []
        for outline, *holes in loops:
            inner = [self._new("IfcFaceBound", hole, True) for hole in holes]
            faces.append(self._new("IfcFace", [self._new("IfcFaceOuterBound", outline, True), *inner]))
        return faces
