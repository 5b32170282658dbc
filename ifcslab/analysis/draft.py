"""A system while its nodes and elements are being added."""

from dataclasses import dataclass, field

import numpy as np

from ifcslab.analysis.frame import Bars
from ifcslab.analysis.plate import Plates
from ifcslab.analysis.system import RIGID, System
from ifcslab.arrays import Floats, Ints, Values
from ifcslab.structure.groups import group_labels

# A pinned support keeps a trace of rotational stiffness, so that a lone beam on two of them cannot spin.
_SPRINGS = {"fixed": [RIGID] * 6, "pinned": [RIGID] * 3 + [0.01] * 3}
_IN_PLANE_TRACE = [1e-3, 1e-3, 0, 0, 0, 1e-3]  # A plate has no stiffness in its plane.


@dataclass
class Draft:
    node_count: int = 0
    bar_count: int = 0
    plate_count: int = 0
    _xyz: list[Floats] = field(default_factory=lambda: [np.zeros((0, 3))])
    _bar_nodes: list[Ints] = field(default_factory=lambda: [np.zeros((0, 2), dtype=int)])
    _bar_data: list[Floats] = field(default_factory=lambda: [np.zeros((0, 6))])
    _triangles: list[Ints] = field(default_factory=lambda: [np.zeros((0, 3), dtype=int)])
    _rigidities: list[Floats] = field(default_factory=lambda: [np.zeros(0)])
    _links: list[Ints] = field(default_factory=lambda: [np.zeros((0, 2), dtype=int)])
    _hinges: list[tuple[int, Floats]] = field(default_factory=list)
    _inclined: list[tuple[slice, float]] = field(default_factory=list)
    _supports: dict[int, str] = field(default_factory=dict)

    def add_nodes(self, xy: Floats, z: Values) -> Ints:
        xyz = np.empty((xy.size // 2, 3))
        xyz[:, :2], xyz[:, 2] = xy, z
        self._xyz.append(xyz)
        self.node_count += len(xyz)
        return np.arange(self.node_count - len(xyz), self.node_count)

    def add_bars(self, nodes: Ints, y_axis: Floats, rigidities: Values) -> Ints:
        """`rigidities` are EA, EIy, EIz and GJ, for all the bars or for each."""
        data = np.empty((len(nodes), 6))
        data[:, :2], data[:, 2:] = y_axis, rigidities
        self._bar_nodes.append(nodes)
        self._bar_data.append(data)
        self.bar_count += len(nodes)
        return np.arange(self.bar_count - len(nodes), self.bar_count)

    def add_plates(self, triangles: Ints, rigidity: Floats) -> slice:
        self._triangles.append(triangles)
        self._rigidities.append(rigidity)
        self.plate_count += len(triangles)
        return slice(self.plate_count - len(triangles), self.plate_count)

    def incline(self, plates: slice, cosine: float) -> None:
        """These plates stand for a slope by its plan. They are no diaphragm, and sag as the longer slope would."""
        self._inclined.append((plates, cosine))

    def link(self, nodes: Values, to: Values) -> None:
        self._links.append(np.column_stack(np.broadcast_arrays(nodes, to)).astype(int))

    def hinge(self, nodes: Ints, axis: Floats) -> None:
        self._hinges += [(node, axis) for node in nodes.tolist()]

    def support(self, node: int, kind: str) -> None:
        self._supports[node] = kind

    def finish(self, poisson: float) -> tuple[System, Ints]:
        """The system, and the nodes that reach no support. Those are fixed, so that the rest can be solved."""
        xyz, ends, data = np.concatenate(self._xyz), np.concatenate(self._bar_nodes), np.concatenate(self._bar_data)
        triangles, links = np.concatenate(self._triangles), np.concatenate(self._links)
        block = group_labels(len(xyz), np.concatenate([ends, links, triangles[:, :2], triangles[:, 1:]]))
        adrift = np.flatnonzero(~np.isin(block, block[list(self._supports)]))
        springs = np.zeros((len(xyz), 6))
        rigidities, is_level = np.concatenate(self._rigidities), np.ones(len(triangles), dtype=bool)
        for own, cosine in self._inclined:
            rigidities[own] *= cosine
            is_level[own] = False
        springs[np.unique(triangles[~is_level])] = _IN_PLANE_TRACE
        springs[adrift] = RIGID
        for node, kind in self._supports.items():
            springs[node] = _SPRINGS[kind]
        y_axes = np.column_stack([data[:, :2], np.zeros(len(data))])
        bars = Bars(ends, xyz[ends[:, 1]] - xyz[ends[:, 0]], y_axes, *data[:, 2:].T)
        plates = Plates(triangles, xyz[triangles][..., :2], rigidities, poisson)
        hinges = np.array([node for node, _axis in self._hinges], dtype=int)
        axes = np.reshape([axis for _node, axis in self._hinges], (-1, 2))
        return System(xyz, bars, plates, links, hinges, axes, springs, triangles[is_level]), adrift
