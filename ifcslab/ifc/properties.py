"""Property sets, read in bulk."""

import unicodedata
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Any

import ifcopenshell

from ifcslab.ifc.entities import Entity, entities, entity, in_file_order, text
from ifcslab.ifc.units import declared_units, to_si

ANY_SET = "*"  # Holds the properties that are known by their own names, keyed by "set: property".

_UNIT_TYPES = {
    "IfcLengthMeasure": "LENGTHUNIT",
    "IfcPositiveLengthMeasure": "LENGTHUNIT",
    "IfcNonNegativeLengthMeasure": "LENGTHUNIT",
    "IfcPressureMeasure": "PRESSUREUNIT",
    "IfcPlanarForceMeasure": "PLANARFORCEUNIT",
    "IfcLinearForceMeasure": "LINEARFORCEUNIT",
    "IfcMassDensityMeasure": "MASSDENSITYUNIT",
}


@dataclass(frozen=True)
class Property:
    name: str
    value: float | str | bool
    unit_type: str | None = None  # Set on a measure whose unit the file declares,
    si: float | None = None  # with its value in m, Pa, N/m or kg/m³.


PropertySet = dict[str, Property]  # By folded name. Empty values are left out.


@lru_cache(maxsize=4096)
def fold(name: str) -> str:
    """A name without case, accents or outer spaces, for comparing what people type."""
    letters = unicodedata.normalize("NFKD", name.strip().casefold())
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


class PropertyIndex:
    """On every object: the sets called `names`, the properties that `in_any_set` accepts, and the quantity sets."""

    def __init__(self, file: ifcopenshell.file, names: Collection[str], in_any_set: Callable[[str], object]) -> None:
        self.units = declared_units(file)
        self._names = {fold(name): name for name in names}
        self._properties: dict[int, Property | None] = {}  # Exporters share one property among many sets.
        self._sets: dict[int, dict[str, PropertySet]] = defaultdict(dict)
        self._strays = self._find_strays(file, in_any_set)
        self._quantities: dict[int, list[Entity]] = defaultdict(list)
        for relation in in_file_order(file, "IfcRelDefinesByProperties"):
            definitions = _definitions(relation)
            for name, values in self._wanted(definitions):
                for owner in entities(relation.RelatedObjects):
                    self._add(owner, name, values)
            for quantities in entities(definitions, "IfcElementQuantity"):
                for owner in entities(relation.RelatedObjects):
                    self._quantities[owner.id()].append(quantities)
        for owner in file.by_type("IfcTypeObject"):
            for name, values in self._wanted(entities(owner.HasPropertySets)):
                self._add(owner, name, values)

    def sets_of(self, product: Entity, product_type: Entity | None) -> dict[str, PropertySet]:
        """Sets by name, the occurrence's values over its type's."""
        own = self._sets.get(product.id(), {})
        inherited = self._sets.get(product_type.id(), {}) if product_type else {}
        return inherited | {name: inherited.get(name, {}) | values for name, values in own.items()}

    def quantity_sets_of(self, product: Entity) -> list[Entity]:
        return self._quantities.get(product.id(), [])

    def read(self, properties: Any) -> PropertySet:
        found = {}
        for item in entities(properties):
            step_id = item.id()
            if step_id not in self._properties:
                self._properties[step_id] = self._property(item)
            if known := self._properties[step_id]:
                found[fold(known.name)] = known
        return found

    def _wanted(self, candidates: list[Entity]) -> Iterable[tuple[str, PropertySet]]:
        for candidate in candidates:
            if candidate.is_a("IfcPropertySet") and (name := self._names.get(fold(text(candidate.Name) or ""))):
                yield name, self.read(candidate.HasProperties)
            if candidate.id() in self._strays:
                yield ANY_SET, self._strays[candidate.id()]

    def _find_strays(self, file: ifcopenshell.file, is_wanted: Callable[[str], object]) -> dict[int, PropertySet]:
        """By the STEP id of their set. Never our own input or results."""
        is_wanted, strays = cache(is_wanted), defaultdict[int, PropertySet](dict)
        for item in file.by_type("IfcPropertySingleValue"):
            if isinstance(name := item[0], str) and is_wanted(name) and (known := self._property(item)):
                for holder in entities(list(file.get_inverse(item)), "IfcPropertySet"):
                    if not fold(set_name := text(holder.Name) or "").startswith("nbr_"):
                        strays[holder.id()][f"{set_name}: {known.name}"] = known
        return strays

    def _add(self, owner: Entity, name: str, values: PropertySet) -> None:
        """Two sets of one name are one set. Where they disagree both values are kept, to be refused by name."""
        sets = self._sets[owner.id()]
        earlier = sets.get(name, {})
        clashes = {
            key: Property(item.name, f"{earlier[key].value}; {item.value}")
            for key, item in values.items()
            if key in earlier and earlier[key].value != item.value
        }
        sets[name] = earlier | values | clashes

    def _property(self, item: Entity) -> Property | None:
        typed, unit = _typed_values(item)
        if not typed or not (name := text(item.Name)):
            return None
        # Several values are kept as text, so that they are refused by name rather than ignored.
        value = typed[0].wrappedValue if len(typed) == 1 else "; ".join(str(each.wrappedValue) for each in typed)
        measure = typed[0].is_a()
        if isinstance(value, int | float) and not isinstance(value, bool):
            unit_type = _UNIT_TYPES.get(measure, "")
            factor = to_si(unit) if unit and unit_type else self.units.get(unit_type)
            return Property(name, float(value), unit_type, value * factor) if factor else Property(name, float(value))
        if isinstance(value, bool):
            return Property(name, value)
        words = None if value is None or measure == "IfcLogical" else text(str(value))
        return Property(name, words) if words else None


def assigns_a_list(relation: Entity) -> bool:
    """From IFC4 an IfcRelDefinesByProperties may assign several sets at once. IfcOpenShell crashes on editing those."""
    return bool(entity(relation.RelatingPropertyDefinition, "IfcPropertySetDefinitionSet"))


def _definitions(relation: Entity) -> list[Entity]:
    definition = entity(relation.RelatingPropertyDefinition)
    return entities(definition.wrappedValue if definition and not definition.id() else definition)


def _typed_values(item: Entity) -> tuple[list[Entity], Entity | None]:
    match item.is_a():
        case "IfcPropertySingleValue":
            values, unit = item.NominalValue, item.Unit
        case "IfcPropertyListValue":
            values, unit = item.ListValues, item.Unit
        case "IfcPropertyEnumeratedValue":
            values, unit = item.EnumerationValues, None
        case _:
            return [], None
    return [value for value in entities(values) if not value.id()], entity(unit)
