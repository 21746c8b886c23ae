"""A matrix as hardware sees it: blocks of circulants, which it has as it stands or shows after a permutation."""

import functools
import itertools
import math
from collections import Counter
from collections.abc import Iterable
from typing import Any, NamedTuple, Self, TypeAlias

import numpy as np

from codes.arrays import Array
from codes.matrix import Circulant, Code

Pattern: TypeAlias = tuple[tuple[int, ...], ...]  # the base columns of each base row, once for each circulant


class BlockForm(NamedTuple):
    z: int
    circulants: list[Circulant]
    checks: Array  # the matrix's rows, in the order of the blocks
    is_staircase: bool = False  # as DVB-S2 is: then its rows and parity bits are permuted, and one block lacks an edge

    @property
    def shared_blocks(self) -> int:
        """Those with several circulants, so that the checks of their base row share bits."""
        return sum(count > 1 for count in Counter((row, column) for row, column, _ in self.circulants).values())

    @property
    def is_plain(self) -> bool:
        return not self.is_staircase and not self.shared_blocks


class BaseMatrix(NamedTuple):
    """A block form without the whole matrix. Its circulants are in the order of their rows, columns and shifts."""

    z: int
    columns: int
    rows: Pattern
    shifts: tuple[int, ...]  # of each circulant
    is_staircase: bool = False  # then the first check lacks its edge in the last base column

    @classmethod
    def of(cls, z: int, shape: tuple[int, int], circulants: Iterable[Circulant], is_staircase: bool = False) -> Self:
        ordered, rows = sorted(circulants), [list[int]() for _ in range(shape[0])]
        for row, column, _ in ordered:
            rows[row].append(column)
        return cls(z, shape[1], tuple(map(tuple, rows)), tuple(shift for *_, shift in ordered), is_staircase)

    @classmethod
    def from_plain(cls, data: Any) -> Self:
        z, columns, rows, shifts, is_staircase = data
        return cls(z, columns, tuple(map(tuple, rows)), tuple(shifts), is_staircase)

    @property
    def n(self) -> int:
        return self.z * self.columns

    @property
    def m(self) -> int:
        return self.z * len(self.rows)

    @property
    def dv(self) -> int:
        return _most_in_a_column(self.rows)

    @property
    def dc(self) -> int:
        return max(map(len, self.rows))

    @property
    def circulants(self) -> list[Circulant]:
        places = ((row, column) for row, columns in enumerate(self.rows) for column in columns)
        return [(row, column, shift) for (row, column), shift in zip(places, self.shifts, strict=True)]

    @property
    def bit_order(self) -> Array:
        """The matrix's bits, in the order of the blocks."""
        if not self.is_staircase:
            return np.arange(self.n)
        return np.append(np.arange(self.n - self.m), self.n - self.m + _staircase_order(self.m, self.z))

    def first_rows(self, count: int) -> Self:
        """For a higher rate: each row that goes takes a last column with it."""
        rows, columns = self.rows[:count], self.columns - len(self.rows) + count
        return self._replace(columns=columns, rows=rows, shifts=self.shifts[: sum(map(len, rows))])


@functools.lru_cache(maxsize=256)
def _most_in_a_column(rows: Pattern) -> int:
    return max(Counter(itertools.chain(*rows)).values())


@functools.lru_cache(maxsize=32)
def base_matrix(code: Code) -> BaseMatrix | None:
    form = block_form(code)
    if form is None:
        return None
    return BaseMatrix.of(form.z, (code.m // form.z, code.n // form.z), form.circulants, form.is_staircase)


@functools.lru_cache(maxsize=32)
def block_form(code: Code) -> BlockForm | None:
    if code.z is not None:
        return BlockForm(code.z, code.circulants(), np.arange(code.m))
    return _of_a_staircase(code) if _ends_in_a_staircase(code) else None


def _ends_in_a_staircase(code: Code) -> bool:
    parity = code.columns >= code.n - code.m
    steps = code.rows[parity].astype(np.int64) - code.columns[parity] + code.n - code.m
    return code.n > code.m and len(steps) == 2 * code.m - 1 and bool(np.isin(steps, (0, 1)).all())


def _of_a_staircase(code: Code) -> BlockForm | None:
    """With q = m / z, check j and parity bit j move to z (j mod q) + j // q, and the staircase is closed to a ring."""
    m, k = code.m, code.n - code.m
    rows, columns = np.append(code.rows, 0), np.append(code.columns, code.n - 1)
    common = math.gcd(m, k)
    for z in (z for z in range(common, 1, -1) if common % z == 0):
        if np.ptp(code.column_degrees[:k].reshape(-1, z), axis=1).any():
            continue
        checks = _staircase_order(m, z)
        places = np.argsort(checks)
        moved = Code.from_ones("", (m, code.n), places[rows], np.append(np.arange(k), k + places)[columns])
        if moved.is_quasi_cyclic(z):
            return BlockForm(z, Code("", m, code.n, moved.rows, moved.columns, z).circulants(), checks, True)
    return None


def _staircase_order(m: int, z: int) -> Array:
    return np.arange(m).reshape(z, -1).T.ravel()
