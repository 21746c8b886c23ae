"""From a design to a folder of Verilog."""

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

MARKER = "ldpc_library.v"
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
    return generator.verilog(setup.code, setup.decoder, setup.architecture)


def rtl(base: Base = None, /, *, out: str | os.PathLike[str], frames: int = 200, seed: int = 1, **keys: Any) -> Rtl:
    """Write a design's Verilog, with a test bench and vectors from the simulator."""
    design, folder = Design(base, **keys), Path(out)
    setup, count, seed = design.setup, FRAMES.parse("frames", frames), SEED.parse("seed", seed)
    content = {MARKER: library(), "ldpc_decoder.v": verilog_of(design)}
    files.claim_folder(folder, MARKER)
    found = vectors(setup.code, setup.decoder, setup.channel or ASSUMED_CHANNEL, count, seed)
    content |= generator.test_bench(found, generator.input_bits(setup.decoder), setup.hardware().timing)
    for name, text in content.items():
        files.write(folder / name, text)
    failing = int((found.words != found.sent).any(axis=1).sum())
    return Rtl(str(folder), list(content), count, failing, [*design.notes, *setup.notes])
