"""`decode` runs the plain references, so here they meet the kernels on real codewords."""

from pathlib import Path

import numpy as np
import pandas
import pytest

import dse
from codes import named_code
from costmodels.rtl.vectors import vectors

HARD = dse.Design(code="tanner-155", decoder="gdbf", crossover=0.04, max_iterations=20)
SOFT = dse.Design(code="tanner-155", decoder="min-sum", ebn0=2.5, max_iterations=6)
ONE_ERROR = [1] + [0] * 154


@pytest.mark.parametrize(
    "design",
    [
        HARD,
        dse.Design(HARD, decoder="pgdbf", rng="csts"),
        dse.Design(HARD, decoder="pgdbf", rng="lfsr", early_stop=False),
        dse.Design(HARD, decoder="pgdbf", rng="ivrg"),
        dse.Design(HARD, decoder="pgdbf", rng="ideal"),
        dse.Design(HARD, decoder="vnsa-pgdbf"),
        dse.Design(HARD, decoder="vnsa-im-pgdbf", momentum="2,1", early_stop=False),
        SOFT,
        dse.Design(SOFT, decoder="ns-faid", framing="1,1,1,1,1,6,6,6", schedule="flooding"),
        dse.Design(SOFT, decoder="single-min", early_stop=False),
        dse.Design(SOFT, decoder="ms-ic-app"),
        dse.Design(SOFT, code="wimax-576-r12", architecture="pipelined"),
        dse.Design(SOFT, code="nr-bg2", z=4),
    ],
    ids=lambda design: f"{design.decoder}-{design.get('rng', design.code)}",
)
def test_it_gives_the_kernels_words_and_iterations(design):
    setup = design.setup
    [expected] = vectors(setup.code, setup.decoder, setup.channel, 80, seed=2)
    found = dse.decode(design, expected.received)
    assert 0 < expected.satisfied.sum() < 80
    for name in ("words", "iterations", "satisfied"):
        np.testing.assert_array_equal(getattr(found, name), getattr(expected, name), name)


@pytest.mark.slow
@pytest.mark.parametrize("decoder", ["min-sum", "sum-product"])
def test_in_floating_point_it_fails_as_often_as_the_simulator(decoder):
    design = dse.Design(SOFT, decoder=decoder, q="float")
    sigma = design.setup.channel.sigma(design.setup.code.rate)
    found = dse.decode(design, 2 / sigma**2 * np.random.default_rng(1).normal(1, sigma, (4000, 155)))
    rates = dse.fer(design, errors=3000)
    assert found.words.any(axis=1).mean() == pytest.approx(rates.fer, rel=0.15)
    assert found.iterations.mean() == pytest.approx(rates.iterations, rel=0.03)


@pytest.mark.parametrize("kind", ["int8", "int64", "uint8", "uint64", ">i2", "float64", "bool"])
def test_any_type_of_whole_numbers_gives_the_same(kind):
    frames = np.random.default_rng(1).integers(0, 8, (5, 155))
    for design, values in ((HARD, frames > 6), (SOFT, frames)):
        if kind != "bool" or design is HARD:
            given, before = values.astype(kind), values.astype(kind)
            assert dse.decode(design, given).to_dict() == dse.decode(design, values.tolist()).to_dict()
            assert (given == before).all()


@pytest.mark.parametrize(
    ("design", "frames", "message"),
    [
        (HARD, np.zeros((155, 3), int), r"shape \(155, 3\).*row of 155 values for each: transpose"),
        (HARD, np.zeros((0, 155)), "shape"),
        (HARD, [[0] * 155, [0]], "differ in length"),
        (HARD, [ONE_ERROR, [0, -1, *[0] * 153]], "value 2 of frame 2 is -1.*0 or 1"),
        (SOFT, [[-8] * 155], "is -8.*from -7 to 7 in its 4 bits"),
        (SOFT, np.full(155, 249, np.uint8), "is 249"),
        (SOFT, np.full(155, 2**64 - 1, np.uint64), "is 18446744073709551615"),
        (SOFT, np.full(155, 0.5), "is 0.5.*whole numbers"),
        (SOFT, np.zeros(155, bool), "takes channel values"),
        (SOFT, "0101", "real numbers"),
        (dse.Design(SOFT, q="float"), np.full(155, np.nan), "finite"),
    ],
)
def test_a_wrong_shape_or_range_is_named(design, frames, message):
    with pytest.raises(dse.InputError, match=message):
        dse.decode(design, frames)


def test_bits_given_to_a_soft_decoder_get_a_warning():
    assert "takes no bits" in dse.decode(SOFT, ONE_ERROR).warnings[0]


