"""Slabs on walls against closed forms, in kN and cm. C25: Ecs = 24 150 MPa, and creep multiplies by 2.323."""

import math

import pytest
import shapely
from model_builder import Building, rectangle

from tests.checks.rigs import UNLOADED, check_of, checked, named, steps_of
from tests.checks.test_working import evaluate

MASONRY = {"material": "Alvenaria", "load_bearing": True}
PERIMETER = "slab.punching.perimeter"


def loaded(load=0.0):
    return {"inputs": UNLOADED | {"permanent_kn_m2": load}}


def walls_at(*xs, top=2.88, depth=2.0, building=None, **wall):
    building = building or Building(meeting="as_given")
    for x in xs:
        building.wall("W", (x, 0), (x, depth), 0, top, 0.2, **MASONRY | wall)
    return building


def test_a_slab_between_masonry_walls_is_simply_supported():
    building = walls_at(0, 4)
    building.slab("L", rectangle(-0.1, 0, 4.1, 2), 3, 0.12, **loaded(2.0))
    slab = named(checked(building), "L")
    # It turns about the walls' axes.
    assert slab.forces.sagging_knm == pytest.approx(7 * 4**2 / 8, rel=0.03)
    # Statics gives the mean shear. The free edges curl, and so the corners take more.
    assert 7 * 1.9 <= slab.forces.shear_kn <= 1.2 * 7 * 1.9


@pytest.mark.parametrize(
    ("gap", "middle_top", "share"),
    [(0.0, 2.88, 9 / 128), (0.01, 2.88, 1 / 8), (0.1, 3.0, 1 / 8)],
    ids=["continuous", "joint over the wall", "masonry between"],
)
def test_slabs_that_do_not_meet_over_a_wall_are_not_continuous(gap, middle_top, share):
    building = walls_at(3, top=middle_top, building=walls_at(0, 6))
    building.slab("A", rectangle(-0.1, 0, 3 - gap, 2), 3, 0.12, **loaded(2.0))
    building.slab("B", rectangle(3 + gap, 0, 6.1, 2), 3, 0.12, **loaded(2.0))
    results = checked(building)
    assert [named(results, name).forces.sagging_knm for name in "AB"] == pytest.approx([share * 7 * 9] * 2, rel=0.06)


def test_a_joint_is_one_even_if_the_slabs_meet_elsewhere():
    building = walls_at(0, 3, 6, depth=6)
    building.slab("A", rectangle(-0.1, 0, 2.99, 5), 3, 0.12, **loaded(2.0))
    building.slab("B", rectangle(3.01, 0, 6.1, 5), 3, 0.12, **loaded(2.0))
    building.slab("link", rectangle(-0.1, 5, 6.1, 6), 3, 0.12, **loaded(2.0))
    assert named(checked(building), "A").forces.sagging_knm == pytest.approx(7 * 9 / 8, rel=0.06)


@pytest.mark.parametrize(("root", "status"), [(4.0, "PASS"), (4.1, "NOT_VERIFIED")])
def test_a_balcony_needs_the_floor_behind_it(root, status):
    building = walls_at(4, top=2.88 if root == 4 else 3.0, building=walls_at(0))
    building.slab("L", rectangle(-0.1, 0, 8 - root, 2), 3, 0.12, **loaded())
    building.slab("balcony", rectangle(root, 0, 5, 2), 3, 0.12, **loaded())
    assert named(checked(building), "balcony").status == status


def test_a_back_span_too_light_for_its_cantilever_is_not_held_down_by_masonry():
    # About the middle wall, 3 kN/m² turns 2.2 m one way and only 1.1 m the other.
    building = walls_at(0, 1)
    building.slab("L", rectangle(-0.1, 0, 3.2, 2), 3, 0.2, **loaded())
    assert named(checked(building), "L").status != "PASS"


def test_a_slab_does_not_hang_on_the_masonry_that_stands_on_it():
    # The roof is far stiffer. All of the wall, weighed from floor to floor, is on the lower slab: M = p l²/8 + P l/4.
    building = walls_at(0, 4, top=5.88)
    building.wall("planted", (2, 0), (2, 2), 3, 5.88, 0.2, **MASONRY)
    building.slab("floor", rectangle(0.1, 0, 3.9, 2), 3, 0.12, **loaded(2.0))
    building.slab("roof", rectangle(-0.1, 0, 4.1, 2), 6.18, 0.3, **loaded())
    wall = 18 * 0.2 * 3.18
    assert named(checked(building), "floor").forces.sagging_knm == pytest.approx(
        1.4 * (5 * 4**2 / 8 + wall * 4 / 4), rel=0.03
    )


def test_a_concrete_wall_on_a_slab_does_not_carry_it_by_arching():
    # It runs from support to support along a strip 1 m wide, and adds 25 × 0.2 × 2 = 10 kN/m.
    building = walls_at(0, 4, depth=1)
    building.slab("L", rectangle(-0.1, 0, 4.1, 1), 3, 0.12, **loaded())
    building.wall("deep", (-0.1, 0.5), (4.1, 0.5), 3, 5, 0.2)
    slab = named(checked(building), "L")
    assert slab.forces.sagging_knm == pytest.approx(1.4 * 13 * 4**2 / 8, rel=0.06)
    assert slab.status == "FAIL"


