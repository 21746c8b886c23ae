"""The bit-sliced bit-flipping kernel: every bit lane of a vector decodes a frame of its own.

The decoder treats all codewords alike, so the all-zero word is sent and `word` holds the errors. A lane whose
frame has ended takes the next frame in the following round.
"""

import functools
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numba.cpython.unsafe.numbers import trailing_zeros

from codes.arrays import Array
from codes.decoders.bitflip.grants import ALWAYS, INTRINSIC, Grants, below_threshold, gate_of_checks, load_ring
from codes.decoders.decoder import Outcomes
from codes.simd import sliced
from codes.simd.compiler import inlined, kernel, typed
from codes.simd.draws import draw, next_errors
from codes.simd.lists import Degree, members, unrolled
from codes.simd.operations import any_set, equal
from codes.simd.sliced import Sliced
from codes.simd.vector import Vector, filled, get, load, put, store

BUSY, FRESH, UNSATISFIED, WRONG = range(4)  # the rows of FlipState.lanes
ONE = np.uint64(1)
STEPS = 32  # of noise that are drawn ahead


class FlipGraph(NamedTuple):
    row_starts: Array
    columns: Array
    column_starts: Array
    rows: Array
    units: Array  # sorted by type: flipping, then counting, then passing
    flipping: int
    counted: int  # flipping and counting units together
    ring: int
    step: int  # from 0 to ring - 1
    counted_bits: int
    momentum: Array
    top_momentum: int
    channel_weight: int


class Shape(NamedTuple):
    """Constants of the compiled kernel."""

    degree: Degree
    source: int
    digits: Degree  # of a generator's number
    weighted: bool


class FlipNoise(NamedTuple):
    """Errors are drawn from `gaps`, unless they are `listed`, in vectors of bytes."""

    gaps: Array
    key: np.uint64
    listed: Array


class FlipState(NamedTuple):
    word: Array
    changed: Array  # word xor received
    checks: Array
    flipped: Array  # for each bit and each entry of the momentum: the lanes whose last flip was that long ago
    place: Array  # under VNSA the units move, not the word: where each unit's bit is kept
    offsets: Array  # how far each sequence has turned
    lanes: Array
    frame: Array  # of each lane
    born: Array  # the clock at which each lane's frame started
    fresh: Array  # the lanes that are being refilled
    errors: Array  # for each step of noise
    wrong_bits: Array  # a row for each frame, or no rows if they are not wanted


@functools.cache
def compiled(
    column_degree: int, row_degree: int, energy_bits: int, source: int, digits: int, weighted: bool
) -> Callable[..., None]:
    """The kernel for one shape of decoder. A degree of 0 means "look it up"; any other unrolls its loop."""
    column, row, number = unrolled(column_degree), unrolled(row_degree), unrolled(digits)

    @kernel(column_degree, row_degree, energy_bits, source, digits, weighted)
    def flip_bits(
        graph: FlipGraph, noise: FlipNoise, grants: Grants, state: FlipState, limit: int, first: int, outcomes: Outcomes
    ) -> None:
        zero = sliced.zeros(energy_bits)
        shape = Shape(column, source, number, weighted)
        clock, started = first, typed(0)
        while True:
            started = _refill(noise, state, first, started, len(outcomes.iterations), clock)
            if not any_set(load(state.lanes, BUSY)):
                return
            _update_checks(graph, state, row)
            _retire(graph, state, first, clock, limit, outcomes)
            if source != ALWAYS:
                _advance_generator(grants, state, source, clock)
            top = _top_energy(graph, state, shape, zero)
            _flip(graph, grants, state, shape, zero, top, clock)
            _move_units(state.place, graph.ring, graph.step)
            clock += 1

    return flip_bits


