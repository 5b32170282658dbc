"""The one table of what is written on an element: each property, its type, and where its value comes from."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

from ifcslab.i18n import number
from ifcslab.results import ElementResult, Results

VERIFICATION, CHECKS, DESIGN, QUANTITIES = "NBR_Verification", "NBR_Checks", "NBR_Design", "NBR_Quantities"
OUR_SETS = (VERIFICATION, CHECKS, DESIGN, QUANTITIES)
SLAB_BASE, MEMBER_BASE = "base quantities of a slab", "base quantities of a beam or a column"


@dataclass(frozen=True, eq=False)
class Measure:
    ifc_type: str
    unit_type: str | None = None
    to_si: float = 1.0  # From the unit that results use.


LABEL, TEXT, BOOLEAN, RATIO = map(Measure, ("IfcLabel", "IfcText", "IfcBoolean", "IfcRatioMeasure"))
M = Measure("IfcLengthMeasure", "LENGTHUNIT")
MM = Measure("IfcLengthMeasure", "LENGTHUNIT", 1e-3)
CM2 = Measure("IfcAreaMeasure", "AREAUNIT", 1e-4)
MPA = Measure("IfcPressureMeasure", "PRESSUREUNIT", 1e6)
KN = Measure("IfcForceMeasure", "FORCEUNIT", 1e3)
KN_PER_M = Measure("IfcLinearForceMeasure", "LINEARFORCEUNIT", 1e3)
KN_PER_M2 = Measure("IfcPlanarForceMeasure", "PLANARFORCEUNIT", 1e3)
KNM = Measure("IfcTorqueMeasure", "TORQUEUNIT", 1e3)
KNM_PER_M = Measure("IfcLinearMomentMeasure", "LINEARMOMENTUNIT", 1e3)
LENGTH = Measure("IfcQuantityLength", "LENGTHUNIT")
AREA = Measure("IfcQuantityArea", "AREAUNIT")
VOLUME = Measure("IfcQuantityVolume", "VOLUMEUNIT")
WEIGHT = Measure("IfcQuantityWeight", "MASSUNIT")

Getter = Callable[[ElementResult, Results], Any]


@dataclass(frozen=True)
class Definition:
    name: str
    measure: Measure
    value: Getter  # None leaves the property out.


class Entry(NamedTuple):
    """A value to write, in the unit that results use."""

    name: str
    measure: Measure
    value: float | str | bool


def _field(path: str, *kinds: str) -> Getter:
    """A dotted attribute of the record, on elements of `kinds` or else on all."""
    names = path.split(".")

    def get(record: ElementResult, _results: Results) -> Any:
        value: Any = record if not kinds or record.kind in kinds else None
        for name in names:
            value = None if value is None else getattr(value, name)
        return value

    return get


def _input(key: str) -> Getter:
    return lambda record, _results: record.inputs[key].value if record.inputs and key in record.inputs else None


def _passed(record: ElementResult, _results: Results) -> bool | None:
    return {"PASS": True, "FAIL": False}.get(record.status)


def _clause(record: ElementResult, _results: Results) -> str | None:
    governing = [check for check in record.checks or () if check.id == record.governing]
    return max(governing, key=lambda check: check.ratio or 0).clause if governing else None


def _assumptions(record: ElementResult, _results: Results) -> str:
    assumed = {key: given.value for key, given in (record.inputs or {}).items() if given.source == "default"}
    return "; ".join(f"{key} = {_shown(value)}" for key, value in assumed.items())


def _shown(value: float | str | bool) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    return value if isinstance(value, str) else number(value)


def _spans(record: ElementResult) -> list[tuple[float, ...]]:
    """Effective lengths: short and long of each panel, or one for each span or lift."""
    if not (geometry := record.geometry):
        return []
    return [
        *(panel.effective_m for panel in geometry.panels or ()),
        *((span.effective_m,) for span in geometry.spans or ()),
        *((lift.length_m,) for lift in geometry.lifts or ()),
    ]


def _spans_text(record: ElementResult, _results: Results) -> str:
    return "; ".join(" x ".join(number(length, ".2f") for length in span) + " m" for span in _spans(record))


def _longest_span(record: ElementResult, _results: Results) -> float | None:
    return max((span[0] for span in _spans(record)), default=None)


def _section(side: int) -> Getter:
    section = _field("geometry.section_m")
    return lambda record, results: (section(record, results) or (None, None))[side]


def _bars(record: ElementResult, _results: Results) -> str | None:
    return "; ".join(record.steel.bars) if record.steel else None


TABLE: dict[str, tuple[Definition, ...]] = {
    VERIFICATION: (
        Definition("Status", LABEL, _field("status")),
        Definition("Passed", BOOLEAN, _passed),
        Definition("Utilisation", RATIO, _field("utilisation")),
        Definition("GoverningCheck", LABEL, _field("governing")),
        Definition("Clause", LABEL, _clause),
        Definition("Basis", LABEL, _field("basis")),
        Definition("Reason", TEXT, _field("reason")),
        Definition("Assumptions", TEXT, _assumptions),
        Definition("Standard", LABEL, lambda _record, results: results.standard),
        Definition("System", LABEL, _field("system")),
    ),
    DESIGN: (
        Definition("Spans", TEXT, _spans_text),
        Definition("LongestSpan", M, _longest_span),
        Definition("Thickness", M, _field("geometry.thickness_m")),
        Definition("SectionWidth", M, _section(0)),
        Definition("SectionDepth", M, _section(1)),
        Definition("Diameter", M, _field("geometry.diameter_m")),
        Definition("Fck", MPA, _input("fck_mpa")),
        Definition("Cover", MM, _input("cover_mm")),
        Definition("ExposureClass", LABEL, _input("exposure_class")),
        Definition("SelfWeightAreaLoad", KN_PER_M2, _input("self_weight_kn_m2")),
        Definition("FinishesAreaLoad", KN_PER_M2, _input("finishes_kn_m2")),
        Definition("PermanentAreaLoad", KN_PER_M2, _input("permanent_kn_m2")),
        Definition("LiveAreaLoad", KN_PER_M2, _input("live_kn_m2")),
        Definition("SelfWeightLineLoad", KN_PER_M, _input("self_weight_kn_m")),
        Definition("WallLineLoad", KN_PER_M, _input("wall_kn_m")),
        Definition("PermanentLineLoad", KN_PER_M, _input("permanent_kn_m")),
        Definition("LiveLineLoad", KN_PER_M, _input("live_kn_m")),
        Definition("SlabSaggingMoment", KNM_PER_M, _field("forces.sagging_knm", "slab")),
        Definition("SlabHoggingMoment", KNM_PER_M, _field("forces.hogging_knm", "slab")),
        Definition("SlabShearForce", KN_PER_M, _field("forces.shear_kn", "slab")),
        Definition("SaggingMoment", KNM, _field("forces.sagging_knm", "beam", "column")),
        Definition("HoggingMoment", KNM, _field("forces.hogging_knm", "beam", "column")),
        Definition("ShearForce", KN, _field("forces.shear_kn", "beam", "column")),
        Definition("AxialForce", KN, _field("forces.axial_kn", "beam", "column")),
        Definition("TorsionMoment", KNM, _field("forces.torsion_knm", "beam", "column")),
        Definition("ColumnMoment", KNM, _field("forces.moment_knm", "column")),
        Definition("BottomSteelRequired", CM2, _field("steel.bottom_required_cm2")),
        Definition("BottomSteelProvided", CM2, _field("steel.bottom_provided_cm2")),
        Definition("TopSteelRequired", CM2, _field("steel.top_required_cm2")),
        Definition("TopSteelProvided", CM2, _field("steel.top_provided_cm2")),
        Definition("StirrupsRequiredPerMetre", CM2, _field("steel.stirrups_required_cm2_m")),
        Definition("LongitudinalSteelMinimum", CM2, _field("steel.longitudinal_minimum_cm2")),
        Definition("LongitudinalSteelProvided", CM2, _field("steel.longitudinal_provided_cm2")),
        Definition("Bars", TEXT, _bars),
    ),
    QUANTITIES: (
        Definition("ConcreteVolume", VOLUME, _field("quantities.concrete_m3")),
        Definition("FormworkArea", AREA, _field("quantities.formwork_m2")),
        Definition("SteelWeight", WEIGHT, _field("quantities.steel_kg")),
        # The exporter's base quantities stay even when they are wrong, so the measured ones are always here too.
        Definition("SolidVolume", VOLUME, _field("quantities.solid_m3")),
        Definition("NetArea", AREA, _field("base_quantities.net_area_m2", "slab")),
        Definition("Thickness", LENGTH, _field("base_quantities.thickness_m", "slab")),
    ),
    SLAB_BASE: (
        Definition("Width", LENGTH, _field("base_quantities.thickness_m")),  # The standard's word for thickness.
        Definition("Perimeter", LENGTH, _field("base_quantities.perimeter_m")),
        Definition("NetArea", AREA, _field("base_quantities.net_area_m2")),
        Definition("NetVolume", VOLUME, _field("quantities.solid_m3")),
    ),
    MEMBER_BASE: (
        Definition("Length", LENGTH, _field("base_quantities.length_m")),
        Definition("CrossSectionArea", AREA, _field("base_quantities.cross_section_m2")),
        Definition("NetVolume", VOLUME, _field("quantities.solid_m3")),
    ),
}


def is_base_name(name: object) -> bool:
    return isinstance(name, str) and bool(re.fullmatch(r"(Qto_\w+)?BaseQuantities", name))


def entries(set_key: str, record: ElementResult, results: Results) -> list[Entry]:
    """What one set holds for one element. Nothing, where it does not apply."""
    if set_key == CHECKS:
        return list(_ratios(record))
    if set_key in (QUANTITIES, SLAB_BASE, MEMBER_BASE) and record.quantities is None:
        return []  # A part of a whole, or a mesh of unknown volume: any figure would be counted twice or be false.
    values = ((definition, definition.value(record, results)) for definition in TABLE[set_key])
    return [
        Entry(definition.name, definition.measure, value) for definition, value in values if value not in (None, "")
    ]


def _ratios(record: ElementResult) -> Iterator[Entry]:
    subjects: dict[str, list[float | None]] = defaultdict(list)
    for check in record.checks or ():
        subjects[".".join(check.id.split(".")[:2])].append(check.ratio)
    for subject, ratios in subjects.items():
        worst = max((ratio for ratio in ratios if ratio is not None), default=0.0)
        # A low ratio beside a check that could not be made would read as a pass.
        if worst > 1 or None not in ratios:
            yield Entry("".join(word.capitalize() for word in re.findall("[a-zA-Z0-9]+", subject)), RATIO, worst)
