"""How thick the layers of a floor are, and in which order they lie."""

from collections.abc import Mapping
from dataclasses import replace

import ifcopenshell
import numpy as np
from ifcopenshell.util.placement import get_axis2placement, get_local_placement

from ifcslab.arrays import Floats
from ifcslab.elements import Mesh
from ifcslab.ifc.entities import MALFORMED, Entity, entities, entity, text
from ifcslab.ifc.materials import MakeUp, Materials, Part
from ifcslab.ifc.names import Vocabulary

SAME_THICKNESS = 0.002
_MOST_CUTS = 100  # Also ends a cycle.
_LEAST_RISE = 0.2  # Of a unit vector that tells up from down.


def thickness_of(mesh: Mesh) -> float:
    """Across the largest faces, so that a sloped floor has that of its layers."""
    return float(np.ptp(mesh.vertices @ _upward_normal(mesh)))


class Stacking:
    def __init__(self, file: ifcopenshell.file, materials: Materials, vocabulary: Vocabulary) -> None:
        self._materials, self._vocabulary = materials, vocabulary
        self._has_aspects = bool(file.by_type("IfcShapeAspect"))

    def top_down(
        self, slab: Entity, definition: Entity, make_up: MakeUp, mesh: Mesh, widths: Mapping[str, float]
    ) -> MakeUp:
        """The make-up of a slab as a stack from the top, where the file tells enough; otherwise as it was."""
        if make_up.is_stack:
            return replace(make_up, parts=self._turned_up(make_up.parts, _listed_from_top(slab, definition)))
        thickness = thickness_of(mesh)
        sized = [
            replace(part, thickness=widths.get(part.label) or (part.fraction and part.fraction * thickness))
            for part in make_up.parts
        ]
        stack = self._by_solids(slab, sized) or self._by_habit(replace(make_up, parts=tuple(sized)))
        return replace(make_up, parts=stack, is_stack=True) if stack else make_up

    def _turned_up(self, layers: tuple[Part, ...], is_from_top: bool | None) -> tuple[Part, ...]:
        """What the layers are decides where the file is silent, or where it has both faces the wrong way round."""
        main = MakeUp(layers).main
        core = next(place for place, layer in enumerate(layers) if layer is main)
        sides = [(place < core, self._vocabulary.lies_above(layer.variety)) for place, layer in enumerate(layers)]
        hints = {(is_first, above == is_first) for is_first, above in sides if above is not None}
        votes = {from_top for _is_first, from_top in hints}
        if len(votes) == 1 and (is_from_top is None or len(hints) == 2):
            is_from_top = votes.pop()
        return layers[::-1] if is_from_top is False else layers

    def _by_habit(self, make_up: MakeUp) -> tuple[Part, ...] | None:
        """Constituents have no order. With two structural ones, the rest may as well lie between them."""
        parts, main = make_up.parts, make_up.main
        if not all(part.thickness for part in parts) or len(make_up.others) != len(parts) - 1:
            return None
        core = next(place for place, part in enumerate(parts) if part is main)
        sides = [self._vocabulary.lies_above(part.variety) for part in parts]
        ranks = [
            0 if n == core else -1 if (n < core if above is None else above) else 1 for n, above in enumerate(sides)
        ]
        return tuple(part for _rank, part in sorted(zip(ranks, parts, strict=True), key=lambda pair: pair[0]))

    def _by_solids(self, slab: Entity, parts: list[Part]) -> tuple[Part, ...] | None:
        """Where the body has a solid for each layer, named by its shape aspect or its style."""
        items = _body_items(slab)
        if len(items) < len(parts):
            return None
        aspects = _aspect_names(slab) if self._has_aspects else {}
        found = [self._part_called(aspects.get(item.id()) or _style_name(item), parts) for item in items]
        levels = _levels(slab, items) if all(found) else None
        if not levels:
            return None
        # A floor in several islands repeats each layer.
        bands = {(round(top, 3), part): top - low for part, (low, top) in zip(found, levels, strict=True) if part}
        if any(part.thickness and abs(part.thickness - size) > SAME_THICKNESS for (_top, part), size in bands.items()):
            return None  # Some Revit versions put the names on the wrong solids.
        return tuple(replace(part, thickness=bands[top, part]) for top, part in sorted(bands, key=lambda key: -key[0]))

    def _part_called(self, name: str, parts: list[Part]) -> Part | None:
        """By its name, or else as the only one of the kind that the name says."""
        kind = self._materials.named(name).material
        exact = [part for part in parts if name and name == part.label] or [p for p in parts if name and name == p.name]
        alike = [part for part in parts if kind and part.material == kind]
        return exact[0] if exact else alike[0] if len(alike) == 1 else None


