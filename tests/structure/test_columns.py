"""Sections, lifts and the lengths over which columns can buckle."""

import numpy as np
import pytest
from model_builder import Building, rectangle

from ifcslab.structure.bracing import Bracing
from tests.structure.frames import MEETINGS, excluded, frame, geometry, lifts, mm, study

X, Y = np.eye(2)


def unbraced(found, name, direction, lift=0):
    """Clear height, length and whether it is a cantilever."""
    (stack,) = (stack for stack in found.structure.stacks if stack.columns[0].name == name)
    free = Bracing(found.structure).unbraced(stack, lift, direction)
    return *mm(free.clear, free.length), free.is_cantilever


@pytest.mark.parametrize("meeting", MEETINGS)
def test_each_direction_has_the_clear_height_under_its_own_beams(meeting):
    found = study(frame(tops=(3, 5.8), meeting=meeting, changes={"X0": {"size": (0.2, 0.7)}}))
    assert lifts(found, "P00")[0] == (2.3, 3.0)
    assert unbraced(found, "P00", X) == (2.3, 3.0, False)
    assert unbraced(found, "P00", Y) == (2.5, 3.0, False)
    assert unbraced(found, "P00", X, lift=1) == (2.3, 2.8, False)


@pytest.mark.parametrize("meeting", MEETINGS)
def test_sections(meeting):
    changes = {"P00": {"diameter": 0.35}, "P10": {"size": (0.5, 0.25), "angle_deg": 30}}
    found = study(frame(meeting=meeting, changes=changes))
    assert geometry(found, "P00").diameter_m == 0.35
    assert geometry(found, "P10").section_m == (0.25, 0.5)
    assert excluded(found) == {}


def test_a_column_split_between_floors_is_one_lift():
    building = frame(without=("P00",))
    for z0, z1 in ((0, 0.8), (0.8, 1.9), (1.9, 3)):
        building.column("P00", (0, 0), z0, z1)
    found = study(building)
    assert lifts(found, "P00") == [(2.5, 3.0)] * 3


def test_a_change_of_section_between_floors_braces_nothing():
    building = frame(changes={"P00": {"z1": 1.2, "size": (0.4, 0.4)}})
    building.column("upper", (0, 0), 1.2, 3)
    assert unbraced(study(building), "P00", X, lift=1) == (2.5, 3.0, False)


def test_a_beam_between_floors_braces_only_along_itself():
    building = frame(tops=(6,))
    building.beam("tie", (0, 0), (4, 0), 3)
    found = study(building)
    assert unbraced(found, "P00", X) == (2.5, 3.0, False)
    assert unbraced(found, "P00", Y) == (5.5, 6.0, False)


def test_a_canopy_between_floors_does_not_brace_its_row_of_columns_across():
    building = frame(tops=(6,))
    building.beam("edge", (0, 0), (4, 0), 3)
    building.slab("canopy", rectangle(0, -1.2, 4, 0), 3, 0.12)
    assert unbraced(study(building), "P00", Y) == (5.5, 6.0, False)


def test_a_bracket_braces_nothing():
    building = frame(tops=(6,))
    building.beam("bracket", (0, 0), (-1, 0), 3)
    assert unbraced(study(building), "P00", X) == (5.5, 6.0, False)


def test_a_slab_on_one_column_leaves_it_a_cantilever():
    building = Building()
    building.column("P", (0, 0), 0, 3, (0.4, 0.4))
    building.slab("L", rectangle(-1.5, -1.5, 1.5, 1.5), 3, 0.2)
    assert unbraced(study(building), "P", X)[1:] == (3.0, True)


def test_a_portal_is_a_cantilever_out_of_its_plane():
    found = study(frame(ys=(0, 5), slabs=False, without=("P01", "P11", "X1", "Y0", "Y1")))
    assert unbraced(found, "P00", X) == (2.5, 3.0, False)
    assert unbraced(found, "P00", Y)[1:] == (3.0, True)


def test_a_column_under_a_raised_part_of_a_floor_is_as_long_as_it_stands():
    building = frame(xs=(0, 6), changes={name: {"z1": 3.5} for name in ("P10", "P11")})
    for y in (0, 5):
        building.column(f"tall{y}", (8, y), 0, 3.5)
        building.beam("raised", (6, y), (8, y), 3.5)
    # From the ground to the axis of the raised beams, though the floor is analysed at 3 m.
    assert unbraced(study(building), "tall0", X) == (3.0, 3.25, False)


def test_a_column_starts_at_the_top_of_its_footing():
    building = frame(meeting="as_given", changes={"P00": {"z0": -1.4}})
    building.footing("S", (0, 0), -1.0)
    for at in ((4, 0), (0, 5), (4, 5)):
        building.footing("S", at, 0)
    assert lifts(study(building), "P00") == [(3.5, 4.0)]
