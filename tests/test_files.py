import errno
import os
import sys
from pathlib import Path

import pytest

from ifcslab.files import write_all

posix_only = pytest.mark.skipif(sys.platform == "win32", reason="needs modes and links")


def tree(folder):
    return {path.relative_to(folder).as_posix(): path.is_file() and path.read_bytes() for path in folder.rglob("*")}


def test_files_are_written_or_replaced_and_folders_made(tmp_path):
    (tmp_path / "old").write_bytes(b"before")
    write_all({tmp_path / "old": b"after", tmp_path / "a/b/new": b"new\r\n"})
    assert tree(tmp_path) == {"old": b"after", "a": False, "a/b": False, "a/b/new": b"new\r\n"}


@pytest.mark.parametrize("failure", [OSError(errno.ENOSPC, "No space left on device"), KeyboardInterrupt()])
def test_a_failure_while_writing_changes_nothing(tmp_path, monkeypatch, failure):
    (tmp_path / "old").write_bytes(b"before")
    written = []

    def fail_on_the_second(descriptor):
        written.append(descriptor)
        if len(written) == 2:
            raise failure

    monkeypatch.setattr(os, "fsync", fail_on_the_second)
    with pytest.raises(type(failure)):
        write_all({tmp_path / "old": b"after", tmp_path / "a/b/new": b"new"})
    assert tree(tmp_path) == {"old": b"before"}


def test_a_file_that_another_program_holds_undoes_the_earlier_renames(tmp_path, monkeypatch):
    for name in ("old", "held"):
        (tmp_path / name).write_bytes(b"before")
    rename = Path.replace

    def refuse_held(source, target):
        if target.name == "held":
            raise PermissionError(errno.EACCES, "Permission denied")
        return rename(source, target)

    monkeypatch.setattr(Path, "replace", refuse_held)
    with pytest.raises(PermissionError) as raised:
        write_all({tmp_path / name: b"after" for name in ("old", "new", "held")})
    assert Path(raised.value.filename).name == "held"
    assert tree(tmp_path) == {"old": b"before", "held": b"before"}


def test_a_folder_in_the_way_is_left_alone(tmp_path):
    (tmp_path / "taken").mkdir()
    with pytest.raises(IsADirectoryError):
        write_all({tmp_path / "taken": b"data", tmp_path / "other": b"data"})
    assert tree(tmp_path) == {"taken": False}


@posix_only
def test_a_replaced_file_keeps_its_mode_and_its_links(tmp_path):
    real, link = tmp_path / "real", tmp_path / "link"
    real.write_bytes(b"before")
    real.chmod(0o640)
    link.symlink_to(real)
    write_all({link: b"after"})
    assert (link.is_symlink(), real.read_bytes(), real.stat().st_mode & 0o777) == (True, b"after", 0o640)
