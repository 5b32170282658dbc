"""Which products have geometry that is safe to give to an engine, and the limits on how much of it there is.

Both engines are native code. On a cycle or a value of the wrong type they crash, or leave out the part that they cannot
build and return the rest as if it were whole.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import repeat
from typing import Any, NamedTuple

import ifcopenshell

from ifcslab import limits
from ifcslab.errors import InputError
from ifcslab.i18n import _
from ifcslab.ifc.entities import MALFORMED, Entity, entities, label, text
from ifcslab.results import Notice

_LARGEST = 1e12  # In any unit; products of such numbers still do not overflow.
_NOT_SOLIDS = ("Annotation", "Axis", "Boundary", "Box", "CoG", "FootPrint", "Plan", "Profile", "WalkingLine")
_PLACEMENT, _SHAPE = 5, 6  # The positions of these attributes in every product.
_WRAPPER = ifcopenshell.ifcopenshell_wrapper

# Whether a value fits its attribute. The entities in it are added to the list, to be screened in their turn.
Test = Callable[[Any, list[Entity]], bool]


class _Extent(NamedTuple):
    """Of an entity with all that it refers to."""

    depth: int = 0
    triangles: int = 0  # An estimate that counts every use of a shared shape.
    flaw: Entity | None = None  # An entity that breaks its schema, or refers to itself.


def flaws(file: ifcopenshell.file, products: Sequence[Entity]) -> dict[int, Entity]:
    """The entity that spoils each unsound product, by the product's STEP id. Raises `InputError` past a limit."""
    screen = _Screen(file.schema_identifier)
    extents = {product.id(): screen.product(product) for product in products}
    check_triangles(file, {step_id: extent.triangles for step_id, extent in extents.items() if extent.flaw is None})
    return {step_id: extent.flaw for step_id, extent in extents.items() if extent.flaw is not None}


def malformed_notices(file: ifcopenshell.file, unmeshed: Sequence[Entity]) -> Iterator[Notice]:
    """Why each malformed one of these products has no mesh. A wall has no record in which to say so."""
    for step_id, flaw in flaws(file, unmeshed).items():
        product = file.by_id(step_id)
        message = _(
            "The geometry of {element} is malformed at {flaw}, so it is left out, and so is its weight. "
            "Draw it again, or export it as a mesh.",
            element=label(product),
            flaw=label(flaw),
        )
        yield Notice(code="malformed_geometry", message=message, elements=[text(product.GlobalId) or ""])


def is_placed(product: Entity) -> bool:
    """Whether its placement, if it has one, is sound."""
    return _Screen(product.is_a(True).partition(".")[0]).attribute(product, _PLACEMENT, product).flaw is None


def check_triangles(file: ifcopenshell.file, counts: dict[int, int]) -> None:
    for step_id, count in counts.items():
        if count > limits.MOST_ELEMENT_TRIANGLES:
            raise InputError(
                _(
                    "{element} has more than the limit of {most} triangles. Export it with less detail.",
                    element=label(file.by_id(step_id)),
                    most=limits.MOST_ELEMENT_TRIANGLES,
                )
            )
    if sum(counts.values()) > limits.MOST_MODEL_TRIANGLES:
        raise InputError(
            _(
                "The structure has more than the limit of {most} triangles. Export it with less detail, or in parts.",
                most=limits.MOST_MODEL_TRIANGLES,
            )
        )


