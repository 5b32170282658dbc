"""Design moments of a panel along its bars: Wood-Armer, at the faces of its supports, averaged over a strip."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from ifcslab.analysis.decks import PanelMesh
from ifcslab.analysis.mesh import Locator
from ifcslab.analysis.recovery import nodal_moments
from ifcslab.analysis.system import Solution
from ifcslab.arrays import Floats, Ints
from ifcslab.checks.context import Context
from ifcslab.loads.cases import Combinations
from ifcslab.structure.panels import Panel
from ifcslab.structure.plan import TOUCH, grown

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
        found, weights = self._locator.locate(points.reshape(-1, 2))
        weights = weights * (inside / inside.sum(axis=1, keepdims=True)).reshape(-1, 1)
        return self.triangles[found].reshape(len(centres), -1), weights.reshape(len(centres), -1)

    @cached_property
    def _reach(self) -> shapely.Geometry:
        return grown(self.panel.parts[self.part].outline, TOUCH)

    @cached_property
    def _locator(self) -> Locator:
        return Locator(self.mesh.xy[self.triangles])

    def _worst_strip(self, centres: Ints, face: int, direction: int, factor: Floats) -> tuple[Peak, "Strip"]:
        nodes, weights = self._strips(self.mesh.face_xy[centres], direction)
        combinations = self.context.response.cases.ultimate
        averages = np.einsum("sn,msnc->msc", weights, self._ultimate[:, nodes]) @ combinations.factors
        moments = wood_armer(*(-averages if face else averages))[direction]
        strip, combination = np.unravel_index((moments * factor[centres, None]).argmax(), moments.shape)
        peak = Peak(
            float(moments[strip, combination]), combinations.names[combination], self.mesh.face_xy[centres[strip]]
        )
        return peak, Strip(self, face, direction, nodes[strip], weights[strip], float(factor[centres[strip]]))

    def strip_peak(self, face: int, direction: int, factor: Floats) -> tuple[Peak, "Strip"]:
        """The largest design moment times a factor for each node, and the strip on which it is found."""
        envelope = self.design_moments(face)[direction].max(axis=1) * factor
        order = self.nodes[np.argsort(-envelope[self.nodes], kind="stable")]
        peak, strip = self._worst_strip(order[:_FIRST_STRIPS], face, direction, factor)
        # A strip with a higher mean has a node above the best mean so far.
        rivals = order[envelope[order] > peak.value * strip.gamma_n]
        return self._worst_strip(rivals, face, direction, factor) if len(rivals) > _FIRST_STRIPS else (peak, strip)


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
