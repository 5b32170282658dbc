"""Warnings about loads that were approximated or not applied."""

from collections.abc import Iterator

from ifcslab.i18n import _
from ifcslab.loads.shortfalls import solidless
from ifcslab.loads.weights import HandOver
from ifcslab.project import Project
from ifcslab.results import Notice
from ifcslab.structure.members import Beam, notices_about
from ifcslab.structure.recognition import Structure

_LINE_KEYS = ("wall_kn_m", "permanent_kn_m", "live_kn_m")


def load_notices(structure: Structure, weights: HandOver, project: Project) -> Iterator[Notice]:
    lowest = min((body.z0 for body in structure.members), default=0.0)
    on_joists = [body for floor in structure.joist_floors for body in floor.bodies]
    told_apart = {*weights.adrift, *on_joists}
    carried = [body for body in structure.weights if body not in told_apart]
    yield from notices_about(
        "weight_handed_over",
        _("Solids that are not analysed, such as partitions and stairs, load the nearest member that carries them."),
        carried if weights.loads else [],
    )
    if filled := [body for floor in structure.joist_floors if floor.has_fillers for body in floor.bodies]:
        message = _(
            "Joists load their beams as simply supported, with fillers of {weight:g} kN/m³ between the ribs.",
            weight=filled[0].inputs.rules.practice.joists.filler_kn_m3,
        )
        yield from notices_about("joists_handed_over", message, filled)
    yield from notices_about(
        "weight_not_applied",
        _("Nothing was found under some solids that are not analysed, so their weight is on no member."),
        [body for body in weights.adrift if body.z0 > lowest + 0.05],
    )
    if absent := [element.global_id for element in solidless(structure)]:
        message = _(
            "Some elements have no sound solid, so their load is on no member. What would carry them may pass wrongly."
        )
        yield Notice(code="load_missing", message=message, elements=absent)
    yield from notices_about(
        "line_load_ignored",
        _("Line loads are applied to beams only. Those stated for slabs or columns were not applied."),
        [
            body
            for body in structure.members
            if body.element.kind and not isinstance(body, Beam) and any(body.inputs.value(key) for key in _LINE_KEYS)
        ],
    )
    if project.wind.v0_m_s or (project.wind.category and project.wind.v0_m_s is None):
        yield Notice(
            code="wind_not_applied", message=_("The project file asks for wind, but only gravity loads are analysed.")
        )
