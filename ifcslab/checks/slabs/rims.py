"""The boundary of a panel as rings of nodes, and the stretches of it that wrap the ends and corners of walls."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely import Geometry

from ifcslab.analysis.decks import PanelMesh
from ifcslab.arrays import Bools, Floats, Ints
from ifcslab.structure.lines import Line
from ifcslab.structure.members import Beam
from ifcslab.structure.panels import Edge
from ifcslab.structure.plan import REACH, TOUCH
from ifcslab.structure.stacks import Joint

_SHARP = math.radians(30)
_FADE = (-0.2, -0.1, 0.0, 0.1, 0.2)
_STUB = 0.75
_ONE_END = 0.6  # Corners no farther apart than this are the two of one wall's end.


def turn(before: Edge, after: Edge) -> float:
    """Positive where the slab wraps round the corner."""
    (ax, ay), (bx, by) = before.outward, after.outward
    return math.atan2(ay * bx - ax * by, ax * bx + ay * by)


def reentrant_corners(ring: tuple[Edge, ...]) -> list[Floats]:
    return [edge.start for i, edge in enumerate(ring) if turn(ring[i - 1], edge) > _SHARP]


@dataclass(frozen=True, eq=False)
class WallEnd:
    """Where a wall stops or turns under a slab that goes on. The plate's shear has no finite peak there."""

    rim: "Rim"
    tips: list[int]  # Its corners, as positions in the ring.

    @cached_property
    def _edges(self) -> list[Edge]:
        return [self.rim.edges[i + step] for i in self.tips for step in (-1, 0)]

    @property
    def wall(self) -> Beam:
        return next(wall for edge in self._edges if (wall := edge.wall))

    @property
    def at(self) -> Floats:
        return self.rim.points[self.tips].mean(axis=0)

    @property
    def is_corner(self) -> bool:
        return len(self.tips) == 1 and all(edge.held_by for edge in self._edges)

    def _covered(self, reach: float, fade: float = 0.0) -> list[Floats]:
        """From and to what share of each side it runs, if it takes in `reach` beyond its corners.

        It takes in a stub too: what would be left of a support that stops soon after.
        """
        rim, start = self.rim, self.rim.along[self.tips[0]]
        half = (rim.along[self.tips[-1]] - start) % rim.sides.sum() / 2
        starts = rim.offsets(rim.along + rim.sides / 2, start + half) - rim.sides / 2
        shares, perimeter = [], rim.sides.sum()
        for sign, nearer in ((-1, (-starts - rim.sides) % perimeter), (1, starts % perimeter)):
            stops = nearer[(rim.held == 0) & (nearer > half + reach - TOUCH) & (nearer < half + reach + _STUB)]
            limit = stops.min() if len(stops) else half + reach + fade
            shares.append(np.clip((sign * limit - starts) / np.maximum(rim.sides, 1e-9), 0, 1))
        return shares

    def shares(self, reach: float) -> Floats:
        """Of the reaction of each node of the ring. They fade out, since neighbouring reactions nearly cancel."""
        rim, (low, high) = self.rim, np.stack([self._covered(reach, fade) for fade in _FADE], axis=1)
        halves = (np.clip(high, a, b) - np.clip(low, a, b) for a, b in ((0, 0.5), (0.5, 1)))
        first, second = (rim.held * half.mean(axis=0) for half in halves)
        return (first + np.roll(second, 1)) / np.maximum(rim.lengths, 1e-9) * rim.is_tied

    def faces(self, reach: float) -> Geometry:
        rim, (low, high) = self.rim, self._covered(reach)
        chords = np.roll(rim.points, -1, axis=0) - rim.points
        ends = np.stack([rim.points + share[:, None] * chords for share in (low, high)], axis=1)
        return shapely.multilinestrings(shapely.linestrings(ends[((high - low) * rim.sides > TOUCH) & rim.is_face]))


@dataclass(frozen=True, eq=False)
class Rim:
    """Side i runs from node i to the next."""

    ring: tuple[Edge, ...]
    mesh: PanelMesh

    @cached_property
    def nodes(self) -> Ints:
        return np.concatenate([self.mesh.edge_nodes[edge][:-1] for edge in self.ring])

    @cached_property
    def edges(self) -> list[Edge]:
        return [edge for edge in self.ring for _ in self.mesh.edge_nodes[edge][:-1]]

    @cached_property
    def points(self) -> Floats:
        return self.mesh.face_xy[self.nodes]

    @cached_property
    def sides(self) -> Floats:
        return np.linalg.norm(np.roll(self.points, -1, axis=0) - self.points, axis=1)

    @cached_property
    def along(self) -> Floats:
        return np.cumsum(self.sides) - self.sides

    @cached_property
    def held(self) -> Floats:
        """The length of each side that lies on a beam or a wall."""
        return self.sides * [isinstance(edge.held_by, Line) for edge in self.edges]

    @cached_property
    def lengths(self) -> Floats:
        """Of beam or wall that each node stands for."""
        return (self.held + np.roll(self.held, 1)) / 2

    @cached_property
    def is_face(self) -> Bools:
        """The sides that lie on a beam or a wall, or across the end of a wall."""
        walls = shapely.GeometryCollection([wall.plan for edge in self.ring if (wall := edge.wall)])
        middles = shapely.points((self.points + np.roll(self.points, -1, axis=0)) / 2)
        return (self.held > 0) | shapely.dwithin(walls, middles, REACH / 2)

    @cached_property
    def is_tied(self) -> Bools:
        tied = [self.mesh.tied_by[edge] for edge in self.ring if isinstance(edge.held_by, Line)]
        return np.isin(self.nodes, np.concatenate([[], *tied]))

    def offsets(self, places: Floats, origin: float | Floats) -> Floats:
        """The shorter way round."""
        perimeter = self.sides.sum()
        return (places - origin + perimeter / 2) % perimeter - perimeter / 2

    def _tips(self) -> list[list[int]]:
        """The nodes at which a wall turns away from the slab or stops, in runs of those that are close together."""
        runs: list[list[int]] = []
        for i, after in enumerate(self.edges):
            before = self.edges[i - 1]
            if before is after or not (before.wall or after.wall):
                continue
            is_at_column = isinstance(before.held_by, Joint) or isinstance(after.held_by, Joint)
            if not is_at_column and turn(before, after) > (_SHARP if before.held_by and after.held_by else -_SHARP):
                is_close = runs and self.along[i] - self.along[runs[-1][-1]] <= _ONE_END
                runs.append([*runs.pop(), i] if is_close else [i])
        if len(runs) > 1 and (self.along[runs[0][0]] - self.along[runs[-1][-1]]) % self.sides.sum() <= _ONE_END:
            runs[0] = runs.pop() + runs[0]
        return runs

    @cached_property
    def wall_ends(self) -> list[WallEnd]:
        return [WallEnd(self, run) for run in self._tips()]
