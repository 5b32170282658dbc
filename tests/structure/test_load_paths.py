"""What is joined, what is skipped, and what gets no verdict."""

import pytest
from model_builder import Building, rectangle

import ifcslab
from tests.structure.frames import MEETINGS, excluded, frame, geometry, lifts, panels, reason, spans, study, warnings

CORNERS = {"P00": (0, 0), "P10": (4, 0), "P01": (0, 5), "P11": (4, 5)}


def on_footings(building, top=0, without=()):
    for name, at in CORNERS.items():
        if name not in without:
            building.footing("S", at, top)
    return building


@pytest.mark.parametrize("meeting", MEETINGS)
def test_a_movement_joint_stays_open(meeting):
    found = study(frame(xs=(4.21, 8.21), building=frame(meeting=meeting)))
    middle = sum(panel.outline.centroid.x for panel in found.structure.panels) / 2
    sides = [(a.plan.centroid.x < middle, b.plan.centroid.x < middle) for a, b in found.structure.contacts.pairs()]
    assert set(sides) == {(True, True), (False, False)}
    assert [panel.clear for panel in found.structure.panels] == [pytest.approx((3.8, 4.8))] * 2
    assert "gap_closed" not in warnings(found)


def test_a_free_edge_does_not_reach_across_a_joint_to_another_block():
    building = frame(meeting="as_given", without=("Y1",), changes={"L00": {"outline": rectangle(0, 0, 4.1, 5)}})
    found = study(frame(xs=(4.21, 8.21), building=building, slabs=False))
    assert geometry(found, "L00").panels[0].free_edge_m == pytest.approx(4.8, abs=0.01)


@pytest.mark.parametrize(
    "slip",
    [
        {"X0": {"p1": (3.88, 0)}},
        {"L00": {"outline": rectangle(0.1, 0.1, 3.88, 4.9)}},
        {"P10": {"z1": 2.48}},
        {"P10": {"z0": 0.02}},
    ],
    ids=["beam end", "slab edge", "column head", "column foot"],
)
def test_a_slip_of_20_mm_closes_with_a_warning(slip):
    found = study(on_footings(frame(meeting="as_given", changes=slip)))
    assert "gap_closed" in warnings(found)
    assert spans(found, "X0") == [(3.8, 4.0, False)]
    assert geometry(found, "L00").panels[0].free_edge_m == pytest.approx(0, abs=0.05)
    assert excluded(found) == {}


def test_a_slab_that_slipped_keeps_the_span_between_its_beams():
    found = study(frame(meeting="as_given", changes={"L00": {"outline": rectangle(0.1, 0.1, 3.86, 4.9)}}))
    assert panels(found, "L00")[0][2:] == (3.872, 4.872)


def test_a_gap_of_80_mm_stays_open():
    found = study(frame(meeting="as_given", slabs=False, changes={"X0": {"p1": (3.82, 0)}}))
    assert spans(found, "X0") == [(3.72, 3.82, True)]


def test_footings_ground_slabs_finishes_and_duplicates_are_skipped():
    building = frame(meeting="as_given")
    for x, y in CORNERS.values():
        building.slab("pad", rectangle(x - 0.5, y - 0.5, x + 0.5, y + 0.5), 0, 0.4, predefined_type="BASESLAB")
    building.slab("ground", rectangle(0, 0, 4, 5), 0.3, 0.1)
    building.slab("screed", rectangle(0, 0, 4, 5), 3.05, 0.05)
    building.beam("beam again", (0, 0), (4, 0), 3)
    building.column("column again", (0, 0), 0, 2.98)
    found = study(building)
    kinds = {"pad": "Foundation", "ground": "Slab on grade", "screed": "Finish"}
    kinds |= {"beam again": "Duplicate of X0", "column again": "Duplicate of P00"}
    assert excluded(found) == dict.fromkeys(kinds, "SKIPPED")
    assert all(reason(found, name).startswith(start) for name, start in kinds.items())


