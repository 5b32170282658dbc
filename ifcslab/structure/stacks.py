"""Columns one above another, where they meet the ground, and their joints with the floors."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Literal

import numpy as np
import shapely
from shapely import Geometry

from ifcslab.arrays import Floats
from ifcslab.structure.contacts import Contacts, touching
from ifcslab.structure.members import Beam, Body, Column, Slab
from ifcslab.structure.plan import REACH, centre

_STUB = 0.10  # A column that passes its joint by less than this ends there.


@dataclass(frozen=True, eq=False)
class Joint:
    """A rigid block of the frame: a column where it meets a floor, a free end of one, or a beam's footing."""

    z: float
    bodies: tuple[Body, ...]  # The columns in it, lowest first, or the footing.
    plan: Geometry
    members: tuple[Body, ...] = ()  # The beams and slabs that it touches.
    support: Literal["fixed", "pinned"] | None = None
    holds_up: bool = True  # False where no column comes up to it, as under a planted column.
    is_planted: bool = False  # Its column ends on a floor below, and so may as well hang from this one.

    @property
    def centre(self) -> Floats:
        return centre(self.plan)

    def extent(self, members: Iterable[Body]) -> tuple[float, float]:
        """The lowest and the highest level of some of its members, here."""
        return _extent(members, self.plan) or (self.z, self.z)

    @property
    def is_strip(self) -> bool:
        return isinstance(self.bodies[0], Column) and self.bodies[0].shape == "strip"


@dataclass(frozen=True, eq=False)
class Lift:
    """A column from one joint to the next."""

    columns: tuple[Column, ...]  # The elements that make it up, the longest first.
    bottom: Joint
    top: Joint

    @property
    def length(self) -> float:
        return self.top.z - self.bottom.z


@dataclass(frozen=True, eq=False)
class Stack:
    columns: tuple[Column, ...]  # Lowest first.
    joints: tuple[Joint, ...]
    lifts: tuple[Lift, ...]
    rests_on: Column | None  # A column of another stack.

    @property
    def hangs(self) -> bool:
        foot = self.joints[0]
        return not (foot.support or foot.members or self.rests_on)


def _extent(members: Iterable[Body], plan: Geometry) -> tuple[float, float] | None:
    levels = [member.levels_over(plan) for member in members]
    return (min(low for low, _ in levels), max(high for _, high in levels)) if levels else None


def _around(z: float, members: list[Body], plan: Geometry) -> tuple[float, float]:
    low, high = _extent(members, plan) or (z, z)
    return min(z, low), max(z, high)


def spans_level(body: Body, z: float, plan: Geometry) -> bool:
    low, high = body.levels_over(plan)
    return low - REACH <= z <= high + REACH


def horizontals(column: Column, contacts: Contacts) -> list[Body]:
    return [*contacts.of(column, Beam), *contacts.of(column, Slab)]


def _is_above(beam: Beam, column: Column) -> bool:
    """Over its head, and near enough to be cast into the same joint."""
    low = beam.levels_over(column.plan)[0]
    return low > column.z1 - REACH and (not beam.tilt or low < column.z1 + beam.height)


def join_through_heads(columns: list[Column], contacts: Contacts) -> None:
    """A column that stops under its deepest beam holds the shallower ones too, where they meet above it."""
    for column in columns:
        on_head = [beam for beam in contacts.of(column, Beam) if _is_above(beam, column) and not beam.is_wall]
        above = dict.fromkeys(other for beam in on_head for other in contacts.of(beam, Beam))
        higher = [beam for beam in above if _is_above(beam, column) and not contacts.touch(column, beam)]
        for _head, beam in touching([replace(column, z1=np.inf)], higher) if higher else ():
            contacts.add(column, beam)


def columns_under(columns: list[Column], contacts: Contacts) -> dict[Column, Column | None]:
    """The column that each stands on, directly or through the depth of a floor."""
    tree = shapely.STRtree([column.plan for column in columns])
    return {
        column: _column_under(column, [columns[i] for i in np.sort(tree.query(column.plan, "intersects"))], contacts)
        for column in columns
    }


def _column_under(column: Column, in_line: list[Column], contacts: Contacts) -> Column | None:
    floor = [member for member in horizontals(column, contacts) if spans_level(member, column.z0, column.plan)]

    def is_reached(other: Column) -> bool:
        beams = (beam for beam in contacts.of(other, Beam) if beam.plan.distance(column.plan) < 1.0)
        return any(contacts.touch(body, other) for body in (column, *floor)) or any(
            contacts.touch(member, beam) for beam in beams for member in floor if isinstance(member, Slab)
        )

    overlaps = {
        other: other.plan.intersection(column.plan).area / min(other.plan.area, column.plan.area)
        for other in in_line
        if other.z0 < column.z0 - REACH and other.z1 < column.z1 - REACH and is_reached(other)
    }
    best = max(overlaps, key=lambda other: (round(overlaps[other], 2), other.z1), default=None)
    return best if best and overlaps[best] > 0.2 else None


