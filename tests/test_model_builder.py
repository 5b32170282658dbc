"""The builder's files, measured by IfcOpenShell's own kernel against volumes worked out by hand."""

import math
from collections import Counter
from itertools import pairwise

import ifcopenshell
import ifcopenshell.geom
import ifcopenshell.validate
import numpy as np
import pytest
import shapely
from ifcopenshell.util.element import get_container, get_material, get_psets
from make_samples import FOLDER, SAMPLES
from model_builder import Building, rectangle
from model_builder.bodies import REPRESENTATIONS

THREE_WAYS = ["faces", "centre_lines", "soffit"]


def two_bays(**options):
    """8 x 5 m, two storeys of 3 m, six 20 x 20 columns, 20 x 50 beams, and a 20 x 40 secondary beam at x = 2."""
    building = Building(**options)
    for top in (3, 6):
        for x in (0, 4, 8):
            building.column(f"P{x}a", (x, 0), top - 3, top)
            building.column(f"P{x}b", (x, 5), top - 3, top)
        for y in (0, 5):
            building.beam(f"VX{y}", (0, y), (8, y), top, (0.2, 0.5))
        for x in (0, 4, 8):
            building.beam(f"VY{x}", (x, 0), (x, 5), top, (0.2, 0.5))
        building.beam("VS", (2, 0), (2, 5), top, (0.2, 0.4))
        building.slab("L", rectangle(0, 0, 8, 5), top, 0.1)
    return building


TWO_BAYS_M3 = 2 * (6 * 0.04 * 3 + (4 * 3.8 + 3 * 4.8) * 0.1 + 4.8 * 0.08 + (1.8 + 1.8 + 3.8) * 4.8 * 0.1)


def awkward(**options):
    """Wide, round and turned columns, skew and crossing beams, an upstand, a beam corner, a hole and a step."""
    building = Building(**options)
    building.column("P1", (0, 0), 0, 3, (0.3, 0.5))
    building.column("P2", (5, 0), 0, 3, diameter=0.4)
    building.column("P3", (6, 4), 0, 3, (0.4, 0.4), angle_deg=30)
    building.column("P4", (0, 4), 0, 3, (0.3, 0.3))
    building.beam("V1", (0, 0), (5, 0), 3, (0.2, 0.5))
    building.beam("V2", (5, 0), (6, 4), 3, (0.15, 0.6))
    building.beam("V3", (0, 4), (6, 4), 3.3, (0.2, 0.6))
    building.beam("V4", (0, -1.5), (0, 4), 3, (0.2, 0.4))
    building.beam("V5", (3, -1.5), (3, 4), 3, (0.12, 0.55))
    building.beam("V6", (0, -1.5), (3, -1.5), 3, (0.12, 0.3))
    building.slab("L1", [(0, 0), (5, 0), (6, 4), (0, 4)], 3, 0.12, holes=[rectangle(1, 1, 2, 2)])
    building.slab("L2", rectangle(0, -1.5, 3, 0), 2.95, 0.1)
    return building


def triangles(element):
    settings = ifcopenshell.geom.settings()
    settings.set("use-world-coords", True)
    shape = ifcopenshell.geom.create_shape(settings, element)
    return np.reshape(shape.geometry.verts, (-1, 3))[np.reshape(shape.geometry.faces, (-1, 3))]


def volume(element):
    corners = triangles(element)
    return np.linalg.det(corners - corners.mean(axis=(0, 1))).sum() / 6


def extent(element):
    corners = triangles(element).reshape(-1, 3)
    return [*corners.min(axis=0), *corners.max(axis=0)]


def named(file, name):
    return [element for element in file.by_type("IfcElement") if element.Name == name]


def union_volume(file):
    """Overlaps count once. Reads the extrusions of a file in metres that has one storey, at zero."""
    prisms = []
    for element in file.by_type("IfcElement"):
        x, y, z = element.ObjectPlacement.RelativePlacement.Location.Coordinates
        for item in element.Representation.Representations[0].Items:
            bottom = round(z + item.Position.Location.Coordinates[2], 6)
            prisms.append((shapely.affinity.translate(profile(item.SweptArea), x, y), bottom, bottom + item.Depth))
    levels = sorted({round(z, 6) for _, bottom, top in prisms for z in (bottom, top)})
    return sum(
        (z1 - z0) * shapely.union_all([plan for plan, bottom, top in prisms if bottom < (z0 + z1) / 2 < top]).area
        for z0, z1 in pairwise(levels)
    )


def profile(area):
    if area.is_a("IfcCircleProfileDef"):
        return shapely.Point(area.Position.Location.Coordinates).buffer(area.Radius)
    curves = [area.OuterCurve, *getattr(area, "InnerCurves", ())]
    outer, *holes = ([point.Coordinates for point in curve.Points] for curve in curves)
    return shapely.Polygon(outer, holes)


@pytest.mark.parametrize("meeting", THREE_WAYS)
def test_the_concrete_is_the_same_however_members_meet(meeting):
    assert union_volume(two_bays(meeting=meeting).build()) == pytest.approx(TWO_BAYS_M3, abs=1e-6)


