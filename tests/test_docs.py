"""The manual says what the code does."""

import json
import re
from pathlib import Path

import make_docs
import pytest

from ifcslab.project import Analysis, ElementInput

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def page(name):
    return (ROOT / "docs" / name).read_text(encoding="utf-8")


def test_the_coverage_page_is_current():
    assert page("coverage.md") == make_docs.coverage(), "run scripts/make_docs.py"


def test_the_schema_has_the_current_keys():
    def keys(text):
        schema = json.loads(text)
        return {name: list(part["properties"]) for name, part in {"": schema, **schema["$defs"]}.items()}

    assert keys(page("results.schema.json")) == keys(make_docs.schema()), "run scripts/make_docs.py"


def test_every_setting_is_documented():
    assert [
        key for key in [*ElementInput.model_fields, *Analysis.model_fields] if f"`{key}`" not in page("inputs.md")
    ] == []


@pytest.mark.parametrize("path", PAGES, ids=lambda path: path.name)
def test_links_lead_somewhere(path):
    targets = re.findall(r"\]\(([^)#:]+)[)#]", path.read_text(encoding="utf-8"))
    assert [target for target in targets if not (path.parent / target).exists()] == []
