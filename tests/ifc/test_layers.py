"""Floors in layers. Weights are from NBR 6120 Table 1: screed 21, porcelain tile 23 and gypsum 15 kN/m³."""

import math

import pytest

from tests.ifc.tiny import Tiny, values

FLOOR = {"Porcelanato": 0.01, "Contrapiso": 0.05, "Concreto": 0.12, "Gesso": 0.02}
COVERINGS = [("Porcelanato", 0.01, 0.23, True), ("Contrapiso", 0.05, 1.05, True), ("Gesso", 0.02, 0.3, False)]
INSULATED = {"Concreto": 0.2, "Isolamento": 0.1}


def floor(layers, schema="IFC4", unit="mm", ifc_class="IfcSlab", thickness=None, **usage):
    tiny = Tiny(schema, unit)
    slab = tiny.element(ifc_class, shape=tiny.box(z=thickness or sum(layers.values())))
    tiny.layered(slab, layers, **usage)
    return tiny


def coverings(element):
    return [(each.name, round(each.thickness, 4), round(each.kn_m2, 4), each.is_above) for each in element.coverings]


def solid_of(tiny):
    return tiny.file.by_type("IfcExtrudedAreaSolid")[0]


def give_density(tiny, name, kg_m3):
    material = next(item for item in tiny.file.by_type("IfcMaterial") if item.Name == name)
    if tiny.file.schema == "IFC2X3":
        tiny.new("IfcGeneralMaterialProperties", material, MassDensity=kg_m3)
    else:
        density = tiny.properties({"MassDensity": ("IfcMassDensityMeasure", kg_m3)})
        tiny.new("IfcMaterialProperties", "Pset_MaterialCommon", None, density, material)


@pytest.mark.parametrize(("schema", "unit"), [("IFC2X3", "mm"), ("IFC4", "m"), ("IFC4X3", "inch")])
def test_the_other_layers_are_load(schema, unit):
    model = floor(FLOOR, schema, unit, sense="NEGATIVE").read()
    (element,) = model.elements
    assert coverings(element) == COVERINGS
    assert (values(element), element.problems, element.core, model.notices) == ({"material": "concrete"}, (), None, ())


@pytest.mark.parametrize(
    ("sense", "offset", "axis", "sweep", "is_above"),
    [
        ("POSITIVE", 0, 1, 1, True),  # The standard: the first layer lies on the base.
        ("NEGATIVE", 0.3, 1, 1, False),  # ArchiCAD.
        ("NEGATIVE", 0, 1, -1, False),  # Bonsai, from the top.
        ("POSITIVE", 0, -1, 1, False),  # Revit: the solid is upside down.
        ("POSITIVE", 0, 1, -1, False),
    ],
)
def test_the_usage_and_the_solid_tell_which_side_is_up(sense, offset, axis, sweep, is_above):
    tiny = floor(INSULATED, sense=sense, offset=offset)
    solid_of(tiny).Position.Axis.DirectionRatios = (0.0, 0.0, float(axis))
    solid_of(tiny).ExtrudedDirection.DirectionRatios = (0.0, 0.0, float(sweep))
    assert [covering.is_above for covering in tiny.only().coverings] == [is_above]


def test_revit_lists_layers_from_the_top_whatever_the_usage():
    tiny = floor(INSULATED)
    tiny.history.OwningApplication.ApplicationFullName = "Autodesk Revit 2024 (PTB)"
    assert [covering.is_above for covering in tiny.only().coverings] == [False]


@pytest.mark.parametrize("sense", [None, "POSITIVE", "NEGATIVE"])
@pytest.mark.parametrize("step", [1, -1])
def test_tiles_are_above_and_plaster_below_in_any_order(step, sense):
    assert coverings(floor(dict(list(FLOOR.items())[::step]), sense=sense).only()) == COVERINGS


def test_a_sloped_floor_has_the_thickness_of_its_layers():
    tiny, slope = floor(FLOOR, sense="NEGATIVE"), math.radians(8)
    solid_of(tiny).Position.Axis.DirectionRatios = (0.0, math.sin(slope), math.cos(slope))
    assert coverings(tiny.only()) == COVERINGS


