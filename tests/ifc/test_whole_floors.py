"""A floor in layers or in parts gets the verdict of the plain slab that it amounts to."""

from functools import cache

import pytest

import ifcslab
from tests.ifc.tiny import Tiny

TOP = 3.0  # Of the concrete, which is 4 x 5 x 0.12 m.
SCREED_KN_M2 = 0.05 * 21


def on_four_columns():
    tiny = Tiny(unit="mm")
    for x in (0, 3.8):
        for y in (0, 4.8):
            tiny.element("IfcColumn", "P", tiny.box(0.2, 0.2, TOP - 0.12), (x, y, 0))
        tiny.element("IfcBeam", "V", tiny.box(0.2, 4.6, 0.35), (x, 0.2, TOP - 0.47))
    for y in (0, 4.8):
        tiny.element("IfcBeam", "V", tiny.box(3.6, 0.2, 0.35), (0.2, y, TOP - 0.47))
    return tiny


def floor_of(results):
    return next(element for element in results.elements if element.name == "Floor")


@cache
def plain():
    tiny = on_four_columns()
    tiny.pset(tiny.element(name="Floor", at=(0, 0, TOP - 0.12)), "NBR_Input", {"permanent_kn_m2": SCREED_KN_M2})
    return ifcslab.check(tiny.file)


def in_layers(tiny):
    slab = tiny.element(name="Floor", shape=tiny.box(z=0.17), at=(0, 0, TOP - 0.12))
    tiny.layered(slab, {"Concreto": 0.12, "Contrapiso": 0.05})


def in_parts(tiny):
    parts = tiny.part("Concreto", (4, 5, 0.12), (0, 0, TOP - 0.12)), tiny.part("Contrapiso", (4, 5, 0.05), (0, 0, TOP))
    tiny.aggregate(tiny.element(name="Floor", shape=None), *parts)


def in_wedges(tiny):
    corners = [(0, 0), (4, 0), (4, 5), (0, 5)]
    wedges = [tiny.wedge([corners[n - 1], corners[n], (2, 2.5)], 0.12, (0, 0, TOP - 0.12)) for n in range(4)]
    for wedge in wedges:
        tiny.pset(wedge, "NBR_Input", {"permanent_kn_m2": SCREED_KN_M2})
    tiny.aggregate(tiny.element(name="Floor", shape=None), *wedges)


@pytest.mark.parametrize("draw", [in_layers, in_parts, in_wedges])
def test_it_has_the_depth_and_load_of_the_plain_slab(draw):
    tiny = on_four_columns()
    draw(tiny)
    results = ifcslab.check(tiny.file)
    floor = floor_of(results)
    assert (floor.status, floor.geometry.thickness_m) == ("PASS", 0.12)
    assert floor.utilisation == pytest.approx(floor_of(plain()).utilisation, rel=0.01)
    applied, expected = (each.equilibrium["permanent"].applied_kn for each in (results, plain()))
    assert applied == pytest.approx(expected, rel=0.001)


def test_the_concrete_of_a_floor_in_wedges_counts_once():
    tiny = on_four_columns()
    in_wedges(tiny)
    slabs = [element for element in ifcslab.check(tiny.file).elements if element.kind == "slab"]
    assert [slab.status for slab in slabs] == ["SKIPPED"] * 4 + ["PASS"]
    assert sum(slab.quantities.concrete_m3 for slab in slabs if slab.quantities) == pytest.approx(2.4, rel=0.002)
