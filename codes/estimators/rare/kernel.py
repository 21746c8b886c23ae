"""What the Markov chains do to a whole population of patterns."""

import numpy as np

from codes.arrays import Array
from codes.simd.compiler import kernel
from codes.simd.draws import draw, pick
from codes.simd.vector import get, load, store


@kernel()
def propose(
    current: Array, proposed: Array, used: int, steps: Array, units: Array, table: Array, key: np.uint64, lanes: Array
) -> None:
    """Copy each row, and in each of its steps put units from the alias table in eight of its first `used` places."""
    for k in range(8):
        lanes[0, k] = draw(key, k + 1)
    keys, count = load(lanes, 0), 0
    for row in range(len(current)):
        for place in range(current.shape[1]):
            proposed[row, place] = current[row, place]
        for _ in range(steps[row]):
            store(lanes, 0, pick(table, draw(keys, count)))
            store(lanes, 1, (draw(keys, count + 1) >> 32) * used >> 32)
            count += 2
            for k in range(8):
                proposed[row, get(lanes, 1, k)] = units[get(lanes, 0, k)]


@kernel()
def accept(current: Array, proposed: Array, rows: Array) -> None:
    for row in rows:
        for place in range(current.shape[1]):
            current[row, place] = proposed[row, place]


@kernel()
def add_up(levels: Array, n: int, scores: Array, totals: Array) -> None:
    """Each pattern's sum of its levels' scores."""
    for row in range(len(levels)):
        total = 0
        for bit in range(n):
            total += scores[levels[row, bit]]
        totals[row] = total


@kernel()
def fill(rows: Array, used: int, units: Array, table: Array, key: np.uint64, lanes: Array) -> None:
    """Draw the first `used` places of each row from the alias table, and some of the padding after them."""
    for k in range(8):
        lanes[0, k] = draw(key, k + 1)
    keys, count = load(lanes, 0), 0
    for row in range(len(rows)):
        for first in range(0, used, 8):
            store(lanes, 0, pick(table, draw(keys, count)))
            count += 1
            for k in range(8):
                rows[row, np.uint64(first + k)] = units[get(lanes, 0, k)]


@kernel()
def sum_products(
    levels: Array, factors: Array, starts: Array, places: Array, twice: Array, scratch: Array, sums: Array
) -> None:
    """For each pattern, the product of its levels' factors over a set, summed over all sets and their z shifts.

    `twice` has room for each base column twice in a row, so that no shift wraps. `places` point into it.
    """
    z = scratch.shape[1]
    product, total = scratch[0], scratch[1]
    for row in range(len(levels)):
        for first in range(0, len(twice) // 2, z):
            for i in range(z):
                twice[2 * first + i] = twice[2 * first + z + i] = factors[levels[row, first + i]]
        total[:] = 0
        for each in range(len(starts) - 1):
            product[:] = 1
            for place in places[starts[each] : starts[each + 1]]:
                for i in range(z):
                    product[i] *= twice[place + np.uint64(i)]
            for i in range(z):
                total[i] += product[i]
        sums[row] = total.sum()


@kernel()
def heat(levels: Array, cells: Array, owners: Array, sizes: Array, table: Array, key: np.uint64) -> None:
    """Draw anew, from the alias table, the first so many cells of each row's set."""
    low = np.uint64(len(table) - 1)
    for row in range(len(levels)):
        for k in range(sizes[row]):
            cell = cells[owners[row], k]
            if cell >= 0:
                word = draw(key, row * cells.shape[1] + k)
                entry = table[word & low]
                levels[row, cell] = (word if word | low < entry & ~low else entry) & low
