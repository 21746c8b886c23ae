"""Random words, and the channel values that a soft decoder receives for them.

A value is drawn straight from its distribution, by a 64-bit number and a table of cuts. The top 14 bits of
the number nearly always decide, so four values share one draw for those, and the rest has a draw of its own.
"""

from typing import NamedTuple

import numpy as np

from codes import randomness
from codes.arrays import Array
from codes.channels import Channel
from codes.matrix import Code
from codes.soft.decoder import SoftDecoder
from codes.soft.framing import largest

PREFIX = 14
# Where a frame's draws start, for each purpose.
PREFIXES, RESTS, WORDS = 0, 1 << 32, 2 << 32


class Levels(NamedTuple):
    """When +1 is sent, a number below cuts[i] and not below the cut before it gives values[i]."""

    values: Array
    cuts: Array

    def at(self, numbers: Array) -> Array:
        return np.asarray(self.values[np.searchsorted(self.cuts, numbers, side="right")])


def levels(code: Code, decoder: SoftDecoder, channel: Channel) -> Levels:
    gain = channel.llr_gain(code.rate) if decoder.gain is None else decoder.gain
    if decoder.q is None:
        outputs, chances = channel.outputs(code.rate)
        values: Array = (gain * outputs).astype(np.float32)
    else:
        top = largest(decoder.q)
        values, chances = np.arange(-top, top + 1), channel.levels(code.rate, gain, top)
    weights = [round(chance * 2.0**64) for chance in chances.tolist()]
    weights[int(np.argmax(chances))] += 2**64 - sum(weights)
    possible = np.flatnonzero([weight > 0 for weight in weights])
    return Levels(values[possible], np.cumsum(np.array(weights, object)[possible])[:-1].astype(np.uint64))


def noise_key(seed: int) -> np.uint64:
    return randomness.stream("levels", seed)


def transmit(code: Code, table: Levels, seed: int, frames: Array) -> tuple[Array, Array]:
    """The words that the frames with these numbers send, and the values received: one row each."""
    keys, bits = randomness.draw(noise_key(seed), frames)[:, None], np.arange(code.n, dtype=np.uint64)
    prefixes = randomness.draw(keys, PREFIXES + bits // 4) >> 16 * (bits % 4)
    numbers = prefixes << 64 - PREFIX | randomness.draw(keys, RESTS + bits) >> PREFIX
    sent = randomness.draw(keys, WORDS + bits // 64) >> bits % 64 & 1 == 1
    received = np.where(sent, -table.at(numbers), table.at(numbers))
    received[:, list(code.punctured)] = 0
    return sent, received
