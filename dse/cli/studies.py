"""The explore command."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import click

from dse.cli import options


@click.command()
@click.argument("study")
@click.argument("words", nargs=-1, metavar="[KEY=VALUE]...")
@click.option("--out", metavar="DIR", help="Where results go. A rerun resumes from it.  [default: results/STUDY]")
@click.option("--trials", metavar="N", help="Overrides the study's budget.")
@options.randomness
@options.outputs
def explore(study: str, words: Sequence[str], as_json: bool, csv: Path | None, plot: Path | None, **given: Any) -> None:
    """The Pareto front of a shipped study or a study file.

    The words override the study's design.
    """
    from codes.errors import InputError, shown
    from dse.study.study import load

    names, keys = options.split_words(words)
    if names:
        raise InputError(f"{shown(names[0])} is not a key=value word: explore takes one study")
    checked = load(study, keys, given["trials"], given["seed"])

    from dse.cli import terminal
    from dse.output import files, plots, study_plots, summary
    from dse.study.explore import run

    with terminal.progress_bar("Starting") as update:
        found = run(checked, given["out"], given["workers"], lambda stage, i, n: update(f"{stage}: {i} of {n}", i / n))
    if as_json:
        terminal.show_json(found.to_dict())
    else:
        for table in summary.tables(found):
            terminal.show_table(table)
        terminal.show_lines(
            [
                summary.headline(found),
                *summary.verdicts(found),
                f"{found.trials} trials. Report: {found.folder / 'report.html'}",
            ]
        )
        terminal.show_warnings(found.warnings)
    if csv:
        files.write_csv(csv, [point.to_row() for point in found.front])
    if plot:
        plots.save(study_plots.front_plot(found), plot)
