"""The gzip and zip files in which models travel. No size that they declare is trusted."""

import gzip
import io
import lzma
import re
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from copy import copy
from os import PathLike
from pathlib import Path

from ifcslab import limits
from ifcslab.errors import InputError
from ifcslab.i18n import _
from ifcslab.ifc.other_formats import not_ifc
from ifcslab.validation import read_bytes

_GZIP, _ZIP = b"\x1f\x8b", b"PK"
_SUFFIX = re.compile(r"(\.ifc)?\.(gz|zip|ifczip)$|\.ifc$", re.IGNORECASE)
_ARCHIVE_SUFFIXES = (".zip", ".ifczip", ".gz", ".rar", ".7z")
_BOUNDED_METHODS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
_SIP = 64  # Bytes. Python unpacks whatever it reads of any other method whole, however large that turns out.


def model_stem(path: str | PathLike[str]) -> str:
    """The file's name without .ifc, .ifczip or .ifc.gz."""
    stem, found = _SUFFIX.subn("", Path(path).name)
    return stem if found and stem else Path(path).stem


def unpack(path: Path) -> bytes:
    """The model in a file, which is told to be gzip, zip or neither by its content."""
    data = read_bytes(path, limits.MOST_MODEL_BYTES)
    with _refusing_damage(path):
        if data.startswith(_GZIP):
            _check_gzip(data, path)
            data = gzip.decompress(data)
        elif data.startswith(_ZIP):
            with zipfile.ZipFile(io.BytesIO(data)) as archive:
                model = _model_member(archive, path)
                _check_members([model], len(data), path)
                data = b"".join(_pieces(archive, model))
    if data.startswith((_GZIP, _ZIP)):
        raise _nested(path)
    return data


def pack(data: bytes, like: Path) -> bytes:
    """`data` compressed as the file `like` is, or as its name says. An archive keeps its other members."""
    old = read_bytes(like, limits.MOST_MODEL_BYTES) if like.exists() else b""
    if old.startswith(_ZIP):
        with _refusing_damage(like):
            return _with_model_replaced(old, data, like)
    if old.startswith(_GZIP) or like.suffix.lower() == ".gz":
        return gzip.compress(data, compresslevel=6, mtime=0)
    if like.suffix.lower() in (".ifczip", ".zip"):
        buffer = io.BytesIO()
        with zipfile.ZipFile(buffer, "w") as archive:
            archive.writestr(zipfile.ZipInfo(f"{model_stem(like)}.ifc"), data, zipfile.ZIP_DEFLATED)
        return buffer.getvalue()
    return data


def _with_model_replaced(old: bytes, data: bytes, path: Path) -> bytes:
    buffer = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(old)) as archive, zipfile.ZipFile(buffer, "w") as new:
        model = _model_member(archive, path)
        _check_members(archive.infolist(), len(old), path)
        new.comment = archive.comment
        for member in archive.infolist():
            if member is model:
                new.writestr(copy(member), data, zipfile.ZIP_DEFLATED)
                continue
            with new.open(copy(member), "w") as target:
                target.writelines(_pieces(archive, member))
    return buffer.getvalue()


def _pieces(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> Iterator[bytes]:
    """No more than the size that it declares: a member that is longer fails its CRC."""
    size = limits.MEGABYTE if member.compress_type in _BOUNDED_METHODS else _SIP
    with archive.open(member) as stream:
        assert isinstance(stream, zipfile.ZipExtFile)
        stream.MIN_READ_SIZE = size
        yield from iter(lambda: stream.read1(size), b"")


@contextmanager
def _refusing_damage(path: Path) -> Iterator[None]:
    try:
        yield
    # zipfile raises RuntimeError for a password, and ValueError or OverflowError for a bad offset.
    except (OSError, EOFError, OverflowError, RuntimeError, ValueError, zipfile.BadZipFile, zlib.error, lzma.LZMAError):
        raise InputError(
            _(
                "{path} cannot be unpacked: it is cut off, damaged or has a password. "
                "Copy it again, or unpack it and give the .ifc file.",
                path=str(path),
            )
        ) from None


def _check_gzip(data: bytes, path: Path) -> None:
    """Measured without being kept, so that a file which swells a thousandfold takes no memory."""
    with gzip.GzipFile(fileobj=io.BytesIO(data)) as stream:
        while stream.read(limits.MEGABYTE):
            _check_size(stream.tell(), len(data), path)


def _check_members(members: list[zipfile.ZipInfo], packed: int, path: Path) -> None:
    _check_size(sum(member.file_size for member in members), packed, path)


def _check_size(size: int, packed: int, path: Path) -> None:
    if size > limits.MOST_MODEL_BYTES:
        raise InputError(
            _(
                "{path} unpacks to more than the limit of {most} MB. Export the structure alone, or in parts.",
                path=path,
                most=limits.MOST_MODEL_BYTES // limits.MEGABYTE,
            )
        )
    if size > max(limits.FREE_SWELLING_BYTES, limits.MOST_SWELLING * packed):
        raise InputError(
            _(
                "{path} unpacks to more than the limit of {most} times its size. "
                "If you trust it, unpack it and give the .ifc file.",
                path=path,
                most=limits.MOST_SWELLING,
            )
        )


def _model_member(archive: zipfile.ZipFile, path: Path) -> zipfile.ZipInfo:
    # macOS adds a hidden twin of every file that it zips.
    members = [member for member in archive.infolist() if not member.filename.startswith("__MACOSX/")]
    models = [member for member in members if member.filename.lower().endswith(".ifc")]
    if len(models) == 1:
        return models[0]
    names = [member.filename.lower() for member in members]
    if not models and any(name.endswith(_ARCHIVE_SUFFIXES) for name in names):
        raise _nested(path)
    if not models and any(name.endswith(".ifcxml") for name in names):
        raise not_ifc(path, b"<ifcXML")
    raise InputError(
        _(
            "The archive {path} holds {count} .ifc files instead of one. Give the .ifc file itself.",
            path=str(path),
            count=len(models),
        )
    )


def _nested(path: Path) -> InputError:
    return InputError(_("{path} holds another archive. Unpack it, and give the .ifc or .ifczip file in it.", path=path))
