"""Noise that is planted on any small connected set of bits. It needs no failure to have been seen first."""

import math

import numpy as np

from codes import randomness
from codes.arrays import Array
from codes.decoders.decoder import Patterns
from codes.estimators.rare import growth
from codes.estimators.rare.cells import Cells
from codes.estimators.rare.planting import Plants
from codes.matrix import Code

LARGEST = 8  # bits; each size up to it is as likely as any other
_BEAM_BITS = 1024  # in all the sets of one size that are followed
_MOST_WAYS = 2**22  # in which those may grow
_WRONG_ODDS = 3  # on a planted bit; where it is right, the set has a gap
_NAMES = randomness.stream("bits")


class Clusters:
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
        self._reach = int(np.bincount(code.columns, code.row_degrees[code.rows]).max())

    def plant(self, frames: int, key: np.uint64) -> Plants:
        grown = frames // LARGEST
        sets, chances = np.full((grown, LARGEST), -1, np.int32), np.zeros((grown, LARGEST))
        growth.grow(growth.Grower.of(self._code, self._cells), key, sets, chances)
        cells = np.where((sets >= 0) & (self._cells[sets] < self._count), self._cells[sets], -1).astype(np.int32)
        return Plants.at_every_size(cells, sets, chances / LARGEST)

    def ratios(self, patterns: Patterns) -> Array:
        return self.own_ratios(patterns, [np.zeros(0, int)] * len(patterns.keys))[0]

    def own_ratios(self, patterns: Patterns, planted: list[Array]) -> tuple[Array, Array]:
        grower, count = growth.Grower.of(self._code, self._cells), len(patterns.keys)
        ways = min(_MOST_WAYS, _BEAM_BITS * self._reach) + self._code.n
        room = np.empty(ways, np.uint32), np.empty(ways, np.uint32), np.empty(ways)
        ratios, counts = np.zeros(count), np.ones(count, bool)
        for row, levels in enumerate(patterns.levels):
            factors = np.append(self._factors[levels[: self._count]], np.ones(self._code.n))[self._cells]
            ratios[row], counts[row] = self._search(grower, room, factors, planted[row])
        return ratios / LARGEST, counts

    def _search(
        self, grower: growth.Grower, room: tuple[Array, Array, Array], factors: Array, own: Array
    ) -> tuple[float, bool]:
        n, total, counts = self._code.n, 0.0, bool((own >= 0).all())
        sets, names = np.zeros((1, 0), np.int32), np.zeros(1, np.uint64)
        parents, bits = np.zeros(n, int), np.arange(n)
        values: Array = factors / n
        for size in range(1, LARGEST + 1):
            kept = _greatest(values, min(_BEAM_BITS, _MOST_WAYS // self._reach) // size)
            parents, bits, values = parents[kept], bits[kept], values[kept]
            total += math.fsum(values.tolist())
            if size <= len(own):
                before = randomness.draw(_NAMES, own[: size - 1]).sum()
                counts &= bool(((names[parents] == before) & (bits == own[size - 1])).any())
            if size < LARGEST:
                # Orders that have come to the same set go on as one.
                grown = names[parents] + randomness.draw(_NAMES, bits)
                names, firsts, same = np.unique(grown, return_index=True, return_inverse=True)
                sets = np.column_stack([sets[parents[firsts]], bits[firsts]]).astype(np.int32)
                ways = growth.extend(grower, sets, *room)
                parents, bits, chances = (each[:ways] for each in room)
                values = np.bincount(same, values)[parents] * chances * factors[bits]
        return total, counts


def _greatest(values: Array, most: int) -> Array:
    """Ties at the edge are all left out, so that no processor's way of sorting matters."""
    return np.flatnonzero(values > (np.partition(values, -most - 1)[-most - 1] if len(values) > most else 0))
