"""The way that a load takes from a member to the ground."""

from collections.abc import Iterable, Iterator

from ifcslab.structure.lines import Line, Seat
from ifcslab.structure.members import Body, Column, Slab
from ifcslab.structure.panels import Panel
from ifcslab.structure.recognition import Structure
from ifcslab.structure.spans import Span
from ifcslab.structure.stacks import Joint, Stack

Place = Body | Joint
Step = tuple[Place, Place]  # What is carried, and what carries it.


def _met_at(seat: Seat) -> Place:
    return seat.meets if isinstance(seat.meets, Joint) else seat.meets.beam_at(seat.meets_at)


def _from_panel(panel: Panel) -> Iterator[Step]:
    carriers: list[Place] = [part.slab for part in panel.parts]
    for edge in panel.edges:
        if isinstance(line := edge.held_by, Line):
            first, last = sorted(int(line.index_at(line.axis.s(point))) for point in (edge.start, edge.end))
            carriers += line.beams[first : last + 1]
        elif line and edge.is_support:
            carriers.append(line)
    return ((part.slab, carrier) for part in panel.parts for carrier in carriers)


def _from_beams(seats: dict[Line, list[Seat]], spans: list[Span]) -> Iterator[Step]:
    for span in spans:
        carriers = [*span.beams, *(_met_at(seat) for seat in span.supports if seat)]
        yield from ((beam, carrier) for beam in span.beams for carrier in carriers)
    spanning = {beam for span in spans for beam in span.beams}
    for line, own in seats.items():  # The band on a wall, and a piece within a joint, have no span.
        joints = [seat.meets for seat in own if isinstance(seat.meets, Joint)]
        yield from ((beam, joint) for beam in line.beams if beam not in spanning for joint in joints)


def _from_stack(stack: Stack) -> Iterator[Step]:
    for lift in stack.lifts:
        for column in lift.columns:
            yield lift.top, column
            yield column, lift.bottom
    foot = stack.joints[0]
    if stack.rests_on:
        yield foot, stack.rests_on
    if not foot.support and not foot.holds_up:
        yield from ((foot, member) for member in foot.members)


class LoadPaths:
    def __init__(self, structure: Structure, spans: list[Span]) -> None:
        self._structure = structure
        self._carriers: dict[Place, dict[Place, None]] = {}
        for carried, carrier in (
            *(step for panel in structure.panels for step in _from_panel(panel)),
            *_from_beams(structure.seats, spans),
            *(step for stack in structure.stacks for step in _from_stack(stack)),
        ):
            self._carriers.setdefault(carried, {})[carrier] = None

    def reached_from(self, loaded: Iterable[Body]) -> list[Body]:
        """Those on the way down, and those that take moment from the slabs and beams among them."""
        path = self._down_from(loaded)
        bent = dict.fromkeys(body for body in path if not isinstance(body, Column))
        slabs = [slab for body in bent for slab in self._structure.contacts.of(body, Slab)]
        joints = [joint for joint in self._structure.joints if any(member in bent for member in joint.members)]
        framed = [body for joint in joints if joint.support != "pinned" for body in (*joint.members, *joint.bodies)]
        return list(dict.fromkeys([*path, *slabs, *framed]))

    def _down_from(self, loaded: Iterable[Body]) -> list[Body]:
        reached: list[Place] = list(dict.fromkeys(loaded))
        seen = set(reached)
        for place in reached:
            further = [carrier for carrier in self._carriers.get(place, ()) if carrier not in seen]
            seen.update(further)
            reached += further
        return [place for place in reached if isinstance(place, Body)]
