"""All that the product says is in the Portuguese catalogue."""

from pathlib import Path
from string import Formatter

import polib
import update_catalogue

import ifcslab
from ifcslab.i18n import CATALOGUE, _, number, speaking

ENTRIES = polib.pofile(str(CATALOGUE)).translated_entries()


def fields(text):
    return sorted((name, spec) for _text, name, spec, _conversion in Formatter().parse(text) if name is not None)


def test_every_message_is_translated_and_none_is_left_over():
    assert {entry.msgid for entry in ENTRIES} == set(update_catalogue.messages()), "run scripts/update_catalogue.py"


def test_a_translation_has_the_fields_of_its_message():
    assert [entry.msgid for entry in ENTRIES if fields(entry.msgid) != fields(entry.msgstr)] == []


def test_numbers_take_a_decimal_comma_and_names_stay_as_typed():
    with speaking("pt-BR"):
        assert _("{name} {size:.2f}", name="V1.2 {x}", size=1.5) == "V1.2 {x} 1,50"
        assert number(12.5) == "12,5"
    assert number(12.5) == "12.5"


def test_the_language_changes_the_words_and_no_verdict():
    model = Path(__file__).parent.parent / "sample_models" / "faulty.ifc"
    english, portuguese = (ifcslab.check(model, lang=lang).elements for lang in ("en", "pt-BR"))
    verdicts = [[(each.status, each.governing, each.utilisation) for each in run] for run in (english, portuguese)]
    assert verdicts[0] == verdicts[1]
    assert "flecha" in next(each.reason for each in portuguese if each.name == "Balcony").lower()
