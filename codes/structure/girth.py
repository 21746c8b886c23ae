"""The length of the shortest cycle of the Tanner graph."""

import numpy as np

from codes.arrays import Array
from codes.matrix import Code
from codes.simd.compiler import inlined, kernel


def girth(code: Code) -> int | None:
    """None if there is no cycle."""
    nodes = code.n + code.m
    starts = np.concatenate([code.column_starts[:-1], code.edges + code.row_starts]).astype(np.int64)
    neighbours = np.concatenate([code.rows[code.by_column] + code.n, code.columns]).astype(np.int64)
    scratch = np.full((4, nodes), -1, np.int64)
    shortest = _shortest_cycle(starts, neighbours, np.diff(starts), code.n, code.z or 1, *scratch)
    return shortest if shortest <= nodes else None


@kernel()
def _shortest_cycle(
    starts: Array,
    neighbours: Array,
    degrees: Array,
    n: int,
    z: int,
    queue: Array,
    seen: Array,
    depth: Array,
    parent: Array,
) -> int:
    """Search from one bit of each base column, and then take that column out: its cycles are all known."""
    for node in range(len(degrees)):
        if degrees[node] == 1:
            _remove(starts, neighbours, degrees, node, queue)
    shortest = len(degrees) + 1
    for root in range(0, n, z):
        queue[0], seen[root], depth[root], parent[root] = root, root, 0, -1
        head, tail = 0, int(degrees[root] > 0)
        while head < tail and 2 * depth[queue[head]] + 2 < shortest:
            node = queue[head]
            head += 1
            for other in neighbours[starts[node] : starts[node + 1]]:
                if degrees[other] == 0 or other == parent[node]:
                    continue
                if seen[other] == root:
                    shortest = min(shortest, depth[node] + depth[other] + 1)
                else:
                    queue[tail], seen[other], depth[other], parent[other] = other, root, depth[node] + 1, node
                    tail += 1
        for bit in range(root, root + z):
            if degrees[bit]:
                _remove(starts, neighbours, degrees, bit, queue)
    return shortest


@inlined
def _remove(starts: Array, neighbours: Array, degrees: Array, first: int, stack: Array) -> None:
    """And with it every node that is left hanging, since those are on no cycle."""
    stack[0], degrees[first], size = first, 0, 1
    while size:
        size -= 1
        node = stack[size]
        for other in neighbours[starts[node] : starts[node + 1]]:
            if degrees[other] > 2:
                degrees[other] -= 1
            elif degrees[other]:
                stack[size], degrees[other] = other, 0
                size += 1
