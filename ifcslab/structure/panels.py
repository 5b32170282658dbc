"""Slabs cut into panels: what is left between the faces of their supports."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import compress, pairwise

import numpy as np
import shapely
from shapely import Geometry, Polygon

from ifcslab.arrays import Floats
from ifcslab.structure.contacts import Contacts
from ifcslab.structure.lines import SUPPORT_REACH, Line, Seat
from ifcslab.structure.members import Beam, Column, Slab
from ifcslab.structure.plan import REACH, TOUCH, Box, box_along, fused, grown, opened, oriented_box, polygons
from ifcslab.structure.stacks import Joint
from ifcslab.structure.supports import is_on_wall

_NARROWEST = 0.08  # A narrower strip of slab is only a weight on the beam beside it.
_SMALLEST_HOLE = 0.01
_SHORTEST_EDGE = 0.02
_PROTRUSION = 0.5  # A column that stands farther out of its beams than this carries the slab itself.
_FREE_EDGE_WEIGHT = 0.2
_CANTILEVER_SHARE = 0.4


@dataclass(frozen=True, eq=False)
class Edge:
    """A straight piece of a panel's boundary, with the panel on its left."""

    start: Floats
    end: Floats
    held_by: Line | Joint | None
    bearing: float = 0.0  # How far the span reaches into the support.
    is_parted: bool = False  # From the slab on the other side of a wall, by a joint or by masonry.

    @property
    def length(self) -> float:
        return float(np.hypot(*(self.end - self.start)))

    @property
    def outward(self) -> Floats:
        x, y = (self.end - self.start) / self.length
        return np.array([y, -x])

    @property
    def wall(self) -> Beam | None:
        """The band of the wall that it lies on."""
        line = self.held_by
        if isinstance(line, Line) and line.beams[0].is_wall:
            return line.beam_at(float(line.axis.s((self.start + self.end) / 2)))
        return None

    @property
    def is_support(self) -> bool:
        """A planted column is tied to the slab too, but holds nothing up."""
        return isinstance(self.held_by, Line) or (self.held_by is not None and self.held_by.holds_up)


@dataclass(frozen=True, eq=False)
class Part:
    """The share of a panel that is one element."""

    slab: Slab
    outline: Geometry

    @property
    def is_sliver(self) -> bool:
        return self.outline.area < max(self.outline.length * _NARROWEST, 0.1)


@dataclass(frozen=True, eq=False)
class Panel:
    outline: Polygon
    parts: tuple[Part, ...]
    rings: tuple[tuple[Edge, ...], ...]  # The outer one first.
    z: float

    @property
    def edges(self) -> list[Edge]:
        return [edge for ring in self.rings for edge in ring]

    @cached_property
    def box(self) -> Box:
        """Its axis is the long span, and the bars run along and across it."""
        box = oriented_box(self.outline)
        if self.outline.area > 0.9 * box.area:
            return box
        # The way that most of its edges run, or run square to. Beams and walls count far more than free edges.
        edges = [edge for edge in self.edges if not isinstance(edge.held_by, Joint)] or self.edges
        edges.sort(key=lambda edge: -round(edge.length, 3))
        normals = np.array([edge.outward for edge in edges])
        cosines = np.abs(normals @ normals.T)
        weights = [edge.length * (1.0 if edge.held_by else _FREE_EDGE_WEIGHT) for edge in edges]
        x, y = normals[np.argmax((((cosines > 0.9995) | (cosines < 0.03)) @ weights).round(3))]
        along = box_along(self.outline, np.array([-y, x]))
        return along if along.length >= along.width else along.turned()

    @cached_property
    def supports(self) -> Geometry:
        held = [edge for edge in self.edges if edge.is_support] or [edge for edge in self.edges if edge.held_by]
        return shapely.multilinestrings([[edge.start, edge.end] for edge in held])

    @cached_property
    def overhang(self) -> Geometry:
        """What lies outside its supports, and so hangs on their moments."""
        return self.outline.difference(self.supports.convex_hull.buffer(TOUCH))

    @cached_property
    def is_cantilever(self) -> bool:
        return self.overhang.area > _CANTILEVER_SHARE * self.outline.area

    @cached_property
    def columns(self) -> list[Joint]:
        """The joints of the columns that it bears on directly, or that stand on it."""
        return list(dict.fromkeys(edge.held_by for edge in self.edges if isinstance(edge.held_by, Joint)))

    @property
    def clear(self) -> tuple[float, float]:
        return self.box.width, self.box.length

    @cached_property
    def effective(self) -> tuple[float, float]:
        def bearing(direction: Floats) -> float:
            return max((edge.bearing for edge in self.rings[0] if edge.outward @ direction > 0.9), default=0.0)

        across, along = self.box.axis.normal, self.box.axis.direction
        return self.box.width + bearing(across) + bearing(-across), self.box.length + bearing(along) + bearing(-along)


