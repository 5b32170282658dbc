import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import brentq

from ifcslab.nbr.nbr6118 import deflection, flexure
from ifcslab.nbr.nbr6118.flexure import Tee
from tests.nbr.materials import concrete

quick = settings(derandomize=True, deadline=None, max_examples=40)
classes = st.integers(20, 90).map(concrete)
tees = st.builds(
    Tee, st.floats(0.12, 0.5), st.floats(0.3, 1.2), st.just(0.0) | st.floats(0.1, 1.5), st.floats(0.04, 0.2)
)
D_PRIME = 0.04


def strips(section, count=20000):
    """Depth and area of thin horizontal strips, with a joint at the underside of the flange."""
    edges = np.union1d(np.linspace(0, section.h, count), [section.hf])
    depth = (edges[:-1] + edges[1:]) / 2
    return depth, np.diff(edges) * np.where(depth < section.hf, section.bf, section.bw)


def moments(section, d, materials):
    """From almost nothing to well into double reinforcement."""
    return np.linspace(0.001, 0.6, 200) * section.bf * d**2 * materials.fcd


@quick
@given(tees, classes)
def test_the_designed_steel_resists_exactly_the_moment_and_stays_ductile(section, materials):
    d = section.h - 0.05
    md = moments(section, d, materials)
    steel = flexure.design(md, section, d, D_PRIME, materials)
    found = flexure.capacity(steel.tension, section, d, materials, steel.compression, D_PRIME)
    np.testing.assert_allclose(found.moment, md, rtol=1e-9)
    assert found.depth_ratio.max() <= materials.depth_ratio_max


@quick
@given(tees, classes)
def test_the_design_is_in_equilibrium_strip_by_strip(section, materials):
    d = section.h - 0.05
    depth, area = strips(section)
    for md in moments(section, d, materials)[20::40]:
        steel = flexure.design(md, section, d, D_PRIME, materials)
        in_concrete = materials.block_stress * area * (depth < materials.block_depth * steel.x)
        in_bars = steel.compression * min(materials.es * materials.eps_cu * (1 - D_PRIME / steel.x), materials.fyd)
        assert in_concrete.sum() + in_bars == pytest.approx(steel.tension * materials.fyd, rel=2e-3)
        assert in_concrete @ (d - depth) + in_bars * (d - D_PRIME) == pytest.approx(md, rel=2e-3)


@quick
@given(tees, classes)
def test_more_steel_on_either_face_never_lowers_the_capacity(section, materials):
    steel = np.linspace(0, 0.04, 50) * section.area
    moment = flexure.capacity(steel[:, None], section, section.h - 0.05, materials, steel, D_PRIME).moment
    assert min(np.diff(moment, axis=0).min(), np.diff(moment, axis=1).min()) > -1e-9


def test_too_much_steel_shows_in_the_depth_ratio_and_adds_no_moment():
    found = flexure.capacity(20e-4, Tee(0.2, 0.5), 0.45, concrete(25))
    # x = 869.6 / (0.8 × 15179 × 0.2) = 0.358 m; at x = 0.45 d, 15179 × 0.2 × 0.162 × 0.369 = 181.5 kNm.
    assert (found.depth_ratio, found.moment) == pytest.approx((0.358 / 0.45, 181.5), rel=1e-3)


def test_bars_below_the_neutral_axis_cannot_serve_as_compression_steel():
    assert flexure.design(60.0, Tee(1.0, 0.10), 0.07, 0.04, concrete(25)).compression == np.inf


def test_the_least_steel_of_a_tee_counts_its_flange():
    # Md,min = 0.8 × 0.0119 × 3334 = 32 kNm needs 1.6 cm²; 0.15 % of 1800 cm² is more.
    assert flexure.minimum_beam_steel(Tee(0.2, 0.5, 0.8, 0.1), 0.45, concrete(25)) == pytest.approx(2.7e-4)


@pytest.mark.parametrize("fck", range(35, 95, 5))
def test_table_17_3_is_close_to_the_steel_for_the_minimum_moment(fck):
    # The table was drawn up for d/h = 0.8, and lies a little above what its own rule gives.
    section, materials = Tee(1.0, 1.0), concrete(fck, "2014")
    steel = flexure.design(flexure.minimum_moment(1 / 6, materials), section, 0.8, 0.0, materials).tension
    assert flexure.minimum_ratio(materials) == pytest.approx(steel, rel=0.02)


@pytest.mark.parametrize(("main", "h", "least"), [(10e-4, 0.10, 2e-4), (2e-4, 0.10, 0.9e-4), (2e-4, 0.20, 1.5e-4)])
def test_each_rule_for_secondary_slab_steel_can_govern(main, h, least):
    assert flexure.secondary_slab_steel(main, h, concrete(25)) == pytest.approx(least)


@quick
@given(tees)
def test_gross_properties_match_a_sum_of_strips(section):
    depth, area = strips(section)
    centroid = depth @ area / area.sum()
    expected = area.sum(), section.h - centroid, (depth - centroid) ** 2 @ area
    assert (section.area, section.yt, section.inertia) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("steel", "compression", "in_web"), [(3e-4, 0.0, False), (20e-4, 0.0, True), (30e-4, 8e-4, True)]
)
def test_the_cracked_tee_matches_a_sum_of_strips(steel, compression, in_web):
    section, d, alpha_e = Tee(0.15, 0.60, 0.45, 0.08), 0.54, 8.7
    depth, area = strips(section)

    def moment(x, order):
        in_bars = steel * (x - d) ** order + compression * (x - D_PRIME) ** order
        return np.maximum(x - depth, 0) ** order @ area + alpha_e * in_bars

    x = brentq(moment, 0, d, args=(1,))
    assert (x > section.hf) == in_web
    found = deflection.cracked_section(section, steel, d, alpha_e, compression, D_PRIME)
    assert found == pytest.approx((x, moment(x, 2)))


def test_a_tee_cracks_with_a_shape_factor_of_1_2():
    # Centroid 0.3389 m above the soffit, Ic = 39.28e-4 m⁴, fctm = 2565 kPa.
    found = deflection.cracking_moment(Tee(0.2, 0.5, 0.8, 0.1), concrete(25))
    assert found == pytest.approx(1.2 * 2565 * 39.28e-4 / 0.3389, rel=1e-3)


@quick
@given(tees, classes, st.floats(0.0015, 0.04))
def test_stiffness_falls_from_gross_towards_cracked_as_the_moment_grows(section, materials, ratio):
    d, mr = section.h - 0.05, deflection.cracking_moment(section, materials)
    _, cracked = deflection.cracked_section(section, ratio * section.area, d, materials.es / materials.ecs)
    found = deflection.equivalent_inertia(mr, np.linspace(0, 50, 101) * mr, section.inertia, cracked)
    assert found[:3] == pytest.approx(section.inertia)
    assert np.diff(found).max() < 1e-15
    assert min(cracked, section.inertia) * (1 - 1e-12) <= found[-1] < cracked + 1e-5 * section.inertia


@pytest.mark.parametrize(("months", "compression", "factor"), [(0, 0.0, 2.0), (0, 0.01, 2 / 1.5), (80, 0.0, 0.0)])
def test_creep_falls_with_age_at_loading_and_compression_steel(months, compression, factor):
    assert deflection.creep_factor(months, compression) == pytest.approx(factor)
