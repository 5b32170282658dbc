"""What holds for every building, tried on random ones from IFC to results."""

from functools import cache
from itertools import pairwise

import pytest
import shapely
from hypothesis import Phase, example, given, settings
from hypothesis import strategies as st

import ifcslab
from tests.properties.buildings import random_design, random_writing
from tests.properties.comparing import differences, members

SEEDS = st.integers(1, 40)
PHASES = [Phase.explicit, Phase.generate]  # A seed does not shrink to a simpler building.
UNIT_WEIGHTS = {"Concreto C25": 25.0, "Alvenaria": 18.0}


@cache
def plain(seed):
    return ifcslab.check(random_design(seed).building().build())


def rewriting_faults(seed, writing):
    rewritten = ifcslab.check(random_design(seed).building(**writing).build())
    return differences(plain(seed), rewritten, is_cut_alike="meeting" not in writing)


def union_volume(prisms):
    levels = sorted({round(z, 6) for _kind, _plan, *ends in prisms for z in ends})
    return sum(
        (z1 - z0) * shapely.union_all([plan for _kind, plan, low, high in prisms if low < (z0 + z1) / 2 < high]).area
        for z0, z1 in pairwise(levels)
    )


def hand_totals(design):
    """The least and the most of each load, in kN.

    The least has each joint once, and the floor's load out to the faces of its members. A frame model counts the
    concrete of a joint in every beam that runs to its centre; the most does too.
    """
    prisms = list(design.prisms())
    area = sum(
        shapely.union_all([plan for kind, plan, _low, high in prisms if abs(high - top) < 1e-6]).area
        for top in design.tops
    )
    walls = sum(plan.area * (high - low) for kind, plan, low, high in prisms if kind == "wall")
    weight = next((UNIT_WEIGHTS[stated["material"]] for kind, _name, stated in design.calls if kind == "wall"), 0)
    beams = [stated for kind, _name, stated in design.calls if kind == "beam"]
    on_beams = sum(
        shapely.LineString([b["p0"], b["p1"]]).length * b.get("inputs", {}).get("wall_kn_m", 0) for b in beams
    )
    least = (
        25 * union_volume([p for p in prisms if p[0] != "wall"]) + weight * walls + design.finishes * area + on_beams
    )
    bars = [prism for prism in prisms if prism[0] in ("beam", "column")]
    joints = sum(plan.area * (high - low) for _kind, plan, low, high in bars) - union_volume(bars)
    # A wall likewise runs on through the slab, to the plane in which the floor is analysed.
    rises = [
        (plan, min(z for z in design.tops if z > high) - high) for kind, plan, _low, high in prisms if kind == "wall"
    ]
    most = least + 25 * joints + weight * sum(plan.area * rise for plan, rise in rises)
    return {"permanent": (least, most), "live": (design.live * area,) * 2}


def balance_faults(seed):
    found = []
    for case, (least, most) in hand_totals(random_design(seed)).items():
        balance = plain(seed).equilibrium[case]
        if balance.reactions_kn != pytest.approx(balance.applied_kn, rel=1e-5):
            found.append(f"all: unbalanced {case} {balance}")
        # 1% for the tops of columns that stand out beside their beams, and for the polygons of round ones.
        if not 0.99 * least <= balance.reactions_kn <= 1.01 * most:
            found.append(f"all: total {case} {balance.reactions_kn}, by hand {least:.1f} to {most:.1f}")
    return found


def scaling_faults(seed, factors):
    runs = [plain(seed), *(ifcslab.check(random_design(seed).building(factor).build()) for factor in factors)]
    failed, found = {}, []
    for factor, results in zip((1, *factors), runs, strict=True):
        for name, member in members(results).items():
            if member.status == "FAIL" and member.worst.kind != "column":
                failed[name] = f"{member.worst.governing} {member.worst.utilisation} at {factor}"
            elif member.status == "PASS" and name in failed:
                found.append(f"{name}: passes at {factor} after {failed[name]}")
    return found, failed


def seeded(examples):
    return settings(derandomize=True, max_examples=examples, deadline=None, database=None, phases=PHASES)


def assert_invariant_and_balanced(seed):
    assert rewriting_faults(seed, random_writing(seed)) == []
    assert {element.status for element in plain(seed).elements} <= {"PASS", "FAIL"}
    assert balance_faults(seed) == []


@pytest.mark.parametrize("seed", [3, 8, 9])
def test_three_small_buildings_give_the_same_balanced_results_however_they_are_written(seed):
    assert_invariant_and_balanced(seed)


@pytest.mark.slow
@seeded(12)
@given(SEEDS)
@example(54)  # Patterned loads on a floor that is no chequerboard.
@example(73)  # A slab edge that passes its columns by 10 cm.
def test_any_building_gives_the_same_balanced_results_however_it_is_written(seed):
    assert_invariant_and_balanced(seed)


def test_more_load_makes_a_building_fail_and_stay_failed():
    found, failed = scaling_faults(3, (2, 2.2, 6))
    assert found == []
    assert failed


@pytest.mark.slow
@seeded(5)
@given(SEEDS, st.lists(st.integers(11, 80), min_size=3, max_size=3, unique=True))
def test_more_load_never_turns_a_failure_into_a_pass(seed, tenths):
    assert scaling_faults(seed, [factor / 10 for factor in sorted(tenths)])[0] == []
