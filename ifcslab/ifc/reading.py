"""An open IFC file as a `Model`: meshes and statements."""

from collections import defaultdict
from collections.abc import Collection

import ifcopenshell
import numpy as np

from ifcslab.arrays import Floats
from ifcslab.elements import Element, Family, Mesh, Model
from ifcslab.i18n import _
from ifcslab.ifc import standard_sets
from ifcslab.ifc.entities import MALFORMED, Entity, text
from ifcslab.ifc.exporters import eberick
from ifcslab.ifc.inference import add_inferred, predefined_type
from ifcslab.ifc.materials import MakeUp, Materials
from ifcslab.ifc.meshes import Engine, position, tessellate
from ifcslab.ifc.names import Vocabulary
from ifcslab.ifc.opening import OpenModel
from ifcslab.ifc.properties import PropertyIndex
from ifcslab.ifc.relations import Relations
from ifcslab.ifc.stated import Stated
from ifcslab.ifc.units import length_unit
from ifcslab.ifc.user_input import INPUT_SET, add_input_set, check_uses, project_statements
from ifcslab.project import Project
from ifcslab.results import Notice
from ifcslab.rulebook import Rulebook

_FAMILIES: dict[str, Family] = {
    "IfcSlab": "slab",
    "IfcBeam": "beam",
    "IfcColumn": "column",
    "IfcWall": "wall",
    "IfcFooting": "footing",
    "IfcPile": "footing",
    "IfcStair": "stair",
    "IfcStairFlight": "stair",
    "IfcRamp": "stair",
    "IfcRampFlight": "stair",
}
_NEAR_M = 1000.0


def read_model(opened: OpenModel, project: Project, rules: Rulebook, geometry: Engine = "ifclite") -> Model:
    """Read the structural elements. The file is not changed."""
    file = opened.file
    check_uses(project, rules.loads.live.uses)
    relations = Relations(file)
    families = {product.id(): family for name, family in _FAMILIES.items() for product in file.by_type(name)}
    products = [file.by_id(step_id) for step_id in sorted(families)]
    reader = _Reader(file, products, families, relations, project, rules)
    meshes = tessellate(file, products, geometry, reader.length_m)
    repeated = _repeated_stairs(products, families, relations, meshes)
    origin = _local_origin(file, meshes.values(), reader.length_m)
    local = {step_id: Mesh(mesh.vertices - origin, mesh.faces) for step_id, mesh in meshes.items()}
    elements = tuple(reader.element(item, local.get(item.id())) for item in products if item.id() not in repeated)
    x, y, z = origin.tolist()
    return Model(file.schema, (x, y, z), elements, (*opened.notices, *reader.notices()))


class _Reader:
    """Holds what is read once per file, and answers for one element at a time."""

    def __init__(
        self,
        file: ifcopenshell.file,
        products: list[Entity],
        families: dict[int, Family],
        relations: Relations,
        project: Project,
        rules: Rulebook,
    ) -> None:
        self._families, self._relations, self._uses = families, relations, rules.loads.live.uses
        self._overrides, unmatched = project_statements(file, project, products, relations)
        properties = PropertyIndex(file, (INPUT_SET, *standard_sets.SETS, *eberick.SETS))
        self.length_m, no_unit = length_unit(file)
        self._vocabulary = Vocabulary(rules.overlay)
        self._materials = Materials(file, properties, self._vocabulary)
        self._sets = {item.id(): properties.sets_of(item, relations.type_of(item)) for item in products}
        self._kn_per_unit, load_unit = eberick.settle_load_unit(
            ((families[step_id], sets) for step_id, sets in self._sets.items()), project.exporter.load_unit
        )
        self._notices = no_unit + unmatched + load_unit
        self._input_faults: dict[str, list[str]] = defaultdict(list)  # GlobalIds by message.

    def notices(self) -> list[Notice]:
        faults = [Notice(code="bad_input", message=fault, elements=ids) for fault, ids in self._input_faults.items()]
        return self._notices + faults

    def element(self, product: Entity, mesh: Mesh | None) -> Element:
        family, product_type = self._families[product.id()], self._relations.type_of(product)
        global_id = text(product.GlobalId) or ""
        stated = Stated(list(self._overrides.get(product.id(), ())))
        add_input_set(stated, self._sets[product.id()].get(INPUT_SET, {}), self._uses)
        for fault in stated.problems:
            self._input_faults[fault].append(global_id)
        try:
            self._add_exported(stated, product, product_type, family)
        except MALFORMED:
            stated.problems.append(_("Its material or properties are malformed in the file. Export the model again."))
        is_base = family == "slab" and predefined_type(product, product_type) == "BASESLAB"
        return Element(
            step_id=product.id(),
            global_id=global_id,
            ifc_class=product.is_a(),
            family=family,
            name=text(product.Name),
            storey=self._relations.storey_of(product),
            mesh=mesh,
            statements=tuple(stated.statements),
            is_foundation=family == "footing" or is_base,
            problems=tuple(stated.problems),
        )

    def _add_exported(self, stated: Stated, product: Entity, product_type: Entity | None, family: Family) -> None:
        sets, make_up = self._sets[product.id()], self._materials.make_up(self._relations.material_of(product))
        standard_sets.add_concrete_set(stated, sets, self._vocabulary, self.length_m)
        standard_sets.add_material_set(stated, make_up)
        standard_sets.add_common_set(stated, sets)
        eberick.add_concrete(stated, sets, self._vocabulary, self.length_m)
        eberick.add_loads(stated, sets, family, self._kn_per_unit)
        if family == "slab":
            eberick.add_slab_system(stated, sets, self._vocabulary)
        add_inferred(stated, product, product_type, family, make_up, self._vocabulary)
        if family == "slab" and make_up.other_layers and stated.get("material") in ("concrete", None):
            stated.problems.append(_layered(make_up))


def _layered(make_up: MakeUp) -> str:
    layers = [name or _("unnamed") for name in make_up.other_layers]
    return _(
        "It has layers besides the concrete ({layers}), so its structural thickness is not that of its solid. "
        "Model the structural slab as an element of its own.",
        layers=", ".join(layers),
    )


def _repeated_stairs(
    products: list[Entity], families: dict[int, Family], relations: Relations, meshes: Collection[int]
) -> set[int]:
    """A stair or ramp is its flights if they have solids, and otherwise its own solid."""
    flights = defaultdict(set)
    for product in products:
        whole = relations.whole_of(product) if families[product.id()] == "stair" else None
        if whole and families.get(whole.id()) == "stair":
            flights[whole.id()].add(product.id())
    repeated: set[int] = set()
    for whole_id, flight_ids in flights.items():
        repeated |= {whole_id} if any(step_id in meshes for step_id in flight_ids) else flight_ids
    return repeated


def _local_origin(file: ifcopenshell.file, meshes: Collection[Mesh], length_m: float) -> Floats:
    """Whole metres near the model, left at zero in plan, and in height, wherever the model is already near that."""
    if not meshes:
        return np.zeros(3)
    # The median ignores a stray element left at the world's origin.
    x, y, z = np.round(np.median([mesh.vertices[0] for mesh in meshes], axis=0)).tolist()
    if max(abs(x), abs(y)) <= _NEAR_M:
        x = y = 0.0
    # The building's own level comes second, so that heights still read as the storeys' elevations.
    buildings = (position(building, length_m) for building in file.by_type("IfcBuilding"))
    datums = (0, *(round(point[2]) for point in buildings if point is not None), z)
    return np.array([x, y, next(datum for datum in datums if abs(z - datum) <= _NEAR_M)]) + 0.0
