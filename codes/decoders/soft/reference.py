"""Soft decoding in plain NumPy: the definition that the kernel is held to. Arrays have one row per frame.

Values are positive for bit 0, and zero counts as positive.
"""

import functools
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from codes.arrays import Array
from codes.decoders.decoder import Outcomes
from codes.decoders.soft import boxplus
from codes.decoders.soft.description import MessagePassing, MinSum
from codes.matrix import Code


class Iteration(NamedTuple):
    """The state after an iteration, for the frames that took part in it."""

    number: int
    frames: Array
    app: Array
    inputs: Array  # to the checks, by edge
    messages: Array  # from the checks, by edge
    unsatisfied: Array


def iterations(code: Code, decoder: MessagePassing, sent: Array, received: Array) -> Iterator[Iteration]:
    """`sent` may be any words: they are decoded in their own coset of the code."""
    frames, coset, limit = np.arange(len(sent)), code.syndrome(sent), decoder.app_limit
    app, messages = received.copy(), np.zeros((len(sent), code.edges), received.dtype)
    for number in range(1, decoder.max_iterations + 1):
        inputs = np.empty_like(messages)
        for rows, edges in _independent_checks(code):
            bits = code.columns[edges]
            inputs[:, edges] = np.clip(app[:, bits] - messages[:, edges] * decoder.extrinsic, -limit, limit)
            messages[:, edges] = _check_messages(decoder, inputs[:, edges], coset[frames][:, rows])
            if decoder.layered:
                app[:, bits] = np.clip(inputs[:, edges] + messages[:, edges], -limit, limit)
        if not decoder.layered:
            total = received[frames] if decoder.extrinsic else app
            np.add.at(total.T, code.columns, messages.T)
            app = np.clip(total, -limit, limit)
        unsatisfied: Array = np.asarray((code.syndrome(app < 0) ^ coset[frames]).any(axis=1))
        yield Iteration(number, frames, app, inputs, messages, unsatisfied)
        going = unsatisfied | (not decoder.early_stop)
        if not going.any():
            return
        frames, app, messages = frames[going], app[going], messages[going]


def decode(code: Code, decoder: MessagePassing, sent: Array, received: Array) -> Outcomes:
    outcomes = Outcomes.blank(len(sent))
    for now in iterations(code, decoder, sent, received):
        outcomes.iterations[now.frames] = now.number
        outcomes.bit_errors[now.frames] = ((now.app < 0) ^ sent[now.frames])[:, : code.counted_bits].sum(axis=1)
        outcomes.gave_up[now.frames] = now.unsatisfied
    return outcomes


def _check_messages(decoder: MessagePassing, inputs: Array, coset: Array) -> Array:
    """The last axis holds one check's edges."""
    negative = (inputs < 0) ^ (np.logical_xor.reduce(inputs < 0, axis=-1) ^ coset)[..., None]
    limit = inputs.dtype.type(decoder.message_limit)
    magnitudes = np.minimum(np.abs(inputs), limit)
    if isinstance(decoder.rule, MinSum):
        result = _min_sum(decoder.rule, magnitudes, limit)
    else:
        result = _sum_product(magnitudes, limit)
    return np.where(negative, -result, result)


def _min_sum(rule: MinSum, magnitudes: Array, limit: np.number) -> Array:
    # The limit stands in for the other inputs of a check that has none.
    padded = rule.frame(np.concatenate([magnitudes, np.full_like(magnitudes[..., :1], limit)], axis=-1))
    framed, ordered = padded[..., :-1], np.sort(padded, axis=-1)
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
def _independent_checks(code: Code) -> list[tuple[Array, Array]]:
    """Runs of checks with one degree and no common bit, as (rows, their edges): at once is as one by one."""
    runs: list[list[int]] = []
    seen: set[int] = set()
    for row, bits in enumerate(np.split(code.columns, code.row_starts[1:-1])):
        if len(bits) == 0:
            continue
        if not runs or len(bits) != code.row_degrees[runs[-1][0]] or not seen.isdisjoint(bits.tolist()):
            runs.append([])
            seen.clear()
        runs[-1].append(row)
        seen.update(bits.tolist())
    return [(np.array(rows), code.row_starts[rows][:, None] + np.arange(code.row_degrees[rows[0]])) for rows in runs]
