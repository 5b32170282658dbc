"""Design and verify each span."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace

from ifcslab.checks.bars import STEEL_KG_M3, in_metres
from ifcslab.checks.beams.faces import Face, design_face
from ifcslab.checks.beams.layouts import Layouts, beam_layouts
from ifcslab.checks.beams.segments import Moments, Segment, segments
from ifcslab.checks.beams.stirrups import Stirrups, twist_of
from ifcslab.checks.context import Context
from ifcslab.checks.deflection import Sag
from ifcslab.checks.findings import Finding, Outcome
from ifcslab.checks.working import Working
from ifcslab.elements import Element
from ifcslab.i18n import _
from ifcslab.nbr.nbr6118 import anchorage, flexure, shear
from ifcslab.structure.members import Beam

_STRUT = 0.10  # Of fcd Ac. A beam that is compressed more than this is a column lying down.


@dataclass(frozen=True, eq=False)
class Cage:
    bottom: Face
    tops: tuple[Face, Face]
    stirrups: Stirrups
    sags: list[tuple[Sag, Face]]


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
        sag = Sag(name, segment.deflection(combinations), segment.web.inertia, span, moment, age)
        if tops and (share := sum(moments.hogging_shares)):
            ends = zip(tops, moments.hogging, moments.hogging_shares, strict=True)
            inertia = sum(float(top.section.inertia(peak.value)) * part for top, peak, part in ends) / share
            sag = replace(sag, hogging_share=share, hogging_inertia=inertia)
        if age is not None or sag.elastic > 1e-6:
            sags.append(sag)
    return sags


def _bottom(segment: Segment, layouts: Layouts, set_aside: float, sags: list[Sag]) -> Face:
    """As a T, unless the plain web needs less steel: a flange raises the minimum."""
    moment, tee = segment.design_moments.sagging, segment.tee
    as_tee = design_face(segment, layouts, tee, moment, set_aside, sags)
    if not tee.overhangs or as_tee.required > as_tee.minimum:
        return as_tee
    as_web = design_face(segment, layouts, segment.web, moment, set_aside, sags, tee)
    return as_web if not as_web.is_doubly_reinforced and as_web.required < as_tee.required else as_tee


def _cage(segment: Segment, layouts: Layouts, stirrup: float, service: tuple[Moments, Moments]) -> Cage:
    twist = twist_of(segment, stirrup)
    pull = segment.axial[1] / segment.materials.fyd if segment.axial[1] > 1.0 else 0.0
    set_aside = (pull + (twist.longitudinal if twist else 0.0)) / 2
    root = (0 if segment.span.supports[0] else 1) if segment.span.is_cantilever else None
    at_root = _sags(segment, service, None) if root is not None else []
    first, second = (
        design_face(segment, layouts, segment.web, peak, set_aside, at_root if end == root else ())
        for end, peak in enumerate(segment.design_moments.hogging)
    )
    in_span = _sags(segment, service, (first, second)) if root is None else []
    bottom = _bottom(segment, layouts, set_aside, in_span)
    sags = [(sag, bottom) for sag in in_span] + [(sag, second if root else first) for sag in at_root]
    stirrups = Stirrups(segment, min(float(face.section.d) for face in (bottom, first, second)), stirrup, twist)
    return Cage(bottom, (first, second), stirrups, sags)


def _design(segment: Segment, service: tuple[Moments, Moments]) -> Cage | None:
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


def _outside_beam_theory(segment: Segment, cage: Cage) -> str | None:
    materials, web, span = segment.materials, segment.web, segment.span
    if segment.axial[0] > _STRUT * materials.fcd * web.area:
        return _("It carries {force:.0f} kN of compression, and must be verified as a column.", force=segment.axial[0])
    table = materials.code.deep_beam
    ratio = span.length * (2 if span.is_cantilever else 1) / segment.height
    is_deep = ratio < (
        table.continuous_ratio if segment.continuous_ends and not span.is_cantilever else table.simple_ratio
    )
    # Below the moment that the least steel is made for, and the shear that needs no stirrups, any model gives minima.
    is_light = segment.design_moments.largest <= flexure.minimum_moment(web.inertia / web.yt, materials)
    is_light = is_light and cage.stirrups.peak.value <= shear.vc0(web.bw, cage.stirrups.d, materials)
    if is_deep and not is_light:
        return _("It is a deep beam or a corbel, which needs a strut-and-tie model (NBR 6118 22).")
    return None


def _width(segment: Segment, location: str) -> Outcome:
    least = segment.materials.code.sizes.beam_width
    working = Working().given("bw,min", least, "cm").given("bw", segment.width, "cm")
    return Outcome("beam.width", location, least, segment.width, "cm", working)


def _no_room(segment: Segment, location: str) -> Outcome:
    rules = segment.context.rules
    bar, stirrup = min(rules.practice.bars.beam_mm) / 1000, min(rules.practice.bars.stirrup_mm) / 1000
    gap = max(
        rules.code.beam_bar_spacing.gap_min,
        rules.code.beam_bar_spacing.aggregate_across * rules.practice.defaults.aggregate_mm / 1000,
    )
    needed = 2 * (segment.cover + stirrup + bar) + gap
    working = (
        Working()
        .given("c", segment.cover, "cm")
        .given("øt", stirrup, "cm")
        .given("ø", bar, "cm")
        .given("ah,min", gap, "cm")
    )
    working.derive("b,min", "2 · ({c} + {øt} + {ø}) + {ah,min}", needed, "cm")
    note = _("Not even two bars fit the section.")
    return Outcome("beam.flexure.bar_fit", location, needed, min(segment.width, segment.height), "cm", working, note)


def _outcomes(segment: Segment, cage: Cage, location: str) -> list[Outcome]:
    if reason := _outside_beam_theory(segment, cage):
        return [Outcome("beam.flexure.sagging", location, note=reason)]
    outcomes = cage.bottom.outcomes("beam.flexure.sagging", location)
    ends = (_("{span}, start", span=location), _("{span}, end", span=location))
    for top, place in zip(cage.tops, ends, strict=True):
        outcomes += top.outcomes("beam.flexure.hogging", place)
    for sag, face in cage.sags:
        note = _("The bars were increased to limit the deflection.") if face.is_for_deflection else None
        outcomes.append(sag.outcome(replace(face.section, shape=segment.tee), location, note))
    return outcomes + cage.stirrups.outcomes(location)


def _schedule(cage: Cage, location: str) -> str:
    def at_support(top: Face) -> str:
        bars = str(max(top.tension, cage.bottom.compression, key=lambda layout: layout.area))
        return _("{top} over {bottom}", top=bars, bottom=str(top.compression)) if top.is_doubly_reinforced else bars

    return _(
        "{span}: bottom {bottom}; top {start} at the start, {middle} between, {end} at the end; stirrups {stirrups}",
        span=location,
        bottom=str(cage.bottom.tension),
        start=at_support(cage.tops[0]),
        middle=str(cage.bottom.compression),
        end=at_support(cage.tops[1]),
        stirrups=str(cage.stirrups),
    )


def _mass(segment: Segment, cage: Cage) -> float:
    """Bottom and hanger bars run through; the rest of the top bars, a quarter of the span. Each has one anchorage."""
    hangers, length = cage.bottom.compression.area, segment.length
    volume = cage.bottom.tension.area * (
        length + anchorage.basic_length(cage.bottom.tension.diameter, segment.materials)
    )
    for top in cage.tops:
        reach = length if segment.span.is_cantilever else length / 4
        volume += max(top.tension.area - hangers, 0.0) * (
            reach + anchorage.basic_length(top.tension.diameter, segment.materials)
        )
    return (volume + hangers * length) * STEEL_KG_M3 + cage.stirrups.mass


def _verify(segment: Segment, location: str) -> Finding:
    response, moments = segment.context.response, segment.design_moments
    cases = response.cases
    service = (segment.moments(response.service, cases.quasi_permanent), segment.moments(response.service, cases.rare))
    forces = {
        "sagging_knm": moments.sagging.value,
        "hogging_knm": moments.largest_hogging,
        "shear_kn": segment.shears[0].max(),
        "axial_kn": max(segment.axial),
        "torsion_knm": segment.shears[1].max(),
        "frequent_knm": segment.moments(response.service, cases.frequent).largest,
        "quasi_permanent_knm": service[0].largest,
    }
    cage = _design(segment, service)
    if cage is None:
        return Finding([_width(segment, location), _no_room(segment, location)], forces)
    steel = {
        "bottom_required_cm2": cage.bottom.required * 1e4,
        "top_required_cm2": max(top.required for top in cage.tops) * 1e4,
        "bottom_provided_cm2": cage.bottom.tension.area * 1e4,
        "top_provided_cm2": max(top.tension.area for top in cage.tops) * 1e4,
        "stirrups_required_cm2_m": cage.stirrups.required.max() * 1e4,
    }
    outcomes = [_width(segment, location), *_outcomes(segment, cage, location)]
    if any(outcome.ratio is None for outcome in outcomes):
        return Finding(outcomes, forces)
    return Finding(outcomes, forces, steel, _schedule(cage, location), _mass(segment, cage))


def check_beams(context: Context) -> Iterator[tuple[Element, Finding]]:
    seen: Counter[Element] = Counter()
    for span in context.response.spans:
        for segment in segments(context, span):
            seen.update(beam.element for beam in segment.beams)
            found: dict[int, Finding] = {}
            for beam in segment.beams:
                if beam.element in context.structure.exclusions:
                    continue
                index = seen[beam.element]
                location = (
                    _("span {index} (cantilever)", index=index)
                    if span.is_cantilever
                    else _("span {index}", index=index)
                )
                if index not in found:
                    found[index] = _verify(segment, location)
                yield beam.element, replace(found[index], steel_kg=found[index].steel_kg * _share(segment, beam))


def _share(segment: Segment, beam: Beam) -> float:
    """Of the segment's length, which sets the element's share of its steel."""
    start, end = segment.span.clear
    extents = {each: segment.span.line.axis.extent(each.plan) for each in segment.beams}
    lengths = {each: max(min(s1, end) - max(s0, start), 1e-3) for each, (s0, s1) in extents.items()}
    return lengths[beam] / sum(lengths.values())
