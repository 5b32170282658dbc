"""What the names of an element, its type and its materials imply."""

from dataclasses import dataclass

from ifcslab.elements import Family
from ifcslab.i18n import _
from ifcslab.ifc.entities import Entity, text
from ifcslab.ifc.materials import MakeUp
from ifcslab.ifc.names import Vocabulary
from ifcslab.ifc.stated import Stated


@dataclass(frozen=True)
class _Name:
    words: str
    origin: str
    of_material: bool = False


def add_inferred(
    stated: Stated,
    product: Entity,
    product_type: Entity | None,
    family: Family,
    make_up: MakeUp,
    vocabulary: Vocabulary,
) -> None:
    """Add only what no stronger place has given."""
    own = _own_names(product, product_type)
    main = [_material_name(make_up.main.name)] if make_up.main else []
    _add_material(stated, main + own, vocabulary)
    _add_strength(stated, main + own, vocabulary)
    if stated.get("system") is None and stated.get("material") != "timber":
        _add_system(stated, [*map(_material_name, make_up.names), *own], family, vocabulary)
    if family == "slab" and predefined_type(product, product_type) == "ROOF":
        stated.add({"use": "roof"}, "inferred", "PredefinedType ROOF")


def predefined_type(slab: Entity, slab_type: Entity | None) -> str | None:
    if slab.PredefinedType in (None, "NOTDEFINED") and slab_type and slab_type.is_a("IfcSlabType"):
        return slab_type.PredefinedType
    return slab.PredefinedType


def _material_name(name: str) -> _Name:
    return _Name(name, _('material "{name}"', name=name), of_material=True)


def _own_names(product: Entity, product_type: Entity | None) -> list[_Name]:
    type_names = (text(product_type.Name) if product_type else None, text(product.ObjectType))
    names = [_Name(name, _('type "{name}"', name=name)) for name in dict.fromkeys(type_names) if name]
    if name := text(product.Name):
        names.append(_Name(name, _('name "{name}"', name=name)))
    return names


def _add_material(stated: Stated, names: list[_Name], vocabulary: Vocabulary) -> None:
    if stated.get("material"):
        return
    for name in names:
        if material := vocabulary.material(name.words, of_material=name.of_material):
            stated.add({"material": material}, "inferred", name.origin)
            return
    # A class in a concrete set says that it is concrete, but only when no name says otherwise.
    for statement in stated.statements:
        if "fck_mpa" in statement.values and not statement.by_user:
            stated.add({"material": "concrete"}, "inferred", statement.origin)
            return


def _add_strength(stated: Stated, names: list[_Name], vocabulary: Vocabulary) -> None:
    material = stated.get("material")
    if stated.get("fck_mpa") or material not in ("concrete", None):
        return
    for name in names:
        if fck_mpa := vocabulary.strength(name.words, is_concrete=bool(material), of_material=name.of_material):
            stated.add({"fck_mpa": fck_mpa, "material": None if material else "concrete"}, "inferred", name.origin)
            return


def _add_system(stated: Stated, names: list[_Name], family: Family, vocabulary: Vocabulary) -> None:
    for name in names:
        system = vocabulary.system(name.words)
        # Precast programs export planks as beams; a beam named after any other system is just a beam.
        if system and (family == "slab" or (family == "beam" and system == "hollow_core")):
            stated.add({"system": system}, "inferred", name.origin)
            return
