"""Patterns in bulk: drawn from a channel, or failing ones that are resampled and moved by Markov chains."""

from typing import NamedTuple

import numpy as np

from codes import randomness
from codes.arrays import Array
from codes.decoders.decoder import Outcomes, Patterns, PatternSimulator, level_type
from codes.estimators.rare import kernel
from codes.simd import vector

_BYTES = np.unpackbits(np.arange(256, dtype=np.uint8)[:, None], axis=1)
_ACCEPTED = 0.3  # the share of proposals that the size of a move is tuned to


class Sample(NamedTuple):
    """Failing patterns. Their weights add up to an estimate of the FER."""

    patterns: Patterns
    bit_errors: Array
    weights: Array
    families: Array  # patterns with different numbers here are nearly independent
    decodes: int

    @property
    def fer(self) -> float:
        return float(self.weights.sum())

    def without_flukes(self) -> "Sample":
        """With its two greatest weights cut down to the third."""
        return self._replace(weights=np.minimum(self.weights, np.sort(np.append(np.zeros(3), self.weights))[-3]))


class Units(NamedTuple):
    """What is drawn at once, and its alias table. With two levels, that is eight bits."""

    values: Array
    table: Array
    level_type: type

    @classmethod
    def of(cls, chances: Array) -> "Units":
        kind = level_type(len(chances))
        if len(possible := np.flatnonzero(chances)) != 2 or kind is not np.uint8:
            table = level_table(chances)
            return cls(np.arange(len(table), dtype=kind), table, kind)
        values = possible.astype(np.uint8)[_BYTES].view(np.uint64).ravel()
        return cls(values, randomness.alias_table(chances[possible][_BYTES].prod(axis=1)), kind)

    def used(self, n: int) -> int:
        return -(-n * np.dtype(self.level_type).itemsize // self.values.itemsize)

    def draw(self, n: int, frames: int, key: np.uint64) -> Patterns:
        levels: Array = np.empty((frames, n + -n % vector.BYTES), self.level_type)
        kernel.fill(
            levels.view(self.values.dtype), self.used(n), self.values, self.table, key, vector.rows(1, np.uint64)
        )
        levels[:, n:] = 0
        return Patterns(levels, randomness.draw(~key, np.arange(frames)))


def level_table(chances: Array) -> Array:
    return randomness.alias_table(np.pad(chances, (0, max(0, 256 - len(chances)))))


def failed(outcomes: Outcomes) -> Array:
    """Frames that are wrong or gave up. That takes in every frame which would be wrong under a higher limit."""
    return np.asarray((outcomes.bit_errors > 0) | outcomes.gave_up)


def decode(simulator: PatternSimulator, patterns: Patterns, key: np.uint64) -> Outcomes:
    """With the decoder's own generator, if it has one, at a random point of its run."""
    return simulator.decode(patterns, int(key), int(key) >> 24)


def systematic(weights: Array, size: int, key: np.uint64) -> Array:
    """Systematic resampling: the numbers of rows, each as often as its weight asks, give or take one."""
    ends = np.cumsum(weights)
    points: Array = (np.arange(size) + randomness.uniform(key, 2)[1]) / size * ends[-1]
    return np.asarray(np.searchsorted(ends[:-1], points))


class Population:
    def __init__(self, simulator: PatternSimulator, n: int, patterns: Patterns, bit_errors: Array) -> None:
        self._simulator, self._n = simulator, n
        self.patterns, self.bit_errors = patterns, bit_errors
        self.roots = np.arange(len(bit_errors))  # the sampled failure that each descends from
        self._share = 0.15  # of the bits that a move redraws, on average

    def scores(self, by_level: Array) -> Array:
        """Whole numbers, so that they add up alike on every processor."""
        totals = np.zeros(len(self.roots), np.int64)
        kernel.add_up(self.patterns.levels, self._n, by_level, totals)
        return totals

    def resample(self, weights: Array, size: int, key: np.uint64) -> None:
        rows = systematic(weights, size, key)
        self.patterns, self.bit_errors, self.roots = self.patterns.take(rows), self.bit_errors[rows], self.roots[rows]

    def move(self, chances: Array, moves: int, key: np.uint64) -> None:
        """Redraw some bits of each pattern from the channel, and keep the change if the frame still fails."""
        # Such a move keeps the channel's law, so it needs no further test of acceptance.
        units, levels, size = Units.of(chances), self.patterns.levels, len(self.roots)
        proposal = Patterns(np.empty_like(levels), self.patterns.keys)
        rows = levels.view(units.values.dtype), proposal.levels.view(units.values.dtype)
        used, lanes, accepted = units.used(self._n), vector.rows(2, np.uint64), 0
        for step in range(moves):
            sizes, places, clock = randomness.draw(key, 3 * step + np.arange(1, 4))
            steps = 1 + (randomness.uniform(sizes, size) * self._share * used / 4).astype(np.int64)
            kernel.propose(*rows, used, steps, units.values, units.table, places, lanes)
            proposal.levels[:, self._n :] = 0
            outcomes = decode(self._simulator, proposal, clock)
            kept = np.flatnonzero(failed(outcomes))
            kernel.accept(levels.view(np.uint64), proposal.levels.view(np.uint64), kept)
            self.bit_errors[kept] = outcomes.bit_errors[kept]
            accepted += len(kept)
        self._share = min(1.0, self._share * min(1.5, 0.5 + 0.5 * accepted / (moves * size) / _ACCEPTED))
