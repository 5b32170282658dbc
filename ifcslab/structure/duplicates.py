"""Solids that were drawn twice."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import shapely

from ifcslab.elements import Statement
from ifcslab.i18n import _
from ifcslab.inputs import Inputs
from ifcslab.results import Input
from ifcslab.structure.members import Body
from ifcslab.structure.plan import TOUCH, polygons
from ifcslab.structure.solids import shared_volume

_WITHIN = 0.9  # A solid with this share of its volume in another is drawn again there.
_WITHIN_BY_CHAIN = 0.75
_LOADS = ("finishes_kn_m2", "permanent_kn_m2", "wall_kn_m", "permanent_kn_m", "live_kn_m")


def _outline(body: Body) -> shapely.Geometry:
    return shapely.union_all([shapely.Polygon(part.exterior) for part in polygons(body.plan)])


def _has_same_levels(a: Body, b: Body) -> bool:
    return max(abs(a.z0 - b.z0), abs(a.z1 - b.z1)) < TOUCH


def _has_same_extent(a: Body, b: Body) -> bool:
    """Whether they differ in nothing but their openings."""
    return _has_same_levels(a, b) and _outline(a).hausdorff_distance(_outline(b)) < TOUCH


def _is_copy(copy: Body, original: Body, within: float = _WITHIN) -> bool:
    if min(copy.z1, original.z1) - max(copy.z0, original.z0) < 0.5 * (copy.z1 - copy.z0):
        return False
    family, size = copy.element.family, copy.solid.volume / original.solid.volume
    if family != original.element.family:
        # A column within a wall, or a beam within a slab, is no copy of it.
        return size > _WITHIN and shared_volume(copy.solid, [original.solid]) > within * copy.solid.volume
    if family == "slab" and _has_same_extent(copy, original):
        return shared_volume(copy.solid, [original.solid]) > 0.5 * copy.solid.volume
    # One storey of a column, one span of a beam or one panel of a floor, drawn again, would halve the forces in it.
    is_bar = family in ("beam", "column") and max(copy.z1 - copy.z0, copy.plan.length / 2) > 1.0
    is_piece = is_bar or (family == "slab" and _has_same_levels(copy, original))
    is_alike = size > 0.5 or (is_piece and copy.inputs.material == original.inputs.material)
    return is_alike and shared_volume(copy.solid, [original.solid]) > within * copy.solid.volume


def _is_unfit(body: Body) -> tuple[bool, bool]:
    return body.solid.mending == "hopeless", body.inputs.stated_by_user("load_bearing") is False


def _is_stated(value: Input | None) -> bool:
    return value is not None and value.source != "default" and value.origin != "[defaults]"


def _onerous(inputs: Inputs) -> dict[str, Input]:
    """What is stated of an element that could decide its verdict."""
    found = {key: inputs.find(key) for key in ("material", *_LOADS, "fck_mpa", "cover_mm", "exposure_class")}
    found["live_kn_m2"] = inputs.live_kn_m2()
    return {key: value for key, value in found.items() if value and _is_stated(value)}


def _severity(key: str, value: Any) -> Any:
    """Grows as a value makes a verdict harder to get. The exposure classes, I to IV, sort as text."""
    return value != "concrete" if key == "material" else -value if key == "fck_mpa" else value


def _merit(body: Body) -> tuple[Any, ...]:
    """Which of several that fill one place tells most about it, or else tells the worst."""
    element, stated = body.element, _onerous(body.inputs)
    return (
        element.kind is not None,
        element.classed_as is None,
        body.inputs.material != "concrete",
        round(_outline(body).area - body.plan.area, 3),
        len(stated),
        sorted((key, _severity(key, value.value)) for key, value in stated.items()),
        -element.step_id,
    )


def _groups(bodies: list[Body]) -> dict[Body, list[Body]]:
    """Each body that is no copy, with the smaller ones that are copies of it or of its copies."""
    bodies = sorted(bodies, key=lambda b: (_is_unfit(b), -round(b.solid.volume, 6), b.element.global_id))
    plans = [body.plan for body in bodies]
    pairs = shapely.STRtree(plans).query(shapely.centroid(plans)).T.tolist() if bodies else []
    largest: dict[Body, Body] = {}
    for copy, other in ((bodies[a], bodies[b]) for a, b in sorted(pairs) if b < a):
        if copy not in largest and _is_copy(copy, other):
            first = largest.get(other, other)
            if first is other or _is_copy(copy, first, _WITHIN_BY_CHAIN):
                largest[copy] = first
    groups: dict[Body, list[Body]] = {}
    for copy, first in largest.items():
        groups.setdefault(first, []).append(copy)
    return groups


def find_duplicates(bodies: list[Body]) -> dict[Body, Body]:
    """The original of each copy, which is never a copy itself.

    The largest stays. Of those with its extent, the one with more openings or more data does, or else the earliest.
    """
    originals: dict[Body, Body] = {}
    for first, copies in _groups(bodies).items():
        rivals = [copy for copy in copies if _is_unfit(copy) == _is_unfit(first) and _has_same_extent(copy, first)]
        original = max([first, *rivals], key=_merit)
        originals |= {body: original for body in [first, *copies] if body is not original}
    return {body: originals[body] for body in bodies if body in originals}


def _assumed(inputs: Inputs, key: str) -> Input | None:
    return inputs.live_kn_m2() if key == "live_kn_m2" else inputs.fck_mpa() if key == "fck_mpa" else inputs.find(key)


def _taken_from(copy: Body, inputs: Inputs, is_whole: bool) -> Iterator[Statement]:
    own = _onerous(inputs)
    for key, stated in _onerous(copy.inputs).items():
        # What holds for one piece may make the whole no safer than it was.
        held = own.get(key) or (None if is_whole else _assumed(inputs, key))
        is_worse = held is None or _severity(key, stated.value) > _severity(key, held.value)
        by_user = copy.inputs.stated_by_user(key) is not None
        is_overruled = key in own and inputs.stated_by_user(key) is not None and not by_user
        if is_worse and not is_overruled:
            values = {key: stated.value}
            if key == "live_kn_m2" and _is_stated(copy.inputs.find("use")):
                values["use"] = copy.inputs.value("use")
            origin = _("{origin}, of its duplicate {name}", origin=stated.origin, name=copy.name)
            yield Statement(values, stated.source, origin, by_user)


def reconciled(original: Body, copies: list[Body]) -> Body:
    """The original with whatever only a copy states, or states more severely, so that no load goes with the copy."""
    inputs = original.inputs
    for copy in sorted(copies, key=lambda body: body.element.global_id):
        taken = _taken_from(copy, inputs, is_whole=copy.solid.volume > 0.5 * original.solid.volume)
        inputs = replace(inputs, statements=(*taken, *inputs.statements))
    return replace(original, inputs=inputs)
