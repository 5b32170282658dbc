"""A file that has lost a part is never checked as a whole one, and an odd element costs only itself."""

import re

import ifcopenshell
import pytest

from ifcslab.errors import InputError
from ifcslab.ifc.meshes import position, tessellate
from ifcslab.ifc.opening import open_model
from ifcslab.ifc.screening import malformed_notices
from tests.files.mutants import model
from tests.ifc.test_opening import saved
from tests.ifc.tiny import Tiny

WHOLE = model()
MIDDLE = WHOLE.index("\n#100=") + 1
ENDING = "ENDSEC;\nEND-ISO-10303-21;\n"


def changed(pattern, replacement, text=WHOLE):
    result, count = re.subn(pattern, replacement, text, count=1)
    assert count == 1
    return result


def without(line):
    return changed(rf"#\d+={line}.*\n", "")


def added(*lines):
    return WHOLE.replace(ENDING, "\n".join([*lines, ENDING]))


def opened(folder, text):
    return open_model(saved(folder, text.encode()))


REFUSED = {
    "the last line in a string": (WHOLE[:MIDDLE] + f"#9000=IFCMATERIAL('{ENDING}", "cut off"),
    "the last line in a closed string": (WHOLE[:MIDDLE] + "#9000=IFCMATERIAL('END-ISO-10303-21;',$,$);", "cut off"),
    "the last line in a comment": (WHOLE[:MIDDLE] + f"/* {ENDING} */", "cut off"),
    "the last line in an open comment": (WHOLE[:MIDDLE] + f"/* {ENDING}", "cut off"),
    "the last line after half an entity": (WHOLE[: MIDDLE + 30] + "\n" + ENDING, "cut off at line"),
    "a tail of zeros": (WHOLE[:MIDDLE] + "\0" * 4096, "cut off"),
    "a hole of zeros": (WHOLE[:MIDDLE] + "\0" * 512 + WHOLE[MIDDLE + 512 :], "zeros"),
    "a lost middle": (WHOLE[:MIDDLE] + WHOLE[WHOLE.index("#140=") :], "is missing"),
    "two files": (WHOLE + WHOLE, "joined"),
    "a bare apostrophe": (WHOLE.replace("'L1'", "'d'agua'"), "at line .*IFCSLAB"),
    "a stray point": (WHOLE.replace("(0.,0.,0.)", "(0.,.,0.)"), "at line"),
    "a stray quote": (WHOLE.replace("$,'L1'", "$\"'L1'"), "at line"),
    "a lost bracket": (changed(r"\)\);\n#3=", ");\n#3="), "not valid"),
    "a lost slab": (without(r"IFCSLAB\("), "is missing"),
    "a lost wall": (without("IFCWALL"), "is missing"),
    "a lost corner": (changed(r"IFCPOLYLINE\(\(#\d+,", "IFCPOLYLINE((#9999,"), "affects IfcColumn .*P1"),
    "a lost opening": (without("IFCOPENINGELEMENT"), "affects IfcSlab .*L1"),
    "a lost shape of an opening": (without("IFCRECTANGLEPROFILEDEF"), "affects IfcSlab .*L1"),
    "a lost void": (without("IFCRELVOIDSELEMENT"), "IfcOpeningElement .* attached to no element"),
    "a lost load": (without(r"IFCPROPERTYSINGLEVALUE\('live"), "affects IfcSlab .*L1"),
    "a lost link to a load": (without("IFCRELDEFINESBYPROPERTIES"), "NBR_Input.* attached to no element"),
    "a load with a comma": (WHOLE.replace("IFCREAL(3.)", "IFCREAL(3,5)"), "affects IfcSlab .*L1"),
    "a flag among coordinates": (changed(r"(\n#2=IFCCARTESIANPOINT\(\()0\.", r"\1.T."), "affects Ifc"),
    "a number among references": (changed(r"IFCPOLYLINE\(\(#\d+,", "IFCPOLYLINE((7,"), "affects IfcColumn .*P1"),
    "a misspelt unit": (WHOLE.replace(".CENTI.", ".CENTY."), "affects IfcProject"),
    "a slab of another schema": (model("IFC2X3").replace("IFCSLAB(", "IFCSLABSTANDARDCASE("), "does not have"),
    "one number twice": (added("#100=IFCMATERIAL('x',$,$);"), "two entities are #100"),
}


