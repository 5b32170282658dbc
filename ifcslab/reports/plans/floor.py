"""The recognised structure of each floor as a drawing."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import shapely
from shapely import Polygon

from ifcslab.reports.plans import captions
from ifcslab.reports.plans.drawing import Drawing, Label, Point
from ifcslab.reports.plans.lettering import Lettering
from ifcslab.reports.plans.sheet import Sheet
from ifcslab.reports.plans.symbols import LINES, PURPLE, SHAPES, line_figures, shape_figures
from ifcslab.reports.wording import centimetres, metres, section, tag
from ifcslab.results import FloorPlan, PanelGeometry, PlanLine, PlanShape, Recognised

COLUMNS = ("column", "planted_column")
_CURVE_WIDTH = 30.0  # Pixels: the box round a curved beam does not tell its width.
PANELS = ("panel", "cantilever_panel")


@dataclass(frozen=True)
class _Part:
    """A shape on the sheet."""

    shape: PlanShape
    outline: Polygon
    label_at: Point
    element: Recognised | None  # Walls and footings have no record.

    @property
    def name(self) -> str:
        return tag(self.shape.name, self.shape.step_id)

    @property
    def size(self) -> str:
        if self.panel and self.panel.thickness_m:
            return f"h={centimetres(self.panel.thickness_m)}"
        return section(self.element.geometry) if self.element else ""

    @property
    def panel(self) -> PanelGeometry | None:
        records = self.element.geometry.panels if self.element and self.element.geometry else None
        return records[self.shape.panel] if records and self.shape.panel is not None else None

    @property
    def tooltip(self) -> str:
        facts = (self.size, self.element.global_id, self.element.reason) if self.element else ()
        return " · ".join(filter(None, (self.shape.name, f"#{self.shape.step_id}", *facts)))


def draw_floors(floors: Sequence[FloorPlan], elements: Sequence[Recognised]) -> Iterator[Drawing]:
    by_step_id = {element.step_id: element for element in elements}
    return (_draw(floor, by_step_id) for floor in floors)


def _draw(floor: FloorPlan, elements: Mapping[int, Recognised]) -> Drawing:
    sheet = Sheet(floor)
    parts = []
    for shape in sorted(floor.shapes, key=lambda shape: list(SHAPES).index(shape.role)):
        rings = [sheet.pixels(ring) for ring in shape.outline if len(ring) > 2]
        if rings and (outline := Polygon(rings[0], rings[1:])).area > 0:
            parts.append(_Part(shape, outline, sheet.pixels([shape.label_at])[0], elements.get(shape.step_id)))
    lines = [(line, sheet.pixels(line.points)) for line in floor.lines if len(line.points) > 1]

    figures = [figure for part in parts for figure in shape_figures(part.shape.role, part.outline, part.tooltip)]
    figures += [figure for line, points in lines for figure in line_figures(line.role, points)]
    return sheet.drawing(figures, _labels(parts, lines, sheet))


def _labels(parts: Sequence[_Part], lines: Sequence[tuple[PlanLine, list[Point]]], sheet: Sheet) -> list[Label]:
    """Those with the least freedom to move choose first."""

    def with_role(*roles: str) -> list[_Part]:
        return [part for part in parts if part.shape.role in roles]

    lettering = Lettering(sheet.plan_area)
    for part in with_role("beam", "wall", *COLUMNS):
        lettering.reserve(part.outline)
    for points in (points for line, points in lines if line.role == "free_edge"):
        lettering.reserve(shapely.LineString(points).buffer(1))
    for beam in with_role("beam"):
        lettering.place(captions.beside_beam([[f"{beam.name} {beam.size}".strip()], [beam.name]], beam.outline))
    beams = shapely.STRtree([beam.outline for beam in with_role("beam")])
    for line, points in lines:
        if line.role != "free_edge":
            if len(points) > 2:  # A curve is labelled along a short chord of it.
                curve = shapely.LineString(points)
                points, width = (
                    [curve.interpolate(share, normalized=True).coords[0] for share in (0.25, 0.4)],
                    _CURVE_WIDTH,
                )
            else:
                width = _width_under(points, beams)
            choices = captions.beside_span(metres(line.length_m), points, width)
            lettering.place(choices, LINES[line.role].style.stroke)
    for panel in with_role(*PANELS):
        name, size, spans = panel.name, panel.size, metres(*panel.panel.clear_m) if panel.panel else ""
        wordings = [_lines(name, size, spans), _lines(f"{name} {size}", spans), [f"{name} {size} {spans}"]]
        wordings += [_lines(name, size), [f"{name} {size}"], [name]]
        lettering.place(captions.inside(wordings, panel.outline, panel.label_at), bold_first=True)
    for column in with_role(*COLUMNS):
        wordings = [_lines(column.name, column.size), [column.name]]
        lettering.place(captions.around(wordings, column.outline), bold_first=True)
    for part in with_role("left_out"):
        lettering.place(captions.inside([[part.name]], part.outline, part.label_at), PURPLE)
    return lettering.labels


def _lines(*texts: str) -> list[str]:
    return [text for text in texts if text]


def _width_under(points: Sequence[Point], beams: shapely.STRtree) -> float:
    """Of the beam that a span runs along."""
    span = shapely.LineString(points)
    crossed = beams.geometries[beams.query(span, "intersects")]
    if not len(crossed):
        return 0.0
    beam = crossed[shapely.length(shapely.intersection(shapely.buffer(crossed, 0), span)).argmax()]
    corners = shapely.points(shapely.get_coordinates(shapely.oriented_envelope(beam))[:3])
    return float(shapely.distance(corners[:2], corners[1:]).min())