@np.errstate(all="ignore")  # A damaged placement tells nothing.
def _listed_from_top(slab: Entity, definition: Entity) -> bool | None:
    """Revit lists every floor and roof from the top, whatever its usage says. Others go by the solid's own axis."""
    application = getattr(entity(slab.OwnerHistory, "IfcOwnerHistory"), "OwningApplication", None)
    if "revit" in (text(getattr(application, "ApplicationFullName", None)) or "").casefold():
        return True
    if not definition.is_a("IfcMaterialLayerSetUsage") or definition.LayerSetDirection != "AXIS3":
        return None
    solid = entity(_body_items(slab))
    for _cut in range(_MOST_CUTS):
        if not (solid and solid.is_a("IfcBooleanResult")):
            break
        solid = solid.FirstOperand
    axes = get_local_placement(slab.ObjectPlacement)
    if solid and solid.is_a("IfcExtrudedAreaSolid"):
        axes = axes @ get_axis2placement(solid.Position) if solid.Position else axes
        # A positive sense on a solid that is swept against its axis means along the sweep.
        if definition.DirectionSense == "POSITIVE" and not definition.OffsetFromReferenceLine:
            axes = axes * np.sign(solid.ExtrudedDirection.DirectionRatios[2])
    rise = axes[2, 2] * (-1 if definition.DirectionSense == "NEGATIVE" else 1)
    return bool(rise < 0) if abs(rise) > _LEAST_RISE else None


def _body_items(product: Entity) -> list[Entity]:
    shapes = entities(product.Representation.Representations) if product.Representation else []
    return [item for shape in shapes if shape.RepresentationIdentifier == "Body" for item in entities(shape.Items)]


def _aspect_names(product: Entity) -> dict[int, str]:
    return {
        item.id(): text(aspect.Name) or ""
        for aspect in entities(getattr(product.Representation, "HasShapeAspects", None))
        for shape in entities(aspect.ShapeRepresentations)
        for item in entities(shape.Items)
    }


def _style_name(item: Entity) -> str:
    styles = [style for styled in entities(item.StyledByItem) for style in entities(styled.Styles)]
    assigned = [inner for style in entities(styles, "IfcPresentationStyleAssignment") for inner in style.Styles]
    return next((text(style.Name) or "" for style in entities(styles + assigned, "IfcSurfaceStyle")), "")


def _levels(slab: Entity, items: list[Entity]) -> list[tuple[float, float]] | None:
    """The bottom and the top of each solid, across the floor."""
    import ifcopenshell.geom  # Slow to import, and most models never need it.

    try:
        shapes = [ifcopenshell.geom.create_shape(ifcopenshell.geom.settings(), item) for item in items]
    except MALFORMED:
        return None
    turn = get_local_placement(slab.ObjectPlacement)[:3, :3]
    meshes = [Mesh(np.reshape(shape.verts, (-1, 3)) @ turn.T, np.reshape(shape.faces, (-1, 3))) for shape in shapes]
    heights = [mesh.vertices @ _upward_normal(meshes[0]) for mesh in meshes]
    return [(float(each.min()), float(each.max())) for each in heights]


def _upward_normal(mesh: Mesh) -> Floats:
    corners = mesh.vertices[mesh.faces]
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    areas = np.maximum(np.linalg.norm(normals, axis=1, keepdims=True), 1e-12)
    # The largest face of the prevailing direction: their mean would be tilted by any bevelled edge.
    prevailing = np.linalg.eigh(normals.T @ (normals / areas))[1][:, -1]
    largest = np.argmax(np.abs(normals @ prevailing))
    normal = normals[largest] / areas[largest]
    return -normal if normal[2] < 0 else normal
