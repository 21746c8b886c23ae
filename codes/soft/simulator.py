"""Lays a soft decoder out in the kernel's tables, and runs it."""

from typing import Any

import numpy as np

from codes.channels import Channel
from codes.decoder import Outcomes
from codes.matrix import Code
from codes.simd import vector
from codes.simd.lists import common_degree
from codes.soft import kernel, noise
from codes.soft.decoder import MinSum, SoftDecoder
from codes.soft.kernel_checks import Graph, Rule, State, Variant
from codes.soft.kernel_refill import BLOCK, Lanes, Noise


class SoftSimulator:
    def __init__(self, code: Code, decoder: SoftDecoder, channel: Channel) -> None:
        self._code = code
        self._type: Any = np.float32 if decoder.q is None else np.int8 if decoder.widest_sum(code) < 128 else np.int16
        self._graph = Graph(code.row_starts, code.columns, code.column_starts, code.by_column, code.counted_bits)
        self._noise = _noise_tables(code, noise.levels(code, decoder, channel), self._type)
        self._rule = _rule_tables(decoder, self._type)
        self._variant = Variant(
            width=vector.BYTES // np.dtype(self._type).itemsize,
            degree=common_degree(code.row_degrees, 8),
            layered=decoder.layered,
            extrinsic=decoder.extrinsic,
            sum_product=not isinstance(decoder.rule, MinSum),
            signed_zero=bool(isinstance(decoder.rule, MinSum) and decoder.rule.framing and decoder.rule.framing[0]),
        )
        self.run(seed=0, first=0, frames=0)

    def run(self, seed: int, first: int, frames: int) -> Outcomes:
        code, variant = self._code, self._variant
        blocks = -(-code.n // BLOCK)
        state = State(
            app=vector.rows(BLOCK * blocks, self._type),
            channel=vector.rows(0 if variant.layered else code.n, self._type),
            messages=vector.rows(code.edges, self._type),
            scratch=vector.rows(3 * int(code.row_degrees.max()), self._type),
            coins=vector.rows(8 * blocks, np.uint8),
            sent=np.zeros(BLOCK * blocks, np.uint64),
            wrong=np.zeros(code.n, np.uint64),
        )
        draws = vector.rows(8 * BLOCK // 4, np.uint64)
        lanes = Lanes(
            frame=np.zeros(variant.width, np.uint64),
            key=np.zeros(variant.width, np.uint64),
            iterations=np.zeros(variant.width, np.int64),
            fresh=np.zeros(variant.width, np.uint64),
            fresh_keys=vector.rows(8, np.uint64),
            draws=draws,
            prefixes=draws.view(np.uint16).ravel(),
        )
        outcomes, tables = Outcomes.blank(frames), self._noise._replace(key=noise.noise_key(seed))
        kernel.compiled(variant)(self._graph, self._rule, tables, state, lanes, first, outcomes)
        return outcomes


def _noise_tables(code: Code, levels: noise.Levels, kind: Any) -> Noise:
    lowest = np.arange(1 << noise.PREFIX, dtype=np.uint64) << 64 - noise.PREFIX
    low, high = levels.at(lowest), levels.at(lowest | (1 << 64 - noise.PREFIX) - 1)
    undecided = kind(-np.inf if kind is np.float32 else np.iinfo(kind).min)
    by_prefix = np.where(low == high, low, undecided).astype(kind)
    punctured = np.array(code.punctured, np.uint32)
    return Noise(levels.values.astype(kind), levels.cuts, by_prefix, undecided, punctured, np.uint64(0))


def _rule_tables(decoder: SoftDecoder, kind: Any) -> Rule:
    rule = decoder.rule if isinstance(decoder.rule, MinSum) else MinSum()
    framing = rule.framing or ()
    steps = [each for x, value in enumerate(framing) if x == 0 or value != framing[x - 1] for each in (x, value)]
    if kind is np.int8 and 0 < len(framing) <= 16:
        vectors = vector.rows(1, kind)
        vectors[0, : len(framing)] = framing
    else:
        vectors = vector.rows(len(steps), kind)
        vectors[:] = np.array(steps)[:, None]
    return Rule(
        app_limit=kind(decoder.app_limit),
        message_limit=kind(decoder.message_limit),
        framing=vectors,
        multiplier=rule.multiplier,
        round_to_nearest=int(rule.round_to_nearest),
        offset=kind(rule.offset),
        single_minimum=rule.second_min_offset is not None,
        second_min_offset=kind(rule.second_min_offset or 0),
        max_iterations=decoder.max_iterations,
        early_stop=decoder.early_stop,
    )
