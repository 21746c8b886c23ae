"""Studies with modes, against `evaluate` on each design in each mode."""

import csv
import functools
import itertools
import json
import shutil
from dataclasses import replace
from pathlib import Path

import pytest
import yaml

import dse
from codes import named_code
from codes.formats import alist
from dse.storage import store
from dse.study.study import load
from dse.workflows import explore

SOFT = {"decoder": "min-sum", "architecture": "layered"}
BUDGET = {"errors": 10, "max_frames": 1000, "method": "monte-carlo"}
CHANNELS = {
    "design": SOFT | {"code": "tanner-155"},
    "space": {"q": [2, 3, 5], "max_iterations": [3, 12], "parallelism": [1, 31]},
    "modes": [{"ebn0": 2.5}, {"crossover": 0.05}, {"ebn0": 5.5, "modulation": "16qam"}, {"ebn0": 3, "gain": 0.8}],
    "objectives": {"area_mm2": "min", "fer": "min"},
    "budget": BUDGET,
}
# The low rate is the slower and the high rate corrects worse, so no one mode is the worst in everything.
CODES = CHANNELS | {
    "design": SOFT,
    "space": {"q": [3, 5], "max_iterations": [4, 10], "parallelism": [9, 27]},
    "modes": [{"code": "wifi-648-r12", "ebn0": 2.5}, {"code": "wifi-648-r56", "ebn0": 3.4}],
    "objectives": {"info_throughput_gbps": "max", "fer": "min"},
}
BOTH = "wifi-648-r12+wifi-648-r56"


@pytest.fixture
def run(tmp_path, monkeypatch):
    """Nothing is drawn."""
    monkeypatch.setattr(explore, "write_folder", lambda found, folder: found)
    monkeypatch.chdir(tmp_path)
    return functools.partial(dse.explore, out="out", workers=1)


@functools.cache
def evaluated(design, seed):
    """As long as a study's last round."""
    return dse.evaluate(design, seed=seed, errors=60, max_frames=6000, method="monte-carlo", workers=1)


def by_hand(study, seed, **keys):
    return [evaluated(dse.Design(**study["design"] | keys | mode), seed) for mode in study["modes"]]


def every_design(study, seed, **keys):
    choices = itertools.product(*study["space"].values())
    return {
        values: by_hand(study, seed, **keys, **dict(zip(study["space"], values, strict=True))) for values in choices
    }


def front_by_hand(study, designs):
    def losses(modes):
        return [
            max(getattr(mode, name) * (1 if direction == "min" else -1) for mode in modes)
            for name, direction in study["objectives"].items()
        ]

    table = {values: losses(modes) for values, modes in designs.items()}
    return {
        values
        for values, own in table.items()
        if not any(other != own and all(a <= b for a, b in zip(other, own, strict=True)) for other in table.values())
    }


def front_of(found):
    return {tuple(point.design[name] for name in found.study.space.dimensions) for point in found.front}


def plain(points):
    return json.loads(json.dumps([point.to_dict() for point in points]), object_hook=lambda data: data | {"seconds": 0})


@pytest.mark.parametrize(
    ("study", "serves"),
    [
        (CHANNELS, None),
        (CHANNELS | {"objectives": {"throughput_gbps": "max", "energy_pj_per_bit": "min", "ber": "min"}}, None),
        (CODES, BOTH),
    ],
)
def test_the_front_is_that_of_the_worst_modes(run, study, serves):
    found = run(study)
    designs = every_design(study, found.front[0].seed, serves=serves)
    assert front_of(found) == front_by_hand(study, designs)
    assert any(trial.status == "stopped early" for trial in found.history)
    for point in found.front:
        modes = designs[tuple(point.design[name] for name in study["space"])]
        assert plain(point.modes) == plain(replace(mode, name=point.name) for mode in modes)
        for figure, worst in (("fer", max), ("latency_ns", max), ("power_mw", max), ("info_throughput_gbps", min)):
            for name in (figure, f"{figure}_low", f"{figure}_high"):
                assert getattr(point, name) == worst(getattr(mode, name) for mode in modes)
            assert getattr(modes[point.worst_modes[figure] - 1], figure) == getattr(point, figure)
        assert point.fer == point.frame_errors / point.frames
        assert sum(part.power_mw for part in point.parts) == pytest.approx(point.power_mw)
        assert {mode.area_mm2 for mode in modes} == {point.area_mm2}
    assert any(len(set(point.worst_modes.values())) > 1 for point in found.front)


