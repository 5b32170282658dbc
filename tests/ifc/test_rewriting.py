"""Write-back on models that share sets, and on our own output after it has been through an editor."""

from functools import cache

import ifcopenshell
import ifcopenshell.api.root
import pytest
from ifcopenshell.util.element import get_pset
from model_builder import Building, rectangle

import ifcslab
from ifcslab.ifc.result_sets import OUR_SETS
from ifcslab.ifc.writing import write_back
from tests.ifc.tiny import SCHEMAS, Tiny
from tests.ifc.written import (
    FAILED,
    SKIPPED,
    VERIFIED,
    entity_texts,
    reopened,
    results_for,
    schema_errors,
    set_names,
    sets_on,
)

pytestmark = pytest.mark.parametrize("schema", SCHEMAS)

COARSE = ifcslab.Project(analysis={"mesh_m": 1.0})
SOUND, TOO_THIN = 0.12, 0.06  # NBR 6118 13.2.4.1 asks 8 cm of a floor.


def base_set(schema):
    return "BaseQuantities" if schema == "IFC2X3" else "Qto_SlabBaseQuantities"


def named(file, name):
    (element,) = (element for element in file.by_type("IfcElement") if element.Name == name)
    return element


@cache
def two_bays(schema, second_thickness):
    """The text and the results of two slabs, each 4 x 5 m between the faces of its beams, in a millimetre file."""
    building = Building(schema, "mm")
    for index, x in enumerate((0, 4.2, 8.4)):
        building.beam(f"V{index}", (x, 0), (x, 5.2), 3)
        for y in (0, 5.2):
            building.column(f"P{index}/{y}", (x, y), 0, 3)
    for y in (0, 5.2):
        building.beam(f"V/{y}", (0, y), (8.4, y), 3)
    building.slab("L1", rectangle(0, 0, 4.2, 5.2), 3, SOUND, psets={"Pset_SlabCommon": {"LoadBearing": True}})
    building.slab("L2", rectangle(4.2, 0, 8.4, 5.2), 3, second_thickness)
    file = building.build()
    (common,) = file.by_type("IfcRelDefinesByProperties")
    common.RelatedObjects = file.by_type("IfcSlab")
    return file.to_string(), ifcslab.check(file, COARSE)


def opened(schema, second_thickness):
    text, results = two_bays(schema, second_thickness)
    return ifcopenshell.file.from_string(text), results


def value_types(element):
    definitions = [relation.RelatingPropertyDefinition for relation in element.IsDefinedBy]
    properties = [item for each in definitions if each.is_a("IfcPropertySet") for item in each.HasProperties]
    return {item.Name: item.NominalValue.is_a() for item in properties}


def test_two_slabs_that_share_a_set_get_separate_results_and_the_set_is_untouched(schema):
    file, results = opened(schema, TOO_THIN)
    before = entity_texts(file)
    write_back(file, results)
    saved = reopened(file)
    verdicts = [get_pset(named(saved, name), "NBR_Verification") for name in ("L1", "L2")]
    assert [(verdict["Status"], verdict["Passed"]) for verdict in verdicts] == [("PASS", True), ("FAIL", False)]
    assert before.items() <= entity_texts(saved).items()
    assert schema_errors(saved) == []


def test_two_slabs_that_each_state_the_area_of_both_get_their_own(schema):
    file, results = opened(schema, TOO_THIN)
    slabs, history = file.by_type("IfcSlab"), file.by_type("IfcProject")[0].OwnerHistory
    area = file.create_entity("IfcQuantityArea", "NetArea", None, None, 40.0)
    stated = file.create_entity("IfcElementQuantity", "1" * 22, history, base_set(schema), Quantities=[area])
    file.create_entity("IfcRelDefinesByProperties", "2" * 22, history, None, None, slabs, stated)
    write_back(file, results)
    for name, thickness in (("L1", SOUND), ("L2", TOO_THIN)):
        written = sets_on(named(file, name))
        measured = [written["NBR_Quantities"][key] for key in ("NetArea", "Thickness", "SolidVolume")]
        assert measured == pytest.approx([20, 1000 * thickness, 20 * thickness])
        assert written[base_set(schema)] == {"NetArea": 40}


