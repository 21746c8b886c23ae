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
from dse.output import files
from dse.output.folder import write_folder
from dse.queries import evaluate_all, simulate_all
from dse.results import ErrorRates, Evaluation, Results
from dse.simulation import Effort
from dse.study.goals import Constraint
from dse.study.outcome import Exploration
from dse.study.records import Records
from dse.study.search import BATCH, Evaluator, Search, Trial, surviving
from dse.study.study import Study, load
from dse.targets import at_point, has_target

CONFIRMATION = 6  # times a trial's errors and frames
TRIAL_SHARE = 0.2  # of the frames that a single query gets
CURVE_POINTS = 5
CHANGED = "the study, its files or the models changed since the last run: only the counts that still hold are reused"

Reporter = Callable[[str, int, int], None]  # the stage, its steps done, and all its steps


def explore(
    study: str | os.PathLike[str] | Mapping[str, Any],
    /,
    *,
    out: str | os.PathLike[str] | None = None,
    trials: int | None = None,
    seed: int | None = None,
    workers: int | None = None,
    scheduler: Any = None,
    **keys: Any,
) -> Exploration:
    """The Pareto front of a shipped study, a study file or a mapping like one. Keys override its design."""
    found = run(load(study, keys, trials, seed), out, Effort(workers=workers, scheduler=scheduler), lambda *_: None)
    if found.stopped == "interrupted":
        raise KeyboardInterrupt
    return found


def report(folder: str | os.PathLike[str], /) -> Exploration:
    """Write a study's report again from its store alone. The study may be unfinished, or running."""
    path = Path(folder) / storage.JOURNAL
    if not path.is_file():
        raise InputError(f"{folder} is not a study's folder: it has no {storage.JOURNAL}")
    records = Records(storage.Store(path), Path(folder))
    try:
        if (study := records.study()) is None:
            raise InputError("it holds no study yet")
        history, (baselines, _), (front, facts) = (
            records.trials(study),
            *(records.points(study, role) for role in ("baselines", "front")),
        )
        found = Exploration.unfinished(study, baselines, history, "unfinished", Path(folder))
        if facts.get("trials") == len(history):
            found = replace(found, front=front, stopped=facts["stopped"], curves=records.points(study, "curves")[0])
    except (ValueError, KeyError, TypeError, AttributeError) as error:
        raise InputError(f"{path}: {error if isinstance(error, InputError) else 'a record is damaged'}") from None
    write_folder(found)
    return found


def run(study: Study, out: str | os.PathLike[str] | None, where: Effort, show: Reporter) -> Exploration:
    """After Ctrl-C it gives what there is, with `stopped` saying so."""
    folder = Path("results", study.name) if out is None else Path(out)
    for design in study.baselines:
        costs(design)  # first, since it may refuse
    where.pool.count()  # as may a cluster
    with storage.opened(folder) as store:
        under_way = _Run(study, store, folder, where, show)
        try:
            found = under_way.finish()
            write_folder(found)
            files.write(folder / "optuna.log", under_way.search.journal())
        except KeyboardInterrupt:
            found = Exploration.unfinished(
                under_way.study, under_way.baselines, under_way.history, "interrupted", folder
            )
            write_folder(found)
    return found


class _Run:
    search: Search

    def __init__(self, study: Study, store: storage.Store, folder: Path, where: Effort, show: Reporter) -> None:
        self._store, self._folder, self._show, self._records = store, folder, show, Records(store, folder)
        self._effort = trial_effort(study, where)
        self._fresh = replace(self._effort, seed=int(randomness.stream("confirm", study.seed)) % 2**31)
        before = self._records.study()
        changed = before is not None and before.fingerprint != study.fingerprint
        self.study = replace(study, notes=[*study.notes, *[CHANGED] * changed])
        self.baselines, self.history = Results[Evaluation](), list[Trial]()

    def finish(self) -> Exploration:
        records, confirm = self._records, evaluator(self._store, self._fresh)
        if (before := records.study()) is None or before.fingerprint != self.study.fingerprint:
            records.put_study(self.study)
        self._show("Baselines", 0, 1)
        self.baselines = Results(confirm(self.study.baselines, CONFIRMATION))
        self.study = study = _with_absolute_limits(self.study, self.baselines)
        records.put_points(study, "baselines", self.baselines)
        records.put_study(study)
        stopped = self._search()

        designs, confirmed = [point.design for point in self.search.leaders], list[Evaluation | str]()
        for first in range(0, len(designs), BATCH):
            self._show("Confirming", first, len(designs))
            confirmed += surviving(confirm, designs[first : first + BATCH], CONFIRMATION)
        study.notes.extend(
            f"on fresh noise, {design.name} {each}"
            for design, each in zip(designs, confirmed, strict=True)
            if isinstance(each, str)
        )
        front = Results(study.goals.front([each for each in confirmed if not isinstance(each, str)]))
        self._show("Drawing", 0, 1)
        curves = _curves([*front[:1], *self.baselines], self._store, replace(self._fresh, scale=0.5))
        records.put_points(study, "curves", curves)
        records.put_points(study, "front", front, trials=len(self.history), stopped=stopped)
        return Exploration(study, front, self.baselines, self.history, stopped, self._folder, curves)

    def _search(self) -> str:
        search = self.search = Search(self.study, self._store, evaluator(self._store, self._effort))
        minutes, started, stored = self.study.budget.minutes, time.monotonic(), self._store.size
        self._show("Searching", 0, search.size)
        for trials in search.batches():
            self.history += trials
            self._records.put_trials(self.study, trials)
            self._show("Searching", len(self.history), search.size)
            # Passing through stored batches is not cut short, so that every run gets further.
            if minutes and time.monotonic() - started > 60 * minutes and self._store.size > stored:
                break
        return "minutes" if len(self.history) < search.size else "enumerated" if search.enumerates else "trials"


def trial_effort(study: Study, where: Effort) -> Effort:
    share, budget = 1 if has_target({**study.space.fixed, **study.space.dimensions}) else TRIAL_SHARE, study.budget
    return replace(
        where,
        errors=budget.errors,
        max_frames=budget.max_frames,
        method=budget.method,
        seed=study.seed,
        default_share=share,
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
