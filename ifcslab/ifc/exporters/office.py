"""Sets that an office or a small program names as it likes: a concrete class or a material, by the property's name."""

from collections.abc import Iterable, Iterator

from ifcslab.ifc.drafts import Draft
from ifcslab.ifc.exporters.common import Exporter, Sets
from ifcslab.ifc.inference import Name
from ifcslab.ifc.properties import ANY_SET, Property
from ifcslab.ifc.stated import as_number

_STRENGTHS_MPA = (5, 150)  # Any other bare number is in some other unit.


class Office(Exporter):
    SETS = (ANY_SET,)

    def add(self, draft: Draft, sets: Sets) -> None:
        """Templates leave such properties at "-" or "to be defined", so text that is no class states nothing."""
        for origin, item in self._about("strength", sets):
            if draft.stated.get("fck_mpa") is None:
                draft.stated.add_from_set({"fck_mpa": self._fck_mpa(item)}, origin)

    def names(self, sets: Sets) -> Iterable[Name]:
        return [
            Name(item.value, f'{origin} "{item.value}"', of_material=True)
            for origin, item in self._about("material", sets)
            if isinstance(item.value, str)
        ]

    def _about(self, subject: str, sets: Sets) -> Iterator[tuple[str, Property]]:
        found = sorted(sets[ANY_SET].items())
        return (pair for pair in found if self.context.vocabulary.property_subject(pair[1].name) == subject)

    def _fck_mpa(self, item: Property) -> float | None:
        number = as_number(item.value)
        if number is None:
            return self.context.vocabulary.strength(str(item.value), is_concrete=True, of_material=True)
        in_mpa = (round((item.si or 0) / 1e6, 3), number)
        return next((size for size in in_mpa if _STRENGTHS_MPA[0] <= size <= _STRENGTHS_MPA[1]), None)
