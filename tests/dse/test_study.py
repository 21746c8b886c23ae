import csv
import itertools
import json
from dataclasses import replace
from pathlib import Path

import optuna
import pytest
import yaml
from optuna.storages.journal import JournalFileBackend, JournalStorage

import dse
import studies
from codes import named_code
from dse.evaluation.simulation import Effort
from dse.storage import store
from dse.study.study import load
from tests.samples import STUDY, figures


def records(folder):
    return (folder / store.JOURNAL).read_text().count("\n")


@pytest.fixture(scope="module")
def found(tmp_path_factory):
    return dse.explore(STUDY, out=tmp_path_factory.mktemp("study"), workers=1)


def test_the_front_is_a_trade_off_on_fresh_noise(found):
    assert len(found.front) >= 3
    for faster, slower in itertools.pairwise(found.front):
        assert faster.throughput_per_area > slower.throughput_per_area
        assert faster.fer > slower.fer
    searched = {trial.point.name: trial.point for trial in found.history}
    for point in found.front:
        assert point.design == searched[point.name].design
        assert point.seed != searched[point.name].seed
        assert point.frame_errors >= 240


def test_design_files_give_the_fronts_figures_again(found):
    rows = list(csv.DictReader((found.folder / "front.csv").read_text().splitlines()))
    assert [row["name"] for row in rows] == [point.name for point in found.front]
    for row in rows:
        again = dse.evaluate(found.folder / "designs" / f"{row['name']}.yaml", seed=row["seed"], errors=240)
        assert (again.fer, again.area_mm2) == (float(row["fer"]), float(row["area_mm2"]))


@pytest.mark.slow
def test_a_study_that_is_cut_short_and_resumed_on_more_workers_equals_an_unbroken_one(found, tmp_path):
    dse.explore(STUDY, out=tmp_path, trials=27, workers=3)
    journal = tmp_path / store.JOURNAL
    journal.write_bytes(journal.read_bytes()[:-30])
    assert figures(dse.explore(STUDY, out=tmp_path, workers=2)) == figures(found)
    assert {path.stem for path in tmp_path.glob("designs/*")} == {point.name for point in found.front}


def test_a_finished_study_simulates_nothing_more(found):
    before = records(found.folder)
    assert figures(dse.explore(STUDY, out=found.folder)) == figures(found)
    assert records(found.folder) == before


@pytest.mark.slow
def test_a_time_budget_cuts_the_search_short_and_a_rerun_gets_further(tmp_path):
    short_of_time = STUDY | {"budget": {"minutes": 1e-9, "errors": 10}}
    first, second = (dse.explore(short_of_time, out=tmp_path) for _ in range(2))
    assert (first.stopped, first.trials, second.trials) == ("minutes", 8, 16)


@pytest.mark.slow
def test_constraints(tmp_path):
    limits = {"area_mm2": {"max": 0.04}, "fer": {"max": 0.03}}
    front = dse.explore(STUDY | {"constraints": limits}, out=tmp_path, trials=16).front
    assert front
    assert all(point.area_mm2 <= 0.04 and point.fer_high <= 0.03 for point in front)
    nothing = dse.explore(STUDY | {"constraints": {"area_mm2": {"max": 1e-3}}}, out=tmp_path, trials=4)
    assert not nothing.front
    assert "no trial has area_mm2 at most 0.001; the nearest are trial-" in nothing.warnings[-1]
    assert all(trial.point is None for trial in nothing.history), "cost constraints come before any frame"


def test_the_ideal_generator_never_enters_a_front_and_priors_are_flagged(tmp_path):
    generators = STUDY | {
        "space": {"rng": ["ideal", "lfsr"]},
        "objectives": {"fer": "min", "area_mm2": "min"},
    }
    result = dse.explore(generators, out=tmp_path, trials=8, decoder="pgdbf")
    assert {trial.choices["rng"] for trial in result.history} == {"ideal", "lfsr"}
    assert [point.design.rng for point in result.front] == ["lfsr"]
    assert any("area_mm2 rests on a prior" in warning for warning in result.warnings)


@pytest.mark.slow
def test_a_study_across_matrices_architectures_and_offsets(tmp_path):
    matrices = [named_code(name).dense() for name in ("tanner-155", "wimax-576-r12")]
    space = {"code": matrices, "architecture": ["parallel", "layered"], "offset": {"low": 0, "high": 2}}
    study = STUDY | {"design": {"decoder": "min-sum", "ebn0": 1}, "space": space}
    designs = [trial.point.design for trial in dse.explore(study, out=tmp_path, trials=16).history]
    assert {design.setup.code.n for design in designs} == {155, 576}
    assert {(each.architecture, each.schedule) for each in designs} == {
        ("parallel", "flooding"),
        ("layered", "layered"),
    }
    assert {design.offset for design in designs} == {0, 1, 2}


