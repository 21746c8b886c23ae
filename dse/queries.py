"""The questions that can be asked of designs, for Python and for the command line."""

from collections.abc import Sequence
from typing import Any

from codes.errors import InputError
from dse.costing import costs, evaluation
from dse.design.design import Base, Design
from dse.design.sweep import expand
from dse.results import Costs, ErrorRates, Evaluation, Results
from dse.simulation import Effort, error_rates, run_in_turn


def simulate_all(designs: Sequence[Design], effort: Effort) -> Results[ErrorRates]:
    return Results(error_rates(design, *ran) for design, ran in zip(designs, run_in_turn(designs, effort), strict=True))


def evaluate_all(designs: Sequence[Design], effort: Effort) -> Results[Evaluation]:
    priced = [costs(design) for design in designs]  # first, since it may refuse
    return Results(evaluation(each, *ran) for each, ran in zip(priced, run_in_turn(designs, effort), strict=True))


def cost(design: Base = None, /, **keys: Any) -> Costs:
    """Area, clock and power, with their parts."""
    return costs(_single(design, keys))


def fer(design: Base = None, /, **keys: Any) -> ErrorRates:
    """Error rates alone. Besides design keys it takes errors, max_frames, seed and workers."""
    effort = _take_effort(keys)
    return simulate_all([_single(design, keys)], effort)[0]


def evaluate(design: Base = None, /, **keys: Any) -> Evaluation:
    """Error rates, cost and throughput. Besides design keys it takes errors, max_frames, seed and workers."""
    effort = _take_effort(keys)
    return evaluate_all([_single(design, keys)], effort)[0]


def sweep(design: Base = None, /, **keys: Any) -> Results[Evaluation]:
    """`evaluate` for every combination of the keys that are given as lists or as "first:last:step"."""
    effort = _take_effort(keys)
    return evaluate_all(expand([design], keys), effort)


def _take_effort(keys: dict[str, Any]) -> Effort:
    given = {name: keys.pop(name, None) for name in ("errors", "max_frames", "seed", "workers")}
    return Effort(**{name: value for name, value in given.items() if value is not None})


def _single(base: Base, keys: dict[str, Any]) -> Design:
    first, *others = expand([base], keys)
    if others:
        raise InputError(f"these keys sweep {len(others) + 1} designs: use dse.sweep for that")
    return first
