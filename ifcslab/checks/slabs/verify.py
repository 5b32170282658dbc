"""Design and verify each panel."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

import numpy as np
import shapely

from ifcslab.arrays import Floats
from ifcslab.checks.bars import STEEL_KG_M3
from ifcslab.checks.context import Context, cover_of, materials_of, to_mm
from ifcslab.checks.deflection import Sag
from ifcslab.checks.findings import Finding, Outcome
from ifcslab.checks.slabs.layers import Layer, Need, Plate, design_layer
from ifcslab.checks.slabs.moments import Field, Peak
from ifcslab.checks.slabs.punching import check_punching
from ifcslab.checks.slabs.supports import Sagging, edge_shears
from ifcslab.checks.working import Working
from ifcslab.elements import Element
from ifcslab.i18n import _
from ifcslab.nbr.nbr6118.geometry import gamma_n
from ifcslab.structure.lines import Line
from ifcslab.structure.members import Beam
from ifcslab.structure.panels import Panel
from ifcslab.structure.stacks import Joint

BOTTOM, TOP = 0, 1
_HOGGING_SHARE = 0.3  # Of a span between continuous edges: 0.15 l at each (Figure 17.3).
_LEAST_OVERHANG = 0.5  # A slab that passes its last support by less is no cantilever.
_LAPS = 1.1  # On the mass of the bars.


def is_flat(panel: Panel) -> bool:
    return any(joint.holds_up and not any(isinstance(m, Beam) for m in joint.members) for joint in panel.columns)


class PartDesign:
    """The four layers of bars of one element's share of a panel."""

    def __init__(self, field: Field, location: str) -> None:
        self.field, self.location, self.panel = field, location, field.panel
        self.slab = slab = field.panel.parts[field.part].slab
        self.plate = Plate(to_mm(slab.height), cover_of(slab, "slab"), materials_of(slab), field.context.rules)
        ones = np.ones(len(field.mesh.xy))
        self.peaks = {
            (face, direction): field.strip_peak(face, direction, self._gamma_n if face == TOP else ones)
            for face in (BOTTOM, TOP)
            for direction in (0, 1)
        }
        self.layers: dict[tuple[int, int], Layer] = {}
        self.sags: list[tuple[Sag, tuple[int, int], Floats]] = []
        for face in (TOP, BOTTOM):
            main, outer = self._main(face), None
            for direction in (main, 1 - main):
                outer = self.layers[face, direction] = design_layer(self.plate, self._need(face, direction), outer)

    @cached_property
    def _overhang(self) -> shapely.Geometry | None:
        """The part that is a cantilever, if any is."""
        panel = self.panel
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
    def _gamma_n(self) -> Floats:
        """At each node: on the cantilever, and over the columns that it springs from."""
        points = shapely.points(self.field.mesh.face_xy)
        near = (
            shapely.dwithin(self._overhang, points, _LEAST_OVERHANG) if self._overhang else np.zeros(len(points), bool)
        )
        return np.where(near, gamma_n(self.plate.thickness), 1.0)

    def _main(self, face: int) -> int:
        """The direction that bends more has its bars nearer the face."""
        return int(self.peaks[face, 1][0].value > 1.05 * self.peaks[face, 0][0].value)

    def _crossing(self, direction: int) -> list:
        along = self.field.directions[direction]
        return [edge for edge in self.panel.edges if edge.is_support and abs(edge.outward @ along) > 0.7]

    def _is_continuous(self, direction: int) -> bool:
        borders = self.field.context.borders
        for edge in self._crossing(direction):
            if not isinstance(edge.held_by, Line):
                return True
            own = next(border for border in borders[edge.held_by] if border.edge is edge)
            if any(
                b.is_left != own.is_left and min(b.s1, own.s1) > max(b.s0, own.s0) + 0.1 for b in borders[edge.held_by]
            ):
                return True
        return False

    def _least_share(self, face: int, direction: int) -> float | None:
        """Table 19.1."""
        reduced, is_main = self.plate.materials.code.flexural_steel.two_way_share, direction == self._main(face)
        if face == TOP:
            if self._is_continuous(direction) or (self._overhang and is_main):
                return 1.0
            return reduced if self._crossing(direction) or is_main else None
        short, long = self.panel.effective
        is_two_way = is_flat(self.panel) or (long <= 2 * short and bool(self._crossing(0)) and bool(self._crossing(1)))
        if is_two_way:
            return reduced
        return 1.0 if is_main and not self.panel.is_cantilever else None

    @cached_property
    def _shears(self) -> dict[tuple[int, int], tuple[Peak, float]]:
        """The worst shear, and its γn, that each layer meets as the tension steel."""
        found, field = edge_shears(self.field), self.field
        if found is None:
            return {}
        hogging, sagging = (
            field.design_moments(face)[found.directions, found.nodes].max(axis=1) for face in (TOP, BOTTOM)
        )
        faces, factors, worst = np.where(hogging > 2 * sagging, TOP, BOTTOM), self._gamma_n[found.nodes], {}
        for face, direction in self.peaks:
            shears = found.shears * (factors * (faces == face) * (found.directions == direction))[:, None]
            if shears.any():
                node, combination = np.unravel_index(shears.argmax(), shears.shape)
                name = field.context.response.cases.ultimate.names[combination]
                peak = Peak(float(found.shears[node, combination]), name, field.mesh.face_xy[found.nodes[node]])
                worst[face, direction] = (peak, float(factors[node]))
        return worst

    @cached_property
    def _dips(self) -> list:
        context, sagging = self.field.context, Sagging(self.field)
        cases = context.response.cases
        total = [
            ("slab.deflection", dip, cases.quasi_permanent, context.settings.load_age_months)
            for dip in sagging.dips(cases.quasi_permanent)
        ]
        return total + [
            ("slab.deflection.live", dip, cases.rare, None) for dip in sagging.dips(cases.live) if dip.elastic > 1e-6
        ]

    def _sags(self, face: int, direction: int) -> list[Sag]:
        """The main top bars set the stiffness of an overhang, and the main bottom bars that of a span."""
        sags = []
        for name, dip, combinations, age in self._dips if direction == self._main(face) else ():
            if dip.is_overhang != (face == TOP):
                continue
            moment = self.peaks[face, direction][1].service_moment(combinations)
            sag = Sag(name, dip.elastic, self.plate.thickness**3 / 12, dip.span, moment, age)
            if face == BOTTOM and self._is_continuous(direction):
                hogging = self.peaks[TOP, direction][1].service_moment(combinations)
                inertia = float(self.layers[TOP, direction].section.inertia(hogging))
                sag = replace(sag, hogging_share=_HOGGING_SHARE, hogging_inertia=inertia)
            sags.append(sag)
            self.sags.append((sag, (face, direction), dip.at))
        return sags

    def _need(self, face: int, direction: int) -> Need:
        (moment, strip), (shear, factor) = self.peaks[face, direction], self._shears.get((face, direction), (None, 1.0))
        return Need(
            moment, strip.gamma_n, self._least_share(face, direction), shear, factor, self._sags(face, direction)
        )

    def _place(self, at: Floats, direction: int | None = None) -> str:
        place = _("{panel}, at ({x:.2f}; {y:.2f})", panel=self.location, x=float(at[0]), y=float(at[1]))
        if direction is None:
            return place
        return (
            _("{place}, bars along the long span", place=place)
            if direction
            else _("{place}, bars along the short span", place=place)
        )

    def _thickness(self) -> Outcome:
        least = self.plate.materials.code.sizes.slab
        kinds = [self.slab.inputs.use.slab, *["cantilever"] * bool(self._overhang), *["flat"] * is_flat(self.panel)]
        kind = max(kinds, key=lambda kind: least[kind])
        names = {
            "roof": _("roof"),
            "floor": _("floor"),
            "vehicles": _("vehicles"),
            "cantilever": _("cantilever"),
            "flat": _("flat slab"),
        }
        working = (
            Working().given("h,min", least[kind], "cm", names.get(kind, kind)).given("h", self.plate.thickness, "cm")
        )
        return Outcome("slab.thickness", self.location, least[kind], self.plate.thickness, "cm", working)

    def _outcomes(self) -> Iterator[Outcome]:
        yield self._thickness()
        for (face, direction), layer in sorted(self.layers.items()):
            name = "slab.flexure.hogging" if face == TOP else "slab.flexure.sagging"
            yield from layer.bending(name, self._place(layer.need.moment.at, direction))
            if layer.need.shear:
                yield layer.shear(layer.need.shear, self._place(layer.need.shear.at))
        for sag, key, at in self.sags:
            yield sag.outcome(self.layers[key].section, self._place(at), self.layers[key].note)

    def _mass(self) -> float:
        """Bottom bars cover the panel, and top bars the part of it that hogs."""
        areas, volume = self.field.node_areas, 0.0
        for (face, direction), layer in self.layers.items():
            moments = self.field.design_moments(face)[direction].max(axis=1)
            volume += float(layer.section.steel) * areas[(face == BOTTOM) | (moments > 0.05 * moments.max())].sum()
        return volume * _LAPS * STEEL_KG_M3

    def finding(self) -> Finding:
        layers, cases = self.layers, self.field.context.response.cases
        bottom, top = ([layers[face, 0], layers[face, 1]] for face in (BOTTOM, TOP))
        forces = {
            "sagging_knm": max(layer.need.moment.value for layer in bottom),
            "hogging_knm": max(layer.need.moment.value * layer.need.gamma_n for layer in top),
            "frequent_knm": max(strip.service_moment(cases.frequent) for _peak, strip in self.peaks.values()),
            "quasi_permanent_knm": max(
                strip.service_moment(cases.quasi_permanent) for _peak, strip in self.peaks.values()
            ),
        }
        if self._shears:
            forces["shear_kn"] = max(peak.value * factor for peak, factor in self._shears.values())
        steel = {}
        for name, pair in (("bottom", bottom), ("top", top)):
            steel[f"{name}_required_cm2"] = max(layer.required for layer in pair) * 1e4
            steel[f"{name}_provided_cm2"] = max(layer.section.steel for layer in pair) * 1e4
        bars = _(
            "{panel}: along the short span, bottom {bottom_short} and top {top_short}; "
            "along the long span, bottom {bottom_long} and top {top_long}",
            panel=self.location,
            bottom_short=str(bottom[0]),
            top_short=str(top[0]),
            bottom_long=str(bottom[1]),
            top_long=str(top[1]),
        )
        return Finding(list(self._outcomes()), forces, steel, bars, self._mass())


def check_slabs(context: Context) -> Iterator[tuple[Element, Finding]]:
    seen: Counter[Element] = Counter()
    panels_at: dict[Joint, list[Panel]] = defaultdict(list)
    for panel in context.structure.panels:
        for joint in panel.columns:
            panels_at[joint].append(panel)
    for panel in context.structure.panels:
        for index, part in enumerate(panel.parts):
            field, element = Field(context, panel, index), part.slab.element
            seen[element] += 1
            if element in context.structure.exclusions or not len(field.triangles):
                continue
            design = PartDesign(field, _("panel {index}", index=seen[element]))
            yield element, design.finding()
            layers = [design.layers[key] for key in sorted(design.layers)]
            for joint in panel.columns:
                if part.outline.distance(joint.plan) < 2 * design.plate.thickness:
                    yield element, check_punching(context, joint, panels_at[joint], design.plate, layers)
