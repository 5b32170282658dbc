"""Whole slabs against hand calculation, in kN and cm."""

from itertools import product

import pytest
from model_builder import Building, rectangle

from tests.checks import rigs
from tests.checks.rigs import check_of, named, steps_of


def test_a_cantilever_slab():
    # 12 cm, 1 m, 10 kN/m² in all; γn = 1.35. Md = 1.35 × 14/2 = 9.45 and VSd = 18.9, more towards the beam's ends.
    slab = rigs.cantilever_slab(7.0, bars="slab_mm = [8]")
    assert 9.45 * 0.99 <= slab.forces.hogging_knm <= 9.45 * 1.03
    assert 18.9 * 0.99 <= slab.forces.shear_kn <= 18.9 * 1.1
    # d = 9.1: y = 9.1 − √(9.1² − 2 × 945/151.8) = 0.712; As = 2.486. The 3 % allowed on Md makes it ø8 c/20 or c/19.
    assert slab.steel.top_required_cm2 == pytest.approx(2.486, rel=0.03)
    hogging, shear = steps_of(slab, "slab.flexure.hogging"), steps_of(slab, "slab.shear")
    assert (hogging["γn"], hogging["d"]) == pytest.approx((1.35, 9.1), rel=1e-3)
    assert hogging["As"] == pytest.approx(2.513 if slab.steel.top_required_cm2 <= 2.513 else 2.646, rel=1e-3)
    assert shear["VRd1"] == pytest.approx(3.206 * 1.509 * (1.2 + 0.4 * hogging["As"] / 9.1) * 9.1, rel=1e-3)
    # Ma = 5 is under Mr = 9.23. The span starts 0.3 h inside the beam: a = 2.323 p l⁴ / (8 E I) with l = 103.6.
    deflection = steps_of(slab, "slab.deflection")
    assert deflection["l"] == pytest.approx(2072, abs=1)
    assert deflection["a"] == pytest.approx(10 * 2.323 * 0.1 * 103.6**4 / (8 * 2415 * 14400), rel=0.3)
    assert check_of(slab, "slab.thickness").demand == 10


def test_a_two_way_panel():
    # Simply supported, ly/lx = 1.5, ν = 0.2: mx = 7.84 % of 7.7 × 4² = 9.66 kN·m/m.
    # With ø6.3, d = 7.185: y = 0.948 and As = 3.31 cm²/m.
    slab = named(rigs.two_way_slab(), "L1")
    sagging = steps_of(slab, "slab.flexure.sagging")
    assert slab.forces.sagging_knm == pytest.approx(9.66, rel=0.04)
    assert slab.steel.bottom_required_cm2 == pytest.approx(3.31, rel=0.05)
    assert sagging["MRd"] == pytest.approx(
        0.4348 * sagging["As"] * (sagging["d"] - sagging["As"] * 43.48 / 151.8 / 2), rel=1e-3
    )
    # Quasi-permanent, 4.1 kN/m² gives 5.14 kN·m/m, under Mr = 6.41; w = 8.90 % of p lx⁴ / (E h³), times 2.323.
    deflection = check_of(slab, "slab.deflection")
    assert deflection.demand == pytest.approx(2.323 * 1000 * 0.089 * 4.1 * 4**4 / (24150e3 * 0.1**3), rel=0.08)
    assert deflection.limit == pytest.approx((3800 + 2 * 30) / 250, rel=0.01)
    # Table 19.1: 0.67 × 0.15 % of the section, on both faces.
    assert check_of(slab, "slab.flexure.minimum_steel").demand == pytest.approx(1.005)
    assert slab.status == "PASS"


def test_an_edge_shared_by_two_panels_hogs_and_softens_the_span():
    # One long edge fixed, ly/lx = 1.5: 11.2 % of 10.5 × 4² on the beam's axis, and less towards its face.
    slab = named(rigs.two_way_slab(2, 3.0), "L1")
    assert 0.8 * 0.112 * 10.5 * 16 <= slab.forces.hogging_knm <= 0.112 * 10.5 * 16
    # Quasi-permanent, it cracks there and not in the span.
    steps = steps_of(slab, "slab.deflection")
    assert steps["Ieq,sup"] < steps["Ieq"] == pytest.approx(100 * 10**3 / 12)
    assert steps["Im"] == pytest.approx(0.7 * steps["Ieq"] + 0.3 * steps["Ieq,sup"])


def test_a_one_way_slab_has_a_fifth_of_its_main_steel_across():
    # 15 cm thick: Md = 1.4 × 69 × 2²/8 = 48 kN·m/m needs nearly 11 cm²/m.
    slab = rigs.one_way_slab(65.0, thickness=0.15)
    least = steps_of(slab, "slab.flexure.minimum_steel")
    assert least["As,princ"] == slab.steel.bottom_provided_cm2 > 10
    assert least["As"] >= least["As,min"] == pytest.approx(0.2 * least["As,princ"], abs=1e-3)


def test_top_layers_change_places_where_the_inner_one_is_too_shallow():
    # Four 12 cm panels under 32.9 kN/m², each hogging alike over two edges: 6.77 % of p × 3.7² = 30.5 kN·m/m.
    # At x/d = 0.45, MRd = 0.251 fcd d²: 35 for an outer d of 8.9, and at most 29 for an inner one of 8.0.
    building = Building()
    for x, y in product((0, 4, 8), repeat=2):
        building.column(f"P{x}{y}", (x, y), 0, 3, (0.4, 0.4))
    for at in (0, 4, 8):
        building.beam(f"X{at}", (0, at), (8, at), 3, (0.3, 1.0))
        building.beam(f"Y{at}", (at, 0), (at, 8), 3, (0.3, 1.0))
    for x, y in product((0, 4), repeat=2):
        building.slab(f"L{x}{y}", rectangle(x, y, x + 4, y + 4), 3, 0.12, inputs={"permanent_kn_m2": 18})
    slab = named(rigs.checked(building, ""), "L00")
    assert slab.forces.hogging_knm == pytest.approx(30.5, rel=0.04)
    assert slab.status == "PASS"
    assert "change places" in slab.steel.bars[0]
