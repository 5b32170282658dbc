"""The plate element against converged thin-plate solutions."""

import json
from pathlib import Path

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from ifcslab.analysis.draft import Draft
from ifcslab.analysis.plate import Plates, signed_areas
from tests.analysis.idealised import add_rectangle, moments_at_nodes, solve_held, stations, value_at

TABLE = json.loads((Path(__file__).parent / "plate_coefficients.json").read_text(encoding="utf-8"))


def coefficients(kind, ratio, poisson, across):
    """For lx = 1, p = 1 and E h³ = 1."""
    draft, size = Draft(), 1 / across
    nodes, xy = add_rectangle(draft, stations(0, 1, size), stations(0, ratio, size), size, 1 / 12 / (1 - poisson**2))
    places = {"x=0": (0, 0), "x=lx": (0, 1), "y=0": (1, 0), "y=ly": (1, ratio)}
    edges = {name: nodes[np.isclose(xy[:, axis], at)] for name, (axis, at) in places.items()}
    clamped = TABLE["clamped"][kind]
    held = {
        2: np.concatenate(list(edges.values())),
        # An edge that does not deflect has no slope along itself either.
        3: np.concatenate([found for name, found in edges.items() if name[0] == "x" or name in clamped]),
        4: np.concatenate([found for name, found in edges.items() if name[0] == "y" or name in clamped]),
    }
    system, solution = solve_held(draft, poisson, held, pressure=1.0)
    mx, my, _ = 100 * moments_at_nodes(system, solution).T
    found = {}
    for name, values in (("mu_x", mx), ("mu_y", my), ("alpha", -100 * solution.displacements[:, 2, 0])):
        found |= {f"{name}_centre": value_at(system, values, (0.5, ratio / 2))[0], f"{name}_max": values.max()}
    for name, values, edge, middle in (("mu_x", mx, "x=0", (0, ratio / 2)), ("mu_y", my, "y=0", (0.5, 0))):
        found[f"{name}_hog_mid"] = -value_at(system, values, middle)[0]
        found[f"{name}_hog_max"] = -values[edges[edge]].min()
    return found


@pytest.mark.parametrize("row", TABLE["coefficients"], ids=lambda row: f"{row['type']}-{row['lambda']}-{row['nu']}")
def test_coefficients_of_the_nine_edge_cases(row):
    found = coefficients(row["type"], row["lambda"], row["nu"], across=24)
    for name in row.keys() - {"type", "lambda", "nu"}:
        tolerance = TABLE["rel_tol"]["edge_hogging" if "hog" in name else "deflection_and_sagging"]
        assert found[name] == pytest.approx(row[name], rel=tolerance), name


@pytest.mark.parametrize(("kind", "name"), [("1", "alpha_centre"), ("1", "mu_x_centre"), ("6", "alpha_centre")])
def test_halving_the_mesh_cuts_the_error_by_more_than_half(kind, name):
    exact = next(
        row[name] for row in TABLE["coefficients"] if (row["type"], row["lambda"], row["nu"]) == (kind, 1.5, 0.2)
    )
    errors = [abs(coefficients(kind, 1.5, 0.2, across)[name] / exact - 1) for across in (4, 8, 16)]
    assert errors[1] < errors[0] / 2
    assert errors[2] < errors[1] / 2
    assert errors[2] < 0.01


figures = st.floats(-3, 3)


@settings(derandomize=True, max_examples=60, deadline=None)
@given(st.lists(figures, min_size=6, max_size=6), st.lists(figures, min_size=6, max_size=6))
def test_any_triangle_reproduces_constant_curvature_and_rigid_motion(coordinates, terms):
    corners = np.reshape(coordinates, (1, 3, 2))
    assume(signed_areas(corners)[0] > 0.2)
    (x, y), (a, b, c, d, e, f) = corners[0].T, terms
    displacements = np.zeros((3, 6, 1))
    displacements[:, 2, 0] = a * x**2 / 2 + b * y**2 / 2 + c * x * y + d * x + e * y + f
    displacements[:, 3, 0], displacements[:, 4, 0] = b * y + c * x + e, -(a * x + c * y + d)
    plate = Plates(np.array([[0, 1, 2]]), corners, np.array([7.0]), 0.2)
    expected = 7.0 * np.array([a + 0.2 * b, b + 0.2 * a, 0.8 * c])
    assert plate.moments(displacements)[0, :, :, 0] == pytest.approx(np.tile(expected, (3, 1)), abs=1e-8)
    assert plate.corner_forces(displacements)[0, :, 0].sum() == pytest.approx(0, abs=1e-7)
