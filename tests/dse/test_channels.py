"""Designs on QAM, on flash reads and on a user's own levels, and the word lengths that go with them."""

import math

import pytest
from scipy import stats

import dse

SOFT = {"code": "tanner-155", "decoder": "min-sum"}
LEVELS = "p0,p1,value\n0.002,0.80,-5\n0.018,0.09,-1\n0.08,0.09,1\n0.9,0.02,4\n"


@pytest.fixture
def table(tmp_path):
    (tmp_path / "levels.csv").write_text(LEVELS)
    return tmp_path / "levels.csv"


def counts(**keys):
    found = dse.fer(**keys, max_frames=20_000)
    assert found.frame_errors
    return found.frames, found.bit_errors, found.iterations


def test_one_read_is_the_bsc_and_qpsk_is_bpsk(tmp_path):
    (tmp_path / "bsc.csv").write_text("0.05 0.95 -5\n0.95 0.05 5\n")
    plain = counts(**SOFT, crossover=0.05, gain=5)
    assert (
        counts(**SOFT, crossover=0.05, gain=5, reads=1) == plain == counts(**SOFT, channel_table=tmp_path / "bsc.csv")
    )
    assert counts(**SOFT, ebn0=2, modulation="qpsk") == counts(**SOFT, ebn0=2)


def test_more_reads_allow_more_raw_errors_and_a_target_finds_their_axis():
    one, three, seven = (dse.fer(**SOFT, q=5, reads=reads, target_fer=1e-2) for reads in (1, 3, 7))
    assert one.crossover_high < three.crossover_low < three.crossover_high < seven.crossover_low


def test_a_target_is_found_on_a_steep_curve_that_a_first_step_overshoots():
    keys = {"code": "dv3-r050-n1296", "decoder": "min-sum", "scale": 0.75, "rounding": "nearest", "gain": 6.104}
    found = dse.fer(**keys, reads=7, target_fer=0.02, errors=60, max_frames=10**5)
    assert found.fer_low <= 0.02 <= found.fer_high


def test_a_target_inside_a_jump_of_the_curve_is_met_on_its_safe_side():
    """With gain=llr a hard read is worth 2 steps or 3, and an offset of 2 leaves nothing of 2."""
    found = dse.fer(**SOFT, gain="llr", offset=2, channel="bsc", target_fer=0.5, errors=1000)
    assert found.crossover_low <= 1 / (1 + math.exp(2.5)) <= found.crossover_high < 1.01 * found.crossover_low
    assert found.fer_high < 0.5


@pytest.mark.parametrize(
    ("modulation", "least", "most"), [("16qam", 2, 3.2), ("64qam", 4.5, 6.5), ("256qam", 7.5, 10.5)]
)
def test_the_default_gain_follows_the_modulation(modulation, least, most):
    """At rate 1/2, the capacities of these bit channels lie 2.1, 4.6 and 7.3 dB from that of BPSK."""
    keys = {"code": "wifi-648-r12", "decoder": "min-sum", "q": 5, "offset": 1, "target_fer": 0.05}
    assert least < dse.fer(**keys, modulation=modulation).ebn0 - dse.fer(**keys).ebn0 < most


@pytest.mark.slow
@pytest.mark.parametrize(
    "keys",
    [
        {**SOFT, "modulation": "16qam", "ebn0": 8},
        {**SOFT, "reads": 3, "crossover": 0.035},
        {**SOFT, "gain": "llr", "crossover": 0.0105, "max_iterations": 8},
        {**SOFT, "channel_table": "levels.csv", "max_iterations": 6},
        {"code": "nr", "k": 24, "sent_bits": 260, "decoder": "min-sum", "q": 6, "ebn0": 5.8},
    ],
    ids=["qam", "reads", "values that follow the noise", "table", "repetition"],
)
def test_rare_events_agree_with_plain_sampling(cli, table, keys):
    table.write_text("p0,p1,value\n0.001,0.93,-5\n0.009,0.04,-1\n0.03,0.02,1\n0.96,0.01,4\n")
    plain, rare = (dse.fer(**keys, method=method, errors=80) for method in ("monte-carlo", "rare"))
    assert plain.fer < 1.5e-4
    assert rare.converged
    assert rare.fer == pytest.approx(plain.fer, rel=0.4)