@pytest.mark.parametrize(
    ("fill", "kn_m2"),
    [
        ("Concreto magro", 4.8),
        ("Concrete, Lightweight", 4),
        ("LC25/28", 4),
        ("Gefällebeton", 4.8),
        ("Beton C12/15", 5),
        ("EPS concrete", 4),
    ],
)
def test_a_concrete_fill_is_never_depth_however_thick(fill, kn_m2):
    element = floor({"Concreto C30": 0.1, fill: 0.2}).only()
    assert coverings(element) == [(fill, 0.2, kn_m2, True)]
    assert (values(element)["fck_mpa"], element.problems) == (30, ())


def test_a_concrete_layer_in_the_category_of_finishes_is_not_depth():
    tiny = floor({"Concreto": 0.1, "Concreto polido": 0.05})
    tiny.file.by_type("IfcMaterialLayer")[1].Category = "Finish"
    assert coverings(tiny.only()) == [("Concreto polido", 0.05, 1.25, True)]


def test_a_slab_of_nothing_but_fill_cannot_pass_until_the_user_says_so():
    tiny = floor({"Concreto leve": 0.12})
    assert "lightweight" in tiny.only().problems[0]
    cured = tiny.only(elements=[{"select": "IfcSlab", "material": "concrete"}])
    assert (values(cured), cured.problems) == ({"material": "concrete"}, ())


def test_a_plank_and_its_topping_are_one_depth_but_need_one_class():
    element = floor({"Concrete precast C30": 0.06, "Concrete in situ C30": 0.1}).only()
    assert (element.coverings, element.problems) == ((), ())
    mixed = floor({"Concrete precast C40": 0.1, "Concrete in situ C25": 0.06})
    assert "fck_mpa" in mixed.only().problems[0]
    assert mixed.only(elements=[{"select": "IfcSlab", "fck_mpa": 25}]).problems == ()


def test_an_unknown_layer_weighs_as_concrete_and_is_named():
    model = floor({"Concreto": 0.1, "Acme 3000": 0.2}).read()
    assert coverings(model.elements[0]) == [("Acme 3000", 0.2, 5, True)]
    (notice,) = model.notices
    assert (notice.code, notice.elements) == ("unknown_layer", [model.elements[0].global_id])
    assert "Acme 3000" in notice.message


@pytest.mark.parametrize(
    ("schema", "kg_m3", "kn_m2"), [("IFC2X3", 1600.0, 0.8), ("IFC4", 1600.0, 0.8), ("IFC4", 131.0, 1.05)]
)
def test_a_stated_density_wins_unless_it_is_in_pounds(schema, kg_m3, kn_m2):
    tiny = floor({"Concreto": 0.12, "Contrapiso": 0.05}, schema)
    give_density(tiny, "Contrapiso", kg_m3)
    assert coverings(tiny.only()) == [("Contrapiso", 0.05, kn_m2, True)]


@pytest.mark.parametrize(("kg_m3", "kn_m3", "problems"), [(2400.0, None, 0), (2750.0, 27.5, 0), (1700.0, 17, 1)])
def test_reinforced_concrete_never_weighs_less_than_the_standard_says(kg_m3, kn_m3, problems):
    tiny = floor({"Concreto": 0.12})
    give_density(tiny, "Concreto", kg_m3)
    element = tiny.only()
    assert (values(element).get("unit_weight_kn_m3"), len(element.problems)) == (kn_m3, problems)


@pytest.mark.parametrize(
    ("layers", "thickness", "said"),
    [
        ({"Concreto": 0.12, "Contrapiso": 0.05}, 0.15, "add up to 170 mm but its solid is 150 mm"),
        ({"Concreto": 0.06, "EPS": 0.1, "Concreto C25": 0.06}, None, "EPS between"),
        ({"Tipo A": 0.12, "Tipo B": 0.2}, None, "None of its layers"),
    ],
)
def test_layers_that_leave_the_depth_in_doubt_are_a_problem(layers, thickness, said):
    element = floor(layers, thickness=thickness).only()
    assert element.coverings == ()
    assert said in element.problems[0]


def test_a_layer_with_no_thickness_and_a_single_layer_change_nothing():
    element = floor({"Manta": 0, "Concreto": 0.12}, thickness=0.2).only()
    assert (element.coverings, element.problems) == ((), ())


