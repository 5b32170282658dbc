"""Random buildings, and random ways to write one. Each follows from its seed alone."""

import random
from dataclasses import dataclass, field
from itertools import accumulate, pairwise, product

import shapely
from model_builder import Building, rectangle
from model_builder.bodies import REPRESENTATIONS

SYSTEMS = ("frame", "flat", "frame", "walls")
CHOICES = {
    "unit": ("cm", "mm", "ft"),
    "schema": ("IFC2X3", "IFC4X3"),
    "origin": ((12.5, -40, 3), (89_637, 109_072, 2540), (333_000, 7_394_000, -12)),
    "meeting": ("centre_lines", "soffit"),
    "representation": tuple(kind for kind in REPRESENTATIONS if kind != "extrusion"),
    "openings": (True,),
}


@dataclass
class Design:
    """Members as calls to the builder. The same name on two floors is one column."""

    system: str
    tops: list[float]
    finishes: float
    live: float
    calls: list[tuple[str, str, dict]] = field(default_factory=list)

    def add(self, method, name, **arguments):
        self.calls.append((method, name, arguments))

    def building(self, load_factor=1.0, storey_deg=0.0, **writing):
        building = Building(**writing)
        for number, level in enumerate([0, *self.tops]):
            building.storey(f"Level {number}", level, (storey_deg / 10, -storey_deg / 20), storey_deg * number)
        floor = {"finishes_kn_m2": self.finishes, "live_kn_m2": self.live}
        for method, name, arguments in self.calls:
            loads = floor if method == "slab" else arguments.get("inputs", {})
            inputs = {key: value * load_factor for key, value in loads.items()}
            getattr(building, method)(name, **arguments | {"inputs": inputs})
        return building

    def prisms(self):
        """The kind, plan, bottom and top of each member as it was given, overlaps and all."""
        for method, _name, given in self.calls:
            if method == "slab":
                plan, levels = shapely.Polygon(given["outline"], given["holes"]), (-given["thickness"], 0)
            elif method == "beam":
                plan, levels = _strip(given, given["size"][0]), (-given["size"][1], 0)
            else:
                plan = _strip(given, given["thickness"]) if method == "wall" else _column_plan(given)
                levels = given["z0"], given["z1"]
            yield method, plan, *(given.get("top", 0) + z for z in levels)


def _strip(given, width):
    return shapely.LineString([given["p0"], given["p1"]]).buffer(width / 2, cap_style="flat")


def _column_plan(given):
    if "diameter" in given:
        return shapely.Point(given["at"]).buffer(given["diameter"] / 2)
    (x, y), (a, b) = given["at"], given["size"]
    return shapely.box(x - a / 2, y - b / 2, x + a / 2, y + b / 2)


def _holes(draw, x0, y0, x1, y1):
    """At times one, well inside a bay."""
    if draw.random() > 0.3:
        return []
    x, y = x0 + draw.choice((0.7, 0.9)), y0 + draw.uniform(0.7, y1 - y0 - 1.7)
    return [rectangle(x, round(y, 2), x + draw.choice((0.3, 0.5)), round(y, 2) + draw.choice((0.4, 1.0)))]


