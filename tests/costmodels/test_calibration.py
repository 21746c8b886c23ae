import itertools
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

import dse
from costmodels.technologies import technology
from costmodels.technologies.ratios import Side, cost_ratios
from dse.calibration.records import records
from dse.calibration.rows import published, published_on
from dse.calibration.shipped import refit
from dse.calibration.validation import summarise, validate


@pytest.fixture(scope="module")
def checks():
    names = ("saed90", "zynq7000", "virtex6")
    return [check for name in names for check in validate(technology.named_technology(name), published_on(name))[1]]


def left_out_errors(checks, name, metric):
    return [
        abs(each.held_out / each.published - 1) for each in checks if (each.technology, each.metric) == (name, metric)
    ]


@pytest.mark.slow
@pytest.mark.parametrize("name", technology.names())
def test_shipped_coefficients_equal_a_refit(name):
    shipped = technology.named_technology(name)
    refitted = refit(shipped)
    assert list(shipped.fits) == list(refitted.fits)
    for metric, fit in refitted.fits.items():
        assert shipped.fits[metric].coefficients == pytest.approx(fit.coefficients, rel=1e-3)
        assert shipped.fits[metric].scatter == pytest.approx(fit.scatter, rel=1e-3)
        assert (shipped.fits[metric].parts, shipped.fits[metric].ranges) == (fit.parts, fit.ranges)
        assert shipped.fits[metric].left_out == pytest.approx(fit.left_out, rel=1e-3)
        if shipped.family == "asic" and metric != "area_mm2" and not shipped.is_typical:
            assert len(fit.coefficients.keys() - {"ram_energy"}) <= 2


@pytest.mark.parametrize(
    ("name", "metric", "rows", "median", "worst"),
    [
        ("saed90", "area_mm2", 33, 0.02, 0.08),
        ("saed90", "clock_mhz", 4, 0.05, 0.12),
        ("saed90", "power_mw", 4, 0.15, 0.15),
        ("virtex6", "luts", 7, 0.02, 0.08),
        ("virtex6", "clock_mhz", 7, 0.05, 0.12),
        ("zynq7000", "clock_mhz", 12, 0.05, 0.12),
    ],
)
def test_errors_on_rows_left_out_meet_their_aims(checks, name, metric, rows, median, worst):
    errors = left_out_errors(checks, name, metric)
    assert len(errors) == rows
    assert np.median(errors) <= median
    assert max(errors) <= worst


def test_regression_pin_on_zynq_slices_which_miss_their_aim_of_two_percent(checks):
    errors = left_out_errors(checks, "zynq7000", "slices")
    assert len(errors) == 12
    assert np.median(errors) <= 0.03
    assert max(errors) <= 0.08


@pytest.mark.parametrize(("name", "metric"), [("saed90", "area_mm2"), ("zynq7000", "slices"), ("virtex6", "luts")])
def test_regression_pin_on_how_often_the_intervals_of_ratios_hold_the_ratios_of_published_rows(name, metric):
    """The fit and the choice of `CHANGE_FACTOR` have seen these rows, so this validates nothing."""
    seen = [row.observation for row in published_on(name) if metric in row.figures and not row.observation.part]
    held = []
    for one, other in itertools.combinations(seen, 2):
        if one.design != other.design:
            sides = (Side(each.structure, each.conditions) for each in (one, other))
            _, low, high = cost_ratios(technology.named_technology(name), *sides)[metric]
            held.append(low <= other.measured[metric] / one.measured[metric] <= high)
    assert np.mean(held) >= 0.85


def test_intervals_hold_the_rows_left_out_and_are_narrow(checks):
    assert np.mean([each.held_out_low <= each.published <= each.held_out_high for each in checks]) >= 0.85
    assert np.median([each.held_out_high / each.held_out - 1 for each in checks]) <= 0.1
    assert all(each["held_out_median"] < each["baseline_median"] for each in summarise(checks))


