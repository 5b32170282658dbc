"""How names, sizes and figures read in every view."""

import unicodedata
from collections import Counter
from collections.abc import Iterable

from ifcslab.i18n import N_, _, number
from ifcslab.results import Geometry, Kind, Recognised

KIND_NAMES: dict[Kind, str] = {"slab": N_("Slab"), "beam": N_("Beam"), "column": N_("Column")}
KIND_HEADINGS: dict[Kind, str] = {"slab": N_("Slabs"), "beam": N_("Beams"), "column": N_("Columns")}
_COUNTED: dict[Kind, tuple[str, str]] = {
    "slab": (N_("1 slab"), N_("{count} slabs")),
    "beam": (N_("1 beam"), N_("{count} beams")),
    "column": (N_("1 column"), N_("{count} columns")),
}
LONGEST_TAG = 16
_INVISIBLE = {"Cc", "Cf", "Cs", "Cn", "Zl", "Zp"}


def printable(text: str) -> str:
    """One line with nothing in it that a terminal would obey or XML would refuse; such characters show as escapes."""
    if text.isprintable():
        return text
    text = text.translate({ord(space): " " for space in "\t\n\r"})
    return "".join(ascii(char)[1:-1] if unicodedata.category(char) in _INVISIBLE else char for char in text)


def shortened(text: str, length: int) -> str:
    """Cut in the middle: exporters put the family first and what tells elements apart last."""
    if len(text) <= length:
        return text
    tail = (length - 1) // 2
    return f"{text[: length - 1 - tail]}…{text[len(text) - tail :]}"


def name_of(element: Recognised) -> str:
    return printable(element.name or "").strip() or f"#{element.step_id}"


def tag(name: str | None, step_id: int) -> str:
    """A short name, or else the STEP id: long names are those of types, and tell no two elements apart."""
    name = printable(name or "").strip()
    return name if 0 < len(name) <= LONGEST_TAG else f"#{step_id}"


def counted(elements: Iterable[Recognised]) -> str:
    """Such as "2 slabs, 1 beam"."""
    counts = Counter(element.kind for element in elements)
    return ", ".join(_(forms[counts[kind] > 1], count=counts[kind]) for kind, forms in _COUNTED.items() if counts[kind])


def figure(value: float, unit: str = "") -> str:
    """Four significant digits, and never an exponent."""
    whole_digits = len(str(int(abs(value)))) if abs(value) >= 1 else 0
    decimals = max(0, 4 - whole_digits)
    text = number(value, f".{decimals}f")
    return f"{text.rstrip('0').rstrip('.,') if decimals else text} {unit}".rstrip()


def ratio(value: float | None) -> str:
    """Two decimals, or more where two would make a failure read as 1.00."""
    if value is None:
        return "-"
    return number(value, ".4f" if 1 < value < 1.006 else ".2f")


def metres(*lengths: float) -> str:
    return " × ".join(number(length, ".2f") for length in lengths)


def centimetres(*lengths: float) -> str:
    return "×".join(number(round(length * 100, 1)) for length in lengths)


def section(geometry: Geometry | None) -> str:
    """The size that a formwork plan gives, in cm: 20×50, Ø30 or h=12."""
    if geometry is None:
        return ""
    if geometry.diameter_m:
        return f"Ø{centimetres(geometry.diameter_m)}"
    if geometry.section_m:
        letter = f"{geometry.shape} " if geometry.shape in ("L", "T", "U") else ""
        return letter + centimetres(*geometry.section_m)
    return f"h={centimetres(geometry.thickness_m)}" if geometry.thickness_m else ""
