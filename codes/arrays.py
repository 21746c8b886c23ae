"""Array types and small helpers that the package shares."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]


def starts_of(lengths: Array) -> Array:
    """Where each of a series of lists begins when they lie end to end; the last entry is the total."""
    return np.concatenate([[0], np.cumsum(lengths)]).astype(np.uint32)


def roll_blocks(values: Array, z: int, steps: int) -> Array:
    """Move every block of z entries along the last axis cyclically to the right."""
    blocks = values.reshape(*values.shape[:-1], values.shape[-1] // z, z)
    return np.roll(blocks, steps, axis=-1).reshape(values.shape)
