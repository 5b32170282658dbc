"""Design moments of a panel along its bars: Wood-Armer, at the faces of its supports, averaged over a strip."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ifcslab.analysis.decks import PanelMesh
from ifcslab.analysis.mesh import locate
from ifcslab.analysis.system import Solution
from ifcslab.arrays import Floats, Ints
from ifcslab.checks.context import Context
from ifcslab.loads.cases import Combinations
from ifcslab.structure.panels import Panel

_SAMPLES = 5  # Across a strip.
_MOST_STRIPS = 300
_STRIPS_PER_SPAN = 5  # A narrow panel has narrower strips.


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

    @property
    def strip(self) -> float:
        return min(self.context.settings.strip_m, self.panel.box.width / _STRIPS_PER_SPAN)

    @cached_property
    def triangles(self) -> Ints:
        return self.mesh.triangles[self.mesh.parts == self.part]

    @cached_property
    def nodes(self) -> Ints:
        return np.unique(self.triangles)

    @cached_property
    def node_areas(self) -> Floats:
        areas = np.repeat(self.mesh.areas[self.mesh.parts == self.part] / 3, 3)
        return np.bincount(self.triangles.ravel(), areas, len(self.mesh.xy))

    def nodal(self, solution: Solution) -> Floats:
        """The two bending moments and the twisting one, in the bars' directions: (3, nodes of the mesh, cases)."""
        own = self.mesh.parts == self.part
        weighted = solution.plate_moments[self.mesh.plates][own] * (self.mesh.areas[own] / 3)[:, None, None, None]
        total = np.zeros((len(self.mesh.xy), *weighted.shape[2:]))
        np.add.at(total, self.triangles, weighted)
        mx, my, mxy = (total / np.maximum(self.node_areas, 1e-12)[:, None, None]).transpose(1, 0, 2)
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

    def design_moments(self, face: int) -> Floats:
        """(directions, nodes of the mesh, combinations)."""
        return wood_armer(*(self._ultimate @ self.context.response.cases.ultimate.factors * (-1 if face else 1)))

    def _strips(self, centres: Floats, direction: int) -> tuple[Ints, Floats]:
        """Nodes and weights that average across strips, each (strips, 3 × samples)."""
        offsets = ((np.arange(_SAMPLES) + 0.5) / _SAMPLES - 0.5) * self.strip
        points = centres[:, None] + offsets[:, None] * self.directions[1 - direction]
        found, weights, inside = locate(self.mesh.xy[self.triangles], points.reshape(-1, 2))
        inside = inside.reshape(len(centres), _SAMPLES)
        inside[:, _SAMPLES // 2] = True
        weights = weights * (inside / inside.sum(axis=1, keepdims=True)).reshape(-1, 1)
        return self.triangles[found].reshape(len(centres), -1), weights.reshape(len(centres), -1)

    def strip_peak(self, face: int, direction: int, factor: Floats) -> tuple[Peak, "Strip"]:
        """The largest design moment times a factor for each node, and the strip on which it is found."""
        moments = self.design_moments(face)[direction]
        envelope = (moments.max(axis=1) * factor)[self.nodes]
        highest = self.nodes[np.argsort(-envelope, kind="stable")[:_MOST_STRIPS]]
        nodes, weights = self._strips(self.mesh.face_xy[highest], direction)
        averages = np.einsum("sn,snc->sc", weights, moments[nodes])
        strip, combination = np.unravel_index((averages * factor[highest, None]).argmax(), averages.shape)
        name = self.context.response.cases.ultimate.names[combination]
        peak = Peak(float(averages[strip, combination]), name, self.mesh.face_xy[highest[strip]])
        return peak, Strip(self, face, direction, nodes[strip], weights[strip], float(factor[highest[strip]]))


@dataclass(frozen=True, eq=False)
class Strip:
    field: Field
    face: int
    direction: int
    nodes: Ints
    weights: Floats
    gamma_n: float

    def service_moment(self, combinations: Combinations) -> float:
        moments = self.field.service_moments[:, self.nodes] @ combinations.factors * (-1 if self.face else 1)
        return float((self.weights @ wood_armer(*moments)[self.direction]).max())
