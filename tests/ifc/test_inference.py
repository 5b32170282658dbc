"""What names imply."""

import pytest

from ifcslab.errors import InputError
from ifcslab.ifc.names import NameRules, Vocabulary
from ifcslab.rulebook import load_rulebook, read_rules
from tests.ifc.tiny import Tiny, values

VOCABULARY = Vocabulary()
MATERIALS = {
    "concrete": [
        "Concreto - Moldado in loco",
        "Concrete, Cast-in-Place gray",
        "Hormigón armado",
        "Stahlbeton - Ortbeton",
        "Béton armé",
        "02 Beton gewapend",
        "Steel reinforced concrete",
        "C30/37",
        "HA-25",
        "Air-entrained concrete",
        "CONC. ARMADO",
        "CONCRETE/FAKTOR",
        "NLRS_f2_beton gewapend_ihwg",
        "Betão B25",
        "Precast",
    ],
    "steel": ["Aço ASTM A36", "Metal - Steel - 345 MPa", "Acero", "Baustahl", "Acier", "Staal", "S355J2", "IPE300"],
    "timber": ["Madeira C30", "TIMBER/HOUT", "Madera", "Brettschichtholz", "Bois", "C24", "GL28h"],
    "masonry": ["Bloco de concreto", "Concrete Masonry Units", "Ladrillo", "Porenbeton", "Parpaing", "Metselwerk"],
    "other": ["Contrapiso", "Concrete - Sand/Cement Screed", "Metal - Stud Layer", "Zementestrich", "Aluminium"],
    None: ["<Unnamed>", "Lajes", "Espaço", "Terraço", "Layout without name"],
}


@pytest.mark.parametrize(("name", "material"), [(name, kind) for kind, names in MATERIALS.items() for name in names])
def test_material_names_in_six_languages(name, material):
    assert VOCABULARY.material(name, of_material=True) == material


@pytest.mark.parametrize(
    ("material", "names"),
    [
        ("timber", "TIMBER/C30|Hout - Vuren C18|Softwood, Lumber|Brettsperrholz|Bois - Lamellé-collé|D40|Pinus"),
        (
            "masonry",
            "Concrete Block - Structural|Concreto celular|Leichtbetonstein|Bloc béton creux|Bloque de hormigón",
        ),
        ("steel", "Betonstahl B500B|REBAR_MESH/B500|Concrete-filled tube|Metall - Stahl 345 MPa|ZAR-345"),
        ("other", "Metal - Aluminum|Vidro|Glas|MISCELLANEOUS/PVC|Concrete pavers|Asphaltbeton|Cementdekvloer|Chape"),
    ],
)
def test_library_names_that_are_not_concrete(material, names):
    assert {name: VOCABULARY.material(name, of_material=True) for name in names.split("|")} == dict.fromkeys(
        names.split("|"), material
    )


def test_which_concretes_are_not_structural():
    fills = "Concreto - argamassa|Hormigón, losa de arena/cemento|HM-20|Beton, unbewehrt|Béton de propreté|LC30/33"
    sound = "Concreto aparente|Concrete - structural topping|Aufbeton|Beton gewapend|Béton armé|Hormigón armado"
    assert all(VOCABULARY.variety(name, "concrete") for name in fills.split("|"))
    assert not any(VOCABULARY.variety(name, "concrete") for name in sound.split("|"))


def test_a_steel_section_is_steel_and_a_mark_or_a_place_is_not():
    sections = "W410X60|W12X26|W360X110|310UC96.8|L50x50x5|L3-1/2X3X3/8|C15X33.9|CS 300x62|U100x50x2.0|100x6.0SHS"
    marks = "W1|L1|L 20x50|L 40x40x20|C30x50|VS 20x50|VS 200x500|Viga-KS1|Laje Pinho|Viga Fonte"
    assert {VOCABULARY.material(name, of_material=False) for name in sections.split("|")} == {"steel"}
    assert {VOCABULARY.material(name, of_material=False) for name in marks.split("|")} == {None}


