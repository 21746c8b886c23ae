"""From a design to a folder of Verilog."""

import hashlib
import os
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from codes.errors import InputError
from costmodels.rtl import decoder as generator
from costmodels.rtl.netlist import library
from costmodels.rtl.vectors import vectors
from dse.design.build import ASSUMED_CHANNEL
from dse.design.design import Base, Design
from dse.design.values import SEED, whole
from dse.output import files
from dse.results import SCHEMA
from dse.targets import has_target

MARKER = "files.sha256"
CORE = "ldpc_core"
FRAMES = whole(1, 5000)
RUN = "iverilog -o bench test_bench.v ldpc_decoder.v ldpc_library.v && vvp bench"


@dataclass(frozen=True)
class Rtl:
    out: str
    files: list[str]
    frames: int
    failing_frames: int
    warnings: list[str]

    def to_dict(self) -> dict[str, Any]:
        return {"schema": SCHEMA, **asdict(self)}


def verilog_of(design: Design) -> str:
    setup = design.setup
    if setup.io_width is not None or setup.cores > 1:
        raise InputError("Verilog is for one core with a frame-wide port: leave out io_width and cores")
    if design.get("rng") == "ivrg" and has_target(design):
        raise InputError("IVRG's wiring follows the channel: give the crossover or ebn0 that evaluate finds")
    return generator.verilog(setup.code, setup.decoder, setup.architecture)


def rtl(base: Base = None, /, *, out: str | os.PathLike[str], frames: int = 200, seed: int = 1, **keys: Any) -> Rtl:
    """Write a design's Verilog, with a test bench and vectors from the simulator."""
    design, folder = Design(base, **keys), Path(out)
    setup, count, seed = design.setup, FRAMES.parse("frames", frames), SEED.parse("seed", seed)
    content = {"ldpc_library.v": library(), "ldpc_decoder.v": verilog_of(design)}
    files.claim_folder(folder, MARKER)
    found = vectors(setup.code, setup.decoder, setup.channel or ASSUMED_CHANNEL, count, seed)
    content |= generator.test_bench(found, generator.input_bits(setup.decoder), setup.hardware().timing)
    _write_unless_edited(folder, content)
    failing = int((found.words != found.sent).any(axis=1).sum())
    unstated = design.get("rng") == "ivrg" and setup.channel is None
    assumed = [f"no channel is given, so IVRG is wired for crossover {ASSUMED_CHANNEL.crossover:g}"] * unstated
    return Rtl(str(folder), list(content), count, failing, [*design.notes, *setup.notes, *assumed])


def _write_unless_edited(folder: Path, content: dict[str, str]) -> None:
    def line(name: str, data: bytes) -> str:
        return f"{hashlib.sha256(data).hexdigest()}  {name}\n"

    ours = (folder / MARKER).read_text("utf-8", "replace") if (folder / MARKER).exists() else ""
    new = "".join(line(name, text.encode()) for name, text in content.items())
    for name in content:
        if (folder / name).exists() and line(name, (folder / name).read_bytes()) not in ours + new:
            raise InputError(f"{folder / name} has been edited, so it is left alone: move it, or choose another --out")
    for name, text in (content | {MARKER: new}).items():
        files.write(folder / name, text)
