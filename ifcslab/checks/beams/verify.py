"""The records of each span."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

from ifcslab.checks.beams.cages import Cage, design_cage
from ifcslab.checks.beams.layouts import least_gap
from ifcslab.checks.beams.segments import Segment, segments
from ifcslab.checks.context import Context
from ifcslab.checks.findings import Finding, Outcome, guarded
from ifcslab.checks.working import Working
from ifcslab.elements import Element
from ifcslab.i18n import _
from ifcslab.nbr.nbr6118 import flexure, shear
from ifcslab.structure.members import Beam
from ifcslab.structure.spans import Span

_STRUT = 0.10  # Of fcd Ac. A beam that is compressed more than this is a column lying down.


def _outside_beam_theory(segment: Segment, cage: Cage) -> str | None:
    materials, web, span = segment.materials, segment.web, segment.span
    if segment.diagrams.axial[0] > _STRUT * materials.fcd * web.area:
        return _(
            "It carries {force:.0f} kN of compression, and must be verified as a column.",
            force=segment.diagrams.axial[0],
        )
    table = materials.code.deep_beam
    ratio = span.length * (2 if span.is_cantilever else 1) / segment.height
    is_deep = ratio < (
        table.continuous_ratio if segment.continuous_ends and not span.is_cantilever else table.simple_ratio
    )
    # Below the moment that the least steel is made for, and the shear that needs no stirrups, any model gives minima.
    is_light = segment.diagrams.design_moments.largest <= flexure.minimum_moment(web.inertia / web.yt, materials)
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
    gap = least_gap(bar, rules)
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


def _ends(span: Span, location: str) -> tuple[str, str]:
    if span.is_cantilever:
        root, tip = _("{span}, support", span=location), _("{span}, tip", span=location)
        return (root, tip) if span.supports[0] else (tip, root)
    return _("{span}, first support", span=location), _("{span}, second support", span=location)


def _outcomes(segment: Segment, cage: Cage, location: str) -> list[Outcome]:
    if reason := _outside_beam_theory(segment, cage):
        return [Outcome("beam.flexure.sagging", location, note=reason)]
    outcomes = cage.bottom.outcomes("beam.flexure.sagging", location)
    ends = sorted(zip(cage.tops, _ends(segment.span, location), strict=True), key=lambda end: -end[0].moment.value)
    is_alike = cage.tops[0].section == cage.tops[1].section
    for top, place in ends[:1] if is_alike else ends:
        outcomes += top.outcomes("beam.flexure.hogging", place)
    for sag, face in cage.sags:
        note = _("The bars were increased to limit the deflection.") if face.is_for_deflection else None
        outcomes.append(sag.outcome(replace(face.section, shape=segment.tee), location, note))
    return outcomes + cage.stirrups.outcomes(location)


def _verify(segment: Segment, location: str) -> Finding:
    response, moments = segment.context.response, segment.diagrams.design_moments
    cases = response.cases
    service = (
        segment.diagrams.moments(response.service, cases.quasi_permanent),
        segment.diagrams.moments(response.service, cases.rare),
    )
    forces = {
        "sagging_knm": moments.sagging.value,
        "hogging_knm": moments.largest_hogging,
        "shear_kn": segment.diagrams.shears[0].max(),
        "axial_kn": max(segment.diagrams.axial),
        "torsion_knm": segment.diagrams.shears[1].max(),
        "frequent_knm": segment.diagrams.moments(response.service, cases.frequent).largest,
        "quasi_permanent_knm": service[0].largest,
    }
    cage = design_cage(segment, service)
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
    return Finding(outcomes, forces, steel, cage.schedule(location), cage.mass)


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
                    (found[index],) = guarded("beam.flexure.sagging", location, _verify, segment, location)
                yield beam.element, replace(found[index], steel_kg=found[index].steel_kg * _share(segment, beam))


def _share(segment: Segment, beam: Beam) -> float:
    """Of the segment's length, which sets the element's share of its steel."""
    start, end = segment.span.clear
    extents = {each: segment.span.line.axis.extent(each.plan) for each in segment.beams}
    lengths = {each: max(min(s1, end) - max(s0, start), 1e-3) for each, (s0, s1) in extents.items()}
    return lengths[beam] / sum(lengths.values())
