"""A damaged model gives a result or exit 2: never a traceback, a crash or a hang."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from tests.files.mutants import MODELS, checked, fault, model

ROOT = Path(__file__).parents[2]


@pytest.mark.parametrize("seed", range(8))
def test_a_few_mutants_end_well(seed):
    assert fault(seed)[1] is None


@pytest.mark.slow
@pytest.mark.parametrize("kind", MODELS, ids=str)
def test_the_models_pass_before_they_are_damaged(kind):
    code, results, _said = checked(model(*kind))
    assert (code, results["summary"]["PASS"]) == (0, 9)


@pytest.mark.slow
def test_many_mutants_end_well():
    """In a process of their own, so that a crash or a hang is reported with its seed."""
    environment = os.environ | {"PYTHONPATH": os.pathsep.join([str(ROOT), str(ROOT / "scripts")])}
    command = [sys.executable, "-m", "tests.files.mutants", "8", "63"]
    done = subprocess.run(command, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout[-2000:]
    endings = [line.split(maxsplit=2) for line in done.stdout.splitlines()]
    assert [ending for ending in endings if ending[2:] != ["None"]] == []
    assert {code for _seed, code, _fault in endings} >= {"0", "2", "3"}