def test_a_rerun_after_a_slab_was_thickened_has_new_values_the_right_types_and_no_second_set(schema):
    file, results = opened(schema, TOO_THIN)
    write_back(file, results)
    output = reopened(file)
    slab, global_ids = named(output, "L2"), {root.GlobalId for root in output.by_type("IfcRoot")}
    (solid,) = slab.Representation.Representations[0].Items
    solid.Depth = 1000 * SOUND
    place = slab.ObjectPlacement.RelativePlacement
    place.Location = output.create_entity("IfcCartesianPoint", (*place.Location.Coordinates[:2], 3000 - solid.Depth))
    write_back(output, ifcslab.check(output, COARSE))
    written = sets_on(slab)
    assert set_names(slab) == sorted([*OUR_SETS, base_set(schema), "Pset_SlabCommon"])
    assert {root.GlobalId for root in output.by_type("IfcRoot")} == global_ids
    assert (written["NBR_Verification"]["Status"], "Reason" in written["NBR_Verification"]) == ("PASS", False)
    assert written[base_set(schema)] == pytest.approx(
        {"Width": 120, "Perimeter": 18e3, "NetArea": 20, "NetVolume": 2.4}
    )
    types = {"Status": "IfcLabel", "Passed": "IfcBoolean", "Utilisation": "IfcRatioMeasure"}
    assert (types | {"Thickness": "IfcLengthMeasure"}).items() <= value_types(slab).items()
    assert schema_errors(output) == []


@pytest.mark.slow
def test_an_output_breaks_no_express_rule(schema):
    file, results = opened(schema, TOO_THIN)
    write_back(file, results)
    write_back(file, results.model_copy(update={"elements": results.elements[1:]}))
    assert schema_errors(file, express_rules=True) == []


def checked_pair(schema):
    """Two slabs, of which the first has been through a run."""
    tiny = Tiny(schema)
    first, second = tiny.element(name="L1"), tiny.element(name="L2")
    write_back(tiny.file, results_for((first, VERIFIED)))
    return tiny, first, second


def our_relations(slab):
    return [relation for relation in slab.IsDefinedBy if relation.is_a("IfcRelDefinesByProperties")]


def share_the_relationships(tiny, first, second):
    for relation in our_relations(first):
        relation.RelatedObjects = [second, first]


def share_the_sets(tiny, first, second):
    for relation in our_relations(first):
        tiny.assign(relation.RelatingPropertyDefinition, second)


def move_the_sets_to_the_type(tiny, first, second):
    relations = our_relations(first)
    slab_type = tiny.typed(first)
    tiny.file.by_type("IfcRelDefinesByType")[0].RelatedObjects = [first, second]
    slab_type.HasPropertySets = [relation.RelatingPropertyDefinition for relation in relations]
    for relation in relations:
        tiny.file.remove(relation)


def copy_the_sets(tiny, first, second):
    for relation in our_relations(first):
        original = relation.RelatingPropertyDefinition
        copy = tiny.root(original.is_a())
        for index in range(2, len(original)):
            copy[index] = original[index]
        tiny.assign(copy, second)


def copy_the_sets_with_their_global_ids(tiny, first, second):
    copy_the_sets(tiny, first, second)
    for original, copy in zip(our_relations(first), our_relations(second), strict=True):
        copy.RelatingPropertyDefinition.GlobalId = original.RelatingPropertyDefinition.GlobalId


def alter_the_value_types(tiny, first, _second):
    metre = tiny.si_unit("LENGTHUNIT", "METRE")
    for item in tiny.file.by_type("IfcPropertySingleValue"):
        altered = ("IfcInteger", 1) if item.NominalValue.is_a("IfcRatioMeasure") else ("IfcBoolean", True)
        item.NominalValue, item.Unit = tiny.new(*altered), metre
    listed = tiny.new("IfcPropertyListValue", "Status", None, [tiny.new("IfcLabel", "PASS")])
    verification = tiny.file.by_id(get_pset(first, "NBR_Verification")["id"])
    status, *others = verification.HasProperties
    verification.HasProperties = [listed, *others]
    tiny.file.remove(status)


def drop_the_descriptions(tiny, _first, _second):
    for quantities in tiny.file.by_type("IfcElementQuantity"):
        quantities.Description = None


@pytest.mark.parametrize(
    "edit",
    [
        share_the_relationships,
        share_the_sets,
        move_the_sets_to_the_type,
        copy_the_sets,
        copy_the_sets_with_their_global_ids,
        alter_the_value_types,
        drop_the_descriptions,
    ],
)
def test_whatever_an_editor_did_to_our_sets_a_rerun_gives_what_a_first_run_would(schema, edit):
    def state(file, slabs):
        held = [(set_names(slab), sets_on(slab)) for slab in slabs]
        values = sorted(str(item).partition("=")[2] for item in file.by_type("IfcProperty"))
        return held, values, {item.GlobalId for item in file.by_type("IfcPropertySetDefinition")}

    changed = FAILED | {"quantities": {"solid_m3": 0.7}}
    tiny, *slabs = checked_pair(schema)
    edit(tiny, *slabs)
    write_back(tiny.file, results_for(*zip(slabs, (changed, VERIFIED), strict=True)))
    fresh = Tiny(schema)
    twins = fresh.element(name="L1"), fresh.element(name="L2")
    write_back(fresh.file, results_for(*zip(twins, (changed, VERIFIED), strict=True)))
    assert [get_pset(slab, "NBR_Verification", "Passed") for slab in slabs] == [False, True]
    assert state(tiny.file, slabs) == state(fresh.file, twins)
    assert schema_errors(tiny.file) == []


