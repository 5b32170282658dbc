"""Results into the IFC file."""

import re
from collections import defaultdict
from collections.abc import Iterator

import ifcopenshell

from ifcslab.errors import InputError
from ifcslab.i18n import _, speaking
from ifcslab.ifc.authoring import Author
from ifcslab.ifc.earlier_run import EarlierRun, remove, remove_unused
from ifcslab.ifc.entities import Entity, entities, text
from ifcslab.ifc.properties import assigns_a_list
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
    earlier = EarlierRun(file)
    exported = _exported_base_quantities(file, earlier)
    author = Author(file, earlier)
    for product, name, values in planned:
        relations = exported.get(product.id(), {}).values() if _is_base(name) else ()
        if relations and (not replace_base_quantities or any(map(assigns_a_list, relations))):
            continue
        for relation in relations:
            _detach(file, product, relation)
        author.add_set(product, name, values)
    earlier.remove_rest()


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


def _exported_base_quantities(file: ifcopenshell.file, earlier: EarlierRun) -> dict[int, dict[int, Entity]]:
    """The relationships that give an element base quantities not of our making, by its STEP id and theirs."""
    found: dict[int, dict[int, Entity]] = defaultdict(dict)
    for quantities in file.by_type("IfcElementQuantity"):
        if _is_base(quantities.Name) and not earlier.owns(quantities):
            for relation in entities(list(file.get_inverse(quantities)), "IfcRelDefinesByProperties"):
                for owner in entities(relation.RelatedObjects):
                    found[owner.id()][relation.id()] = relation
    return dict(found)


def _detach(file: ifcopenshell.file, product: Entity, relation: Entity) -> None:
    """Take base quantities off an element. A set that other elements still use stays."""
    if others := [owner for owner in relation.RelatedObjects if owner.id() != product.id()]:
        relation.RelatedObjects = others
    else:
        quantities = relation.RelatingPropertyDefinition
        remove(file, relation)
        remove_unused(file, quantities)
