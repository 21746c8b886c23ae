"""How a candidate stands against the constraints and the leaders, in numbers that a local search can descend."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from codes.arrays import Array
from dse.evaluation.costing import is_overclocked
from dse.evaluation.results import Costs, Evaluation
from dse.study.goals import Goals
from dse.study.luck import ERROR_RATES, SAMPLED, at_best, figure_of

USELESS_FER = 0.1


class Standing(NamedTuple):
    hardware_excess: float  # over the bounds that other hardware may meet
    lag: float  # behind the leaders, with luck, as a share; it is negative where it would extend the front
    error_excess: float  # over the bounds on error rates
    losses: Array
    is_useless: bool

    @property
    def rank(self) -> tuple[float, float, float]:
        return round(self.hardware_excess, 9), max(0.0, round(self.lag, 9)), round(self.error_excess, 9)


def standing(goals: Goals, known: Costs, leaders: Array) -> Standing:
    """`leaders` has a row of losses for each. What has not been simulated is judged on its cost alone."""
    excesses = [
        (figure_of(each.name) in SAMPLED, max(0.0, each.excess(known)))
        for each in goals.constraints
        if hasattr(known, each.name)
    ]
    hardware = sum(excess for is_sampled, excess in excesses if not is_sampled) + (known.fits_device is False)
    if is_overclocked(known):
        hardware += (known.clock_mhz or 0) / (known.top_clock_mhz or 1) - 1
    hopes = np.array([at_best(known, goal.name, goal.sign) for goal in goals.objectives])
    losses = goals.losses(known) if isinstance(known, Evaluation) else None
    errors = sum(excess for is_sampled, excess in excesses if is_sampled)
    useless = isinstance(known, Evaluation) and is_useless(goals, known)
    return Standing(hardware, lag(hopes, leaders), errors, hopes if losses is None else np.array(losses), useless)


def is_useless(goals: Goals, point: Evaluation) -> bool:
    """A front that trades errors runs on to decoders that hardly decode. They belong on it, but are worked on last."""
    return any(each.name in ERROR_RATES for each in goals.objectives) and (point.fer or 0) > USELESS_FER


def lag(losses: Array, leaders: Array) -> float:
    """The least share by which it must improve in some objective to be dominated by none."""
    if not len(leaders):
        return -math.inf
    finite = np.clip(losses, -1e300, 1e300)
    shares = 2 * (finite - leaders) / (np.abs(finite) + np.abs(leaders) + 1e-300)
    return float(shares.min(axis=1).max())


def miss(goals: Goals, point: Evaluation) -> float:
    """By what share it breaks the constraints. Ten times an error rate counts as a tenth."""
    excesses = [(figure_of(each.name) in ERROR_RATES, max(0.0, each.excess(point))) for each in goals.constraints]
    return sum(math.log10(1 + excess) / 10 if is_rate else excess for is_rate, excess in excesses)


def losses_of(goals: Goals, points: Sequence[Evaluation]) -> Array:
    return np.array([goals.losses(each) for each in points], float).reshape(-1, len(goals.objectives))
