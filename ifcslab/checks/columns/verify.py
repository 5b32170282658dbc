"""Design and verify each lift."""

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from ifcslab.arrays import Floats
from ifcslab.checks.bars import STEEL_KG_M3, bar_area, in_metres, spaced, whole_cm
from ifcslab.checks.columns.demands import Demands, end_forces
from ifcslab.checks.columns.layouts import Layout, Section, column_layouts
from ifcslab.checks.context import Context, cover_of, materials_of, to_mm
from ifcslab.checks.findings import Finding, Outcome
from ifcslab.checks.working import Working
from ifcslab.elements import Element
from ifcslab.i18n import _
from ifcslab.nbr.nbr6118 import anchorage, columns, shear
from ifcslab.nbr.nbr6118.geometry import gamma_n
from ifcslab.structure.bracing import Bracing, Unbraced
from ifcslab.structure.members import Column
from ifcslab.structure.stacks import Lift

_BAR_FOR_SHEAR = 0.020  # Assumed for d, since the ties are chosen before the bars.


@dataclass(frozen=True)
class Shear:
    """In the worse of the two planes, on two legs of the ties. Compression is not counted in its favour."""

    section: Section
    force: float
    bw: float
    d: float
    vc: float
    tie: float

    @property
    def spacing(self) -> float:
        materials = self.section.materials
        needed = shear.stirrups_for(self.force, self.vc, self.d, materials)
        if not needed:
            return math.inf
        needed = max(needed, shear.minimum_stirrups(self.bw, materials))
        widest = shear.stirrup_spacing_max(self.force, shear.vrd2(self.bw, self.d, materials), self.d)
        return float(whole_cm(min(2 * bar_area(self.tie) / needed, widest)))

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


def _size(section: Section, location: str) -> list[Outcome]:
    sizes, side = section.materials.code.sizes, section.least_side
    working = Working().given("b,min", sizes.column_side, "cm").given("b", side, "cm")
    working.derive("γn", "max(1.95 − 0.05 · {b}; 1)", gamma_n(side), note=_("multiplies the design forces"))
    area = Working().given("Ac,min", sizes.column_area, "cm²").given("Ac", section.area, "cm²")
    return [
        Outcome("column.size.side", location, sizes.column_side, side, "cm", working),
        Outcome("column.size.area", location, sizes.column_area, section.area, "cm²", area),
    ]


def _slenderness(section: Section, demands: Demands, location: str) -> Outcome:
    table, working = section.materials.code.slenderness, Working()
    for plane in demands.planes:
        plane.add_length(working)
    largest = max(plane.slenderness for plane in demands.planes)
    is_light = columns.relative_force(demands.nd.max(), section.area, section.materials) < table.light_load_ratio
    if largest > table.limit and is_light:
        return Outcome("column.slenderness", location, working=working, note=_outside_method(section, demands))
    return Outcome("column.slenderness", location, largest, table.limit, "", working)


def _outside_method(section: Section, demands: Demands) -> str | None:
    if any(plane.is_beyond_approximation for plane in demands.planes):
        return _(
            "Its slenderness is over {limit:g}, where the approximate second-order methods do not apply. "
            "Enlarge it, brace it, or verify it by the general method.",
            limit=section.materials.code.slenderness.approximate_limit,
        )
    if section.sides[0] > section.materials.code.sizes.wall_column_ratio * section.sides[1] + 1e-6:
        return _("It is a wall-column, whose localised second-order effects are not verified (NBR 6118 15.9).")
    return None


def _usage(layout: Layout, demands: Demands) -> tuple[Floats, Floats]:
    """Md over MRd at each point, and MRd. Past the axial strength, Nd over that."""
    surface = layout.surface
    resistance = surface.resistance(demands.nd, demands.mx, demands.my)
    axial = np.maximum(demands.nd / surface.squash_load, -demands.nd / surface.tensile_load)
    return np.maximum(
        np.hypot(demands.mx, demands.my) / np.where(resistance > 0, resistance, np.inf), axial
    ), resistance


def _choose(layouts: list[Layout], demands: Demands, least: float) -> tuple[Layout, Floats, Floats]:
    tried = []
    for layout in [layout for layout in layouts if layout.area >= least] or layouts[-1:]:
        tried.append((layout, *_usage(layout, demands)))
        if tried[-1][1].max() <= 1:
            break
    # A column over its axial strength is not nearer to passing than one just under it with a large moment ratio.
    return min(tried, key=lambda found: (not found[2].all(), found[1].max()))


def _resistance(
    context: Context, layout: Layout, demands: Demands, usage: Floats, resistance: Floats, location: str
) -> Outcome:
    section = layout.section
    worst = np.where(resistance > 0, usage, 1e6 * usage)
    combination, point = (int(index) for index in np.unravel_index(worst.argmax(), worst.shape))
    nd, mx, my = (float(values[combination, point]) for values in (demands.nd, demands.mx, demands.my))
    working = Working().given("γn", gamma_n(section.least_side))
    working.given(
        "Nd", nd, "kN", _("{combination}, times γn", combination=context.response.cases.ultimate.names[combination])
    )
    working.given("Ac", section.area, "cm²").given("fcd", section.materials.fcd, "kN/cm²")
    working.derive("ν", "{Nd} / ({Ac} · {fcd})", columns.relative_force(nd, section.area, section.materials))
    working.given("As", layout.area, "cm²", str(layout))
    place, strength = f"{location}, {demands.place(point)}", resistance[combination, point]
    if not strength or math.hypot(mx, my) / strength < usage[combination, point]:
        limit = layout.surface.squash_load if nd > 0 else layout.surface.tensile_load
        working.given("NRd", limit, "kN", _("with no moment"))
        return Outcome("column.section", place, abs(nd), limit, "kN", working)
    demands.add_moments(working, combination, point)
    working.derive("Md", "√({Md,x}^2 + {Md,y}^2)", math.hypot(mx, my), "kN·m")
    working.given("MRd", strength, "kN·m", _("at Nd and in the direction of Md, by integrating the section"))
    return Outcome("column.section", place, math.hypot(mx, my), strength, "kN·m", working)


