"""What happens where a beam ends: how far it runs on, and what stops it."""

from dataclasses import replace

import shapely
from shapely import LineString, Polygon

from model_builder.members import Member, Neighbours, strip
from model_builder.prisms import TOLERANCE, Prism, merged, polygons

REACH = 2.0  # Further than any joint is wide, in m.


def axis_of(beam: Member) -> LineString:
    assert beam.axis is not None
    return beam.axis


def ends_on(beam: Member, host: Member) -> bool:
    return axis_of(beam).boundary.distance(host.solid.plan) < TOLERANCE


def corner(first: LineString, first_width: float, second: LineString, second_width: float) -> Polygon:
    """Where two strips that share an end would cross; empty if they share none or run straight on."""
    if first.boundary.distance(second.boundary) > TOLERANCE or _in_line(first, second):
        return Polygon()
    return strip(first, first_width, REACH).intersection(strip(second, second_width, REACH))


def _in_line(first: LineString, second: LineString) -> bool:
    (ax, ay), (bx, by) = first.coords
    (cx, cy), (dx, dy) = second.coords
    return abs((bx - ax) * (dy - cy) - (by - ay) * (dx - cx)) < 0.2 * first.length * second.length


def run_through_joints(beam: Member, neighbours: Neighbours) -> Member:
    """The beam carried on to the far face of a column that it ends in, and round a corner with another beam."""
    axis = axis_of(beam)
    columns = [column.solid.plan for column in neighbours.of(beam, "column") if ends_on(beam, column)]
    corners = [corner(axis, beam.width, axis_of(other), other.width) for other in neighbours.of(beam, "beam")]
    joints = [strip(axis, beam.width, REACH).intersection(column) for column in columns]
    joints += [joint for joint in corners if not joint.is_empty and not any(map(joint.intersects, columns))]
    if not joints:
        return beam
    plan = max(polygons(merged([beam.solid.plan, *joints])), key=lambda part: part.area)
    return replace(beam, solid=replace(beam.solid, plan=plan))


def column_cutter(beam: Member, column: Member) -> Prism:
    """The column itself or, where the beam stands out beside it, a square cut across the beam at its faces."""
    axis = axis_of(beam)
    lane = strip(axis, beam.width, REACH)
    if len(polygons(lane.difference(column.solid.plan))) > 1:
        return column.solid
    (x0, y0), (x1, y1) = axis.coords
    along = ((x1 - x0) / axis.length, (y1 - y0) / axis.length)
    overlap = lane.intersection(column.solid.plan)
    if overlap.area < TOLERANCE:
        return column.solid
    stations = (shapely.get_coordinates(overlap) - (x0, y0)) @ along
    faces = [(x0 + station * along[0], y0 + station * along[1]) for station in (stations.min(), stations.max())]
    return replace(column.solid, plan=strip(LineString(faces), 2 * beam.width))


def gives_way(beam: Member, other: Member, neighbours: Neighbours) -> bool:
    """Of two beams that meet, the one that ends there is cut; if both or neither do, the later one."""
    if ends_on(beam, other) != ends_on(other, beam):
        return ends_on(beam, other)
    return neighbours.is_earlier(other, beam)
