"""What each of a panel's four layers of bars must do, and the bars that do it."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy.spatial import KDTree

from ifcslab.arrays import Bools, Floats
from ifcslab.checks.bars import STEEL_KG_M3
from ifcslab.checks.context import cover_of, materials_of, to_mm
from ifcslab.checks.deflection import Sag
from ifcslab.checks.slabs.conditions import Conditions, is_flat
from ifcslab.checks.slabs.layers import Layer, Need, Plate, design_layer
from ifcslab.checks.slabs.moments import Field, Peak, Strip
from ifcslab.checks.slabs.rims import reentrant_corners
from ifcslab.checks.slabs.supports import Dip, Sagging, edge_shears
from ifcslab.loads.cases import Combinations

BOTTOM, TOP = 0, 1
_HOGGING_SHARE = 0.3  # Of a span between continuous edges: 0.15 l at each (Figure 17.3).
_SWAP_RADIUS = 1.0
_CORNER_SHARE = 6  # The peak at a corner reaches at most the span over this.
_MEAN_BAR = 0.01  # From the cover to the bars' axis, before they are chosen.
_LAPS = 1.1  # On the mass of the bars.


@dataclass(frozen=True)
class PlacedSag:
    sag: Sag
    layer: tuple[int, int]  # The face and direction of the bars that set its stiffness.
    at: Floats


class PartDesign:
    """The four layers of bars of one element's share of a panel."""

    def __init__(self, field: Field) -> None:
        self.field, self.panel = field, field.panel
        self.slab = slab = field.panel.parts[field.part].slab
        self.plate = Plate(to_mm(slab.thickness), cover_of(slab, "slab"), materials_of(slab), field.context.rules)
        self.conditions = Conditions(field, self.plate.thickness)
        ones = np.ones(len(field.mesh.xy))
        self.peaks = {
            (face, direction): field.strip_peak(face, direction, self.conditions.gamma_n if face == TOP else ones)
            for face in (BOTTOM, TOP)
            for direction in (0, 1)
        }
        self.layers: dict[tuple[int, int], Layer] = {}
        self.sags: list[PlacedSag] = []
        self.swapped: dict[int, Layer] = {}  # Top bars in the other order round one peak, the outer first.
        self._design_face(TOP)
        self._swap_round_peak()
        self._design_face(BOTTOM)

    def _design_face(self, face: int) -> None:
        main, outer = self._main(face), None
        for direction in (main, 1 - main):
            sags = list(self._sags(face, direction))
            need = self._need(face, direction, [placed.sag for placed in sags])
            outer = self.layers[face, direction] = design_layer(self.plate, need, outer)
            self.sags += sags

    def _swap_round_peak(self) -> None:
        """Top bars are local, so an inner layer that is too shallow at one place can be the outer one there."""
        main = self._main(TOP)
        inner, factors = self.layers[TOP, 1 - main], self.conditions.gamma_n
        if inner.is_strong or self.conditions.overhang:
            return
        is_near = np.linalg.norm(self.field.mesh.face_xy - inner.need.moment.at, axis=1) < _SWAP_RADIUS

        def need_within(direction: int, zone: Bools) -> Need:
            return replace(
                self.layers[TOP, direction].need, moment=self.field.strip_peak(TOP, direction, factors * zone)[0]
            )

        outer_here = design_layer(self.plate, inner.need, None)
        inner_here = design_layer(self.plate, need_within(main, is_near), outer_here)
        if outer_here.is_strong and inner_here.is_strong and not is_near[self.field.nodes].all():
            self.swapped = {1 - main: outer_here, main: inner_here}
            self.layers[TOP, 1 - main] = design_layer(
                self.plate, need_within(1 - main, ~is_near), self.layers[TOP, main]
            )

    def _main(self, face: int) -> int:
        """The direction that bends more has its bars nearer the face."""
        return int(self.peaks[face, 1][0].value > 1.05 * self.peaks[face, 0][0].value)

    def _least_share(self, face: int, direction: int) -> float | None:
        """Table 19.1."""
        reduced, is_main = self.plate.materials.code.flexural_steel.two_way_share, direction == self._main(face)
        if face == TOP:
            if self.conditions.is_continuous(direction) or (self.conditions.overhang and is_main):
                return 1.0
            return reduced if self.conditions.crossing(direction) or is_main else None
        short, long = self.panel.effective
        is_two_way = is_flat(self.panel) or (
            long <= 2 * short and bool(self.conditions.crossing(0)) and bool(self.conditions.crossing(1))
        )
        if is_two_way:
            return reduced
        return 1.0 if is_main and not self.panel.is_cantilever else None

    @cached_property
    def shears(self) -> dict[tuple[int, int], tuple[Peak, float]]:
        """The worst shear, and its γn, that each layer meets as the tension steel."""
        found, field = edge_shears(self.field, self.plate.thickness - self.plate.cover - _MEAN_BAR), self.field
        if found is None:
            return {}
        hogging, sagging = (
            field.design_moments(face)[found.directions, found.nodes].max(axis=1) for face in (TOP, BOTTOM)
        )
        faces, factors, worst = np.where(hogging > 2 * sagging, TOP, BOTTOM), self.conditions.gamma_n[found.nodes], {}
        for face, direction in self.peaks:
            shears = found.shears * (factors * (faces == face) * (found.directions == direction))[:, None]
            if shears.any():
                node, combination = np.unravel_index(shears.argmax(), shears.shape)
                name = field.context.response.cases.ultimate.names[combination]
                at, width = field.mesh.face_xy[found.nodes[node]], float(found.widths[node]) or None
                peak = Peak(float(found.shears[node, combination]), name, at, width)
                worst[face, direction] = (peak, float(factors[node]))
        return worst

    @cached_property
    def _dips(self) -> list[tuple[str, Dip, Combinations, float | None]]:
        context, sagging = self.field.context, Sagging(self.field)
        cases = context.response.cases
        total: list[tuple[str, Dip, Combinations, float | None]] = [
            ("slab.deflection", dip, cases.quasi_permanent, context.settings.load_age_months)
            for dip in sagging.dips(cases.quasi_permanent)
        ]
        return total + [
            ("slab.deflection.live", dip, cases.rare, None) for dip in sagging.dips(cases.live) if dip.elastic > 1e-6
        ]

    def _critical_strips(self, dip: Dip) -> list[Strip]:
        """Where the moment that cracks a dip is read.

        A panel may be many bays, and only the dip's own counts. The peak at a re-entrant corner cracks a spot,
        and not a span.
        """
        face, field = TOP if dip.is_overhang else BOTTOM, self.field
        if len(self._corners) or self.panel.columns:
            points = field.mesh.face_xy
            zone = np.linalg.norm(points - dip.at, axis=1) <= dip.span
            if not dip.is_overhang and len(self._corners):
                zone &= self._to_corners > min(field.context.settings.strip_m, dip.span / _CORNER_SHARE)
            if zone[field.nodes].any():
                factor = zone * (self.conditions.gamma_n if face == TOP else 1.0)
                return [field.strip_peak(face, direction, factor)[1] for direction in (0, 1)]
        return [self.peaks[face, self._main(face)][1]]

    @cached_property
    def _corners(self) -> Floats:
        return np.array([corner for ring in self.panel.rings for corner in reentrant_corners(ring)])

    @cached_property
    def _to_corners(self) -> Floats:
        return np.asarray(KDTree(self._corners).query(self.field.mesh.face_xy)[0])

    def _sags(self, face: int, direction: int) -> Iterator[PlacedSag]:
        """The main top bars set the stiffness of an overhang, and the main bottom bars that of a span."""
        for name, dip, combinations, age in self._dips if direction == self._main(face) else ():
            if dip.is_overhang != (face == TOP):
                continue
            moment = max(strip.service_moment(combinations) for strip in self._critical_strips(dip))
            sag = Sag(name, dip.elastic, self.plate.thickness**3 / 12, dip.span, moment, age, dip.is_overhang)
            if face == BOTTOM and self.conditions.is_continuous(direction):
                hogging = self.peaks[TOP, direction][1].service_moment(combinations)
                inertia = float(self.layers[TOP, direction].section.inertia(hogging))
                sag = replace(sag, hogging_share=_HOGGING_SHARE, hogging_inertia=inertia)
            yield PlacedSag(sag, (face, direction), dip.at)

    def _need(self, face: int, direction: int, sags: list[Sag]) -> Need:
        (moment, strip), (shear, factor) = self.peaks[face, direction], self.shears.get((face, direction), (None, 1.0))
        return Need(moment, strip.gamma_n, self._least_share(face, direction), shear, factor, sags)

    @property
    def mass(self) -> float:
        """Bottom bars cover the panel, and top bars the part of it that hogs."""
        areas, volume = self.field.node_areas, 0.0
        for (face, direction), layer in self.layers.items():
            moments = self.field.design_moments(face)[direction].max(axis=1)
            volume += float(layer.section.steel) * areas[(face == BOTTOM) | (moments > 0.05 * moments.max())].sum()
        return volume * _LAPS * STEEL_KG_M3
