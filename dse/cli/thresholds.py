"""The threshold command."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import click

from dse.cli import exporting, options


@click.command()
@options.design_words
@options.workers
@options.outputs
def threshold(words: Sequence[str], workers: Any, as_json: bool, csv: Path | None, plot: Path | None) -> None:
    """Density evolution, for dv= and dc= or a code=.

    It finds the best gain unless one is given, on channel=awgn (the default) or channel=bsc;
    modulation= and reads= choose others.
    With framing_bits=W it ranks every framing function of that length.
    For an irregular code it also gives the waterfall, and the floor past it.
    """
    from codes.errors import InputError
    from dse.cli import terminal
    from dse.display.answer import shortened
    from dse.evaluation.thresholds import find_thresholds

    names, keys = options.split_words(words)
    if len(names) > 1:
        raise InputError("threshold takes one preset or file")
    with terminal.progress_bar("Preparing the kernel") as update:
        found = find_thresholds(next(iter(names), None), keys, workers, lambda i, n: update(f"{i:,} of {n:,}", i / n))
    exporting.save_table(csv, found.to_rows())
    if plot:
        exporting.save_plot(plot, found.plot())
    if as_json:
        return terminal.show_json(found.to_dict())
    terminal.show_tables(shortened(found.table(), "--csv or --json gives all"))
    terminal.show_warnings(found.warnings)
