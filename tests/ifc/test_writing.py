import re
from pathlib import Path

import ifcopenshell
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from ifcopenshell.util.element import get_pset
from ifcopenshell.util.pset import get_template

from ifcslab.errors import InputError
from ifcslab.ifc.opening import serialise
from ifcslab.ifc.result_sets import TABLE
from ifcslab.ifc.writing import write_back
from tests.ifc.tiny import SCHEMAS, Tiny, values
from tests.ifc.written import (
    FAILED,
    SKIPPED,
    VERIFIED,
    check,
    entity_texts,
    exported_quantities,
    frame,
    reopened,
    results_for,
    schema_errors,
    sets_on,
)


def test_the_sets_of_a_beam_in_a_millimetre_file():
    tiny, (beam, _slab, _column) = frame(unit="mm")
    tiny.declare(tiny.si_unit("PRESSUREUNIT", "PASCAL", "MEGA"), tiny.kilonewton_unit("TORQUEUNIT", 1))
    write_back(tiny.file, results_for((beam, VERIFIED)))
    saved = reopened(tiny.file)
    assert sets_on(saved.by_id(beam.id())) == {
        "NBR_Verification": {
            "Status": "PASS",
            "Passed": True,
            "Utilisation": 0.82,
            "GoverningCheck": "beam.shear.stirrups",
            "Clause": "NBR 6118:2023 17.4.2.2",
            "Basis": "designed",
            "Assumptions": "fck_mpa = 25; use = residential",
            "Standard": "NBR 6118:2023",
            "System": "concrete",
        },
        "NBR_Checks": {"BeamShear": 0.82, "BeamCrackWidth": 0.4},
        "NBR_Design": {
            "Spans": "6.00 m",
            "LongestSpan": 6000,
            "SectionWidth": 200,
            "SectionDepth": 500,
            "Fck": 25,
            "Cover": 30,
            "WallLineLoad": 0,
            "SaggingMoment": 61,
            "ShearForce": 70_000,  # The file declares no unit of force, so newtons.
            "BottomSteelRequired": 0.00032,
            "Bars": "3 Ø12.5; 2 Ø10",
        },
        "NBR_Quantities": {"ConcreteVolume": 0.5, "FormworkArea": 6.3, "SteelWeight": 41, "SolidVolume": 0.58},
        "Qto_BeamBaseQuantities": {"Length": 5800, "CrossSectionArea": 0.1, "NetVolume": 0.58},
    }
    types = {item.Name: item.NominalValue.is_a() for item in saved.by_type("IfcPropertySingleValue")}
    expected = {"Status": "IfcLabel", "Passed": "IfcBoolean", "BeamShear": "IfcRatioMeasure", "Bars": "IfcText"}
    assert expected.items() <= types.items()


def test_a_slab_in_a_file_of_feet_cubic_millimetres_and_grams():
    tiny, (_beam, slab, _column) = frame("IFC2X3", "foot")
    square_foot = tiny.converted_unit("AREAUNIT", "square foot", 0.3048**2, tiny.si_unit("AREAUNIT", "SQUARE_METRE"))
    tiny.declare(square_foot, tiny.si_unit("VOLUMEUNIT", "CUBIC_METRE", "MILLI"), tiny.si_unit("MASSUNIT", "GRAM"))
    write_back(tiny.file, results_for((slab, VERIFIED)))
    written = sets_on(slab)
    quantities = {"ConcreteVolume": 0.5e9, "FormworkArea": 6.3 / 0.3048**2, "SteelWeight": 41_000}
    quantities |= {"SolidVolume": 0.58e9, "Thickness": 0.12 / 0.3048}
    assert written["NBR_Quantities"] == pytest.approx(quantities)
    assert written["BaseQuantities"] == pytest.approx({"Width": 0.12 / 0.3048, "NetVolume": 0.58e9})
    assert written["NBR_Design"]["SlabSaggingMoment"] == 61_000
    assert "SaggingMoment" not in written["NBR_Design"]


def test_an_element_without_a_verdict_has_only_its_status_and_reason():
    tiny, (beam, _slab, _column) = frame()
    write_back(tiny.file, results_for((beam, SKIPPED)))
    saved = reopened(tiny.file)
    expected = {"Status": "SKIPPED", "Reason": SKIPPED["reason"], "Standard": "NBR 6118:2023"}
    assert sets_on(saved.by_id(beam.id())) == {"NBR_Verification": expected}


