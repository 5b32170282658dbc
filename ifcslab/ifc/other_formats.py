"""What a file is when it is not IFC, as far as its first bytes tell, and what to do about it."""

import re
from pathlib import Path

from ifcslab.errors import InputError
from ifcslab.i18n import N_, _

_EXPORT = N_("Export the model from its program as .ifc (IFC2X3, IFC4 or IFC4X3).")

# The first that matches wins.
_KINDS = (
    (rb"\xd0\xcf\x11\xe0", N_("a Revit project or an old Office document"), _EXPORT),
    (rb"%PDF", N_("a PDF document"), _EXPORT),
    (rb"AC10\d\d", N_("a DWG drawing"), _EXPORT),
    (rb"\s*0\s+SECTION\s|AutoCAD Binary DXF", N_("a DXF drawing"), _EXPORT),
    (rb"\x89PNG|\xff\xd8\xff", N_("a picture"), _EXPORT),
    (rb"Rar!|7z\xbc\xaf", N_("a RAR or 7z archive"), N_("Unpack it and give the .ifc file.")),
    (
        rb"version https://git-lfs",
        N_("a Git LFS pointer, which only stands for the model"),
        N_("Run `git lfs pull`, or download the file itself."),
    ),
    (
        rb"(?i)\s*(<[?!][^>]*>\s*)*<(!doctype html|html|head|body)\b",
        N_("a web page"),
        N_("Download the model again, with the page's download button."),
    ),
    (
        rb"(?is)\s*(?=<).*(ifcxml|iso_10303_28)",
        N_("ifcXML"),
        N_("Export the model again, choosing .ifc in place of .ifcXML."),
    ),
    (rb"(?s)\s*ISO-10303-21.*FILE_SCHEMA\s*\(\s*\(\s*'(?!')", N_("a STEP file of another kind than IFC"), _EXPORT),
    (rb"\0{16}", N_("filled with zeros, as an unfinished download or copy is"), N_("Copy or download it again.")),
)


def not_ifc(path: Path, start: bytes) -> InputError:
    """The refusal of a file that begins with `start`."""
    head = start[:4096].removeprefix(b"\xef\xbb\xbf")
    for pattern, kind, cure in _KINDS:
        if re.match(pattern, head):
            what, how = _(kind), _(cure)
            return InputError(_("{path} is not an IFC file: it is {kind}. {cure}", path=path, kind=what, cure=how))
    return InputError(
        _(
            "{path} is not an IFC file in the STEP format. "
            "Export the model from its program as .ifc (IFC2X3, IFC4 or IFC4X3).",
            path=str(path),
        )
    )
