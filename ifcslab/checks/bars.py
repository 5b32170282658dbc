"""Bars, as numbers and as engineers write them."""

import math

import numpy as np

from ifcslab.arrays import Bools, Values
from ifcslab.i18n import number

STEEL_KG_M3 = 7850.0


def bar_area(diameter: Values) -> Values:
    return math.pi * diameter**2 / 4


def in_metres(diameters_mm: tuple[float, ...]) -> list[float]:
    return sorted(diameter / 1000 for diameter in diameters_mm)


def whole_cm(spacing: Values) -> Values:
    return np.floor(spacing * 100 + 1e-6) / 100


def counted(count: Values, diameter: Values) -> str:
    return f"{int(count)}ø{number(round(float(diameter) * 1000, 1))}"


def spaced(diameter: Values, spacing: Values) -> str:
    return f"ø{number(round(float(diameter) * 1000, 1))} c/{round(float(spacing) * 100)}"


def first_that_meets(required: Bools, *wanted: Values) -> int | None:
    """Of candidates in order of cost, the first that is `required` and has every `wanted` ratio within one.

    Where none brings a ratio within one, the one that comes nearest. None if nothing meets what is required.
    """
    if not required.any():
        return None
    allowed = required
    for ratio in wanted:
        narrowed = allowed & (ratio <= 1)
        allowed = narrowed if narrowed.any() else allowed & (ratio <= np.min(np.where(allowed, ratio, np.inf)) * 1.001)
    return int(allowed.argmax())
