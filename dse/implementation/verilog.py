"""From a design to a folder of Verilog."""

import os
from collections.abc import Callable, Sequence
from contextlib import ExitStack
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

import numpy as np

from codes.errors import InputError
from costmodels.architectures.architecture import NO_VERILOG, Architecture, Wired
from costmodels.architectures.common import Hardware
from costmodels.components.catalogue import library
from costmodels.rtl import decoder as generator
from costmodels.rtl.bench import VECTOR_FILES, bench_for
from costmodels.rtl.frames import BenchMode, known_range, port_order
from costmodels.rtl.frames import frames as bench_frames
from costmodels.rtl.header import BLOCK_ORDER, MANY_MODULES, MODES_FILE, has_block_order, header
from dse.design.design import Base, Design
from dse.design.values import SEED, whole
from dse.evaluation.results import SCHEMA
from dse.implementation.bench_modes import bench_modes
from dse.implementation.one_decoder import check_one_decoder, decoder_warnings
from dse.storage import files
from dse.storage.ownership import Folder, checksum, claim_folder

LISTING = "files.sha256"
FILES = ("ldpc_library.v", "ldpc_decoder.v", "test_bench.v", *VECTOR_FILES, MODES_FILE)
FRAMES = whole(1, 5000)
MAX_FRAME_WIDE_BITS = 20_000
RUN = "iverilog -o bench test_bench.v ldpc_decoder.v ldpc_library.v && vvp bench"
RUN_IN_VERILATOR = "verilator --binary -j 2 --top-module test_bench *.v && obj_dir/Vtest_bench"


@dataclass(frozen=True)
class Rtl:
    """What `rtl` wrote.

    out: the folder.
    files: the names of the files in it.
    frames, failing_frames: how many frames the test bench has, and how many of them the decoder cannot correct.
    warnings: on what the Verilog assumes.

    >>> dse.rtl("le2015-gdbf", out="verilog", frames=4).frames
    4
    """

    out: str
    files: list[str]
    frames: int
    failing_frames: int
    warnings: list[str]

    def to_dict(self) -> dict[str, Any]:
        return {"schema": SCHEMA, **asdict(self)}


def verilog_of(design: Design) -> Wired:
    hardware = _buildable(design)
    return generator.verilog(hardware, design.setup.structure, design.setup.given_code)


def _buildable(design: Design) -> Hardware:
    setup, hardware, code = design.setup, design.setup.hardware, design.setup.given_code
    setup.code.check_usable()
    if hardware is None or type(hardware.architecture).wire is Architecture.wire:
        raise InputError(NO_VERILOG)
    if hardware.cores > 1:
        raise InputError("Verilog is for one core: give cores=1")
    check_one_decoder(design)
    architecture = hardware.architecture
    could_be_serial = architecture.input_bits > 1 and all(mode.blocks for mode in hardware.served.modes)
    otherwise = ", or give architecture=block-serial" if could_be_serial else ""
    if architecture.word_lanes is None and len(hardware.served) > 1:
        raise InputError(f"this architecture has Verilog for one code only: leave out serves{otherwise}")
    if architecture.word_lanes is None and code.n > MAX_FRAME_WIDE_BITS:
        raise InputError(
            f"{code.name} is past the limit of {MAX_FRAME_WIDE_BITS:,} bits for Verilog with a frame-wide core:"
            f" choose a shorter code{otherwise}"
        )
    if code.shortened and not architecture.holds_known_bits:
        raise InputError(f"this architecture's Verilog cannot hold a bit at 0: leave out shortened{otherwise}")
    order = port_order(hardware, hardware.served.number_of(code) or 0)
    if hardware.port and known_range(np.isin(order, code.shortened)) is None:
        raise InputError("tuser marks one range of known bits: make shortened one range, or leave out io_width")
    return hardware


