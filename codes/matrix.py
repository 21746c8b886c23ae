"""A binary parity-check matrix."""

import hashlib
import itertools
import math
import operator
from collections.abc import Iterable
from dataclasses import dataclass, fields, replace
from functools import cached_property

import numpy as np

from codes import cache, gf2
from codes.arrays import Array, starts_of
from codes.errors import InputError

MAX_BITS = 200_000
MAX_EDGES = 4_000_000
_RANK_WORTH_KEEPING = 30_000  # edges

Circulant = tuple[int, int, int]  # base row, base column, shift


def check_size(m: int, n: int, edges: int = 0) -> None:
    """Refuse a matrix past the limits. Call it before taking memory for one."""
    if max(m, n) > MAX_BITS or edges > MAX_EDGES:
        ones = f" with {edges:,} ones" if edges else ""
        raise InputError(
            f"a {m:,} x {n:,} matrix{ones} is past the limit of {MAX_BITS:,} rows or columns and {MAX_EDGES:,} ones"
        )


@dataclass(frozen=True, eq=False, repr=False)
class Code:
    """An LDPC code: its parity-check matrix H, and which of its bits are sent. Bits and checks count from 0.

    Get one from `named_code`, `read_code` or `regular_code`, or from `Code.from_dense`, `from_ones` or
    `from_circulants`. Those check the matrix, which the constructor does not. Two codes are equal if they have the
    same matrix and are sent and decoded alike, whatever their names.

    name: what results and messages call it.
    m, n: the numbers of checks (rows) and bits (columns).
    rows, columns: where each one of H is, sorted by row and then by column. Such a one is called an edge.
    z: the size of the circulants, or None if H is not quasi-cyclic.
    stand_in: whether it was constructed from its degrees, and so is nobody's real code.
    punctured: the bits that are not sent.
    shift_block: the size of the blocks, if it was constructed as a shift-LDPC code.
    counted: errors are counted on this many leading bits; None for all.
    notes: warnings on the choices that were made in reading its file.
    flaw: why it can only be priced and not simulated, as when no matrix without 4-cycles was found; usually empty.
    shortened: the bits that are known to be 0, and are not sent.
    repeated: how many bits are sent again, from the first on.
    at_once: a layered decoder takes the checks in groups of this many, which all read the values from before the group.
    precedence: a number for each edge. Where checks of one group share a bit, their changes are added in this order.

    >>> from codes import named_code
    >>> code = named_code("wifi-648-r12")
    >>> code.n, code.k, code.rate, code.z, code.edges
    (648, 324, 0.5, 27, 2376)
    >>> code.dense().shape
    (324, 648)
    """

    name: str
    m: int
    n: int
    rows: Array
    columns: Array
    z: int | None = None
    stand_in: bool = False
    punctured: tuple[int, ...] = ()
    shift_block: int | None = None
    counted: int | None = None
    notes: tuple[str, ...] = ()
    flaw: str = ""
    shortened: tuple[int, ...] = ()
    repeated: int = 0
    at_once: int = 1
    precedence: Array | None = None

    @classmethod
    def from_ones(cls, name: str, shape: tuple[int, int], rows: Array, columns: Array, z: int | None = None) -> "Code":
        """From the row and the column of each one, in any order. `shape` is (m, n)."""
        m, n = shape
        check_size(m, n, len(rows))
        rows, columns = np.asarray(rows, np.int64), np.asarray(columns, np.int64)
        if len(rows) == 0:
            raise InputError("the matrix has no ones")
        if min(rows.min(), columns.min()) < 0 or rows.max() >= m or columns.max() >= n:
            raise InputError(f"an entry lies outside the {m} x {n} matrix")
        ones = np.sort(rows * n + columns)
        if len(repeated := ones[1:][np.diff(ones) == 0]):
            row, column = divmod(int(repeated[0]), n)
            raise InputError(f"the one in row {row + 1}, column {column + 1} is listed twice")
        code = cls(name, m, n, (ones // n).astype(np.uint32), (ones % n).astype(np.uint32), z)
        if z is not None and not code.is_quasi_cyclic(z):
            raise InputError(f"the matrix is not made of {z} x {z} circulants")
        return code

    @classmethod
    def from_dense(cls, name: str, matrix: Array, z: int | None = None) -> "Code":
        """From H as an array of zeros and ones."""
        rows, columns = np.nonzero(matrix)
        return cls.from_ones(name, (matrix.shape[0], matrix.shape[1]), rows, columns, z)

    @classmethod
    def from_circulants(cls, name: str, shape: tuple[int, int], z: int, circulants: Iterable[Circulant]) -> "Code":
        """Expand (base row, base column, shift): row i of a block has its one in column (i + shift) mod z."""
        base_rows, base_columns, shifts = np.array(list(circulants), np.int64).reshape(-1, 3, 1).swapaxes(0, 1)
        check_size(shape[0] * z, shape[1] * z, len(shifts) * z)
        rows = base_rows * z + np.arange(z)
        columns = base_columns * z + (np.arange(z) + shifts) % z
        return cls.from_ones(name, (shape[0] * z, shape[1] * z), rows.ravel(), columns.ravel(), z)

    def __repr__(self) -> str:
        return f"Code({self.name!r}, m={self.m}, n={self.n}, z={self.z})"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Code) and self.fingerprint == other.fingerprint

    def __hash__(self) -> int:
        return hash(self.fingerprint)

    def __getstate__(self) -> dict[str, object]:
        """It travels to a cluster with every task, so the tables that follow from it stay behind."""
        kept = {*(each.name for each in fields(self)), "fingerprint", "rank"}
        return {name: value for name, value in vars(self).items() if name in kept}

    @cached_property
    def fingerprint(self) -> str:
        """A digest of all that bears on its error rates."""
        size = np.array([self.m, self.n, self.z or 0, self.shift_block or 0, self.counted_bits, self.edges])
        numbers = np.concatenate([size, self.rows, self.columns, self.punctured]).astype("<u4")
        later = (self.shortened, self.repeated, self.at_once)
        # Stored counts are filed under it, so it stays as it was for a code that has none of the later fields.
        text = b"" if later == ((), 0, 1) else repr(later).encode()
        if self.precedence is not None:
            text += self.precedence.astype("<u4").tobytes()
        return hashlib.sha256(numbers.tobytes() + text).hexdigest()[:24]

    @property
    def edges(self) -> int:
        """The number of ones in H."""
        return len(self.rows)

    @cached_property
    def row_degrees(self) -> Array:
        """For each check, how many bits it has."""
        return np.bincount(self.rows, minlength=self.m)

    @cached_property
    def column_degrees(self) -> Array:
        """For each bit, how many checks it is in."""
        return np.bincount(self.columns, minlength=self.n)

    @cached_property
    def row_starts(self) -> Array:
        """Check i holds the bits columns[row_starts[i]:row_starts[i + 1]]."""
        return starts_of(self.row_degrees)

    @cached_property
    def column_starts(self) -> Array:
        """Bit j is on the edges by_column[column_starts[j]:column_starts[j + 1]]."""
        return starts_of(self.column_degrees)

    @cached_property
    def by_column(self) -> Array:
        """The numbers of the edges, sorted by bit."""
        return np.argsort(self.columns, kind="stable").astype(np.uint32)

    @cached_property
    def rank(self) -> int:
        """The number of independent checks."""
        if self.edges < _RANK_WORTH_KEEPING:
            return gf2.rank(self.row_lists(), self.n)
        entry = cache.Entry("ranks", Code("", self.m, self.n, self.rows, self.columns).fingerprint)
        return entry.recall_or(lambda: gf2.rank(self.row_lists(), self.n), operator.index)

    def check_usable(self) -> None:
        """Raise InputError if it has a `flaw`, and so cannot be simulated or built."""
        if self.flaw:
            raise InputError(self.flaw)

    def row_lists(self) -> list[list[int]]:
        """The bits of each check."""
        columns, starts = self.columns.tolist(), self.row_starts.tolist()
        return [columns[start:end] for start, end in itertools.pairwise(starts)]

    @property
    def k(self) -> int:
        """The number of information bits."""
        return self.without_known_bits.k if self.shortened else self.n - self.rank

    @property
    def sent_bits(self) -> int:
        """How many bits go over the channel, repeats included."""
        return self.n - len(self.punctured) - len(self.shortened) + self.repeated

    @property
    def coded_bits(self) -> int:
        """The bits that a decoder gets a value for: those that are sent, each counted once."""
        return self.sent_bits - self.repeated

    @property
    def copies(self) -> float:
        """How often each of the `coded_bits` is sent, on average."""
        return self.sent_bits / self.coded_bits

    @cached_property
    def sent_order(self) -> Array:
        """The bit that each of the sent bits is a copy of."""
        return np.resize(np.setdiff1d(self.unknown_bits, self.punctured), self.sent_bits)

    @cached_property
    def unknown_bits(self) -> Array:
        """The bits that are not shortened."""
        return np.setdiff1d(np.arange(self.n), self.shortened)

    @cached_property
    def without_known_bits(self) -> "Code":
        """What is decoded: a bit that is certain to be 0 changes nothing in its checks, so its column can go."""
        if not self.shortened:
            return self
        kept = self.unknown_bits
        ones = np.isin(self.columns, kept)
        shorter = replace(
            self,
            n=len(kept),
            rows=self.rows[ones],
            columns=np.searchsorted(kept, self.columns[ones]).astype(np.uint32),
            punctured=tuple(np.searchsorted(kept, self.punctured).tolist()),
            counted=self.counted and int(np.searchsorted(kept, self.counted)),
            shift_block=None,
            shortened=(),
            precedence=None if self.precedence is None else self.precedence[ones],
        )
        return shorter if self.z and shorter.is_quasi_cyclic(self.z) else replace(shorter, z=None)

    @property
    def counted_bits(self) -> int:
        """How many leading bits errors are counted on."""
        return self.counted or self.n

    @property
    def rate(self) -> float:
        """Information bits per bit that is sent."""
        return self.k / self.sent_bits

    def is_quasi_cyclic(self, z: int) -> bool:
        """Whether turning every block of z rows and z columns by one leaves the matrix as it is."""
        if self.m % z or self.n % z:
            return False
        rows, columns = self.rows.astype(np.int64), self.columns.astype(np.int64)
        turned = (rows - rows % z + (rows + 1) % z) * self.n + columns - columns % z + (columns + 1) % z
        return bool(np.array_equal(np.sort(turned), rows * self.n + columns))

    def with_found_circulants(self) -> "Code":
        """A copy with the largest z at which H is quasi-cyclic, if there is one."""
        common = math.gcd(self.m, self.n)
        for z in (z for z in range(common, 1, -1) if common % z == 0):
            if not np.ptp(self.column_degrees.reshape(-1, z), axis=1).any() and self.is_quasi_cyclic(z):
                return replace(self, z=z)
        return self

    def circulants(self) -> list[Circulant]:
        """The base row, base column and shift of each circulant. The code must have a z."""
        assert self.z is not None
        first = self.rows % self.z == 0
        rows, columns = self.rows[first].tolist(), self.columns[first].tolist()
        return [(row // self.z, *divmod(column, self.z)) for row, column in zip(rows, columns, strict=True)]

    def counting_information(self) -> "Code":
        """A copy whose errors are counted on the first K bits, which must be able to carry the information."""
        leading = self.n - self.rank  # the shortened ones among them included
        parity = self.columns >= leading
        if Code("", self.m, self.n, self.rows[parity], self.columns[parity]).rank != self.rank:
            raise InputError(
                f"the first K={leading} bits of {self.name} cannot carry the information, so it is not known which do:"
                " use errors_on=all"
            )
        return replace(self, counted=leading)

    def dense(self) -> Array:
        """H as an m x n array of zeros and ones."""
        matrix = np.zeros((self.m, self.n), np.uint8)
        matrix[self.rows, self.columns] = 1
        return matrix

    def syndrome(self, words: Array) -> Array:
        """H times each word (the last axis)."""
        return (_sum_lists(words, self._bits_of_checks) & 1).astype(bool)

    def sum_over_checks(self, checks: Array) -> Array:
        """For each bit, how many of its checks (the last axis) are set."""
        return _sum_lists(checks, self._checks_of_bits)

    @cached_property
    def _bits_of_checks(self) -> list[tuple[Array, Array]]:
        return _by_degree(self.row_starts, self.columns)

    @cached_property
    def _checks_of_bits(self) -> list[tuple[Array, Array]]:
        return _by_degree(self.column_starts, self.rows[self.by_column])


def _by_degree(starts: Array, members: Array) -> list[tuple[Array, Array]]:
    """Lists of equal length as (their numbers, their members as the columns of a table)."""
    degrees = np.diff(starts)
    groups = [np.flatnonzero(degrees == degree) for degree in np.unique(degrees)]
    return [(g, members[starts[g] + np.arange(degrees[g[0]])[:, None]].astype(np.intp)) for g in groups]


def _sum_lists(values: Array, groups: list[tuple[Array, Array]]) -> Array:
    if len(groups) == 1:
        return np.asarray(values[..., groups[0][1]].sum(axis=-2, dtype=np.int32))
    sums = np.empty((*values.shape[:-1], sum(len(numbers) for numbers, _ in groups)), np.int32)
    for numbers, members in groups:
        sums[..., numbers] = values[..., members].sum(axis=-2, dtype=np.int32)
    return sums