def test_a_column_drawn_again_within_a_taller_one_takes_none_of_its_load():
    building = frame(tops=(3, 6, 9), meeting="as_given", without=("P00'", "P00''"), changes={"P00": {"z1": 9}})
    building.column("again", (0, 0), 0, 3)
    assert excluded(study(building)) == {"again": "SKIPPED"}


def test_a_ground_floor_on_beams_is_suspended():
    found = study(on_footings(frame(tops=(0.8, 3.8))))
    assert excluded(found) == {}
    assert panels(found, "L00") == [(3.8, 4.8, 3.872, 4.872)]


def test_a_plate_too_thin_for_a_slab_is_no_finish_if_it_spans_between_beams():
    found = study(frame(changes={"L00": {"thickness": 0.03}}))
    assert excluded(found) == {"L00": "NOT_VERIFIED"}


def test_floating_parts_are_named_and_the_rest_goes_on():
    building = frame()
    building.slab("cloud", rectangle(10, 0, 13, 3), 6, 0.12)
    building.beam("log", (10, 6), (13, 6), 6)
    building.column("post", (10, 9), 4, 7)
    found = study(building)
    assert excluded(found) == dict.fromkeys(["cloud", "log", "post"], "NOT_VERIFIED")
    assert all("No load path" in reason(found, name) for name in excluded(found))


@pytest.mark.parametrize("foot", [1.0, 2.0])
def test_a_column_that_stops_above_the_footings_holds_nothing_up(foot):
    found = study(on_footings(frame(changes={"P11": {"z0": foot}}), without=("P11",)))
    assert excluded(found) == {"P11": "NOT_VERIFIED"}
    assert [is_cantilever for *_, is_cantilever in spans(found, "X1")] == [True]


def test_a_column_that_lacks_only_its_footing_stands_with_a_warning():
    found = study(on_footings(frame(), without=("P11",)))
    assert lifts(found, "P11") == [(2.5, 3.0)]
    (notice,) = (notice for notice in found.notices if notice.code == "footing_assumed")
    assert len(notice.elements) == 1


def test_a_plinth_on_a_floor_is_not_the_ground():
    building = on_footings(frame(meeting="as_given"))
    building.footing("plinth", (2, 2.5), 3.4)
    building.column("mast", (2, 2.5), 3.4, 6)
    found = study(building)
    assert sum(joint.support is not None for joint in found.structure.joints) == 4
    assert excluded(found) == {"mast": "NOT_VERIFIED"}


@pytest.mark.parametrize(("material", "word"), [("Steel S355", "steel"), ("Madeira", "timber")])
def test_other_materials_still_carry_but_get_no_verdict(material, word):
    found = study(frame(changes={name: {"material": material} for name in ("X0", "P11")}))
    assert excluded(found) == {"X0": "NOT_VERIFIED", "P11": "NOT_VERIFIED"}
    assert word in reason(found, "X0")
    assert spans(found, "X1") == [(3.8, 4.0, False)]


def test_what_rests_on_a_leaning_column_and_what_carries_it_get_no_verdict():
    building = frame(xs=(0, 8), tops=(3, 6), slabs=False, meeting="as_given")
    building.column("strut", (3, 0), 3, 5.5, warp=lambda x, y, z: (x + 0.4 * (z - 3), y, z))
    assert excluded(study(building)) == dict.fromkeys(["strut", "X0", "X0'"], "NOT_VERIFIED")


def test_what_rests_on_a_tapered_beam_and_what_carries_it_get_no_verdict():
    tapered = {"warp": lambda x, y, z: (x, y, z - 0.2 * x * (3 - z))}
    building = frame(slabs=False, meeting="as_given", changes={"X0": tapered})
    building.beam("secondary", (2, 0), (2, 5), 3)
    # The secondary would hang on X1 as a cantilever, and its load never reaches X0's columns and corners.
    assert set(excluded(study(building))) == {"X0", "secondary", "X1", "P00", "P10", "Y0", "Y1"}


def test_beams_round_a_joist_floor_get_no_verdict_since_any_two_may_carry_it_all():
    found = study(frame(xs=(0, 4, 8), changes={"L00": {"inputs": {"system": "lattice_joist"}}}))
    without_verdict = [record.name for record in found.recognised.values() if record.status]
    assert sorted(without_verdict) == ["L00", "X0", "X1", "Y0", "Y1"]


