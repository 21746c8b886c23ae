"""The search in 12 CPU-seconds against NSGA-II and random search in 60: `python benchmarks/search.py`.

It takes about an hour of CPU time. Each front is simulated again on fresh noise and scored by its hypervolume. No
preset lies in these spaces. A rival's frames a trial are those that did best on a seed of their own.
"""

import functools
import math
import statistics
import tempfile
import time
from collections.abc import Sequence
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import Any, NamedTuple

import optuna

import dse
from dse.evaluation.costing import Pricer
from dse.evaluation.simulation import Effort
from dse.storage import store
from dse.study.modes import in_each_mode
from dse.study.run import evaluator, trial_effort
from dse.study.search.search import Search
from dse.study.study import Study, load
from dse.study.worst import modes_of

SEEDS, PILOT_SEED = range(1, 6), 100
OUR_SECONDS, RIVALS_SECONDS = 12.0, 60.0
RIVALS = {"NSGA-II": optuna.samplers.NSGAIISampler, "random": optuna.samplers.RandomSampler}


class Case(NamedTuple):
    study: dict[str, Any]
    reference: tuple[float, float]  # the worst losses that count, with an error rate in log10
    frames: tuple[int, ...]  # that a rival may give each trial


CASES = {
    "bit flipping": Case(
        {
            "design": {"code": "regular", "dv": 3, "dc": 6, "z": 54, "n": 1296, "crossover": 0.02},
            "space": {
                "decoder": ["vnsa-pgdbf", "vnsa-im-pgdbf"],
                "p0": {"low": 0.5, "high": 1.0},
                "allocation": "search",
                "max_finder": ["tree", "leading-zero"],
            },
            "objectives": {"throughput_per_area": "max", "fer": "min"},
            "budget": {"trials": 10_000, "errors": 60},
        },
        (-150.0, -2.0),
        (10**4, 10**5, 10**6),
    ),
    "word lengths": Case(
        {
            "design": {"code": "wifi-648-r12", "ebn0": 2.5, "technology": "cmos65", "decoder": "min-sum"},
            "space": {
                "q": {"low": 3, "high": 6},
                "q_app": {"low": 6, "high": 8},
                "offset": [0, 1, 2],
                "gain": {"low": 1.0, "high": 16.0, "log": True},
                "max_iterations": {"low": 4, "high": 20},
                "architecture": ["layered", "pipelined"],
                "parallelism": [3, 9, 14, 27],
                "compressed": [False, True],
                "memory": ["registers", "ram"],
            },
            "objectives": {"throughput_per_area": "max", "fer": "min"},
            "budget": {"trials": 10_000, "errors": 60},
        },
        (0.0, -1.0),
        (10**3, 10**4, 10**5),
    ),
    "several codes": Case(
        {
            "design": {"technology": "ihp130", "decoder": "min-sum", "architecture": "block-serial"},
            "space": {
                "q": [4, 5, 6],
                "q_app": [6, 7, 8],
                "offset": [0, 1, 2],
                "max_iterations": {"low": 5, "high": 20},
                "parallelism": [9, 14, 18, 27, 41, 54],
                "blocks_per_cycle": [1, 2],
                "pipeline_stages": [4, 5, 6, 8],
                "compressed": [False, True],
            },
            "modes": [{"code": "wifi-648-r12", "ebn0": 2.5}, {"code": "wifi-1296-r56", "ebn0": 3.95}],
            "objectives": {"worst_throughput_gbps": "max", "area_mm2": "min"},
            "constraints": {"fer": {"max": 0.01}},
            "budget": {"trials": 10_000, "errors": 60, "max_frames": 10_000},
        },
        (0.0, 3.0),
        (10**3, 3 * 10**3, 10**4),
    ),
}


def warmed_up(case: str, seed: int) -> Study:
    """Imports and the first kernel are nobody's time."""
    optuna.logging.set_verbosity(optuna.logging.ERROR)
    study = load(CASES[case].study, {}, None, seed)
    dse.evaluate(study.space.samples()[0], max_frames=1, workers=1)
    return study


def ours(case: str, seed: int) -> float:
    """The front of the batches that were finished in time."""
    study, leaders = warmed_up(case, seed), list[dse.Evaluation]()
    with tempfile.TemporaryDirectory() as folder, store.opened(Path(folder)) as kept:
        effort, started = trial_effort(study, Effort(workers=1)), time.process_time()
        pricer = Pricer()
        search = Search(study, kept, effort, evaluator(kept, effort, pricer), pricer)
        for _ in search.batches():
            if time.process_time() - started > OUR_SECONDS:
                break
            leaders = search.race.leaders
    return hypervolume(case, study, leaders)


def rival(case: str, name: str, frames: int, seed: int) -> float:
    study, points = warmed_up(case, seed), []
    source = optuna.create_study(directions=["minimize"] * 2, sampler=RIVALS[name](seed=seed))
    effort: dict[str, Any] = {
        "errors": 10**9,
        "max_frames": frames,
        "method": "monte-carlo",
        "seed": seed,
        "workers": 1,
    }
    started = time.process_time()
    while time.process_time() - started < RIVALS_SECONDS:
        trial = source.ask()
        try:
            modes = in_each_mode(study.space.propose(trial), study.modes, study.space.dimensions)
        except dse.InputError:
            source.tell(trial, state=optuna.trial.TrialState.FAIL)
            continue
        points.append(point := study.goals.worst_case([dse.evaluate(each, **effort) for each in modes]))
        for constraint in study.goals.constraints:
            trial.set_constraint(str(constraint), constraint.excess(point))
        source.tell(trial, study.goals.losses(point))
    return hypervolume(case, study, study.goals.front(points))


def hypervolume(case: str, study: Study, front: Sequence[dse.Evaluation]) -> float:
    goals, (edge, level), losses = study.goals, CASES[case].reference, []
    for point in front:
        fresh = goals.worst_case([on_fresh_noise(mode.design) for mode in modes_of(point)])
        if all(each.is_met_by_the_estimate(fresh) for each in goals.constraints):
            first, second = goals.losses(fresh) or (edge, level)
            losses.append((first, math.log10(second) if goals.objectives[1].name == "fer" else second))
    volume = 0.0
    for first, second in sorted(losses):
        if first < edge and second < level:
            volume, level = volume + (edge - first) * (level - second), second
    return volume


@functools.cache
def on_fresh_noise(design: dse.Design) -> dse.Evaluation:
    return dse.evaluate(design, seed=10**6, errors=300, method="monte-carlo", workers=1)


def main() -> None:
    with ProcessPoolExecutor(max_tasks_per_child=1) as pool:  # so that no run finds another's caches filled
        for case, (_, _, choices) in CASES.items():
            own = list(pool.map(functools.partial(ours, case), SEEDS))
            for name in RIVALS:
                pilots = pool.map(functools.partial(rival, case, name, seed=PILOT_SEED), choices)
                frames = max(zip(pilots, choices, strict=True))[1]
                theirs = list(pool.map(functools.partial(rival, case, name, frames), SEEDS))
                ratio = statistics.mean(own) / statistics.mean(theirs)
                print(f"{case}: {ratio:.3f} times the hypervolume of {name} at {frames:,} frames a trial")


if __name__ == "__main__":
    main()
