"""Results into the IFC file."""

import re
from collections import defaultdict
from collections.abc import Iterator

import ifcopenshell

from ifcslab.errors import InputError
from ifcslab.i18n import _, speaking
from ifcslab.ifc.authoring import OUR_MARK, Author
from ifcslab.ifc.entities import Entity, entities, text
from ifcslab.ifc.properties import definitions
from ifcslab.ifc.result_sets import MEMBER_BASE, OUR_SETS, SLAB_BASE, Entry, entries
from ifcslab.results import ElementResult, Results

_BASE_NAME = re.compile(r"(Qto_\w+)?BaseQuantities")
_BASE_SETS = {
    "IfcSlab": ("Qto_SlabBaseQuantities", SLAB_BASE),
    "IfcBeam": ("Qto_BeamBaseQuantities", MEMBER_BASE),
    "IfcColumn": ("Qto_ColumnBaseQuantities", MEMBER_BASE),
}


def write_back(file: ifcopenshell.file, results: Results, *, replace_base_quantities: bool = False) -> None:
    """Put each element's verdict, design and quantities on it, in place of those of any earlier run.

    Nothing else in the file changes, unless `replace_base_quantities` asks for the exporter's base quantities to give
    way to the measured ones. Raises `InputError`, before any change, if the results are those of another model.
    """
    # Everything that can fail comes first: Bonsai does not roll back a half-made change.
    pairs = _paired(file, results)
    with speaking(results.language):
        planned = [
            (product, *named) for product, record in pairs for named in _sets(file.schema, product, record, results)
        ]
    _remove(file, _earlier_sets(file))
    exported = _base_quantities(file)
    if replace_base_quantities:
        _detach(
            file, [(product, exported.pop(product.id(), [])) for product, name, _entries in planned if _is_base(name)]
        )
    author = Author(file)
    for product, name, values in planned:
        if not (_is_base(name) and product.id() in exported):
            author.add_set(product, name, values)


def _paired(file: ifcopenshell.file, results: Results) -> list[tuple[Entity, ElementResult]]:
    """Each record's element: by STEP id, or by GlobalId and class if the file was renumbered."""
    namesakes = defaultdict(list)
    for product in file.by_type("IfcElement"):
        namesakes[text(product.GlobalId) or "", product.is_a()].append(product)
    pairs: dict[int, tuple[Entity, ElementResult]] = {}
    for record in results.elements:
        candidates = namesakes[record.global_id, record.ifc_class]
        matches = [product for product in candidates if product.id() == record.step_id] or candidates
        if len(matches) != 1 or matches[0].id() in pairs:
            raise InputError(
                _(
                    "These results are not those of this model: it has no single {ifc_class} with the GlobalId "
                    "{global_id}. Check the model again, and write the new results.",
                    ifc_class=record.ifc_class,
                    global_id=record.global_id,
                )
            )
        pairs[matches[0].id()] = matches[0], record
    return list(pairs.values())


def _sets(schema: str, product: Entity, record: ElementResult, results: Results) -> Iterator[tuple[str, list[Entry]]]:
    keys = {name: name for name in OUR_SETS}
    for ifc_class, (name, key) in _BASE_SETS.items():
        if product.is_a(ifc_class):
            keys["BaseQuantities" if schema == "IFC2X3" else name] = key
    for name, key in keys.items():
        if values := entries(key, record, results):
            yield name, values


def _is_base(name: object) -> bool:
    return isinstance(name, str) and bool(_BASE_NAME.fullmatch(name))


def _earlier_sets(file: ifcopenshell.file) -> list[Entity]:
    """Ours, wherever they are now: their element may have been copied or deleted since."""
    named = [item for item in file.by_type("IfcPropertySet") if item.Name in OUR_SETS]
    measured = [
        item for item in file.by_type("IfcElementQuantity") if item.Name in OUR_SETS or item.Description == OUR_MARK
    ]
    return named + measured


def _base_quantities(file: ifcopenshell.file) -> dict[int, list[Entity]]:
    """The relationships that give each element base quantities, by its STEP id."""
    found = defaultdict(list)
    for quantities in file.by_type("IfcElementQuantity"):
        if _is_base(quantities.Name):
            for relation in entities(list(file.get_inverse(quantities)), "IfcRelDefinesByProperties"):
                for owner in entities(relation.RelatedObjects):
                    found[owner.id()].append(relation)
    return dict(found)


def _detach(file: ifcopenshell.file, links: list[tuple[Entity, list[Entity]]]) -> None:
    """Take base quantities off elements. A set that other elements still use stays."""
    for product, relations in links:
        for relation in relations:
            if others := [owner for owner in relation.RelatedObjects if owner.id() != product.id()]:
                relation.RelatedObjects = others
            else:
                base = [item for item in definitions(relation) if _is_base(item.Name)]
                _unlink(file, relation, {item.id() for item in base})
                _remove(file, [item for item in base if not file.get_total_inverses(item)])


def _remove(file: ifcopenshell.file, sets: list[Entity]) -> None:
    """Remove sets, what links them to their owners, and the values that nothing else uses."""
    set_ids = {item.id() for item in sets}
    users = {user.id(): user for item in sets for user in file.get_inverse(item)}
    values = {value.id(): value for item in sets for value in _values_of(item)}
    for user in users.values():
        _unlink(file, user, set_ids)
    for item in sets:
        file.remove(item)
    for value in values.values():
        if not file.get_total_inverses(value):
            file.remove(value)


def _values_of(definition: Entity) -> list[Entity]:
    return entities(definition.HasProperties if definition.is_a("IfcPropertySet") else definition.Quantities)


def _unlink(file: ifcopenshell.file, user: Entity, set_ids: set[int]) -> None:
    """Drop the sets from a relationship or type, leaving no empty list, which the schema forbids."""
    if user.is_a("IfcTypeObject"):
        user.HasPropertySets = [item for item in user.HasPropertySets if item.id() not in set_ids] or None
    elif user.is_a("IfcRelDefinesByProperties"):
        if kept := [item for item in definitions(user) if item.id() not in set_ids]:
            user.RelatingPropertyDefinition = file.create_entity("IfcPropertySetDefinitionSet", kept)
        else:
            file.remove(user)
