"""Objectives and constraints: what is feasible, what dominates, and what may be stopped early."""

import math
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from codes.arrays import Array
from codes.estimate import Estimate
from dse.design.design import Design
from dse.design.table import channel_keys
from dse.design.technology_key import conditions_of
from dse.evaluation.costing import is_overclocked
from dse.evaluation.results import Costs, Evaluation
from dse.evaluation.targets import missed_target, share_counts
from dse.lists import grouped, unique
from dse.study.luck import ERROR_RATES, SAMPLED, at_best, at_worst, figure_of
from dse.study.worst import Known, in_mode, misses_a_target, modes_of, worst_case

OVERCLOCKED = "its clock is above its top clock"
TOO_LARGE = "it does not fit the device"
_ZERO = Estimate.exact(0.0)
# An error rate is ranked at no less than its upper bound over this, which bites below about 25 errors.
_FEW_ERRORS_MARGIN = 1.5


class Objective(NamedTuple):
    name: str
    direction: str  # min or max

    @property
    def sign(self) -> int:
        return 1 if self.direction == "min" else -1

    def loss(self, point: Evaluation) -> float | None:
        """To be minimised: that of its worst mode."""
        losses = [loss for mode in modes_of(point) if (loss := self._loss(mode)) is not None]
        return max(losses) if len(losses) == len(modes_of(point)) else None

    def _loss(self, point: Evaluation) -> float | None:
        """A design with few errors or none cannot win by luck."""
        value: float | None = getattr(point, self.name)
        if self.name in ERROR_RATES:
            value = max(value or 0, getattr(point, f"{self.name}_high") / _FEW_ERRORS_MARGIN)
        return None if value is None else self.sign * value


class Constraint(NamedTuple):
    name: str
    side: str  # min or max
    limit: float
    reference: Design | None = None  # the limit counts from this design's figure,
    origin: Estimate = _ZERO  # which is this, once it has been evaluated
    mode: int | None = None  # it holds in this mode alone, where the reference's figure differs from mode to mode
    in_decibels: bool = False  # the limit is one of signal, until the reference's channel is known

    @property
    def sign(self) -> int:
        return 1 if self.side == "max" else -1

    @property
    def bound(self) -> float:
        return self.origin.value + self.limit

    def __str__(self) -> str:
        return self.worded(f"{self.bound:g} in mode {self.mode}" if self.mode else f"{self.bound:g}")

    def worded(self, bound: str) -> str:
        text = f"{self.name} at {'most' if self.side == 'max' else 'least'} {bound}"
        if self.reference is None:
            return text
        margin = f" {'plus' if self.limit > 0 else 'less'} {abs(self.limit):g}" if self.limit else ""
        return f"{text} (that of {self.reference.name}{margin})"

    def excess(self, point: Costs) -> float:
        """How far the bound is broken, relative to it. It is met at 0 and below."""
        return self._excess(self.worst_mode(point))

    def worst_mode(self, point: Known) -> Known:
        return max(self._modes(point), key=self._excess)

    def where(self, point: Costs) -> str:
        """Names the worst mode, unless the constraint does so itself or all are alike."""
        is_open = len({self._excess(mode) for mode in self._modes(point)}) > 1
        return in_mode(point, self.worst_mode(point)) if is_open else ""

    def _modes(self, point: Known) -> Sequence[Known]:
        return [modes_of(point)[self.mode - 1]] if self.mode else modes_of(point)

    def _excess(self, point: Costs) -> float:
        value = getattr(point, self.name, None)
        if self.name not in SAMPLED or not isinstance(point, Evaluation):
            over = None if value is None else self.sign * (value - self.bound)
        elif not point.converged:
            over = None
        elif self._counts_as_the_reference(point):
            over = -self.sign * self.limit
        else:
            # Few errors make a lucky estimate, so the unfavourable end of the interval is judged too.
            end = getattr(point, self.name + ("_high" if self.sign > 0 else "_low"))
            end = value if end is None else end
            over = None if end is None else max(self.sign * end - self._most, self.sign * ((value or 0) - self.bound))
        return 1e9 if over is None else over / (abs(self.bound) or 1)

    def is_met_by_the_estimate(self, point: Evaluation) -> bool:
        return all(
            self._excess(mode) <= 0
            or (self.name in SAMPLED and self.sign * ((getattr(mode, self.name) or 0) - self.bound) <= 0)
            for mode in self._modes(point)
        )

    def fault(self, point: Evaluation) -> str:
        """How a design that does not meet it falls short."""
        lacks = "is not sure to have" if self.is_met_by_the_estimate(point) else "does not have"
        return f"it {lacks} {self}{self.where(point)}"

    def is_out_of_reach(self, known: Costs) -> bool:
        return any(map(self._is_out_of_reach, self._modes(known)))

    def _is_out_of_reach(self, known: Costs) -> bool:
        if self._counts_as_the_reference(known):
            return self.sign * self.limit < 0
        return at_best(known, self.name, self.sign) > self._most

    def _counts_as_the_reference(self, known: Costs) -> bool:
        """A design that differs from it in hardware alone has its error rates, whatever a shorter run shows."""
        return self.name in SAMPLED and self.reference is not None and share_counts(known.design, self.reference)

    @property
    def _most(self) -> float:
        """That sign x an interval's end may be. To be as good as the reference, it may go as far as that one's does."""
        if self.name in SAMPLED and self.reference is not None and self.sign * self.limit >= 0:
            return max(self.sign * each for each in (self.bound, self.origin.low, self.origin.high))
        return self.sign * self.bound


