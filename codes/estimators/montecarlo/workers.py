"""Where chunks run. The default is threads of this process, since kernels release the interpreter."""

import contextlib
import os
import threading
from collections.abc import Iterator, Sequence
from concurrent.futures import Future
from contextvars import ContextVar
from typing import Protocol

from codes.estimators.counts import Counts
from codes.estimators.montecarlo.job import Job

Chunks = Sequence[tuple[int, int]]

_USUAL_THREADS: ContextVar[int | None] = ContextVar("threads", default=None)


class Workers(Protocol):
    is_remote: bool  # then a task takes milliseconds to send, so small chunks travel together

    def count(self) -> int:
        """How many tasks can run at once, as of now."""

    def submit(self, job: Job, chunks: Chunks, known: Counts) -> Future[list[Counts]]:
        """Call `run_chunks` somewhere."""


def run_chunks(job: Job, chunks: Chunks, known: Counts) -> list[Counts]:
    """If the counts before these chunks are known, the stop rule can be read here."""
    done = []
    for chunk in chunks:
        done.append(job.run_chunk(*chunk))
        if known.frames == chunk[0] and job.rule.reason(known := known + done[-1]):
            break
    return done


def all_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@contextlib.contextmanager
def usual_threads(count: int | None) -> Iterator[None]:
    """In place of all cores, for simulations that are given no number of their own, as those that tune a design."""
    token = _USUAL_THREADS.set(count)
    try:
        yield
    finally:
        _USUAL_THREADS.reset(token)


class Threads:
    """Daemons, unlike those of the standard pool, so that Ctrl-C waits for none of them."""

    is_remote = False

    def __init__(self, count: int | None = None) -> None:
        self._count = count or _USUAL_THREADS.get() or all_cores()

    def count(self) -> int:
        return self._count

    def submit(self, job: Job, chunks: Chunks, known: Counts) -> Future[list[Counts]]:
        future: Future[list[Counts]] = Future()

        def work() -> None:
            try:
                future.set_result(run_chunks(job, chunks, known))
            except Exception as error:
                future.set_exception(error)

        threading.Thread(target=work, daemon=True).start()
        return future
