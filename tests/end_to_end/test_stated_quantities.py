"""What a file says of its own sizes is compared with the geometry, and never used."""

import ifcopenshell.guid
import pytest
from ifcopenshell.util.element import get_pset
from model_builder import rectangle

import ifcslab
from tests.end_to_end.records import named
from tests.structure.frames import frame


def state(model, names, **quantities):
    kinds = {"Area": "IfcQuantityArea", "lume": "IfcQuantityVolume"}
    values = [
        model.create_entity(kinds.get(name[-4:], "IfcQuantityLength"), name, None, None, float(value))
        for name, value in quantities.items()
    ]
    stated = model.createIfcElementQuantity(ifcopenshell.guid.new(), Name="Qto_SlabBaseQuantities", Quantities=values)
    slabs = [slab for slab in model.by_type("IfcSlab") if slab.Name in names]
    model.createIfcRelDefinesByProperties(
        ifcopenshell.guid.new(), RelatedObjects=slabs, RelatingPropertyDefinition=stated
    )
    return model


def mismatches(results):
    return [warning for warning in results.warnings if warning.code == "quantity_mismatch"]


@pytest.mark.parametrize("quantity", ["NetArea", "GrossArea"])
def test_two_slabs_that_each_state_the_area_of_the_floor(quantity):
    model = state(frame(xs=(0, 4, 8), meeting="centre_lines").build(), ("L00", "L10"), **{quantity: 40})
    results = ifcslab.check(model)
    slabs = [named(results, name) for name in ("L00", "L10")]
    assert [slab.base_quantities.net_area_m2 for slab in slabs] == [20, 20]
    (warning,) = mismatches(results)
    assert warning.elements == [slab.global_id for slab in slabs]
    assert "states 40 m² and measures 20 m²" in warning.message

    ifcslab.write_back(model, results)
    for slab in model.by_type("IfcSlab"):
        assert get_pset(slab, "NBR_Quantities", "NetArea") == pytest.approx(20)
        assert get_pset(slab, "Qto_SlabBaseQuantities", quantity) == 40


def holed(**quantities):
    building = frame(meeting="centre_lines", changes={"L00": {"holes": [rectangle(1, 1, 2, 2)]}})
    return ifcslab.check(state(building.build(), ("L00",), **quantities))


def test_a_slab_with_a_hole_whose_width_and_depth_are_swapped():
    results = holed(Width=4, Depth=0.12, Length=5)
    slab = named(results, "L00")
    assert (slab.geometry.thickness_m, slab.base_quantities.net_area_m2, slab.status) == (0.12, 19, "PASS")
    assert slab.quantities.solid_m3 == pytest.approx(19 * 0.12)
    assert ["thickness" in warning.message for warning in mismatches(results)] == [True]


def test_right_quantities_raise_no_warning():
    assert mismatches(holed(Width=0.12, GrossArea=20, NetArea=19, GrossVolume=2.4, NetVolume=2.28)) == []