def test_a_subject_with_a_check_not_made_shows_no_passing_ratio():
    tiny, (beam, _slab, _column) = frame()
    checks = [
        check("beam.shear.a", 0.2),
        check("beam.shear.b", None),
        check("beam.width.a", 2),
        check("beam.width.b", None),
    ]
    write_back(tiny.file, results_for((beam, FAILED | {"checks": checks})))
    assert sets_on(beam)["NBR_Checks"] == {"BeamWidth": 2}


@pytest.mark.parametrize("schema", SCHEMAS)
def test_originals_stay_and_no_schema_error_appears(schema):
    tiny, elements = frame(schema)
    shared = tiny.pset(elements[0], "Pset_Shared", {"A": 1})
    tiny.assign(shared, elements[1])
    before, errors = entity_texts(tiny.file), schema_errors(tiny.file)
    for run in ((VERIFIED, FAILED | {"system": "x" * 300}, SKIPPED), (SKIPPED, VERIFIED, FAILED)):
        write_back(tiny.file, results_for(*zip(elements, run, strict=True)))
        assert before.items() <= entity_texts(tiny.file).items()
        assert schema_errors(tiny.file) == errors


@pytest.mark.parametrize("schema", SCHEMAS)
def test_the_same_results_give_the_same_bytes_even_on_our_own_output(schema):
    tiny, elements = frame(schema)
    results = results_for(*zip(elements, (VERIFIED, FAILED, SKIPPED), strict=True))
    first, second = reopened(tiny.file), reopened(tiny.file)
    write_back(first, results), write_back(second, results)
    rerun = reopened(first)
    write_back(rerun, results)
    assert serialise(first) == serialise(second) == serialise(rerun)


RUNS = st.lists(st.sampled_from([VERIFIED, FAILED, SKIPPED]), min_size=1, max_size=3)


@settings(derandomize=True, deadline=None, max_examples=30)
@given(st.sampled_from(SCHEMAS), RUNS, RUNS)
def test_a_rerun_leaves_no_trace_of_the_run_before(schema, earlier, later):
    tiny, elements = frame(schema)
    fresh = reopened(tiny.file)
    write_back(tiny.file, results_for(*zip(elements, earlier, strict=False)))
    for file in (tiny.file, fresh):
        write_back(file, results_for(*zip(elements, later, strict=False)))
    assert [sets_on(element) for element in elements] == [sets_on(fresh.by_id(element.id())) for element in elements]
    assert len(list(tiny.file)) == len(list(fresh))
    assert {root.GlobalId for root in tiny.file.by_type("IfcRoot")} == {r.GlobalId for r in fresh.by_type("IfcRoot")}


def test_a_rerun_spares_what_the_user_built_on_our_sets():
    tiny, (beam, slab, _column) = frame()
    write_back(tiny.file, results_for((beam, VERIFIED)))
    ours = tiny.file.by_id(get_pset(beam, "NBR_Verification")["id"])
    tiny.assign(tiny.root("IfcPropertySet", Name="Mine", HasProperties=[ours.HasProperties[0]]), beam)
    tiny.assign(ours, slab)
    beam_type = tiny.typed(beam)
    beam_type.HasPropertySets = [ours]
    write_back(tiny.file, results_for((beam, FAILED)))
    assert (get_pset(beam, "Mine", "Status"), get_pset(beam, "NBR_Verification", "Status")) == ("PASS", "FAIL")
    assert (sets_on(slab), beam_type.HasPropertySets) == ({}, None)


def test_elements_that_share_a_global_id_get_sets_of_their_own():
    tiny = Tiny()
    twins = tiny.element(), tiny.element()
    twins[1].GlobalId = twins[0].GlobalId
    write_back(tiny.file, results_for((twins[0], VERIFIED), (twins[1], FAILED)))
    global_ids = [root.GlobalId for root in tiny.file.by_type("IfcRoot") if not root.is_a("IfcSlab")]
    assert len(global_ids) == len(set(global_ids))
    assert [get_pset(twin, "NBR_Verification", "Passed") for twin in twins] == [True, False]


def test_ifc2x3_sets_are_credited_to_ifcslab_once():
    tiny, (beam, _slab, _column) = frame("IFC2X3")
    for fields in (SKIPPED, VERIFIED):
        write_back(tiny.file, results_for((beam, fields)))
    owned = [*tiny.file.by_type("IfcPropertySetDefinition"), *tiny.file.by_type("IfcRelDefinesByProperties")]
    assert {item.OwnerHistory.OwningApplication.ApplicationIdentifier for item in owned} == {"ifcslab"}
    assert len(tiny.file.by_type("IfcApplication")) == 2


