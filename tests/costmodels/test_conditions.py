"""Stages, nodes, supplies and devices."""

import itertools

import numpy as np
import pytest

import dse

PARALLEL = {"code": "10gbase-t", "decoder": "min-sum", "q": 5, "schedule": "flooding", "architecture": "parallel"}


def stages(base=None, **keys):
    return (dse.cost(base, **keys, stage=stage) for stage in ("synthesis", "layout"))


@pytest.mark.parametrize("technology", ["generic-asic", "saed90", "sky130"])
def test_routing_limits_a_parallel_min_sum_decoder_and_not_a_block_serial_one(technology):
    """Published: at most half of the first's core is cells, and 73% of the second's."""
    cells, core = stages(**PARALLEL, technology=technology)
    assert core.utilisation < 0.5
    assert core.area_mm2 > 2 * cells.area_mm2
    assert core.clock_mhz < cells.clock_mhz / 2
    assert max(core.parts, key=lambda part: part.area_mm2).name == "wiring"
    assert any("routing limits" in each for each in core.warnings)
    cells, core = stages("wifi-block-serial", technology=technology)
    assert 0.6 < core.utilisation < 0.85
    assert core.utilisation == pytest.approx(cells.area_mm2 / core.area_mm2)
    assert 0.65 < core.clock_mhz / cells.clock_mhz < 0.9
    assert (cells.stage, core.stage, cells.utilisation) == ("synthesis", "layout", None)


def test_parts_add_up_and_each_core_is_routed_on_its_own():
    one, three = (dse.cost(**PARALLEL, technology="generic-asic", node_nm=28, cores=cores) for cores in (1, 3))
    assert sum(part.area_mm2 for part in three.parts) == pytest.approx(three.area_mm2)
    assert (three.area_mm2, three.power_mw, three.clock_mhz) == pytest.approx(
        (3 * one.area_mm2, 3 * one.power_mw, one.clock_mhz)
    )


def test_layout_adds_a_clock_tree_and_glitches_and_is_flagged_where_no_row_has_it():
    cells, core = stages("le2018-gdbf", technology="sky130", clock=50)
    assert core.power_mw > 1.4 * cells.power_mw
    assert core.area_mm2_high / core.area_mm2 > 1.2 * cells.area_mm2_high / cells.area_mm2
    assert any("after synthesis, not after layout" in each for each in core.warnings)


def test_every_smaller_node_is_smaller_faster_and_takes_less_energy():
    nodes = (350, 180, 130, 90, 65, 45, 40, 28, 22, 20, 16, 12, 7, 5)
    points = [dse.cost("wifi-block-serial", technology="generic-asic", node_nm=node) for node in nodes]
    for old, new in itertools.pairwise(points):
        assert new.area_mm2 < old.area_mm2
        assert new.clock_mhz > old.clock_mhz
        assert new.power_mw / new.clock_mhz < old.power_mw / old.clock_mhz
    by_node = dict(zip(nodes, points, strict=True))
    assert by_node[28].basis["area_mm2"] == "fitted"
    assert by_node[7].basis["area_mm2"] == "extrapolated"
    assert by_node[7].area_mm2_high / by_node[7].area_mm2 > 1.2 * by_node[28].area_mm2_high / by_node[28].area_mm2


def test_below_the_published_decoders_gates_scale_by_the_published_ratios():
    """From 14 to 7 nm Stillmaker and Baas have a delay of 4.5 and 3.2."""
    old, new = (dse.cost("le2018-gdbf", technology="generic-asic", node_nm=node) for node in (14, 7))
    assert new.clock_mhz / old.clock_mhz == pytest.approx(4.5 / 3.2)


def test_delay_rises_steeply_near_the_threshold_and_least_energy_lies_between():
    supplies = np.arange(0.3, 1.31, 0.05).round(2).tolist()
    points = {volts: dse.cost("le2018-gdbf", technology="generic-asic", voltage=volts) for volts in supplies}
    # Zhang's chip ran at 700 MHz at 1.2 V and 100 MHz at 0.7 V. The law was chosen with that in view.
    assert 4 < points[1.2].clock_mhz / points[0.7].clock_mhz < 9
    assert points[0.7].area_mm2 == pytest.approx(points[1.2].area_mm2)
    energies = [each.power_mw / each.clock_mhz for each in points.values()]
    least = int(np.argmin(energies))
    assert 0.4 <= supplies[least] <= 0.7
    assert min(energies[0], energies[-1]) > 2 * energies[least]
    assert points[0.4].clock_mhz_high / points[0.4].clock_mhz > 2 * points[1.2].clock_mhz_high / points[1.2].clock_mhz


def test_a_device_gives_the_technology_the_capacity_and_the_speed():
    small, large, fast = (dse.cost("nguyenly2017-ms-full", device=part) for part in ("xc7z020", "xc7z045", "xc7z045-3"))
    assert (small.fits_device, large.fits_device) == (False, True)
    assert "does not fit the xc7z020-1" in small.warnings[0]
    assert small.clock_mhz < large.clock_mhz < fast.clock_mhz
    assert large.clock_mhz == dse.cost("nguyenly2017-ms-full").clock_mhz
    assert dse.Design("le2018-gdbf", device="XCZU9EG-2").technology == "ultrascale-plus"
    assert "device" not in dse.Design(dse.Design("le2018-gdbf", device="xc7z020"), technology="ecp5")


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"device": "xc7z021"}, "The nearest is xc7z0"),
        ({"device": "xc7z020", "technology": "ecp5"}, "give technology=zynq7000"),
        ({"device": "xc7z020", "technology": "saed90"}, "goes with an FPGA technology"),
        ({"stage": "layout", "technology": "ecp5"}, "goes with an ASIC technology"),
    ],
)
def test_conditions_that_do_not_go_together(keys, message):
    with pytest.raises(dse.InputError, match=message):
        dse.cost("le2018-gdbf", **keys)


def test_an_ultrascale_slice_holds_twice_as_much():
    seven, ultra = (dse.cost("le2018-gdbf", technology=name) for name in ("zynq7000", "ultrascale-plus"))
    assert (ultra.luts, ultra.slices) == pytest.approx((seven.luts, seven.slices / 2))


def test_only_a_papers_own_designs_are_charged_its_undescribed_registers():
    assert dse.cost("le2015-gdbf").flip_flops == pytest.approx(946, rel=0.01)
    others = [
        dse.cost("le2015-gdbf", paper="none"),
        dse.cost("le2015-gdbf", technology="zynq7000"),
        dse.cost("le2015-gdbf", technology="ecp5"),
        dse.cost(code="tanner-155", decoder="gdbf", technology="virtex6"),
    ]
    for other in others:
        assert other.flip_flops == pytest.approx(2 * 155, rel=0.15)
        assert "undescribed registers" not in [part.name for part in other.parts]