@dataclass(frozen=True, eq=False)
class _Support:
    """The stretch of a line that a slab touches, carried on through its joints."""

    line: Line
    s0: float
    s1: float
    width: float
    offset: float  # Of the beam's own axis from the line's.
    gap: float  # Between the slab and the beam, where a slip was closed.
    slabs: tuple[Slab, ...]  # Those on a wall that may be parted from each other.

    @cached_property
    def plan(self) -> Polygon:
        return shapely.transform(
            self.line.axis.strip(self.s0, self.s1, self.width), lambda xy: xy + self.offset * self.line.axis.normal
        )


def _across_wall(band: Beam, contacts: Contacts) -> tuple[Slab, ...]:
    """The slabs on a wall, unless it is concrete that passes through them and so joins them."""
    is_cast_through = band.inputs.material == "concrete" and band.solid.z1 > band.z0 + 2 * REACH
    return tuple(contacts.of(band, Slab)) if band.is_wall and not is_cast_through else ()


def _is_parted(support: _Support, start: Floats, end: Floats) -> bool:
    """Whether a larger slab lies across a wall from this stretch, with a joint or with masonry between.

    The larger slab keeps the wall's band from turning, and the smaller is hinged to it.
    """
    if len(support.slabs) < 2:
        return False
    axis, middle = support.line.axis, shapely.Point((start + end) / 2)
    s0, s1 = sorted(axis.s(np.array([start, end])).tolist())
    inset = min(2 * REACH, (s1 - s0) / 4)
    window = axis.strip(s0 + inset, s1 - inset, support.width + 4 * REACH)
    pieces = {slab: piece for slab in support.slabs if (piece := slab.plan.intersection(window)).area > 0}
    if len(pieces) < 2:
        return False
    mine = min(pieces, key=lambda slab: pieces[slab].distance(middle))
    joined = min(polygons(fused(pieces.values())), key=middle.distance, default=window)
    rank = {slab: (round(slab.plan.area, 2), slab.element.step_id) for slab in pieces}
    return any(rank[slab] > rank[mine] and piece.distance(joined) > TOUCH for slab, piece in pieces.items())


def _framed(line: Line, seats: list[Seat]) -> tuple[float, float]:
    """A line that ends in a column holds no slab beyond the beams that cross it there."""
    limits = []
    for end, outermost, free in ((line.bounds[0], min, -np.inf), (line.bounds[-1], max, np.inf)):
        joints = [
            s.meets for s in seats if isinstance(s.meets, Joint) and s.faces[0] - REACH <= end <= s.faces[1] + REACH
        ]
        faces = [
            s
            for joint in joints
            for beam in joint.members
            if isinstance(beam, Beam) and not beam.is_wall and abs(line.axis.sine_to(beam.axis.direction)) > 0.99
            for s in line.axis.extent(beam.axis.strip(*beam.axis.extent(joint.plan), beam.width))
        ]
        limits.append(outermost(faces, default=free))
    return limits[0], limits[1]


def _supports(
    slabs: list[Slab], contacts: Contacts, line_of: dict[Beam, Line], seats: dict[Line, list[Seat]]
) -> list[_Support]:
    supports = []
    for beam in dict.fromkeys(beam for slab in slabs for beam in contacts.of(slab, Beam)):
        line = line_of[beam]
        s0, s1 = line.axis.extent(beam.plan)
        firm = [seat for seat in seats[line] if not (beam.is_wall and is_on_wall(seat))]
        through = [seat.faces for seat in firm if seat.faces[0] < s1 + REACH and seat.faces[1] > s0 - REACH]
        ends = np.clip([s0, s1, *(s for faces in through for s in faces)], *_framed(line, seats[line])).tolist()
        gap = min(slab.plan.distance(beam.plan) for slab in slabs)
        offset = line.axis.t(beam.axis.origin)
        supports.append(_Support(line, min(ends), max(ends), beam.width, offset, gap, _across_wall(beam, contacts)))
    return supports


