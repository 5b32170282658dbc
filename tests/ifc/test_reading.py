"""Which elements are read, and their meshes."""

import math
import os

import ifclite_geom
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ifcslab.errors import InputError
from tests.ifc.tiny import METRES, SCHEMAS, Tiny, values, volume

ENGINES = ("ifclite", "occt")


def world_box(model):
    vertices = model.elements[0].mesh.vertices + model.origin
    return np.array([vertices.min(axis=0), vertices.max(axis=0)])


@pytest.mark.parametrize("geometry", ENGINES)
@pytest.mark.parametrize("unit", METRES)
@pytest.mark.parametrize("schema", SCHEMAS)
def test_a_slab_with_a_hole_is_in_metres(schema, unit, geometry):
    tiny = Tiny(schema, unit)
    tiny.cut(tiny.element(at=(1, 2, 3)), tiny.box(1, 1, 1), at=(2, 3, 2.5))
    model = tiny.read(geometry)
    assert (model.schema, model.origin, model.elements[0].storey) == (schema, (0, 0, 0), "Térreo")
    assert volume(model.elements[0].mesh) == pytest.approx((4 * 5 - 1) * 0.12, rel=1e-4)
    assert world_box(model) == pytest.approx(np.array([[1, 2, 3], [5, 7, 3.12]]), abs=1e-4)


@pytest.mark.parametrize("geometry", ENGINES)
@pytest.mark.parametrize("diameter", [0.1, 0.2, 0.3, 1.2])
def test_a_round_column_keeps_its_volume(diameter, geometry):
    tiny = Tiny(unit="mm")
    tiny.element("IfcColumn", shape=tiny.cylinder(diameter, 3))
    assert volume(tiny.only(geometry=geometry).mesh) == pytest.approx(math.pi * diameter**2 / 4 * 3, rel=0.01)


@settings(derandomize=True, deadline=None, max_examples=40)
@given(
    distance=st.sampled_from([0, 700.123, 4321.987, 9876.543, 333_333.333, 7_654_321.123]),
    in_profile=st.booleans(),
    turn_deg=st.sampled_from([0, 35.67]),
    unit=st.sampled_from(list(METRES)),
)
def test_sizes_hold_to_a_tenth_of_a_millimetre_however_far_away(distance, in_profile, turn_deg, unit):
    tiny = Tiny(unit=unit, site=(0, 0, 0) if in_profile else (distance, distance, 2540), turn_deg=turn_deg)
    tiny.element("IfcBeam", shape=tiny.box(5.8, 0.14, 0.4, corner=(distance, distance) if in_profile else (0, 0)))
    vertices = tiny.only().mesh.vertices
    cos, sin = math.cos(math.radians(turn_deg)), math.sin(math.radians(turn_deg))
    along_its_axes = vertices @ np.array([[cos, -sin, 0], [sin, cos, 0], [0, 0, 1]])
    assert np.ptp(along_its_axes, axis=0) == pytest.approx([5.8, 0.14, 0.4], abs=1e-4)
    assert np.abs(vertices).max() < 1010


def test_a_far_model_moves_by_whole_metres_and_keeps_its_levels():
    tiny = Tiny(site=(89_637.4, 109_072.7, 2540))
    tiny.element(at=(0, 0, 3))
    model = tiny.read()
    assert model.origin == tuple(map(round, model.origin))
    assert model.elements[0].mesh.vertices[:, 2].min() == pytest.approx(3, abs=1e-4)
    assert world_box(model)[0] == pytest.approx([89_637.4, 109_072.7, 2543], abs=1e-4)


