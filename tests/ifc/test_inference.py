"""What names imply."""

import pytest

from ifcslab.errors import InputError
from ifcslab.ifc.names import Vocabulary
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
