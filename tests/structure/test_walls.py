"""Which walls bear, and where. Unless a test says otherwise they are 0.2 m of masonry under a 0.12 m slab at 3 m."""

import pytest
import shapely
from model_builder import Building, rectangle

from tests.structure.frames import excluded, frame, geometry, panels, study, warnings

MASONRY = "Alvenaria"
SOFFIT = 2.88


def between_walls(span=4.0, depth=2.0, **wall):
    building = Building(meeting="as_given")
    for x in (0, span):
        building.wall("W", (x, 0), (x, depth), 0, SOFFIT, 0.2, **{"material": MASONRY} | wall)
    building.slab("L", rectangle(-0.1, 0, span + 0.1, depth), 3, 0.12)
    return building


def clear_spans(building):
    return sorted(long for _short, long, *_effective in panels(study(building), "L"))


def standing(building, name, elevation, x, holes=(), **data):
    """A wall along y, from its elevation."""
    data = {"material": MASONRY, "psets": {"Pset_WallCommon": {"LoadBearing": True}}} | data
    building.shape("wall", name, elevation, x - 0.1, x + 0.1, holes, warp=lambda s, z, t: (t, s, z), **data)


@pytest.mark.parametrize(
    ("outer", "inner", "expected"),
    [
        ({"load_bearing": True}, {"load_bearing": False}, [5.8]),
        ({"load_bearing": True}, {}, [2.8, 2.8]),
        ({"load_bearing": False, "material": "Concreto"}, {"load_bearing": False}, [2.8, 2.8]),
        ({"load_bearing": True}, {"material": MASONRY}, [5.8]),
    ],
    ids=["flags set both ways", "no flag", "every flag false", "masonry"],
)
def test_a_concrete_wall_bears_unless_a_model_that_uses_the_flag_denies_it(outer, inner, expected):
    building = between_walls(6, **outer)
    building.wall("inner", (3, 0), (3, 2), 0, SOFFIT, 0.2, **inner)
    assert clear_spans(building) == expected


def test_a_slab_that_needs_walls_takes_no_thin_partition_and_says_so():
    building = between_walls()
    building.wall("partition", (2, 0), (2, 2), 0, SOFFIT, 0.1, material=MASONRY)
    found = study(building)
    assert panels(found, "L") == [(2.0, 3.8, 2.0, 3.872)]
    assert {"walls_assumed_bearing", "walls_not_bearing"} <= warnings(found)


def test_two_porch_columns_do_not_take_a_slab_off_its_walls():
    building = Building(meeting="as_given")
    for y in (0.1, 1.9):
        building.column("P", (0, y), 0, SOFFIT)
    building.wall("W", (4, 0), (4, 2), 0, SOFFIT, 0.2, material=MASONRY)
    building.slab("L", rectangle(-0.1, 0, 4.1, 2), 3, 0.12)
    assert not geometry(study(building), "L").panels[0].cantilever


def test_an_infill_wall_under_a_balcony_does_not_prop_it():
    building = frame(xs=(0, 3), ys=(0, 3))
    building.slab("balcony", rectangle(3, 0, 4.5, 3), 3, 0.12)
    building.wall("W", (4.4, 0), (4.4, 3), 0, SOFFIT, 0.2, material=MASONRY)
    assert geometry(study(building), "balcony").panels[0].cantilever


def test_a_bearing_wall_makes_the_wall_that_it_stands_on_bear():
    building = Building(meeting="as_given")
    for x in (0, 4):
        building.wall("plinth", (x, 0), (x, 2), -2, 0, 0.2, material=MASONRY)
        building.wall("W", (x, 0), (x, 2), 0, SOFFIT, 0.2, True, material=MASONRY)
    building.slab("L", rectangle(-0.1, 0, 4.1, 2), 3, 0.12)
    assert {body.name for body in study(building).structure.members} == {"plinth", "W", "L"}


@pytest.mark.parametrize(("flag", "expected"), [(True, [2.8, 2.8]), (None, [5.8])])
def test_a_gap_under_the_slab_is_closed_only_over_a_wall_that_is_said_to_bear(flag, expected):
    building = between_walls(6, load_bearing=True)
    building.wall("inner", (3, 0), (3, 2), 0, SOFFIT - 0.03, 0.2, flag)
    found = study(building)
    assert sorted(row[1] for row in panels(found, "L")) == expected
    assert ("wall_gap_closed" in warnings(found)) is bool(flag)


