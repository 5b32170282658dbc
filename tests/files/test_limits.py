"""Past each limit a file is refused, without the memory that reading it would take."""

import gzip
import json
import os
import struct
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest
from model_builder import rectangle

from ifcslab import limits, pipeline
from ifcslab.errors import InputError
from ifcslab.ifc.meshes import tessellate
from ifcslab.ifc.opening import open_model, pack, serialise
from ifcslab.validation import read_toml
from tests.files.mutants import model
from tests.ifc.test_opening import saved, slab_name, zipped
from tests.ifc.tiny import Tiny
from tests.structure.frames import frame

ROOT = Path(__file__).parents[2]
WHOLE = model().encode()
SPARE_BYTES = 200 * limits.MEGABYTE  # Beyond what the imports take, and well below the limit on a model.


def mapped(tiny, shape, copies):
    source = tiny.new("IfcRepresentationMap", tiny.axes(), shape.Representations[0])
    moves = [tiny.new("IfcCartesianTransformationOperator3D", None, None, tiny.point(x, 0, 0)) for x in range(copies)]
    items = [tiny.new("IfcMappedItem", source, move) for move in moves]
    outer = tiny.shape(items[0], kind="MappedRepresentation")
    outer.Representations[0].Items = items
    return outer


def with_maps(levels, copies, elements=1):
    tiny = Tiny()
    shape = tiny.box()
    for _level in range(levels):
        shape = mapped(tiny, shape, copies)
    for _element in range(elements):
        tiny.element(shape=shape)
    return tiny


def with_placements(count):
    """Each moves the slab 1 m along x."""
    tiny = Tiny()
    slab = tiny.element()
    for _placement in range(count):
        slab.ObjectPlacement = tiny.new("IfcLocalPlacement", slab.ObjectPlacement, tiny.axes((1, 0, 0)))
    return tiny


def with_booleans(count):
    tiny = Tiny()
    body = tiny.element().Representation.Representations[0]
    above, solid = tiny.new("IfcHalfSpaceSolid", tiny.new("IfcPlane", tiny.axes((0, 0, 1))), False), body.Items[0]
    for _cut in range(count):
        solid = tiny.new("IfcBooleanClippingResult", "DIFFERENCE", solid, above)
    body.Items = [solid]
    return tiny


def brackets(depth):
    return WHOLE.replace(b"DATA;", b"DATA;#9000=IFCCARTESIANPOINT" + b"(" * depth + b"0." + b")" * depth + b";")


@pytest.mark.parametrize(
    ("build", "cause"),
    [
        (lambda: with_placements(limits.DEEPEST_PLACEMENT), "deeper than the limit of 100"),
        (lambda: with_booleans(limits.DEEPEST_SHAPE), "deeper than the limit of 500"),
        (lambda: with_maps(170, 1), "deeper than the limit of 500"),
        (lambda: with_maps(30, 2), r"IfcSlab #\d+ \(L1\) has more than the limit of 500000 triangles"),
        (lambda: with_maps(4, 12, elements=110), "The structure has more than the limit of 20000000 triangles"),
    ],
    ids=["placements", "booleans", "maps", "element", "model"],
)
def test_geometry_past_a_limit_is_refused(build, cause):
    with pytest.raises(InputError, match=cause):
        build().read()


def test_the_longest_chain_of_placements_is_followed_to_its_end():
    count = limits.DEEPEST_PLACEMENT - 4  # The slab's own, the site's, its axes and their point.
    assert with_placements(count).only().mesh.vertices[:, 0].min() == pytest.approx(count)


def test_the_triangles_of_a_curve_are_counted_once_they_are_made(monkeypatch):
    tiny = Tiny()
    column = tiny.element("IfcColumn", shape=tiny.cylinder(0.4, 3))
    monkeypatch.setattr(limits, "MOST_ELEMENT_TRIANGLES", 60)
    with pytest.raises(InputError, match="60 triangles"):
        tessellate(tiny.file, [column], "ifclite", 1.0)


def test_the_kernel_divides_a_huge_circle_no_finer_than_a_large_one():
    tiny = Tiny()
    column = tiny.element("IfcColumn", shape=tiny.cylinder(2e4, 3))
    # Four triangles to a chord, and π / acos(1 − 1e-5) = 703 chords, which the kernel may double.
    assert 4 * 700 <= len(tessellate(tiny.file, [column], "occt", 1.0)[column.id()].faces) <= 8 * 710


@pytest.mark.parametrize("packed", [bytes, gzip.compress, lambda data: zipped({"m.ifc": data})])
def test_a_model_may_be_as_large_as_the_limit_and_no_larger(tmp_path, monkeypatch, packed):
    monkeypatch.setattr(limits, "MOST_MODEL_BYTES", len(packed(WHOLE + b" ")) + len(WHOLE))
    spare = limits.MOST_MODEL_BYTES - len(WHOLE)
    assert slab_name(saved(tmp_path, packed(WHOLE))) == "L1"
    with pytest.raises(InputError, match="than the limit"):
        open_model(saved(tmp_path, packed(WHOLE + b" " * (spare + 1))))


def test_brackets_are_limited_outside_text(tmp_path):
    with pytest.raises(InputError, match="brackets deeper"):
        open_model(saved(tmp_path, brackets(limits.DEEPEST_BRACKETS + 1)))
    assert slab_name(saved(tmp_path, WHOLE.replace(b"'L1'", b"'" + b"(" * 99 + b"'"))) == "(" * 99
    text = f'a = \'{"[." * 99}\' # {"[." * 99}\nb = [{"1.5, " * 99}]\nc = """\n{"{" * 99}"""'
    assert read_toml(saved(tmp_path, text.encode())) == {"a": "[." * 99, "b": [1.5] * 99, "c": "{" * 99}


