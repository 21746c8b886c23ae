from pathlib import Path
from statistics import NormalDist

import pytest
import yaml

import dse
import studies
from codes import named_code
from dse.evaluation.costing import Pricer
from dse.study.search.known import known_candidates
from dse.study.search.proposals import Workshop
from dse.workflows.improve import written_study

WASTEFUL = (
    "code: tanner-155\ndecoder: pgdbf\nrng: lfsr\np0: 0.7\nmax_finder: tree\nmax_iterations: 40\ntarget_fer: 0.05"
)
AT_ONCE = "--minutes 1e-9"  # which leaves time for the design itself alone


@pytest.mark.slow
def test_the_answer_is_smaller_and_keeps_every_promise(cli):
    Path("mine.yaml").write_text(WASTEFUL)
    cli.text("improve mine.yaml --loss 0.3", AT_ONCE)
    study = Path("results/mine-improved/study.yaml")
    edited = yaml.safe_load(study.read_text()) | {"budget": {"trials": 17}}
    study.write_text(yaml.safe_dump(edited))
    answer = cli.json("explore", study, "--out longer")
    [mine], name = answer["baselines"], answer["front"][0]["name"]

    best, before = (dse.evaluate(each, seed=5, errors=3000) for each in (f"longer/designs/{name}.yaml", "mine.yaml"))
    assert (mine["name"], best.design.technology, best.design.code) == ("mine", "saed90", "tanner-155")
    assert best.area_mm2 < 0.8 * before.area_mm2
    assert best.worst_throughput_gbps >= before.worst_throughput_gbps
    signals = [
        NormalDist().inv_cdf(each) for each in (answer["constraints"][0]["min"], mine["crossover"], best.crossover)
    ]
    assert signals[0] / signals[1] == pytest.approx(10 ** (0.3 / 20))
    assert signals[2] / signals[1] < 10 ** (0.35 / 20)
    assert "has been edited" in cli.refusal("improve mine.yaml")
    assert yaml.safe_load(study.read_text()) == edited


@pytest.mark.slow
def test_it_says_when_nothing_improves_and_may_be_asked_again_with_another_loss(cli):
    for loss in (0, 0.2):
        text = cli.text("improve code=tanner-155 decoder=gdbf target_fer=0.05 --out o --loss", loss, AT_ONCE)
        assert "Nothing that was tried improves on design." in " ".join(text.split())
        assert f"within {loss} dB" in Path("o/study.yaml").read_text()


@pytest.mark.slow
@pytest.mark.parametrize("name", sorted(studies.presets().keys() - {"nr-block-serial"}))  # which takes half a minute
def test_a_preset_lies_in_the_space_of_its_own_study(name, tmp_path):
    study, _ = written_study(name, {}, 0.1, 1, tmp_path, None)
    assert next(known_candidates(Workshop(study, Pricer()))).proposal.origin == f"baseline {name}"


def test_the_study_of_an_fpga_design_that_serves_several_codes(tmp_path):
    keys = {"serves": "wifi-648-r12+wifi-1944-r56", "decoder": "min-sum", "technology": "zynq7000", "ebn0": 3}
    written_study(None, keys, 0.2, 1, tmp_path, None)
    study = yaml.safe_load((tmp_path / "study.yaml").read_text())
    assert {mode["code"] for mode in study["modes"]} == {"wifi-648-r12", "wifi-1944-r56"}
    assert (study["design"]["target_fer"], study["design"]["gain"], study["objectives"]) == (
        1e-3,
        "tune",
        {"slices": "min"},
    )
    assert list(study["constraints"]) == ["ebn0", "worst_throughput_gbps", "brams"]


def test_a_matrix_that_is_given_in_python_is_written_beside_the_study(tmp_path):
    matrix = named_code("tanner-155").dense()
    found = dse.improve(code=matrix, decoder="gdbf", target_fer=0.05, minutes=1e-9, out=tmp_path)
    assert (found.baselines[0].design.setup.code.dense() == matrix).all()


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("le2018-gdbf --loss -1", "loss=-1 is not allowed"),
        ("le2018-gdbf --minutes 0", "minutes=0 is not allowed"),
        ("le2018-gdbf le2018-vnsa", "one preset or design file"),
        ("le2018-vnsa p0=0.6,0.7", "no sweep"),
        ("code=tanner-155 decoder=sum-product", "they have no cost"),
    ],
)
def test_bad_questions_are_refused_before_anything_is_written(cli, words, message):
    assert message in cli.refusal("improve", words)
    assert not Path("results").exists()


def test_the_baseline_is_the_users_design_in_every_respect(tmp_path):
    soft = {"decoder": "min-sum", "q": 6, "target_fer": 0.05}
    tuned = soft | {"gain": "tune", "offset": "tune"}
    [[given]] = written_study(None, tuned | {"code": named_code("tanner-155")}, 0.1, 1, tmp_path / "a", None)[
        0
    ].baselines
    assert given.setup.decoder == dse.Design(code="tanner-155", **tuned).setup.decoder

    served = soft | {"serves": "wifi-648-r12+wifi-648-r23", "errors_on": "information"}
    study, _ = written_study(None, served, 0.1, 1, tmp_path / "b", None)
    assert {each.setup.code.counted_bits for each in next(known_candidates(Workshop(study, Pricer()))).modes} == {
        324,
        432,
    }


def test_a_clock_above_the_estimate_is_left_aside_and_a_reset_key_is_told(tmp_path):
    (tmp_path / "d.yaml").write_text("code: tanner-155\ndecoder: min-sum\ngain: 3.3")
    clock = 1.1 * dse.cost(tmp_path / "d.yaml", q=6).clock_mhz
    study, _ = written_study(tmp_path / "d.yaml", {"q": 6, "clock": clock}, 0.1, 1, tmp_path / "out", None)
    assert ["gain was" in study.notes[0], "own top clock" in study.notes[1]] == [True, True]
    assert next(known_candidates(Workshop(study, Pricer()))).cost.design.clock == "max"


@pytest.mark.slow
def test_a_design_from_its_own_folder_is_kept(cli):
    cli.text("improve code=tanner-155 decoder=gdbf target_fer=0.05 --out o", AT_ONCE)
    Path("o/designs/trial-000.yaml").rename(mine := Path("o/designs/trial-007.yaml"))
    listing = Path("o/.study.sha256")
    listing.write_text(listing.read_text().replace("trial-000", "trial-007"))
    cli.text("improve", mine, "--out o", AT_ONCE)
    assert mine.exists()
