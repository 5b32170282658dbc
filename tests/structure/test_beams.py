"""Sections and spans. An effective span is the clear one plus min(t/2, 0.3 h) at each support."""

import pytest
from model_builder import Building, rectangle

from tests.structure.frames import MEETINGS, excluded, frame, geometry, reason, records, spans, study
from tests.structure.solids_by_hand import side_view

every_meeting = pytest.mark.parametrize("meeting", MEETINGS)


@every_meeting
def test_a_span_reaches_half_way_into_a_narrow_support_and_three_tenths_of_its_depth_into_a_wide_one(meeting):
    found = study(frame(xs=(0, 4, 10), meeting=meeting, changes={"P10": {"size": (0.8, 0.2)}}))
    assert spans(found, "X0") == [(3.5, 3.75, False), (5.5, 5.75, False)]
    assert spans(found, "X1") == [(3.8, 4.0, False), (5.8, 6.0, False)]
    assert {record.geometry.section_m for record in records(found, "X0")} == {(0.2, 0.5)}
    assert excluded(found) == {}


@every_meeting
def test_an_edge_beam_on_cantilever_tips_does_not_support_them(meeting):
    building = frame(meeting=meeting, changes={"X0": {"p1": (5.5, 0)}, "X1": {"p1": (5.5, 5)}})
    building.beam("tip", (5.5, 0), (5.5, 5), 3)
    building.slab("balcony", rectangle(4, 0, 5.5, 5), 3, 0.12)
    found = study(building)
    assert spans(found, "X0") == [(1.5, 1.6, True), (3.8, 4.0, False)]
    assert spans(found, "tip") == [(4.8, 5.0, False)]


@every_meeting
def test_a_secondary_beam_does_not_cut_the_span_of_its_girders(meeting):
    building = frame(xs=(0, 6), slabs=False, meeting=meeting)
    building.beam("secondary", (2, 0), (2, 5), 3, (0.15, 0.4))
    building.slab("L", rectangle(0, 0, 6, 5), 3, 0.12)
    found = study(building)
    assert spans(found, "X0") == [(5.8, 6.0, False)]
    assert spans(found, "secondary") == [(4.8, 5.0, False)]


def test_equal_beams_that_cross_carry_neither_the_other():
    building = frame(xs=(0, 6), ys=(0, 6), slabs=False)
    building.beam("A", (3, 0), (3, 6), 3)
    building.beam("B", (0, 3), (6, 3), 3)
    found = study(building)
    assert spans(found, "A") == spans(found, "B") == [(5.8, 6.0, False)]


@every_meeting
def test_a_planted_column_holds_up_the_beam_above_and_not_the_one_below(meeting):
    building = frame(xs=(0, 8), tops=(3, 6), meeting=meeting, changes={"X0": {"size": (0.2, 1.0)}})
    building.column("planted", (4, 0), 3, 6)
    found = study(building)
    assert spans(found, "X0") == [(7.8, 8.0, False)]
    assert spans(found, "X0'") == [(3.8, 4.0, False)] * 2


def test_a_hanger_does_not_cut_the_span_of_the_beam_it_hangs_from():
    building = frame(xs=(0, 8), tops=(3, 6), changes={"X0'": {"size": (0.2, 1.2)}, "X0": {"size": (0.2, 0.3)}})
    building.column("hanger", (4, 0), 3, 6)
    assert spans(study(building), "X0'") == [(7.8, 8.0, False)]


def test_without_the_column_below_two_equal_floors_both_span_the_whole_way():
    found = study(frame(xs=(0, 4, 8), tops=(3, 6), slabs=False, without=("P10", "P11", "Y1", "Y1'")))
    assert spans(found, "X0") == spans(found, "X0'") == [(7.8, 8.0, False)]


def test_short_pieces_make_one_span():
    building = frame(without=("X0",))
    for x0, x1 in ((0, 1.1), (1.1, 1.25), (1.25, 2.9), (2.9, 4)):
        building.beam("pieces", (x0, 0), (x1, 0), 3)
    found = study(building)
    assert spans(found, "pieces") == [(3.8, 4.0, False)]
    assert [record.geometry.section_m for record in records(found, "pieces")] == [(0.2, 0.5)] * 4


@every_meeting
def test_an_upstand_keeps_its_depth_and_holds_the_slab(meeting):
    found = study(frame(meeting=meeting, changes={"X0": {"top": 3.38}}))
    assert geometry(found, "X0").section_m == (0.2, 0.5)
    assert spans(found, "X0") == [(3.8, 4.0, False)]
    assert geometry(found, "L00").panels[0].free_edge_m == pytest.approx(0, abs=1e-3)