def test_each_side_of_a_constraint_holds_in_every_mode(run):
    limits = {"fer": {"max": 0.55}, "cycles": {"min": 10, "max": 750}}
    study = CHANNELS | {"objectives": {"throughput_gbps": "max", "area_mm2": "min"}, "constraints": limits}
    found = run(study)
    designs = every_design(study, found.front[0].seed)

    def feasible(which):
        return {
            values: modes
            for values, modes in designs.items()
            if which(mode.fer_high <= 0.55 and 10 <= mode.cycles <= 750 for mode in modes)
        }

    assert front_of(found) == front_by_hand(study, feasible(all)) != front_by_hand(study, feasible(any))


def test_a_bound_that_counts_from_a_baseline_holds_mode_by_mode(run):
    mine = SOFT | {"code": "wifi-648-r23", "ebn0": 9, "q": 3, "max_iterations": 4}
    Path("mine.yaml").write_text(yaml.safe_dump(mine))
    limits = {"throughput_gbps": {"at_least": "mine.yaml"}, "area_mm2": {"max": 9, "above": "mine.yaml"}}
    found = run(CODES | {"constraints": limits})
    [baseline] = found.baselines
    modes = by_hand(CODES, baseline.seed, serves=BOTH, q=3, max_iterations=4)
    assert plain(baseline.modes) == plain(replace(mode, name="mine") for mode in modes)
    assert found.to_dict()["constraints"] == [
        {"name": "throughput_gbps", "min": modes[0].throughput_gbps, "mode": 1},
        {"name": "throughput_gbps", "min": modes[1].throughput_gbps, "mode": 2},
        {"name": "area_mm2", "max": modes[0].area_mm2 + 9},
    ]
    assert "not compared alike" not in found.verdicts[0]
    # The faster mode falls behind, though not as far as the slower.
    slow, fast = sorted(baseline.modes, key=lambda mode: mode.throughput_gbps)
    slower = [replace(mode, throughput_gbps=slow.throughput_gbps) for mode in baseline.modes]
    goals = found.study.goals
    assert goals.feasible(baseline)
    assert f"at least {fast.throughput_gbps:g} in mode" in goals.fault(goals.worst_case(slower))
    assert dse.report("out").to_dict() == found.to_dict()


def test_a_baseline_takes_a_modes_gain_only_for_the_same_quantiser(run):
    for q in (3, 6):
        Path(f"q{q}.yaml").write_text(yaml.safe_dump(CHANNELS["design"] | {"q": q}))
    study = CHANNELS | {"space": {"offset": [0, 1]}, "baselines": ["q3.yaml", "q6.yaml"]}
    same, wider = load(study | {"design": CHANNELS["design"] | {"q": 3}}, {}, None, None).baselines
    assert (same[3].gain, wider[3].gain) == (0.8, dse.Design("q6.yaml", ebn0=3).gain)


def test_a_mode_with_no_errors_or_an_unsettled_estimate_does_not_look_good():
    limit = {"constraints": {"fer": {"max": 0.01}}}
    goals = load(CHANNELS | limit, {}, None, None).goals
    good = dse.evaluate(**CHANNELS["design"], ebn0=4, errors=30, workers=1)
    silent = dse.evaluate(**CHANNELS["design"], ebn0=9, max_frames=50, workers=1)
    assert (goals.feasible(good), silent.fer) == (True, None)
    point = goals.worst_case([good, silent])
    assert (point.fer, point.fer_high, point.worst_modes["fer"]) == (None, silent.fer_high, 2)
    assert goals.losses(point)[1] > 10 * good.fer
    assert goals.fault(point).endswith("fer at most 0.01 in mode 2")
    assert any(warning.startswith("in mode 2, no errors in 50 frames") for warning in point.warnings)
    unsettled = goals.worst_case([good, replace(good, fer=1e-9, fer_low=1e-10, fer_high=1e-8, converged=False)])
    assert (unsettled.converged, goals.feasible(unsettled)) == (False, False)


def test_targets_are_found_in_each_mode_and_all_must_be_reached(run):
    study = {
        "design": CHANNELS["design"] | {"target_fer": 0.1},
        "space": {"q": [3, 5]},
        "modes": [{"modulation": "16qam"}, {"modulation": "bpsk"}],
        "objectives": {"area_mm2": "min", "ebn0": "min"},
        "budget": BUDGET,
    }
    for point in run(study).front:
        qam, bpsk = by_hand(study, point.seed, q=point.design.q)
        assert (point.ebn0, point.ebn0_high, point.worst_modes["ebn0"]) == (qam.ebn0, qam.ebn0_high, 1)
        assert bpsk.ebn0 == point.modes[1].ebn0 < qam.ebn0 - 1
    # With so small a gain, every channel value rounds to 0.
    found = run(study | {"modes": [{}, {"gain": 0.001}]})
    assert not found.front
    assert "2 trials did not reach the target" in " ".join(found.warnings)
    assert found.study.goals.fault(found.history[0].point) == "it does not reach the target in mode 2"