def _steel_limits(layout: Layout, nd: float, least: float, location: str) -> list[Outcome]:
    section, table = layout.section, layout.section.materials.code.column_steel
    minimum = (
        Working().given("Nd", nd, "kN").given("fyd", section.materials.fyd, "kN/cm²").given("Ac", section.area, "cm²")
    )
    minimum.derive(
        "As,min", f"max({table.axial_share_min:g} · {{Nd}} / {{fyd}}; {table.ratio_min:g} · {{Ac}})", least, "cm²"
    )
    most = table.ratio_max * section.area
    maximum = Working().given("Ac", section.area, "cm²")
    maximum.derive("As,max", f"{table.ratio_max:g} · {{Ac}}", most, "cm²", _("all bars lap at one section"))
    for working in (minimum, maximum):
        working.given("As", layout.area, "cm²", str(layout))
    return [
        Outcome("column.steel.minimum", location, least, layout.area, "cm²", minimum),
        Outcome("column.steel.maximum", location, layout.area, most, "cm²", maximum),
    ]


def _schedule(layout: Layout, spacing: float, location: str) -> str:
    text = _("{lift}: {bars}; ties {ties}", lift=location, bars=str(layout), ties=spaced(layout.tie, spacing))
    return _("{text} with {count} cross-tie(s)", text=text, count=layout.cross_ties) if layout.cross_ties else text


def _mass(layout: Layout, spacing: float, length: float) -> float:
    section = layout.section
    x, y = (side - 2 * section.cover for side in section.sides)
    one_tie = (math.pi * x if section.is_round else 2 * (x + y)) + 0.1 + layout.cross_ties * (y + 0.1)
    bars = layout.area * (length + anchorage.compression_lap(layout.diameter, section.materials))
    return (bars + length / spacing * one_tie * bar_area(layout.tie)) * STEEL_KG_M3


def _verify(
    context: Context, column: Column, lift: Lift, unbraced: tuple[Unbraced, Unbraced], location: str
) -> Finding:
    box, rules = lift.columns[0].box, context.rules
    sides = (to_mm(box.length), to_mm(box.width))
    section = Section(sides, column.shape == "circle", cover_of(column, "column"), materials_of(column), rules)
    demands = Demands.of(context, section, lift, unbraced)
    ends, closest = end_forces(context, (lift,))[0] * gamma_n(section.least_side), rules.practice.bars.spacing_min
    for tie in in_metres(rules.practice.bars.stirrup_mm):
        shears = _shears(section, ends, tie)
        if min(plane.spacing for plane in shears) >= closest or all(plane.force <= plane.vc for plane in shears):
            break
    forces = {
        "axial_kn": np.abs(demands.nd).max(),
        "moment_knm": max(demands.mx[:, :2].max(), demands.my[:, :2].max()),
        "shear_kn": max(plane.force for plane in shears),
    }
    outcomes = [*_size(section, location), _slenderness(section, demands, location)]
    layouts = column_layouts(section, tie)
    if not layouts:
        return Finding(
            [*outcomes, Outcome("column.section", location, note=_("Not even four bars fit the section."))], forces
        )

    least = float(columns.minimum_steel(demands.nd.max(), section.area, section.materials))
    layout, usage, resistance = _choose(layouts, demands, least)
    strength = _resistance(context, layout, demands, usage, resistance, location)
    spacing = min(layout.tie_spacing, max(min(plane.spacing for plane in shears), closest))
    outcomes += [plane.outcome(layout.tie, spacing, location) for plane in shears]
    reason = _outside_method(section, demands) or _changing_section(unbraced)
    if reason and strength.severity <= 1:
        return Finding([*outcomes, Outcome("column.section", location, note=reason)], forces)
    outcomes += [strength, *_steel_limits(layout, float(demands.nd.max()), least, location)]
    steel = {"longitudinal_minimum_cm2": least * 1e4, "longitudinal_provided_cm2": layout.area * 1e4}
    return Finding(outcomes, forces, steel, _schedule(layout, spacing, location), _mass(layout, spacing, lift.length))


def _changing_section(unbraced: tuple[Unbraced, Unbraced]) -> str | None:
    areas = [lift.columns[0].plan.area for length in unbraced for lift in length.lifts]
    if min(areas) < 0.95 * max(areas):
        return _("Its section changes where nothing braces it, which the standard column does not cover.")
    return None


def check_columns(context: Context) -> Iterator[tuple[Element, Finding]]:
    bracing, seen = Bracing(context.structure), Counter[Element]()
    for stack in context.structure.stacks:
        for index, lift in enumerate(stack.lifts):
            axis = lift.columns[0].box.axis
            for column in lift.columns:
                if column.is_wall or column.element in context.structure.exclusions:
                    continue
                seen[column.element] += 1
                unbraced = (bracing.unbraced(stack, index, axis.direction), bracing.unbraced(stack, index, axis.normal))
                finding = _verify(context, column, lift, unbraced, _("lift {index}", index=seen[column.element]))
                share = column.height / sum(each.height for each in lift.columns)
                yield column.element, replace(finding, steel_kg=finding.steel_kg * share)
