import itertools

import pytest
import yaml

import dse
from codes.formats.files import read_code
from codes.structure.girth import girth
from dse.evaluation.queries import simulated_points
from dse.evaluation.simulation import Effort
from dse.evaluation.sources import one_at_a_time
from dse.storage import store
from dse.workflows import explore
from tests.samples import figures

SOFT = {"code": "wifi-648-r12", "decoder": "min-sum", "ebn0": 2.5, "technology": "cmos65", "offset": 1}
HARDWARE = {
    "architecture": ["layered", "pipelined"],
    "parallelism": [1, 3, 9, 27],
    "compressed": [False, True],
    "permutation": ["barrel", "mux"],
    "cores": [1, 2, 3],
}


@pytest.fixture
def undrawn(monkeypatch):
    monkeypatch.setattr(explore, "write_folder", lambda found, folder: found)


def counts(**keys):
    effort = Effort(errors=10**6, max_frames=5000)
    return simulated_points([dse.Design(**keys)], effort, one_at_a_time(effort))[0].run.counts


@pytest.mark.parametrize(
    "keys",
    [SOFT, SOFT | {"stop_test": "layer"}, {"code": "tanner-155", "decoder": "gdbf", "crossover": 0.03}],
    ids=["min-sum", "layer stop", "gdbf"],
)
def test_a_long_run_tells_the_frames_that_a_smaller_limit_loses(keys):
    told, real = counts(**keys, max_iterations=30).under_a_limit(4), counts(**keys, max_iterations=4)
    assert (told.frame_errors, told.histogram) == (real.frame_errors, real.histogram)
    assert real.frame_errors > 50


def test_sixteen_trials_find_the_least_area_of_thousands_of_designs(tmp_path, undrawn):
    study = {
        "design": SOFT | {"q": 5},
        "space": HARDWARE | {"max_iterations": {"low": 2, "high": 30}},
        "objectives": {"area_mm2": "min"},
        "constraints": {"fer": {"max": 0.05}, "worst_throughput_gbps": {"min": 0.5}},
        "budget": {"trials": 16, "errors": 200},
    }
    best = dse.explore(study, out=tmp_path).front[0]
    limit = next(n for n in range(2, 31) if dse.fer(**SOFT, q=5, max_iterations=n, errors=2000).fer_high < 0.05)
    choices = (dict(zip(HARDWARE, each, strict=True)) for each in itertools.product(*HARDWARE.values()))
    costs = [dse.cost(**SOFT, q=5, max_iterations=limit, **each) for each in choices]
    assert best.area_mm2 == pytest.approx(min(each.area_mm2 for each in costs if each.worst_throughput_gbps >= 0.5))


MIXED = {
    "design": SOFT | {"ebn0": 2, "gain": "tune"},
    "space": {"q": [3, 4, 5, 6], "q_app": [6, 7], "max_iterations": {"low": 3, "high": 12}, "parallelism": [3, 9, 27]},
    "objectives": {"throughput_per_area": "max", "fer": "min"},
    "budget": {"trials": 24, "errors": 20},
}


@pytest.mark.slow
def test_every_source_proposes_no_design_twice_and_a_study_that_is_cut_short_goes_on_alike(tmp_path, undrawn):
    whole = dse.explore(MIXED, out=tmp_path / "whole")
    assert len({trial.cost.design for trial in whole.history}) == whole.trials == 24
    assert {trial.origin.split()[0] for trial in whole.history} >= {"optuna", "variant"}
    dse.explore(MIXED, out=tmp_path / "cut", trials=11, workers=1)
    journal = tmp_path / "cut" / store.JOURNAL
    journal.write_bytes(journal.read_bytes()[:-30])
    assert figures(dse.explore(MIXED, out=tmp_path / "cut")) == figures(whole)


def test_baselines_and_presets_in_the_space_come_first_and_then_their_neighbours(tmp_path, undrawn):
    study = {
        "design": {"code": "dv3-r050-n1296", "technology": "saed90", "crossover": 0.03},
        "space": {"decoder": ["gdbf", "vnsa-im-pgdbf"], "p0": {"low": 0.5, "high": 0.9}, "allocation": "search"},
        "objectives": {"throughput_per_area": "max", "fer": "min"},
        "baselines": ["le2018-vnsa-im", "le2018-csts"],
        "budget": {"trials": 6, "errors": 10},
    }
    found = dse.explore(study, out=tmp_path)
    origins = [trial.origin for trial in found.history]
    assert origins[:3] == ["baseline le2018-vnsa-im", "preset best-vnsa", "preset le2018-gdbf"]
    assert origins[3].startswith("neighbour of trial-00")
    assert found.history[0].cost.design.allocation == dse.Design("le2018-vnsa-im").allocation


