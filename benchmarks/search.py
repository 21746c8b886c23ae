"""The search against random search, and against enumeration: `python benchmarks/search.py`. It takes minutes.

Fronts are scored again on fresh noise, by their hypervolume in throughput per area and log10 FER.
"""

import math
import statistics
import tempfile
import time
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any

import optuna

import dse
from dse.evaluation.simulation import Effort
from dse.storage import store
from dse.study.run import evaluator, trial_effort
from dse.study.search import Search
from dse.study.study import Study, load

SEEDS = range(1, 6)
RANDOM_SECONDS = 30.0
REFERENCE = (150.0, -2.0)  # the least throughput per area, and the greatest log10 FER, that count
STUDY: dict[str, Any] = {
    "design": {"code": "dv3-r050-n1296", "crossover": 0.02},
    "space": {"decoder": ["vnsa-pgdbf", "vnsa-im-pgdbf"], "p0": {"low": 0.5, "high": 1.0}, "allocation": "search"},
    "objectives": {"throughput_per_area": "max", "fer": "min"},
    "budget": {"trials": 1000, "errors": 60},
}
SMALL = STUDY | {
    "space": STUDY["space"]
    | {"p0": {"low": 0.5, "high": 0.98, "step": 0.02}, "allocation": ["random", "spaced", "even"]}
}


@cache
def fresh(design: dse.Design) -> tuple[float, float]:
    point = dse.evaluate(design, seed=10**6, errors=300)
    return point.throughput_per_area or 0.0, math.log10(point.fer or point.fer_high)


def hypervolume(designs: Iterable[dse.Design]) -> float:
    volume, level = 0.0, REFERENCE[1]
    for throughput, fer in sorted(map(fresh, designs), reverse=True):
        if fer < level and throughput > REFERENCE[0]:
            volume, level = volume + (throughput - REFERENCE[0]) * (level - fer), fer
    return volume


def searched(study: Study, seconds: float) -> list[dse.Design]:
    """The front of the batches that were finished within this CPU time."""
    with tempfile.TemporaryDirectory() as folder, store.opened(Path(folder)) as kept:
        search = Search(study, kept, evaluator(kept, trial_effort(study, Effort(workers=1))))
        leaders: Sequence[dse.Evaluation] = []
        started = time.process_time()
        for _ in search.batches():
            if time.process_time() - started > seconds:
                break
            leaders = search.race.leaders
    return [point.design for point in leaders]


def drawn_at_random(study: Study, frames: int) -> list[dse.Design]:
    source = optuna.create_study(sampler=optuna.samplers.RandomSampler(study.seed))
    points, started = [], time.process_time()
    while time.process_time() - started < RANDOM_SECONDS:
        points.append(dse.evaluate(study.space.propose(source.ask()), errors=10**9, max_frames=frames, workers=1))
    return [point.design for point in study.goals.front(points)]


def main() -> None:
    optuna.logging.set_verbosity(optuna.logging.ERROR)
    dse.evaluate("le2018-vnsa-im", max_frames=1)  # compiles
    studies = [load(STUDY, {}, None, seed) for seed in SEEDS]
    ours = statistics.mean(hypervolume(searched(study, RANDOM_SECONDS / 3)) for study in studies)
    for frames in (10**4, 10**5, 10**6):
        theirs = statistics.mean(hypervolume(drawn_at_random(study, frames)) for study in studies)
        print(f"In a third of the time, over random search at {frames:.0e} frames a trial: {ours / theirs:.3f}")

    small = load(SMALL, {}, 50, None)
    choices = small.space.every_choice(1000) or []
    truth = hypervolume(small.space.propose(optuna.trial.FixedTrial(each)) for each in choices)
    share = statistics.mean(hypervolume(searched(replace(small, seed=seed), math.inf)) for seed in SEEDS) / truth
    print(f"With 50 trials, over all {len(choices)} designs of a small space: {share:.3f}")


if __name__ == "__main__":
    main()
