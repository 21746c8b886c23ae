"""How the soft-decision kernel gives free lanes new frames: the compiled twin of `codes.soft.noise.transmit`."""

from typing import NamedTuple

import numpy as np
from numba.cpython.unsafe.numbers import trailing_zeros

from codes.arrays import Array
from codes.simd.compiler import inlined
from codes.simd.draws import draw
from codes.simd.operations import equal
from codes.simd.vector import load, put, store
from codes.soft.kernel_checks import State
from codes.soft.noise import PREFIX, PREFIXES, RESTS, WORDS

BLOCK = 64  # bits; `State.app` is padded to whole blocks
ONE = np.uint64(1)
FOUR_PREFIXES = np.uint64(((1 << PREFIX) - 1) * 0x0001000100010001)


class Noise(NamedTuple):
    """`Levels`, with a table of the value that each prefix gives, or `undecided`."""

    values: Array
    cuts: Array
    by_prefix: Array
    undecided: np.number
    punctured: Array
    key: np.uint64


class Lanes(NamedTuple):
    frame: Array
    key: Array
    iterations: Array
    fresh: Array  # the lanes that are being refilled
    fresh_keys: Array  # their keys, as vectors
    draws: Array  # a block's draws for each of those keys
    prefixes: Array  # the same memory, as 16-bit numbers


@inlined
def assign(noise: Noise, lanes: Lanes, free: np.uint64, first: int, started: int, frames: int) -> tuple[np.uint64, int]:
    """Give the next frames to free lanes, and return those lanes and their number."""
    fresh, count = np.uint64(0), 0
    free &= ~np.uint64(0) >> np.uint64(64 - len(lanes.frame))
    while free and started + count < frames:
        lane = trailing_zeros(free)
        free &= free - ONE
        fresh |= ONE << lane
        lanes.frame[lane], lanes.iterations[lane] = started + count, 0
        lanes.key[lane] = lanes.fresh_keys[count // 8, count % 8] = draw(noise.key, first + started + count)
        lanes.fresh[count] = lane
        count += 1
    return fresh, count


@inlined
def receive(noise: Noise, state: State, lanes: Lanes, count: int) -> None:
    """A block of bits at a time for all fresh lanes, so that each cache line is fetched once."""
    for block in range(len(state.app) // BLOCK):
        first = BLOCK * block
        for i in range((count + 7) // 8):
            for group in range(BLOCK // 4):
                words = draw(load(lanes.fresh_keys, i), PREFIXES + first // 4 + group)
                store(lanes.draws, 8 * group + i, words & FOUR_PREFIXES)
        for i in range(count):
            lane = lanes.fresh[i]
            for group in range(BLOCK // 4):
                for k in range(4):
                    prefix = lanes.prefixes[np.uint64(256 * group + 4 * i + k)]
                    put(state.app, first + 4 * group + k, lane, noise.by_prefix[prefix])
            word = draw(lanes.key[lane], WORDS + block)
            for byte in range(8):
                put(state.coins, 8 * block + byte, lane, word >> np.uint64(8 * byte))
        for byte in range(8):
            for k in range(8):
                state.sent[np.uint64(first + 8 * byte + k)] = ~equal(load(state.coins, 8 * block + byte) & 1 << k, 0)
        for bit in range(first, first + BLOCK):
            _settle(noise, state, lanes, bit)
    for bit in noise.punctured:
        for i in range(count):
            put(state.app, bit, lanes.fresh[i], 0)


@inlined
def _settle(noise: Noise, state: State, lanes: Lanes, bit: int) -> None:
    """Draw the rest of the number in the lanes where its prefix did not decide."""
    undecided = equal(load(state.app, bit), noise.undecided)
    while undecided:
        lane = trailing_zeros(undecided)
        undecided &= undecided - ONE
        prefix = draw(lanes.key[lane], PREFIXES + bit // 4) >> np.uint64(16 * (bit % 4))
        rest = draw(lanes.key[lane], RESTS + bit) >> np.uint64(PREFIX)
        put(state.app, bit, lane, _value_at(noise, prefix << np.uint64(64 - PREFIX) | rest))


@inlined
def _value_at(noise: Noise, number: np.uint64) -> np.number:
    low, size = 0, len(noise.values)
    while size > 1:
        half = size // 2
        low += half * (noise.cuts[np.uint64(low + half - 1)] <= number)
        size -= half
    value: np.number = noise.values[np.uint64(low)]
    return value
