"""An element while it is being read."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from ifcslab.arrays import Floats
from ifcslab.elements import Covering, Element, Family, Mesh
from ifcslab.ifc.entities import Entity, text
from ifcslab.ifc.materials import MakeUp, Part
from ifcslab.ifc.stated import Stated


@dataclass(eq=False)
class Draft:
    product: Entity
    family: Family
    stated: Stated
    make_up: MakeUp = field(default_factory=MakeUp)
    substance: Part = field(default_factory=Part)  # What it says of itself, leaving out what its whole says.
    mesh: Mesh | None = None
    storey: str | None = None
    is_foundation: bool = False
    coverings: tuple[Covering, ...] = ()
    core: Mesh | None = None
    sheet: Floats | None = None
    parts: list["Draft"] = field(default_factory=list)  # Those that it stands for.
    part_of: str | None = None
    quantities: Mapping[str, float] = field(default_factory=dict)

    @property
    def global_id(self) -> str:
        return text(self.product.GlobalId) or ""

    @property
    def name(self) -> str | None:
        return text(self.product.Name)

    def element(self) -> Element:
        return Element(
            step_id=self.product.id(),
            global_id=self.global_id,
            ifc_class=self.product.is_a(),
            family=self.family,
            name=self.name,
            storey=self.storey,
            mesh=self.mesh,
            statements=tuple(self.stated.statements),
            is_foundation=self.is_foundation,
            problems=tuple(dict.fromkeys(self.stated.problems)),
            has_unread_load=self.stated.has_unread_load,
            coverings=self.coverings,
            core=self.core,
            sheet=self.sheet,
            part_of=self.part_of,
            stated_quantities=self.quantities,
        )
