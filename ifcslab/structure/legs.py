"""The plan of a wall or a beam that bends or branches, as straight legs."""

import numpy as np
import shapely
from shapely import Geometry

from ifcslab.arrays import Floats
from ifcslab.structure.plan import TOUCH, Axis, Box, polygons

WIDEST_LEG = 1.0
_CHORD_ERROR = 0.02  # Of the straight legs that stand for a curve.


def _behind(start: Floats, end: Floats, plan: Geometry) -> Box | None:
    """The rectangle between a side of the plan and the face opposite. None behind the end of a leg."""
    length = float(np.hypot(*(end - start)))
    side = Axis((start + end) / 2, (end - start) / length)
    stations = np.array([-0.3, 0.0, 0.3]) * length
    rays = shapely.linestrings(np.stack([side.at(stations, 1e-4), side.at(stations, WIDEST_LEG + TOUCH)], axis=1))
    exits = [shapely.get_coordinates(crossing) for crossing in shapely.intersection(rays, plan.boundary)]
    width = float(np.median([side.t(points).min() if len(points) else np.inf for points in exits]))
    return Box(Axis(side.at(0.0, width / 2), side.direction), length, width) if width <= WIDEST_LEG else None


def straight_legs(plan: Geometry) -> list[Box]:
    """Rectangles that cover a bent, branched or curved plan, longest first; none if they leave much of it out."""
    plan = shapely.orient_polygons(plan.simplify(_CHORD_ERROR))
    rings = [shapely.get_coordinates(ring) for ring in shapely.get_rings(polygons(plan))]
    sides = np.concatenate([np.stack([ring[:-1], ring[1:]], axis=1) for ring in rings])
    lengths = np.linalg.norm(sides[:, 1] - sides[:, 0], axis=1)
    boxes, rest = [], plan
    for start, end in sides[np.argsort(-lengths.round(4), kind="stable")[: np.count_nonzero(lengths > TOUCH)]]:
        box = _behind(start, end, plan)
        if box and rest.intersection(box.outline).area > 0.5 * box.area:
            boxes.append(box)
            rest = rest.difference(box.outline)
    return boxes if rest.area < 0.2 * plan.area else []
