"""Tiny IFC files, written entity by entity so that a test can make them as odd as it needs."""

import math
import uuid

import ifcopenshell
import ifcopenshell.guid
import numpy as np

from ifcslab.ifc.opening import open_model
from ifcslab.ifc.reading import read_model
from ifcslab.project import Project
from ifcslab.rulebook import load_rulebook

SCHEMAS = ("IFC2X3", "IFC4", "IFC4X3")
METRES = {"m": 1.0, "cm": 0.01, "mm": 0.001, "foot": 0.3048, "inch": 0.0254}
_PREFIXES = {"m": None, "cm": "CENTI", "mm": "MILLI"}
_TYPES = {bool: "IfcBoolean", int: "IfcInteger", float: "IfcReal", str: "IfcLabel"}


class Tiny:
    """A project with one storey. Sizes are given in metres, whatever the file's unit."""

    def __init__(self, schema="IFC4", unit="m", site=(0, 0, 0), turn_deg=0):
        self.file = ifcopenshell.file(schema=schema)
        self.new = self.file.create_entity
        self._metres, self._roots = METRES[unit], 0
        self.history = self._history()
        self._context = self.new("IfcGeometricRepresentationContext", None, "Model", 3, 1e-5, self.axes())
        self._units = self.new("IfcUnitAssignment", [self._length_unit(unit)])
        project = self.root("IfcProject", Name="P", RepresentationContexts=[self._context], UnitsInContext=self._units)
        self._place = self.new("IfcLocalPlacement", None, self.axes(site, turn_deg))
        building = self.root("IfcBuilding", ObjectPlacement=self._place, CompositionType="ELEMENT")
        self.storey = self.root("IfcBuildingStorey", Name="Térreo", CompositionType="ELEMENT")
        self.aggregate(project, building)
        self.aggregate(building, self.storey)

    def _history(self):
        maker = self.new("IfcOrganization", Name="Maker")
        user = self.new("IfcPersonAndOrganization", self.new("IfcPerson", FamilyName="Silva"), maker)
        application = self.new("IfcApplication", maker, "1", "Modeller", "Modeller")
        return self.new("IfcOwnerHistory", user, application, ChangeAction="NOCHANGE", CreationDate=1_700_000_000)

    def _length_unit(self, unit):
        if unit in _PREFIXES:
            return self.si_unit("LENGTHUNIT", "METRE", _PREFIXES[unit])
        return self.converted_unit("LENGTHUNIT", unit, METRES[unit], self.si_unit("LENGTHUNIT", "METRE"))

    def si_unit(self, unit_type, name, prefix=None):
        return self.new("IfcSIUnit", UnitType=unit_type, Prefix=prefix, Name=name)

    def converted_unit(self, unit_type, name, factor, base):
        dimensions = self.new("IfcDimensionalExponents", 1, 0, 0, 0, 0, 0, 0)
        measure = self.new("IfcMeasureWithUnit", self.new("IfcRatioMeasure", factor), base)
        return self.new("IfcConversionBasedUnit", dimensions, unit_type, name, measure)

    def kilonewton_unit(self, unit_type, metre_exponent):
        force, length = self.si_unit("FORCEUNIT", "NEWTON", "KILO"), self.si_unit("LENGTHUNIT", "METRE")
        parts = [self.new("IfcDerivedUnitElement", force, 1), self.new("IfcDerivedUnitElement", length, metre_exponent)]
        return self.new("IfcDerivedUnit", parts, unit_type)

    def declare(self, *units):
        self._units.Units = [*self._units.Units, *units]

    def root(self, ifc_class, **attributes):
        self._roots += 1
        global_id = ifcopenshell.guid.compress(uuid.UUID(int=self._roots).hex)
        return self.new(ifc_class, GlobalId=global_id, OwnerHistory=self.history, **attributes)

    def point(self, *metres):
        return self.new("IfcCartesianPoint", [value / self._metres for value in metres])

    def axes(self, at=(0, 0, 0), turn_deg=0):
        turn = math.radians(turn_deg)
        up, along = (self.new("IfcDirection", way) for way in ((0.0, 0.0, 1.0), (math.cos(turn), math.sin(turn), 0.0)))
        return self.new("IfcAxis2Placement3D", self.point(*at), up, along)

    def shape(self, item, identifier="Body", kind="SweptSolid"):
        body = self.new("IfcShapeRepresentation", self._context, identifier, kind, [item])
        return self.new("IfcProductDefinitionShape", Representations=[body])

    def _extruded(self, profile, height):
        up = self.new("IfcDirection", (0.0, 0.0, 1.0))
        return self.shape(self.new("IfcExtrudedAreaSolid", profile, self.axes(), up, height / self._metres))

    def box(self, x=4.0, y=5.0, z=0.12, corner=(0, 0)):
        """With `corner` in the profile's own coordinates, as some exporters place their solids."""
        corners = [self.point(corner[0] + dx, corner[1] + dy) for dx, dy in ((0, 0), (x, 0), (x, y), (0, y))]
        outline = self.new("IfcPolyline", [*corners, corners[0]])
        return self._extruded(self.new("IfcArbitraryClosedProfileDef", "AREA", None, outline), z)

    def cylinder(self, diameter, height):
        centre = self.new("IfcAxis2Placement2D", self.point(0, 0))
        return self._extruded(
            self.new("IfcCircleProfileDef", "AREA", None, centre, diameter / 2 / self._metres), height
        )

    def product(self, ifc_class, shape, at=(0, 0, 0), **attributes):
        placement = self.new("IfcLocalPlacement", self._place, self.axes(at))
        return self.root(ifc_class, ObjectPlacement=placement, Representation=shape, **attributes)

    def element(self, ifc_class="IfcSlab", name="L1", shape="box", at=(0, 0, 0), **attributes):
        element = self.product(ifc_class, self.box() if shape == "box" else shape, at, Name=name, **attributes)
        self.root("IfcRelContainedInSpatialStructure", RelatedElements=[element], RelatingStructure=self.storey)
        return element

    def cut(self, element, shape, at):
        opening = self.product("IfcOpeningElement", shape, at)
        self.root("IfcRelVoidsElement", RelatingBuildingElement=element, RelatedOpeningElement=opening)

    def aggregate(self, whole, *parts):
        self.root("IfcRelAggregates", RelatingObject=whole, RelatedObjects=parts)

    def typed(self, element, name="Type", predefined="NOTDEFINED"):
        element_type = self.root(f"{element.is_a()}Type", Name=name, PredefinedType=predefined)
        self.root("IfcRelDefinesByType", RelatedObjects=[element], RelatingType=element_type)
        return element_type

    def properties(self, values):
        """A value is a Python one, an IFC type with its value, or None."""
        typed = {name: (_TYPES[type(v)], v) if type(v) in _TYPES else v for name, v in values.items()}
        return [self.new("IfcPropertySingleValue", name, None, v and self.new(*v)) for name, v in typed.items()]

    def pset(self, owner, name, values):
        definition = self.root("IfcPropertySet", Name=name, HasProperties=self.properties(values))
        if owner.is_a("IfcTypeObject"):
            owner.HasPropertySets = [*(owner.HasPropertySets or ()), definition]
        else:
            self.assign(definition, owner)
        return definition

    def assign(self, definition, *owners):
        return self.root("IfcRelDefinesByProperties", RelatedObjects=owners, RelatingPropertyDefinition=definition)

    def list_set(self, definition):
        """Reopen the file with the set assigned as a list of one, which IfcOpenShell can parse but not create."""
        listed = f",IFCPROPERTYSETDEFINITIONSET((#{definition.id()})));"
        text = self.file.to_string()
        assert text.count(f",#{definition.id()});") == 1
        self.file = ifcopenshell.file.from_string(text.replace(f",#{definition.id()});", listed))

    def made_of(self, owner, material):
        material = self.new("IfcMaterial", material) if isinstance(material, str) else material
        self.root("IfcRelAssociatesMaterial", RelatedObjects=[owner], RelatingMaterial=material)
        return material

    def layered(self, owner, thicknesses, sense="POSITIVE", offset=0.0):
        """With no `sense`, the layer set is assigned with no usage."""
        pairs = [(self.new("IfcMaterial", name), size / self._metres) for name, size in thicknesses.items()]
        layers = self.new("IfcMaterialLayerSet", [self.new("IfcMaterialLayer", *pair) for pair in pairs])
        usage = sense and self.new("IfcMaterialLayerSetUsage", layers, "AXIS3", sense, offset / self._metres)
        self.made_of(owner, usage or layers)
        return layers

    def part(self, material, size, at=(0, 0, 0), ifc_class="IfcBuildingElementPart", name=None):
        part = self.product(ifc_class, self.box(*size), at, Name=name)
        if material:
            self.made_of(part, material)
        return part

    def wedge(self, corners, thickness, at=(0, 0, 0)):
        points = [self.point(*corner) for corner in corners]
        profile = self.new("IfcArbitraryClosedProfileDef", "AREA", None, self.new("IfcPolyline", [*points, points[0]]))
        return self.product("IfcSlab", self._extruded(profile, thickness), at, Name="wedge")

    def quantities(self, owner, name, values, **attributes):
        """Each value is a kind, such as "Volume", and a size in the file's unit."""
        sizes = [self.new(f"IfcQuantity{kind}", key, None, None, size) for key, (kind, size) in values.items()]
        definition = self.root("IfcElementQuantity", Name=name, Quantities=sizes, **attributes)
        self.assign(definition, owner)
        return definition

    def read(self, geometry="ifclite", **project):
        return read_model(open_model(self.file), Project(**project), load_rulebook(), geometry)

    def only(self, **options):
        (element,) = self.read(**options).elements
        return element


def values(element):
    """The strongest value of each key."""
    return {key: value for statement in reversed(element.statements) for key, value in statement.values.items()}


def volume(mesh):
    return np.linalg.det((mesh.vertices - mesh.vertices.mean(axis=0))[mesh.faces]).sum() / 6
