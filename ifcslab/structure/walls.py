"""A bearing wall as a row of upright strips, with a band of slab along its top to tie the panels to."""

import math
from collections.abc import Iterator

import numpy as np

from ifcslab.i18n import _
from ifcslab.structure.contacts import Contacts, touching
from ifcslab.structure.members import Beam, Body, Column, Slab
from ifcslab.structure.plan import REACH, Axis, Box, gaps_along, oriented_box

_STRIP = 0.5
_STOREY = 2.0
_WIDEST_LINTEL = 2.5
_PIER = 5.0  # Up to this many thicknesses long, a concrete wall acts as a column (NBR 6118 18.4.1).


def is_straight(wall: Body) -> bool:
    box = oriented_box(wall.plan)
    return box.width < 1.0 and wall.plan.convex_hull.area > 0.6 * box.area and wall.plan.area > 0.4 * box.area


def is_pier(wall: Body) -> bool:
    box = oriented_box(wall.plan)
    return wall.inputs.material == "concrete" and box.length <= _PIER * box.width + 0.01


def widest_opening(band: Beam) -> float:
    """In the storey of the wall that is under a band."""
    under = [layer for layer in band.solid.layers if layer.z0 < band.z0 and layer.z1 > band.z0 - _STOREY]
    gaps = [
        gap for layer in under if layer.height > REACH for gap in gaps_along(band.axis, band.s0, band.s1, layer.plan)
    ]
    return max((s1 - s0 for s0, s1 in gaps), default=0.0)


def strips(wall: Body) -> list[Column]:
    box = oriented_box(wall.plan)
    count = 1 if is_pier(wall) else math.ceil(box.length / _STRIP - 1e-3)
    length, weight_area = box.length / count, wall.solid.volume / wall.height / count
    centres = (np.arange(count) + 0.5) * length - box.length / 2
    return [
        Column(
            wall.element, wall.inputs, wall.solid, box.axis.strip(s - length / 2, s + length / 2, box.width),
            wall.z0, wall.z1, Box(Axis(box.axis.at(s), box.axis.direction), length, box.width),
            "rectangle" if is_pier(wall) else "strip", weight_area,
        )
        for s in centres.tolist()
    ]  # fmt: skip


def bands(wall: Body, slabs: list[Slab]) -> list[Beam]:
    """One band at each level where the wall carries a slab."""
    box, found = oriented_box(wall.plan), list[Beam]()
    half = box.length / 2
    for slab in sorted(slabs, key=lambda slab: -slab.thickness):
        is_new_level = all(slab.z0 >= band.z1 or slab.z1 <= band.z0 for band in found)
        if wall.z0 < slab.z0 - REACH and is_new_level and not is_pier(wall):
            above_wall = box.width * max(slab.z1 - wall.z1, 0.0)
            plan = box.axis.strip(-half, half, box.width)
            z0 = min(slab.z0, wall.z1)
            own = wall.element, wall.inputs, wall.solid
            found.append(Beam(*own, plan, z0, slab.z1, box.axis, -half, half, box.width, above_wall))
    return found


def sort_walls(bodies: list[Body], slabs: list[Slab], frame: list[Body]) -> tuple[list[Body], list[Body]]:
    """The strips and bands of the walls that bear load, and the walls that are only weight.

    A wall bears load if it is said to, is of concrete, or is all that a slab has to stand on.
    """
    contacts = Contacts(touching(slabs, bodies + frame, REACH))

    def is_declared(wall: Body) -> bool:
        by_user = wall.inputs.stated_by_user("load_bearing")
        return wall.inputs.value("load_bearing") or wall.inputs.material == "concrete" if by_user is None else by_user

    def has_other_support(slab: Slab) -> bool:
        return any(b.z0 < slab.z1 - REACH and (not b.is_wall or is_declared(b)) for b in contacts.around(slab))

    members, weights = list[Body](), list[Body]()
    for wall in bodies:
        carried = [slab for slab in contacts.of(wall, Slab) if wall.z0 < slab.z0 - REACH]
        is_needed = wall.inputs.stated_by_user("load_bearing") is None and not all(map(has_other_support, carried))
        if is_straight(wall) and (is_declared(wall) or is_needed):
            members += [*strips(wall), *bands(wall, carried)]
        else:
            weights.append(wall)
    return members, weights


def wall_doubts(members: list[Body], contacts: Contacts) -> Iterator[tuple[Body, str]]:
    """A wall is analysed as whole, which is fair only over a door or a window that a common lintel spans."""
    for band in members:
        if isinstance(band, Beam) and band.is_wall and (width := widest_opening(band)) > _WIDEST_LINTEL:
            reason = _(
                "It rests on {name} over an opening of {width:.1f} m, which needs a check of its own.",
                name=band.name, width=width,
            )  # fmt: skip
            yield from ((slab, reason) for slab in contacts.of(band, Slab))