@inlined
def _refill(noise: FlipNoise, state: FlipState, first: int, started: int, frames: int, clock: int) -> int:
    count = typed(0)
    for group in range(8):
        free, fresh = ~state.lanes[BUSY, group], np.uint64(0)
        while free and started + count < frames:
            lane = np.uint64(64 * group + np.int64(trailing_zeros(free)))
            fresh |= free & ~(free - ONE)
            free &= free - ONE
            state.frame[lane], state.born[lane], state.fresh[count] = started + count, clock, lane
            count += 1
        state.lanes[FRESH, group] = fresh
        state.lanes[BUSY, group] |= fresh
    if len(noise.listed):
        for i in range(count):
            _add_listed(noise, state, started + i, state.fresh[i])
    else:
        for i in range(0, count, 8):
            _add_noise(noise, state, first + started + i, i, count)
    return started + count


@inlined
def _add_listed(noise: FlipNoise, state: FlipState, frame: int, lane: np.uint64) -> None:
    blocks = (len(state.word) + 63) // 64
    for block in range(blocks):
        errors = ~equal(load(noise.listed, frame * blocks + block), 0)
        while errors:
            _add_error(state, np.uint64(64 * block) + trailing_zeros(errors), lane)
            errors &= errors - ONE


@inlined
def _add_noise(noise: FlipNoise, state: FlipState, frame: int, first_fresh: int, fresh: int) -> None:
    """For eight frames at once."""
    for k in range(8):
        state.errors[0, k] = draw(noise.key, frame + k)
    keys, position, count, inside = load(state.errors, 0), filled(state.word, 0), 0, True
    while inside:
        steps = 0
        while inside and steps < STEPS:
            errors, position, inside = next_errors(noise.gaps, keys, count + steps, position, len(state.word))
            store(state.errors, steps, errors)
            steps += inside
        for k in range(min(8, fresh - first_fresh)):
            lane = state.fresh[np.uint64(first_fresh + k)]
            for step in range(steps):
                if get(state.errors, step, k) < np.uint64(len(state.word)):
                    _add_error(state, get(state.errors, step, k), lane)
        count += steps


@inlined
def _add_error(state: FlipState, position: int, lane: np.uint64) -> None:
    # Rotated on the way in, so that every frame meets the allocation at the same phase.
    row, group = state.place[position], lane >> np.uint64(6)
    put(state.word, row, group, get(state.word, row, group) | ONE << (lane & np.uint64(63)))


@inlined
def _update_checks(graph: FlipGraph, state: FlipState, degree: Degree) -> None:
    unsatisfied = wrong = filled(state.word, 0)
    for check in range(len(state.checks)):
        start, count = members(graph.row_starts, check, degree)
        parity = filled(state.word, 0)
        for k in range(count):
            bits = load(state.word, graph.columns[start + np.uint64(k)])
            parity ^= bits
            wrong |= bits
        store(state.checks, check, parity)
        unsatisfied |= parity
    store(state.lanes, UNSATISFIED, unsatisfied)
    store(state.lanes, WRONG, wrong)


@inlined
def _retire(graph: FlipGraph, state: FlipState, first: int, clock: int, limit: int, outcomes: Outcomes) -> None:
    """Record the frames that are done or out of rounds, and leave their lanes of `word` clean."""
    lanes = state.lanes
    for group in range(8):
        expired = np.uint64(0)
        for k in range(64):
            expired |= np.uint64(state.born[64 * group + k] + limit <= clock) << np.uint64(k)
        ended = lanes[BUSY, group] & (expired | ~lanes[UNSATISFIED, group])
        lanes[BUSY, group] ^= ended
        lanes[WRONG, group] &= ended
        while ended:
            place = trailing_zeros(ended)
            ended &= ended - ONE
            lane = np.uint64(64 * group) + place
            outcomes.iterations[state.frame[lane]] = clock - state.born[lane]
            outcomes.gave_up[state.frame[lane]] = lanes[UNSATISFIED, group] >> place & ONE
    failed = load(lanes, WRONG)
    for position in range(len(state.word) if any_set(failed) else 0):
        groups = ~equal(load(state.word, position) & failed, 0) & np.uint64(255)
        while groups:
            group = trailing_zeros(groups)
            groups &= groups - ONE
            wrong = state.word[position, group] & lanes[WRONG, group]
            state.word[position, group] ^= wrong
            while wrong:
                lane = np.uint64(64) * group + trailing_zeros(wrong)
                outcomes.bit_errors[state.frame[lane]] += position < graph.counted_bits
                if len(state.wrong_bits):
                    turned = (position + (state.born[lane] - first) * graph.step) % graph.ring
                    state.wrong_bits[state.frame[lane], position - position % graph.ring + turned] = True
                wrong &= wrong - ONE


