"""Between which levels a column is held, in each of its two directions."""

from dataclasses import dataclass

from ifcslab.arrays import Floats
from ifcslab.structure.members import Beam, Body, Slab
from ifcslab.structure.recognition import Structure
from ifcslab.structure.stacks import Joint, Lift, Stack

_BRACING_COSINE = 0.5


@dataclass(frozen=True)
class Unbraced:
    """The length over which a lift can buckle one way, which may take in the lifts above and below."""

    lifts: tuple[Lift, ...]
    clear: float
    is_cantilever: bool

    @property
    def length(self) -> float:
        return sum(lift.length for lift in self.lifts)


def _clear(bottom: Joint, below: list[Body], top: Joint, above: list[Body]) -> float:
    floor = max((body.z1 for body in below), default=bottom.z)
    return max(min((body.z0 for body in above), default=top.z) - floor, 0.0)


def clear_height(lift: Lift) -> float:
    """The least, from the highest member below to the lowest one above."""
    return _clear(lift.bottom, list(lift.bottom.members), lift.top, list(lift.top.members))


class Bracing:
    def __init__(self, structure: Structure) -> None:
        self._contacts = structure.contacts
        # A bracket, which meets nothing but its column, braces nothing.
        self._anchored = {beam for line, seats in structure.seats.items() if len(seats) > 1 for beam in line.beams}

    def _braces(self, joint: Joint, direction: Floats) -> list[Body]:
        """The beams that run that way, or else the slab that the joint is part of."""
        beams = [member for member in joint.members if isinstance(member, Beam)]
        along: list[Body] = [
            beam for beam in beams if beam in self._anchored and abs(beam.axis.direction @ direction) > _BRACING_COSINE
        ]
        slabs: list[Body] = [member for member in joint.members if isinstance(member, Slab)]
        return along or slabs or [slab for beam in beams for slab in self._contacts.of(beam, Slab)]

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
        return Unbraced(stack.lifts[low:high], clear, not (braces[high] and is_held_below))
