"""The block-serial core's Verilog against the simulator, and against the structure that is priced."""

import numpy as np
import pytest

import dse
from codes import Code
from codes.constructions.staircase import staircase_code
from tests.costmodels.test_structure import elaborated
from tests.costmodels.verilog_tools import bench, lint

pytestmark = pytest.mark.needs("iverilog", "verilator")

_DRAW = np.random.default_rng(3)
SHARED = Code.from_circulants(
    "blocks of up to three circulants",
    (3, 7),
    5,
    [
        (i, j, shift)
        for i in range(3)
        for j in range(7)
        for shift in _DRAW.choice(5, (1, 0, 1, 2, 1, 3, 1)[(i + j) % 7], False)
    ],
)
STAIRCASE = staircase_code("as DVB-S2", [[0, 4, 11], [1, 7, 14], [2, 5, 9], [3, 8, 13]], 5, 15)
SMALL = {"code": "regular", "dv": 3, "dc": 5, "z": 7}
FRAMED = {"decoder": "ns-faid", "framing": "1,1,1,1,1,6,6,6", "gain": 3}
BY_DEGREE = "3:0,1,1,3,3,3,7,7/5:0,0,2,2,2,7,7,7"
KINDS = {
    "plain": SMALL | {"offset": 1},
    "deepest": SMALL | {"pipeline_stages": 10, "compressed": True, "q": 5, "scale": 0.75, "q_channel": 4},
    "steps": SMALL | FRAMED | {"parallelism": 3, "pipeline_stages": 4, "compressed": True, "stop_test": "iteration"},
    "one lane": SMALL | {"parallelism": 1, "decoder": "ms-ic-app", "early_stop": False},
    "banks": SMALL | {"blocks_per_cycle": 3, "decoder": "single-min", "compressed": True, "pipeline_stages": 6},
    "merged": {"code": SHARED, "q_app": 4, "clip_messages": True, "pipeline_stages": 11},
    "merged in steps": {"code": SHARED, "parallelism": 2, "blocks_per_cycle": 2, "q_app": 5},
    "by degree": {"code": SHARED, "framing_by_degree": BY_DEGREE, "pipeline_stages": 7, "gain": 3},
    "staircase": {"code": STAIRCASE, "parallelism": 3, "pipeline_stages": 3, "compressed": True},
    "fillers and sizes": {"serves": "nr-bg2-z2+nr-bg2-z5", "code": "nr", "k": 27, "sent_bits": 50, "parallelism": 3},
}
CLASH = 'if (read && write && read_address == write_address) $display("clash");\n if (read) read_data'


def design(kind, **keys):
    return dse.Design(
        **{"decoder": "min-sum", "architecture": "block-serial", "max_iterations": 4} | KINDS[kind] | keys
    )


@pytest.mark.slow
@pytest.mark.parametrize("kind", KINDS)
def test_the_verilog_matches_the_simulator_and_never_reads_a_word_as_it_is_written(kind, tmp_path):
    frames = 8 if "serves" in KINDS[kind] else 16
    assert 0 < dse.rtl(design(kind, ebn0=4), out=tmp_path, frames=frames).failing_frames < frames
    assert lint(tmp_path) == ""
    library = (tmp_path / "ldpc_library.v").read_text()
    assert "if (read) read_data" in library
    (tmp_path / "ldpc_library.v").write_text(library.replace("if (read) read_data", CLASH))
    assert bench(tmp_path) == [f"{frames} of {frames} frames match", "PASS"]


@pytest.mark.slow
@pytest.mark.parametrize("kind", KINDS)
def test_yosys_finds_the_flip_flops_that_are_priced(kind, tmp_path):
    built = design(kind, memory="registers")
    assert elaborated(built, tmp_path)[0] == built.setup.structure.block.flip_flops
