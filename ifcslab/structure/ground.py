"""Where the structure meets the ground, and what never reaches it."""

from ifcslab.structure.contacts import Contacts
from ifcslab.structure.foundations import GROUND_ZONE
from ifcslab.structure.groups import connected
from ifcslab.structure.members import Beam, Body, Column
from ifcslab.structure.plan import REACH, grown
from ifcslab.structure.stacks import Joint, Stack, horizontals, level_in

_NEIGHBOURHOOD = 10.0  # Footings this near tell the ground level at a column that has none.
_PILE = 1.0  # m². Beams that meet on a foundation no larger than this share one joint.


def _footings(run: list[Column], contacts: Contacts) -> list[float]:
    return [
        footing.z1
        for column in run
        for footing in contacts.of(column, Body)
        if footing.plan.convex_hull.intersection(column.plan).area > 0.2 * column.plan.area
    ]


def _is_at_ground(foot: Column, lowest: float, ground: list[Body]) -> bool:
    """By the foundations nearby; only where none is drawn, by the lowest column."""
    near = [body.z1 for body in ground if body.plan.distance(foot.plan) < _NEIGHBOURHOOD]
    return foot.z0 < (max(lowest, *near) + GROUND_ZONE / 3 if near else lowest + GROUND_ZONE)


def _stands_on_floor(foot: Column, contacts: Contacts) -> bool:
    return any(member.levels_over(foot.plan)[0] - REACH <= foot.z0 for member in horizontals(foot, contacts))


def find_ground(
    runs: list[list[Column]],
    under: dict[Column, Column | None],
    members: list[Body],
    ground: list[Body],
    contacts: Contacts,
) -> tuple[dict[Column, float], list[Body]]:
    """The level at which each run is fixed, by its lowest column; and the members with no load path."""
    lowest = min((run[0].z0 for run in runs), default=0.0)
    fixed: dict[Column, float] = {}
    on_lowest_floor = []
    for run in runs:
        foot = run[0]
        if tops := _footings(run, contacts):
            fixed[foot] = max(tops)
        elif not under[foot] and _is_at_ground(foot, lowest, ground):
            if _stands_on_floor(foot, contacts):
                on_lowest_floor.append(foot)
            else:
                fixed[foot] = foot.z0

    # Columns that only lean on each other, and slabs that only touch a foundation, hand over nothing.
    bearing = [(a, b) for a, b in contacts.pairs() if not (isinstance(a, Column) and isinstance(b, Column))]
    bearing += [(column, lower) for column, lower in under.items() if lower]
    adrift: list[Body] = []
    for block in connected(members, bearing):
        if any(body in fixed or (isinstance(body, Beam) and contacts.of(body, Body)) for body in block):
            continue
        # With no foundation drawn, the columns that stand on the ground beams stand on the ground.
        feet = [foot for foot in on_lowest_floor if foot in block]
        fixed |= {foot: foot.z0 for foot in feet}
        if not feet:
            adrift += block
    return fixed, adrift


def lacking_footings(stacks: list[Stack], contacts: Contacts) -> list[Body]:
    """The columns that are fixed with no footing under them, in a model that draws footings."""
    fixed = [stack for stack in stacks if stack.joints[0].support and not stack.columns[0].is_wall]
    bare: list[Body] = [stack.columns[0] for stack in fixed if not _footings(list(stack.columns), contacts)]
    return bare if len(bare) < len(fixed) else []


def beam_bearings(foundations: list[Body], contacts: Contacts, level_of: dict[Body, float]) -> list[Joint]:
    """Pinned joints where beams rest on a pile or a footing, and not on the column that rises from it."""
    joints = []
    for footing in foundations:
        columns = contacts.of(footing, Column)
        beams = [beam for beam in contacts.of(footing, Beam) if not any(contacts.touch(beam, c) for c in columns)]
        if beams and footing.plan.area <= _PILE:
            joints.append(
                Joint(level_in(beams[0], footing.plan, level_of), (footing,), footing.plan, tuple(beams), "pinned")
            )
            continue
        for beam in beams:
            seat = grown(beam.plan, 2 * REACH).intersection(footing.plan)
            joints.append(Joint(level_in(beam, seat, level_of), (footing,), seat, (beam,), "pinned"))
    return joints
