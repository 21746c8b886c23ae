"""Small random studies on real simulations, against `evaluate` on every design and plain dominance.

STUDIES=1000 in the environment draws more of them.
"""

import functools
import itertools
import os
import random

import pytest
import yaml

import dse
from dse.workflows import explore

STUDIES = int(os.environ.get("STUDIES", 150))
FLIPPING = {"max_finder": ["tree", "leading-zero"], "channel_weight": [1, 2]}
SPACES = {
    "gdbf": FLIPPING | {"max_iterations": [8, 9, 15, 30]},
    "vnsa-im-pgdbf": FLIPPING | {"max_iterations": [16, 20, 30], "p0": [0.6, 0.75, 0.9]},
    "min-sum": {
        "max_iterations": [4, 5, 6, 12],
        "q": [2, 3, 5],
        "scale": [0.75, 1],
        "parallelism": [1, 31],
        "compressed": [False, True],
    },
}
ANY_DECODER = {"clock": ["max", 120, 450], "cores": [1, 2]}
CHANNELS = [
    {"crossover": 0.04},
    {"crossover": 0.055},
    {"ebn0": 3.5},
    {"target_fer": 0.1, "channel": "bsc"},
    {"target_fer": 0.05, "channel": "awgn"},
]
CONDITIONS = [{}, {}, {"node_nm": 45}, {"io_width": 16}, {"voltage": 1.0}]
COSTS = {"area_mm2": "min", "power_mw": "min", "clock_mhz": "max", "worst_throughput_gbps": "max"}
SPEEDS = {"throughput_gbps": "max", "throughput_per_area": "max", "energy_pj_per_bit": "min", "latency_ns": "min"}


@functools.cache
def truth(design):
    """On other noise, and with many more errors. None for a design that cannot run as asked."""
    if design.clock != "max" and design.clock > dse.cost(design, clock="max").clock_mhz:
        return None
    point = dse.evaluate(design, seed=10**6, errors=1500, max_frames=400_000, method="monte-carlo", workers=1)
    return None if point.crossover is None and point.ebn0 is None else point


def gap(point, name):
    """How far a figure must lie from another to differ clearly, for a study that confirms on 120 errors or more."""
    value, targeted = getattr(point, name) or 0, "target_fer" in point.design
    if name == "ebn0":
        return 0.3
    if name == "fer":
        return 0.6 * point.fer_high
    if name in COSTS:
        return 0.05 * value if name == "power_mw" and targeted else 0
    return value * (0.15 if targeted else 0.08)


def lead(point, other, name, direction):
    """How much better the point is than the other, and the gap within which that is noise."""
    counts = [(each.frames, each.bit_errors, each.iterations) for each in (point, other)]
    noise = max(gap(point, name), gap(other, name))
    if counts[0] == counts[1] and name in ("fer", "ebn0", "crossover"):
        noise = 0  # one decoder, on other hardware
    return ((getattr(other, name) or 0) - (getattr(point, name) or 0)) * (1 if direction == "min" else -1), noise


def dominates(point, other, objectives, benefit):
    """With the benefit of the doubt (+1), or against it (-1)."""
    leads = [step + benefit * noise for step, noise in (lead(point, other, *goal) for goal in objectives.items())]
    return min(leads) >= 0 and max(leads) > 0


def meets(point, bounds, benefit):
    return point is not None and all(
        sign * (bound - (getattr(point, name) or 0)) + benefit * (gap(point, name) + slack) >= 0
        for name, sign, bound, slack in bounds
    )


def draw_designs(rng):
    decoders = rng.sample(list(SPACES), rng.choice([1, 1, 2]))
    offered = {key: values for each in decoders for key, values in SPACES[each].items()} | ANY_DECODER
    space = {
        key: rng.sample(offered[key], rng.randint(2, min(3, len(offered[key])))) for key in rng.sample(list(offered), 2)
    }
    fixed = {"code": "tanner-155", **rng.choice(CHANNELS), **rng.choice(CONDITIONS)}
    if "max_iterations" not in space:
        fixed["max_iterations"] = 16
    designs = {}
    for decoder, *values in itertools.product(decoders, *space.values()):
        keys = {key: each for key, each in zip(space, values, strict=True) if key in SPACES[decoder] | ANY_DECODER}
        designs[dse.Design(**fixed, decoder=decoder, **keys)] = keys | {"decoder": decoder}
    return fixed, space | {"decoder": decoders}, designs


def draw_study(rng, folder):
    """The study, its designs, and each constraint as (figure, sign, bound, the bound's own noise)."""
    fixed, space, designs = draw_designs(rng)
    quality = {"bsc": {"crossover": "max"}, "awgn": {"ebn0": "min"}}.get(fixed.get("channel"), {"fer": "min"})
    figures = COSTS | SPEEDS | quality
    names = rng.sample(list(COSTS if rng.random() < 0.3 else figures), rng.choice([1, 1, 2]))
    study = {
        "design": fixed,
        "space": space,
        "objectives": {name: figures[name] for name in [*names, *(quality if rng.random() < 0.4 else ())]},
        "constraints": {},
        "budget": {"errors": rng.choice([20, 40]), "max_frames": 50_000, "method": "monte-carlo"},
        "seed": rng.randrange(1000),
    }
    bounds, runnable = [], [design for design in designs if truth(design) and (truth(design).fer or 0) > 1e-3]
    for name in rng.sample([*figures, *quality], rng.choice([0, 1, 1, 2])) if runnable else ():
        if name in study["constraints"]:
            continue
        point, sign = truth(rng.choice(runnable)), 1 if figures[name] == "min" else -1
        if rng.random() < 0.3:  # The file names none of the study's conditions, but the bound must come from them.
            keys = {"code": "tanner-155", "max_iterations": point.design.max_iterations} | designs[point.design]
            (folder / f"{name}.yaml").write_text(yaml.safe_dump(keys))
            study["constraints"][name] = {"at_most" if sign > 0 else "at_least": str(folder / f"{name}.yaml")}
            bounds.append((name, sign, getattr(point, name), gap(point, name) / 2))
        else:
            bound = getattr(point, name) * rng.choice([0.998, 1, 1.002, 1.3**sign, 2.0**sign])
            study["constraints"][name] = {"max" if sign > 0 else "min": bound}
            bounds.append((name, sign, bound, 0))
    return study, list(designs), bounds


@pytest.mark.slow
@pytest.mark.parametrize("number", range(STUDIES))
def test_the_front_is_that_of_brute_force(number, tmp_path, monkeypatch):
    monkeypatch.setattr(explore, "write_folder", lambda found, folder: found)  # Drawing would take most of the time.
    study, designs, bounds = draw_study(random.Random(number), tmp_path)
    found, goals = dse.explore(study, out=tmp_path / "out", workers=1), study["objectives"]
    assert (found.stopped, found.trials) == ("enumerated", len(designs))

    front = {point.design for point in found.front}
    possible, certain = ([each for each in designs if meets(truth(each), bounds, benefit)] for benefit in (1, -1))
    assert front <= set(possible), "on the front, and clearly infeasible"
    assert front or not certain, "the front is empty"
    for design in front:
        rivals = [each for each in certain if each != design]
        assert not any(dominates(truth(each), truth(design), goals, -1) for each in rivals), "clearly beaten"
    for design in set(certain) - front:
        rivals = [each for each in possible if each != design]
        assert any(dominates(truth(each), truth(design), goals, 1) for each in rivals), "clearly missing"
