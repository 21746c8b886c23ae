"""Spreads jobs over workers. Chunks are read back in order, so the counts do not depend on the workers."""

import os
import time
from collections import deque
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import FIRST_COMPLETED, Executor, Future, ThreadPoolExecutor, wait
from typing import NamedTuple

from codes.montecarlo.counts import Counts
from codes.montecarlo.job import Job

Observer = Callable[[Job, Counts], None]


class Run(NamedTuple):
    counts: Counts
    stopped: str
    seconds: float


def all_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class _Progress:
    """A job under way."""

    def __init__(self, job: Job, earlier: Run | None) -> None:
        job.prepare()
        self.job, self.counts = job, earlier.counts if earlier else Counts()
        done = self.counts.frames
        self.chunks = (chunk for chunk in job.chunks() if chunk[0] >= done)
        self.upcoming = next(self.chunks, None)
        self.pending: deque[Future[Counts]] = deque()
        self.started = time.perf_counter() - (earlier.seconds if earlier else 0)

    def submit(self, executor: Executor) -> Future[Counts]:
        assert self.upcoming is not None
        self.pending.append(executor.submit(self.job.run_chunk, *self.upcoming))
        self.upcoming = next(self.chunks, None)
        return self.pending[-1]

    def collect(self, observe: Observer | None) -> Run | None:
        while self.pending and self.pending[0].done():
            self.counts += self.pending.popleft().result()
            if observe:
                observe(self.job, self.counts)
            if reason := self.job.rule.reason(self.counts):
                return Run(self.counts, reason, time.perf_counter() - self.started)
        return None


def simulate(
    jobs: Sequence[Job], workers: int, observe: Observer | None = None, earlier: Mapping[Job, Run] | None = None
) -> Iterator[tuple[Job, Run]]:
    """Yield each distinct job as it ends. Workers take a job each, and share the jobs that are left.

    A job in `earlier` goes on from that run.
    """
    waiting = deque(dict.fromkeys(jobs))
    active: list[_Progress] = []
    busy: set[Future[Counts]] = set()
    with ThreadPoolExecutor(workers) as executor:
        while waiting or active:
            while waiting and len(active) < workers:
                job = waiting.popleft()
                active.append(_Progress(job, (earlier or {}).get(job)))
            while len(busy) < workers and (open_jobs := [each for each in active if each.upcoming]):
                busy.add(min(open_jobs, key=lambda each: len(each.pending)).submit(executor))
            busy = wait(busy, return_when=FIRST_COMPLETED).not_done
            for each in list(active):
                if run := each.collect(observe):
                    active.remove(each)
                    yield each.job, run