@pytest.mark.parametrize("name", ["Qto_BeamBaseQuantities", "BaseQuantities"])
def test_exported_base_quantities_give_way_only_on_request(name):
    tiny = Tiny()
    beam, neighbour = tiny.element("IfcBeam"), tiny.element("IfcBeam")
    exported_quantities(tiny, beam, neighbour, name=name)

    def net_volumes(element):
        return [held["NetVolume"] for held in sets_on(element).values() if "NetVolume" in held]

    write_back(tiny.file, results_for((beam, VERIFIED), (neighbour, SKIPPED)))
    assert (net_volumes(beam), net_volumes(neighbour)) == ([99], [99])
    write_back(tiny.file, results_for((beam, VERIFIED), (neighbour, SKIPPED)), replace_base_quantities=True)
    assert (net_volumes(beam), net_volumes(neighbour)) == ([0.58], [99])
    write_back(tiny.file, results_for((beam, VERIFIED), (neighbour, VERIFIED)), replace_base_quantities=True)
    assert (net_volumes(beam), net_volumes(neighbour)) == ([0.58], [0.58])
    assert 99 not in [quantity.VolumeValue for quantity in tiny.file.by_type("IfcQuantityVolume")]


def test_base_quantities_on_the_type_are_hidden_only_on_request():
    tiny, (beam, _slab, _column) = frame()
    stated = tiny.new("IfcQuantityVolume", "NetVolume", None, None, 99.0)
    beam_type = tiny.typed(beam)
    beam_type.HasPropertySets = [tiny.root("IfcElementQuantity", Name="Qto_BeamBaseQuantities", Quantities=[stated])]
    for replace, volume in ((False, 99), (True, 0.58)):
        write_back(tiny.file, results_for((beam, VERIFIED)), replace_base_quantities=replace)
        assert get_pset(beam, "Qto_BeamBaseQuantities", "NetVolume") == volume
    assert get_pset(beam_type, "Qto_BeamBaseQuantities", "NetVolume") == 99


SLAB_SIZES = {"thickness_m": 0.12, "perimeter_m": 18, "net_area_m2": 20}
BAR_SIZES = {"length_m": 5.8, "cross_section_m2": 0.1}


@pytest.mark.parametrize("schema", SCHEMAS)
@pytest.mark.parametrize(
    ("ifc_class", "kind", "base_set"),
    [
        ("IfcPlate", "slab", "Qto_PlateBaseQuantities"),
        ("IfcMember", "beam", "Qto_MemberBaseQuantities"),
        ("IfcBeam", "column", "Qto_BeamBaseQuantities"),
        ("IfcBeam", "slab", None),
        ("IfcSlab", "beam", None),
        ("IfcWall", "column", None),
        ("IfcBuildingElementProxy", "slab", None),
    ],
)
def test_base_quantities_are_added_only_where_they_suit_the_class(schema, ifc_class, kind, base_set):
    tiny = Tiny(schema)
    element = tiny.element(ifc_class)
    sizes = SLAB_SIZES if kind == "slab" else BAR_SIZES
    write_back(tiny.file, results_for((element, VERIFIED | {"kind": kind, "base_quantities": sizes})))
    written = sets_on(element)
    base = {name: held for name, held in written.items() if not name.startswith("NBR_")}
    assert list(base) == ([] if base_set is None else ["BaseQuantities" if schema == "IFC2X3" else base_set])
    assert written["NBR_Quantities"]["SolidVolume"] == 0.58
    assert written["NBR_Quantities"].get("NetArea") == (20 if kind == "slab" else None)
    assert ("SlabSaggingMoment" in written["NBR_Design"]) == (kind == "slab")
    if base and schema != "IFC2X3":
        standard = get_template("IFC4").get_by_name(base_set)
        assert base[base_set].keys() <= {quantity.Name for quantity in standard.HasPropertyTemplates}


@pytest.mark.parametrize("replace", [False, True])
def test_a_record_without_quantities_gets_none_and_loses_none(replace):
    tiny, (beam, slab, _column) = frame()
    exported_quantities(tiny, beam)
    unmeasured = VERIFIED | {"quantities": None, "base_quantities": SLAB_SIZES | BAR_SIZES}
    write_back(tiny.file, results_for((beam, unmeasured), (slab, unmeasured)), replace_base_quantities=replace)
    assert [quantity[3] for quantity in tiny.file.by_type("IfcPhysicalQuantity")] == [99]


