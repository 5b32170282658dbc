"""The one matrix that holds rigid links and rigid diaphragms."""

import numpy as np
from scipy.sparse import coo_array, csr_array

from ifcslab.arrays import Floats, Ints
from ifcslab.structure.groups import group_labels

_IN_PLANE = np.array([0, 1, 5])


def _rigid_motion(arms: Floats) -> Floats:
    """The six freedoms at the end of each arm, from those at its root: (n, 6, 6)."""
    motion = np.tile(np.eye(6), (len(arms), 1, 1))
    motion[:, :3, 3:] = np.cross(np.eye(3), arms[:, None, :]).transpose(0, 2, 1)
    return motion


def _blocks(blocks: Floats, rows: Ints, columns: Ints, shape: tuple[int, int]) -> csr_array:
    rows, columns = np.broadcast_arrays(rows[:, :, None], columns[:, None, :])
    used = blocks != 0
    return coo_array((blocks[used], (rows[used], columns[used])), shape=shape).tocsr()


def hinge_matrix(node_count: int, nodes: Ints, axes: Floats) -> csr_array:
    """More columns for T: each lets a linked node turn on its own about a level axis."""
    rows, columns = 6 * nodes[:, None] + np.array([3, 4]), np.arange(len(nodes))[:, None]
    return _blocks(axes[:, :, None], rows, columns, (6 * node_count, len(nodes)))


def constraint_matrix(xyz: Floats, links: Ints, triangles: Ints) -> csr_array:
    """T, such that all the displacements are T times the independent ones.

    Linked nodes move as one rigid body. Bodies that plates join move as one in their plane.
    """
    body = group_labels(len(xyz), links)
    first = np.unique(body, return_index=True)[1]
    own, six = 6 * np.arange(len(first))[:, None] + np.arange(6), np.arange(6)
    to_nodes = _blocks(
        _rigid_motion(xyz - xyz[first][body]),
        6 * np.arange(len(xyz))[:, None] + six,
        own[body],
        (6 * len(xyz), own.size),
    )

    plated = body[triangles]
    diaphragm = group_labels(len(first), np.concatenate([plated[:, :2], plated[:, 1:]]))
    leader = np.unique(diaphragm, return_index=True)[1][diaphragm]
    arms = (xyz[first] - xyz[first][leader]) * [1, 1, 0]
    motion = np.tile(np.eye(6), (len(first), 1, 1))
    motion[:, :2, 5] = _rigid_motion(arms)[:, :2, 5]
    source = own.copy()
    source[:, _IN_PLANE] = own[leader][:, _IN_PLANE]
    independent, columns = np.unique(source, return_inverse=True)
    return to_nodes @ _blocks(motion, own, columns.reshape(own.shape), (own.size, len(independent)))
