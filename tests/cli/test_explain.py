import json
from pathlib import Path

import pytest

from ifcslab.cli.explain import handle_of
from tests.reports.made_up import element, left_out, results

ELEMENTS = [
    element(1, "V1"),
    *(element(number, "V2") for number in (2, 3)),
    *(element(number, "P9", ratio=number / 20) for number in range(10, 16)),
    element(20, "Concrete beam:20x50:7741", global_id="0$" + "a" * 20),
    left_out(21, None, "SKIPPED", "A finish."),
]


@pytest.fixture(autouse=True)
def saved(run):
    Path("out").mkdir()
    Path("out/results.json").write_text(results(*ELEMENTS).to_json(), encoding="utf-8")


@pytest.mark.parametrize("path", ["out", "out/results.json"])
@pytest.mark.parametrize("wanted", ["V1", "v1", f"{1:022}", "#1", "1"])
def test_an_element_is_found_by_name_or_id(run, path, wanted):
    explained = run("explain", path, wanted)
    assert (explained.code, explained.out.splitlines()[0]) == (0, "Beam V1, First")


def test_a_revit_element_is_found_by_its_revit_id(run):
    assert run("explain", "out", "7741").out.startswith("Beam Concrete beam:20x50:7741")


def test_an_element_that_was_left_out_gives_its_reason(run):
    assert run("explain", "out", "#21").out.split()[-3:] == ["SKIPPED", "A", "finish."]


def test_a_few_namesakes_are_all_explained(run):
    assert run("explain", "out", "V2").out.count("Beam V2, First") == 2


def test_many_namesakes_are_listed(run):
    listed = run("explain", "out", "P9")
    assert all(f"{number:022}" in listed.out for number in range(10, 16))
    assert "Demand" not in listed.out
    assert listed.out.endswith(f"ifcslab explain out {15:022}\n")


@pytest.mark.parametrize(
    ("wanted", "advice"), [("V11", "nearest names are: V1"), ("20x50", ":7741"), ("zzz", "Give a")]
)
def test_an_unknown_element_gets_advice(run, wanted, advice):
    refused = run("explain", "out", wanted)
    assert (refused.code, refused.out) == (2, "")
    assert advice in refused.err


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (None, "cannot be read"),
        (b"ISO-10303-21;", "is not a results.json"),
        (b"\xff\xfe\xfd", "is not a results.json"),
        (b"[1, 2]", "is not a results.json"),
        (b'{"format": 1, "elements": []}', "is not a results.json"),
        (json.dumps(results().model_dump() | {"format": 2}).encode(), "newer ifcslab"),
    ],
    ids=["missing", "ifc", "binary", "list", "incomplete", "newer"],
)
def test_other_files_are_refused(run, content, cause):
    if content is not None:
        Path("other.json").write_bytes(content)
    refused = run("explain", "other.json", "V1")
    assert (refused.code, len(refused.err.splitlines())) == (2, 1)
    assert cause in refused.err


def test_numbers_follow_the_language_of_the_results(run):
    Path("out/results.json").write_text(results(element(1), language="pt-BR").to_json(), encoding="utf-8")
    assert "0,50" in run("explain", "out", "V1").out


def test_the_suggested_handle_is_unique_and_needs_no_care_in_a_shell():
    assert [handle_of(ELEMENTS[index], ELEMENTS) for index in (0, 1, -2)] == ["V1", f"{2:022}", "#20"]


@pytest.mark.parametrize(
    ("old", "new", "place"), [('"format": 1,', '"format": 1,,', "line 2"), ('"V1"', "[]", "elements.0.name")]
)
def test_edited_results_are_refused_with_the_place(run, old, new, place):
    Path("out/results.json").write_text(results(element(1)).to_json().replace(old, new), encoding="utf-8")
    refused = run("explain", "out", "V1")
    assert (refused.code, f"edited or cut off, at {place}." in refused.err) == (2, True)


def test_another_language_is_spoken_as_far_as_it_can_be(run):
    explained = " ".join(run("explain", "out", "V1", "--lang", "pt-BR").out.split())
    assert "Viga V1" in explained
    assert "ifcslab check com --lang pt-BR" in explained
