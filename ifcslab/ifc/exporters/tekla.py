"""Tekla Structures: the grade and the profile. Its materials are named TYPE/GRADE, which the vocabulary reads."""

from collections.abc import Iterable

from ifcslab.ifc.drafts import Draft
from ifcslab.ifc.exporters.common import Exporter, Sets, names_in, properties_called
from ifcslab.ifc.inference import Name


class Tekla(Exporter):
    SETS = ("Tekla Common",)

    def add(self, draft: Draft, sets: Sets) -> None:
        """The grade is free text, and C30 is one of timber too: it is a class only on what is known to be concrete."""
        main = draft.make_up.main
        for origin, grade in properties_called(["grade"], sets, self.SETS):
            if main and main.material == "concrete":
                fck_mpa = self.context.vocabulary.strength(str(grade.value), is_concrete=True, of_material=True)
                draft.stated.add_from_set({"fck_mpa": fck_mpa}, origin)
        for origin, profile in properties_called(["profile"], sets, self.SETS):
            is_section = self.context.vocabulary.material(str(profile.value), of_material=False) == "steel"
            if is_section and not (main and main.material):
                draft.stated.add({"material": "steel"}, "inferred", origin)

    def names(self, sets: Sets) -> Iterable[Name]:
        return names_in(properties_called(["grade"], sets, self.SETS), of_material=True)