def in_words(constraints: Iterable[Constraint]) -> list[str]:
    """One that has a bound for each of many modes takes one line."""
    lines = []
    for alike in grouped(constraints, lambda each: each.worded("")).values():
        bounds = [each.bound for each in alike]
        if len(alike) > 2 and all(each.mode for each in alike):
            lines.append(alike[0].worded(f"{min(bounds):.4g} to {max(bounds):.4g}, by mode"))
        else:
            lines += map(str, alike)
    return lines


def physical_fault(cost: Costs) -> str:
    """Why it cannot be built, whatever the study asks; or nothing."""
    return OVERCLOCKED if is_overclocked(cost) else TOO_LARGE if cost.fits_device is False else ""


def _rounded(losses: Array) -> Array:
    """To nine digits or so. Two cores take the energy per bit of one, and the last digit must not say otherwise."""
    fractions, exponents = np.frexp(losses)
    return np.asarray(np.ldexp(np.round(fractions, 9), exponents))


def dominates(rivals: Array, losses: Array) -> bool:
    """Whether any row of `rivals` is no worse in every objective, and better in one. A tie beats nothing."""
    rivals, losses = _rounded(rivals), _rounded(losses)
    return bool(((rivals <= losses).all(axis=-1) & (rivals < losses).any(axis=-1)).any())


def undominated(losses: Sequence[Array]) -> list[int]:
    """Their places in the list, best first objective first."""
    kept: list[int] = []
    table = np.array(losses, float)
    for place in sorted(range(len(losses)), key=lambda place: _rounded(table[place]).tolist()):
        if not dominates(table[kept], table[place]):
            kept.append(place)
    return kept


