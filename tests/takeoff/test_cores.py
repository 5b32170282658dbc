"""What is left out of the concrete, and overlaps that are not level."""

import math
from dataclasses import replace
from types import SimpleNamespace

import pytest

from ifcslab.elements import Covering
from ifcslab.takeoff.concrete import take_off
from tests.structure.meshes import box, mesh, turned, without
from tests.structure.test_duplicates import body

SCREED, INSULATION = Covering("screed", 0.05, 1.05, True), Covering("EPS", 0.03, 0.01, False)


def floor(faces=None, **fields):
    plain = body("floor", "slab", faces or box(0, 0, 0, 4, 5, 0.2))
    return replace(plain, element=replace(plain.element, **fields))


def taken_off(*bodies):
    structure = SimpleNamespace(bodies={each.element: each for each in bodies}, duplicates=[], exclusions={})
    return {element.name: concrete for element, concrete in take_off(structure).items()}


@pytest.mark.parametrize("core", [None, mesh(box(0, 0, 0.03, 4, 5, 0.15))])
def test_coverings_are_no_concrete_and_need_no_form(core):
    concrete = taken_off(floor(coverings=(SCREED, INSULATION), core=core))["floor"]
    assert (concrete.volume, concrete.formwork) == pytest.approx((20 * 0.12, 20 + 18 * 0.12))


def test_a_beam_takes_no_concrete_from_the_screed_that_it_passes_through():
    found = taken_off(floor(coverings=(SCREED,)), body("beam", "beam", box(0, 0, -0.3, 4, 0.2, 0.2)))
    assert (found["beam"].volume, found["floor"].volume) == pytest.approx((0.4, 4 * 4.8 * 0.15))


def test_coverings_follow_a_slope():
    sloped = [face + face[..., :1] * (0, 0, 0.2) for face in box(0, 0, 0, 4, 5, 0.2)]
    concrete = taken_off(floor(sloped, coverings=(SCREED,)))["floor"]
    assert concrete.volume == pytest.approx(20 * 0.2 - 20 * math.hypot(1, 0.2) * 0.05)


def test_a_part_and_a_solid_of_unknown_shape_get_none_and_take_none():
    part = body("part", "beam", box(0, 0, 0, 4, 1, 0.2))
    part = replace(part, element=replace(part.element, part_of="floor"))
    broken = body("broken", "column", without(box(1, 1, -3, 2, 2, 0.2), 1, 2))
    assert {name: each.volume for name, each in taken_off(floor(), part, broken).items()} == {"floor": pytest.approx(4)}


def test_a_sloped_slab_shares_exactly_its_overlap_with_a_sloped_beam():
    slab, beam = (turned(faces, 0, -10, 0) for faces in (box(0, 0, 0, 4, 5, 0.2), box(0, 1, -0.3, 4, 1.2, 0.1)))
    found = taken_off(floor(slab), body("beam", "beam", beam))
    assert (found["beam"].volume, found["floor"].volume) == pytest.approx((0.32, 4 - 4 * 0.2 * 0.1), rel=1e-5)


def test_of_two_beams_that_cross_the_deeper_has_the_joint():
    shallow, deep = body("a", "beam", box(0, 1, 0.1, 4, 1.2, 0.5)), body("b", "beam", box(1, 0, 0, 1.2, 4, 0.5))
    for found in (taken_off(shallow, deep), taken_off(deep, shallow)):
        assert (found["a"].volume, found["b"].volume) == pytest.approx((3.8 * 0.2 * 0.4, 0.4))
