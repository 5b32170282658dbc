"""The units of a file, as factors to SI (m, kg, N, Pa)."""

import math

import ifcopenshell
from ifcopenshell.util.unit import get_prefix_multiplier

from ifcslab.ifc.entities import MALFORMED, Entity, entities, entity

_PREFIX_POWER = {"SQUARE_METRE": 2, "CUBIC_METRE": 3}


def declared_units(file: ifcopenshell.file) -> dict[str, float]:
    """The factor of each unit that the project declares, by unit type such as LENGTHUNIT."""
    project = entity(file.by_type("IfcProject"))
    assignment = entity(project.UnitsInContext, "IfcUnitAssignment") if project else None
    units = entities(assignment.Units) if assignment else []
    factors = [(unit.UnitType, to_si(unit)) for unit in units if not unit.is_a("IfcMonetaryUnit") and _is_unit(unit)]
    return {unit_type: factor for unit_type, factor in factors if factor}


def _is_unit(unit: Entity) -> bool:
    return unit.is_a("IfcNamedUnit") or unit.is_a("IfcDerivedUnit")


def to_si(unit: Entity) -> float | None:
    """IfcOpenShell's own helper gets derived units, prefixed areas or masses wrong, depending on its version."""
    try:
        factor = _factor(unit)
    except MALFORMED:
        return None
    return factor if 0 < factor < math.inf else None


def _factor(unit: Entity) -> float:
    if unit.is_a("IfcDerivedUnit"):
        return math.prod(_factor(part.Unit) ** part.Exponent for part in unit.Elements)
    if unit.is_a("IfcConversionBasedUnit"):
        return unit.ConversionFactor.ValueComponent.wrappedValue * _factor(unit.ConversionFactor.UnitComponent)
    if not unit.is_a("IfcSIUnit"):
        raise TypeError(unit.is_a())
    prefixed = get_prefix_multiplier(unit.Prefix) ** _PREFIX_POWER.get(unit.Name, 1)
    return prefixed / 1000 if unit.Name == "GRAM" else prefixed
