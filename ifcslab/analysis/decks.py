"""Panels as plates, tied along their edges to the beams and columns that carry them."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely

from ifcslab.analysis.borders import element_size
from ifcslab.analysis.draft import Draft
from ifcslab.analysis.mesh import clear_of, divide, lattice, triangulate
from ifcslab.analysis.plate import signed_areas
from ifcslab.analysis.skeleton import Elasticity, LineMesh
from ifcslab.arrays import Floats, Ints
from ifcslab.structure.lines import Line
from ifcslab.structure.panels import Edge, Panel
from ifcslab.structure.plan import TOUCH, polygons
from ifcslab.structure.stacks import Joint

_COLUMN_RINGS = ((0.25, 0.3), (0.6, 0.45), (1.15, 0.7))  # Distance and spacing of points, in element sizes.


@dataclass(frozen=True, eq=False)
class PanelMesh:
    size: float
    nodes: Ints  # In the system.
    face_xy: Floats  # Where the nodes would be if the panel stopped at the faces of its supports.
    xy: Floats  # Where they are: an edge on a beam reaches into it, to the end of the effective span.
    triangles: Ints  # Positions in `nodes`.
    plates: slice  # In the system.
    parts: Ints  # For each triangle, its position in `Panel.parts`.
    edge_nodes: dict[Edge, Ints]  # Positions in `nodes` along each edge, with both its ends.
    tied_by: dict[Edge, Ints]  # Those of them that the edge's own support holds.

    @property
    def areas(self) -> Floats:
        """Between the faces: the strip over a beam is loaded with the beam."""
        return signed_areas(self.face_xy[self.triangles])


def _past_columns(edge: Edge, size: float, columns: list[Joint]) -> Floats:
    """The inner points of a free edge, as close as those round a column where it passes one."""
    along = np.linspace(0, edge.length, math.ceil(20 * edge.length / size) + 1)
    points = shapely.points(edge.start + np.outer(along / edge.length, edge.end - edge.start))
    gaps = shapely.distance(points, shapely.multipolygons([part for joint in columns for part in polygons(joint.plan)]))
    if gaps.min() >= size:
        return divide(0.0, edge.length, size)
    density = 1 / np.clip(0.7 * gaps, 0.15 * size, size)
    elements = np.concatenate([[0.0], np.cumsum((density[1:] + density[:-1]) / 2 * np.diff(along))])
    return np.interp(divide(0.0, elements[-1], 1.0), elements, along)


def _edge_points(edge: Edge, size: float, lines: dict[Line, LineMesh], columns: list[Joint]) -> Floats:
    """From the edge's start up to its end, which is left out. On a beam they lie abreast of the beam's nodes."""
    distances = divide(0.0, edge.length, _COLUMN_RINGS[0][1] * size if isinstance(edge.held_by, Joint) else size)
    if edge.held_by is None and columns:
        distances = _past_columns(edge, size, columns)
    elif isinstance(edge.held_by, Line):
        s0, s1 = edge.held_by.axis.s(np.array([edge.start, edge.end]))
        abreast = np.sort((lines[edge.held_by].open_s - s0) / (s1 - s0)) * edge.length
        margin = min(0.3 * size, 0.065)
        distances = abreast[(abreast > margin) & (abreast < edge.length - margin)]
    return edge.start + np.outer(np.concatenate([[0.0], distances]) / edge.length, edge.end - edge.start)


def _inner_points(panel: Panel, size: float) -> tuple[Floats, list[Floats]]:
    """The lattice, finer round columns, and chains of points along the seams between the panel's parts."""
    outline, lines = panel.outline, panel.outline.boundary
    creases = []
    for part in panel.parts[1:]:
        seams = shapely.line_merge(part.outline.boundary.difference(lines.buffer(0.3 * size)))
        seams = [seam for seam in shapely.get_parts(seams) if seam.length > 0.3 * size]
        creases += [shapely.get_coordinates(seam.simplify(0.01).segmentize(size)) for seam in seams]
        lines = shapely.union_all([lines, *seams])
    points: list[Floats] = []
    for distance, spacing in _COLUMN_RINGS if panel.columns else ():
        rings = shapely.union_all([joint.plan.buffer(distance * size) for joint in panel.columns]).boundary
        for ring in shapely.get_parts(rings):
            along = np.linspace(0, ring.length, max(round(ring.length / (spacing * size)), 6), endpoint=False)
            around = shapely.get_coordinates(shapely.line_interpolate_point(ring, along))
            points.append(clear_of(around, outline, lines, spacing * size))
    near_columns = shapely.union_all(
        [joint.plan.buffer((_COLUMN_RINGS[-1][0] + 0.5) * size) for joint in panel.columns]
    )
    points.append(
        clear_of(lattice(panel.box, size), outline.difference(near_columns) if panel.columns else outline, lines, size)
    )
    return np.concatenate(points), creases


