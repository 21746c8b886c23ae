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
from codes.estimate import Estimate
from dse.evaluation.costing import costs
from dse.evaluation.diagnosis import diagnosed
from dse.evaluation.queries import evaluations_from, rates_from
from dse.evaluation.results import ErrorRates, Evaluation, Results
from dse.evaluation.simulation import Effort
from dse.evaluation.targets import at_point, has_target, missed_target
from dse.reports.study_folder import study_folder, write_folder
from dse.storage import store as storage
from dse.study.fingerprint import results_key
from dse.study.luck import ERROR_RATES
from dse.study.outcome import Exploration
from dse.study.race import CONFIRMATION, Evaluator, Trial
from dse.study.records import Records
from dse.study.search import Search
from dse.study.study import Study, load

TRIAL_SHARE = 0.2  # of the frames that a single query gets
CURVE_POINTS = 5
CHANGED = "the study or its files changed since the last run: only the counts that still hold are reused"
REPRICED = "the last run had another version's models: its trials and counts are kept, and its figures worked out anew"
OUTDATED = (
    "these figures were stored by a version of ldpc-dse with other models, and its front may be wrong by this one's:"
    " run the same explore command again, which reuses the counts"
)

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
        if study.fingerprint != results_key(study.identity):
            study.notes.append(OUTDATED)
        found = Exploration.unfinished(study, baselines, history, "unfinished", Path(folder))
        if facts.get("trials") == len(history):
            curves, close_calls = (records.points(study, role)[0] for role in ("curves", "close calls"))
            found = replace(found, front=front, stopped=facts["stopped"], curves=curves, close_calls=close_calls)
    except (ValueError, KeyError, TypeError, AttributeError) as error:
        raise InputError(f"{path}: {error if isinstance(error, InputError) else 'a record is damaged'}") from None
    return write_folder(found, study_folder(Path(folder), records.trial_keys, ()))


def run(
    study: Study,
    out: str | os.PathLike[str] | None,
    where: Effort,
    show: Reporter,
    announce: Callable[[str], None] = lambda line: None,
) -> Exploration:
    """After Ctrl-C it gives what there is, with `stopped` saying so. Each bound is announced once it is known."""
    path = Path("results", study.name) if out is None else Path(out)
    for design in study.baselines:
        costs(design)  # first, since it may refuse
    where.pool.count()  # as may a cluster
    with storage.opened(path) as store:
        folder = study_folder(path, Records(store, path).trial_keys, study.files)
        under_way = _Run(study, store, path, where, show)
        try:
            under_way.start()
            for constraint in under_way.study.goals.constraints:
                announce(f"Constraint: {constraint}")
            found = under_way.finish()
            folder.write("optuna.log", under_way.search.journal())
            return write_folder(found, folder)
        except KeyboardInterrupt:
            found = Exploration.unfinished(under_way.study, under_way.baselines, under_way.history, "interrupted", path)
            return write_folder(found, folder)


class _Run:
    search: Search

    def __init__(self, study: Study, store: storage.Store, folder: Path, where: Effort, show: Reporter) -> None:
        self._store, self._folder, self._show, self._records = store, folder, show, Records(store, folder)
        self._effort = trial_effort(study, where)
        self._fresh = replace(self._effort, seed=int(randomness.stream("confirm", study.seed)) % 2**31)
        self.study, before = study, self._records.stored_keys()
        if before and before.fingerprint != study.fingerprint:
            note = REPRICED if before.identity == study.identity else CHANGED
            self.study = replace(study, notes=[*study.notes, note])
        self.baselines, self.history = Results[Evaluation](), list[Trial]()

    def start(self) -> None:
        """Evaluate the baselines, and with them the bounds that count from one."""
        records, study = self._records, self.study
        if records.stored_keys() != (study.identity, study.fingerprint):
            absolute = tuple(each for each in study.goals.constraints if each.reference is None)
            records.put_study(replace(study, goals=replace(study.goals, constraints=absolute)))
        self._show("Baselines", 0, 1)
        self.baselines = diagnosed(evaluator(self._store, self._fresh)(study.baselines, CONFIRMATION), self._store)
        self.study = _with_origins(study, self.baselines)
        records.put_points(study, "baselines", self.baselines)
        records.put_study(self.study)

    def finish(self) -> Exploration:
        stopped = self._search()
        records, study, race = self._records, self.study, self.search.race
        for done, total in race.confirm(evaluator(self._store, self._fresh)):
            self._show("Confirming", done, total)
        self.history = race.trials
        records.put_trials(study, self.history)
        front = diagnosed(study.goals.front(race.confirmed), self._store)
        self._show("Drawing", 0, 1)
        curves = _curves([*front[:1], *self.baselines], self._store, replace(self._fresh, scale=0.5))
        close_calls = study.goals.close_calls(race.confirmed, front)
        records.put_points(study, "curves", curves)
        records.put_points(study, "close calls", close_calls)
        records.put_points(study, "front", front, trials=len(self.history), stopped=stopped)
        return Exploration(study, front, self.baselines, self.history, stopped, self._folder, curves, close_calls)

    def _search(self) -> str:
        search = self.search = Search(self.study, self._store, evaluator(self._store, self._effort))
        minutes, started, stored = self.study.budget.minutes, time.monotonic(), self._store.size
        self._show("Searching", 0, search.size)
        for trials in search.batches():
            self.history += trials
            # A stored trial may have come back since, and gone further.
            self._records.put_trials(
                self.study, [each for each in trials if not self._records.has_trial(self.study, each)]
            )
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
    return lambda designs, scale: evaluations_from(
        partial(store.runs, effort=effort), designs, replace(effort, scale=scale)
    )


def _with_origins(study: Study, baselines: Sequence[Evaluation]) -> Study:
    constraints, points = [], {point.design: point for point in baselines}
    for each in study.goals.constraints:
        if each.reference is not None:
            point = points[each.reference]
            if (origin := point.estimate(each.name)) is None:
                cause = "does not reach the target" if missed_target(point) else f"has no {each.name}"
                if each.name in ERROR_RATES:
                    cause = "showed no error: raise max_frames"
                raise InputError(f"the constraint on {each.name} counts from {point.name}, which {cause}")
            # The upper end of an estimate that has not converged is only a loose bound.
            each = each._replace(origin=origin if point.converged else Estimate.exact(origin.value))
        constraints.append(each)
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
    return rates_from(partial(store.runs, effort=effort), designs, effort)
