"""Studies that could name the wrong best design."""

from pathlib import Path

import pytest
import yaml

import dse
from codes.estimate import Estimate
from dse.study import race
from dse.study.goals import Constraint
from dse.study.study import load
from dse.workflows import explore

WIFI = {"code": "wifi-648-r12", "decoder": "min-sum"}
TANNER = {"code": "tanner-155", "decoder": "gdbf", "crossover": 0.03}
FINDERS = {
    "design": TANNER,
    "space": {"max_finder": ["leading-zero", "tree"]},
    "objectives": {"throughput_per_area": "max", "fer": "min"},
    "budget": {"errors": 10},
}


@pytest.fixture
def run(cli, monkeypatch):
    """Gives the printed answer and the exploration. Nothing is drawn."""
    found = []
    monkeypatch.setattr(explore, "write_folder", lambda each, folder: found.append(each) or each)

    def run(study, *words, **designs):
        for name, content in (designs | {"study": study}).items():
            Path(f"{name}.yaml").write_text(yaml.safe_dump(content, sort_keys=False))
        result = cli.run("explore study.yaml", *words)
        assert result.exit_code == 0, result.output
        return result.output, found[-1]

    return run


def test_designs_that_tie_do_not_eliminate_each_other(run):
    text, found = run(
        {
            "design": WIFI | {"ebn0": 2.5},
            "space": {"q": [4, 5, 6], "max_iterations": [15, 18, 20]},
            "objectives": {"area_mm2": "min"},
            "constraints": {"fer": {"max": 0.1}},
            "budget": {"errors": 20, "max_frames": 20000},
        }
    )
    assert [(point.design.q, point.design.max_iterations) for point in found.front] == [(4, 20), (4, 18), (4, 15)]
    assert found.front[0].area_mm2 == pytest.approx(1.140, rel=0.01)
    assert "3 that tie" in text


def test_a_design_that_misses_the_target_is_infeasible_and_the_table_shows_the_channel_found(run):
    text, found = run(
        {
            "design": WIFI | {"scale": 0.75, "target_fer": 0.001},
            "space": {"q": [2, 4, 5]},
            "objectives": {"area_mm2": "min"},
            "budget": {"errors": 20, "max_frames": 20000},
        }
    )
    [best] = found.front
    assert best.design.q == 4
    assert "Eb/N0 (dB)" in text.splitlines()[0]
    assert f"{best.ebn0:.3f}" in text
    assert "1 trial did not reach the target" in text
    assert any("rounding=nearest" in warning for warning in best.warnings)


@pytest.mark.parametrize("conditions", [{"node_nm": 28}, {"voltage": 1.0}, {"clock": 100}, {"io_width": 16}])
@pytest.mark.parametrize("section", ["design", "space"])
def test_a_baseline_ties_with_itself_under_any_conditions(run, conditions, section):
    study = FINDERS | {section: FINDERS[section] | conditions, "baselines": ["mine.yaml"]}
    text, found = run(study, mine=TANNER | {"crossover": 0.01, "technology": "virtex6"})
    [mine], [own] = found.baselines, [each.point for each in found.history if each.choices["max_finder"] != "tree"]
    assert mine.design == own.design
    assert "not compared alike" not in text
    assert all(abs(point.throughput_per_area / mine.throughput_per_area - 1) < 0.3 for point in found.front)


def test_a_condition_that_still_differs_is_stated_beside_the_comparison(run):
    study = FINDERS | {"baselines": ["slow.yaml"]}
    [verdict] = run(study, slow=TANNER | {"clock": 50, "io_width": 8})[1].verdicts
    assert "beats slow" in verdict
    assert "slow has clock=50 against max, io_width=8 against none" in verdict


def test_a_baseline_that_cannot_reach_the_studys_clock_runs_at_its_top_clock(run):
    study = FINDERS | {"design": TANNER | {"clock": 380}, "baselines": ["soft.yaml"]}
    _, found = run(study, soft={"code": "tanner-155", "decoder": "min-sum", "architecture": "layered"})
    assert found.baselines[0].clock_mhz == found.baselines[0].top_clock_mhz < 380
    assert "soft has clock=max against 380" in found.verdicts[0]


def test_a_clock_above_the_top_clock_is_infeasible_however_wide_its_interval(run):
    design = {"code": "tanner-155", "decoder": "gdbf", "crossover": 0.03, "node_nm": 28, "voltage": 0.4}
    top = dse.cost(design)
    clocks = [round(share * top.clock_mhz) for share in (0.9, 1.5, 100)]
    assert clocks[1] < top.clock_mhz_high < clocks[2]
    text, found = run(FINDERS | {"design": design, "space": {"clock": clocks}})
    assert [point.clock_mhz for point in found.front] == clocks[:1]
    assert "2 trials had a clock above the top clock" in text


