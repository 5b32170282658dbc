"""The quantities that an exporter states for an element."""

import math
import re
from collections.abc import Mapping, Sequence

from ifcslab.elements import Family
from ifcslab.ifc.earlier_run import OUR_MARK
from ifcslab.ifc.entities import Entity, entities, entity, text
from ifcslab.ifc.units import to_si

_BASE_SET = re.compile(r"(qto_\w+)?base ?quantities|")  # Older ArchiCAD gives its sets no name.
_UNIT_TYPES = {"IfcQuantityLength": "LENGTHUNIT", "IfcQuantityArea": "AREAUNIT", "IfcQuantityVolume": "VOLUMEUNIT"}
_VALUE = 3  # The place of LengthValue, AreaValue and VolumeValue.

# By class and name. Revit 2010 writes GorssVolume and CrossArea.
_VOLUMES = {
    ("IfcQuantityVolume", "netvolume"): "net_volume",
    ("IfcQuantityVolume", "grossvolume"): "gross_volume",
    ("IfcQuantityVolume", "gorssvolume"): "gross_volume",
}
_OF_SLABS = _VOLUMES | {
    ("IfcQuantityArea", "netarea"): "net_area",
    ("IfcQuantityArea", "netfootprintarea"): "net_area",
    ("IfcQuantityArea", "grossarea"): "gross_area",
    ("IfcQuantityArea", "grossfootprintarea"): "gross_area",
    ("IfcQuantityArea", "crossarea"): "gross_area",
    ("IfcQuantityLength", "width"): "thickness",
}


def stated_quantities(sets: Sequence[Entity], family: Family, units: Mapping[str, float]) -> dict[str, float]:
    """In m, m² and m³. An area or a width means the same in every program only on a slab."""
    keys, found = _OF_SLABS if family == "slab" else _VOLUMES, {}
    for quantity in _base_quantities(sets):
        key = keys.get((quantity.is_a(), (text(quantity.Name) or "").casefold().replace(" ", "")))
        if key and key not in found and (size := _in_si(quantity, units)):
            found[key] = size
    return found


def layer_widths(sets: Sequence[Entity], units: Mapping[str, float]) -> dict[str, float]:
    """By the name of the material constituent. The reference view has no layer sets, and states the widths so."""
    return {
        text(layer.Name) or "": width
        for layer in entities(_base_quantities(sets), "IfcPhysicalComplexQuantity")
        for quantity in entities(layer.HasQuantities, "IfcQuantityLength")
        if quantity.Name == "Width" and (width := _in_si(quantity, units))
    }


def _base_quantities(sets: Sequence[Entity]) -> list[Entity]:
    """Those of named sets first, and none that an earlier run measured."""
    named = [(text(item.Name) or "", item) for item in sets if item.Description != OUR_MARK]
    named.sort(key=lambda pair: not pair[0])
    base = [item for name, item in named if _BASE_SET.fullmatch(name.casefold())]
    return [quantity for item in base for quantity in entities(item.Quantities, "IfcPhysicalQuantity")]


def _in_si(quantity: Entity, units: Mapping[str, float]) -> float | None:
    unit, value = entity(quantity.Unit), quantity[_VALUE]
    factor = to_si(unit) if unit else units.get(_UNIT_TYPES[quantity.is_a()], 1.0)
    return value * factor if factor and isinstance(value, int | float) and 0 < value * factor < math.inf else None
