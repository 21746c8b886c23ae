"""How free lanes get new frames: the compiled twin of `codes.channels.link.transmit`."""

import numpy as np
from numba.cpython.unsafe.numbers import trailing_zeros

from codes.channels.noise import PREFIXES
from codes.decoders.soft.kernels.layout import BLOCK
from codes.decoders.soft.kernels.noise import FOUR_PREFIXES, frame_key, sent_block, settled
from codes.decoders.soft.kernels.tables import Lanes, Noise, State
from codes.decoders.soft.kernels.values import where_fresh
from codes.simd.compiler import inlined
from codes.simd.draws import draw, next_errors
from codes.simd.operations import equal
from codes.simd.vector import filled, get, load, put, store

ONE = np.uint64(1)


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
        lanes.key[lane] = lanes.fresh_keys[count // 8, count % 8] = frame_key(noise, first, started + count)
        lanes.fresh[count] = lane
        count += 1
    return fresh, count


@inlined
def receive(noise: Noise, state: State, lanes: Lanes, count: int) -> None:
    """A block of bits at a time for all fresh lanes, so that each cache line is fetched once."""
    for first in range(0, 8 * len(lanes.coins), BLOCK):
        if len(noise.listed):
            _copy_levels(noise, state, lanes, first, count)
        elif len(noise.gaps):
            right = filled(state.app, noise.values[1])
            for bit in range(first, first + BLOCK):
                store(state.app, bit, where_fresh(state, right, load(state.app, bit)))
        else:
            _draw_levels(noise, state, lanes, first, count)
        _draw_word(noise, state, lanes, first, count)
    for i in range(0, count if len(noise.gaps) and not len(noise.listed) else 0, 8):
        _draw_errors(noise, state, lanes, i, count)
    for bit in noise.punctured:
        store(state.app, bit, where_fresh(state, filled(state.app, 0), load(state.app, bit)))


@inlined
def _copy_levels(noise: Noise, state: State, lanes: Lanes, first: int, count: int) -> None:
    for i in range(count):
        lane = lanes.fresh[i]
        start = lanes.frame[lane] * np.uint64(8 * len(lanes.coins))
        for bit in range(first, first + BLOCK):
            put(state.app, bit, lane, noise.lowest + noise.listed[start + np.uint64(bit)])


@inlined
def _draw_levels(noise: Noise, state: State, lanes: Lanes, first: int, count: int) -> None:
    for i in range((count + 7) // 8):
        for group in range(BLOCK // 4):
            words = draw(load(lanes.fresh_keys, i), PREFIXES + first // 4 + group)
            store(lanes.draws, 8 * group + i, words & FOUR_PREFIXES)
    # Eight rows at a time: their lines are written again while they are still in the store buffer's reach.
    for group in range(0, BLOCK // 4, 2):
        for i in range(count):
            lane = lanes.fresh[i]
            for k in range(8):
                prefix = lanes.prefixes[np.uint64(256 * (group + k // 4) + 4 * i + k % 4)]
                put(state.app, first + 4 * group + k, lane, noise.by_prefix[prefix])
    for bit in range(first, first + BLOCK):
        _settle(noise, state, lanes, bit)


@inlined
def _draw_errors(noise: Noise, state: State, lanes: Lanes, i: int, count: int) -> None:
    """For eight fresh lanes. What is no error lands past the word's end."""
    keys, position, step, inside = load(lanes.fresh_keys, i // 8), filled(lanes.draws, 0), 0, True
    while inside:
        errors, position, inside = next_errors(noise.gaps, keys, step, position, len(lanes.wrong))
        store(lanes.draws, 0, errors)
        for k in range(min(8, count - i)):
            put(state.app, get(lanes.draws, 0, k), lanes.fresh[np.uint64(i + k)], noise.values[0])
        step += 1


@inlined
def _draw_word(noise: Noise, state: State, lanes: Lanes, first: int, count: int) -> None:
    for i in range(count):
        lane = lanes.fresh[i]
        word = sent_block(noise, lanes.frame[lane], lanes.key[lane], first // BLOCK)
        for byte in range(8):
            put(lanes.coins, first // 8 + byte, lane, word >> np.uint64(8 * byte))
    for byte in range(8):
        coins = load(lanes.coins, first // 8 + byte)
        for k in range(8):
            state.sent[np.uint64(first + 8 * byte + k)] = ~equal(coins & 1 << k, 0)


@inlined
def _settle(noise: Noise, state: State, lanes: Lanes, bit: int) -> None:
    """Draw the rest of the number in the lanes where its prefix did not decide."""
    undecided = equal(load(state.app, bit), noise.undecided)
    while undecided:
        lane = trailing_zeros(undecided)
        undecided &= undecided - ONE
        put(state.app, bit, lane, settled(noise, lanes.key[lane], bit))
