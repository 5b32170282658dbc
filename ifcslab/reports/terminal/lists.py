"""Lists that stay short however large the model, shared by the screens of `check` and `inspect`."""

import re
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import TypeVar

from ifcslab.i18n import _
from ifcslab.reports.terminal.page import Page, Span
from ifcslab.reports.wording import counted, name_of, shortened, tag
from ifcslab.results import Notice, Recognised

Item = TypeVar("Item")


def grouped(items: Iterable[Item], key: Callable[[Item], Hashable]) -> list[list[Item]]:
    """Groups in the order of their first items."""
    groups = defaultdict(list)
    for item in items:
        groups[key(item)].append(item)
    return list(groups.values())


def identity(element: Recognised) -> list[Span]:
    """Name, storey and GlobalId: the first two may repeat."""
    storey = f", {shortened(element.storey, 24)}" if element.storey else ""
    return [(shortened(name_of(element), 70), "bold"), storey, (f"  {element.global_id}", "dim")]


def names(elements: Iterable[Recognised]) -> str:
    return ", ".join(dict.fromkeys(tag(element.name, element.step_id) for element in elements))


def show_reasons(page: Page, heading: str, elements: Sequence[Recognised], most: int, details: str) -> None:
    """Elements by their reason, the commonest first. Reasons that differ only in their figures are one."""
    if not elements:
        return
    groups = grouped(elements, lambda element: re.sub(r"\d+([.,]\d+)?", "", element.reason or ""))
    groups.sort(key=len, reverse=True)
    page.heading(heading)
    for group in groups[:most]:
        page.paragraph(f"{counted(group)}: {group[0].reason}", indent=2, hang=2, most_lines=4)
        if len(group) == 1:
            page.paragraph(*identity(group[0]), indent=4)
        else:
            page.paragraph((names(group), "dim"), indent=4, most_lines=1)
    if rest := [element for group in groups[most:] for element in group]:
        page.paragraph(_("For other reasons, {elements}: see {file}.", elements=counted(rest), file=details), indent=2)


def show_warnings(page: Page, warnings: Sequence[Notice], most: int, details: str) -> None:
    """One warning of each kind."""
    groups = grouped(warnings, lambda warning: warning.code)
    if groups:
        page.heading(_("Warnings"))
    for first, *others in groups[:most]:
        more = " " + _("({count} more like it)", count=len(others)) if others else ""
        page.paragraph(first.message, (more, "dim"), indent=2, hang=2, most_lines=4)
    if rest := sum(map(len, groups[most:])):
        page.paragraph(_("And {count} more: see {file}.", count=rest, file=details), indent=2)


def show_files(page: Page, files: Sequence[str], next_command: str) -> None:
    page.heading(_("Files"))
    for file in files:
        page.unbroken(file, indent=2)
    page.heading(_("Next"))
    page.unbroken(next_command, indent=2)
