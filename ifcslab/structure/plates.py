"""A slab's solid as plates: one for each level, slope and thickness that it has."""

import math
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
import shapely
from shapely import Geometry

from ifcslab.arrays import Floats
from ifcslab.elements import Mesh
from ifcslab.structure.members import Body, Slab, Tilt
from ifcslab.structure.plan import Axis, centre, fused, grown, polygons, shrunk
from ifcslab.structure.solids import Solid, measure

STEEPEST_SLAB = math.radians(20)  # Beyond this the forces in a slab's own plane, which are left out, begin to count.
_WIDEST_RIB = 0.25
_NARROWEST_PLATE = 0.4
_MOST_PLANES = 60
_SAME_PLANE = 0.002
_SAME_THICKNESS = 0.01
_NARROWEST_BAND = 0.75  # Of a slab that tapers.
_DRIP = 0.05


def is_ribs(plan: Geometry) -> bool:
    """Whether it is a row of narrow strips, as joists are."""
    return 2 * plan.area / plan.length < _WIDEST_RIB and plan.length > 2.2 * plan.convex_hull.length  # A ring has 2.


@dataclass(frozen=True, eq=False)
class _Cell:
    """A region of the plan with one plane under it and one on top, each as (a, b, c) of z = a x + b y + c."""

    plan: Geometry
    bottom: Floats
    top: Floats

    def levels(self, points: Floats) -> tuple[Floats, Floats]:
        return points @ self.bottom[:2] + self.bottom[2], points @ self.top[:2] + self.top[2]

    def depths(self, shape: Geometry) -> Floats:
        bottom, top = self.levels(shapely.get_coordinates(shape))
        return top - bottom

    @property
    def volume(self) -> float:
        return self.plan.area * float(self.depths(self.plan.centroid)[0])

    @property
    def is_wide(self) -> bool:
        return not shrunk(self.plan, _NARROWEST_PLATE / 2).is_empty


def _planes(mesh: Mesh) -> list[tuple[Floats, Geometry]] | None:
    """Every plane of the mesh that is not upright, with its plan. None if there are too many for a slab."""
    corners = mesh.vertices[mesh.faces]
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    is_face = (np.abs(normals[:, 2]) > 0.6 * np.linalg.norm(normals, axis=1)) & (np.abs(normals[:, 2]) > 1e-6)
    order = np.flatnonzero(is_face)[np.argsort(-np.abs(normals[is_face, 2]), kind="stable")]
    corners, normals, found = corners[order], normals[order], list[tuple[Floats, Geometry]]()
    while len(corners):
        if len(found) == _MOST_PLANES:
            return None
        gradient = -normals[0, :2] / normals[0, 2]
        heights = corners[..., 2] - corners[..., :2] @ gradient
        on_it = np.abs(heights - heights[0, 0]).max(axis=1) < _SAME_PLANE
        found.append((np.append(gradient, heights[0, 0]), fused(shapely.polygons(corners[on_it, :, :2]), gap=1e-3)))
        corners, normals = corners[~on_it], normals[~on_it]
    return found


def _cells(solid: Solid) -> list[_Cell]:
    """None of them if the solid has voids, or is not made of planes."""
    planes = _planes(solid.mesh)
    if not planes:
        return []
    plans, equations = np.array([plan for _, plan in planes]), np.array([plane for plane, _ in planes])
    regions: dict[tuple[int, int], list[Geometry]] = {}
    for region in polygons(shapely.polygonize([shapely.union_all(shapely.boundary(plans), grid_size=1e-4)])):
        inside = shapely.get_coordinates(region.point_on_surface())[0]
        over = np.flatnonzero(shapely.intersects_xy(plans, *inside))
        if len(over) > 1 and region.area > 1e-3 * region.length:
            heights = equations[over] @ [*inside, 1.0]
            regions.setdefault((over[heights.argmin()], over[heights.argmax()]), []).append(region)
    cells = [
        _Cell(plan, equations[bottom], equations[top])
        for (bottom, top), own in regions.items()
        for plan in polygons(fused(own))
    ]
    return cells if abs(sum(cell.volume for cell in cells) - solid.volume) < 0.02 * solid.volume else []


def _is_harmless(strip: _Cell, beside: list[_Cell], edge: Geometry, members: Geometry) -> bool:
    """Whether a narrow cell is a kerb, the riser of a step, a rebate, or the place of another member."""
    middle = shapely.get_coordinates(strip.plan.centroid)
    (bottom, top), around = strip.levels(middle), np.array([cell.levels(middle) for cell in beside])[..., 0]
    if strip.plan.difference(members).area < max(0.1 * strip.plan.area, 0.05):
        return True
    is_at_edge = strip.plan.difference(edge).area < 0.1 * strip.plan.area
    is_rib = bottom[0] < around[:, 0].min() - (_DRIP if is_at_edge else _SAME_THICKNESS)
    is_groove = (top - bottom)[0] < np.diff(around).min() - _SAME_THICKNESS
    # Along a support, the shear and the hogging moment pass through what the rebate leaves.
    is_held = strip.plan.intersection(members).length > 0.5 * strip.plan.length
    return not is_rib and ((is_at_edge and not is_held) or not is_groove)


