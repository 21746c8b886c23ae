"""What a decoder is given of a channel's output."""

from typing import NamedTuple

import numpy as np

from codes.arrays import Array
from codes.channels.channel import Channel


def largest(bits: int) -> int:
    """The greatest magnitude of a word of this many bits. Ranges are symmetric."""
    return (1 << bits - 1) - 1


class Quantiser(NamedTuple):
    bits: int | None  # 1 for hard decisions; None for floating point
    gain: float | None = None  # the value is gain x y; None for the true log-likelihood ratio

    @property
    def is_hard(self) -> bool:
        return self.bits == 1

    def levels(self, channel: Channel, rate: float) -> tuple[Array, Array]:
        """The values that a bit can arrive with when +1 is sent, and their chances."""
        if self.is_hard:
            crossover = channel.hard_error_rate(rate)
            return np.array([1, -1]), np.array([1 - crossover, crossover])
        if self.bits is None:
            values, chances = channel.scaled(rate, self.gain)
            return values.astype(np.float32), chances
        top = largest(self.bits)
        return np.arange(-top, top + 1), channel.levels(rate, self.gain, top)
