import csv
import itertools
from pathlib import Path

import pytest
import yaml

import dse
import studies
from codes import named_code
from dse import store

STUDY = {
    "design": {"code": "tanner-155", "crossover": 0.02},
    "space": {
        "decoder": ["gdbf", "vnsa-pgdbf", "vnsa-im-pgdbf"],
        "p0": {"low": 0.5, "high": 1},
        "allocation": "search",
    },
    "objectives": {"throughput_per_area": "max", "fer": "min"},
    "budget": {"trials": 36, "errors": 40},
}


def figures(found):
    points = [*found.front, *(trial.point for trial in found.history)]
    return [point.to_dict() | {"seconds": 0} for point in points]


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


def test_a_time_budget_cuts_the_search_short_and_a_rerun_gets_further(tmp_path):
    hurried = STUDY | {"budget": {"minutes": 1e-9, "errors": 10}}
    first, second = (dse.explore(hurried, out=tmp_path) for _ in range(2))
    assert (first.stopped, first.trials, second.trials) == ("minutes", 8, 16)


def test_constraints(tmp_path):
    limits = {"area_mm2": {"max": 0.04}, "fer": {"max": 0.03}}
    front = dse.explore(STUDY | {"constraints": limits}, out=tmp_path, trials=16).front
    assert front
    assert all(point.area_mm2 <= 0.04 and point.fer_high <= 0.03 for point in front)
    nothing = dse.explore(STUDY | {"constraints": {"area_mm2": {"max": 1e-3}}}, out=tmp_path, trials=4)
    assert not nothing.front
    assert "no trial has area_mm2 at most 0.001" in nothing.warnings[-1]


def test_the_ideal_generator_never_enters_a_front_and_priors_are_flagged(tmp_path):
    generators = STUDY | {
        "space": {"rng": ["ideal", "lfsr"]},
        "objectives": {"fer": "min", "area_mm2": "min"},
    }
    result = dse.explore(generators, out=tmp_path, trials=8, decoder="pgdbf")
    assert {trial.choices["rng"] for trial in result.history} == {"ideal", "lfsr"}
    assert [point.design.rng for point in result.front] == ["lfsr"]
    assert any("area_mm2 rests on a prior" in warning for warning in result.warnings)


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


@pytest.mark.parametrize("name", studies.shipped())
def test_shipped_studies_run(cli, name):
    answer = cli.json("explore", name, "--trials 3 crossover=0.03")
    assert (answer["trials"], answer["stopped"]) == (3, "trials")
    assert {point["crossover"] for point in answer["front"] + answer["baselines"]} == {0.03}
    written = {path.name for path in Path("results", name).iterdir()}
    assert {"report.html", "front.csv", "trials.csv", "front.png", "designs"} <= written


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
        ({"space": {"p0": "search"}}, "suits only allocation"),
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
