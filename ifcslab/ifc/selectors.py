"""Writing the selector that picks out given elements."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from functools import cache
from itertools import product

import ifcopenshell
from ifcopenshell.util.element import get_materials, get_type

from ifcslab.elements import Element
from ifcslab.ifc.entities import MALFORMED

# What to tell elements apart by, besides their class, the plainest first.
_FACETS = ((), ("location",), ("Name",), ("type",), ("location", "Name"), ("location", "type"))
_MOST_CLAUSES = 8  # Past this a list of GlobalIds is no harder to read.


class Selectors:
    def __init__(self, file: ifcopenshell.file, elements: Sequence[Element]) -> None:
        self._file, self._elements = file, elements
        self._facet = cache(self._read_facet)

    def of(
        self, wanted: Collection[Element], allowed: Collection[Element] = (), by_material: bool = False
    ) -> str | None:
        """A selector for all of `wanted` that takes no other element outside `allowed`, or None if there is none.

        With `by_material` it names their present material, so that it lets go of any that is later given another.
        """
        least = {element.step_id for element in wanted}
        most = least | {element.step_id for element in allowed}
        queries = self._queries(list(wanted), most, ("material",) if by_material else ())
        return next(
            (query for query in queries if query.isprintable() and least <= self._selected(query) <= most), None
        )

    def _queries(self, wanted: list[Element], most: set[int], always: tuple[str, ...]) -> Iterator[str]:
        clauses, rest = self._cover(wanted, most, always)
        if clauses:
            yield " + ".join([*clauses, *([_listed(rest)] if rest else [])])
        yield _listed(wanted)
        # A GlobalId alone finds only one of the entities that share it.
        yield " + ".join(f"{_class_of(element)}, GlobalId={_quoted(element.global_id)}" for element in wanted)

    def _cover(self, wanted: list[Element], most: set[int], always: tuple[str, ...]) -> tuple[list[str], list[Element]]:
        """The clauses that take the most of `wanted`, and the elements that they leave."""
        classes = set(map(_class_of, wanted))
        rivals = [element for element in self._elements if _class_of(element) in classes]
        groups = defaultdict(set)
        for facets, element in product(_FACETS, rivals):
            groups[self._clause(element, (*always, *facets))].add(element.step_id)
        usable = {clause: taken for clause, taken in groups.items() if clause and taken <= most}
        clauses, rest = list[str](), {element.step_id for element in wanted}
        while len(clauses) < _MOST_CLAUSES:
            best = max(usable, key=lambda clause: len(usable[clause] & rest), default=None)
            if best is None or usable[best].isdisjoint(rest):
                break
            clauses.append(best)
            rest -= usable[best]
        return clauses, [element for element in wanted if element.step_id in rest]

    def _clause(self, element: Element, facets: tuple[str, ...]) -> str | None:
        values = {facet: self._facet(element, facet) for facet in facets}
        if not all(value or facet == "material" for facet, value in values.items()):
            return None
        terms = (f"{facet}={_quoted(value) if value else 'NULL'}" for facet, value in values.items())
        clause = ", ".join([_class_of(element), *terms])
        return clause if clause.isprintable() else None

    def _read_facet(self, element: Element, facet: str) -> str | None:
        item = self._file.by_id(element.step_id)
        try:
            if facet == "material":
                name = next((material.Name for material in get_materials(item)), None)
            elif facet == "type":
                name = getattr(get_type(item), "Name", None)
            else:
                name = element.storey if facet == "location" else item.Name
        except MALFORMED:
            return None
        return name if isinstance(name, str) else None

    def _selected(self, query: str) -> set[int]:
        """By IfcOpenShell itself, which has the last word on what a name with odd characters selects."""
        from ifcopenshell.util.selector import filter_elements  # Builds its grammars on import, which is slow.

        try:
            found = {item.id() for item in filter_elements(self._file, query)}
        except Exception:  # It lets through whatever its parser, `re` or the schema raises.
            return set()
        return found & {element.step_id for element in self._elements}


def _class_of(element: Element) -> str:
    return re.sub("(Standard|Elemented)Case$", "", element.ifc_class)


def _listed(elements: list[Element]) -> str:
    return ", ".join(element.global_id for element in elements)


def _quoted(name: str) -> str:
    return '"' + name.replace('"', '\\"') + '"'
