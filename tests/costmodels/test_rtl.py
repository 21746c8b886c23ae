"""The Verilog in Icarus, against the simulator and against plain functions."""

import itertools
import re
import subprocess

import numpy as np
import pytest

import dse
from codes.channels.bsc import BSC
from codes.decoders.bitflip import reference as flipping
from codes.decoders.soft import reference as soft
from costmodels.components.catalogue import library
from costmodels.netlist import Constant
from costmodels.rtl.vectors import vectors
from dse.implementation.bench_modes import mode_designs
from dse.implementation.verilog import verilog_of
from tests.costmodels.verilog_tools import bench, lint

pytestmark = pytest.mark.needs("iverilog", "verilator")

SMALL = "code=regular dv=3 dc=4 z=7 n=56"
FLIPPING = f"{SMALL} crossover=0.04 max_iterations=12"
SOFT = f"{SMALL} ebn0=3 max_iterations=4 architecture=full-layers"
KINDS = [
    f"{FLIPPING} decoder=gdbf",
    "code=ccsds-128 decoder=gdbf max_finder=tree max_iterations=8",
    f"{FLIPPING} decoder=pgdbf rng=csts rng_length=10 early_stop=false",
    f"{FLIPPING} decoder=pgdbf rng=lfsr rng_share=0.3",
    f"{FLIPPING} decoder=pgdbf rng=ivrg max_finder=tree channel_weight=1",
    f"{FLIPPING} decoder=vnsa-pgdbf type3_share=0.5 early_stop=false",
    f"{FLIPPING} decoder=vnsa-im-pgdbf momentum=2,2,2,1 channel_weight=1",
    f"{SOFT} decoder=min-sum q=4",
    f"{SOFT} decoder=min-sum q=5 offset=1 scale=0.75 compressed=true permutation=mux",
    f"{SOFT} decoder=ns-faid framing=1,1,1,1,1,6,6,6 early_stop=false",
    f"{SOFT} decoder=ns-faid framing=0,1,1,3,3,3,7,7 compressed=true",
    f"{SOFT} decoder=single-min framing=0,1,1,3,3,3,5,5 q=4",
    f"{SOFT} decoder=ms-ic-app",
    f"{SOFT} decoder=single-min compressed=true q=5",
    f"{SOFT} decoder=single-min compressed=true framing=0,1,1,3,3,3,7,7",
    f"{FLIPPING} decoder=pgdbf rng=ivrg rng_taps=8",
    f"{SOFT} decoder=min-sum q=4 q_app=4 clip_messages=true",
    f"{SOFT.replace('ebn0=3', 'ebn0=8 modulation=16qam')} decoder=ns-faid framing=0,1,1,3,3,3,7,7 q_app=5 q_channel=3"
    " clip_messages=true",
]


@pytest.mark.slow
@pytest.mark.parametrize("words", KINDS)
def test_the_verilog_matches_the_simulator(cli, words):
    frames = 64 if "full-layers" in words else 200  # Icarus is slow on those
    answer = cli.json("rtl", words, f"--out v --frames {frames}")
    assert 0 < answer["failing_frames"] < 0.75 * frames
    assert bench("v")[-2:] == [f"{frames} of {frames} frames match", "PASS"]
    assert not lint("v")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("kind", "io_width"), [(0, 1), (2, 56), (4, 9), (5, 1), (5, 5), (5, 7), (6, 17), (6, 28), (6, 55), (9, 20)]
)
def test_and_so_it_does_behind_axi_ports(cli, kind, io_width):
    cli.text("rtl", KINDS[kind], f"io_width={io_width} --out v --frames 24")
    assert bench("v") == bench("v", "+pauses") == ["24 of 24 frames match", "PASS"]
    assert not lint("v", with_the_bench=io_width % 2)


@pytest.mark.parametrize(
    "words",
    [
        "z=7 decoder=vnsa-im-pgdbf shift_step=-2 momentum=2,1",
        "z=7 decoder=vnsa-im-pgdbf shift_step=3 io_width=5",
        "z=12 decoder=vnsa-pgdbf shift_step=3",
        "z=8 decoder=vnsa-pgdbf shift_step=-2 io_width=16",
        "z=7 decoder=pgdbf rng=ivrg rng_gate=or rng_taps=7 p0=0.6",
        "z=7 decoder=pgdbf rng=ivrg rng_gate=nand rng_taps=3 p0=0.95",
        "z=7 decoder=pgdbf rng=ivrg rng_gate=xnor rng_taps=3 p0=0.7",
        "z=7 decoder=pgdbf rng=ivrg rng_gate=or-nand rng_taps=5 p0=0.88",
        "z=7 decoder=pgdbf rng=ivrg rng_gate=or-nand rng_taps=4 p0=0.65",
    ],
)
def test_and_with_other_steps_and_gates(cli, words):
    answer = cli.json("rtl code=regular dv=3 dc=4 crossover=0.07 max_iterations=14", words, "--out v --frames 30")
    assert answer["failing_frames"] < 20
    assert bench("v")[-2:] == ["30 of 30 frames match", "PASS"]
    assert not lint("v")


