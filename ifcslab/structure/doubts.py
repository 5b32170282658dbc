"""Members that take part in the analysis, but about which it could mislead."""

from collections.abc import Iterator

import shapely

from ifcslab.i18n import _
from ifcslab.structure.contacts import Contacts, touching
from ifcslab.structure.gaps import free_end_reaches, runs_along
from ifcslab.structure.members import Beam, Body, Column, Slab
from ifcslab.structure.panels import Part
from ifcslab.structure.plan import REACH, TOUCH, grown
from ifcslab.structure.sections import is_ribs
from ifcslab.structure.sorting import GROUND_ZONE, Sorted, not_concrete, other_system
from ifcslab.structure.stacks import Stack, horizontals
from ifcslab.structure.walls import wall_doubts

_ONE_WAY = ("ribbed", "lattice_joist", "hollow_core", "steel_deck")


def _has_open_recess(beam: Beam, neighbours: list[Body]) -> bool:
    """Whether a gap, notch or hole is not simply the place of another member."""
    others = grown(shapely.union_all([body.plan for body in neighbours if not isinstance(body, Slab)]), REACH)
    for s0, s1 in beam.reduced:
        filled = beam.axis.strip(s0, s1, beam.width).intersection(others)
        start, end = (0.0, 0.0) if filled.is_empty else beam.axis.extent(filled)
        is_cut_end = (s0 <= beam.s0 + REACH or s1 >= beam.s1 - REACH) and s1 - s0 < 1.5 * beam.width
        if end - start < 0.7 * (s1 - s0) and not is_cut_end:
            return True
    return False


def _shape_doubt(body: Body, contacts: Contacts) -> str | None:
    if body.inputs.material != "concrete":
        return not_concrete(body)
    if isinstance(body, Beam) and (reason := other_system(body)):
        return reason
    if isinstance(body, Beam) and body.odd_section:
        return _("Its section has no solid rectangular web, which the beam checks need.")
    if isinstance(body, Beam) and body.reduced and _has_open_recess(body, contacts.around(body)):
        return _("It has an opening, a notch or a gap, which needs a check of its own.")
    if isinstance(body, Column):
        if body.shape == "other":
            return _("Its section is neither rectangular nor circular.")
        around = [other for other in contacts.around(body) if not isinstance(other, Column)]
        if any(all(b.z1 < z0 + REACH or b.z0 > z1 - REACH for b in around) for z0, z1 in body.reduced):
            return _("Its section changes between floors. Model each section as a column of its own.")
    return None


def _rests_on(body: Body, support: Body, contacts: Contacts) -> bool:
    if isinstance(body, Slab) or support.element.family == "column":
        return support.z0 < body.z0 - REACH
    if not isinstance(body, Beam):
        return False
    held_by = [other for other in contacts.around(body) if not isinstance(other, Slab)]
    return any(free_end_reaches(body, held_by, [support]))


def _beside_missing(found: Sorted, contacts: Contacts) -> Iterator[tuple[Body, str]]:
    """A beam or a column that is left out takes away a support, and with it the load that it would pass on."""
    missing = [
        body
        for body in found.weights
        if body.element.family in ("beam", "column") and type(body) is Body
        if found.exclusions[body.element].status == "NOT_VERIFIED"
    ]
    pairs = touching(found.members, missing)
    resting = [pair for pair in pairs if _rests_on(*pair, contacts)]
    for body, support in resting:
        yield body, _("It rests on {name}, which could not be analysed.", name=support.name)
    loaded = {support for _body, support in resting if support.element.family == "column"}
    for body, column in pairs:
        if column in loaded and body.z0 < column.z0:
            yield body, _("It carries {name}, whose load could not be found.", name=column.name)


def _under_joists(found: Sorted) -> Iterator[tuple[Body, str]]:
    """A floor that is left out loads the beams all round it, but joists or planks put it all on two of them."""
    slabs = [body for body in found.weights if body.element.family == "slab"]
    floors = [slab for slab in slabs if is_ribs(slab) or slab.inputs.value("system") in _ONE_WAY]
    for beam, floor in touching(found.members, floors):
        if isinstance(beam, Beam) and beam.z0 < floor.z1 - TOUCH and runs_along(beam, floor, []):
            yield beam, _("It carries {name}, whose load could not be found.", name=floor.name)


def find_doubts(
    found: Sorted, stacks: list[Stack], leftovers: list[Part], contacts: Contacts, level_of: dict[Body, float]
) -> Iterator[tuple[Body, str]]:
    for body in found.members:
        if reason := _shape_doubt(body, contacts):
            yield body, reason
    for part in leftovers:
        if not part.is_sliver:
            yield part.slab, _("{area:.1f} m² of it reaches no support.", area=part.outline.area)
    for stack in stacks:
        if stack.hangs:
            yield stack.columns[0], _("Its foot stands on nothing. Extend it to a footing, a beam or a column.")
    off_level = _("It belongs to a floor with a step of over {step:g} m, which is analysed as level.", step=GROUND_ZONE)
    for body in found.members:
        own = horizontals(body, contacts) if isinstance(body, Column) else [body]
        if any(abs(member.z1 - level_of[member]) > GROUND_ZONE for member in own):
            yield body, off_level
    yield from wall_doubts(found.members, contacts)
    yield from _beside_missing(found, contacts)
    yield from _under_joists(found)
