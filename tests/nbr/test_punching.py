import numpy as np
import pytest

from ifcslab.nbr.nbr6118 import punching
from tests.nbr.materials import CODE, concrete

D = 0.15


def pieces(position, c1, c2, r, back1, back2):
    """Centres and lengths of short pieces of the contour, which is cut off at x = back1 and y = back2.

    The column is centred on the origin, and the free edges are on its sides of negative x and y.
    """
    along = (np.arange(2000) + 0.5) / 2000
    x, y, turn = c1 / 2, c2 / 2, along * np.pi / 2

    def line(start, end):
        return start + along * (end - start), np.full(along.size, abs(end - start) / along.size)

    def arc(corner, quadrant):
        return corner + r * 1j**quadrant * np.exp(1j * turn), np.full(along.size, np.pi / 2 * r / along.size)

    parts = [line(x + r + 1j * back2, x + r + 1j * y), arc(x + 1j * y, 0), line(x + 1j * (y + r), back1 + 1j * (y + r))]
    if position != "corner":
        parts += [arc(x - 1j * y, 3), line(x - 1j * (y + r), back1 - 1j * (y + r))]
    if position == "interior":
        parts += [arc(-x + 1j * y, 1), line(-x - r + 1j * y, -x - r - 1j * y), arc(-x - 1j * y, 2)]
    return (np.concatenate(values) for values in zip(*parts, strict=True))


@pytest.mark.parametrize("r", [0.0, 2 * D, 0.77])
@pytest.mark.parametrize(("c1", "c2"), [(0.3, 0.2), (0.2, 0.8), (0.9, 0.5)])
@pytest.mark.parametrize("position", ["interior", "edge", "corner"])
def test_closed_forms_match_integration_along_the_contour(position, c1, c2, r):
    found = punching.contour(position, c1, c2, D, r, CODE)
    at, length = pieces(position, c1, c2, r, -c1 / 2, -c2 / 2)
    assert found.wp1 == pytest.approx(np.abs(at.real) @ length, rel=1e-5)
    if position != "corner":
        assert found.wp2 == pytest.approx(np.abs(at.imag) @ length, rel=1e-5)

    back1 = -c1 / 2 if position == "interior" else max(c1 / 2 - 1.5 * D, 0.0)
    back2 = max(c2 / 2 - 1.5 * D, 0.0) if position == "corner" else -c2 / 2
    at, length = pieces(position, c1, c2, r, back1, back2)
    assert found.u == pytest.approx(length.sum())
    assert found.eccentricity == pytest.approx(at.real @ length / length.sum(), abs=1e-6)


def test_a_round_column_is_a_point_with_its_contour_further_out():
    at, length = pieces("interior", 0.0, 0.0, 0.2 + 2 * D, 0.0, 0.0)
    found = punching.round_contour(0.4, 2 * D)
    assert (found.u, found.wp1, found.k1) == pytest.approx((length.sum(), np.abs(at.real) @ length, 0.6))


@pytest.mark.parametrize(
    ("position", "c1", "c2", "shares"),
    [
        ("interior", 0.4, 0.2, (0.70, 0.45)),
        ("interior", 1.0, 0.2, (0.80, 0.45)),  # Table 19.2 is not extrapolated.
        ("edge", 0.2, 0.4, (0.45, 0.60)),
        ("corner", 0.3, 0.3, (0.60, 0.0)),
    ],
)
def test_moment_shares_follow_table_19_2(position, c1, c2, shares):
    found = punching.contour(position, c1, c2, D, 2 * D, CODE)
    assert (found.k1, found.k2) == pytest.approx(shares)


@pytest.mark.parametrize(("m1", "unbalanced"), [(10.0, 0.0), (50.0, 20.0), (-10.0, 40.0)])
def test_the_eccentric_perimeter_balances_only_a_moment_towards_the_slab(m1, unbalanced):
    edge = punching.Contour(u=1.0, eccentricity=0.3, wp1=0.5, wp2=0.4, k1=0.6, k2=0.45)
    expected = (100 / 1.0 + 0.6 * unbalanced / 0.5 + 0.45 * 8 / 0.4) / D
    assert punching.tau_sd(100.0, m1, -8.0, edge, D) == pytest.approx(expected)


@pytest.mark.parametrize(("edition", "percent"), [("2023", 2), ("2014", 3)])
def test_the_steel_ratio_is_capped_since_2023(edition, percent):
    assert punching.tau_rd1(0.03, 0.20, concrete(30, edition)) == pytest.approx(130 * 2 * (percent * 30) ** (1 / 3))
