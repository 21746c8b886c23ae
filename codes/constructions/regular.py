"""Seeded regular quasi-cyclic codes, for questions about a code that is known only by its degrees."""

import functools
from dataclasses import replace

import numpy as np

from codes import randomness
from codes.arguments import whole
from codes.constructions.shifts import Lifting, with_shifts
from codes.errors import InputError
from codes.matrix import Circulant, Code, check_size

MAX_CIRCULANTS = 4000
_SEARCH_EFFORT = 6000  # circulants placed, over all attempts


def regular_code(dv: int, dc: int, n: int, z: int, seed: int, girth: int | None = None) -> Code:
    """Construct a regular quasi-cyclic code, to stand in for one of which only the degrees and the length are known.

    dv: the checks that each bit is in.
    dc: the bits that each check has. It must be above dv.
    n: the length, which is a multiple of z and at least dc x z.
    z: the size of the circulants.
    seed: picks the matrix. The same arguments always give the same code.
    girth: no cycle may be shorter than this. By default there are no 4-cycles, nor 6-cycles if such shifts are found.

    It raises InputError if the sizes do not go together, or if no such code is found.

    >>> from codes import regular_code
    >>> regular_code(dv=3, dc=6, n=324, z=54, seed=1)
    Code('regular (3,6) n=324', m=162, n=324, z=54)
    """
    sizes = whole("dv", dv, 1), whole("dc", dc, 2), whole("n", n, 1), whole("z", z, 1)
    seed = whole("seed", seed, 0)
    code = regular_shape(*sizes, seed)
    code = code if girth is None else with_girth(code, whole("girth", girth, 4), seed)
    code.check_usable()
    return code


def has_girth(code: Code, girth: int) -> bool:
    from codes.structure.girth import girth as girth_of

    return (girth_of(code) or girth) >= girth


def with_girth(code: Code, girth: int, seed: int) -> Code:
    """The regular code itself if it has that girth, and else one with other shifts."""
    if isinstance(found := _with_girth(code, girth, seed), str):
        raise InputError(found)
    return found


@functools.lru_cache(maxsize=32)
def _with_girth(code: Code, girth: int, seed: int) -> Code | str:
    """The code, or why there is none. A cache keeps no exception, and a failed search must not be made again."""
    if has_girth(code, girth):
        return code
    if (least := _fewest_bits(int(code.column_degrees[0]), int(code.row_degrees[0]), girth)) > code.n:
        return f"no code with these degrees has girth={girth} in {code.n} bits: n must be {least:,} at the very least"
    lifting = Lifting(code, girth + girth % 2)
    if not lifting.reach_girth(randomness.stream("girth", seed)):
        return (
            f"found no shifts with girth={girth} for n={code.n}, z={code.z}: give a larger z or n, a lower girth or"
            " another code_seed. With n = dc x z, no girth is above 12"
        )
    return replace(with_shifts(code, lifting.shifts), flaw="")


