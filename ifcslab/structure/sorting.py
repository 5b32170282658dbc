"""What each element is: a member to analyse, a foundation, a mere weight, or nothing at all."""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import TypeVar

import numpy as np
import shapely

from ifcslab.elements import Element
from ifcslab.i18n import _
from ifcslab.inputs import Inputs
from ifcslab.structure import sections, walls
from ifcslab.structure.bent_beams import angled_beams, curved_beams, sloped_beams
from ifcslab.structure.contacts import Contacts, touching
from ifcslab.structure.duplicates import find_duplicates, reconciled
from ifcslab.structure.foundations import bears_on, find_foundations, is_on_grade, skip_on_grade
from ifcslab.structure.identity import identified, is_fitting
from ifcslab.structure.joists import is_under_topping
from ifcslab.structure.ledger import Sorted
from ifcslab.structure.members import Beam, Body, Column, Exclusion, Slab
from ifcslab.structure.plan import REACH, Box, oriented_box, shrunk
from ifcslab.structure.plates import STEEPEST_SLAB, as_slabs, is_ribs
from ifcslab.structure.solids import measure

_MEMBERS = ("slab", "beam", "column")
_THICKEST_FINISH = 0.035
_LONGEST = 1000.0
THINNEST_SLAB = 0.065
_WIDEST_LIP = 0.5  # By which a layer may pass the slab under it.
_THICKEST = 8.0
_STRAIGHT = 0.9  # Of its box, which the plan of a curved beam does not fill.
_WEIGHTLESS = 0.002  # m³

Shape = TypeVar("Shape")


def _or_none(idealise: Callable[..., Shape | None], *arguments: object) -> Shape | None:
    """A mesh too broken to be cut is one more shape that cannot be idealised."""
    try:
        return idealise(*arguments)
    except shapely.errors.GEOSException:
        return None


def _measured(element: Element, stated: Inputs) -> Body | Exclusion:
    if element.part_of is not None:
        return Exclusion("SKIPPED", _("Part of {name}, which is taken as a whole.", name=element.part_of))
    if element.mesh and np.ptp(element.mesh.vertices, axis=0).max() > _LONGEST:
        reason = _("It is over {length:g} m long, which no member is. Check its size.", length=_LONGEST)
        return Exclusion("NOT_VERIFIED", reason)
    if solid := element.mesh and _or_none(measure, element.mesh):
        least = min(oriented_box(solid.footprint).width, solid.volume / solid.footprint.area)
        if least > _THICKEST and element.family in _MEMBERS:
            reason = _(
                "It is {size:.0f} m thick, which no member is. Check its size, and the file's unit of length.",
                size=least,
            )
            return Exclusion("NOT_VERIFIED", reason)
        return Body(element, stated, solid, solid.footprint, solid.z0, solid.z1)
    return Exclusion("NOT_VERIFIED", _("It has no solid in the file. Export it with a 3D body."))


def _measure_all(inputs: dict[Element, Inputs], found: Sorted) -> None:
    measured = {element: _measured(element, stated) for element, stated in inputs.items()}
    as_read = {element: body for element, body in measured.items() if isinstance(body, Body)}
    bodies = dict(zip(as_read, identified(list(as_read.values())), strict=True))
    found.elements = [bodies[element].element if element in bodies else element for element in inputs]
    found.bodies = {body.element: body for body in bodies.values()}
    found.exclusions = {element: why for element, why in measured.items() if isinstance(why, Exclusion)}


def _set_aside(found: Sorted) -> None:
    """Whatever is plainly no member, before it can be taken for a support."""
    for body in found.remaining(*_MEMBERS):
        if is_fitting(body):
            found.skip(body, _("Fitting: too small or too thin to be a member."))
            found.weights += [body] * (body.solid.volume > _WEIGHTLESS)
        elif body.solid.mending == "hopeless":
            reason = _("Its surface is open and could not be mended, so its size is not known. Export it as a solid.")
            found.leave_out(body, reason)


