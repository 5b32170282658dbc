"""AltoQi Eberick: concrete class, cover, slab system and loads."""

import re

from ifcslab.elements import Family
from ifcslab.i18n import _
from ifcslab.ifc.drafts import Draft
from ifcslab.ifc.exporters.common import (
    KN_PER_UNIT,
    Context,
    Exporter,
    Sets,
    add_slab_type,
    likeliest_unit,
    not_analysed,
)
from ifcslab.ifc.properties import PropertySet
from ifcslab.ifc.standard_sets import concrete_class
from ifcslab.ifc.stated import Value, as_cover_mm, as_number
from ifcslab.results import Notice

_STANDARD, _ELEMENT, _LOADS = "AltoQi_Eberick_Padrão", "AltoQi_Eberick_Elemento", "AltoQi_Eberick_Cargas"
_USUAL_LOAD_KN = {"slab": 2.4, "beam": 6.0}

# By the name before its load case, as in "Acidental (Q)". Loads under one key add up.
_KEYS = {
    "slab": {"revestimento": "finishes_kn_m2", "acidental": "live_kn_m2"}
    | dict.fromkeys(("adicional", "solo", "agua"), "permanent_kn_m2"),
    "beam": {"cargas de parede": "wall_kn_m", "acidental": "live_kn_m"}
    | dict.fromkeys(("adicional", "solo", "agua"), "permanent_kn_m"),
}


class Eberick(Exporter):
    SETS = (_STANDARD, _ELEMENT, _LOADS)

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self._kn_per_unit = self._settle_load_unit()

    def add(self, draft: Draft, sets: Sets) -> None:
        stated, vocabulary, standard = draft.stated, self.context.vocabulary, sets.get(_STANDARD, {})
        strength, cover = standard.get("classe de concreto"), standard.get("cobrimento")
        values = {
            "fck_mpa": concrete_class(stated, strength, vocabulary, _STANDARD) if strength else None,
            "cover_mm": as_cover_mm(cover, self.context.length_m) if cover else None,
        }
        stated.add_from_set(values, _STANDARD)
        self._add_loads(draft, sets.get(_LOADS, {}))
        if draft.family == "slab" and (slab_type := sets.get(_ELEMENT, {}).get("tipo")):
            add_slab_type(stated, slab_type, _ELEMENT, vocabulary)

    def _settle_load_unit(self) -> float:
        """kN per unit of the file's loads, which are bare numbers in whatever unit its author worked in."""
        sizes = [
            load / _USUAL_LOAD_KN[family]
            for family, sets in self.context.elements
            for name, item in sets.get(_LOADS, {}).items()
            if _key(family, name) and (load := as_number(item.value) or 0) > 0
        ]
        if not sizes:
            return 1.0
        chosen = self.context.project.exporter.load_unit
        unit = chosen or likeliest_unit(sizes)
        if chosen:
            message = _("Eberick loads are read in {unit}, as the project file says.", unit=unit)
        else:
            message = _(
                "Eberick loads have no unit. From their size they are read in {unit}/m² and {unit}/m "
                "(1 {unit} = {factor:g} kN). If that is wrong, set load_unit under [exporter] in the project file.",
                unit=unit,
                factor=KN_PER_UNIT[unit],
            )
        self.notices.append(Notice(code="load_unit", message=message))
        return KN_PER_UNIT[unit]

    def _add_loads(self, draft: Draft, loads: PropertySet) -> None:
        totals: dict[str, float] = {}
        unreadable: dict[str, Value] = {}
        for name, item in loads.items():
            key, load = _key(draft.family, name), as_number(item.value)
            if key and load is not None:
                totals[key] = round(totals.get(key, 0) + load * self._kn_per_unit, 6)
            elif key:
                unreadable[key] = item.value
            elif re.search("[1-9]", str(item.value)):  # Uplift, prestress, or a load case that the designer added.
                draft.stated.refuse_load(not_analysed(item, _LOADS))
        draft.stated.add_from_set({**totals, **unreadable}, _LOADS)


def _key(family: Family, folded_name: str) -> str | None:
    return _KEYS.get(family, {}).get(folded_name.partition("(")[0].strip())
