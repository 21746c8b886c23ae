"""A study's folder, and the journal in it that results are appended to as they come."""

import json
import os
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


class Store:
    """Counts are filed under what produced them, so they stay valid whatever else in the study changes."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self._runs: dict[str, Run] = {}
        self._streams: dict[str, list[Run]] = {}
        self._batches: dict[tuple[str, int], list[dict[str, Any]]] = {}
        content = path.read_bytes() if path.exists() else b""
        # A run that was killed may have left half a line.
        whole = content[: content.rfind(b"\n") + 1]
        for number, line in enumerate(whole.splitlines(), start=1):
            try:
                self._take(json.loads(line), first=number == 1)
            except InputError as error:
                raise InputError(f"{path}: {error}") from None
            except (ValueError, KeyError, TypeError):
                raise InputError(
                    f"{path}, line {number} is damaged: delete that line, or choose another --out"
                ) from None
        if whole != content:
            os.truncate(path, len(whole))
        if not whole:
            self._append({"record": "ldpc-dse store", "format": FORMAT})

    @property
    def size(self) -> int:
        return len(self._runs) + len(self._batches)

    def _take(self, record: dict[str, Any], first: bool) -> None:
        if first and (record["record"], record["format"]) != ("ldpc-dse store", FORMAT):
            raise InputError(f"format {record['format']} needs a newer ldpc-dse: this one reads up to {FORMAT}")
        if record["record"] == "run":
            counts = Counts.from_plain(record["counts"])
            self._runs[record["job"]] = Run(counts, record["stopped"], record["seconds"])
            self._streams.setdefault(record["job"].split("-")[0], []).append(self._runs[record["job"]])
        elif record["record"] == "batch":
            self._batches[record["study"], record["number"]] = record["proposals"]

    def _append(self, record: dict[str, Any]) -> None:
        with self._path.open("ab") as file:
            file.write(json.dumps(record, separators=(",", ":")).encode() + b"\n")
            file.flush()
            os.fsync(file.fileno())
        self._take(record, first=False)

    def runs(self, jobs: Sequence[Job], effort: Effort) -> list[Run]:
        """Simulate those that are not stored yet, going on from shorter runs where there are any."""
        missing = [job for job in jobs if job.key not in self._runs]
        earlier = {
            job: max(runs, key=lambda run: run.counts.frames)
            for job in missing
            if (runs := [run for run in self._streams.get(job.stream, []) if job.continues(run.counts)])
        }
        for job, run in simulate(missing, effort.threads, effort.observe, earlier):
            self._append({"record": "run", "job": job.key, **run._asdict(), "counts": asdict(run.counts)})
        return [self._runs[job.key] for job in jobs]

    def batch(self, study: str, number: int) -> list[dict[str, Any]] | None:
        """The search's proposals, as Optuna's parameters."""
        return self._batches.get((study, number))

    def add_batch(self, study: str, number: int, proposals: list[dict[str, Any]]) -> None:
        self._append({"record": "batch", "study": study, "number": number, "proposals": proposals})


@contextmanager
def opened(folder: Path) -> Iterator[Store]:
    """Claim a folder that is new, empty or a study's, for one run at a time."""
    claim_folder(folder, JOURNAL, [LOCK])
    folder.mkdir(parents=True, exist_ok=True)
    lock = filelock.FileLock(folder / LOCK)
    try:
        lock.acquire(blocking=False)
    except filelock.Timeout:
        raise InputError(f"another run is using {folder}: wait for it, or choose another --out") from None
    try:
        yield Store(folder / JOURNAL)
    finally:
        lock.release()
