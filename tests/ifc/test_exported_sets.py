"""The standard property sets, and those of each exporter."""

import pytest

from tests.ifc.tiny import Tiny, values

GENERAL = "Pset_ConcreteElementGeneral"


def with_set(name, properties, ifc_class="IfcSlab", unit="cm"):
    tiny = Tiny(unit=unit)
    tiny.pset(tiny.element(ifc_class), name, properties)
    return tiny


@pytest.mark.parametrize(("unit", "cover"), [("m", 0.0254), ("cm", 2.54), ("inch", 1.0)])
def test_class_exposure_and_cover(unit, cover):
    stated = {"StrengthClass": "C-30", "ExposureClass": "2", "ConcreteCover": ("IfcPositiveLengthMeasure", cover)}
    expected = {"fck_mpa": 30, "exposure_class": "II", "cover_mm": 25.4, "material": "concrete"}
    assert values(with_set(GENERAL, stated, unit=unit).only()) == expected


def test_a_cover_of_zero_was_never_set():
    covers = {"ConcreteCover": ("IfcLengthMeasure", 0.0), "ConcreteCoverAtLinks": ("IfcLengthMeasure", 3.0)}
    assert values(with_set(GENERAL, covers).only()) == {"cover_mm": 30}


@pytest.mark.parametrize(("written", "fck_mpa"), [("C15", 15), ("C100/115", 100), ("25", 25), ("fck = 35 MPa", 35)])
def test_a_strength_is_passed_on_even_out_of_range(written, fck_mpa):
    assert values(with_set(GENERAL, {"StrengthClass": written}).only())["fck_mpa"] == fck_mpa


@pytest.mark.parametrize(
    ("stated", "cure"),
    [
        ({"StrengthClass": "Normal"}, {"fck_mpa": 30}),
        ({"ExposureClass": "XS3"}, {"exposure_class": "IV"}),
        ({"ConcreteCover": ("IfcLengthMeasure", 25.0)}, {"cover_mm": 25}),
    ],
)
def test_an_unusable_value_is_a_problem_until_the_user_states_it(stated, cure):
    tiny = with_set(GENERAL, stated)
    element = tiny.only()
    assert values(element) == {}
    assert next(iter(cure)) in element.problems[0]
    assert tiny.only(elements=[{"select": "IfcSlab", **cure}]).problems == ()


def test_a_concrete_set_does_not_turn_steel_into_concrete():
    tiny = with_set(GENERAL, {"StrengthClass": "C30"}, "IfcBeam")
    tiny.made_of(tiny.file.by_type("IfcBeam")[0], "Aço ASTM A36")
    assert values(tiny.only())["material"] == "steel"


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4"])
def test_the_strength_of_the_material_wins_over_its_name(schema):
    tiny = Tiny(schema)
    tiny.declare(tiny.si_unit("PRESSUREUNIT", "PASCAL", "MEGA"))
    material = tiny.made_of(tiny.typed(tiny.element()), "Mix C25")
    if schema == "IFC2X3":
        tiny.new("IfcMechanicalConcreteMaterialProperties", material, CompressiveStrength=35.0)
    else:
        strength = tiny.properties({"CompressiveStrength": ("IfcPressureMeasure", 35.0)})
        tiny.new("IfcMaterialProperties", "Pset_MaterialConcrete", None, strength, material)
    (statement,) = tiny.only().statements
    assert (statement.values, statement.source) == ({"material": "concrete", "fck_mpa": 35}, "model")


def test_load_bearing_is_the_exporter_s_word_not_the_user_s():
    (statement,) = with_set("Pset_WallCommon", {"LoadBearing": False}, "IfcWall").only().statements
    assert (statement.values, statement.by_user) == ({"load_bearing": False}, False)


def test_eberick_class_and_cover():
    tiny = with_set("AltoQi_Eberick_Padrão", {"Classe de concreto": "C-35", "Cobrimento": ("IfcLengthMeasure", 2.5)})
    assert values(tiny.only()) == {"fck_mpa": 35, "cover_mm": 25, "material": "concrete"}


@pytest.mark.parametrize(
    ("tipo", "system"),
    [("Maciça", "solid"), ("Treliçada 1D", "lattice_joist"), ("Pré-moldada", "lattice_joist"), ("Nervurada", "ribbed")],
)
def test_eberick_slab_types(tipo, system):
    assert values(with_set("AltoQi_Eberick_Elemento", {"Tipo": tipo}).only()) == {"system": system}


