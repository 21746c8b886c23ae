"""Runs a study: search, confirm the front on fresh noise, write the folder."""

import os
import time
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from codes import randomness
from dse import store as storage
from dse.costing import costs, evaluation
from dse.output.folder import write_folder
from dse.results import Costs, Evaluation, Results
from dse.simulation import Effort
from dse.study.outcome import Exploration
from dse.study.search import Trial, search
from dse.study.study import Study, load

CONFIRMATION = 6  # times a trial's errors and frames
TRIAL_SHARE = 5  # a trial gets this part of the frames that a single query would

Reporter = Callable[[str, int, int], None]  # the stage, its steps done, and all its steps


def explore(
    study: str | os.PathLike[str] | Mapping[str, Any],
    /,
    *,
    out: str | os.PathLike[str] | None = None,
    trials: int | None = None,
    seed: int | None = None,
    workers: int | None = None,
    **keys: Any,
) -> Exploration:
    """The Pareto front of a shipped study, a study file or a mapping like one. Keys override its design."""
    return run(load(study, keys, trials, seed), out, workers, lambda *_: None)


def run(study: Study, out: str | os.PathLike[str] | None, workers: int | None, report: Reporter) -> Exploration:
    folder = Path("results", study.name) if out is None else Path(out)
    budget = study.budget
    effort = Effort(budget.errors, budget.max_frames, study.seed, workers)
    baselines = [costs(design) for design in study.baselines]
    with storage.opened(folder) as store:
        history: list[Trial] = []
        started, stored = time.monotonic(), store.size
        report("Searching", 0, budget.trials)
        for batch in search(study, store, partial(_evaluate, store, effort, 1)):
            history += batch
            report("Searching", len(history), budget.trials)
            # Passing through stored batches is not cut short, so that every run gets further.
            if budget.minutes and time.monotonic() - started > 60 * budget.minutes and store.size > stored:
                break

        fresh = replace(effort, seed=int(randomness.stream("confirm", study.seed)) % 2**31)
        leaders = study.goals.undominated([trial.point for trial in history if trial.point is not None])
        contenders = [costs(point.design) for point in leaders]
        confirmed: list[Evaluation] = []
        for priced in [*contenders, *baselines]:
            report("Confirming", len(confirmed), len(contenders) + len(baselines))
            confirmed += _evaluate(store, fresh, CONFIRMATION, [priced])
        found = Exploration(
            study,
            front=Results(study.goals.front(confirmed[: len(contenders)])),
            baselines=Results(confirmed[len(contenders) :]),
            history=history,
            stopped="trials" if len(history) == budget.trials else "minutes",
            folder=folder,
        )
        write_folder(found)
    return found


def _evaluate(store: storage.Store, effort: Effort, scale: int, priced: Sequence[Costs]) -> list[Evaluation]:
    jobs = []
    for each in priced:
        frames = effort.max_frames or each.design.setup.decoder.default_max_frames // TRIAL_SHARE
        jobs.append(replace(effort, errors=scale * effort.errors, max_frames=scale * frames).job(each.design))
    return list(map(evaluation, priced, jobs, store.runs(jobs, effort)))
