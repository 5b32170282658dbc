"""Warnings about shapes that are not what the file says of them."""

from collections.abc import Iterator

from ifcslab.i18n import _
from ifcslab.records.geometry import base_quantities
from ifcslab.results import Notice
from ifcslab.structure.members import Body, notices_about
from ifcslab.structure.recognition import Structure

_TOLERANCE = 0.02
_ROUNDING = 0.002  # Exporters round their figures.


def _differences(body: Body, shapes: list[Body]) -> Iterator[tuple[str, float, float]]:
    """The stated and the measured figure of each quantity that is wrong. A gross one may only be larger."""
    stated, base = body.element.stated_quantities, base_quantities(body, shapes)
    measured = {"volume": body.solid.volume, "area": base and base.net_area_m2, "thickness": base and base.thickness_m}
    for name, found in measured.items():
        given = stated.get(f"net_{name}") or stated.get(name)
        if not given and found and body.element.family == "slab" and (gross := stated.get(f"gross_{name}")):
            # An opening at its edge is no hole, so anything up to its hull may be meant.
            is_possible = gross <= found * body.plan.convex_hull.area / body.plan.area
            given = min(gross, found) if is_possible else gross
        if given and found and abs(given - found) > _TOLERANCE * found + _ROUNDING:
            yield name, given, found


def _quantity_notices(bodies: list[Body], structure: Structure) -> Iterator[Notice]:
    wrong: dict[str, list[tuple[Body, float, float]]] = {}
    for body in bodies:
        for name, given, found in _differences(body, structure.shapes.get(body.element, [])):
            wrong.setdefault(name, []).append((body, given, found))
    words = {"volume": (_("volume"), "m³"), "area": (_("area"), "m²"), "thickness": (_("thickness"), "m")}
    for name, cases in wrong.items():
        body, given, found = cases[0]
        message = _(
            "The {quantity} that the file states differs from the geometry, which is used, in {count} element(s). "
            "{name} states {given:.4g} {unit} and measures {found:.4g} {unit}.",
            quantity=words[name][0], unit=words[name][1], count=len(cases), name=body.name, given=given, found=found,
        )  # fmt: skip
        yield from notices_about("quantity_mismatch", message, [body for body, *_figures in cases])


def shape_notices(structure: Structure) -> Iterator[Notice]:
    reported = [body for element, body in structure.bodies.items() if element.kind]
    yield from notices_about(
        "kind_from_geometry",
        _("Some elements do not have the shape of their IFC class, and were taken as what their shape is."),
        [body for body in reported if body.element.classed_as],
    )
    yield from notices_about(
        "mesh_repaired",
        _("Some surfaces were open or had faces turned inside out, and were mended before they were measured."),
        [body for body in reported if body.solid.mending == "repaired"],
    )
    yield from _quantity_notices([body for body in reported if body.solid.mending != "hopeless"], structure)