@pytest.mark.slow
def test_a_resumed_study_on_more_workers_equals_an_unbroken_one(run):
    study = CHANNELS | {"space": {"max_iterations": {"low": 2, "high": 30}, "q": [2, 3, 4]}}
    study["modes"] = CHANNELS["modes"][:2]
    whole = run(study, trials=20, out="whole")
    run(study, trials=9, workers=3)
    journal = Path("out", store.JOURNAL)
    journal.write_bytes(journal.read_bytes()[:-30])
    resumed = run(study, trials=20, workers=2)
    assert plain(resumed.front) == plain(whole.front)
    assert plain(trial.point for trial in resumed.history) == plain(trial.point for trial in whole.history)
    assert whole.front[0].seed not in {mode.seed for trial in whole.history for mode in trial.point.modes}


@pytest.mark.slow
def test_every_output_shows_each_mode_and_a_report_needs_no_matrix_file(cli, monkeypatch):
    Path("own").mkdir()
    for name, rate in (("=low", "r12"), ("<high>", "r56")):
        Path(f"own/{name}.alist").write_text(alist.write(named_code(f"wifi-648-{rate}")))
    Path("own/mine.yaml").write_text(yaml.safe_dump(SOFT | {"code": "wifi-648-r12", "q": 6}))
    modes = [{"code": "=low.alist", "ebn0": 2.5}, {"code": "<high>.alist", "ebn0": 3.4}]
    study = CODES | {"modes": modes, "space": {"q": [4]}, "baselines": ["mine.yaml"]}
    Path("own/s.yaml").write_text(yaml.safe_dump(study))
    with monkeypatch.context() as patch:
        patch.setattr(explore, "write_folder", lambda found, folder: found)  # Drawing once takes long enough.
        answer = cli.json("explore own/s.yaml --out out --workers 1")
    [best] = answer["front"]
    assert answer["modes"] == ["code==low.alist ebn0=2.5", "code=<high>.alist ebn0=3.4"]
    assert (best["worst_modes"]["info_throughput_gbps"], best["worst_modes"]["fer"]) == (1, 2)

    shutil.rmtree("own")
    text, page = cli.text("report out"), Path("out/report.html").read_text("utf-8")
    assert "mine in each mode" in page
    for shown in (text, page):
        assert "trial-000 in each mode" in shown
        assert f"{best['info_throughput_gbps']:#.4g} in mode 1" in shown
        assert f"{best['info_throughput_gbps']:#.4g} worst" in shown
        assert f"{best['modes'][1]['info_throughput_gbps']:#.4g}" in shown
    assert "<high>" not in page
    [row], rows = (
        list(csv.DictReader(Path(f"out/{name}.csv").read_text().splitlines())) for name in ("front", "modes")
    )
    assert (row["code"], row["ebn0"], row["worst_mode_fer"], float(row["fer"])) == ("", "", "2", best["fer"])
    assert [(each["role"], each["mode"]) for each in rows] == list(itertools.product(("front", "baseline"), "12"))
    assert "fer" in set(rows[1]["worst_in"].split()) - set(rows[0]["worst_in"].split())

    def fer(name, **keys):
        return evaluated(dse.Design(f"out/designs/{name}.yaml", **keys), best["seed"]).fer

    assert [fer(f"trial-000-mode-{number}") for number in (1, 2)] == [mode["fer"] for mode in best["modes"]]
    assert fer("trial-000") == best["fer"]
    assert fer("trial-000", code=rows[0]["code"], ebn0=2.5) == best["modes"][0]["fer"]


def test_the_identity_follows_the_modes_and_the_contents_of_their_files(run):
    def identity(study, rate):
        Path("own.alist").write_text(alist.write(named_code(f"wifi-648-{rate}")))
        return load(study, {}, None, None).identity

    in_a_mode = CODES | {"modes": [*CODES["modes"], {"code": "own.alist", "ebn0": 3}]}
    only_served = CODES | {"design": SOFT | {"serves": f"{BOTH}+own.alist"}}
    elsewhere = CODES | {"modes": [CODES["modes"][0], CODES["modes"][1] | {"ebn0": 4}]}
    identities = [identity(study, rate) for study in (in_a_mode, only_served) for rate in ("r23", "r34")]
    assert len({*identities, identity(CODES, "r23"), identity(elsewhere, "r23")}) == 6
    assert identity(in_a_mode, "r23") == identities[0]


