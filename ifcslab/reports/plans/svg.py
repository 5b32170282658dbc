"""A drawing as SVG."""

from html import escape

from ifcslab.reports.plans.drawing import Drawing, Figure, Label
from ifcslab.reports.wording import printable


def to_svg(drawing: Drawing) -> bytes:
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{drawing.width}" height="{drawing.height}" '
        f'viewBox="0 0 {drawing.width} {drawing.height}" font-family="Helvetica, Arial, sans-serif" '
        'fill-rule="evenodd" stroke-linejoin="round">',
        f"<title>{_text(drawing.title)}</title>",
        '<rect width="100%" height="100%" fill="#fff"/>',
        *map(_path, drawing.figures),
        *map(_label, drawing.labels),
        "</svg>\n",
    ]
    return "\n".join(lines).encode()


def _text(text: str) -> str:
    return escape(printable(text))


def _path(figure: Figure) -> str:
    style, end = figure.style, "Z" if figure.closed else ""
    data = "".join("M" + " ".join(f"{x:.1f},{y:.1f}" for x, y in path) + end for path in figure.paths)
    dashes = f' stroke-dasharray="{" ".join(map(str, style.dashes))}"' if style.dashes else ""
    tooltip = f"<title>{_text(figure.tooltip)}</title>" if figure.tooltip else ""
    paint = f'fill="{style.fill or "none"}" stroke="{style.stroke}" stroke-width="{style.width}"{dashes}'
    return f'<path d="{data}" {paint}>{tooltip}</path>'


def _label(label: Label) -> str:
    x, y = (f"{value:.1f}" for value in label.at)
    attributes = f'x="{x}" y="{y}" font-size="{label.size}" fill="{label.colour}"'
    if label.centred:
        attributes += ' text-anchor="middle"'
    if label.bold:
        attributes += ' font-weight="bold"'
    if label.angle_deg:
        attributes += f' transform="rotate({label.angle_deg:.1f} {x} {y})"'
    return f"<text {attributes}>{_text(label.text)}</text>"
