"""Plates on flexible beams: the decks of Teixeira (2023)."""

import json
from itertools import pairwise, product
from pathlib import Path

import numpy as np
import pytest
from scipy.spatial import KDTree

from ifcslab.analysis.draft import Draft
from tests.analysis.idealised import add_rectangle, moments_at_nodes, solve_held, stations, value_at

DECKS = json.loads((Path(__file__).parent / "teixeira_decks.json").read_text(encoding="utf-8"))["decks"]
SPAN, FACTOR = 7.3, 1.4
GRID = (0.0, SPAN, 2 * SPAN)


def solve_deck(given, size):
    modulus, poisson, h = given["E_MPa"] * 1e3, given["poisson"], given["slab_h_cm"] / 100
    bw, depth = given["beam_bw_cm"] / 100, given["beam_h_cm"] / 100
    bending = modulus * bw * depth**3 / 12 * given["beam_I_factor"]
    twisting = modulus / (2 + 2 * poisson) * given["beam_J_before_factor_m4"] * given["beam_J_factor"]
    bays = [stations(start, end, size) for start, end in pairwise(GRID)]
    along = np.unique(np.concatenate(bays))
    draft, places, beams = Draft(), [], {}
    for xs, ys in product(bays, bays):
        places.append(add_rectangle(draft, xs, ys, size, modulus * h**3 / 12 / (1 - poisson**2))[1])
    for axis, at in product((0, 1), GRID):
        places.append(np.roll(np.column_stack([along, np.full(len(along), at)]), axis, axis=1))
        nodes = draft.add_nodes(places[-1], 0.0)
        y_axis = np.array([(0.0, 1.0), (-1.0, 0.0)][axis])
        bars = draft.add_bars(
            np.array(list(pairwise(nodes))), y_axis, [modulus * bw * depth, bending, bending, twisting]
        )
        beams[axis, at] = nodes, bars
    tree = KDTree(np.concatenate(places))
    draft.link(*tree.query_pairs(1e-6, output_type="ndarray").T)
    supports = tree.query(list(product(GRID, GRID)))[1]
    pressure = given["slab_self_weight_kN_m2"] + given["live_kN_m2"]
    return *solve_held(draft, poisson, {2: supports}, pressure, given["beam_self_weight_kN_m"]), beams, supports


def quantities(given, size):
    system, solution, beams, supports = solve_deck(given, size)
    mx, down = FACTOR * moments_at_nodes(system, solution)[:, 0], -1000 * solution.displacements[:, 2, 0]
    section = np.column_stack([np.linspace(0, SPAN, 147), np.full(147, 4.15)])
    reactions = FACTOR * solution.reactions[supports, 0]
    found = {
        "slab: largest sagging mx along y = 4.15 m": value_at(system, mx, section).max(),
        "slab: hogging mx at (7.30, 4.15)": -value_at(system, mx, (SPAN, 4.15))[0],
        "slab: mx at the panel centre (3.65, 3.65)": value_at(system, mx, (3.65, 3.65))[0],
        "slab: largest sagging mx anywhere": mx.max(),
        "slab: hogging mx at (7.30, 3.65)": -value_at(system, mx, (SPAN, 3.65))[0],
        "slab: hogging mx over the central support": -value_at(system, mx, (SPAN, SPAN))[0],
        "slab: largest deflection": down.max(),
        "reaction, corner support": reactions[0],
        "reaction, mid-side support": reactions[1],
        "reaction, central support": reactions[4],
        "reaction, sum of the nine": reactions.sum(),
    }
    for name, (nodes, bars) in (("edge", beams[0, 0.0]), ("inner", beams[0, SPAN])):
        forces = FACTOR * solution.bar_forces[bars, :, 0]
        found[f"{name} beam: largest sagging moment"] = ((forces[:, 4] - forces[:, 10]) / 2).max()
        found[f"{name} beam: hogging moment at the middle support"] = -forces[len(bars) // 2, 4]
        found[f"{name} beam: largest deflection"] = down[nodes].max()
    return found


@pytest.mark.parametrize("deck", DECKS, ids=lambda deck: deck["id"])
def test_deck(deck):
    found = quantities(deck["inputs"], SPAN / 32)
    misses = {
        name: (round(float(found[name]), 2), value)
        for name, (value, tolerance) in deck["expected"].items()
        if found[name] != pytest.approx(value, rel=tolerance)
    }
    assert not misses
