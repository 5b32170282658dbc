"""A plan of each level, as it was understood."""

from collections import Counter
from collections.abc import Iterator
from typing import Any

import numpy as np
import shapely

from ifcslab.elements import Element
from ifcslab.i18n import _
from ifcslab.results import FloorPlan, PlanLine, PlanShape
from ifcslab.structure.joists import JoistFloor
from ifcslab.structure.lines import Line
from ifcslab.structure.members import Body, Column
from ifcslab.structure.panels import Panel
from ifcslab.structure.plan import box_along, polygons
from ifcslab.structure.recognition import Structure
from ifcslab.structure.spans import Span

_ONE_PLAN = 0.6  # Floors this near in level are drawn together.


def _shapes(role: Any, body: Body, plan: shapely.Geometry, panel: int | None = None) -> Iterator[PlanShape]:
    for polygon in polygons(plan):
        rings = [shapely.get_coordinates(ring)[:-1].tolist() for ring in shapely.get_rings(polygon)]
        inside = polygon.centroid if polygon.contains(polygon.centroid) else polygon.representative_point()
        yield PlanShape(
            role=role,
            step_id=body.element.step_id,
            name=body.element.name,
            panel=panel,
            outline=rings,
            label_at=(inside.x, inside.y),
        )


def _angle(lines: list[Line], panels: list[Panel]) -> float:
    """The direction, to a right angle, that the most length of beam or of slab runs in."""
    runs = [(line.axis.direction, float(np.ptp(line.bounds))) for line in lines]
    lengths: Counter[float] = Counter()
    for (x, y), length in runs or [(panel.box.axis.direction, panel.box.length) for panel in panels]:
        lengths[(round(float(np.degrees(np.arctan2(y, x))), 1) + 45) % 90 - 45] += round(length * 100)
    return lengths.most_common(1)[0][0] if lengths else 0.0


def _joists(floor: JoistFloor) -> PlanLine:
    """One joist, clear of the middle, where the floor's name is."""
    box = box_along(floor.plan, floor.direction)
    joist = shapely.LineString(box.axis.at(np.array([-0.5, 0.5]) * box.length, 0.25 * box.width))
    longest = max(shapely.get_parts(joist & floor.plan), key=lambda part: part.length, default=joist) or joist
    return PlanLine(role="joists", points=shapely.get_coordinates(longest).tolist(), length_m=longest.length)


def _plan(structure: Structure, spans: list[Span], levels: list[float], left_out: list[Body]) -> FloorPlan:
    panels = [panel for panel in structure.panels if panel.z in levels]
    lines = [line for line in structure.lines if line.z in levels]
    shapes, seen = list[PlanShape](), Counter[Element]()
    for panel in panels:
        for part in panel.parts:
            role = "cantilever_panel" if panel.is_cantilever else "panel"
            shapes += _shapes(role, part.slab, part.outline, seen[part.slab.element])
            seen[part.slab.element] += 1
    for body in left_out:
        shapes += _shapes("left_out", body, body.plan)
    for beam in (beam for line in lines for beam in line.beams):
        shapes += _shapes("wall" if beam.is_wall else "beam", beam, beam.axis.strip(beam.s0, beam.s1, beam.width))
    for joint in (joint for joint in structure.joints if joint.members and min(abs(joint.z - z) for z in levels) < 0.3):
        body, role = joint.bodies[0], "column" if joint.holds_up else "planted_column"
        shapes += _shapes("wall" if body.is_wall else role if isinstance(body, Column) else "footing", body, joint.plan)

    drawn = [
        PlanLine(
            role="cantilever" if span.is_cantilever else "span",
            points=span.line.axis.at(np.insert(span.clear, 1, span.line.axis.bends(*span.clear))).tolist(),
            length_m=span.clear_length,
        )
        for span in spans
        if span.line.z in levels
    ]
    drawn += [
        PlanLine(role="free_edge", points=np.array([edge.start, edge.end]).tolist(), length_m=edge.length)
        for panel in panels
        for edge in panel.edges
        if not edge.held_by
    ]
    drawn += [_joists(floor) for floor in structure.joist_floors if floor.bodies[0] in left_out]
    members = [
        *(part.slab for panel in panels for part in panel.parts),
        *(beam for line in lines for beam in line.beams),
    ]
    storeys = Counter(body.element.storey for body in members + left_out if body.element.storey)
    name = storeys.most_common(1)[0][0] if storeys else _("Level {level:.2f}", level=levels[-1])
    return FloorPlan(name=name, level_m=levels[-1], angle_deg=_angle(lines, panels), shapes=shapes, lines=drawn)


def floor_plans(structure: Structure, spans: list[Span]) -> list[FloorPlan]:
    shown = {body.element for body in structure.members}
    shown |= {ribs.element for floor in structure.joist_floors for ribs in floor.bodies[1:]}  # Hidden by a topping.
    left_out = [
        body
        for element, body in structure.bodies.items()
        if element.family in ("slab", "beam")
        and element not in shown
        and structure.exclusions[element].status != "SKIPPED"
    ]
    heights = {
        *(panel.z for panel in structure.panels),
        *(line.z for line in structure.lines),
        *(body.z1 for body in left_out),
    }
    groups: list[list[float]] = []
    for z in sorted(heights):
        if not groups or z - groups[-1][0] > _ONE_PLAN:
            groups.append([])
        groups[-1].append(z)
    return [_plan(structure, spans, levels, [body for body in left_out if body.z1 in levels]) for levels in groups]
