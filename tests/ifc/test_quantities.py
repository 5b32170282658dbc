"""The quantities that an exporter states."""

import pytest

from ifcslab.ifc.earlier_run import OUR_MARK
from tests.ifc.tiny import Tiny

STATED = {
    "Width": ("Length", 120.0),
    "Depth": ("Length", 4000.0),
    "GrossArea": ("Area", 20.0),
    "NetArea": ("Area", 19.0),
    "GrossVolume": ("Volume", 2.4),
    "NetVolume": ("Volume", 2.28),
}
VOLUMES = {"gross_volume": 2.4, "net_volume": 2.28}


def stated(name, quantities=STATED, ifc_class="IfcSlab", **attributes):
    tiny = Tiny(unit="mm")
    tiny.quantities(tiny.element(ifc_class), name, quantities, **attributes)
    return tiny


@pytest.mark.parametrize("name", ["Qto_SlabBaseQuantities", "BaseQuantities", None])
def test_a_slab_s_quantities_are_in_metres(name):
    expected = {"thickness": 0.12, "gross_area": 20, "net_area": 19, **VOLUMES}
    assert stated(name).only().stated_quantities == pytest.approx(expected)


def test_a_beam_has_only_volumes():
    assert stated("BaseQuantities", ifc_class="IfcBeam").only().stated_quantities == VOLUMES


def test_each_kind_has_its_own_unit_and_a_quantity_may_too():
    tiny = stated("BaseQuantities", {"GorssVolume": ("Volume", 2.4e9), "NetArea": ("Area", 19e4)})
    tiny.declare(tiny.si_unit("VOLUMEUNIT", "CUBIC_METRE", "MILLI"))
    tiny.file.by_type("IfcQuantityArea")[0].Unit = tiny.si_unit("AREAUNIT", "SQUARE_METRE", "CENTI")
    assert tiny.only().stated_quantities == pytest.approx({"gross_volume": 2.4, "net_area": 19})


@pytest.mark.parametrize(
    "tiny",
    [
        lambda: stated("Qto_SlabBaseQuantities", Description=OUR_MARK),
        lambda: stated("NBR_Quantities"),
        lambda: stated("BaseQuantities", {"NetVolume": ("Volume", 0.0), "NetArea": ("Length", 19.0)}),
    ],
)
def test_our_own_and_senseless_ones_are_not_the_exporter_s(tiny):
    assert tiny().only().stated_quantities == {}
