"""The screen of `ifcslab inspect`: what was recognised on each floor, and what was left out."""

from collections import Counter

from ifcslab.i18n import _
from ifcslab.reports.terminal.lists import show_reasons, show_warnings
from ifcslab.reports.terminal.page import Page, Span
from ifcslab.reports.wording import counted, metres, shortened
from ifcslab.results import FloorPlan, Inspection

DETAILS = "structure.json"
MOST_REASONS = 8
MOST_WARNINGS = 8


def show_structure(page: Page, inspection: Inspection, model_name: str) -> None:
    page.paragraph(f"{model_name}, {inspection.ifc_schema}")
    if recognised := [element for element in inspection.elements if element.status is None]:
        page.paragraph((_("Recognised: {elements}. Nothing was checked.", elements=counted(recognised)), "bold"))
    else:
        page.paragraph((_("No load-bearing slab, beam or column was recognised."), "bold"))
    if inspection.floors:
        headings = (_("Floor"), _("Level m"), _("Panels"), _("Spans"), _("Cantilevers"), _("Columns"), _("Walls"))
        page.gap()
        page.table([[(heading, "dim") for heading in headings], *map(_row, inspection.floors)], "<>>>>>>")
    for status, heading in (("NOT_VERIFIED", _("Cannot be verified")), ("SKIPPED", _("Skipped"))):
        elements = [element for element in inspection.elements if element.status == status]
        show_reasons(page, heading, elements, MOST_REASONS, DETAILS)
    show_warnings(page, inspection.warnings, MOST_WARNINGS, DETAILS)


def _row(floor: FloorPlan) -> list[Span]:
    drawn = Counter([*(shape.role for shape in floor.shapes), *(line.role for line in floor.lines)])
    counts = (
        drawn["panel"],
        drawn["span"],
        drawn["cantilever_panel"] + drawn["cantilever"],
        drawn["column"] + drawn["planted_column"],
        drawn["wall"],
    )
    return [shortened(floor.name, 22), metres(floor.level_m), *map(str, counts)]