def test_an_unknown_eberick_slab_type_is_never_solid():
    assert "Especial" in with_set("AltoQi_Eberick_Elemento", {"Tipo": "Especial"}).only().problems[0]
    assert with_set("AltoQi_Eberick_Elemento", {"Tipo": "retangular"}, "IfcBeam").only().problems == ()


@pytest.mark.parametrize(("unit", "per_kn"), [("kgf", 100.0), ("N", 1000.0), ("kN", 1.0), ("tf", 0.1)])
def test_eberick_loads_in_whichever_unit(unit, per_kn):
    def loads(kilonewtons):
        return {name: load * per_kn for name, load in kilonewtons.items()}

    slab = {"Revestimento (G2)": 1.8, "Adicional (G2)": 0.5, "Solo (S)": 2, "Água (A)": 1, "Acidental (Q)": 1.5}
    tiny = with_set("AltoQi_Eberick_Cargas", loads(slab | {"Subpressão (AS)": 0}))
    tiny.pset(tiny.element("IfcBeam"), "AltoQi_Eberick_Cargas", loads({"Cargas de parede (G2)": 5.8, "Solo (S)": 1}))
    tiny.pset(tiny.element("IfcBeam"), "AltoQi_Eberick_Cargas", loads({"Cargas de parede (G2)": 0, "Acidental (Q)": 2}))
    model = tiny.read()
    assert [values(element) for element in model.elements] == [
        {"finishes_kn_m2": 1.8, "permanent_kn_m2": 3.5, "live_kn_m2": 1.5},
        {"wall_kn_m": 5.8, "permanent_kn_m": 1},
        {"wall_kn_m": 0, "live_kn_m": 2},
    ]
    assert not any(element.problems for element in model.elements)
    (notice,) = model.notices
    assert f"read in {unit}/m²" in notice.message


def test_the_project_file_sets_the_eberick_load_unit():
    tiny = with_set("AltoQi_Eberick_Cargas", {"Acidental (Q)": 1000.0})
    assert values(tiny.only()) == {"live_kn_m2": 1}
    assert values(tiny.only(exporter={"load_unit": "kgf"})) == {"live_kn_m2": 10}


@pytest.mark.parametrize("name", ["Subpressão (AS)", "Hiper Proten (Proten)", "Equipamento (Q2)"])
def test_an_eberick_load_that_is_not_analysed_is_a_problem(name):
    element = with_set("AltoQi_Eberick_Cargas", {"Acidental (Q)": 150.0, name: -80.0}).only()
    assert values(element) == {"live_kn_m2": 1.5}
    assert name in element.problems[0]


def test_an_eberick_load_of_its_own_written_as_text_is_a_problem_too():
    assert "2 tf" in with_set("AltoQi_Eberick_Cargas", {"Equipamento (Q2)": "2 tf"}).only().problems[0]


def test_tqs_class_and_cover_from_two_sets_of_one_name():
    tiny = with_set("TQS_Padrao", {"Material": "Concreto C30"}, "IfcBeam")
    (beam,) = tiny.file.by_type("IfcBeam")
    tiny.pset(beam, "TQS_Armaduras", {"Cobrimento": ("IfcLengthMeasure", 3.0)})
    tiny.pset(beam, "TQS_Armaduras", {"Tem_Protensao": "Não"})
    element = tiny.only()
    assert (values(element), element.problems) == ({"material": "concrete", "fck_mpa": 30, "cover_mm": 30}, ())
    tiny.pset(beam, "TQS_Armaduras", {"Cobrimento": ("IfcLengthMeasure", 2.0), "Tem_Protensao": "Sim"})
    cover, prestress = tiny.only().problems
    assert "cover_mm" in cover
    assert "prestress" in prestress


@pytest.mark.parametrize(
    ("name", "properties", "system"),
    [
        ("TQS_Geometria", {"Tipo": "Maciça"}, "solid"),
        ("TQS_Geometria", {"Tipo": "Treliçada", "Altura_Nervura": 8.0}, "lattice_joist"),
        ("TQS_Geometria", {"Altura_Nervura": 20.0, "Capa": 5.0}, "ribbed"),
        ("Pset_ManufacturerTypeInformation", {"Manufacturer": "EPS Unidirecional"}, "lattice_joist"),
        ("ArchiCADProperties", {"Building Material / Composite": "vloer_geisoleerde_kanaalplaat"}, "hollow_core"),
    ],
)
def test_a_slab_system_in_an_exporter_s_set(name, properties, system):
    assert values(with_set(name, properties).only()) == {"system": system}


