import numpy as np
import pytest

import dse
from costmodels import model, technology
from costmodels.calibration import Observation, calibrate
from costmodels.pricing import coefficients_of, price
from dse import published

SAED90 = technology.named_technology("saed90")


@pytest.mark.parametrize("name", technology.names())
def test_shipped_coefficients_equal_a_refit(name):
    shipped, refitted = technology.named_technology(name), published.refit(name)
    for metric, fit in refitted.fits.items():
        assert shipped.fits[metric].coefficients == pytest.approx(fit.coefficients, rel=1e-3)
        assert shipped.fits[metric].scatter == pytest.approx(fit.scatter, rel=1e-3)
        assert (shipped.fits[metric].parts, shipped.fits[metric].ranges) == (fit.parts, fit.ranges)


@pytest.mark.parametrize(
    ("metric", "rows", "summary", "limit"),
    [("area_mm2", 33, np.median, 0.03), ("clock_mhz", 4, max, 0.04), ("power_mw", 4, max, 0.1)],
)
def test_the_fit_meets_the_tables_of_le2018(metric, rows, summary, limit):
    known = [row for row in published.rows() if metric in row.figures and row.source.startswith("le2018")]
    errors = [abs(getattr(dse.cost(row.design), metric) / row.figures[metric] - 1) for row in known]
    assert len(errors) == rows
    assert summary(errors) <= limit


def test_clock_and_power_have_at_most_two_fitted_coefficients():
    assert len(SAED90.fits["clock_mhz"].coefficients) <= 2
    assert len(SAED90.fits["power_mw"].coefficients) <= 2


def test_a_fit_recovers_a_known_library():
    truth = coefficients_of(SAED90)[0] | {
        "gate_area_um2": 1.1,
        "gate_delay_ns": 0.02,
        "toggle_energy_fj": 3.0,
    }

    def observe(design):
        hardware = design.setup.hardware()
        figures = model.figures(hardware, truth, None)
        return Observation(hardware, None, {metric: figures.total(metric) for metric in technology.METRICS})

    fitted = calibrate(SAED90, [observe(row.design) for row in published.rows()])
    unseen = observe(dse.Design(code="regular", dv=3, dc=12, z=64, decoder="vnsa-im-pgdbf", p0=0.85))
    cost = price(unseen.hardware, fitted)
    for metric, value in unseen.measured.items():
        assert getattr(cost, metric).value == pytest.approx(value, rel=0.02)