def test_what_only_a_copy_states_stays_with_the_original():
    building = frame(meeting="as_given")
    building.beam("copy", (0, 0), (4, 0), 3, inputs={"wall_kn_m": 7.0})
    results = ifcslab.check(building.build())
    (kept,) = (beam for beam in results.elements if beam.name in ("X0", "copy") and beam.status != "SKIPPED")
    assert kept.inputs["wall_kn_m"].value == 7.0


def test_a_ceiling_under_a_slab_is_a_finish_that_hangs_on_it():
    building = frame(meeting="as_given")
    bare = ifcslab.check(building.build()).equilibrium
    building.slab("ceiling", rectangle(0.1, 0.1, 3.9, 4.9), 2.88, 0.15, material="Gesso")
    results = ifcslab.check(building.build())
    statuses = {element.name: element.status for element in results.elements}
    assert (statuses["ceiling"], statuses["L00"]) == ("SKIPPED", "PASS")
    assert results.equilibrium["permanent"].applied_kn > bare["permanent"].applied_kn + 3.8 * 4.8 * 0.15 * 8
    assert results.equilibrium["live"] == bare["live"]


def test_a_floor_on_ring_beams_and_no_columns_stands_on_the_walls_under_them():
    building, corners = Building(meeting="as_given"), rectangle(0, 0, 4, 5)
    for start, end in zip(corners, [*corners[1:], corners[0]], strict=True):
        building.wall("W", start, end, 0, 2.7, 0.14, material="Alvenaria")
        building.beam("ring", start, end, 3, (0.14, 0.3))
    building.slab("L", corners, 3, 0.12)
    results = ifcslab.check(building.build())
    assert results.summary["PASS"] == 5
    assert "walls_assumed_bearing" in {warning.code for warning in results.warnings}


def test_infill_under_the_beams_of_a_frame_carries_nothing():
    building = frame(meeting="as_given")
    building.wall("W", (0.1, 0), (3.9, 0), 0, 2.5, 0.14, material="Alvenaria")
    assert not any(body.is_wall for body in study(building).structure.members)


def test_a_metal_roof_drawn_as_a_thick_solid_is_not_weighed_as_one():
    building = frame(meeting="as_given", slabs=False)
    bare = ifcslab.check(building.build()).equilibrium["permanent"].applied_kn
    building.slab("roof", rectangle(0, 0, 4, 5), 3.3, 0.3, material="Aluminium", inputs={"finishes_kn_m2": 0.0})
    results = ifcslab.check(building.build())
    # 5 cm of aluminium over half its surface, edges included.
    assert results.equilibrium["permanent"].applied_kn - bare == pytest.approx((20 + 9 * 0.3) * 0.05 * 28, rel=1e-3)
    assert "sheet_not_solid" in {warning.code for warning in results.warnings}


@pytest.mark.parametrize(("material", "bears"), [("Acme", True), ("Other make", False)])
def test_a_wall_of_the_unknown_material_of_the_frame_is_concrete_too(material, bears):
    building = frame(meeting="as_given", material="Acme")
    building.wall("W", (2, 0.1), (2, 4.9), 0, 2.88, 0.2, material=material)
    assert len(study(building).structure.panels) == (2 if bears else 1)


def test_a_post_that_fails_only_as_the_concrete_it_was_assumed_to_be_says_so():
    building = frame(changes={"P00": {"size": (0.12, 0.12), "material": None}}, slabs=False)
    (post,) = (element for element in ifcslab.check(building.build()).elements if element.name == "P00")
    assert (post.status, "only assumed" in post.reason) == ("FAIL", True)


def test_a_slab_that_juts_far_beyond_the_one_under_it_is_no_finish():
    building = frame(meeting="as_given", changes={"L00": {"thickness": 0.15}})
    building.slab("upper", rectangle(0, 0, 4.95, 5), 3.12, 0.12)
    assert excluded(study(building))["upper"] == "NOT_VERIFIED"
