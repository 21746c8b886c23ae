import math
from pathlib import Path

import numpy as np
import pytest

import dse
from codes import named_code
from codes.decoders.soft import switching

DV3 = {"code": "dv3-r050-n1296"}
EVERY_KIND = [
    {"decoder": "min-sum"},
    {"decoder": "min-sum", "q": 8, "q_app": 12, "schedule": "flooding"},
    {"decoder": "ns-faid", "framing": "1,1,1,1,1,6,6,6"},
    {"decoder": "single-min"},
    {"decoder": "ms-ic-app"},
    {"decoder": "ms-ic-app", "schedule": "flooding"},
    {"decoder": "min-sum", "q": "float", "max_iterations": 500, "early_stop": False},
    {"decoder": "sum-product", "max_iterations": 100, "early_stop": False},
]


@pytest.mark.parametrize(
    ("preset", "keys", "fer", "iterations"),
    [  # From an independent simulator in C, at 2 dB with the rate taken as 1/2
        ("nguyenly2017-ms", {}, 0.152, 9.73),
        ("nguyenly2017-ms", {"offset": 1}, 0.047, 7.62),
        ("nguyenly2017-ns-faid-3", {}, 0.053, 7.87),
        ("nguyenly2017-ns-faid-2", {}, 0.41, 14.5),  # the all-zero word would give 0.13
    ],
)
def test_layered_decoders_against_an_independent_simulator(preset, keys, fer, iterations):
    point = dse.fer(preset, **keys, early_stop=True, ebn0=2 + 10 * math.log10(648 / 650), errors=1500)
    assert point.fer == pytest.approx(fer, rel=0.12)
    assert point.iterations == pytest.approx(iterations, rel=0.02)


def test_ms_ic_app_against_an_independent_simulator():
    assert dse.fer("raza2021", crossover=0.03, errors=500).fer == pytest.approx(6.1e-3, rel=0.15)
    assert dse.fer("raza2021", max_frames=20_000).iterations == pytest.approx(1.44, abs=0.02)


@pytest.mark.slow
@pytest.mark.parametrize("keys", [*EVERY_KIND, {"decoder": "gdbf"}], ids=str)
def test_the_ends_of_the_channel(keys):
    useless, clean = dse.sweep(code="tanner-155", **keys, ebn0=[-20, 40], max_frames=300)
    assert (useless.fer, clean.frame_errors) == (1, 0)
    assert dse.fer(code="tanner-155", **keys, crossover=0, max_frames=100).frame_errors == 0
    assert dse.fer(code="tanner-155", **keys, crossover=0.5, max_frames=100).fer == 1


@pytest.mark.parametrize("channel", [{"ebn0": 8}, {"crossover": 0.001}])
def test_a_gain_that_rounds_everything_to_zero_decodes_nothing(channel):
    assert dse.fer(**DV3, decoder="min-sum", gain=0.01, **channel).fer == 1


def test_bit_flipping_takes_hard_decisions_on_awgn():
    crossover = math.erfc(math.sqrt(650 / 1296 * 10**0.6)) / 2
    assert dse.fer("le2018-gdbf", ebn0=6).fer == pytest.approx(dse.fer("le2018-gdbf", crossover=crossover).fer)


@pytest.mark.slow
def test_sum_product_beats_min_sum_and_layers_take_half_the_iterations():
    common = DV3 | {"q": "float", "ebn0": 2, "max_frames": 2000, "errors": 2000}
    min_sum = dse.fer(**common, decoder="min-sum")
    layered, flooding = dse.sweep(**common, decoder="sum-product", schedule=["layered", "flooding"])
    assert layered.fer_high < min_sum.fer_low / 4
    assert 1.6 < flooding.iterations / layered.iterations < 2


@pytest.mark.parametrize("channel", [{"ebn0": 2.3}, {"crossover": 0.06}])
@pytest.mark.parametrize(
    "keys", [{"q": 3}, {"q": 4, "offset": 1}, {"q": 6, "scale": 0.75}, {"framing": "0,1,1,3,3,3,7,7"}]
)
def test_the_default_gain_is_near_the_best(keys, channel):
    design = dse.Design(**DV3, decoder="min-sum", **keys, **channel)
    points = dse.sweep(design, gain=design.gain * np.array([1, 0.5, 0.7, 1.4, 2]), max_frames=10**5)
    assert points[0].fer < 2.5 * min(point.fer for point in points)


@pytest.mark.parametrize("keys", [{"decoder": "single-min", "ebn0": 3}, {"decoder": "min-sum", "crossover": 0.04}])
def test_the_defaults_work_on_an_irregular_code(keys):
    assert dse.fer(code="wifi-1296-r12", **keys, max_frames=5000).fer_high < 0.02