def test_thresholds_on_the_other_channels(cli, table):
    def found(words, name):
        return [point[name] for point in cli.json("threshold dv=3 dc=6 q=5 offset=1", words)["points"]]

    one, three, seven = found("reads=1,3,7", "crossover")
    [unquantised] = found("", "ebn0")
    assert [one] == found("channel=bsc", "crossover")
    assert one < three < seven < dse.Design(**SOFT, ebn0=unquantised).setup.channel.hard_error_rate(0.5)
    assert found("modulation=16qam", "ebn0")[0] - unquantised == pytest.approx(2.35, abs=0.25)
    assert found("q_channel=3", "ebn0")[0] > unquantised + 0.1
    assert "bits of degree 1" in " ".join(cli.json("threshold code=nr k=500 sent_bits=1000 gain=3")["warnings"])
    assert "one point" in cli.refusal(f"threshold dv=3 dc=6 channel_table={table}")


def test_a_table_passes_the_inherited_tests_and_refuses_a_target(cli, table):
    assert len(dse.check("table", channel_table=table, decoder="min-sum")) == 4
    (table.parent / "mine.yaml").write_text("code: tanner-155\ndecoder: min-sum\nchannel_table: levels.csv\n")
    assert "is one point" in cli.refusal("fer mine.yaml target_fer=1e-3")
    assert "two different channels" in cli.refusal("fer code=tanner-155 decoder=gdbf ebn0=1 channel_table=levels.csv")
    moved = dse.Design("mine.yaml", crossover=0.01)
    assert "channel_table" not in moved
    assert "leaves the base design's channel" in moved.warnings[0]


@pytest.mark.parametrize(
    "text",
    [
        "0.002 0.80 -5\n0.018  0.09  -1\n\n0.08 0.09 1\n0.9 0.02 4",
        "Lot 7\r\nLevel;LLR;P(level|1);P(level|0)\r\nA;4;0,02;0,9\r\n"
        "B;1;0,09;0,08\r\nC;-1;0,09;0,018\r\nD;-5;0,8;0,002\r\n",
        "sent_0\tsent_1\tvalue\n2\t80\t-5\n18\t9\t-1\n80\t9\t1\n900\t2\t4\n0\t0\t7\n",
        "p0,p1,value\n0.2%,80%,-5\n1.8%,9%,-1\n8%,9%,1\n90%,2%,4\n",
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_table_reads_alike_however_it_was_saved(table, text, encoding):
    (other := table.with_name("other.csv")).write_bytes(text.encode(encoding))
    mine, usual = (sorted(dse.Design(**SOFT, channel_table=each).setup.channel.rows) for each in (other, table))
    assert mine == [pytest.approx(level) for level in usual]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (LEVELS.replace("0.9,", "0.8,"), "p0 adds up to 0.9"),
        (LEVELS.replace("p0,p1", "p1,p0"), "favour the wrong bit"),
        (LEVELS.replace("-", ""), "both signs"),
        (LEVELS.replace("0.018", "x"), "line 3: p0 must be a number"),
        (LEVELS.replace("0.018", "-0.018"), "line 3: a chance is negative"),
        (LEVELS.replace("value", "level"), "no column is the decoder's value"),
        (LEVELS.replace("p0,p1,value", "a,b,c"), "must name the columns p0, p1 and value"),
        ("p0,p1,value\n", "both signs"),
    ],
)
def test_a_wrong_table_is_refused(cli, table, text, message):
    table.write_text(text)
    refusal = cli.refusal("fer code=tanner-155 decoder=min-sum channel_table=levels.csv")
    assert "levels.csv" in refusal
    assert message in refusal


def test_what_a_quantiser_loses_of_the_levels_is_said(table):
    assert "-5 becomes -3" in dse.Design(**SOFT, q=3, channel_table=table).setup.notes[0]
    assert (
        "4 regions apart, and the decoder is given 3"
        in dse.Design(**SOFT, q_channel=2, reads=3, crossover=0.01).setup.notes[0]
    )
    assert not dse.Design(**SOFT, channel_table=table).setup.notes


def test_a_gain_is_kept_only_where_the_values_keep_their_scale(table):
    bpsk, hard = dse.Design(**SOFT, ebn0=3, gain=2.5), dse.Design(**SOFT, crossover=0.01, gain=6)
    assert (dse.Design(bpsk, modulation="qpsk").gain, dse.Design(hard, reads=3).gain) == (2.5, 6)
    assert dse.Design(bpsk, modulation="64qam").gain == dse.Design(**SOFT, ebn0=3, modulation="64qam").gain
    assert dse.Design(bpsk, reads=3, target_fer=0.1).gain == dse.Design(**SOFT, reads=3, crossover=0.01).gain
    assert dse.Design(hard, channel_table=table).gain == 1


