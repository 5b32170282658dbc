"""The bars and stirrups of one stretch of beam."""

from dataclasses import dataclass, replace

from ifcslab.checks.bars import STEEL_KG_M3, in_metres
from ifcslab.checks.beams.diagrams import Moments
from ifcslab.checks.beams.faces import Face, design_face
from ifcslab.checks.beams.layouts import Layout, Layouts, beam_layouts
from ifcslab.checks.beams.segments import Segment
from ifcslab.checks.beams.stirrups import Stirrups, twist_of
from ifcslab.checks.deflection import Sag
from ifcslab.i18n import _
from ifcslab.nbr.nbr6118 import anchorage

_NEGLIGIBLE_HOGGING = 0.1  # kN·m, which any pair of hanger bars resists.


@dataclass(frozen=True, eq=False)
class Cage:
    segment: Segment
    bottom: Face
    tops: tuple[Face, Face]
    top_between: Face | None  # Where the middle of the span hogs too, or is twisted or pulled.
    stirrups: Stirrups
    sags: list[tuple[Sag, Face]]

    @property
    def _running_top(self) -> Layout:
        """The top bars that run through the span."""
        return _heavier(self.bottom.compression, self.top_between.tension if self.top_between else None)

    @property
    def _running_bottom(self) -> Layout:
        """They are also the compression steel at the supports."""
        return _heavier(self.bottom.tension, self.top_between.compression if self.top_between else None)

    def _at_support(self, top: Face) -> str:
        bars = str(_heavier(top.tension, self._running_top))
        if top.is_doubly_reinforced and top.compression.area > self._running_bottom.area:
            return _("{top} (with {bottom} at the bottom)", top=bars, bottom=str(top.compression))
        return bars

    def schedule(self, location: str) -> str:
        start, end = (self._at_support(top) for top in self.tops)
        top = str(self._running_top)
        if self.segment.span.is_cantilever:
            top = self._at_support(max(self.tops, key=lambda face: face.tension.area))
        elif not start == top == end:
            top = _(
                "{start} at the first support, {middle} along the span, {end} at the second",
                start=start,
                middle=top,
                end=end,
            )
        return _(
            "{span}: bottom {bottom}; top {top}; stirrups {stirrups}",
            span=location,
            bottom=str(self._running_bottom),
            top=top,
            stirrups=str(self.stirrups),
        )

    @property
    def mass(self) -> float:
        """The top bars that do not run through cover a quarter of the span. Each bar has one anchorage."""
        segment, running = self.segment, self._running_top.area

        def anchored(length: float, bars: Layout) -> float:
            return length + anchorage.basic_length(bars.diameter, segment.materials)

        volume = running * segment.length + self._running_bottom.area * anchored(segment.length, self._running_bottom)
        reach = segment.length if segment.span.is_cantilever else segment.length / 4
        volume += sum(max(top.tension.area - running, 0.0) * anchored(reach, top.tension) for top in self.tops)
        return volume * STEEL_KG_M3 + self.stirrups.mass


def _heavier(first: Layout, second: Layout | None) -> Layout:
    return second if second and second.area > first.area else first


def _sags(segment: Segment, service: tuple[Moments, Moments], tops: tuple[Face, Face] | None) -> list[Sag]:
    """The long-term and the live-load deflection. Without `tops`, those of a cantilever."""
    context, sags = segment.context, []
    cases, span = context.response.cases, segment.span.length * (1 if tops else 2)
    states = (
        ("beam.deflection", cases.quasi_permanent, context.settings.load_age_months),
        ("beam.deflection.live", cases.live, None),
    )
    for (name, combinations, age), moments in zip(states, service, strict=True):
        moment = moments.sagging.value if tops else moments.largest
        sag = Sag(
            name, segment.deflection(combinations), segment.web.inertia, span, moment, age, is_cantilever=not tops
        )
        if tops and (share := sum(moments.hogging_shares)):
            ends = zip(tops, moments.hogging, moments.hogging_shares, strict=True)
            inertia = sum(float(top.section.inertia(peak.value)) * part for top, peak, part in ends) / share
            sag = replace(sag, hogging_share=share, hogging_inertia=inertia)
        if age is not None or sag.elastic > 1e-6:
            sags.append(sag)
    return sags


def _bottom(segment: Segment, layouts: Layouts, set_aside: float, sags: list[Sag]) -> Face:
    """As a T, unless the plain web needs less steel: a flange raises the minimum."""
    moment, tee = segment.diagrams.design_moments.sagging, segment.tee
    as_tee = design_face(segment, layouts, tee, moment, set_aside, sags)
    if not tee.overhangs or as_tee.required > as_tee.minimum:
        return as_tee
    as_web = design_face(segment, layouts, segment.web, moment, set_aside, sags, tee)
    return as_web if not as_web.is_doubly_reinforced and as_web.required < as_tee.required else as_tee


def _top_between(segment: Segment, layouts: Layouts, set_aside: float) -> Face | None:
    moment = segment.diagrams.hogging_between
    if set_aside or moment.value > _NEGLIGIBLE_HOGGING:
        return design_face(segment, layouts, segment.web, moment, set_aside)
    return None


def _cage(segment: Segment, layouts: Layouts, stirrup: float, service: tuple[Moments, Moments]) -> Cage:
    twist = twist_of(segment, stirrup)
    pull = segment.diagrams.axial[1] / segment.materials.fyd if segment.diagrams.axial[1] > 1.0 else 0.0
    set_aside = (pull + (twist.longitudinal if twist else 0.0)) / 2
    root = (0 if segment.span.supports[0] else 1) if segment.span.is_cantilever else None
    at_root = _sags(segment, service, None) if root is not None else []
    first, second = (
        design_face(segment, layouts, segment.web, peak, set_aside, at_root if end == root else ())
        for end, peak in enumerate(segment.diagrams.design_moments.hogging)
    )
    in_span = _sags(segment, service, (first, second)) if root is None else []
    bottom = _bottom(segment, layouts, set_aside, in_span)
    sags = [(sag, bottom) for sag in in_span] + [(sag, second if root else first) for sag in at_root]
    between = _top_between(segment, layouts, set_aside)
    stirrups = Stirrups(segment, min(float(face.section.d) for face in (bottom, first, second)), stirrup, twist)
    return Cage(segment, bottom, (first, second), between, stirrups, sags)


def design_cage(segment: Segment, service: tuple[Moments, Moments]) -> Cage | None:
    """With the thinnest stirrups that can be built. None if no bars fit the section."""
    rules, cage = segment.context.rules, None
    diameters = in_metres(rules.practice.bars.stirrup_mm)
    for stirrup in [diameter for diameter in diameters if diameter <= segment.width / 10] or diameters[:1]:
        layouts = beam_layouts(segment.width, segment.height, segment.cover + stirrup, rules)
        if not layouts.each:
            break
        cage = _cage(segment, layouts, stirrup, service)
        if cage.stirrups.are_enough:
            break
    while cage and not cage.stirrups.are_enough and cage.stirrups.has_room_for_a_leg:
        cage = replace(cage, stirrups=replace(cage.stirrups, extra_legs=cage.stirrups.extra_legs + 1))
    return cage
