"""The values that `improve` tries for a soft decoder's keys and those of its architectures. None leaves a key out."""

import math
from typing import Any

from codes.structure.layers import unit_of
from dse.design.code_key import code_of
from dse.design.keys import Keys
from dse.design.serves_key import served

_MOST_DEGREES = 4  # that each get a framing function of their own
_LANES_RATIO = 1.12


def q(keys: Keys) -> list[int]:
    return list(range(max(2, min(3, keys["q"] - 1)), min(8, keys["q"] + 1) + 1))


def q_app(keys: Keys) -> list[int]:
    return list(range(min(q(keys)), min(12, keys["q_app"] + 1) + 1))


def q_channel(keys: Keys) -> list[int | None]:
    """Layered decoders keep no channel values, so fewer bits save them nothing inside the core."""
    return [None, *range(3, keys["q"])] if keys["schedule"] == "flooding" or "io_width" in keys else []


def by_degree(keys: Keys) -> list[Any]:
    return [None, "search"] if 1 < len(served(keys).bit_degrees) <= _MOST_DEGREES else []


def parallelism(keys: Keys) -> list[int]:
    """The fewest lanes that take a base row in each number of steps. Of those that are close, divisors stay."""
    z = served(keys).largest_z if "serves" in keys else unit_of(code_of(keys), code_of(keys).m)
    kept = [z]
    for lanes in sorted({math.ceil(z / steps) for steps in range(2, z + 1)}, reverse=True):
        if z % lanes == 0 or lanes * _LANES_RATIO <= kept[-1]:
            kept.append(lanes)
    return kept


def rows_per_layer(keys: Keys) -> list[int | None]:
    most = max(4, keys.get("rows_per_layer", 1))
    return [None, 1, 2, 3, *(2**power for power in range(2, most.bit_length()))]
