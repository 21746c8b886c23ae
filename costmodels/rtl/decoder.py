"""A whole decoder as files: its Verilog, a test bench and the bench's vectors."""

import string
from importlib import resources

import numpy as np

from codes.decoders.bitflip.decoder import BitFlipDecoder
from codes.decoders.soft.decoder import SoftDecoder
from codes.errors import InputError
from codes.matrix import Code
from costmodels.architectures.bit_flipping import ParallelBitFlipping
from costmodels.architectures.layered import Layered
from costmodels.hardware import Timing
from costmodels.netlist import HANDSHAKE, decoder_module, instance, wires
from costmodels.rtl import bit_flipping, full_layers
from costmodels.rtl.vectors import Vectors, hex_lines

MAX_BITS = 20_000
VECTOR_FILES = ("inputs.hex", "words.hex", "endings.hex")


def input_bits(decoder: BitFlipDecoder | SoftDecoder) -> int:
    return 1 if isinstance(decoder, BitFlipDecoder) else decoder.q or 0


def verilog(code: Code, decoder: BitFlipDecoder | SoftDecoder, architecture: object) -> str:
    """`ldpc_core` is what the cost model prices. `ldpc_decoder` is the core with its word in order."""
    if code.n > MAX_BITS:
        raise InputError(f"{code.name} is past the limit of {MAX_BITS:,} bits for Verilog")
    around = [instance("core", "core", HANDSHAKE)]
    if isinstance(decoder, BitFlipDecoder) and isinstance(architecture, ParallelBitFlipping):
        core = decoder_module("ldpc_core", code.n, 1, bit_flipping.core(code, decoder, architecture.max_finder))
        if decoder.ring > 1:
            around = [
                wires(code.n, "turned"),
                instance("core", "core", HANDSHAKE.replace("word", "turned")),
                instance(
                    "de_rotation", "order", "clk", "start & ready", "turned", "word", z=decoder.ring, io_width=code.n
                ),
            ]
    elif isinstance(decoder, SoftDecoder) and isinstance(architecture, Layered) and architecture.style == "full-layers":
        if architecture.parallelism != architecture.plan.unit or architecture.permutation == "benes":
            raise InputError("Verilog for full layers needs the default parallelism, and permutation=barrel or mux")
        if not 2 <= code.row_degrees.min() == code.row_degrees.max():
            raise InputError(f"Verilog for full layers needs checks of one degree, and those of {code.name} differ")
        core = full_layers.core(code, decoder, architecture)
    else:
        raise InputError(
            "there is Verilog for bit flipping with no generator or a hardware generator (rng=lfsr, csts or ivrg), and"
            " for fixed-point min-sum with architecture=full-layers"
        )
    return core + "\n" + decoder_module("ldpc_decoder", code.n, input_bits(decoder), around)


def test_bench(n: int, bits: int, frames: int, most_cycles: int) -> str:
    template = string.Template((resources.files("costmodels.rtl") / "test_bench.v").read_text("utf-8"))
    return template.substitute(n=n, input_bits=bits, frames=frames, most_cycles=most_cycles)


def vector_lines(frames: Vectors, bits: int, timing: Timing) -> dict[str, str]:
    """What these frames add to each of the bench's files."""
    endings = frames.satisfied.astype(np.int64) << 32 | timing.decoding(frames.iterations)
    texts = hex_lines(frames.received, bits), hex_lines(frames.words, 1), hex_lines(endings[:, None], 36)
    return dict(zip(VECTOR_FILES, texts, strict=True))
