"""The units of a file, as factors to SI (m, kg, N, Pa)."""

import math

import ifcopenshell
from ifcopenshell.util.unit import get_prefix_multiplier

from ifcslab.errors import InputError
from ifcslab.i18n import _
from ifcslab.ifc.entities import MALFORMED, Entity, entities, entity
from ifcslab.results import Notice

_PREFIX_POWER = {"SQUARE_METRE": 2, "CUBIC_METRE": 3}


def declared_units(file: ifcopenshell.file) -> dict[str, float]:
    """The factor of each sound unit that the project declares, by unit type such as LENGTHUNIT."""
    return {unit.UnitType: factor for unit in _assigned(file) if (factor := to_si(unit))}


def length_unit(file: ifcopenshell.file) -> tuple[float, list[Notice]]:
    """Metres per unit. A broken unit is refused: every size would be a guess, and the kernel crashes on it."""
    angles = [unit for unit in _assigned(file) if unit.UnitType == "PLANEANGLEUNIT"]
    if not all(map(to_si, entities(angles, "IfcConversionBasedUnit"))):
        raise InputError(_("The model's unit of angle is malformed. Export the model again."))
    factors = _length_factors(entity(file.by_type("IfcProject")))
    if len({_length_factors(project) for project in file.by_type("IfcProject")}) > 1:
        raise InputError(_("The file has several projects with different units of length. Export them one by one."))
    if not factors and not _may_be_lost(file):
        message = _("The model declares no unit of length, so its sizes are read as metres.")
        return 1.0, [Notice(code="no_length_unit", message=message)]
    if not factors or not factors[-1]:
        raise InputError(_("The model's unit of length is malformed. Export the model again."))
    return factors[-1], []


def _length_factors(project: Entity | None) -> tuple[float | None, ...]:
    return tuple(to_si(unit) for unit in _units_of(project) if unit.UnitType == "LENGTHUNIT")


def _may_be_lost(file: ifcopenshell.file) -> bool:
    """Whether damage stands where a unit could have been, so that millimetres would be read as metres."""
    project = entity(file.by_type("IfcProject"))
    if project is None:
        return bool(file.by_type("IfcUnitAssignment"))
    if project.UnitsInContext is None:
        return False
    assignment = entity(project.UnitsInContext, "IfcUnitAssignment")
    if assignment is None or not isinstance(assignment.Units, tuple):
        return True
    named = {unit.id() for unit in _assigned(file) if isinstance(unit.UnitType, str)}
    return len(named) + len(entities(assignment.Units, "IfcMonetaryUnit")) < len(assignment.Units)


def _assigned(file: ifcopenshell.file) -> list[Entity]:
    return _units_of(entity(file.by_type("IfcProject")))


def _units_of(project: Entity | None) -> list[Entity]:
    assignment = entity(project.UnitsInContext, "IfcUnitAssignment") if project else None
    units = assignment.Units if assignment else ()
    return entities(units, "IfcNamedUnit") + entities(units, "IfcDerivedUnit")


def to_si(unit: Entity) -> float | None:
    """IfcOpenShell's own helper gets derived units, prefixed areas or masses wrong, depending on its version."""
    try:
        factor = float(_factor(unit))
    except MALFORMED:
        return None
    return factor if 0 < factor < math.inf else None


def _factor(unit: Entity) -> float:
    if unit.is_a("IfcDerivedUnit"):
        return math.prod(_factor(part.Unit) ** part.Exponent for part in unit.Elements)
    if unit.is_a("IfcConversionBasedUnit"):
        return unit.ConversionFactor.ValueComponent.wrappedValue * _factor(unit.ConversionFactor.UnitComponent)
    if not unit.is_a("IfcSIUnit") or not isinstance(unit.Prefix, str | None):
        raise TypeError(unit.is_a())
    prefixed = get_prefix_multiplier(unit.Prefix) ** _PREFIX_POWER.get(unit.Name, 1)
    return prefixed / 1000 if unit.Name == "GRAM" else prefixed
