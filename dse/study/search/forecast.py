"""What one decoder would do on other hardware and under a smaller iteration limit, told from one simulation."""

import functools
import math
from dataclasses import replace
from typing import NamedTuple

from codes.estimate import Estimate
from dse.design.channels import AXES, has_target
from dse.design.design import Design
from dse.evaluation.queries import simulated_points
from dse.evaluation.results import Costs, Evaluation, flat
from dse.evaluation.simulation import Effort
from dse.evaluation.sources import Source
from dse.evaluation.targets import SimulatedPoint, at_point
from dse.evaluation.throughput import evaluation
from dse.study.goals import Goals
from dse.study.luck import SAMPLED, figure_of
from dse.study.race import SHARES
from dse.study.worst import modes_of


class _Run(NamedTuple):
    point: SimulatedPoint  # under the greatest limit
    per_log_rate: float | None = None  # with a target: how far the channel moves when the error rate grows e times


class Forecast:
    """It only steers the search. Every figure of a trial comes from a simulation of that trial's own design."""

    def __init__(self, goals: Goals, own: Costs, longest: Costs | None, source: Source, effort: Effort) -> None:
        """`longest` is the design under the greatest limit, if limits are to be told."""
        self._goals, self._source, self._effort = goals, source, effort
        designs, self._runs = [each.design for each in modes_of(own)], []
        if longest is None or any(map(has_target, designs)):
            self._runs = list(map(_with_slope, simulated_points(designs, replace(effort, scale=SHARES[0]), source)))
        if longest is not None:
            self._runs = [self._long_run(each.design, place) for place, each in enumerate(modes_of(longest))]
        self._longest = longest or own
        self._error_bounds = [each for each in goals.constraints if figure_of(each.name) in SAMPLED]

    @functools.cached_property
    def is_hopeless(self) -> bool:
        return any(each.is_out_of_reach(self.of(self._longest)) for each in self._error_bounds)

    def meets_error_bounds(self, limit: int) -> bool:
        return all(each.excess(self.of(self._longest, limit)) <= 0 for each in self._error_bounds)

    def of(self, cost: Costs, limit: int | None = None) -> Evaluation:
        """With a limit other than its design's, only the error rates are right."""
        limit = limit or cost.design["max_iterations"]
        pairs = zip(modes_of(cost), self._runs, strict=True)
        return self._goals.worst_case([_evaluation(mode, run, limit) for mode, run in pairs])

    def _long_run(self, design: Design, place: int) -> _Run:
        """It is made where a constraint is decided, and is just long enough to decide it."""
        fer, slope = self._bound("fer", place), None
        if has_target(design):
            short = self._runs[place]
            if (slope := short.per_log_rate) is None:
                return short
            key, fer = AXES[design["channel"]].key, design["target_fer"]
            design = at_point(design, self._bound(key, place) or short.point.design[key])
        effort = replace(self._effort, scale=1 if fer else SHARES[1], method="monte-carlo")
        if fer:
            effort = replace(effort, max_frames=min(effort.frames(design), math.ceil(effort.errors / fer)))
        return _Run(simulated_points([design], effort, self._source)[0], slope)

    def _bound(self, name: str, place: int) -> float | None:
        bounds = (
            each.bound for each in self._goals.constraints if each.name == name and each.mode in (None, place + 1)
        )
        return next((each for each in bounds if each > 0 or name != "fer"), None)


def _rate(point: SimulatedPoint, design: Design) -> tuple[Estimate, float]:
    counts = point.run.counts
    if "target_fer" in design:
        return counts.fer(), design["target_fer"]
    return counts.ber(point.job.code.counted_bits), design["target_ber"]


def _with_slope(point: SimulatedPoint) -> _Run:
    if point.asked is None or point.found is None:
        return _Run(point)
    rate, found = _rate(point, point.asked)[0], point.found
    spread = math.log(rate.high / rate.low) if rate.low else 1
    return _Run(point, AXES[point.asked["channel"]].cleaner * (found.high - found.low) / spread)


def _evaluation(cost: Costs, run: _Run, limit: int) -> Evaluation:
    design, (_, job, counted, *_) = cost.design, run.point
    counted = counted._replace(counts=counted.counts.under_a_limit(limit))
    point = evaluation(cost, replace(job, decoder=design.setup.decoder), counted)
    if run.per_log_rate is None:
        return point
    key = AXES[design["channel"]].key
    rate, target = _rate(run.point._replace(run=counted), design)
    rates = max(rate.value, rate.high / 8), max(rate.low, rate.high / 16), rate.high
    value, *ends = (run.point.design[key] + run.per_log_rate * math.log(each / target) for each in rates)
    return replace(point, **flat(**{key: Estimate(value, *sorted(ends))}))
