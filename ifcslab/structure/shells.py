"""The closed surfaces among a heap of triangles, and which of them are voids."""

from dataclasses import dataclass, replace

import numpy as np

from ifcslab.arrays import Bools, Floats, Ints
from ifcslab.structure import triangles

THINNEST = 2e-5  # m; a closed surface thinner than this is one sheet drawn twice.
_PROBES = 60
_CLEAR_MAJORITY = 0.75


@dataclass(frozen=True, eq=False)
class Shell:
    faces: Ints  # Facing outwards.
    volume: float
    was_inverted: bool  # Most of it faced inwards in the file.
    agreement: float  # The share of its area that faced the same way as most of it.
    is_compound: bool = False  # Several solids with shared edges, which may overlap.


def _runs(faces: Ints) -> Ints:
    """Numbers the stretches of the list that close by themselves.

    Solids that touch come with their vertices welded, but still one solid after another.
    """
    numbers = triangles.edge_numbers(triangles.half_edges(faces))
    tokens = np.random.default_rng(0).integers(1, 2**62, len(numbers))
    closes = np.bitwise_xor.accumulate(tokens[numbers])[2::3] == 0
    return np.cumsum(closes) - closes


def _agreeing(points: Floats, faces: Ints, runs: Ints | None) -> tuple[Ints, Bools]:
    """The patch of each face, and the faces that are at odds with most of their patch."""
    labels, turn = triangles.patches(faces, runs)
    lead = np.bincount(labels, np.where(turn, 1, -1) * triangles.areas(points[faces]))
    return labels, turn ^ (lead > 0)[labels]


def _closed(points: Floats, faces: Ints, turn: Bools, labels: Ints) -> list[tuple[Ints, Shell]]:
    """Each labelled group that encloses something once its faces are turned, with its positions in `faces`."""
    faces = triangles.turned(faces, turn)
    is_open = triangles.unanswered(triangles.half_edges(faces), labels.repeat(3)).reshape(-1, 3).any(axis=1)
    whole = np.flatnonzero(np.bincount(labels, is_open)[labels] == 0)
    found: list[tuple[Ints, Shell]] = []
    for own in (whole[positions] for positions in triangles.members_of(labels[whole])):
        corners = points[faces[own]]
        volume, areas = triangles.signed_volume(corners), triangles.areas(corners)
        if abs(volume) > THINNEST * areas.sum() / 2:
            agreement = 1 - float(areas[turn[own]].sum() / areas.sum())
            found.append((own, Shell(faces[own, :: -1 if volume < 0 else 1], abs(volume), volume < 0, agreement)))
    return found


def _without(faces: Ints, found: list[tuple[Ints, Shell]]) -> tuple[list[Shell], Ints]:
    taken = np.concatenate([np.zeros(0, dtype=int), *(own for own, _shell in found)])
    return [shell for _own, shell in found], np.delete(faces, taken, axis=0)


def simple_shells(points: Floats, faces: Ints) -> tuple[list[Shell], Ints]:
    """The patches that close by themselves, and the faces that are left."""
    shells: list[Shell] = []
    for by_runs in (True, False):
        if len(faces):
            labels, turn = _agreeing(points, faces, _runs(faces) if by_runs else None)
            found, faces = _without(faces, _closed(points, faces, turn, labels))
            shells += found
    return shells, faces


def beside(corners: Floats, distance: float) -> Floats:
    """A point in front of each triangle; behind it, for a negative distance. Off centre, where no diagonal runs."""
    normals = triangles.normals(corners)
    lengths = np.maximum(np.linalg.norm(normals, axis=1, keepdims=True), 1e-30)
    return np.array([0.53, 0.29, 0.18]) @ corners + distance * normals / lengths


def _probed(corners: Floats) -> Floats:
    """The triangles worth probing: spread through the list, and no slivers."""
    areas = triangles.areas(corners)
    sound = corners[areas >= 0.01 * areas.mean()]
    return sound[:: -(-len(sound) // _PROBES)]


def compound_shells(points: Floats, faces: Ints) -> tuple[list[Shell], Ints]:
    """The groups of patches that close together with no part inside out, and the faces that are left."""
    _patch, turn = _agreeing(points, faces, None)
    labels = triangles.pieces(faces)
    found = []
    for own, shell in _closed(points, faces, turn, labels):
        corners = points[shell.faces]
        if triangles.winding_numbers(corners, beside(_probed(corners), 2 * THINNEST)).min() >= 0:
            found.append((own, replace(shell, is_compound=True)))
    return _without(faces, found)


def bounds_of(points: Floats, shells: list[Shell]) -> tuple[Floats, Floats]:
    corners = [points[shell.faces.ravel()] for shell in shells]
    return np.array([own.min(axis=0) for own in corners]), np.array([own.max(axis=0) for own in corners])


def _lies_in(points: Floats, inner: Shell, outer: Shell) -> bool:
    corners = _probed(points[inner.faces])
    near_corners = 0.98 * corners + 0.02 * corners.mean(axis=1, keepdims=True)
    probes = near_corners + (beside(corners, -2 * THINNEST) - beside(corners, 0.0))[:, None]
    around = points[outer.faces]
    return all((triangles.winding_numbers(around, three) > 0).all() for three in probes)


def find_voids(points: Floats, shells: list[Shell]) -> set[Shell] | None:
    """A shell inside another is a void if it faced the other way, and a buried solid if it faced the same way.

    None where their faces were too mixed to tell which.
    """
    voids: set[Shell] = set()
    if len({shell.was_inverted for shell in shells}) == 1 and all(shell.agreement == 1 for shell in shells):
        return voids
    shells = sorted(shells, key=lambda shell: -shell.volume)
    low, high = bounds_of(points, shells)
    for index, shell in enumerate(shells):
        around = np.flatnonzero(((low[:index] <= low[index] + 1e-4) & (high[:index] >= high[index] - 1e-4)).all(axis=1))
        larger = (shells[other] for other in around[::-1] if shell.volume < 0.999 * shells[other].volume)
        host = next((other for other in larger if _lies_in(points, shell, other)), None)
        if host is None or host in voids:
            continue
        agreement = min(shell.agreement, host.agreement)
        if shell.was_inverted != host.was_inverted and agreement >= _CLEAR_MAJORITY:
            voids.add(shell)
        elif agreement < 1:
            return None
    return voids
