"""The records of each panel."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping

from ifcslab.arrays import Floats
from ifcslab.checks.context import Context
from ifcslab.checks.findings import Finding, Outcome, guarded
from ifcslab.checks.slabs.conditions import hung_walls, is_flat, is_unanchored
from ifcslab.checks.slabs.design import BOTTOM, TOP, PartDesign
from ifcslab.checks.slabs.moments import Field
from ifcslab.checks.slabs.punching import check_punching
from ifcslab.checks.slabs.wall_punching import check_walls
from ifcslab.checks.working import Working
from ifcslab.elements import Element
from ifcslab.i18n import _
from ifcslab.structure.members import Beam, Body
from ifcslab.structure.recognition import Structure
from ifcslab.structure.stacks import Joint, Lift


def _place(panel: str, at: Floats, direction: int | None = None) -> str:
    x, y = (round(float(value), 2) + 0.0 for value in at)
    place = _("{panel}, at ({x:.2f}; {y:.2f})", panel=panel, x=x, y=y)
    if direction is None:
        return place
    if direction:
        return _("{place}, bars along the long span", place=place)
    return _("{place}, bars along the short span", place=place)


def _thickness(design: PartDesign, location: str) -> Outcome:
    least, thickness = design.plate.materials.code.sizes.slab, design.plate.thickness
    kinds = [design.slab.inputs.use.slab]
    kinds += ["cantilever"] * bool(design.conditions.overhang) + ["flat"] * is_flat(design.panel)
    kind = max(kinds, key=lambda kind: least[kind])
    names = {
        "roof": _("roof"),
        "floor": _("floor"),
        "vehicles": _("vehicles"),
        "cantilever": _("cantilever"),
        "flat": _("flat slab"),
    }
    working = Working().given("h,min", least[kind], "cm", names.get(kind, kind)).given("h", thickness, "cm")
    return Outcome("slab.thickness", location, least[kind], thickness, "cm", working)


def _outcomes(design: PartDesign, location: str) -> Iterator[Outcome]:
    yield _thickness(design, location)
    swapped = [((TOP, direction), layer) for direction, layer in design.swapped.items()]
    for (face, direction), layer in sorted(design.layers.items()) + swapped:
        name = "slab.flexure.hogging" if face == TOP else "slab.flexure.sagging"
        yield from layer.bending(name, _place(location, layer.need.moment.at, direction))
        if layer.need.shear:
            yield layer.shear(layer.need.shear, _place(location, layer.need.shear.at))
    for wall in hung_walls(design.panel, design.field.context)[:1]:
        note = _("It is measured from {name}, which stands on nothing. Model what carries that wall.", name=wall.name)
        yield Outcome("slab.deflection", location, note=note)
    for placed in design.sags:
        layer = design.layers[placed.layer]
        yield placed.sag.outcome(layer.section, _place(location, placed.at), layer.note)


def _forces(design: PartDesign) -> dict[str, float]:
    cases, strips = design.field.context.response.cases, [strip for _peak, strip in design.peaks.values()]
    bottom, top = ([design.layers[face, direction].need for direction in (0, 1)] for face in (BOTTOM, TOP))
    forces = {
        "sagging_knm": max(need.moment.value for need in bottom),
        "hogging_knm": max(
            need.moment.value * need.gamma_n for need in top + [layer.need for layer in design.swapped.values()]
        ),
        "frequent_knm": max(strip.service_moment(cases.frequent) for strip in strips),
        "quasi_permanent_knm": max(strip.service_moment(cases.quasi_permanent) for strip in strips),
    }
    if design.shears:
        forces["shear_kn"] = max(peak.value * factor for peak, factor in design.shears.values())
    return forces


def _finding(design: PartDesign, location: str) -> Finding:
    bottom, top = ([design.layers[face, 0], design.layers[face, 1]] for face in (BOTTOM, TOP))
    steel = {}
    for name, pair in (("bottom", bottom), ("top", [*top, *design.swapped.values()])):
        steel[f"{name}_required_cm2"] = max(layer.required for layer in pair) * 1e4
        steel[f"{name}_provided_cm2"] = max(layer.section.steel for layer in pair) * 1e4
    bars = _(
        "{panel}: along the short span, bottom {bottom_short} and top {top_short}; "
        "along the long span, bottom {bottom_long} and top {top_long}",
        panel=location,
        bottom_short=str(bottom[0]),
        top_short=str(top[0]),
        bottom_long=str(bottom[1]),
        top_long=str(top[1]),
    )
    if design.swapped:
        outer, inner = design.swapped.values()
        x, y = (float(value) for value in outer.need.moment.at)
        bars += _(
            "; within 1 m of ({x:.2f}; {y:.2f}) the top layers change places: {outer} over {inner}",
            x=x, y=y, outer=str(outer), inner=str(inner),
        )  # fmt: skip
    return Finding(list(_outcomes(design, location)), _forces(design), steel, bars, design.mass)


def _planted_strips(structure: Structure) -> dict[Body, list[Lift]]:
    """For each slab, the lowest lifts of the wall strips that stand on it and on no beam or wall."""
    found: dict[Body, list[Lift]] = defaultdict(list)
    for stack in structure.stacks:
        foot = stack.joints[0]
        if foot.is_strip and not foot.holds_up and stack.lifts and not any(isinstance(m, Beam) for m in foot.members):
            for slab in foot.members:
                found[slab].append(stack.lifts[0])
    return found


def _verify(
    field: Field, fields_at: Mapping[Joint, list[Field]], planted: list[Lift], location: str
) -> Iterator[Finding]:
    if is_unanchored(field.panel, field.context):
        note = _(
            "It juts from a wall that cannot hold its moment, and joins no slab behind. "
            "Draw it up to the floor that it is cast with."
        )
        yield Finding([Outcome("slab.flexure.hogging", location, note=note)])
        return
    design = PartDesign(field)
    yield _finding(design, location)
    layers = [design.layers[key] for key in sorted(design.layers)]
    for joint in field.panel.columns:
        if field.panel.parts[field.part].outline.distance(joint.plan) < 2 * design.plate.thickness:
            yield check_punching(joint, fields_at[joint], design.plate, layers)
    yield from check_walls(field, planted, design.plate, layers)


def check_slabs(context: Context) -> Iterator[tuple[Element, Finding]]:
    seen: Counter[Element] = Counter()
    planted = _planted_strips(context.structure)
    fields_at: dict[Joint, list[Field]] = defaultdict(list)
    on_columns = {panel: Field(context, panel, 0) for panel in context.structure.panels if panel.columns}
    for panel, field in on_columns.items():
        for joint in panel.columns:
            fields_at[joint].append(field)
    for panel in context.structure.panels:
        for index, part in enumerate(panel.parts):
            field = on_columns[panel] if panel.columns and not index else Field(context, panel, index)
            element = part.slab.element
            seen[element] += 1
            if element in context.structure.exclusions or not len(field.triangles):
                continue
            location = _("panel {index}", index=seen[element])
            found = guarded("slab.flexure.sagging", location, _verify, field, fields_at, planted[part.slab], location)
            yield from ((element, finding) for finding in found)