def test_a_copy_made_as_bonsai_makes_it_gets_its_own_result(schema):
    tiny, first, _second = checked_pair(schema)
    copy = ifcopenshell.api.root.copy_class(tiny.file, product=first)
    assert get_pset(copy, "NBR_Verification", "Status") == "PASS"
    write_back(tiny.file, results_for((first, VERIFIED), (copy, FAILED)))
    assert [get_pset(slab, "NBR_Verification", "Status") for slab in (first, copy)] == ["PASS", "FAIL"]
    assert set_names(copy) == set_names(first) == sorted([*OUR_SETS, base_set(schema)])


def test_a_set_on_the_type_of_both_slabs_is_untouched(schema):
    tiny = Tiny(schema)
    first, second = tiny.element(name="L1"), tiny.element(name="L2")
    tiny.pset(tiny.typed(first), "NBR_Input", {"live_kn_m2": 2.0})
    tiny.file.by_type("IfcRelDefinesByType")[0].RelatedObjects = [first, second]
    before = entity_texts(tiny.file)
    write_back(tiny.file, results_for((first, VERIFIED), (second, FAILED)))
    assert [get_pset(slab, "NBR_Verification", "Passed") for slab in (first, second)] == [True, False]
    assert before.items() <= entity_texts(tiny.file).items()


def test_a_slab_that_lost_its_solid_keeps_no_figure_and_no_passed(schema):
    tiny, first, second = checked_pair(schema)
    first.Representation = second.Representation = None
    write_back(tiny.file, ifcslab.check(tiny.file))
    (verification,) = sets_on(first).values()
    assert (verification["Status"], sorted(verification)) == ("NOT_VERIFIED", ["Reason", "Standard", "Status"])
    assert tiny.file.by_type("IfcPhysicalQuantity") in ([], ())


@pytest.mark.parametrize("is_deleted", [False, True])
def test_an_element_that_lost_its_record_leaves_nothing_behind(schema, is_deleted):
    tiny, first, second = checked_pair(schema)
    if is_deleted:
        tiny.file.remove(first)
    write_back(tiny.file, results_for((second, SKIPPED)))
    (relation,) = tiny.file.by_type("IfcRelDefinesByProperties")
    assert (relation.RelatedObjects, len(tiny.file.by_type("IfcPropertySetDefinition"))) == ((second,), 1)
    assert len([*tiny.file.by_type("IfcProperty"), *tiny.file.by_type("IfcPhysicalQuantity")]) == 3


def test_a_document_tied_only_to_a_set_that_goes_is_untied(schema):
    tiny, first, _second = checked_pair(schema)
    document = tiny.new("IfcDocumentReference", Name="Memorial")
    checks = tiny.file.by_id(get_pset(first, "NBR_Checks")["id"])
    for related in ([checks], [checks, first]):
        tiny.root("IfcRelAssociatesDocument", RelatedObjects=related, RelatingDocument=document)
    write_back(tiny.file, results_for((first, SKIPPED)))
    assert [relation.RelatedObjects for relation in tiny.file.by_type("IfcRelAssociatesDocument")] == [(first,)]
    assert schema_errors(tiny.file) == []


def test_a_set_that_the_user_renamed_is_kept(schema):
    tiny, first, _second = checked_pair(schema)
    for name in ("NBR_Verification", "NBR_Quantities", base_set(schema)):
        tiny.file.by_id(get_pset(first, name)["id"]).Name = f"Earlier {name}"
    write_back(tiny.file, results_for((first, FAILED | {"quantities": {"solid_m3": 0.7}})))
    written = sets_on(first)
    assert [written[f"{age}NBR_Verification"]["Status"] for age in ("Earlier ", "")] == ["PASS", "FAIL"]
    assert [written[f"{age}NBR_Quantities"]["SolidVolume"] for age in ("Earlier ", "")] == [0.58, 0.7]
    assert [written[f"{age}{base_set(schema)}"]["NetVolume"] for age in ("Earlier ", "")] == [0.58, 0.7]
    assert schema_errors(tiny.file) == []