def test_power_is_judged_on_the_channel_that_the_target_gives(run):
    design = {"code": "dv3-r050-n1296", "decoder": "gdbf", "target_fer": 0.1}
    study = FINDERS | {"design": design, "space": {"max_finder": ["leading-zero"]}, "objectives": {"crossover": "max"}}
    [best] = run(study | {"constraints": {"power_mw": {"max": 55}}, "budget": {"errors": 50}})[1].front
    assert dse.cost(design).power_mw > 55
    assert best.power_mw == pytest.approx(45.3, rel=0.03)


def test_a_design_comes_back_when_the_rival_that_stopped_it_falls(run, monkeypatch):
    rounds = []
    advance = race.Race._advance
    monkeypatch.setattr(race.Race, "_advance", lambda *args: rounds.append(args[-1]) or advance(*args))
    study = {
        "design": WIFI | {"ebn0": 2, "memory": "latches", "clock": 100},
        "space": {"parallelism": [3, 9, 27]},
        "objectives": {"area_mm2": "min"},
        "constraints": {"throughput_gbps": {"min": 0.20234}},
    }
    _, found = run(study, "--seed 15")
    assert [point.design.parallelism for point in found.front] == [27]
    assert rounds.count(race.CONFIRMATION) == 2


def test_asics_and_fpgas_are_not_ranked_per_area(cli):
    study = FINDERS | {"space": {"technology": ["smic180", "virtex6"]}}
    Path("s.yaml").write_text(yaml.safe_dump(study))
    assert "cannot rank one against the other" in cli.refusal("explore s.yaml")
    found = dse.explore(study | {"objectives": {"throughput_gbps": "max"}}, out="out")
    assert found.front
    assert ",throughput_per_area" not in Path("out/trials.csv").read_text("utf-8").splitlines()[0]


def test_it_says_so_when_nothing_improves_on_a_baseline(run):
    study = FINDERS | {"space": {"cores": [2, 3]}, "objectives": {"area_mm2": "min"}, "baselines": ["mine.yaml"]}
    text, found = run(study, mine=TANNER)
    assert "Nothing that was tried improves on mine. Best of the trials" in text
    assert "nothing that was tried improves on mine" in found.to_dict()["warnings"]
    assert "mine beats trial-000" in found.verdicts[0]
    text, found = run(study | {"constraints": {"worst_throughput_gbps": {"min": 0.3}}})
    assert "improves on" not in text
    assert "mine is not feasible: it does not have worst_throughput_gbps at least 0.3" in text


def test_a_baseline_that_only_its_interval_rules_out_is_not_said_to_miss_the_bound(run):
    study = FINDERS | {"objectives": {"area_mm2": "min"}, "baselines": ["mine.yaml"]}
    mine = run(study, mine=TANNER)[1].baselines[0]
    for bound, lacks in (((mine.fer + mine.fer_high) / 2, "is not sure to have"), (mine.fer_low, "does not have")):
        [verdict] = run(study | {"constraints": {"fer": {"max": bound}}})[1].verdicts
        assert verdict.startswith(f"mine is not feasible: it {lacks} fer at most")


def test_a_baseline_in_the_space_is_the_first_trial(run):
    study = FINDERS | {"space": {"max_iterations": {"low": 2, "high": 5000}}, "baselines": ["mine.yaml"]}
    _, found = run(study, "--trials 3", mine=TANNER | {"max_iterations": 77})
    assert found.history[0].point.design == found.baselines[0].design


def test_at_least_and_at_most_count_from_a_design_and_are_printed(run):
    limits = {"fer": {"at_most": "mine.yaml"}, "throughput_gbps": {"at_least": "mine.yaml", "at_most": 1000}}
    study = FINDERS | {"space": {"cores": [1, 2], "max_iterations": [3, 20]}, "objectives": {"area_mm2": "min"}}
    text, found = run(study | {"constraints": limits}, mine=TANNER | {"max_iterations": 20})
    [best], [mine] = found.front, found.baselines
    assert best.design == mine.design, "a design meets the bounds that it sets itself"
    twins = [trial.point for trial in found.history if trial.choices["max_iterations"] == "20"]
    assert [found.study.goals.constraints[0].excess(point) <= 0 for point in twins] == [True, True]
    assert text.splitlines()[:3] == [
        f"Constraint: fer at most {mine.fer:g} (that of mine)",
        f"Constraint: throughput_gbps at least {mine.throughput_gbps:g} (that of mine)",
        "Constraint: throughput_gbps at most 1000",
    ]
    assert list(map(str, dse.report(found.folder).study.goals.constraints)) == list(
        map(str, found.study.goals.constraints)
    )


