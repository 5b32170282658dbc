"""Elements that are exported in parts, and concrete that has no telling class."""

import numpy as np
import pytest

from tests.ifc.test_layers import coverings
from tests.ifc.tiny import SCHEMAS, Tiny, values, volume

CONCRETE, SCREED = (4, 5, 0.12), (4, 5, 0.05)
SCREED_LOAD = ("Contrapiso", 0.05, 1.05, True)  # 21 kN/m³.


def screeded(schema="IFC4", body=None):
    tiny = Tiny(schema, "mm")
    slab = tiny.element(shape=body and tiny.box(z=body))
    tiny.aggregate(slab, tiny.part("Contrapiso", SCREED, (0, 0, 0.12)), tiny.part("Concreto C30", CONCRETE))
    return tiny, slab


def halves(tiny, body=None):
    whole = tiny.element(name="Floor", shape=body)
    parts = [tiny.part(None, (2, 5, 0.12), (x, 0, 0), "IfcSlab", f"L{x}") for x in (0, 2)]
    tiny.aggregate(whole, *parts)
    return whole, parts


@pytest.mark.parametrize("body", [None, 0.17])
@pytest.mark.parametrize("schema", SCHEMAS)
def test_concrete_and_screed_as_parts(schema, body):
    element = screeded(schema, body)[0].only()
    assert (volume(element.mesh), volume(element.core)) == pytest.approx((20 * 0.17, 20 * 0.12), rel=1e-5)
    assert coverings(element) == [SCREED_LOAD]
    assert (values(element), element.problems) == ({"material": "concrete", "fck_mpa": 30}, ())


@pytest.mark.parametrize("geometry", ["ifclite", "occt"])
def test_the_opening_of_a_whole_cuts_its_parts(geometry):
    tiny, slab = screeded()
    tiny.cut(slab, tiny.box(1, 1, 1), at=(1, 1, -0.5))
    element = tiny.only(geometry=geometry)
    assert volume(element.core) == pytest.approx(19 * 0.12, rel=1e-4)
    assert [covering.thickness for covering in element.coverings] == pytest.approx([0.05], abs=1e-4)


def test_parts_are_not_counted_again_in_the_layers_of_their_whole():
    tiny, slab = screeded()
    tiny.layered(slab, {"Concreto C30": 0.12, "Contrapiso": 0.05})
    element = tiny.only()
    assert (coverings(element), element.problems) == ([SCREED_LOAD], ())


def test_a_screed_that_is_a_part_lies_on_the_body_or_within_it():
    tiny = Tiny()
    for thickness in (0.12, 0.17):
        tiny.aggregate(tiny.element(shape=tiny.box(z=thickness)), tiny.part("Contrapiso", SCREED, (0, 0, 0.12)))
    on_it, within = tiny.read().elements
    assert (volume(on_it.core), coverings(on_it)) == (pytest.approx(2.4), [SCREED_LOAD])
    assert "Contrapiso" in within.problems[0]


def test_finishes_side_by_side_give_the_heaviest_pile():
    tiny, slab = screeded()
    rooms = [tiny.part(name, (2, 5, 0.02), (x, 0, 0.17)) for name, x in (("Granito", 0), ("Madeira", 2))]
    tiny.aggregate(slab, *rooms, tiny.part("Granito", (0.1, 5, 0.2), (4, 0, -0.2)))
    strip = ("Granito", 0.005, 0.1425, False)  # 0.1 m³ over 20 m².
    assert coverings(tiny.only()) == [("Granito", 0.02, 0.57, True), SCREED_LOAD, strip]


def test_insulation_between_two_concrete_parts_is_a_problem():
    tiny = Tiny()
    layers = [tiny.part(name, SCREED, (0, 0, 0.05 * n)) for n, name in enumerate(["Concreto", "EPS", "Concreto"])]
    tiny.aggregate(tiny.element(shape=None), *layers)
    assert "EPS between" in tiny.only().problems[0]


def test_a_part_with_a_broken_solid_is_a_problem():
    tiny, slab = screeded()
    tiny.aggregate(slab, tiny.part("Granito", (4, 5, 0), (0, 0, 0.17)))
    assert "no usable solid" in tiny.only().problems[0]


