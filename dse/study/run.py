"""Runs a study: the baselines, the search, and the front again on fresh noise."""

import time
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path

from codes import randomness
from codes.errors import InputError
from codes.estimate import Estimate
from dse.design.channels import has_target
from dse.evaluation.costing import Pricer
from dse.evaluation.diagnosis import diagnosed
from dse.evaluation.queries import evaluations_from, rates_from
from dse.evaluation.result_list import Results
from dse.evaluation.results import ErrorRates, Evaluation
from dse.evaluation.simulation import Effort
from dse.evaluation.sources import stored
from dse.evaluation.targets import at_point, missed_target
from dse.storage import store as storage
from dse.study.fingerprint import plugin_versions, results_key
from dse.study.goals import Constraint
from dse.study.luck import ERROR_RATES, SAMPLED
from dse.study.outcome import Outcome
from dse.study.race import CONFIRMATION, Evaluator, Trial, worst_cases
from dse.study.records import Records
from dse.study.search.search import Search
from dse.study.study import Study
from dse.study.worst import in_mode, modes_of, shown_mode

TRIAL_SHARE = 0.2  # of the frames that a single query gets
CURVE_POINTS = 5
CHANGED = "the study, its files or its plug-ins changed since the last run: only the counts that still hold are reused"
REPRICED = "the last run had another version's models: its trials and counts are kept, and its figures worked out anew"
OUTDATED = (
    "these figures were stored by a version of ldpc-dse with other models, and its front may be wrong by this one's:"
    " run the same explore command again, which reuses the counts"
)

Reporter = Callable[[str, int, int], None]  # the stage, its steps done, and all its steps


def stored_outcome(records: Records, folder: Path) -> Outcome:
    """From a store alone. The study may be unfinished, or running."""
    if (study := records.study()) is None:
        raise InputError("it holds no study yet")
    if study.fingerprint != results_key(study.identity, study.plugins):
        study.notes.append(OUTDATED)
    if changed := [name for name, version in plugin_versions(study.plugins).items() if version != study.plugins[name]]:
        study.notes.append(
            f"the plug-in {', '.join(changed)} has changed since these figures were stored: run the same explore"
            " command again"
        )
    history, (front, facts) = records.trials(study), records.points(study, "front")
    found = Outcome.unfinished(study, records.points(study, "baselines")[0], history, "unfinished", folder)
    if facts.get("trials") != len(history):
        return found
    curves, close_calls = (records.points(study, role)[0] for role in ("curves", "close calls"))
    return replace(found, front=front, stopped=facts["stopped"], curves=curves, close_calls=close_calls)


class StudyRun:
    search: Search

    def __init__(self, study: Study, store: storage.Store, folder: Path, where: Effort, show: Reporter) -> None:
        self._store, self._folder, self._show, self._records = store, folder, show, Records(store, folder)
        self._effort, self._pricer = trial_effort(study, where), Pricer()
        self._fresh = replace(self._effort, seed=int(randomness.stream("confirm", study.seed)) % 2**31)
        self.study, before = study, self._records.stored_keys()
        if before and before.fingerprint != study.fingerprint:
            is_same = before.identity == study.identity and before.plugins == study.plugins
            note = REPRICED if is_same else CHANGED
            self.study = replace(study, notes=[*study.notes, note])
        self.baselines, self.history = Results[Evaluation](), list[Trial]()

    def start(self) -> None:
        """Evaluate the baselines, and with them the bounds that count from one."""
        records, study = self._records, self.study
        if records.stored_keys() != (study.identity, study.fingerprint, study.plugins):
            absolute = tuple(each for each in study.goals.constraints if each.reference is None)
            records.put_study(replace(study, goals=replace(study.goals, constraints=absolute)))
        self._show("Baselines", 0, 1)
        evaluate = evaluator(self._store, self._fresh, self._pricer)
        self.baselines = self._diagnosed(worst_cases(study.goals, evaluate, study.baselines, CONFIRMATION))
        self.study = _with_origins(study, self.baselines)
        records.put_points(study, "baselines", self.baselines)
        records.put_study(self.study)

    def finish(self) -> Outcome:
        stopped = self._search()
        records, study, race = self._records, self.study, self.search.race
        for done, total in race.confirm(evaluator(self._store, self._fresh, self._pricer)):
            self._show("Confirming", done, total)
        self.history = race.trials
        records.put_trials(study, self.history)
        front = self._diagnosed(study.goals.front(race.confirmed))
        self._show("Drawing", 0, 1)
        curves = _curves([*front[:1], *self.baselines], self._store, replace(self._fresh, scale=0.5))
        close_calls = study.goals.close_calls(race.confirmed, front)
        records.put_points(study, "curves", curves)
        records.put_points(study, "close calls", close_calls)
        records.put_points(study, "front", front, trials=len(self.history), stopped=stopped)
        return Outcome(study, front, self.baselines, self.history, stopped, self._folder, curves, close_calls)

    def _diagnosed(self, points: Sequence[Evaluation]) -> Results[Evaluation]:
        goals = self.study.goals
        return Results(goals.worst_case(diagnosed(modes_of(point), self._store.remembered)) for point in points)

    def _search(self) -> str:
        evaluate = evaluator(self._store, self._effort, self._pricer)
        search = self.search = Search(self.study, self._store, self._effort, evaluate, self._pricer)
        minutes, started, size = self.study.budget.minutes, time.monotonic(), self._store.size
        self._show("Searching", 0, search.size)
        for trials in search.batches():
            self.history += trials
            # A stored trial may have come back since, and gone further.
            self._records.put_trials(
                self.study, [each for each in trials if not self._records.has_trial(self.study, each)]
            )
            self._show("Searching", len(self.history), search.size)
            # Passing through stored batches is not cut short, so that every run gets further.
            is_late = minutes and time.monotonic() - started > 60 * minutes and self._store.size > size
            if is_late and len(self.history) < search.size:
                return "minutes"
        return "enumerated" if search.enumerates else "exhausted" if len(self.history) < search.size else "trials"