def chains(columns: list[Column], under: dict[Column, Column | None]) -> list[list[Column]]:
    """Runs of columns, lowest first. Of several on one column, the largest continues it."""
    above: dict[Column, Column] = {}
    for column in sorted(columns, key=lambda column: (column.is_wall, -column.plan.area)):
        if (lower := under[column]) and lower.is_wall == column.is_wall:
            above.setdefault(lower, column)
    continuing = set(above.values())
    runs = [[column] for column in columns if column not in continuing]
    for run in runs:
        while run[-1] in above:
            run.append(above[run[-1]])
    return runs


def _same_plan(a: Column, b: Column) -> bool:
    return a.plan.symmetric_difference(b.plan).area < 0.03 * a.plan.area


def _joint(
    z: float, run: list[Column], members: list[Body], support: Literal["fixed"] | None, stands: bool, is_planted: bool
) -> Joint:
    low, high = _around(z, members, run[0].plan)
    columns = [column for column in run if column.z0 - REACH <= high and column.z1 + REACH >= low] or [run[-1]]
    return Joint(z, tuple(columns), columns[0].plan, tuple(members), support, stands or is_planted, is_planted)


def level_in(member: Body, joint: Geometry, level_of: dict[Body, float]) -> float:
    """The level at which a member is analysed where it meets a joint."""
    return float(member.level_at(centre(joint))) if member.is_inclined else level_of[member]


def _slopes_into(member: Body, floor: list[Body], plan: Geometry) -> bool:
    """An inclined member belongs to no floor, and shares the joint of any that it meets at a column."""
    (low, high), others = member.levels_over(plan), _extent(floor, plan)
    return member.is_inclined and others is not None and min(high, others[1]) - max(low, others[0]) > -REACH


def _levels(run: list[Column], contacts: Contacts, level_of: dict[Body, float]) -> dict[float, list[Body]]:
    """The members at each floor that the run touches, and the places between floors where it ends or changes."""
    levels: dict[float, list[Body]] = {}
    plan = run[0].plan
    members = dict.fromkeys(member for column in run for member in horizontals(column, contacts))
    for member in sorted(members, key=lambda member: member.is_inclined):
        own = level_in(member, plan, level_of)
        joins = (z for z, there in levels.items() if abs(z - own) < REACH or _slopes_into(member, there, plan))
        levels.setdefault(next(joins, own), []).append(member)
    zones = [np.add(_around(z, there, plan), (-_STUB, _STUB)) for z, there in levels.items()]
    changes = [lower.z1 for lower, upper in pairwise(run) if not _same_plan(lower, upper)]
    return levels | {z: [] for z in (run[0].z0, *changes, run[-1].z1) if not any(a <= z <= b for a, b in zones)}


def _lift(run: list[Column], bottom: Joint, top: Joint) -> Lift:
    """A column that only dips into a joint is no part of the lift on its other side."""
    low, high = max(bottom.z, bottom.extent(bottom.members)[1]), min(top.z, top.extent(top.members)[0])
    low, high = (low, high) if high - low > _STUB else (bottom.z, top.z)
    shares = {column: min(column.z1, high) - max(column.z0, low) for column in run}
    ordered = sorted(run, key=lambda column: -shares[column])
    return Lift((ordered[0], *(column for column in ordered[1:] if shares[column] > 0.01)), bottom, top)


def build_stack(
    run: list[Column], contacts: Contacts, level_of: dict[Body, float], ground: float | None, rests_on: Column | None
) -> Stack:
    """`ground` is the level at which the run is fixed, if it is."""
    levels = _levels(run, contacts, level_of)
    if ground is not None:
        buried = [member for z, members in levels.items() if z < ground + REACH for member in members]
        levels = {ground: buried} | {z: members for z, members in levels.items() if z >= ground + REACH}
    ordered = sorted(levels)
    stands = ground is not None or rests_on is not None
    is_planted = not stands and bool(levels[ordered[0]])
    joints = [
        _joint(z, run, levels[z], "fixed" if z == ground else None, stands, is_planted and i > 0)
        for i, z in enumerate(ordered)
    ]
    return Stack(tuple(run), tuple(joints), tuple(_lift(run, a, b) for a, b in pairwise(joints)), rests_on)
