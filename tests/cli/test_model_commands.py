"""`check` and `inspect`, from a generated IFC file to the files on disk."""

import errno
import gzip
import json
import os
import shlex
import sys
from pathlib import Path
from xml.etree import ElementTree

import ifcopenshell
import pytest
from ifcopenshell.util.element import get_pset
from model_builder import Building, rectangle


def bay(beam_width=0.2, floating=False):
    """One stocky 4 x 4 m bay. NBR 6118 13.2.2 wants beams 12 cm wide."""
    building = Building()
    building.storey("1º Térreo/../A", 0)
    corners = rectangle(0, 0, 4, 4)
    for number, (start, end) in enumerate(zip(corners, corners[1:] + corners[:1], strict=True), 1):
        building.column(f"P{number}", start, 0, 3, (0.3, 0.3))
        building.beam(f"V{number}", start, end, 3, (beam_width if number == 2 else 0.2, 0.5))
    building.slab("L1", corners, 3, 0.14)
    if floating:
        building.beam("Loose", (6, 0), (6, 4), 3)
    return building


@pytest.fixture
def model(run):
    return bay().write("bay.ifc")


def files():
    return sorted(path.as_posix() for path in Path().rglob("*") if path.is_file())


def saved_results():
    return json.loads(Path("bay-checked/results.json").read_bytes())


def beam_statuses(file):
    return [get_pset(beam, "NBR_Verification", "Status") for beam in file.by_type("IfcBeam")]


def next_command(shown):
    return shlex.split(shown.out.splitlines()[-1], posix=sys.platform != "win32")[1:]


def test_a_sound_model_passes_and_is_left_as_it_was(run, model):
    before = model.read_bytes()
    checked = run("check", model)
    assert (checked.code, checked.out.splitlines()[1].split()[0]) == (0, "PASS")
    assert files() == ["bay-checked/bay.ifc", "bay-checked/results.json", "bay.ifc"]
    assert model.read_bytes() == before
    assert saved_results()["summary"]["PASS"] == 9
    assert beam_statuses(ifcopenshell.open("bay-checked/bay.ifc")) == ["PASS"] * 4
    assert max(map(len, checked.out.splitlines())) <= 80
    assert checked.err.splitlines()[-1] == "Writing the results..."


def test_a_failure_is_exit_1_and_the_next_command_explains_it(run):
    checked = run("check", bay(beam_width=0.1).write("bay.ifc"))
    assert (checked.code, next_command(checked)) == (1, ["explain", "bay-checked", "V2"])
    explained = run(*next_command(checked))
    assert explained.code == 0
    assert "13.2.2" in explained.out


def test_a_member_with_no_load_path_is_exit_3(run):
    checked = run("check", bay(floating=True).write("bay.ifc"))
    assert (checked.code, next_command(checked)) == (3, ["inspect", "bay.ifc"])
    assert "Loose" in checked.out


def test_an_empty_building_is_exit_3(run):
    assert run("check", Building().write("empty.ifc")).code == 3


def test_strict_does_not_pass_on_default_loads(run, model):
    assert run("check", model, "--strict").code == 3


@pytest.mark.parametrize(("project", "options"), [("ifcslab.toml", []), ("other.toml", ["--project", "other.toml"])])
def test_the_project_file_is_read(run, model, project, options):
    Path(project).write_text("[defaults]\nlive_kn_m2 = 2.25\n")
    run("check", model, *options)
    (slab,) = (element for element in saved_results()["elements"] if element["kind"] == "slab")
    assert slab["inputs"]["live_kn_m2"]["value"] == 2.25


def test_formats_language_and_folder_are_obeyed(run, model):
    assert run("check", model, "--formats", "JSON", "--lang", "pt-BR", "--geometry", "occt", "-o", "a/b").code == 0
    assert files() == ["a/b/results.json", "bay.ifc"]
    assert json.loads(Path("a/b/results.json").read_bytes())["language"] == "pt-BR"


