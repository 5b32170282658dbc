"""Writing a run's outputs so that either all of them appear, whole, or nothing changes."""

import errno
import os
import secrets
import shutil
from collections.abc import Mapping
from contextlib import ExitStack, suppress
from pathlib import Path


def write_all(contents: Mapping[Path, bytes]) -> None:
    """Write every file under a temporary name, then rename them in order. Any failure undoes it all.

    The last file is replaced in one step and is never absent, so the one that matters most goes last.
    An `OSError` names the file that could not be written.
    """
    # Resolved, so that a link keeps pointing at the new content.
    targets = {Path(os.path.realpath(path)): data for path, data in contents.items()}
    earlier: list[Path] = []
    with ExitStack() as undo:
        try:
            staged = {}
            for target, data in targets.items():
                staged[target] = _stage(target, data, undo)
            for position, (target, temporary) in enumerate(staged.items(), 1):
                if position < len(staged):
                    earlier.append(_set_aside(target, undo))
                temporary.replace(target)
        except OSError as error:
            raise OSError(error.errno, error.strerror, str(target)) from error
        undo.pop_all()
    for path in earlier:
        _discard(path)


def _stage(target: Path, data: bytes, undo: ExitStack) -> Path:
    if target.is_dir():
        raise OSError(errno.EISDIR, os.strerror(errno.EISDIR))
    for folder in reversed([parent for parent in target.parents if not parent.exists()]):
        folder.mkdir(exist_ok=True)
        undo.callback(_discard, folder)
    temporary = _temporary_beside(target)
    undo.callback(_discard, temporary)
    with temporary.open("xb") as stream:
        stream.write(data)
        stream.flush()
        os.fsync(stream.fileno())  # A full disk may show only here.
    with suppress(OSError):  # There may be no earlier file, and some file systems have no modes.
        shutil.copymode(target, temporary)
    return temporary


def _set_aside(target: Path, undo: ExitStack) -> Path:
    """Keep the earlier file, if there is one, until every rename has succeeded."""
    earlier = _temporary_beside(target)
    if target.exists():
        target.replace(earlier)
        undo.callback(earlier.replace, target)
    else:
        undo.callback(_discard, target)
    return earlier


def _temporary_beside(target: Path) -> Path:
    return target.with_name(f".ifcslab-{secrets.token_hex(6)}.tmp")


def _discard(path: Path) -> None:
    with suppress(OSError):
        if path.is_dir():
            path.rmdir()
        else:
            path.unlink()