def test_base_quantities_in_a_list_of_sets_stay_even_on_request():
    tiny, (beam, _slab, _column) = frame()
    exported_quantities(tiny, beam)
    results = results_for((beam, VERIFIED))
    tiny.list_set(tiny.file.by_type("IfcElementQuantity")[0])
    before = entity_texts(tiny.file)
    write_back(tiny.file, results, replace_base_quantities=True)
    assert before.items() <= entity_texts(tiny.file).items()
    assert serialise(tiny.file).count(b"'Qto_BeamBaseQuantities'") == 1


def test_our_sets_in_a_list_of_sets_are_refused_before_any_change():
    tiny, (beam, _slab, _column) = frame()
    results = results_for((beam, SKIPPED))
    write_back(tiny.file, results)
    tiny.list_set(tiny.file.by_type("IfcPropertySet")[0])
    before = serialise(tiny.file)
    with pytest.raises(InputError, match="regrouped"):
        write_back(tiny.file, results)
    assert serialise(tiny.file) == before


def test_our_own_base_quantities_are_refreshed():
    tiny, (beam, _slab, _column) = frame()
    for solid_m3 in (0.58, 0.7):
        write_back(tiny.file, results_for((beam, VERIFIED | {"quantities": {"solid_m3": solid_m3}})))
    assert get_pset(beam, "Qto_BeamBaseQuantities", "NetVolume") == 0.7


def test_a_renumbered_model_is_matched_by_global_id():
    tiny, (beam, slab, _column) = frame()
    results = results_for((beam, VERIFIED))
    moved = results.elements[0].model_copy(update={"step_id": slab.id()})
    write_back(tiny.file, results.model_copy(update={"elements": [moved]}))
    assert (get_pset(beam, "NBR_Verification", "Status"), sets_on(slab)) == ("PASS", {})


def test_results_of_another_model_are_refused_before_any_change():
    tiny, (beam, slab, _column) = frame()
    write_back(tiny.file, results_for((beam, VERIFIED)))
    results = results_for((beam, FAILED), (slab, FAILED))
    slab.GlobalId = "0" * 22
    before = serialise(tiny.file)
    with pytest.raises(InputError, match="not those of this model"):
        write_back(tiny.file, results)
    assert serialise(tiny.file) == before


def test_a_write_back_is_one_undo_step():
    tiny, (beam, _slab, _column) = frame()
    for fields in (VERIFIED, SKIPPED):
        before = sets_on(beam), len(list(tiny.file))
        tiny.file.begin_transaction()
        write_back(tiny.file, results_for((beam, fields)))
        tiny.file.end_transaction()
        tiny.file.undo()
        assert (sets_on(beam), len(list(tiny.file))) == before
        tiny.file.redo()
        assert get_pset(beam, "NBR_Verification", "Status") == fields["status"]


def test_our_output_is_never_read_as_input():
    tiny, elements = frame()
    write_back(tiny.file, results_for(*((element, VERIFIED) for element in elements)))
    assert [values(element) for element in tiny.read().elements] == [{}, {}, {}]


def test_the_manual_lists_every_property():
    page = (Path(__file__).parents[2] / "docs" / "property-sets.md").read_text(encoding="utf-8")
    assert [item.name for table in TABLE.values() for item in table if f"`{item.name}`" not in page] == []


@pytest.mark.parametrize("ifc_class", ["IFCELEMENTQUANTITY", "IFCPROPERTYSET", "IFCRELDEFINESBYPROPERTIES"])
def test_a_set_with_a_corrupt_global_id_is_replaced_like_any_other(ifc_class):
    tiny, (beam, _slab, _column) = frame()
    exported_quantities(tiny, beam)
    results = results_for((beam, VERIFIED))
    write_back(tiny.file, results)
    damaged = re.sub(rf"(={ifc_class}\()'[^']*'", r"\g<1>12", serialise(tiny.file).decode())
    file = ifcopenshell.file.from_string(damaged)
    write_back(file, results, replace_base_quantities=True)
    assert get_pset(file.by_id(beam.id()), "Qto_BeamBaseQuantities", "NetVolume") == 0.58
    assert f"{ifc_class}(12," in damaged
    assert f"{ifc_class}(12," not in serialise(file).decode()