def test_every_kind_of_finish_has_a_weight_and_every_habit_a_finish():
    names, loads = read_rules("materials.toml", NameRules), load_rulebook().loads
    kinds = {*names.finishes, *(kind for kinds in names.varieties.values() for kind in kinds)}
    assert kinds == {*loads.layer_weights.kn_m3, *loads.estimated_layer_weights.kn_m3}
    assert {kind for kinds in names.finish_habits.model_dump().values() for kind in kinds} <= kinds


def inferred(ifc_class="IfcColumn", name="P1", material=None, type_name=None):
    tiny = Tiny()
    element = tiny.element(ifc_class, name, shape=None)
    if material:
        tiny.made_of(element, material)
    if type_name:
        tiny.typed(element, type_name)
    return values(tiny.only())


@pytest.mark.parametrize(
    ("names", "fck_mpa"),
    [
        ({"material": "C30"}, 30),
        ({"material": "Concreto C-35"}, 35),
        ({"material": "CONCRETE/C53/65"}, 53),
        ({"material": "Concreto fck 30 MPa"}, 30),
        ({"material": "Concrete - Cast-in-Place - 28 MPa"}, 28),
        ({"material": "Concreto fck=300 kgf/cm²"}, 30),
        ({"material": "Concreto f´c 280"}, 28),
        ({"material": "Concrete 4000 psi"}, 27.6),
        ({"material": "Concrete - 5 ksi"}, 34.5),
        ({"material": "Beton B25"}, 20),
        ({"material": "ConcretoC30"}, 30),
        ({"type_name": "Kolom C28/35"}, 28),
        ({"material": "HA-25/B/20/IIa"}, 25),
        ({"type_name": "Pilar 20x40 C30/37"}, 30),
        ({"type_name": "20x40cm - C35", "material": "Concreto"}, 35),
        ({"name": "Pilar de concreto armado C40"}, 40),
        ({"name": "P1 fck=45"}, 45),
        ({"name": "Concreto C40", "material": "Concreto C25"}, 25),
    ],
)
def test_a_concrete_class_in_a_name(names, fck_mpa):
    assert inferred(**names) == {"material": "concrete", "fck_mpa": fck_mpa}


@pytest.mark.parametrize(
    "names",
    [
        {"name": "C30"},
        {"name": "C30", "material": "Concreto"},
        {"name": "Concrete column C-30"},
        {"name": "C30/40", "material": "Concreto"},
        {"type_name": "Concreto C30x50"},
        {"type_name": "C15X33.9"},
        {"material": "Steel channel C30"},
        {"material": "Steel 50 MPa"},
        {"material": "Madeira C30"},
        {"material": "Concrete C250"},
        {"material": "C30", "type_name": "Timber post"},
        {"material": "Concreto", "name": "B25"},
    ],
)
def test_a_mark_or_another_grade_is_no_concrete_class(names):
    assert "fck_mpa" not in inferred(**names)


def test_the_material_s_name_comes_before_the_element_s():
    assert inferred(name="Concrete column", material="Steel") == {"material": "steel"}
    assert inferred(name="Concrete column", material="<Unnamed>") == {"material": "concrete"}
    assert inferred(name="Laje com contrapiso") == {}


@pytest.mark.parametrize(
    ("ifc_class", "name", "system"),
    [
        ("IfcSlab", "Laje treliçada h=12", "lattice_joist"),
        ("IfcSlab", "Laje nervurada", "ribbed"),
        ("IfcSlab", "Laje nervurada bidirecional", "waffle"),
        ("IfcSlab", "Kanaalplaatvloer 200", "hollow_core"),
        ("IfcSlab", "Concrete on Metal Deck", "steel_deck"),
        ("IfcSlab", "Pool deck", None),
        ("IfcSlab", "Wood Joist with Subflooring", None),
        ("IfcBeam", "Hollow-core plank", "hollow_core"),
        ("IfcBeam", "Joist 3", None),
    ],
)
def test_a_system_that_a_name_plainly_says(ifc_class, name, system):
    assert inferred(ifc_class, name).get("system") == system


