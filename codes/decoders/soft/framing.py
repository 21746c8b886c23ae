"""Framing functions (Nguyen-Ly et al. 2017), written as |F(0)|, F(1), ... F(Q)."""

import itertools
import math
from collections.abc import Iterator
from typing import TypeAlias

from codes.channels.quantiser import largest
from codes.errors import InputError

Framing: TypeAlias = tuple[int, ...]
FramingByDegree: TypeAlias = tuple[tuple[int, Framing], ...]  # in the order of the degrees


def check_framing(framing: Framing, q: int, name: str = "framing") -> None:
    top = largest(q)
    if len(framing) != top + 1:
        raise InputError(f"{name} has {len(framing)} entries, but q={q} needs {top + 1}: |F(0)|, F(1), ... F({top})")
    for x, value in enumerate(framing):
        if not 0 <= value <= top:
            raise InputError(f"{name} has F({x})={value}, out of range: with q={q} entries are from 0 to {top}")
        if x and value < framing[x - 1]:
            raise InputError(f"{name} must not decrease, but F({x - 1})={framing[x - 1]} and F({x})={value}")


def framing_bits(framing: Framing) -> int:
    """w: the bits that a framed message takes, sign included."""
    return (len(set(framing)) - 1).bit_length() + 1


def count_framings(q: int, bits: int) -> int:
    size, distinct = 1 << q - 1, 1 << bits - 1
    return math.comb(size, distinct) * math.comb(size - 1, distinct - 1)


def all_framings(q: int, bits: int) -> Iterator[Framing]:
    """Those with exactly 2^(bits - 1) distinct magnitudes."""
    size, distinct = 1 << q - 1, 1 << bits - 1
    for values in itertools.combinations(range(size), distinct):
        for steps in itertools.combinations(range(1, size), distinct - 1):
            yield tuple(values[sum(x >= step for step in steps)] for x in range(size))


def framings_nearby(framing: Framing) -> list[Framing]:
    """With as many magnitudes: one step moved to the next input, or one magnitude changed by 1."""
    moved = []
    for x in range(1, len(framing)):
        if framing[x] != framing[x - 1]:
            moved += [(*framing[: x - 1], value, value, *framing[x + 1 :]) for value in framing[x - 1 : x + 1]]
    for value, change in itertools.product(sorted(set(framing)), (-1, 1)):
        if 0 <= value + change < len(framing):
            moved.append(tuple(each + change * (each == value) for each in framing))
    return [each for each in moved if len(set(each)) == len(set(framing))]


def companded(q: int, bits: int, power: float, reach: float) -> Framing:
    """Its magnitudes grow as this power, up to this share of the top, and inputs are rounded down to them."""
    top, last = largest(q), (1 << bits - 1) - 1
    values = [0]
    for i in range(1, last + 1):
        values.append(min(top - last + i, max(values[-1] + 1, round(reach * top * (i / last) ** power))))
    return tuple(max(value for value in values if value <= x) for x in range(top + 1))
