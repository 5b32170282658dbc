"""The two streams: results on stdout; progress and errors on stderr."""

import os
import re
import shlex
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from rich.console import Console
from rich.progress import BarColumn, Progress, TextColumn, TimeElapsedColumn

from ifcslab.reports.terminal.page import Page, encodable

Reporter = Callable[[str, float], None]  # The stage that begins, and the fraction done.


class _Console(Console):
    def on_broken_pipe(self) -> None:
        """Go on in silence when a reader such as `head` has left. Rich would exit with 1, the code of a FAIL."""
        self.quiet = True
        os.dup2(os.open(os.devnull, os.O_WRONLY), self.file.fileno())


def screen() -> Page:
    return Page(_Console())


def complain(message: str) -> None:
    # Not wrapped, so that the paths in it stay whole.
    page = Page(_Console(stderr=True))
    for line in message.splitlines():
        page.unbroken(line)


@contextmanager
def progress() -> Iterator[Reporter]:
    """A bar that vanishes on a terminal; anywhere else, a line for each stage."""
    console = _Console(stderr=True)
    if not console.is_interactive:
        yield _stage_lines(Page(console))
        return
    columns = BarColumn(30), TimeElapsedColumn(), TextColumn("{task.description}", markup=False)
    with Progress(*columns, console=console, transient=True) as bar:
        task = bar.add_task("", total=1)
        yield lambda stage, done: bar.update(
            task, description=encodable(stage, console.encoding), completed=done, refresh=True
        )


def _stage_lines(page: Page) -> Reporter:
    seen = set()

    def report(stage: str, _done: float) -> None:
        if stage not in seen:
            seen.add(stage)
            page.unbroken(f"{stage}...")

    return report


def command(*words: str | Path) -> str:
    """An ifcslab command as the user's shell needs it typed."""
    return " ".join(["ifcslab", *(_quoted(str(word)) for word in words)])


def _quoted(word: str) -> str:
    if sys.platform != "win32":
        return shlex.quote(word)
    return word if re.fullmatch(r"[\w.:/\\-]+", word) else f'"{word}"'
