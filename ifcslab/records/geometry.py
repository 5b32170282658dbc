"""Each element as it was understood."""

from collections import defaultdict
from typing import Any, cast

from ifcslab.checks.context import to_mm
from ifcslab.checks.slabs.verify import is_flat
from ifcslab.elements import Element
from ifcslab.results import BaseQuantities, Geometry, Kind, LiftGeometry, PanelGeometry, Recognised, SpanGeometry
from ifcslab.structure.bracing import clear_height
from ifcslab.structure.members import Beam, Body, Column, Slab
from ifcslab.structure.panels import Panel
from ifcslab.structure.recognition import Structure
from ifcslab.structure.spans import Span


def _panel(panel: Panel) -> PanelGeometry:
    return PanelGeometry(
        clear_m=panel.clear,
        effective_m=panel.effective,
        area_m2=panel.outline.area,
        cantilever=panel.is_cantilever,
        holes=len(panel.rings) - 1,
        free_edge_m=sum(edge.length for edge in panel.edges if not edge.held_by),
    )


def _span(span: Span) -> SpanGeometry:
    supports = [seat.name for seat in span.supports if seat]
    return SpanGeometry(
        clear_m=span.clear_length, effective_m=span.length, cantilever=span.is_cantilever, supports=supports
    )


def _geometry(body: Body | None, parts: list[Any]) -> Geometry | None:
    if isinstance(body, Slab):
        return Geometry(thickness_m=to_mm(body.thickness), panels=parts or None)
    if isinstance(body, Beam):
        return Geometry(section_m=(to_mm(body.width), to_mm(body.height)), spans=parts or None)
    if isinstance(body, Column) and body.shape == "circle":
        return Geometry(diameter_m=to_mm(body.box.width), lifts=parts or None)
    if isinstance(body, Column):
        return Geometry(section_m=(to_mm(body.box.width), to_mm(body.box.length)), lifts=parts or None)
    return None


def _system(body: Body | None, is_on_columns: bool) -> str | None:
    material = body.inputs.material if body else None
    if body is None or body.element.family != "slab":
        return material if material in ("concrete", "steel") else None
    if isinstance(body, Slab):
        return "flat" if is_on_columns else "solid"
    return body.inputs.value("system")


def base_quantities(body: Body) -> BaseQuantities | None:
    solid = body.solid
    if isinstance(body, Slab):
        return BaseQuantities(thickness_m=body.height, perimeter_m=body.plan.length, net_area_m2=body.plan.area)
    if isinstance(body, Beam):
        return BaseQuantities(length_m=body.length, cross_section_m2=solid.volume / body.length)
    if isinstance(body, Column):
        return BaseQuantities(length_m=body.height, cross_section_m2=body.plan.area)
    return None


def describe(elements: list[Element], structure: Structure, spans: list[Span]) -> dict[Element, Recognised]:
    parts: dict[Element, list[Any]] = defaultdict(list)
    for panel in structure.panels:
        for part in panel.parts:
            parts[part.slab.element].append(_panel(panel))
    for span in spans:
        for beam in span.beams:
            parts[beam.element].append(_span(span))
    for lift in (lift for stack in structure.stacks for lift in stack.lifts):
        for column in lift.columns:
            parts[column.element].append(LiftGeometry(clear_m=clear_height(lift), length_m=lift.length))
    on_columns = {part.slab.element for panel in structure.panels if is_flat(panel) for part in panel.parts}

    def recognised(element: Element) -> Recognised:
        body, exclusion = structure.bodies.get(element), structure.exclusions.get(element)
        return Recognised(
            global_id=element.global_id,
            step_id=element.step_id,
            ifc_class=element.ifc_class,
            name=element.name,
            storey=element.storey,
            kind=cast(Kind, element.kind),
            system=_system(body, element in on_columns),
            status=exclusion.status if exclusion else None,
            reason=exclusion.reason if exclusion else None,
            geometry=_geometry(body, parts[element]),
        )

    return {element: recognised(element) for element in elements}
