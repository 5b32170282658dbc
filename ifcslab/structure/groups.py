"""Connected groups, in an order that never depends on hashing."""

from collections.abc import Hashable, Iterable, Sequence
from typing import TypeVar

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from ifcslab.arrays import Ints, Values

Item = TypeVar("Item", bound=Hashable)


def group_labels(count: int, pairs: Values) -> Ints:
    """A label for each of `count` indices, shared by those that the pairs join."""
    a, b = np.asarray(pairs, dtype=np.int32).reshape(-1, 2).T
    if not count:
        return np.zeros(0, dtype=int)
    return connected_components(coo_array((np.ones(len(a)), (a, b)), shape=(count, count)), directed=False)[1]


def connected(items: Sequence[Item], pairs: Iterable[tuple[Item, Item]]) -> list[list[Item]]:
    """The groups that the pairs join. A pair with an item from elsewhere is ignored."""
    index = {item: position for position, item in enumerate(items)}
    known = [(index[a], index[b]) for a, b in pairs if a in index and b in index]
    groups: dict[int, list[Item]] = {}
    for item, label in zip(items, group_labels(len(items), known).tolist(), strict=True):
        groups.setdefault(label, []).append(item)
    return list(groups.values())
