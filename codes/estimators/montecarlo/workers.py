"""Where chunks run. The default is threads of this process, since kernels release the interpreter."""

import threading
from collections.abc import Sequence
from concurrent.futures import Future
from typing import NamedTuple, Protocol

from codes.estimators.counts import Counts
from codes.estimators.montecarlo.job import Job
from codes.threads import usual_count


class Task(NamedTuple):
    job: Job
    chunks: Sequence[tuple[int, int]]
    known: Counts  # If these are the counts up to its chunks, the stop rule can be read where it runs.

    def run(self) -> list[Counts]:
        done, known = [], self.known
        for chunk in self.chunks:
            done.append(self.job.run_chunk(*chunk))
            if known.frames == chunk[0] and self.job.rule.reason(known := known + done[-1]):
                break
        return done


class Workers(Protocol):
    is_remote: bool  # then a task takes milliseconds to send, so chunks travel together

    def count(self) -> int:
        """How many tasks can run at once, as of now."""

    def submit(self, tasks: Sequence[Task]) -> list[Future[list[Counts]]]: ...


class Threads:
    """Daemons, unlike those of the standard pool, so that Ctrl-C waits for none of them."""

    is_remote = False

    def __init__(self, count: int | None = None) -> None:
        self._count = count or usual_count()

    def count(self) -> int:
        return self._count

    def submit(self, tasks: Sequence[Task]) -> list[Future[list[Counts]]]:
        return list(map(_on_a_thread, tasks))


def _on_a_thread(task: Task) -> Future[list[Counts]]:
    future: Future[list[Counts]] = Future()

    def work() -> None:
        try:
            future.set_result(task.run())
        except Exception as error:
            future.set_exception(error)

    threading.Thread(target=work, daemon=True).start()
    return future
