"""The compiled twin of `codes.channels.link.Link`."""

from typing import NamedTuple

import numpy as np

from codes.arrays import Array
from codes.simd.compiler import kernel
from codes.simd.draws import draw, eight_keys, pick
from codes.simd.vector import get, store


class Copies(NamedTuple):
    """The sent bits, sorted by the bit that each is a copy of. Bit j has those from starts[j] up to starts[j + 1]."""

    starts: Array
    bits: Array
    symbols: Array
    places: Array


@kernel()
def draw_outcomes(table: Array, keys: Array, symbols: int, outcomes: Array, scratch: Array) -> None:
    """Each symbol's outcome, eight at a time, so a few more go into the padding."""
    for frame in range(len(keys)):
        eight = eight_keys(keys[frame], scratch)
        for first in range(0, symbols, 8):
            store(scratch, 0, pick(table, draw(eight, first)))
            for k in range(8):
                outcomes[frame, np.uint64(first + k)] = get(scratch, 0, k)


@kernel()
def look_up(copies: Copies, quantised: Array, outcomes: Array, words: Array, levels: Array) -> None:
    """For bits that are sent once at most. If `words` has no rows, what was sent does not matter."""
    for frame in range(len(outcomes)):
        drawn, found = outcomes[frame], levels[frame]
        for copy in range(np.uint64(len(copies.bits))):
            bit, sent = copies.bits[copy], np.uint64(0)
            if len(words):
                sent = words[frame, bit >> np.uint32(6)] >> np.uint64(bit & 63) & np.uint64(1)
            found[bit] = quantised[drawn[copies.symbols[copy]], copies.places[copy], sent]


@kernel()
def add_up(copies: Copies, scaled: Array, outcomes: Array, words: Array, bits: int, levels: Array) -> None:
    """For repeated bits. `bits` is the quantiser's, or 0 for floating point."""
    half, top = np.float32(0.5), np.float32((1 << max(0, bits - 1)) - 1)
    for frame in range(len(outcomes)):
        for bit in range(len(copies.starts) - 1):
            sent, total = words[frame, np.uint64(bit) >> 6] >> np.uint64(bit & 63) & np.uint64(1), np.float32(0)
            for copy in range(copies.starts[bit], copies.starts[bit + 1]):
                total += scaled[outcomes[frame, copies.symbols[copy]], copies.places[copy], sent]
            if bits == 0:
                levels[frame, bit] = total
            elif bits == 1:
                levels[frame, bit] = total < 0 or (total == 0 and sent == 1)
            else:
                levels[frame, bit] = top + np.copysign(min(top, np.floor(abs(total) + half)), total)