def _explain_reclassed(found: Sorted) -> None:
    """These have a record because of their class, though nothing of their kind is verified."""
    reasons = {
        "wall": _("By its shape it is a wall. Walls carry load, but are not verified."),
        "footing": _("Foundation: a pile, which is not verified."),
    }
    for family, reason in reasons.items():
        for body in found.remaining(family):
            if body.element.kind:
                found.skip(body, reason)


def _skip_duplicates(bodies: list[Body], found: Sorted) -> None:
    for copy, original in find_duplicates(bodies).items():
        found.skip(copy, _("Duplicate of {name}, which occupies the same place.", name=original.name))
        found.duplicates.append(copy.element)
        found.bodies[original.element] = reconciled(found.bodies[original.element], [copy])


def _covered_share(body: Body, covers: Sequence[shapely.Geometry]) -> float:
    return shapely.union_all(covers).intersection(body.plan).area / body.plan.area if covers else 0.0


def _is_finish(body: Body, around: list[Body], plates: Mapping[Body, list[Slab] | None]) -> bool:
    """A layer on a slab that is no thinner, a lining on either face of one, or a skin that no beams carry."""
    floors = [other for other in around if other.element.family == "slab" and other.inputs.material != "other"]
    under = [floor for floor in floors if floor.z1 < body.z0 + REACH]
    solid = [floor for floor in under if floor.height >= body.height and (floor not in plates or plates[floor])]
    covers = [floor.plan for floor in (floors if body.inputs.material == "other" else solid)]
    if _covered_share(body, covers) > 0.8:
        could_span = body.inputs.material == "concrete" and body.height > THINNEST_SLAB
        return not (could_span and shrunk(body.plan.difference(shapely.union_all(covers)), _WIDEST_LIP / 2))
    is_deck = not under and any(other.element.family == "beam" and other.z0 < body.z0 for other in around)
    return _is_thin(body) and not is_deck


def _is_thin(slab: Body) -> bool:
    return slab.solid.volume / slab.plan.area < _THICKEST_FINISH


def _why_no_plate(body: Body, around: list[Body], is_idealised: bool) -> str | None:
    under = [
        b for b in around if b.element.family == "slab" and b.z1 < body.z0 + REACH and b.inputs.material != "other"
    ]
    if body.inputs.material != "concrete":
        return not_concrete(body)
    if reason := other_system(body):
        return reason
    if _is_thin(body):
        return _("It is too thin to be a slab, yet lies on beams. Model the slab under it.")
    if oriented_box(body.plan).length < 2 * body.height:
        return _("It is a block or a corbel, too short to bend as a slab.")
    if is_ribs(body.plan) or any(is_under_topping(ribs, body) for ribs in under):
        return _("It is part of a joist or ribbed floor; only solid slabs are verified.")
    if _covered_share(body, [other.plan.convex_hull for other in under]) > 0.6:
        return _("It is a topping on another slab, and how the two work together is not known. Model them as one.")
    if not is_idealised:
        return _(
            "It is ribbed, hollow, curved or steeper than {angle:.0f}°; only solid slabs are verified.",
            angle=math.degrees(STEEPEST_SLAB),
        )
    return None


def _sort_slabs(found: Sorted) -> list[Slab]:
    bodies = found.remaining("slab")
    upright = found.remaining("column", "wall")
    contacts = Contacts(touching(bodies, bodies + found.remaining("beam") + upright + found.foundations, REACH))
    lowest = min((body.z0 for body in upright), default=None)
    plates = {
        body: _or_none(as_slabs, body, [other for other in contacts.around(body) if other.element.family != "slab"])
        for body in bodies
    }
    slabs: list[Slab] = []
    for body, own in plates.items():
        around = contacts.around(body)
        if _is_finish(body, around, plates):
            found.skip(body, _("Finish: a layer too thin to be a slab, or lying on one."))
            found.weights.append(body)
        elif body.inputs.value("on_grade") or (lowest is not None and is_on_grade(body, around, lowest, found)):
            skip_on_grade(body, found)
        elif reason := _why_no_plate(body, around, bool(own)):
            found.leave_out(body, reason)
        else:
            slabs += own or []
    return slabs