@pytest.mark.parametrize("method", [zipfile.ZIP_BZIP2, zipfile.ZIP_LZMA])
def test_a_zip_of_another_method_is_read_and_kept(tmp_path, method):
    with zipfile.ZipFile(tmp_path / "m.ifczip", "w", method) as archive:
        archive.writestr("m.ifc", WHOLE)
        archive.writestr("notes.txt", b"x" * 9999)
    assert slab_name(tmp_path / "m.ifczip") == "L1"
    (tmp_path / "m.ifczip").write_bytes(pack(WHOLE, tmp_path / "m.ifczip"))
    with zipfile.ZipFile(tmp_path / "m.ifczip") as archive:
        assert archive.read("notes.txt") == b"x" * 9999


def test_a_slab_too_large_to_mesh_is_refused_before_it_is_meshed():
    building = frame(slabs=False, meeting="as_given")
    building.slab("L", rectangle(0, 0, 300, 300), 3, 0.12)
    with pytest.raises(InputError, match="plate elements"):
        pipeline.check(building.build())


def test_centimetres_declared_as_metres_are_named_as_such():
    model = frame(unit="cm").build()
    next(unit for unit in model.by_type("IfcSIUnit") if unit.UnitType == "LENGTHUNIT").Prefix = None
    results = pipeline.check(model)
    assert [(e.status, "unit of length" in e.reason) for e in results.elements] == [("NOT_VERIFIED", True)] * 9


def test_running_out_of_memory_is_exit_2(run, tmp_path, monkeypatch):
    def exhausted(*arguments):
        raise MemoryError

    monkeypatch.setattr(pipeline, "recognise", exhausted)
    refused = run("check", saved(tmp_path, WHOLE))
    assert (refused.code, "not enough memory" in refused.err) == (2, True)


CAPPED = """
import contextlib, io, json, re, resource, sys
import ifcslab.pipeline
from ifcslab.cli import main
used = 1024 * int(re.search(r"VmSize:\\s*(\\d+)", open("/proc/self/status").read())[1])
resource.setrlimit(resource.RLIMIT_AS, (used + int(sys.argv[1]),) * 2)
for arguments in json.load(sys.stdin):
    with contextlib.redirect_stderr(io.StringIO()) as said:
        print(json.dumps([main(["check", *arguments, "--lang", "en"]), said.getvalue()]), flush=True)
"""


def swollen_zip(path):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive, archive.open("m.ifc", "w") as to:
        for _megabyte in range(SPARE_BYTES // limits.MEGABYTE + 1):
            to.write(b" " * limits.MEGABYTE)
    return path.read_bytes()


def declaring(archive, size):
    """With a false size in its directory."""
    at = archive.rindex(b"PK\x01\x02") + 24
    return archive[:at] + struct.pack("<I", size) + archive[at + 4 :]


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="needs RLIMIT_AS and /proc")
def test_each_limit_holds_under_a_memory_cap(tmp_path):
    bomb = swollen_zip(tmp_path / "bomb")
    megabyte = gzip.compress(b" " * limits.MEGABYTE)
    cases = {
        "huge.ifc": (b"", "larger than the limit of 1000 MB"),
        "bomb.ifc.gz": (megabyte * 5000, "100 times its size"),
        "bomb.ifczip": (bomb, "100 times its size"),
        "liar.ifczip": (declaring(bomb, 1000), "cannot be unpacked"),
        "huge.ifczip": (declaring(bomb, 4 * limits.MOST_MODEL_BYTES), "limit of 1000 MB"),
        "nested.ifczip": (zipped({"m.ifc": bomb}), "another archive"),
        "within.ifc": (WHOLE, "not enough memory"),
        "brackets.ifc": (brackets(2_000_000), "brackets deeper"),
        "placements.ifc": (serialise(with_placements(1000).file), "nest deeper"),
        "booleans.ifc": (serialise(with_booleans(3000).file), "nest deeper"),
        "maps.ifc": (serialise(with_maps(60, 3).file), "500000 triangles"),
        "copies.ifc": (serialise(with_maps(4, 12, elements=500).file), "20000000 triangles"),
        "huge.toml": (b"#" * (limits.MOST_SETTINGS_BYTES + 1), "larger than the limit of 10 MB"),
        "lists.toml": (b"a = " + b"[" * 500_000, "nests values deeper"),
        "keys.toml": (b"a." * 500_000 + b"a = 1", "nests values deeper"),
    }
    saved(tmp_path, WHOLE)
    for name, (data, _cause) in cases.items():
        saved(tmp_path, data, name)
    os.truncate(tmp_path / "huge.ifc", 5 * limits.MOST_MODEL_BYTES)
    os.truncate(tmp_path / "within.ifc", 2 * SPARE_BYTES)
    runs = [["model.ifc", "--project", name] if name.endswith(".toml") else [name] for name in cases]
    done = subprocess.run(
        [sys.executable, "-c", CAPPED, str(SPARE_BYTES)],
        input=json.dumps(runs),
        cwd=tmp_path,
        env=os.environ | {"PYTHONPATH": str(ROOT)},
        capture_output=True,
        text=True,
        check=True,
    )
    for (name, (_data, cause)), line in zip(cases.items(), done.stdout.splitlines(), strict=True):
        code, said = json.loads(line)
        assert (code, cause in said) == (2, True), f"{name}: {said}"
    assert not list(tmp_path.glob("*-checked"))
