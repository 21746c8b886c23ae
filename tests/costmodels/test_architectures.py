import itertools
import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import dse
from codes import named_code
from costmodels.technologies import technology
from dse.implementation.verilog import verilog_of
from tests.costmodels.test_structure import in_the_structure

WIFI = {"code": "wifi-648-r12", "decoder": "min-sum", "ebn0": 2.5}
DV3 = WIFI | {"code": "dv3-r050-n1296"}
ARCHITECTURES = [
    {"code": "tanner-155", "decoder": "pgdbf", "rng": "ivrg"},
    {"code": "regular", "dv": 2, "dc": 3, "z": 3, "decoder": "vnsa-im-pgdbf", "max_finder": "tree"},
    {"code": "regular", "dv": 2, "dc": 3, "z": 3, "decoder": "min-sum", "q": 2},
    WIFI | {"architecture": "layered", "permutation": "benes"},
    WIFI | {"architecture": "pipelined", "decoder": "single-min", "compressed": True, "parallelism": 9},
    WIFI | {"architecture": "parallel"},
    DV3 | {"architecture": "full-layers", "memory": "registers"},
    DV3 | {"decoder": "ms-ic-app"},
    WIFI | {"code": "10gbase-t"},
    WIFI | {"code": "ccsds-128"},
    WIFI | {"code": "shift", "dv": 3, "dc": 8, "z": 64, "architecture": "shift"},
]
technologies = st.sampled_from(technology.names())


def area(cost):
    return cost.area_mm2 or cost.slices


def rising(values):
    return all(more >= less * (1 - 1e-9) for less, more in itertools.pairwise(values))


@pytest.mark.parametrize("name", technology.names())
@pytest.mark.parametrize(
    "keys", [*ARCHITECTURES, WIFI | {"code": "nr-bg1", "z": 384}], ids=lambda keys: str(keys)[8:60]
)
def test_every_architecture_on_every_technology(keys, name):
    cost = dse.cost(**keys, technology=name, io_width=4)
    for figure in technology.named_technology(name).model.metrics:
        value, low, high = cost.estimate(figure)
        assert 0 < low < value < high < math.inf or (figure, high) == ("brams", 0)
        assert figure == "clock_mhz" or sum(getattr(part, figure) for part in cost.parts) == pytest.approx(value)


@settings(max_examples=40)
@given(st.sampled_from(ARCHITECTURES), technologies)
def test_a_faster_clock_more_cores_or_buffers_never_take_less_area(keys, name):
    design = dse.Design(**keys, technology=name)
    top = dse.cost(design)
    slower = [dse.cost(design, clock=share * top.clock_mhz) for share in (0.3, 0.9)]
    assert rising([area(each) for each in (*slower, top, dse.cost(design, io_width=3))])
    assert rising([each.power_mw for each in (*slower, top)])
    assert area(dse.cost(design, cores=3)) == pytest.approx(3 * area(top))


def saturations(design):
    return in_the_structure(design)[1]["ldpc_saturation"]


@pytest.mark.slow
@settings(max_examples=40)
@given(st.sampled_from(ARCHITECTURES[2:]), technologies)
def test_more_bits_never_take_less_area(keys, name):
    design = dse.Design(**keys, technology=name)
    assert rising([area(dse.cost(design, q=q, q_app=9)) for q in range(2, 9)])
    for narrow, wide in itertools.pairwise(dse.Design(design, q=4, q_app=q_app) for q_app in range(5, 13)):
        # A flooding decoder's sum that fits its word needs no saturation, which can save more than the bit costs.
        assert rising([area(dse.cost(narrow)), area(dse.cost(wide))]) or saturations(wide) < saturations(narrow)


@given(
    st.sampled_from([WIFI, DV3]),
    st.sampled_from(["layered", "pipelined"]),
    st.sampled_from(["registers", "ram"]),
    st.sampled_from(["barrel", "mux", "benes"]),
    technologies,
)
def test_more_parallelism_never_takes_less_area(keys, architecture, memory, permutation, name):
    design = dse.Design(**keys, architecture=architecture, memory=memory, permutation=permutation, technology=name)
    costs = [dse.cost(design, parallelism=each) for each in (1, 3, 9, design.parallelism)]
    if memory == "ram" and costs[0].area_mm2:  # With all lanes the frame is in registers, which beat macros of 3 words.
        costs.pop()
    assert rising(list(map(area, costs)))


@pytest.mark.parametrize(
    ("keys", "cycles", "stalls"),
    [
        (DV3 | {"architecture": "pipelined"}, 1 + 12 * 20, 0),
        (DV3 | {"architecture": "pipelined", "parallelism": 27}, 1 + 24 * 20, 0),
        (DV3 | {"architecture": "pipelined", "rows_per_layer": 4}, 1 + (3 + 3) * 20, 3 * 20),
        (DV3 | {"architecture": "layered", "rows_per_layer": 2}, 6 * 20, 0),
        (DV3 | {"architecture": "full-layers"}, 3 * 20, 0),
        (DV3 | {"architecture": "parallel"}, 1 + 20, 0),
        (WIFI, 12 * 20, 0),
        (WIFI | {"architecture": "pipelined"}, 1 + (12 + 12) * 20, 12 * 20),
        (WIFI | {"code": "10gbase-t"}, 6 * 20, 0),
        (WIFI | {"code": "shift-8192", "schedule": "flooding"}, 36 * 20, 0),
    ],
)
def test_cycles_of_twenty_iterations(keys, cycles, stalls):
    point = dse.evaluate(**keys, early_stop=False, max_frames=64)
    assert (point.cycles, point.stall_cycles) == (cycles, stalls)
    assert point.worst_throughput_gbps == pytest.approx(point.throughput_gbps)


