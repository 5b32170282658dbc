"""Which walls bear load: those that are said to, those of concrete, and those that something cannot do without."""

from collections.abc import Mapping

import shapely

from ifcslab.structure.contacts import Contacts, touching
from ifcslab.structure.groups import connected
from ifcslab.structure.members import Body, Slab
from ifcslab.structure.plan import REACH, TOUCH, grown

_THINNEST_CONCRETE = 0.10
_THINNEST = (0.14, 0.09)  # A slab that needs walls takes the thinner ones only if the thicker do not hold it.
_STOREY = 1.0  # A wall that goes no farther down from a beam is an upstand or a parapet.
_LONGEST_CANTILEVER = 20.0  # Thicknesses.


def carried_by(wall: Body, contacts: Contacts) -> list[Slab]:
    return [slab for slab in contacts.of(wall, Slab) if wall.z0 < slab.levels_over(wall.plan)[0] - REACH]


def stops_short(wall: Body, slab: Slab) -> bool:
    return wall.z1 < slab.levels_over(wall.plan)[0] - TOUCH


def declarations(thickness_of: Mapping[Body, float], contacts: Contacts) -> dict[Body, bool | None]:
    """Whether each wall bears load; None where the model does not tell.

    Exporters write False wherever nobody set the flag, so it is believed only in a model that also has True.
    """
    flags = {wall: wall.inputs.find("load_bearing") for wall in thickness_of}
    is_flag_used = any(flag and flag.value and flag.source == "model" for flag in flags.values())

    def declared(wall: Body) -> bool | None:
        flag = flags[wall]
        if flag and (flag.value or is_flag_used or wall.inputs.stated_by_user("load_bearing") is False):
            return bool(flag.value)
        gaps = [stops_short(wall, slab) for slab in carried_by(wall, contacts)]
        is_cast = wall.inputs.material == "concrete" and thickness_of[wall] > _THINNEST_CONCRETE - TOUCH
        return True if is_cast and not (gaps and all(gaps)) else None

    return {wall: declared(wall) for wall in thickness_of}


def _to_hold(floor: list[Slab], supports: list[Body], candidates: list[Body]) -> list[Body]:
    """Of the walls under a floor, those under what reaches too far from its supports to be a cantilever."""
    if not supports or not candidates:
        return candidates
    plan = shapely.union_all([slab.plan for slab in floor])
    hull = grown(shapely.union_all([body.plan for body in supports]), REACH).intersection(plan).convex_hull
    if all(hull.buffer(_LONGEST_CANTILEVER * slab.thickness).covers(slab.plan) for slab in floor):
        return []
    return [wall for wall in candidates if wall.plan.intersection(hull).area < 0.5 * wall.plan.area]


def _needed_by(
    floor: list[Slab], declared: Mapping[Body, bool | None], thickness_of: Mapping[Body, float], contacts: Contacts
) -> list[Body]:
    around = dict.fromkeys(body for slab in floor for body in contacts.around(slab) if body.z0 < slab.z1 - REACH)
    walls = [body for body in around if body.is_wall and not set(floor).isdisjoint(carried_by(body, contacts))]
    supports = [body for body in around if not body.is_wall] + [wall for wall in walls if declared[wall]]
    needed: list[Body] = []
    for flag in (None, False):
        if flag is False and (supports or needed):
            break
        free = [w for w in walls if declared[w] is flag and w.inputs.stated_by_user("load_bearing") is None]
        for thinnest in _THINNEST:
            thick = [wall for wall in free if thickness_of[wall] > thinnest - TOUCH and wall not in needed]
            needed += _to_hold(floor, supports + needed, thick)
    return needed


def _right_under(bearing: list[Body], others: list[Body], floors: list[Body]) -> list[Body]:
    """The walls that bearing walls stand on, with no slab or beam to take their load."""
    on_floors = {wall for wall, floor in touching(bearing, floors, REACH) if floor.z0 < wall.z0 + REACH}
    return [
        lower
        for upper, lower in touching([wall for wall in bearing if wall not in on_floors], others, REACH)
        if lower.z1 < upper.z0 + REACH
        and upper.plan.intersection(lower.plan).area > 0.5 * min(upper.plan.area, lower.plan.area)
    ]


def _under_ring_beams(
    declared: Mapping[Body, bool | None], thickness_of: Mapping[Body, float], slabs: list[Slab], frame: list[Body]
) -> list[Body]:
    """The walls under the beams of a floor that has no column and no bearing wall."""
    beams = [body for body in frame if body.element.family == "beam"]
    if not beams or None not in declared.values():
        return []
    lying, needed = [*slabs, *beams], list[Body]()
    contacts = Contacts(touching(lying, [*slabs, *frame, *declared], REACH))
    for floor in connected(lying, contacts.pairs()):
        under = [(body, other) for body in floor for other in contacts.around(body) if other.z0 < body.z0 - _STOREY]
        stands = any(other.element.family == "column" or declared.get(other) for _body, other in under)
        if not stands and any(isinstance(body, Slab) for body in floor):
            walls = [other for body, other in under if other.is_wall and not isinstance(body, Slab)]
            needed += [wall for wall in walls if declared[wall] is None and thickness_of[wall] > _THINNEST[-1] - TOUCH]
    return needed


def needed_walls(
    declared: Mapping[Body, bool | None],
    thickness_of: Mapping[Body, float],
    slabs: list[Slab],
    frame: list[Body],
    contacts: Contacts,
) -> list[Body]:
    """The walls that are not declared to bear load, and must."""
    if all(declared.values()):
        return []
    beside = Contacts(touching(slabs, slabs))
    floors = connected(slabs, ((slab, other) for slab in slabs for other in beside.of(slab, Slab)))
    needed = dict.fromkeys(wall for floor in floors for wall in _needed_by(floor, declared, thickness_of, contacts))
    needed |= dict.fromkeys(_under_ring_beams(declared, thickness_of, slabs, frame))
    level = [*slabs, *(body for body in frame if body.element.family == "beam")]
    latest = [*needed, *(wall for wall, bears in declared.items() if bears)]
    while latest:
        silent = [wall for wall, bears in declared.items() if bears is None and wall not in needed]
        latest = _right_under(latest, silent, level)
        needed |= dict.fromkeys(latest)
    return list(needed)
