"""Where counts come from: a simulation now, a study's store, or the user's cache."""

import functools
from collections.abc import Callable, Sequence

from codes.cache import Entry, source_version
from codes.estimators.montecarlo.job import Job
from codes.estimators.montecarlo.runner import Run, simulate
from dse.evaluation.simulation import Effort
from dse.storage.store import Store

Source = Callable[[Sequence[Job]], list[Run]]  # runs jobs, or remembers their counts


def one_at_a_time(effort: Effort) -> Source:
    """One job at a time on all workers, so that each one's seconds are its own."""

    @functools.cache
    def run(job: Job) -> Run:
        [(_, result)] = simulate([job], effort.pool, effort.observe)
        return result

    return lambda jobs: list(map(run, jobs))


def stored(store: Store, effort: Effort) -> Source:
    return lambda jobs: store.runs(jobs, effort.pool, effort.observe)


def cached(effort: Effort) -> Source:
    def entry(job: Job) -> Entry:
        return Entry("counts", f"{source_version()} {job.key}")

    def runs(jobs: Sequence[Job]) -> list[Run]:
        known = {job: run for job in jobs if (run := entry(job).recall(Run.from_plain))}
        for job, run in simulate([job for job in jobs if job not in known], effort.pool, effort.observe):
            known[job] = run
            entry(job).remember(run.to_plain())
        return [known[job] for job in jobs]

    return runs


def with_rare_events(source: Source, effort: Effort) -> Source:
    """Gives the jobs whose errors prove too rare for plain sampling to the rare-event estimator."""

    def runs(jobs: Sequence[Job]) -> list[Run]:
        found = source(jobs)
        too_rare = [i for i, run in enumerate(found) if run.stopped == "too_rare"]
        for i, run in zip(too_rare, source([effort.rare_job(jobs[i]) for i in too_rare]), strict=True):
            found[i] = run._replace(seconds=run.seconds + found[i].seconds)
        return found

    return runs
