"""Results written by hand, so that the views are tested apart from the analysis."""

import io
from collections import Counter

from rich.console import Console

from ifcslab.reports.terminal.page import Page
from ifcslab.results import STATUSES, Check, ElementResult, Results

HOSTILE = "[red]<script>\x1b[2J\x00$x^$&"


def check(id="beam.flexure", ratio=0.5, **fields):
    defaults = {"title": f"Title of {id}", "clause": "NBR 6118:2023 17.2", "location": "span 1", "unit": "kN·m"}
    status = "FAIL" if ratio > 1 else "PASS"
    return Check(id=id, demand=40 * ratio, limit=40, ratio=ratio, status=status, **defaults | fields)


def element(number, name="V1", ratio=0.5, governing="beam.flexure", **fields):
    verdict = {
        "status": "FAIL" if ratio > 1 else "PASS",
        "reason": f"Too much {governing}." if ratio > 1 else None,
        "utilisation": ratio,
        "governing": governing,
        "basis": "designed",
        "checks": [check(governing, ratio)],
    }
    return left_out(number, name, **verdict | fields)


def left_out(number, name, status, reason, **fields):
    identity = {"global_id": f"{number:022}", "ifc_class": "IfcBeam", "kind": "beam", "storey": "First"}
    return ElementResult(step_id=number, name=name, status=status, reason=reason, **identity | fields)


def results(*elements, **fields):
    counts = Counter(one.status for one in elements)
    defaults = {
        "ifcslab": "0.1.0",
        "language": "en",
        "standard": "NBR 6118:2023",
        "ifc_schema": "IFC4",
        "origin_m": (0, 0, 0),
        "summary": {status: counts[status] for status in STATUSES},
        "combinations": {},
        "equilibrium": {},
        **{key: [] for key in ("warnings", "assumptions", "modelling", "not_checked", "floors")},
    }
    return Results(elements=list(elements), **defaults | fields)


def shown(view, *arguments, encoding="utf-8"):
    """What a view prints on an 80-column console, which raises on a character that it cannot encode."""
    stream = io.TextIOWrapper(io.BytesIO(), encoding=encoding, newline="\n")
    view(Page(Console(file=stream, width=80, force_terminal=False, legacy_windows=False)), *arguments)
    stream.seek(0)
    return stream.read()


def flowed(text):
    return " ".join(text.split())
