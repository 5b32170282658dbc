"""What the names of an element, its type and its materials imply."""

from collections.abc import Sequence
from dataclasses import dataclass

from ifcslab.elements import Family
from ifcslab.i18n import _
from ifcslab.ifc.drafts import Draft
from ifcslab.ifc.entities import Entity, is_any, text
from ifcslab.ifc.names import Vocabulary
from ifcslab.ifc.stated import Stated

_STAIRS = ("IfcStair", "IfcRamp", "IfcStairFlight", "IfcRampFlight")


@dataclass(frozen=True)
class Name:
    words: str
    origin: str
    of_material: bool = False


def add_inferred(draft: Draft, product_type: Entity | None, exported: Sequence[Name], vocabulary: Vocabulary) -> None:
    """Add only what no stronger place has given. `exported` are the names in an exporter's own sets."""
    stated, main = draft.stated, draft.make_up.main
    own = own_names(draft.product, product_type)
    of_material = [_material_name(main.name)] if main and main.name else []
    names = [*of_material, *(name for name in exported if name.of_material), *own]
    _add_material(draft, names, vocabulary)
    _add_strength(stated, names, vocabulary)
    if stated.get("system") is None and stated.get("material") != "timber":
        _add_system(stated, [*map(_material_name, draft.make_up.names), *own, *exported], draft.family, vocabulary)
    if draft.family == "wall":
        _add_bearing(stated, names, vocabulary)
    elif draft.family not in ("footing", "stair"):
        _add_role(stated, own, vocabulary)
        _doubt_prestress(stated, names, vocabulary)
        _warn_of_precast(stated, names, vocabulary)


def add_use(draft: Draft, product_type: Entity | None, wholes: Sequence[Entity]) -> None:
    """What a slab's place in the model says. A name or a position never changes a load."""
    stair = next((whole for whole in wholes if is_any(whole, _STAIRS)), None)
    predefined = predefined_type(draft.product, product_type)
    if stair or predefined == "LANDING":
        draft.stated.add({"use": "stair"}, "inferred", stair.is_a() if stair else "PredefinedType LANDING")
    elif predefined == "ROOF":
        draft.stated.add({"use": "roof"}, "inferred", "PredefinedType ROOF")


def predefined_type(slab: Entity, slab_type: Entity | None) -> str | None:
    if slab.PredefinedType in (None, "NOTDEFINED") and slab_type and slab_type.is_a("IfcSlabType"):
        return slab_type.PredefinedType
    return slab.PredefinedType


def _material_name(name: str) -> Name:
    return Name(name, _('material "{name}"', name=name), of_material=True)


def own_names(product: Entity, product_type: Entity | None) -> list[Name]:
    type_names = (text(product_type.Name) if product_type else None, text(product.ObjectType))
    names = [Name(name, _('type "{name}"', name=name)) for name in dict.fromkeys(type_names) if name]
    if name := text(product.Name):
        names.append(Name(name, _('name "{name}"', name=name)))
    return names


def _add_material(draft: Draft, names: list[Name], vocabulary: Vocabulary) -> None:
    stated, main = draft.stated, draft.make_up.main
    if stated.get("material"):
        return
    said = [(vocabulary.material(name.words, of_material=name.of_material), name) for name in names]
    if main and main.material:  # It may be known by its category, and not by its name.
        said.insert(0, (main.material, _material_name(main.name)))
    if found := [(material, name) for material, name in said if material]:
        material, name = found[0]
        # C30 is a grade of timber too, so on its own it gives way to a name that says timber.
        if material == "concrete" and vocabulary.material(name.words, of_material=False) is None:
            material, name = next((pair for pair in found if pair[0] == "timber"), found[0])
        stated.add({"material": material}, "inferred", name.origin)
        return
    # A class in a concrete set says that it is concrete, but only when no name says otherwise.
    for statement in stated.statements:
        if "fck_mpa" in statement.values and not statement.by_user:
            stated.add({"material": "concrete"}, "inferred", statement.origin)
            return


def _add_strength(stated: Stated, names: list[Name], vocabulary: Vocabulary) -> None:
    material = stated.get("material")
    if stated.get("fck_mpa") or material not in ("concrete", None):
        return
    for name in names:
        if fck_mpa := vocabulary.strength(name.words, is_concrete=bool(material), of_material=name.of_material):
            stated.add({"fck_mpa": fck_mpa, "material": None if material else "concrete"}, "inferred", name.origin)
            return


def _add_system(stated: Stated, names: list[Name], family: Family, vocabulary: Vocabulary) -> None:
    for name in names:
        system = vocabulary.system(name.words)
        # Precast programs export planks as beams; a beam named after any other system is just a beam.
        if system and (family in ("slab", "other") or (family == "beam" and system == "hollow_core")):
            stated.add({"system": system}, "inferred", name.origin)
            return


def _add_bearing(stated: Stated, names: list[Name], vocabulary: Vocabulary) -> None:
    if stated.get("load_bearing") is None and stated.get("material") in ("masonry", None):
        for name in names:
            if (bears_load := vocabulary.bears_load(name.words)) is not None:
                stated.add({"load_bearing": bears_load}, "inferred", name.origin)
                return


def _add_role(stated: Stated, own: list[Name], vocabulary: Vocabulary) -> None:
    # A word for a member in any of its names cancels the role.
    if own and vocabulary.role("; ".join(name.words for name in own)):
        name = next(name for name in reversed(own) if vocabulary.role(name.words))
        stated.add({"role": vocabulary.role(name.words)}, "inferred", name.origin)


def _doubt_prestress(stated: Stated, names: list[Name], vocabulary: Vocabulary) -> None:
    """Planks and joists are prestressed as a matter of course, and their system says so."""
    is_plain = stated.get("system") in (None, "solid", "flat") and stated.get("material") in ("concrete", None)
    if is_plain and (name := next((name for name in names if vocabulary.is_prestressed(name.words)), None)):
        stated.problems.append(prestressed(name.origin))


def _warn_of_precast(stated: Stated, names: list[Name], vocabulary: Vocabulary) -> None:
    is_plain = stated.get("material") in ("concrete", None) and stated.get("system") in ("solid", "flat", None)
    if is_plain and any(vocabulary.is_precast(name.words) for name in names):
        message = _(
            "Some members are named as precast, but were analysed with the rigid joints of concrete cast in place. "
            "If their joints are pinned, the verdicts on them do not hold."
        )
        stated.warnings.append(("precast_as_monolithic", message))


def prestressed(origin: str) -> str:
    return _("It is prestressed ({origin}), and prestress is not analysed.", origin=origin)
