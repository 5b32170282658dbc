"""Which members can be checked, and their checks."""

from collections.abc import Iterator

from ifcslab.analysis.response import Response
from ifcslab.checks.beams.verify import check_beams
from ifcslab.checks.columns.verify import check_columns
from ifcslab.checks.slabs.verify import check_slabs
from ifcslab.i18n import N_, _
from ifcslab.loads.shortfalls import underloaded
from ifcslab.loads.weights import HandOver
from ifcslab.structure.groups import connected
from ifcslab.structure.members import Body
from ifcslab.structure.recognition import NO_LOAD_PATH, Structure

STAGES = (
    (N_("Checking slabs"), check_slabs),
    (N_("Checking beams"), check_beams),
    (N_("Checking columns"), check_columns),
)


def _round_mechanism(structure: Structure, loose: list[Body]) -> Iterator[tuple[Body, str]]:
    """What a mechanism leans on gets forces that mean nothing; so does its block, if walls drag columns along."""
    yield from (
        (body, _("It is part of a mechanism: nothing keeps it from turning on its supports.")) for body in loose
    )
    causes = {other: body for body in loose for other in structure.contacts.around(body) if type(other) is not Body}
    columns = {body for body in loose if body.element.family == "column"}
    if columns and any(body.is_wall for body in loose):
        for block in connected(structure.members, structure.contacts.pairs()):
            if cause := next((body for body in block if body in columns), None):
                causes |= dict.fromkeys(block, cause)
    moving = set(loose)
    for body, cause in causes.items():
        if body not in moving:
            yield body, _("Its forces depend on {name}, which could not be analysed.", name=cause.name)


def objections(structure: Structure, weights: HandOver, response: Response | None) -> Iterator[tuple[Body, str]]:
    """Members whose data or whose analysis rules out a verdict, each with the reason. The last reason stands."""
    if response:
        yield from underloaded(structure, weights, response.spans)
    for body, cantilever in weights.overhung:
        yield (
            body,
            _(
                "{name} hangs on it as a cantilever that is not analysed, so its moment is missing.",
                name=cantilever.name,
            ),
        )
    for body in structure.members:
        lowest, highest = body.inputs.rules.code.concrete.fck_range_mpa
        fck = float(body.inputs.fck_mpa().value)
        if body.element.problems:
            yield body, " ".join(body.element.problems)
        elif not lowest <= fck <= highest:
            yield body, _(
                "Its concrete is C{fck:g}, outside the C{lowest:g} to C{highest:g} of the standard. State fck_mpa.",
                fck=fck, lowest=lowest, highest=highest,
            )  # fmt: skip
    if response is None:
        return
    for body in response.adrift:
        yield body, _(NO_LOAD_PATH)
    yield from _round_mechanism(structure, response.toppling)
