"""What a lift's section must resist: its end moments, the minimum moments and local second-order effects."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ifcslab.arrays import Floats, Values
from ifcslab.checks.columns.layouts import Section
from ifcslab.checks.context import Context
from ifcslab.checks.working import Working
from ifcslab.i18n import _
from ifcslab.nbr.nbr6118 import columns
from ifcslab.nbr.nbr6118.geometry import gamma_n
from ifcslab.structure.bracing import Unbraced
from ifcslab.structure.stacks import Lift

_MOMENT_ROWS = ((5, 11), (4, 10))  # Of a bar's end forces, for an eccentricity along x and along y.


def end_forces(context: Context, lifts: tuple[Lift, ...]) -> Floats:
    """(lifts, 12, combinations), at the ultimate state."""
    response = context.response
    return (
        response.ultimate.bar_forces[[response.model.lifts[lift] for lift in lifts]] @ response.cases.ultimate.factors
    )


@dataclass(frozen=True, eq=False)
class Plane:
    """One plane of bending. The arrays have a value for each combination, with γn in it."""

    context: Context
    section: Section
    direction: int
    unbraced: Unbraced
    nd: Floats

    @property
    def name(self) -> str:
        return "xy"[self.direction]

    @property
    def h(self) -> float:
        return self.section.sides[self.direction]

    @cached_property
    def le(self) -> float:
        length = self.unbraced.length
        return (
            2 * length
            if self.unbraced.is_cantilever
            else float(columns.effective_length(self.unbraced.clear, length, self.h))
        )

    @property
    def slenderness(self) -> float:
        return self.le / self.section.radius_of_gyration(self.direction)

    @property
    def is_beyond_approximation(self) -> bool:
        return self.slenderness > self.section.materials.code.slenderness.approximate_limit

    @property
    def uses_stiffness(self) -> bool:
        return self.context.settings.second_order == "stiffness" and not self.section.is_round

    @cached_property
    def minimum(self) -> Floats:
        return columns.minimum_moment(self.nd, self.h)

    @cached_property
    def _first_order(self) -> tuple[Floats, Floats]:
        """|M1d,A| and αb."""
        forces, (bottom, top) = end_forces(self.context, self.unbraced.lifts), _MOMENT_ROWS[self.direction]
        ends = np.concatenate([forces[:, bottom], -forces[:, top]]) * gamma_n(self.section.least_side)
        ordered = np.take_along_axis(ends, np.argsort(-np.abs(ends), axis=0), axis=0)
        larger, alpha = np.abs(ordered[0]), columns.alpha_b(ordered[0], ordered[1], self.minimum)
        if self.unbraced.is_cantilever and not self.section.materials.code.slenderness.cantilever_alpha_b_is_one:
            alpha = columns.cantilever_alpha_b(ordered[0], (ordered[0] + ordered[1]) / 2, self.minimum)
        elif self.unbraced.is_cantilever:
            alpha = np.ones_like(alpha)
        return larger, alpha if len(ends) == 2 else np.ones_like(alpha)

    def _is_slender(self, m1: Values, alpha: Values) -> Values:
        """Past the approximate methods only first order is added up, which can fail the column but not pass it."""
        limit = columns.limit_slenderness(m1, self.nd, self.h, alpha)
        return (self.slenderness > limit) & (self.nd > 0) & (not self.is_beyond_approximation)

    def _total(self, m1: Values, alpha: Values) -> Floats:
        nd = np.maximum(self.nd, 0.0)
        if self.uses_stiffness:
            total = columns.total_by_stiffness(m1, alpha, nd, self.le, self.h)
        else:
            nu = columns.relative_force(nd, self.section.area, self.section.materials)
            total = columns.total_by_curvature(m1, alpha, nd, self.le, self.h, nu)
        return np.where(self._is_slender(m1, alpha), total, m1)

    @cached_property
    def states(self) -> dict[str, tuple[Floats, Floats]]:
        """M1d,A and αb: as they act, raised to the minimum, and of the minimum alone."""
        acting, alpha = self._first_order
        return {
            "acting": (acting, alpha),
            "raised": (np.maximum(acting, self.minimum), alpha),
            "minimum": (self.minimum, np.ones_like(alpha)),
        }

    def total(self, state: str) -> Floats:
        return self._total(*self.states[state])

    def add_length(self, working: Working) -> None:
        x = self.name
        working.given(f"h{x}", self.h, "cm").given(f"l{x}", self.unbraced.length, "cm")
        if self.unbraced.is_cantilever:
            working.derive(f"le,{x}", f"2 · {{l{x}}}", self.le, "cm", _("nothing holds its top this way"))
        else:
            working.given(f"l0,{x}", self.unbraced.clear, "cm")
            working.derive(f"le,{x}", f"min({{l0,{x}}} + {{h{x}}}; {{l{x}}})", self.le, "cm")
        working.derive(
            f"λ{x}", f"{'4' if self.section.is_round else '√(12)'} · {{le,{x}}} / {{h{x}}}", self.slenderness
        )

    def add_total(self, working: Working, state: str, combination: int) -> None:
        x, (m1, alpha) = self.name, self.states[state]
        h, le, first, ab, total = f"{{h{x}}}", f"{{le,{x}}}", f"{{M1d,{x}}}", f"{{αb,{x}}}", f"Md,tot,{x}"
        working.given(f"h{x}", self.h, "cm").given(f"le,{x}", self.le, "cm").given(f"λ{x}", self.slenderness)
        if m1[combination] == self.minimum[combination]:
            working.derive(
                f"M1d,{x}",
                f"max({{Nd}}; 0) · (1.5 + 0.03 · {h}) / 100",
                m1[combination],
                "kN·m",
                _("the minimum moment"),
            )
        else:
            working.given(f"M1d,{x}", m1[combination], "kN·m", _("the larger end moment"))
        working.given(f"αb,{x}", alpha[combination])
        limit = columns.limit_slenderness(m1, self.nd, self.h, alpha)[combination]
        if self.nd[combination] > 0:
            working.derive(f"λ1,{x}", f"min(max((25 + 1250 · {first} / ({{Nd}} · {h})) / {ab}; 35); 90)", limit)
        value = self.total(state)[combination]
        if not self._is_slender(m1, alpha)[combination]:
            working.derive(total, first, value, "kN·m", _("first order only"))
        elif self.uses_stiffness:
            nd = self.nd[combination]
            b = self.h**2 * nd - nd * self.le**2 / 320 - 5 * self.h * (alpha * m1)[combination]
            working.derive(
                f"B{x}", f"({h}^2 · {{Nd}} − {{Nd}} · {le}^2 / 320) / 10000 − {h} · {ab} · {first} / 20", b, "kN·m²"
            )
            root = f"(√({{B{x}}}^2 + 20 · ({h} / 100)^3 · {{Nd}} · {ab} · {first}) − {{B{x}}}) / ({h} / 10)"
            working.derive(total, f"max({root}; {first})", value, "kN·m", _("approximate stiffness"))
        else:
            curvature = f"{ab} · {first} + {{Nd}} · {le}^2 / 10 · 0.005 / ({h} · max({{ν}} + 0.5; 1)) / 100"
            working.derive(total, f"max({curvature}; {first})", value, "kN·m", _("approximate curvature"))


@dataclass(frozen=True, eq=False)
class Demands:
    """Points (Nd, Mx, My) as (combinations, points): the two ends, two at mid-height, then the minimum envelope."""

    nd: Floats
    mx: Floats
    my: Floats
    planes: tuple[Plane, Plane]
    angles: Floats  # Of the points of the envelope.

    _MID_HEIGHT = (("raised", "acting"), ("acting", "raised"))

    @classmethod
    def of(cls, context: Context, section: Section, lift: Lift, unbraced: tuple[Unbraced, Unbraced]) -> "Demands":
        forces = end_forces(context, (lift,))[0] * gamma_n(section.least_side)
        foot, head = forces[0], -forces[6]
        x, y = (Plane(context, section, direction, unbraced[direction], foot) for direction in (0, 1))
        angles = np.linspace(0, np.pi / 2, section.materials.code.minimum_envelope.points_per_quadrant)

        def moments(plane: Plane, shares: Floats) -> Floats:
            # Each direction takes its minimum in turn; the envelope covers the two together.
            middle = [plane.total(states[plane.direction]) for states in cls._MID_HEIGHT]
            ends = np.abs(forces[list(_MOMENT_ROWS[plane.direction])])
            return np.column_stack([*ends, *middle, np.outer(plane.total("minimum"), shares)])

        nd = np.column_stack([foot, head, *[foot] * (2 + len(angles))])
        return cls(nd, moments(x, np.cos(angles)), moments(y, np.sin(angles)), (x, y), angles)

    def place(self, point: int) -> str:
        return (_("foot"), _("head"), _("mid-height"), _("mid-height"), _("minimum moments"))[min(point, 4)]

    def add_moments(self, working: Working, combination: int, point: int) -> None:
        for plane, moments, share in zip(self.planes, (self.mx, self.my), ("cos", "sin"), strict=True):
            symbol, value = f"Md,{plane.name}", moments[combination, point]
            if point < 2:
                note = _("eccentricity along the {side:g} cm side", side=round(plane.h * 100, 1))
                working.given(symbol, value, "kN·m", note)
            elif point < 4:
                plane.add_total(working, self._MID_HEIGHT[point - 2][plane.direction], combination)
                working.derive(symbol, f"{{Md,tot,{plane.name}}}", value, "kN·m")
            else:
                plane.add_total(working, "minimum", combination)
                formula = f"{{Md,tot,{plane.name}}} · {share}({np.degrees(self.angles[point - 4]):.4g}°)"
                working.derive(symbol, formula, value, "kN·m", _("on the ellipse of minimum moments"))
