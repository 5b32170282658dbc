"""Revit: structural usage and rebar cover, from the parameter groups that it exports as sets."""

import re

from ifcslab.ifc.drafts import Draft
from ifcslab.ifc.exporters.common import Exporter, Sets, properties_called
from ifcslab.ifc.properties import Property
from ifcslab.ifc.stated import as_boolean, as_number
from ifcslab.inputs import Inputs

# Older versions put a prefix before the group's name, which is in the language of the program.
_GROUPS = ("Structural", "Estrutural", "Estructura", "Tragwerk", "Structure", "Constructief")
_STRUCTURAL = tuple(f"{prefix}{group}" for prefix in ("", "PSet_Revit_") for group in _GROUPS)
_IS_STRUCTURAL = tuple(group.casefold() for group in _GROUPS)
_USAGE = ("structural usage", "uso estrutural", "uso estructural", "tragwerksverwendung", "utilisation structurelle")
_COVER = re.compile("rebar cover|(re)?cobrimento d|recubrimiento de|bewehrungs(uber|ab)deckung|betondeckung|enrobage")
_COVER_SIZE = re.compile(r"""<\s*(?:0'\s*-\s*)?(\d+(?:[.,]\d+)?)?\s*(?:(\d+)/([1-9]\d*))?\s*(mm|cm|m|")?\s*>""")
_MILLIMETRES = {"mm": 1.0, "cm": 10.0, "m": 1000.0, '"': 25.4}
_COVERS_MM = (10, 100)


class Revit(Exporter):
    SETS = _STRUCTURAL

    def add(self, draft: Draft, sets: Sets) -> None:
        for origin, item in properties_called(_IS_STRUCTURAL, sets, _STRUCTURAL):
            if isinstance(flag := as_boolean(item.value), bool):
                draft.stated.add({"load_bearing": flag}, "model", origin)
        if draft.family == "wall":  # On a beam or a floor the usage says which kind it is, not whether it bears.
            for origin, item in properties_called(_USAGE, sets, _STRUCTURAL):
                draft.stated.add({"load_bearing": self._bears_load(item)}, "model", origin)
        self._add_cover(draft, sets)

    def _bears_load(self, usage: Property) -> bool | None:
        """As text, or as its number: 0 is non-bearing, and 1 to 3 are bearing, shear and both."""
        number = as_number(usage.value)
        return self.context.vocabulary.bears_load(str(usage.value)) if number is None else number != 0

    def _add_cover(self, draft: Draft, sets: Sets) -> None:
        """Every concrete element has the template's cover, chosen or not, so it may only increase the one in use."""
        covers = [
            (size, origin)
            for origin in _STRUCTURAL
            for name, item in sets.get(origin, {}).items()
            if _COVER.match(name) and (size := self._cover_mm(str(item.value)))
        ]
        if not covers or draft.stated.get("cover_mm") or not (kind := (element := draft.element()).kind):
            return
        size, origin = max(covers)
        if size > float(Inputs.of(element, self.context.project, self.context.rules).cover_mm(kind).value):
            draft.stated.add_from_set({"cover_mm": size}, origin)

    def _cover_mm(self, setting: str) -> float | None:
        """From "Rebar Cover 1 <25>", in the unit shown or else in the only metric one that gives a cover."""
        if not (found := _COVER_SIZE.search(setting)):
            return None
        whole, numerator, denominator, unit = found.groups()
        size = (as_number(whole or "0") or 0) + (float(numerator) / float(denominator) if numerator else 0)
        if unit:
            return round(size * _MILLIMETRES[unit], 3)
        sizes = (round(size * _MILLIMETRES[metric], 3) for metric in ("mm", "cm", "m"))
        return next((each for each in sizes if _COVERS_MM[0] <= each <= _COVERS_MM[1]), None)
