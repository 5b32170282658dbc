"""Lines for a terminal. Text is never read as markup, and is spelt with what the terminal can encode."""

import unicodedata
from collections.abc import Sequence

from rich.cells import cell_len
from rich.console import Console
from rich.text import Text

from ifcslab.reports.wording import printable

WIDEST = 100  # Longer lines are hard to read, however wide the window.
NARROWEST = 20
STATUS_STYLES = {"PASS": "bold green", "FAIL": "bold red", "NOT_VERIFIED": "bold yellow", "SKIPPED": "dim"}

Span = str | tuple[str, str]  # Text, or text and its style.

_SPELLINGS = {
    "×": "x",
    "·": "*",
    "⋅": "*",
    "−": "-",
    "–": "-",
    "—": "-",
    "±": "+-",
    "√": "sqrt",
    "∛": "cbrt",
    "∑": "sum",
    "≤": "<=",
    "≥": ">=",
    "≈": "~",
    "≠": "!=",
    "→": "->",
    "²": "^2",
    "³": "^3",
    "⁴": "^4",
    "‰": " per mille",
    "Ø": "D",
    "ø": "D",
    "⌀": "D",
    "°": " deg",
    "′": "'",
    "‘": "'",
    "’": "'",
    "“": '"',
    "”": '"',
    "λ": "lambda",
}


def encodable(text: str, encoding: str) -> str:
    """The text with each character that the encoding lacks spelt out: γ as gamma, ≤ as <=, é as e."""
    return text if _fits(text, encoding) else "".join(char if _fits(char, encoding) else _spelt(char) for char in text)


def _fits(text: str, encoding: str) -> bool:
    try:
        text.encode(encoding)
    except UnicodeEncodeError:
        return False
    return True


def _spelt(char: str) -> str:
    if char in _SPELLINGS:
        return _SPELLINGS[char]
    name = unicodedata.name(char, "")
    if name.startswith("GREEK") and " LETTER " in name:
        letter = name.partition(" LETTER ")[2].split()[0]
        return letter.capitalize() if char.isupper() else letter.lower()
    plain = unicodedata.normalize("NFKD", char).encode("ascii", "ignore").decode()
    return plain or ("" if unicodedata.combining(char) else "?")


class Page:
    """Prints to a console."""

    def __init__(self, console: Console) -> None:
        self._console = console
        self.width = min(console.width, WIDEST)

    def gap(self) -> None:
        self._console.print()

    def heading(self, text: str) -> None:
        self.gap()
        self.paragraph((text, "bold"))

    def paragraph(self, *spans: Span, indent: int = 0, hang: int = 0, most_lines: int | None = None) -> None:
        """Wrapped text; lines after the first are indented by `hang` more."""
        self._wrapped(Text(" " * indent), self._text(*spans), hang, most_lines)

    def unbroken(self, *spans: Span, indent: int = 0) -> None:
        """A path or a command, which must survive being copied."""
        self._print(Text(" " * indent) + self._text(*spans))

    def table(self, rows: Sequence[Sequence[Span]], align: str, indent: int = 2) -> None:
        """`align` has < or > for each column. A last column that is aligned left wraps."""
        cells = [[self._text(cell) for cell in row] for row in rows]
        widths = [max(cell.cell_len for cell in column) for column in zip(*cells, strict=True)]
        for row in cells:
            lead = Text(" " * indent)
            for cell, width, side in zip(row[:-1], widths, align, strict=False):
                cell.align("right" if side == ">" else "left", width)
                lead += cell + "  "
            if align[-1] == ">":
                self._print(lead + " " * (widths[-1] - row[-1].cell_len) + row[-1])
            else:
                self._wrapped(lead, row[-1])

    def _text(self, *spans: Span) -> Text:
        styled = [(span, "") if isinstance(span, str) else span for span in spans]
        return Text.assemble(*((encodable(printable(text), self._console.encoding), style) for text, style in styled))

    def _wrapped(self, lead: Text, text: Text, hang: int = 0, most_lines: int | None = None) -> None:
        margin = Text(" " * (lead.cell_len + hang))
        lines: list[Text] = []
        while text.plain or not lines:
            start = margin if lines else lead
            room = max(self.width - start.cell_len, NARROWEST)
            if len(lines) + 1 == most_lines and text.cell_len > room:
                text = text[: _break_at(text.plain, room - 4)] + " ..."
            end = _break_at(text.plain, room)
            lines.append(start + text[:end])
            text = text[len(text) - len(text.plain[end:].lstrip(" ")) :]
        for line in lines:
            self._print(line)

    def _print(self, line: Text) -> None:
        line.rstrip()
        self._console.print(line, soft_wrap=True)


def _break_at(text: str, room: int) -> int:
    """How much of the text goes on a line: whole words, unless the first is longer than the line."""
    end = min(len(text), room)
    while cell_len(text[:end]) > room:
        end -= 1
    if end == len(text):
        return end
    space = text.rfind(" ", 0, end + 1)
    return space if space > 0 else end
