"""Volumes and sections of sound, spoilt and compound meshes, against closed forms."""

import math

import numpy as np
import pytest
import shapely

from ifcslab.structure.overlaps import shared_volume
from ifcslab.structure.solids import cut, measure
from tests.structure.meshes import box, flipped, mesh, prism, turned, without

BOX = box(0, 0, 0, 4, 5, 0.2)
RING = prism(shapely.box(0, 0, 4, 5).difference(shapely.box(1, 1, 2, 2)), 0, 0.2)
CUBE, CAVITY = box(0, 0, 0, 2, 2, 2), box(0.5, 0.5, 0.5, 1.5, 1.5, 1.5)
CORNERS = [(0, 0), (4, 0), (4, 5), (0, 5)]
WEDGES = [face for i in range(4) for face in prism(shapely.Polygon([CORNERS[i - 1], CORNERS[i], (2, 2.5)]), 0, 0.2)]
RIBS = [face for x in (0.5, 1.5, 2.5) for face in box(x, 0, -0.3, x + 0.1, 5, 0.05)]
SPLIT_TOP = [*without(BOX, 1), box(0, 0, 0, 1, 5, 0.2)[1], box(1, 0, 0, 4, 5, 0.2)[1]]
PANE = box(0, 1, 0.3, 4, 1.1, 1.3)[3:4]

SOUND = {
    "a box": (BOX, 4.0),
    "a box inside out": (flipped(BOX), 4.0),
    "a slab with a hole": (RING, 3.8),
    "a void": (CUBE + flipped(CAVITY), 7.0),
    "a void, all inside out": (flipped(CUBE) + CAVITY, 7.0),
    "an island in a void": (CUBE + flipped(CAVITY) + box(0.8, 0.8, 0.8, 1.3, 1.3, 1.3), 7.125),
    "a buried solid": (CUBE + CAVITY, 8.0),
    "two apart": (BOX + box(5, 0, 0, 6, 5, 0.2), 5.0),
    "two with a face in common": (BOX + box(4, 0, 0, 6, 5, 0.2), 6.0),
    "two with an edge in common": (CUBE + box(2, 2, 0, 3, 3, 2), 10.0),
    "two that overlap": (BOX + box(3, 0, 0, 6, 5, 0.2), 6.0),
    "an L of two that share a corner": (box(0, 0, 0, 3, 1, 1) + box(0, 0, 0, 1, 3, 1), 5.0),
    "four wedges": (WEDGES, 4.0),
    "ribs let into a topping": (BOX + RIBS, 4.0 + 3 * 0.1 * 0.3 * 5),
    "T-junctions": (SPLIT_TOP, 4.0),
    "a face of no area": ([*BOX, np.array([[(0, 0, 0), (0, 0, 0), (4, 0, 0)]])], 4.0),
    "a sheet of 0.5 mm": (box(0, 0, 0, 1, 2, 0.0005), 0.001),
    "a washer": (box(0, 0, 0, 0.02, 0.0008, 0.02), 3.2e-7),
}
SPOILT = {
    "a face flipped": (flipped(BOX, [1]), 4.0),
    "a face missing": (without(BOX, 3), 4.0),
    "top and bottom missing": (without(BOX, 0, 1), 4.0),
    "two opposite sides missing": (without(BOX, 2, 4), 4.0),
    "top and bottom missing round a hole": (without(RING, 0, 1), 3.8),
    "the lining of a hole flipped": (flipped(RING, [6, 7, 8, 9]), 3.8),
    "a face doubled": ([*BOX, BOX[1]], 4.0),
    "a face doubled in other triangles": (SPLIT_TOP + BOX[1:2], 4.0),
    "two apart, one inside out": (BOX + flipped(box(5, 0, 0, 6, 5, 0.2)), 5.0),
    "two alike, one inside out": (BOX + flipped(box(5, 0, 0, 9, 5, 0.2)), 8.0),
    "two that overlap, one inside out": (BOX + flipped(box(3, 1, 0, 6, 4, 0.2)), 5.2),
    "both sides of every face": (BOX + flipped(BOX), 4.0),
    "one wall between two": (BOX + without(box(4, 0, 0, 6, 5, 0.2), 4), 6.0),
    "a void with a face flipped": (CUBE + flipped(CAVITY, [0, 1, 2, 3, 4]), 7.0),
    "a void with a face missing": (CUBE + without(flipped(CAVITY), 2), 7.0),
    "a pane on it": (BOX + PANE, 4.0),
}
HOPELESS = {
    "two adjoining faces missing": (without(BOX, 1, 2), 4.0),
    "only top and bottom": (BOX[:2], 4.0),
    "the lining of a hole missing": (RING[:6], 3.8),
    "half of a second solid": (BOX + without(box(5, 0, 0, 6, 5, 0.2), 1, 2), 5.0),
    "top and bottom of a second solid": (BOX + box(5, 0, 0, 6, 5, 0.2)[:2], 5.0),
    "a void or a buried solid": (CUBE + flipped(CAVITY, [0, 1]), 8.0),
}
WRITINGS = {"welded": {}, "loose": {"weld": False}, "shuffled": {"shuffle": 1}}


