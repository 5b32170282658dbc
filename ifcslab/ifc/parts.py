"""A slab, beam, column or wall that is exported in parts, made one element again."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely

from ifcslab.elements import Covering, Mesh
from ifcslab.i18n import _
from ifcslab.ifc.drafts import Draft
from ifcslab.ifc.layers import Layers, not_all_structure, sandwich, shown
from ifcslab.ifc.materials import MakeUp, Part, main_of, mean_weight
from ifcslab.ifc.severest import adopt_statements
from ifcslab.project import Project
from ifcslab.rulebook import Rulebook
from ifcslab.structure.solids import Solid, measure

_TOUCH = 0.003
_MINOR = 0.1  # A share of the volume or of the plan that makes a fitting or an edge strip, and not a layer.
_MOST = 0.9


@dataclass(frozen=True, eq=False)
class _Piece:
    draft: Draft
    mesh: Mesh
    solid: Solid

    @property
    def substance(self) -> Part:
        return self.draft.substance

    @property
    def has_record(self) -> bool:
        return self.draft.family != "other"

    @property
    def middle(self) -> float:
        return (self.solid.z0 + self.solid.z1) / 2

    def share_over(self, plan: shapely.Geometry) -> float:
        return self.solid.footprint.intersection(plan).area / self.solid.footprint.area

    def lies_within(self, body: "_Piece") -> bool:
        is_level = body.solid.z0 - _TOUCH < self.solid.z0 and self.solid.z1 < body.solid.z1 + _TOUCH
        return is_level and self.share_over(body.solid.footprint.convex_hull) > _MOST


class Assembler:
    def __init__(self, layers: Layers, project: Project, rules: Rulebook) -> None:
        self._layers, self._project, self._rules = layers, project, rules

    def assemble(self, whole: Draft, children: Sequence[Draft]) -> None:
        """Let the whole stand for the children that make it up. The others stay elements of their own."""
        body = _piece(whole)
        measured = {child: _piece(child) for child in _without_fittings(children, body)}
        if body is None and any(_is_lost(child) for child, piece in measured.items() if piece is None):
            whole.stated.refuse_load(_("One of its parts has no usable solid. Export the model again."))
        pieces = [piece for piece in measured.values() if piece]
        inside = [piece for piece in pieces if body and piece.lies_within(body)]
        own_kind = [piece for piece in pieces if piece.draft.family in ("other", whole.family)]
        if body is None:
            pieces = own_kind or pieces  # A floor of planks that are classed as beams has no others.
        else:
            outside = [piece for piece in pieces if piece not in inside and not piece.has_record]
            is_repeated = _volume(inside) > _MOST * body.solid.volume
            pieces = [*(inside if is_repeated else [body]), *outside]
            if not is_repeated:
                inside = [piece for piece in inside if piece in own_kind]
                _doubt_hidden_layers(whole, body, inside)
        structure, others = _split(whole, pieces) if pieces else ([], [])
        taken = [piece for piece in dict.fromkeys((*structure, *others, *inside)) if piece is not body]
        if not taken:
            return
        added = [piece for piece in (*structure, *others) if piece not in inside and piece is not body]
        whole.mesh = _joined([body, *added] if body else added) if added else whole.mesh
        whole.parts = [piece.draft for piece in taken]
        _mark(whole.parts, whole.name or whole.global_id)
        rest = [piece.draft for piece in taken if piece not in structure]
        adopt_statements(whole, [piece.draft for piece in structure], rest, self._project, self._rules)
        self._take_make_up(whole, structure, others)

    def _take_make_up(self, whole: Draft, structure: list[_Piece], others: list[_Piece]) -> None:
        main = structure[0].substance
        layered = {piece.draft.coverings for piece in structure}
        is_layered = any(layered) or (any(piece.draft is whole for piece in structure) and bool(whole.make_up.others))
        if is_layered and (others or len(layered) > 1):
            message = _("Its parts have different layers. Export each as an element of its own.")
            whole.stated.problems.append(message)
        elif any(layered):
            whole.coverings = layered.pop()
            cores = [piece.draft.core for piece in structure if piece.draft.core]
            whole.core = _merged(cores) if len(cores) == len(structure) else None
        if others or any(layered) or not whole.substance.name:
            whole.make_up, whole.substance = MakeUp((main,)), main
        if not others:
            return
        weighed = [(replace(p.substance, kn_m3=self._weight(whole, p)), p.solid.volume) for p in (*structure, *others)]
        kn_m3 = mean_weight(weighed)
        if whole.family != "wall":
            whole.core = _joined(structure)
        if whole.family == "slab":
            whole.coverings = self._coverings(whole, structure, others)
        elif kn_m3 is not None:
            # A beam or a column is its core, which then carries the weight of its cladding.
            whole.mesh = whole.core or whole.mesh
            kn_m3 *= _volume([*structure, *others]) / _volume(structure) if whole.core else 1.0
            origin = _('material "{name}"', name=shown(part for part, _volume in weighed))
            whole.stated.add({"unit_weight_kn_m3": round(kn_m3, 4)}, "inferred", origin)

    def _weight(self, whole: Draft, piece: _Piece) -> float | None:
        """A wall of unknown weight is left to the rules for walls, and unknown structure is concrete."""
        if whole.family == "wall":
            return piece.substance.kn_m3
        if piece.substance.kn_m3 is None and piece.substance == whole.substance:
            return self._rules.loads.unit_weights.concrete_kn_m3
        return self._layers.unit_weight(whole, piece.substance)

    def _coverings(self, whole: Draft, structure: list[_Piece], others: list[_Piece]) -> tuple[Covering, ...]:
        """The heaviest pile of layers on any spot, for the whole floor. Strips and infills are spread over it."""
        plan = _plan(structure)
        wide = [p for p in others if p.share_over(plan) > 0.5 and p.solid.footprint.area > _MINOR * plan.area]
        found = {}
        for piece in others:
            stacked = [each for each in structure if piece.share_over(each.solid.footprint) > _MINOR]
            sides = {piece.middle > each.middle for each in stacked or structure}
            if stacked and len(sides) > 1 and piece in wide:
                whole.stated.problems.append(sandwich([piece.substance]))
            thickness = piece.solid.volume / (piece.solid.footprint.area if piece in wide else plan.area)
            kn_m2 = thickness * self._layers.unit_weight(whole, piece.substance)
            found[piece] = Covering(shown([piece.substance]), round(thickness, 6), round(kn_m2, 6), any(sides))
        piles = [[p for p in wide if p.solid.footprint.intersects(spot)] for spot in _spots(wide)]
        pile = max(piles, key=lambda pile: sum(found[piece].kn_m2 for piece in pile), default=[])
        counted = [piece for piece in others if piece in pile or piece not in wide]
        return tuple(found[piece] for piece in sorted(counted, key=lambda piece: -piece.middle))


def _piece(draft: Draft) -> _Piece | None:
    try:
        solid = draft.mesh and measure(draft.mesh)
    except shapely.errors.GEOSException:
        return None
    return (
        _Piece(draft, draft.mesh, solid)
        if draft.mesh and solid and solid.volume > 0 and solid.footprint.area > 0
        else None
    )


def _is_lost(part: Draft) -> bool:
    """Whether a part that gave no solid was meant to be some of the floor. A membrane may well be a bare surface."""
    is_layer = part.substance.material not in (None, "steel") and part.substance.variety != "membrane"
    return is_layer and bool(part.product.Representation)


def _volume(pieces: Sequence[_Piece]) -> float:
    return sum(piece.solid.volume for piece in pieces)


def _plan(pieces: Sequence[_Piece]) -> shapely.Geometry:
    return shapely.union_all([piece.solid.footprint for piece in pieces])


def _spots(pieces: Sequence[_Piece]) -> list[shapely.Geometry]:
    """A point in each of the areas into which their outlines cut the plan."""
    outlines = shapely.union_all([piece.solid.footprint.boundary for piece in pieces], grid_size=_TOUCH)
    areas = shapely.get_parts(shapely.polygonize(shapely.get_parts(outlines)))
    return [area.representative_point() for area in areas if area.area > _TOUCH * area.length]


def _joined(pieces: Sequence[_Piece]) -> Mesh:
    return _merged([piece.mesh for piece in pieces])


def _merged(meshes: Sequence[Mesh]) -> Mesh:
    starts = np.cumsum([0, *(len(mesh.vertices) for mesh in meshes[:-1])])
    faces = [mesh.faces + start for mesh, start in zip(meshes, starts, strict=True)]
    return Mesh(np.concatenate([mesh.vertices for mesh in meshes]), np.concatenate(faces))


def _mark(parts: Sequence[Draft], name: str) -> None:
    for part in parts:
        part.part_of = name
        _mark(part.parts, name)


def _without_fittings(children: Sequence[Draft], body: _Piece | None) -> list[Draft]:
    """Lattice girders, anchors and boxes are small beside the largest part, and are steel or of no stated material."""
    volumes = {child: _rough_volume(child.mesh) if child.mesh else 0.0 for child in children}
    largest = max(*volumes.values(), body.solid.volume if body else 0.0)

    def is_fitting(part: Draft) -> bool:
        if part.family != "other" or volumes[part] > _MINOR * largest:
            return False
        is_vague = not part.product.is_a("IfcBuildingElementPart") and part.substance.material in (None, "masonry")
        return is_vague or part.substance.material == "steel" or part.stated.get("role") == "fitting"

    return [child for child in children if not is_fitting(child)]


def _rough_volume(mesh: Mesh) -> float:
    """Exact for a closed mesh, and far quicker than measuring each of a floor's hundreds of lattice girders."""
    return abs(float(np.linalg.det((mesh.vertices - mesh.vertices.mean(axis=0))[mesh.faces]).sum())) / 6


