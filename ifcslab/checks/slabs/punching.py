"""Punching where a slab bears directly on a column, or a column on a slab (19.5)."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from shapely import Geometry

from ifcslab.arrays import Floats
from ifcslab.checks.bars import bar_area, counted, spaced
from ifcslab.checks.bending import capacity_of
from ifcslab.checks.context import Context
from ifcslab.checks.findings import Finding, Outcome
from ifcslab.checks.slabs.contours import Frame, frames, kept_share
from ifcslab.checks.slabs.layers import Layer, Plate, grids
from ifcslab.checks.slabs.supports import nodal_reactions
from ifcslab.checks.working import Working
from ifcslab.i18n import _
from ifcslab.nbr.nbr6118 import punching
from ifcslab.structure.members import Beam, Column
from ifcslab.structure.panels import Panel
from ifcslab.structure.plan import REACH, fused
from ifcslab.structure.stacks import Joint

_FIRST_RING, _RING_SPACING = 0.5, 0.75  # Of d (20.4).
_RINGS = range(3, 9)
_CLOSEST_STUDS = 0.05
_THICKEST_STUD = 1 / 20  # Of the slab's thickness.


def _reaction(context: Context, joint: Joint, panels: list[Panel]) -> tuple[Floats, Floats]:
    """The force between column and slab, and the force times its eccentricity in plan, for each combination."""
    force, turning = 0.0, 0.0
    for panel in panels:
        mesh = context.response.model.panels[panel]
        nodes = np.concatenate([tied for edge, tied in mesh.tied_by.items() if edge.held_by is joint])
        up, about_x, about_y = nodal_reactions(context, panel)[nodes].transpose(1, 0, 2)
        force = force + up.sum(axis=0)
        turning = (
            turning + (mesh.xy[nodes] - joint.centre).T @ up + np.stack([-about_y.sum(axis=0), about_x.sum(axis=0)])
        )
    return np.abs(force), turning * np.sign(force)


@dataclass(frozen=True, eq=False)
class Connection:
    context: Context
    column: Column
    deck: Geometry
    force: Floats
    turning: Floats  # (2, combinations)
    plate: Plate
    diameter: float  # Of the bars on the tension face, the same both ways.
    spacing: float

    @property
    def d(self) -> float:
        """The mean of the two layers."""
        return max(self.plate.thickness - self.plate.cover - self.diameter, 0.1 * self.plate.thickness)

    @property
    def rho(self) -> float:
        return bar_area(self.diameter) / self.spacing / self.d

    @cached_property
    def views(self) -> list[Frame]:
        return frames(self.column, self.deck, self.d)

    def stress(self, r: float) -> tuple[float, float, Working]:
        """τSd on the perimeter at distance r, that perimeter's length, and the working."""
        code, d = self.context.rules.code, self.d
        kept = kept_share(self.column, self.deck, self.views, d, max(r, 0.02), code)
        options = []
        for view in self.views:
            contour, moments = view.contour(d, r, code), view.axes @ self.turning
            # Noise must not pass for a moment that turns towards the free edge. On C only the force counts (19.5.3.1).
            m1, m2 = np.where(np.abs(moments) > 1e-3 * self.force, moments, 0.0) * (r > 0)
            stresses = punching.tau_sd(self.force, m1, m2, contour, d) / kept
            options.append((float(stresses.max()), int(stresses.argmax()), view, contour, m1, m2))
        stress, worst, view, contour, m1, m2 = max(options, key=lambda option: option[0])
        names = {"interior": _("interior column"), "edge": _("edge column"), "corner": _("corner column")}
        working = Working().given("FSd", self.force[worst], "kN", self.context.response.cases.ultimate.names[worst])
        working.given("c1", view.c1, "cm").given("c2", view.c2, "cm").given("d", d, "cm").given(
            "r", r, "cm", _("from the face")
        )
        working.given("u", contour.u, "cm", names[view.position])
        terms = "{FSd} / {u}"
        if r:
            working.given("MSd", m1[worst], "kN·m").given("e*", contour.eccentricity, "cm")
            formula = "max({MSd} − {FSd} · {e*} / 100; 0)" if m1[worst] >= 0 else "{FSd} · {e*} / 100 − ({MSd})"
            working.derive("MSd1", formula, punching.unbalanced_moment(self.force, m1, contour)[worst], "kN·m")
            working.given("K1", contour.k1).given("Wp1", contour.wp1, "cm²")
            terms += " + 100 · {K1} · {MSd1} / {Wp1}"
        if r and contour.k2:
            working.given("MSd2", abs(m2[worst]), "kN·m").given("K2", contour.k2).given("Wp2", contour.wp2, "cm²")
            terms += " + 100 · {K2} · {MSd2} / {Wp2}"
        formula = f"10 · ({terms}) / {{d}}"
        if kept < 1:
            working.given("κ", kept, note=_("share of the perimeter that openings and edges leave"))
            formula += " / {κ}"
        return stress, contour.u * kept, working.derive("τSd", formula, stress, "MPa")

    def _add_concrete(self, working: Working) -> str:
        code = self.context.rules.code
        working.derive(
            "ke", f"min(1 + √(20 / {{d}}); {code.punching.size_factor_max:g})", punching.size_factor(self.d, code)
        )
        working.given(
            "ρ",
            min(self.rho, code.punching.ratio_max),
            "%",
            _("{bars} both ways", bars=spaced(self.diameter, self.spacing)),
        )
        working.given("fck", self.plate.materials.fck_mpa * 1000, "MPa")
        return "{ke} · ({ρ} · {fck})^(1/3)"

    def _outcome(self, name: str, location: str, stress: float, strength: float, working: Working) -> Outcome:
        tables = ("punching_along_edge",) if self.views[0].position == "edge" else ()
        return Outcome(name, location, stress, strength, "MPa", working, tables=tables)

    def at_face(self, location: str) -> Outcome:
        (stress, _length, working), materials = self.stress(0.0), self.plate.materials
        working.given("αv2", materials.alpha_v2).given("fcd", materials.fcd, "MPa")
        working.derive("τRd2", "0.27 · {αv2} · {fcd}", punching.tau_rd2(materials), "MPa")
        return Outcome("slab.punching.face", location, stress, punching.tau_rd2(materials), "MPa", working)

    def without_studs(self, name: str, location: str, r: float) -> Outcome:
        (stress, _length, working), strength = self.stress(r), punching.tau_rd1(self.rho, self.d, self.plate.materials)
        working.derive("τRd1", f"0.13 · {self._add_concrete(working)}", strength, "MPa")
        return self._outcome(name, location, stress, strength, working)

    def with_studs(self, location: str) -> tuple[list[Outcome], str]:
        """The fewest rings that reach slab that needs none, with the thinnest studs that are enough."""
        d, materials, code = self.d, self.plate.materials, self.context.rules.code
        for rings in _RINGS:
            last = (_FIRST_RING + (rings - 1) * _RING_SPACING) * d
            outer = self.without_studs("slab.punching.outer", location, last + 2 * d)
            if outer.severity <= 1:
                break
        (stress, length, working), sr = self.stress(2 * d), _RING_SPACING * d
        fewest = math.ceil(self.views[0].contour(d, last, code).u / (2 * d))
        most = max(math.floor(self.views[0].contour(d, _FIRST_RING * d, code).u / _CLOSEST_STUDS), fewest)
        sizes = [size / 1000 for size in sorted(self.context.rules.practice.bars.slab_mm)]
        sizes = [size for size in sizes if size <= _THICKEST_STUD * self.plate.thickness + 1e-9] or sizes[:1]
        counts, diameters = (grid.ravel() for grid in np.meshgrid(np.arange(fewest, most + 1), sizes, indexing="ij"))
        strengths = punching.tau_rd3(self.rho, d, length, counts * bar_area(diameters), sr, materials)
        chosen = int(np.argmax(np.minimum(strengths, stress)))
        studs = _(
            "{rings} rings of {bars} studs at {spacing:.1f} cm",
            rings=rings,
            bars=counted(counts[chosen], diameters[chosen]),
            spacing=sr * 100,
        )
        working.given("Asw", counts[chosen] * bar_area(diameters[chosen]), "cm²", studs).given("sr", sr, "cm")
        working.given("u,ef", length, "cm").given("fywd", code.punching.stud_stress_mpa * 1000, "MPa")
        formula = f"0.1 · {self._add_concrete(working)} + 1.5 · {{Asw}} · {{fywd}} / ({{sr}} · {{u,ef}})"
        working.derive("τRd3", formula, strengths[chosen], "MPa")
        return [self._outcome("slab.punching.perimeter", location, stress, strengths[chosen], working), outer], studs