@pytest.mark.parametrize("writing", ["welded", "shuffled", pytest.param("loose", marks=pytest.mark.slow)])
@pytest.mark.parametrize("case", SOUND)
def test_a_sound_mesh_has_its_volume_and_needs_no_warning(case, writing):
    faces, volume = SOUND[case]
    solid = measure(mesh(faces, **WRITINGS[writing]))
    assert (solid.volume, solid.mending) == (pytest.approx(volume, rel=1e-6), "none")
    assert sum(layer.plan.area * layer.height for layer in solid.layers) == pytest.approx(volume, rel=1e-6)


@pytest.mark.parametrize("writing", ["welded", "shuffled", pytest.param("loose", marks=pytest.mark.slow)])
@pytest.mark.parametrize("case", SPOILT)
def test_a_spoilt_mesh_is_repaired(case, writing):
    faces, volume = SPOILT[case]
    solid = measure(mesh(faces, **WRITINGS[writing]))
    assert (solid.volume, solid.mending) == (pytest.approx(volume, rel=1e-6), "repaired")
    again = measure(solid.mesh)
    assert (again.volume, again.mending) == (pytest.approx(volume, rel=1e-6), "none")


@pytest.mark.parametrize("case", HOPELESS)
def test_a_mesh_with_no_one_reading_is_flagged_and_not_made_lighter(case):
    faces, volume = HOPELESS[case]
    solid = measure(mesh(faces))
    assert solid.mending == "hopeless"
    assert solid.volume >= volume - 1e-9


def test_a_flat_mesh_has_no_solid():
    assert measure(mesh(BOX[:1])) is None
    assert measure(mesh(turned(BOX[:1] + flipped(BOX[:1]), 20, 30, 0))) is None


def test_a_shell_that_passes_through_itself_is_flagged():
    twisted = [np.where(face[..., 2:] > 1, face * (-0.5, 1, 1) + (2, 0, 0), face) for face in CUBE]
    assert measure(mesh(twisted)).mending == "hopeless"


def test_cracks_of_a_millimetre_are_closed():
    shifts = np.random.default_rng(0).uniform(-4e-4, 4e-4, (6, 3))
    solid = measure(mesh([face + shift for face, shift in zip(CUBE, shifts, strict=True)]))
    assert solid.mending != "hopeless"
    assert solid.volume == pytest.approx(8.0, abs=24 * 4e-4)


@pytest.mark.parametrize("case", ["a void", "two that overlap", "four wedges", "ribs let into a topping"])
def test_the_volume_is_exact_at_any_slope(case):
    faces, volume = SOUND[case]
    assert measure(mesh(turned(faces, 17, 31, 50))).volume == pytest.approx(volume, rel=1e-4)


def test_two_round_bars_that_cross_share_a_steinmetz_solid():
    bar = prism(shapely.Point(0, 0).buffer(0.1, quad_segs=16), -1, 1)
    first, second, common = turned(bar, 90, 0, 0), turned(bar, 0, 90, 0), 16 / 3 * 0.1**3
    # The 64-sided bars have 0.16% less section than round ones.
    assert shared_volume(mesh(first), [mesh(second)]) == pytest.approx(common, rel=4e-3)
    assert measure(mesh(first + second)).volume == pytest.approx(4 * math.pi * 0.01 - common, rel=2e-3)


