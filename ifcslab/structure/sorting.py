"""What each element is: a member to analyse, a foundation, a mere weight, or nothing at all."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import TypeVar

import numpy as np
import shapely

from ifcslab.elements import Element
from ifcslab.i18n import _
from ifcslab.inputs import Inputs
from ifcslab.results import Notice
from ifcslab.structure import sections, walls
from ifcslab.structure.bent_beams import curved_beams, sloped_beams
from ifcslab.structure.contacts import Contacts, touching
from ifcslab.structure.duplicates import find_duplicates
from ifcslab.structure.identity import identified, is_fitting
from ifcslab.structure.joists import is_under_topping
from ifcslab.structure.members import Beam, Body, Column, Exclusion, Slab
from ifcslab.structure.plan import REACH, Box
from ifcslab.structure.plates import STEEPEST_SLAB, as_slabs, is_ribs
from ifcslab.structure.solids import measure

GROUND_ZONE = 1.5  # Less than any storey: what lies within it of the lowest point stands on the ground.
_THICKEST_FINISH = 0.035
_THINNEST_RAFT = 0.25
_LONGEST = 1000.0
_STRAIGHT = 0.9  # Of its box, which the plan of a curved beam does not fill.
_WEIGHTLESS = 0.002  # m³

Shape = TypeVar("Shape")


@dataclass
class Sorted:
    """The elements of a model, while they are being sorted."""

    elements: list[Element] = field(default_factory=list)
    bodies: dict[Element, Body] = field(default_factory=dict)
    shapes: dict[Element, list[Body]] = field(default_factory=dict)
    members: list[Body] = field(default_factory=list)
    foundations: list[Body] = field(default_factory=list)
    grade_slabs: list[Body] = field(default_factory=list)
    weights: list[Body] = field(default_factory=list)
    exclusions: dict[Element, Exclusion] = field(default_factory=dict)
    duplicates: list[Element] = field(default_factory=list)
    notices: list[Notice] = field(default_factory=list)

    @property
    def ground(self) -> list[Body]:
        return self.foundations + self.grade_slabs

    def skip(self, body: Body, reason: str) -> None:
        self.exclusions[body.element] = Exclusion("SKIPPED", reason)

    def leave_out(self, body: Body, reason: str) -> None:
        """Give no verdict, but keep the element's load on whatever carries it."""
        self.exclusions[body.element] = Exclusion("NOT_VERIFIED", reason)
        self.weights.append(body)

    def idealise(self, members: Sequence[Body]) -> None:
        self.members += members
        for member in members:
            self.shapes.setdefault(member.element, []).append(member)
        self.bodies |= {element: own[0] for element, own in self.shapes.items() if len(own) == 1}

    def unverified(self, family: str) -> list[Body]:
        """Those that are structure, but only weigh on the rest."""
        own = [body for body in self.weights if body.element.family == family]
        return [body for body in own if self.exclusions[body.element].status == "NOT_VERIFIED"]

    def remaining(self, family: str) -> list[Body]:
        return [b for b in self.bodies.values() if b.element.family == family and b.element not in self.exclusions]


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
    for body in found.remaining("slab") + found.remaining("beam") + found.remaining("column"):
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


def _is_plinth(footing: Body, near: list[Body], columns: list[Body]) -> bool:
    """Whether it stands on a floor that is itself a storey up on columns."""
    floors = [body for body in near if not body.element.is_foundation and abs(body.z1 - footing.z0) < REACH]
    return any(column.z0 < floor.z0 - GROUND_ZONE for floor, column in touching(floors, columns, REACH))


def _find_foundations(found: Sorted) -> None:
    """A slab typed as a foundation is one, unless a floor lies a storey below it or it is a floor over footings."""
    candidates = [body for body in found.remaining("footing") + found.remaining("slab") if body.element.is_foundation]
    others = found.remaining("footing") + found.remaining("slab") + found.remaining("beam")
    tree, columns = shapely.STRtree([body.plan for body in others]), found.remaining("column")
    for body in candidates:
        near = [others[i] for i in tree.query(body.plan, predicate="intersects")]
        is_over_floor = any(not other.element.is_foundation and other.z1 < body.z0 - GROUND_ZONE for other in near)
        if body.element.family == "footing":
            (found.weights if _is_plinth(body, near, columns) else found.foundations).append(body)
        elif is_over_floor or body.inputs.stated_by_user("on_grade") is False:
            continue
        elif body.height < _THINNEST_RAFT and any(other.element.is_foundation and other.z1 < body.z0 for other in near):
            _skip_on_grade(body, found)
        else:
            found.skip(body, _("Foundation: a footing or a raft, which is not verified."))
            found.foundations.append(body)


def _skip_on_grade(body: Body, found: Sorted) -> None:
    found.skip(body, _("Slab on grade. If it is suspended, set on_grade = false."))
    found.grade_slabs.append(body)


