"""The parallel, row-parallel and unrolled decoders: their Verilog against the simulator, and their figures by hand."""

import random

import numpy as np
import pytest

import dse
from codes import Code
from tests.costmodels.test_structure import elaborated, in_the_structure
from tests.costmodels.verilog_tools import bench, lint

REGULAR = {"code": "regular", "dv": 3, "dc": 4, "z": 5, "n": 20}
FRAMINGS = [(0, 1, 1, 3, 3, 3, 7, 7), (1, 1, 1, 1, 1, 6, 6, 6), (0, 1, 2, 3, 4, 5, 7, 7), (0, 0, 0, 5, 5, 5, 5, 5)]


def ragged_code(draw):
    """With bits and checks of every degree from 1, and sometimes a wide check or one with no bit."""
    matrix = np.zeros((10, 22), int)
    for bit in range(22):
        matrix[draw.sample(range(7), draw.choice([1, 2, 3, 3, 5])), bit] = 1
    matrix[7, draw.randrange(22)] = 1
    matrix[8, : draw.choice([0, 2, 18])] = 1
    matrix[9, draw.sample(range(22), 3)] = 1
    return Code.from_dense("ragged", matrix)


def random_design(seed):
    draw, architecture = random.Random(seed), ("parallel", "row-parallel", "unrolled")[seed % 3]
    choices = {
        "decoder": ["min-sum", "min-sum", "single-min", "ms-ic-app" if architecture == "parallel" else "min-sum"],
        "q": [4],
        "q_app": [4, 5, 6, 8],
        "q_channel": [None, None, 2, 3],
        "framing": [None, None, None, *FRAMINGS],
        "framing_by_degree": [None, None, {2: draw.choice(FRAMINGS), 3: draw.choice(FRAMINGS)}],
        "scale": [1, 1, 0.75],
        "offset": [0, 0, 1],
        "gain": [2.5],
        "max_iterations": [1, 2, 3, 4] if architecture == "unrolled" else [1, 2, 4, 7, 8],
        "early_stop": [True, True, False],
        "pipeline_stages": range(1, {"parallel": 1, "row-parallel": 9, "unrolled": 6}[architecture] + 1),
        "frames_in_flight": [1, 1, 2, 3, 4],
        "memory": ["registers"],
        "io_width": [None, None, 7, 20],
    }
    keys = draw.choice([REGULAR, {"code": ragged_code(draw)}]) | {"architecture": architecture, "ebn0": 4}
    keys |= {name: draw.choice(values) for name, values in choices.items()}
    if architecture == "row-parallel" and keys["frames_in_flight"] > 1:
        del keys["io_width"]
    return dse.Design.lenient(None, {name: value for name, value in keys.items() if value is not None})


@pytest.mark.slow
@pytest.mark.needs("iverilog", "verilator")
@pytest.mark.parametrize("seed", range(18))
def test_the_verilog_equals_the_simulator_and_takes_the_models_cycles(seed, tmp_path):
    design = random_design(seed)
    dse.rtl(design, out=tmp_path, frames=24)
    assert bench(tmp_path)[-2:] == ["24 of 24 frames match", "PASS"]
    if "io_width" in design:
        assert bench(tmp_path, "+pauses")[-1] == "PASS"
    assert lint(tmp_path) == ""


@pytest.mark.parametrize("seed", range(18, 27))
def test_yosys_finds_the_structures_flip_flops_and_instances(seed, tmp_path):
    design = dse.Design(**{name: value for name, value in random_design(seed).items() if name != "io_width"})
    assert elaborated(design, tmp_path) == in_the_structure(design)


BY_HAND = REGULAR | {"decoder": "min-sum", "q": 4, "max_iterations": 5, "early_stop": False, "ebn0": 4, "clock": 100}
N, EDGES = 20, 60


def test_an_unrolled_decoder_takes_a_frame_each_clock_and_has_the_registers_that_a_drawing_has(tmp_path):
    """The input has a register. Each iteration has one for its messages, the channel values, a valid bit and a tag."""
    design = dse.Design(**BY_HAND, architecture="unrolled", pipeline_stages=1)
    flip_flops = (4 * N + 2) + 5 * (4 * EDGES + 4 * N + 2)
    assert elaborated(design, tmp_path)[0] == in_the_structure(design)[0] == flip_flops
    point = dse.evaluate(design, max_frames=64)
    assert (point.cycles, point.latency_ns, point.throughput_gbps) == pytest.approx((1, 6 * 10, N * 0.1))


@pytest.mark.needs("iverilog")
def test_the_bench_of_an_unrolled_decoder_fails_if_it_is_not_always_ready(tmp_path):
    dse.rtl(**BY_HAND, architecture="unrolled", out=tmp_path, frames=12)
    assert bench(tmp_path) == ["12 frames were taken in 12 clocks", "12 of 12 frames match", "PASS"]
    core = tmp_path / "ldpc_decoder.v"
    core.write_text(core.read_text().replace("assign ready = enable;", "assign ready = enable & ~done;"))
    assert bench(tmp_path)[-1] == "FAIL"


@pytest.mark.parametrize(
    ("stages", "frames", "latency", "interval"),
    [(1, 1, 5 * 3 + 1, 16), (4, 1, 5 * 6 + 1, 31), (4, 2, 5 * 7, 17.5), (4, 3, 5 * 9, 15), (1, 2, 5 * 6, 15)],
)
def test_more_frames_fill_the_bubbles_of_a_row_parallel_decoder(stages, frames, latency, interval):
    """Five iterations of three layers keep the check units busy for 15 clocks, which nothing can improve on."""
    keys = BY_HAND | {"architecture": "row-parallel", "pipeline_stages": stages, "frames_in_flight": frames}
    point = dse.evaluate(**keys, max_frames=64)
    assert (point.latency_ns, point.throughput_gbps) == pytest.approx((10 * latency, N * 0.1 / interval))


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("architecture=unrolled max_iterations=65", "max_iterations=65 must be at most 64"),
        ("architecture=unrolled decoder=ms-ic-app", "give architecture=parallel"),
        ("architecture=unrolled pipeline_stages=7", "6"),
        ("architecture=row-parallel rows_per_layer=2", "rows_per_layer=2 must be at most 1"),
        ("architecture=row-parallel frames_in_flight=2 io_width=8", "one frame may overtake another"),
        ("architecture=row-parallel schedule=layered", "choose layered, pipelined, full-layers or block-serial"),
        ("architecture=unrolled serves=wifi", "one code"),
    ],
)
def test_refusals(cli, words, message):
    keys = dict(word.split("=") for word in f"code=wifi-648-r56 decoder=min-sum {words}".split())
    assert message in cli.refusal("cost", *(f"{name}={value}" for name, value in keys.items()))
