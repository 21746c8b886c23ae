"""Frames for the test bench: real codewords, decoded by the plain references."""

from typing import NamedTuple

import numpy as np

from codes import gaps, gf2, randomness
from codes.arrays import Array
from codes.bitflip import reference as flipping
from codes.bitflip.decoder import BitFlipDecoder
from codes.channels import Channel, noisier
from codes.matrix import Code
from codes.soft import noise
from codes.soft import reference as soft
from codes.soft.decoder import SoftDecoder

_NOISIER = (0, 0, 0.1, 0.2, 0.3, 0.4, 0.55, 0.75)  # in turn, so that some frames fail whatever the channel


class Vectors(NamedTuple):
    sent: Array
    received: Array
    words: Array
    satisfied: Array
    iterations: Array


def vectors(code: Code, decoder: BitFlipDecoder | SoftDecoder, channel: Channel, frames: int, seed: int) -> Vectors:
    free = randomness.integers(randomness.stream("codewords", seed), 2, frames * code.n).reshape(frames, -1) == 1
    sent, values = gf2.codewords(code.m, code.rows, code.columns, free), np.zeros(free.shape, np.int64)
    for turn, share in enumerate(_NOISIER):
        here, numbers = noisier(channel, share), np.arange(turn, frames, len(_NOISIER))
        if isinstance(decoder, BitFlipDecoder):
            values[numbers] = gaps.error_patterns(here.hard_error_rate(code.rate), code.n, seed, numbers)
        else:
            values[numbers] = noise.values(code, noise.levels(code, decoder, here), seed, numbers)
    words, iterations = np.zeros_like(sent), np.zeros(frames, np.int64)
    if isinstance(decoder, SoftDecoder):
        received = np.where(sent, -values, values)
        received[:, list(code.punctured)] = 0
        for now in soft.iterations(code, decoder, sent, received):
            words[now.frames], iterations[now.frames] = now.app < 0, now.number
        return Vectors(sent, received, words, _satisfied(code, words) & decoder.early_stop, iterations)
    # One by one, since a generator runs on from where the frame before left it.
    received, clock = sent ^ (values == 1), 0
    for i in range(frames):
        slots = flipping.Slots(np.zeros(1, int), np.array([clock]), seed)
        *_, last = flipping.rounds(code, decoder, sent[i : i + 1], received[i : i + 1], slots)
        words[i], iterations[i] = last.word[0], last.number if decoder.early_stop else decoder.max_iterations
        clock += iterations[i] + 1
    return Vectors(sent, received.astype(np.int64), words, _satisfied(code, words), iterations)


def _satisfied(code: Code, words: Array) -> Array:
    return np.asarray(~code.syndrome(words).any(axis=1))


def hex_lines(values: Array, bits: int) -> str:
    """A line for each row, whose first value is lowest."""
    digits = (values[:, :, None] >> np.arange(bits) & 1).astype(np.uint8).reshape(len(values), -1)
    rows = np.packbits(digits, axis=1, bitorder="little")[:, ::-1]
    return "".join(row.tobytes().hex()[-((digits.shape[1] + 3) // 4) :] + "\n" for row in rows)