def _absorbed(cells: list[_Cell], plan: Geometry, members: Geometry) -> dict[_Cell, list[_Cell]]:
    """Each wide cell with the narrow ones that go with it. Empty if one of those changes how the slab works."""
    cells = sorted(cells, key=lambda cell: -round(cell.plan.area, 3))
    taken = {cell: list[_Cell]() for cell in cells if cell.is_wide} or {cells[0]: []}
    edge = plan.difference(shrunk(plan, _NARROWEST_PLATE))
    for strip in (cell for cell in cells if cell not in taken):
        reach = grown(strip.plan, _NARROWEST_PLATE)
        shares = {cell: area for cell in taken if (area := round(cell.plan.intersection(reach).area, 3))}
        if not shares or not _is_harmless(strip, list(shares), edge, members):
            return {}
        taken[max(shares, key=shares.__getitem__)].append(strip)
    return taken


def _bands(cell: _Cell, plan: Geometry) -> list[Geometry]:
    """A cell that tapers, cut across the taper."""
    taper, spread = (cell.top - cell.bottom)[:2], float(np.ptp(cell.depths(cell.plan)))
    if spread < 2 * _SAME_THICKNESS:
        return [plan]
    axis = Axis(centre(plan), taper / np.hypot(*taper))
    start, end = axis.extent(plan)
    count = max(min(int((end - start) / _NARROWEST_BAND + 0.01), int(spread / _SAME_THICKNESS + 0.01)), 1)
    bounds = np.linspace(start, end, count + 1)
    return [plan & axis.strip(s0, s1, plan.length) for s0, s1 in pairwise(bounds)]


def _plates(body: Body, cell: _Cell, strips: list[_Cell]) -> list[Slab]:
    """Each is verified with its least thickness, and weighs what it does."""
    plan = fused([cell.plan, *(strip.plan for strip in strips)]) if strips else cell.plan
    extra = sum(strip.volume - replace(cell, plan=strip.plan).volume for strip in strips) / plan.area
    deeper = [strip.plan for strip in strips if strip.volume > replace(cell, plan=strip.plan).volume]
    risers, slabs = fused(deeper) if deeper else None, []
    gradient = min(
        cell.bottom[:2], cell.top[:2], key=lambda slope: round(float(np.hypot(*slope)), 4)
    )  # The other tapers.
    for band in _bands(cell, plan):
        middle = centre(band)
        bottom, top = (float(level) for level in cell.levels(middle))
        tilt = Tilt(middle, gradient, bottom, top)
        thickness, weight = float(cell.depths(band).min()) * tilt.cosine, top - bottom + max(extra, 0.0)
        is_level = np.ptp(tilt.rise_at(shapely.get_coordinates(band))) < _SAME_THICKNESS / 2
        levels = (bottom, top) if is_level else tilt.levels_over(band)
        own = body.element, body.inputs, body.solid
        slabs.append(Slab(*own, band, *levels, thickness, top, weight, risers, tilt=None if is_level else tilt))
    return slabs


def _covered(slab: Slab, has_core: bool) -> Slab:
    """With the coverings, which are either in the solid that was measured or round it."""
    coverings = slab.element.coverings
    above = sum(layer.thickness for layer in coverings if layer.is_above)
    below = sum(layer.thickness for layer in coverings if not layer.is_above)
    if has_core:
        tilt = slab.tilt and replace(slab.tilt, z0=slab.tilt.z0 - below, z1=slab.tilt.z1 + above)
        return replace(slab, z0=slab.z0 - below, z1=slab.z1 + above, tilt=tilt)
    thickness, weight = slab.thickness - above - below, slab.weight_thickness - above - below
    return replace(slab, thickness=thickness, top=slab.top - above, weight_thickness=weight)


def as_slabs(body: Body, members: list[Body]) -> list[Slab]:
    """The largest plate first; none if the solid is ribbed, hollow or steep. `members` may have left recesses in it."""
    core = body.element.core
    solid = measure(core) if core else body.solid
    if solid is None or is_ribs(solid.footprint):
        return []
    if solid.is_prism:
        depth, own = solid.z1 - solid.z0, (body.element, body.inputs, body.solid)
        slabs = [Slab(*own, solid.footprint, solid.z0, solid.z1, depth, solid.z1, depth)]
    elif cells := _cells(solid):
        places = grown(shapely.union_all([member.plan for member in members]), 0.02)
        slabs = [slab for pair in _absorbed(cells, solid.footprint, places).items() for slab in _plates(body, *pair)]
    else:
        return []
    slabs = [_covered(slab, core is not None) for slab in slabs if slab.plan.area > 0]
    is_sound = all(slab.thickness > 0.01 and slab.cosine >= math.cos(STEEPEST_SLAB) - 1e-4 for slab in slabs)
    return sorted(slabs, key=lambda slab: -round(slab.plan.area, 2)) if slabs and is_sound else []
