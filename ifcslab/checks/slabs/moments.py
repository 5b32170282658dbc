"""Design moments of a panel along its bars: Wood-Armer, at the faces of its supports, averaged over a strip."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import shapely
from scipy.spatial import KDTree

from ifcslab.analysis.decks import PanelMesh
from ifcslab.analysis.mesh import Locator
from ifcslab.analysis.recovery import nodal_moments
from ifcslab.analysis.system import Solution
from ifcslab.arrays import Bools, Floats, Ints
from ifcslab.checks.context import Context
from ifcslab.checks.slabs.column_strips import ColumnStrip, column_strips
from ifcslab.checks.slabs.rims import Rim
from ifcslab.loads.cases import Combinations
from ifcslab.structure.members import Beam
from ifcslab.structure.panels import Panel
from ifcslab.structure.plan import REACH, TOUCH, fused, grown
from ifcslab.structure.stacks import Joint

_SAMPLES = 7  # Across a strip.
_FIRST_STRIPS = 40
_STRIPS_PER_PANEL = 4  # A small panel has narrower strips,
_LEAST_STRIP = 6  # but not under this many thicknesses.


def wood_armer(mx: Floats, my: Floats, mxy: Floats) -> Floats:
    """The sagging moments that bars along x and along y must resist. Negate the moments for the top face."""
    twist = np.abs(mxy)
    along_x = np.where(my + twist < 0, mx + twist**2 / np.maximum(np.abs(my), 1e-12), mx + twist)
    along_y = np.where(mx + twist < 0, my + twist**2 / np.maximum(np.abs(mx), 1e-12), my + twist)
    return np.maximum(np.stack([along_x, along_y]), 0.0)


@dataclass(frozen=True)
class Peak:
    value: float
    combination: str
    at: Floats
    width: float | None = None  # That it is the mean over, where that is not the common strip.


@dataclass(frozen=True, eq=False)
class Field:
    """One part of a panel. Direction 0 is its short span and 1 its long one; face 0 is the bottom and 1 the top."""

    context: Context
    panel: Panel
    part: int

    @property
    def mesh(self) -> PanelMesh:
        return self.context.response.model.panels[self.panel]

    @property
    def directions(self) -> Floats:
        return np.array([self.panel.box.axis.normal, self.panel.box.axis.direction])

    def strip_width(self, direction: int) -> float:
        across, thickness = self.panel.clear[1 - direction], self.panel.parts[self.part].slab.thickness
        return min(self.context.settings.strip_m, max(across / _STRIPS_PER_PANEL, _LEAST_STRIP * thickness))

    @cached_property
    def triangles(self) -> Ints:
        return self.mesh.triangles[self.mesh.parts == self.part]

    @cached_property
    def nodes(self) -> Ints:
        return np.unique(self.triangles)

    @cached_property
    def node_areas(self) -> Floats:
        areas = np.repeat(self.mesh.areas[self.mesh.parts == self.part] / 3, 3)
        return np.bincount(self.triangles.ravel(), areas, len(self.mesh.xy)).astype(float)

    @cached_property
    def reactions(self) -> Floats:
        """The upward force and the two moments that hold each node of the panel: (nodes, 3, ultimate combinations)."""
        response = self.context.response
        forces = response.ultimate.plate_forces[self.mesh.plates]
        total = np.zeros((len(self.mesh.xy), *forces.shape[2:]))
        np.add.at(total, self.mesh.triangles, forces)
        return total @ response.cases.ultimate.factors

    @cached_property
    def rims(self) -> list[Rim]:
        return [Rim(ring, self.mesh) for ring in self.panel.rings]

    @cached_property
    def uprights(self) -> list[Joint | Beam]:
        """The columns and walls that hold the panel up."""
        walls = dict.fromkeys(wall for edge in self.panel.edges if (wall := edge.wall))
        return [*(joint for joint in self.panel.columns if joint.holds_up), *walls]

    @cached_property
    def deck(self) -> shapely.Geometry:
        """The panel's outline has a hole at each column and wall, which is no opening."""
        deck = fused([self.panel.outline, *(held.plan for held in (*self.panel.columns, *self.uprights))], REACH)
        shapely.prepare(deck)
        return deck

    def nodal(self, solution: Solution) -> Floats:
        """The two bending moments and the twisting one, in the bars' directions: (3, nodes of the mesh, cases)."""
        own, plates = self.mesh.parts == self.part, self.mesh.plates
        found = (solution.plate_moments[plates][own], solution.plate_forces[plates][own])
        poisson = self.context.response.model.system.plates.poisson
        mx, my, mxy = nodal_moments(self.mesh.xy, self.triangles, *found, poisson).transpose(1, 0, 2)
        (c, s), _ = self.directions
        return np.stack(
            [
                c * c * mx + s * s * my + 2 * c * s * mxy,
                s * s * mx + c * c * my - 2 * c * s * mxy,
                c * s * (my - mx) + (c * c - s * s) * mxy,
            ]
        )

    @cached_property
    def _ultimate(self) -> Floats:
        return self.nodal(self.context.response.ultimate)

    @cached_property
    def service_moments(self) -> Floats:
        return self.nodal(self.context.response.service)

    @cached_property
    def _design_moments(self) -> list[Floats]:
        moments = self._ultimate @ self.context.response.cases.ultimate.factors
        return [wood_armer(*moments), wood_armer(*-moments)]

    def design_moments(self, face: int) -> Floats:
        """At each node, not averaged: (directions, nodes of the mesh, combinations)."""
        return self._design_moments[face]

    def _strips(self, centres: Floats, direction: int) -> tuple[Ints, Floats]:
        """Nodes and weights that average across strips, each (strips, n). A strip slides in from an edge."""
        steps = np.arange(1, 2 * _SAMPLES) // 2 * (-1) ** np.arange(1, 2 * _SAMPLES)  # 0, 1, −1, 2, −2, …
        points = centres[:, None] + np.outer(
            steps * self.strip_width(direction) / _SAMPLES, self.directions[1 - direction]
        )
        inside = shapely.intersects_xy(self._reach, points[..., 0], points[..., 1]) | (steps == 0)
        for side in (slice(1, None, 2), slice(2, None, 2)):
            inside[:, side] = np.logical_and.accumulate(inside[:, side], axis=1)
        nearest = np.argsort(~inside, axis=1, kind="stable")[:, :_SAMPLES]
        inside, points = np.take_along_axis(inside, nearest, 1), np.take_along_axis(points, nearest[..., None], 1)
        return self._means(points, inside)

    def _means(self, points: Floats, inside: Bools) -> tuple[Ints, Floats]:
        """Nodes and weights that average over each row of points, of which only those `inside` count."""
        found, weights = self._locator.locate(points.reshape(-1, 2))
        weights = weights * (inside / inside.sum(axis=1, keepdims=True)).reshape(-1, 1)
        return self.triangles[found].reshape(len(points), -1), weights.reshape(len(points), -1)

    @cached_property
    def _reach(self) -> shapely.Geometry:
        reach = grown(self.panel.parts[self.part].outline, TOUCH)
        shapely.prepare(reach)
        return reach

    @cached_property
    def _locator(self) -> Locator:
        return Locator(self.mesh.xy[self.triangles])

    @cached_property
    def _column_strips(self) -> list[list[ColumnStrip]]:
        return [column_strips(self.panel, self.directions[way], self.strip_width(way)) for way in (0, 1)]

    def _worst(
        self, means: tuple[Ints, Floats], centres: Ints, face: int, direction: int, factor: Floats
    ) -> tuple[Peak, "Strip", int]:
        (nodes, weights), combinations = means, self.context.response.cases.ultimate
        averages = np.einsum("sn,msnc->msc", weights, self._ultimate[:, nodes]) @ combinations.factors
        moments = wood_armer(*(-averages if face else averages))[direction]
        row, combination = np.unravel_index((moments * factor[centres, None]).argmax(), moments.shape)
        peak = Peak(float(moments[row, combination]), combinations.names[combination], self.mesh.face_xy[centres[row]])
        return peak, Strip(self, face, direction, nodes[row], weights[row], float(factor[centres[row]])), int(row)

    def _common_peak(self, face: int, direction: int, factor: Floats) -> tuple[Peak, "Strip"]:
        def worst_of(centres: Ints) -> tuple[Peak, Strip]:
            return self._worst(self._strips(self.mesh.face_xy[centres], direction), centres, face, direction, factor)[
                :2
            ]

        envelope = self.design_moments(face)[direction].max(axis=1) * factor
        order = self.nodes[np.argsort(-envelope[self.nodes], kind="stable")]
        peak, strip = worst_of(order[:_FIRST_STRIPS])
        # A strip with a higher mean has a node above the best mean so far.
        rivals = order[envelope[order] > peak.value * strip.gamma_n]
        return worst_of(rivals) if len(rivals) > _FIRST_STRIPS else (peak, strip)

    def strip_peak(self, face: int, direction: int, factor: Floats) -> tuple[Peak, "Strip"]:
        """The largest design moment times a factor for each node, and the strip on which it is found."""
        strips = self._column_strips[direction] if face else []
        if not strips:
            return self._common_peak(face, direction, factor)
        is_over_column = np.any([strip.covers(self.mesh.face_xy) for strip in strips], axis=0)
        found = [self._common_peak(face, direction, factor * ~is_over_column)]
        points = np.concatenate([strip.sections for strip in strips])
        inside = shapely.intersects_xy(self._reach, points[..., 0], points[..., 1])
        points, inside = points[inside.any(axis=1)], inside[inside.any(axis=1)]
        if len(points):
            centres = self.nodes[KDTree(self.mesh.face_xy[self.nodes]).query(points.mean(axis=1))[1]]
            peak, strip, row = self._worst(self._means(points, inside), centres, face, direction, factor)
            width = inside[row].sum() * np.linalg.norm(points[row, 1] - points[row, 0])
            found.append((replace(peak, width=float(width)), strip))
        return max(found, key=lambda pair: pair[0].value * pair[1].gamma_n)


@dataclass(frozen=True, eq=False)
class Strip:
    field: Field
    face: int
    direction: int
    nodes: Ints
    weights: Floats
    gamma_n: float

    def service_moment(self, combinations: Combinations) -> float:
        moments = self.weights @ self.field.service_moments[:, self.nodes] @ combinations.factors
        return float(wood_armer(*(-moments if self.face else moments))[self.direction].max())