def _frame(design, draw, xs, ys):
    width, size = draw.choice((0.15, 0.2)), draw.choice(((0.2, 0.2), (0.2, 0.4), (0.3, 0.3), (0.5, 0.25)))
    reach = draw.choice((0, 0, 1.2, 1.6))
    for floor, (bottom, top) in enumerate(pairwise([0, *design.tops])):
        thickness = draw.choice((0.1, 0.12, 0.15))
        for (i, x), (j, y) in product(enumerate(xs), enumerate(ys)):
            design.add("column", f"P{i}{j}", at=(x, y), z0=bottom, z1=top, size=size)
        lines = {f"X{j}": ((xs[0], y), (xs[-1], y)) for j, y in enumerate(ys)}
        lines |= {f"Y{i}": ((x, ys[0]), (x, ys[-1])) for i, x in enumerate(xs)}
        for name, (p0, p1) in lines.items():
            section, wall = (width, draw.choice((0.4, 0.5, 0.6))), draw.choice(({}, {}, {"wall_kn_m": 5.0}))
            design.add("beam", f"{name}-{floor}", p0=p0, p1=p1, top=top, size=section, inputs=wall)
        for (i, (x0, x1)), (j, (y0, y1)) in product(enumerate(pairwise(xs)), enumerate(pairwise(ys))):
            name, holes = f"{i}{j}-{floor}", _holes(draw, x0, y0, x1, y1)
            if x1 - x0 > 4 and draw.random() < 0.4:
                x = round(x0 + 0.55 * (x1 - x0), 2)
                design.add("beam", f"S{name}", p0=(x, y0), p1=(x, y1), top=top, size=(width, 0.35))
            design.add("slab", f"L{name}", outline=rectangle(x0, y0, x1, y1), top=top, thickness=thickness, holes=holes)
        if reach:
            outline = rectangle(xs[0], -reach, xs[1], 0)
            design.add("slab", f"B-{floor}", outline=outline, top=top, thickness=thickness, holes=[])


def _flat(design, draw, xs, ys):
    diameter, edge, thickness = draw.choice((0.3, 0.4)), draw.choice((0.3, 0.6, 1.2)), draw.choice((0.16, 0.2, 0.25))
    outline = rectangle(-edge, -edge, xs[-1] + edge, ys[-1] + edge)
    for floor, (bottom, top) in enumerate(pairwise([0, *design.tops])):
        for (i, x), (j, y) in product(enumerate(xs), enumerate(ys)):
            design.add("column", f"P{i}{j}", at=(x, y), z0=bottom, z1=top, diameter=diameter)
        holes = _holes(draw, xs[0] + 1, ys[0], xs[1], ys[1])
        design.add("slab", f"L-{floor}", outline=outline, top=top, thickness=thickness, holes=holes)


def _walls(design, draw, xs, ys):
    half, thickness, reach = draw.choice((0.075, 0.1)), draw.choice((0.12, 0.16)), draw.choice((0, 1.3))
    wall = {"thickness": 2 * half, "load_bearing": True, "material": draw.choice(("Concreto C25", "Alvenaria"))}
    outline = rectangle(-half, -half - reach, xs[-1] + half, ys[-1] + half)
    for floor, (bottom, top) in enumerate(pairwise([0, *design.tops])):
        levels = {"z0": bottom, "z1": top - thickness}
        for j, y in enumerate((ys[0], ys[-1])):
            design.add("wall", f"WX{j}-{floor}", p0=(-half, y), p1=(xs[-1] + half, y), **levels, **wall)
        for i, x in enumerate(xs):
            design.add("wall", f"WY{i}-{floor}", p0=(x, half), p1=(x, ys[-1] - half), **levels, **wall)
        holes = _holes(draw, xs[0], ys[0], xs[1], ys[1])
        design.add("slab", f"L-{floor}", outline=outline, top=top, thickness=thickness, holes=holes)


def random_design(seed):
    draw, system = random.Random(seed), SYSTEMS[seed % len(SYSTEMS)]

    def stations(count, low, high):
        return [round(value, 2) for value in accumulate(draw.randint(low, high) / 20 for _ in range(count))]

    xs, ys = ([0, *stations(draw.randint(1, most), 60, 125)] for most in (3, 1 if system == "walls" else 2))
    tops = stations(draw.randint(1, 2), 54, 70)
    design = Design(system, tops, draw.choice((0.8, 1.0, 1.5)), draw.choice((1.5, 2.0, 3.0, 6.0)))
    {"frame": _frame, "flat": _flat, "walls": _walls}[system](design, draw, xs, ys)
    return design


def random_writing(seed):
    """Every option differs from the builder's own, most of the time."""
    draw = random.Random(f"writing {seed}")
    writing = {key: draw.choice(values) for key, values in CHOICES.items()}
    writing |= {key: round(draw.uniform(0, 360), 2) for key in ("rotation_deg", "storey_deg")} | {"shuffle": seed}
    return {key: value for key, value in writing.items() if draw.random() < 0.8}