def test_5g_modes_imply_their_lifting_sizes():
    modes = [{"code": "nr-bg2", "z": 8, "base_rows": 4}, {"code": "nr", "k": 40, "sent_bits": 60}]
    study = CODES | {"design": {"decoder": "sum-product", "ebn0": 3}, "space": {"max_iterations": [4]}, "modes": modes}
    assert load(study, {}, None, None).space.fixed["serves"] == "nr-bg2-z8+nr-bg2-z7"


def test_modes_that_would_need_other_hardware_get_advice_that_works():
    design = {"code": "wifi-648-r12", "decoder": "min-sum", "architecture": "block-serial", "ebn0": 2}
    study = CODES | {"design": design, "modes": [{}, {"shortened": "1-27"}]}
    with pytest.raises(dse.InputError, match="mode 2 makes other hardware than mode 1: give serves"):
        load(study, {}, None, None)
    assert len(load(study, {"serves": "wifi-648-r12"}, None, None).modes) == 2


def test_an_override_holds_in_every_mode():
    study = load(CODES, {"target_fer": 0.1}, None, None)
    assert [(mode.keys["target_fer"], "ebn0" in mode.keys) for mode in study.modes] == [(0.1, False)] * 2
    assert not load(CODES, {"code": "tanner-155", "ebn0": 3, "parallelism": 31}, None, None).modes
    [note] = load(CHANNELS, {"q": 6}, None, None).notes
    assert "gain was 0.8" in note


@pytest.mark.parametrize(
    ("second", "change", "message"),
    [
        ({"ebn0": 3, "q_app": 8}, {}, "line 4: q_app is part of the hardware"),
        ({"ebn0": 3, "serves": "wifi"}, {}, "line 4: serves is part of the hardware"),
        ({"ebno": 3}, {}, "line 4: there is no key ebno. The nearest is ebn0"),
        ({"gain": 2}, {"space": {"gain": [1, 2]}}, "line 4: gain is under both modes and space"),
        ({"ebn0": 2}, {}, "line 4: mode 2 is the same as mode 1"),
        ({"gain": 2}, {}, "line 4: mode 2: a study needs a channel"),
        ({"ebn0": 3, "reads": 3}, {}, "line 4: mode 2: reads means nothing"),
        ({"target_fer": 1e-4}, {}, "line 4: mode 2: target_fer=0.0001 needs max_frames"),
        ({"crossover": 0.03}, {"objectives": {"ebn0": "min"}}, "line 4: mode 2: no design .* has ebn0"),
        ({"ebn0": 3, "code": "regular", "dv": 3, "dc": 6, "z": 27}, {}, "line 4: mode 2: .* named codes and files"),
        (
            {"ebn0": 3, "code": "wifi-648-r23"},
            {"design": SOFT | {"code": "wifi-648-r12", "serves": BOTH}},
            "line 4: mode 2: wifi-648-r23 is not among the codes of serves",
        ),
        (
            {"ebn0": 3, "code": "wifi-648-r56"},
            {"space": {"serves": [BOTH, "wifi-648-r12"]}},
            "line 4: mode 2: wifi-648-r56 is not among the codes of serves",
        ),
        (
            {"ebn0": 3, "code": "wifi-648-r56"},
            {"design": {"code": "wifi-648-r12", "decoder": "gdbf"}, "space": {"cores": [1, 2]}},
            "cannot serve 2 codes",
        ),
        (
            {"ebn0": 3, "z": 16},
            {"design": SOFT | {"z": 8}, "space": {"code": ["nr-bg1", "nr-bg2"], "parallelism": [8]}},
            "mode 2 makes other hardware than mode 1",
        ),
        (None, {}, "line 2: modes must be a list of 2 to"),
    ],
)
def test_bad_modes_are_refused_before_any_work(run, second, change, message):
    study = CODES | {"design": SOFT | {"code": "wifi-648-r12"}} | change
    modes = [f"- {json.dumps(mode)}" for mode in ({"ebn0": 2}, second) if mode]
    others = yaml.safe_dump({name: value for name, value in study.items() if name != "modes"})
    Path("s.yaml").write_text("\n".join(["seed: 1", "modes:", *modes, others]))
    with pytest.raises(dse.InputError, match=rf"^s\.yaml.*{message}"):
        run("s.yaml")
    assert not Path("out").exists()
