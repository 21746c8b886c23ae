"""The a posteriori values: their signs, and the copies of them that a step works on."""

from typing import Any

import numpy as np

from codes.arrays import Array
from codes.decoders.soft.kernels.tables import Layout, Pieces, Rule, State, Variant
from codes.simd.compiler import inlined
from codes.simd.operations import equal, less, maximum, minimum, select
from codes.simd.vector import Vector, filled, load, load_at, store, store_at


@inlined
def saturate(value: Vector, limit: Any) -> Vector:
    return maximum(minimum(value, limit), -limit)


@inlined
def mark_fresh(state: State, lanes: np.uint64) -> None:
    store(state.kept, 0, select(~lanes, filled(state.kept, -1), 0))


@inlined
def where_fresh(state: State, new: Vector, old: Vector) -> Vector:
    return select(less(load(state.kept, 0), 0), old, new)


@inlined
def sent_lanes(state: State, place: int, variant: Variant) -> np.uint64:
    if variant.one_frame:
        return np.uint64(less(load_at(state.sent_signs, place), 0))
    return np.uint64(state.sent[np.uint64(place) // np.uint64(variant.width)])


@inlined
def wrong_lanes(value: Vector, sent: np.uint64) -> np.uint64:
    wrong: np.uint64 = less(value, 0) | equal(value, 0) & sent
    return wrong


@inlined
def watch(state: State, place: int, new: Vector, lanes: np.uint64, variant: Variant) -> None:
    """For the running stop test, before `new` is written."""
    sent = sent_lanes(state, place, variant)
    state.changed[0] |= (wrong_lanes(new, sent) ^ wrong_lanes(load_at(state.app, place), sent)) & lanes


@inlined
def copy_scattered(layout: Layout, state: State, step: int, variant: Variant) -> None:
    """The pieces of a copy follow each other, and what its other lanes hold does not matter."""
    values = signs = filled(state.app, 0)
    for piece in range(layout.scattered.starts[step], layout.scattered.starts[step + 1]):
        home, copy, lanes = _piece(layout, layout.scattered, piece)
        values = select(lanes, load_at(state.app, home), values)
        store_at(state.app, copy, values)
        if variant.signed_zero or variant.running_stop:
            signs = select(lanes, load_at(state.sent_signs, home), signs)
            store_at(state.sent_signs, copy, signs)


@inlined
def copy_shared(layout: Layout, state: State, step: int, variant: Variant) -> None:
    for piece in range(layout.shared.starts[step], layout.shared.starts[step + 1]):
        home, copy, lanes = _piece(layout, layout.shared, piece)
        _copy_lanes(state.app, home, copy, lanes)
        _copy_lanes(state.app, home, copy + variant.width, lanes)
        if variant.signed_zero and variant.one_frame:
            _copy_lanes(state.sent_signs, home, copy, lanes)
        elif variant.signed_zero:
            state.sent[copy // variant.width] = state.sent[home // variant.width]


@inlined
def copy_back(layout: Layout, state: State, step: int) -> None:
    for piece in range(layout.scattered.starts[step], layout.scattered.starts[step + 1]):
        home, copy, lanes = _piece(layout, layout.scattered, piece)
        _copy_lanes(state.app, copy, home, lanes)


@inlined
def add_changes(layout: Layout, rule: Rule, state: State, step: int, variant: Variant) -> None:
    for piece in range(layout.shared.starts[step], layout.shared.starts[step + 1]):
        home, copy, lanes = _piece(layout, layout.shared, piece)
        before, change = load_at(state.app, home), load_at(state.app, copy) - load_at(state.app, copy + variant.width)
        after = select(lanes, saturate(before + change, rule.app_limit), before)
        if variant.running_stop:
            watch(state, home, after, lanes, variant)
        store_at(state.app, home, after)


@inlined
def _piece(layout: Layout, pieces: Pieces, piece: int) -> tuple[int, int, np.uint64]:
    place = np.uint64(piece)
    return pieces.homes[place], pieces.copies[place], less(load(layout.masks, pieces.masks[place]), 0)


@inlined
def _copy_lanes(array: Array, source: int, target: int, lanes: np.uint64) -> None:
    store_at(array, target, select(lanes, load_at(array, source), load_at(array, target)))
