"""A study's folder, and the journal that results are appended to as they come: see docs/formats.md."""

import json
import os
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import filelock

from codes.errors import InputError
from codes.estimators.montecarlo.job import Job, StopRule
from codes.estimators.montecarlo.runner import Observer, Run, simulate
from codes.estimators.montecarlo.workers import Workers
from dse.storage.ownership import claim_folder

FORMAT = 1
JOURNAL, LOCK = "store.jsonl", ".lock"
CHECKPOINT_SECONDS = 20.0  # of a long run
_CHECKPOINT = "-so-far"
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
        self._streams: dict[str, dict[str, StopRule]] = {}
        content = path.read_bytes() if path.exists() else b""
        if not _HEADER.startswith(content) and not content.startswith(_HEADER):
            newer = content.startswith(_HEADER[:-3])
            problem = f"needs a newer ldpc-dse: this one reads formats up to {FORMAT}" if newer else "is not a store"
            raise InputError(f"{path} {problem}, so it is left alone")
        # A run that was killed, or found the disk full, may have left half a line.
        self._end = content.rfind(b"\n") + 1
        for number, line in enumerate(content[: self._end].splitlines(keepends=True), start=1):
            try:
                kind, key, value = json.loads(line)
                if kind == "run":
                    Run.from_plain(value)
                self._take(kind, key, line)
            except (ValueError, TypeError, AttributeError, KeyError):
                raise InputError(f"{path}, line {number} is damaged: delete that line to go on") from None

    @property
    def size(self) -> int:
        return len(self._lines)

    def _take(self, kind: str, key: str, line: bytes) -> None:
        if kind == "run":
            stream, errors, max_frames, too_rare = key.removesuffix(_CHECKPOINT).split("-", 3)
            self._streams.setdefault(stream, {})[key] = StopRule(int(errors), int(max_frames), float(too_rare))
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

    def remembered(self, kind: str, key: str, work: Callable[[], str]) -> str:
        if not isinstance(self.get(kind, key), str):
            self.put(kind, key, work())
        return str(self.get(kind, key))

    def runs(self, jobs: Sequence[Job], workers: Workers, observer: Observer | None) -> list[Run]:
        """Simulate those that are not stored yet, going on from shorter runs where there are any."""
        missing, earlier = [], {}
        for job in (job for job in jobs if ("run", job.key) not in self._lines):
            run = self._furthest(job)
            if run and (reason := job.rule.reason(run.counts)):
                self._put_run(job, run._replace(stopped=reason))
                continue
            missing.append(job)
            if run:
                earlier[job] = run
        saved = {job: run.seconds for job, run in earlier.items()}

        def observe(job: Job, run: Run) -> None:
            if run.stopped or run.seconds - saved.get(job, 0) > CHECKPOINT_SECONDS:
                saved[job] = run.seconds
                self._put_run(job, run)
            if observer:
                observer(job, run)

        list(simulate(missing, workers, observe, earlier))
        return [Run.from_plain(self.get("run", job.key)) for job in jobs]

    def _furthest(self, job: Job) -> Run | None:
        """Of the stored runs that this job would pass through."""
        stored = [
            (Run.from_plain(self.get("run", key)), rule) for key, rule in self._streams.get(job.stream, {}).items()
        ]
        passed = [run for run, rule in stored if job.passes(run.counts, rule)]
        return max(passed, key=lambda run: run.counts.frames, default=None)

    def _put_run(self, job: Job, run: Run) -> None:
        key = job.key if run.stopped else job.key + _CHECKPOINT
        self.put("run", key, run.to_plain())


@contextmanager
def opened(folder: Path) -> Iterator[Store]:
    """Claim a folder that is new, empty or a study's, for one run at a time."""
    claim_folder(folder, (folder / JOURNAL).exists(), [LOCK])
    if (folder / JOURNAL).exists() and not (folder / LOCK).exists():
        Store(folder / JOURNAL)  # refuses a stranger's file before anything is written beside it
    with _locked(folder):
        yield _started(folder / JOURNAL)


def _started(path: Path) -> Store:
    path.touch()
    store = Store(path)
    store.put("ldpc-dse store", "format", FORMAT)
    return store


@contextmanager
def _locked(folder: Path) -> Iterator[None]:
    folder.mkdir(parents=True, exist_ok=True)
    lock = filelock.FileLock(folder / LOCK)
    try:
        lock.acquire(blocking=False)
    except filelock.Timeout:
        raise InputError(f"another run is using {folder}: wait for it, or choose another --out") from None
    try:
        yield
    finally:
        lock.release()
