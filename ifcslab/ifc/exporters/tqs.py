"""TQS: concrete class, cover, slab system, prestress and loads. TQS does not document these sets."""

from collections.abc import Iterable
from statistics import median

from ifcslab.i18n import _
from ifcslab.ifc.drafts import Draft
from ifcslab.ifc.exporters.common import (
    KN_PER_UNIT,
    Context,
    Exporter,
    Sets,
    add_slab_type,
    likeliest_unit,
    names_in,
    not_analysed,
    properties_called,
)
from ifcslab.ifc.inference import Name, prestressed
from ifcslab.ifc.properties import Property
from ifcslab.ifc.stated import Stated, as_boolean, as_cover_mm, as_number
from ifcslab.results import Notice

_STANDARD, _GEOMETRY, _BARS = "TQS_Padrao", "TQS_Geometria", "TQS_Armaduras"
_MAKER = "Pset_ManufacturerTypeInformation"  # Where a model that went through Revit names the fillers of its joists.

# Nothing says which loads one of these sums, so it is added to all the others, and as a permanent load.
_KEYS = {("slab", "carga_distribuida"): "permanent_kn_m2", ("beam", "carga_linear"): "permanent_kn_m"}
_USUAL_LOAD_KN = {"slab": 5.0, "beam": 6.0}
_BELIEVABLE = (0.1, 10.0)  # Times the usual load, for a unit that the file declares.


class Tqs(Exporter):
    SETS = (_STANDARD, _GEOMETRY, _BARS, _MAKER)

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self._kn_per_unit = {family: self._settle_load_unit(family, name) for family, name in _KEYS}

    def add(self, draft: Draft, sets: Sets) -> None:
        stated, vocabulary = draft.stated, self.context.vocabulary
        if material := sets.get(_STANDARD, {}).get("material"):
            self._add_class(stated, str(material.value))
        bars, geometry = sets.get(_BARS, {}), sets.get(_GEOMETRY, {})
        if cover := bars.get("cobrimento"):
            stated.add_from_set({"cover_mm": as_cover_mm(cover, self.context.length_m)}, _BARS)
        if (prestress := bars.get("tem_protensao")) and as_boolean(prestress.value) is not False:
            stated.problems.append(prestressed(f"{_BARS}: {prestress.name}"))
        if draft.family == "slab" and "tipo" in geometry:
            add_slab_type(stated, geometry["tipo"], _GEOMETRY, vocabulary)
        elif draft.family == "slab" and "altura_nervura" in geometry and as_number(geometry["altura_nervura"].value):
            stated.add({"system": "ribbed"}, "model", _GEOMETRY)
        for name, item in geometry.items():
            if name.startswith("carga") and as_number(item.value) != 0:
                self._add_load(draft, name, item)

    def names(self, sets: Sets) -> Iterable[Name]:
        return names_in(properties_called(["manufacturer"], sets, [_MAKER]), of_material=False)

    def _add_class(self, stated: Stated, name: str) -> None:
        vocabulary = self.context.vocabulary
        if vocabulary.material(name, of_material=True) == "concrete":
            stated.add_from_set({"fck_mpa": vocabulary.strength(name, is_concrete=True, of_material=True)}, _STANDARD)

    def _add_load(self, draft: Draft, name: str, item: Property) -> None:
        key, load = _KEYS.get((draft.family, name)), as_number(item.value)
        if key is None:
            draft.stated.refuse_load(not_analysed(item, _GEOMETRY))
            return
        value = item.value if load is None else round(load * self._kn_per_unit[draft.family], 6)
        if draft.stated.get(key) is None:
            message = _(
                "TQS does not say which loads {name} includes, so all of it is added to the others as a permanent "
                "load. That may count some twice: to replace it, set {key}.",
                name=item.name,
                key=key,
            )
            draft.stated.warnings.append(("load_meaning", message))
        draft.stated.add_from_set({key: value}, _GEOMETRY)

    def _settle_load_unit(self, family: str, name: str) -> float:
        """kN per unit: as the user says, else as the file declares if that gives real loads, else by their size."""
        found = (sets.get(_GEOMETRY, {}).get(name) for kind, sets in self.context.elements if kind == family)
        loads = [(item, load) for item in found if item and (load := abs(as_number(item.value) or 0))]
        if not loads:
            return 1.0
        sizes = [load / _USUAL_LOAD_KN[family] for _item, load in loads]
        item, load = loads[0]
        chosen, declared = self.context.project.exporter.load_unit, abs(item.si or 0) / load / 1000
        is_force = item.unit_type != "LENGTHUNIT"
        if not chosen and is_force and _BELIEVABLE[0] <= declared * median(sizes) <= _BELIEVABLE[1]:
            return declared
        unit = chosen or likeliest_unit(sizes)
        per_size = f"{unit}/m²" if family == "slab" else f"{unit}/m"
        if chosen:
            message = _("{name} of TQS is read in {unit}, as the project file says.", name=item.name, unit=per_size)
        else:
            message = _(
                "{name} of TQS has no usable unit. From its size it is read in {unit}. "
                "If that is wrong, set load_unit under [exporter] in the project file.",
                name=item.name,
                unit=per_size,
            )
        self.notices.append(Notice(code="load_unit", message=message))
        return KN_PER_UNIT[unit]
