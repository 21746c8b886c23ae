"""Answers go to standard output; progress and warnings go to standard error."""

import json
import os
import sys
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import Any

from rich.console import Console
from rich.text import Text

from dse.cli.options import table_format
from dse.display import columns
from dse.display import warnings as weighing
from dse.display.table import Table
from dse.lists import unique

_LOG_SECONDS = 5
_PIPE_WIDTH = 200


def _is_narrow(stderr: bool) -> bool:
    """A pipe has no edge, so its lines stay whole for grep, unless COLUMNS gives it one."""
    return (sys.stderr if stderr else sys.stdout).isatty() or "COLUMNS" in os.environ


def _console(stderr: bool = False) -> Console:
    width = None if _is_narrow(stderr) else _PIPE_WIDTH
    return Console(stderr=stderr, markup=False, highlight=False, emoji=False, width=width, soft_wrap=True)


def fitted(text: str, stderr: bool, indent: str = "  ") -> str:
    """Wrapped between words, since the terminal itself would break a number."""
    if not _is_narrow(stderr):
        return text
    width = _console(stderr).width - len(indent)
    return "\n".join(f"\n{indent}".join(columns.wrapped(line, width)) for line in text.split("\n"))


def _show(text: str, stderr: bool = False, style: str | None = None) -> None:
    _console(stderr).print(fitted(text, stderr), style=style)


def show_json(answer: dict[str, Any]) -> None:
    print(json.dumps(answer, indent=2, allow_nan=False))


def show_tables(*tables: Table) -> None:
    """Their notes come after them all, so that the figures come first."""
    tables = tuple(table for table in tables if table.rows)
    if table_format() != "text":
        print("\n\n".join(each.to_latex() if table_format() == "latex" else each.to_markdown() for each in tables))
        return
    console = _console()
    for table in tables:
        if table.title:
            _show(table.title, style="bold")
        for pieces in table.lines(console.width):
            line = Text.assemble(*((text, "dim" if is_aside else "") for text, is_aside in pieces))
            line.rstrip()
            console.print(line)
        console.print()
    show_lines(unique(note for table in tables for note in table.notes))


def show_lines(lines: Iterable[str]) -> None:
    """Beside tables for a paper they go to standard error, so that the output can be saved as it is."""
    for line in lines:
        _show(line, stderr=table_format() != "text")


def show_progress_line(line: str) -> None:
    _show(line, stderr=True)


def show_warnings(warnings: Iterable[str], where_all_are: str = "--json lists them all") -> None:
    for warning in weighing.few(warnings, where_all_are):
        _show(f"Warning: {warning}", stderr=True, style="yellow")


@contextmanager
def progress_bar(first: str, measured: bool = True, logged: bool = False) -> Iterator[Callable[[str, float], None]]:
    """Gives a function that takes a description and the share that is done.

    Where there is no terminal for a bar, `logged` progress is a line now and then.
    """
    from rich import progress

    console = _console(stderr=True)
    columns = (
        progress.BarColumn(),
        progress.TimeElapsedColumn(),
        progress.TextColumn("{task.description}", markup=False),
    )
    with progress.Progress(*columns, console=console, transient=True, disable=not console.is_terminal) as bar:
        task, last_line = bar.add_task(first, total=1.0 if measured else None), time.monotonic()

        def update(description: str, share: float) -> None:
            nonlocal last_line
            bar.update(task, description=description, completed=min(share, 0.999))
            if logged and not console.is_terminal and time.monotonic() - last_line > _LOG_SECONDS:
                last_line = time.monotonic()
                show_progress_line(description)

        yield update
