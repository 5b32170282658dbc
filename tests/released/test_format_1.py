"""What ifcslab 0.1.0 wrote and accepted still opens. The files in format-1/ are its own, and are never regenerated."""

import json
import tomllib
from pathlib import Path

import ifcopenshell
import pytest

import ifcslab
from ifcslab.cli import main
from ifcslab.ifc.result_sets import OUR_SETS
from tests.ifc.written import entity_texts, schema_errors, set_names, sets_on
from tests.released.names import public_names

STORED = Path(__file__).parent / "format-1"
RESULTS, NAMES = (json.loads((STORED / f"{name}.json").read_bytes()) for name in ("results", "names"))
WARNING_CODES = (
    *("bad_input", "footing_assumed", "gap_closed", "line_load_ignored", "load_unit", "no_length_unit"),
    *("selector_unmatched", "unread_entities", "weight_handed_over", "weight_not_applied", "wind_not_applied"),
)


def leaves(value, path=()):
    if not isinstance(value, dict | list):
        return {path: value}
    children = value.items() if isinstance(value, dict) else enumerate(value)
    return {where: leaf for key, child in children for where, leaf in leaves(child, (*path, key)).items()}


def test_no_released_name_is_gone():
    today = public_names()
    assert [(subject, name) for subject in NAMES for name in NAMES[subject] if name not in today[subject]] == []


def test_no_released_warning_code_is_gone():
    source = "".join(path.read_text(encoding="utf-8") for path in Path(ifcslab.__file__).parent.rglob("*.py"))
    assert [code for code in WARNING_CODES if f'"{code}"' not in source] == []


def test_stored_results_are_read_whole():
    results = ifcslab.Results.model_validate_json((STORED / "results.json").read_bytes())
    assert leaves(RESULTS).items() <= leaves(json.loads(results.to_json())).items()
    assert results.exit_code == 1


@pytest.mark.parametrize("record", RESULTS["elements"], ids=lambda record: record["global_id"])
def test_every_stored_element_is_explained(record, capsys):
    assert main(["explain", str(STORED), record["global_id"]]) == 0
    shown = " ".join(capsys.readouterr().out.split())
    expected = [record["name"], record["status"], *(check["id"] for check in record.get("checks", ()))]
    assert [text for text in expected if text not in shown] == []


def test_the_stored_project_file_has_every_released_key_and_each_is_still_read():
    typed = tomllib.loads((STORED / "ifcslab.toml").read_text(encoding="utf-8"))
    used = {f"{path[0]}.{path[-1]}" for path in leaves(typed)}
    assert used == {key for key in NAMES["project"] if "." in key and "=" not in key}
    assert leaves(typed).items() <= leaves(ifcslab.Project(**typed).model_dump(mode="json")).items()


def test_stored_results_can_still_be_written_back():
    file = ifcopenshell.open(STORED / "model.ifc")
    stored = leaves([sets_on(element) for element in file.by_type("IfcElement")])
    ifcslab.write_back(file, ifcslab.Results.model_validate(RESULTS))
    assert stored.items() <= leaves([sets_on(element) for element in file.by_type("IfcElement")]).items()


def test_a_recheck_replaces_the_stored_sets_under_the_same_global_ids(tmp_path):
    def set_ids(file):
        relations = file.by_type("IfcRelDefinesByProperties")
        pairs = ((each, each.RelatingPropertyDefinition) for each in relations)
        return {(link.RelatedObjects[0].Name, held.Name): (link.GlobalId, held.GlobalId) for link, held in pairs}

    project = tmp_path / "newer.toml"
    project.write_bytes((STORED / "ifcslab.toml").read_bytes().replace(b'"2014"', b'"2023"'))
    assert main(["check", str(STORED / "model.ifc"), "--project", str(project), "-o", str(tmp_path)]) == 1
    stored, rechecked = (ifcopenshell.open(folder / "model.ifc") for folder in (STORED, tmp_path))
    old, new = set_ids(stored), set_ids(rechecked)
    verified = {(name, held) for name in ("Laje térrea", "V1", "P1", "P2") for held in (*OUR_SETS, "BaseQuantities")}
    assert verified <= old.keys() & new.keys()
    assert all(old[key] == new[key] for key in old.keys() & new.keys())
    for element in rechecked.by_type("IfcElement"):
        assert set_names(element) == sorted(sets_on(element))
        assert sets_on(element)["NBR_Verification"]["Standard"] == "NBR 6118:2023"
    ours = (
        "IfcProperty",
        "IfcPhysicalQuantity",
        "IfcPropertyDefinition",
        "IfcRelDefinesByProperties",
        "IfcApplication",
    )
    kept = {item.id(): str(item) for item in stored if not any(map(item.is_a, ours))}
    assert kept.items() <= entity_texts(rechecked).items()
    assert (len(rechecked.by_type("IfcApplication")), schema_errors(rechecked)) == (2, [])
