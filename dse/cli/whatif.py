"""The whatif command."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import click

from dse.cli import exporting, options
from dse.cli.queries import simulated


@click.command()
@click.argument("words", nargs=-1, metavar="BASE KEY=VALUE...")
@options.plugins
@options.stop_rule
@options.randomness
@options.outputs
def whatif(words: Sequence[str], as_json: bool, csv: Path | None, plot: Path | None, **effort: Any) -> None:
    """A preset or design file beside a change to it: the differences, and the parts that moved."""
    from codes.errors import InputError
    from dse.cli import terminal
    from dse.design.sweep import expand
    from dse.display.figures import rows_in_one_unit_each
    from dse.evaluation.comparison import compare_all
    from dse.evaluation.result_list import Results
    from dse.reports.whatif import sweep_table

    names, keys = options.split_words(words)
    if len(names) != 1:
        raise InputError("whatif takes one preset or design file, and then the key=value words that change it")
    found = simulated(lambda _, settings: compare_all(names[0], keys, settings), expand(names, keys), effort)
    changed = Results(each.changed for each in found)
    bases = list({each.base.design: each.base for each in found}.values())
    warnings = Results([*bases, *changed]).warnings
    rows = [*(base.to_row() | {"role": "base"} for base in bases), *(each.to_row() for each in found)]
    exporting.save_table(csv, rows_in_one_unit_each(rows))
    if plot:
        from dse.display.sweep_plot import sweep_plot

        exporting.save_plot(plot, sweep_plot(changed, bases=bases))
    if as_json:
        answers = [each.to_dict() for each in found]
        terminal.show_json(answers[0] | {"warnings": warnings} | ({"points": answers} if len(found) > 1 else {}))
    else:
        terminal.show_tables(*(found[0].overview() if len(found) == 1 else [sweep_table(found, list(keys))]))
        terminal.show_warnings(warnings)
