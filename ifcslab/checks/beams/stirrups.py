"""Shear (model I) and torsion of a beam, and the stirrups for both."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ifcslab.arrays import Floats
from ifcslab.checks.bars import STEEL_KG_M3, bar_area, spaced, whole_cm
from ifcslab.checks.beams.diagrams import Peak
from ifcslab.checks.beams.segments import Segment
from ifcslab.checks.findings import Outcome
from ifcslab.checks.working import Working
from ifcslab.i18n import _
from ifcslab.nbr.nbr6118 import shear, torsion

# Of TRd2. Less is what the trace of torsional stiffness in the analysis attracts, and equilibrium does not need it.
_NEGLIGIBLE_TORSION = 0.05
_CORNER_BAR = 0.0125  # Assumed for the equivalent tube, before the bars are known.
_CLOSEST_LEGS = 0.08


@dataclass(frozen=True)
class Twist:
    tube: torsion.Tube
    strength: float
    longitudinal: float


def twist_of(segment: Segment, stirrup: float) -> Twist | None:
    """None where torsion is negligible. The section must have room for bars."""
    corner = min(segment.cover + stirrup + _CORNER_BAR / 2, 0.45 * min(segment.width, segment.height))
    tube = torsion.tube(segment.width, segment.height, corner)
    strength, largest = torsion.trd2(tube, segment.materials), float(segment.diagrams.shears[1].max())
    if largest <= _NEGLIGIBLE_TORSION * strength:
        return None
    least = torsion.minimum_longitudinal_steel(tube, segment.materials)
    return Twist(tube, strength, max(torsion.longitudinal_steel(largest, tube, segment.materials), least))


@dataclass(frozen=True, eq=False)
class Stirrups:
    segment: Segment
    d: float
    diameter: float
    twist: Twist | None
    extra_legs: int = 0

    @cached_property
    def _crushing(self) -> float:
        return shear.vrd2(self.segment.width, self.d, self.segment.materials)

    @cached_property
    def _concrete(self) -> float:
        """Nothing is counted on where a pull would crack the whole section."""
        segment = self.segment
        is_tie = segment.diagrams.axial[1] > 0.5 * segment.materials.fctd * segment.width * segment.height
        return 0.0 if is_tie else shear.vc0(segment.width, self.d, segment.materials)

    @cached_property
    def peak(self) -> Peak:
        return Peak.of(self.segment.diagrams.shears[0], self.segment.context.response.cases.ultimate)

    @cached_property
    def legs(self) -> int:
        apart = shear.leg_spacing_max(self.peak.value, self._crushing, self.d)
        across = self.segment.width - 2 * self.segment.cover - self.diameter
        return max(2, math.ceil(across / apart) + 1) + self.extra_legs

    @property
    def has_room_for_a_leg(self) -> bool:
        return (self.segment.width - 2 * self.segment.cover) / self.legs >= _CLOSEST_LEGS

    @cached_property
    def _parts(self) -> tuple[Floats, Floats]:
        """Asw/s for shear, and A90/s for torsion, as (stations, combinations)."""
        shears, torsions, _stations = self.segment.diagrams.shears
        for_torsion = (
            torsion.stirrup_leg(torsions, self.twist.tube, self.segment.materials) if self.twist else 0 * torsions
        )
        return shear.stirrups_for(shears, self._concrete, self.d, self.segment.materials), for_torsion

    @cached_property
    def required(self) -> Floats:
        """Asw/s at each station. Torsion loads only the outer legs, and all legs are alike."""
        for_shear, for_torsion = self._parts
        least = shear.minimum_stirrups(self.segment.width, self.segment.materials)
        return np.maximum((for_shear + self.legs * for_torsion).max(axis=1), least)

    @cached_property
    def _wanted_spacings(self) -> Floats:
        widest = shear.stirrup_spacing_max(self.segment.diagrams.shears[0].max(axis=1), self._crushing, self.d)
        return whole_cm(np.minimum(self.legs * bar_area(self.diameter) / self.required, widest))

    @cached_property
    def _closest(self) -> float:
        """The closest that can be built, unless the standard itself asks for less."""
        widest = whole_cm(shear.stirrup_spacing_max(self.peak.value, self._crushing, self.d))
        return max(min(self.segment.context.rules.practice.bars.spacing_min, float(widest)), 0.01)

    @property
    def are_enough(self) -> bool:
        return bool(self._wanted_spacings.min() >= self._closest - 1e-9)

    @cached_property
    def spacings(self) -> Floats:
        return np.maximum(self._wanted_spacings, self._closest)

    @property
    def mass(self) -> float:
        segment = self.segment
        one = 2 * (segment.width - 2 * segment.cover) + self.legs * (segment.height - 2 * segment.cover + 0.05)
        return float(segment.length * np.mean(1 / self.spacings) * one * bar_area(self.diameter) * STEEL_KG_M3)

    def __str__(self) -> str:
        closest, widest = self.spacings.min(), self.spacings.max()
        text = spaced(self.diameter, closest)
        if self.legs > 2:
            text = _("{bars} with {legs} legs", bars=text, legs=self.legs)
        if widest > closest + 0.02:
            text = _("{bars} (c/{widest} where shear is least)", bars=text, widest=round(widest * 100))
        return _("{bars}, closed for torsion", bars=text) if self.twist else text

    def _place(self, station: int, location: str) -> str:
        start, end = self.segment.span.clear
        distance = float(np.clip(self.segment.diagrams.shears[2][station], start, end) - start)
        if station in (0, len(self.required) - 1) and self.segment.span.is_cantilever:
            is_root = (station == 0) == bool(self.segment.span.supports[0])
            return _("{span}, face of the support", span=location) if is_root else _("{span}, tip", span=location)
        if station in (0, len(self.required) - 1):
            return (
                _("{span}, face of the first support", span=location)
                if 2 * distance < end - start
                else _("{span}, face of the second support", span=location)
            )
        return _("{span}, {distance:.2f} m from the start", span=location, distance=distance)

    def _strut_working(self, force: float, combination: str) -> Working:
        materials = self.segment.materials
        return (
            Working()
            .given("VSd", force, "kN", combination)
            .given("bw", self.segment.width, "cm")
            .given("d", self.d, "cm")
            .given("αv2", materials.alpha_v2, note="1 − fck/250")
            .given("fcd", materials.fcd, "kN/cm²")
            .derive("VRd2", "0.27 · {αv2} · {fcd} · {bw} · {d}", self._crushing, "kN")
        )

    def _required_working(self, station: int, combination: int) -> Working:
        segment, (for_shear, for_torsion) = self.segment, self._parts
        materials, (shears, torsions, _stations) = segment.materials, segment.diagrams.shears
        name = segment.context.response.cases.ultimate.names[combination]
        working = Working().given("VSd", shears[station, combination], "kN", name)
        working.given("bw", segment.width, "cm").given("d", self.d, "cm").given("fctd", materials.fctd, "kN/cm²")
        if self._concrete:
            working.derive("Vc", "0.6 · {fctd} · {bw} · {d}", self._concrete, "kN")
        else:
            working.given("Vc", 0.0, "kN", _("the section is in tension"))
        working.given("fywd", materials.fywd, "kN/cm²")
        formula, needed = "100 · max({VSd} − {Vc}; 0) / (0.9 · {d} · {fywd})", "{Asw,V}"
        working.derive("Asw,V", formula, for_shear[station, combination], "cm²/m")
        if self.twist:
            working.given("TSd", torsions[station, combination], "kN·m").given("Ae", self.twist.tube.ae, "cm²")
            working.derive("A90", "10000 · {TSd} / (2 · {Ae} · {fywd})", for_torsion[station, combination], "cm²/m")
            needed += f" + {self.legs} · {{A90}}"
        least = shear.minimum_stirrups(segment.width, materials)
        working.given("fctm", materials.fctm, "kN/cm²").given("fywk", materials.fyk, "kN/cm²")
        working.derive("Asw,min", "100 · 0.2 · {fctm} / {fywk} · {bw}", least, "cm²/m")
        return working.derive("Asw,nec", f"max({needed}; {{Asw,min}})", self.required[station], "cm²/m")

    def _steel(self, location: str) -> Outcome:
        """As forces where it can be, so that the least stirrups of a lightly loaded beam do not read as fully used."""
        shears, (for_shear, for_torsion) = self.segment.diagrams.shears[0], self._parts
        usage = for_shear + self.legs * for_torsion + 1e-12 * shears
        station, combination = (int(index) for index in np.unravel_index(usage.argmax(), usage.shape))
        working, place = self._required_working(station, combination), self._place(station, location)
        provided = self.legs * bar_area(self.diameter) / self.spacings.min()
        working.given("s,max", shear.stirrup_spacing_max(self.peak.value, self._crushing, self.d), "cm")
        working.given("Asw", provided, "cm²/m", str(self))
        if self.twist or provided < shear.minimum_stirrups(self.segment.width, self.segment.materials):
            return Outcome("beam.shear.stirrups", place, self.required[station], provided, "cm²/m", working)
        resistance = self._concrete + shear.vsw(provided, self.d, self.segment.materials)
        working.derive("VRd3", "{Vc} + {Asw} / 100 · 0.9 · {d} · {fywd}", resistance, "kN")
        return Outcome("beam.shear.stirrups", place, shears[station, combination], resistance, "kN", working)

    def _torsion(self, twist: Twist, location: str) -> Outcome:
        shears, torsions, _stations = self.segment.diagrams.shears
        usage = shears / self._crushing + torsions / twist.strength
        station, combination = np.unravel_index(usage.argmax(), usage.shape)
        working = self._strut_working(
            shears[station, combination], self.segment.context.response.cases.ultimate.names[combination]
        )
        working.given("TSd", torsions[station, combination], "kN·m").given("Ae", twist.tube.ae, "cm²").given(
            "he", twist.tube.he, "cm"
        )
        working.derive("TRd2", "0.5 · {αv2} · {fcd} · {Ae} · {he} / 100", twist.strength, "kN·m")
        working.derive("η", "{VSd} / {VRd2} + {TSd} / {TRd2}", usage.max())
        working.given("Asl", twist.longitudinal, "cm²", _("shared by the top and bottom bars"))
        return Outcome("beam.torsion", self._place(int(station), location), usage.max(), 1.0, "", working)

    def outcomes(self, location: str) -> list[Outcome]:
        place = self._place(int(self.segment.diagrams.shears[0].max(axis=1).argmax()), location)
        working = self._strut_working(self.peak.value, self.peak.combination)
        found = [
            Outcome("beam.shear.strut", place, self.peak.value, self._crushing, "kN", working),
            self._steel(location),
        ]
        return [*found, self._torsion(self.twist, location)] if self.twist else found
