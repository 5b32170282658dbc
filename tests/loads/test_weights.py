"""Loads against a hand take-off. Concrete weighs 25 kN/m³; floors take 1.0 kN/m² of finishes and 1.5 of live load."""

from collections import Counter

import numpy as np
import pytest
from model_builder import rectangle

from ifcslab.loads.actions import line_load
from ifcslab.loads.weights import hand_over_weights
from ifcslab.records.basis import equilibrium
from tests.structure.frames import MEETINGS, excluded, frame, study, warnings

BRICK = {"material": "Alvenaria"}
PARTITION_KN_M3 = 14.6


def handed(found, part="permanent"):
    """kN on each member from solids that are not analysed."""
    totals = Counter()
    for load in hand_over_weights(found.structure).loads:
        totals[load.carrier.name] += getattr(load.each, part) * np.broadcast_to(load.shares, len(load.points)).sum()
    return {name: total for name, total in totals.items() if total}


@pytest.mark.parametrize("meeting", MEETINGS)
def test_the_whole_load_of_a_building(meeting):
    changes = {"L00": {"holes": [rectangle(1, 1, 2, 2)]}, "X0": {"inputs": {"wall_kn_m": 6.0}}}
    totals = equilibrium(study(frame(xs=(0, 4, 8), tops=(3, 6), meeting=meeting, changes=changes)).response)
    columns, beams = 12 * 0.04 * 3, 2 * (4 * 3.8 + 3 * 4.8) * 0.1
    slabs, floors = (4 * 3.8 * 4.8 - 1) * 0.12, 2 * 8.2 * 5.2 - 1
    permanent = 25 * (columns + beams + slabs) + floors + 6 * 8
    # Beams weigh over their effective spans, so 14 x 0.2 m of them is counted again within the columns.
    assert totals["permanent"].applied_kn == pytest.approx(permanent + 14 * 0.2 * 2.5, rel=0.005)
    assert totals["live"].applied_kn == pytest.approx(1.5 * floors, rel=0.01)


def test_a_slab_weighs_on_the_steel_beam_that_it_passes_over():
    building = frame(meeting="as_given")
    building.beam("joist", (2, 0.1), (2, 4.9), 2.88, (0.2, 0.1), material="Steel S355")
    (joist,) = (body for body in study(building).structure.members if body.name == "joist")
    assert line_load(joist, joist.area).permanent == pytest.approx(0.2 * 0.1 * 78.5 + 0.2 * 0.12 * 25)


@pytest.mark.parametrize("meeting", MEETINGS)
def test_walls_load_what_they_stand_on_unless_their_load_is_stated(meeting):
    building = frame(meeting=meeting, changes={"X1": {"inputs": {"wall_kn_m": 6.0}}})
    for y in (0, 2.5, 5):
        building.wall("W", (0.5, y), (3.5, y), 3, 5.5, 0.15, **BRICK)
    each = 3 * 2.5 * 0.15 * PARTITION_KN_M3
    assert handed(study(building)) == pytest.approx({"X0": each, "L00": each})


def test_a_wall_on_a_wall_and_a_wall_on_the_ground():
    building = frame()
    building.slab("ground", rectangle(0, 0, 4, 5), 0.1, 0.1)
    for z0, z1 in ((0.1, 2.5), (3, 4), (4, 6)):
        building.wall("W", (0.5, 0), (3.5, 0), z0, z1, 0.15, **BRICK)
    assert handed(study(building)) == pytest.approx({"X0": 3 * 3 * 0.15 * PARTITION_KN_M3})


def test_a_wall_with_nothing_under_it_is_reported():
    building = frame()
    building.wall("W", (0, 8), (4, 8), 3, 5, 0.15, **BRICK)
    found = study(building)
    assert handed(found) == {}
    assert "weight_not_applied" in warnings(found)


def test_a_finish_adds_its_weight_and_no_second_live_load():
    building = frame(meeting="as_given")
    building.slab("screed", rectangle(0.5, 0.5, 3.5, 4.5), 3.04, 0.04)
    found = study(building)
    assert handed(found) == pytest.approx({"L00": 12 * 0.04 * 25})
    assert handed(found, "live") == {}


@pytest.mark.parametrize(
    ("change", "own_weight"),
    [
        ({"material": "Madeira"}, 1.2),
        ({"thickness": 0.03}, 0.75),
        ({"inputs": {"load_bearing": False}}, 3.0),
        ({"inputs": {"system": "waffle"}}, 3.0),
    ],
    ids=["timber", "thin", "not bearing", "waffle"],
)
def test_a_floor_that_is_not_analysed_loads_its_beams(change, own_weight):
    found = study(frame(ys=(0, 4), changes={"L00": change}))
    assert sum(handed(found).values()) == pytest.approx(3.8**2 * (own_weight + 1))
    assert handed(found, "live") == pytest.approx(dict.fromkeys(["X0", "X1", "Y0", "Y1"], 3.8**2 * 1.5 / 4))


