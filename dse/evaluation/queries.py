"""The questions that can be asked of designs, for Python and for the command line."""

import contextlib
from collections.abc import Callable, Iterator, Sequence
from typing import Any

from codes.errors import InputError
from codes.threads import usual_threads
from dse.design.channels import has_target
from dse.design.design import Base, Design
from dse.design.signature import takes_design_keys
from dse.design.sweep import expand
from dse.design.table import channel_family
from dse.design.values import Choice
from dse.evaluation.costing import costs
from dse.evaluation.diagnosis import diagnosed
from dse.evaluation.result_list import Results
from dse.evaluation.results import Costs, ErrorRates, Evaluation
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


@takes_design_keys
def cost(design: Base = None, /, **keys: Any) -> Costs:
    """Area, clock and power, with their parts. Nothing is simulated.

    design: a preset's name, a design file, a dict of keys or a `Design`. It may be left out.
    keys: design keys, which override it. `ldpc-dse list keys` describes them.

    >>> dse.cost(code="wifi-648-r12", decoder="min-sum", q=5, technology="sky130").stage
    'synthesis'
    """
    return costs(_single(design, keys))


@takes_design_keys
def fer(design: Base = None, /, **keys: Any) -> ErrorRates:
    """Error rates and iterations, from a bit-true simulation.

    design: a preset's name, a design file, a dict of keys or a `Design`. It may be left out.
    keys: design keys, which override it. `ldpc-dse list keys` describes them. Among them may be these settings:
        errors: stop after this many frame errors (100).
        max_frames: or after this many frames (1e8 for bit flipping, 1e7 for soft decoders).
        method: "monte-carlo", "rare", or "auto" for the cheaper (the default).
        seed: picks the noise (1).
        workers: the number of threads (all cores). It does not change the result.
        scheduler: the address or `Client` of a Dask cluster to simulate on.

    >>> dse.fer("le2015-gdbf", crossover=0.04, errors=20).stopped
    'errors'
    """
    with taken_effort(keys) as effort:
        return simulate_all([_single(design, keys)], effort)[0]


@takes_design_keys
def evaluate(design: Base = None, /, **keys: Any) -> Evaluation:
    """Error rates and cost, and the throughput, latency and energy that follow from both.

    design: a preset's name, a design file, a dict of keys or a `Design`. It may be left out.
    keys: design keys, which override it, and the settings of `fer`.

    >>> point = dse.evaluate("le2015-gdbf", crossover=0.04, errors=20)
    >>> point.throughput_gbps > point.worst_throughput_gbps
    True
    """
    with taken_effort(keys) as effort:
        return evaluate_all([_single(design, keys)], effort)[0]


@takes_design_keys
def sweep(design: "Base | Sequence[Base]" = None, /, **keys: Any) -> Results[Any]:
    """`evaluate` for every combination of some designs and values. Where none names a channel, it is `cost`.

    design: as for `evaluate`, or a list of those.
    keys: design keys, each with a value, a list of values or a range "first:last:step". They apply to the designs
        that they mean something for. Among them may be the settings of `fer`, and:
        only: "cost" to simulate nothing, or "fer" to price nothing.

    >>> points = dse.sweep(code="tanner-155", decoder=["gdbf", "vnsa-pgdbf"], clock="100:200:50")
    >>> len(points), type(points[0]).__name__
    (6, 'Costs')
    """
    only = keys.pop("only", None)
    only = only and Choice(("cost", "fer")).parse("only", only)
    bases: list[Any] = list(design) if isinstance(design, list | tuple) else [design]
    if not bases:
        raise InputError("the list of designs is empty")
    with taken_effort(keys) as effort:
        designs = expand(bases, keys)
        if only == "fer":
            return simulate_all(designs, effort)
        if only == "cost" or not any(map(channel_family, designs)):
            return Results(map(costs, designs))
        return evaluate_all(designs, effort)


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
