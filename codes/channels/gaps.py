"""Errors of a binary symmetric channel, drawn as the gaps between them."""

import functools

import numpy as np

from codes import randomness
from codes.arrays import Array

GAPS = 1024  # outcomes of one draw: that many clean bits and an error, or, for the last, only the clean bits


def noise_key(seed: int) -> np.uint64:
    return randomness.stream("noise", seed)


@functools.lru_cache(maxsize=64)
def gap_table(crossover: float) -> Array:
    # Products, not powers: they round alike on every machine.
    clean_so_far = np.cumprod(np.concatenate([[1.0], np.full(GAPS - 1, 1 - crossover)]))
    return randomness.alias_table(np.append(clean_so_far[:-1] * crossover, clean_so_far[-1]))


def error_patterns(crossover: float, n: int, seed: int, frames: Array) -> Array:
    """The errors that the frames with these numbers meet, one row each."""
    table = gap_table(crossover)
    keys = randomness.draw(noise_key(seed), frames)
    errors = np.zeros((len(frames), n), bool)
    position = np.zeros(len(frames), np.int64)
    count = 0
    while (position < n).any():
        gap = randomness.pick(table, randomness.draw(keys, np.array([count])))
        position += gap
        hit = gap < GAPS - 1
        inside = np.flatnonzero(hit & (position < n))
        errors[inside, position[inside]] = True
        position += hit
        count += 1
    return errors
