"""The primitives of a picture, in pixels from its top left corner."""

from collections.abc import Sequence
from dataclasses import dataclass

Point = tuple[float, float]
INK = "#1a1a1a"


@dataclass(frozen=True)
class Style:
    stroke: str = INK
    width: float = 1.0
    fill: str | None = None
    dashes: tuple[float, ...] = ()


@dataclass(frozen=True)
class Figure:
    """Polylines, or with `closed` an outline followed by its holes, which run the other way round."""

    paths: Sequence[Sequence[Point]]
    style: Style
    closed: bool = False
    tooltip: str | None = None


@dataclass(frozen=True)
class Label:
    at: Point  # On the baseline.
    text: str
    size: float
    colour: str = INK
    angle_deg: float = 0  # Clockwise, as y runs down.
    centred: bool = True
    bold: bool = False


@dataclass(frozen=True)
class Drawing:
    title: str
    width: int
    height: int
    figures: Sequence[Figure]  # From the back to the front.
    labels: Sequence[Label]  # In front of every figure.


def text_width(text: str, size: float) -> float:
    """An estimate that is generous for most sans-serif fonts, since a viewer may have any."""
    return size * sum(0.34 if char in " .,:iljI" else 0.66 if ord(char) < 0x2000 else 1.0 for char in text)
