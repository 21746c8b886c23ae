"""The check updates of the soft-decision kernels."""

import numpy as np

from codes.decoders.soft import boxplus
from codes.decoders.soft.description import SCALE_ONE
from codes.decoders.soft.kernels.tables import Layout, Rule, State, Variant
from codes.decoders.soft.kernels.values import saturate, sent_lanes, watch
from codes.simd.compiler import inlined
from codes.simd.lists import Degree, members
from codes.simd.operations import absolute, equal, flip_sign, less, look_up, masked, maximum, minimum, scaled, select
from codes.simd.vector import Vector, filled, load, load_at, store, store_at

_odds, _magnitude, _combine = inlined(boxplus.odds), inlined(boxplus.magnitude), inlined(boxplus.combine)


@inlined
def _read(layout: Layout, rule: Rule, state: State, edge: np.uint64, variant: Variant) -> Vector:
    value = load_at(state.app, layout.places[edge])
    if variant.extrinsic:
        # Fresh lanes still hold the messages of the frame before.
        return saturate(value - masked(load(state.messages, edge), load(state.kept, 0)), rule.difference_limit)
    return value


@inlined
def _write(
    layout: Layout, rule: Rule, state: State, edge: np.uint64, value: Vector, message: Vector, variant: Variant
) -> None:
    total, place = saturate(value + message, rule.app_limit), layout.places[edge]
    if variant.extrinsic or not variant.layered:
        store(state.messages, edge, total - value if variant.clipping else message)
    if variant.running_stop:
        watch(state, place, total, layout.revisits[edge], variant)
    if variant.layered:
        store_at(state.app, place, total)


@inlined
def min_sum(layout: Layout, rule: Rule, state: State, check: int, degree: Degree, variant: Variant) -> None:
    start, count = members(layout.row_starts, check, degree)
    least = second = filled(state.app, rule.surest)
    parity = filled(state.app, 0)
    for k in range(count):
        edge = start + np.uint64(k)
        value = sign = _read(layout, rule, state, edge, variant)
        store(state.scratch, 3 * k, value)
        if variant.signed_zero:
            sign = select(sent_lanes(state, layout.places[edge], variant), value - 1, value)
            store(state.scratch, 3 * k + 1, sign)
        parity ^= sign
        magnitude = absolute(value)
        if variant.framing_by_degree:
            magnitude = _framed(rule, rule.functions[edge], minimum(magnitude, rule.message_limit))
            store(state.scratch, 3 * k + 2, magnitude)
        second = minimum(second, maximum(least, magnitude))
        least = minimum(least, magnitude)

    to_holder, to_others = _magnitudes(rule, least, second, variant)
    for k in range(count):
        value = load(state.scratch, 3 * k)
        sign = load(state.scratch, 3 * k + 1) if variant.signed_zero else value
        magnitude = load(state.scratch, 3 * k + 2) if variant.framing_by_degree else absolute(value)
        message = flip_sign(select(equal(magnitude, least), to_holder, to_others), parity ^ sign)
        _write(layout, rule, state, start + np.uint64(k), value, message, variant)


@inlined
def _framed(rule: Rule, function: np.uint32, magnitude: Vector) -> Vector:
    start, end = np.int64(rule.framing_starts[function]), np.int64(rule.framing_starts[function + 1])
    if end == start + 1:
        return look_up(load(rule.framings, start), magnitude)
    framed = load(rule.framings, start + 1)
    for step in range(start + 2, end, 2):
        framed = select(less(magnitude, load(rule.framings, step)), framed, load(rule.framings, step + 1))
    return framed


@inlined
def _magnitudes(rule: Rule, least: Vector, second: Vector, variant: Variant) -> tuple[Vector, Vector]:
    """A function never decreases, so where all bits have the same, framing the minima is as good as framing all."""
    if len(rule.framings) and not variant.framing_by_degree:
        least, second = _framed(rule, np.uint32(0), least), _framed(rule, np.uint32(0), second)
    to_others = _shrink(rule, least)
    if rule.single_minimum:
        raised = minimum(least + rule.second_min_offset, rule.message_limit)
        return select(less(least, second), raised, to_others), to_others
    return _shrink(rule, second), to_others


@inlined
def _shrink(rule: Rule, magnitude: Vector) -> Vector:
    if rule.multiplier != SCALE_ONE:
        magnitude = scaled(magnitude, rule.multiplier, rule.round_to_nearest)
    return maximum(magnitude - rule.offset, 0)


@inlined
def sum_product(layout: Layout, rule: Rule, state: State, check: int, degree: Degree, variant: Variant) -> None:
    start, count = members(layout.row_starts, check, degree)
    before = after = parity = filled(state.app, 0)
    for k in range(count):
        value = _read(layout, rule, state, start + np.uint64(k), variant)
        odds = _odds(minimum(absolute(value), rule.message_limit))
        store(state.scratch, 3 * k, value)
        store(state.scratch, 3 * k + 1, odds)
        store(state.scratch, 3 * k + 2, before)
        parity ^= value
        before = _combine(before, odds)
    for k in range(count - 1, -1, -1):
        value = load(state.scratch, 3 * k)
        magnitude = _magnitude(_combine(load(state.scratch, 3 * k + 2), after))
        message = flip_sign(minimum(maximum(magnitude, 0), rule.message_limit), parity ^ value)
        _write(layout, rule, state, start + np.uint64(k), value, message, variant)
        after = _combine(after, load(state.scratch, 3 * k + 1))
