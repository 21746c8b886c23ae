"""Which units of a VNSA decoder are of which type.

An allocation is one string per base column with one digit per unit. In round r, bit i of a base column sits
in unit (i + r x step) mod z. Units of types 2 and 3 are called idle.
"""

import functools
import math
from typing import NamedTuple, TypeAlias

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


class Pattern(NamedTuple):
    """The three styles and what lies between them, which is the space that a search moves in.

    Think of the type-1 units as a ring with a gap after each. The idle units start evenly spread over the
    gaps. `disorder` is the share of gaps whose contents are shuffled, and `clumping` the share of units that
    then change places with no regard to their neighbours. Each idle unit takes `margin` type-1 units with it, as
    far as there are enough, which keeps idle units that much further apart.
    """

    disorder: float
    clumping: float
    margin: int = 0

    def along(self, length: int, flipping: int, *labels: int) -> Array:
        """The types on one closed path, whose random numbers the labels pick."""
        idle = length - flipping
        margin = max(0, min(self.margin, flipping // max(1, idle) - 1))
        free = flipping - margin * idle
        gaps = np.array(_shared(idle, free))
        gaps = _shuffle_share(gaps, self.disorder, randomness.stream("gaps", *labels))
        units = np.concatenate([gap * ([COUNTS] + margin * [FLIPS]) + [FLIPS] for gap in gaps.tolist()])
        units = _shuffle_share(units, self.clumping, randomness.stream("units", *labels))
        return np.roll(units, randomness.integers(randomness.stream("turn", *labels), length, 1)[0])


def whole_units(share: float, units: int) -> int:
    """Round half up, whatever the binary fraction does."""
    return math.floor(share * units + 0.5 + 1e-9)


def ring_size(code: Code) -> int:
    if code.z is None or code.z < 2:
        raise InputError(f"VNSA needs a quasi-cyclic code with z of 2 or more, and {code.name} is not one")
    return code.z


def paths(z: int, step: int) -> Array:
    """The units of a base column in the order in which bits meet them, with a row for each closed path."""
    if step % z == 0:
        raise InputError(
            f"shift_step is a multiple of z={z}, so the word would stand still and the bits in idle units could never"
            f" flip: give a step from 1 to {z - 1}, or from -1 to -{z - 1}"
        )
    count = math.gcd(z, step)
    return np.asarray((np.arange(count)[:, None] + step * np.arange(z // count)) % z)


def check_allocation(allocation: Allocation, code: Code, step: int) -> None:
    z = ring_size(code)
    routes = paths(z, step)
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
        if len(stuck := routes[(np.array(list(units))[routes] != "1").all(axis=1)]):
            raise InputError(
                f"with this shift_step, bit {stuck[0, 0] + 1} of base column {number} meets no type-1 unit of the"
                f" allocation, so it could never flip: give a step that shares no factor with z={z}, or"
                " allocation=random"
            )


def allocate(code: Code, style: str, p0: float, type3_share: float, seed: int, step: int = 1) -> Allocation:
    """`random`: any order. `spaced`: random, with idle units kept apart. `even`: at equal distances."""
    disorder, clumping = {"random": (1.0, 1.0), "spaced": (1.0, 0.0), "even": (0.0, 0.0)}[style]
    return blend(code, p0, type3_share, seed, Pattern(disorder, clumping), step)


@functools.lru_cache(maxsize=1024)
def blend(
    code: Code, p0: float, type3_share: float, seed: int, pattern: Pattern, step: int = 1, is_exact: bool = False
) -> Allocation:
    """The pattern is laid along the bits' paths. If a base column has several, they share its type-1 units evenly.

    p0 is rounded to whole units in each base column; or, if it is to be exact, only over the whole code.
    """
    z = ring_size(code)
    columns, routes = code.n // z, paths(z, step)
    flipping = _shared(whole_units(p0, code.n) if is_exact else columns * whole_units(p0, z), columns)
    if min(flipping) < len(routes):
        where = f"among z={z}" if len(routes) == 1 else f"on some of the {len(routes)} paths that shift_step makes"
        least = math.ceil(1e4 * (len(routes) - (0 if is_exact else 0.5)) / z) / 1e4
        raise InputError(f"p0={p0:g} leaves no type-1 unit {where}: it must be at least {least:g}")
    units = np.zeros((columns, z), int)
    for number, (column, path) in enumerate(np.ndindex(len(units), len(routes))):
        share = _shared(flipping[column], len(routes))[(path + column) % len(routes)]
        units[column, routes[path]] = pattern.along(routes.shape[1], share, seed, number)
    return retype(tuple("".join(map(str, column)) for column in units.tolist()), type3_share, seed)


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


def _shared(units: int, parts: int) -> list[int]:
    return list(np.diff(np.arange(parts + 1) * units // parts).tolist())


def _shuffle_share(values: Array, share: float, key: np.uint64) -> Array:
    moved = randomness.permutation(key, len(values))[: whole_units(share, len(values))]
    shuffled = values.copy()
    shuffled[np.sort(moved)] = values[moved]
    return shuffled
