"""A drawing as PNG. Needs matplotlib, which the `png` extra brings."""

import io
import warnings

from matplotlib import figure as mpl_figure
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.text import Text
from matplotlib.transforms import Affine2D

from ifcslab.reports.plans.drawing import Drawing, Figure, Label
from ifcslab.reports.wording import printable

POINTS_PER_INCH = 72  # One unit of the drawing is one point, so sizes carry over unchanged.
SHARP_UP_TO = 2400  # Smaller drawings get more pixels than units.


def to_png(drawing: Drawing) -> bytes:
    width, height = drawing.width, drawing.height
    canvas = mpl_figure.Figure(figsize=(width / POINTS_PER_INCH, height / POINTS_PER_INCH), facecolor="white")
    from_top_left = Affine2D().scale(1 / width, -1 / height).translate(0, 1) + canvas.transFigure
    for artist in (*map(_patch, drawing.figures), *map(_text, drawing.labels)):
        artist.set_transform(from_top_left)
        canvas.add_artist(artist)
    stream = io.BytesIO()
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")  # A name in a script that the font lacks.
        dpi = POINTS_PER_INCH * (1.5 if max(width, height) < SHARP_UP_TO else 1)
        canvas.savefig(stream, format="png", dpi=dpi, metadata={"Software": None})
    return stream.getvalue()


def _patch(figure: Figure) -> PathPatch:
    style = figure.style
    paths = [Path([*path, path[0]], closed=True) if figure.closed else Path(path) for path in figure.paths]
    return PathPatch(
        Path.make_compound_path(*paths),
        facecolor=style.fill or "none",
        edgecolor=style.stroke,
        linewidth=style.width,
        linestyle=(0, [dash / style.width for dash in style.dashes]) if style.dashes else "solid",
        joinstyle="round",
    )


def _text(label: Label) -> Text:
    return Text(
        *label.at,
        text=printable(label.text),
        color=label.colour,
        fontsize=label.size,
        fontweight="bold" if label.bold else "normal",
        horizontalalignment="center" if label.centred else "left",
        verticalalignment="baseline",
        rotation=-label.angle_deg,
        rotation_mode="anchor",
        parse_math=False,
        usetex=False,
    )
