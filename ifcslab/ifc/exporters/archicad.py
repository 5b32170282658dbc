"""ArchiCAD: structural function, and the name of the composite."""

from collections.abc import Iterable

from ifcslab.ifc.drafts import Draft
from ifcslab.ifc.exporters.common import Exporter, Sets, names_in, properties_called
from ifcslab.ifc.inference import Name

_FUNCTION = (
    *("structural function", "funcao estrutural", "funcion estructural", "tragende funktion"),
    *("fonction structurelle", "fonction structurale", "constructieve functie"),
)
_MATERIAL = (
    *("building material", "material de construcao", "material de construccion", "baustoff"),
    *("materiau de construction", "bouwmateriaal"),
)


class Archicad(Exporter):
    SETS = ("ArchiCADProperties",)

    def add(self, draft: Draft, sets: Sets) -> None:
        for origin, item in properties_called(_FUNCTION, sets, self.SETS):
            draft.stated.add({"load_bearing": self.context.vocabulary.bears_load(str(item.value))}, "model", origin)

    def names(self, sets: Sets) -> Iterable[Name]:
        """A composite is named in "Building Material / Composite / Profile / Fill", and may mention any layer."""
        composites = [key for key in sets[self.SETS[0]] if "/" in key and key.partition("/")[0].strip() in _MATERIAL]
        return names_in(properties_called(composites, sets, self.SETS), of_material=False)
