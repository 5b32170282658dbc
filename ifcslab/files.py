"""Writing a run's outputs so that either all of them appear, whole, or nothing changes."""

import errno
import os
import secrets
import shutil
import signal
import sys
import threading
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

_ENDING_SIGNALS = [getattr(signal, name) for name in ("SIGINT", "SIGTERM", "SIGHUP") if hasattr(signal, name)]


def write_all(contents: Mapping[Path, bytes]) -> None:
    """Write every file under a temporary name, then rename them in order. Any failure undoes it all.

    The last file is replaced in one step and is never absent, so the one that matters most goes last.
    An `OSError` names the file that could not be written.
    """
    # Resolved, so that a link keeps pointing at the new content.
    targets = {Path(os.path.realpath(path)): data for path, data in contents.items()}
    earlier: list[Path] = []
    with _signals_held() as received, ExitStack() as undo:
        try:
            staged = {}
            for target, data in targets.items():
                staged[target] = _stage(target, data, undo)
                if received:
                    raise OSError(errno.EINTR, os.strerror(errno.EINTR))
            for position, (target, temporary) in enumerate(staged.items(), 1):
                if position < len(staged):
                    earlier.append(_set_aside(target, undo))
                temporary.replace(target)
        except OSError as error:
            raise OSError(error.errno, error.strerror, str(target)) from error
        undo.pop_all()
        for path in earlier:
            _discard(path)


@contextmanager
def _signals_held() -> Iterator[list[int]]:
    """Ctrl-C or a request to stop takes effect after the block, so that it cannot fall between two renames."""
    received: list[int] = []
    handlers = {}
    if threading.current_thread() is threading.main_thread():  # No other may set a handler.
        for number in _ENDING_SIGNALS:
            if signal.getsignal(number) not in (None, signal.SIG_IGN):
                handlers[number] = signal.signal(number, lambda arrived, _frame: received.append(arrived))
    try:
        yield received
    finally:
        for number, handler in handlers.items():
            signal.signal(number, handler)
        if received:
            signal.raise_signal(received[0])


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
    _copy_access(target, temporary)
    return temporary


def _copy_access(target: Path, temporary: Path) -> None:
    """There may be no earlier file, some file systems have no modes, and only root may give a file away."""
    if sys.platform != "win32":
        with suppress(OSError):
            earlier = target.stat()
            os.chown(temporary, -1, earlier.st_gid)
            os.chown(temporary, earlier.st_uid, -1)
    with suppress(OSError):
        shutil.copymode(target, temporary)


def rehearse(target: Path) -> None:
    """Raise the `OSError` that writing `target` would, if that shows without its content. Leaves nothing behind.

    Only trying tells: `os.access` knows nothing of Windows permissions, network shares or a full disk.
    """
    real = Path(os.path.realpath(target))
    try:
        # In the nearest folder that exists: another run may be about to use one that was made here and removed.
        outermost = next(path for path in (real, *real.parents) if path.parent.exists())
        with _signals_held(), ExitStack() as undo:
            _stage(real if outermost is real else _temporary_beside(outermost), b"\0", undo)
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(target)) from error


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