def bears_on(member: Body, foundation: Body) -> bool:
    """A beam that hangs below a ground slab touches it, but does not stand on it."""
    if member.element.family != "beam":
        return not isinstance(member, Slab)
    return foundation.z0 < member.levels_over(member.plan.intersection(foundation.plan) or member.plan)[0] + REACH


def _covered_share(body: Body, covers: Sequence[shapely.Geometry]) -> float:
    return shapely.union_all(covers).intersection(body.plan).area / body.plan.area if covers else 0.0


def _is_on_grade(slab: Body, around: list[Body], lowest: float, found: Sorted) -> bool:
    stated = slab.inputs.value("on_grade")
    if stated is not None:
        return stated
    beams = [body for body in around if body.element.family == "beam"]
    if sum(beam.plan.length / 2 for beam in beams if beam.z0 < slab.z0 + REACH) > 0.25 * slab.plan.length:
        return False
    if any(body.z0 < slab.z0 - GROUND_ZONE and not body.element.is_foundation for body in around):
        return False
    footings = [body.z1 for body in found.foundations if body.plan.distance(slab.plan) < 1.0]
    return slab.z0 < max([lowest, *footings]) + GROUND_ZONE and slab.z0 > min([lowest, *footings]) - GROUND_ZONE


def _sort_slabs(found: Sorted) -> list[Slab]:
    bodies = found.remaining("slab")
    upright = found.remaining("column") + found.remaining("wall")
    contacts = Contacts(touching(bodies, bodies + found.remaining("beam") + upright + found.foundations, REACH))
    lowest = min((body.z0 for body in upright), default=None)
    plates = {
        body: _or_none(as_slabs, body, [other for other in contacts.around(body) if other.element.family != "slab"])
        for body in bodies
    }
    slabs: list[Slab] = []
    for body, own in plates.items():
        under = [b for b in contacts.around(body) if b.element.family == "slab" and b.z1 < body.z0 + REACH]
        plates_under = [b.plan for b in under if b.height >= body.height and (b not in plates or plates[b])]
        is_thin = body.solid.volume / body.plan.area < _THICKEST_FINISH
        is_deck = not under and any(b.element.family == "beam" and b.z0 < body.z0 for b in contacts.around(body))
        if _covered_share(body, plates_under) > 0.8 or (is_thin and not is_deck):
            found.skip(body, _("Finish: a layer too thin to be a slab, or lying on one."))
            found.weights.append(body)
        elif body.inputs.value("on_grade") or (
            lowest is not None and _is_on_grade(body, contacts.around(body), lowest, found)
        ):
            _skip_on_grade(body, found)
        elif body.inputs.material != "concrete":
            found.leave_out(body, not_concrete(body))
        elif reason := other_system(body):
            found.leave_out(body, reason)
        elif is_thin:
            found.leave_out(body, _("It is too thin to be a slab, yet lies on beams. Model the slab under it."))
        elif is_ribs(body.plan) or any(is_under_topping(b, body) for b in under):
            found.leave_out(body, _("It is part of a joist or ribbed floor; only solid slabs are verified."))
        elif not own or _covered_share(body, [b.plan.convex_hull for b in under]) > 0.6:
            reason = _(
                "It is ribbed, hollow, curved or steeper than {angle:.0f}°; only solid slabs are verified.",
                angle=math.degrees(STEEPEST_SLAB),
            )
            found.leave_out(body, reason)
        else:
            slabs += own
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
    if is_bent and (beams := curved_beams(body, columns)):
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
    return columns


def sort_elements(inputs: dict[Element, Inputs]) -> Sorted:
    found = Sorted()
    _measure_all(inputs, found)
    _set_aside(found)
    for family in ("slab", "beam", "column", "wall"):
        _skip_duplicates(found.remaining(family), found)
    _find_foundations(found)
    for body in found.remaining("slab") + found.remaining("beam") + found.remaining("column"):
        if body.inputs.stated_by_user("load_bearing") is False:
            found.skip(body, _("Stated as not load-bearing."))
            found.weights.append(body)
    slabs = _sort_slabs(found)
    columns = _sort_columns(found)
    frame: list[Body] = [*_sort_beams(slabs, columns, found), *columns]
    found.idealise([*slabs, *frame])
    sorted_walls = walls.find_walls(found.remaining("wall"), [slab for slab in slabs if not slab.is_inclined], frame)
    found.members += sorted_walls.members
    found.notices += sorted_walls.notices
    found.exclusions |= {slab.element: Exclusion("NOT_VERIFIED", reason) for slab, reason in sorted_walls.doubts}
    found.weights += sorted_walls.weights + found.remaining("stair") + found.remaining("other")
    _explain_reclassed(found)
    return found
