"""Workers on a Dask cluster. A task carries its matrix and decoder, so they need no shared disk."""

import functools
import time
from concurrent.futures import Future
from typing import Any

from codes.cache import source_version
from codes.errors import ClusterError, InputError, shown
from codes.estimators.counts import Counts
from codes.estimators.montecarlo.job import Job
from codes.estimators.montecarlo.workers import Chunks, run_chunks

CONNECT_SECONDS = 10
_RECOUNT_SECONDS = 2
_MISMATCH = "has another version of ldpc-dse, or none: install the same one on every machine"


def _run(version: str, job: Job, chunks: Chunks, known: Counts) -> list[Counts]:
    if version != source_version():  # a worker that joined later
        raise ClusterError(f"a worker {_MISMATCH}")
    return run_chunks(job, chunks, known)


class Cluster:
    is_remote = True

    def __init__(self, client: Any) -> None:
        self.client, self._count, self._counted = client, 1, -float("inf")

        def version() -> str | None:  # a local function is sent whole, so it runs where this package is missing
            try:
                from codes.cache import source_version
            except ImportError:
                return None
            return source_version()

        versions = client.run(version) | {"the scheduler": client.run_on_scheduler(version)}
        if differing := [name for name, theirs in versions.items() if theirs != source_version()]:
            raise ClusterError(f"{differing[0]} {_MISMATCH}")

    def count(self) -> int:
        """With no worker there, a task waits for one."""
        if self.client.status != "running":
            raise self._lost()
        if time.monotonic() - self._counted > _RECOUNT_SECONDS:
            try:
                self._count, self._counted = max(1, sum(self.client.nthreads().values())), time.monotonic()
            except OSError:
                raise self._lost() from None
        return self._count

    def submit(self, job: Job, chunks: Chunks, known: Counts) -> Future[list[Counts]]:
        future: Future[list[Counts]] = Future()

        def finish(remote: Any) -> None:
            try:
                future.set_result(remote.result())
            except ImportError:
                future.set_exception(ClusterError(f"a worker {_MISMATCH}"))
            except BaseException as error:
                future.set_exception(error if remote.status == "error" else self._lost())

        try:
            self.client.submit(_run, source_version(), job, chunks, known, pure=False).add_done_callback(finish)
        except Exception as error:
            raise error if self.client.status == "running" else self._lost() from None
        return future

    def _lost(self) -> ClusterError:
        return ClusterError("the Dask scheduler was lost. A study goes on from its store when it is run again")


def cluster_of(scheduler: Any) -> Cluster:
    """From an address or a `distributed.Client`. A connection is made once, and again if it was lost."""
    if not isinstance(scheduler, str) and not hasattr(scheduler, "run_on_scheduler"):
        raise InputError(f"scheduler must be an address or a Dask Client, not a {type(scheduler).__name__}")
    if isinstance(scheduler, str) and _connected(scheduler).client.status != "running":
        _connected.cache_clear()
    return _connected(scheduler)


@functools.lru_cache(maxsize=4)
def _connected(scheduler: Any) -> Cluster:
    try:
        from distributed import Client
    except ImportError:
        raise InputError("a scheduler needs Dask: install the extra, as in pip install '.[dask]'") from None
    try:
        # An empty address would make Dask start a cluster of its own.
        if isinstance(scheduler, str) and ":" not in scheduler:
            raise ValueError
        own = isinstance(scheduler, str)
        return Cluster(Client(scheduler, timeout=CONNECT_SECONDS, set_as_default=False) if own else scheduler)
    except ClusterError:
        raise
    except (OSError, ValueError, TypeError, RuntimeError):
        raise ClusterError(
            f"no Dask scheduler answers at {shown(str(scheduler), 200)}: give its address, as in tcp://HOST:8786"
        ) from None
