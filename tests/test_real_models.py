"""Third-party exports, in the folder that IFCSLAB_MODELS names."""

import os
from pathlib import Path

import pytest

import ifcslab

pytestmark = pytest.mark.real_models

FOLDER = Path(os.environ.get("IFCSLAB_MODELS", "models"))
FRAMES = ("eberick-2025-ifc4-complex", "revit-2025-ifc4-ptbr-rebar", "revit-2022-ifc4-georef-frame")
OBSOLETE = "allplan-2003-ifc2x-row-houses"
OTHERS = sorted({path.name.removesuffix(".ifc.gz") for path in FOLDER.glob("*.ifc.gz")} - {*FRAMES, OBSOLETE})


@pytest.mark.parametrize("name", FRAMES)
def test_a_concrete_frame_gets_verdicts_and_few_failures(name):
    counts = ifcslab.check(FOLDER / f"{name}.ifc.gz").summary
    structural = counts["PASS"] + counts["FAIL"] + counts["NOT_VERIFIED"]
    assert counts["PASS"] + counts["FAIL"] >= 0.95 * structural > 0
    # Engineers designed these buildings. Many failures would be ours.
    assert counts["FAIL"] <= 0.05 * structural


@pytest.mark.parametrize("name", OTHERS)
def test_any_other_model_gets_a_reason_wherever_it_does_not_pass(name):
    elements = ifcslab.check(FOLDER / f"{name}.ifc.gz").elements
    assert elements
    assert all(element.checks if element.status == "PASS" else element.reason for element in elements)


def test_an_obsolete_schema_is_refused_by_name():
    with pytest.raises(ifcslab.InputError, match="IFC2X_FINAL"):
        ifcslab.check(FOLDER / f"{OBSOLETE}.ifc.gz")
