"""Any mesh into closed shells that face outwards, or the admission that it cannot be done."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial

import numpy as np
from scipy.spatial import KDTree

from ifcslab.arrays import Floats, Ints
from ifcslab.elements import Mesh
from ifcslab.structure import patching, triangles
from ifcslab.structure.shells import THINNEST, Shell, beside, bounds_of, compound_shells, find_voids, simple_shells

_ROUNDING = (1e-6, 1e-4)  # m; what arithmetic, and then single precision, leave between faces that meet.
_CRACK = 0.002
_NEGLIGIBLE = 1e-4  # Of the whole surface.
_MOST_STRAYS = 500
_APART = 0.02  # Loose faces nearer than this may be the sides of one badly drawn solid.
_THICKEST = 0.6  # Two of a size up to this far apart may be its top and its bottom.

Treatment = Callable[[Ints], Ints]


@dataclass(frozen=True, eq=False)
class Closed:
    mesh: Mesh  # Solids face outwards and voids inwards.
    was_repaired: bool  # Joining faces that already met, or turning the whole mesh over, is no repair.
    may_overlap: bool  # It has several solids, and they are not clear of each other.


def _is_one_sound_shell(mesh: Mesh) -> bool:
    faces, count = mesh.faces, len(mesh.vertices)
    starts, ends = faces.ravel(), faces[:, triangles.NEXT].ravel()
    keys, reverse_keys = starts * count + ends, ends * count + starts
    forth, back = np.argsort(keys), np.argsort(reverse_keys)
    if (keys[forth] != reverse_keys[back]).any() or not np.diff(keys[forth]).all():
        return False
    is_box = len(faces) == 12 and count == 8
    return is_box or not triangles.linked(len(faces), np.column_stack([forth, back]) // 3).any()


def _joined(points: Floats, faces: Ints, within: float) -> Ints:
    return patching.without_t_junctions(points, patching.welded(points, faces, within), within)


def _treatments(points: Floats) -> Iterator[Treatment]:
    """From the mildest."""
    for within in _ROUNDING:
        yield partial(patching.welded, points, within=within)
        yield partial(_joined, points, within=within)
    yield patching.without_doubles
    yield partial(_joined, points, within=_ROUNDING[-1])
    yield partial(patching.capped, points)
    # A crack is closed only where that cannot pinch a thin part.
    thickness = float(np.ptp(points @ triangles.plane_of(points)[1][2]))
    yield partial(_joined, points, within=min(_CRACK, thickness / 20))
    yield partial(patching.capped, points)


def _capped_apart(points: Floats, faces: Ints, surface: Ints) -> tuple[list[Shell], Ints]:
    """Solids that have one wall between them: each patch is closed by itself, and the wall is left over."""
    shells, left = [], [faces[:0]]
    for own in triangles.members_of(triangles.patches(faces)[0]):
        found = simple_shells(points, patching.capped_along(points, faces[own], surface))[0] if len(own) > 2 else []
        shells += found
        left += [] if found else [faces[own]]
    return shells, np.concatenate(left)


def _shells(mesh: Mesh) -> tuple[list[Shell], Ints, float]:
    """The shells, the faces that belong to none, and the area that was added or dropped to close them."""
    points, changed = mesh.vertices, 0.0
    shells, faces = simple_shells(points, mesh.faces)
    for step, treat in enumerate(_treatments(points)):
        if not len(faces):
            return shells, faces, changed
        treated = treat(faces)
        changed += abs(triangles.areas(points[treated]).sum() - triangles.areas(points[faces]).sum())
        if step == 0 or not np.array_equal(treated, faces):
            found, faces = simple_shells(points, treated)
            compounds, faces = compound_shells(points, faces) if len(faces) else ([], faces)
            shells += found + compounds
    found, faces = _capped_apart(points, faces, mesh.faces) if len(faces) else ([], faces)
    return shells + found, faces, changed


def _outside(points: Floats, strays: Ints, solid: Floats) -> Ints:
    """The strays that lie neither in nor on the solid, slivers apart."""
    areas = triangles.areas(points[strays])
    order = np.argsort(areas)
    strays = strays[order[np.cumsum(areas[order]) > _NEGLIGIBLE * triangles.areas(solid).sum()]]
    front, back = (triangles.winding_numbers(solid, beside(points[strays], side * 1e-4)) for side in (1, -1))
    return strays[(front == 0) & (back == 0)]


def _are_lone_sheets(points: Floats, faces: Ints) -> bool:
    """Whether they are flat pieces that could not be faces of one solid, as the panes in a stair's railing."""
    sheets = [points[faces[own]] for own in triangles.members_of(triangles.pieces(faces))]
    areas = [triangles.areas(sheet).sum() for sheet in sheets]
    corners = [sheet.reshape(-1, 3) for sheet in sheets]
    for index, own in enumerate(corners):
        middle, axes = triangles.plane_of(own)
        if np.ptp(own @ axes[2]) > _CRACK:
            return False
        for other, area in zip(corners[:index], areas, strict=False):
            depths = np.abs((other - middle) @ axes[2])
            is_facing = _CRACK < depths.min() <= depths.max() < _THICKEST and abs(area - areas[index]) < 0.05 * area
            if is_facing or KDTree(own).query(other)[0].min() < _APART:
                return False
    return True


def _may_overlap(points: Floats, solids: list[Shell]) -> bool:
    low, high = bounds_of(points, solids)
    return any(solid.is_compound for solid in solids) or any(
        (np.minimum(high[:index], high[index]) - np.maximum(low[:index], low[index]) > THINNEST).all(axis=1).any()
        for index in range(1, len(solids))
    )


def closed(mesh: Mesh) -> Closed | None:
    """None where there is no telling what the mesh encloses."""
    if _is_one_sound_shell(mesh):
        is_inverted = triangles.signed_volume(mesh.vertices[mesh.faces]) < 0
        return Closed(Mesh(mesh.vertices, mesh.faces[:, ::-1]) if is_inverted else mesh, False, False)
    points = mesh.vertices
    shells, strays, changed = _shells(mesh)
    if not shells or len(strays) > _MOST_STRAYS or (voids := find_voids(points, shells)) is None:
        return None
    faces = np.concatenate([shell.faces[:, :: -1 if shell in voids else 1] for shell in shells])
    if len(strays) and not _are_lone_sheets(points, _outside(points, strays, points[faces])):
        return None
    changed += triangles.areas(points[strays]).sum()
    is_changed = bool(changed > _NEGLIGIBLE * triangles.areas(points[faces]).sum())
    solids = [shell for shell in shells if shell not in voids]
    is_mixed = len({solid.was_inverted for solid in solids}) > 1
    was_turned = is_mixed or any(shell.agreement < 1 - _NEGLIGIBLE for shell in shells)
    used, renumbered = np.unique(faces.ravel(), return_inverse=True)
    return Closed(Mesh(points[used], renumbered.reshape(-1, 3)), is_changed or was_turned, _may_overlap(points, solids))
