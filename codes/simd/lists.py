"""Walking a node's neighbours, with the loop unrolled when all nodes have one small degree."""

from typing import Any, TypeAlias

import numpy as np

from codes.arrays import Array
from codes.simd.compiler import inlined

Degree: TypeAlias = tuple[int, ...]


def common_degree(degrees: Array, at_most: int) -> int:
    """The degree to compile in, or 0 for "look it up". Few degrees are worth a compilation of their own."""
    return int(degrees[0]) if degrees.min() == degrees.max() <= at_most else 0


def unrolled(degree: int) -> Degree:
    """A tuple's length is part of its type, so a kernel's parts know it before their loops are optimised."""
    return (0,) * degree


@inlined
def members(starts: Array, node: Any, degree: Degree) -> tuple[np.uint64, Any]:
    """Where a node's neighbours are listed, and how many there are."""
    if len(degree):
        return np.uint64(node * len(degree)), len(degree)
    return np.uint64(starts[node]), np.int64(starts[node + 1] - starts[node])