def test_a_flight_loads_the_floors_at_its_ends_and_not_the_one_under_it():
    building = frame(tops=(3, 6), meeting="as_given", without=("L00'",))
    building.stair("E", (2, 0.9), (2, 4.9), 3.1, 6, 1.2, 0.2)
    found = study(building)
    half = 4 * 1.2 / 2
    assert handed(found, "live") == pytest.approx(
        {"L00": 3.0 * half, "X1'": 3.0 * half}, rel=0.07
    )  # 16 rows of points.
    assert sum(handed(found).values()) == pytest.approx(2 * half * (0.2 * 25 + 1))


def test_a_pitched_roof_loads_its_ridge_beam_and_not_the_ceiling():
    building = frame(meeting="as_given", changes={name: {"z1": 4.5} for name in ("P10", "P11")})
    building.beam("ridge", (4, 0), (4, 5), 4.5)
    building.slab("roof", rectangle(0, 0.2, 4, 4.8), 3.1, 0.1, warp=lambda x, y, z: (x, y, z + 1.5 * x / 4))
    found = study(building)
    assert excluded(found) == {"roof": "NOT_VERIFIED"}
    assert handed(found)["ridge"] >= 0.3 * 4 * 4.6 * (0.1 * 25 + 1)
    assert sum(handed(found).values()) == pytest.approx(4 * 4.6 * (0.1 * 25 + 1))


def test_a_slab_on_tapered_beams_still_loads_all_their_columns():
    tapered = {"warp": lambda x, y, z: (x, y, z - 0.2 * (x - 2) * (3 - z))}
    changes = {"X0": tapered, "X1": tapered, "L00": {"outline": rectangle(0.5, 0, 3.5, 5)}}
    found = study(frame(meeting="as_given", without=("Y0", "Y1"), changes=changes))
    assert excluded(found) == dict.fromkeys(["X0", "X1", "L00"], "NOT_VERIFIED")
    assert handed(found, "live") == pytest.approx(dict.fromkeys(["P00", "P01", "P10", "P11"], 15 * 1.5 / 4))
    assert sum(handed(found).values()) == pytest.approx(15 * 4 + 2 * 4 * 2.5)


def test_a_storey_that_stands_on_an_unanalysed_floor_still_loads_the_frame_under_it():
    building = frame(xs=(0, 6), meeting="as_given", changes={"L00": {"inputs": {"system": "waffle"}}})
    for at in rectangle(2, 1.5, 4, 3.5):
        building.column("post", at, 3, 5)
    building.slab("tank", rectangle(1.9, 1.4, 4.1, 3.6), 5.2, 0.2, inputs={"live_kn_m2": 20.0})
    found = study(building)
    assert sum(handed(found, "live").values()) == pytest.approx(30 * 1.5 + 2.2**2 * 20)
    assert sum(handed(found).values()) == pytest.approx(30 * 4 + 4 * 0.04 * 2 * 25 + 2.2**2 * 6)


def test_a_kerb_is_a_load_on_its_slab_and_no_support():
    building = frame(meeting="as_given")
    building.beam("kerb", (1, 2), (3, 2), 3.3, (0.15, 0.3), inputs={"wall_kn_m": 2.0})
    found = study(building)
    assert len(found.structure.panels[0].edges) == 4
    assert handed(found) == pytest.approx({"L00": 2 * (0.15 * 0.3 * 25 + 2)})


@pytest.mark.parametrize(("z0", "z1"), [(0, 5.5), (2.5, 4)])
def test_a_partition_drawn_through_a_beam_loads_it_with_all_that_is_above_its_soffit(z0, z1):
    building = frame(meeting="as_given", slabs=False)
    building.wall("W", (0.1, 0), (3.9, 0), z0, z1, 0.14, material="Alvenaria")
    assert handed(study(building)) == pytest.approx({"X0": 3.8 * 0.14 * (z1 - 2.5) * PARTITION_KN_M3})


def test_a_flight_hands_nothing_to_a_column_that_it_brushes():
    building = frame(meeting="as_given")
    building.stair("S", (8.1, 2.5), (4.1, 2.5), 0, 3, 1.2, 0.2)
    building.column("C", (5.2, 3.2), 0, 6)
    assert set(handed(study(building))) == {"Y1"}
