"""The explore, improve and report commands."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from dse.cli import exporting, options
from dse.cli.view import View, with_view

if TYPE_CHECKING:
    from dse.reports.exploration import Exploration
    from dse.study.study import Study


@click.command()
@click.argument("study")
@click.argument("words", nargs=-1, metavar="[KEY=VALUE]...")
@click.option("--out", metavar="DIR", help="Where results go. A rerun resumes from it.  [default: results/STUDY]")
@click.option("--trials", metavar="N", help="Overrides the study's budget.")
@options.plugins
@options.randomness
@options.outputs
@with_view("across")
def explore(
    study: str, words: Sequence[str], view: View, as_json: bool, csv: Path | None, plot: Path | None, **given: Any
) -> None:
    """The Pareto front of a shipped study or a study file.

    The words override the study's design.
    """
    from codes.errors import InputError, shown
    from dse.study.study import load

    names, keys = options.split_words(words)
    if names:
        raise InputError(f"{shown(names[0])} is not a key=value word: explore takes one study")
    _explore(load(study, keys, given["trials"], given["seed"]), given["out"], given, view, as_json, csv, plot)


@click.command()
@options.design_words
@click.option("--loss", metavar="DB", default="0.1", show_default=True, help="The Eb/N0 that it may lose.")
@click.option("--minutes", metavar="M", default="10", show_default=True, help="About how long it may take.")
@click.option("--out", metavar="DIR", help="Where results go. A rerun goes on.  [default: results/NAME-improved]")
@options.randomness
@options.outputs
@with_view("across")
def improve(words: Sequence[str], view: View, as_json: bool, csv: Path | None, plot: Path | None, **given: Any) -> None:
    """The smallest decoder that does this design's job.

    It has the same codes and technology, no more block RAM and no less worst-case throughput. The loss is measured at
    the design's target, which is FER 1e-3 unless it names one.
    """
    from codes.errors import InputError
    from dse.cli import terminal
    from dse.workflows.improve import STUDY_FILE, written_study

    names, keys = options.split_words(words)
    if len(names) > 1:
        raise InputError("improve takes one preset or design file, and then any key=value words that change it")
    base = names[0] if names else None
    study, folder = written_study(base, keys, given["loss"], given["minutes"], given["out"], given["seed"])
    terminal.show_progress_line(f"{study.about} The study is {folder / STUDY_FILE}")
    _explore(study, folder, given, view, as_json, csv, plot)


def _explore(
    study: "Study",
    out: Path | None,
    given: dict[str, Any],
    view: View,
    as_json: bool,
    csv: Path | None,
    plot: Path | None,
) -> None:
    from dse.cli import terminal
    from dse.evaluation.results import FIGURES
    from dse.evaluation.simulation import Effort
    from dse.workflows.explore import run

    view.check([], FIGURES)
    where = Effort(workers=given["workers"], scheduler=given["scheduler"])
    with terminal.progress_bar("Starting") as update:
        found = run(
            study,
            out,
            where,
            lambda stage, i, n: update(f"{stage}: {i} of {n}", i / n),
            terminal.show_progress_line,
        )
    _answer(found, view, as_json, csv, plot)
    if found.stopped == "interrupted":
        raise click.exceptions.Exit(130)
    if found.has_failed:
        raise click.exceptions.Exit(1)


@click.command()
@click.argument("folder")
@options.plugins
@options.outputs
@with_view("across")
def report(folder: str, view: View, as_json: bool, csv: Path | None, plot: Path | None) -> None:
    """Write a study's report again from its store, even while it runs."""
    from dse.workflows import explore

    _answer(explore.report(folder), view, as_json, csv, plot)


def _answer(found: "Exploration", view: View, as_json: bool, csv: Path | None, plot: Path | None) -> None:
    from dse.cli import terminal
    from dse.reports import summary

    exporting.save_table(csv, found.front.to_rows())
    if plot:
        exporting.save_plot(plot, found.plot(view.x, view.y, view.series))
    if as_json:
        return terminal.show_json(found.to_dict())
    if view.shapes_the_table or options.table_format() != "text":
        tables = [found.table(view.figures, baseline=view.baseline)]
    else:
        tables = [*found.overview(), *summary.mode_tables(found)[:1]]
    terminal.show_lines([summary.headline(found), *found.verdicts, ""])
    terminal.show_tables(*(table.without_intervals() if view.no_intervals else table for table in tables))
    if found.front:
        terminal.show_lines([f"The front's design files are in {found.folder / 'designs'}"])
    terminal.show_lines([f"{found.trials} trials. Report: {found.folder / 'report.html'}"])
    terminal.show_warnings(found.warnings, "the report lists them all")
