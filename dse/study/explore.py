"""Runs a study: search, confirm the front on fresh noise, write the folder."""

import os
import time
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from codes import randomness
from codes.errors import InputError
from dse import store as storage
from dse.costing import costs
from dse.design.design import Design
from dse.output.folder import write_folder
from dse.queries import evaluate_all, simulate_all
from dse.results import ErrorRates, Evaluation, Results
from dse.simulation import Effort
from dse.study.goals import Constraint
from dse.study.outcome import Exploration
from dse.study.search import Evaluator, Search
from dse.study.study import Study, load
from dse.targets import at_point, has_target

CONFIRMATION = 6  # times a trial's errors and frames
TRIAL_SHARE = 0.2  # of the frames that a single query gets
CURVE_POINTS = 5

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
    folder, budget = Path("results", study.name) if out is None else Path(out), study.budget
    effort = trial_effort(study, workers)
    fresh = replace(effort, seed=int(randomness.stream("confirm", study.seed)) % 2**31)
    for design in study.baselines:
        costs(design)  # first, since it may refuse
    with storage.opened(folder) as store:

        def confirm(stage: str, designs: Sequence[Design]) -> Results[Evaluation]:
            points = Results[Evaluation]()
            for design in designs:
                report(stage, len(points), len(designs))
                points += evaluator(store, fresh)([design], CONFIRMATION)
            return points

        baselines = confirm("Baselines", study.baselines)
        study = _with_absolute_limits(study, baselines)
        search = Search(study, store, evaluator(store, effort))
        started, stored = time.monotonic(), store.size
        report("Searching", 0, search.size)
        for _ in search.batches():
            report("Searching", len(search.history), search.size)
            # Passing through stored batches is not cut short, so that every run gets further.
            if budget.minutes and time.monotonic() - started > 60 * budget.minutes and store.size > stored:
                break

        front = Results(study.goals.front(confirm("Confirming", [point.design for point in search.leaders])))
        stopped = "minutes" if len(search.history) < search.size else "enumerated" if search.enumerates else "trials"
        report("Drawing", 0, 1)
        curves = _curves([*front[:1], *baselines], store, replace(fresh, scale=0.5))
        found = Exploration(study, front, baselines, search.history, stopped, folder, curves)
        write_folder(found)
        search.save(folder / "optuna.log")
    return found


def trial_effort(study: Study, workers: int | None) -> Effort:
    share = 1 if has_target({**study.space.fixed, **study.space.dimensions}) else TRIAL_SHARE
    return Effort(
        study.budget.errors, study.budget.max_frames, study.seed, workers, study.budget.method, default_share=share
    )


def evaluator(store: storage.Store, effort: Effort) -> Evaluator:
    return lambda designs, scale: evaluate_all(
        designs, replace(effort, scale=scale), partial(store.runs, effort=effort)
    )


def _with_absolute_limits(study: Study, baselines: Sequence[Evaluation]) -> Study:
    constraints = []
    for each in study.goals.constraints:
        origins = [getattr(point, each.name) for point in baselines if point.design == each.reference] or [0]
        if origins[0] is None:
            raise InputError(f"the constraint on {each.name} counts from a design for which {each.name} is not known")
        constraints.append(Constraint(each.name, each.side, origins[0] + each.limit))
    return replace(study, goals=replace(study.goals, constraints=tuple(constraints)))


def _curves(points: Sequence[Evaluation], store: storage.Store, effort: Effort) -> list[ErrorRates]:
    """From each design's own channel towards noisier ones, where errors are cheap."""
    designs = []
    for point in points:
        for step in range(CURVE_POINTS):
            if point.ebn0 is not None:
                designs.append(at_point(point.design, "ebn0", round(point.ebn0 - 0.25 * step, 3)))
            elif point.crossover:
                designs.append(
                    at_point(point.design, "crossover", float(f"{min(0.5, point.crossover * 1.25**step):.4g}"))
                )
    return simulate_all(designs, effort, partial(store.runs, effort=effort))
