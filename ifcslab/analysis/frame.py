"""The 3D Euler-Bernoulli frame element, for all bars at once."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ifcslab.arrays import Floats, Ints

_BENDING = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]], dtype=float)
_STRETCHING = np.array([[1.0, -1.0], [-1.0, 1.0]])


@dataclass(frozen=True, eq=False)
class Bars:
    """Local x runs from the first node to the second; local z is x × y."""

    nodes: Ints  # (n, 2)
    chords: Floats  # (n, 3)
    y_axes: Floats  # (n, 3)
    ea: Floats
    eiy: Floats
    eiz: Floats
    gj: Floats

    @property
    def freedoms(self) -> Ints:
        return (6 * self.nodes[:, :, None] + np.arange(6)).reshape(-1, 12)

    @cached_property
    def lengths(self) -> Floats:
        return np.linalg.norm(self.chords, axis=1)

    @cached_property
    def rotation(self) -> Floats:
        """From global to local freedoms: (n, 12, 12)."""
        x = self.chords / self.lengths[:, None]
        axes = np.stack([x, self.y_axes, np.cross(x, self.y_axes)], axis=1)
        rotation = np.zeros((len(x), 12, 12))
        for block in range(0, 12, 3):
            rotation[:, block : block + 3, block : block + 3] = axes
        return rotation

    @cached_property
    def local_stiffness(self) -> Floats:
        length = self.lengths
        stiffness = np.zeros((len(length), 12, 12))

        def add(freedoms: list[int], block: Floats) -> None:
            stiffness[:, np.array(freedoms)[:, None], freedoms] = block

        add([0, 6], (self.ea / length)[:, None, None] * _STRETCHING)
        add([3, 9], (self.gj / length)[:, None, None] * _STRETCHING)
        for freedoms, rigidity, sign in (([1, 5, 7, 11], self.eiz, 1), ([2, 4, 8, 10], self.eiy, -1)):
            scale = np.where([False, True, False, True], sign * length[:, None], 1.0)
            add(freedoms, (rigidity / length**3)[:, None, None] * _BENDING * scale[:, :, None] * scale[:, None, :])
        return stiffness

    @property
    def stiffness(self) -> Floats:
        return self.rotation.transpose(0, 2, 1) @ self.local_stiffness @ self.rotation

    def fixed_end_forces(self, weight: Floats) -> Floats:
        """Local forces on bars held at both ends, (n, 12, cases), under a downward load per length (n, cases)."""
        up, length = self.rotation[:, :3, 2], self.lengths[:, None]
        force = up * length / 2
        moment = np.cross([1.0, 0.0, 0.0], up) * length**2 / 12
        return np.concatenate([force, moment, force, -moment], axis=1)[:, :, None] * weight[:, None, :]

    def end_forces(self, displacements: Floats, weight: Floats) -> Floats:
        """What the nodes apply to each bar, in local axes: (n, 12, cases)."""
        own = displacements[self.nodes].reshape(len(self.nodes), 12, displacements.shape[-1])
        return self.local_stiffness @ (self.rotation @ own) + self.fixed_end_forces(weight)


def torsion_constant(b: float, h: float) -> float:
    """Of a solid rectangle, by Saint-Venant's approximation."""
    short, long = sorted((b, h))
    return long * short**3 * (1 / 3 - 0.21 * short / long * (1 - (short / long) ** 4 / 12))
