"""How busy a study keeps 200 Dask workers: `python benchmarks/cluster.py [FER ...]`.

The scheduler, the search, the store and the report are real. Only the decoding is not: a chunk sleeps for as long as
one AVX2 core would take for it, and makes its counts up. Sleeps whose counts are not used do not count as busy.
"""

import json
import sys
import tempfile
import time
import zlib
from pathlib import Path

import numpy as np
from distributed import Client, LocalCluster

import dse
from codes.estimators.counts import Counts
from codes.estimators.montecarlo.job import Job

WORKERS, FRAMES_A_SECOND = 200, 3e6
STUDY = {
    "design": {"code": "dv3-r050-n1296", "technology": "saed90", "crossover": 0.006},
    "space": {"decoder": ["vnsa-pgdbf", "vnsa-im-pgdbf"], "p0": {"low": 0.5, "high": 1.0}, "allocation": "search"},
    "objectives": {"throughput_per_area": "max", "fer": "min"},
    "budget": {"trials": 400, "batch": 100, "errors": 100, "max_frames": 10**10, "method": "monte-carlo"},
}


def sleep_instead(typical_fer: float) -> None:
    """A design's FER lies within a factor of three of the typical one, and goes with the crossover's fifth power."""

    def run_chunk(job: Job, first: int, frames: int) -> Counts:
        time.sleep(frames / FRAMES_A_SECOND)
        luck = zlib.crc32(job.decoder.identity.encode()) / 2**31 - 1
        fer = typical_fer * 3**luck * (job.channel.setting / 0.006) ** 5
        errors = int(np.random.default_rng([int(job.stream, 16), first]).binomial(frames, fer))
        return Counts(frames, errors, 0, 8 * errors, 64 * errors, (0, 0, 0, frames - errors, *[0] * 296, errors))

    Job.run_chunk = run_chunk  # type: ignore[assignment, method-assign]


def useful_seconds(store: Path) -> float:
    """A longer run of a stream goes on from the shorter ones."""
    longest: dict[str, int] = {}
    for kind, key, value in map(json.loads, store.read_text().splitlines()):
        if kind == "run":
            stream = key.split("-")[0]
            longest[stream] = max(longest.get(stream, 0), value["counts"]["frames"])
    return sum(longest.values()) / FRAMES_A_SECOND


def measure(client: Client, typical_fer: float) -> None:
    client.run(sleep_instead, typical_fer)
    with tempfile.TemporaryDirectory() as folder:
        started, cpu = time.perf_counter(), time.process_time()
        trials = len(dse.explore(STUDY, out=folder, scheduler=client).history)
        seconds, cpu = time.perf_counter() - started, time.process_time() - cpu
        work = useful_seconds(Path(folder, "store.jsonl"))
    print(
        f"FER {typical_fer:g}: {work / trials:.1f} s of simulation a trial, {seconds:.0f} s in all,"
        f" {work / seconds / WORKERS:.0%} busy; coordinator and scheduler take {cpu / trials:.3f} s of CPU a trial"
    )


if __name__ == "__main__":
    addresses = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    with LocalCluster(n_workers=4, threads_per_worker=WORKERS // 4, **addresses) as cluster, Client(cluster) as client:
        for fer in sys.argv[1:] or ("1e-5", "1e-6", "1e-7"):
            measure(client, float(fer))
