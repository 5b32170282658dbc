import os
import subprocess
import sys
from pathlib import Path

import pytest

import ifcslab
from ifcslab.cli.language import chosen_language
from ifcslab.errors import AnalysisError
from tests.reports.made_up import element, results


def test_version(run):
    shown = run("--version")
    assert (shown.code, shown.out) == (0, f"ifcslab {ifcslab.__version__}\n")


# Typer itself loads pydantic once it has to pass through the first level of options.
@pytest.mark.parametrize(("arguments", "allowed"), [(["--help"], set()), (["check", "--help"], {"pydantic"})])
def test_help_imports_nothing_heavy(arguments, allowed):
    command = [sys.executable, "-X", "importtime", "-m", "ifcslab.cli", *arguments]
    process = subprocess.run(command, capture_output=True, text=True, check=True)
    imported = {line.rpartition("|")[2].strip() for line in process.stderr.splitlines()}
    assert "ifcslab.cli.app" in imported
    assert imported & {"numpy", "pydantic", "ifcopenshell", "scipy", "shapely"} <= allowed
    assert process.stdout.startswith("Usage: ifcslab")


@pytest.mark.parametrize("arguments", [["chek"], ["check"], ["check", "model.ifc", "--fast"]])
def test_a_wrong_command_line_is_exit_2(run, arguments):
    refused = run(*arguments)
    assert (refused.code, refused.out) == (2, "")
    assert "Error" in refused.err


def failing_with(monkeypatch, error):
    def fail(*arguments, **_options):
        raise error

    monkeypatch.setattr("ifcslab.cli.explain.run_explain", fail)


# Left to itself, typer gives the first two the exit code of a FAIL.
@pytest.mark.parametrize("error", [EOFError(), BrokenPipeError(32, "pipe"), AnalysisError("off"), MemoryError()])
def test_an_internal_error_is_exit_4_without_a_traceback(run, monkeypatch, error):
    failing_with(monkeypatch, error)
    crashed = run("explain", "out", "V1")
    assert (crashed.code, crashed.out) == (4, "")
    assert type(error).__name__ in crashed.err
    assert "Traceback" not in crashed.err


def test_the_traceback_is_there_on_request(run, monkeypatch):
    failing_with(monkeypatch, ValueError("slip"))
    monkeypatch.setenv("IFCSLAB_DEBUG", "1")
    crashed = run("explain", "out", "V1")
    assert (crashed.code, crashed.err.startswith("Traceback")) == (4, True)


def test_ctrl_c_is_exit_130(run, monkeypatch):
    failing_with(monkeypatch, KeyboardInterrupt())
    assert run("explain", "out", "V1").code == 130


@pytest.mark.skipif(sys.platform == "win32", reason="a closed pipe gives another error there")
def test_a_reader_that_leaves_early_does_not_change_the_exit_code(run):
    Path("results.json").write_text(results(element(1)).to_json(), encoding="utf-8")
    reading, writing = os.pipe()
    os.close(reading)
    command = [sys.executable, "-m", "ifcslab.cli", "explain", ".", "V1"]
    process = subprocess.run(command, stdout=writing, stderr=subprocess.PIPE, check=False)
    os.close(writing)
    assert (process.returncode, process.stderr) == (0, b"")


@pytest.mark.parametrize(
    ("option", "environment", "expected"),
    [
        (None, {"LANG": "pt_BR.UTF-8"}, "pt-BR"),
        (None, {"LANG": "pt_BR.UTF-8", "LC_ALL": "C"}, "en"),
        (None, {"LANG": "de_DE"}, "en"),
        ("en", {"LANG": "pt_BR"}, "en"),
        ("pt_br", {}, "pt-BR"),
        ("PT", {}, "pt-BR"),
    ],
)
def test_language(monkeypatch, option, environment, expected):
    for variable in ("LC_ALL", "LC_MESSAGES", "LANG"):
        monkeypatch.setenv(variable, environment.get(variable, ""))
    assert chosen_language(option) == expected
