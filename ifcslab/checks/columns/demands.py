"""What a lift's section must resist: its end moments, those at mid-height, and the envelope of minimum moments."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ifcslab.arrays import Floats
from ifcslab.checks.columns.layouts import Layout
from ifcslab.checks.columns.planes import MOMENT_ROWS, Plane, State
from ifcslab.checks.working import Working
from ifcslab.i18n import _

# Each direction takes its minimum moment in turn; the envelope covers the two together.
_MID_HEIGHT: tuple[tuple[State, State], ...] = (("raised", "acting"), ("acting", "raised"))


@dataclass(frozen=True, eq=False)
class Demands:
    """Points (Nd, Mx, My) as (combinations, points): the two ends, two at mid-height, then the minimum envelope."""

    forces: Floats  # The lift's own end forces with γn, (12, combinations).
    planes: tuple[Plane, Plane]

    def on(self, layout: Layout) -> "Demands":
        """The same demands, unless they depend on the bars."""
        x, y = (replace(plane, layout=layout) if plane.method == "secant" else plane for plane in self.planes)
        return self if (x, y) == self.planes else replace(self, planes=(x, y))

    @cached_property
    def _angles(self) -> Floats:
        return np.linspace(0, np.pi / 2, self.planes[0].section.materials.code.minimum_envelope.points_per_quadrant)

    @cached_property
    def nd(self) -> Floats:
        foot, head = self.forces[0], -self.forces[6]
        return np.column_stack([foot, head, *[foot] * (len(_MID_HEIGHT) + len(self._angles))])

    @cached_property
    def moments(self) -> tuple[Floats, Floats]:
        def of(plane: Plane, shares: Floats) -> Floats:
            ends = np.abs(self.forces[MOMENT_ROWS[plane.direction]])
            middle = [plane.total(states[plane.direction]) for states in _MID_HEIGHT]
            return np.column_stack([*ends, *middle, np.outer(plane.total("minimum"), shares)])

        return of(self.planes[0], np.cos(self._angles)), of(self.planes[1], np.sin(self._angles))

    def place(self, point: int) -> str:
        return (_("foot"), _("head"), _("mid-height"), _("mid-height"), _("envelope of minimum moments"))[min(point, 4)]

    def add_moments(self, working: Working, combination: int, point: int) -> None:
        for plane, moments, share in zip(self.planes, self.moments, ("cos", "sin"), strict=True):
            symbol, value = f"Md,{plane.name}", moments[combination, point]
            if point < 2:
                note = _("eccentricity along the {side:g} cm side", side=round(plane.h * 100, 1))
                working.given(symbol, value, "kN·m", note)
            elif point < 4:
                plane.add_total(working, _MID_HEIGHT[point - 2][plane.direction], combination)
                working.derive(symbol, f"{{Md,tot,{plane.name}}}", value, "kN·m")
            else:
                plane.add_total(working, "minimum", combination)
                formula = f"{{Md,tot,{plane.name}}} · {share}({np.degrees(self._angles[point - 4]):.4g}°)"
                working.derive(symbol, formula, value, "kN·m", _("on the ellipse of minimum moments"))