def test_a_plank_takes_its_concrete_proxy_and_not_its_girders_or_boxes():
    tiny, proxy = Tiny(), "IfcBuildingElementProxy"
    group = tiny.product(proxy, None)
    tiny.aggregate(group, tiny.part("Concrete", (1.2, 4, 0.06), ifc_class=proxy))
    fittings = [tiny.part(made, (0.02, 4, 0.13), (0.3, 0, 0.02), proxy, "130") for made in (None, "Steel")]
    tiny.aggregate(tiny.element(shape=None), group, *fittings, tiny.part(None, CONCRETE, ifc_class="IfcReinforcingBar"))
    element = tiny.only()
    assert np.ptp(element.mesh.vertices, axis=0) == pytest.approx([1.2, 4, 0.06])
    assert (values(element), element.coverings, element.core) == ({"material": "concrete"}, (), None)


def test_four_wedges_are_one_slab():
    tiny, corners = Tiny(), [(0, 0), (4, 0), (4, 5), (0, 5)]
    wedges = [tiny.wedge([corners[n - 1], corners[n], (2, 2.5)], 0.12) for n in range(4)]
    tiny.aggregate(tiny.element(name="Floor", shape=None), *wedges)
    *parts, whole = tiny.read().elements
    assert (volume(whole.mesh), whole.part_of) == (pytest.approx(4 * 5 * 0.12), None)
    assert [part.part_of for part in parts] == ["Floor"] * 4


def test_children_that_repeat_a_body_are_parts_and_one_beside_it_is_not():
    tiny = Tiny()
    whole, _parts = halves(tiny, tiny.box())
    tiny.aggregate(whole, tiny.part(None, CONCRETE, (4, 0, 0), "IfcSlab"))
    elements = tiny.read().elements
    assert [element.part_of for element in elements] == [None, "Floor", "Floor", None]
    assert volume(elements[0].mesh) == pytest.approx(2.4)


def test_nested_parts_belong_to_the_outermost_whole():
    tiny = Tiny()
    inner, _parts = halves(tiny)
    tiny.aggregate(tiny.element(name="Outer", shape=None), inner)
    elements = tiny.read().elements
    assert [element.part_of for element in elements] == ["Outer", "Outer", "Outer", None]
    assert volume(elements[-1].mesh) == pytest.approx(2.4)


def test_a_beam_under_the_slabs_of_a_floor_stays_a_beam():
    tiny = Tiny()
    whole, _parts = halves(tiny)
    tiny.aggregate(whole, tiny.part(None, (0.2, 5, 0.4), (1.9, 0, -0.4), "IfcBeam"))
    elements = tiny.read().elements
    assert (volume(elements[0].mesh), elements[-1].part_of) == (pytest.approx(2.4), None)


@pytest.mark.parametrize("owner", ["whole", "parts"])
def test_layers_are_those_of_the_whole_or_of_all_its_parts(owner):
    tiny = Tiny()
    whole, parts = halves(tiny)
    for item in [whole] if owner == "whole" else parts:
        tiny.layered(item, {"Concreto": 0.07, "Contrapiso": 0.05})
    element = tiny.read().elements[0]
    assert (coverings(element), element.problems) == ([SCREED_LOAD], ())


def test_parts_with_different_layers_are_a_problem():
    tiny = Tiny()
    _whole, parts = halves(tiny)
    tiny.layered(parts[0], {"Concreto": 0.07, "Contrapiso": 0.05})
    tiny.made_of(parts[1], "Concreto")
    assert "different layers" in tiny.read().elements[0].problems[0]


@pytest.mark.parametrize(
    ("of_whole", "of_parts", "taken", "differ"),
    [
        ({}, [{"live_kn_m2": 5}, {"live_kn_m2": 2}], {"live_kn_m2": 5}, True),
        ({"live_kn_m2": 3}, [{"live_kn_m2": 2}, {}], {"live_kn_m2": 3}, True),
        ({}, [{"live_kn_m2": 0.5}, {}], {}, True),  # The other half has the default, which is more.
        ({}, [{"use": "storage"}, {"live_kn_m2": 5}], {"use": "storage"}, True),
        ({"use": "office"}, [{"fck_mpa": 40}, {"fck_mpa": 30}], {"use": "office", "fck_mpa": 30}, True),
        ({}, [{"permanent_kn_m2": 2}] * 2, {"permanent_kn_m2": 2}, False),
        ({}, [{"exposure_class": "IV"}, {"exposure_class": "III"}], {"exposure_class": "IV"}, True),
    ],
)
def test_a_whole_takes_the_severest_that_its_parts_state(of_whole, of_parts, taken, differ):
    tiny = Tiny()
    whole, parts = halves(tiny)
    for owner, typed in zip((whole, *parts), (of_whole, *of_parts), strict=True):
        tiny.pset(owner, "NBR_Input", typed)
    model = tiny.read()
    assert values(model.elements[0]) == taken
    assert [notice.code for notice in model.notices] == ["parts_differ"] * differ


