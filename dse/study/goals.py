"""Objectives, constraints, and the front that they define."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from dse.design.design import Design
from dse.results import Costs, Evaluation, unique

ERROR_RATES = ("fer", "ber")
# Few errors make a lucky estimate, so these are judged by the unfavourable end of their interval.
SAMPLED = (*ERROR_RATES, "ebn0", "crossover")
_FROM_CYCLES = (
    "iterations",
    "cycles",
    "throughput_gbps",
    "info_throughput_gbps",
    "throughput_per_area",
    "hue_mbps",
    "latency_ns",
    "energy_pj_per_bit",
)


def cautious(point: Costs, name: str, worse: int, for_limit: bool = False) -> float | None:
    """A figure for deciding on. `worse` is +1 if more of it is worse, and -1 if less is."""
    if name in SAMPLED and not getattr(point, "converged", True) and for_limit:
        return None
    bound: float | None = getattr(point, name + ("_high" if worse > 0 else "_low"), None) if name in SAMPLED else None
    return getattr(point, name, None) if bound is None else bound


def hopeful(point: Evaluation, name: str, worse: int, doubt: float) -> float | None:
    """The best that more frames might make of a figure. A `doubt` of 1 goes to the end of its interval."""
    value, best = getattr(point, name), cautious(point, name, -worse)
    if name in ERROR_RATES and not point.converged:
        return None
    if name in _FROM_CYCLES and value is not None:
        best = value * (1 - worse * (point.iterations_high - point.iterations_low) / max(point.iterations, 1))
    return best if value is None or best is None else value + doubt * (best - value)


class Objective(NamedTuple):
    name: str
    direction: str  # min or max

    @property
    def sign(self) -> int:
        return 1 if self.direction == "min" else -1


class Constraint(NamedTuple):
    name: str
    side: str  # min or max
    limit: float
    reference: Design | None = None  # the limit counts from this design's figure

    def __str__(self) -> str:
        return f"{self.name} at {'most' if self.side == 'max' else 'least'} {self.limit:g}"

    def excess(self, point: Costs | None) -> float:
        """How far the limit is broken, relative to it. It is met at 0 and below."""
        sign = 1 if self.side == "max" else -1
        value = None if point is None else cautious(point, self.name, sign, for_limit=True)
        return 1e9 if value is None else sign * (value - self.limit) / (abs(self.limit) or 1)


@dataclass(frozen=True)
class Goals:
    objectives: tuple[Objective, ...]
    constraints: tuple[Constraint, ...]

    @property
    def names(self) -> list[str]:
        return unique([goal.name for goal in self.objectives] + [goal.name for goal in self.constraints])

    def losses(self, point: Evaluation) -> list[float] | None:
        """The objectives, each to be minimised; None if the point cannot be ranked."""
        values = [cautious(point, objective.name, objective.sign) for objective in self.objectives]
        if None in values:
            return None
        return [objective.sign * (value or 0.0) for objective, value in zip(self.objectives, values, strict=True)]

    def feasible(self, point: Evaluation) -> bool:
        return self.losses(point) is not None and all(each.excess(point) <= 0 for each in self.constraints)

    def too_costly(self, cost: Costs) -> bool:
        """Whether a constraint is broken by what is known without simulating."""
        return any(hasattr(cost, each.name) and each.excess(cost) > 0 for each in self.constraints)

    def hopeless(self, point: Evaluation, rivals: Sequence[Evaluation], doubt: float) -> bool:
        """Whether, even with luck, it breaks a constraint or a rival beats it."""
        for name, side, limit, _ in self.constraints:
            sign = 1 if side == "max" else -1
            if (best := hopeful(point, name, sign, doubt)) is not None and sign * (best - limit) > 0:
                return True
        hopes = [hopeful(point, goal.name, goal.sign, doubt) for goal in self.objectives]
        if None in hopes:
            return False
        mine = np.array(hopes) * [goal.sign for goal in self.objectives]
        return any((mine >= self.losses(rival)).all() for rival in rivals if rival.design != point.design)

    def undominated(self, points: Sequence[Evaluation]) -> list[Evaluation]:
        """Keys may differ and yet give one decoder, as two p0 that round alike do: the first stands for all."""
        distinct = {(point.design.setup, str(self.losses(point))): point for point in reversed(points)}
        feasible = list(filter(self.feasible, distinct.values()))
        return _undominated(feasible, [self.losses(point) for point in feasible])

    def front(self, points: Sequence[Evaluation]) -> list[Evaluation]:
        """Those that nothing beats, by the cautious figures or by the estimates; best first objective first."""
        kept = self.undominated(points)
        # With no errors seen there is no estimate, and NaN neither beats nor is beaten.
        estimates = np.array([[getattr(point, goal.name) for goal in self.objectives] for point in kept], float)
        kept = _undominated(kept, [row * [goal.sign for goal in self.objectives] for row in estimates])
        return sorted(kept, key=lambda point: self.losses(point) or [])

    def matches(self, point: Evaluation, other: Evaluation) -> bool:
        """No worse in any objective, but for sampling error."""
        for goal in self.objectives:
            mine, theirs = cautious(point, goal.name, -goal.sign), cautious(other, goal.name, goal.sign)
            if mine is None or theirs is None or goal.sign * (mine - theirs) > 1e-9 * abs(theirs):
                return False
        return True

    def beats(self, point: Evaluation, other: Evaluation) -> bool:
        """No worse in any objective by the estimates, and better in one by more than sampling error."""
        pairs = [
            [
                goal.sign * (getattr(each, goal.name) or cautious(each, goal.name, goal.sign) or 0)
                for goal in self.objectives
            ]
            for each in (point, other)
        ]
        return not self.matches(other, point) and all(mine <= theirs for mine, theirs in zip(*pairs, strict=True))


def _undominated(points: list[Evaluation], losses: Sequence[object]) -> list[Evaluation]:
    table = np.array(losses, float)
    return [
        point
        for point, row in zip(points, table, strict=True)
        if not ((table <= row).all(axis=1) & (table < row).any(axis=1)).any()
    ]
