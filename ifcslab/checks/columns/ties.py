"""Shear in a column, and the ties that it asks for."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ifcslab.arrays import Floats
from ifcslab.checks.bars import bar_area, in_metres, spaced, whole_cm
from ifcslab.checks.columns.layouts import Section
from ifcslab.checks.findings import Outcome
from ifcslab.checks.working import Working
from ifcslab.nbr.nbr6118 import shear

_BAR_FOR_SHEAR = 0.020  # Assumed for d, since the ties are chosen before the bars.


@dataclass(frozen=True)
class Shear:
    """In one plane, on two legs of the ties. Compression is not counted in its favour."""

    section: Section
    force: float
    bw: float
    d: float
    vc: float
    tie: float

    @cached_property
    def _spacings(self) -> tuple[float, float]:
        """The one that the force asks for, and the closest that can be built unless the standard asks for less."""
        materials, closest = self.section.materials, self.section.rules.practice.bars.spacing_min
        needed = shear.stirrups_for(self.force, self.vc, self.d, materials)
        if not needed:
            return math.inf, closest
        needed = max(needed, shear.minimum_stirrups(self.bw, materials))
        widest = float(whole_cm(shear.stirrup_spacing_max(self.force, shear.vrd2(self.bw, self.d, materials), self.d)))
        return min(float(whole_cm(2 * bar_area(self.tie) / needed)), widest), max(min(closest, widest), 0.01)

    @property
    def spacing(self) -> float:
        return max(self._spacings)

    @property
    def is_met(self) -> bool:
        wanted, closest = self._spacings
        return wanted >= closest - 1e-9

    def outcome(self, tie: float, spacing: float, location: str) -> Outcome:
        materials, steel = self.section.materials, 2 * bar_area(tie) / spacing
        crushing, by_ties = shear.vrd2(self.bw, self.d, materials), shear.vsw(steel, self.d, materials)
        working = Working().given("VSd", self.force, "kN").given("bw", self.bw, "cm").given("d", self.d, "cm")
        working.given("αv2", materials.alpha_v2).given("fcd", materials.fcd, "kN/cm²")
        working.derive("VRd2", "0.27 · {αv2} · {fcd} · {bw} · {d}", crushing, "kN").given(
            "fctd", materials.fctd, "kN/cm²"
        )
        working.derive("Vc", "0.6 · {fctd} · {bw} · {d}" if self.vc else "0", self.vc, "kN")
        working.given("Asw", steel, "cm²/m", spaced(tie, spacing)).given("fywd", materials.fywd, "kN/cm²")
        resistance = min(crushing, self.vc + by_ties)
        working.derive("VRd", "min({VRd2}; {Vc} + {Asw} / 100 · 0.9 · {d} · {fywd})", resistance, "kN")
        return Outcome("column.shear", location, self.force, resistance, "kN", working)


def _shears(section: Section, forces: Floats, tie: float) -> list[Shear]:
    """`forces` are the lift's end forces, (12, combinations)."""
    found, is_pulled = [], bool(forces[6].max() > 0.5 * section.materials.fctd * section.area)
    along = np.hypot(forces[1], forces[2])[None] if section.is_round else np.abs(forces[1:3])
    for direction, values in enumerate(along):
        # A circle is taken as the square of equal area.
        h, bw = np.roll(section.sides, -direction) * math.sqrt(section.area / math.prod(section.sides))
        d = max(h - section.cover - tie - _BAR_FOR_SHEAR / 2, h / 2)
        found.append(
            Shear(section, float(values.max()), bw, d, 0.0 if is_pulled else shear.vc0(bw, d, section.materials), tie)
        )
    return found


def design_shear(section: Section, forces: Floats) -> list[Shear]:
    """In each plane, with the thinnest ties that can be built."""
    bars = section.rules.practice.bars
    diameters = in_metres(bars.stirrup_mm)
    for tie in [diameter for diameter in diameters if diameter <= section.least_side / 10] or diameters[:1]:
        shears = _shears(section, forces, tie)
        if all(plane.is_met for plane in shears):
            break
    return shears