def test_the_fit_meets_table_iii_of_le2018(checks):
    for metric, limit in (("clock_mhz", 0.04), ("power_mw", 0.1)):
        own = [each for each in checks if (each.technology, each.metric) == ("saed90", metric)]
        assert max(abs(each.fitted / each.published - 1) for each in own) <= limit


def test_a_left_out_prediction_owes_nothing_to_its_row_or_its_repeats():
    rows = published_on("saed90")
    repeats = [
        row.design.decoder == "vnsa-pgdbf" and row.design.p0 == 0.7 and row.design.code == "dv3-r050-n1296"
        for row in rows
    ]
    spoilt = [
        replace(row, figures={k: 2 * v for k, v in row.figures.items()}) if flag else row
        for row, flag in zip(rows, repeats, strict=True)
    ]
    before, after = (validate(technology.named_technology("saed90"), each)[1] for each in (rows, spoilt))
    changed = [(old, new) for old, new in zip(before, after, strict=True) if old.published != new.published]
    assert (sum(repeats), len(changed)) == (3, 5)
    assert all(new.held_out == old.held_out and new.fitted != old.fitted for old, new in changed)


def test_a_fitted_figure_is_what_a_query_gives(checks):
    assert checks[0].fitted == pytest.approx(dse.cost(published_on("saed90")[0].design).area_mm2, rel=1e-4)


@pytest.mark.slow
def test_the_report_on_the_published_tables(cli):
    answer = cli.json("calibrate --out report --max-frames 2000")
    fitted = sum(len(row.observation.measured) for row in published() if row.is_fitted)
    assert len(answer["rows"]) == Path("report/calibration.csv").read_text("utf-8").count("\n") - 1
    of_papers = [row for row in answer["rows"] if not technology.named_technology(row["technology"]).synthesis]
    assert len(of_papers) == fitted
    assert all(row["held_out"] is None for row in answer["rows"] if row["technology"] == "raza90")
    page = Path("report/report.html").read_text("utf-8")
    assert all(text in page for text in ("le2015 Table II", "not determined", "comparison only", "2p - p²"))
    assert len(answer["outside"]) == Path("report/outside.csv").read_text("utf-8").count("\n") - 1
    assert all(row["held_out_low"] < row["held_out"] < row["held_out_high"] for row in answer["outside"])
    assert all(text in page for text in ("Other people's chips", "studer2008", "cannot be described", "peng2011"))

    pairs = answer["reproduced"]
    assert all({"source", "design", "figure", "published", "model", "note", "status"} <= set(pair) for pair in pairs)
    assert len(pairs) == Path("report/reproduced.csv").read_text("utf-8").count("\n") - 1
    listed = {(pair["source"], pair["figure"], pair["published"]) for pair in pairs}
    assert {(row.source, *figure) for row in published() for figure in row.figures.items()} <= listed
    for name in ("claims.csv", "curves.csv", "thresholds.csv"):
        assert all(record["source"] in page for record in records(name))
    compound = [pair for pair in pairs if pair["figure"] in ("hue_mbps", "tar") and pair["model"]]
    assert len(compound) == 12 + 2
    assert all(pair["model"] == pytest.approx(pair["published"], rel=0.15) for pair in compound)

    # A cost is shown as a match only if the fit has not seen it, and a derived figure never is.
    shown = {(pair["source"], pair["design"], pair["figure"]): pair for pair in pairs}
    for row in of_papers:
        pair = shown[row["source"], row["design"], row["metric"]]
        if row["held_out"] is None:
            assert pair["status"] != "reproduced"
        else:
            assert pair["model"] == pytest.approx(row["held_out"], rel=1e-3)
    derived = [pair for pair in pairs if pair["source"] == "raza2021 text"]
    assert [(pair["status"], pair["model"]) for pair in derived] == [("derived", None)] * 4
    assert [each["fitted_median"] for each in answer["summary"] if each["technology"] == "raza90"] == [None, None]
