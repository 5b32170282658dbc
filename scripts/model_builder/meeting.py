"""The ways in which programs divide one structure into elements.

The concrete is the same solid in "faces", "centre_lines" and "soffit", unless a beam stands out beside a column:
the first two then stop it square at the column's face, as the programs do.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import combinations, pairwise

import shapely
from shapely import LineString

from model_builder.joints import axis_of, column_cutter, corner, ends_on, gives_way, run_through_joints
from model_builder.members import Element, Member, Neighbours, strip
from model_builder.prisms import TOLERANCE, Prism, connected, merged, polygons, subtract

LEAST_STOREY_HEIGHT = 1.0  # Levels closer than this are steps in one floor.


def as_given(members: Sequence[Member]) -> Iterator[Element]:
    return (Element(member, [member.solid]) for member in members)


def faces(members: Sequence[Member]) -> Iterator[Element]:
    """Eberick: columns cut beams, and both cut slabs."""
    members = _with_joints(members)
    neighbours = Neighbours(members)
    for member in members:
        cutters = []
        if member.kind == "beam":
            cutters = _column_cutters(member, neighbours) + _girder_cutters(member, neighbours)
        elif member.kind == "slab":
            cutters = [other.solid for other in neighbours.of(member, "column", "beam")]
        for solid in _storey_by_storey(member, neighbours):
            yield from (Element(member, piece) for piece in connected(subtract(solid, cutters)))


def centre_lines(members: Sequence[Member]) -> Iterator[Element]:
    """Revit with Brazilian families: columns run from foundation to roof and cut beams; slabs overlap both."""
    members = _with_joints(_with_columns_joined(members))
    neighbours = Neighbours(members)
    for member in members:
        cutters = _column_cutters(member, neighbours) if member.kind == "beam" else []
        yield from (Element(member, piece) for piece in connected(subtract(member.solid, cutters)))


def soffit(members: Sequence[Member]) -> Iterator[Element]:
    """Revit with joined geometry: slabs cut beams, and both cut columns.

    A column that is wider than its beams keeps the parts of the joint that they do not fill.
    """
    members = _with_slabs_over_beams(_with_joints(members))
    neighbours = Neighbours(members)
    # Each cuts with what is left of it: where three give way to one another in a ring, the last keeps the joint.
    left = {member: [member.solid] for member in members}
    for member in members:
        winners = [other for other in neighbours.of(member, "beam", "slab") if _cuts(other, member, neighbours)]
        for solid in _storey_by_storey(member, neighbours):
            left[member] = subtract(solid, (prism for winner in winners for prism in left[winner]))
            if left[member]:
                yield Element(member, left[member])


MEETINGS: dict[str, Callable[[Sequence[Member]], Iterator[Element]]] = {
    "faces": faces,
    "centre_lines": centre_lines,
    "soffit": soffit,
    "as_given": as_given,
}


def _with_joints(members: Sequence[Member]) -> list[Member]:
    neighbours = Neighbours(members)
    return [run_through_joints(member, neighbours) if member.kind == "beam" else member for member in members]


def _column_cutters(beam: Member, neighbours: Neighbours) -> list[Prism]:
    return [column_cutter(beam, column) for column in neighbours.of(beam, "column")]


def _girder_cutters(beam: Member, neighbours: Neighbours) -> list[Prism]:
    """Not where the two meet in a column, which has cut the girder too."""
    columns = [column.solid.plan for column in neighbours.of(beam, "column")]
    return [
        other.solid
        for other in neighbours.of(beam, "beam")
        if ends_on(beam, other) and gives_way(beam, other, neighbours)
        if not any(column.intersects(axis_of(beam).intersection(axis_of(other))) for column in columns)
    ]


def _storey_by_storey(member: Member, neighbours: Neighbours) -> list[Prism]:
    """A column divided at the top of every floor that it passes; any other member whole."""
    if member.kind != "column":
        return [member.solid]
    levels = [member.solid.top]
    for level in sorted({other.solid.top for other in neighbours.of(member, "beam", "slab")}, reverse=True):
        if levels[-1] - level >= LEAST_STOREY_HEIGHT:
            levels.append(level)
    return [Prism(member.solid.plan, *ends) for ends in pairwise([member.solid.bottom, *reversed(levels)])]


def _with_columns_joined(members: Sequence[Member]) -> list[Member]:
    """Stacked columns that differ in nothing but their level become one, named after the lowest."""
    joined: dict[Member, Member] = {member: member for member in members}
    lowest_by_top: dict[tuple[bytes, float], Member] = {}
    for column in sorted((member for member in members if member.kind == "column"), key=lambda c: c.solid.bottom):
        section = column.solid.plan.wkb
        lowest = lowest_by_top.get((section, column.solid.bottom))
        if lowest and lowest.data == column.data:
            joined[lowest] = replace(lowest, solid=replace(lowest.solid, top=column.solid.top))
            del joined[column]
        else:
            lowest = column
        lowest_by_top[section, column.solid.top] = lowest
    return list(joined.values())


def _cuts(other: Member, member: Member, neighbours: Neighbours) -> bool:
    """Whether a slab or beam cuts a member when geometry is joined. An upstand beam keeps its section."""
    match member.kind, other.kind:
        case "column", _:
            return True
        case "beam", "beam":
            return gives_way(member, other, neighbours)
        case "beam", "slab":
            return other.solid.top >= member.solid.top
        case "slab", "beam":
            return other.solid.top > member.solid.top
    return False


def _with_slabs_over_beams(members: Sequence[Member]) -> list[Member]:
    """Slabs carried to the outer faces of their beams, where no other slab lies."""
    neighbours = Neighbours(members)
    slabs = {member: member.solid.plan for member in members if member.kind == "slab"}
    edges = {slab: list(_edges_on_beams(slab, neighbours)) for slab in slabs}

    def claim(slab: Member, regions: list[shapely.Geometry]) -> None:
        concrete = merged(other.solid.plan for other in neighbours.of(slab, "beam", "column"))
        taken = shapely.union_all([slabs[other] for other in neighbours.of(slab, "slab")])
        gained = merged(regions).intersection(concrete).difference(taken)
        slabs[slab] = max(polygons(merged([slabs[slab], gained])), key=lambda part: part.area)

    # Corners come after all sides, so that two slabs on one beam meet on its centre line.
    for slab in (slab for slab in slabs if edges[slab]):
        claim(slab, [strip(*edge) for edge in edges[slab]])
    for slab in (slab for slab in slabs if len(edges[slab]) > 1):
        claim(slab, [corner(*first, *second) for first, second in combinations(edges[slab], 2)])
    return [replace(m, solid=replace(m.solid, plan=slabs[m])) if m in slabs else m for m in members]


def _edges_on_beams(slab: Member, neighbours: Neighbours) -> Iterator[tuple[LineString, float]]:
    """Each stretch of a slab's outline that follows the axis of a beam level with it, and that beam's width."""
    sides = [LineString(side) for ring in shapely.get_rings(slab.solid.plan) for side in pairwise(ring.coords)]
    for beam in (beam for beam in neighbours.of(slab, "beam") if beam.solid.top == slab.solid.top):
        for shared in shapely.intersection(sides, strip(axis_of(beam), TOLERANCE)):
            if shared.length > 100 * TOLERANCE:
                yield shared, beam.width
