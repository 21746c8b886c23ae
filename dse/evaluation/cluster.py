"""Workers on a Dask cluster. A task carries its matrix and decoder, so they need no shared disk."""

import asyncio
import functools
import operator
import time
from collections.abc import Sequence
from concurrent.futures import Future
from typing import Any

from codes.cache import source_version
from codes.errors import ClusterError, InputError, shown
from codes.estimators.counts import Counts
from codes.estimators.montecarlo.workers import Task

CONNECT_SECONDS = 10
_RECOUNT_SECONDS = 2
_MISMATCH = "has another version of ldpc-dse, or none: install the same one on every machine"


def _run(version: str, task: Task) -> list[Counts]:
    if version != source_version():  # a worker that joined later
        raise ClusterError(f"a worker {_MISMATCH}")
    return task.run()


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

    def submit(self, tasks: Sequence[Task]) -> list[Future[list[Counts]]]:
        """They go in one message, and results that are ready at the same time come back in one."""
        try:
            calls = [functools.partial(_run, source_version(), task) for task in tasks]
            remotes = self.client.map(operator.call, calls, pure=False) if calls else []
            loop = self.client.loop.asyncio_loop
            return [asyncio.run_coroutine_threadsafe(self._result(each), loop) for each in remotes]
        except Exception as error:
            raise error if self.client.status == "running" else self._lost() from None

    async def _result(self, remote: Any) -> list[Counts]:
        try:
            return list(await remote)
        except ImportError:
            raise ClusterError(f"a worker {_MISMATCH}") from None
        except BaseException as error:
            raise error if remote.status == "error" else self._lost() from None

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