@pytest.mark.parametrize(
    ("file", "old", "new"),
    [
        ("ldpc_library.v", "word ^ flips", "word | flips"),
        ("ldpc_decoder.v", ".LAST(12)", ".LAST(11)"),
        ("ldpc_library.v", "assign done = busy", "assign done = 0 & busy"),
    ],
)
def test_the_bench_fails_on_a_wrong_decoder(tmp_path, file, old, new):
    dse.rtl(out=tmp_path, frames=40, **dict(word.split("=") for word in KINDS[0].split()))
    (tmp_path / file).write_text((tmp_path / file).read_text().replace(old, new))
    assert bench(tmp_path)[-1] == "FAIL"


WIFI = "code=wifi-648-r12 decoder=min-sum"
SERIAL = "architecture=block-serial"


@pytest.mark.parametrize(
    ("words", "advice", "followed"),
    [
        ("le2018-csts rng=ideal", "rng=lfsr, csts or ivrg", "rng=csts"),
        ("code=wifi-648-r12 decoder=sum-product", "min-sum in fixed point (give q)", f"decoder=min-sum q=5 {SERIAL}"),
        ("nguyenly2017-ms permutation=benes", "give permutation=barrel", "permutation=barrel"),
        ("le2015-gdbf cores=2 io_width=8", "give cores=1", "cores=1"),
        ("le2015-ivrg target_fer=0.05 channel=bsc", "give the crossover", "target_fer= channel= crossover=0.02"),
        ("le2015-gdbf shortened=1-3", "leave out shortened\n", "shortened="),
        (f"{SOFT} decoder=min-sum shortened=1-3", SERIAL, SERIAL),
        (f"{SOFT} decoder=ms-ic-app shortened=1-3", SERIAL, SERIAL),
        (f"{WIFI} {SERIAL} shortened=1-3,9 io_width=8", "leave out io_width", "io_width="),
        (f"{WIFI} {SERIAL} shortened=1-3,9 io_width=8", "make shortened one range", "shortened=1-9"),
        ("code=regular dv=3 dc=6 z=3400 decoder=gdbf", "choose a shorter code\n", "z=31"),
        ("code=regular dv=3 dc=6 z=3400 decoder=min-sum architecture=full-layers", SERIAL, f"{SERIAL} parallelism=8"),
    ],
)
def test_a_refusals_advice_works(cli, words, advice, followed):
    """A key with no value is left out."""
    assert advice in cli.refusal("rtl", words, "--out v")
    preset = next((word for word in words.split() if "=" not in word), None)
    keys = dict(word.split("=") for word in f"{words} {followed}".split() if "=" in word)
    assert "module ldpc_decoder" in verilog_of(dse.Design(preset, **{k: v for k, v in keys.items() if v})).modules


def test_a_codes_name_stays_text_and_the_list_of_modes_goes_when_the_ports_do(cli, tmp_path):
    name = "=1 synopsys translate_off `x"
    np.save(tmp_path / f"{name}.npy", dse.Design(code="regular", dv=3, dc=4, z=7, decoder="gdbf").setup.code.dense())
    keys = {"code": tmp_path / f"{name}.npy", "decoder": "gdbf", "frames": 2, "out": "v"}
    assert "modes.csv" in dse.rtl(**keys, io_width=8).files
    assert (tmp_path / "v" / "modes.csv").read_text().splitlines()[1].startswith(f"0,'{name}")
    assert " translate_off" not in (tmp_path / "v" / "ldpc_decoder.v").read_text()
    assert bench("v")[-1] == "PASS"
    dse.rtl(**keys)
    assert not (tmp_path / "v" / "modes.csv").exists()


def test_the_bench_spans_a_large_set_of_codes():
    design = dse.Design("nr-block-serial", code="nr", k=100, sent_bits=300)
    running, *others = mode_designs(design, design.setup.hardware).values()
    sizes = [each.z for each in others]
    assert running.setup.given_code.shortened
    assert (len(others), min(sizes), max(sizes)) == (20, 2, 384)
    assert {each.code for each in others} == {"nr-bg1", "nr-bg2"}


def test_other_requests_are_refused(cli, tmp_path):
    assert "no sweep" in cli.refusal("rtl le2015-gdbf max_iterations=5,6 --out v")
    (tmp_path / "mine.v").write_text("mine")
    assert "holds other files" in cli.refusal("rtl le2015-gdbf --out .")


def test_a_rerun_replaces_its_own_files_and_no_edit(cli, tmp_path):
    for limit in (5, 6):
        cli.text(f"rtl le2015-gdbf max_iterations={limit} --frames 2 --out v")
    (tmp_path / "v" / "test_bench.v").write_text("mine")
    assert "test_bench.v has been edited" in cli.refusal("rtl le2015-gdbf --frames 2 --out v")
    assert ".LAST(6)" in (tmp_path / "v" / "ldpc_decoder.v").read_text()