def other_system(body: Body) -> str | None:
    """The reason to give no verdict on a floor, or a plank of one, that is said not to be solid."""
    system = body.inputs.value("system", "solid")
    if system in ("solid", "flat"):
        return None
    return _("Its system is {system}; only solid slabs are verified.", system=system)


def not_concrete(body: Body) -> str:
    other = _("not concrete")
    materials = {"steel": _("steel"), "timber": _("timber"), "masonry": _("masonry")}
    return _(
        'Its material is {material}; only concrete is verified. If that is wrong, set material = "concrete".',
        material=materials.get(body.inputs.material, other),
    )


def _as_beams(body: Body, box: Box, columns: list[Body]) -> list[Beam]:
    is_bent = body.plan.area < _STRAIGHT * box.area
    if is_bent and (beams := curved_beams(body, columns) or angled_beams(body)):
        return beams
    if not body.solid.is_prism and (beams := sloped_beams(body, box)):
        return beams
    beam = sections.as_beam(body, box)
    return [beam] if beam else []


def _sort_beams(slabs: list[Slab], columns: list[Column], found: Sorted) -> list[Beam]:
    bodies = found.remaining("beam")
    on_foundations = Contacts(pair for pair in touching(bodies, found.foundations) if bears_on(*pair))
    beams: list[Beam] = []
    for body, box in zip(bodies, sections.beam_boxes(bodies), strict=True):
        if _covered_share(body, [footing.plan for footing in on_foundations.around(body)]) > 0.9 and box.length > 1:
            found.skip(body, _("Foundation: it lies on a footing or a raft along its whole length."))
            found.foundations.append(body)
        elif own := _or_none(_as_beams, body, box, columns):
            beams += own
        else:
            found.leave_out(
                body, _("It tapers, twists or is steeper than 45°; its axis and section could not be found.")
            )
    near = Contacts(touching(beams, [*slabs, *columns], REACH))
    return [sections.with_slab_depth(beam, near.of(beam, Slab), near.of(beam, Column)) for beam in beams]


def _sort_columns(found: Sorted) -> list[Column]:
    columns = []
    for body in found.remaining("column"):
        if column := _or_none(sections.as_column, body):
            columns.append(column)
        else:
            found.leave_out(body, _("It leans or tapers; only plumb columns of constant section are verified."))
    return sections.along_the_grid(columns)


def sort_elements(inputs: dict[Element, Inputs]) -> Sorted:
    found = Sorted()
    _measure_all(inputs, found)
    _set_aside(found)
    _skip_duplicates(found.remaining(*_MEMBERS), found)
    _skip_duplicates(found.remaining("wall"), found)
    find_foundations(found)
    for body in found.remaining(*_MEMBERS):
        if body.inputs.stated_by_user("load_bearing") is False:
            found.skip(body, _("Stated as not load-bearing."))
            found.weights.append(body)
    slabs = _sort_slabs(found)
    columns = _sort_columns(found)
    frame: list[Body] = [*_sort_beams(slabs, columns, found), *columns]
    found.idealise([*slabs, *frame])
    sorted_walls = walls.find_walls(found.remaining("wall"), slabs, frame)
    found.members += sorted_walls.members
    found.notices += sorted_walls.notices
    found.exclusions |= {slab.element: Exclusion("NOT_VERIFIED", reason) for slab, reason in sorted_walls.doubts}
    found.weights += sorted_walls.weights + found.remaining("stair", "other")
    _explain_reclassed(found)
    return found
