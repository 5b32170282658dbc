"""Bring ifcslab/locale/pt_BR.po up to date with the source: python scripts/update_catalogue.py"""

from pathlib import Path

import polib
from babel.messages.extract import extract_from_dir

from ifcslab.i18n import CATALOGUE

PACKAGE = Path(__file__).resolve().parent.parent / "ifcslab"


def messages() -> dict[str, str]:
    """Every sentence of the product, with the first file that says it."""
    found: dict[str, str] = {}
    for file, _line, message, _comments, _context in extract_from_dir(PACKAGE, keywords={"_": None, "N_": None}):
        if isinstance(message, str):
            found.setdefault(message, file)
    return found


def main() -> None:
    catalogue = polib.pofile(str(CATALOGUE), wrapwidth=120)
    known = {entry.msgid: entry.msgstr for entry in catalogue}
    catalogue[:] = [
        polib.POEntry(msgid=message, msgstr=known.get(message, ""), occurrences=[(file, "")])
        for message, file in messages().items()
    ]
    catalogue.save(newline="\n")
    print(f"{len(catalogue.untranslated_entries())} of {len(catalogue)} messages are not translated in {CATALOGUE}")


if __name__ == "__main__":
    main()