def rtl(base: Base = None, /, *, out: str | os.PathLike[str], frames: int = 200, seed: int = 1, **keys: Any) -> Rtl:
    """Write a design's Verilog, with a test bench and vectors from the simulator.

    base, keys: a preset, design file, dict or `Design`, and design keys that override it.
    out: the folder to write to.
    frames, seed: how many frames the test bench has, and which.

    >>> dse.rtl("le2015-gdbf", io_width=16, out="verilog", frames=4).files[:3]
    ['ldpc_library.v', 'ldpc_decoder.v', 'test_bench.v']
    """
    return write_rtl(Design(base, **keys), Path(out), frames, seed, lambda *_: None)


def write_rtl(design: Design, out: Path, frames: Any, seed: Any, report: Callable[[str, float], None]) -> Rtl:
    count, seed = FRAMES.parse("frames", frames), SEED.parse("seed", seed)
    hardware, wired, folder = _buildable(design), verilog_of(design), _claimed(out)
    texts = {
        "ldpc_library.v": f"// The components of ldpc_decoder.v.\n{MANY_MODULES}\n{library(wired.modules)}",
        "ldpc_decoder.v": header(_stated(design), hardware) + wired.modules,
    }
    modes, by_words = bench_modes(design, hardware)[:count], hardware.architecture.word_lanes is not None
    if by_words or hardware.port:
        texts[MODES_FILE] = _mode_list(hardware, modes)
    bench = bench_for(hardware, design.setup.decoder.early_stop if by_words else wired.tests_checks)
    names = [name for name in FILES if name != MODES_FILE or name in texts]
    drafts, failing = {name: out / f".{name}{files.DRAFT}" for name in names}, 0
    out.mkdir(parents=True, exist_ok=True)
    try:
        with ExitStack() as stack:
            streams = {name: stack.enter_context(draft.open("wb")) for name, draft in drafts.items()}
            for done, frame in enumerate(bench_frames(hardware, modes, count, seed), 1):
                for name, lines in bench.add(frame).items():
                    streams[name].write(lines.encode())
                failing += frame.is_wrong
                report(f"{done:,} of {count:,} frames", done / count)
            for name, text in (texts | {"test_bench.v": bench.text()}).items():
                streams[name].write(files.encoded(text))
        folder.check(
            name for name in names if not (out / name).is_file() or checksum(out / name) != checksum(drafts[name])
        )
        for name, draft in drafts.items():
            folder.move_in(name, draft)
        folder.remove_stale()
        folder.tidy()
    finally:
        for draft in drafts.values():
            draft.unlink(missing_ok=True)
    warnings = [*decoder_warnings(design), BLOCK_ORDER] if has_block_order(hardware) else decoder_warnings(design)
    return Rtl(str(out), names, count, failing, warnings)


def _stated(design: Design) -> dict[str, object]:
    """All its keys, as they are typed on the command line."""

    def typed(value: object) -> object:
        if isinstance(value, list):
            return ",".join(map(str, value)) or "none"
        return str(value).lower() if isinstance(value, bool) else value

    return {name: typed(value) for name, value in design.to_dict().items()}


def _mode_list(hardware: Hardware, tested: Sequence[BenchMode]) -> str:
    numbers = {mode.number for mode in tested}
    rows = [
        {
            "mode": number,
            "code": mode.name,
            "n": mode.n,
            "checks": mode.m,
            "z": form.z if (form := mode.blocks or mode.shift) else "",
            "in_the_bench": str(number in numbers).lower(),
        }
        for number, mode in enumerate(hardware.served.modes)
    ]
    return files.csv_text(rows)


def _claimed(out: Path) -> Folder:
    """Without a list of checksums, files of our names are accepted for now: they may prove to be what is written."""
    listed = (out / LISTING).read_text("utf-8", "replace").splitlines() if (out / LISTING).is_file() else None
    claim_folder(out, listed is not None and all(line[66:] in FILES for line in listed), FILES)
    folder = Folder(out, LISTING)
    folder.check((name for name in FILES if name != MODES_FILE) if listed else ())
    return folder