@pytest.mark.slow
@pytest.mark.parametrize("name", studies.shipped())
def test_shipped_studies_run(cli, name):
    cli.text("list studies", name, "--out mine.yaml")
    study = yaml.safe_load(Path("mine.yaml").read_text("utf-8"))
    study["budget"] |= {"errors": 3, "max_frames": 2000}
    if "target_fer" in study["design"]:
        study["design"]["target_fer"] = 0.05
    if "framing_bits" in study["space"]:
        study["space"]["framing_bits"] = [2]
    study["design"] = {name: each for name, each in study["design"].items() if each != "tune"}  # It has no budget.
    if "modes" in study:
        study["modes"] = study["modes"][:2]
    Path("mine.yaml").write_text(yaml.safe_dump(study))
    answer = cli.json("explore mine.yaml --trials 3")
    assert (answer["trials"], answer["stopped"]) == (3, "trials")
    written = {path.name for path in Path("results/mine").iterdir()}
    assert {"report.html", "front.csv", "trials.csv", "front.png", "curves.pdf", "areas.png"} <= written


@pytest.mark.slow
def test_dominated_designs_are_stopped_early_and_never_reach_the_front(tmp_path):
    found = dse.explore(STUDY | {"objectives": {"area_mm2": "min", "fer": "min"}}, out=tmp_path)
    stopped = [trial.point for trial in found.history if trial.status == "stopped early"]
    assert stopped
    assert not {point.name for point in stopped} & {point.name for point in found.front}


def test_a_run_that_goes_on_from_a_shorter_one_equals_an_unbroken_one(tmp_path):
    design, effort = (
        dse.Design(code="tanner-155", decoder="pgdbf", rng="lfsr", crossover=0.015),
        Effort(max_frames=10**6),
    )
    with store.opened(tmp_path) as kept:
        short, full = (
            kept.runs([replace(effort, scale=scale).job(design)], effort.pool, None)[0] for scale in (0.1, 1)
        )
    assert effort.job(design).passes(short.counts, replace(effort, scale=0.1).job(design).rule)
    assert short.counts.frames < full.counts.frames
    assert full.counts.bit_errors == dse.fer(design, max_frames=10**6).bit_errors


def test_a_small_space_is_enumerated_and_hardware_shares_counts(tmp_path):
    space = {
        "decoder": ["gdbf", "vnsa-pgdbf"],
        "p0": {"low": 0.6, "high": 0.8, "step": 0.1},
        "max_finder": ["tree", "leading-zero"],
    }
    result = dse.explore(STUDY | {"space": space}, out=tmp_path)
    assert (result.stopped, result.trials, len({trial.point.design for trial in result.history})) == (
        "enumerated",
        8,
        8,
    )
    runs = [json.loads(line) for line in (tmp_path / store.JOURNAL).read_text().splitlines() if '"run"' in line]
    streams = {Effort().job(trial.point.design).stream for trial in result.history}
    assert len(streams) == 4
    assert len({key for _, key, _ in runs}) == len(runs) > 0


def test_the_least_area_within_a_margin_of_my_design(tmp_path):
    (tmp_path / "mine.yaml").write_text("code: tanner-155\ndecoder: min-sum\nq: 6")
    study = {
        "design": {"code": "tanner-155", "decoder": "min-sum", "target_fer": 0.01},
        "space": {"q": [2, 3, 6]},
        "objectives": {"area_mm2": "min"},
        "constraints": {"ebn0": {"max": 0.5, "above": str(tmp_path / "mine.yaml")}},
    }
    result = dse.explore(study, out=tmp_path / "out")
    [best], [mine] = result.front, result.baselines
    assert best.design.q == 3
    assert best.ebn0_high <= mine.ebn0 + 0.5


@pytest.mark.slow
def test_searched_framings_and_momenta_are_valid_and_screened(tmp_path):
    soft = {
        "design": {"code": "dv3-r050-n1296", "decoder": "ns-faid", "framing_bits": 2, "ebn0": 2},
        "space": {"framing": "search"},
    }
    framings = {trial.point.design.framing for trial in dse.explore(STUDY | soft, out=tmp_path, trials=16).history}
    assert (1, 1, 1, 1, 1, 6, 6, 6) in framings
    hard = dse.explore(STUDY | {"space": {"momentum": "search"}}, out=tmp_path, trials=8, decoder="gdbf")
    momenta = {trial.point.design.momentum for trial in hard.history}
    assert len(momenta) > 3
    assert all(list(each) == sorted(each, reverse=True) for each in momenta)


