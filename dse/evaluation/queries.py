"""The questions that can be asked of designs, for Python and for the command line."""

import contextlib
from collections.abc import Callable, Iterator, Sequence
from typing import Any

from codes.errors import InputError
from codes.threads import usual_threads
from dse.design.channels import has_target
from dse.design.design import Base, Design
from dse.design.sweep import expand
from dse.evaluation.costing import costs
from dse.evaluation.diagnosis import diagnosed
from dse.evaluation.results import Costs, ErrorRates, Evaluation, Results
from dse.evaluation.simulation import SETTINGS, Effort, error_rates
from dse.evaluation.sources import Source, one_at_a_time, with_rare_events
from dse.evaluation.targets import SimulatedPoint, check_target, find_points
from dse.evaluation.throughput import evaluation


def simulate_all(designs: Sequence[Design], effort: Effort) -> Results[ErrorRates]:
    return diagnosed(rates_from(one_at_a_time(effort), designs, effort))


def evaluate_all(designs: Sequence[Design], effort: Effort) -> Results[Evaluation]:
    return diagnosed(evaluations_from(one_at_a_time(effort), designs, effort))


def rates_from(source: Source, designs: Sequence[Design], effort: Effort) -> list[ErrorRates]:
    return [
        each.label(error_rates(each.design, each.job, each.run)) for each in simulated_points(designs, effort, source)
    ]


def evaluations_from(
    source: Source, designs: Sequence[Design], effort: Effort, price: Callable[[Design], Costs] = costs
) -> list[Evaluation]:
    for design in designs:
        price(design)  # first, since it may refuse
    return [
        each.label(evaluation(price(each.design), each.job, each.run))
        for each in simulated_points(designs, effort, source)
    ]


def simulated_points(designs: Sequence[Design], effort: Effort, source: Source) -> list[SimulatedPoint]:
    for design in filter(has_target, designs):
        check_target(design, effort)
    return find_points(designs, effort, with_rare_events(source, effort))


def cost(design: Base = None, /, **keys: Any) -> Costs:
    """Area, clock and power, with their parts."""
    return costs(_single(design, keys))


def fer(design: Base = None, /, **keys: Any) -> ErrorRates:
    """Error rates alone. Besides design keys it takes errors, max_frames, method, seed, and workers or scheduler."""
    with taken_effort(keys) as effort:
        return simulate_all([_single(design, keys)], effort)[0]


def evaluate(design: Base = None, /, **keys: Any) -> Evaluation:
    """Error rates, cost and throughput. It takes what `fer` takes."""
    with taken_effort(keys) as effort:
        return evaluate_all([_single(design, keys)], effort)[0]


def sweep(design: Base = None, /, **keys: Any) -> Results[Evaluation]:
    """`evaluate` for every combination of the keys that are given as lists or as "first:last:step"."""
    with taken_effort(keys) as effort:
        return evaluate_all(expand([design], keys), effort)


@contextlib.contextmanager
def taken_effort(keys: dict[str, Any]) -> Iterator[Effort]:
    """Takes the settings out of the keys. Designs that are tuned meanwhile keep to its number of workers."""
    given = {name: keys.pop(name, None) for name in (*SETTINGS, "scheduler")}
    effort = Effort(**{name: value for name, value in given.items() if value is not None})
    with usual_threads(effort.workers):
        yield effort


def _single(base: Base, keys: dict[str, Any]) -> Design:
    first, *others = expand([base], keys)
    if others:
        raise InputError(f"these keys sweep {len(others) + 1} designs: use dse.sweep for that")
    return first