@pytest.mark.parametrize("damage", REFUSED)
def test_damage_that_reaches_the_structure_is_refused(tmp_path, damage):
    text, cause = REFUSED[damage]
    with pytest.raises(InputError, match=cause):
        opened(tmp_path, text)


TOLERATED = {
    "a lost colour": without("IFCCOLOURRGB"),
    "a lost owner": changed(r"\$,'L1'", "#9999,'L1'"),
    "a door's lost shape": added("#9000=IFCDOOR('0000000000000000000099',$,$,$,$,$,#9999,$,$,$,$,$,$);"),
    "a class of another schema": added("#9000=IFCELECTRICDISTRIBUTIONPOINT('0000000000000000000099');"),
    "a type of a later schema": changed(r"(IFCBEAM\(.*)\.BEAM\.", r"\1.EDGEBEAM."),
    "a value of no known type": WHOLE.replace("IFCBOOLEAN(.F.)", "IFCFLAG(.F.)"),
}


@pytest.mark.parametrize("damage", TOLERATED)
def test_other_damage_is_a_warning(tmp_path, damage):
    found = opened(tmp_path, TOLERATED[damage])
    assert ([notice.code for notice in found.notices], found.is_complete) == (["unread_entities"], False)


def test_a_repeated_line_and_a_short_entity_lose_nothing(tmp_path):
    short = changed(r"(IFCSLAB\(.*),\$,\.FLOOR\.", r"\1", added(re.search(r"#100=.*", WHOLE)[0]))
    found = opened(tmp_path, short)
    assert (found.notices, found.file.by_type("IfcSlab")[0].PredefinedType) == ((), None)


def test_lists_that_only_look_mixed_lose_nothing(tmp_path):
    person = "#9000=IFCPERSON($,'a,(1,b)',$,('1','2'),($),$,$,$);"
    trimmed = "#9001=IFCTRIMMEDCURVE(#2,(#2,IFCPARAMETERVALUE(0.)),(IFCPARAMETERVALUE(1.E-05),#2),.T.,.PARAMETER.);"
    assert opened(tmp_path, added(person, trimmed, "#9002=IFCCARTESIANPOINT(( 0, -1.5e+2 ));")).notices == ()


def test_storeys_with_nothing_in_them_are_a_warning(tmp_path):
    assert [notice.code for notice in opened(tmp_path, without("IFCRELCONTAINED")).notices] == ["empty_storeys"]


def test_a_file_that_was_cut_between_a_shape_and_its_element_and_closed_again_is_refused(tmp_path):
    tiny = Tiny()
    tiny.product("IfcSlab", tiny.box())
    tiny.box()
    with pytest.raises(InputError, match=r"IfcProductDefinitionShape .* attached to no element"):
        opened(tmp_path, tiny.file.to_string())


def test_an_opening_that_was_exported_without_a_host_is_a_warning(tmp_path):
    tiny = Tiny()
    tiny.element()
    tiny.pset(tiny.product("IfcOpeningElement", tiny.box()), "Identity", {"Mark": "F1"})
    assert [notice.code for notice in opened(tmp_path, tiny.file.to_string()).notices] == ["loose_openings"]


def test_a_unit_that_gave_way_to_something_else_is_refused():
    tiny = Tiny(unit="mm")
    tiny.element()
    tiny.file = ifcopenshell.file.from_string(
        changed(r"UNITASSIGNMENT\(\(#\d+", "UNITASSIGNMENT((#1", tiny.file.to_string())
    )
    with pytest.raises(InputError, match="unit of length"):
        tiny.read()


