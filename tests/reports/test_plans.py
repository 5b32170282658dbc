import io
from itertools import combinations
from math import dist
from xml.etree import ElementTree

import pytest
from shapely import affinity, box

from ifcslab.reports.plans.floor import draw_floors
from ifcslab.reports.plans.lettering import Block
from ifcslab.reports.plans.svg import to_svg
from ifcslab.reports.plans.symbols import LINES, SHAPES
from ifcslab.results import FloorPlan
from tests.reports.made_up import HOSTILE, element

PANEL = {"clear_m": (3.8, 4.8), "effective_m": (3.9, 4.9), "area_m2": 18.24}
ELEMENTS = [
    element(1, geometry={"thickness_m": 0.12, "panels": [PANEL | {"cantilever": False, "holes": 0, "free_edge_m": 0}]}),
    element(2, geometry={"section_m": (0.2, 0.5)}),
    element(3, geometry={"diameter_m": 0.3}),
]


def bays(count=1, angle=0, name="L1"):
    """A row of 5 x 4 m bays, each with a panel, a beam with its span, and a column."""

    def turned(shape):
        return list(affinity.rotate(shape, angle, (0, 0)).exterior.coords)[:-1]

    def shape(role, step_id, name, *bounds):
        ring = turned(box(*bounds))
        centre = [sum(axis) / 4 for axis in zip(*ring, strict=True)]
        return {"role": role, "panel": 0, "step_id": step_id, "name": name, "outline": [ring], "label_at": centre}

    shapes, lines = [], []
    for x in range(0, 5 * count, 5):
        shapes.append(shape("panel", 1, name, x + 0.1, 0.1, x + 4.9, 3.9))
        shapes.append(shape("beam", 2, "V1", x + 0.1, -0.1, x + 4.9, 0.1))
        shapes.append(shape("column", 3, "P1", x - 0.15, -0.15, x + 0.15, 0.15))
        corners = turned(box(x, 0, x + 5, 1))
        lines.append({"role": "span", "points": [corners[3], corners[0]], "length_m": 5})
    floor = FloorPlan(name="First", level_m=3, angle_deg=angle, shapes=shapes, lines=lines)
    return next(draw_floors([floor], ELEMENTS))


def spans(drawing):
    return [figure.paths[0] for figure in drawing.figures if figure.style == LINES["span"].style]


def test_parts_are_labelled_with_their_sizes_and_the_legend_has_what_is_drawn():
    texts = {label.text for label in bays().labels}
    assert texts >= {"L1", "h=12", "3.80 × 4.80", "V1 20×50", "5.00", "P1", "Ø30", "First, level 3.00 m"}
    assert texts & {symbol.legend for symbol in (SHAPES | LINES).values()} == {"Slab panel", "Beam", "Column", "Span"}


@pytest.mark.parametrize("angle", [0, 35, -20])
def test_beams_run_level_and_the_plan_is_not_mirrored(angle):
    drawing = bays(angle=angle)
    (x0, y0), (x1, y1) = spans(drawing)[0]
    panel_label = next(label for label in drawing.labels if label.text == "L1")
    assert y1 == pytest.approx(y0, abs=0.05)
    assert x0 < x1
    assert panel_label.at[1] < y0


@pytest.mark.parametrize("count", [1, 14])
def test_the_scale_bar_is_true_and_everything_is_on_the_sheet(count):
    drawing = bays(count)
    px_per_m = dist(*spans(drawing)[0]) / 5
    caption = next(label for label in drawing.labels if label.text.removesuffix(" m").isdigit())
    bar = [x for figure in drawing.figures for x, y in figure.paths[0] if y < caption.at[1] and x < caption.at[0]]
    assert max(bar) - min(bar) == pytest.approx(px_per_m * int(caption.text.split()[0]))
    points = [point for figure in drawing.figures for path in figure.paths for point in path]
    assert all(0 < x < drawing.width and 0 < y < drawing.height for x, y in points)


def test_a_70_m_floor_keeps_every_label_and_none_covers_another():
    labels = [label for label in bays(14).labels if label.text in ("V1 20×50", "5.00", "P1", "3.80 × 4.80")]
    assert len(labels) == 4 * 14
    boxes = [Block([label.text], label.at, label.angle_deg).box() for label in labels]
    assert not any(first.intersects(second) for first, second in combinations(boxes, 2))


def test_names_stay_text_in_svg():
    root = ElementTree.fromstring(to_svg(bays(name=HOSTILE)))
    assert {node.tag.partition("}")[2] for node in root.iter()} == {"svg", "title", "rect", "path", "text"}
    assert r"[red]<script>\x1b[2J\x00$x^$&" in "".join(root.itertext())


def test_an_empty_floor_is_still_a_picture():
    (drawing,) = draw_floors([FloorPlan(name="Void", level_m=0, angle_deg=0, shapes=[], lines=[])], [])
    assert ElementTree.fromstring(to_svg(drawing))[0].text == "Void"


def test_png_shows_the_same_drawing():
    image = pytest.importorskip("matplotlib.image")
    from ifcslab.reports.plans.png import to_png

    drawing = bays(name=r"$\bad$ 梁")
    pixels = image.imread(io.BytesIO(to_png(drawing)))
    zoom = pixels.shape[1] / drawing.width
    x, y = spans(drawing)[0][0]  # The centre of the column, which is black.
    assert pixels[round(y * zoom), round((x - 8) * zoom), :3].max() < 0.2
    assert pixels[-1, -1, :3].min() == 1
