from dataclasses import dataclass

import pytest

from ifcslab.cli import main


@dataclass
class Run:
    code: int
    out: str
    err: str


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    """Runs ifcslab in process, in an empty folder, in English and at 80 columns."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("LC_ALL", "C")
    monkeypatch.setenv("COLUMNS", "80")
    for variable in ("IFCSLAB_DEBUG", "FORCE_COLOR", "TTY_COMPATIBLE"):
        monkeypatch.delenv(variable, raising=False)
    return lambda *arguments: Run(main([str(argument) for argument in arguments]), *capsys.readouterr())
