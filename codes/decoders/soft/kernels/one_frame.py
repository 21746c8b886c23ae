"""The kernel for long codes: the lanes hold checks of one frame, whose values then stay in the cache."""

import functools
from collections.abc import Callable
from typing import Any, NamedTuple, cast

import numpy as np
from numba.cpython.unsafe.numbers import trailing_zeros

from codes.arrays import Array
from codes.channels.noise import PREFIXES
from codes.decoders.decoder import Outcomes
from codes.decoders.soft.kernels.checks import min_sum
from codes.decoders.soft.kernels.layout import BLOCK, Plan, padded
from codes.decoders.soft.kernels.noise import FOUR_PREFIXES, frame_key, sent_block, settled
from codes.decoders.soft.kernels.tables import Graph, Layout, Noise, Rule, State, Variant
from codes.decoders.soft.kernels.values import add_changes, copy_back, copy_scattered, copy_shared, mark_fresh
from codes.matrix import Code
from codes.simd import vector
from codes.simd.compiler import inlined, kernel, typed
from codes.simd.draws import draw, eight_keys, pick
from codes.simd.lists import unrolled
from codes.simd.operations import equal, less, select
from codes.simd.vector import filled, get, load, load_at, store, store_at

ONE = np.uint64(1)


class Frame(NamedTuple):
    values: Array  # the bits' part of `State.app`, flat
    signs: Array  # and of `State.sent_signs`
    order: Array  # the bit at each of those places
    places: Array  # of each bit
    is_reordered: bool
    arriving: Array  # in the code's own order; the same memory as `values`, unless that is reordered
    arriving_signs: Array
    word: Array  # the sent bits, a block to a number
    draws: Array
    prefixes: Array  # the same memory, as 16-bit numbers