def test_a_target_on_two_kinds_of_channel_is_pointed_out():
    study = FINDERS | {"design": {"code": "tanner-155", "target_fer": 0.1}, "space": {"decoder": ["gdbf", "min-sum"]}}
    study["objectives"] = {"area_mm2": "min"}
    assert "give one channel" in load(study, {}, None, None).notes[0]
    assert not load(study, {"channel": "bsc"}, None, None).notes


def test_an_override_of_a_study_keeps_its_keys_and_its_channel():
    study = FINDERS | {"design": WIFI | {"crossover": 0.03, "parallelism": 27}, "space": {"q": [4, 5]}}
    fixed = load(study, {"code": "wifi-1944-r23", "target_fer": 0.01}, None, None).space.fixed
    assert (fixed["parallelism"], fixed["channel"]) == (27, "bsc")
    assert "parallelism was 27" in load(study, {"code": "wimax-576-r12"}, None, None).notes[0]


def test_a_smaller_decoder_that_counts_the_same_is_as_good_as_mine(run):
    design = {"code": "tanner-155", "decoder": "min-sum", "ebn0": 3}
    study = {
        "design": design,
        "space": {"q_app": [7, 8, 10]},
        "objectives": {"area_mm2": "min"},
        "budget": {"errors": 30},
    }
    _, found = run(study | {"constraints": {"fer": {"at_most": "mine.yaml"}}}, mine=design | {"q_app": 10})
    assert [point.design.q_app for point in found.front] == [7]
    assert found.front[0].frame_errors == found.baselines[0].frame_errors


def test_a_design_that_only_its_interval_keeps_off_the_front_is_named(run):
    study = FINDERS | {"space": {"max_iterations": [3, 30]}, "objectives": {"area_mm2": "min"}}
    [small] = run(study)[1].front
    text, found = run(study | {"constraints": {"fer": {"max": (small.fer + small.fer_high) / 2}}})
    assert [point.design.max_iterations for point in found.front] == [30]
    assert "trial-000 (max_iterations=3) would be on the front if it has fer at most" in text
    assert "Raise errors under budget" in " ".join(dse.report(found.folder).warnings)
    quiet = study | {"design": TANNER | {"crossover": 0.0001}, "budget": {"max_frames": 100}}
    assert "Raise max_frames" in run(quiet | {"constraints": {"fer": {"max": 1e-5}}})[0]


def test_an_empty_front_still_states_the_baselines_conditions(run):
    text, found = run(FINDERS | {"constraints": {"area_mm2": {"at_most": "fine.yaml"}}}, fine=TANNER | {"node_nm": 28})
    assert not found.front
    assert "improves on fine, but fine has node_nm=28 against 90" in text


def test_a_clear_lead_beside_a_loss_within_sampling_error_is_no_tie(run):
    study = FINDERS | {"space": {"max_iterations": [15]}, "baselines": ["mine.yaml"]}
    _, found = run(study, mine=TANNER)
    assert found.front[0].fer > found.baselines[0].fer
    assert "is better than mine, and worse only within sampling error" in found.verdicts[0]


def test_a_design_that_does_not_fit_the_fpga_is_infeasible(run):
    study = FINDERS | {"design": TANNER | {"technology": "zynq7000"}, "space": {"cores": [4, 4096]}}
    text, found = run(study | {"objectives": {"throughput_gbps": "max"}})
    assert [point.design.cores for point in found.front] == [4]
    assert "did not fit the device" in text


def test_a_goal_on_the_rate_that_the_target_pins_is_pointed_out():
    study = FINDERS | {"design": {"code": "tanner-155", "decoder": "gdbf", "target_fer": 0.1}}
    assert "judges only noise" in load(study, {}, None, None).notes[0]


def test_a_reference_with_a_wide_interval_lets_no_worse_estimate_pass():
    point = dse.evaluate(TANNER, errors=500)
    mine = dse.Design(TANNER, max_iterations=299)
    for share, met in ((0.7, False), (1.0, True)):
        bound = Constraint("fer", "max", 0.0, mine, Estimate(share * point.fer, 0.1 * point.fer, 3 * point.fer))
        assert (bound.excess(point) <= 0) == met
