"""Which language the user reads."""

import os
import sys

from ifcslab.errors import InputError
from ifcslab.i18n import LANGUAGES, _

_WINDOWS_PORTUGUESE = 0x16
_WINDOWS_PRIMARY_LANGUAGE = 0x3FF


def chosen_language(option: str | None) -> str:
    """That of `--lang`, however it is spelt, or else that of the system."""
    if option is None:
        return system_language()
    for code in LANGUAGES:
        if option.lower().replace("_", "-") in (code.lower(), code[:2]):
            return code
    raise InputError(_("There is no language '{code}'. Use --lang en or --lang pt-BR.", code=option))


def system_language() -> str:
    for variable in ("LC_ALL", "LC_MESSAGES", "LANG"):
        if locale := os.environ.get(variable):
            return "pt-BR" if locale.lower().startswith("pt") else "en"
    if sys.platform == "win32":
        import ctypes

        if ctypes.windll.kernel32.GetUserDefaultUILanguage() & _WINDOWS_PRIMARY_LANGUAGE == _WINDOWS_PORTUGUESE:
            return "pt-BR"
    return "en"
