import gzip
import io
import zipfile

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ifcslab.errors import InputError
from ifcslab.ifc.opening import model_stem, open_model, pack, serialise
from tests.ifc.tiny import SCHEMAS, Tiny

NAME = "Laje térreo – seção"


def step_text(name="L1", schema="IFC4"):
    """With the name unescaped, as a text editor would leave it."""
    tiny = Tiny(schema)
    tiny.element(name="@")
    return tiny.file.to_string().replace("'@'", f"'{name}'")


def zipped(members):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def saved(folder, data, name="model.ifc"):
    (folder / name).write_bytes(data)
    return folder / name


def slab_name(path):
    return open_model(path).file.by_type("IfcSlab")[0].Name


WHOLE = step_text().encode()


@pytest.mark.parametrize("schema", SCHEMAS)
def test_each_schema_opens(tmp_path, schema):
    opened = open_model(str(saved(tmp_path, step_text(schema=schema).encode())))
    assert (opened.file.schema, opened.notices) == (schema, ())


@pytest.mark.parametrize(
    ("name", "data"),
    [
        ("Prédio.IFC", WHOLE),
        ("Prédio.ifc", WHOLE.replace(b"\n", b"\r\n")),
        ("Prédio.IFC.GZ", gzip.compress(WHOLE)),
        ("Prédio.ifcZIP", zipped({"a/M.IFC": WHOLE, "__MACOSX/a/._M.IFC": b"x", "notes.txt": b"x"})),
    ],
    ids=["plain", "crlf", "gzip", "zip"],
)
def test_each_container_opens_in_any_letter_case(tmp_path, name, data):
    assert slab_name(saved(tmp_path, data, name)) == "L1"
    assert model_stem(tmp_path / name) == "Prédio"


def test_the_stem_keeps_the_dots_of_the_name():
    assert model_stem("tower.rev.2.ifc.gz") == "tower.rev.2"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
def test_raw_accents_survive_opening_and_saving(tmp_path, encoding):
    output = serialise(open_model(saved(tmp_path, step_text(NAME).encode(encoding))).file)
    assert output.isascii()
    assert slab_name(saved(tmp_path, output)) == NAME


@settings(derandomize=True, deadline=None, max_examples=30)
@given(st.text(st.characters(min_codepoint=0xA1, codec="utf-8"), min_size=1, max_size=8))
def test_any_raw_character_is_kept(tmp_path_factory, name):
    assert slab_name(saved(tmp_path_factory.mktemp("raw"), step_text(name).encode())) == name


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "is empty"),
        (b" \r\n", "is empty"),
        (b"%PDF-1.7\n\xe2\xe3", "not an IFC file"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1\0\0", "not an IFC file"),
        (WHOLE.replace(b"'IFC4'", b"'AUTOMOTIVE_DESIGN'"), "not an IFC file"),
        (WHOLE.replace(b"'IFC4'", b"'IFC2X_FINAL'"), "IFC2X_FINAL, which is obsolete"),
        (WHOLE[: WHOLE.rindex(b"#")], "cut off"),
        (gzip.compress(WHOLE)[:200], "cannot be unpacked"),
        (zipped({"m.ifc": WHOLE})[:200], "cannot be unpacked"),
        (zipped({"a.ifc": WHOLE, "b.ifc": WHOLE}), "holds 2 .ifc files"),
        (zipped({"plan.dwg": b"x"}), "holds 0 .ifc files"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_an_unusable_file_is_refused_with_its_cause(tmp_path, data, cause):
    with pytest.raises(InputError, match=cause):
        open_model(saved(tmp_path, data))


def test_a_missing_file_and_a_folder_are_refused(tmp_path):
    with pytest.raises(InputError, match="There is no file"):
        open_model(tmp_path / "absent.ifc")
    with pytest.raises(InputError, match="is a folder"):
        open_model(tmp_path)


@settings(derandomize=True, deadline=None, max_examples=40)
@given(st.integers(0, WHOLE.rindex(b"21;")))
def test_no_part_of_a_file_opens_as_a_whole(tmp_path_factory, length):
    with pytest.raises(InputError):
        open_model(saved(tmp_path_factory.mktemp("cut"), WHOLE[:length]))


def test_an_entity_that_the_schema_lacks_is_reported(tmp_path):
    data = WHOLE.replace(b"DATA;\n", b"DATA;\n#900=IFCNOSUCHTHING('x');\n")
    (notice,) = open_model(saved(tmp_path, data)).notices
    assert notice.code == "unread_entities"
    assert "#900" in notice.message


@pytest.mark.parametrize(("name", "start"), [("m.ifc", b"ISO"), ("m.ifc.GZ", b"\x1f\x8b"), ("m.IFCZIP", b"PK")])
def test_packed_bytes_open_again(tmp_path, name, start):
    data = pack(WHOLE, tmp_path / name)
    assert data.startswith(start)
    assert slab_name(saved(tmp_path, data, name)) == "L1"


def test_packing_keeps_the_other_members_of_an_archive(tmp_path):
    like = saved(tmp_path, zipped({"sub/Model.ifc": b"old", "notes.txt": b"keep"}), "m.ifczip")
    with zipfile.ZipFile(io.BytesIO(pack(b"new", like))) as archive:
        assert {name: archive.read(name) for name in archive.namelist()} == {
            "sub/Model.ifc": b"new",
            "notes.txt": b"keep",
        }
