"""The layers of an element that are not structure: their weight, and whether its solid can still be trusted."""

from collections.abc import Iterable, Sequence

import numpy as np

from ifcslab.elements import Covering, Mesh
from ifcslab.i18n import _
from ifcslab.ifc.drafts import Draft
from ifcslab.ifc.materials import Materials, Part, mean_weight
from ifcslab.ifc.stacking import SAME_THICKNESS, thickness_of
from ifcslab.rulebook import Rulebook


class Layers:
    def __init__(self, materials: Materials, rules: Rulebook) -> None:
        self._materials = materials
        self._unknown_kn_m3 = rules.loads.estimated_layer_weights.unknown_kn_m3
        self._thickest_sheet = rules.loads.estimated_layer_weights.thickest_sheet_m

    def settle(self, draft: Draft) -> None:
        """Give a concrete floor its coverings, and any other element its unit weight."""
        material = draft.stated.get("material")
        if draft.family == "slab" and material in ("concrete", None):
            self._cover(draft)
        elif draft.family in ("beam", "column", "other") and material == "concrete" and not draft.core:
            _doubt_cladding(draft)
        if material == "concrete" and draft.family != "wall":
            self._doubt_concrete(draft)
        self._add_unit_weight(draft)

    def unit_weight(self, draft: Draft, part: Part) -> float:
        """Of one of the draft's layers or parts."""
        if part.kn_m3 is not None:
            return part.kn_m3
        message = _(
            'The weight of the layer "{name}" is not known, so it is taken as {weight:g} kN/m³. '
            "State the material's density in the model, or add its name to materials.toml.",
            name=shown([part]),
            weight=self._unknown_kn_m3,
        )
        draft.stated.warnings.append(("unknown_layer", message))
        return self._unknown_kn_m3

    def _cover(self, draft: Draft) -> None:
        layers, others = draft.make_up.parts, draft.make_up.others
        if not others or not draft.mesh or draft.core:
            return
        core = [place for place, layer in enumerate(layers) if layer not in others]
        if fault := _fault(draft, core):
            draft.stated.problems.append(fault)
            return
        sized = [(layer, layer.thickness or 0.0, place < core[0]) for place, layer in enumerate(layers)]
        draft.coverings = tuple(
            Covering(shown([layer]), thickness, round(thickness * self.unit_weight(draft, layer), 6), is_above)
            for layer, thickness, is_above in sized
            if layer in others
        )

    def _doubt_concrete(self, draft: Draft) -> None:
        main, stated = draft.make_up.main, draft.stated
        if main and main.is_fill and stated.by_user("material") is None:
            message = _(
                'Its material "{name}" is lean, plain or lightweight concrete, which is not verified. '
                'If it is ordinary reinforced concrete, set material = "concrete".',
                name=shown([main]),
            )
            stated.problems.append(message)
        concretes = [part for part in draft.make_up.parts if part.is_structural_concrete]
        if len(set(map(self._materials.strength, concretes))) > 1 and stated.by_user("fck_mpa") is None:
            message = _(
                "Its concretes ({layers}) do not state the same class. State fck_mpa, as that of the weakest.",
                layers=shown(concretes),
            )
            stated.problems.append(message)

    def _add_unit_weight(self, draft: Draft) -> None:
        """Only where it says more than the material does: the rules have those of concrete, steel and timber."""
        make_up, material = draft.make_up, draft.stated.get("material")
        main = make_up.main
        if not main or main.material != material or draft.stated.get("unit_weight_kn_m3") is not None:
            return
        kn_m3 = main.kn_m3
        if make_up.others and (material != "concrete" or draft.family == "wall"):
            kn_m3 = mean_weight([(part, part.thickness or part.fraction) for part in make_up.parts])
        elif material == "concrete" and draft.stated.by_user("material") and main.is_fill:
            return
        if kn_m3 is None and material == "other":
            kn_m3 = max(self._unknown_kn_m3 if part.kn_m3 is None else part.kn_m3 for part in make_up.parts)
        if kn_m3 and not make_up.others and self._materials.is_sheet(main):
            kn_m3 *= self._solid_share(draft, main)
        if kn_m3 != self._materials.usual_weight(main.material):
            origin = _('material "{name}"', name=shown(make_up.parts))
            draft.stated.add({"unit_weight_kn_m3": kn_m3}, "inferred", origin)

    def _solid_share(self, draft: Draft, sheet: Part) -> float:
        """An architect draws a metal roof or a glass wall as a solid that is as deep as all its build-up."""
        thickness = _mean_thickness(draft.mesh) if draft.mesh and draft.family in ("slab", "wall") else 0.0
        if thickness <= self._thickest_sheet:
            return 1.0
        message = _(
            'Some slabs or walls of "{name}" are too thick to be solid, and are weighed as {thickness:g} cm of it.',
            name=shown([sheet]),
            thickness=100 * self._thickest_sheet,
        )
        draft.stated.warnings.append(("sheet_not_solid", message))
        return self._thickest_sheet / thickness


def _mean_thickness(mesh: Mesh) -> float:
    """Volume over half the surface, which also suits a vault, and errs on the thin side."""
    corners = (mesh.vertices - mesh.vertices.mean(axis=0))[mesh.faces]
    area = np.linalg.norm(np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]), axis=1).sum() / 2
    return min(float(abs(np.linalg.det(corners).sum()) / 6 / (area / 2)), thickness_of(mesh))


def shown(parts: Iterable[Part]) -> str:
    """Their names for a message. A name in an encoding that the file does not declare may hold control characters."""
    names = ", ".join(dict.fromkeys(part.name or _("unnamed") for part in parts))
    return "".join(letter if letter.isprintable() else "?" for letter in names)


def sandwich(between: Iterable[Part]) -> str:
    return _(
        "It has {layers} between two structural layers, so it is not one solid slab. "
        "Model the structural slab as an element of its own.",
        layers=shown(between),
    )


def _fault(draft: Draft, core: Sequence[int]) -> str | None:
    """Why the structural thickness of a layered floor cannot be told."""
    assert draft.mesh
    layers, main = draft.make_up.parts, draft.make_up.main
    unknown = {layer.name for layer in layers if layer.material is None}
    if main and not main.is_structural_concrete and len(unknown) > 1:
        return _(
            "None of its layers ({layers}) is known to be the structural concrete. Name that material as concrete.",
            layers=shown(layers),
        )
    if not draft.make_up.is_stack or not all(layer.thickness for layer in layers):
        return not_all_structure(draft.make_up.others)
    if between := [layers[place] for place in range(core[0], core[-1]) if place not in core]:
        return sandwich(between)
    stated, measured = sum(layer.thickness or 0 for layer in layers), thickness_of(draft.mesh)
    if abs(stated - measured) > SAME_THICKNESS:
        return _(
            "Its layers add up to {stated:.0f} mm but its solid is {measured:.0f} mm thick, so its structural "
            "thickness is not known. Model the structural slab as an element of its own.",
            stated=1000 * stated,
            measured=1000 * measured,
        )
    return None


def not_all_structure(others: Iterable[Part]) -> str:
    return _(
        "Its solid includes {layers} besides the concrete, and the file does not say how much. "
        "Model the structure as an element of its own, or export its layers as parts.",
        layers=shown(others),
    )


def _doubt_cladding(draft: Draft) -> None:
    """A column with a plaster or brick veneer would be checked at the veneer's size."""
    if cladding := [part for part in draft.make_up.others if part.material in ("other", "masonry") or part.is_fill]:
        draft.stated.problems.append(not_all_structure(cladding))