@inlined
def _energy(graph: FlipGraph, state: FlipState, bit: int, shape: Shape, zero: Sliced) -> Sliced:
    start, count = members(graph.column_starts, bit, shape.degree)
    energy, done = zero, 0
    if len(shape.degree) >= 3 and not shape.weighted:
        first, second, third = graph.rows[start], graph.rows[start + ONE], graph.rows[start + ONE + ONE]
        energy = sliced.count_three(
            zero, load(state.checks, first), load(state.checks, second), load(state.checks, third)
        )
        done = 3
    for k in range(done, count):
        checks = load(state.checks, graph.rows[start + np.uint64(k)])
        energy = sliced.add(energy, checks, 2) if shape.weighted else sliced.increment(energy, checks)
    if not shape.weighted:
        energy = sliced.increment(energy, load(state.changed, bit))
    else:
        energy = sliced.add(energy, load(state.changed, bit), graph.channel_weight)
        energy = sliced.add(energy, ~filled(state.word, 0), graph.top_momentum)
        for age in range(len(graph.momentum)):
            energy = sliced.add(energy, load(state.flipped, bit * len(graph.momentum) + age), -graph.momentum[age])
    return energy


@inlined
def _top_energy(graph: FlipGraph, state: FlipState, shape: Shape, zero: Sliced) -> Sliced:
    top = zero
    for unit in range(graph.counted):
        top = sliced.larger(top, _energy(graph, state, state.place[graph.units[unit]], shape, zero))
    return top


@inlined
def _flip(
    graph: FlipGraph, grants: Grants, state: FlipState, shape: Shape, zero: Sliced, top: Sliced, clock: int
) -> None:
    busy, fresh = load(state.lanes, BUSY), load(state.lanes, FRESH)
    keys = draw(load(grants.keys, 0), clock)
    for unit in range(graph.flipping):
        bit = state.place[graph.units[unit]]
        flips = busy & ~sliced.differs(_energy(graph, state, bit, shape, zero), top)
        if shape.source == INTRINSIC:
            flips &= fresh | gate_of_checks(grants, state.offsets[0], bit)
        elif shape.source != ALWAYS:
            flips = below_threshold(grants, state.offsets, shape.source, len(shape.digits), bit, flips, keys)
        store(state.word, bit, load(state.word, bit) ^ flips)
        _remember(graph, state, shape, bit, flips, busy)
    for unit in range(graph.flipping, len(graph.units)):
        _remember(graph, state, shape, state.place[graph.units[unit]], filled(state.word, 0), busy)


@inlined
def _remember(graph: FlipGraph, state: FlipState, shape: Shape, bit: int, flips: Vector, busy: Vector) -> None:
    """Note a bit's flips, and forget its past in the lanes that have ended."""
    store(state.changed, bit, (load(state.changed, bit) ^ flips) & busy)
    newer = flips
    for age in range(len(graph.momentum) if shape.weighted else 0):
        row = bit * len(graph.momentum) + age
        older = load(state.flipped, row) & ~flips & busy
        store(state.flipped, row, newer)
        newer = older


@inlined
def _advance_generator(grants: Grants, state: FlipState, source: int, clock: int) -> None:
    for k in range(len(grants.periods)):
        state.offsets[k] = -clock % grants.periods[k]
    if source == INTRINSIC:
        load_ring(grants, state.offsets[0], state.checks, load(state.lanes, FRESH))


@inlined
def _move_units(place: Array, ring: int, step: int) -> None:
    if ring > 1:
        for start in range(0, len(place), ring):
            wraps_below, back, around = np.uint32(start + step), np.uint32(step), np.uint32(ring - step)
            for k in range(ring):
                unit = np.uint64(start + k)
                place[unit] = place[unit] + around if place[unit] < wraps_below else place[unit] - back
