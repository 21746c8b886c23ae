"""Gives frames, round by round, to the designs that may still reach the front."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from codes.arrays import Array
from codes.errors import ClusterError, PluginError
from dse.design.channels import has_target
from dse.design.design import Design
from dse.design.registry import REGISTRY
from dse.evaluation.results import Costs, Evaluation
from dse.study.goals import Goals, dominates, undominated
from dse.study.modes import InModes
from dse.study.worst import modes_of

SHARES = (0.1, 0.3, 1.0)  # of a trial's errors and frames, in each round of the search
CONFIRMATION = 6  # times as many, in a last round on fresh noise
_POINTS_OF_A_TARGET = 8
FAILED, COMPLETE, STOPPED = "failed: ", "complete", "stopped early"

Evaluator = Callable[[Sequence[Design], float], list[Evaluation]]


class Trial(NamedTuple):
    number: int
    choices: dict[str, Any]
    status: str  # or why the choices make no design
    cost: Costs | None = None
    point: Evaluation | None = None  # on the search's noise
    origin: str = ""  # what proposed it


def trial_name(number: int) -> str:
    return f"trial-{number:03d}"


def failure(error: Exception) -> str:
    blamed = error if isinstance(error, PluginError) else REGISTRY.blame(error)
    return FAILED + str(blamed or f"{type(error).__name__}: {error}")


def worst_cases(goals: Goals, evaluate: Evaluator, designs: Sequence[InModes], scale: float) -> list[Evaluation]:
    """All modes of all the designs are simulated side by side."""
    points = iter(evaluate([design for modes in designs for design in modes], scale))
    return [goals.worst_case([next(points) for _ in modes]) for modes in designs]


@dataclass
class _Runner:
    trial: Trial
    hopes: Array | None  # None once it is out for good
    rounds: int = 0
    latest: Evaluation | None = None
    losses: Array | None = None  # None unless it is feasible by its latest figures


class Race:
    """No design is ever dropped for a rival: it only waits for as long as that rival stands."""

    def __init__(self, goals: Goals, evaluate: Evaluator, batch: int) -> None:
        self._goals, self._evaluate, self._batch = goals, evaluate, batch
        self._runners: list[_Runner] = []
        self._leaders: list[_Runner] = []

    @property
    def trials(self) -> list[Trial]:
        return [runner.trial for runner in self._runners]

    @property
    def leaders(self) -> list[Evaluation]:
        return [runner.latest for runner in self._leaders if runner.latest]

    def enter(self, trials: Sequence[Trial]) -> list[Trial]:
        """Race those that have no status yet against the leaders and each other."""
        new = [
            _Runner(trial, self._goals.hopes(trial.cost) if trial.cost and not trial.status else None)
            for trial in trials
        ]
        self._runners += new
        field = [*self._leaders, *new]
        while due := self._due(field, len(SHARES)):
            self._advance(due, self._evaluate, SHARES[due[0].rounds])
        return [runner.trial for runner in new]

    def confirm(self, evaluate: Evaluator) -> Iterator[tuple[int, int]]:
        """Goes on until every design is confirmed, infeasible, or dominated by a confirmed one even with luck.

        It yields how many are confirmed, and how many may be by the end.
        """
        while due := self._due(self._runners, len(SHARES) + 1):
            done = sum(runner.rounds > len(SHARES) for runner in self._runners)
            yield done, done + len(due)
            if due[0].rounds < len(SHARES):
                self._advance(due, self._evaluate, SHARES[due[0].rounds])
            else:
                self._advance(due, evaluate, CONFIRMATION)

    @property
    def confirmed(self) -> list[Evaluation]:
        return [runner.latest for runner in self._runners if runner.latest and runner.rounds > len(SHARES)]

    def _due(self, field: list[_Runner], rounds: int) -> list[_Runner]:
        """Those that have fewer rounds than this and may yet reach the front, least advanced and most hopeful first."""
        feasible = [(runner, runner.losses) for runner in field if runner.losses is not None]
        self._leaders = [feasible[place][0] for place in undominated([losses for _, losses in feasible])]
        rivals = np.array([runner.losses for runner in self._leaders]).reshape(-1, len(self._goals.objectives))
        # Every design gets its first round, so that the sampler and the report have figures for it.
        due = [
            runner
            for runner in field
            if runner.rounds < rounds
            and runner.hopes is not None
            and (runner.rounds == 0 or not dominates(rivals, runner.hopes))
        ]
        return sorted(
            due, key=lambda runner: (runner.rounds, np.asarray(runner.hopes).tolist() if runner.rounds else [])
        )

    def _advance(self, due: list[_Runner], evaluate: Evaluator, scale: float) -> None:
        # A target takes many points, and each that is found may spare the next, so fewer are looked for at once.
        has_targets = due[0].trial.cost and has_target(due[0].trial.cost.design)
        size = max(1, self._batch // _POINTS_OF_A_TARGET) if has_targets else self._batch
        group = [runner for runner in due if runner.rounds == due[0].rounds][:size]
        designs = [[mode.design for mode in modes_of(runner.trial.cost)] for runner in group if runner.trial.cost]
        for runner, point in zip(group, self._surviving(evaluate, designs, scale), strict=True):
            runner.rounds += 1
            if isinstance(point, str):
                runner.trial = runner.trial._replace(point=None, status=point)
                runner.latest = runner.losses = runner.hopes = None
                continue
            runner.latest, runner.hopes = point, self._goals.hopes(point)
            runner.losses = np.array(self._goals.losses(point)) if self._goals.feasible(point) else None
            if runner.rounds <= len(SHARES):
                status = COMPLETE if runner.rounds == len(SHARES) else STOPPED
                runner.trial = runner.trial._replace(point=point, status=status)

    def _surviving(self, evaluate: Evaluator, designs: Sequence[InModes], scale: float) -> Sequence[Evaluation | str]:
        """Each design's figures, or why it failed. Trouble with the disk or the cluster is no design's fault."""
        try:
            return worst_cases(self._goals, evaluate, designs, scale)
        except (OSError, ClusterError):
            raise
        except Exception as error:
            if len(designs) == 1:
                return [failure(error)]
            return [each for design in designs for each in self._surviving(evaluate, [design], scale)]
