"""The spans of each line of beams."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from ifcslab.structure.lines import SUPPORT_REACH, Line, Seat
from ifcslab.structure.members import Beam
from ifcslab.structure.supports import find_supports, is_on_wall, stands_on

__all__ = ["Span", "find_spans", "stands_on"]

_SHORTEST = 0.05
_SHORTEST_CANTILEVER = 0.15


@dataclass(frozen=True, eq=False)
class Span:
    line: Line
    clear: tuple[float, float]  # From face to face, along the line.
    effective: tuple[float, float]
    supports: tuple[Seat | None, Seat | None]

    @property
    def is_cantilever(self) -> bool:
        return self.supports.count(None) == 1

    @cached_property
    def clear_length(self) -> float:
        return self.line.true_length(*self.clear)

    @cached_property
    def length(self) -> float:
        return self.line.true_length(*self.effective)

    @property
    def beams(self) -> tuple[Beam, ...]:
        first, last = self.line.index_at([self.clear[0] + _SHORTEST / 3, self.clear[1] - _SHORTEST / 3])
        return self.line.beams[first : last + 1]


def _is_real(span: Span) -> bool:
    """A sliver between two supports, or beside a wall, is part of the support."""
    if span.is_cantilever:
        return span.clear_length > _SHORTEST_CANTILEVER
    is_by_wall = any(seat and is_on_wall(seat) for seat in span.supports)
    return span.clear_length > (span.beams[0].height if is_by_wall and span.clear_length > _SHORTEST else _SHORTEST)


def _span(line: Line, left: Seat | None, right: Seat | None, clear: tuple[float, float]) -> Span:
    def bearing(seat: Seat | None, face: float) -> float:
        return min((seat.faces[1] - seat.faces[0]) / 2, SUPPORT_REACH * line.beam_at(face).height) if seat else 0.0

    start, end = clear
    return Span(line, clear, (start - bearing(left, start + 0.01), end + bearing(right, end - 0.01)), (left, right))


def _line_spans(line: Line, supports: list[Seat]) -> list[Span]:
    start, end = float(line.bounds[0]), float(line.bounds[-1])
    if not supports:
        return [_span(line, None, None, (start, end))]
    supports = sorted(supports, key=lambda seat: seat.faces)
    # The seat that reaches farthest so far, since a crossing may lie inside a column.
    reaching = [max(supports[: i + 1], key=lambda seat: seat.faces[1]) for i in range(len(supports))]
    spans = [_span(line, None, supports[0], (start, supports[0].faces[0]))]
    spans += [_span(line, a, b, (a.faces[1], b.faces[0])) for a, b in zip(reaching, supports[1:], strict=False)]
    spans.append(_span(line, reaching[-1], None, (reaching[-1].faces[1], end)))
    # A beam that lies on a wall all along has no span, and is verified over its length.
    whole = [_span(line, None, None, (start, end))] if any(map(is_on_wall, supports)) else []
    return list(filter(_is_real, spans)) or whole or [span for span in spans if span.clear_length > _SHORTEST]


def find_spans(seats: Mapping[Line, list[Seat]], lift: Mapping[Seat, float]) -> list[Span]:
    """`lift` is the upward force at each seat under permanent load, over the line's largest shear nearby."""
    return [
        span
        for line, own in seats.items()
        if not line.beams[0].is_wall
        for span in _line_spans(line, find_supports(own, seats, lift))
    ]
