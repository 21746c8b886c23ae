"""The search: Optuna proposes designs in batches, and frames go to those that may reach the front."""

import math
import tempfile
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import optuna
from optuna.storages.journal import JournalFileBackend, JournalFileOpenLock, JournalStorage

from codes import randomness
from codes.errors import ClusterError, InputError
from dse.costing import IDEAL, costs
from dse.design.design import Design
from dse.results import Costs, Evaluation
from dse.store import Store
from dse.study.goals import ERROR_RATES
from dse.study.study import Study

BATCH = 8  # fixed, so that the search does not depend on the number of workers
RANDOM_TRIALS = 16
SHOWN = 96  # of the latest trials, and at most as many older leaders, to the sampler
FAILED = "failed: "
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


def _failure(error: Exception) -> str:
    return f"{FAILED}{type(error).__name__}: {error}"


def surviving(evaluate: Evaluator, designs: Sequence[Design], scale: float) -> Sequence[Evaluation | str]:
    """Each design's figures, or why it failed. Trouble with the disk or the cluster is no design's fault."""
    try:
        return evaluate(designs, scale)
    except (OSError, ClusterError):
        raise
    except Exception as error:
        if len(designs) == 1:
            return [_failure(error)]
        return [each for design in designs for each in surviving(evaluate, [design], scale)]


class Search:
    def __init__(self, study: Study, store: Store, evaluate: Evaluator) -> None:
        optuna.logging.set_verbosity(optuna.logging.ERROR)
        self._study, self._store, self._evaluate = study, store, evaluate
        self._told: list[optuna.trial.FrozenTrial] = []
        self._grid = study.space.every_choice(study.budget.trials)
        self.size = len(self._grid) if self._grid else study.budget.trials
        self.history: list[Trial] = []
        self.leaders: list[Evaluation] = []

    @property
    def enumerates(self) -> bool:
        return self._grid is not None

    def batches(self) -> Iterator[list[Trial]]:
        """A resumed study passes through its stored batches again, without proposing or simulating."""
        for number in range(math.ceil(self.size / BATCH)):
            adviser = self._adviser(number)
            asked = self._ask(adviser, number)[: self.size - number * BATCH]
            trials = self._race([trial for _, trial in asked])
            self._told += [self._tell(adviser, *pair) for pair in zip(dict(asked), trials, strict=True)]
            finished = [trial.point for trial in trials if trial.point and trial.status == "complete"]
            self.leaders = self._study.goals.undominated([*self.leaders, *finished])
            self.history += trials
            yield trials

    def journal(self) -> bytes:
        """What optuna-dashboard opens. Its values are losses, with error rates in log10."""
        with tempfile.TemporaryDirectory() as folder:
            path = str(Path(folder, "journal"))
            self._new_study(JournalStorage(JournalFileBackend(path, JournalFileOpenLock(path)))).add_trials(self._told)
            return Path(path).read_bytes()

    def _new_study(self, storage: JournalStorage | None = None) -> optuna.Study:
        directions: Any = ["minimize"] * len(self._study.goals.objectives)
        return optuna.create_study(study_name=self._study.name, storage=storage, directions=directions)

    def _adviser(self, number: int) -> optuna.Study:
        """Each batch has an Optuna study of its own, since a sampler's state is not stored.

        It is shown only the leaders and the latest trials, so a batch takes no longer as the search grows.
        """
        adviser, names = self._new_study(), {point.name for point in self.leaders}
        seed = int(randomness.stream("search", self._study.seed, number)) % 2**32
        adviser.sampler = optuna.samplers.TPESampler(n_startup_trials=RANDOM_TRIALS, seed=seed)
        if not self._known(number):
            leading = [i for i in range(len(self._told) - SHOWN) if trial_name(i) in names]
            adviser.add_trials([self._told[i] for i in leading[:: 1 + len(leading) // SHOWN]] + self._told[-SHOWN:])
        return adviser

    def _known(self, number: int) -> list[dict[str, Any]] | None:
        if self._grid:
            return self._grid[number * BATCH :][:BATCH]
        return self._store.get("batch", f"{self._study.fingerprint}-{number}")  # type: ignore[no-any-return]

    def _ask(self, adviser: optuna.Study, number: int) -> list[tuple[optuna.Trial, Trial]]:
        known, asked = self._known(number), []
        for choices in known or []:
            adviser.enqueue_trial(choices)
        for i in range(len(known) if known else BATCH):
            question = adviser.ask()
            question.set_user_attr("number", number * BATCH + i)
            asked.append((question, self._price(question, number * BATCH + i)))
        if known is None:
            self._store.put("batch", f"{self._study.fingerprint}-{number}", [trial.choices for _, trial in asked])
        return asked

    def _price(self, question: optuna.Trial, number: int) -> Trial:
        try:
            design = self._study.space.propose(question)
            design.name = trial_name(number)
            cost = costs(design)
        except Exception as error:
            return Trial(number, question.params, str(error) if isinstance(error, InputError) else _failure(error))
        if design.get("rng") == "ideal":
            return Trial(number, question.params, IDEAL)
        return Trial(number, question.params, "too costly" if self._study.goals.too_costly(cost) else "", cost)

    def _race(self, trials: list[Trial]) -> list[Trial]:
        goals = self._study.goals
        for share, doubt in ROUNDS:
            running = {i: trial.cost.design for i, trial in enumerate(trials) if trial.cost and not trial.status}
            points = surviving(self._evaluate, list(running.values()), share)
            rivals = goals.undominated([*self.leaders, *(each for each in points if not isinstance(each, str))])
            for i, point in zip(running, points, strict=True):
                if isinstance(point, str):
                    trials[i] = trials[i]._replace(point=None, status=point)
                    continue
                status = "complete" if share == 1 else "stopped early" if goals.hopeless(point, rivals, doubt) else ""
                trials[i] = trials[i]._replace(point=point, status=status)
        return trials

    def _tell(self, adviser: optuna.Study, question: optuna.Trial, trial: Trial) -> optuna.trial.FrozenTrial:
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
        return adviser.tell(question, values)
