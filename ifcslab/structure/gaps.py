"""The second pass of contact: an end or an edge that nothing holds may reach a little farther."""

from collections.abc import Iterator

from ifcslab.structure.contacts import Contacts, touching
from ifcslab.structure.foundations import bears_on
from ifcslab.structure.groups import connected
from ifcslab.structure.members import Beam, Body, Column, Slab
from ifcslab.structure.plan import REACH, TOUCH
from ifcslab.structure.stacks import spans_level


def free_end_reaches(beam: Beam, held_by: list[Body], near: list[Body]) -> Iterator[Body]:
    """Those of `near` that lie at an end which none of `held_by` holds."""
    for s in (beam.s0, beam.s1):
        end = beam.axis.strip(s - 2 * REACH, s + 2 * REACH, beam.width - 4 * TOUCH)
        if not any(not isinstance(body, Slab) and body.plan.intersects(end) for body in held_by):
            yield from (body for body in near if not isinstance(body, Slab) and body.plan.intersects(end))


def _free_column_reaches(column: Column, held_by: list[Body], near: list[Body]) -> Iterator[Body]:
    for z in (column.z0, column.z1):
        in_line = [
            body
            for body in held_by + near
            if spans_level(body, z, column.plan) and (not isinstance(body, Column) or _is_stacked(body, column))
        ]
        if not any(body in held_by for body in in_line):
            yield from (body for body in in_line if body.plan.intersection(column.plan).area > 0.1 * column.plan.area)


def _is_stacked(a: Body, b: Body) -> bool:
    return min(a.z1, b.z1) - max(a.z0, b.z0) < 2 * REACH


def close_gaps(members: list[Body], foundations: list[Body], contacts: Contacts) -> list[tuple[Body, Body]]:
    """Add the contacts across small gaps, and return them."""
    bearings = [pair for pair in touching(members, foundations, REACH) if bears_on(*pair)]
    near = Contacts(pair for pair in touching(members, members, REACH) + bearings if not contacts.touch(*pair))
    closed: list[tuple[Body, Body]] = []

    def close(body: Body, reached: list[Body]) -> None:
        for other in reached:
            if not contacts.touch(body, other):
                contacts.add(body, other)
                closed.append((body, other))

    for body in members:
        if not near.around(body):
            continue
        if isinstance(body, Beam) and not body.is_wall:
            close(body, list(free_end_reaches(body, contacts.around(body), near.around(body))))
        elif isinstance(body, Column):
            close(body, list(_free_column_reaches(body, contacts.around(body), near.around(body))))

    # A slab's edge beside a beam that belongs to another slab's structure is a movement joint, and stays open.
    block = {body: group[0] for group in connected(members, contacts.pairs()) for body in group}
    for slab in (body for body in members if isinstance(body, Slab)):
        is_adrift = not contacts.of(slab, Beam) and not contacts.of(slab, Column)
        beams = [
            beam
            for beam in near.of(slab, Beam)
            if (is_adrift or block[beam] is block[slab]) and runs_along(beam, slab, contacts.of(slab, Beam))
        ]
        close(slab, list(beams))
    return closed


def runs_along(beam: Beam, slab: Body, supports: list[Beam]) -> bool:
    """Whether the beam faces a stretch of the slab that no other beam holds."""
    facing = beam.plan.buffer(REACH).intersection(slab.plan)
    for support in supports:
        facing = facing.difference(support.plan.buffer(REACH))
    if facing.is_empty:
        return False
    start, end = beam.axis.extent(facing)
    return end - start > 2 * beam.width