def _fewest_bits(dv: int, dc: int, girth: int) -> int:
    """Up to half the girth, the paths from the two ends of an edge all lead to different nodes."""
    bits, layer = 0, (1, 1)  # the bits and the checks at one distance from the edge
    for _ in range((girth + 1) // 2):
        bits += layer[0]
        layer = layer[1] * (dc - 1), layer[0] * (dv - 1)
    return bits


@functools.lru_cache(maxsize=32)
def regular_shape(dv: int, dc: int, n: int, z: int, seed: int) -> Code:
    """A code without 4-cycles; or, where none is found, one of the same shape whose `flaw` says so."""
    shape = _base_shape(dv, dc, n, z)
    for girth in (8, 6):
        for attempt in range(max(2, min(60, _SEARCH_EFFORT // (shape[1] * dv)))):
            key = randomness.stream("regular", seed, attempt)
            if circulants := _choose_shifts(_base_pattern(dv, dc, shape, key), shape, z, girth, key):
                return _stand_in(dv, dc, shape, z, circulants)
    # Array codes reach sizes that are too tight for a random search.
    if shape[1] == dc and all(i * j % z for i in range(1, dv) for j in range(1, dc)):
        return _stand_in(dv, dc, shape, z, [(i, j, i * j) for i in range(dv) for j in range(dc)])
    code = _stand_in(dv, dc, shape, z, _choose_shifts(_base_pattern(dv, dc, shape, key), shape, z, 4, key))
    return replace(code, flaw=f"found no ({dv},{dc}) code without 4-cycles at n={n}, z={z}: give a larger z")


def _stand_in(dv: int, dc: int, shape: tuple[int, int], z: int, circulants: list[Circulant]) -> Code:
    code = Code.from_circulants(f"regular ({dv},{dc}) n={shape[1] * z}", shape, z, circulants)
    return replace(code, stand_in=True)


def _base_shape(dv: int, dc: int, n: int, z: int) -> tuple[int, int]:
    if dc <= dv:
        raise InputError(f"dc={dc} must be above dv={dv}, or the code has no rate")
    check_size(n * dv // dc, n, n * dv)
    if n % z or n < dc * z:
        raise InputError(f"n={n} must be a multiple of z={z}, and at least dc x z = {dc * z}")
    columns = n // z
    if columns * dv % dc:
        raise InputError(f"dv x n / z = {columns * dv} must be a multiple of dc={dc}, to fill whole base rows")
    if columns * dv > MAX_CIRCULANTS:
        raise InputError(f"dv x n / z = {columns * dv} is past the limit of {MAX_CIRCULANTS}: give a larger z")
    return columns * dv // dc, columns


def _base_pattern(dv: int, dc: int, shape: tuple[int, int], key: np.uint64) -> list[tuple[int, int]]:
    """Where the circulants go. If dc divides the columns, the rows form dv layers that each hold every bit."""
    rows, columns = shape
    keys = randomness.draw(key, np.arange(columns))
    if columns % dc == 0:
        layers = [randomness.permutation(keys[layer], columns) // dc for layer in range(dv)]
        return [(i * (columns // dc) + int(layers[i][j]), j) for j in range(columns) for i in range(dv)]
    pattern, weight = [], np.zeros(rows)
    for column in range(columns):
        emptiest = np.argsort(weight + randomness.uniform(keys[column], rows))[:dv]
        weight[emptiest] += 1
        pattern += [(int(row), column) for row in emptiest]
    return pattern


def _choose_shifts(
    pattern: list[tuple[int, int]], shape: tuple[int, int], z: int, girth: int, key: np.uint64
) -> list[Circulant]:
    """Give each circulant in turn a random shift that closes no short cycle. Empty if there is none."""
    # The base graph, rows first: each node's neighbours, and how far the index turns on the way there.
    graph: list[list[tuple[int, int]]] = [[] for _ in range(sum(shape))]
    circulants = []
    for (row, column), luck in zip(pattern, randomness.uniform(~key, len(pattern)), strict=True):
        bit = shape[0] + column
        near = _reach(graph, row, girth - 3, z).get(bit, 0)
        free = np.flatnonzero(np.frombuffer(f"{near:0{z}b}".encode()[::-1], np.uint8) == ord("0"))
        if len(free) == 0:
            return []
        shift = int(free[int(luck * len(free))])
        graph[row].append((bit, shift))
        graph[bit].append((row, -shift % z))
        circulants.append((row, column, shift))
    return circulants


def _reach(graph: list[list[tuple[int, int]]], start: int, steps: int, z: int) -> dict[int, int]:
    """For each base node, as a bit mask, the copies that a walk of this length from copy 0 of `start` ends on."""
    everything = (1 << z) - 1
    reached = {start: 1}
    for _ in range(steps):
        following: dict[int, int] = {}
        for node, copies in reached.items():
            for neighbour, turn in graph[node]:
                turned = (copies << turn | copies >> z - turn) & everything
                following[neighbour] = following.get(neighbour, 0) | turned
        reached = following
    return reached