def _up_to_supports(plan: Geometry, supports: list[_Support]) -> Geometry:
    """A slab that stops short of a beam that holds it spans the gap too."""
    slips = [
        grown(plan, support.gap + TOUCH).intersection(grown(support.plan, support.gap + TOUCH))
        for support in supports
        if support.gap > TOUCH
    ]
    return fused([plan, *slips]) if slips else plan


def _bears_directly(joint: Joint, supports: list[_Support], slab_plan: Geometry) -> bool:
    """Whether the slab hands its load to this column itself, and not through beams."""
    zone = grown(joint.plan, REACH)
    near = [support for support in supports if any(beam in joint.members for beam in support.line.beams)]
    near = [support for support in near if support.plan.intersects(zone)]
    if not near:
        return True
    beams = shapely.union_all([support.plan for support in near])
    corners = shapely.points(shapely.get_coordinates(joint.plan.intersection(slab_plan.convex_hull)))
    if len(corners) and shapely.distance(corners, beams).max() > _PROTRUSION:
        return True
    # One beam that stops at a column leaves the slab to wrap round the other three sides.
    ring = grown(joint.plan, 0.2).exterior
    arms = shapely.get_num_geometries(shapely.line_merge(ring.intersection(beams)))
    return arms == 1 and ring.intersection(slab_plan).difference(beams).length > 0.6 * ring.length


def _held_stretches(start: Floats, end: Floats, supports: list[_Support]) -> list[tuple[float, float, _Support]]:
    """The shares of a side that lie on the face of each support."""
    stretches = []
    for support in supports:
        axis = support.line.axis
        (s0, s1), offsets = axis.s(np.array([start, end])), axis.t(np.array([start, end])) - support.offset
        is_on_face = np.abs(np.abs(offsets) - support.width / 2).max() < support.gap + 2 * TOUCH + 0.01
        if is_on_face and offsets[0] * offsets[1] > 0 and abs(s1 - s0) > 1e-6:
            shares = np.clip(np.sort((np.array([support.s0, support.s1]) - s0) / (s1 - s0)), 0.0, 1.0)
            stretches.append((float(shares[0]), float(shares[1]), support))
    return stretches


def _edges(start: Floats, end: Floats, supports: list[_Support], columns: list[Joint], depth: float) -> Iterator[Edge]:
    """One side of a panel, cut where its support changes."""
    length = float(np.hypot(*(end - start)))
    stretches = _held_stretches(start, end, supports)
    side = shapely.LineString([start, end])
    cuts = [share for a, b, _ in stretches for share in (a, b)]
    for slab in (slab for *_shares, support in stretches if len(support.slabs) > 1 for slab in support.slabs):
        beside = shapely.get_coordinates(slab.plan.intersection(side.buffer(1.0, cap_style="flat")))
        cuts += ((beside - start) @ (end - start) / length**2).tolist()
    for joint in columns:
        on_face = shapely.get_coordinates(side.intersection(grown(joint.plan, 2 * TOUCH)))
        cuts += (np.hypot(*(on_face - start).T) / length).tolist()
    shares = [0.0]
    for share in sorted(cuts):
        if min(share - shares[-1], 1 - share) * length > _SHORTEST_EDGE:
            shares.append(share)
    runs: list[tuple[float, float, Line | Joint | None, float, bool]] = []
    for a, b in pairwise([*shares, 1.0]):
        middle = side.interpolate((a + b) / 2, normalized=True)
        joint_here = next((joint for joint in columns if joint.plan.distance(middle) < 2 * TOUCH), None)
        support = next((found for low, high, found in stretches if low <= (a + b) / 2 <= high), None)
        held_by = joint_here or (support.line if support else None)
        bearing = min(support.width / 2, SUPPORT_REACH * depth) if support and not joint_here else 0.0
        ends = (start + share * (end - start) for share in (a, b))
        is_parted = bool(support and not joint_here and _is_parted(support, *ends))
        # A slab that turns freely bears on the wall's axis, and so hands no moment to the slab beyond.
        bearing = support.width / 2 if support and is_parted else bearing
        goes_on = runs and runs[-1][2] is held_by and runs[-1][4] == is_parted
        runs.append((runs.pop()[0] if goes_on else a, b, held_by, bearing, is_parted))
    return (Edge(start + run[0] * (end - start), start + run[1] * (end - start), *run[2:]) for run in runs)


