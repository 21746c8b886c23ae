"""Random words, and the channel values that a decoder receives for them.

A value is drawn straight from its distribution, by a 64-bit number and a table of cuts. The top 14 bits of
the number nearly always decide, so four values share one draw for those, and the rest has a draw of its own.
Where there are only two values, as on the BSC, the gaps between the wrong ones are drawn instead.
"""

from typing import NamedTuple

import numpy as np

from codes import randomness
from codes.arrays import Array
from codes.channels import gaps
from codes.channels.channel import Channel
from codes.channels.quantiser import Quantiser
from codes.matrix import Code

PREFIX = 14
# Where a frame's draws start, for each purpose.
PREFIXES, RESTS, WORDS = 0, 1 << 32, 2 << 32


class Levels(NamedTuple):
    """When +1 is sent, a number below cuts[i] and not below the cut before it gives values[i]."""

    values: Array
    cuts: Array

    @property
    def crossover(self) -> float | None:
        return int(self.cuts[0]) / 2**64 if len(self.values) == 2 else None

    def at(self, numbers: Array) -> Array:
        return np.asarray(self.values[np.searchsorted(self.cuts, numbers, side="right")])


def levels(code: Code, quantiser: Quantiser, channel: Channel) -> Levels:
    values, chances = quantiser.levels(channel, code.rate)
    if quantiser.is_hard:  # Of two values, the wrong one comes first.
        values, chances = values[::-1], chances[::-1]
    weights = [round(chance * 2.0**64) for chance in chances.tolist()]
    weights[int(np.argmax(chances))] += 2**64 - sum(weights)
    possible = np.flatnonzero([weight > 0 for weight in weights])
    return Levels(values[possible], np.cumsum(np.array(weights, object)[possible])[:-1].astype(np.uint64))


def frame_keys(seed: int, frames: Array) -> Array:
    return randomness.draw(gaps.noise_key(seed), frames)


def values(code: Code, table: Levels, seed: int, frames: Array) -> Array:
    """What the frames with these numbers would receive if they sent +1 throughout: one row each."""
    if table.crossover is not None:
        return np.asarray(table.values[1 - gaps.error_patterns(table.crossover, code.n, seed, frames)])
    keys, bits = frame_keys(seed, frames)[:, None], np.arange(code.n, dtype=np.uint64)
    prefixes = randomness.draw(keys, PREFIXES + bits // 4) >> 16 * (bits % 4)
    return table.at(prefixes << 64 - PREFIX | randomness.draw(keys, RESTS + bits) >> PREFIX)


def transmit(code: Code, table: Levels, seed: int, frames: Array) -> tuple[Array, Array]:
    """The words that these frames send, and the values received."""
    return on_random_words(code, values(code, table, seed, frames), frame_keys(seed, frames))


def on_random_words(code: Code, values: Array, keys: Array) -> tuple[Array, Array]:
    bits = np.arange(code.n, dtype=np.uint64)
    sent = randomness.draw(keys[:, None], WORDS + bits // 64) >> bits % 64 & 1 == 1
    received = np.where(sent, -values, values)
    received[:, list(code.punctured)] = 0
    return sent, received
