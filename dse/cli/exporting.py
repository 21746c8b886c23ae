"""--csv and --plot. Commands write these before they print, since a pipe that closes early ends the command."""

from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def check_apart(outputs: Iterable[Path | None], others: Iterable[Path | None]) -> None:
    """Refuse an output that is also an input of the command, or another of its outputs."""
    from codes.errors import InputError

    taken = [each for each in others if each]
    for path in filter(None, outputs):
        if any(
            path.resolve() == each.resolve() or (path.exists() and each.exists() and path.samefile(each))
            for each in taken
        ):
            raise InputError(f"{path} is named twice in this command, so it is left alone: choose another name")
        taken.append(path)


def save_table(path: Path | None, rows: Sequence[Mapping[str, Any]]) -> None:
    if path is None:
        return
    from dse.cli.terminal import show_warnings
    from dse.reports import exports
    from dse.storage import files

    show_warnings(exports.save("csv", path, files.csv_text(rows)))


def save_plot(path: Path, figure: "Figure") -> None:
    from dse.cli.terminal import show_warnings
    from dse.display.drawing import render
    from dse.reports import exports

    show_warnings(exports.save("plot", path, render(figure, path.suffix.lower()[1:])))
