"""The parts of `codes.channels.noise`, compiled, that both kernels need."""

import numpy as np

from codes.channels.noise import PREFIX, PREFIXES, RESTS, WORDS
from codes.decoders.soft.kernels.tables import Noise
from codes.simd.compiler import inlined
from codes.simd.draws import draw

FOUR_PREFIXES = np.uint64(((1 << PREFIX) - 1) * 0x0001000100010001)


@inlined
def frame_key(noise: Noise, first: int, frame: int) -> np.uint64:
    return np.uint64(noise.listed_keys[frame] if len(noise.listed) else draw(noise.key, first + frame))


@inlined
def sent_block(noise: Noise, frame: int, key: np.uint64, block: int) -> np.uint64:
    return np.uint64(noise.listed_words[frame, block] if len(noise.listed_words) else draw(key, WORDS + block))


@inlined
def settled(noise: Noise, key: np.uint64, bit: int) -> np.number:
    """The value of a bit whose prefix did not decide."""
    prefix = draw(key, PREFIXES + bit // 4) >> np.uint64(16 * (bit % 4))
    number = prefix << np.uint64(64 - PREFIX) | draw(key, RESTS + bit) >> np.uint64(PREFIX)
    low, size = 0, len(noise.values)
    while size > 1:
        half = size // 2
        low += half * (noise.cuts[np.uint64(low + half - 1)] <= number)
        size -= half
    value: np.number = noise.values[np.uint64(low)]
    return value
