"""A study's folder, and the journal that results are appended to as they come: see docs/formats.md."""

import json
import os
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import asdict
from pathlib import Path
from typing import Any

import filelock

from codes.errors import InputError
from codes.montecarlo.counts import Counts
from codes.montecarlo.job import Job
from codes.montecarlo.runner import Run, simulate
from dse.output.files import claim_folder
from dse.simulation import Effort

FORMAT = 1
JOURNAL, LOCK = "store.jsonl", ".lock"
CHECKPOINT_SECONDS = 20.0  # of a long run
_SYNC_SECONDS = 2.0  # only a loss of power can take what was written since


def _line(kind: str, key: str, value: Any) -> bytes:
    return json.dumps([kind, key, value], separators=(",", ":")).encode() + b"\n"


_HEADER = _line("ldpc-dse store", "format", FORMAT)


class Store:
    """Values by kind and key. Counts are filed under what produced them, so they hold whatever else changes."""

    def __init__(self, path: Path) -> None:
        """Only reads, so it is safe beside a run."""
        self._path, self._synced = path, 0.0
        self._lines: dict[tuple[str, str], bytes] = {}
        self._streams: dict[str, list[str]] = {}
        content = path.read_bytes() if path.exists() else b""
        if not _HEADER.startswith(content) and not content.startswith(_HEADER):
            newer = content.startswith(_HEADER[:-3])
            problem = f"needs a newer ldpc-dse: this one reads formats up to {FORMAT}" if newer else "is not a store"
            raise InputError(f"{path} {problem}, so it is left alone")
        # A run that was killed, or found the disk full, may have left half a line.
        self._end = content.rfind(b"\n") + 1
        for number, line in enumerate(content[: self._end].splitlines(keepends=True), start=1):
            try:
                kind, key, _ = json.loads(line)
                self._take(kind, key, line)
            except (ValueError, TypeError, AttributeError):
                raise InputError(f"{path}, line {number} is damaged: delete that line to go on") from None

    @property
    def size(self) -> int:
        return len(self._lines)

    def _take(self, kind: str, key: str, line: bytes) -> None:
        if kind == "run" and (kind, key) not in self._lines:
            self._streams.setdefault(key.split("-")[0], []).append(key)
        self._lines[kind, key] = line

    def get(self, kind: str, key: str) -> Any:
        return json.loads(self._lines[kind, key])[2] if (kind, key) in self._lines else None

    def put(self, kind: str, key: str, value: Any) -> None:
        line = _line(kind, key, value)
        if self._lines.get((kind, key)) == line:
            return
        try:
            with self._path.open("r+b") as file:
                file.seek(self._end)
                file.truncate()
                file.write(line)
                file.flush()
                if time.monotonic() - self._synced > _SYNC_SECONDS:
                    os.fsync(file.fileno())
                    self._synced = time.monotonic()
        except OSError as error:
            raise OSError(error.errno, f"{error.strerror}. The same command will resume", str(self._path)) from None
        self._end += len(line)
        self._take(kind, key, line)

    def runs(self, jobs: Sequence[Job], effort: Effort) -> list[Run]:
        """Simulate those that are not stored yet, going on from shorter runs where there are any."""
        missing = [job for job in jobs if ("run", job.key) not in self._lines]
        earlier = {
            job: max(runs, key=lambda run: run.counts.frames)
            for job in missing
            if (runs := [run for run in map(self._run, self._streams.get(job.stream, [])) if job.continues(run.counts)])
        }
        saved = {job: run.seconds for job, run in earlier.items()}

        def observe(job: Job, run: Run) -> None:
            if run.stopped or run.seconds - saved.get(job, 0) > CHECKPOINT_SECONDS:
                saved[job] = run.seconds
                self.put("run", job.key + "-so far" * (not run.stopped), run._asdict() | {"counts": asdict(run.counts)})
            if effort.observe:
                effort.observe(job, run)

        list(simulate(missing, effort.pool, observe, earlier))
        return [self._run(job.key) for job in jobs]

    def _run(self, key: str) -> Run:
        data = self.get("run", key)
        return Run(Counts.from_plain(data["counts"]), data["stopped"], data["seconds"])


@contextmanager
def opened(folder: Path) -> Iterator[Store]:
    """Claim a folder that is new, empty or a study's, for one run at a time."""
    claim_folder(folder, JOURNAL, [LOCK])
    if (folder / JOURNAL).exists() and not (folder / LOCK).exists():
        Store(folder / JOURNAL)  # refuses a stranger's file before anything is written beside it
    folder.mkdir(parents=True, exist_ok=True)
    lock = filelock.FileLock(folder / LOCK)
    try:
        lock.acquire(blocking=False)
    except filelock.Timeout:
        raise InputError(f"another run is using {folder}: wait for it, or choose another --out") from None
    try:
        (folder / JOURNAL).touch()
        store = Store(folder / JOURNAL)
        store.put("ldpc-dse store", "format", FORMAT)
        yield store
    finally:
        lock.release()
