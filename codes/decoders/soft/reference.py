"""Soft decoding in plain NumPy: the definition that the kernel is held to. Arrays have one row per frame.

Values are positive for bit 0, and zero counts as positive.
"""

import functools
import itertools
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from codes.arrays import Array
from codes.decoders.decoder import Outcomes
from codes.decoders.soft import boxplus
from codes.decoders.soft.description import MessagePassing, MinSum
from codes.matrix import Code
from codes.structure.layers import runs
from codes.structure.shared_blocks import turns


class Iteration(NamedTuple):
    """The state where the stop test is read, for the frames that have come so far."""

    number: float  # of iterations
    frames: Array
    app: Array
    inputs: Array  # to the checks, by edge
    messages: Array  # from the checks, by edge
    unsatisfied: Array  # the stop test fails


class _Step(NamedTuple):
    tables: list[tuple[Array, Array]]  # for each degree, those checks and their edges
    turns: list[Array]  # the edges that are the first of the step to meet their bit, those that are the second, ...


def iterations(code: Code, decoder: MessagePassing, sent: Array, received: Array) -> Iterator[Iteration]:
    """`sent` may be any words: they are decoded in their own coset of the code."""
    frames, coset, limit = np.arange(len(sent)), code.syndrome(sent), decoder.app_limit
    app, messages = received.copy(), np.zeros((len(sent), code.edges), received.dtype)
    inputs, layers = np.zeros_like(messages), _layers(code, decoder.layer_ends or (code.m,))
    for done in range(decoder.max_iterations * len(layers)):
        written = np.empty_like(messages)
        for step in layers[done % len(layers)]:
            for rows, edges in step.tables:
                values = app[:, code.columns[edges]]
                differences = values - messages[:, edges] if decoder.extrinsic else values
                inputs[:, edges] = np.clip(differences, -decoder.difference_limit, decoder.difference_limit)
                degrees = code.column_degrees[code.columns[edges]]
                messages[:, edges] = _check_messages(decoder, inputs[:, edges], degrees, coset[frames][:, rows])
            if decoder.layered:
                _write_back(code, decoder, step, app, inputs, messages, written)
        if not decoder.layered:
            total = received[frames] if decoder.extrinsic else app
            np.add.at(total.T, code.columns, messages.T)
            app = np.clip(total, -limit, limit)
        unsatisfied: Array = np.asarray((code.syndrome(app < 0) ^ coset[frames]).any(axis=1))
        if decoder.running_stop:
            unsatisfied |= ((written < 0) != (app < 0)[:, code.columns]).any(axis=1)
        number = (done + 1) / len(layers) if decoder.layer_ends else done + 1
        yield Iteration(number, frames, app, inputs, messages, unsatisfied)
        going = unsatisfied | (not decoder.early_stop)
        if not going.any():
            return
        frames, app, inputs, messages = frames[going], app[going], inputs[going], messages[going]


def decode(code: Code, decoder: MessagePassing, sent: Array, received: Array) -> Outcomes:
    outcomes = Outcomes.blank(len(sent))
    if decoder.layer_ends:
        outcomes = outcomes._replace(iterations=np.zeros(len(sent)))
    for now in iterations(code, decoder, sent, received):
        outcomes.iterations[now.frames] = now.number
        outcomes.bit_errors[now.frames] = ((now.app < 0) ^ sent[now.frames])[:, : code.counted_bits].sum(axis=1)
        outcomes.gave_up[now.frames] = now.unsatisfied
    return outcomes


def _write_back(
    code: Code, decoder: MessagePassing, step: _Step, app: Array, inputs: Array, messages: Array, written: Array
) -> None:
    limit, before = decoder.app_limit, [app[:, code.columns[edges]] for edges in step.turns[1:]]
    for turn, edges in enumerate(step.turns):
        bits, new = code.columns[edges], np.clip(inputs[:, edges] + messages[:, edges], -limit, limit)
        if decoder.clip_messages:
            messages[:, edges] = new - inputs[:, edges]
        app[:, bits] = np.clip(app[:, bits] + (new - before[turn - 1]), -limit, limit) if turn else new
        written[:, edges] = app[:, bits]


def _check_messages(decoder: MessagePassing, inputs: Array, degrees: Array, coset: Array) -> Array:
    """The last axis holds one check's edges. `degrees` are those of their bits."""
    negative = (inputs < 0) ^ (np.logical_xor.reduce(inputs < 0, axis=-1) ^ coset)[..., None]
    limit = inputs.dtype.type(decoder.message_limit)
    magnitudes = np.minimum(np.abs(inputs), limit)
    if isinstance(decoder.rule, MinSum):
        result = _min_sum(decoder.rule, decoder.rule.frame(magnitudes, degrees), limit)
    else:
        result = _sum_product(magnitudes, limit)
    return np.where(negative, -result, result)


def _min_sum(rule: MinSum, framed: Array, limit: np.number) -> Array:
    # The surest magnitude stands in for the other inputs of a check that has none.
    stand_in = np.full_like(framed[..., :1], rule.surest(float(limit)))
    ordered = np.sort(np.concatenate([framed, stand_in], axis=-1), axis=-1)
    least, second = ordered[..., :1], ordered[..., 1:2]
    if rule.second_min_offset is None:
        return rule.shrink(np.where(framed == least, second, least))
    raised = np.minimum(least + least.dtype.type(rule.second_min_offset), limit)
    return np.where((framed == least) & (least < second), raised, rule.shrink(least))


def _sum_product(magnitudes: Array, limit: np.number) -> Array:
    odds = boxplus.odds(magnitudes)
    before, after = np.zeros_like(odds), np.zeros_like(odds)
    for k in range(1, odds.shape[-1]):
        before[..., k] = boxplus.combine(before[..., k - 1], odds[..., k - 1])
        after[..., -k - 1] = boxplus.combine(after[..., -k], odds[..., -k])
    return np.asarray(np.clip(boxplus.magnitude(boxplus.combine(before, after)), 0, limit))


@functools.lru_cache(maxsize=8)
def _layers(code: Code, ends: tuple[int, ...]) -> list[list[_Step]]:
    """The steps of each. Checks that share no bit are taken together too, since at once is then as one by one."""
    lists, found = code.row_lists(), []
    for first, end in itertools.pairwise((0, *ends)):
        groups = runs(lists[first:end]) if code.at_once == 1 else np.arange(end - first).reshape(-1, code.at_once)
        found.append([_step(code, first + np.array(group)) for group in groups])
    return found


def _step(code: Code, rows: Array) -> _Step:
    edges = np.arange(code.row_starts[rows[0]], code.row_starts[rows[-1] + 1])
    degrees, own = code.row_degrees[rows], turns(code)[edges]
    alike = {degree: rows[degrees == degree] for degree in set(degrees.tolist()) - {0}}
    tables = [(each, code.row_starts[each][:, None] + np.arange(degree)) for degree, each in alike.items()]
    return _Step(tables, [edges[own == turn] for turn in range(own.max(initial=0) + 1)])
