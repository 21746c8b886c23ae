"""The search: Optuna proposes designs in batches, and frames go to those that may reach the front."""

import math
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import optuna
from optuna.storages.journal import JournalFileBackend, JournalFileOpenLock, JournalStorage

from codes import randomness
from codes.errors import InputError
from dse.costing import IDEAL, costs
from dse.design.design import Design
from dse.results import Costs, Evaluation
from dse.store import Store
from dse.study.goals import ERROR_RATES
from dse.study.study import Study

BATCH = 8  # fixed, so that the search does not depend on the number of workers
RANDOM_TRIALS = 16
# The share of a trial's errors in each round, and how far into its interval a design is then given the benefit.
ROUNDS = ((0.1, 1.0), (0.3, 0.5), (1.0, math.inf))

Evaluator = Callable[[Sequence[Design], float], list[Evaluation]]


class Trial(NamedTuple):
    number: int
    choices: dict[str, Any]
    status: str  # or why the choices make no design
    cost: Costs | None = None
    point: Evaluation | None = None


def trial_name(number: int) -> str:
    return f"trial-{number:03d}"


class Search:
    def __init__(self, study: Study, store: Store, evaluate: Evaluator) -> None:
        optuna.logging.set_verbosity(optuna.logging.ERROR)
        self._study, self._store, self._evaluate = study, store, evaluate
        self._optuna = optuna.create_study(study_name=study.name, directions=["minimize"] * len(study.goals.objectives))
        self._grid = study.space.every_choice(study.budget.trials)
        self.size = len(self._grid) if self._grid else study.budget.trials
        self.history: list[Trial] = []
        self.leaders: list[Evaluation] = []

    @property
    def enumerates(self) -> bool:
        return self._grid is not None

    def batches(self) -> Iterator[None]:
        """Yields after each. A resumed study passes through its stored batches again, without simulating."""
        for number in range(math.ceil(self.size / BATCH)):
            asked = self._ask(number)[: self.size - number * BATCH]
            trials = self._race([trial for _, trial in asked])
            for (question, _), trial in zip(asked, trials, strict=True):
                self._tell(question, trial)
            self.history += trials
            finished = [trial.point for trial in trials if trial.point and trial.status == "complete"]
            self.leaders = self._study.goals.undominated([*self.leaders, *finished])
            yield

    def save(self, path: Path) -> None:
        """As a journal that optuna-dashboard opens. Its values are losses, with error rates in log10."""
        path.unlink(missing_ok=True)
        storage = JournalStorage(JournalFileBackend(str(path), JournalFileOpenLock(str(path))))
        copy = optuna.create_study(study_name=self._study.name, storage=storage, directions=self._optuna.directions)
        copy.add_trials(self._optuna.get_trials(states=[optuna.trial.TrialState.COMPLETE]))

    def _ask(self, number: int) -> list[tuple[optuna.Trial, Trial]]:
        study = self._study
        # A sampler's state is not stored, so each batch has its own.
        seed = int(randomness.stream("search", study.seed, number)) % 2**32
        self._optuna.sampler = optuna.samplers.TPESampler(n_startup_trials=RANDOM_TRIALS, seed=seed)
        known = self._grid[number * BATCH :][:BATCH] if self._grid else self._store.batch(study.fingerprint, number)
        for choices in known or []:
            self._optuna.enqueue_trial(choices)
        questions = (self._optuna.ask() for _ in range(len(known) if known else BATCH))
        asked = [(question, self._price(question)) for question in questions]
        if known is None:
            self._store.add_batch(study.fingerprint, number, [trial.choices for _, trial in asked])
        return asked

    def _price(self, question: optuna.Trial) -> Trial:
        try:
            design = self._study.space.propose(question)
            design.name = trial_name(question.number)
            cost = costs(design)
        except InputError as refusal:
            return Trial(question.number, question.params, str(refusal))
        if design.get("rng") == "ideal":
            return Trial(question.number, question.params, IDEAL)
        return Trial(question.number, question.params, "too costly" if self._study.goals.too_costly(cost) else "", cost)

    def _race(self, trials: list[Trial]) -> list[Trial]:
        goals = self._study.goals
        for share, doubt in ROUNDS:
            running = {i: trial.cost.design for i, trial in enumerate(trials) if trial.cost and not trial.status}
            points = self._evaluate(list(running.values()), share)
            rivals = goals.undominated([*self.leaders, *points])
            for i, point in zip(running, points, strict=True):
                status = "complete" if share == 1 else "stopped early" if goals.hopeless(point, rivals, doubt) else ""
                trials[i] = trials[i]._replace(point=point, status=status)
        return trials

    def _tell(self, question: optuna.Trial, trial: Trial) -> None:
        goals, known = self._study.goals, trial.point or trial.cost
        for constraint in goals.constraints:
            # What was not simulated, because it is too costly, is judged on its cost alone.
            judged = known is None or hasattr(known, constraint.name)
            question.set_constraint(str(constraint), constraint.excess(known) if judged else 0.0)
        losses = None if trial.point is None else goals.losses(trial.point)
        # Told as infeasible, not as failed, so that the sampler learns to stay away.
        question.set_constraint("has figures", float(losses is None))
        values = [
            goal.sign * math.log10(abs(loss) + 1e-300) if goal.name in ERROR_RATES else loss
            for goal, loss in zip(goals.objectives, losses or [math.inf] * len(goals.objectives), strict=True)
        ]
        self._optuna.tell(question, values)