@pytest.mark.slow
def test_a_list_may_leave_a_key_out_or_search_it(tmp_path, undrawn):
    study = MIXED | {
        "design": SOFT | {"ebn0": 1.5, "offset": 0},
        "space": {"framing": ["none", "search"], "framing_bits": [2, 3]},
    }
    designs = [trial.cost.design for trial in dse.explore(study, out=tmp_path, trials=8).history]
    assert [design.get("framing") for design in designs].count(None) == 1
    assert {len(set(design.framing)) for design in designs if "framing" in design} == {2, 4}


@pytest.mark.slow
def test_searched_shifts_beat_the_constructed_code_and_are_saved_beside_their_design(tmp_path):
    keys = {"code": "regular", "dv": 3, "dc": 6, "z": 130, "decoder": "gdbf", "crossover": 0.008}
    study = {"design": keys, "space": {"shifts": "search"}, "objectives": {"fer": "min"}, "budget": {"errors": 30}}
    found = dse.explore(study, out=tmp_path, trials=10)
    best, files = found.front[0], tmp_path / "designs"
    assert found.history[-1].origin.startswith("neighbour")
    assert best.fer_high < dse.fer(**keys, errors=200).fer_low
    saved = read_code(files / f"{best.name}.qc")
    assert saved == dse.Design(files / f"{best.name}.yaml").setup.code == best.design.setup.code
    assert girth(saved) >= 8
    assert "shifts" in yaml.safe_load((files / f"{best.name}.yaml").read_text())


@pytest.mark.slow
def test_a_baselines_decoder_is_tuned_even_after_its_variants_were_tried(tmp_path, undrawn):
    """The variants keep the baseline's poor gain, which takes more iterations than a tuned one."""
    decoder = SOFT | {"q": 5, "q_app": 7, "architecture": "pipelined"}
    (tmp_path / "poor.yaml").write_text(yaml.safe_dump(decoder | {"gain": 2.2, "parallelism": 9}))
    study = {
        "design": decoder | {"gain": "tune"},
        "space": {name: HARDWARE[name] for name in ("parallelism", "compressed", "permutation", "cores")},
        "objectives": {"throughput_gbps": "max", "area_mm2": "min"},
        "baselines": [str(tmp_path / "poor.yaml")],
        "budget": {"trials": 47, "errors": 20, "max_frames": 2000},
    }
    found = dse.explore(study, out=tmp_path / "study")
    assert found.history[1].origin == "variant of trial-000"
    tuned = dse.Design(**decoder, gain="tune")["gain"]
    assert tuned > 3
    assert {point.design["gain"] for point in found.front} == {tuned}
    assert found.stopped == "exhausted"
    assert any(f"ended after {found.trials} of 47 trials" in each for each in found.warnings)


@pytest.mark.slow
def test_a_decoder_that_was_first_tried_on_poor_hardware_gets_a_second_chance(tmp_path, undrawn):
    fixed = SOFT | {"technology": "ihp130", "architecture": "block-serial"}
    poor = {"q": 5, "q_app": 7, "gain": 3.5, "parallelism": 27, "memory": "ram", "pipeline_stages": 4}
    (tmp_path / "poor.yaml").write_text(yaml.safe_dump(fixed | poor))
    hardware = {"parallelism": [3, 9, 27], "pipeline_stages": [4, 6], "memory": ["ram", "auto"]}
    study = {
        "design": fixed | {"gain": "tune"},
        "space": {"q": [5, 6], "q_app": [7, 8]} | hardware,
        "objectives": {"throughput_gbps": "max", "area_mm2": "min"},
        "baselines": [str(tmp_path / "poor.yaml")],
        "budget": {"errors": 20, "max_frames": 2000},
    }
    searched, every = (dse.explore(study, out=tmp_path / str(trials), trials=trials) for trials in (47, 48))
    assert (searched.stopped, every.stopped) == ("exhausted", "enumerated")
    for best in every.front:
        rivals = [each for each in searched.front if each.area_mm2 <= best.area_mm2]
        assert max(each.throughput_gbps for each in rivals) > 0.98 * best.throughput_gbps