@pytest.mark.parametrize(
    ("words", "named"),
    [
        ("fer le2015-gdbf --max-frames 100", "the binary symmetric channel"),
        (
            "cost code=wifi-648-r12 decoder=min-sum ebn0=9 modulation=64qam interleaver=nr",
            "64-QAM with Gaussian noise, 5G's",
        ),
        ("evaluate le2015-gdbf channel_table=levels.csv --max-frames 100", "4 measured levels, asymmetric"),
        ("whatif le2015-gdbf reads=3 --max-frames 100", "read at the 3 thresholds"),
        ("threshold dv=3 dc=6 gain=3 modulation=qpsk", "QPSK"),
    ],
)
def test_every_answer_names_its_channel(cli, table, words, named):
    assert named in cli.text(words).partition("Channel: ")[2]
    assert named in str(cli.json(words))


def test_a_study_on_a_table_names_it_and_needs_no_file_for_its_report(cli, table):
    study = "design: {code: wifi-648-r12, shortened: 1-50, decoder: min-sum, channel_table: levels.csv}\n"
    study += "space: {q_channel: [3, 4]}\nobjectives: {area_mm2: min, iterations: min}\nbudget: {max_frames: 2000}\n"
    (table.parent / "study.yaml").write_text(study)
    first = cli.json("explore study.yaml --out found")
    table.unlink()
    assert [each["iterations"] for each in cli.json("report found")["front"]] == [
        each["iterations"] for each in first["front"]
    ]
    assert "/levels-" in cli.json("report found")["front"][0]["design"]["channel_table"]
    assert "4 measured levels" in (table.parent / "found" / "report.html").read_text()


def test_fewer_channel_bits_save_exactly_their_registers():
    keys = {**SOFT, "q": 6, "architecture": "parallel", "io_width": 31}
    wide, narrow = (dse.Design(**keys, q_channel=bits).setup.structure.block.flip_flops for bits in (6, 4))
    assert wide - narrow == 2 * 2 * 155  # in the core and in the input buffer
    with pytest.raises(dse.InputError, match="from -7 to 7"):
        dse.decode(None, [[8] * 155], **keys, q_channel=4)


def test_clipping_lets_a_posteriori_values_be_as_narrow_as_messages():
    keys = {"code": "wifi-648-r12", "decoder": "min-sum", "q": 5, "offset": 1, "ebn0": 2.5, "gain": 4}
    wide, narrow, clipped = (
        dse.evaluate(**keys, **more) for more in ({}, {"q_app": 5}, {"q_app": 5, "clip_messages": True})
    )
    assert clipped.fer_low < wide.fer_high < narrow.fer_low / 50
    assert max(narrow.area_mm2, clipped.area_mm2) < wide.area_mm2
    assert any("clip_messages=true" in each for each in narrow.warnings)


def test_a_q_that_grows_to_the_bases_q_app_still_resets_that():
    assert dse.Design("nguyenly2017-ms", q=6).q_app == 8
    assert dse.Design("nguyenly2017-ms", q=6, q_app=6).q_app == 6


def test_narrow_channel_values_get_a_gain_that_outlasts_the_offset_or_a_warning():
    keys = {"code": "wifi-648-r12", "decoder": "min-sum", "q": 5, "offset": 1}
    assert dse.fer(**keys, q_channel=3, ebn0=3).fer < 0.03
    assert "every check message is 0" in dse.Design(**keys, q_channel=2, crossover=0.01).setup.notes[0]


def test_a_hard_decoder_is_told_what_an_even_number_of_reads_costs_it():
    sigma = 1 / stats.norm.isf(0.01)
    raw = stats.norm.cdf([-0.185, 0.185], 1, sigma).mean()
    assert f"rate of {raw:.3g}" in dse.Design("le2015-gdbf", crossover=0.01, reads=2).setup.notes[0]


def test_a_value_with_three_decimals_beside_counts_is_not_taken_for_thousands(table):
    table.write_text("p0\tp1\tLLR\n2\t900\t-6.109\n998\t100\t2.301\n")
    assert [level.value for level in dse.Design(**SOFT, channel_table=table).setup.channel.rows] == [-6.109, 2.301]