def workspace(code: Code, plan: Plan, state: State) -> Frame:
    assert plan.order is not None and plan.places is not None
    values, signs = (each[1:].ravel()[: padded(code)] for each in (state.app, state.sent_signs))
    is_reordered, draws = bool((np.diff(plan.order.astype(int)) != 1).any()), vector.rows(padded(code) // 32, np.uint64)
    arriving = (np.zeros_like(values), np.zeros_like(signs)) if is_reordered else (values, signs)
    word, prefixes = np.zeros(padded(code) // BLOCK, np.uint64), draws.view(np.uint16).ravel()
    return Frame(values, signs, plan.order, plan.places, is_reordered, *arriving, word, draws, prefixes)


@functools.cache
def compiled(variant: Variant) -> Callable[..., None]:
    degree, fields = unrolled(variant.degree), cast(Any, tuple(variant))

    @kernel(*variant)
    def pass_messages_in_one_frame(
        graph: Graph,
        layout: Layout,
        rule: Rule,
        noise: Noise,
        state: State,
        frame: Frame,
        first: int,
        outcomes: Outcomes,
        wrong_bits: Array,
    ) -> None:
        constants = Variant(*fields)
        for number in range(len(outcomes.iterations)):
            _receive(noise, frame, number, frame_key(noise, first, number), constants)
            mark_fresh(state, ~np.uint64(0))
            step, tests, suspect, is_unsatisfied = typed(0), 0, typed(0), True
            state.changed[0] = 0
            while tests < rule.max_iterations and is_unsatisfied:
                copy_scattered(layout, state, step, constants)
                copy_shared(layout, state, step, constants)
                for check in range(layout.step_starts[step], layout.step_starts[step + 1]):
                    min_sum(layout, rule, state, check, degree, constants)
                copy_back(layout, state, step)
                add_changes(layout, rule, state, step, constants)
                if layout.ends_a_layer[step]:
                    tests += 1
                    if (rule.early_stop or tests == rule.max_iterations) and not state.changed[0]:
                        is_unsatisfied, suspect = _finds_unsatisfied(graph, frame, suspect, constants.width)
                    state.changed[0] = 0
                step += 1
                if step == len(layout.ends_a_layer):
                    mark_fresh(state, np.uint64(0))
                    step = 0
            outcomes.iterations[number], outcomes.gave_up[number] = tests, is_unsatisfied
            outcomes.bit_errors[number] = _count_wrong(graph, frame, wrong_bits, number, constants.width)

    return pass_messages_in_one_frame


@inlined
def _receive(noise: Noise, frame: Frame, number: int, key: np.uint64, variant: Variant) -> None:
    arriving, length = frame.arriving, np.uint64(len(frame.arriving))
    if len(noise.listed):
        for bit in range(length):
            arriving[bit] = noise.lowest + noise.listed[np.uint64(number) * length + bit]
    elif len(noise.gaps):
        _draw_errors(noise, frame, key, variant.width)
    else:
        _draw_levels(noise, frame, key, variant.width)
    for bit in noise.punctured:
        arriving[bit] = 0
    for block in range(len(frame.word)):
        frame.word[block] = sent_block(noise, number, key, block)
    if frame.is_reordered:
        _reorder(frame.order, arriving, frame.values)
    if variant.signed_zero or variant.running_stop:
        for bit in range(0, len(arriving), variant.width):
            sent = frame.word[bit // BLOCK] >> np.uint64(bit % BLOCK)
            store_at(frame.arriving_signs, bit, select(sent, filled(arriving, -1), 0))
        if frame.is_reordered:
            _reorder(frame.order, frame.arriving_signs, frame.signs)


@inlined
def _reorder(order: Array, source: Array, target: Array) -> None:
    for place in range(np.uint64(len(order))):
        target[place] = source[order[place]]


@inlined
def _draw_levels(noise: Noise, frame: Frame, key: np.uint64, width: int) -> None:
    keys = eight_keys(key, frame.draws)
    for row in range(len(frame.draws)):
        store(frame.draws, row, draw(keys, PREFIXES + 8 * row) & FOUR_PREFIXES)
    for first in range(0, len(frame.arriving), 8):
        for k in range(8):
            frame.arriving[np.uint64(first + k)] = noise.by_prefix[frame.prefixes[np.uint64(first + k)]]
    for first in range(0, len(frame.arriving), width):
        undecided = equal(load_at(frame.arriving, first), noise.undecided)
        while undecided:
            bit = first + int(np.int64(trailing_zeros(undecided)))
            undecided &= undecided - ONE
            frame.arriving[bit] = settled(noise, key, bit)


@inlined
def _draw_errors(noise: Noise, frame: Frame, key: np.uint64, width: int) -> None:
    for first in range(0, len(frame.arriving), width):
        store_at(frame.arriving, first, filled(frame.arriving, noise.values[1]))
    keys, position, count = eight_keys(key, frame.draws), 0, 0
    while position < len(frame.order):
        if count % 8 == 0:
            store(frame.draws, 0, pick(noise.gaps, draw(keys, count)))
        gap = int(np.int64(get(frame.draws, 0, count % 8)))
        position, count = position + gap, count + 1
        if gap < len(noise.gaps) - 1 and position < len(frame.order):
            frame.arriving[position] = noise.values[0]
            position += 1


@inlined
def _is_wrong(frame: Frame, bit: np.uint32) -> bool:
    value = frame.values[frame.places[bit]]
    sent = frame.word[bit // np.uint32(BLOCK)] >> np.uint64(bit % np.uint32(BLOCK)) & ONE
    return bool((value < 0) | (value == 0) & (sent == ONE))


@inlined
def _not_positive(frame: Frame, row: int, width: int) -> np.uint64:
    values, inside = load(frame.values, row), min(width, len(frame.order) - row * width)
    return np.uint64((less(values, 0) | equal(values, 0)) & ~np.uint64(0) >> np.uint64(64 - inside))


@inlined
def _finds_unsatisfied(graph: Graph, frame: Frame, row: int, width: int) -> tuple[bool, int]:
    """Only a wrong bit's check can be so, and the first nearly always is. It looks on from where it last found one."""
    rows = (len(frame.order) + width - 1) // width
    for _ in range(rows):
        lanes = _not_positive(frame, row, width)
        while lanes:
            bit = frame.order[row * width + np.int64(trailing_zeros(lanes))]
            lanes &= lanes - ONE
            for k in range(graph.column_starts[bit], graph.column_starts[bit + 1] if _is_wrong(frame, bit) else 0):
                parity, check = False, graph.checks[k]
                for edge in range(graph.row_starts[check], graph.row_starts[check + 1]):
                    parity ^= _is_wrong(frame, graph.columns[edge])
                if parity:
                    return True, row
        row = row + 1 if row + 1 < rows else 0
    return False, row


@inlined
def _count_wrong(graph: Graph, frame: Frame, wrong_bits: Array, number: int, width: int) -> int:
    count = 0
    for row in range((len(frame.order) + width - 1) // width):
        lanes = _not_positive(frame, row, width)
        while lanes:
            bit = frame.order[row * width + np.int64(trailing_zeros(lanes))]
            lanes &= lanes - ONE
            if _is_wrong(frame, bit):
                count += bit < graph.counted_bits
                if len(wrong_bits):
                    wrong_bits[number, bit] = True
    return count
