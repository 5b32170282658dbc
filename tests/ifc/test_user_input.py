"""The project file's `[[elements]]` and the `NBR_Input` set."""

import re
import tomllib
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ifcslab.errors import InputError
from ifcslab.project import ElementInput
from tests.ifc.tiny import SCHEMAS, Tiny, values


def with_input(typed, unit="m"):
    tiny = Tiny(unit=unit)
    tiny.pset(tiny.element(), "NBR_Input", typed)
    return tiny


@pytest.mark.parametrize("schema", SCHEMAS)
def test_statements_come_strongest_first(schema):
    tiny = Tiny(schema)
    slab = tiny.element()
    tiny.pset(slab, "NBR_Input", {"fck_mpa": 40})
    tiny.pset(slab, "Pset_ConcreteElementGeneral", {"StrengthClass": "C35"})
    tiny.made_of(slab, "Concreto")
    entries = [{"select": "IfcSlab", "fck_mpa": 45}, {"select": "IfcSlab, Name=L1", "fck_mpa": 50}]
    assert [(s.values, s.source, s.origin, s.by_user) for s in tiny.only(elements=entries).statements] == [
        ({"fck_mpa": 50}, "project", "[[elements]] 2", True),
        ({"fck_mpa": 45}, "project", "[[elements]] 1", True),
        ({"fck_mpa": 40}, "model", "NBR_Input", True),
        ({"fck_mpa": 35}, "model", "Pset_ConcreteElementGeneral", False),
        ({"material": "concrete"}, "inferred", 'material "Concreto"', False),
    ]


@pytest.mark.parametrize("space", [" ", "\xa0"])
def test_an_entry_reaches_only_what_it_selects(space):
    tiny = Tiny()
    tiny.element(name="Laje 3"), tiny.element(name="Laje 4")
    entry = {"select": f'IfcSlab,{space}Name="Laje 4"', "live_kn_m2": 0}
    model = tiny.read(elements=[entry], defaults={"fck_mpa": 30})
    assert [values(element) for element in model.elements] == [{}, {"live_kn_m2": 0}]
    assert model.notices == ()


@pytest.mark.parametrize("select", ["IfcSlab, Name=L9", "IfcBuildingStorey", "IfcSlabb"])
def test_a_selector_that_matches_nothing_is_a_notice(select):
    (notice,) = with_input({"fck_mpa": 30}).read(elements=[{"select": select, "use": "office"}]).notices
    assert notice.code == "selector_unmatched"
    assert select in notice.message


@pytest.mark.parametrize("select", ["IfcSlab, Name=", "Name=/(/", "all the slabs"])
def test_a_malformed_selector_is_refused(select):
    with pytest.raises(InputError, match=r"\[\[elements\]\] 1 .* not a valid selector"):
        with_input({"fck_mpa": 30}).read(elements=[{"select": select, "use": "office"}])


@pytest.mark.parametrize(
    "project", [{"defaults": {"use": "ofice"}}, {"elements": [{"select": "IfcBeam", "use": "ofice"}]}]
)
def test_an_unknown_use_in_the_project_file_is_refused(project):
    with pytest.raises(InputError, match='Did you mean "office"'):
        Tiny().read(**project)


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ({"Live_kN_m2": " 2,5 "}, {"live_kn_m2": 2.5}),
        ({"live kn m2": "2.5 kN/m²"}, {"live_kn_m2": 2.5}),
        ({"live_kn_m2": 0}, {"live_kn_m2": 0}),
        ({"FCK_MPA": "C-30"}, {"fck_mpa": 30}),
        ({"fck_mpa": "35 MPa"}, {"fck_mpa": 35}),
        ({"exposure_class": 3}, {"exposure_class": "III"}),
        ({"exposure_class": "caa ii"}, {"exposure_class": "II"}),
        ({"system": "Lattice joist", "use": "Common Area"}, {"system": "lattice_joist", "use": "common_area"}),
        ({"load_bearing": "Não", "on_grade": 1}, {"load_bearing": False, "on_grade": True}),
        ({"fck_mpa": "", "use": " ", "cover_mm": None, "on_grade": ("IfcLogical", "UNKNOWN")}, {}),
    ],
)
def test_what_people_type_is_understood(typed, meant):
    element = with_input(typed).only()
    assert (values(element), element.problems) == (meant, ())


