"""Importance sampling: the channel as it is, but for one small set of cells that is made very noisy."""

from abc import ABC, abstractmethod
from typing import NamedTuple

import numpy as np

from codes import randomness
from codes.arrays import Array
from codes.channels.channel import Channel
from codes.decoders.decoder import Decoder, Patterns
from codes.estimators.montecarlo.job import prepared_for_patterns
from codes.estimators.rare import kernel
from codes.estimators.rare.cells import Cells
from codes.estimators.rare.population import Units, decode, failed, level_table
from codes.matrix import Code

_BATCH_BYTES = 2**25
_FIRST_LIMIT = 32  # iterations


class Plants(NamedTuple):
    """Each frame has the first so many cells of one of the sets. A set has a row, padded with -1."""

    cells: Array
    bits: Array
    chances: Array  # that a frame is given the set up to this place
    owners: Array  # each frame's set
    sizes: Array

    @classmethod
    def at_every_size(cls, cells: Array, bits: Array, chances: Array) -> "Plants":
        """Each set is planted in a frame at every size that it passes through."""
        owners, sizes = np.divmod(np.arange(cells.size), cells.shape[1])
        return cls(cells, bits, chances, owners, sizes + 1)


class Source(ABC):
    """A way of choosing the sets.

    It may *disown* a sample whose weight it cannot work out. That one is dropped, and `ratios` leaves out its chance.
    """

    heated: Array  # the chances of a planted cell's levels

    @abstractmethod
    def plant(self, frames: int, key: np.uint64) -> Plants:
        """`frames` is a multiple of 8."""

    @abstractmethod
    def ratios(self, patterns: Patterns) -> Array:
        """How much likelier each pattern is to come from here than from the channel."""

    def own_ratios(self, patterns: Patterns, planted: list[Array]) -> Array:
        """The same for patterns that came from these bits of its own, but 0 for those that it disowns."""
        return self.ratios(patterns)

    def promise(self, factors: Array, sizes: Array) -> Array:
        """How well worth weighing each sample looks, by how much likelier each of its planted levels is here.

        It costs only precision to be wrong, except that 0 is for samples that it would disown.
        """
        return np.ones(len(sizes))


class Harvest(NamedTuple):
    """Planted frames that have failed so far, with a row for each."""

    levels: Array
    keys: Array
    bit_errors: Array
    families: Array
    bits: Array  # of its set, of which the first `sizes` were planted
    sizes: Array
    guesses: Array  # at its weight
    priorities: Array

    @property
    def patterns(self) -> Patterns:
        return Patterns(self.levels, self.keys)

    def take(self, rows: Array) -> "Harvest":
        return Harvest(*(each[rows] for each in self))


class Field:
    """Where noise is planted: a decoder on its channel."""

    def __init__(self, code: Code, decoder: Decoder, channel: Channel) -> None:
        self.cells = Cells.of(code, decoder.quantiser, channel)
        self.simulator = prepared_for_patterns(code, decoder, channel)
        # A few frames that take long would hold up every batch, so they are put aside and decoded together.
        hasty = decoder.giving_up_at(_FIRST_LIMIT) if decoder.max_iterations > 2 * _FIRST_LIMIT else decoder
        self._first_pass = prepared_for_patterns(code, hasty, channel) if hasty != decoder else None

    def harvest(self, source: Source, frames: int, kept: int, heaviest: float, key: np.uint64) -> tuple[Harvest, Array]:
        """Some of the failures, and for how many each stands. None can weigh more than `heaviest`.

        Weighing takes long, so they are thinned by priority sampling, which leaves their sum right on average.
        """
        size = 512 * max(1, _BATCH_BYTES // 512 // max(512, self.cells.count))
        pool, suspects = list[Harvest](), list[Harvest]()
        for first in range(0, frames, size):
            suspects.append(self._batch(source, first, min(size, frames - first), frames, heaviest, key))
            if first + size >= frames or sum(len(each.keys) for each in suspects) >= 4 * kept:
                found = _joined([*pool, self._failures(_joined(suspects))])
                pool, suspects = [found.take(np.argsort(-found.priorities, kind="stable")[: kept + 1])], []
        [found] = pool
        threshold = found.priorities[kept] if len(found.keys) > kept else 0.0
        found = found.take(np.arange(min(kept, len(found.keys))))
        return found, np.maximum(1, threshold / found.guesses)

    def _failures(self, suspects: Harvest) -> Harvest:
        if self._first_pass:
            suspects = suspects._replace(bit_errors=self.simulator.decode(suspects.patterns).bit_errors)
        return suspects.take(np.flatnonzero(suspects.bit_errors))

    def _batch(self, source: Source, first: int, size: int, frames: int, heaviest: float, key: np.uint64) -> Harvest:
        noise, spots, heat, clock, luck = randomness.draw(key, 5 * first + np.arange(1, 6))
        patterns, plants = Units.of(self.cells.chances).draw(self.cells.count, size, noise), source.plant(size, spots)
        kernel.heat(patterns.levels, plants.cells, plants.owners, plants.sizes, level_table(source.heated), heat)
        outcomes = decode(self._first_pass or self.simulator, patterns, clock)
        rows = np.flatnonzero(failed(outcomes))
        places = plants.cells[plants.owners[rows]]
        factors = np.where(places >= 0, self.cells.factors(source.heated)[patterns.levels[rows[:, None], places]], 1)
        promise = source.promise(factors, plants.sizes[rows])
        rows, factors, promise = (each[promise > 0] for each in (rows, factors, promise))
        owners, sizes = plants.owners[rows], plants.sizes[rows]
        # A pattern is about as likely here as its own set makes it, or any beginning of that set, or likelier.
        ratios = factors.cumprod(axis=1) * plants.chances[owners] * (np.arange(places.shape[1]) < sizes[:, None])
        guesses = promise / np.maximum(1 / heaviest, frames * ratios.max(axis=1))
        priorities = guesses / (1 - randomness.uniform(luck, len(rows)))
        planted = first + owners, plants.bits[owners], sizes
        return Harvest(*patterns.take(rows), outcomes.bit_errors[rows], *planted, guesses, priorities)


def _joined(parts: list[Harvest]) -> Harvest:
    return Harvest(*map(np.concatenate, zip(*parts, strict=True)))
