"""The search: Optuna proposes designs in batches, and learns from their figures."""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

import optuna

from codes import randomness
from codes.errors import InputError
from dse.costing import IDEAL, costs
from dse.results import Costs, Evaluation
from dse.store import Store
from dse.study.goals import ERROR_RATES
from dse.study.study import Study

BATCH = 8  # fixed, so that the search does not depend on the number of workers
RANDOM_TRIALS = 24

Evaluator = Callable[[Sequence[Costs]], list[Evaluation]]


class Trial(NamedTuple):
    number: int
    choices: dict[str, Any]
    point: Evaluation | None
    refusal: str = ""


def trial_name(number: int) -> str:
    return f"trial-{number:03d}"


def search(study: Study, store: Store, evaluate: Evaluator) -> Iterator[list[Trial]]:
    """Yield batch after batch. A resumed study passes through its stored batches again, without simulating."""
    optuna.logging.set_verbosity(optuna.logging.ERROR)
    history = optuna.create_study(study_name=study.name, directions=["minimize"] * len(study.goals.objectives))
    for number in range(math.ceil(study.budget.trials / BATCH)):
        # A sampler's state is not stored, so each batch has its own.
        seed = int(randomness.stream("search", study.seed, number)) % 2**32
        history.sampler = optuna.samplers.TPESampler(n_startup_trials=RANDOM_TRIALS, seed=seed)
        stored = store.batch(study.fingerprint, number)
        for choices in stored or []:
            history.enqueue_trial(choices)
        asked, proposals = zip(*(_ask(history, study) for _ in range(BATCH)), strict=True)
        if stored is None:
            store.add_batch(study.fingerprint, number, [trial.params for trial in asked])

        proposals = proposals[: study.budget.trials - number * BATCH]
        points = iter(evaluate([each for each in proposals if isinstance(each, Costs)]))
        trials = [
            Trial(trial.number, trial.params, *((next(points), "") if isinstance(each, Costs) else (None, each)))
            for trial, each in zip(asked, proposals, strict=False)
        ]
        for question, trial in zip(asked, trials, strict=False):
            _tell(history, question, study, trial.point)
        yield trials


def _ask(history: optuna.Study, study: Study) -> tuple[optuna.Trial, Costs | str]:
    """A priced design, or why the choices do not make one."""
    trial = history.ask()
    try:
        design = study.space.propose(trial)
        design.name = trial_name(trial.number)
        priced = costs(design)
    except InputError as refusal:
        return trial, str(refusal)
    return trial, IDEAL if design.get("rng") == "ideal" else priced


def _tell(history: optuna.Study, trial: optuna.Trial, study: Study, point: Evaluation | None) -> None:
    goals = study.goals
    for constraint in goals.constraints:
        trial.set_constraint(str(constraint), constraint.excess(point))
    losses = None if point is None else goals.losses(point)
    # Told as infeasible, not as failed, so that the sampler learns to stay away.
    trial.set_constraint("has figures", float(losses is None))
    values = [
        goal.sign * math.log10(abs(loss) + 1e-300) if goal.name in ERROR_RATES else loss
        for goal, loss in zip(goals.objectives, losses or [math.inf] * len(goals.objectives), strict=True)
    ]
    history.tell(trial, values)
