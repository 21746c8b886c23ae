"""Noise that is planted on any small connected set of bits. It needs no failure to have been seen first."""

import math

import numpy as np

from codes import randomness
from codes.arrays import Array
from codes.decoders.decoder import Patterns
from codes.estimators.rare import growth
from codes.estimators.rare.cells import Cells
from codes.estimators.rare.planting import Plants, Source
from codes.matrix import Code

LARGEST = 8  # bits; each size up to it is as likely as any other
_BEAM_BITS = 1024  # in all the sets of one size that are followed
_MOST_WAYS = 2**22  # in which those may grow
_WRONG_ODDS = 3  # on a planted bit. One that is right, and so less likely here than on the channel, is a gap.
_MOST_GAPS = 2


class Clusters(Source):
    """A pattern could have come from too many sets to add up. So a beam search lists the likeliest orders of growth,
    from the pattern alone, and a sample counts only if its own is among them. That keeps the weights exact."""

    def __init__(self, code: Code, cells: Cells) -> None:
        self._code, self._count = code, cells.count
        heated = cells.heated * np.where(cells.misleads, _WRONG_ODDS, 1)
        self.heated = heated / heated.sum()
        self._factors = cells.factors(self.heated)
        # A bit that is not sent has a cell of its own, past the real ones. A repeated one has that of its first copy.
        self._cells = cells.count + np.arange(code.n)
        self._cells[cells.bits[::-1]] = cells.carriers[::-1]
        self._names = randomness.draw(randomness.stream("bits"), np.arange(code.n))  # Their sum names a set.
        self._reach = int(np.bincount(code.columns, code.row_degrees[code.rows]).max())
        self._beam = max(LARGEST, min(_BEAM_BITS, _MOST_WAYS // self._reach))

    def plant(self, frames: int, key: np.uint64) -> Plants:
        grown = frames // LARGEST
        sets, chances = np.full((grown, LARGEST), -1, np.int32), np.zeros((grown, LARGEST))
        growth.grow(growth.Grower.of(self._code, self._cells), key, sets, chances)
        cells = np.where((sets >= 0) & (self._cells[sets] < self._count), self._cells[sets], -1).astype(np.int32)
        return Plants.at_every_size(cells, sets, chances / LARGEST)

    def ratios(self, patterns: Patterns) -> Array:
        return self.own_ratios(patterns, [np.zeros(0, int)] * len(patterns.keys))

    def own_ratios(self, patterns: Patterns, planted: list[Array]) -> Array:
        grower, ways = growth.Grower.of(self._code, self._cells), self._beam * self._reach
        room, unsent = (np.empty(ways, np.uint32), np.empty(ways, np.uint32), np.empty(ways)), np.ones(self._code.n)
        by_bit = (np.append(self._factors[levels[: self._count]], unsent)[self._cells] for levels in patterns.levels)
        return np.array([self._search(grower, room, *each) / LARGEST for each in zip(by_bit, planted, strict=True)])

    def promise(self, factors: Array, sizes: Array) -> Array:
        """A set with gaps is seldom listed, and a large one shares its weight with many other orders."""
        places = np.arange(LARGEST)
        is_gap = (factors < 1) & (places < sizes[:, None])
        is_too_open = ~_may_have(is_gap.cumsum(axis=1), places + 1) | is_gap & (places == sizes[:, None] - 1)
        return np.where(is_too_open.any(axis=1), 0, 0.25 ** is_gap.sum(axis=1) * 0.5**sizes)

    def _search(self, grower: growth.Grower, room: tuple[Array, Array, Array], factors: Array, own: Array) -> float:
        """The sum over the orders that it lists, or 0 if `own` is not one of them. None ends in a gap."""
        is_gap, total, n = factors < 1, 0.0, self._code.n
        sets, names, gaps = np.zeros((1, 0), np.int32), np.zeros(1, np.uint64), np.zeros(1, int)
        parents, bits = np.zeros(n, int), np.arange(n)
        values: Array = factors / n
        for size in range(1, LARGEST + 1):
            values[is_gap[bits] & ~_may_have(gaps + 1, size)[parents]] = 0
            kept = _greatest(values, self._beam // size)
            parents, bits, values = parents[kept], bits[kept], values[kept]
            total += math.fsum(values[~is_gap[bits]].tolist())
            if size <= len(own) and own[size - 1] not in bits[names[parents] == self._names[own[: size - 1]].sum()]:
                return 0.0
            if size < LARGEST:
                # Orders that have come to the same set go on as one.
                grown = names[parents] + self._names[bits]
                names, firsts, same = np.unique(grown, return_index=True, return_inverse=True)
                sets = np.column_stack([sets[parents[firsts]], bits[firsts]]).astype(np.int32)
                gaps, ways = is_gap[sets].sum(axis=1), growth.extend(grower, sets, *room)
                parents, bits, chances = (each[:ways] for each in room)
                values = np.bincount(same, values)[parents] * chances * factors[bits]
        return total


def _may_have(gaps: Array, size: Array | int) -> Array:
    """Sets with more gaps are very many, and add next to nothing."""
    return np.asarray(gaps <= np.minimum(_MOST_GAPS, size // 2))


def _greatest(values: Array, most: int) -> Array:
    """Ties at the edge are all left out, so that no processor's way of sorting matters."""
    return np.flatnonzero(values > (np.partition(values, -most - 1)[-most - 1] if len(values) > most else 0))
