"""Layers, which are checks that share no bit, and the order of them that a pipeline stalls least on."""

import functools
import itertools
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from codes import randomness
from codes.arrays import Array
from codes.matrix import Code

MAX_BASE_ROWS = 256  # past this, rows are taken as they come
_EXACT_ORDER = 12
_RESTARTS = 30


class Layering(NamedTuple):
    unit: int  # checks to a row: z for base rows, or 1
    layers: tuple[tuple[int, ...], ...]  # the rows of each
    full: bool  # every layer holds every bit


class RowOrder(NamedTuple):
    rows: tuple[int, ...]
    stalls: int  # neighbours that overlap, last and first included
    fewest: bool  # proven, not only the best found


class Schedule(NamedTuple):
    """Layers in the order in which hardware works on them."""

    unit: int
    layers: tuple[tuple[int, ...], ...]
    stalls: int
    links: int  # distinct pairs of a place in a layer and the base column that it meets


def row_sets(code: Code) -> tuple[int, list[frozenset[int]]]:
    """The base columns of each base row. Where a block has two circulants, its checks overlap, and go singly."""
    if code.z is not None:
        blocks = [(row, column) for row, column, _ in code.circulants()]
        if len(set(blocks)) == len(blocks):
            columns: list[set[int]] = [set() for _ in range(code.m // code.z)]
            for row, column in blocks:
                columns[row].add(column)
            return code.z, list(map(frozenset, columns))
    return 1, list(map(frozenset, code.row_lists()))


@functools.lru_cache(maxsize=32)
def layering(code: Code) -> Layering:
    """Runs of rows as they come, unless regrouping base rows gives fewer layers."""
    unit, rows = row_sets(code)
    layers: list[list[int]] = []
    seen: set[int] = set()
    for number, columns in enumerate(rows):
        if not layers or not seen.isdisjoint(columns):
            layers.append([])
            seen.clear()
        layers[-1].append(number)
        seen |= columns
    if len(rows) <= MAX_BASE_ROWS and len(layers) > code.column_degrees.max():
        layers = min(layers, _coloured(overlaps(rows)), key=len)
    full = bool((code.column_degrees == len(layers)).all())
    return Layering(unit, tuple(map(tuple, layers)), full)


def overlaps(rows: list[frozenset[int]]) -> Array:
    return np.array([[not a.isdisjoint(b) for b in rows] for a in rows])


def _coloured(clash: Array) -> list[list[int]]:
    """Brelaz's colouring: next comes the row that the most layers are closed to."""
    closed, left = np.zeros_like(clash), set(range(len(clash)))
    layers: dict[int, list[int]] = {}
    while left:
        row = max(sorted(left), key=lambda each: closed[each].sum())
        layer = int(np.argmin(closed[row]))
        closed[clash[row], layer] = True
        layers.setdefault(layer, []).append(row)
        left.remove(row)
    return [sorted(rows) for rows in layers.values()]


@functools.lru_cache(maxsize=32)
def row_order(code: Code) -> RowOrder | None:
    """Of the base rows. None for a code that has none, or too many."""
    unit, rows = row_sets(code)
    return best_order(overlaps(rows)) if unit > 1 and len(rows) <= MAX_BASE_ROWS else None


@functools.lru_cache(maxsize=64)
def schedule(code: Code, rows_per_layer: int, avoid_stalls: bool) -> Schedule:
    unit, rows = row_sets(code)
    groups = layering(code).layers if rows_per_layer > 1 else [range(len(rows))]
    layers = [tuple(group[i : i + rows_per_layer]) for group in groups for i in range(0, len(group), rows_per_layer)]
    columns = [frozenset().union(*(rows[row] for row in layer)) for layer in layers]
    reordering = avoid_stalls and len(layers) <= MAX_BASE_ROWS
    order = best_order(overlaps(columns)).rows if reordering else range(len(layers))
    stalls = sum(not columns[order[i - 1]].isdisjoint(columns[order[i]]) for i in range(len(order)))
    links = {
        (place, slot, column)
        for layer in layers
        for place, row in enumerate(layer)
        for slot, column in enumerate(sorted(rows[row]))
    }
    return Schedule(unit, tuple(layers[i] for i in order), stalls, len(links))


@functools.lru_cache(maxsize=64)
def in_order(code: Code, name: str, plan: Schedule) -> Code:
    """The same code with its rows as the schedule takes them, since a layered decoder's results depend on that."""
    order = np.array([row for layer in plan.layers for row in layer])
    if (np.diff(order) > 0).all():
        return code
    rows = np.argsort(order)[code.rows // plan.unit] * plan.unit + code.rows % plan.unit
    moved = Code.from_ones(name, (code.m, code.n), rows, code.columns)
    return replace(code, rows=moved.rows, columns=moved.columns, z=code.z if plan.unit > 1 else None)


def best_order(clash: Array) -> RowOrder:
    """The cyclic order with the fewest clashing neighbours. The given order is kept unless another is better."""

    def stalls(order: list[int]) -> int:
        return int(clash[order, np.roll(order, -1)].sum())

    size = len(clash)
    # A row with fewer than two partners that it may stand beside must clash on the other sides.
    bound = (int(np.maximum(0, 2 - (~clash).sum(axis=1)).sum()) + 1) // 2 if size > 2 else stalls([*range(size)])
    best = list(range(size))
    for attempt in range(_RESTARTS if size > _EXACT_ORDER else 1):
        if stalls(best) > bound:
            start = randomness.permutation(randomness.stream("order", attempt), size)
            best = min(best, _untangled(clash, start) if size > _EXACT_ORDER else _exact(clash), key=stalls)
    return RowOrder(tuple(best), stalls(best), size <= _EXACT_ORDER or stalls(best) == bound)


def _exact(clash: Array) -> list[int]:
    """Held and Karp's recursion over the rows used so far and the last of them."""
    costs, size = clash.tolist(), len(clash)
    paths = {(1, 0): (0, [0])}
    for _ in range(size - 1):
        longer: dict[tuple[int, int], tuple[int, list[int]]] = {}
        for ((used, last), (cost, path)), row in itertools.product(paths.items(), range(size)):
            state = used | 1 << row, row
            if not used >> row & 1 and cost + costs[last][row] < longer.get(state, (size + 1,))[0]:
                longer[state] = cost + costs[last][row], [*path, row]
        paths = longer
    return min(paths.values(), key=lambda found: found[0] + costs[found[1][-1]][0])[1]


def _untangled(clash: Array, order: Array) -> list[int]:
    """Reverse a stretch of the order for as long as that helps."""
    costs = clash.astype(int)
    while True:
        following = np.roll(order, -1)
        links = costs[order, following]
        gains = np.triu(links[:, None] + links - costs[np.ix_(order, order)] - costs[np.ix_(following, following)], 2)
        i, j = np.unravel_index(np.argmax(gains), gains.shape)
        if gains[i, j] <= 0:
            return [int(row) for row in order]
        order[i + 1 : j + 1] = order[i + 1 : j + 1][::-1]
