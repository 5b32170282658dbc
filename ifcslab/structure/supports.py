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
_GIRDER_SPAN = 2.5  # Times the reach of the beam that stops at it. A longer girder may well rest on that beam.


def stands_on(seat: Seat) -> bool:
    return isinstance(seat.meets, Joint) and seat.meets.holds_up


def is_on_wall(seat: Seat) -> bool:
    return isinstance(seat.meets, Joint) and seat.meets.is_strip


def _is_at_end(seat: Seat) -> bool:
    return bool(seat.faces[0] - REACH <= seat.line.bounds[0] or seat.faces[1] + REACH >= seat.line.bounds[-1])


def _joint_supports(seat: Seat, joint: Joint, lift: Lifts) -> bool:
    """A planted column may as well hang from the beam, so the analysis has to show that it does not."""
    if joint.is_strip or (joint.holds_up and not joint.is_planted):
        return joint.holds_up
    return lift[seat] > (-_CARRYING_SHARE if joint.is_planted and _is_at_end(seat) else _CARRYING_SHARE)


def _is_over_column(seat: Seat, facing: Seat, seats: Seats, lift: Lifts) -> bool:
    """Whether a crossing lies where the other line stands on a column that this one just misses."""
    own = {mine.meets for mine in seats[seat.line]}
    return any(
        _apart(facing, theirs) < REACH and _joint_supports(theirs, theirs.meets, lift)
        for theirs in seats[facing.line]
        if isinstance(theirs.meets, Joint) and theirs.meets not in own and not theirs.meets.is_strip
    )


def _to_columns(seat: Seat, seats: Seats) -> tuple[float, float]:
    """How far the nearest column is on each side along the line, the nearer first."""
    columns = [other for other in seats[seat.line] if stands_on(other)]
    sides = ([other for other in columns if (other.rigid < seat.rigid) == is_before] for is_before in (True, False))
    nearer, farther = sorted(min((_apart(seat, other) for other in side), default=math.inf) for side in sides)
    return nearer, farther


def _stops_at_girder(seat: Seat, facing: Seat, seats: Seats) -> bool:
    """A short end span may lift the girder that it stops at, and is still no cantilever."""
    return _is_at_end(seat) and sum(_to_columns(facing, seats)) < _GIRDER_SPAN * _to_columns(seat, seats)[0] < math.inf


def _crossing_supports(seat: Seat, facing: Seat, seats: Seats, lift: Lifts) -> bool:
    """Two lines may not each rest on the other: nothing would verify the deflection of their crossing."""
    if _is_over_column(seat, facing, seats, lift) or _stops_at_girder(seat, facing, seats):
        return True
    if _stops_at_girder(facing, seat, seats):
        return False
    reach, their_reach = _to_columns(seat, seats)[0], _to_columns(facing, seats)[0]
    if lift[seat] > _CARRYING_SHARE:
        # Both seem lifted where the shear was read beyond a column close by. That column's line carries.
        return lift[facing] <= _CARRYING_SHARE or (reach, lift[seat]) > (their_reach, lift[facing])
    if not _is_at_end(seat) or lift[facing] > _CARRYING_SHARE:
        return False
    # Shears in a corner are rough, so only a clear lead counts.
    lead = lift[seat] - lift[facing]
    return lead > _CLEAR_LEAD or (lead > -_CLEAR_LEAD and not _is_at_end(facing)) or reach > 2 * their_reach


def _is_support(seat: Seat, seats: Seats, lift: Lifts) -> bool:
    if isinstance(seat.meets, Joint):
        return _joint_supports(seat, seat.meets, lift)
    facing = next(other for other in seats[seat.meets] if other.meets is seat.line and other.rigid[0] == seat.meets_at)
    return seat.how == "crossing" and _crossing_supports(seat, facing, seats, lift)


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
