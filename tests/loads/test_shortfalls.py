"""No member passes under a load that is not known, and those off its way to the ground keep their verdicts."""

import pytest
from model_builder import Building, rectangle

import ifcslab
from tests.structure.frames import frame

# Two bays and two storeys. The upper left slab lies on four beams, and the long two are one element each.
UPPER_BEAMS = {"X0'", "X1'", "Y0'", "Y1'"}
COLUMNS = {f"P{i}{j}{mark}" for i in range(3) for j in range(2) for mark in ("", "'")}


def flat_at(level):
    return {"warp": lambda x, y, z: (x, y, level)}


def two_bays(**options):
    building = Building(meeting="as_given")
    building.storey("Ground", 0), building.storey("First", 3), building.storey("Second", 6)
    return frame(xs=(0, 4, 8), tops=(3, 6), building=building, **options)


def without_body(building, name):
    file = building.build()
    (element,) = [element for element in file.by_type("IfcElement") if element.Name == name]
    element.Representation = None
    return file


def unverified(file):
    results = ifcslab.check(file)
    return {element.name: element.reason for element in results.elements if element.status == "NOT_VERIFIED"}


def test_the_whole_frame_has_verdicts():
    assert unverified(two_bays().build()) == {}


def test_an_unreadable_load_on_a_short_beam_reaches_only_its_two_stacks():
    reasons = unverified(two_bays(changes={"Y0'": {"inputs": {"wall_kn_m": "heavy"}}}).build())
    assert set(reasons) == {"Y0'", "P00'", "P01'", "P00", "P01"}
    assert "heavy" in reasons["Y0'"]
    assert reasons["P00"] == "It carries Y0', whose stated load could not be used."


@pytest.mark.parametrize("inputs", [{"live_kn_m2": "5 t"}, {"use": "libary"}, {"sobrecarga": 5.0}])
def test_an_unreadable_load_on_a_slab(inputs):
    reasons = unverified(two_bays(changes={"L00'": {"inputs": inputs}}).build())
    assert set(reasons) == {"L00'"} | UPPER_BEAMS | COLUMNS


def test_an_unreadable_strength_costs_only_its_element():
    assert set(unverified(two_bays(changes={"L00'": {"inputs": {"fck_mpa": "strong"}}}).build())) == {"L00'"}


def test_the_way_goes_through_a_secondary_beam_and_a_planted_column():
    building = frame(xs=(0, 6), ys=(0, 6), slabs=False)
    building.beam("secondary", (3, 0), (3, 6), 3)
    building.column("planted", (3, 3), z0=3, z1=5, inputs={"permanent_kn": 80.0})
    assert set(unverified(building.build())) == {"planted", "secondary", "X0", "X1", "P00", "P01", "P10", "P11"}


def test_the_way_goes_down_bearing_walls():
    building = frame(meeting="as_given", slabs=False)
    for x in (0, 4):
        building.wall("W", (x, 0.2), (x, 4.8), 3, 5.88, 0.2, load_bearing=True, material="Alvenaria")
    building.slab("L", rectangle(-0.1, 0.2, 4.1, 4.8), 6, 0.12, inputs={"live_kn_m2": "?"})
    assert set(unverified(building.build())) == {"L", "Y0", "Y1", "P00", "P01", "P10", "P11"}


def test_an_unreadable_load_on_a_slab_that_is_only_a_weight():
    reasons = unverified(frame(changes={"L00": {"material": "Madeira", "inputs": {"live_kn_m2": "?"}}}).build())
    assert reasons["X0"] == reasons["P11"] == "It carries L00, whose stated load could not be used."


def one_face(index):
    return {"representation": "brep", "spoil": lambda faces: [faces[index]]}


@pytest.mark.parametrize("sheet", [flat_at(6), one_face(0), one_face(1)])
def test_a_slab_that_is_a_sheet(sheet):
    reasons = unverified(two_bays(without={"L10'"}, changes={"L00'": sheet}).build())
    assert set(reasons) == {"L00'"} | UPPER_BEAMS | COLUMNS
    assert reasons["P00"].startswith("It may carry L00', which has no sound solid")


def test_a_balcony_that_is_a_sheet():
    building = two_bays()
    building.slab("balcony", rectangle(8.1, 1, 9.6, 4), 3, 0.12, **one_face(1))
    assert set(unverified(building.build())) == {"balcony", "Y2", "P20", "P21"}


def test_a_planted_column_that_is_a_sheet():
    building = frame(xs=(0, 6), slabs=False)
    building.column("planted", (3, 0), z0=3, z1=6, **one_face(2))
    assert set(unverified(building.build())) == {"planted", "X0", "P00", "P10"}


def test_a_sheet_on_a_slab_is_a_finish():
    building = two_bays()
    building.slab("tiles", rectangle(0.1, 0.1, 7.9, 4.9), 3.01, 0.01, **flat_at(3))
    assert set(unverified(building.build())) == {"tiles"}


def test_a_finish_does_not_stand_for_the_slab_under_it():
    building = frame(meeting="as_given", changes={"L00": flat_at(3)})
    building.slab("screed", rectangle(0.1, 0.1, 3.9, 4.9), 3.03, 0.03)
    assert "L00" in unverified(building.build())["P00"]


def test_a_slab_with_no_body_is_looked_for_in_the_bare_bays_of_its_storey():
    assert set(unverified(without_body(two_bays(), "L00'"))) == {"L00'"} | UPPER_BEAMS | COLUMNS


def test_a_slab_with_no_body_where_no_bay_is_bare():
    building = two_bays()
    building.slab("leftover", rectangle(1, 1, 3, 3), 3, 0.12)
    assert set(unverified(without_body(building, "leftover"))) == {"leftover"}


def test_the_only_slab_has_no_body():
    results = ifcslab.check(without_body(frame(), "L00"))
    assert results.summary == {"PASS": 0, "FAIL": 0, "NOT_VERIFIED": 9, "SKIPPED": 0}


@pytest.mark.parametrize("inputs", [{"load_bearing": False}, {"on_grade": True}])
def test_the_user_can_say_that_it_is_no_load(inputs):
    assert set(unverified(without_body(frame(changes={"L00": {"inputs": inputs}}), "L00"))) == {"L00"}
