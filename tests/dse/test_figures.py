"""Queries that could give a plausible wrong figure."""

import csv
import itertools
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import dse
import studies
from costmodels.technologies import technology
from tests.samples import any_codes

MINE = dse.Design(
    code="wifi-1944-r12", decoder="min-sum", q=6, q_app=8, offset=1, max_iterations=10, technology="zynq7000",
    architecture="layered", parallelism=27, memory="ram",
)  # fmt: skip
WIFI = {"code": "wifi-648-r12", "decoder": "min-sum"}
FLASH = {"code": "regular", "dv": 4, "dc": 36, "z": 256, "crossover": 0.003}


def test_energy_counts_buffers_and_leakage_while_the_core_waits():
    design = dse.Design(**FLASH, decoder="gdbf", node_nm=28, voltage=0.9, io_width=32, max_iterations=50)
    point = dse.evaluate(design, max_frames=2000)
    buffers = next(part for part in point.parts if part.name == "I/O buffers")
    standing = dse.cost(design, clock=0.001)
    leakage = sum(part.power_mw for part in standing.parts if part.name != "I/O buffers")
    leakage *= (point.area_mm2 * point.utilisation) / (
        standing.area_mm2 * standing.utilisation
    )  # Fast gates are larger.
    busy = (point.iterations + 1) / point.cycles
    mean_power = buffers.power_mw + leakage + busy * (point.power_mw - buffers.power_mw - leakage)
    assert point.cycles == 288
    assert point.idle_power_mw == pytest.approx(buffers.power_mw + leakage, rel=0.02)
    assert point.energy_pj_per_bit == pytest.approx(mean_power / point.throughput_gbps, rel=0.02)
    assert point.energy_pj_per_bit > 4 * busy * point.power_mw / point.throughput_gbps  # Most is spent waiting.


def test_a_datapath_does_no_work_in_a_stall():
    keys = WIFI | {"ebn0": 2, "technology": "zynq7000", "clock": 20, "early_stop": False, "max_frames": 64}
    plain, stalling = dse.sweep(**keys, architecture=["layered", "pipelined"])
    assert stalling.cycles == 2 * plain.cycles + 1
    assert stalling.energy_pj_per_bit < 1.2 * plain.energy_pj_per_bit


def test_throughput_has_the_risk_that_a_clock_is_not_met():
    safe, risky = dse.sweep("le2018-gdbf", clock=[100, 400], max_frames=200_000)
    assert safe.throughput_gbps_low > 0.99 * safe.throughput_gbps
    assert risky.top_clock_mhz < 400
    assert "may not be met" in " ".join(risky.warnings)
    for name in ("throughput_gbps", "worst_throughput_gbps", "throughput_per_area"):
        assert getattr(risky, f"{name}_low") <= getattr(risky, name) * risky.top_clock_mhz_low / 400 * (1 + 1e-9)
    assert risky.latency_ns_high >= risky.latency_ns * 400 / risky.top_clock_mhz_low


def test_throughput_per_area_has_a_column_for_each_unit(cli):
    text = cli.text("evaluate le2015-gdbf technology=smic180,virtex6 --csv t.csv --plot t.svg")
    for shown in (text, Path("t.svg").read_text("utf-8"), cli.text("whatif le2015-gdbf technology=smic180")):
        assert "(Gb/s/mm²)" in shown
        assert "(Gb/s per 1,000 slices)" in shown
    asic, fpga = csv.DictReader(Path("t.csv").read_text("utf-8").splitlines())
    assert ("throughput_per_area" in asic, asic["throughput_per_kslice"], fpga["throughput_per_mm2"]) == (False, "", "")
    assert float(fpga["throughput_per_kslice"]) == pytest.approx(
        1e3 * float(fpga["throughput_gbps"]) / float(fpga["slices"])
    )