def test_the_concrete_is_the_same_at_awkward_joints():
    volumes = [union_volume(awkward(meeting=meeting).build()) for meeting in THREE_WAYS]
    assert max(volumes) - min(volumes) < 1e-4


@pytest.mark.parametrize("meeting", ["faces", "soffit"])
def test_cut_solids_do_not_overlap(meeting):
    assert sum(map(volume, two_bays(meeting=meeting).build().by_type("IfcElement"))) == pytest.approx(TWO_BAYS_M3)


@pytest.mark.parametrize(
    ("meeting", "columns", "beams", "slabs"),
    [("faces", 12, 16, 6), ("centre_lines", 6, 16, 2), ("soffit", 12, 12, 2), ("as_given", 12, 12, 2)],
)
def test_each_way_has_its_own_elements(meeting, columns, beams, slabs):
    counts = Counter(element.is_a() for element in two_bays(meeting=meeting).build().by_type("IfcElement"))
    assert counts == {"IfcColumn": columns, "IfcBeam": beams, "IfcSlab": slabs}


@pytest.mark.parametrize(
    ("meeting", "name", "expected"),
    [
        ("faces", "P4a", [3.9, -0.1, 0, 4.1, 0.1, 3]),
        ("faces", "VX0", [0.1, -0.1, 2.5, 3.9, 0.1, 3]),
        ("faces", "VS", [1.9, 0.1, 2.6, 2.1, 4.9, 3]),
        ("faces", "L", [0.1, 0.1, 2.9, 1.9, 4.9, 3]),
        ("centre_lines", "P4a", [3.9, -0.1, 0, 4.1, 0.1, 6]),
        ("centre_lines", "VX0", [0.1, -0.1, 2.5, 3.9, 0.1, 3]),
        ("centre_lines", "L", [0, 0, 2.9, 8, 5, 3]),
        ("soffit", "P4a", [3.9, -0.1, 0, 4.1, 0.1, 2.5]),
        ("soffit", "VX0", [-0.1, -0.1, 2.5, 8.1, 0.1, 2.9]),
        ("soffit", "VY4", [3.9, 0.1, 2.5, 4.1, 4.9, 2.9]),
        ("soffit", "L", [-0.1, -0.1, 2.9, 8.1, 5.1, 3]),
        ("as_given", "VX0", [0, -0.1, 2.5, 8, 0.1, 3]),
    ],
)
def test_where_members_stop(meeting, name, expected):
    file = two_bays(meeting=meeting).build()
    assert extent(named(file, name)[0]) == pytest.approx(expected, abs=1e-6)


def test_an_earlier_beam_cuts_one_that_crosses_it_into_two_solids():
    building = Building(meeting="soffit")
    building.beam("girder", (0, 0), (4, 0), 3, (0.2, 0.5))
    building.beam("crossing", (2, -2), (2, 2), 3, (0.2, 0.4))
    file = building.build()
    (crossing,) = named(file, "crossing")
    assert len(crossing.Representation.Representations[0].Items) == 2
    assert volume(crossing) == pytest.approx(3.8 * 0.2 * 0.4)


def test_a_beam_wider_than_its_columns_stops_square_at_their_faces():
    building = Building()
    building.column("P1", (0, 0), 0, 3)
    building.column("P2", (4, 0), 0, 3)
    building.beam("V", (0, 0), (4, 0), 3, (0.3, 0.6))
    file = building.build()
    assert [extent(beam) for beam in named(file, "V")] == [pytest.approx([0.1, -0.15, 2.4, 3.9, 0.15, 3])]


def test_a_tall_column_is_divided_at_the_floors_and_a_planted_one_leaves_its_beam_whole():
    building = Building()
    building.column("tall", (0, 0), 0, 6)
    building.column("planted", (2, 0), 3, 6)
    building.beam("V", (0, 0), (4, 0), 3, (0.2, 0.6))
    file = building.build()
    assert [extent(column)[2::3] for column in named(file, "tall")] == [pytest.approx([0, 3]), pytest.approx([3, 6])]
    assert len(named(file, "V")) == 1


def one_of_each(**options):
    building = Building(**options)
    building.storey("Térreo", 0)
    building.storey("Upper", 3)
    building.footing("S", (0, 0), 0, (1, 1.2, 0.4))
    building.column("P", (0, 0), 0, 3, diameter=0.3, inputs={"fck_mpa": 30, "on_grade": False, "use": "office"})
    building.beam("V", (1, 0), (5, 0), 3, (0.2, 0.5), material="Aço", psets={"Own": {"a": ("IfcAreaMeasure", 2.5)}})
    building.slab("L", rectangle(1, 1, 5, 6), 3, 0.1, holes=[rectangle(2, 2, 3, 3)], predefined_type="ROOF")
    building.wall("W", (1, 6), (5, 6), 0, 2.9, 0.15, load_bearing=True, material=None)
    return building


