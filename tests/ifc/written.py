"""Made-up results to write back, and ways to look at what was written."""

import ifcopenshell
import ifcopenshell.validate
from ifcopenshell.util.element import get_psets

from ifcslab.ifc.opening import serialise
from ifcslab.results import ElementResult, Results
from tests.ifc.tiny import Tiny

SKIPPED = {"status": "SKIPPED", "reason": "Sapata d'água \\ γ ≤ 1"}


def check(check_id, ratio, clause="NBR 6118:2023 17.2"):
    status = "NOT_VERIFIED" if ratio is None else "FAIL" if ratio > 1 else "PASS"
    return {"id": check_id, "title": "", "clause": clause, "location": "", "ratio": ratio, "status": status}


VERIFIED = {
    "status": "PASS",
    "system": "concrete",
    "basis": "designed",
    "utilisation": 0.82,
    "governing": "beam.shear.stirrups",
    "geometry": {
        "section_m": (0.2, 0.5),
        "spans": [{"clear_m": 5.8, "effective_m": 6.0, "cantilever": False, "supports": []}],
    },
    "inputs": {
        "fck_mpa": {"value": 25, "source": "default"},
        "use": {"value": "residential", "source": "default"},
        "cover_mm": {"value": 30, "source": "model"},
        "wall_kn_m": {"value": 0, "source": "model"},
    },
    "forces": {"sagging_knm": 61, "shear_kn": 70},
    "steel": {"bottom_required_cm2": 3.2, "bars": ["3 Ø12.5", "2 Ø10"]},
    "quantities": {"solid_m3": 0.58, "concrete_m3": 0.5, "formwork_m2": 6.3, "steel_kg": 41},
    "base_quantities": {"length_m": 5.8, "cross_section_m2": 0.1, "thickness_m": 0.12},
    "checks": [
        check("beam.shear.strut", 0.18),
        check("beam.shear.stirrups", 0.82, "NBR 6118:2023 17.4.2.2"),
        check("beam.crack_width", 0.4),
    ],
}
FAILED = VERIFIED | {"status": "FAIL", "utilisation": 1.7, "reason": "Too much.", "checks": [check("beam.shear", 1.7)]}


def results_for(*pairs):
    records = [
        ElementResult(
            global_id=e.GlobalId, step_id=e.id(), ifc_class=e.is_a(), **{"kind": e.is_a()[3:].lower()} | given
        )
        for e, given in pairs
    ]
    lists = dict.fromkeys(("warnings", "assumptions", "modelling", "not_checked", "floors"), ())
    tables = {"summary": {}, "combinations": {}, "equilibrium": {}}
    about = {"ifcslab": "0", "language": "en", "standard": "NBR 6118:2023", "ifc_schema": "", "origin_m": (0, 0, 0)}
    return Results(elements=records, **lists, **tables, **about)


def frame(schema="IFC4", unit="m"):
    tiny = Tiny(schema, unit)
    return tiny, [tiny.element(ifc_class) for ifc_class in ("IfcBeam", "IfcSlab", "IfcColumn")]


def reopened(file):
    return ifcopenshell.file.from_string(serialise(file).decode())


def sets_on(element):
    return {name: {k: v for k, v in held.items() if k != "id"} for name, held in get_psets(element).items()}


def entity_texts(file):
    return {entity.id(): str(entity) for entity in file}


def set_names(element):
    """With any repeats, which `sets_on` would hide."""
    relations = [relation for relation in element.IsDefinedBy if relation.is_a("IfcRelDefinesByProperties")]
    return sorted(relation.RelatingPropertyDefinition.Name or "" for relation in relations)


def schema_errors(file, express_rules=False):
    logger = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(reopened(file), logger, express_rules=express_rules)
    return [statement["message"] for statement in logger.statements]


def exported_quantities(tiny, *owners, name="Qto_BeamBaseQuantities"):
    wrong = tiny.new("IfcQuantityVolume", "NetVolume", None, None, 99.0)
    tiny.assign(tiny.root("IfcElementQuantity", Name=name, Quantities=[wrong]), *owners)