def _corner_shift(before: Edge, after: Edge) -> Floats:
    """Where two edges meet once each has moved into its support."""
    normals = np.array([before.outward, after.outward])
    if abs(np.linalg.det(normals)) < 0.5:
        deeper = max(before, after, key=lambda edge: edge.bearing)
        return deeper.outward * deeper.bearing
    return np.linalg.solve(normals, [before.bearing, after.bearing])


def _into_supports(points: Floats, triangles: Ints, panel: Panel, edge_nodes: dict[Edge, Ints]) -> Floats:
    shift = np.zeros_like(points)
    for ring in panel.rings:
        for before, edge in pairwise((ring[-1], *ring)):
            shift[edge_nodes[edge][1:-1]] = edge.outward * edge.bearing
            shift[edge_nodes[edge][0]] = _corner_shift(before, edge)
    areas = signed_areas(points[triangles])
    while (squashed := signed_areas((points + shift)[triangles]) < 0.4 * areas).any():
        shift[triangles[squashed]] = 0.0
    return points + shift


def _tied_by(panel: Panel, edge_nodes: dict[Edge, Ints]) -> dict[Edge, Ints]:
    """A corner is tied once, to a column or else to the longer edge, so that it does not weld two beams together."""
    holder: dict[int, Edge] = {}
    held = [edge for edge in panel.edges if edge.held_by]
    for edge in sorted(held, key=lambda edge: (isinstance(edge.held_by, Joint), round(edge.length, 2))):
        holder |= dict.fromkeys(edge_nodes[edge].tolist(), edge)
    return {edge: np.array([i for i in edge_nodes[edge].tolist() if holder[i] is edge], dtype=int) for edge in held}


def _touching_columns(panel: Panel) -> list[tuple[Joint, Joint]]:
    """Columns that overlap are one block. Tied only by the slab between them, they would load it without limit."""
    plans = np.array([joint.plan for joint in panel.columns], dtype=object)
    pairs = np.argwhere(np.triu(shapely.dwithin(plans[:, None], plans, TOUCH), 1))
    return [(panel.columns[a], panel.columns[b]) for a, b in pairs.tolist()]


def add_panel(
    draft: Draft,
    panel: Panel,
    largest: float,
    lines: dict[Line, LineMesh],
    joints: dict[Joint, int],
    elasticity: Elasticity,
) -> PanelMesh:
    size, rings, edge_nodes, first = element_size(panel, largest), [], {}, 0
    for ring in panel.rings:
        points = [_edge_points(edge, size, lines, panel.columns) for edge in ring]
        starts = np.cumsum([0, *map(len, points)])
        for edge, start, end in zip(ring, starts, starts[1:], strict=False):
            edge_nodes[edge] = first + np.arange(start, end + 1) % starts[-1]
        rings.append(np.concatenate(points))
        first += starts[-1]
    face_xy, triangles = triangulate(rings, *_inner_points(panel, size))
    xy = _into_supports(face_xy, triangles, panel, edge_nodes)
    nodes = draft.add_nodes(xy, panel.z)
    _link_unused(draft, nodes, xy, triangles)

    tied_by = _tied_by(panel, edge_nodes)
    for edge, tied in tied_by.items():
        if isinstance(edge.held_by, Line):
            mesh = lines[edge.held_by]
            draft.link(nodes[tied], mesh.nodes[mesh.nearest(edge.held_by.axis.s(face_xy[tied]))])
            # Beside a twisting beam the edge slopes by more than the axis does. Tying that slope too would lock the
            # twist, the more so the finer the mesh.
            draft.hinge(nodes[np.intersect1d(tied, triangles)], edge.outward)
            if edge.is_parted and not panel.is_cantilever:
                draft.hinge(nodes[np.intersect1d(tied, triangles)], edge.held_by.axis.direction)
        elif edge.held_by:
            draft.link(nodes[tied], joints[edge.held_by])

    for a, b in _touching_columns(panel):
        draft.link(joints[a], joints[b])

    parts = np.zeros(len(triangles), dtype=int)
    for index, part in enumerate(panel.parts[1:], start=1):
        parts[shapely.contains_xy(part.outline, *face_xy[triangles].mean(axis=1).T)] = index
    rigidities = [elasticity.modulus(part.slab) * part.slab.thickness**3 / 12 for part in panel.parts]
    plates = draft.add_plates(nodes[triangles], np.array(rigidities)[parts] / (1 - elasticity.poisson**2))
    return PanelMesh(size, nodes, face_xy, xy, triangles, plates, parts, edge_nodes, tied_by)


def _link_unused(draft: Draft, nodes: Ints, xy: Floats, triangles: Ints) -> None:
    """A point that no triangle uses, as where two rings touch, follows the nearest that one does."""
    used = np.unique(triangles)
    for index in np.setdiff1d(np.arange(len(nodes)), used):
        draft.link(nodes[index], nodes[used[np.linalg.norm(xy[used] - xy[index], axis=1).argmin()]])
