"""The sheet around a plan: its scale, title, legend and scale bar."""

from collections.abc import Collection, Sequence
from math import ceil, cos, floor, log10, radians, sin

import numpy as np
import shapely

from ifcslab.i18n import _, number
from ifcslab.reports.plans.drawing import INK, Drawing, Figure, Label, Point, Style, text_width
from ifcslab.reports.plans.symbols import GREY, LINES, SHAPES, line_figures, shape_figures
from ifcslab.reports.wording import printable, shortened
from ifcslab.results import FloorPlan

# Lettering keeps its size, so a large floor gets a large sheet and not a small scale.
PLAN_PX, LARGEST_PLAN_PX = 900, 6000
PX_PER_M = (50, 110)
LEAST_WIDTH = 860
MARGIN = 30
LABEL_ROOM = 70  # Around the plan.
ROW = 24
TEXT = 12


class Sheet:
    """Legend and scale bar go above the plan, where a large sheet opens."""

    def __init__(self, plan: FloorPlan) -> None:
        self._plan = plan
        c, s = cos(radians(plan.angle_deg)), sin(radians(plan.angle_deg))
        self._turn = np.array([[c, s], [-s, c]]).T * (1, -1)  # Turns by -angle, and makes y run down.
        points = [point for shape in plan.shapes for ring in shape.outline for point in ring]
        points += [point for line in plan.lines for point in line.points]
        turned = np.array(points or [(0, 0)]) @ self._turn
        size = np.ptp(turned, axis=0)
        longest = max(float(size.max()), 1.0)
        self.scale = min(float(np.clip(PLAN_PX / longest, *PX_PER_M)), LARGEST_PLAN_PX / longest)
        self._width = max(LEAST_WIDTH, ceil(size[0] * self.scale) + 2 * LABEL_ROOM)
        self._figures: list[Figure] = []
        self._labels: list[Label] = []
        self._title()
        roles = [*(shape.role for shape in plan.shapes), *(line.role for line in plan.lines)]
        top = self._legend(roles, self._scale_bar(96)) + LABEL_ROOM
        self._height = ceil(top + size[1] * self.scale) + LABEL_ROOM
        self.plan_area = shapely.box(0, top - LABEL_ROOM + TEXT, self._width, self._height)
        self._shift = ((self._width - size[0] * self.scale) / 2, top) - turned.min(axis=0) * self.scale

    def pixels(self, points: Sequence[Point]) -> list[Point]:
        return [(x, y) for x, y in (np.array(points) @ self._turn * self.scale + self._shift).tolist()]

    def drawing(self, figures: Sequence[Figure], labels: Sequence[Label]) -> Drawing:
        return Drawing(self._plan.name, self._width, self._height, [*figures, *self._figures], [*labels, *self._labels])

    def _write(self, at: Point, text: str, colour: str = INK) -> None:
        self._labels.append(Label(at, text, TEXT, colour, centred=False))

    def _title(self) -> None:
        name = shortened(printable(self._plan.name), 40)
        title = _("{floor}, level {level:.2f} m", floor=name, level=self._plan.level_m)
        self._labels.append(Label((MARGIN, 40), title, 20, centred=False, bold=True))
        notes = [_("Sections in cm, clear spans in m. A long name is shown as its #id.")]
        if abs(self._plan.angle_deg) >= 0.05:
            notes.append(_("The plan is turned by {angle:.1f}°.", angle=-self._plan.angle_deg))
        self._write((MARGIN, 62), " ".join(notes), GREY)

    def _scale_bar(self, y: float) -> Point:
        """Returns where the legend may start."""
        most_m = 260 / self.scale
        power = 10.0 ** floor(log10(most_m))
        length_m = max(step * power for step in (1, 2, 5) if step * power <= most_m)
        step = length_m * self.scale / (4 if length_m / power == 2 else 5)
        end = MARGIN + length_m * self.scale
        for n in range(round((end - MARGIN) / step)):
            corners = shapely.box(MARGIN + n * step, y - 7, MARGIN + (n + 1) * step, y - 1).exterior.coords[:-1]
            self._figures.append(Figure([corners], Style(INK, 0.8, "#ffffff" if n % 2 else INK), closed=True))
        text = f"{number(length_m)} m"
        self._write((end + 6, y), text)
        return end + 6 + text_width(text, TEXT) + MARGIN, y

    def _legend(self, roles: Collection[str], start: Point) -> float:
        """Only what the plan shows. Returns the last baseline."""
        x, y = start
        for role, symbol in (entry for entry in (SHAPES | LINES).items() if entry[0] in roles):
            text = _(symbol.legend)
            width = 36 + text_width(text, TEXT)
            if x + width > self._width - MARGIN:
                x, y = MARGIN, y + ROW
            if role in SHAPES:
                self._figures += shape_figures(role, shapely.box(x, y - 12, x + 28, y + 3))
            else:
                self._figures += line_figures(role, [(x, y - 4), (x + 28, y - 4)])
            self._write((x + 36, y), text)
            x += width + 18
        return y
