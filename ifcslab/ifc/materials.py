"""What an element is made of: its structural material, and what else its solid includes."""

from dataclasses import dataclass

import ifcopenshell

from ifcslab.ifc.entities import Entity, entities, entity, text
from ifcslab.ifc.names import Vocabulary
from ifcslab.ifc.properties import PropertyIndex, fold
from ifcslab.ifc.stated import as_number
from ifcslab.project import Material


@dataclass(frozen=True)
class Part:
    name: str
    material: Material | None
    fck_mpa: float | None  # From the material's own properties.
    share: float | None  # A layer's thickness or a constituent's fraction.


@dataclass(frozen=True)
class MakeUp:
    main: Part | None = None
    other_layers: tuple[str, ...] = ()  # Names of the parts that add to the solid but not to the structure.
    names: tuple[str, ...] = ()  # Of the set and of every part.


class Materials:
    def __init__(self, file: ifcopenshell.file, properties: PropertyIndex, vocabulary: Vocabulary) -> None:
        self._vocabulary = vocabulary
        self._strengths = _concrete_strengths(file, properties)
        self._known: dict[int, MakeUp] = {}

    def make_up(self, definition: Entity | None) -> MakeUp:
        """Of whatever an IfcRelAssociatesMaterial points at."""
        if definition is None:
            return MakeUp()
        definition = _used_set(definition)
        if definition.id() not in self._known:
            self._known[definition.id()] = self._read(definition)
        return self._known[definition.id()]

    def _read(self, definition: Entity) -> MakeUp:
        parts = [self._part(material, share) for material, share in _constituents(definition)]
        # A membrane or a deck drawn with no thickness adds nothing to the solid, nor do the bars inside it.
        solid = [part for part in parts if part.share != 0 and not self._vocabulary.is_reinforcement(part.name)]
        main = max(solid or parts, key=_structural_rank, default=None)
        others = [part.name for part in solid if main and part.name != main.name]
        set_name = text(definition.LayerSetName) if definition.is_a("IfcMaterialLayerSet") else None
        names = (set_name, *(part.name for part in parts))
        return MakeUp(main, tuple(dict.fromkeys(others)), tuple(name for name in names if name))

    def _part(self, material: Entity | None, share: object) -> Part:
        share = share if isinstance(share, int | float) else None
        if material is None:
            return Part("", None, None, share)
        name, fck_mpa = text(material.Name) or "", self._strengths.get(material.id())
        kind = self._vocabulary.material(name, of_material=True)
        return Part(name, kind or ("concrete" if fck_mpa else None), fck_mpa, share)


def _structural_rank(part: Part) -> tuple[bool, bool, float]:
    """A known structural material, before an unknown one, before a finish; then the thickest; then the first."""
    return part.material != "other", part.material is not None, part.share or 0


def _used_set(definition: Entity) -> Entity:
    if definition.is_a("IfcMaterialLayerSetUsage"):
        return definition.ForLayerSet
    return definition.ForProfileSet if definition.is_a("IfcMaterialProfileSetUsage") else definition


def _constituents(definition: Entity) -> list[tuple[Entity | None, object]]:
    match definition.is_a().removesuffix("WithOffsets"):
        case "IfcMaterial":
            return [(definition, None)]
        case "IfcMaterialLayer":
            return [(definition.Material, definition.LayerThickness)]
        case "IfcMaterialConstituent":
            return [(definition.Material, definition.Fraction or None)]
        case "IfcMaterialProfile":
            return [(definition.Material, None)]
        case "IfcMaterialList":
            members = definition.Materials
        case "IfcMaterialLayerSet":
            members = definition.MaterialLayers
        case "IfcMaterialConstituentSet":
            members = definition.MaterialConstituents
        case "IfcMaterialProfileSet":
            members = definition.MaterialProfiles
        case _:
            return []
    return [pair for member in entities(members) for pair in _constituents(member)]


def _concrete_strengths(file: ifcopenshell.file, properties: PropertyIndex) -> dict[int, float]:
    """CompressiveStrength in MPa, by the material's STEP id."""
    pascals_per_unit = properties.units.get("PRESSUREUNIT", 1.0)
    strengths = {}
    for definition in file.by_type("IfcMaterialProperties"):
        material, pascals = entity(definition.Material), _pascals(definition, properties, pascals_per_unit)
        if material and pascals > 0:
            strengths[material.id()] = float(f"{pascals / 1e6:.6g}")
    return strengths


def _pascals(definition: Entity, properties: PropertyIndex, pascals_per_unit: float) -> float:
    match definition.is_a():
        case "IfcMechanicalConcreteMaterialProperties" if isinstance(definition.CompressiveStrength, float):
            return definition.CompressiveStrength * pascals_per_unit
        case "IfcMaterialProperties" if fold(text(definition.Name) or "") == fold("Pset_MaterialConcrete"):
            if strength := properties.read(definition.Properties).get(fold("CompressiveStrength")):
                return strength.si or (as_number(strength.value) or 0) * pascals_per_unit
    return 0