@pytest.mark.parametrize("tessellated", [False, True])
@pytest.mark.parametrize(("schema", "unit"), [("IFC2X3", "cm"), ("IFC4", "ft"), ("IFC4X3", "mm")])
def test_files_are_valid_and_true_to_size(schema, unit, tessellated, tmp_path):
    path = one_of_each(schema=schema, unit=unit, tessellated=tessellated).write(tmp_path / "model.ifc")
    file, log = ifcopenshell.open(path), ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(file, log)
    assert (file.schema, log.statements) == (schema, [])
    volumes = {element.Name: volume(element) for element in file.by_type("IfcElement")}
    assert volumes.pop("P") == pytest.approx(math.pi * 0.15**2 * 3, rel=0.02)
    assert volumes == pytest.approx({"S": 0.48, "V": 0.4, "L": 1.9, "W": 4 * 2.9 * 0.15}, rel=1e-5)


@pytest.mark.parametrize("representation", REPRESENTATIONS)
@pytest.mark.parametrize(("schema", "openings"), [("IFC2X3", False), ("IFC4", False), ("IFC4X3", True)])
def test_every_representation_is_valid_and_true_to_size(schema, openings, representation):
    building = Building(schema=schema, unit="mm", representation=representation, openings=openings)
    building.slab("L", rectangle(1, 1, 5, 6), 3, 0.1, holes=[rectangle(2, 2, 3, 3)])
    file, log = building.build(), ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(file, log)
    (slab,) = file.by_type("IfcSlab")
    assert (log.statements, len(slab.HasOpenings)) == ([], openings)
    assert extent(slab) == pytest.approx([1, 1, 2.9, 5, 6, 3])
    if not (openings and "surface" in representation):  # The kernel does not line a hole that it cuts in a surface.
        assert volume(slab) == pytest.approx(1.9)


def test_like_members_share_one_map():
    file = two_bays(representation="mapped").build()
    columns = [column.Representation.Representations[0].Items[0] for column in file.by_type("IfcColumn")]
    assert (len(columns), len({item.MappingSource for item in columns})) == (12, 1)
    assert sum(map(volume, file.by_type("IfcElement"))) == pytest.approx(TWO_BAYS_M3)


def test_shuffling_changes_only_the_order():
    files = [two_bays(shuffle=seed).build() for seed in (None, 1)]
    plain, shuffled = ({beam.GlobalId: extent(beam) for beam in file.by_type("IfcBeam")} for file in files)
    assert plain == shuffled
    assert list(plain) != list(shuffled)


def test_a_turned_storey_leaves_its_members_in_place():
    building = Building()
    building.storey("Turned", 2, at=(7, -3), angle_deg=30)
    building.beam("V", (1, 0), (5, 0), 3)
    file = building.build()
    (storey,) = file.by_type("IfcBuildingStorey")
    assert storey.ObjectPlacement.RelativePlacement.RefDirection.DirectionRatios[1] == pytest.approx(0.5)
    assert extent(named(file, "V")[0]) == pytest.approx([1, -0.1, 2.5, 5, 0.1, 3], abs=1e-6)


def test_members_carry_their_data():
    file = one_of_each().build()
    column, beam, slab, wall = (named(file, name)[0] for name in "PVLW")
    assert get_psets(column)["NBR_Input"].items() >= {"fck_mpa": 30, "on_grade": False, "use": "office"}.items()
    assert get_psets(beam)["Own"]["a"] == 2.5
    assert get_psets(wall)["Pset_WallCommon"]["LoadBearing"] is True
    assert (get_material(column).Name, get_material(beam).Name, get_material(wall)) == ("Concreto C25", "Aço", None)
    assert (get_container(column).Name, get_container(slab).Name, slab.PredefinedType) == ("Térreo", "Upper", "ROOF")


def test_the_building_turns_about_its_origin():
    file = one_of_each(rotation_deg=90, origin=(1000, 2000, 50), unit="mm").build()
    assert extent(named(file, "V")[0]) == pytest.approx([999.9, 2001, 52.5, 1000.1, 2005, 53], abs=1e-6)


def test_bytes_repeat_and_global_ids_do_not():
    first, second = two_bays().build(), two_bays().build()
    assert first.to_string() == second.to_string()
    assert Counter(entity.GlobalId for entity in first.by_type("IfcRoot")).most_common(1)[0][1] == 1


def test_a_slip_in_the_arguments_is_refused():
    with pytest.raises(ValueError, match="centre_lines"):
        Building(meeting="centres")
    with pytest.raises(TypeError, match="input"):
        Building().column("P", (0, 0), 0, 3, input={"fck_mpa": 30})
    with pytest.raises(ValueError, match="no solid"):
        Building().column("P", (0, 0), 3, 0)


@pytest.mark.parametrize("name", SAMPLES)
def test_the_committed_samples_are_what_the_script_writes(name):
    # Both go through the installed IfcOpenShell, whose versions spell numbers differently.
    committed, made = (
        ifcopenshell.open(FOLDER / name),
        ifcopenshell.file.from_string(SAMPLES[name]().build().to_string()),
    )
    assert sorted(map(str, committed)) == sorted(map(str, made)), "run scripts/make_samples.py"
