"""Whatever stops a run, the input is intact and nothing half-written is left."""

import errno
import os
import signal
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

from ifcslab import pipeline
from ifcslab.files import write_all
from tests.files.mutants import model
from tests.ifc.test_opening import saved, zipped
from tests.test_files import posix_only, tree

ROOT = Path(__file__).parents[2]
WHOLE = model().encode()


@pytest.fixture
def no_analysis(monkeypatch):
    monkeypatch.setattr(pipeline, "study", lambda *arguments: pytest.fail("the long work was started"))


def test_in_place_refuses_to_drop_what_it_could_not_read(run, tmp_path, no_analysis):
    data = WHOLE.replace(b"DATA;", b"DATA;#9000=IFCNOSUCHTHING('x');")
    refused = run("check", saved(tmp_path, data), "--in-place")
    assert (refused.code, tree(tmp_path)) == (2, {"model.ifc": data})
    assert "would lose them" in refused.err


def test_in_place_refuses_an_archive_that_it_could_not_copy(run, tmp_path, no_analysis):
    data = zipped({"m.ifc": WHOLE, "notes.txt": b"keep this"}).replace(b"keep this", b"keep that")
    assert (run("check", saved(tmp_path, data), "--in-place").code, tree(tmp_path)) == (2, {"model.ifc": data})


def test_in_place_keeps_a_model_that_was_saved_during_the_run(run, tmp_path, monkeypatch):
    path, newer, check = saved(tmp_path, WHOLE), WHOLE.replace(b"'L1'", b"'L101'"), pipeline.check

    def saved_meanwhile(*arguments, **options):
        path.write_bytes(newer)
        return check(*arguments, **options)

    monkeypatch.setattr(pipeline, "check", saved_meanwhile)
    refused = run("check", path, "--in-place")
    assert (refused.code, tree(tmp_path)) == (2, {"model.ifc": newer})
    assert "changed while" in refused.err


@posix_only
def test_in_place_keeps_the_link_the_mode_and_the_rest_of_the_archive(run, tmp_path):
    real, link = saved(tmp_path, zipped({"texturas/": b"", "m.ifc": WHOLE, "ação.txt": b"keep"})), tmp_path / "link"
    real.chmod(0o640)
    link.symlink_to(real)
    assert run("check", link, "--in-place").code == 0
    assert (link.is_symlink(), real.stat().st_mode & 0o777) == (True, 0o640)
    with zipfile.ZipFile(real) as archive:
        assert (archive.namelist(), archive.read("ação.txt")) == (["texturas/", "m.ifc", "ação.txt"], b"keep")
        assert b"NBR_Verification" in archive.read("m.ifc")


@pytest.mark.parametrize(
    "arguments", [["check", "-o", "locked/out"], ["check", "--in-place"], ["inspect", "-o", "locked"]]
)
def test_a_read_only_folder_is_found_before_the_long_work(run, tmp_path, monkeypatch, no_analysis, arguments):
    locked, open_path = tmp_path / "locked", Path.open
    locked.mkdir()
    path = saved(locked, WHOLE)

    def refusing(self, mode="r", *rest, **options):  # Modes do not stop root, nor anyone on Windows.
        if "x" in mode and locked in self.parents:
            raise OSError(errno.EROFS, "Read-only file system")
        return open_path(self, mode, *rest, **options)

    monkeypatch.setattr(Path, "open", refusing)
    refused = run(*arguments, path)
    assert (refused.code, tree(tmp_path)) == (2, {"locked": False, "locked/model.ifc": WHOLE})
    assert "Read-only file system" in refused.err


@pytest.fixture
def interruptible():
    """A job in the background inherits an ignored SIGINT."""
    inherited = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, inherited)


@pytest.mark.usefixtures("interruptible")
@pytest.mark.parametrize("call", [1, 2, 3])
def test_ctrl_c_between_the_renames_lets_them_finish(tmp_path, monkeypatch, call):
    targets, rename, calls = [saved(tmp_path, b"before", name) for name in "ab"], Path.replace, []

    def interrupted(source, target):
        calls.append(rename(source, target))
        if len(calls) == call:
            signal.raise_signal(signal.SIGINT)

    monkeypatch.setattr(Path, "replace", interrupted)
    with pytest.raises(KeyboardInterrupt):
        write_all(dict.fromkeys(targets, b"after"))
    assert tree(tmp_path) == {"a": b"after", "b": b"after"}


# The signal comes once the new model is in its temporary file.
SIGNALLED = """
sync = os.fsync
os.fsync = lambda file: os.kill(os.getpid(), {}) if os.fstat(file).st_size > 1 and next(calls) else sync(file)
"""
FULL = "resource.setrlimit(resource.RLIMIT_FSIZE, (20_000, 20_000))"


@pytest.mark.slow
@posix_only
@pytest.mark.parametrize(
    ("mishap", "code"),
    [(SIGNALLED.format("signal.SIGINT"), 130), (SIGNALLED.format("signal.SIGTERM"), -signal.SIGTERM), (FULL, 2)],
    ids=["ctrl-c", "sigterm", "no room"],
)
def test_a_process_that_is_stopped_while_writing_leaves_only_its_input(tmp_path, mishap, code):
    saved(tmp_path, WHOLE)
    script = (
        "import itertools, os, resource, signal, sys; from ifcslab.cli import main; calls = itertools.count()\n"
        f"signal.signal(signal.SIGINT, signal.default_int_handler)\n{mishap}\n"
        "sys.exit(main(['check', 'model.ifc', '--in-place']))"
    )
    environment = os.environ | {"PYTHONPATH": str(ROOT)}
    done = subprocess.run([sys.executable, "-B", "-c", script], cwd=tmp_path, env=environment, capture_output=True)
    assert (done.returncode, tree(tmp_path)) == (code, {"model.ifc": WHOLE})
    assert b"Traceback" not in done.stderr
