"""Random grid buildings have the dimensions they were given, however they are written."""

from itertools import accumulate, product

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from ifcslab.structure.bracing import clear_height
from tests.structure.frames import MEETINGS, excluded, frame, study

bays = st.lists(st.integers(40, 120).map(lambda steps: steps / 20), min_size=1, max_size=2)
writing = st.fixed_dictionaries(
    {
        "meeting": st.sampled_from(MEETINGS),
        "schema": st.sampled_from(["IFC2X3", "IFC4", "IFC4X3"]),
        "unit": st.sampled_from(["m", "cm", "mm", "ft"]),
        "rotation_deg": st.integers(0, 35999).map(lambda hundredths: hundredths / 100),
        "origin": st.sampled_from([(0, 0, 0), (89_637, 109_072, 2540), (333_000, 7_394_000, -12)]),
        "tessellated": st.booleans(),
    }
)


def lengths(values):
    return pytest.approx(sorted(values), abs=0.002)


@settings(derandomize=True, max_examples=8, deadline=None, database=None, phases=[Phase.generate])
@given(bays, bays, st.sampled_from([(3,), (3, 6)]), st.sampled_from([0.2, 0.3, 0.5]), writing)
def test_spans_panels_and_lifts(along_x, along_y, tops, side, options):
    xs, ys, floors = (0, *accumulate(along_x)), (0, *accumulate(along_y)), len(tops)
    columns = {f"P{i}{j}{mark}": {"size": (side, side)} for i, j, mark in product(range(3), range(3), ("", "'"))}
    found = study(frame(xs, ys, tops, changes=columns, **options))
    structure, spans = found.structure, found.response.spans
    assert excluded(found) == {}
    assert found.notices == []

    centres = (along_x * len(ys) + along_y * len(xs)) * floors
    assert sorted(span.clear_length for span in spans) == lengths(bay - side for bay in centres)
    assert sorted(span.length for span in spans) == lengths(bay - side + min(side, 0.3) for bay in centres)
    assert {record.geometry.section_m for record in found.recognised.values() if record.kind == "beam"} == {(0.2, 0.5)}

    sides = [bay - 0.2 for pair in product(along_x, along_y) for bay in pair] * floors
    assert sorted(length for panel in structure.panels for length in panel.clear) == lengths(sides)
    assert sorted(x for panel in structure.panels for x in panel.effective) == lengths(x + 0.072 for x in sides)

    heights = [clear_height(lift) for stack in structure.stacks for lift in stack.lifts]
    assert heights == lengths([2.5] * len(xs) * len(ys) * floors)
