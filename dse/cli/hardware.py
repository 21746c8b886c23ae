"""The commands on a design's Verilog: rtl and synth."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import click

from dse.cli import options


@click.command()
@options.design_words
@click.option("--out", metavar="DIR", required=True, help="Where the files go.")
@click.option("--frames", metavar="N", default="200", help="For the test bench.  [default: 200]")
@click.option("--seed", metavar="N", default="1", help="Picks those frames.  [default: 1]")
@options.as_json
def rtl(words: Sequence[str], as_json: bool, out: str, frames: str, seed: str) -> None:
    """Verilog for a design, with a self-checking test bench."""
    from dse.cli import terminal
    from dse.implementation import verilog

    with terminal.progress_bar("Writing the Verilog, and preparing the kernel", logged=True) as update:
        written = verilog.write_rtl(options.one_design(words), Path(out), frames, seed, update)
    if as_json:
        return terminal.show_json(written.to_dict())
    terminal.show_lines(
        [
            f"Wrote {', '.join(written.files)} to {written.out}.",
            f"The bench has {written.frames} frames, {written.failing_frames} of them failing. To run it there:",
            f"  {verilog.RUN}",
            "Past a few hundred bits Icarus is slow, so use Verilator:",
            f"  {verilog.RUN_IN_VERILATOR}",
        ]
    )
    terminal.show_warnings(written.warnings)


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
    terminal.show_tables(found.table())
    terminal.show_warnings(found.warnings)
