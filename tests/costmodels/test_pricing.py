import numpy as np
import pytest

import dse


def test_the_papers_conclusions():
    gdbf, csts, vnsa, im = (dse.cost(f"le2018-{name}", clock=100) for name in ("gdbf", "csts", "vnsa", "vnsa-im"))
    assert csts.area_mm2 > gdbf.area_mm2 > vnsa.area_mm2
    assert im.area_mm2 / gdbf.area_mm2 == pytest.approx(0.85, abs=0.03)
    assert vnsa.power_mw > im.power_mw > gdbf.power_mw > csts.power_mw


@pytest.mark.parametrize(
    ("keys", "basis", "cause"),
    [
        ({"rng": "lfsr"}, "prior", "LFSR"),
        ({"rng": "ivrg"}, "prior", "IVRG"),
        ({"max_finder": "tree"}, "prior", "tree"),
        ({"code": "regular", "dv": 6, "dc": 12, "z": 108}, "extrapolated", "only dv 3"),
    ],
)
def test_what_no_row_covers_is_flagged_and_has_a_wider_interval(keys, basis, cause):
    known, unknown = dse.cost("le2018-csts"), dse.cost("le2018-csts", **keys)
    assert (set(known.basis.values()), known.warnings) == ({"fitted"}, [])
    assert set(unknown.basis.values()) == {basis}
    assert cause in " ".join(unknown.warnings)
    assert unknown.area_mm2_high / unknown.area_mm2 > 1.01 * known.area_mm2_high / known.area_mm2


def test_the_published_gains_in_hardware_usage_efficiency():
    gains = []
    for variant in ("", "-compressed", "-full", "-full-compressed"):
        ms, three, two = (
            dse.evaluate(f"nguyenly2017-{name}{variant}", max_frames=64).hue_mbps
            for name in ("ms", "ns-faid-3", "ns-faid-2")
        )
        assert ms < three < two
        gains.append([100 * (three / ms - 1), 100 * (two / ms - 1)])
    assert np.mean(gains, axis=0) == pytest.approx([20.35, 47.12], abs=8)


def test_regression_pin_on_a_single_minimum_which_misses_its_published_saving_of_5_8_percent():
    """Its eleven magnitudes take a fifth bit on the way back to the bits."""
    saving = 1 - dse.cost("zhang2009-single-min").area_mm2 / dse.cost("zhang2009-normalized").area_mm2
    assert saving == pytest.approx(-0.015, abs=0.002)


def test_each_lfsr_takes_53_flip_flops():
    assert dse.cost("le2015-lfsr").flip_flops - dse.cost("le2015-gdbf").flip_flops == pytest.approx(155 * 53)


@pytest.mark.parametrize(
    ("preset", "clock", "figure", "published"),
    [
        ("nguyenly2017-ms", 98, "throughput_gbps", 0.527),
        ("nguyenly2017-ns-faid-2-full", 80, "throughput_gbps", 1.728),
        ("zhang2009-single-min", 290, "info_throughput_gbps", 3.6),
    ],
)
def test_published_throughputs_follow_from_clock_and_cycles(preset, clock, figure, published):
    assert getattr(dse.evaluate(preset, clock=clock, max_frames=64), figure) == pytest.approx(published, rel=0.004)


def test_carrying_an_architecture_elsewhere_is_flagged():
    home, away = dse.cost("nguyenly2017-ms"), dse.cost("nguyenly2017-ms", technology="saed90")
    assert (home.basis["slices"], home.basis["power_mw"], away.basis["area_mm2"]) == ("fitted", "prior", "prior")
    assert "do not include the pipelined architecture" in " ".join(away.warnings)
    assert away.area_mm2_high / away.area_mm2 > 1.5


def test_each_65_nm_source_keeps_its_scale_and_comparisons_are_warned():
    gdbf = dse.cost("le2018-gdbf", technology="cmos65", clock=125)
    min_sum = dse.cost("nguyenly2017-ms-full", technology="cmos65", clock=1)
    assert (gdbf.area_mm2, min_sum.area_mm2) == pytest.approx((0.0537, 0.678), rel=0.06)
    assert "different libraries" in gdbf.warnings[-1]


def test_another_node_is_flagged_and_energy_goes_with_the_square_of_the_supply():
    own, scaled = dse.cost("le2018-gdbf"), dse.cost("le2018-gdbf", node_nm=45)
    # Between no scaling of whole decoders and that of the published gates, from 90 to 45 nm.
    assert 1 > scaled.area_mm2 / own.area_mm2 > 0.8 / 2.8
    assert 1 < scaled.clock_mhz / own.clock_mhz < 23.6 / 12.5
    assert scaled.basis["area_mm2"] == "extrapolated"
    assert "another node" in scaled.warnings[0]
    slow, low = (dse.cost("le2018-gdbf", clock=50, voltage=volts) for volts in (1.2, 0.9))
    assert low.power_mw / slow.power_mw == pytest.approx(0.75**2, abs=0.02)


def test_a_design_that_is_too_big_for_its_fpga_says_so():
    assert dse.cost("nguyenly2017-ms-full", cores=2).fits_device
    assert "does not fit" in dse.cost("nguyenly2017-ms-full", cores=4).warnings[0]


def test_the_ideal_generator_has_no_cost():
    point = dse.evaluate(code="tanner-155", decoder="pgdbf", rng="ideal", crossover=0.04)
    assert (point.area_mm2, point.throughput_per_area) == (None, None)
    assert point.fer > 0


def test_a_clock_past_the_top_one():
    assert "may not be met" in dse.cost("le2018-gdbf", clock=385).warnings[0]
    with pytest.raises(dse.InputError, match="above this design's top clock"):
        dse.cost("le2018-gdbf", clock=1000)
