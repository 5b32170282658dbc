"""Creating property and quantity sets: typed, in the file's units, and the same on every run."""

import uuid
from functools import cached_property
from itertools import count

import ifcopenshell
import ifcopenshell.guid

from ifcslab import __version__
from ifcslab.ifc.entities import Entity
from ifcslab.ifc.result_sets import Entry
from ifcslab.ifc.units import declared_units

APPLICATION = "ifcslab"
OUR_MARK = "Measured by ifcslab"  # The Description by which a later run knows the base quantities as its own.

# Users' filters and issues refer to our GlobalIds, so this must never change.
_NAMESPACE = uuid.UUID("5f0c2b6e-7a0d-4a57-9c1e-6118c0de2023")
_LABEL_LENGTH = 255


class Author:
    """Adds sets to one file. `ifcopenshell.api` would guess types, draw random GlobalIds and take far longer."""

    def __init__(self, file: ifcopenshell.file) -> None:
        self._file = file
        self._units = declared_units(file)
        self._taken = {root[0] for root in file.by_type("IfcRoot")}
        self._values: dict[Entry, Entity] = {}  # Equal values are written once, as exporters do.

    def add_set(self, product: Entity, name: str, entries: list[Entry]) -> None:
        values = [self._value(entry) for entry in entries]
        seed = f"{product.GlobalId}/{name}"
        root = (self._global_id(seed), self._history, name)
        if not _is_quantity(entries[0]):
            definition = self._file.create_entity("IfcPropertySet", *root, None, values)
        elif name.endswith("BaseQuantities"):
            definition = self._file.create_entity("IfcElementQuantity", *root, OUR_MARK, "BaseQuantities", values)
        else:
            definition = self._file.create_entity("IfcElementQuantity", *root, None, APPLICATION, values)
        link = (self._global_id(f"{seed}/link"), self._history, None, None, [product], definition)
        self._file.create_entity("IfcRelDefinesByProperties", *link)

    def _global_id(self, seed: str) -> str:
        """The first of the seed's ids that is free: elements may share a GlobalId."""
        ids = (ifcopenshell.guid.compress(uuid.uuid5(_NAMESPACE, f"{seed}/{attempt}").hex) for attempt in count())
        free = next(global_id for global_id in ids if global_id not in self._taken)
        self._taken.add(free)
        return free

    def _value(self, entry: Entry) -> Entity:
        if entry not in self._values:
            self._values[entry] = self._created(entry)
        return self._values[entry]

    def _created(self, entry: Entry) -> Entity:
        ifc_type, value = entry.measure.ifc_type, self._in_file_units(entry)
        if _is_quantity(entry):
            return self._file.create_entity(ifc_type, entry.name, None, None, value)
        if isinstance(value, str) and len(value) > _LABEL_LENGTH:
            ifc_type = "IfcText"
        typed = self._file.create_entity(ifc_type, value)
        return self._file.create_entity("IfcPropertySingleValue", entry.name, None, typed)

    def _in_file_units(self, entry: Entry) -> float | str | bool:
        """SI where the file declares no unit of that kind."""
        if isinstance(entry.value, str | bool):
            return entry.value
        factor = entry.measure.to_si / self._units.get(entry.measure.unit_type or "", 1.0)
        return float(f"{entry.value * factor:.9g}")

    @cached_property
    def _history(self) -> Entity | None:
        """Only IFC2X3 demands one. It credits ifcslab, not the program that exported the model."""
        if self._file.schema != "IFC2X3":
            return None
        histories = self._file.by_type("IfcOwnerHistory")
        for history in histories:
            if history.OwningApplication and history.OwningApplication.ApplicationIdentifier == APPLICATION:
                history.OwningApplication.Version = __version__
                return history
        # The model's own date: the clock would make every output differ.
        dates = [history.CreationDate for history in histories if isinstance(history.CreationDate, int)]
        return self._new_history(max(dates, default=0))

    def _new_history(self, date: int) -> Entity:
        create = self._file.create_entity
        organisation = create("IfcOrganization", Name=APPLICATION)
        user = create("IfcPersonAndOrganization", create("IfcPerson", FamilyName=APPLICATION), organisation)
        application = create("IfcApplication", organisation, __version__, APPLICATION, APPLICATION)
        return create("IfcOwnerHistory", user, application, ChangeAction="ADDED", CreationDate=date)


def _is_quantity(entry: Entry) -> bool:
    return entry.measure.ifc_type.startswith("IfcQuantity")
