"""How a panel is held: which of its edges are continuous, and what part of it is a cantilever."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from ifcslab.arrays import Floats
from ifcslab.checks.slabs.moments import Field
from ifcslab.nbr.nbr6118.geometry import gamma_n
from ifcslab.structure.lines import Line
from ifcslab.structure.members import Beam
from ifcslab.structure.panels import Edge, Panel

_LEAST_OVERHANG = 0.5  # A slab that passes its last support by less is no cantilever.


def is_flat(panel: Panel) -> bool:
    return any(joint.holds_up and not any(isinstance(m, Beam) for m in joint.members) for joint in panel.columns)


@dataclass(frozen=True, eq=False)
class Conditions:
    field: Field
    thickness: float

    @cached_property
    def overhang(self) -> shapely.Geometry | None:
        """The part that is a cantilever, if any is."""
        panel = self.field.panel
        if panel.is_cantilever:
            return panel.outline
        hull = panel.supports.convex_hull
        parts = [part for part in shapely.get_parts(panel.overhang) if not part.is_empty]
        far = [
            part
            for part in parts
            if shapely.distance(shapely.points(part.exterior.coords), hull).max() > _LEAST_OVERHANG
        ]
        return shapely.union_all(far) if far else None

    @cached_property
    def gamma_n(self) -> Floats:
        """At each node: on the cantilever, and over the columns that it springs from."""
        points = shapely.points(self.field.mesh.face_xy)
        near = shapely.dwithin(self.overhang, points, _LEAST_OVERHANG) if self.overhang else np.zeros(len(points), bool)
        return np.where(near, gamma_n(self.thickness), 1.0)

    def crossing(self, direction: int) -> list[Edge]:
        """The supported edges that bars in this direction cross."""
        along = self.field.directions[direction]
        return [edge for edge in self.field.panel.edges if edge.is_support and abs(edge.outward @ along) > 0.7]

    def is_continuous(self, direction: int) -> bool:
        borders = self.field.context.borders
        for edge in self.crossing(direction):
            if not isinstance(edge.held_by, Line):
                return True
            own = next(border for border in borders[edge.held_by] if border.edge is edge)
            if any(
                b.is_left != own.is_left and min(b.s1, own.s1) > max(b.s0, own.s0) + 0.1 for b in borders[edge.held_by]
            ):
                return True
        return False
