"""Lays a soft decoder out in the kernel's tables, and runs it."""

from typing import Any

import numpy as np

from codes.arrays import Array, starts_of
from codes.channels import gaps, noise
from codes.channels.channel import Channel
from codes.channels.quantiser import largest
from codes.decoders.decoder import NO_BITS, Outcomes, Patterns, stops_per_iteration
from codes.decoders.soft.description import MessagePassing, MinSum
from codes.decoders.soft.framing import Framing
from codes.decoders.soft.kernels import layout, many_frames, one_frame
from codes.decoders.soft.kernels.tables import Graph, Noise, Rule, State, Variant
from codes.matrix import Code
from codes.simd import vector
from codes.simd.lists import common_degree


class SoftSimulator:
    def __init__(self, code: Code, decoder: MessagePassing, channel: Channel) -> None:
        self._code, self._decoder = code, decoder
        self._type: Any = np.float32 if decoder.q is None else np.int8 if decoder.widest_sum(code) < 128 else np.int16
        is_min_sum = isinstance(decoder.rule, MinSum)
        rule = decoder.rule if isinstance(decoder.rule, MinSum) else MinSum()
        checks = code.rows[code.by_column]
        self._graph = Graph(
            code.row_starts, code.columns, code.column_starts, code.by_column, checks, code.counted_bits
        )
        self._plan = plan = layout.quickest_plan(code, decoder.layer_ends, self._type, decoder.layered and is_min_sum)
        self._levels = noise.levels(code, decoder.quantiser, channel)
        lowest = -largest(decoder.quantiser.bits or 1)
        self._noise = _noise_tables(code, self._levels, self._type)._replace(lowest=lowest)
        self._rule = _rule_tables(plan.degrees, decoder, rule, self._type)
        has_one_frame = plan.order is not None
        self._kernel = one_frame if has_one_frame else many_frames
        self._variant = Variant(
            width=vector.lanes_of(self._type),
            one_frame=has_one_frame,
            degree=common_degree(code.row_degrees, 8),
            layered=decoder.layered,
            extrinsic=decoder.extrinsic,
            sum_product=not is_min_sum,
            signed_zero=any(each[0] for each in rule.framings if each),
            clipping=decoder.clip_messages,
            running_stop=decoder.running_stop,
            framing_by_degree=bool(rule.framing_by_degree),
            layer_stop=bool(decoder.layer_ends) and not has_one_frame,
            shared_bits=has_one_frame or bool(len(plan.layout.shared.homes)),
        )
        self.run(seed=0, first=0, frames=0)

    def run(self, seed: int, first: int, frames: int) -> Outcomes:
        return self._decode(self._noise._replace(key=gaps.noise_key(seed)), first, frames)

    def noise(self, seed: int, frames: Array) -> Patterns:
        values = noise.values(self._code, self._levels, seed, frames)
        return Patterns.of(self._decoder.quantiser.numbers(values), noise.frame_keys(seed, frames))

    def decode(self, patterns: Patterns, seed: int = 0, first: int = 0, words: Array | None = None) -> Outcomes:
        return self._decode(self._listed(patterns, words), first, len(patterns.keys))

    def decisions(self, received: Array, sent: Array, clock: int = 0) -> tuple[Outcomes, Array]:
        patterns = Patterns.of(self._decoder.quantiser.numbers(np.where(sent, -1, 1) * received))
        wrong = np.zeros(sent.shape, bool)
        return self._decode(self._listed(patterns, noise.packed(sent)), 0, len(sent), wrong), sent ^ wrong

    def _listed(self, patterns: Patterns, words: Array | None) -> Noise:
        tables = self._noise._replace(listed=patterns.levels.ravel(), listed_keys=patterns.keys)
        return tables if words is None else tables._replace(listed_words=words)

    def wrong_share(self, patterns: Patterns, words: Array | None = None) -> Array:
        """The kernel gives only a frame's last word, so it is run under each limit of iterations, or under some 20.

        Those are an odd number apart, so that a decoder which swings between two words shows both.
        """
        tables, most = self._listed(patterns, words), self._decoder.max_iterations
        limits, shape = range(most, 0, -(most // 40 * 2 + 1)), (len(patterns.keys), self._code.n)
        counts = np.zeros(shape)
        for limit in limits:
            wrong = np.zeros(shape, bool)
            self._decode(tables, 0, len(counts), wrong, limit)
            counts += wrong
        return counts / len(limits)

    def _decode(self, tables: Noise, first: int, frames: int, wrong_bits: Array = NO_BITS, limit: int = 0) -> Outcomes:
        rule = self._rule._replace(max_iterations=limit * stops_per_iteration(self._decoder)) if limit else self._rule
        plan, variant, outcomes = self._plan, self._variant, Outcomes.blank(frames)
        state = State(
            app=vector.rows(plan.vectors, self._type),
            sent=np.zeros(plan.vectors, np.uint64),
            sent_signs=vector.rows(plan.vectors if variant.one_frame else 0, self._type),
            messages=vector.rows(len(plan.layout.places), self._type),
            scratch=vector.rows(3 * int(self._code.row_degrees.max()), self._type),
            kept=vector.rows(1, self._type),
            changed=np.zeros(1, np.uint64),
        )
        workspace, run = self._kernel.workspace(self._code, plan, state), self._kernel.compiled(variant)
        run(self._graph, plan.layout, rule, tables, state, workspace, first, outcomes, wrong_bits)
        if self._decoder.layer_ends:
            return outcomes._replace(iterations=outcomes.iterations / len(self._decoder.layer_ends))
        return outcomes


def _noise_tables(code: Code, levels: noise.Levels, kind: Any) -> Noise:
    lowest = np.arange(1 << noise.PREFIX, dtype=np.uint64) << 64 - noise.PREFIX
    low, high = levels.at(lowest), levels.at(lowest | (1 << 64 - noise.PREFIX) - 1)
    undecided = kind(-np.inf if kind is np.float32 else np.iinfo(kind).min)
    by_prefix = np.where(low == high, low, undecided).astype(kind)
    punctured = np.array(code.punctured, np.uint32)
    none = np.zeros(0, np.uint64)
    table = none if levels.crossover is None else gaps.gap_table(levels.crossover)
    values, unlisted = levels.values.astype(kind), none.astype(kind if kind is np.float32 else np.uint8)
    return Noise(
        values, levels.cuts, by_prefix, undecided, punctured, np.uint64(0), table, unlisted, none, none.reshape(0, 0), 0
    )


def _framing_vectors(framing: Framing, kind: Any) -> Array:
    if kind is np.int8 and len(framing) <= 16:
        vectors = vector.rows(1, kind)
        vectors[0, : len(framing)] = framing
        return vectors
    steps = [each for x, value in enumerate(framing) if x == 0 or value != framing[x - 1] for each in (x, value)]
    vectors = vector.rows(len(steps), kind)
    vectors[:] = np.array(steps)[:, None]
    return vectors


def _rule_tables(degrees: Array, decoder: MessagePassing, rule: MinSum, kind: Any) -> Rule:
    """`degrees` are those of each edge's bit."""
    limit, functions = decoder.message_limit, np.zeros(len(degrees) if rule.framing_by_degree else 0, np.uint32)
    for degree, framing in rule.framing_by_degree:
        functions[degrees == degree] = rule.framings.index(framing)
    listed = [each or tuple(range(int(limit) + 1)) for each in rule.framings] if rule.is_framed else []
    tables = [_framing_vectors(each, kind) for each in listed]
    starts = starts_of(np.array([len(each) for each in tables], int))
    framings = vector.rows(int(starts[-1]), kind)
    for start, table in zip(starts[:-1].tolist(), tables, strict=True):
        framings[start : start + len(table)] = table
    return Rule(
        app_limit=kind(decoder.app_limit),
        difference_limit=kind(decoder.difference_limit),
        message_limit=kind(limit),
        framings=framings,
        framing_starts=starts,
        functions=functions,
        surest=kind(rule.surest(limit) if rule.framing_by_degree else limit),
        multiplier=rule.multiplier,
        round_to_nearest=int(rule.round_to_nearest),
        offset=kind(rule.offset),
        single_minimum=rule.second_min_offset is not None,
        second_min_offset=kind(rule.second_min_offset or 0),
        max_iterations=decoder.max_iterations * stops_per_iteration(decoder),
        early_stop=decoder.early_stop,
    )
