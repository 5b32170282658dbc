"""The deflection check that beams and slabs share: the elastic figure, scaled for cracking and creep."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ifcslab.arrays import Values
from ifcslab.checks.findings import Outcome
from ifcslab.checks.working import Working
from ifcslab.i18n import _
from ifcslab.nbr.nbr6118 import deflection
from ifcslab.nbr.nbr6118.flexure import Tee
from ifcslab.nbr.nbr6118.materials import Materials


@dataclass(frozen=True)
class Reinforced:
    """A section with its bars, or with an array of candidates for them."""

    shape: Tee
    materials: Materials
    steel: Values
    d: Values
    compression: Values = 0.0
    d_prime: Values = 0.0

    @cached_property
    def cracking_moment(self) -> Values:
        return deflection.cracking_moment(self.shape, self.materials)

    @cached_property
    def cracked(self) -> tuple[Values, Values]:
        alpha_e = self.materials.es / self.materials.ecs
        return deflection.cracked_section(self.shape, self.steel, self.d, alpha_e, self.compression, self.d_prime)

    def inertia(self, moment: float) -> Values:
        return deflection.equivalent_inertia(self.cracking_moment, moment, self.shape.inertia, self.cracked[1])


@dataclass(frozen=True)
class Sag:
    """An elastic deflection from the member's supports, and what is needed to judge it."""

    id: str
    elastic: float
    modelled_inertia: float
    span: float  # Twice the length of a cantilever.
    moment: float
    load_age_months: float | None  # None for live load, which does not creep.
    is_cantilever: bool
    hogging_share: float = 0.0  # Of the span; it has the stiffness `hogging_inertia`.
    hogging_inertia: float = 0.0

    def limit(self, materials: Materials) -> float:
        table = materials.code.deflection
        return self.span / (table.live_divisor if self.load_age_months is None else table.total_divisor)

    def inertia(self, section: Reinforced) -> Values:
        """Cracking over the supports softens a span; stiffness there is never counted in its favour."""
        own = section.inertia(self.moment)
        return np.minimum(own, (1 - self.hogging_share) * own + self.hogging_share * self.hogging_inertia)

    def creep(self, section: Reinforced) -> Values:
        if self.load_age_months is None:
            return 0.0
        return deflection.creep_factor(self.load_age_months, section.compression / (section.shape.bf * section.d))

    def total(self, section: Reinforced) -> Values:
        return self.elastic * self.modelled_inertia / self.inertia(section) * (1 + self.creep(section))

    def ratio(self, section: Reinforced) -> Values:
        return self.total(section) / self.limit(section.materials)

    def _stiffness_working(self, section: Reinforced) -> Working:
        shape, materials = section.shape, section.materials
        x, cracked = section.cracked
        combination = _("permanent and live load") if self.load_age_months is None else _("quasi-permanent")
        working = (
            Working()
            .given("Ma", self.moment, "kN·m", combination)
            .given("fctm", materials.fctm, "kN/cm²")
            .given("Ic", shape.inertia, "cm⁴", _("T section") if shape.overhangs else None)
            .given("yt", shape.yt, "cm")
            .derive(
                "Mr",
                f"{deflection.shape_factor(shape)} · {{fctm}} · {{Ic}} / {{yt}} / 100",
                section.cracking_moment,
                "kN·m",
            )
        )
        if self.moment <= section.cracking_moment:
            return working.derive("Ieq", "{Ic}", shape.inertia, "cm⁴", _("not cracked"))
        note = _("As = {steel:.2f} cm², x = {x:.2f} cm", steel=float(section.steel) * 1e4, x=float(x) * 100)
        return working.given("I,II", cracked, "cm⁴", note).derive(
            "Ieq",
            "min(({Mr} / {Ma})^3 · {Ic} + (1 − ({Mr} / {Ma})^3) · {I,II}; {Ic})",
            section.inertia(self.moment),
            "cm⁴",
        )

    def outcome(self, section: Reinforced, location: str, note: str | None = None) -> Outcome:
        materials, working, inertia = section.materials, self._stiffness_working(section), "{Ieq}"
        if self.inertia(section) < section.inertia(self.moment) * 0.9999:
            inertia = "{Im}"
            working.given("β", self.hogging_share, note=_("share of the span that hogs"))
            working.given("Ieq,sup", self.hogging_inertia, "cm⁴", _("over the supports"))
            working.derive("Im", "(1 − {β}) · {Ieq} + {β} · {Ieq,sup}", self.inertia(section), "cm⁴")
        working.given("I0", self.modelled_inertia, "cm⁴", _("in the analysis"))
        working.given(
            "a0", self.elastic, "mm", _("elastic, from the supports, Ecs = {ecs:.0f} MPa", ecs=materials.ecs / 1e3)
        )
        total, limit, formula = float(self.total(section)), self.limit(materials), f"{{a0}} · {{I0}} / {inertia}"
        if self.load_age_months is not None:
            working.given("ξ(t0)", deflection.time_function(self.load_age_months))
            working.given("ρ'", section.compression / (section.shape.bf * section.d), "%")
            working.derive("αf", "(2 − {ξ(t0)}) / (1 + 50 · {ρ'} / 100)", self.creep(section))
            formula += " · (1 + {αf})"
        working.derive("a", formula, total, "mm")
        working.given("l", self.span, "mm", _("twice the cantilever") if self.is_cantilever else None)
        working.derive("a,lim", f"{{l}} / {self.span / limit:g}", limit, "mm")
        camber = self.span / materials.code.deflection.camber_divisor
        if total > limit and self.load_age_months is not None:
            note = _(
                "It needs a camber of {needed:.1f} mm, and {allowed:.1f} mm is allowed; none is assumed.",
                needed=(total - limit) * 1000,
                allowed=camber * 1000,
            )
        return Outcome(self.id, location, total, limit, "mm", working, note)