def trial_effort(study: Study, where: Effort) -> Effort:
    everywhere = [study.space.fixed, study.space.dimensions, *(mode.keys for mode in study.modes)]
    share, budget = 1 if any(map(has_target, everywhere)) else TRIAL_SHARE, study.budget
    return replace(
        where,
        errors=budget.errors,
        max_frames=budget.max_frames,
        method=budget.method,
        seed=study.seed,
        default_share=share,
    )


def evaluator(store: storage.Store, effort: Effort, pricer: Pricer) -> Evaluator:
    source = stored(store, effort)
    return lambda designs, scale: evaluations_from(source, designs, replace(effort, scale=scale), pricer.costs)


def _with_origins(study: Study, baselines: Sequence[Evaluation]) -> Study:
    constraints: list[Constraint] = []
    for each in study.goals.constraints:
        # Two baselines may be equal in the first mode alone.
        named = [point for point, modes in zip(baselines, study.baselines, strict=True) if modes[0] is each.reference]
        constraints += _counted_from(named[0], each) if named else [each]
    return replace(study, goals=replace(study.goals, constraints=tuple(constraints)))


def _counted_from(point: Evaluation, constraint: Constraint) -> list[Constraint]:
    """Mode by mode, so that a loss in an easy mode cannot hide behind a hard one."""
    name, bounds = constraint.name, []
    for number, mode in enumerate(modes_of(point), start=1):
        if (origin := mode.estimate(name)) is None:
            cause, cure = "does not reach the target" if missed_target(mode) else f"has no {name}", ""
            if name in ERROR_RATES:
                cause, cure = "showed no error", ": raise max_frames"
            raise InputError(
                f"the constraint on {name} counts from {point.name}, which {cause}{in_mode(point, mode)}{cure}"
            )
        # The upper end of an estimate that has not converged is only a loose bound.
        origin = origin if mode.converged else Estimate.exact(origin.value)
        limit = constraint.limit
        if constraint.in_decibels and (axis := mode.axis):
            limit = axis.with_loss(origin.value, axis.cleaner * limit) - origin.value if limit else 0.0
        bounds.append(Constraint(name, constraint.side, limit, mode.design, origin, number))
    is_one_bound = len(bounds) == 1 or (name not in SAMPLED and len({each.bound for each in bounds}) == 1)
    return [bounds[0]._replace(mode=None)] if is_one_bound else bounds


def _curves(points: Sequence[Evaluation], store: storage.Store, effort: Effort) -> list[ErrorRates]:
    """From each design's own channel towards noisier ones, where errors are cheap.

    All are in one mode: that in which the first corrects worst.
    """
    alike = [modes_of(point)[shown_mode(points[0]) - 1] for point in points]
    designs = [
        at_point(point.design, setting)
        for point in alike
        if point.axis and point.setting is not None
        for setting in point.axis.curve(point.setting, CURVE_POINTS)
    ]
    return rates_from(stored(store, effort), designs, effort)
