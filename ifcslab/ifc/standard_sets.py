"""The property sets that the IFC standard defines."""

from ifcslab.ifc.materials import MakeUp
from ifcslab.ifc.names import Vocabulary
from ifcslab.ifc.properties import Property, PropertySet, fold
from ifcslab.ifc.stated import Stated, as_boolean, as_cover_mm, as_exposure_class, as_number, unreadable_class

CONCRETE = "Pset_ConcreteElementGeneral"
_COMMON = tuple(f"Pset_{kind}Common" for kind in ("Slab", "Beam", "Column", "Wall", "Footing", "Pile", "Stair", "Ramp"))
SETS = (CONCRETE, *_COMMON)


def add_concrete_set(stated: Stated, sets: dict[str, PropertySet], vocabulary: Vocabulary, length_m: float) -> None:
    general = sets.get(CONCRETE, {})
    strength = _first(general, "StrengthClass")
    exposure = _first(general, "ExposureClass", "EnvironmentalClass")
    # NBR 6118 measures the cover to the outermost bar, which is the link where there is one.
    covers = (_first(general, name) for name in ("ConcreteCover", "ConcreteCoverAtLinks", "ConcreteCoverAtMainBars"))
    values = {
        "fck_mpa": concrete_class(stated, strength, vocabulary, CONCRETE) if strength else None,
        "exposure_class": as_exposure_class(exposure.value) if exposure else None,
        "cover_mm": next(filter(None, (as_cover_mm(cover, length_m) for cover in covers if cover)), None),
    }
    stated.add_from_set(values, CONCRETE)


def add_material_set(stated: Stated, make_up: MakeUp) -> None:
    if make_up.main and make_up.main.material == "concrete" and make_up.main.fck_mpa:
        stated.add_from_set({"material": "concrete", "fck_mpa": make_up.main.fck_mpa}, "Pset_MaterialConcrete")


def add_common_set(stated: Stated, sets: dict[str, PropertySet]) -> None:
    for name in _COMMON:
        flag = _first(sets[name], "LoadBearing") if name in sets else None
        if flag and isinstance(load_bearing := as_boolean(flag.value), bool):
            stated.add({"load_bearing": load_bearing}, "model", name)


def concrete_class(stated: Stated, item: Property, vocabulary: Vocabulary, origin: str) -> float | None:
    """fck in MPa from a property that is meant to hold a class; or None, and a problem."""
    fck_mpa = as_number(item.value)
    if fck_mpa is None:
        fck_mpa = vocabulary.strength(str(item.value), is_concrete=True, of_material=True)
    if fck_mpa is None:
        stated.refuse("fck_mpa", unreadable_class(item.value, origin))
    return fck_mpa or None


def _first(values: PropertySet, *names: str) -> Property | None:
    return next((values[fold(name)] for name in names if fold(name) in values), None)