@pytest.mark.parametrize(
    ("base", "change", "kept"),
    [
        (MINE, {"code": "wifi-1944-r23"}, ["parallelism"]),
        (MINE, {"q": 4}, ["q_app"]),
        ({**MINE, "permutation": "benes"}, {"architecture": "pipelined"}, ["permutation", "parallelism"]),
        (WIFI | {"code": "dv3-r050-n1296", "rows_per_layer": 2}, {"architecture": "layered"}, ["rows_per_layer"]),
        (WIFI | {"scale": 0.875, "gain": 3}, {"decoder": "single-min"}, ["scale", "gain"]),
        (WIFI | {"node_nm": 28, "voltage": 0.9}, {"technology": "smic180"}, ["node_nm", "voltage"]),
        (WIFI | {"errors_on": "information"}, {"code": "wifi-648-r56"}, ["errors_on"]),
        (WIFI | {"gain": "llr", "ebn0": 2}, {"q": 6, "crossover": 0.01}, ["gain"]),
    ],
)
def test_an_override_keeps_every_key_that_is_still_valid(base, change, kept):
    design = dse.Design(base, **change)
    assert [design[name] for name in kept] == [base[name] for name in kept]
    assert not design.notes


@pytest.mark.parametrize(
    ("base", "change", "lost"),
    [
        (MINE, {"code": "wimax-576-r12"}, "parallelism"),
        (MINE, {"q": 8}, "q_app"),
        ({"code": "nr-bg2", "z": 16, "decoder": "min-sum", "parallelism": 8}, {"z": 6}, "parallelism"),
        (WIFI | {"node_nm": 28, "voltage": 0.9}, {"technology": "cmos65"}, "voltage"),
        ({"code": "nr-bg2", "z": 16, "decoder": "min-sum", "punctured": "1-32"}, {"z": 8}, "punctured"),
        ({"code": "nr-bg1", "z": 4, "decoder": "min-sum", "base_rows": 46}, {"code": "nr-bg2"}, "base_rows"),
        ({**MINE, "io_width": 1944}, {"code": "wifi-648-r12"}, "io_width"),
        (WIFI | {"q": 6}, {"decoder": "sum-product"}, "q"),
        ({"code": "regular", "dv": 3, "dc": 6, "z": 27, "n": 324, "decoder": "gdbf"}, {"z": 64}, "n"),
    ],
)
def test_an_override_resets_only_the_key_that_no_longer_suits(base, change, lost):
    [note] = dse.Design(base, **change).notes
    assert note.startswith(f"{lost} was {base[lost]}")


def test_a_target_and_a_new_decoder_stay_on_the_designs_channel():
    raza = dse.Design("raza2021", target_fer=1e-2)
    assert (raza.channel, raza.gain) == ("bsc", 16)
    assert dse.Design(dse.Design("le2018-gdbf", ebn0=6), target_fer=0.1).channel == "awgn"
    assert dse.Design({"code": "tanner-155", "decoder": "gdbf", "target_fer": 0.1}, decoder="min-sum").channel == "bsc"
    assert "gain was 12" in dse.Design(dse.Design(raza, gain=12), channel="awgn").notes[0]


@given(any_codes, st.sampled_from(["min-sum", "single-min", "ms-ic-app"]), st.sampled_from([None, "pipelined"]))
def test_the_defaults_suit_any_matrix(code, decoder, architecture):
    assert dse.cost(code=code, decoder=decoder, architecture=architecture).area_mm2 > 0


@pytest.mark.slow
def test_the_default_layers_suit_a_matrix_whose_rows_are_regrouped():
    for seed in range(150):
        rng, matrix = np.random.default_rng(seed), np.zeros((24, 48), int)
        for column in matrix.T:
            column[rng.choice(24, 3, replace=False)] = 1
        assert dse.cost(code=matrix[matrix.sum(axis=1) > 1], decoder="min-sum", max_iterations=1).area_mm2 > 0


def test_a_default_gives_way_to_a_key_that_was_given():
    assert dse.Design(**WIFI, q_app=4).q == 3
    assert dse.Design(code="10gbase-t", decoder="min-sum", rows_per_layer=8).architecture == "layered"


@pytest.mark.slow
@pytest.mark.parametrize("name", technology.names()[-2:])
def test_no_slice_holds_more_than_four_luts_and_eight_flip_flops(name):
    designs = [dse.Design(code="wifi-1944-r12", decoder="min-sum", q=5, parallelism=27), *studies.presets()]
    for cost in (dse.cost(each, technology=name) for each in designs):
        assert max(cost.luts / 4, cost.flip_flops / 8) <= cost.slices * (1 + 1e-9)
        assert sum(part.luts for part in cost.parts) == pytest.approx(cost.luts)


