"""Linear algebra over GF(2) on a large sparse matrix."""

import heapq
from collections.abc import Iterable

import numpy as np

from codes.arrays import Array


def rank(rows: list[list[int]], columns: int) -> int:
    """Eliminate without fill-in as far as possible, and then densely on the few rows that are left.

    A column with a single one left pivots on its row for free. When there is none, rows are set aside until
    there is. This is the greedy triangulation of Richardson and Urbanke, with the set-aside rows as the gap.
    """
    rows_of: list[list[int]] = [[] for _ in range(columns)]
    for row, members in enumerate(rows):
        for column in members:
            rows_of[column].append(row)
    pivots, aside = _triangulate(rows, rows_of)

    # Bit i of gap[column] is the entry of set-aside row i. Adding pivot rows clears the pivot columns.
    gap = [0] * columns
    for i, row in enumerate(aside):
        for column in rows[row]:
            gap[column] |= 1 << i
    for row, pivot in pivots:
        if needed := gap[pivot]:
            for column in rows[row]:
                gap[column] ^= needed
    return len(pivots) + _dense_rank(gap, at_most=len(aside))


def _triangulate(rows: list[list[int]], rows_of: list[list[int]]) -> tuple[list[tuple[int, int]], list[int]]:
    """(row, column) pivots such that no row has a one in an earlier pivot's column, and the other rows."""
    left = [len(members) for members in rows_of]
    queue = [(degree, column) for column, degree in enumerate(left) if degree]
    heapq.heapify(queue)
    taken = [False] * len(rows)
    pivots, aside = [], []
    while queue:
        degree, column = heapq.heappop(queue)
        if degree != left[column]:
            continue
        members = [row for row in rows_of[column] if not taken[row]]
        pivots.append((members[0], column))
        aside += members[1:]
        for row in members:
            taken[row] = True
            for other in rows[row]:
                left[other] -= 1
                if left[other]:
                    heapq.heappush(queue, (left[other], other))
    return pivots, aside


def _dense_rank(vectors: Iterable[int], at_most: int) -> int:
    basis: dict[int, int] = {}
    for vector in vectors:
        if len(basis) == at_most:
            break
        while vector and (top := vector.bit_length()) in basis:
            vector ^= basis[top]
        if vector:
            basis[top] = vector
    return len(basis)


def codewords(m: int, rows: Array, columns: Array, words: Array) -> Array:
    """The words, one a row, with as many bits changed as the rank to make them satisfy every check."""
    checks, pivots = [0] * m, dict[int, int]()
    for row, column in zip(rows.tolist(), columns.tolist(), strict=True):
        checks[row] |= 1 << column
    for check in checks:
        while check and check.bit_length() in pivots:
            check ^= pivots[check.bit_length()]
        if check:
            pivots[check.bit_length()] = check
    found, size = [], (words.shape[1] + 7) // 8
    for packed in np.packbits(words, axis=1, bitorder="little"):
        word = int.from_bytes(packed.tobytes(), "little")
        for top in sorted(pivots):
            word ^= ((word & pivots[top]).bit_count() & 1) << top - 1
        found.append(np.frombuffer(word.to_bytes(size, "little"), np.uint8))
    return np.unpackbits(np.array(found), axis=1, count=words.shape[1], bitorder="little").astype(bool)