def test_a_span_between_round_columns_is_measured_on_its_axis():
    found = study(frame(meeting="soffit", changes={name: {"diameter": 0.4} for name in ("P00", "P10")}))
    ((clear, effective, _),) = spans(found, "X0")
    assert (clear, effective) == pytest.approx((3.6, 3.9), abs=0.005)  # The circle is a polygon in the mesh.


def test_depth_is_not_borrowed_from_a_slab_that_covers_only_part_of_a_beam():
    building = frame(xs=(0, 4, 8), slabs=False, meeting="as_given", changes={"X0": {"top": 2.88, "size": (0.2, 0.38)}})
    building.slab("L", rectangle(-0.1, -0.1, 4.1, 5.1), 3, 0.12)
    found = study(building)
    assert geometry(found, "X0").section_m == (0.2, 0.38)
    assert excluded(found) == {}


@pytest.mark.parametrize(("cut", "status"), [((2.7, 2.8), None), ((2.5, 2.8), "NOT_VERIFIED")], ids=["hole", "notch"])
def test_a_small_hole_is_harmless_and_a_notch_as_narrow_is_not(cut, status):
    building = Building(meeting="as_given")
    building.column("A", (0, 0), 0, 3)
    building.column("B", (3, 0), 0, 3)
    # The beam's elevation, drawn as a plan and then stood up.
    outline, void = rectangle(0.1, 2.5, 2.9, 3), rectangle(1.5, cut[0], 1.6, cut[1])
    if status:
        outline = [outline[0], void[0], void[3], void[2], void[1], *outline[1:]]
    building.shape("beam", "V", outline, -0.1, 0.1, [] if status else [void], warp=lambda x, y, z: (x, -z, y))
    found = study(building)
    assert excluded(found).get("V") == status
    assert not status or "notch" in reason(found, "V")


def test_a_beam_that_stops_at_a_wide_girder_over_a_column_is_supported_there():
    building = frame(meeting="as_given", changes={"Y1": {"size": (0.6, 0.5)}, "X0": {"p1": (3.7, 0)}})
    assert spans(study(building), "X0") == [(3.6, 3.85, False)]


def test_a_lightly_loaded_edge_beam_spans_between_the_brackets_at_its_ends():
    wide = {"size": (0.6, 0.5)}
    building = frame(xs=(0, 8), changes={"Y0": {"p1": (0, 6), **wide}, "Y1": {"p1": (8, 6), **wide}})
    building.beam("edge", (0, 6), (8, 6), 3)
    building.slab("strip", rectangle(0, 5, 8, 6), 3, 0.15)
    found = study(building)
    assert spans(found, "edge") == [(7.4, 7.7, False)]
    assert [is_cantilever for *_, is_cantilever in spans(found, "Y0")] == [True, False]


def test_a_short_end_span_that_lifts_its_girder_is_no_cantilever():
    building = frame(xs=(0, 7, 9), ys=(0, 2, 4), without=("P21",), changes={"X1": {"inputs": {"wall_kn_m": 40.0}}})
    found = study(building)
    assert spans(found, "X1") == [(1.8, 2.0, False), (6.8, 7.0, False)]
    assert spans(found, "Y2") == [(3.8, 4.0, False)]


@every_meeting
def test_a_wider_column_above_does_not_shorten_a_span(meeting):
    changes = {"X1": {"size": (0.3, 0.7)}, "P11'": {"size": (0.2, 0.8)}}
    found = study(frame(xs=(0, 4, 8), tops=(3, 6), meeting=meeting, changes=changes))
    ((clear, effective, _),) = spans(found, "Y1")
    assert clear in (4.75, 4.8)  # To the girder or to the column, whichever it was cut by.
    assert effective == 5.0


@pytest.mark.parametrize(
    "soffit",
    [
        [(0, 2.4), (1.2, 2.4), (1.2, 2.455), (2.8, 2.455), (2.8, 2.4), (4, 2.4)],
        [(0, 2.4), (3.72, 2.4), (3.72, 2.85), (4, 2.85)],
    ],
    ids=["shallower at midspan", "dapped"],
)
def test_a_beam_is_not_passed_on_a_depth_that_it_lacks_somewhere(soffit):
    building = frame(without=("X0",), meeting="as_given")
    side_view(building, "beam", "X0", [*soffit, (4, 3), (0, 3)], -0.1, 0.1)
    assert excluded(study(building)) == {"X0": "NOT_VERIFIED"}


def test_depth_is_not_borrowed_across_a_gap():
    found = study(frame(meeting="as_given", changes={"Y1": {"top": 2.84}}))
    assert geometry(found, "Y1").section_m == (0.2, 0.5)
