"""What an element is made of: its structural material, and what else its solid includes."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

import ifcopenshell

from ifcslab.ifc.entities import Entity, entities, entity, text
from ifcslab.ifc.names import Vocabulary
from ifcslab.ifc.properties import PropertyIndex, fold
from ifcslab.ifc.stated import as_number
from ifcslab.project import Material
from ifcslab.rulebook import Rulebook

_KN_PER_KG = 0.01  # As NBR 6120 has it.
_DENSITIES_KG_M3 = (5.0, 12_000.0)  # From foam to lead; any other figure is in some other unit.
_LIGHTEST_CONCRETE_KN_M3 = 20.0  # NBR 6118 8.2.2.
_FINISH_CATEGORIES = ("finish", "inner finish", "outer finish", "insulation")
_MEMBERS = {
    "IfcMaterialList": "Materials",
    "IfcMaterialLayerSet": "MaterialLayers",
    "IfcMaterialConstituentSet": "MaterialConstituents",
    "IfcMaterialProfileSet": "MaterialProfiles",
}


@dataclass(frozen=True)
class Part:
    """One material of an element."""

    name: str = ""  # Empty where none was chosen.
    material: Material | None = None
    variety: str | None = None
    fck_mpa: float | None = None  # From the material's own properties.
    kn_m3: float | None = None  # None where neither its name nor its properties tell.
    is_fill: bool = False  # Lean, plain or lightweight concrete.
    thickness: float | None = None
    fraction: float | None = None
    label: str = ""  # The constituent's own name, by which its width and its shape are found.

    @property
    def is_structural_concrete(self) -> bool:
        return self.material == "concrete" and not self.is_fill

    def works_with(self, main: "Part") -> bool:
        """Whether it is one structure with the main material, as a topping is with its precast plank."""
        is_alike = (self.material, self.is_fill) == (main.material, main.is_fill)
        return is_alike and (self.material not in (None, "other") or self.name == main.name)


@dataclass(frozen=True)
class MakeUp:
    parts: tuple[Part, ...] = ()  # Those that add to the solid.
    names: tuple[str, ...] = ()  # Of the set and of every part.
    is_stack: bool = False  # Whether the parts are layers in their order.

    @property
    def main(self) -> Part | None:
        return main_of((part, part.thickness or part.fraction or 0) for part in self.parts)

    @property
    def others(self) -> list[Part]:
        """The parts that add to the solid but not to the structure."""
        main = self.main
        return [part for part in self.parts if main and not part.works_with(main)]


def main_of(sized: Iterable[tuple[Part, float]]) -> Part | None:
    """A known structural material, before an unknown one or a fill, before a finish; then the largest."""

    def rank(pair: tuple[Part, float]) -> tuple[bool, bool, float]:
        part, size = pair
        return part.material != "other", part.material is not None and not part.is_fill, size

    return max(sized, key=rank, default=(None,))[0]


def mean_weight(sized: Sequence[tuple[Part, float | None]]) -> float | None:
    """kN/m³ of parts with these thicknesses or volumes, if all are known."""
    known = [(part.kn_m3, size) for part, size in sized if part.kn_m3 is not None and size]
    if not known or len(known) < len(sized):
        return None
    return round(sum(kn_m3 * size for kn_m3, size in known) / sum(size for _kn_m3, size in known), 4)


class Materials:
    def __init__(
        self,
        file: ifcopenshell.file,
        properties: PropertyIndex,
        vocabulary: Vocabulary,
        rules: Rulebook,
        length_m: float,
    ) -> None:
        self._vocabulary, self._length_m = vocabulary, length_m
        self._pascals = _figures(file, properties, "Pset_MaterialConcrete", "CompressiveStrength", "PRESSUREUNIT")
        self._densities = _figures(file, properties, "Pset_MaterialCommon", "MassDensity", "MASSDENSITYUNIT")
        self._weakest_mpa = rules.code.concrete.fck_range_mpa[0]
        loads = rules.loads
        self._weights: dict[str | None, float] = {
            "concrete": loads.unit_weights.concrete_kn_m3,
            "steel": loads.other_unit_weights.steel_kn_m3,
            "timber": loads.other_unit_weights.timber_kn_m3,
        }
        self._weights.update({**loads.estimated_layer_weights.kn_m3, **loads.layer_weights.kn_m3}.items())
        self._known: dict[int, MakeUp] = {}

    def make_up(self, definition: Entity | None) -> MakeUp:
        """Of whatever an IfcRelAssociatesMaterial points at."""
        if definition is None:
            return MakeUp()
        definition = _used_set(definition)
        if definition.id() not in self._known:
            self._known[definition.id()] = self._read(definition)
        return self._known[definition.id()]

    def named(self, name: str) -> Part:
        """A material of which only the name is known."""
        if self._vocabulary.is_placeholder(name):
            return Part()
        material = self._vocabulary.material(name, of_material=True)
        variety = self._vocabulary.variety(name, material)
        kn_m3 = self._weights.get(variety, self._weights.get(material))
        if (
            kn_m3 is not None
            and material == "other"
            and self._vocabulary.material(name, of_material=False) == "concrete"
        ):
            kn_m3 = max(kn_m3, self._weights["lightweight_concrete"])  # "EPS concrete" is far heavier than EPS.
        return Part(name, material, variety, kn_m3=kn_m3, is_fill=material == "concrete" and variety is not None)

    def is_sheet(self, part: Part) -> bool:
        return self._vocabulary.is_sheet(part.variety)

    def usual_weight(self, material: Material | None) -> float | None:
        return self._weights.get(material)

    def strength(self, part: Part) -> float | None:
        return part.fck_mpa or self._vocabulary.strength(part.name, is_concrete=True, of_material=True)

    def _read(self, definition: Entity) -> MakeUp:
        parts = list(self._parts(definition))
        # A membrane or a deck drawn with no thickness adds nothing to the solid, nor do the bars inside it.
        solid = [part for part in parts if part.thickness != 0 and not self._vocabulary.is_reinforcement(part.name)]
        solid = [part for part in solid if part.name or part.thickness or part.fraction or part.material]
        if any(part.is_structural_concrete and not self._is_weak(part) for part in solid):
            solid = [replace(part, is_fill=True) if self._is_weak(part) else part for part in solid]
        is_stack = definition.is_a("IfcMaterialLayerSet")
        set_name = text(definition.LayerSetName) if is_stack else None
        names = (set_name, *(part.name for part in parts))
        return MakeUp(tuple(solid or parts[:1]), tuple(name for name in names if name), is_stack)

    def _is_weak(self, part: Part) -> bool:
        return part.material == "concrete" and (self.strength(part) or math.inf) < self._weakest_mpa

    def _parts(self, definition: Entity) -> Iterator[Part]:
        match definition.is_a().removesuffix("WithOffsets"):
            case "IfcMaterial":
                yield self._part(definition)
            case "IfcMaterialProfile":
                yield self._part(definition.Material)
            case "IfcMaterialLayer":
                yield replace(self._layer(definition), thickness=_size(definition.LayerThickness, self._length_m))
            case "IfcMaterialConstituent":
                fraction, label = _size(definition.Fraction, 1.0) or None, text(definition.Name) or ""
                yield replace(self._layer(definition), fraction=fraction, label=label)
            case ifc_class if ifc_class in _MEMBERS:
                for member in entities(getattr(definition, _MEMBERS[ifc_class])):
                    if member.is_a() not in _MEMBERS:  # A damaged set may list itself.
                        yield from self._parts(member)

    def _layer(self, layer: Entity) -> Part:
        part = self._part(layer.Material)
        if layer.Material is None and getattr(layer, "IsVentilated", None) is True:
            return Part(material="other", variety="air", kn_m3=self._weights.get("air"))
        if fold(text(getattr(layer, "Category", None)) or "") in _FINISH_CATEGORIES:
            return replace(part, material=part.material or "other", is_fill=part.material == "concrete")
        return part

    def _part(self, material: Entity | None) -> Part:
        if material is None:
            return Part()
        part = self.named(text(material.Name) or "")
        # From IFC4 a material has a category, such as "concrete", which helps where its name is a product's.
        if (
            part.material is None
            and (by_category := self.named(text(getattr(material, "Category", None)) or "")).material
        ):
            part = replace(by_category, name=part.name or by_category.name)
        if pascals := self._pascals.get(material.id()):
            part = replace(part, fck_mpa=float(f"{pascals / 1e6:.6g}"))
            if part.material is None:
                part = replace(part, material="concrete", kn_m3=self._weights["concrete"])
        return _weighed(part, self._densities.get(material.id(), 0.0))


def _weighed(part: Part, kg_m3: float) -> Part:
    """With its stated density, unless that is so far below what its name says that it is in pounds or tonnes."""
    kn_m3, usual = round(kg_m3 * _KN_PER_KG, 4), part.kn_m3 or 0.0
    if not _DENSITIES_KG_M3[0] <= kg_m3 <= _DENSITIES_KG_M3[1] or kn_m3 < usual / 10:
        return part
    if part.is_structural_concrete and kn_m3 >= _LIGHTEST_CONCRETE_KN_M3:
        return replace(part, kn_m3=max(kn_m3, usual))  # Libraries give the density without the bars.
    return replace(part, kn_m3=kn_m3, is_fill=part.material == "concrete")


def _size(value: object, factor: float) -> float | None:
    return value * factor if isinstance(value, int | float) and 0 <= value < math.inf else None


def _used_set(definition: Entity) -> Entity:
    if definition.is_a("IfcMaterialLayerSetUsage"):
        return definition.ForLayerSet
    return definition.ForProfileSet if definition.is_a("IfcMaterialProfileSetUsage") else definition


def _figures(
    file: ifcopenshell.file, properties: PropertyIndex, set_name: str, name: str, unit_type: str
) -> dict[int, float]:
    """One property of the materials in SI, by their STEP ids. IFC2X3 has attributes where later schemas have sets."""
    per_unit, figures = properties.units.get(unit_type, 1.0), {}
    for definition in file.by_type("IfcMaterialProperties"):
        figure = None
        if file.schema == "IFC2X3":
            figure = _size(getattr(definition, name, None), per_unit)
        elif fold(text(definition.Name) or "") == fold(set_name):
            item = properties.read(definition.Properties).get(fold(name))
            figure = (item.si or _size(as_number(item.value), per_unit)) if item else None
        if (material := entity(definition.Material)) and figure and figure > 0:
            figures[material.id()] = figure
    return figures
