"""Sends real codewords through a plug-in's decoder, since nothing says that it treats all words alike."""

import functools

import numpy as np

from codes import gf2, randomness
from codes.arrays import Array
from codes.channels import noise
from codes.channels.channel import Channel
from codes.decoders.decoder import Outcomes
from codes.decoders.function.description import DecodingFunction
from codes.matrix import Code


class FunctionSimulator:
    """It meets the same noise as the built-in decoders that have its quantiser."""

    def __init__(self, code: Code, decoder: DecodingFunction, channel: Channel) -> None:
        self._code, self._decoder = code, decoder
        self._levels, self._sums = noise.levels(code, decoder.quantiser, channel), _sums_of_codewords(code)
        self.run(seed=0, first=0, frames=1)  # so that compiling is not timed

    def transmit(self, seed: int, frames: Array) -> tuple[Array, Array]:
        """The codewords of the frames with these numbers, and what the decoder is given of them."""
        code, keys = self._code, randomness.draw(randomness.stream("codewords", seed), frames)
        packed = np.bitwise_xor.reduce([sums[keys >> np.uint64(8 * i) & 255] for i, sums in enumerate(self._sums)])
        sent = np.unpackbits(packed, axis=1, count=code.n).astype(bool)
        values = noise.values(code, self._levels, seed, frames)
        received = np.where(sent, -values, values)
        received[:, list(code.punctured)] = 0
        return sent, received < 0 if self._decoder.quantiser.is_hard else received

    def run(self, seed: int, first: int, frames: int) -> Outcomes:
        sent, received = self.transmit(seed, first + np.arange(frames))
        words, iterations = self._decoder.decode(self._code, received, (seed, first))
        wrong, gave_up = words ^ sent, np.zeros(frames, bool)
        failed = wrong.any(axis=1)
        gave_up[failed] = self._code.syndrome(words[failed]).any(axis=1)
        return Outcomes(iterations, wrong[:, : self._code.counted_bits].sum(axis=1), gave_up)


@functools.lru_cache(maxsize=8)
def _sums_of_codewords(code: Code) -> Array:
    """A frame sends a sum of some of 64 random codewords. Here are all the sums of each eight of them, packed."""
    words = randomness.integers(randomness.stream("basis"), 2, 64 * code.n).reshape(64, code.n) == 1
    basis = np.packbits(gf2.Encoder(code.row_lists(), code.n).codewords(words), axis=1).reshape(8, 8, -1)
    sums = np.zeros_like(basis[:, :1])
    for i in range(8):
        sums = np.concatenate([sums, sums ^ basis[:, i : i + 1]], axis=1)
    return sums
