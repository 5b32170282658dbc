"""Opening a model as people save it, and turning it back into bytes."""

import gzip
import io
import os
import re
import zipfile
import zlib
from dataclasses import dataclass
from pathlib import Path

import ifcopenshell

from ifcslab.errors import InputError
from ifcslab.i18n import _
from ifcslab.results import Notice
from ifcslab.validation import decode_text, read_bytes

_GZIP, _ZIP = b"\x1f\x8b", b"PK"
_SUFFIX = re.compile(r"(\.ifc)?\.(gz|zip|ifczip)$|\.ifc$", re.IGNORECASE)
_SCHEMA = re.compile(r"FILE_SCHEMA\s*\(\s*\(\s*'([^']*)'", re.IGNORECASE)
_NOT_ASCII = re.compile(r"[^\0-\x7f]")
_ENTITY = re.compile(r"^#(\d+) ?= ?IFC", re.MULTILINE)


@dataclass(frozen=True, eq=False)
class OpenModel:
    file: ifcopenshell.file
    notices: tuple[Notice, ...] = ()  # About the file itself; `read_model` passes them on.


def open_model(source: str | os.PathLike[str] | ifcopenshell.file) -> OpenModel:
    """Open an .ifc, .ifczip or .ifc.gz file, told apart by content. A file that is already open is used as it is."""
    if isinstance(source, ifcopenshell.file):
        return OpenModel(source)
    path = Path(source)
    text = decode_text(_unpacked(read_bytes(path), path))
    _check_whole(text, path)
    file = _parsed(text, path)
    return OpenModel(file, _unread_entities(text, file))


def model_stem(path: str | os.PathLike[str]) -> str:
    """The file's name without .ifc, .ifczip or .ifc.gz."""
    stem, found = _SUFFIX.subn("", Path(path).name)
    return stem if found and stem else Path(path).stem


def serialise(file: ifcopenshell.file) -> bytes:
    return file.to_string().encode()


def pack(data: bytes, like: Path) -> bytes:
    """`data` compressed as the file `like` is, or as its name says. An archive keeps its other members."""
    old = read_bytes(like) if like.exists() else b""
    if old.startswith(_ZIP):
        return _with_model_replaced(old, data, like)
    if old.startswith(_GZIP) or like.suffix.lower() == ".gz":
        return gzip.compress(data, compresslevel=6, mtime=0)
    if like.suffix.lower() in (".ifczip", ".zip"):
        return _zipped([(zipfile.ZipInfo(f"{model_stem(like)}.ifc"), data)])
    return data


def _with_model_replaced(old: bytes, data: bytes, path: Path) -> bytes:
    with zipfile.ZipFile(io.BytesIO(old)) as archive:
        model = _model_member(archive, path)
        members = [(member, data if member is model else archive.read(member)) for member in archive.infolist()]
        return _zipped(members, archive.comment)


def _zipped(members: list[tuple[zipfile.ZipInfo, bytes]], comment: bytes = b"") -> bytes:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        archive.comment = comment
        for member, content in members:
            archive.writestr(member, content, zipfile.ZIP_DEFLATED)
    return buffer.getvalue()


def _unpacked(data: bytes, path: Path) -> bytes:
    try:
        if data.startswith(_GZIP):
            return gzip.decompress(data)
        if data.startswith(_ZIP):
            with zipfile.ZipFile(io.BytesIO(data)) as archive:
                return archive.read(_model_member(archive, path))
    # zipfile raises RuntimeError for a password or an unknown method, and ValueError for a bad offset.
    except (OSError, EOFError, RuntimeError, ValueError, zipfile.BadZipFile, zlib.error):
        raise InputError(
            _(
                "{path} cannot be unpacked: it is cut off, damaged or has a password. "
                "Copy it again, or unpack it and give the .ifc file.",
                path=str(path),
            )
        ) from None
    return data


def _model_member(archive: zipfile.ZipFile, path: Path) -> zipfile.ZipInfo:
    # macOS adds a hidden twin of every file that it zips.
    members = [member for member in archive.infolist() if not member.filename.startswith("__MACOSX/")]
    models = [member for member in members if member.filename.lower().endswith(".ifc")]
    if len(models) != 1:
        raise InputError(
            _(
                "The archive {path} holds {count} .ifc files instead of one. Give the .ifc file itself.",
                path=str(path),
                count=len(models),
            )
        )
    return models[0]


def _check_whole(text: str, path: Path) -> None:
    if not text or text.isspace():
        raise InputError(_("{path} is empty. Export the model again.", path=str(path)))
    if "ISO-10303-21" not in text[:4096]:
        raise _not_ifc(path)
    # IfcOpenShell opens whatever part of a file there is, and half a building must not be checked as a whole one.
    if text.rfind("END-ISO-10303-21") < 0:
        raise InputError(
            _("{path} is cut off: it lacks the last line of an IFC file. Copy or export it again.", path=str(path))
        )


def _not_ifc(path: Path) -> InputError:
    return InputError(
        _(
            "{path} is not an IFC file in the STEP format. "
            "Export the model from its program as .ifc (IFC2X3, IFC4 or IFC4X3).",
            path=str(path),
        )
    )


def _parsed(text: str, path: Path) -> ifcopenshell.file:
    declared = _SCHEMA.search(text)
    schema = declared[1].upper() if declared else ""
    if not schema.startswith("IFC"):
        raise _not_ifc(path)
    if not _is_supported(schema):
        raise InputError(
            _(
                "{path} uses the schema {schema}, which is obsolete or unknown. "
                "Export the model again as IFC2X3, IFC4 or IFC4X3.",
                path=str(path),
                schema=schema,
            )
        )
    try:
        file = ifcopenshell.file.from_string(_escaped(text))
        if file.good():
            return file
    except (RuntimeError, ifcopenshell.Error):
        pass
    raise InputError(_("{path} is damaged: its text is not valid IFC. Export the model again.", path=str(path)))


def _is_supported(schema: str) -> bool:
    try:
        ifcopenshell.ifcopenshell_wrapper.schema_by_name(schema)
    except (RuntimeError, IndexError):
        return False
    return True


def _escaped(text: str) -> str:
    """STEP allows only ASCII, and IfcOpenShell drops any other character without a word."""
    return text if text.isascii() else _NOT_ASCII.sub(_escape, text)


def _escape(character: re.Match[str]) -> str:
    code = ord(character[0])
    return f"\\X2\\{code:04X}\\X0\\" if code <= 0xFFFF else f"\\X4\\{code:08X}\\X0\\"


def _unread_entities(text: str, file: ifcopenshell.file) -> tuple[Notice, ...]:
    """The parser leaves out, in silence, an entity that its schema does not have."""
    parsed = vars(file).get("wrapped_data", file)  # IfcOpenShell 0.8 wraps the parsed file; 0.9 is it.
    lost = sorted(set(map(int, _ENTITY.findall(text))) - set(parsed.entity_names()))
    if not lost:
        return ()
    message = _(
        "{count} entities of the file could not be read, starting at #{first}. "
        "They are neither checked nor written to the output. Export the model again.",
        count=len(lost),
        first=lost[0],
    )
    return (Notice(code="unread_entities", message=message),)
