"""Noise that is planted on the sets that failures have been seen on."""

from collections.abc import Iterable
from typing import TypeAlias

import numpy as np

from codes import randomness
from codes.arrays import Array, starts_of
from codes.decoders.decoder import Patterns
from codes.estimators.rare import kernel
from codes.estimators.rare.cells import Cells
from codes.estimators.rare.planting import Plants, Source

Bits: TypeAlias = tuple[int, ...]


class Hotspots(Source):
    """The set is one of those given, under one of the code's cyclic shifts, each as likely as any other."""

    def __init__(self, cells: Cells, sets: Iterable[Bits]) -> None:
        self._n, self._z, self.heated, self._factors = cells.count, cells.z, cells.heated, cells.factors(cells.heated)
        self.sets = list(dict.fromkeys(map(self._canonical, sets)))
        self._sizes = np.array([len(each) for each in self.sets], np.int64)
        self._bits = np.array([bit for each in self.sets for bit in each], np.int64)

    def _canonical(self, bits: Bits) -> Bits:
        z, array = self._z, np.array(bits)
        return min(tuple(sorted((array // z * z + (array - bit) % z).tolist())) for bit in bits)

    def ratios(self, patterns: Patterns) -> Array:
        z, sums = self._z, np.zeros(len(patterns.keys))
        places = (self._bits + self._bits // z * z).astype(np.uint64)
        scratch = np.zeros(2 * self._n), np.zeros((2, z))
        kernel.sum_products(patterns.levels, self._factors, starts_of(self._sizes), places, *scratch, sums)
        return sums / (z * len(self.sets))

    def plant(self, frames: int, key: np.uint64) -> Plants:
        z, places = self._z, np.arange(self._sizes.max())
        chosen, shifts = np.divmod(randomness.integers(key, len(self.sets) * z, frames), z)
        table = np.full((len(self.sets), len(places)), -1, np.int32)
        table[places < self._sizes[:, None]] = self._bits
        bits, sizes = table[chosen], self._sizes[chosen]
        cells = np.where(bits >= 0, bits // z * z + (bits + shifts[:, None].astype(np.int32)) % z, -1)
        return Plants(cells, cells, (places == sizes[:, None] - 1) / (len(self.sets) * z), np.arange(frames), sizes)
