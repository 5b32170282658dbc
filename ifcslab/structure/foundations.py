"""Footings, rafts and slabs on grade."""

import shapely

from ifcslab.i18n import _
from ifcslab.structure.contacts import touching
from ifcslab.structure.ledger import Sorted
from ifcslab.structure.members import Body, Slab
from ifcslab.structure.plan import REACH

GROUND_ZONE = 1.5  # Less than any storey: what lies within it of the lowest point stands on the ground.
_THINNEST_RAFT = 0.25


def _is_plinth(footing: Body, near: list[Body], columns: list[Body]) -> bool:
    """Whether it stands on a floor that is itself a storey up on columns."""
    floors = [body for body in near if not body.element.is_foundation and abs(body.z1 - footing.z0) < REACH]
    return any(column.z0 < floor.z0 - GROUND_ZONE for floor, column in touching(floors, columns, REACH))


def find_foundations(found: Sorted) -> None:
    """A slab typed as a foundation is one, unless a floor lies a storey below it or it is a floor over footings."""
    candidates = [body for body in found.remaining("footing", "slab") if body.element.is_foundation]
    others = found.remaining("footing", "slab", "beam")
    tree, columns = shapely.STRtree([body.plan for body in others]), found.remaining("column")
    for body in candidates:
        near = [others[i] for i in tree.query(body.plan, predicate="intersects")]
        is_over_floor = any(not other.element.is_foundation and other.z1 < body.z0 - GROUND_ZONE for other in near)
        if body.element.family == "footing":
            (found.weights if _is_plinth(body, near, columns) else found.foundations).append(body)
        elif is_over_floor or body.inputs.stated_by_user("on_grade") is False:
            continue
        elif body.height < _THINNEST_RAFT and any(other.element.is_foundation and other.z1 < body.z0 for other in near):
            skip_on_grade(body, found)
        else:
            found.skip(body, _("Foundation: a footing or a raft, which is not verified."))
            found.foundations.append(body)


def skip_on_grade(body: Body, found: Sorted) -> None:
    found.skip(body, _("Slab on grade. If it is suspended, set on_grade = false."))
    found.grade_slabs.append(body)


def bears_on(member: Body, foundation: Body) -> bool:
    """A beam that hangs below a ground slab touches it, but does not stand on it."""
    if member.element.family != "beam":
        return not isinstance(member, Slab)
    return foundation.z0 < member.levels_over(member.plan.intersection(foundation.plan) or member.plan)[0] + REACH


def is_on_grade(slab: Body, around: list[Body], lowest: float, found: Sorted) -> bool:
    stated = slab.inputs.value("on_grade")
    if stated is not None:
        return stated
    beams = [body for body in around if body.element.family == "beam"]
    if sum(beam.plan.length / 2 for beam in beams if beam.z0 < slab.z0 + REACH) > 0.25 * slab.plan.length:
        return False
    if any(body.z0 < slab.z0 - GROUND_ZONE and not body.element.is_foundation for body in around):
        return False
    footings = [body.z1 for body in found.foundations if body.plan.distance(slab.plan) < 1.0]
    return slab.z0 < max([lowest, *footings]) + GROUND_ZONE and slab.z0 > min([lowest, *footings]) - GROUND_ZONE
