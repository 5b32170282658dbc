"""Which members can be checked, and their checks."""

from collections.abc import Iterator

from ifcslab.analysis.response import Response
from ifcslab.checks.beams.verify import check_beams
from ifcslab.checks.columns.verify import check_columns
from ifcslab.checks.slabs.verify import check_slabs
from ifcslab.i18n import N_, _
from ifcslab.loads.weights import HandOver
from ifcslab.structure.members import Body
from ifcslab.structure.recognition import NO_LOAD_PATH, Structure

STAGES = (
    (N_("Checking slabs"), check_slabs),
    (N_("Checking beams"), check_beams),
    (N_("Checking columns"), check_columns),
)


def objections(structure: Structure, weights: HandOver, response: Response | None) -> Iterator[tuple[Body, str]]:
    """Members whose data or whose analysis rules out a verdict, each with the reason."""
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
    loose = dict.fromkeys(response.toppling)
    for body in loose:
        yield body, _("It is part of a mechanism: nothing keeps it from turning on its supports.")
    # What a mechanism leans on gets forces that mean nothing.
    for body in loose:
        for other in structure.contacts.around(body):
            if other not in loose and type(other) is not Body:
                yield other, _("Its forces depend on {name}, which could not be analysed.", name=body.name)