def _doubt_hidden_layers(whole: Draft, body: _Piece, inside: Sequence[_Piece]) -> None:
    """A screed that is a part within the body, with no part for the concrete, still takes from its depth."""
    finishes = [piece for piece in inside if piece.substance.material == "other" or piece.substance.is_fill]
    if whole.family != "wall" and not whole.make_up.others and _volume(finishes) > _MINOR * body.solid.volume:
        whole.stated.problems.append(not_all_structure(piece.substance for piece in finishes))


def _split(whole: Draft, pieces: list[_Piece]) -> tuple[list[_Piece], list[_Piece]]:
    """The structure, its main material first, and the coverings. A member of another material beside it is neither."""
    volumes: dict[Part, float] = {}
    for piece in pieces:
        volumes[piece.substance] = volumes.get(piece.substance, 0.0) + piece.solid.volume
    main = main_of(volumes.items())
    assert main
    structure = sorted((p for p in pieces if p.substance.works_with(main)), key=lambda p: p.substance != main)
    plan, others = _plan(structure), []
    for piece in (piece for piece in pieces if piece not in structure):
        is_layer = piece.share_over(plan) > 0.5 if whole.family == "slab" else not piece.has_record
        if piece.draft is whole or (piece.substance.material is None and not is_layer):
            structure.append(piece)
        elif is_layer or not piece.has_record:
            others.append(piece)
    return structure, others
