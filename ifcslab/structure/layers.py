"""Solids as piles of level layers, and how much of one pile others hide."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely
from shapely import Geometry
from shapely.errors import GEOSException

from ifcslab.arrays import Values
from ifcslab.structure.plan import mended

_SAME_LEVEL = 1e-4
_GRID = 1e-6


@dataclass(frozen=True)
class Layer:
    z0: float
    z1: float
    plan: Geometry

    @property
    def height(self) -> float:
        return self.z1 - self.z0


class Pile:
    """The layers of any number of solids."""

    def __init__(self, layers: Sequence[Layer]) -> None:
        self._low, self._high = np.array([(layer.z0, layer.z1) for layer in layers]).reshape(-1, 2).T
        self._plans = np.array([layer.plan for layer in layers], dtype=object)

    def _meeting(self, shape: Geometry, z0: float, z1: float) -> Values:
        near = np.flatnonzero((self._low < z1) & (self._high > z0))
        return near[shapely.intersects(shape, self._plans[near])] if len(near) else near

    def _left_of(self, shape: Geometry, which: Values) -> Geometry:
        for plan in self._plans[which]:
            try:
                shape = shape.difference(plan)
            except GEOSException:  # The slivers between the layers of a slope are thinner than rounding.
                shape = shapely.difference(*shapely.set_precision([mended(shape), plan], _GRID))
        return shape

    def exposed_at(self, shape: Geometry, z: float) -> Geometry:
        """What the layers at this level leave of a shape."""
        return self._left_of(shape, self._meeting(shape, z, z))

    def exposed(self, layer: Layer, size: Callable[[Geometry], float]) -> float:
        """The `size` of what is left of a layer's plan, times the height over which that is left."""
        near = self._meeting(layer.plan, layer.z0 + _SAME_LEVEL, layer.z1 - _SAME_LEVEL)
        low, high = self._low[near], self._high[near]
        levels = [layer.z0]
        for z in sorted({*low.tolist(), *high.tolist()}):
            levels += [z] * (levels[-1] + _SAME_LEVEL < z < layer.z1 - _SAME_LEVEL)
        return sum(
            float(size(self._left_of(layer.plan, near[(2 * low < z0 + z1) & (2 * high > z0 + z1)]))) * (z1 - z0)
            for z0, z1 in pairwise([*levels, layer.z1])
        )

    def hidden_volume(self, layers: Sequence[Layer]) -> float:
        return sum(layer.plan.area * layer.height - self.exposed(layer, shapely.area) for layer in layers)