def clocked(folder, module, inputs, outputs, fed_back=None):
    """The outputs before each edge, for inputs that are given by cycle. `fed_back` names the output on other inputs."""
    clock = [] if re.search("vnu|mux", module) else ["clk"]
    wires = {name: name for name in (*clock, *inputs[0], *outputs)} | (fed_back or {})
    ports = ", ".join(f".{port}({wire})" for port, wire in wires.items())
    lines = [f"reg [255:0] {name};" for name in inputs[0]] + [
        f"wire [{bits - 1}:0] {name};" for name, bits in outputs.items()
    ]
    shown = f'#1 $display("{"%b " * len(outputs)}", {", ".join(outputs)}); clk = 1; #1 clk = 0;'
    steps = ["".join(f"{name} = {value};" for name, value in step.items()) + shown for step in inputs]
    top = " ".join(
        ["module top; reg clk = 0;", *lines, f"{module} unit ({ports}); initial begin", *steps, "end endmodule"]
    )
    (folder / "top.v").write_text(top + "\n" + library(top))
    run = subprocess.run(
        "iverilog -s top -o top top.v && vvp top", shell=True, cwd=folder, capture_output=True, text=True, check=True
    )
    return [[None if "x" in word else int(word, 2) for word in line.split()] for line in run.stdout.splitlines()]


def fields(number, bits, count):
    return [number >> bits * i & 2**bits - 1 for i in range(count)]


def test_a_flooding_unit_leaves_each_message_out(tmp_path):
    step = {"channel": 5, "messages": Constant([3, 62, 7], 6)}
    [[app, values]] = clocked(tmp_path, "ldpc_flooding_vnu #(3, 6)", [step], {"app": 6, "values": 18})
    assert (app, fields(values, 6, 3)) == (13, [10, 15, 6])


@pytest.mark.parametrize("single", [0, 1])
def test_a_serial_check_answers_a_pass_later(tmp_path, single):
    """A ring of one unit, whose records are passed back to it."""
    messages = np.random.default_rng(1).integers(16, size=(30, 5))
    steps = [
        {"takes": 1 - gives, "gives": gives, "first": int(k == 0), "last": int(k == 4)}
        | {"edge_in": k, "edge_out": k, "in": row[k]}
        for row, gives, k in itertools.product(messages, (0, 1), range(5))
    ]
    record = 8 if single else 10
    outputs = {"out": 4, "holds": 1, "running": record, "old": record}
    ring = {"passed_running": "running", "passed_old": "old"}
    seen = clocked(tmp_path, f"ldpc_check_serial #(5, 4, {single})", steps, outputs, ring)
    answers = [each for each, step in zip(seen, steps, strict=True) if step["gives"]]
    for (row, k), (out, holds, *_) in zip(itertools.product(messages, range(5)), answers, strict=True):
        others = np.delete(row, k)
        assert out == (row >> 3).sum() % 2 * 8 + ((row if single else others) & 7).min()
        assert holds == (single and (row[k] & 7) < (others & 7).min())


def test_a_benes_network_makes_every_permutation(tmp_path):
    settings = [*itertools.chain(*itertools.product(range(4), repeat=3)), 0]  # a clock for each of the three stages
    steps = [{"configure": 1, "settings": setting, "in": Constant(range(4), 2)} for setting in settings]
    seen = {tuple(fields(out, 2, 4)) for [out] in clocked(tmp_path, "ldpc_benes #(4, 2)", steps, {"out": 8})[3::3]}
    assert seen == set(itertools.permutations(range(4)))


def test_buffers_gather_and_send_lowest_first(tmp_path):
    steps = [
        {"reset": int(k == 0), "in_valid": int(0 < k < 4), "done": int(k == 0), "in": k + 4, "word": 0x9AB}
        for k in range(5)
    ]
    seen = clocked(tmp_path, "ldpc_io_buffers #(12, 1, 4)", steps, {"frame": 12, "out": 4})
    assert (seen[4][0], [out for _, out in seen[1:4]]) == (0x765, [0xB, 0xA, 0x9])


def test_a_multiplexer_picks(tmp_path):
    steps = [{"choice": k, "in": Constant([9, 4, 7], 4)} for k in range(3)]
    assert clocked(tmp_path, "ldpc_mux #(2, 2, 3)", steps, {"out": 4}) == [[9], [4], [7]]


@pytest.mark.parametrize("words", [KINDS[1], KINDS[6], KINDS[8], "code=nr-bg2 z=3 decoder=min-sum ebn0=1"])
def test_the_kernels_words_are_those_of_the_plain_references(words):
    design = dse.Design(**dict(word.split("=") for word in words.split()))
    setup = design.setup
    [found] = vectors(setup.code, setup.decoder, setup.channel or BSC(0.01), 700, seed=3)
    expected, zeros = np.zeros_like(found.words), np.zeros(700, int)
    if "q" in design:
        for now in soft.iterations(setup.code, setup.decoder, found.sent, found.received.astype(int)):
            expected[now.frames] = now.app < 0
    else:
        for now in flipping.rounds(
            setup.code, setup.decoder, found.sent, found.received, flipping.Slots(zeros, zeros, 0)
        ):
            expected[now.frames] = now.word
    assert not setup.code.syndrome(found.sent).any()
    assert 0 < (found.words != found.sent).any(axis=1).sum() < 700
    np.testing.assert_array_equal(found.words, expected)
