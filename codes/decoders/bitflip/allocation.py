"""Which units of a VNSA decoder are of which type.

An allocation is one string per base column with one digit per unit. In round r, bit i of a base column sits
in unit (i + r) mod z. Units of types 2 and 3 are called idle.
"""

import functools
import math
from typing import TypeAlias

import numpy as np

from codes import randomness
from codes.arrays import Array
from codes.errors import InputError
from codes.matrix import Code

FLIPS = 1  # finds its energy and flips
COUNTS = 2  # its energy counts towards the maximum, but it never flips
PASSES = 3  # only passes its bit on

Allocation: TypeAlias = tuple[str, ...]

STYLES = ("random", "spaced", "even")


def whole_units(share: float, units: int) -> int:
    """Round half up, whatever the binary fraction does."""
    return math.floor(share * units + 0.5 + 1e-9)


def ring_size(code: Code) -> int:
    if code.z is None or code.z < 2:
        raise InputError(f"VNSA needs a quasi-cyclic code with z of 2 or more, and {code.name} is not one")
    return code.z


def check_allocation(allocation: Allocation, code: Code) -> None:
    z = ring_size(code)
    if len(allocation) != code.n // z:
        raise InputError(
            f"allocation has {len(allocation)} strings, but {code.name} needs one for each of its"
            f" {code.n // z} base columns"
        )
    for number, units in enumerate(allocation, start=1):
        if len(units) != z or set(units) - set("123"):
            raise InputError(f"string {number} of allocation must be z={z} digits, each 1, 2 or 3")
        if "1" not in units:
            raise InputError(f"string {number} of allocation has no type-1 unit, so its bits could never flip")


@functools.lru_cache(maxsize=256)
def allocate(code: Code, style: str, p0: float, type3_share: float, seed: int) -> Allocation:
    """`random`: any order. `spaced`: random, with idle units kept apart. `even`: at equal distances."""
    disorder, clumping = {"random": (1.0, 1.0), "spaced": (1.0, 0.0), "even": (0.0, 0.0)}[style]
    return blend(code, p0, type3_share, seed, disorder, clumping)


def blend(
    code: Code, p0: float, type3_share: float, seed: int, disorder: float, clumping: float, margin: int = 0
) -> Allocation:
    """Allocations between the three styles, which is the space that a search moves in.

    Think of the type-1 units as a ring with a gap after each. The idle units start evenly spread over the
    gaps. `disorder` is the share of gaps whose contents are shuffled, and `clumping` the share of units that
    then change places with no regard to their neighbours. Each idle unit takes `margin` type-1 units with it, as
    far as there are enough, which keeps idle units that much further apart.
    """
    z = ring_size(code)
    flipping = whole_units(p0, z)
    if flipping == 0:
        raise InputError(f"p0={p0:g} leaves no type-1 unit among z={z}: it must be at least {0.5 / z:.3g}")
    idle, columns = z - flipping, []
    margin = max(0, min(margin, flipping // max(1, idle) - 1))
    free = flipping - margin * idle
    for column in range(code.n // z):
        gaps = np.diff(np.arange(free + 1) * idle // free)
        gaps = _shuffle_share(gaps, disorder, randomness.stream("gaps", seed, column))
        units = np.concatenate([gap * ([COUNTS] + margin * [FLIPS]) + [FLIPS] for gap in gaps.tolist()])
        units = _shuffle_share(units, clumping, randomness.stream("units", seed, column))
        turn = randomness.integers(randomness.stream("turn", seed, column), z, 1)[0]
        columns.append("".join(map(str, np.roll(units, turn))))
    return retype(tuple(columns), type3_share, seed)


def retype(allocation: Allocation, type3_share: float, seed: int) -> Allocation:
    """Leave the idle units where they are, and make this share of each base column's type 3."""
    columns = []
    for column, digits in enumerate(allocation):
        units = np.array(list(digits))
        idle = np.flatnonzero(units != str(FLIPS))
        order = randomness.permutation(randomness.stream("types", seed, column), len(idle))
        units[idle] = np.where(order < whole_units(type3_share, len(idle)), str(PASSES), str(COUNTS))
        columns.append("".join(units))
    return tuple(columns)


def _shuffle_share(values: Array, share: float, key: np.uint64) -> Array:
    moved = randomness.permutation(key, len(values))[: whole_units(share, len(values))]
    shuffled = values.copy()
    shuffled[np.sort(moved)] = values[moved]
    return shuffled
