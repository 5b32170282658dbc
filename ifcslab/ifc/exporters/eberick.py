"""AltoQi Eberick: concrete class, cover, slab system and loads."""

import math
from collections.abc import Iterable
from statistics import median

from ifcslab.elements import Family
from ifcslab.i18n import _
from ifcslab.ifc.names import Vocabulary
from ifcslab.ifc.properties import PropertySet, fold
from ifcslab.ifc.standard_sets import concrete_class
from ifcslab.ifc.stated import Stated, Value, as_cover_mm, as_number
from ifcslab.results import Notice

_STANDARD, _ELEMENT, _LOADS = SETS = ("AltoQi_Eberick_Padrão", "AltoQi_Eberick_Elemento", "AltoQi_Eberick_Cargas")

# Brazilian practice takes 1 kgf as 10 N, so that 150 kgf/m2 is the 1.5 kN/m2 of NBR 6120.
KN_PER_UNIT = {"kN": 1.0, "tf": 10.0, "kgf": 0.01, "N": 0.001}
# The units are a factor of ten or more apart, so any usual load is nearer to these in its own unit than in another.
_USUAL_LOAD_KN = {"slab": 2.4, "beam": 6.0}

# By the name before its load case, as in "Acidental (Q)". Loads under one key add up.
_KEYS = {
    "slab": {"revestimento": "finishes_kn_m2", "acidental": "live_kn_m2"}
    | dict.fromkeys(("adicional", "solo", "agua"), "permanent_kn_m2"),
    "beam": {"cargas de parede": "wall_kn_m", "acidental": "live_kn_m"}
    | dict.fromkeys(("adicional", "solo", "agua"), "permanent_kn_m"),
}
_SLAB_TYPES = {"macica": "solid", "pre-moldada": "lattice_joist"}


def settle_load_unit(
    elements: Iterable[tuple[Family, dict[str, PropertySet]]], chosen: str | None
) -> tuple[float, list[Notice]]:
    """kN per unit of the file's loads, which are bare numbers in whatever unit its author worked in."""
    sizes = [
        load / _USUAL_LOAD_KN[family]
        for family, sets in elements
        for name, item in sets.get(_LOADS, {}).items()
        if _key(family, name) and (load := as_number(item.value) or 0) > 0
    ]
    if not sizes:
        return 1.0, []
    if chosen:
        unit, message = chosen, _("Eberick loads are read in {unit}, as the project file says.", unit=chosen)
    else:
        size = math.log(median(sizes))
        unit = min(KN_PER_UNIT, key=lambda unit: abs(size + math.log(KN_PER_UNIT[unit])))
        message = _(
            "Eberick loads have no unit. From their size they are read in {unit}/m² and {unit}/m "
            "(1 {unit} = {factor:g} kN). If that is wrong, set load_unit under [exporter] in the project file.",
            unit=unit,
            factor=KN_PER_UNIT[unit],
        )
    return KN_PER_UNIT[unit], [Notice(code="load_unit", message=message)]


def add_concrete(stated: Stated, sets: dict[str, PropertySet], vocabulary: Vocabulary, length_m: float) -> None:
    standard = sets.get(_STANDARD, {})
    strength, cover = standard.get("classe de concreto"), standard.get("cobrimento")
    values = {
        "fck_mpa": concrete_class(stated, strength, vocabulary, _STANDARD) if strength else None,
        "cover_mm": as_cover_mm(cover, length_m) if cover else None,
    }
    stated.add_from_set(values, _STANDARD)


def add_slab_system(stated: Stated, sets: dict[str, PropertySet], vocabulary: Vocabulary) -> None:
    if not (item := sets.get(_ELEMENT, {}).get("tipo")):
        return
    name = str(item.value)
    if system := _SLAB_TYPES.get(fold(name)) or vocabulary.system(name):
        stated.add({"system": system}, "model", _ELEMENT)
    else:
        message = _(
            '{origin}: the slab type "{name}" is not known. State system in NBR_Input or the project file.',
            origin=_ELEMENT,
            name=name,
        )
        stated.refuse("system", message)


def add_loads(stated: Stated, sets: dict[str, PropertySet], family: Family, kn_per_unit: float) -> None:
    totals: dict[str, float] = {}
    unreadable: dict[str, Value] = {}
    for name, item in sets.get(_LOADS, {}).items():
        key, load = _key(family, name), as_number(item.value)
        if key and load is not None:
            totals[key] = round(totals.get(key, 0) + load * kn_per_unit, 6)
        elif key:
            unreadable[key] = item.value
        elif load:  # Uplift, prestress, or a load case that the designer added.
            message = _(
                "{origin}: {name} is {load:g}, and that load is not analysed.", origin=_LOADS, name=item.name, load=load
            )
            stated.problems.append(message)
    stated.add_from_set({**totals, **unreadable}, _LOADS)


def _key(family: Family, folded_name: str) -> str | None:
    return _KEYS.get(family, {}).get(folded_name.partition("(")[0].strip())
