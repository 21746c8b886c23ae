"""The synth command."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any

import click

from dse.cli import options

if TYPE_CHECKING:
    from dse.display.table import Table
    from dse.implementation.synthesis import Synthesis


@click.command()
@options.design_words
@click.option("--liberty", metavar="FILE", multiple=True, help="A file of standard cells or memory macros. Repeatable.")
@click.option("--dont-use", metavar="GLOB", multiple=True, help="Cells of that library to leave out. Repeatable.")
@click.option("--xilinx", metavar="FAMILY", help="xc7, xc6v or xcup.")
@click.option("--ecp5", is_flag=True, help="Place and route on a Lattice ECP5.")
@options.as_json
def synth(words: Sequence[str], as_json: bool, liberty: Sequence[str], **target: Any) -> None:
    """A design's Verilog through Yosys, beside the model's figures. Answers are cached."""
    from dse.cli import terminal
    from dse.implementation import synthesis

    liberty, words = options.with_further_libraries(liberty, words)
    design = options.one_design(words)
    with terminal.progress_bar("Synthesising, which takes minutes for a thousand bits", measured=False):
        found = synthesis.synth(design, liberty=liberty or None, **target)
    if as_json:
        return terminal.show_json(found.to_dict())
    terminal.show_tables(_figures(found, found.name or design.decoder))
    terminal.show_lines([*_memory_lines(found), *_path_lines(found)])
    terminal.show_warnings(found.warnings)


def _figures(found: "Synthesis", name: str) -> "Table":
    from dse.display.labels import label, number
    from dse.display.table import Table

    header = ["", "Placed and routed" if found.device else "Synthesised", f"Model, {found.technology}", "Ratio"]
    rows = []
    for figure, value in found.synthesised.items():
        row = [label(figure), f"{value:g}" if figure == "brams" else number(value)]
        modelled, low, high = (found.model[figure + end] for end in ("", "_low", "_high"))
        row += [f"{number(modelled)}\n{number(low)} to {number(high)}", f"{modelled / value:.2f}" if value else "-"]
        rows.append(row)
    device = f", on an {found.device} of speed grade {found.speed_grade}" if found.device else ""
    tools = ", ".join(f"{tool} {version}" for tool, version in found.tools.items())
    return Table(f"{name}, {found.scope}{device} ({tools})", header, rows)


def _memory_lines(found: "Synthesis") -> Iterator[str]:
    for held_in in sorted({each.held_in for each in found.memories}):
        sizes = [each.words * each.width for each in found.memories if each.held_in == held_in]
        yield f"In {held_in}: {len(sizes):,} {'memory' if len(sizes) == 1 else 'memories'}, {sum(sizes):,} bits."


def _path_lines(found: "Synthesis") -> Iterator[str]:
    if path := found.critical_path:
        routing_ns = sum(step.delay_ns for step in path if step.kind == "routing")
        yield f"The longest path runs from {path[0].name} to {path[-1].name}, with {routing_ns:.1f} ns of routing."