class _Screen:
    def __init__(self, schema: str) -> None:
        self._schema = schema
        self._known: dict[int, _Extent] = {}

    def product(self, product: Entity) -> _Extent:
        """Its placement and body, and those of its openings."""
        if (openings := openings_of(product)) is None:
            return _Extent(flaw=product)
        owners = (product, *openings)
        return _joined(0, [self.attribute(owner, at, product) for owner in owners for at in (_PLACEMENT, _SHAPE)])

    def attribute(self, owner: Entity, index: int, product: Entity) -> _Extent:
        roots: list[Entity] = []
        if not dict(_tests(self._schema, owner.is_a()))[index](_value(owner, index), roots):
            return _Extent(flaw=owner)
        deepest = limits.DEEPEST_PLACEMENT if index == _PLACEMENT else limits.DEEPEST_SHAPE
        return self._extent(roots[0], product, deepest) if roots else _Extent()

    def _extent(self, root: Entity, product: Entity, deepest: int) -> _Extent:
        """Depth first, without recursion, and each entity once."""
        known = self._known
        path: dict[int, tuple[int, list[int]]] = {}  # Of each entity on it: its own triangles, and its parts.
        pending = [(root.id(), root)]
        while pending and len(path) <= deepest:
            step_id, item = pending.pop()
            if item is None:
                own, part_ids = path.pop(step_id)
                known[step_id] = _joined(own, [known[part_id] for part_id in part_ids])
            elif step_id not in known:
                own, parts = self._examined(item)
                if not parts:
                    known[step_id] = _Extent(1, own, item if parts is None else None)
                    continue
                part_ids = [part.id() for part in parts]
                if step_id in part_ids or not path.keys().isdisjoint(part_ids):
                    known[step_id] = _Extent(flaw=item)
                    continue
                path[step_id] = own, part_ids
                pending += [(step_id, None), *zip(part_ids, parts, strict=True)]
        if pending or known[root.id()].depth > deepest:
            raise InputError(
                _(
                    "The placements, mapped items or booleans of {element} nest deeper than the limit of {most}. "
                    "Export it as a plain solid or a mesh.",
                    element=label(product),
                    most=deepest,
                )
            )
        return known[root.id()]

    def _examined(self, item: Entity) -> tuple[int, list[Entity] | None]:
        """Its own triangles, and the entities that it refers to: None if it is malformed."""
        ifc_class = item.is_a()
        parts: list[Entity] = []
        for index, test in _tests(self._schema, ifc_class):
            if not test(_value(item, index), parts):
                return 0, None
        try:
            if ifc_class == "IfcProductDefinitionShape":
                return 0, [part for part in parts if part.RepresentationIdentifier not in _NOT_SOLIDS] or parts
            if ifc_class in _RULES and not _RULES[ifc_class](item):
                return 0, None
        except MALFORMED:
            return 0, None
        return _TRIANGLES[ifc_class](item) if ifc_class in _TRIANGLES else 0, parts


def openings_of(product: Entity) -> list[Entity] | None:
    """Its own, and those of what it is part of, which the engines cut too. None if a relationship is malformed."""
    openings, seen = [], set()
    whole = product
    while whole.id() not in seen:
        seen.add(whole.id())
        openings += [relation.RelatedOpeningElement for relation in getattr(whole, "HasOpenings", ())]
        whole = next((relation.RelatingObject for relation in whole.Decomposes), None)
        if whole is None:
            return openings if len(entities(openings, "IfcFeatureElementSubtraction")) == len(openings) else None
        if not entities([whole], "IfcObjectDefinition"):
            break
    return None


def _joined(own: int, parts: list[_Extent]) -> _Extent:
    depth, flaw = 0, None
    for part in parts:
        own += part.triangles
        if part.depth > depth:
            depth = part.depth
        if flaw is None:
            flaw = part.flaw
    return _Extent(depth + 1, own, flaw)


# About the fewest that an engine makes of each, so that the estimate does not refuse what is within the limit.
_TRIANGLES: dict[str, Callable[[Entity], int]] = {
    "IfcTriangulatedFaceSet": lambda faces: len(faces.CoordIndex),
    **dict.fromkeys(("IfcPolyLoop", "IfcIndexedPolygonalFace"), lambda face: len(face[0]) - 2),
    **dict.fromkeys(("IfcPolyline", "IfcCartesianPointList2D"), lambda curve: len(curve[0])),
    **dict.fromkeys(("IfcMappedItem", "IfcBooleanResult", "IfcBooleanClippingResult"), lambda _item: 1),
    **dict.fromkeys(("IfcCompositeCurveSegment", "IfcAdvancedFace", "IfcBlock"), lambda _item: 1),
    **dict.fromkeys(("IfcExtrudedAreaSolid", "IfcRectangleProfileDef"), lambda _item: 4),
    **dict.fromkeys(("IfcCircleProfileDef", "IfcCircleHollowProfileDef", "IfcIShapeProfileDef"), lambda _item: 40),
    **dict.fromkeys(("IfcSphere", "IfcSweptDiskSolid", "IfcRevolvedAreaSolid"), lambda _item: 40),
}


