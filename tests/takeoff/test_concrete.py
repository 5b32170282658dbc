"""Concrete and formwork against a take-off by hand."""

import pytest
from model_builder import Building, rectangle

import ifcslab
from tests.end_to_end.records import MEETINGS


def totals(meeting, rotation_deg=0):
    """One 4 x 6 m bay: 20 x 20 columns 3 m high, 20 x 50 beams and a 12 cm slab."""
    building, corners = Building(meeting=meeting, rotation_deg=rotation_deg), rectangle(0, 0, 4, 6)
    for number, (start, end) in enumerate(zip(corners, [*corners[1:], corners[0]], strict=True), 1):
        building.column(f"P{number}", start, 0, 3)
        building.beam(f"V{number}", start, end, 3, (0.2, 0.5))
    building.slab("L1", corners, 3, 0.12)
    return ifcslab.check(building.build()).elements


@pytest.mark.parametrize("meeting", MEETINGS)
@pytest.mark.parametrize("rotation_deg", [0, 35.67])
def test_the_way_of_meeting_changes_neither_concrete_nor_formwork(meeting, rotation_deg):
    quantities = [element.quantities for element in totals(meeting, rotation_deg)]
    beams = 2 * (3.8 + 5.8)
    assert sum(each.concrete_m3 for each in quantities) == pytest.approx(
        4 * 0.04 * 3 + beams * 0.2 * 0.5 + 3.8 * 5.8 * 0.12, rel=1e-3
    )
    # Columns less the ends of two beams; beams outside, inside and under; the slab's soffit.
    formwork = 4 * (0.8 * 3 - 2 * 0.2 * 0.5) + beams * (0.5 + 0.38 + 0.2) + 3.8 * 5.8
    assert sum(each.formwork_m2 for each in quantities) == pytest.approx(formwork, rel=3e-3)


def test_an_overlap_goes_to_the_column_then_to_the_beam():
    elements = {element.name: element.quantities for element in totals("as_given")}
    assert (elements["P1"].solid_m3, elements["P1"].concrete_m3) == pytest.approx((0.12, 0.12))
    assert (elements["V1"].solid_m3, elements["V1"].concrete_m3) == pytest.approx((0.4, 0.38))
    assert (elements["L1"].solid_m3, elements["L1"].concrete_m3) == pytest.approx((2.88, 3.8 * 5.8 * 0.12), abs=1e-4)