def _parts(outline: Polygon, slabs: list[Slab]) -> tuple[Part, ...]:
    """Where slabs overlap the thickest has the place, and the largest takes the filled notches of columns."""
    shares, rest = {}, outline
    for slab in sorted(slabs, key=lambda slab: -round(slab.thickness, 3)):
        # Grown, since GEOS can find nothing common to two shapes whose sides all but coincide.
        share = opened(rest.intersection(grown(slab.plan, 1e-5)), _NARROWEST / 2)
        if share.area > _SMALLEST_HOLE:
            shares[slab], rest = share, rest.difference(share)
    if not shares:
        return ()
    largest = max(shares, key=lambda slab: shares[slab].area)
    others = [Part(slab, share) for slab, share in shares.items() if slab is not largest]
    remainder = (
        outline.difference(grown(shapely.union_all([part.outline for part in others]), 1e-4)) if others else outline
    )
    return (Part(largest, remainder), *others)


def _panel(
    outline: Polygon, slabs: list[Slab], supports: list[_Support], columns: list[Joint], z: float
) -> Panel | None:
    holes = [ring for ring in outline.interiors if Polygon(ring).area > _SMALLEST_HOLE]
    outline = shapely.orient_polygons(Polygon(outline.exterior, holes).simplify(TOUCH))
    zone = grown(outline, 2 * REACH)
    parts = _parts(outline, [slab for slab in slabs if slab.plan.intersects(zone)])
    if not parts:
        return None
    support_plans, column_plans = (
        np.array([each.plan for each in group], dtype=object) for group in (supports, columns)
    )

    def edges(start: Floats, end: Floats) -> Iterator[Edge]:
        side = shapely.LineString([start, end])
        near = list(compress(supports, shapely.dwithin(support_plans, side, 2 * REACH)))
        near_columns = list(compress(columns, shapely.dwithin(column_plans, side, REACH)))
        return _edges(start, end, near, near_columns, parts[0].slab.thickness)

    rings = tuple(
        tuple(edge for side in pairwise(shapely.get_coordinates(ring)) for edge in edges(*side))
        for ring in shapely.get_rings(outline)
    )
    return Panel(outline, parts, rings, z)


def cut_panels(
    slabs: list[Slab],
    z: float,
    joints: list[Joint],
    contacts: Contacts,
    line_of: dict[Beam, Line],
    seats: dict[Line, list[Seat]],
) -> tuple[list[Panel], list[Part]]:
    """The panels of slabs that touch each other, and the slivers of them that are too narrow to be panels."""
    supports = _supports(slabs, contacts, line_of, seats)
    plan = _up_to_supports(fused(slab.plan for slab in slabs), supports)
    columns = [joint for joint in joints if isinstance(joint.bodies[0], Column) and not joint.is_strip]
    direct = [joint for joint in columns if _bears_directly(joint, supports, plan)]
    # A column that stands a little out of its beams is no support of the slab, so its notch is filled.
    notches = [body.plan for joint in columns for body in joint.bodies if body.plan.distance(plan) < TOUCH]
    direction = oriented_box(plan).axis.direction
    boxes = [box_along(slab.plan, direction) for slab in slabs]
    extent = fused(box.outline for box in boxes)
    filled = fused([plan, *shapely.intersection(notches, extent)]) if notches else plan
    obstacles = [support.plan for support in supports] + [joint.plan for joint in direct]
    clear = filled.difference(fused(obstacles)) if obstacles else filled
    found = (_panel(outline, slabs, supports, direct, z) for outline in polygons(opened(clear, _NARROWEST)))
    panels = [panel for panel in found if panel and any(edge.held_by for edge in panel.edges)]
    # Taken from the slabs' own plans, so that whatever became no panel is still a load.
    placed = shapely.union_all(grown([*obstacles, *notches, *(panel.outline for panel in panels)], TOUCH))
    slivers = [
        Part(slab, piece) for slab in slabs for piece in polygons(slab.plan.difference(placed)) if piece.area > 1e-3
    ]
    panels.sort(key=lambda panel: (round(-panel.outline.centroid.y, 1), panel.outline.centroid.x))
    return panels, slivers
