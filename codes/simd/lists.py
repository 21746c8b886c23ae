"""Walking a node's neighbours, with the loop unrolled when all nodes have one small degree."""

from typing import Any

import numpy as np

from codes.arrays import Array
from codes.simd.compiler import inlined


def common_degree(degrees: Array, at_most: int) -> int:
    """The degree to compile in, or 0 for "look it up". Few degrees are worth a compilation of their own."""
    return int(degrees[0]) if degrees.min() == degrees.max() <= at_most else 0


@inlined
def members(starts: Array, node: int, degree: int) -> tuple[np.uint64, Any]:
    """Where a node's neighbours are listed, and how many there are."""
    if degree:
        return np.uint64(node * degree), degree
    return np.uint64(starts[node]), np.int64(starts[node + 1] - starts[node])
