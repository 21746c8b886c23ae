"""The commands that answer for given designs: evaluate, fer and cost."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

import click

from dse.cli import exporting, options
from dse.cli.view import View, with_view

if TYPE_CHECKING:
    from dse.design.design import Design
    from dse.evaluation.result_list import Results

Answer = TypeVar("Answer")


@click.command()
@options.design_words
@options.stop_rule
@options.randomness
@options.outputs
@with_view()
def evaluate(
    words: Sequence[str], view: View, as_json: bool, csv: Path | None, plot: Path | None, **effort: Any
) -> None:
    """Error rate, cost, throughput and efficiency together."""
    from dse.evaluation.queries import evaluate_all
    from dse.evaluation.results import Evaluation

    designs = _designs(words, view, Evaluation.field_names())
    _answer(simulated(evaluate_all, designs, effort), view, as_json, csv, plot)


@click.command()
@options.design_words
@options.stop_rule
@options.randomness
@options.outputs
@with_view()
def fer(words: Sequence[str], view: View, as_json: bool, csv: Path | None, plot: Path | None, **effort: Any) -> None:
    """Error rates alone."""
    from dse.evaluation.queries import simulate_all
    from dse.evaluation.results import ErrorRates

    designs = _designs(words, view, ErrorRates.field_names())
    _answer(simulated(simulate_all, designs, effort), view, as_json, csv, plot)


@click.command()
@options.design_words
@options.outputs
@with_view()
def cost(words: Sequence[str], view: View, as_json: bool, csv: Path | None, plot: Path | None) -> None:
    """Area, clock and power, with parts."""
    from dse.evaluation.costing import costs
    from dse.evaluation.result_list import Results
    from dse.evaluation.results import Costs

    designs = _designs(words, view, Costs.field_names())
    _answer(Results(map(costs, designs)), view, as_json, csv, plot)


def _designs(words: Sequence[str], view: View, fields: Sequence[str]) -> list["Design"]:
    from dse.design.sweep import expand

    names, keys = options.split_words(words)
    designs = expand(names or [None], keys)
    view.check(designs, fields)
    return designs


def simulated(query: Callable[..., Answer], designs: list["Design"], given: dict[str, Any]) -> Answer:
    from codes.estimators.montecarlo.job import Job
    from codes.estimators.montecarlo.runner import Run
    from dse.cli.terminal import progress_bar
    from dse.evaluation.simulation import Effort

    shares: dict[Job, float] = {}
    with progress_bar("Preparing the kernel") as update:

        def observe(job: Job, run: Run) -> None:
            counts = run.counts
            shares[job] = min(1, max(counts.evidence / job.rule.errors, counts.frames / job.rule.max_frames))
            text = f"point {len(shares)}: {counts.frame_errors:,} errors in {counts.frames:,} frames"
            if counts.tally:
                text = f"rare events: {counts.tally.effective_errors:.0f} effective errors"
            update(text, sum(shares.values()) / max(len(designs), len(shares)))

        return query(
            designs,
            Effort(observe=observe, **{name: each for name, each in given.items() if each is not None}),
        )


def _answer(points: "Results[Any]", view: View, as_json: bool, csv: Path | None, plot: Path | None) -> None:
    """One design is shown in full, and a sweep with a row for each."""
    from dse.cli import terminal

    exporting.save_table(csv, points.to_rows())
    if plot:
        exporting.save_plot(plot, points.plot(view.x, view.y or view.figures, view.series))
    if as_json:
        return terminal.show_json(points.to_dict())
    if len(points) == 1 and not view.shapes_the_table:
        tables = points[0].overview()
    else:
        tables = [points.table(view.figures, baseline=view.baseline, across=view.across)]
    terminal.show_tables(*(table.without_intervals() if view.no_intervals else table for table in tables))
    terminal.show_warnings(points.warnings)
