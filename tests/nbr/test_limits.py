"""Materials, and the caps and branches of the short clauses that no worked example reaches."""

import numpy as np
import pytest

from ifcslab.nbr.nbr6118 import anchorage, geometry, shear, torsion
from tests.nbr.materials import concrete


@pytest.mark.parametrize(
    ("fck", "by_hand"),
    [  # fctm and Ecs in MPa, ηc, εc2 and εcu in ‰, n
        (20, (2.210, 21287, 1.0, 2.0, 3.5, 2.0)),
        (50, (4.072, 36628, 0.928, 2.0, 3.5, 2.0)),
        (60, (4.355, 39531, 0.874, 2.288, 2.884, 1.590)),
        (90, (5.045, 46703, 0.763, 2.6, 2.6, 1.4)),
    ],
)
def test_concrete_properties(fck, by_hand):
    m = concrete(fck)
    found = m.fctm / 1e3, m.ecs / 1e3, m.eta_c, m.eps_c2 * 1e3, m.eps_cu * 1e3, m.parabola_exponent
    assert found == pytest.approx(by_hand, rel=1e-3)


def test_the_2014_edition_has_its_own_tensile_strength_above_c50():
    assert concrete(70, "2014").fctm == pytest.approx(2120 * np.log(1 + 0.11 * 70))


@pytest.mark.parametrize("fck", [15, 95, np.nan])
def test_a_class_outside_the_standard_is_refused(fck):
    with pytest.raises(ValueError, match="outside C20 to C90"):
        concrete(fck)


def test_a_flange_is_a_tenth_of_the_distance_between_zero_moments_if_there_is_room():
    assert geometry.flange_overhang(6.0, np.array([0, 1, 2]), 0.5) == pytest.approx([0.5, 0.45, 0.36])


def test_vc_of_model_ii_falls_from_vc0_to_nothing():
    m = concrete(25)
    full, crushing = shear.vc0(0.2, 0.45, m), shear.vrd2(0.2, 0.45, m, 30)
    vsd = np.array([0, full, (full + crushing) / 2, crushing, 2 * crushing])
    assert shear.vc1(vsd, 0.2, 0.45, m, 30) / full == pytest.approx([1, 1, 0.5, 0, 0])


@pytest.mark.parametrize(
    ("vsd", "d", "along", "across"),
    [(20, 0.4, 0.24, 0.4), (20, 1.0, 0.3, 0.8), (21, 0.4, 0.24, 0.24), (66, 1.0, 0.3, 0.35), (68, 1.0, 0.2, 0.35)],
)
def test_stirrups_close_up_as_the_struts_fill(vsd, d, along, across):
    assert (shear.stirrup_spacing_max(vsd, 100, d), shear.leg_spacing_max(vsd, 100, d)) == pytest.approx(
        (along, across)
    )


def test_ca60_gains_nothing_in_stirrups_or_in_the_least_torsion_steel():
    ca60 = concrete(25, steel={"fyk_mpa": 600})
    assert shear.vsw(5e-4, 0.5, ca60) == pytest.approx(5e-4 * 0.45 * 435e3)
    least = torsion.minimum_longitudinal_steel(torsion.Tube(he=0.1, ae=0.09, ue=1.2), ca60)
    assert least == pytest.approx(0.2 * 2.565 / 500 * 0.1 * 1.2, rel=1e-3)


@pytest.mark.parametrize(
    ("sides", "he_ae_ue"),
    [((0.40, 0.40), (0.10, 0.30 * 0.30, 1.2)), ((0.12, 0.60), (0.04, 0.04 * 0.52, 1.12))],
    ids=["A/u governs", "the core governs"],
)
def test_the_torsion_tube_is_the_same_upright_or_flat(sides, he_ae_ue):
    for bw, h in (sides, sides[::-1]):
        wall = torsion.tube(bw, h, 0.04)
        assert (wall.he, wall.ae, wall.ue) == pytest.approx(he_ae_ue)


def test_a_section_with_no_core_has_no_torsion_tube():
    with pytest.raises(ValueError, match="no core"):
        torsion.tube(0.10, 0.30, 0.055)


@pytest.mark.parametrize(("fck", "diameters"), [(20, 44), (25, 38), (30, 33), (35, 30), (40, 28), (60, 25)])
def test_basic_anchorage_in_diameters(fck, diameters):
    assert round(anchorage.basic_length(0.016, concrete(fck)) / 0.016) == diameters


def test_bond_is_lower_for_very_thick_bars_and_for_wire():
    ribbed = 2.25 * 0.7 * 2565 / 1.4
    assert anchorage.bond_strength(0.040, concrete(25)) == pytest.approx(0.92 * ribbed, rel=1e-3)
    wire = concrete(25, steel={"fyk_mpa": 600})
    assert anchorage.bond_strength(0.005, wire) == pytest.approx(ribbed / 2.25, rel=1e-3)


def test_a_compression_lap_is_the_basic_length_but_never_under_20_cm():
    assert anchorage.compression_lap(np.array([0.005, 0.010]), concrete(25)) == pytest.approx([0.20, 0.3767], rel=1e-3)
