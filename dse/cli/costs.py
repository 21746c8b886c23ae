"""The commands that look inside the cost models: component and calibrate."""

from collections.abc import Sequence
from pathlib import Path
from types import SimpleNamespace
from typing import Any

import click

from dse.cli import exporting, options

_FIGURES = ("area_mm2", "slices", "luts", "flip_flops", "brams", "delay_ns", "energy_pj", "clock_mhz", "power_mw")


@click.command()
@click.argument("name")
@click.argument("words", nargs=-1, metavar="[KEY=VALUE]...")
@options.plugins
@options.outputs
def component(name: str, words: Sequence[str], as_json: bool, csv: Path | None, plot: Path | None) -> None:
    """One block's area, delay and energy, on random data.

    `ldpc-dse list components` has the names and keys. Clock and power are those of the block between registers.
    """
    from codes.errors import InputError, shown
    from dse.cli import terminal
    from dse.design.values import key_text
    from dse.display.labels import interval_text, label, value_text
    from dse.display.table import Table
    from dse.evaluation.components import component_costs
    from dse.evaluation.results import SCHEMA
    from dse.lists import unique

    names, keys = options.split_words(words)
    if names:
        raise InputError(f"{shown(names[0])} is not a key=value word: component takes one name")
    points = component_costs(name, keys)
    warnings = unique(warning for point in points for warning in point["warnings"])
    swept = [key for key in points[0]["design"] if len({point["design"].get(key) for point in points}) > 1]
    figures = [figure for figure in (*_FIGURES, "switches") if any(point.get(figure) for point in points)]
    records: list[Any] = [SimpleNamespace(**dict.fromkeys(figures) | point) for point in points]
    scalars = [{key: each for key, each in point.items() if not isinstance(each, dict | list)} for point in points]
    exporting.save_table(
        csv, [{"name": name} | point["design"] | row for point, row in zip(points, scalars, strict=True)]
    )
    if plot:
        from dse.reports import plots

        exporting.save_plot(plot, plots.component_plot(points, swept, figures[:3]))
    if as_json:
        terminal.show_json({"schema": SCHEMA, **points[0], "warnings": warnings, "points": points})
    else:
        title = " ".join(f"{key}={key_text(value)}" for key, value in points[0]["design"].items() if key not in swept)
        rows = [
            [key_text(each.design.get(key, "")) for key in swept]
            + [f"{value_text(each, figure)}\n{interval_text(each, figure)}" for figure in figures]
            for each in records
        ]
        terminal.show_tables(Table(f"{points[0]['name']} {title}", [*swept, *map(label, figures)], rows, len(swept)))
        terminal.show_warnings(warnings)


@click.command()
@click.argument("words", nargs=-1, metavar="[TABLE.csv]")
@click.option(
    "--liberty",
    metavar="FILE",
    multiple=True,
    help="A cell library to synthesise on, a part of one, or memory macros. May be repeated.",
)
@click.option("--dont-use", metavar="GLOB", multiple=True, help="Cells to leave out. May be repeated.")
@click.option("--memories", metavar="MACROS.csv", type=click.Path(path_type=Path), help="A table of memory macros.")
@click.option("--out", metavar="DIR", help="Where the report goes.  [default: results/calibration]")
@click.option("--max-frames", metavar="N", help="For each published point that is simulated.  [default: 5e6]")
@click.option("--errors", metavar="N", help="Or until it has this many frame errors.  [default: 50]")
@options.plugins
@options.seed
@options.workers
@options.outputs
def calibrate(
    words: Sequence[str],
    liberty: Sequence[str],
    memories: Path | None,
    out: str | None,
    as_json: bool,
    csv: Path | None,
    plot: Path | None,
    **settings: Any,
) -> None:
    """Fit the cost models, and test them on rows they have not seen.

    With a TABLE of your own results, or Liberty files, it also writes DIR/technology.yaml, which technology= accepts.
    """
    from codes.errors import InputError
    from dse.cli import terminal
    from dse.workflows import calibrate as workflow

    libraries, tables = (list(map(Path, each)) for each in options.with_further_libraries(liberty, words))
    if len(tables) > 1:
        raise InputError(f"calibrate takes one table, and was given {len(tables)}: put their rows into one")
    table, own = next(iter(tables), None), next(iter(tables + libraries), None)
    exporting.check_apart([csv, plot], [table, memories, *libraries])
    folder = Path(out or Path("results", f"calibration-{own.stem}" if own else "calibration"))
    with terminal.progress_bar("Reading the rows") as update:
        result = workflow.calibrate(table, liberty=libraries, memories=memories, out=folder, report=update, **settings)
    exporting.save_table(csv, result.to_dict()["rows"])
    if plot:
        exporting.save_plot(plot, result.plot())
    if as_json:
        terminal.show_json(result.to_dict())
    else:
        terminal.show_tables(*result.overview())
        terminal.show_lines([f"Report: {folder / 'report.html'}"])
        if own:
            terminal.show_lines([f"Use it as technology={folder / 'technology.yaml'}"])
        terminal.show_warnings(result.warnings, "the report lists them all")
