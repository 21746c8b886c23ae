"""The kernel in which every lane decodes a frame, and takes the next when that one ends."""

import functools
from collections.abc import Callable
from typing import Any, cast

import numpy as np

from codes.arrays import Array
from codes.decoders.decoder import Outcomes
from codes.decoders.soft.kernels.checks import min_sum, sum_product
from codes.decoders.soft.kernels.layout import BLOCK, Plan, padded
from codes.decoders.soft.kernels.refill import assign, receive
from codes.decoders.soft.kernels.stops import follow, retire, retire_after_a_layer
from codes.decoders.soft.kernels.tables import Graph, Lanes, Layout, Noise, Rule, State, Variant
from codes.decoders.soft.kernels.values import add_changes, copy_shared, mark_fresh, saturate, where_fresh
from codes.matrix import Code
from codes.simd import vector
from codes.simd.compiler import inlined, kernel, typed
from codes.simd.lists import members, unrolled
from codes.simd.vector import load, store


def workspace(code: Code, plan: Plan, state: State) -> Lanes:
    width, draws = state.app.shape[1], vector.rows(8 * BLOCK // 4, np.uint64)
    return Lanes(
        frame=np.zeros(width, np.uint64),
        key=np.zeros(width, np.uint64),
        iterations=np.zeros(width, np.int64),
        fresh=np.zeros(width, np.uint64),
        fresh_keys=vector.rows(8, np.uint64),
        draws=draws,
        prefixes=draws.view(np.uint16).ravel(),
        coins=vector.rows(padded(code) // 8, np.uint8),
        channel=vector.rows(code.n, state.app.dtype),
        wrong=np.zeros(code.n, np.uint64),
        syndrome=np.zeros(code.m, np.uint64),
    )


@functools.cache
def compiled(variant: Variant) -> Callable[..., None]:
    degree, fields = unrolled(variant.degree), cast(Any, tuple(variant))
    # As constants of their own, so that what they rule out is not compiled.
    layered, is_sum_product, by_layer = variant.layered, variant.sum_product, variant.layer_stop
    has_copies = variant.shared_bits

    @kernel(*variant)
    def pass_messages(
        graph: Graph,
        layout: Layout,
        rule: Rule,
        noise: Noise,
        state: State,
        lanes: Lanes,
        first: int,
        outcomes: Outcomes,
        wrong_bits: Array,
    ) -> None:
        constants, busy, started = Variant(*fields), np.uint64(0), typed(0)
        while True:
            fresh, count = assign(noise, lanes, ~busy, first, started, len(outcomes.iterations))
            busy, started = busy | fresh, started + count
            if not busy:
                return
            mark_fresh(state, fresh)
            if count:
                receive(noise, state, lanes, count)
            if by_layer and count:
                for bit in range(len(lanes.wrong)):
                    follow(graph, state, lanes, bit, fresh)
            state.changed[0] = 0
            for step in range(len(layout.ends_a_layer)):
                if has_copies:
                    copy_shared(layout, state, step, constants)
                first_check, end = layout.step_starts[step], layout.step_starts[step + 1]
                for check in range(first_check, end):
                    if is_sum_product:
                        sum_product(layout, rule, state, check, degree, constants)
                    else:
                        min_sum(layout, rule, state, check, degree, constants)
                if has_copies:
                    add_changes(layout, rule, state, step, constants)
                if by_layer:
                    for edge in range(graph.row_starts[first_check], graph.row_starts[end]):
                        follow(graph, state, lanes, graph.columns[edge], busy)
                    if layout.ends_a_layer[step]:
                        busy = retire_after_a_layer(graph, rule, lanes, busy, outcomes, wrong_bits)
            if not layered:
                _update_bits(graph, rule, state, lanes, constants.extrinsic)
            if not by_layer:
                busy = retire(graph, rule, state, lanes, busy, degree, outcomes, wrong_bits)

    return pass_messages


@inlined
def _update_bits(graph: Graph, rule: Rule, state: State, lanes: Lanes, extrinsic: bool) -> None:
    for bit in range(len(graph.column_starts) - 1):
        total = load(state.app, bit)
        if extrinsic:
            total = where_fresh(state, total, load(lanes.channel, bit))
            store(lanes.channel, bit, total)
        start, count = members(graph.column_starts, bit, ())
        for k in range(count):
            total += load(state.messages, graph.by_column[start + np.uint64(k)])
        store(state.app, bit, saturate(total, rule.app_limit))
