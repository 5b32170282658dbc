"""Solids that were drawn twice."""

import shapely

from ifcslab.structure.members import Body


def _shared_volume(a: Body, b: Body) -> float:
    return sum(
        p.plan.intersection(q.plan).area * height
        for p in a.solid.layers
        for q in b.solid.layers
        if (height := min(p.z1, q.z1) - max(p.z0, q.z0)) > 0
    )


def _is_copy(copy: Body, original: Body) -> bool:
    """One storey of a column, or one span of a beam, drawn again would halve the forces in it."""
    is_bar = copy.element.family in ("beam", "column") and copy.inputs.material == original.inputs.material
    is_alike = copy.solid.volume > 0.5 * original.solid.volume
    is_long = max(copy.height, copy.plan.length / 2) > 1.0
    return (is_alike or (is_bar and is_long)) and _shared_volume(copy, original) > 0.9 * copy.solid.volume


def find_duplicates(bodies: list[Body]) -> dict[Body, Body]:
    """The original of each copy. Of two solids in one place the larger stays, or else the earlier."""
    rank = {body: (round(body.solid.volume, 4), -body.element.step_id) for body in bodies}
    plans = [body.plan for body in bodies]
    pairs = shapely.STRtree(plans).query(shapely.centroid(plans)).T.tolist() if bodies else []
    originals: dict[Body, Body] = {}
    for copy, original in ((bodies[a], bodies[b]) for a, b in sorted(pairs)):
        if rank[copy] < rank[original] and copy not in originals and _is_copy(copy, original):
            originals[copy] = original
    return originals