@pytest.mark.parametrize(
    ("name", "role"),
    [
        ("PAAL", "pile"),
        ("Estaca E3", "pile"),
        ("WAND", "wall"),
        ("TRAPBOOM", "stair"),
        ("OPLEGRUBBER", "fitting"),
        ("Lifting anchor", "fitting"),
        ("Viga da escada", None),
        ("Pile cap", None),
        ("TANDBALK 20/30", None),
    ],
)
def test_what_a_name_says_a_beam_really_is(name, role):
    assert inferred("IfcBeam", name).get("role") == role


@pytest.mark.parametrize(
    ("material", "bears"),
    [("Alvenaria estrutural", True), ("Bloco de vedação", False), ("Mauerwerk nichttragend", False), ("Brick", None)],
)
def test_structural_masonry_is_told_from_other_masonry(material, bears):
    assert inferred("IfcWall", material=material).get("load_bearing") is bears


def test_a_slab_named_as_glass_is_not_concrete_unless_its_material_is():
    assert inferred("IfcSlab", "Glass floor") == {"material": "other"}
    assert inferred("IfcSlab", "Glass floor", "Concreto") == {"material": "concrete"}


def test_prestress_in_a_name_is_a_problem_except_in_a_plank():
    tiny = Tiny()
    tiny.made_of(tiny.element(shape=None), "Concreto protendido")
    tiny.element(name="Laje alveolar protendida", shape=None)
    assert [len(element.problems) for element in tiny.read().elements] == [1, 0]


def test_a_precast_member_is_warned_of_since_its_joints_may_be_pinned():
    tiny = Tiny()
    tiny.made_of(tiny.element(name="V1"), "Concreto pré-moldado")
    tiny.made_of(tiny.element(name="V2"), "Concreto moldado in loco")
    model = tiny.read()
    assert [(notice.code, notice.elements) for notice in model.notices] == [
        ("precast_as_monolithic", [model.elements[0].global_id])
    ]


def test_a_material_that_is_named_but_unknown_is_a_stated_assumption():
    tiny = Tiny()
    for name, material in (("L1", "Acme"), ("L2", "Acme"), ("L3", "<Unnamed>"), ("L4", "Acme")):
        tiny.made_of(tiny.element(name=name), material)
    model = tiny.read(elements=[{"select": "Name=L4", "material": "concrete"}])
    (notice,) = model.notices
    assert (notice.code, notice.elements) == ("unknown_material", [each.global_id for each in model.elements[:2]])
    assert '"Acme" is not known, and is taken as concrete' in notice.message


def test_only_the_predefined_type_makes_a_roof():
    tiny = Tiny()
    tiny.element(PredefinedType="ROOF")
    tiny.typed(tiny.element(), predefined="ROOF")
    tiny.element(name="Roof", PredefinedType="FLOOR")
    assert [values(element).get("use") for element in tiny.read().elements] == ["roof", "roof", None]


def test_an_office_adds_its_own_words(tmp_path):
    (tmp_path / "materials.toml").write_text("[materials.concrete]\noffice = ['lajes']")
    assert Vocabulary(tmp_path).material("Lajes", of_material=True) == "concrete"
    assert Vocabulary(tmp_path).material("Concreto", of_material=True) == "concrete"


@pytest.mark.parametrize("pattern", ["laje(", "(?i)laje"])
def test_a_broken_pattern_is_refused_by_name(tmp_path, pattern):
    (tmp_path / "materials.toml").write_text(f"[materials.concrete]\noffice = ['{pattern}']")
    with pytest.raises(InputError, match=r"materials\.concrete\.office\[1\].*regular expression"):
        Vocabulary(tmp_path)