def _reinforce(connection: Connection) -> Connection:
    """More bars over the column, as far as they help and the section stays ductile."""
    plate, stress = connection.plate, connection.stress(2 * connection.d)[0]
    diameters, spacings = grids(plate.thickness, plate.rules)
    inner = plate.reinforced(diameters, spacings, 0.0)
    inner = replace(inner, d=np.maximum(inner.d - diameters, 0.1 * plate.thickness))
    d = inner.d + diameters / 2
    is_usable = (inner.steel >= bar_area(connection.diameter) / connection.spacing) & (
        capacity_of(inner).depth_ratio <= plate.materials.depth_ratio_max
    )
    # τSd goes roughly with 1/d², through the perimeter and the depth; the check itself is made afterwards.
    margins = punching.tau_rd1(inner.steel / d, d, plate.materials) / (stress * (connection.d / d) ** 2 + 1e-9)
    best = int(np.argmax(np.minimum(margins, 1.0) * is_usable))
    return (
        replace(connection, diameter=float(diameters[best]), spacing=float(spacings[best]))
        if is_usable[best]
        else connection
    )


def check_punching(context: Context, joint: Joint, panels: list[Panel], plate: Plate, layers: list[Layer]) -> Finding:
    """`layers` are the panel's four, the bottom two first."""
    column = joint.bodies[0]
    assert isinstance(column, Column)
    location = _("at {column}", column=column.name)
    force, turning = _reaction(context, joint, panels)
    beams = [member.plan for member in joint.members if isinstance(member, Beam)]
    deck = fused([joint.plan, *beams, *(panel.outline for panel in panels)], REACH)
    tension = max(layers[2:] if joint.holds_up else layers[:2], key=lambda layer: layer.section.steel)
    connection = Connection(context, column, deck, force, turning, plate, tension.diameter, tension.spacing)
    if column.shape == "other" or not connection.views:
        note = _("The column's section or its place in the slab is none of those of NBR 6118 19.5.2.")
        return Finding([Outcome("slab.punching.perimeter", location, note=note)])
    name = "slab.punching.perimeter"
    if connection.without_studs(name, location, 2 * connection.d).severity > 1:
        stronger = _reinforce(connection)
        connection = stronger if stronger.views else connection
    outcomes = [connection.without_studs(name, location, 2 * connection.d)]
    bars = _(
        "{place}: {bars} both ways in tension; {collapse:.1f} cm² through the column against collapse",
        place=location,
        bars=spaced(connection.diameter, connection.spacing),
        collapse=float(punching.collapse_steel(force.max(), plate.materials)) * 1e4,
    )
    if outcomes[0].severity > 1:
        outcomes, studs = connection.with_studs(location)
        outcomes[0] = replace(outcomes[0], note=_("It needs shear reinforcement: {studs}.", studs=studs))
        bars = f"{bars}; {studs}"
    return Finding([connection.at_face(location), *outcomes], bars=bars)
