"""Other people's published decoders, each predicted without its paper."""

import numpy as np
import pytest

import dse
from costmodels.technologies import technology
from costmodels.technologies.fitting import calibrate
from costmodels.technologies.regression import Regression
from dse.calibration import chips
from dse.calibration.records import design_of
from dse.calibration.validation import predict


@pytest.mark.slow
def test_errors_and_intervals_with_a_whole_paper_left_out():
    """Four limits are regression pins, for aims that are missed: 1.35 for the clocks, 1.3 for an FPGA's flip-flops,
    and 2 for the interval of area."""
    rows = [*chips.left_out("asic"), *chips.left_out("fpga")]
    found = {(each["family"], each["metric"]): each for each in chips.summarise(rows)}
    limits = {("asic", "area_mm2"): 1.3, ("asic", "power_mw"): 1.6, ("fpga", "luts"): 1.3}
    limits |= {("asic", "clock_mhz"): 1.4, ("fpga", "clock_mhz"): 1.6, ("fpga", "flip_flops"): 1.9}
    for figure, limit in limits.items():
        assert found[figure]["median_factor"] <= limit, figure
    assert np.mean([row.held_out_low <= row.published <= row.held_out_high for row in rows]) >= 0.85
    assert found["asic", "area_mm2"]["interval_factor"] <= 2.1


def test_the_typical_fpga_has_the_routing_that_was_measured_on_the_ecp5():
    typical, measured = map(technology.named_technology, ("generic-fpga", "ecp5"))
    own, theirs = typical.coefficients()[0], measured.coefficients()[0]
    assert own["crossing_delay"] == pytest.approx(theirs["crossing_delay"], rel=0.05)
    assert own["register_routing_ns"] * typical.speed == pytest.approx(
        theirs["register_routing_ns"] * measured.speed, rel=0.05
    )


def test_a_left_out_prediction_owes_nothing_to_its_paper():
    typical, rows = technology.named_technology("generic-fpga"), chips.observations("fpga")
    spoilt = [
        row._replace(measured={name: 3 * value for name, value in row.measured.items()})
        if row.library == "le2017atc"
        else row
        for row in rows
    ]
    [chip] = (each for each in chips.described() if each.name == "le2017atc-gdbf")
    reported = {row.metric: row.held_out for row in chips.left_out("fpga") if row.name == chip.name}
    blind = predict(chip.observation, calibrate(typical, [row for row in spoilt if row.library != "le2017atc"]))
    seeing = predict(chip.observation, calibrate(typical, spoilt))
    assert all(blind[name].value == value != seeing[name].value for name, value in reported.items())


@pytest.mark.parametrize(("name", "figure"), [("roth2010", "area_mm2"), ("ghaffari2017-dv3-ms", "top_clock_mhz")])
def test_a_query_gives_what_the_fit_was_scored_on(name, figure):
    [chip] = (each for each in chips.described() if each.name == name)
    scored = predict(chip.observation, technology.named_technology(f"generic-{chip.family}"))
    assert getattr(dse.cost(design_of(chip.design)), figure) == pytest.approx(scored[figure.removeprefix("top_")].value)


def test_the_errors_of_groups_left_out_equal_those_of_fitting_again_without_them():
    random = np.random.default_rng(1)
    slopes, groups, spreads = random.normal(size=(30, 3)), np.arange(30) % 5, np.array([1.0, 0.5, 0.2])
    values = slopes @ [0.3, -0.2, 0.1] + 0.1 * random.normal(size=30)
    found = Regression.solved(lambda logs: (slopes @ logs - values, slopes), np.ones(30), spreads, 0.1, False)
    errors = np.zeros(30)
    for group in range(5):
        kept = groups != group
        weighted = np.vstack([slopes[kept] / found.scatter, np.diag(1 / spreads)])
        again = np.linalg.lstsq(weighted, np.append(values[kept] / found.scatter, np.zeros(3)))[0]
        errors[~kept] = slopes[~kept] @ again - values[~kept]
    students_t = 2.5706  # for five groups
    expected = students_t * np.sqrt(np.mean(errors**2))
    assert found.left_out_spread(groups, np.ones(30), 3) == pytest.approx(expected, rel=1e-3)
