"""A panel at its supports: the shear along them, and how far it sags from them."""

from dataclasses import dataclass
from itertools import combinations as pairs

import numpy as np
import shapely
from scipy.spatial.distance import cdist

from ifcslab.analysis.mesh import lattice
from ifcslab.arrays import Floats, Ints
from ifcslab.checks.context import Context
from ifcslab.checks.slabs.moments import Field
from ifcslab.loads.cases import Combinations
from ifcslab.structure.lines import Line
from ifcslab.structure.panels import Edge, Panel


def nodal_reactions(context: Context, panel: Panel) -> Floats:
    """The upward force and the two moments that hold each node of a panel: (nodes, 3, ultimate combinations)."""
    response = context.response
    mesh = response.model.panels[panel]
    forces = response.ultimate.plate_forces[mesh.plates]
    total = np.zeros((len(mesh.xy), *forces.shape[2:]))
    np.add.at(total, mesh.triangles, forces)
    return total @ response.cases.ultimate.factors


@dataclass(frozen=True)
class EdgeShears:
    """At the nodes along beams and walls."""

    nodes: Ints
    shears: Floats  # Per metre, (nodes, combinations).
    directions: Ints  # Of the bars that cross the edge there.


def _ring_shears(field: Field, ring: tuple[Edge, ...], reactions: Floats) -> list[EdgeShears]:
    """The reactions, averaged with a smooth bump of weights that slides along the ring.

    Neighbouring nodal forces often nearly cancel, and a strip with sharp ends would part them.
    """
    mesh, strip = field.mesh, field.context.settings.strip_m
    on_lines = [mesh.tied_by[edge] for edge in ring if isinstance(edge.held_by, Line)]
    if not on_lines:
        return []
    nodes = np.concatenate([mesh.edge_nodes[edge][:-1] for edge in ring])
    edges = [edge for edge in ring for _ in mesh.edge_nodes[edge][:-1]]
    sides = np.linalg.norm(np.roll(mesh.face_xy[nodes], -1, axis=0) - mesh.face_xy[nodes], axis=1)
    held = sides * [isinstance(edge.held_by, Line) for edge in edges]
    own = np.flatnonzero(np.isin(nodes, np.concatenate(on_lines)))
    along, perimeter = (np.cumsum(sides) - sides)[own], sides.sum()
    phase = np.pi * np.clip(((along - along[:, None] + perimeter / 2) % perimeter - perimeter / 2) / strip, -1, 1)
    bump = (1 + np.cos(phase)) / 2
    outward = np.array([(edges[i] if held[i] else edges[i - 1]).outward for i in own])
    forces = bump @ reactions[nodes[own], 0]
    # A support shorter than twice the depth still spreads its force over that much slab.
    widths = np.maximum(bump @ (held + np.roll(held, 1))[own] / 2, 2 * field.panel.parts[field.part].slab.thickness)
    crossing = np.abs(outward @ field.directions.T).argmax(axis=1)
    return [EdgeShears(nodes[own], np.abs(forces) / widths[:, None], crossing)]


def edge_shears(field: Field) -> EdgeShears | None:
    reactions = nodal_reactions(field.context, field.panel)
    rings = [found for ring in field.panel.rings for found in _ring_shears(field, ring, reactions)]
    if not rings:
        return None
    nodes, shears, directions = (
        np.concatenate([getattr(ring, name) for ring in rings]) for name in ("nodes", "shears", "directions")
    )
    own = np.isin(nodes, field.nodes)
    return EdgeShears(nodes[own], shears[own], directions[own]) if own.any() else None


@dataclass(frozen=True)
class Dip:
    """A local maximum of deflection."""

    elastic: float
    span: float
    is_overhang: bool
    at: Floats


class Sagging:
    """Deflections of one part of a panel, measured from a surface through the panel's supports."""

    def __init__(self, field: Field) -> None:
        self._field = field
        panel, mesh, response = field.panel, field.mesh, field.context.response
        edges = [edge for edge in mesh.tied_by if edge.is_support] or list(mesh.tied_by)
        held = np.unique(np.concatenate([mesh.edge_nodes[edge] for edge in edges]))
        down = -response.service.displacements[mesh.nodes, 2]
        # Inverse-distance weights: the nearest support counts most, as it does to the eye.
        weights = 1 / np.square(cdist(mesh.xy, mesh.xy[held], "sqeuclidean") + 1e-8)
        self._relative = down - weights @ down[held] / weights.sum(axis=1, keepdims=True)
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
        """The worst for its span between the supports, and the worst outside them."""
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
        return [max(group, key=lambda dip: dip.elastic / dip.span) for group in groups if group]
