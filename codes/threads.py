"""How many threads work that is given no number of its own may take."""

import contextlib
import os
from collections.abc import Iterator
from contextvars import ContextVar

_USUAL_THREADS: ContextVar[int | None] = ContextVar("threads", default=None)


def all_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@contextlib.contextmanager
def usual_threads(count: int | None) -> Iterator[None]:
    """In place of all cores, as for the simulations that tune a design."""
    token = _USUAL_THREADS.set(count)
    try:
        yield
    finally:
        _USUAL_THREADS.reset(token)


def usual_count() -> int:
    return _USUAL_THREADS.get() or all_cores()