def test_two_projects_must_agree_on_the_unit_of_length():
    tiny = Tiny(unit="mm")
    tiny.element()
    second = tiny.root("IfcProject", UnitsInContext=tiny.file.by_type("IfcUnitAssignment")[0])
    assert len(tiny.read().elements) == 1
    second.UnitsInContext = None
    with pytest.raises(InputError, match="several projects"):
        tiny.read()


def test_a_malformed_unit_of_angle_is_refused():
    tiny = Tiny()
    tiny.element()
    degree = tiny.converted_unit("PLANEANGLEUNIT", "DEGREE", 0.0174533, tiny.si_unit("PLANEANGLEUNIT", "RADIAN"))
    tiny.declare(degree)
    degree.ConversionFactor.UnitComponent = degree
    with pytest.raises(InputError, match="unit of angle"):
        tiny.read("occt")


MALFORMED = {
    "a placement on itself": (
        "W1",
        r"#(\d+)=IFCLOCALPLACEMENT\(#\d+(.*\n.*\n.*IFCWALL)",
        r"#\1=IFCLOCALPLACEMENT(#\1\2",
    ),
    "a boolean of itself": ("V2", r"#(\d+)=IFCBOOLEANRESULT\(\.DIFFERENCE\.,#\d+", r"#\1=IFCBOOLEANRESULT(.UNION.,#\1"),
    "a map of its own item": ("P1", r"#(\d+)=IFCREPRESENTATIONMAP\((#\d+),#\d+", None),
    "an opening of no size": ("L1", r",40\.,40\.\)", ",0.,40.)"),
    "a negative radius": ("P3", r"(CIRCLEPROFILEDEF.*),17\.5\)", r"\1,-17.5)"),
    "a huge radius": ("P3", r"(CIRCLEPROFILEDEF.*),17\.5\)", r"\1,1.E30)"),
    "text for a number": ("P3", r"(CIRCLEPROFILEDEF.*),17\.5\)", r"\1,'17.5')"),
    "a point with one coordinate": ("P3", r"\(17\.5,17\.5\)", "(17.5)"),
    "a direction for a point": ("P1", r"IFCPOLYLINE\(\(#\d+,", "IFCPOLYLINE((#1,"),
}


def map_of_itself(found):
    """The mapped representation is written four lines after the map."""
    return f"#{found[1]}=IFCREPRESENTATIONMAP({found[2]},#{int(found[1]) + 4}"


@pytest.mark.parametrize("engine", ["ifclite", "occt"])
@pytest.mark.parametrize("fault", MALFORMED)
def test_malformed_geometry_costs_only_its_element(tmp_path, fault, engine):
    name, pattern, replacement = MALFORMED[fault]
    file = opened(tmp_path, changed(pattern, replacement or map_of_itself)).file
    members = [element for element in file.by_type("IfcElement") if element.Name and element.Representation]
    meshes = tessellate(file, members, engine, 0.01)
    lost = [element for element in members if element.id() not in meshes]
    assert [element.Name for element in lost] == [name]
    (notice,) = malformed_notices(file, lost)
    assert (notice.elements, f"({name})" in notice.message) == ([lost[0].GlobalId], True)


def test_a_malformed_wall_is_named_as_left_out(run, tmp_path):
    checked = run("check", saved(tmp_path, changed(*MALFORMED["a placement on itself"][1:]).encode()))
    assert ("so is its weight" in " ".join(checked.out.split()), "(W1)" in checked.out) == (True, True)


def test_a_part_of_itself_has_no_mesh_and_a_cycle_no_position():
    tiny = Tiny()
    slab = tiny.element()
    tiny.aggregate(slab, slab)
    assert tessellate(tiny.file, [slab], "occt", 1.0) == {}
    slab.ObjectPlacement.PlacementRelTo = slab.ObjectPlacement
    assert position(slab, 1.0) is None
