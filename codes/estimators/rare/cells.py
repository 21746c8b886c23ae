"""A frame's noise as the estimator moves it: cells that are drawn independently, all from one law.

A cell is a bit and its level; or, where bits do not go on their own, a symbol and its outcome.
"""

from typing import NamedTuple

import numpy as np

from codes.arrays import Array
from codes.channels import link
from codes.channels.channel import Channel, reweighted
from codes.channels.quantiser import Quantiser
from codes.channels.tilted import Tilted
from codes.matrix import Code

_HEAT = 0.5  # of the way from the law of +1 to that of -1


class Cells(NamedTuple):
    count: int  # type: ignore[assignment]
    chances: Array
    heated: Array  # the chances in a hotspot
    misleads: Array  # by level: whether a bit arrives wrong
    is_hard: bool  # bits arrive just right or wrong
    z: int  # turning every block of this many cells turns a failure into another
    bits: Array  # with `carriers`, each bit that a cell carries
    carriers: Array

    @classmethod
    def of(cls, code: Code, quantiser: Quantiser, channel: Channel) -> "Cells":
        if link.is_bitwise(code, channel):
            (values, chances), bits = quantiser.levels(channel, code.rate), np.arange(code.n)
            mirrored = chances[np.argsort(values)[::-1][np.argsort(np.argsort(values))]]
            heated = chances ** (1 - _HEAT) * mirrored**_HEAT
            heated = heated / heated.sum() if heated.any() else chances
            return cls(
                code.n, chances, heated, values < 0, int(np.count_nonzero(chances)) <= 2, code.z or 1, bits, bits
            )
        path = link.link_of(code, quantiser, channel)
        worst = path.law.llrs.mean(axis=2).min(axis=1)
        heated = reweighted(path.law.chances, -_HEAT * worst)
        z = code.z if code.z and np.array_equal(code.sent_order, path.symbol_of) and path.symbols == code.n else 1
        return cls(path.symbols, path.law.chances, heated, worst < 0, False, z, code.sent_order, path.symbol_of)

    def factors(self, heated: Array) -> Array:
        """How much likelier each level is under that law than on the channel."""
        return np.asarray(heated / np.maximum(self.chances, 1e-300))

    def carrying(self, bits: Array) -> tuple[int, ...]:
        """The cells of the bits that are set."""
        return tuple(np.unique(self.carriers[bits[self.bits]]).tolist())


def noisier(code: Code, quantiser: Quantiser, channel: Channel, share: float) -> Channel:
    """A noisier channel whose patterns mean the same, and which can give every pattern that this one can.

    Moving along the axis does not give one if the values themselves change with the noise, as log-likelihood ratios do.
    Then the channel is tilted instead.
    """
    if link.is_bitwise(code, channel):
        moved = channel.noisier(share)
        own, other = (quantiser.levels(each, code.rate)[1] > 0 for each in (channel, moved))
        if (other >= own).all():
            return moved
    return Tilted(channel, share)
