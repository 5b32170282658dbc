"""Where panels lie along lines of beams, and how finely each is meshed."""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from ifcslab.structure.lines import Line
from ifcslab.structure.panels import Edge, Panel

_FULL_SIZE_SPAN = 4.0  # m. A shorter span gets smaller elements in proportion: eight across at the default size.
_FINEST = 0.3  # Of the largest element size.


@dataclass(frozen=True, eq=False)
class Border:
    """A panel's edge on a line."""

    panel: Panel
    edge: Edge
    s0: float
    s1: float
    is_left: bool


def borders_of(panels: list[Panel]) -> dict[Line, list[Border]]:
    """A line that has none gets an empty list."""
    found = defaultdict(list)
    for panel in panels:
        for edge in panel.edges:
            if isinstance(edge.held_by, Line):
                axis = edge.held_by.axis
                s0, s1 = sorted(axis.s(np.array([edge.start, edge.end])).tolist())
                found[edge.held_by].append(Border(panel, edge, s0, s1, bool(axis.t(edge.start) > 0)))
    return found


def element_size(panel: Panel, largest: float) -> float:
    return largest * min(max(panel.box.width / _FULL_SIZE_SPAN, _FINEST), 1.0)
