"""Spreads jobs over workers. Chunks are read back in order, so the counts do not depend on the workers."""

import itertools
import math
import time
from collections import deque
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, wait
from typing import Any, NamedTuple

from codes.estimators.counts import Counts
from codes.estimators.montecarlo.job import Job
from codes.estimators.montecarlo.workers import Task, Threads, Workers

_TASKS_LEFT = 1.5  # for each worker, if all were as long as the next
_LONGEST_TASK = 128  # times the shortest

Observer = Callable[[Job, "Run"], None]


class Run(NamedTuple):
    counts: Counts
    stopped: str  # empty while it goes on
    seconds: float

    def to_plain(self) -> dict[str, Any]:
        return {"counts": self.counts.to_plain(), "stopped": self.stopped, "seconds": self.seconds}

    @classmethod
    def from_plain(cls, data: dict[str, Any]) -> "Run":
        return cls(Counts.from_plain(data["counts"]), data["stopped"], float(data["seconds"]))


class _Progress:
    """A job under way."""

    def __init__(self, job: Job, earlier: Run | None) -> None:
        self.job, self.counts = job, earlier.counts if earlier else Counts()
        done = self.counts.frames
        self.chunks = (chunk for chunk in job.chunks() if chunk[0] >= done)
        self.upcoming = next(self.chunks, None)
        self.pending: deque[Future[list[Counts]]] = deque()
        self.unfinished = 0  # tasks, sent or about to be
        self.started = time.perf_counter() - (earlier.seconds if earlier else 0)
        self._unit, self._likely = job.frames_worth_sending, job.likely_frames(self.counts)

    @property
    def backlog(self) -> float:
        """The work that it is likely to need and has not sent yet, in the smallest tasks that are worth sending."""
        return max(0, self._likely - self.upcoming[0]) / self._unit if self.upcoming else 0

    @property
    def may_need_more(self) -> bool:
        """Than it has sent, if it is unlucky."""
        left = max(0, self._likely - self.counts.frames)
        return self.upcoming is not None and self.upcoming[0] < self._likely + left + self._unit

    def next_task(self, size: float) -> Task:
        """A task of so many units, or with size 0 of one chunk."""
        chunks: list[tuple[int, int]] = []
        while self.upcoming and (not chunks or self.upcoming[0] - chunks[0][0] < size * self._unit):
            chunks.append(self.upcoming)
            self.upcoming = next(self.chunks, None)
        self.unfinished += 1
        return Task(self.job, chunks, self.counts)

    def collect(self, observe: Observer | None) -> Run | None:
        while self.pending and self.pending[0].done():
            self.unfinished -= 1
            for counts in self.pending.popleft().result():
                self.counts += counts
                run = Run(self.counts, self.job.rule.reason(self.counts) or "", time.perf_counter() - self.started)
                if observe:
                    observe(self.job, run)
                if run.stopped:
                    return run
            self._likely = self.job.likely_frames(self.counts)
        return None


def _for_threads(active: list[_Progress], workers: int) -> Iterator[tuple[_Progress, float]]:
    """The job that gets each next task, and its size. A chunk that proves not to be needed costs nothing here."""
    while open_jobs := [each for each in active if each.upcoming]:
        yield min(open_jobs, key=lambda each: each.unfinished), 0


def _for_a_cluster(active: list[_Progress], workers: int) -> Iterator[tuple[_Progress, float]]:
    """Tasks are long while much is left, to spare the scheduler, and short at the end, so that all end together."""
    backlog = sum(each.backlog for each in active)
    size = min(_LONGEST_TASK, backlog / (_TASKS_LEFT * workers))
    for each in active:
        if each.upcoming and not each.unfinished:
            yield each, max(1, min(size, each.backlog))
    while (neediest := max(active, key=lambda each: each.backlog)).backlog:
        yield neediest, max(1, min(size, neediest.backlog))
    # Workers that would be idle go on ahead, which often spares a job another round trip.
    for _ in range(workers - sum(each.unfinished for each in active)):
        if not (open_jobs := [each for each in active if each.may_need_more]):
            return
        yield min(open_jobs, key=lambda each: each.unfinished), 1


def simulate(
    jobs: Sequence[Job],
    workers: Workers | int,
    observe: Observer | None = None,
    earlier: Mapping[Job, Run] | None = None,
) -> Iterator[tuple[Job, Run]]:
    """Yield each distinct job as it ends. Workers take a job each, and share the jobs that are left.

    A job in `earlier` goes on from that run.
    """
    workers = Threads(workers) if isinstance(workers, int) else workers
    waiting = deque(dict.fromkeys(jobs))
    active: list[_Progress] = []
    busy: set[Future[list[Counts]]] = set()
    while waiting or active:
        # Remote workers get some tasks ahead, which hides the time that they travel.
        room = math.ceil(workers.count() * (1.1 if workers.is_remote else 1))
        while waiting and (workers.is_remote or len(active) < room):
            job = waiting.popleft()
            if not workers.is_remote:
                job.prepare()
            active.append(_Progress(job, (earlier or {}).get(job)))
        order = (_for_a_cluster if workers.is_remote else _for_threads)(active, workers.count())
        tasks = [(each, each.next_task(size)) for each, size in itertools.islice(order, max(0, room - len(busy)))]
        for (each, _), future in zip(tasks, workers.submit([task for _, task in tasks]), strict=True):
            each.pending.append(future)
            busy.add(future)
        # With a timeout, since on Windows an endless wait cannot be interrupted.
        busy = wait(busy, 0.5, FIRST_COMPLETED).not_done
        for each in list(active):
            if run := each.collect(observe):
                active.remove(each)
                yield each.job, run
    if not workers.is_remote:
        wait(busy)
