"""The decode command."""

from collections.abc import Sequence
from pathlib import Path

import click

from dse.cli import exporting, options


@click.command()
@options.design_words
@click.option(
    "--in",
    "source",
    required=True,
    type=click.Path(path_type=Path),
    metavar="FILE",
    help="A frame a row, as .npy, .hex or text: bits for a hard decoder, else quantised channel values.",
)
@click.option("--out", help="Write the words, as .npy, .hex or text.", **options.WRITTEN_FILE)
@click.option("--trace", help="Write the signals after each iteration, as .npz or text.", **options.WRITTEN_FILE)
@options.as_json
def decode(words: Sequence[str], source: Path, out: Path | None, trace: Path | None, as_json: bool) -> None:
    """Your own frames through the bit-true model."""
    from codes.errors import InputError
    from dse.cli import terminal
    from dse.display.answer import shortened
    from dse.implementation import decoding, frame_files
    from dse.reports import exports

    exporting.check_apart([out, trace], [source])
    for option, path, right, wrong in (("out", out, ".npy", ".npz"), ("trace", trace, ".npz", ".npy")):
        if path and path.suffix.lower() == wrong:
            raise InputError(f"--{option} {path} must be {right}, or have another ending for text")
    design = options.one_design(words)
    received = frame_files.read_frames(source, design.setup.given_code, design.setup.decoder.quantiser)
    with terminal.progress_bar("Decoding", measured=False):
        found = decoding.decode(design, received, trace=trace is not None)
    if out:
        terminal.show_warnings(exports.save("out", out, frame_files.words_file(found.words, out)))
    if trace and found.trace:
        terminal.show_warnings(exports.save("trace", trace, frame_files.trace_file(found.trace, trace)))
    if as_json:
        return terminal.show_json(found.to_dict())
    terminal.show_tables(shortened(found.table(), "--json gives everything for every frame"))
    if not out:
        terminal.show_lines(["--out writes the words."])
    terminal.show_warnings(found.warnings)
