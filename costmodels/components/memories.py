"""Storage for messages and frames."""

import math

from costmodels.circuit import (
    BLOCK_RAM,
    CONE,
    FLIP_FLOP,
    LUT_RAM,
    RAM_BIT,
    RAM_COLUMN,
    Circuit,
)  # fmt: skip
from costmodels.components.arithmetic import LOADABLE_BIT, counter
from costmodels.components.permutations import barrel_shifter, multiplexers

# Xilinx 6 and 7 series: four LUTs hold 32 words of 6 bits, and half a block (18 Kb) has one of these shapes.
_LUT_WORDS, _LUTS_PER_BIT = 32, 4 / 6
_HALF_BLOCKS = ((512, 36), (1024, 18), (2048, 9), (4096, 4), (8192, 2), (16384, 1))
_DEEPEST_IN_LUTS = 128
_RAM_DELAY = 3.0


def register_file(words: int, width: int, toggle_rate: float = 0.5) -> Circuit:
    """One word is written and one read each clock; the others' clocks are gated."""
    storage = (words * width * FLIP_FLOP).toggling(toggle_rate).active(1 / words)
    reading = multiplexers(1, width, words).toggling(0.5 * math.log2(words) / max(1, words - 1))
    return storage + reading


def ram(words: int, width: int, toggle_rate: float = 0.5) -> Circuit:
    """A read port and a write port. On an FPGA it is distributed RAM, or block RAM once it is deep."""
    macro = words * width * RAM_BIT + (width * RAM_COLUMN).toggling(0.5 + toggle_rate)
    if words <= _DEEPEST_IN_LUTS:
        fabric = width * math.ceil(words / _LUT_WORDS) * _LUTS_PER_BIT * LUT_RAM
    else:
        halves = min(math.ceil(words / deep) * math.ceil(width / wide) for deep, wide in _HALF_BLOCKS)
        fabric = halves / 2 * BLOCK_RAM
    return (macro + fabric.toggling(0.5)).with_depth(_RAM_DELAY)


MEMORIES = {"registers": register_file, "ram": ram}


def io_buffers(n: int, width: int, io_width: int, in_ram: bool = False) -> Circuit:
    """Gathers the next frame of `width`-bit values, and shifts the last decoded word out, during decoding."""
    beats = math.ceil(n / io_width)
    if in_ram:
        return (ram(beats, io_width * width) + ram(beats, io_width) + 2 * counter(beats)).with_depth(0)
    gathering = (n * width * FLIP_FLOP).toggling(0.5).active(1 / beats)
    sending = (n * LOADABLE_BIT).toggling(0.5)
    return (gathering + sending + 2 * counter(beats) + io_width * (width + 1) * CONE).with_depth(0)


def de_rotation(z: int, io_width: int) -> Circuit:
    """Turns VNSA's output back by its number of rounds, for as many base columns as leave at once."""
    return (math.ceil(io_width / z) * barrel_shifter(z, 1)).toggling(0.5 * min(1, io_width / z)) + 2 * counter(z)
