"""Between which levels a column is held, in each of its two directions."""

from dataclasses import dataclass

import numpy as np

from ifcslab.arrays import Floats
from ifcslab.structure.contacts import Contacts, touching
from ifcslab.structure.groups import connected
from ifcslab.structure.members import Beam, Body, Slab
from ifcslab.structure.recognition import Structure
from ifcslab.structure.stacks import Joint, Lift, Stack

_BRACING_COSINE = 0.5
_IN_ONE_ROW = 0.5  # m


@dataclass(frozen=True)
class Unbraced:
    """The length over which a lift can buckle one way, which may take in the lifts above and below."""

    lifts: tuple[Lift, ...]
    clear: float
    length: float
    is_cantilever: bool


def _clear(bottom: Joint, below: list[Body], top: Joint, above: list[Body]) -> float:
    return max(top.extent(above)[0] - bottom.extent(below)[1], 0.0)


def clear_height(lift: Lift) -> float:
    """The least, from the highest member below to the lowest one above."""
    return _clear(lift.bottom, list(lift.bottom.members), lift.top, list(lift.top.members))


def _supports_of_floors(structure: Structure) -> dict[Body, Floats]:
    """For each beam and slab, where in plan its floor is held."""
    level = [body for body in structure.members if isinstance(body, Beam | Slab)]
    through_joints = [(joint.members[0], other) for joint in structure.joints for other in joint.members[1:]]
    floors = connected(level, [*structure.contacts.pairs(), *through_joints])
    floor_of = {body: index for index, floor in enumerate(floors) for body in floor}
    centres: list[list[Floats]] = [[] for _floor in floors]
    for joint in structure.joints:
        if joint.members:
            centres[floor_of[joint.members[0]]].append(joint.centre)
    points = [np.reshape(own, (-1, 2)) for own in centres]
    return {body: points[index] for body, index in floor_of.items()}


class Bracing:
    def __init__(self, structure: Structure) -> None:
        self._contacts = structure.contacts
        toppings = [floor.topping for floor in structure.joist_floors if floor.topping]
        self._toppings = Contacts(touching([body for body in structure.members if isinstance(body, Beam)], toppings))
        self._held_at = _supports_of_floors(structure)
        # A bracket, which meets nothing but its column, braces nothing.
        self._anchored = {beam for line, seats in structure.seats.items() if len(seats) > 1 for beam in line.beams}

    def _braces(self, joint: Joint, direction: Floats) -> list[Body]:
        """The beams that run that way, or else the slab or the topping of joists that the joint is part of."""
        # A floor on one column, or on one row of them, sways with it.
        if not joint.members or np.ptp(self._held_at[joint.members[0]] @ direction) < _IN_ONE_ROW:
            return []
        beams = [member for member in joint.members if isinstance(member, Beam)]
        along: list[Body] = [
            beam
            for beam in beams
            if beam in self._anchored
            and abs(beam.axis.tangent_near(joint.centre).direction @ direction) > _BRACING_COSINE
        ]
        slabs: list[Body] = [member for member in joint.members if isinstance(member, Slab)]
        slabs = slabs or [slab for beam in beams for slab in self._contacts.of(beam, Slab)]
        return along or slabs or [topping for member in joint.members for topping in self._toppings.around(member)]

    def unbraced(self, stack: Stack, index: int, direction: Floats) -> Unbraced:
        braces = [self._braces(joint, direction) for joint in stack.joints]
        low, high = index, index + 1
        while low > 0 and not braces[low]:
            low -= 1
        while high < len(stack.lifts) and not braces[high]:
            high += 1
        bottom, top = stack.joints[low], stack.joints[high]
        is_held_below = bool(braces[low] or bottom.support or bottom.members or stack.rests_on)
        clear = _clear(bottom, braces[low], top, braces[high])
        # A floor is analysed in one plane, but a raised part of it holds its columns higher up.
        to_axis = clear + min((body.height for body in braces[high]), default=0.0) / 2
        return Unbraced(
            stack.lifts[low:high], clear, max(top.z - bottom.z, to_axis), not (braces[high] and is_held_below)
        )