def test_punctured_bits_may_be_left_out():
    design, sent = dse.Design(SOFT, code="nr-bg2", z=4), np.random.default_rng(1).integers(-1, 8, (6, 200))
    assert dse.decode(design, sent).to_dict() == dse.decode(design, np.pad(sent, ((0, 0), (8, 0)))).to_dict()
    assert "punctured bits have values" in dse.decode(design, np.pad(sent, ((0, 0), (8, 0)), "edge")).warnings[0]


def test_a_trace_of_bit_flipping_by_hand():
    [trace] = dse.decode(HARD, ONE_ERROR, trace=True).trace
    assert trace["iteration"].tolist() == [0, 1]
    assert trace["word"].tolist() == trace["flips"].tolist() == [ONE_ERROR, [0] * 155]
    assert (trace["energy"][:, 0].tolist(), trace["checks"].sum(axis=1).tolist()) == ([3, 1], [3, 0])


def test_a_trace_has_the_edges_in_the_order_of_the_given_matrix_though_a_pipeline_reorders_the_rows():
    design, code = (
        dse.Design(SOFT, code="wimax-576-r12", architecture="pipelined", q_app=12),
        named_code("wimax-576-r12"),
    )
    frame = np.random.default_rng(1).integers(-2, 8, 576)
    found = dse.decode(design, frame, trace=True)
    [trace] = found.trace
    assert "another order" in found.warnings[0]
    np.testing.assert_array_equal(code.dense()[found.row_order], design.setup.code.dense())
    for app, messages in zip(trace["app"], trace["to_bits"], strict=True):
        np.testing.assert_array_equal(app, frame + np.bincount(code.columns, messages))


@pytest.mark.parametrize(
    "text",
    [
        "# two frames\n" + "\n".join(" ".join(map(str, row)) for row in (ONE_ERROR, [0] * 155)),
        "\r\n".join(";".join(f"{bit}.0" for bit in row) for row in (ONE_ERROR, [0] * 155)) + "\r\n\r\n",
        "1" + "0" * 154 + "\n" + "0" * 155,
        "1\n" + "0\n" * 309,
        pandas.DataFrame([ONE_ERROR, [0] * 155]).to_csv(),
        pandas.DataFrame([ONE_ERROR, [0] * 155]).to_csv(index=False),
    ],
    ids=range(6),
)
def test_the_command(cli, text):
    Path("in.txt").write_bytes(text.encode("utf-16"))
    assert cli.json("decode le2015-gdbf --in in.txt --out out.npy --trace trace.npz")["iterations"] == [1, 0]
    assert np.load("out.npy").tolist() == [[0] * 155] * 2
    with np.load("trace.npz") as trace:
        assert (trace["frame"].tolist(), trace["iteration"].tolist()) == ([1, 1, 2], [0, 1, 0])
    assert "2 of 2 frames" in cli.text("decode le2015-gdbf --in out.npy --out out.csv --trace trace.txt")
    assert np.loadtxt("out.csv", delimiter=",").shape == (2, 155)
    assert Path("trace.txt").read_text().splitlines()[1] == "1 0 word" + " 0" * 155


@pytest.mark.parametrize(
    "design", ["le2015-lfsr", "code=regular dv=3 dc=4 z=7 decoder=min-sum architecture=full-layers"]
)
def test_it_turns_the_test_benchs_inputs_into_its_words(cli, design):
    cli.text("rtl", design, "--frames 30 --out v")
    cli.text("decode", design, "--in v/inputs.hex --out words.hex")
    assert Path("words.hex").read_text() == Path("v/words.hex").read_text()


def test_the_command_names_the_file_and_overwrites_nothing(cli):
    Path("short.txt").write_text("0 " * 155 + "\n0 1 0")
    Path("word.txt").write_text("frame\n" + "0 " * 155)
    np.save("objects.npy", np.array([None]))
    np.save("in.npy", np.full((1, 155), 2))
    assert "short.txt: line 2 has 3 values" in cli.refusal("decode le2015-gdbf --in short.txt")
    assert "word.txt: line 1: 'frame' is not a number" in cli.refusal("decode le2015-gdbf --in word.txt")
    assert "objects.npy: this is no whole .npy file" in cli.refusal("decode le2015-gdbf --in objects.npy")
    assert "in.npy: value 1 of frame 1 is 2" in cli.refusal("decode le2015-gdbf --in in.npy")
    assert "left alone" in cli.refusal("decode le2015-gdbf --in in.npy --out short.txt")
    assert "left alone" in cli.refusal("decode le2015-gdbf --in in.npy --out in.npy")