def test_families_and_foundations_in_file_order():
    tiny = Tiny()
    for ifc_class in ("IfcColumn", "IfcWallStandardCase", "IfcPile", "IfcDoor", "IfcBeamStandardCase", "IfcFooting"):
        tiny.element(ifc_class)
    tiny.element(PredefinedType="BASESLAB")
    tiny.typed(tiny.element(), predefined="BASESLAB")
    tiny.element(PredefinedType="FLOOR")
    assert [(element.family, element.is_foundation) for element in tiny.read().elements] == [
        ("column", False),
        ("wall", False),
        ("footing", True),
        ("beam", False),
        ("footing", True),
        ("slab", True),
        ("slab", True),
        ("slab", False),
    ]


@pytest.mark.parametrize("kind", ["Stair", "Ramp"])
@pytest.mark.parametrize(("flight_has_body", "kept"), [(True, "flight"), (False, "whole")])
def test_a_stair_counts_once(kind, flight_has_body, kept):
    tiny = Tiny()
    whole = tiny.element(f"Ifc{kind}", "whole")
    tiny.made_of(whole, "Concreto")
    tiny.aggregate(whole, tiny.product(f"Ifc{kind}Flight", tiny.box() if flight_has_body else None, Name="flight"))
    element = tiny.only(elements=[{"select": f"Ifc{kind}", "live_kn_m2": 4}])
    assert (element.name, element.family, element.storey) == (kept, "stair", "Térreo")
    assert values(element) == {"material": "concrete", "live_kn_m2": 4}


@pytest.mark.parametrize("geometry", ENGINES)
def test_an_element_with_no_solid_has_no_mesh(geometry):
    tiny = Tiny()
    axis = tiny.new("IfcPolyline", [tiny.point(0, 0), tiny.point(5, 0)])
    for shape in (None, tiny.shape(axis, "Axis", "Curve2D"), tiny.box(z=0), tiny.box(z=1e300), tiny.box()):
        tiny.element("IfcBeam", shape=shape)
    assert [element.mesh is not None for element in tiny.read(geometry).elements] == [False] * 4 + [True]


def test_the_kernel_takes_over_what_ifclite_misses_and_nothing_is_printed(monkeypatch, capfd):
    def stops_early(*_arguments):
        os.write(2, b"scan stopped")
        return {"elements": {}}

    monkeypatch.setattr(ifclite_geom, "geometry_data_buffers", stops_early)
    tiny = Tiny()
    tiny.element()
    assert volume(tiny.only().mesh) == pytest.approx(4 * 5 * 0.12)
    assert capfd.readouterr() == ("", "")


def test_a_missing_length_unit_is_a_notice_and_a_broken_one_is_refused():
    tiny = Tiny(unit="foot")
    tiny.element()
    tiny.file.remove(tiny.file.by_type("IfcMeasureWithUnit")[0])
    with pytest.raises(InputError, match="unit of length"):
        tiny.read()
    tiny.file.by_type("IfcProject")[0].UnitsInContext = None
    assert [notice.code for notice in tiny.read().notices] == ["no_length_unit"]


def test_reading_changes_nothing():
    tiny = Tiny("IFC2X3")
    tiny.pset(tiny.element(), "NBR_Input", {"fck_mpa": 30})
    before = tiny.file.to_string()
    tiny.read("occt", elements=[{"select": "IfcSlab", "use": "office"}])
    assert tiny.file.to_string() == before


def test_broken_relationships_do_not_stop_the_others():
    tiny = Tiny()
    odd, sound = tiny.product("IfcSlab", tiny.box()), tiny.element()
    tiny.aggregate(odd, odd)
    tiny.root("IfcRelDefinesByProperties")
    tiny.root("IfcRelDefinesByType", RelatedObjects=[odd])
    tiny.assign(tiny.root("IfcPropertySet", Name="NBR_Input"), odd)
    tiny.made_of(odd, tiny.new("IfcMaterialLayerSetUsage"))
    tiny.made_of(sound, "Concreto")
    first, second = tiny.read().elements
    assert first.storey is None
    assert "malformed" in first.problems[0]
    assert (values(second), second.problems) == ({"material": "concrete"}, ())
