"""A few errors that are planted anywhere, for channels so clean that most frames have none."""

import math

import numpy as np

from codes import randomness
from codes.arrays import Array
from codes.decoders.decoder import Patterns
from codes.estimators.rare.cells import Cells
from codes.estimators.rare.planting import Plants, Source

MOST = 4  # errors; each number up to it is as likely as any other


class Scatter(Source):
    """It finds failures of very few errors, which the other ways miss.

    Under VNSA-IM, two errors far apart can make a frame fail that would be decoded with a third. Splitting starts
    from frames with many errors, so it seldom gets there, and clusters plant only on bits that are connected.
    """

    def __init__(self, cells: Cells) -> None:
        wrong = cells.chances * cells.misleads
        self.is_worthwhile = 0 < cells.count * wrong.sum() < 1
        self._count, self.heated = cells.count, wrong / max(wrong.sum(), 1e-300)
        self._factors = cells.factors(self.heated)

    def plant(self, frames: int, key: np.uint64) -> Plants:
        cells = randomness.integers(key, self._count, frames).astype(np.int32).reshape(-1, MOST)
        chances = np.broadcast_to(float(self._count) ** -np.arange(1, MOST + 1) / MOST, cells.shape)
        return Plants.at_every_size(cells, cells, chances)

    def ratios(self, patterns: Patterns) -> Array:
        return np.array([_sum_over_sets(self._factors[each[: self._count]] / self._count) for each in patterns.levels])

    def own_ratios(self, patterns: Patterns, planted: list[Array]) -> Array:
        return np.where([len(set(each.tolist())) == len(each) for each in planted], self.ratios(patterns), 0)


def _sum_over_sets(shares: Array) -> float:
    """Over all ordered sets of k cells, that is k! times an elementary symmetric polynomial."""
    shares = shares[shares > 0]
    sums, total = np.ones(len(shares)), 0.0
    for size in range(1, MOST + 1):
        running = np.append(0, np.cumsum(sums * shares))
        sums, total = running[:-1], total + math.factorial(size) * running[-1] / MOST
    return total