@pytest.mark.parametrize(("words", "width", "blocks"), [(384, 9, 0.5), (512, 72, 1), (512, 100, 1.5), (32768, 1, 1)])
def test_block_ram_comes_in_halves(cli, words, width, blocks):
    assert cli.json(f"component ram words={words} width={width} technology=zynq7000")["brams"] == blocks


@pytest.mark.parametrize(
    ("base", "name", "value"),
    [
        (WIFI, "framing_bits", 3),
        (WIFI | {"framing": "1,1,1,1,1,6,6,6"}, "framing_bits", 4),
        (WIFI, "rounding", "nearest"),
        (WIFI | {"decoder": "ms-ic-app"}, "memory", "registers"),
        (WIFI | {"decoder": "vnsa-pgdbf", "p0": 1}, "type3_share", 0.5),
        (WIFI | {"decoder": "vnsa-pgdbf", "p0": 1}, "allocation", "even"),
        (WIFI | {"q": "float"}, "clock", 100),
    ],
)
def test_a_key_that_does_nothing_gets_a_warning(base, name, value):
    without, given = (dse.evaluate(base, **keys, ebn0=2, max_frames=64) for keys in ({}, {name: value}))
    assert (given.bit_errors, given.area_mm2, given.power_mw) == (
        without.bit_errors,
        without.area_mm2,
        without.power_mw,
    )
    [warning] = set(given.warnings) - set(without.warnings)
    assert warning.startswith(f"{name} does nothing")


def test_a_written_out_design_has_no_idle_keys_and_a_cure_ends_the_warning():
    assert not any(dse.Design(**dse.Design(name).to_dict()).warnings for name in studies.presets())
    assert not dse.Design(dse.Design(**WIFI, rounding="nearest"), scale=0.75).warnings


def cures(point):
    advice = [warning.split("Try ")[1] for warning in point.warnings if "Try " in warning]
    words = (cure.split(" (")[0].split() for each in advice for cure in each.split(" or "))
    return [dict(word.split("=") for word in each) for each in words]


@pytest.mark.parametrize(
    ("keys", "cure"),
    [
        (FLASH | {"decoder": "min-sum", "q": 4, "offset": 1}, {"scale": "0.625", "offset": "0"}),
        (WIFI | {"scale": 0.75, "ebn0": 3}, {"rounding": "nearest"}),
        (WIFI | {"gain": 20, "ebn0": 3}, None),
        (WIFI | {"gain": 0.5, "ebn0": 3}, None),
        (WIFI | {"offset": 3, "ebn0": 3}, {"offset": "0"}),
        (WIFI | {"decoder": "single-min", "q": 5, "scale": 1, "second_min_offset": 15, "ebn0": 3}, None),
    ],
)
def test_a_crippled_decoder_is_told_a_cure_that_works(keys, cure):
    point = dse.fer(keys, max_frames=2000)
    assert cures(point)
    assert cure is None or cure in cures(point)
    assert all(dse.fer(keys, **each, max_frames=2000, seed=7).fer_high < point.fer / 5 for each in cures(point))


def test_a_crippled_decoder_is_found_out_where_it_shows_few_errors_and_sound_ones_are_left_in_peace():
    assert cures(dse.fer(WIFI, scale=0.75, ebn0=7, max_frames=1000))
    sound = [WIFI | {"ebn0": ebn0, **keys} for ebn0, keys in itertools.product((0, 2, 3), ({}, {"q": 5, "offset": 1}))]
    for design in (*sound, "raza2021", "nguyenly2017-ms", "nguyenly2017-ns-faid-2"):
        assert not cures(dse.fer(design, max_frames=64))


@pytest.mark.parametrize(
    "shape", ["code=regular dv=6 dc=72 z=64 decoder=gdbf", "code=shift dv=6 dc=30 z=32 decoder=gdbf"]
)
def test_a_shape_with_no_code_free_of_4_cycles_has_a_cost_but_no_error_rates(cli, shape):
    [point] = cli.json("cost", shape)["points"]
    assert point["area_mm2"] > 0
    assert "shape alone" in " ".join(point["warnings"])
    for command in ("fer crossover=0.01", "rtl --out v"):
        assert "without 4-cycles" in cli.refusal(command, shape)
