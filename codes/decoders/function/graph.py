"""A code as plain arrays, which a NumPy function and a Numba function can both take."""

import functools
from typing import NamedTuple

import numpy as np

from codes.arrays import Array
from codes.matrix import Code
from codes.structure.layers import runs


class TannerGraph(NamedTuple):
    """A code as read-only arrays, which a plug-in's functions are given as their parameter `graph`.

    An edge is a one of H. Edges are sorted by check, in the order in which the decoder takes the checks.

    n, m: the numbers of bits and checks.
    rows, columns: each edge's check and bit.
    row_starts: check i has the edges from row_starts[i] up to row_starts[i + 1].
    by_column: the numbers of the edges, sorted by bit.
    column_starts: bit j has the edges by_column[column_starts[j]:column_starts[j + 1]].
    layer_starts: the checks from layer_starts[k] up to layer_starts[k + 1] share no bit, so they can be taken at once.

    A plug-in need not make one. This finds the checks that a word fails:

    >>> import numpy as np
    >>> from codes import read_code
    >>> from codes.decoders.function.graph import graph_of
    >>> graph = graph_of(read_code([[1, 1, 0, 1], [0, 1, 1, 0]]))
    >>> word = np.array([1, 0, 0, 0])
    >>> (np.add.reduceat(word[graph.columns], graph.row_starts[:-1]) % 2).tolist()
    [1, 0]
    """

    n: int
    m: int
    rows: Array
    columns: Array
    row_starts: Array
    by_column: Array
    column_starts: Array
    layer_starts: Array


@functools.lru_cache(maxsize=8)
def graph_of(code: Code) -> TannerGraph:
    starts = [layer[0] for layer in runs(code.row_lists())]
    lists = code.rows, code.columns, code.row_starts, code.by_column, code.column_starts, [*starts, code.m]
    arrays = [np.array(each, np.int64) for each in lists]
    for array in arrays:
        array.flags.writeable = False  # All threads share them.
    return TannerGraph(code.n, code.m, *arrays)
