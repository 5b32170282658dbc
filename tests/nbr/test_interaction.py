import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ifcslab.nbr.nbr6118.interaction import interaction_surface
from tests.nbr.fibres import polygon, rectangle, ring, ultimate_moments
from tests.nbr.materials import concrete

SECTIONS = {
    "20x20": (rectangle(0.20, 0.20), rectangle(0.12, 0.12)[0]),
    "30x50": (rectangle(0.30, 0.50), np.array([(x, y) for x in (-0.11, 0.11) for y in (-0.21, 0, 0.21)])),
    "14x60": (rectangle(0.14, 0.60), np.array([(x, y) for x in (-0.03, 0.03) for y in (-0.26, -0.09, 0.09, 0.26)])),
    "round 40": (polygon(0.40), ring(0.16, 6)),
}
# Share of the tensile (negative) or the squash load, and how far under the fibre model the resistance may lie.
# Next to the squash load the moments vanish, so a small error is a large share of them.
LEVELS = {-0.9: 0.02, -0.5: 0.02, 0.0: 0.02, 0.15: 0.02, 0.5: 0.02, 0.9: 0.02, 0.99: 0.05}


def surface_of(name, ratio, materials):
    (outline, _, areas), bars = SECTIONS[name]
    return interaction_surface(outline, bars, ratio * areas.sum() / len(bars), materials)


@pytest.mark.parametrize(("fck", "ratio"), [(20, 0.04), (35, 0.004), (60, 0.02), (90, 0.004)])
@pytest.mark.parametrize("name", SECTIONS)
def test_resistance_agrees_with_a_fibre_model(name, fck, ratio):
    materials, (shape, bars) = concrete(fck), SECTIONS[name]
    surface = surface_of(name, ratio, materials)
    share, angle = (grid.ravel() for grid in np.meshgrid(list(LEVELS), np.radians([0, 7, 128, 222, 270])))
    nd = share * np.where(share < 0, surface.tensile_load, surface.squash_load)
    mx, my = ultimate_moments(shape, bars, ratio * shape[2].sum() / len(bars), materials, nd, angle)
    error = surface.resistance(nd, mx, my) / np.hypot(mx, my) - 1
    assert error.max() < 0.01
    np.testing.assert_array_less(-error, [LEVELS[level] for level in share])


def test_axial_limits_match_a_hand_calculation():
    surface = surface_of("20x20", 0.02, concrete(25))
    # 8 cm² of steel. At the 2 ‰ of pure compression it has not yielded: 420 MPa.
    assert surface.squash_load == pytest.approx(0.85 * 25e3 / 1.4 * 0.04 + 8e-4 * 420e3)
    assert surface.tensile_load == pytest.approx(8e-4 * 500e3 / 1.15)


def test_nothing_is_resisted_at_or_beyond_the_axial_limits():
    surface = surface_of("30x50", 0.01, concrete(25))
    nd = np.outer([1.0, 1.01], [surface.squash_load, -surface.tensile_load])
    assert not surface.resistance(nd, 1.0, 1.0).any()


def test_moments_broadcast_against_one_force_for_each_row():
    surface = surface_of("14x60", 0.01, concrete(30))
    nd, mx, my = np.array([[100.0], [900.0]]), np.array([1.0, 0.0, -2.0]), np.array([0.0, 1.0, 3.0])
    one_by_one = [[surface.resistance(n, x, y) for x, y in zip(mx, my, strict=True)] for n in nd[:, 0]]
    np.testing.assert_allclose(surface.resistance(nd, mx, my), one_by_one)


@pytest.mark.parametrize("name", SECTIONS)
def test_no_force_or_direction_falls_through_the_surface(name):
    surface = surface_of(name, 0.01, concrete(25))
    nd = np.linspace(-surface.tensile_load, surface.squash_load, 200)[1:-1, None]
    angle = np.radians(np.arange(0, 360, 5))
    found = surface.resistance(nd, np.cos(angle), np.sin(angle))
    assert found.min() > 0
    np.testing.assert_allclose(surface.resistance(nd, -np.cos(angle), np.sin(angle)), found, rtol=1e-3)


@settings(derandomize=True, deadline=None, max_examples=12)
@given(st.sampled_from(["20x20", "30x50", "14x60"]), st.integers(20, 90), st.floats(0.004, 0.03))
def test_more_steel_never_lowers_the_resistance(name, fck, ratio):
    less, more = (surface_of(name, share * ratio, concrete(fck)) for share in (1.0, 1.25))
    nd, angle = np.linspace(-less.tensile_load, less.squash_load, 30)[:, None], np.linspace(0, np.pi / 2, 7)
    assert np.all(
        more.resistance(nd, np.cos(angle), np.sin(angle)) >= less.resistance(nd, np.cos(angle), np.sin(angle))
    )
