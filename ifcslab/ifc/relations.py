"""Who is typed by, part of, contained in or made of what. Each kind of relationship is read once, for all."""

from collections import defaultdict

import ifcopenshell

from ifcslab.ifc.entities import Entity, entities, entity, in_file_order, text

_DEEPEST_NESTING = 32  # Also ends a cycle.


class Relations:
    def __init__(self, file: ifcopenshell.file) -> None:
        self._types = _relating(file, "IfcRelDefinesByType", "RelatedObjects", "RelatingType", "IfcTypeObject")
        self._wholes = _relating(file, "IfcRelAggregates", "RelatedObjects", "RelatingObject", "IfcObjectDefinition")
        self._materials = _relating(file, "IfcRelAssociatesMaterial", "RelatedObjects", "RelatingMaterial")
        self._containers = _relating(
            file, "IfcRelContainedInSpatialStructure", "RelatedElements", "RelatingStructure", "IfcProduct"
        )
        self._parts: dict[int, list[Entity]] = defaultdict(list)
        for step_id, whole in sorted(self._wholes.items()):
            if whole.is_a("IfcElement") and len(self.wholes_of(whole)) < _DEEPEST_NESTING:
                self._parts[whole.id()].append(file.by_id(step_id))

    def type_of(self, product: Entity) -> Entity | None:
        return self._types.get(product.id())

    def whole_of(self, product: Entity) -> Entity | None:
        return self._wholes.get(product.id())

    def wholes_of(self, product: Entity) -> list[Entity]:
        """What it is part of, what that is part of, and so on."""
        wholes: list[Entity] = []
        while len(wholes) < _DEEPEST_NESTING and (product := self._wholes.get(product.id())):
            wholes.append(product)
        return wholes

    def parts_of(self, element: Entity) -> list[Entity]:
        """In file order. An element that is part of itself has none."""
        return self._parts.get(element.id(), [])

    def material_of(self, product: Entity) -> Entity | None:
        """The material, or set of materials, of the product, else of its type."""
        return entity([self._materials.get(owner.id()) for owner in entities((product, self.type_of(product)))])

    def storey_of(self, product: Entity) -> str | None:
        holder = product
        for _level in range(_DEEPEST_NESTING):
            holder = self._containers.get(holder.id()) or self._wholes.get(holder.id())
            if holder is None:
                break
            if holder.is_a("IfcBuildingStorey"):
                return text(holder.Name)
        return None


def _relating(
    file: ifcopenshell.file, relationship: str, related: str, relating: str, ifc_class: str | None = None
) -> dict[int, Entity]:
    found = {}
    for relation in in_file_order(file, relationship):
        if target := entity(getattr(relation, relating), ifc_class):
            found.update({item.id(): target for item in entities(getattr(relation, related))})
    return found
