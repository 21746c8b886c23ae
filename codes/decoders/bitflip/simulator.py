"""Lays a bit-flipping decoder out in the kernel's tables, and runs it."""

import numpy as np

from codes import randomness
from codes.arrays import Array, starts_of
from codes.channels.gaps import error_patterns, gap_table, noise_key
from codes.decoders.bitflip import kernel, reference
from codes.decoders.bitflip.allocation import FLIPS, PASSES
from codes.decoders.bitflip.description import LANES, BitFlipping
from codes.decoders.bitflip.generators import IDEAL_BITS, Generator, Ideal, lane_phases
from codes.decoders.bitflip.grants import ALWAYS, IDEAL, INTRINSIC, TAPPED, Grants
from codes.decoders.bitflip.ivrg import GATES, Ivrg
from codes.decoders.decoder import NO_BITS, Outcomes, Patterns
from codes.matrix import Code
from codes.simd import vector
from codes.simd.lists import common_degree

_NO_LIST = np.zeros((0, vector.BYTES), np.uint8)


class BitFlipSimulator:
    def __init__(self, code: Code, decoder: BitFlipping, crossover: float) -> None:
        self._code, self._decoder, self._crossover = code, decoder, crossover
        types = decoder.unit_types(code)
        self._graph = kernel.FlipGraph(
            code.row_starts,
            code.columns,
            code.column_starts,
            code.rows[code.by_column],
            units=np.argsort(types, kind="stable").astype(np.uint32),
            flipping=int(np.sum(types == FLIPS)),
            counted=int(np.sum(types != PASSES)),
            ring=decoder.ring,
            step=decoder.shift_step % decoder.ring,
            counted_bits=code.counted_bits,
            momentum=np.array(decoder.momentum, np.int64),
            top_momentum=max(decoder.momentum, default=0),
            channel_weight=decoder.channel_weight,
        )
        self._gaps = gap_table(crossover)
        self._source, self._grants = _lay_out(decoder.generator, code)
        unrolled = common_degree(code.column_degrees, 6), common_degree(code.row_degrees, 8)
        energy_bits = decoder.top_energy(int(code.column_degrees.max())).bit_length()
        digits = len(self._grants.periods) if self._source in (TAPPED, IDEAL) else 0
        self._kernel = kernel.compiled(*unrolled, max(3, energy_bits), self._source, digits, decoder.is_weighted)
        self.run(seed=0, first=0, frames=0)

    def run(self, seed: int, first: int, frames: int) -> Outcomes:
        return self._decode(kernel.FlipNoise(self._gaps, noise_key(seed), _NO_LIST), seed, first, frames)

    def noise(self, seed: int, frames: Array) -> Patterns:
        return Patterns.of(error_patterns(self._crossover, self._code.n, seed, frames))

    def decode(self, patterns: Patterns, seed: int = 0, first: int = 0, words: Array | None = None) -> Outcomes:
        """Only the errors matter, whatever the words."""
        return self._decode(self._listed(patterns), seed, first, len(patterns.keys))

    def decisions(self, received: Array, sent: Array, clock: int = 0) -> tuple[Outcomes, Array]:
        patterns, wrong = Patterns.of((received < 0) ^ sent), np.zeros(sent.shape, bool)
        return self._decode(self._listed(patterns), 0, clock, len(sent), wrong), sent ^ wrong

    def _listed(self, patterns: Patterns) -> kernel.FlipNoise:
        return kernel.FlipNoise(self._gaps, np.uint64(0), patterns.levels.reshape(-1, vector.BYTES))

    def wrong_share(self, patterns: Patterns, words: Array | None = None) -> Array:
        errors, lanes = patterns.levels[:, : self._code.n] == 1, np.arange(len(patterns.keys))
        wrong, rounds = np.zeros(errors.shape), np.zeros((len(lanes), 1))
        slots = reference.Slots(lanes, np.zeros_like(lanes), 0)
        for now in reference.rounds(self._code, self._decoder, np.zeros_like(errors), errors, slots):
            wrong[now.frames] += now.word
            rounds[now.frames] += 1
        return wrong / rounds

    def _decode(
        self, noise: kernel.FlipNoise, seed: int, first: int, frames: int, wrong_bits: Array = NO_BITS
    ) -> Outcomes:
        code = self._code
        keys = randomness.draw(randomness.stream("ideal", seed), np.arange(LANES // 64))
        grants = self._grants._replace(keys=keys[None, :])
        if self._source == INTRINSIC:
            grants = grants._replace(tape=vector.rows(2 * code.m, np.uint64))
        state = kernel.FlipState(
            word=vector.rows(code.n, np.uint64),
            changed=vector.rows(code.n, np.uint64),
            checks=vector.rows(code.m, np.uint64),
            flipped=vector.rows(code.n * len(self._decoder.momentum), np.uint64),
            place=np.arange(code.n, dtype=np.uint32),
            offsets=np.zeros(len(grants.periods), np.int64),
            lanes=vector.rows(4, np.uint64),
            frame=np.zeros(LANES, np.uint64),
            born=np.zeros(LANES, np.int64),
            fresh=np.zeros(LANES, np.uint64),
            errors=vector.rows(kernel.STEPS, np.uint64),
            wrong_bits=wrong_bits,
        )
        outcomes = Outcomes.blank(frames)
        self._kernel(self._graph, noise, grants, state, self._decoder.max_iterations, first, outcomes)
        if not self._decoder.early_stop:
            outcomes.iterations[:] = self._decoder.max_iterations
        return outcomes


def _lay_out(generator: Generator | None, code: Code) -> tuple[int, Grants]:
    blank = vector.rows(1, np.uint64)
    unused = Grants(blank, np.zeros(1, np.uint32), np.ones(IDEAL_BITS, np.int64), 0, blank)
    if generator is None:
        return ALWAYS, unused
    if isinstance(generator, Ivrg):
        taps, ring = generator.places(code)[:, generator.selected].astype(np.uint32), np.array([code.m], np.int64)
        gate = GATES.index(generator.gate), generator.used, generator.paired
        return INTRINSIC, Grants(blank, taps.ravel(), ring, 0, blank, *gate)
    if isinstance(generator, Ideal):
        source, grants = IDEAL, unused._replace(threshold=generator.threshold)
    else:
        wiring = generator.wiring(code)
        periods = np.array([len(sequence) for sequence in wiring.sequences], np.int64)
        # Bits with no generator tap a stretch of zeros, which is below any threshold.
        starts = starts_of(2 * periods)
        tape = vector.rows(int(starts[-1] + periods.max()), np.uint64)
        for start, sequence in zip(starts, wiring.sequences, strict=False):
            tape[start : start + 2 * len(sequence)] = np.tile(_in_every_lane(sequence), (2, 1))
        taps = np.where(wiring.fitted[:, None], wiring.taps + starts[:-1], starts[-1])
        source, grants = TAPPED, Grants(tape, taps.astype(np.uint32).ravel(), periods, wiring.threshold, blank)
    return (ALWAYS, unused) if grants.threshold >> len(grants.periods) else (source, grants)


def _in_every_lane(sequence: Array) -> Array:
    lanes = np.stack([np.roll(sequence, phase) for phase in lane_phases(LANES)], axis=1)
    return np.packbits(lanes, axis=1, bitorder="little").view("<u8")
