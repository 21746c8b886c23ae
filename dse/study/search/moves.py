"""The values next to one that Optuna chose."""

import math
from typing import Any

from optuna.distributions import BaseDistribution, CategoricalDistribution, FloatDistribution, IntDistribution

from dse.design.values import decimal

_STEPS = 16  # across a continuous range


def values_of(distribution: BaseDistribution) -> list[Any]:
    """All, in order; or of a continuous range or a very long one, some."""
    if isinstance(distribution, CategoricalDistribution):
        is_numeric = all(decimal(each) is not None for each in distribution.choices)
        return (
            sorted(distribution.choices, key=lambda each: decimal(each) or 0) if is_numeric else [*distribution.choices]
        )
    assert isinstance(distribution, IntDistribution | FloatDistribution)
    low, high, step = distribution.low, distribution.high, distribution.step
    if step:
        count = round((high - low) / step)
        return [min(high, type(low)(round(low + i * step, 10))) for i in range(0, count + 1, 1 + count // 10_000)]
    if distribution.log:
        return [min(high, low * (high / low) ** (i / _STEPS)) for i in range(_STEPS + 1)]
    return [min(high, low + (high - low) * i / _STEPS) for i in range(_STEPS + 1)]


def moves(distribution: BaseDistribution, value: Any, far: bool = False) -> list[Any]:
    """Any other word, or the next number either way. With `far`, also those 2, 4, 8 ... places away."""
    values = values_of(distribution)
    if isinstance(distribution, CategoricalDistribution) and any(decimal(each) is None for each in values):
        return [each for each in values if each != value]
    if isinstance(distribution, FloatDistribution) and not distribution.step:
        low, high, found = distribution.low, distribution.high, []
        for steps in (-1, 1, -4, 4, -0.25, 0.25) if far else (-1, 1):
            share = steps / _STEPS
            moved = value * (high / low) ** share if distribution.log else value + (high - low) * share
            found.append(min(high, max(low, moved)))
        return [each for each in found if each != value]
    place = min(range(len(values)), key=lambda i: abs(float(values[i]) - float(value)))
    distances = [2**power for power in range(math.ceil(math.log2(len(values) + 1)) if far else 1)]
    return [values[i] for each in distances for i in (place - each, place + each) if 0 <= i < len(values)]