def test_stored_bits_are_those_of_the_paper():
    def stored(preset, **keys):
        parts = dse.Design(preset, memory="registers", **keys).setup.structure.parts
        return [part.block.flip_flops for part in parts if "memory" in part.name]

    assert stored("nguyenly2017-ms") == [1296 * 6, 3888 * 4]
    assert stored("nguyenly2017-ns-faid-2-full") == [1296 * 6, 3888 * 2]
    assert stored("nguyenly2017-ms-compressed") == [1296 * 6, 648 * (6 + 3 + 3 + 3)]
    assert stored("raza2021") == [1296 * 8]


def test_the_simulated_rows_are_in_the_pipelines_order():
    given_order, design = (
        named_code("wimax-576-r12").dense(),
        dse.Design(**WIFI | {"code": "wimax-576-r12"}, architecture="pipelined"),
    )
    reordered = design.setup.code.dense()
    touched = reordered.reshape(12, 24, -1).any(axis=1)
    assert not (touched & np.roll(touched, 1, axis=0)).any()
    assert sorted(map(bytes, reordered)) == sorted(map(bytes, given_order))


@pytest.mark.slow
def test_a_serial_decoder_in_ram_has_nothing_as_wide_as_the_code_and_fills_an_fpga_by_its_ram():
    keys = WIFI | {"code": "nr-bg1", "z": 128, "parallelism": 1, "technology": "zynq7000", "max_frames": 64}
    assert dse.evaluate(**keys).slices < 1000
    with_a_port = dse.Design(**{name: keys[name] for name in keys.keys() - {"max_frames"}}, io_width=8)
    assert with_a_port.setup.structure.block.flip_flops < 68 * 128 / 4  # Its port is a base column wide.
    point = dse.evaluate(**keys, compressed=True, memory="ram", rows_per_layer=1, q=8)
    assert point.hue_mbps == pytest.approx(1e3 * point.throughput_gbps / max(point.brams / 545, point.slices / 54650))


def test_a_narrow_port_limits_throughput_whatever_the_cores():
    keys = {"clock": 200, "max_frames": 10_000}
    core = dse.evaluate("le2018-vnsa-im", **keys)
    one, four = dse.sweep("le2018-vnsa-im", **keys, io_width=16, cores=[1, 4])
    assert (one.throughput_gbps, four.throughput_gbps) == pytest.approx((16 * 0.2, 16 * 0.2), rel=0.001)
    three_more_waiting = 3 * one.idle_power_mw / one.throughput_gbps
    assert four.energy_pj_per_bit == pytest.approx(one.energy_pj_per_bit + three_more_waiting, rel=0.15)
    assert "limits the throughput" in one.warnings[-1]
    assert one.latency_ns == pytest.approx(core.latency_ns + 2 * 81 * 5)
    assert {"I/O buffers", "de-rotation"} <= {part.name for part in one.parts}
    assert (core.scope, one.scope) == ("core only", "with I/O")
    assert dse.evaluate("le2018-vnsa-im", **keys, cores=4).throughput_gbps == pytest.approx(4 * core.throughput_gbps)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        (WIFI | {"architecture": "full-layers"}, "each hold every bit"),
        (WIFI | {"rows_per_layer": 2}, "no layer of wifi-648-r12 has more than 1"),
        (WIFI | {"parallelism": 4, "permutation": "mux"}, "one of 1, 3, 9, 27, or permutation=barrel"),
        (WIFI | {"parallelism": 28}, "at most 27"),
        (WIFI | {"architecture": "shift"}, "needs a shift-LDPC code"),
        (
            WIFI | {"architecture": "pipelined", "schedule": "flooding"},
            "choose parallel, row-parallel, unrolled or shift",
        ),
        (WIFI | {"code": "10gbase-t", "permutation": "barrel"}, "needs permutation=mux"),
        (WIFI | {"decoder": "gdbf", "architecture": "layered"}, "must be parallel"),
        (WIFI | {"q": "float", "cores": 2}, "not floating-point"),
        (WIFI | {"io_width": 1000}, "at most the code's length"),
        (WIFI | {"technology": "virtex6", "node_nm": 28}, "an ASIC technology"),
    ],
)
def test_an_architecture_that_does_not_suit_is_refused_with_the_reason(keys, message):
    with pytest.raises(dse.InputError, match=message):
        dse.cost(**keys)


@pytest.mark.parametrize("architecture", ["layered", "parallel", "shift"])
def test_a_plug_ins_decoder_does_not_get_the_verilog_of_min_sum(architecture, registry):
    def decode(received, max_iterations, message_limit, app_limit):
        return received < 0, np.zeros(len(received), int)

    dse.register(dse.DecoderPlugin("idle", decode, soft=True, architectures=[architecture]))
    code = {"code": "shift", "dv": 2, "dc": 4, "z": 24} if architecture == "shift" else {"code": "tanner-155"}
    with pytest.raises(dse.InputError, match="there is no Verilog for idle"):
        verilog_of(dse.Design(**code, decoder="idle", architecture=architecture, ebn0=3))
