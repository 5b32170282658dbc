"""The GlobalIds of our sets. Other programs remember them, so this recipe must never change."""

import hashlib
from collections.abc import Iterator
from itertools import count

import ifcopenshell.guid

from ifcslab.ifc.entities import Entity


def set_seed(product: Entity, name: str) -> str:
    return f"{product.GlobalId}/{name}"


def global_ids(seed: str) -> Iterator[str]:
    """Without end, since elements may share a GlobalId and with it a seed."""
    for attempt in count():
        digest = hashlib.blake2b(f"ifcslab/{seed}/{attempt}".encode(), digest_size=16)
        yield ifcopenshell.guid.compress(digest.hexdigest())