def test_the_project_file_reaches_a_whole_through_its_part_and_a_bad_input_does_too():
    tiny = Tiny()
    _whole, parts = halves(tiny)
    tiny.pset(parts[1], "NBR_Input", {"live_kn_m2": "much"})
    whole = tiny.read(elements=[{"select": "Name=L0", "live_kn_m2": 4}]).elements[0]
    assert values(whole) == {"live_kn_m2": 4}
    assert "live_kn_m2" in whole.problems[0]


def test_a_plastered_column_has_its_concrete_as_core_and_carries_the_plaster():
    tiny = Tiny()
    parts = tiny.part("Concreto", (0.2, 0.2, 3)), tiny.part("Reboco", (0.02, 0.2, 3), (0.2, 0, 0))
    tiny.aggregate(tiny.element("IfcColumn", shape=None), *parts)
    element = tiny.only()
    assert volume(element.mesh) == volume(element.core) == pytest.approx(0.12)
    assert values(element) == {"material": "concrete", "unit_weight_kn_m3": pytest.approx(25 + 19 / 10, rel=1e-4)}


def test_a_wall_is_all_of_its_layers():
    tiny = Tiny()
    parts = tiny.part("Kalksandstein", (4, 0.2, 3)), tiny.part("Dämmung", (4, 0.1, 3), (0, 0.2, 0))
    tiny.aggregate(tiny.element("IfcWall", shape=None), *parts)
    element = tiny.only()
    assert (volume(element.mesh), element.core) == (pytest.approx(4 * 0.3 * 3), None)
    assert values(element) == {"material": "masonry", "unit_weight_kn_m3": pytest.approx((2 * 20 + 2) / 3, rel=1e-4)}


@pytest.mark.parametrize(
    ("whole", "use"), [("IfcRoof", None), ("IfcElementAssembly", None), ("IfcStair", "stair"), ("IfcRamp", "stair")]
)
def test_members_of_other_wholes_stand_on_their_own(whole, use):
    tiny = Tiny()
    slab = tiny.part(None, CONCRETE, ifc_class="IfcSlab")
    tiny.aggregate(tiny.element(whole, shape=None), slab)
    element = tiny.read().elements[0]
    assert (element.family, element.part_of, values(element).get("use")) == ("slab", None, use)


def test_a_landing_is_a_stair():
    tiny = Tiny()
    tiny.element(PredefinedType="LANDING")
    assert values(tiny.only()) == {"use": "stair"}


def test_slabs_that_are_parts_of_each_other_stand_on_their_own():
    tiny = Tiny()
    first, second = tiny.element(), tiny.element()
    tiny.aggregate(first, second)
    tiny.aggregate(second, first)
    assert [element.part_of for element in tiny.read().elements] == [None, None]


@pytest.mark.parametrize("ifc_class", ["IfcBuildingElementProxy", "IfcMember", "IfcPlate"])
def test_an_unclassed_element_is_read_only_if_it_is_said_to_be_concrete(ifc_class):
    tiny = Tiny()
    tiny.made_of(tiny.element(ifc_class, "by material"), "Concreto")
    tiny.element(ifc_class, "Viga de concreto")
    tiny.pset(tiny.element(ifc_class, "by user"), "NBR_Input", {"material": "concrete"})
    tiny.made_of(tiny.element(ifc_class, "Concrete anchor"), "Steel")
    tiny.made_of(tiny.element(ifc_class, "unknown"), "Acme")
    tiny.element(ifc_class, "Concrete with no body", shape=None)
    tiny.aggregate(tiny.element("IfcStair", "stair"), tiny.part("Concreto", CONCRETE, ifc_class=ifc_class))
    model = tiny.read(elements=[{"select": "Name=unknown", "live_kn_m2": 2}])
    read = [element.name for element in model.elements if element.family == "other"]
    assert read == ["by material", "Viga de concreto", "by user"]
    assert "selector_unmatched" in [notice.code for notice in model.notices]
