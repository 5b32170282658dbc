"""What the product says, in English or Brazilian Portuguese."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from pathlib import Path
from string import Formatter
from typing import Any

LANGUAGES = ("en", "pt-BR")
CATALOGUE = Path(__file__).parent / "locale" / "pt_BR.po"

_language = ContextVar("language", default="en")


def language() -> str:
    return _language.get()


@contextmanager
def speaking(code: str) -> Iterator[None]:
    """Speak one of `LANGUAGES` inside the block."""
    token = _language.set(code)
    try:
        yield
    finally:
        _language.reset(token)


@cache
def _portuguese() -> dict[str, str]:
    import polib

    return {entry.msgid: entry.msgstr for entry in polib.pofile(str(CATALOGUE)).translated_entries()}


class _DecimalComma(Formatter):
    def format_field(self, value: Any, format_spec: str) -> str:
        text = format(value, format_spec)
        return text.replace(".", ",") if isinstance(value, float) else text


def _(message: str, /, **values: Any) -> str:
    """Translate a message and fill in its `{fields}`; floats take the language's decimal mark."""
    if language() == "en":
        return message.format(**values)
    return _DecimalComma().format(_portuguese().get(message, message), **values)


def N_(message: str) -> str:
    """Mark a constant for the catalogue; `_` translates it where it is used."""
    return message


def number(value: float, spec: str = "g") -> str:
    text = format(value, spec)
    return text if language() == "en" else text.replace(".", ",")
