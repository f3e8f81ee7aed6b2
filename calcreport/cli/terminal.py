"""Text and tables in the terminal. Whoever wrote it, text is only text: no markup, and no control characters."""

import itertools
import os
import shlex
import shutil
import sys
import textwrap
import unicodedata
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Literal

import click

from calcreport.cli.streams import SPELL_OUT
from calcreport.working.table import Table
from calcreport.working.text import plain

Tone = Literal["", "heading", "faint", "passed", "warning", "failed"]
_COLOURS = {"passed": "green", "warning": "yellow", "failed": "red"}


def safe(text: str) -> str:
    """One line that cannot move the cursor or reorder what stands beside it, in letters that the terminal has."""
    if text.isascii() and text.isprintable():
        return text
    shown = "".join(
        c if c.isprintable() else " " if c in "\t\n" or unicodedata.category(c) == "Zs" else f"\\u{ord(c):04x}"
        for c in text
    )
    encoding = getattr(sys.stdout, "encoding", None) or "utf-8"
    return shown.encode(encoding, SPELL_OUT).decode(encoding)


def say(text: str = "", tone: Tone = "", *, err: bool = False) -> None:
    """Prints one line, on standard error if `err`. Colour shows only in a terminal."""
    click.echo(toned(safe(text), tone), err=err)


def say_wrapped(text: str, tone: Tone = "") -> None:
    """Prints a paragraph, broken between words to fit a terminal. A pipe gets one line."""
    for line in textwrap.wrap(safe(text), width(), break_long_words=False, break_on_hyphens=False):
        say(line, tone)


def warn(text: str) -> None:
    say(f"Warning: {text}", "warning", err=True)


def complain(text: str) -> None:
    """Prints why the work was refused. With standard error closed, the exit status alone must tell."""
    with suppress(OSError):
        for line in text.split("\n"):
            say(line, err=True)


def as_typed(path: Path) -> str:
    """The path as it would be typed in a command."""
    return f'"{path}"' if os.name == "nt" else shlex.quote(str(path))


def toned(text: str, tone: Tone) -> str:
    if not tone or os.environ.get("NO_COLOR"):
        return text
    return click.style(
        text, _COLOURS.get(tone), bold=tone in ("heading", "failed") or None, dim=tone == "faint" or None
    )


def width() -> int:
    return shutil.get_terminal_size().columns if sys.stdout.isatty() else sys.maxsize


def print_table(table: Table) -> None:
    """Prints a table with its caption and note, and a blank line after."""
    from calcreport.cli.columns import lines_of

    if caption := plain(table.caption):
        say_wrapped(caption, "heading")
    click.echo("\n".join(toned(line, tone) for line, tone in lines_of(table, safe, width())))
    say_wrapped(plain(table.note), "faint")
    say()


@contextmanager
def progress(steps: int) -> Iterator[Callable[[str], None]]:
    """A bar on standard error, if that is a terminal. Call what it yields as each step starts, with its name."""
    if not sys.stderr.isatty():
        yield lambda text: None
        return
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TextColumn, TimeElapsedColumn

    columns = (BarColumn(), TimeElapsedColumn(), TextColumn("{task.description}", markup=False))
    with Progress(*columns, console=Console(stderr=True), transient=True, refresh_per_second=2) as bar:
        task, started = bar.add_task("", total=steps), itertools.count()
        yield lambda text: bar.update(task, description=safe(text), completed=next(started), refresh=True)
