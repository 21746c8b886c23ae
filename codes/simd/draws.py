"""The generator of `codes.randomness`, compiled."""

from typing import Any

import numpy as np

from codes import randomness
from codes.arrays import Array
from codes.randomness import STEP
from codes.simd.compiler import inlined
from codes.simd.operations import equal, gather, less, select
from codes.simd.vector import Vector, load, put

mix = inlined(randomness.mix)


@inlined
def draw(key: Any, counter: Any) -> Any:
    """With a vector of keys, a vector of draws."""
    return mix(key + np.uint64(counter) * STEP)


@inlined
def eight_keys(key: np.uint64, scratch: Array) -> Vector:
    """With these, a draw gives those of eight counters in a row."""
    for k in range(8):
        put(scratch, 0, k, key + np.uint64(k) * STEP)
    return load(scratch, 0)


@inlined
def pick(table: Array, words: Vector) -> Vector:
    low = np.uint64(len(table) - 1)
    entries = gather(table, words & low)
    return select(less(words | low, entries & ~low), words, entries) & low


@inlined
def next_errors(gaps: Array, keys: Vector, count: int, position: Vector, n: int) -> tuple[Vector, Vector, bool]:
    """A step of `gaps.error_patterns` for eight frames: where the errors fall (n for none), the places to go on from,
    and whether any frame was still inside its word."""
    gap = pick(gaps, draw(keys, count))
    position += gap
    inside = less(position, n)
    hit = inside & ~equal(gap, len(gaps) - 1)
    return select(hit, position, n), select(hit, position + 1, position), inside != 0
