"""A panel at its supports: the shear along them, and how far it sags from them."""

from dataclasses import dataclass, fields
from itertools import combinations as pairs

import numpy as np
import shapely
from scipy.spatial.distance import cdist

from ifcslab.analysis.mesh import lattice
from ifcslab.arrays import Floats, Ints
from ifcslab.checks.slabs.moments import Field
from ifcslab.checks.slabs.rims import Rim
from ifcslab.loads.cases import Combinations

_ROWS = 256  # Of weights at a time.
_FLAT = 1e-4  # m². Supports that spread less than this across a line tell no slope across it.
_FARTHEST = 5.0  # Nor is a slope carried much farther than this many times their spread.
_RIVAL = 0.25  # A dip with less than this share of the worst, for its span, cannot overtake it by cracking.


@dataclass(frozen=True)
class EdgeShears:
    """At the nodes along beams and walls."""

    nodes: Ints
    shears: Floats  # Per metre, (nodes, combinations).
    directions: Ints  # Of the bars that cross the edge there.
    widths: Floats  # That the shear on a wall is averaged over; zero on a beam.


def _rim_shears(field: Field, rim: Rim, d: float) -> list[EdgeShears]:
    """The reactions, averaged with a smooth bump of weights that slides along the ring.

    Neighbouring nodal forces often nearly cancel, and a strip with sharp ends would part them. What is verified
    round the end of a wall is left out. A wall is a stiff and uneven support; its peaks spread at 45° on their way to
    the section at d from its face, where the shear counts (19.4.1).
    """
    strip = field.context.settings.strip_m
    left = 1 - np.max([np.zeros(len(rim.nodes)), *(end.shares(strip / 2) for end in rim.wall_ends)], axis=0)
    own = np.flatnonzero(rim.is_tied & (left > 1e-3))
    if not len(own):
        return []
    edges = [rim.edges[i] if rim.held[i] else rim.edges[i - 1] for i in own]
    is_wall = np.array([edge.wall is not None for edge in edges])
    reach = strip + 2 * d * is_wall[:, None]
    phase = np.pi * np.clip(rim.offsets(rim.along[own], rim.along[own, None]) / reach, -1, 1)
    bump = (1 + np.cos(phase)) / 2 * left[own]
    outward = np.array([edge.outward for edge in edges])
    forces = bump @ field.reactions[rim.nodes[own], 0]
    # A support shorter than twice the depth still spreads its force over that much slab.
    widths = np.maximum(bump @ rim.lengths[own], 2 * field.panel.parts[field.part].slab.thickness)
    crossing = np.abs(outward @ field.directions.T).argmax(axis=1)
    return [EdgeShears(rim.nodes[own], np.abs(forces) / widths[:, None], crossing, widths * is_wall)]


def edge_shears(field: Field, d: float) -> EdgeShears | None:
    rings = [found for rim in field.rims for found in _rim_shears(field, rim, d)]
    if not rings:
        return None
    found = [np.concatenate([getattr(ring, column.name) for ring in rings]) for column in fields(EdgeShears)]
    own = np.isin(found[0], field.nodes)
    return EdgeShears(*(column[own] for column in found)) if own.any() else None


@dataclass(frozen=True)
class Dip:
    """A local maximum of deflection."""

    elastic: float
    span: float
    is_overhang: bool
    at: Floats


