"""A wall that bears no load, but was drawn through the floors that carry it."""

from dataclasses import replace

from ifcslab.structure.contacts import Contacts, touching
from ifcslab.structure.members import Body, Column
from ifcslab.structure.plan import REACH

_LEAST_SHARE = 0.3  # Of its plan, that a floor must cut.
_SHORTEST = 0.2


def _floors_through(wall: Body, members: list[Body]) -> list[tuple[float, float]]:
    """The soffit and the top of each, from the bottom up."""
    shares: dict[float, list[tuple[float, float]]] = {}
    for member in sorted(members, key=lambda member: member.z1):
        if not member.tilt and wall.z0 + 2 * REACH < member.z1 < wall.z1 - _SHORTEST:
            top = next((z for z in shares if member.z1 - z < _SHORTEST), member.z1)
            shares.setdefault(top, []).append((member.plan.intersection(wall.plan).area, member.z0))
    return [
        (max(cuts)[1], top)
        for top, cuts in shares.items()
        if sum(area for area, _soffit in cuts) > _LEAST_SHARE * wall.plan.area
    ]


def _storeys(wall: Body, floors: list[tuple[float, float]]) -> list[Body]:
    """Each stands on a floor, and has the weight from that floor's soffit to the next."""
    feet, cuts = [wall.z0, *(top for _soffit, top in floors)], [max(soffit, wall.z0) for soffit, _top in floors]
    return [
        replace(
            wall, z0=foot, z1=end, solid=replace(wall.solid, volume=wall.solid.volume * (end - start) / wall.height)
        )
        for foot, start, end in zip(feet, [wall.z0, *cuts], [*cuts, wall.z1], strict=True)
        if end > foot + REACH
    ]


def storey_by_storey(weights: list[Body], members: list[Body]) -> list[Body]:
    """The weights, with each such wall cut at those floors."""
    lying = [member for member in members if not isinstance(member, Column) and not member.is_wall]
    contacts = Contacts(touching([body for body in weights if body.is_wall], lying))
    cut = ((body, _floors_through(body, contacts.around(body)) if body.is_wall else []) for body in weights)
    return [piece for body, floors in cut for piece in (_storeys(body, floors) if floors else [body])]
