"""Frames to start from, and ways to look at what was made of them.

Unless a test says otherwise: columns 0.2 x 0.2, beams 0.2 x 0.5, slabs 0.12, storeys of 3 m, no footings.
"""

from itertools import pairwise, product

from model_builder import Building, rectangle

from ifcslab import pipeline

MEETINGS = ("faces", "centre_lines", "soffit")


def frame(xs=(0, 4), ys=(0, 5), tops=(3,), *, slabs=True, without=(), changes=None, building=None, **options):
    """Columns P{i}{j}, beams X{j} and Y{i} along whole grid lines, and slabs L{i}{j}; upper storeys add a prime each.

    `changes` gives further arguments to members by name. `building` is one to add to.
    """
    building = building or Building(**options)

    def add(method, name, *arguments, **defaults):
        if name not in without:
            method(name, *arguments, **defaults | (changes or {}).get(name, {}))

    for storey, (bottom, top) in enumerate(pairwise((0, *tops))):
        mark = "'" * storey
        for (i, x), (j, y) in product(enumerate(xs), enumerate(ys)):
            add(building.column, f"P{i}{j}{mark}", (x, y), z0=bottom, z1=top)
        for j, y in enumerate(ys):
            add(building.beam, f"X{j}{mark}", p0=(xs[0], y), p1=(xs[-1], y), top=top)
        for i, x in enumerate(xs):
            add(building.beam, f"Y{i}{mark}", p0=(x, ys[0]), p1=(x, ys[-1]), top=top)
        for (i, (x0, x1)), (j, (y0, y1)) in product(enumerate(pairwise(xs)), enumerate(pairwise(ys))) if slabs else ():
            add(building.slab, f"L{i}{j}{mark}", outline=rectangle(x0, y0, x1, y1), top=top, thickness=0.12)
    return building


def study(building):
    return pipeline.study(building.build(), None, None, "ifclite", lambda stage, done: None)


def records(found, name):
    """One member may have been cut into several elements."""
    named = [record for record in found.recognised.values() if record.name == name]
    assert named, name
    return named


def geometry(found, name):
    (record,) = records(found, name)
    return record.geometry


def mm(*lengths):
    return tuple(round(length, 3) for length in lengths)


def spans(found, name):
    """Clear and effective length and whether it is a cantilever, shortest first."""
    own = [span for span in found.response.spans if any(beam.name == name for beam in span.beams)]
    return sorted((*mm(span.clear_length, span.length), span.is_cantilever) for span in own)


def panels(found, name):
    """Clear and effective sides, smallest first."""
    return sorted(mm(*panel.clear_m, *panel.effective_m) for panel in geometry(found, name).panels)


def lifts(found, name):
    """Clear height and length, lowest first."""
    return [mm(lift.clear_m, lift.length_m) for record in records(found, name) for lift in record.geometry.lifts]


def excluded(found):
    return {record.name: record.status for record in found.recognised.values() if record.status}


def reason(found, name):
    return records(found, name)[0].reason


def warnings(found):
    return {notice.code for notice in found.notices}
