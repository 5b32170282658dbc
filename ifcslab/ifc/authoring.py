"""Creating property and quantity sets: typed, in the file's units, and the same on every run."""

from collections.abc import Callable
from functools import cached_property
from itertools import zip_longest
from operator import setitem
from typing import Any

import ifcopenshell

from ifcslab import __version__
from ifcslab.ifc.earlier_run import OUR_MARK, EarlierRun
from ifcslab.ifc.entities import Entity, entity
from ifcslab.ifc.global_ids import global_ids, set_seed
from ifcslab.ifc.result_sets import Entry, is_base_name
from ifcslab.ifc.units import declared_units

APPLICATION = "ifcslab"

_PROPERTY = "IfcPropertySingleValue"
_LABEL_LENGTH = 255


class Author:
    """Adds sets to one file. `ifcopenshell.api` would guess types, draw random GlobalIds and take far longer."""

    def __init__(self, file: ifcopenshell.file, earlier: EarlierRun) -> None:
        self._file, self._earlier = file, earlier
        self._units = declared_units(file)
        self._taken = {root[0] for root in file.by_type("IfcRoot") if not earlier.owns(root)}
        self._values: dict[Entry, Entity] = {}  # Equal values are written once, as exporters do.
        self._set = _setter(file)

    def add_set(self, product: Entity, name: str, entries: list[Entry]) -> None:
        values = [self._value(entry) for entry in entries]
        seed = set_seed(product, name)
        if not _is_quantity(entries[0]):
            definition = self._root("IfcPropertySet", seed, name, None, values)
        elif is_base_name(name):
            definition = self._root("IfcElementQuantity", seed, name, OUR_MARK, "BaseQuantities", values)
        else:
            definition = self._root("IfcElementQuantity", seed, name, None, APPLICATION, values)
        self._root("IfcRelDefinesByProperties", f"{seed}/link", None, None, [product], definition)

    def _root(self, ifc_class: str, seed: str, *attributes: Any) -> Entity:
        global_id = next(candidate for candidate in global_ids(seed) if candidate not in self._taken)
        self._taken.add(global_id)
        old = self._earlier.take_root(ifc_class, global_id)
        return self._written(old, ifc_class, global_id, self._history, *attributes)

    def _written(self, old: Entity | None, ifc_class: str, *attributes: Any) -> Entity:
        # Setting an attribute is most of the cost of a write-back, so those that stay empty are not touched.
        item = self._file.create_entity(ifc_class) if old is None else old
        for index, value in zip_longest(range(len(item)), attributes):
            if value is not None or (old is not None and old[index] is not None):
                self._set(item, index, value)
        return item

    def _value(self, entry: Entry) -> Entity:
        if entry not in self._values:
            self._values[entry] = self._created(entry)
        return self._values[entry]

    def _created(self, entry: Entry) -> Entity:
        ifc_type, value = entry.measure.ifc_type, self._in_file_units(entry)
        if _is_quantity(entry):
            return self._written(self._earlier.take_value(ifc_type), ifc_type, entry.name, None, None, value)
        if isinstance(value, str) and len(value) > _LABEL_LENGTH:
            ifc_type = "IfcText"
        typed = self._file.create_entity(ifc_type, value)
        return self._written(self._earlier.take_value(_PROPERTY), _PROPERTY, entry.name, None, typed)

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
            application = entity(history.OwningApplication, "IfcApplication")
            if application and application.ApplicationIdentifier == APPLICATION:
                application.Version = __version__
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


def _setter(file: ifcopenshell.file) -> Callable[[Entity, int, Any], object]:
    """`item[index] = value` spends half its time looking for an undo log. IfcOpenShell 0.9 can do without."""
    direct = getattr(ifcopenshell.entity_instance, "set_attribute_value_py", None)
    return setitem if direct is None or file.transaction else direct


def _is_quantity(entry: Entry) -> bool:
    return entry.measure.ifc_type.startswith("IfcQuantity")
