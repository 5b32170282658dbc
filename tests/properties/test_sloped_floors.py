"""A floor on any gentle slope, however it is cut and turned, is understood and measured."""

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

import ifcslab
from tests.structure.frames import MEETINGS, frame

NAMES = [f"P{i}{j}" for i in range(3) for j in range(2)] + ["X0", "X1", "Y0", "Y1", "Y2", "L00", "L10"]
percent = st.integers(-15, 15).map(lambda value: value / 100)


@pytest.mark.slow
@settings(derandomize=True, max_examples=12, deadline=None, database=None, phases=[Phase.generate])
@given(percent, percent, st.integers(0, 359), st.sampled_from(MEETINGS))
def test_shearing_a_floor_keeps_its_verdicts_its_live_load_and_its_concrete(along, across, rotation, meeting):
    def checked(x_slope, y_slope):
        def warp(x, y, z):
            return x, y, z + (x_slope * (x - 4) + y_slope * (y - 2.5)) * (z > 1)

        changes = {name: {"warp": warp} for name in NAMES}
        return ifcslab.check(frame(xs=(0, 4, 8), changes=changes, meeting=meeting, rotation_deg=rotation).build())

    sloped, level = checked(along, across), checked(0, 0)
    assert sloped.summary["NOT_VERIFIED"] == 0
    assert sloped.equilibrium["live"].applied_kn == pytest.approx(1.5 * 8.2 * 5.2, rel=0.01)
    # A shear about the middle of the plan keeps every volume but the columns', and their sum.
    volumes = [sum(element.quantities.concrete_m3 for element in each.elements) for each in (sloped, level)]
    assert volumes[0] == pytest.approx(volumes[1], rel=0.01)
