import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ifcslab.nbr.nbr6118 import columns, geometry


@settings(derandomize=True, deadline=None, max_examples=40)
@given(st.floats(0.14, 1.0), st.floats(20, 90), st.floats(50, 5000), st.floats(1, 10), st.floats(0.4, 1.0))
def test_the_closed_form_satisfies_the_stiffness_equation(h, slenderness, nd, times_minimum, alpha):
    m1, le = times_minimum * columns.minimum_moment(nd, h), slenderness * h / 12**0.5
    total = columns.total_by_stiffness(m1, alpha, nd, le, h)
    kappa_over_nu = 32 * (1 + 5 * total / (h * nd))
    assert total == pytest.approx(max(alpha * m1 / (1 - slenderness**2 / (120 * kappa_over_nu)), m1))


@pytest.mark.parametrize("nd", [0.0, -100.0])
def test_a_column_without_compression_has_no_minimum_or_second_order_moment(nd):
    assert columns.minimum_moment(nd, 0.2) == 0
    assert columns.total_by_stiffness(1.0, 1.0, nd, 4.0, 0.2) == pytest.approx(1.0)
    assert columns.total_by_curvature(1.0, 1.0, nd, 4.0, 0.2, nd / 1000) == pytest.approx(1.0)


@pytest.mark.parametrize(
    ("ma", "mb", "alpha"), [(20, 20, 1.0), (20, 0, 0.6), (-20, -10, 0.8), (-20, 20, 0.4), (9, -9, 1.0), (0, 0, 1.0)]
)
def test_alpha_b_follows_the_end_moments_once_they_pass_the_minimum(ma, mb, alpha):
    assert columns.alpha_b(ma, mb, m_min=10.0) == pytest.approx(alpha)


def test_limit_slenderness_stops_at_90():
    assert columns.limit_slenderness(100.0, 100.0, 0.2, 0.4) == 90


@pytest.mark.parametrize(("h", "le"), [(0.2, 2.7), (0.8, 3.0)])
def test_effective_length_stops_at_the_beam_axes(h, le):
    assert columns.effective_length(2.5, 3.0, h) == pytest.approx(le)


@pytest.mark.parametrize(("le", "tilt"), [(3.0, 1 / 200), (6.25, 1 / 250), (16.0, 1 / 300)])
def test_out_of_straightness_stays_between_its_bounds(le, tilt):
    assert columns.accidental_eccentricity(le) == pytest.approx(tilt * le / 2)


@pytest.mark.parametrize("msg", [7.0, -7.0])
def test_creep_eccentricity_is_never_negative_and_is_infinite_from_the_euler_load(msg):
    found = columns.creep_eccentricity(np.array([-10.0, 0.0, 999.0, 1000.0, 1200.0]), msg, 0.01, 1000.0, 2.0)
    # As Nsg vanishes the formula tends to φ Msg / Ne.
    assert found == pytest.approx([0.014, 0.014, np.inf, np.inf, np.inf])


@pytest.mark.parametrize(("side", "factor"), [(0.14, 1.25), (0.19, 1.0), (0.40, 1.0)])
def test_gamma_n(side, factor):
    assert geometry.gamma_n(side) == pytest.approx(factor)