@pytest.mark.parametrize(("options", "volume"), [([], 99), (["--replace-quantities"], 0.3 * 0.3 * 3)])
def test_base_quantities_are_replaced_only_on_request(run, options, volume):
    file = bay().build()
    column = file.by_type("IfcColumn")[0]
    quantities = [file.createIfcQuantityVolume("NetVolume", VolumeValue=99.0)]
    stated = file.createIfcElementQuantity("0" * 22, Name="Qto_ColumnBaseQuantities", Quantities=quantities)
    file.createIfcRelDefinesByProperties("1" * 22, RelatedObjects=[column], RelatingPropertyDefinition=stated)
    file.write("bay.ifc")
    run("check", "bay.ifc", *options)
    written = ifcopenshell.open("bay-checked/bay.ifc")
    assert get_pset(written.by_id(column.id()), "Qto_ColumnBaseQuantities", "NetVolume") == pytest.approx(volume)


def test_in_place_keeps_the_compression(run, model):
    packed = Path("bay.ifc.gz")
    packed.write_bytes(gzip.compress(model.read_bytes()))
    assert run("check", packed, "--in-place").code == 0
    assert files() == ["bay-checked/results.json", "bay.ifc", "bay.ifc.gz"]
    assert beam_statuses(ifcopenshell.file.from_string(gzip.decompress(packed.read_bytes()).decode())) == ["PASS"] * 4


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["check", "absent.ifc"], "absent.ifc"),
        (["check", "notes.txt"], "not an IFC file"),
        (["check", "bay.ifc", "-o", "."], "--in-place"),
        (["check", "bay.ifc", "-o", "notes.txt/out"], "not a folder"),
        (["check", "bay.ifc", "--formats", "ifc,html"], "cannot write html"),
        (["check", "bay.ifc", "--formats", "doc"], "no format 'doc'"),
        (["check", "bay.ifc", "--formats", ","], "No format"),
        (["check", "bay.ifc", "--formats", "json", "--in-place"], "Add ifc"),
        (["check", "bay.ifc", "--lang", "fr"], "no language 'fr'"),
        (["check", "bay.ifc", "--geometry", "cgal"], "no geometry 'cgal'"),
        (["check", "bay.ifc", "--project", "absent.toml"], "absent.toml"),
        (["check", "bay.ifc", "--rules", "absent"], "absent"),
        (["inspect", "notes.txt"], "not an IFC file"),
    ],
)
def test_unusable_input_is_exit_2_with_one_message_and_nothing_written(run, model, arguments, cause):
    Path("notes.txt").write_text("Not a model")
    before = model.read_bytes()
    refused = run(*arguments)
    (message,) = (line for line in refused.err.splitlines() if not line.endswith("..."))
    assert (refused.code, refused.out) == (2, "")
    assert cause in message
    assert (sorted(map(str, Path().iterdir())), model.read_bytes()) == (["bay.ifc", "notes.txt"], before)


def test_a_full_disk_leaves_the_input_and_nothing_else(run, model, monkeypatch):
    def full(descriptor):
        raise OSError(errno.ENOSPC, "No space left on device")

    before = model.read_bytes()
    monkeypatch.setattr(os, "fsync", full)
    refused = run("check", model, "--in-place")
    assert (refused.code, list(Path().iterdir()), model.read_bytes()) == (2, [model], before)
    assert "No space left" in refused.err


def test_inspect_draws_each_floor_and_says_what_it_left_out(run):
    inspected = run("inspect", bay(floating=True).write("bay.ifc"))
    assert (inspected.code, next_command(inspected)) == (0, ["check", "bay.ifc"])
    assert "Recognised: 1 slab, 4 beams, 4 columns." in inspected.out
    assert "Loose" in inspected.out
    assert files() == ["bay-inspected/plan-01-1o-terreo-a.svg", "bay-inspected/structure.json", "bay.ifc"]
    labels = set(ElementTree.parse(files()[0]).getroot().itertext())
    assert labels >= {"L1", "h=14", "3.80 × 3.80", "V1 20×50", "P1", "30×30"}
    assert len(json.loads(Path(files()[1]).read_bytes())["elements"]) == 10


def test_inspect_writes_png_on_request(run, model):
    pytest.importorskip("matplotlib")
    assert run("inspect", model, "--png", "-o", "plans").code == 0
    assert [path.read_bytes()[:4] for path in Path("plans").glob("*.png")] == [b"\x89PNG"]


def test_png_without_matplotlib_names_the_extra(run, model, monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    refused = run("inspect", model, "--png")
    assert (refused.code, files()) == (2, ["bay.ifc"])
    assert "ifcslab[png]" in refused.err
