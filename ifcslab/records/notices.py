"""Warnings about loads that were approximated or not applied."""

from collections.abc import Iterator

from ifcslab.i18n import _
from ifcslab.loads.actions import PointLoads
from ifcslab.project import Project
from ifcslab.results import Notice
from ifcslab.structure.members import Beam, Body, notices_about
from ifcslab.structure.recognition import Structure

_LINE_KEYS = ("wall_kn_m", "permanent_kn_m", "live_kn_m")


def load_notices(
    structure: Structure, point_loads: list[PointLoads], adrift: list[Body], project: Project
) -> Iterator[Notice]:
    lowest = min((body.z0 for body in structure.members), default=0.0)
    carried = [body for body in structure.weights if body not in adrift]
    yield from notices_about(
        "weight_handed_over",
        _("Solids that are not analysed, such as partitions and stairs, load the nearest member that carries them."),
        carried if point_loads else [],
    )
    yield from notices_about(
        "weight_not_applied",
        _("Nothing was found under some solids that are not analysed, so their weight is on no member."),
        [body for body in adrift if body.z0 > lowest + 0.05],
    )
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
