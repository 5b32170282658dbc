"""Which slabs and beams make one floor, and where a floor is not the one plate that it is analysed as."""

from collections.abc import Iterable, Iterator
from itertools import combinations

import numpy as np
import shapely
from shapely import Geometry

from ifcslab.i18n import _
from ifcslab.structure.contacts import Contacts, touching
from ifcslab.structure.groups import connected
from ifcslab.structure.members import Beam, Body, Column, Slab
from ifcslab.structure.plan import REACH, TOUCH, centre, grown, opened, polygons, weighted_median

HIGHEST_STEP = 1.5
_SHORTEST_SEAM = 0.3
_FLUSH = 0.015
_NARROWEST_RISER = 0.08


def _abreast(a: Body, b: Body, upright: Body) -> bool:
    (low, high), (other_low, other_high) = a.levels_over(upright.plan), b.levels_over(upright.plan)
    return min(high, other_high) - max(low, other_low) > -REACH


def floor_levels(members: list[Body], contacts: Contacts) -> dict[Body, float]:
    """A floor is a set of connected slabs and beams. It is analysed in one plane, the top of most of it.

    An inclined member is in no floor, and keeps its own levels.
    """
    lying = [body for body in members if not isinstance(body, Column)]
    in_floors = [body for body in lying if not body.is_inclined]
    uprights = dict.fromkeys(other for body in in_floors for other in contacts.around(body))
    through_columns = [
        (a, b)
        for upright in uprights
        if not isinstance(upright, Slab | Beam)
        for a, b in combinations([*contacts.of(upright, Beam), *contacts.of(upright, Slab)], 2)
        if _abreast(a, b, upright)
    ]
    levels = {body: body.level for body in lying}
    for floor in connected(in_floors, [*contacts.pairs(), *through_columns]):
        ruling = [body for body in floor if isinstance(body, Slab)] or floor
        z = ruling[weighted_median([body.level for body in ruling], [body.plan.area for body in ruling])].level
        levels |= dict.fromkeys(floor, z)
    return levels


def is_off_its_floor(member: Body, level_of: dict[Body, float]) -> bool:
    levels = member.level_at(shapely.get_coordinates(member.plan)) if member.tilt else member.level
    return not member.is_inclined and bool(np.max(np.abs(levels - level_of[member])) > HIGHEST_STEP)


def joined_by_risers(elements: Iterable[list[Body]]) -> Iterator[tuple[Body, Body]]:
    """The plates of one solid hold together, though at a deep step they share no level."""
    for plates in elements:
        yield from (
            (a, b) for a, b in combinations(plates, 2) if isinstance(a, Slab) and a.plan.distance(b.plan) < TOUCH
        )


def _is_one_plate(a: Body, b: Body) -> bool:
    if not a.is_inclined and not b.is_inclined:
        return True
    point = centre(a.plan)
    return bool(np.linalg.norm(a.gradient - b.gradient) < 0.01 and abs(a.level_at(point) - b.level_at(point)) < 0.2)


def _seams(slabs: list[Slab], contacts: Contacts) -> Iterator[tuple[Slab, Slab]]:
    return ((a, b) for a in slabs for b in contacts.of(a, Slab) if _is_one_plate(a, b))


def plates_of(slabs: list[Slab], contacts: Contacts) -> list[list[Slab]]:
    """The groups of slabs that bend as one."""
    return connected(slabs, _seams(slabs, contacts))


def _unsupported_seam(a: Body, b: Body, contacts: Contacts) -> Geometry | None:
    """Where two bodies meet with no beam or wall under both."""
    beams = [beam.plan for body in (a, b) for beam in contacts.of(body, Beam)]
    columns = [column.plan for column in contacts.of(a, Column) if any(column.plan.distance(p) < REACH for p in beams)]
    seam = grown(a.plan, 2 * TOUCH).intersection(b.plan).difference(grown(shapely.union_all(beams + columns), REACH))
    pieces = [piece for piece in polygons(seam) if piece.length > 2 * _SHORTEST_SEAM]
    return shapely.union_all(pieces) if pieces else None


def unheld_slopes(members: list[Body], ground: list[Body], contacts: Contacts) -> list[Body]:
    """Inclined slabs that lean on anything but beams and walls. Only those hold them where they are in the analysis."""
    slabs: list[Body] = [body for body in members if isinstance(body, Slab) and body.is_inclined]
    on_ground = Contacts(touching(slabs, ground, REACH))

    def is_held(slab: Body) -> bool:
        others = [
            other
            for other in contacts.around(slab) + on_ground.around(slab)
            if not isinstance(other, Beam) and not (isinstance(other, Slab) and _is_one_plate(slab, other))
        ]
        return not any(_unsupported_seam(slab, other, contacts) for other in others)

    return [slab for slab in slabs if not is_held(slab)]


def _shared_depth(a: Slab, b: Slab, seam: Geometry) -> float:
    points = shapely.get_coordinates(seam)
    tops = [slab.level_at(points) for slab in (a, b)]
    bottoms = [top - slab.weight_thickness for top, slab in zip(tops, (a, b), strict=True)]
    return float(np.min(np.minimum(*tops) - np.maximum(*bottoms)))


def weak_steps(slabs: list[Slab], contacts: Contacts) -> Iterator[tuple[Body, str]]:
    """At a step in mid-air all the moment passes through the depth that the two sides share."""
    for a, b in _seams(slabs, contacts):
        least = min(a.thickness, b.thickness) - _FLUSH
        if _shared_depth(a, b, grown(a.plan, REACH).intersection(b.plan) or a.plan) >= least:
            continue
        if (seam := _unsupported_seam(a, b, contacts)) is None:
            continue
        laps = [a.plan.intersection(b.plan), *(slab.risers for slab in (a, b) if slab.risers)]
        bridged = grown(opened(shapely.union_all(laps), _NARROWEST_RISER), REACH)
        if seam.difference(bridged).length > 2 * _SHORTEST_SEAM and (depth := _shared_depth(a, b, seam)) < least:
            yield a, _(
                "It meets {name} at a step with no beam under it, where they share only {depth:.0f} cm of depth. "
                "Model the beam or the riser at the step.",
                name=b.name, depth=max(depth, 0.0) * 100,
            )  # fmt: skip
