"""A figure with its 95% interval."""

import math
from typing import NamedTuple

Z95 = 1.959964


class Estimate(NamedTuple):
    value: float
    low: float
    high: float

    @classmethod
    def exact(cls, value: float) -> "Estimate":
        return cls(value, value, value)


def ratio(scale: float, above: list[Estimate], below: list[Estimate]) -> Estimate:
    """scale x the product of `above` / the product of `below`, for independent positive figures."""
    value = scale * math.prod(x.value for x in above) / math.prod(x.value for x in below)
    down = [x.value / x.low for x in above] + [x.high / x.value for x in below]
    up = [x.high / x.value for x in above] + [x.value / x.low for x in below]
    low = value / math.exp(math.hypot(*map(math.log, down)))
    return Estimate(value, low, value * math.exp(math.hypot(*map(math.log, up))))


def proportion(events: float, trials: float) -> Estimate:
    """The Clopper-Pearson interval, which holds its level even with few events or none."""
    low = _beta_quantile(events, trials - events + 1, 0.025) if events > 0 else 0.0
    high = _beta_quantile(events + 1, trials - events, 0.975) if events < trials else 1.0
    return Estimate(events / trials, low, high)


def _beta_quantile(a: float, b: float, level: float) -> float:
    from scipy.special import betaincinv, gammaincinv

    if b < max(1e6, 1e3 * a):
        return float(betaincinv(a, b, level))
    # SciPy 1.17's is far off at a = 1000 with b of 1e8. For so rare an event, Bol'shev's formula is as good as exact.
    gamma = float(gammaincinv(a, level))
    return 2 * gamma / (2 * b + a - 1 + gamma)
