"""Which of several solids in one place stays, in whatever order they come."""

from dataclasses import replace
from itertools import permutations

import pytest
import shapely

from ifcslab.elements import Element, Statement
from ifcslab.inputs import Inputs
from ifcslab.project import Project
from ifcslab.rulebook import load_rulebook
from ifcslab.structure.duplicates import find_duplicates, reconciled
from ifcslab.structure.members import Body
from ifcslab.structure.solids import measure
from tests.structure.meshes import box, mesh, prism, turned, without

FLOOR = shapely.box(0, 0, 4, 5)


def body(name, family, faces, by_user=False, **values):
    statements = (Statement(values, "model", "a set", by_user),)
    element = Element(0, name, f"Ifc{family.title()}", family, name, None, mesh(faces), statements)
    solid, inputs = measure(element.mesh), Inputs.of(element, Project(), load_rulebook("2023", None))
    return Body(element, inputs, solid, solid.footprint, solid.z0, solid.z1)


def column(name, z0, z1, **values):
    return body(name, "column", box(0, 0, z0, 0.3, 0.3, z1), **values)


def slab(name, plan=FLOOR, **values):
    return body(name, "slab", prism(plan, 2.88, 3), **values)


def originals(*bodies):
    """By name, having tried every order."""
    found = []
    for order in permutations(bodies):
        numbered = [replace(each, element=replace(each.element, step_id=step)) for step, each in enumerate(order)]
        found.append({copy.name: original.name for copy, original in find_duplicates(numbered).items()})
    assert all(each == found[0] for each in found)
    return found[0]


def test_every_copy_names_the_one_that_stays():
    assert originals(column("a", 0, 3.5), column("b", 0.2, 3.6), column("c", 0.7, 3.9)) == {"b": "a", "c": "a"}


def test_of_identical_ones_the_earliest_stays():
    bodies = [replace(each, element=replace(each.element, step_id=9 - i)) for i, each in enumerate(map(slab, "abc"))]
    assert {copy.name: kept.name for copy, kept in find_duplicates(bodies).items()} == {"a": "c", "b": "c"}


def test_equal_ones_a_little_apart_give_one_answer():
    assert len(originals(column("a", 0, 3), column("b", 0.1, 3.1))) == 1


@pytest.mark.parametrize(
    ("kept", "dropped"),
    [
        ({"live_kn_m2": 5.0}, {}),
        ({"live_kn_m2": 5.0}, {"live_kn_m2": 2.0}),
        ({"fck_mpa": 25}, {"fck_mpa": 40}),
        ({"material": "timber"}, {"material": "concrete", "fck_mpa": 30}),
        ({}, {"by_user": True, "load_bearing": False, "fck_mpa": 30}),
    ],
)
def test_the_one_with_data_or_the_safer_one_stays(kept, dropped):
    assert originals(slab("kept", **kept), slab("dropped", **dropped)) == {"dropped": "kept"}


def test_data_does_not_keep_a_column_that_is_too_short():
    assert originals(column("short", 0, 2.8, fck_mpa=30), column("tall", 0, 3)) == {"short": "tall"}


def test_of_slabs_with_different_openings_the_most_pierced_stays():
    plans = FLOOR, FLOOR - shapely.box(0.5, 0.5, 2, 2), FLOOR - shapely.box(1, 2.5, 3.5, 4)
    assert originals(*map(slab, ("whole", "small", "large"), plans)) == {"whole": "large", "small": "large"}


def test_a_panel_drawn_again_is_a_copy_and_one_that_fills_a_hole_is_not():
    hole = shapely.box(0.3, 0.3, 3.7, 3.5)
    assert originals(slab("floor"), slab("panel", shapely.box(0, 0, 2, 2))) == {"panel": "floor"}
    assert originals(slab("ring", FLOOR - hole), slab("infill", hole)) == {}


def test_across_classes_only_the_same_solid_is_a_copy():
    wall, band = body("wall", "wall", box(0, 0, 0, 0.5, 0.3, 3), material="concrete"), box(0, 1, 2.88, 4, 2, 3)
    assert originals(column("column", 0, 3), wall, slab("slab"), body("band", "beam", band)) == {}
    assert originals(column("column", 0, 3), body("wall", "wall", box(0, 0, 0, 0.3, 0.3, 3))) == {"wall": "column"}


def test_a_sound_solid_displaces_one_of_unknown_shape():
    broken = body("broken", "slab", without(prism(FLOOR, 2.88, 3), 1, 2), live_kn_m2=3.0)
    assert originals(broken, slab("sound")) == {"broken": "sound"}


def test_sloped_beams_are_compared_as_they_lie():
    first, again, above = (turned(box(x, 0, z, 6, 0.2, z + 0.4), 0, -25, 0) for x, z in ((0, 0), (0.3, 0), (0, 0.3)))
    beams = body("first", "beam", first), body("again", "beam", again), body("above", "beam", above)
    assert originals(*beams) == {"again": "first"}


def test_the_original_takes_the_worst_that_any_copy_states():
    copies = [slab("b", live_kn_m2=5.0, fck_mpa=40), slab("c", finishes_kn_m2=2.5, live_kn_m2=3.0)]
    inputs = reconciled(slab("a", live_kn_m2=2.0, fck_mpa=25), copies).inputs
    assert (inputs.live_kn_m2().value, inputs.fck_mpa().value, inputs.value("finishes_kn_m2")) == (5.0, 25, 2.5)
    assert inputs.live_kn_m2().origin == "a set, of its duplicate b"


def test_a_piece_makes_the_whole_no_safer_and_a_copy_does_not_overrule_the_user():
    whole, piece = slab("floor"), slab("panel", shapely.box(0, 0, 2, 2), fck_mpa=50, permanent_kn_m2=2.0)
    inputs = reconciled(whole, [piece]).inputs
    assert (inputs.fck_mpa(), inputs.value("permanent_kn_m2")) == (whole.inputs.fck_mpa(), 2.0)
    stated = reconciled(slab("a", by_user=True, live_kn_m2=2.0), [slab("b", live_kn_m2=5.0)])
    assert stated.inputs.live_kn_m2().value == 2.0