@pytest.mark.parametrize(
    ("load", "declared", "chosen", "kn_m2", "is_guessed"),
    [
        (("IfcPressureMeasure", 6500.0), True, None, 6.5, False),
        (("IfcPressureMeasure", 6500.0), False, None, 6.5, True),
        (("IfcPressureMeasure", 0.65), True, None, 6.5, True),  # No floor takes 0.65 Pa.
        (650.0, False, None, 6.5, True),
        (("IfcPressureMeasure", 6500.0), True, "kgf", 65, True),
    ],
)
def test_a_tqs_load_is_added_to_the_others(load, declared, chosen, kn_m2, is_guessed):
    tiny = with_set("TQS_Geometria", {"Carga_distribuida": load})
    if declared:
        tiny.declare(tiny.si_unit("PRESSUREUNIT", "PASCAL"))
    model = tiny.read(exporter={"load_unit": chosen})
    assert values(model.elements[0]) == {"permanent_kn_m2": kn_m2}
    assert [notice.code for notice in model.notices] == ["load_unit"] * is_guessed + ["load_meaning"]


def test_a_tqs_load_on_a_beam():
    assert values(with_set("TQS_Geometria", {"Carga_linear": 0.8}, "IfcBeam").only()) == {"permanent_kn_m": 8}


@pytest.mark.parametrize(
    "load", [{"Carga_linear": 0.8}, {"Carga_distribuida": "0.3 / 0.2"}, {"Carga_distribuida": -1.0}]
)
def test_a_tqs_load_that_cannot_be_applied_is_a_problem(load):
    element = with_set("TQS_Geometria", load).only()
    assert (values(element), len(element.problems)) == ({}, 1)


@pytest.mark.parametrize(
    ("name", "properties", "ifc_class", "bears"),
    [
        ("PSet_Revit_Structural", {"Structural Usage": 0}, "IfcWall", False),
        ("Structural", {"Structural Usage": "Bearing"}, "IfcWall", True),
        ("Estrutural", {"Uso estrutural": "Não estrutural"}, "IfcWall", False),
        ("Structural", {"Structural": True}, "IfcSlab", True),
        ("PSet_Revit_Structural", {"Structural Usage": 0}, "IfcBeam", None),
        ("ArchiCADProperties", {"Structural Function": "Load-Bearing Element"}, "IfcWall", True),
        ("ArchiCADProperties", {"Structural Function": "Non-Load-Bearing Element"}, "IfcWall", False),
        ("ArchiCADProperties", {"Tragende Funktion": "Nicht tragende Elemente"}, "IfcWall", False),
        ("ArchiCADProperties", {"Structural Function": "Undefined"}, "IfcWall", None),
    ],
)
def test_structural_usage(name, properties, ifc_class, bears):
    assert values(with_set(name, properties, ifc_class).only()).get("load_bearing") is bears


@pytest.mark.parametrize(
    ("setting", "cover_mm"),
    [("A <40>", 40), ("A <0.04>", 40), ("A <4 cm>", 40), ("A <0' - 1 1/2\">", 38.1), ("A <25>", None), ("A", None)],
)
def test_revit_s_cover_counts_where_it_is_more_than_the_30_mm_of_class_ii(setting, cover_mm):
    tiny = with_set("PSet_Revit_Structural", {"Rebar Cover - Other Faces": setting}, "IfcColumn")
    assert values(tiny.only()).get("cover_mm") == cover_mm


@pytest.mark.parametrize(("material", "fck_mpa"), [("CONCRETE/BETON", 30), ("TIMBER/HOUT", None)])
def test_tekla_s_grade_is_a_class_only_on_concrete(material, fck_mpa):
    tiny = with_set("Tekla Common", {"Grade": "C30"}, "IfcBeam")
    tiny.made_of(tiny.file.by_type("IfcBeam")[0], material)
    assert values(tiny.only()).get("fck_mpa") == fck_mpa


def test_tekla_s_profile_tells_steel_where_nothing_else_does():
    assert values(with_set("Tekla Common", {"Profile": "HEA200"}, "IfcBeam").only()) == {"material": "steel"}


@pytest.mark.parametrize(
    ("name", "properties", "expected"),
    [
        ("Kwaliteit", {"Betonkwaliteit": "C30/37"}, {"material": "concrete", "fck_mpa": 30}),
        ("Dados", {"Fck (MPa)": 35.0}, {"material": "concrete", "fck_mpa": 35}),
        ("Dados", {"Classe do concreto": "a definir"}, {}),
        ("Materials and Finishes", {"Structural Material": "Glass"}, {"material": "other"}),
        ("NBR_Design", {"Fck": 35.0, "Material": "steel"}, {}),
    ],
)
def test_a_class_or_a_material_in_a_set_of_any_name_but_ours(name, properties, expected):
    assert values(with_set(name, properties).only()) == expected
