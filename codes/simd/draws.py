"""The generator of `codes.randomness`, compiled."""

from typing import Any

import numpy as np

from codes import randomness
from codes.arrays import Array
from codes.randomness import STEP
from codes.simd.compiler import inlined

mix = inlined(randomness.mix)


@inlined
def draw(key: Any, counter: Any) -> Any:
    """With a vector of keys, a vector of draws."""
    return mix(key + np.uint64(counter) * STEP)


@inlined
def pick(table: Array, word: np.uint64) -> Any:
    low = np.uint64(len(table) - 1)
    entry = table[word & low]
    # A mask, because a branch here could not be predicted.
    own = np.uint64(0) - np.uint64((word | low) < (entry & ~low))
    return (entry ^ (entry ^ word) & own) & low