@pytest.mark.parametrize(
    ("ifc_class", "layers", "material", "kn_m3"),
    [
        ("IfcSlab", {"Aluminium": 0.04}, "other", 28),
        ("IfcSlab", {"Contrapiso": 0.04, "Ceramic Tile": 0.01}, "other", (4 * 21 + 18) / 5),
        ("IfcSlab", {"Revestimento": 0.02}, "other", 25),
        ("IfcSlab", {"Concreto": 0.05, "Madeira": 0.2}, "timber", (5 * 25 + 20 * 10) / 25),
        ("IfcWall", {"Reboco": 0.05, "Concreto": 0.15}, "concrete", (5 * 19 + 15 * 25) / 20),
        ("IfcWall", {"Reboco": 0.02, "Alvenaria": 0.14}, "masonry", None),
        ("IfcWall", {"Kalksandstein": 0.24}, "masonry", 20),
        ("IfcBeam", {"Steel": 0.2}, "steel", None),
    ],
)
def test_the_unit_weight_of_what_is_not_a_concrete_floor(ifc_class, layers, material, kn_m3):
    element = floor(layers, ifc_class=ifc_class).only()
    assert (values(element)["material"], values(element).get("unit_weight_kn_m3")) == (material, kn_m3)
    assert (element.coverings, element.problems) == ((), ())


def with_constituents(fractions, ifc_class="IfcSlab"):
    tiny = Tiny(unit="mm")
    element = tiny.element(ifc_class, shape=tiny.box(z=0.2))
    parts = [
        tiny.new("IfcMaterialConstituent", name, None, tiny.new("IfcMaterial", name), fraction)
        for name, fraction in fractions.items()
    ]
    tiny.made_of(element, tiny.new("IfcMaterialConstituentSet", MaterialConstituents=parts))
    return tiny, element


def test_constituents_with_fractions():
    tiny, _slab = with_constituents({"Gesso": 0.1, "Concreto": 0.6, "Porcelanato": 0.05, "Contrapiso": 0.25})
    assert coverings(tiny.only()) == COVERINGS


def test_constituents_with_widths_among_the_quantities():
    tiny, slab = with_constituents(dict.fromkeys(FLOOR))
    widths = {name: tiny.new("IfcQuantityLength", "Width", None, None, 1000 * size) for name, size in FLOOR.items()}
    layers = [tiny.new("IfcPhysicalComplexQuantity", name, None, [width], "Layer") for name, width in widths.items()]
    tiny.assign(tiny.root("IfcElementQuantity", Name="Qto_SlabBaseQuantities", Quantities=layers), slab)
    assert coverings(tiny.only()) == COVERINGS


@pytest.mark.parametrize("named_by", ["aspect", "style"])
def test_constituents_that_are_each_a_solid_of_the_body(named_by):
    tiny, slab = with_constituents({"Isolamento": None, "Concreto": None})
    body, solids = slab.Representation.Representations[0], []
    for name, bottom, thickness in (("Isolamento", 0, 0.08), ("Concreto", 0.08, 0.12)):
        (shape,) = tiny.box(z=thickness).Representations
        solids += shape.Items
        solids[-1].Position = tiny.axes((0, 0, bottom))
        if named_by == "aspect":
            tiny.new("IfcShapeAspect", [shape], name, None, True, slab.Representation)
        else:
            shading = tiny.new("IfcSurfaceStyleShading", tiny.new("IfcColourRgb", None, 0.5, 0.5, 0.5))
            tiny.new("IfcStyledItem", solids[-1], [tiny.new("IfcSurfaceStyle", f"{name} cinza", "BOTH", [shading])])
    body.Items = solids
    assert coverings(tiny.only()) == [("Isolamento", 0.08, 0.16, False)]


@pytest.mark.parametrize("ifc_class", ["IfcSlab", "IfcColumn"])
@pytest.mark.parametrize(("beside", "problems"), [("Aço CA-50", 0), ("<Unnamed>", 0), ("Reboco", 1)])
def test_a_constituent_of_no_known_size_is_a_problem_unless_it_is_bars(beside, problems, ifc_class):
    element = with_constituents({beside: None, "Concreto": None}, ifc_class)[0].only()
    assert (values(element), len(element.problems)) == ({"material": "concrete"}, problems)