def test_a_measure_is_converted_from_the_unit_that_the_file_declares():
    measures = {
        "cover_mm": ("IfcLengthMeasure", 3.0),
        "fck_mpa": ("IfcPressureMeasure", 30_000.0),
        "wall_kn_m": ("IfcLinearForceMeasure", 5.0),
        "live_kn_m2": ("IfcPlanarForceMeasure", 2.0),  # No unit declared: not to be read as 2 N/m2.
    }
    tiny = with_input(measures, unit="cm")
    tiny.declare(tiny.si_unit("PRESSUREUNIT", "PASCAL", "KILO"), tiny.kilonewton_unit("LINEARFORCEUNIT", -1))
    assert values(tiny.only()) == {"cover_mm": 30, "fck_mpa": 30, "wall_kn_m": 5, "live_kn_m2": 2}


def test_the_occurrence_wins_over_its_type_key_by_key():
    tiny = with_input({"FCK_MPA": 40, "use": ""})
    tiny.pset(tiny.typed(tiny.file.by_type("IfcSlab")[0]), "nbr_input", {"fck_mpa": 30, "use": "shop"})
    assert values(tiny.only()) == {"fck_mpa": 40, "use": "shop"}


@pytest.mark.parametrize(
    ("bad", "said"),
    [
        ({"liv_kn_m2": 2}, "liv_kn_m2 is not a known key. Did you mean live_kn_m2?"),
        ({"fck_mpa": 300}, "fck_mpa is 300, but must be a number from 20 to 90"),
        ({"live_kn_m2": True}, "live_kn_m2 is true"),
        ({"live_kn_m2": "150 kgf/m2"}, 'live_kn_m2 is "150 kgf/m2"'),
        ({"use": "ofice"}, 'Did you mean "office"?'),
    ],
)
def test_a_bad_entry_is_a_problem_and_the_rest_applies(bad, said):
    model = with_input(bad | {"cover_mm": 30}).read()
    (element,), (notice,) = model.elements, model.notices
    assert values(element) == {"cover_mm": 30}
    assert element.problems == (notice.message,)
    assert said in notice.message
    assert notice.elements == [element.global_id]


def test_a_set_assigned_in_a_list_of_sets_is_read():
    tiny = Tiny()
    tiny.list_set(tiny.pset(tiny.element(), "NBR_Input", {"fck_mpa": 40}))
    assert values(tiny.only()) == {"fck_mpa": 40}


def test_the_manual_lists_every_key_and_its_example_works():
    page = (Path(__file__).parents[2] / "docs" / "inputs.md").read_text(encoding="utf-8")
    assert [key for key in ElementInput.model_fields if f"| `{key}` |" not in page] == []
    tiny = Tiny()
    tiny.element(name="Laje 3"), tiny.element("IfcBeam")
    model = tiny.read(**tomllib.loads(re.search(r"```toml(.*?)```", page, re.DOTALL)[1]))
    assert [values(element) for element in model.elements] == [{"live_kn_m2": 3}, {"wall_kn_m": 5.8}]


def test_the_project_file_cures_a_bad_value():
    element = with_input({"fck_mpa": 300}).only(elements=[{"select": "IfcSlab", "fck_mpa": 30}])
    assert (values(element), element.problems) == ({"fck_mpa": 30}, ())


@settings(derandomize=True, deadline=None, max_examples=80)
@given(
    st.sampled_from(list(ElementInput.model_fields)),
    st.booleans() | st.floats(-1e9, 1e9) | st.text("0123456789,.-eCI{}' na", min_size=1, max_size=6).filter(str.strip),
)
def test_a_typed_value_is_either_valid_or_a_problem(key, value):
    tiny = Tiny()
    tiny.pset(tiny.element(shape=None), "NBR_Input", {key: value})
    element = tiny.only()
    assert len(values(element)) + len(element.problems) == 1
    assert ElementInput.model_validate(values(element), strict=True).model_dump(exclude_none=True) == values(element)
