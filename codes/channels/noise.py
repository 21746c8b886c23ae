"""The channel values that a decoder receives on a channel that takes each bit on its own, and the words that are sent.

A value is drawn straight from its distribution, by a 64-bit number and a table of cuts. The top 14 bits of
the number nearly always decide, so four values share one draw for those, and the rest has a draw of its own.
Where there are only two values, as on the BSC, the gaps between the wrong ones are drawn instead.
"""

import functools
from typing import NamedTuple

import numpy as np

from codes import gf2, randomness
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


@functools.lru_cache(maxsize=32)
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


def random_words(code: Code, keys: Array) -> Array:
    """A word for each frame's key, with 64 bits to a number."""
    return randomness.draw(keys[:, None], WORDS + np.arange(-(-code.n // 64)))


def codewords(code: Code, keys: Array) -> Array:
    """A codeword for each frame's key, packed as `random_words` are. Each is a sum of some of 64 random ones."""
    sums = [each[keys >> np.uint64(8 * i) & 255] for i, each in enumerate(_sums_of_codewords(code))]
    return np.asarray(np.bitwise_xor.reduce(sums))


@functools.lru_cache(maxsize=8)
def _sums_of_codewords(code: Code) -> Array:
    """64 random codewords in groups of eight, and for each group all its 256 sums."""
    words = randomness.integers(randomness.stream("basis"), 2, 64 * code.n).reshape(64, code.n) == 1
    basis = packed(gf2.Encoder(code.row_lists(), code.n).codewords(words)).reshape(8, 8, -1)
    sums = np.zeros_like(basis[:, :1])
    for i in range(8):
        sums = np.concatenate([sums, sums ^ basis[:, i : i + 1]], axis=1)
    return sums


def packed(words: Array) -> Array:
    return np.packbits(np.pad(words, ((0, 0), (0, -words.shape[1] % 64))), axis=1, bitorder="little").view("<u8")


def unpacked(code: Code, words: Array) -> Array:
    return np.unpackbits(words.view(np.uint8), axis=1, count=code.n, bitorder="little").astype(bool)


def on_words(code: Code, values: Array, sent: Array) -> Array:
    """What is received for these words, from values that are multiplied by the sign that was sent."""
    received = np.where(sent, -values, values)
    received[:, list(code.punctured)] = 0
    return received