@pytest.mark.parametrize("rotation_deg", [0, 27])
def test_four_walls_in_one_element_hold_four_edges_and_weigh_once(rotation_deg):
    building = Building(meeting="as_given", rotation_deg=rotation_deg)
    building.shape("wall", "W", rectangle(-0.1, -0.1, 2.1, 3.1), 0, SOFFIT, [rectangle(0.1, 0.1, 1.9, 2.9)])
    building.slab("L", rectangle(-0.1, -0.1, 2.1, 3.1), 3, 0.12)
    found = study(building)
    assert panels(found, "L") == [(1.8, 2.8, 1.872, 2.872)]
    assert geometry(found, "L").panels[0].free_edge_m == 0
    strips = [column for stack in found.structure.stacks for column in stack.columns]
    assert sum(strip.weight_area * strip.height for strip in strips) == pytest.approx(2.0 * SOFFIT, rel=1e-4)


def test_a_small_l_shaped_wall_is_no_thick_straight_one():
    building = between_walls(load_bearing=True)
    building.shape("wall", "corner", [(2, 0.5), (2.9, 0.5), (2.9, 0.7), (2.2, 0.7), (2.2, 1.4), (2, 1.4)], 0, SOFFIT)
    (panel,) = geometry(study(building), "L").panels
    assert panel.area_m2 == pytest.approx(3.8 * 2 - 0.2 * (0.9 + 0.7), abs=0.005)


def test_mitred_ends_are_no_openings():
    building, outer, inner = Building(meeting="as_given"), rectangle(0, 0, 2.2, 3.2), rectangle(0.2, 0.2, 2, 3)
    for i in range(4):
        building.shape("wall", "W", [outer[i - 1], outer[i], inner[i], inner[i - 1]], 0, SOFFIT)
    building.slab("L", outer, 3, 0.12)
    (panel,) = geometry(study(building), "L").panels
    assert (panel.area_m2, panel.free_edge_m) == pytest.approx((1.8 * 2.8, 0), abs=0.005)


def notched(s0, s1, head):
    outline = shapely.box(0, 0, 4, SOFFIT).difference(shapely.box(s0, 0, s1, head))
    return [list(part.exterior.coords) for part in shapely.get_parts(outline)]


@pytest.mark.parametrize(
    ("elevations", "unheld", "is_warned"),
    [
        (notched(1, 2, 2.1), 0, False),
        (notched(1, 3, 2.8), 2, True),
        (notched(0.5, 3.5, 2.1), 3, True),
        ([[(0, 0), (4, 0), (4, SOFFIT), (2, SOFFIT), (2, 1), (1, 1), (1, SOFFIT), (0, SOFFIT)]], 1, False),
        ([[(0, 0), (4, 0), (4, 1.2), (2.5, 1.2), (2.5, SOFFIT), (0, SOFFIT)]], 1.5, False),
    ],
    ids=["door", "no room for a lintel", "too wide", "window up to the soffit", "stepped top"],
)
def test_a_wall_bears_where_it_or_a_common_lintel_reaches_the_slab(elevations, unheld, is_warned):
    building = Building(meeting="as_given")
    building.wall("W", (0, 0), (0, 4), 0, SOFFIT, 0.2, True, material=MASONRY)
    for elevation in elevations:
        standing(building, "pierced", elevation, 2)
    building.slab("L", rectangle(-0.1, 0, 2.1, 4), 3, 0.12)
    found = study(building)
    (panel,) = found.structure.panels
    assert sum(edge.length for edge in panel.edges if edge.wall) == pytest.approx(8 - unheld, abs=0.01)
    assert ("lintel_not_counted" in warnings(found)) is is_warned


def test_a_slab_on_a_leaning_wall_gets_no_verdict():
    building = between_walls(load_bearing=True)
    building.wall("leaning", (1.5, 0), (1.5, 2), 0, SOFFIT, 0.2, warp=lambda x, y, z: (x + 0.2 * z, y, z))
    assert excluded(study(building)) == {"L": "NOT_VERIFIED"}


def test_the_bars_of_a_flat_slab_follow_its_edges_and_not_the_facets_of_a_column():
    building = Building(rotation_deg=20)
    for at in ((0.1, 0.1), (3.9, 0.1), (3.9, 1.9), (0.1, 3.9), (1.9, 3.9)):
        building.column("P", at, 0, 3, diameter=0.3)
    building.slab("L", [(0, 0), (4, 0), (4, 2), (2, 2), (2, 4), (0, 4)], 3, 0.2)
    (panel,) = study(building).structure.panels
    assert panel.clear == pytest.approx((4, 4), abs=0.01)
