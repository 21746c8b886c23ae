"""The code command."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import click

from dse.cli import exporting, options


@click.command()
@click.argument("words", nargs=-1, metavar="NAME_OR_FILE [KEY=VALUE]...")
@click.option("--out", type=click.Path(path_type=Path), metavar="FILE", help="Convert to .alist, .qc or .mtx.")
@options.outputs
def code(words: Sequence[str], out: Path | None, as_json: bool, csv: Path | None, plot: Path | None) -> None:
    """A matrix's size, rank, degrees, girth and layers."""
    from codes.errors import InputError
    from codes.formats.files import convert
    from dse.cli import terminal
    from dse.display.table import Table
    from dse.evaluation import code_facts
    from dse.evaluation.results import SCHEMA
    from dse.storage.ownership import write_new

    names, keys = options.split_words(words)
    if len(names) + ("code" in keys) != 1:
        raise InputError("code takes one name or file, then key=value words: `ldpc-dse list codes` has the names")
    exporting.check_apart([csv, plot], [out, Path(names[0] if names else keys["code"])])
    matrix = code_facts.load({"code": names[0], **keys} if names else keys)
    warnings = list(matrix.notes)
    if out is not None:
        text, losses = convert(matrix, out.suffix)
        write_new(out, text)
        warnings += losses
    facts = code_facts.facts(matrix)
    row = {name: _text(value) for name, value in facts.items()}
    exporting.save_table(csv, [row])
    if plot:
        from dse.reports import plots

        exporting.save_plot(plot, plots.matrix_plot(matrix))
    if as_json:
        terminal.show_json({"schema": SCHEMA, "warnings": warnings} | facts)
    else:
        terminal.show_tables(Table("", ["Fact", "Value"], [[name, value or "-"] for name, value in row.items()]))
        terminal.show_warnings(warnings)


def _text(value: Any) -> str:
    from dse.design.values import key_text

    if isinstance(value, dict):
        return ", ".join(f"{count} of degree {degree}" for degree, count in value.items())
    return "" if value is None else " ".join(map(str, value)) if isinstance(value, list) else key_text(value)
