"""The working of a check. Each formula is written once, and shown in symbols and with its values."""

import math
import re
from functools import cache, lru_cache

from ifcslab.arrays import Values
from ifcslab.i18n import language
from ifcslab.results import Step

# From m, kN and kPa to the units that the working is shown in.
SCALE = {"cm": 1e2, "cm²": 1e4, "cm²/m": 1e4, "cm³": 1e6, "cm⁴": 1e8, "mm": 1e3, "kN/cm²": 1e-4, "MPa": 1e-3, "%": 1e2}
_SYMBOL = re.compile(r"\{([^}]+)\}")


@lru_cache(maxsize=4096)
def _figure(value: float, lang: str) -> str:
    """Five significant figures, and never an exponent. In brackets if negative, since a power or a sign may adjoin."""
    if value < 0:
        return f"(−{_figure(-value, lang)})"
    decimals = min(max(4 - math.floor(math.log10(value)), 0), 8) if value else 0
    text = f"{value + 0.0:.{decimals}f}"
    text = text.rstrip("0").rstrip(".") if decimals else text
    return text if lang == "en" else text.replace(".", ",")


@lru_cache(maxsize=4096)
def _step(symbol: str, formula: str | None, values: str | None, result: float, unit: str, note: str | None) -> Step:
    """Most steps recur in member after member, and a record cannot be changed, so it is shared."""
    return Step(symbol=symbol, formula=formula, values=values, result=result, unit=unit, note=note)


@cache
def _pieces(template: str, lang: str) -> list[str]:
    """Text and symbols by turns. Arguments are parted by semicolons, which leaves the comma for decimals."""
    pieces = _SYMBOL.split(template)
    if lang != "en":
        pieces[::2] = [text.replace(".", ",") for text in pieces[::2]]
    return pieces


class Working:
    def __init__(self) -> None:
        self._lines: list[tuple[str, str | None, float, str, str | None]] = []

    def given(self, symbol: str, value: Values, unit: str = "", note: str | None = None) -> "Working":
        self._lines.append((symbol, None, float(value) * SCALE.get(unit, 1.0), unit, note))
        return self

    def derive(self, symbol: str, template: str, value: Values, unit: str = "", note: str | None = None) -> "Working":
        """`template` names earlier symbols in braces, and holds in the units that they are shown in."""
        self._lines.append((symbol, template, float(value) * SCALE.get(unit, 1.0), unit, note))
        return self

    def steps(self) -> list[Step]:
        steps, known, lang = [], dict[str, float](), language()
        for symbol, template, result, unit, note in self._lines:
            formula = values = None
            if template:
                pieces = _pieces(template, lang)
                formula = "".join(pieces)
                values = "".join([_figure(known[piece], lang) if i % 2 else piece for i, piece in enumerate(pieces)])
            known[symbol] = result
            steps.append(_step(symbol, formula, values, result, unit, note))
        return steps