def test_a_wall_that_stands_on_nothing_is_no_support_to_measure_from():
    building = walls_at(0, 4, depth=3)
    building.wall("hung", (2, 0), (2, 3), 2.4, 2.88, 0.2, **MASONRY)
    building.slab("L", rectangle(-0.1, 0, 4.1, 3), 3, 0.12, **loaded())
    assert check_of(named(checked(building), "L"), "slab.deflection").status == "NOT_VERIFIED"


@pytest.mark.slow
def test_a_round_slab_on_a_curved_wall():
    # Simply supported: m = (3 + ν) p R² / 16 at the centre.
    building, circle = Building(meeting="as_given"), shapely.Point(0, 0).buffer
    outer, inner = (list(circle(radius, quad_segs=12).exterior.coords) for radius in (3.1, 2.9))
    building.shape("wall", "W", outer, 0, 2.88, [inner], material="Alvenaria")
    building.slab("L", outer, 3, 0.12, **loaded(2.0))
    slab = named(checked(building), "L")
    assert slab.forces.sagging_knm == pytest.approx(3.2 * 7 * 3**2 / 16, rel=0.06)
    assert slab.forces.shear_kn == pytest.approx(7 * 2.9 / 2, rel=0.25)


@pytest.mark.slow
def test_the_corners_of_a_slab_lift_off_masonry():
    # A square plate sags 0.00406 p l⁴ / D with its corners held down, and more if they are free.
    building, corners = Building(meeting="as_given"), rectangle(0, 0, 4, 4)
    for i, corner in enumerate(corners):
        building.wall("W", corners[i - 1], corner, 0, 2.88, 0.2, **MASONRY)
    building.slab("L", rectangle(-0.1, -0.1, 4.1, 4.1), 3, 0.12, **loaded(7.0))
    held_down = 1000 * 0.00406 * 10 * 4**4 / (24150e3 * 0.12**3 / 12 / 0.96)
    assert held_down < steps_of(named(checked(building), "L"), "slab.deflection")["a0"] < 1.15 * held_down


def on_one_wall(load, side=4.0, thickness=0.2):
    """A square slab on the middle of a concrete wall 2.6 m long and 20 cm thick."""
    building = Building(meeting="as_given")
    building.wall("W", (-1.3, 0), (1.3, 0), 0, 3 - thickness, 0.2)
    building.slab("L", rectangle(-side / 2, -side / 2, side / 2, side / 2), 3, thickness, **loaded(load))
    return named(checked(building), "L")


def test_the_end_of_a_wall_is_verified_by_punching():
    slab = on_one_wall(5.0)
    steps, total = steps_of(slab, PERIMETER), 14 * (16 - 0.52)
    # Each end takes more than its length's share of the load, and no more than half.
    assert total * 0.5 / 2.6 < steps["FSd"] < total / 2
    assert steps["u"] == pytest.approx(20 + 2 * 50 + 2 * math.pi * steps["d"], rel=0.02)
    assert steps["τSd"] == pytest.approx(10 * 1.35 * steps["FSd"] / (steps["u"] * steps["d"]), rel=1e-3)
    assert check_of(slab, PERIMETER).status == "PASS"
    for step in (step for check in slab.checks for step in check.steps if step.values):
        assert evaluate(step.values) == pytest.approx(step.result, rel=1e-3, abs=2e-3)


def test_the_end_of_a_wall_can_fail():
    # Even its length's share, 0.19 × 1.4 × 93 × 24.5 = 606 kN, is over τRd2 u d = 4.34 × 1.2 × 90 = 469 kN.
    assert check_of(on_one_wall(90.0, 5.0, 0.12), "slab.punching.face").status == "FAIL"


def test_shear_along_a_wall_can_fail():
    # 1.4 × 83 × 0.9 = 105 kN/m; at most VRd1 = 0.32 × 1.51 × (1.2 + 40 × 0.02) × 90 = 87.
    building = walls_at(0, 2)
    building.slab("L", rectangle(-0.1, 0, 2.1, 2), 3, 0.12, **loaded(80.0))
    slab = named(checked(building), "L")
    assert steps_of(slab, "slab.shear")["VSd"] >= 1.4 * 83 * 0.9
    assert check_of(slab, "slab.shear").status == "FAIL"


def test_a_short_wall_on_a_slab_punches_it():
    building = walls_at(0, 3, depth=3)
    building.slab("L", rectangle(-0.1, 0, 3.1, 3), 3, 0.12, **loaded())
    building.wall("pier", (1.5, 0.9), (1.5, 2.1), 3, 5, 0.2)
    steps = steps_of(named(checked(building), "L"), PERIMETER)
    # Its worst stretch is two of its three strips with an end, or all three with both.
    whole, part = (1.2, 1.0, 280 + 4 * math.pi * steps["d"]), (0.8, 1.35, 180 + 2 * math.pi * steps["d"])
    stress = max(10 * beta * 1.4 * 10 * length / (u * steps["d"]) for length, beta, u in (whole, part))
    assert steps["τSd"] == pytest.approx(stress, rel=0.03)