@dataclass(frozen=True)
class Goals:
    objectives: tuple[Objective, ...]
    constraints: tuple[Constraint, ...]

    @property
    def names(self) -> list[str]:
        return unique([goal.name for goal in self.objectives] + [goal.name for goal in self.constraints])

    def worst_case(self, modes: Sequence[Known]) -> Known:
        return worst_case(modes, {figure_of(goal.name): goal.sign for goal in self.objectives})

    def losses(self, point: Evaluation) -> list[float] | None:
        """The objectives, each to be minimised; None if the point cannot be ranked."""
        values = [loss for goal in self.objectives if (loss := goal.loss(point)) is not None]
        return values if len(values) == len(self.objectives) and not misses_a_target(point) else None

    def fault(self, point: Evaluation) -> str:
        """Why it is not feasible; or nothing."""
        if missed := list(filter(missed_target, modes_of(point))):
            return "it does not reach the target" + in_mode(point, missed[0])
        if fault := physical_fault(point):
            return fault
        faults = [f"it has no {goal.name}" for goal in self.objectives if goal.loss(point) is None]
        faults += [each.fault(point) for each in self.constraints if each.excess(point) > 0]
        return next(iter(faults), "")

    def feasible(self, point: Evaluation) -> bool:
        return not self.fault(point)

    def hopes(self, known: Costs) -> Array | None:
        """Its losses with luck; None if not even luck makes it feasible.

        A design may be stopped early if this is None, or for as long as a feasible rival dominates it.
        """
        if physical_fault(known) or any(each.is_out_of_reach(known) for each in self.constraints):
            return None
        hopes = np.array([at_best(known, goal.name, goal.sign) for goal in self.objectives])
        return None if isinstance(known, Evaluation) and math.inf in hopes else hopes

    def front(self, points: Sequence[Evaluation]) -> list[Evaluation]:
        """The feasible points that no other dominates. Of those that tie, the one that corrects best comes first."""
        distinct: dict[object, Evaluation] = {}
        for point in filter(self.feasible, points):
            # Keys may differ and yet give one decoder, as two p0 that round alike do: the first stands for all.
            distinct.setdefault(tuple(map(_essence, modes_of(point))), point)
        ranked = sorted(distinct.values(), key=_errors_first)
        return [ranked[place] for place in undominated([np.array(self.losses(point)) for point in ranked])]

    def close_calls(self, points: Sequence[Evaluation], front: Sequence[Evaluation]) -> list[Evaluation]:
        """Those that would be on the front by their estimates, but whose intervals reach past a bound."""
        unsure = [
            point
            for point in points
            if not self.feasible(point) and all(each.is_met_by_the_estimate(point) for each in self.constraints)
        ]
        return [point for point in Goals(self.objectives, ()).front([*front, *unsure]) if not self.feasible(point)]

    def matches(self, point: Evaluation, other: Evaluation) -> bool:
        """No worse in any objective, but for sampling error."""
        pairs = zip(modes_of(point), modes_of(other), strict=True)
        exact = point.seed == other.seed and all(share_counts(one.design, two.design) for one, two in pairs)
        for goal in self.objectives:
            mine, theirs = goal.loss(point), goal.loss(other)
            if mine is None or theirs is None:
                return False
            if not exact:
                best, worst = at_best(point, goal.name, goal.sign), at_worst(other, goal.name, goal.sign)
                mine, theirs = best if math.isfinite(best) else mine, worst if math.isfinite(worst) else theirs
            if mine - theirs > 1e-9 * abs(theirs):
                return False
        return True

    def beats(self, point: Evaluation, other: Evaluation) -> bool:
        """It dominates, and by more than sampling error."""
        mine, theirs = self.losses(point), self.losses(other)
        return bool(mine and theirs) and dominates(np.array(mine), np.array(theirs)) and not self.matches(other, point)


def essence_of(design: Design) -> Hashable:
    """Equal for two designs that differ only in how their keys are spelt."""
    return design.setup, design["technology"], conditions_of(design), *map(design.get, channel_keys())


def _essence(point: Evaluation) -> Hashable:
    return essence_of(point.design), point.axis, point.setting


def _errors_first(point: Evaluation) -> float:
    if (axis := point.axis) is None:
        return point.fer_high
    worst: float | None = getattr(point, f"{axis.key}_high" if axis.cleaner > 0 else f"{axis.key}_low")
    return point.fer_high if worst is None else axis.cleaner * worst
