"""Shift-LDPC codes (Zhang et al. 2009): block (i, j) is a random permutation H_i with its rows turned by j."""

import functools
from dataclasses import replace

import numpy as np

from codes import randomness
from codes.arrays import Array
from codes.errors import InputError
from codes.matrix import Code, check_size

MAX_BLOCK = 2048


@functools.lru_cache(maxsize=8)
def shift_code(dv: int, dc: int, size: int, seed: int) -> Code:
    """dv x dc blocks of this size, free of 4-cycles; or else with a `flaw` that says so."""
    if not dv < dc < size <= MAX_BLOCK:
        raise InputError(f"a shift code needs dv < dc < z <= {MAX_BLOCK}, not {dv}, {dc} and {size}")
    check_size(dv * size, dc * size, dv * dc * size)
    layers, flaw = [np.arange(size)], ""
    for layer in range(1, dv):
        key = randomness.stream("shift", seed, layer)
        mended = None if flaw else _next_layer(layers, dc, key)
        if mended is None:
            flaw = f"found no shift code without 4-cycles at z={size}: give a larger z"
        layers.append(randomness.permutation(key, size) if mended is None else mended)
    rows = [i * size + (layer - j) % size for i, layer in enumerate(layers) for j in range(dc)]
    columns = np.tile(np.arange(dc * size), dv)
    code = Code.from_ones(f"shift ({dv},{dc}) n={dc * size}", (dv * size, dc * size), np.concatenate(rows), columns)
    return replace(code, stand_in=True, shift_block=size, flaw=flaw)


def _next_layer(layers: list[Array], dc: int, key: np.uint64) -> Array | None:
    """The row of each column, mended by swaps until no two bits share a check here and in an earlier layer."""
    size = len(layers[0])
    steps = np.concatenate([np.arange(1 - dc, 0), np.arange(1, dc)])
    # Two columns meet in a layer if their rows are fewer than dc apart. They may not do so by the same step twice.
    near = np.hstack([np.argsort(layer)[(layer[:, None] + steps) % size] for layer in layers])
    steps = np.tile(steps, len(layers))
    rows = randomness.permutation(key, size)

    def clashes(column: int) -> bool:
        return bool(((rows[near[column]] - rows[column] - steps) % size == 0).any())

    partners = iter(randomness.integers(~key, size, 200 * size))
    for column in range(size):
        while clashes(column):
            if (other := next(partners, None)) is None:
                return None
            rows[[column, other]] = rows[[other, column]]
            if clashes(column) or clashes(other):
                rows[[column, other]] = rows[[other, column]]
    return rows
