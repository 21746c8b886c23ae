"""Sets of bits that grow through the Tanner graph a bit at a time, with a liking for cycles.

A set grows by a bit of one of its unsatisfied checks. Those bits are classed by how many unsatisfied checks the set
would then have: the fewest, the next fewest, and the rest. Each class is as likely as another, however small it is.
So the rare bit that closes a cycle is taken as often as all the others together.
"""

from typing import NamedTuple

import numpy as np

from codes.arrays import Array
from codes.matrix import Code
from codes.simd.compiler import inlined, kernel
from codes.simd.draws import draw

_FAR = 1 << 30


class Grower(NamedTuple):
    """The graph, and room for one thread's set, which is empty between calls."""

    row_starts: Array
    columns: Array
    column_starts: Array
    checks: Array  # of each bit in turn
    cells: Array  # of each bit. No two bits of a set are in one.
    is_taken: Array  # by cell
    is_unsatisfied: Array  # by check
    changes: Array  # by bit: how many more checks would be unsatisfied with it
    is_listed: Array  # by bit
    frontier: Array
    chances: Array  # of each bit of the frontier

    @classmethod
    def of(cls, code: Code, cells: Array) -> "Grower":
        graph = code.row_starts, code.columns, code.column_starts, code.rows[code.by_column], cells.astype(np.uint32)
        flags = np.zeros(cells.max() + 1, bool), np.zeros(code.m, bool)
        by_bit = code.column_degrees.astype(np.int32), np.zeros(code.n, bool), np.zeros(code.n, np.uint32)
        return cls(*graph, *flags, *by_bit, np.zeros(code.n))


@kernel()
def grow(grower: Grower, key: np.uint64, sets: Array, chances: Array) -> None:
    """Fill each row with a set, in the order that it grew in, and the chance of having grown so far in that order.

    A set that cannot grow ends in -1 and chance 0.
    """
    bits = len(grower.cells)
    for row in range(len(sets)):
        size, chance, count = 0, 1.0, bits
        while size < sets.shape[1] and count:
            left = (draw(key, row * sets.shape[1] + size) >> np.uint64(11)) * 2.0**-53
            if size == 0:
                bit, chance = np.uint32(left * bits), 1 / bits
            else:
                place = 0
                while place < count - 1 and left >= grower.chances[place]:
                    left, place = left - grower.chances[place], place + 1
                bit, chance = grower.frontier[place], chance * grower.chances[place]
            sets[row, size], chances[row, size] = bit, chance
            _toggle(grower, bit)
            size += 1
            count = _list_frontier(grower, sets, row, size) if size < sets.shape[1] else 0
        for k in range(size):
            _toggle(grower, np.uint32(sets[row, k]))


@kernel()
def extend(grower: Grower, sets: Array, parents: Array, bits: Array, chances: Array) -> int:
    """List every way in which one of these sets can grow, with its chance. Returns how many there are."""
    found = 0
    for row in range(len(sets)):
        for k in range(sets.shape[1]):
            _toggle(grower, np.uint32(sets[row, k]))
        for place in range(_list_frontier(grower, sets, row, sets.shape[1])):
            parents[found], bits[found], chances[found] = row, grower.frontier[place], grower.chances[place]
            found += 1
        for k in range(sets.shape[1]):
            _toggle(grower, np.uint32(sets[row, k]))
    return found


@inlined
def _toggle(grower: Grower, bit: np.uint32) -> None:
    """Put a bit into the set, or take it out."""
    grower.is_taken[grower.cells[bit]] ^= True
    for place in range(grower.column_starts[bit], grower.column_starts[bit + np.uint32(1)]):
        check = grower.checks[np.uint64(place)]
        grower.is_unsatisfied[check] ^= True
        step = -2 if grower.is_unsatisfied[check] else 2
        for edge in range(grower.row_starts[check], grower.row_starts[check + np.uint32(1)]):
            grower.changes[grower.columns[np.uint64(edge)]] += step


@inlined
def _list_frontier(grower: Grower, sets: Array, row: int, size: int) -> int:
    count, least, second = np.uint64(0), _FAR, _FAR
    for k in range(size):
        member = np.uint32(sets[row, k])
        for place in range(grower.column_starts[member], grower.column_starts[member + np.uint32(1)]):
            check = grower.checks[np.uint64(place)]
            if not grower.is_unsatisfied[check]:
                continue
            for edge in range(grower.row_starts[check], grower.row_starts[check + np.uint32(1)]):
                bit = grower.columns[np.uint64(edge)]
                if not (grower.is_listed[bit] | grower.is_taken[grower.cells[bit]]):
                    grower.is_listed[bit], grower.frontier[count] = True, bit
                    count += np.uint64(1)
                    if grower.changes[bit] != least:
                        least, second = min(least, grower.changes[bit]), min(second, max(least, grower.changes[bit]))
    firsts = seconds = 0
    for each in range(count):
        change = grower.changes[grower.frontier[each]]
        firsts, seconds = firsts + (change == least), seconds + (change == second)
    others = np.int64(count) - firsts - seconds
    share = 1 / (1 + (seconds > 0) + (others > 0))
    of_first, of_second, of_other = share / firsts, share / seconds, share / others
    for each in range(count):
        bit = grower.frontier[each]
        change, grower.is_listed[bit] = grower.changes[bit], False
        grower.chances[each] = of_first if change == least else of_second if change == second else of_other
    return int(np.int64(count))