def datum(xy: Floats, held: Ints, levels: Floats) -> Floats:
    """At each node, the plane that best fits the supports, of which the nearest count most, as they do to the eye.

    So a panel that only tilts has no deflection. Outside the supports the datum is level with the nearest of them.
    """
    xy = xy - xy[held].mean(axis=0)
    supports, hull = xy[held], shapely.multipoints(xy[held]).convex_hull
    places = shapely.get_coordinates(shapely.shortest_line(hull, shapely.points(xy)))[::2]
    values = np.column_stack([supports, levels])
    products = np.column_stack([values, (supports[:, :, None] * values[:, None, :]).reshape(len(held), -1)])
    means = np.empty((len(xy), products.shape[1]))
    for rows in np.array_split(np.arange(len(xy)), len(xy) // _ROWS + 1):
        weights = 1 / np.square(cdist(places[rows], supports, "sqeuclidean") + 1e-8)
        means[rows] = weights @ products / weights.sum(axis=1, keepdims=True)
    mean, second = means[:, : values.shape[1]], means[:, values.shape[1] :].reshape(len(xy), 2, -1)
    covariance = second - mean[:, :2, None] * mean[:, None, :]
    arms = places - mean[:, :2]
    levers = np.linalg.solve(covariance[:, :, :2] + _FLAT * np.eye(2), arms[:, :, None])[..., 0]
    trust = 1 / (1 + ((arms * levers).sum(axis=1, keepdims=True) / _FARTHEST**2) ** 3)
    return mean[:, 2:] + trust * np.einsum("nk,nkc->nc", levers, covariance[:, :, 2:])


class Sagging:
    """Deflections of one part of a panel, measured from a surface through the panel's supports."""

    def __init__(self, field: Field) -> None:
        self._field = field
        panel, mesh, response = field.panel, field.mesh, field.context.response
        edges = [edge for edge in mesh.tied_by if edge.is_support] or list(mesh.tied_by)
        held = np.unique(np.concatenate([mesh.edge_nodes[edge] for edge in edges]))
        down = -response.service.displacements[mesh.nodes, 2]
        self._relative = down - datum(mesh.xy, held, down[held])
        self._bearing = max(edge.bearing for edge in edges)
        inner = lattice(panel.box, mesh.size)
        inner = inner[shapely.contains_xy(shapely.Polygon(panel.outline.exterior), *inner.T)]
        self._centres = np.concatenate(
            [inner, mesh.face_xy[np.concatenate([mesh.edge_nodes[e] for e in panel.rings[0]])]]
        )
        self._radii = shapely.distance(shapely.points(self._centres), panel.supports)

    def _span_at(self, point: Floats) -> float:
        """The widest circle round the point that no support enters, centred on the slab.

        That is the short span of a panel on beams, and twice the length of a cantilever. Between columns it is the
        diagonal, so there the least distance between them is taken.
        """
        covers = np.linalg.norm(self._centres - point, axis=1) <= self._radii + self._field.mesh.size / 2
        best = int(np.argmax(self._radii * covers))
        centre, radius = shapely.Point(self._centres[best]), float(self._radii[best])
        span, panel = 2 * (radius + self._bearing), self._field.panel
        if panel.overhang.distance(centre) < 0.01:
            return span
        around = [joint for joint in panel.columns if joint.holds_up and joint.plan.distance(centre) < 1.3 * radius]
        apart = [a.plan.distance(b.plan) for a, b in pairs(around, 2)]
        return min([span, *(distance for distance in apart if distance > radius)])

    def dips(self, combinations: Combinations) -> list[Dip]:
        """The worst for their spans between the supports, and the worst outside them."""
        field = self._field
        deflection = np.abs(self._relative @ combinations.factors).max(axis=1)
        highest_near = np.zeros(len(deflection))
        np.maximum.at(highest_near, field.triangles, deflection[field.triangles].max(axis=1, keepdims=True))
        nodes = field.nodes[
            deflection[field.nodes] >= np.maximum(highest_near[field.nodes], 0.2 * deflection[field.nodes].max())
        ]
        points = field.mesh.face_xy[nodes]
        outside = shapely.dwithin(field.panel.overhang, shapely.points(points), 0.01)
        dips = [
            Dip(float(deflection[node]), self._span_at(point), bool(is_outside), point)
            for node, point, is_outside in zip(nodes, points, outside, strict=True)
        ]
        groups = ([dip for dip in dips if dip.is_overhang is side and dip.span > 0] for side in (False, True))
        return [
            dip
            for group in groups
            for dip in group
            if dip.elastic / dip.span >= _RIVAL * max(other.elastic / other.span for other in group)
        ]