def test_optuna_opens_the_study(found):
    storage = JournalStorage(JournalFileBackend(str(found.folder / "optuna.log")))
    trials = optuna.load_study(study_name=None, storage=storage).get_trials(states=[optuna.trial.TrialState.COMPLETE])
    assert [trial.params for trial in trials] == [trial.choices for trial in found.history]


def test_users_text_stays_text(cli):
    Path("=1+$x^$.yaml").write_text("code: tanner-155\ndecoder: gdbf")
    study = STUDY | {"about": "<script>alert(1)</script>", "baselines": ["=1+$x^$.yaml"]}
    Path("s.yaml").write_text(yaml.safe_dump(study))
    assert "=1+$x^$" in cli.text("explore s.yaml --trials 2")
    page = Path("results/s/report.html").read_text("utf-8")
    assert "&lt;script&gt;" in page
    assert "<script" not in page
    assert "http" not in page
    cli.text("cost =1+$x^$.yaml --csv t.csv")
    assert Path("t.csv").read_text().splitlines()[1].startswith("'=1+")


def test_a_folder_that_is_not_ours_or_is_in_use_is_left_alone(tmp_path):
    (tmp_path / "front.csv").write_text("mine")
    with pytest.raises(dse.InputError, match="holds other files"):
        dse.explore(STUDY, out=tmp_path)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]
    with store.opened(tmp_path / "busy"), pytest.raises(dse.InputError, match="another run"):
        dse.explore(STUDY, out=tmp_path / "busy")


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"objective": {}}, r"line \d+: a study has no key objective. The nearest is objectives"),
        ({"objectives": {"throughput": "max"}}, "The nearest is throughput_gbps"),
        ({"objectives": {"fer": "low"}}, "one of min, max"),
        ({"space": {}}, "needs a space"),
        ({"space": {"p0": {"low": 0.5, "high": 1.3}}}, "p0=1.3 is not allowed"),
        ({"space": {"p0": {"low": 0.9, "high": 0.5}}}, "low below high"),
        ({"space": {"p0": "search"}}, "suits only allocation, framing, framing_by_degree, momentum, shifts"),
        ({"space": {"decoder": ["gdbf"], "p0": [0.5]}}, "p0 means nothing"),
        ({"space": {"decoder": ["pgdbf"]}}, "never enters a front"),
        ({"space": {"crossover": [0.01]}}, "both design and space"),
        ({"design": {"code": "tanner-155"}}, "needs a channel"),
        ({"objectives": {"slices": "min"}}, "no design on this study's channel and technology has slices"),
        ({"constraints": {"fer": 0.1}}, "must be a mapping"),
        ({"baselines": ["missing.yaml"]}, "neither a file nor"),
        ({"budget": {"trials": 0}}, "trials=0 is not allowed"),
    ],
)
def test_bad_studies_are_refused_before_any_work(change, message, tmp_path):
    (tmp_path / "s.yaml").write_text(yaml.safe_dump(STUDY | change))
    with pytest.raises(dse.InputError, match=rf"s\.yaml.*{message}"):
        dse.explore(tmp_path / "s.yaml", out=tmp_path / "out")
    assert not (tmp_path / "out").exists()


def test_a_lead_within_sampling_error_beats_nothing():
    goals = load(STUDY | {"objectives": {"area_mm2": "min", "fer": "min"}}, {}, None, None).goals
    one, other = (dse.evaluate("le2015-gdbf", technology="saed90", crossover=0.03, seed=seed) for seed in (1, 2))
    noisier = dse.evaluate(one.design, crossover=0.05)
    assert one.fer != other.fer
    assert (goals.beats(one, other), goals.beats(other, one), goals.beats(one, noisier)) == (False, False, True)


def test_more_cores_do_not_reach_the_front_by_a_rounding_error():
    goals = load(STUDY | {"objectives": {"area_mm2": "min", "energy_pj_per_bit": "min"}}, {}, None, None).goals
    one, two = (dse.evaluate("le2018-gdbf", cores=cores, max_frames=1000) for cores in (1, 2))
    two = replace(two, energy_pj_per_bit=one.energy_pj_per_bit * (1 - 1e-15))
    assert goals.front([one, two]) == [one]