def test_a_tuned_gain_does_not_outlive_its_word_length_or_channel():
    assert dse.Design("nguyenly2017-ms", ebn0=3).gain == 5.6
    same_hardware = {"technology": "zynq7000", "paper": "nguyenly2017", "early_stop": False, "input_shifter": True}
    for change in ({"q": 6}, {"crossover": 0.03}):
        design = dse.Design("nguyenly2017-ms", **change)
        assert design == dse.Design(
            **DV3, decoder="min-sum", **change, **same_hardware | ({"ebn0": 2.5} if "q" in change else {})
        )
        assert "gain was 5.6" in " ".join(design.notes)


def test_shift_8192_has_the_shift_structure_and_no_four_cycles():
    code = named_code("shift-8192")
    matrix = code.dense().astype(np.float32)
    blocks = matrix.reshape(4, 256, 32, 256)
    assert (np.roll(blocks[:, :, :-1], -1, axis=1) == blocks[:, :, 1:]).all()
    assert (set(code.column_degrees), set(code.row_degrees)) == ({4}, {32})
    assert np.triu(matrix @ matrix.T, 1).max() == 1


def test_stored_values_settle_while_the_datapath_keeps_toggling():
    setup = dse.Design("nguyenly2017-ms", early_stop=True).setup
    noisy, clean = (
        switching.measure(setup.code, setup.decoder, dse.Design("raza2021", ebn0=x).setup.channel) for x in (2, 40)
    )
    assert 0.1 < noisy.app < noisy.datapath < 0.5
    # On a clean channel the one iteration writes +-6 or +-7 over zeros: 2 or 3 magnitude bits, and half the signs.
    assert 2.5 / 4 - 0.01 < clean.messages < 3.5 / 4


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("framing=0,1,1,3,3,3,7 q=4", "has 7 entries, but q=4 needs 8"),
        ("framing=0,1,3,2,3,3,7,7", "must not decrease, but F(2)=3 and F(3)=2"),
        ("framing=0,1,1,3,3,3,7,8", "F(7)=8, out of range"),
        ("framing=-1,1,1,3,3,3,7,7", "F(0)=-1, out of range"),
        ("framing=0,1,1,3,3,3,7,7 q=float", "needs a word length"),
        ("framing=0,1,1,3,3,3,7,7 framing_bits=2", "must be 3 or more"),
        ("framing=0,1,x", "whole numbers with commas"),
        ("q=6 q_app=5", "q_app=5 must be at least q=6"),
        ("q=9", "float or a whole number from 2 to 8"),
        ("q=float q_app=8", "q_app means nothing"),
        ("offset=0.5", "counts quantiser steps"),
        ("crossover=0.01", "two different channels"),
        ("second_min_offset=2", "goes with decoder=single-min"),
    ],
)
def test_bad_soft_designs(cli, words, message):
    assert message in cli.refusal("fer code=tanner-155 decoder=min-sum ebn0=2", words)


def test_several_designs_on_one_plot(cli):
    answer = cli.json("fer nguyenly2017-ms le2018-gdbf ebn0=1:2:0.5 --plot curves.svg")
    assert [point["ebn0"] for point in answer["points"]] == [1, 1.5, 2] * 2
    assert all(text in Path("curves.svg").read_text() for text in ("nguyenly2017-ms", "le2018-gdbf", "Eb/N0"))


def test_threshold_of_one_decoder(cli):
    answer = cli.json("threshold dv=3 dc=6 decoder=ns-faid framing=\N{PLUS-MINUS SIGN}1,1,1,1,1,6,6,6")
    assert (answer["ebn0"], answer["gain"]) == (pytest.approx(1.834, abs=0.002), pytest.approx(6.4, abs=0.1))
    assert cli.json("threshold nguyenly2017-ns-faid-2")["gain"] == 6.4
    assert 0.07 < dse.threshold(dv=3, dc=6, channel="bsc").best.crossover < 0.084  # the limit of belief propagation


def test_the_enumeration_finds_the_papers_winner(cli):
    answer = cli.json("threshold dv=3 dc=6 framing_bits=2 --csv all.csv --plot all.png")
    assert (answer["count"], answer["framing"]) == (196, [1, 1, 1, 1, 1, 6, 6, 6])
    found = [point["ebn0"] for point in answer["points"] if point["ebn0"]]
    assert found == sorted(found)
    assert "1.8" in cli.text("threshold dv=3 dc=6 framing=1,1,1,1,1,6,6,6 gain=6,7")


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("dv=3", "needs degrees"),
        ("dv=3 dc=6 decoder=gdbf", "finite alphabet"),
        ("dv=3 dc=6 ebn0=2", "means nothing for a threshold"),
        ("code=tanner-155 dv=3", "dv means nothing"),
        ("dv=3 dc=6 q=6 framing_bits=3", "the limit is 20,000"),
    ],
)
def test_bad_thresholds(cli, words, message):
    assert message in cli.refusal("threshold", words)
