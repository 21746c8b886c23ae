"""A study from its file to its folder."""

import os
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from codes.errors import InputError, located
from codes.threads import usual_threads
from dse.evaluation.costing import costs
from dse.evaluation.simulation import Effort
from dse.reports.exploration import Exploration
from dse.reports.study_folder import study_folder, write_folder
from dse.storage import store as storage
from dse.storage.ownership import Folder
from dse.study.goals import in_words
from dse.study.modes import check_one_hardware
from dse.study.outcome import Outcome
from dse.study.records import Records
from dse.study.run import Reporter, StudyRun, stored_outcome
from dse.study.study import Study, load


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
    """The Pareto front of a study, with a report in its folder.

    study: a shipped study's name, a study file, or a dict like one.
    out: the folder, by default results/STUDY. A rerun goes on from it.
    trials, seed: in place of the study's own.
    workers: the number of threads (all cores). It does not change the result.
    scheduler: the address or `Client` of a Dask cluster to simulate on.
    keys: design keys. They override the study's design, and pin what it would have searched.

    >>> found = dse.explore("vnsa-allocation", out="quick", trials=4, crossover=0.04)
    >>> found.trials, found.stopped
    (4, 'trials')
    """
    where = Effort(workers=workers, scheduler=scheduler)
    with usual_threads(where.workers):
        found = run(load(study, keys, trials, seed), out, where, lambda *_: None)
    if found.stopped == "interrupted":
        raise KeyboardInterrupt
    return found


def report(folder: str | os.PathLike[str], /) -> Exploration:
    """Write a study's report again from its store alone. The study may be unfinished, or running.

    folder: the `out` of an earlier `explore` or `improve`. It may have been moved.

    >>> dse.report("results/vnsa-allocation").plot().savefig("front.pdf")  # doctest: +SKIP
    """
    path = Path(folder) / storage.JOURNAL
    if not path.is_file():
        raise InputError(f"{folder} is not a study's folder: it has no {storage.JOURNAL}")
    records = Records(storage.Store(path), Path(folder))
    try:
        found = stored_outcome(records, Path(folder))
    except (ValueError, KeyError, TypeError, AttributeError) as error:
        raise InputError(f"{path}: {error if isinstance(error, InputError) else 'a record is damaged'}") from None
    return _written(found, study_folder(Path(folder), records.trial_keys, ()))


def run(
    study: Study,
    out: str | os.PathLike[str] | None,
    where: Effort,
    show: Reporter,
    announce: Callable[[str], None] = lambda line: None,
) -> Exploration:
    """After Ctrl-C it gives what there is, with `stopped` saying so. Each bound is announced once it is known."""
    path = Path("results", study.name) if out is None else Path(out)
    for modes in study.baselines:
        with located(modes[0].name if study.modes else ""):
            check_one_hardware(list(map(costs, modes)))  # first, since either may refuse
    where.pool.count()  # as may a cluster
    with storage.opened(path) as store:
        folder = study_folder(path, Records(store, path).trial_keys, study.files)
        under_way = StudyRun(study, store, path, where, show)
        try:
            under_way.start()
            for constraint in in_words(under_way.study.goals.constraints):
                announce(f"Constraint: {constraint}")
            found = under_way.finish()
            folder.write("optuna.log", under_way.search.adviser.journal(list(map(found.is_feasible, found.history))))
            return _written(found, folder)
        except KeyboardInterrupt:
            found = Outcome.unfinished(under_way.study, under_way.baselines, under_way.history, "interrupted", path)
            return _written(found, folder)


def _written(found: Outcome, folder: Folder) -> Exploration:
    return Exploration(**vars(write_folder(found, folder)))
