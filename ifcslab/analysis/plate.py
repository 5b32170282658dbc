"""The discrete Kirchhoff triangle (DKT), for all triangles at once.

Each corner has the deflection w (upward) and the rotations about x and y. Sagging moments are positive.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ifcslab.arrays import Floats, Ints

FREEDOMS = np.array([2, 3, 4])  # Of the six at a node.
_SIDES = ((0, 1), (1, 2), (2, 0))


def signed_areas(corners: Floats) -> Floats:
    a, b = corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]
    return (a[:, 0] * b[:, 1] - a[:, 1] * b[:, 0]) / 2


def _slopes(corners: Floats) -> Floats:
    """The gradient of w at the corners and mid-sides, from the nine freedoms: (n, 6, 2, 9).

    Along a side w is cubic, and the slope across it is linear.
    """
    slopes = np.zeros((len(corners), 6, 2, 9))
    for corner in range(3):
        slopes[:, corner, 0, 3 * corner + 2] = -1.0
        slopes[:, corner, 1, 3 * corner + 1] = 1.0
    for side, (i, j) in enumerate(_SIDES):
        chord = corners[:, j] - corners[:, i]
        per_length = chord / (chord**2).sum(axis=1, keepdims=True)
        blend = 0.5 * np.eye(2) - 0.75 * chord[:, :, None] * per_length[:, None, :]
        slopes[:, 3 + side] = blend @ (slopes[:, i] + slopes[:, j])
        slopes[:, 3 + side, :, 3 * j] += 1.5 * per_length
        slopes[:, 3 + side, :, 3 * i] -= 1.5 * per_length
    return slopes


def _shape_derivatives(at: Floats) -> Floats:
    """Of the six quadratic shape functions with respect to the area coordinates: (6, 3)."""
    derivatives = np.zeros((6, 3))
    derivatives[range(3), range(3)] = 4 * at - 1
    for side, (i, j) in enumerate(_SIDES):
        derivatives[3 + side, [i, j]] = 4 * at[j], 4 * at[i]
    return derivatives


@dataclass(frozen=True, eq=False)
class Plates:
    nodes: Ints  # (n, 3), anticlockwise.
    corners: Floats  # (n, 3, 2)
    rigidity: Floats  # E h³ / 12 (1 − ν²)
    poisson: float

    @property
    def freedoms(self) -> Ints:
        return (6 * self.nodes[:, :, None] + FREEDOMS).reshape(-1, 9)

    @cached_property
    def _curvatures(self) -> Floats:
        """At the three corners, between which they vary linearly: (n, 3, 3, 9)."""
        opposite = np.roll(self.corners, -2, axis=1) - np.roll(self.corners, -1, axis=1)
        gradients = opposite[:, :, ::-1] * [-1, 1] / (2 * signed_areas(self.corners))[:, None, None]
        slopes = _slopes(self.corners).reshape(-1, 6, 18)
        curvatures = np.empty((len(self.nodes), 3, 3, 9))
        for corner, at in enumerate(np.eye(3)):
            second = ((_shape_derivatives(at) @ gradients).transpose(0, 2, 1) @ slopes).reshape(-1, 2, 2, 9)
            curvatures[:, corner] = np.stack([second[:, 0, 0], second[:, 1, 1], second[:, 0, 1] + second[:, 1, 0]], 1)
        return curvatures

    @property
    def _elasticity(self) -> Floats:
        nu = self.poisson
        return np.array([[1, nu, 0], [nu, 1, 0], [0, 0, (1 - nu) / 2]])

    @cached_property
    def stiffness(self) -> Floats:
        """(n, 9, 9), integrated exactly at the mid-sides."""
        at_sides = (self._curvatures + np.roll(self._curvatures, -1, axis=1)) / 2
        energy = at_sides.reshape(-1, 9, 9).transpose(0, 2, 1) @ (self._elasticity @ at_sides).reshape(-1, 9, 9)
        return energy * (self.rigidity * signed_areas(self.corners) / 3)[:, None, None]

    def fixed_corner_forces(self, load: Floats) -> Floats:
        """What holds each triangle still under its whole downward load (n, cases): (n, 3, 3, cases).

        The corner moments are those of a cubic deflection. They cancel inside a plate and matter along its edges.
        """
        x, y = ((self.corners.mean(axis=1, keepdims=True) - self.corners) / 8).transpose(2, 0, 1)
        return np.stack([np.full_like(x, 1 / 3), y, -x], axis=-1)[..., None] * load[:, None, None, :]

    def moments(self, displacements: Floats) -> Floats:
        """mx, my and mxy at each corner, (n, 3, 3, cases), from the displacements (nodes, 6, cases)."""
        own = displacements[self.nodes][:, :, FREEDOMS].reshape(len(self.nodes), 1, 9, displacements.shape[-1])
        return self.rigidity[:, None, None, None] * (self._elasticity @ (self._curvatures @ own))

    def corner_forces(self, displacements: Floats) -> Floats:
        """The upward force and two moments that each node applies to the triangle: (n, 3, 3, cases)."""
        cases = displacements.shape[-1]
        own = displacements[self.nodes][:, :, FREEDOMS].reshape(len(self.nodes), 9, cases)
        return (self.stiffness @ own).reshape(len(self.nodes), 3, 3, cases)
