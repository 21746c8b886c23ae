"""Answers go to standard output; progress and warnings go to standard error."""

import json
import sys
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import Any

from rich import box, table
from rich.console import Console
from rich.text import Text

from dse.reports.tables import Table

_LOG_SECONDS = 5


def _console(stderr: bool = False) -> Console:
    # Piped output is not squeezed into 80 columns.
    width = None if (sys.stderr if stderr else sys.stdout).isatty() else 200
    return Console(stderr=stderr, markup=False, highlight=False, emoji=False, width=width)


def show_json(answer: dict[str, Any]) -> None:
    print(json.dumps(answer, indent=2, allow_nan=False))


def show_table(content: Table) -> None:
    grid = table.Table(box=box.SIMPLE_HEAD, pad_edge=False, show_edge=False)
    for name in content.header:
        grid.add_column(name, overflow="fold")
    for row in content.rows:
        cells = (cell.partition("\n") for cell in row)
        grid.add_row(*(Text.assemble(value, (gap + rest, "dim")) for value, gap, rest in cells))
    if content.title:
        _console().print(content.title, style="bold", soft_wrap=True)
    _console().print(grid, "")


def show_lines(lines: Iterable[str]) -> None:
    for line in lines:
        _console().print(line, soft_wrap=True)


def show_progress_line(line: str) -> None:
    _console(stderr=True).print(line, soft_wrap=True)


def show_warnings(warnings: Iterable[str]) -> None:
    for warning in warnings:
        _console(stderr=True).print(f"Warning: {warning}", style="yellow", soft_wrap=True)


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
