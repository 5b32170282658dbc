"""Which of the things that a line of beams meets hold it up."""

import math
from collections.abc import Mapping

from ifcslab.structure.lines import Line, Seat
from ifcslab.structure.plan import REACH
from ifcslab.structure.stacks import Joint

Seats = Mapping[Line, list[Seat]]
Lifts = Mapping[Seat, float]

# A crossing carries a beam if it pushes it up with this share of the beam's largest shear nearby.
_CARRYING_SHARE = 0.25
_CLEAR_LEAD = 0.75
_DEPTHS_APART = 3.0


def stands_on(seat: Seat) -> bool:
    return isinstance(seat.meets, Joint) and seat.meets.holds_up


def is_on_wall(seat: Seat) -> bool:
    return isinstance(seat.meets, Joint) and seat.meets.is_strip


def _is_at_end(seat: Seat) -> bool:
    return bool(seat.faces[0] - REACH <= seat.line.bounds[0] or seat.faces[1] + REACH >= seat.line.bounds[-1])


def _is_over_column(seat: Seat, other: Line, seats: Seats) -> bool:
    """Whether a crossing lies where the other line stands on a column that this one just misses."""
    own, margin = {mine.meets for mine in seats[seat.line]}, seat.line.beam_at(seat.rigid[0]).width / 2 + REACH
    return any(
        theirs.faces[0] - margin <= seat.meets_at <= theirs.faces[1] + margin
        for theirs in seats[other]
        if isinstance(theirs.meets, Joint) and theirs.meets not in own
        if theirs.meets.holds_up and not theirs.meets.is_planted and not theirs.meets.is_strip
    )


def _outreach(seat: Seat, seats: Seats) -> float:
    """How far along its line a seat is from a column."""
    return min((_apart(seat, other) for other in seats[seat.line] if stands_on(other)), default=math.inf)


def _is_carried(seat: Seat, facing: Seat, seats: Seats, lift: Lifts) -> bool:
    """Whether a line that stops at another rests on it. Shears in a corner are rough, so only a clear lead counts."""
    if abs(lift[seat] - lift[facing]) > _CLEAR_LEAD:
        return lift[seat] > lift[facing]
    if _is_at_end(facing):
        return _outreach(seat, seats) > 2 * _outreach(facing, seats)
    return lift[facing] <= _CARRYING_SHARE


def _is_support(seat: Seat, seats: Seats, lift: Lifts) -> bool:
    if isinstance(seat.meets, Joint):
        if seat.meets.is_strip:
            return seat.meets.holds_up
        least = -_CARRYING_SHARE if seat.meets.is_planted and _is_at_end(seat) else _CARRYING_SHARE
        return (seat.meets.holds_up and not seat.meets.is_planted) or lift[seat] > least
    if seat.how == "alongside":
        return False
    if lift[seat] > _CARRYING_SHARE or _is_over_column(seat, seat.meets, seats):
        return True
    facing = (other for other in seats[seat.meets] if other.meets is seat.line and other.rigid[0] == seat.meets_at)
    return _is_at_end(seat) and all(_is_carried(seat, other, seats, lift) for other in facing)


def _propping(own: list[Seat], found: list[Seat]) -> list[Seat]:
    """A long beam with no backspan and no column is no cantilever: the beams at both its ends hold it."""
    ends = [seat for seat in own if seat.how == "crossing" and _is_at_end(seat)]
    if len(ends) < 2 or len(found) > 1 or any(seat not in ends for seat in found):
        return []
    is_long = _apart(ends[0], ends[-1]) > _DEPTHS_APART * ends[0].line.beams[0].height
    return [seat for seat in (ends[0], ends[-1]) if is_long and seat not in found]


def _apart(a: Seat, b: Seat) -> float:
    return max(a.faces[0] - b.faces[1], b.faces[0] - a.faces[1])


def _distinct(supports: list[Seat], lift: Lifts) -> list[Seat]:
    """A beam that helps to carry the line close to a firmer support does not cut a span of its own."""
    kept = [seat for seat in supports if stands_on(seat)]
    others = [seat for seat in supports if not stands_on(seat)]
    for seat in sorted(others, key=lambda seat: (not _is_at_end(seat), -round(lift[seat], 2))):
        least = 0.0 if _is_at_end(seat) else _DEPTHS_APART * seat.line.beam_at(seat.rigid[0]).height
        if all(not 0 < _apart(seat, other) < least for other in kept):
            kept.append(seat)
    return kept


def find_supports(own: list[Seat], seats: Seats, lift: Lifts) -> list[Seat]:
    """What would be a cantilever is a span if anything at all lifts it, be it a wall above or a beam alongside."""
    found = [seat for seat in own if _is_support(seat, seats, lift)]
    lifting = [seat for seat in own if lift[seat] > _CARRYING_SHARE]
    if found and lifting:
        found += [seat for seat in lifting[:1] if seat.faces[1] < found[0].faces[0]]
        found += [seat for seat in lifting[-1:] if seat.faces[0] > max(other.faces[1] for other in found)]
    return _distinct(found + _propping(own, found), lift)
