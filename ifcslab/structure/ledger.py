"""What has been decided about each element of a model so far."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from ifcslab.elements import Element
from ifcslab.results import Notice
from ifcslab.structure.members import Body, Exclusion


@dataclass
class Sorted:
    """The elements of a model, while they are being sorted."""

    elements: list[Element] = field(default_factory=list)
    bodies: dict[Element, Body] = field(default_factory=dict)
    shapes: dict[Element, list[Body]] = field(default_factory=dict)
    members: list[Body] = field(default_factory=list)
    foundations: list[Body] = field(default_factory=list)
    grade_slabs: list[Body] = field(default_factory=list)
    weights: list[Body] = field(default_factory=list)
    exclusions: dict[Element, Exclusion] = field(default_factory=dict)
    duplicates: list[Element] = field(default_factory=list)
    notices: list[Notice] = field(default_factory=list)

    @property
    def ground(self) -> list[Body]:
        return self.foundations + self.grade_slabs

    def skip(self, body: Body, reason: str) -> None:
        self.exclusions[body.element] = Exclusion("SKIPPED", reason)

    def leave_out(self, body: Body, reason: str) -> None:
        """Give no verdict, but keep the element's load on whatever carries it."""
        self.exclusions[body.element] = Exclusion("NOT_VERIFIED", reason)
        self.weights.append(body)

    def idealise(self, members: Sequence[Body]) -> None:
        self.members += members
        for member in members:
            self.shapes.setdefault(member.element, []).append(member)
        self.bodies |= {element: own[0] for element, own in self.shapes.items() if len(own) == 1}

    def unverified(self, family: str) -> list[Body]:
        """Those that are structure, but only weigh on the rest."""
        own = [body for body in self.weights if body.element.family == family]
        return [body for body in own if self.exclusions[body.element].status == "NOT_VERIFIED"]

    def remaining(self, *families: str) -> list[Body]:
        return [b for b in self.bodies.values() if b.element.family in families and b.element not in self.exclusions]