def test_sections_and_footprint_are_those_of_the_union():
    solid = measure(mesh(BOX + RIBS))
    vertices, faces = solid.mesh.vertices, solid.mesh.faces
    assert cut(vertices, faces, 0.02).normalize().equals_exact(shapely.box(0, 0, 4, 5).normalize(), 1e-6)
    across = cut(vertices[:, [0, 2, 1]], faces, 2.0)
    assert (across.geom_type, across.area) == ("Polygon", pytest.approx(4 * 0.2 + 3 * 0.1 * 0.3))
    assert solid.footprint.equals(shapely.box(0, 0, 4, 5))


def random_prism(random):
    """On a star-shaped plan, at times with a hole, at any attitude."""
    count = random.integers(4, 9)
    angles = (np.arange(count) + random.uniform(-0.2, 0.2, count)) * 2 * np.pi / count
    plan = shapely.Polygon(random.uniform(1, 3, (count, 1)) * np.column_stack([np.cos(angles), np.sin(angles)]))
    if random.random() < 0.3:
        plan = shapely.box(-1, -2, random.uniform(1, 3), 2)
    if random.random() < 0.4:
        plan = plan.difference(shapely.box(-0.2, -0.3, 0.3, 0.2))
    height = random.uniform(0.05, 3)
    return turned(prism(plan, 0, height), *random.uniform(0, 360, 3) * random.integers(0, 2)), plan.area * height


@pytest.mark.parametrize("seeds", [range(40), pytest.param(range(40, 400), marks=pytest.mark.slow)])
def test_flipped_faces_and_one_missing_never_hide_the_volume(seeds):
    for seed in seeds:
        random = np.random.default_rng(seed)
        faces, volume = random_prism(random)
        if seed % 2:
            faces = [triangle[None] for face in faces for triangle in face]
        faces = flipped(faces, np.flatnonzero(random.random(len(faces)) < random.random()))
        faces = without(faces, random.integers(0, 2 * len(faces)))
        solid = measure(mesh(faces, weld=seed % 3 > 0, shuffle=seed))
        assert (seed, solid.volume) == (seed, pytest.approx(volume, rel=1e-6))
        assert solid.mending != "hopeless"


@pytest.mark.parametrize("seeds", [range(20), pytest.param(range(20, 200), marks=pytest.mark.slow)])
def test_boxes_on_a_grid_with_faces_spoilt_give_their_union_or_a_flag(seeds):
    for seed in seeds:
        random, cells, faces = np.random.default_rng(seed), np.zeros((5, 5, 5), dtype=bool), []
        for _box in range(random.integers(2, 4)):
            low = random.integers(0, 3, 3)
            high = low + random.integers(1, 4, 3)
            cells[tuple(map(slice, low, high))] = True
            faces += box(*low, *high)
        if seed % 2:
            faces = without(flipped(faces, random.integers(0, len(faces), 2)), random.integers(0, len(faces)))
        solid = measure(mesh(turned(faces, 0, 0, seed), shuffle=seed if seed % 4 > 1 else None))
        if not (seed % 2 and solid.mending == "hopeless"):
            assert (seed, solid.volume) == (seed, pytest.approx(cells.sum(), rel=1e-4))


def test_sides_that_all_but_coincide_lose_no_part_of_the_footprint():
    # A beam whose upper part stops 20 cm short, askew, with the noise of single precision in its corners.
    lower = [(3.0508140851, -6.3053454263), (3.1506328264, -6.4786548102)]
    far = [(6.1402255638, -4.7567854775), (6.0404064111, -4.5834752303)]
    near = [(5.9669149278, -4.8566034781), (5.8670971402, -4.6832946455)]
    faces = prism(shapely.Polygon(lower + far), 0, 0.2) + prism(shapely.Polygon(lower + near), 0.2, 0.5)
    assert measure(mesh(faces)).footprint.area == pytest.approx(3.45 * 0.2, rel=1e-4)
