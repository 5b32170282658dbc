"""Panels. A 0.12 m slab reaches 0.3 x 0.12 = 0.036 m into each beam."""

import pytest
from model_builder import Building, rectangle

from tests.structure.frames import MEETINGS, excluded, frame, geometry, panels, records, study

every_meeting = pytest.mark.parametrize("meeting", MEETINGS)


@every_meeting
def test_one_slab_over_many_bays(meeting):
    building = frame(xs=(0, 3, 7), ys=(0, 5, 7), slabs=False, meeting=meeting)
    building.slab("L", rectangle(0, 0, 7, 7), 3, 0.12)
    found = study(building)
    sides = [(*panel.clear_m, *panel.effective_m) for r in records(found, "L") for panel in r.geometry.panels]
    expected = [(a, b, a + 0.072, b + 0.072) for a, b in ((1.8, 2.8), (1.8, 3.8), (2.8, 4.8), (3.8, 4.8))]
    assert sorted(sides, key=lambda row: round(row[0] * row[1], 2)) == [pytest.approx(row) for row in expected]


@every_meeting
def test_a_hole_and_a_free_edge(meeting):
    found = study(frame(meeting=meeting, without=("X1",), changes={"L00": {"holes": [rectangle(1, 1, 2, 2.5)]}}))
    (panel,) = geometry(found, "L00").panels
    assert panels(found, "L00") == [(3.8, 4.9, 3.872, 4.936)]
    assert (panel.holes, panel.cantilever) == (1, False)
    assert panel.area_m2 == pytest.approx(3.8 * 4.9 - 1.5, abs=0.01)
    assert panel.free_edge_m == pytest.approx(3.8 + 5, abs=0.01)


@every_meeting
def test_an_l_shaped_panel(meeting):
    building, corners = Building(meeting=meeting), [(0, 0), (6, 0), (6, 3), (3, 3), (3, 5), (0, 5)]
    for index, corner in enumerate(corners):
        building.column("P", corner, 0, 3)
        building.beam("V", corners[index - 1], corner, 3)
    building.slab("L", corners, 3, 0.12)
    found = study(building)
    (panel,) = geometry(found, "L").panels
    assert panels(found, "L") == [(4.8, 5.8, 4.872, 5.872)]
    assert (panel.area_m2, panel.free_edge_m) == pytest.approx((5.8 * 2.8 + 2.8 * 2, 0), abs=0.01)


@every_meeting
def test_two_thicknesses_in_one_panel_span_together(meeting):
    building = frame(slabs=False, meeting=meeting)
    building.slab("thin", rectangle(0, 0, 4, 2), 3, 0.10)
    building.slab("thick", rectangle(0, 2, 4, 5), 3, 0.15)
    found = study(building)
    (panel,) = found.structure.panels
    assert panel.clear == pytest.approx((3.8, 4.8))
    areas = {part.slab.name: part.outline.area for part in panel.parts}
    assert areas == pytest.approx({"thin": 3.8 * 1.9, "thick": 3.8 * 2.9}, abs=0.01)
    assert (geometry(found, "thin").thickness_m, geometry(found, "thick").thickness_m) == (0.10, 0.15)


@every_meeting
def test_a_balcony_is_a_cantilever(meeting):
    building = frame(meeting=meeting)
    building.slab("balcony", rectangle(4, 1, 5.5, 4), 3, 0.12)
    found = study(building)
    (panel,) = geometry(found, "balcony").panels
    assert panels(found, "balcony") == [(1.4, 3.0, 1.436, 3.0)]
    assert panel.cantilever
    assert panel.free_edge_m == pytest.approx(3 + 2 * 1.4, abs=0.01)
    assert not geometry(found, "L00").panels[0].cantilever


@every_meeting
def test_a_flat_slab_bears_on_its_interior_edge_and_corner_columns(meeting):
    building = Building(meeting=meeting)
    for x in (0, 4, 8):
        for y in (0, 3, 6):
            building.column(f"P{x}{y}", (x, y), 0, 3, (0.4, 0.4))
    building.slab("L", rectangle(-0.2, -0.2, 8.2, 6.2), 3, 0.2)
    found = study(building)
    (panel,) = found.structure.panels
    held = {joint.bodies[0].name: sum(e.length for e in panel.edges if e.held_by is joint) for joint in panel.columns}
    assert held == pytest.approx(
        {"P43": 1.6}
        | dict.fromkeys(["P40", "P46", "P03", "P83"], 1.2)
        | dict.fromkeys(["P00", "P06", "P80", "P86"], 0.8),
        abs=0.02,
    )
    assert panel.outline.area == pytest.approx(8.4 * 6.4 - 9 * 0.16, abs=0.01)
    assert not panel.is_cantilever


def test_a_column_that_stands_a_little_out_of_its_beams_does_not_carry_the_slab():
    found = study(frame(changes={"P00": {"size": (0.4, 0.4)}}))
    (panel,) = found.structure.panels
    assert panel.columns == []
    assert panel.clear == pytest.approx((3.8, 4.8))


def on_walls(**wall):
    building = Building(meeting="as_given")
    for x in (0, 4):
        building.wall("W", (x, 0), (x, 5), 0, 2.88, 0.2, **wall)
    building.slab("L", rectangle(-0.1, 0, 4.1, 5), 3, 0.12)
    return building


def test_a_slab_with_nothing_else_stands_on_its_walls():
    found = study(on_walls(material="Alvenaria"))
    assert panels(found, "L") == [(3.8, 5.0, 3.872, 5.0)]
    assert geometry(found, "L").panels[0].free_edge_m == pytest.approx(2 * 3.8, abs=0.01)
    assert excluded(found) == {}


def test_a_slab_on_walls_stated_not_to_bear_has_no_load_path():
    assert excluded(study(on_walls(inputs={"load_bearing": False}))) == {"L": "NOT_VERIFIED"}


def test_a_partition_under_a_slab_does_not_shorten_its_span():
    building = frame()
    building.wall("W", (2, 0.1), (2, 4.9), 0, 2.88, 0.15, material="Alvenaria")
    assert panels(study(building), "L00") == [(3.8, 4.8, 3.872, 4.872)]


@pytest.mark.parametrize(("width", "free"), [(0.9, 0), (3.6, 3.6 + 2 * 0.2)])
def test_a_wall_is_not_relied_on_over_a_wide_opening(width, free):
    building = Building(meeting="as_given")
    building.wall("W", (0, 0), (0, 5), 0, 2.88, 0.2)
    building.slab("L", rectangle(-0.1, 0, 4.1, 5), 3, 0.12)
    # The second wall's elevation, drawn as a plan and then stood up.
    elevation = [(0, 0), (0.7, 0), (0.7, 2.7), (0.7 + width, 2.7), (0.7 + width, 0), (5, 0), (5, 2.88), (0, 2.88)]
    building.shape("wall", "pierced", elevation, 3.9, 4.1, warp=lambda x, y, z: (z, x, y))
    assert geometry(study(building), "L").panels[0].free_edge_m == pytest.approx(2 * 3.8 + free, abs=0.01)
