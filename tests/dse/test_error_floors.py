import pytest

import dse

GDBF = "code=tanner-155 decoder=gdbf max_iterations=30"


@pytest.mark.slow
def test_auto_says_which_method_it_took(cli):
    easy, deep = cli.json("fer", GDBF, "crossover=0.01,0.0001")["points"]
    assert (easy["method"], easy["smallest_failures"]) == ("monte-carlo", [])
    assert (deep["method"], deep["converged"], deep["frame_errors"]) == ("rare", True, 0)
    assert deep["fer_low"] < deep["fer"] < deep["fer_high"] < 1e-8
    assert deep["smallest_failures"][0]["errors_class"][0] == len(deep["smallest_failures"][0]["errors"]) == 3
    assert "Trapping set" in cli.text("fer", GDBF, "crossover=0.0001 --method rare --errors 20")


def test_what_it_cannot_do_is_refused(cli):
    assert "fixed point" in cli.refusal("fer code=tanner-155 decoder=sum-product ebn0=5 --method rare")
    assert "needs noise" in cli.refusal("fer", GDBF, "crossover=0 --method rare")
    assert "monte-carlo" in cli.refusal("fer", GDBF, "crossover=0.01 --method fast")


@pytest.mark.slow
def test_a_deep_target_follows_the_cube_of_the_crossover():
    design = dse.Design(code="tanner-155", decoder="gdbf", max_iterations=30, channel="bsc", target_fer=1e-9)
    found, known = dse.fer(design, errors=30), dse.fer(design, crossover=0.0003)
    assert found.crossover == pytest.approx(0.0003 * (1e-9 / known.fer) ** (1 / 3), rel=0.15)


@pytest.mark.slow
def test_a_deep_constraint_is_met_only_by_an_estimate_that_converged(tmp_path):
    study = {
        "design": {"code": "tanner-155", "decoder": "gdbf", "crossover": 0.00005},
        "space": {"max_iterations": [1, 30]},
        "objectives": {"area_mm2": "min"},
        "constraints": {"fer": {"max": 1e-9}},
    }
    assert [point.design.max_iterations for point in dse.explore(study, out=tmp_path / "a").front] == [30]
    hasty, enough = (
        dse.explore(
            study | {"budget": {"method": "rare", "max_frames": frames}, "constraints": {"fer": {"max": 0.1}}},
            out=tmp_path / "b",
        )
        for frames in (10**5, 10**6)
    )
    assert not hasty.front
    assert "has not converged" in hasty.history[1].point.warnings[0]
    # No trial converges here either, but the longer run on fresh noise does.
    assert not any(trial.point.converged for trial in enough.history)
    assert [(point.design.max_iterations, point.converged) for point in enough.front] == [(1, True)]