def _are_apart(placement: Entity) -> bool:
    axis, reference = _value(placement, 1), _value(placement, 2)
    if axis is None or reference is None:
        return True
    up, along = axis[0], reference[0]
    return len(up) != 3 or len(along) != 3 or any(up[i] * along[i - 1] != up[i - 1] * along[i] for i in range(3))


def _has_its_points(faces: Entity) -> bool:
    count = len(getattr(faces, "PnIndex", None) or faces.Coordinates.CoordList)
    rows = faces.CoordIndex if faces.is_a("IfcTriangulatedFaceSet") else [face.CoordIndex for face in faces.Faces]
    return all(min(row) >= 1 and max(row) <= count for row in rows)


# What the schema asks of an entity beyond the types of its attributes.
_RULES: dict[str, Callable[[Entity], bool]] = {
    "IfcCartesianPoint": lambda point: len(point[0]) > 1,
    "IfcDirection": lambda direction: any(direction[0]),
    "IfcAxis2Placement3D": _are_apart,
    "IfcTriangulatedFaceSet": _has_its_points,
    "IfcPolygonalFaceSet": _has_its_points,
}


def _value(item: Entity, index: int) -> Any:
    """By position, which is several times quicker than by name."""
    try:
        return item[index]
    except MALFORMED:  # IfcOpenShell 0.8, for an attribute that the file left off the end.
        return None


@cache
def _tests(schema: str, ifc_class: str) -> list[tuple[int, Test]]:
    """A test for each attribute that shapes geometry, with its position."""
    declared = _WRAPPER.schema_by_name(schema).declaration_by_name(ifc_class).as_entity()
    tests = []
    for index, (attribute, derived) in enumerate(zip(declared.all_attributes(), declared.derived(), strict=True)):
        is_optional = attribute.optional() or attribute.name() == "ContextOfItems"  # Careless exporters omit it.
        if not derived and (test := _test(attribute.type_of_attribute(), is_size=not is_optional)):
            tests.append((index, _or_absent(test) if is_optional else test))
    return tests


def _or_absent(test: Test) -> Test:
    return lambda value, parts: value is None or test(value, parts)


def _test(kind: Any, is_size: bool) -> Test | None:
    """None for text, flags and enumerations. Exporters write zero for an optional size that they mean to leave out."""
    if listed := kind.as_aggregation_type():
        test = _test(listed.type_of_element(), is_size)
        return test and _list_of(test, listed.bound1(), listed.bound2())
    if simple := kind.as_simple_type():
        return _is_number if simple.declared_type() in ("real", "integer", "number") else None
    declared = kind.as_named_type().declared_type()
    if is_size and declared.name() == "IfcPositiveLengthMeasure":
        return lambda value, parts: _is_number(value, parts) and value > 0
    if defined := declared.as_type_declaration():
        return _test(defined.declared_type(), is_size)
    return None if declared.as_enumeration_type() else _one_of(frozenset(_classes(declared)))


def _classes(declared: Any) -> Iterator[str]:
    if select := declared.as_select_type():
        kinds = select.select_list()
    else:
        yield declared.name()
        kinds = declared.as_entity().subtypes() if declared.as_entity() else ()
    for kind in kinds:
        yield from _classes(kind)


def _is_number(value: Any, _parts: list[Entity]) -> bool:
    return type(value) in (float, int) and abs(value) < _LARGEST


def _list_of(test: Test, least: int, most: int) -> Test:
    def fits(value: Any, parts: list[Entity]) -> bool:
        if not isinstance(value, tuple) or len(value) < least or 0 < most < len(value):
            return False
        return all(map(test, value, repeat(parts)))

    return fits


def _one_of(ifc_classes: frozenset[str]) -> Test:
    def fits(value: Any, parts: list[Entity]) -> bool:
        if not isinstance(value, ifcopenshell.entity_instance) or value.is_a() not in ifc_classes:
            return False
        if value.id():
            parts.append(value)
        return True

    return fits
