"""The shift-LDPC decoder's Verilog against the simulator, and against the structure that is priced."""

import pytest

import dse
from codes import Code
from codes.formats.files import convert
from tests.codes.test_shift_form import papers_matrix
from tests.costmodels.test_structure import elaborated
from tests.costmodels.verilog_tools import bench, lint

pytestmark = pytest.mark.needs("iverilog", "verilator")

SIZES = {"wide": (11, 3, 5), "long": (6, 2, 7), "guest": (9, 3, 6), "eight": (8, 3, 4), "large": (33, 2, 3)}
PLAIN = {"decoder": "min-sum", "schedule": "flooding", "architecture": "shift", "max_iterations": 3, "ebn0": 3}
PAPERS = {"framing": "0,1,2,3,4,5,5,5,8,8,8,8,12,12,12,12", "scale": 0.75, "gain": 8}
KINDS = {
    "the paper's, on two codes": PAPERS | {"serves": "wide+long", "decoder": "single-min", "early_stop": False},
    "a code that is not listed": PAPERS | {"serves": "wide+long", "code": "guest"},
    "streams": {"serves": "wide+long", "io_width": 4, "offset": 1, "q": 5, "q_channel": 4},
    "saturating": {"code": "eight", "q_app": 4, "decoder": "single-min"},
    "cuts in both networks": {"code": "large", "framing_by_degree": "2:1,1,1,1,1,6,6,6", "gain": 3},
    "fixed wires": {"code": "wide", "permutation": "mux", "io_width": 11},
}


def design(kind, folder, **keys):
    def written(name):
        code = Code.from_dense(name, papers_matrix(*SIZES[name]))
        (folder / f"{name}.alist").write_text(convert(code, ".alist")[0])
        return str(folder / f"{name}.alist")

    keys = PLAIN | KINDS[kind] | keys
    files = {name: "+".join(map(written, keys[name].split("+"))) for name in ("serves", "code") if name in keys}
    return dse.Design(**keys | files)


@pytest.mark.slow
@pytest.mark.parametrize("kind", KINDS)
def test_the_verilog_matches_the_simulator_in_the_models_cycles(kind, tmp_path):
    built, out, frames = design(kind, tmp_path), tmp_path / "out", 4 if "cuts" in kind else 8
    assert 0 < dse.rtl(built, out=out, frames=frames).failing_frames < frames
    assert (out / "modes.csv").read_text().count(",true") == len(built.setup.hardware.served)
    assert lint(out) == ""
    assert bench(out) == [f"{frames} of {frames} frames match", "PASS"]
    if "io_width" in built:
        assert bench(out, "+pauses")[-1] == "PASS"


@pytest.mark.slow
def test_a_frame_may_pause_between_its_words(tmp_path):
    """Pauses add cycles, so only words and flags are compared."""
    dse.rtl(design("a code that is not listed", tmp_path), out=(out := tmp_path / "out"), frames=6)
    text = (out / "test_bench.v").read_text().replace(" || cycles != due", "")
    pausing = "reg offers = 0; always @(posedge clk) offers <= $random; wire in_valid = offers && !reset"
    (out / "test_bench.v").write_text(text.replace("wire in_valid = !reset", pausing))
    assert "offers" in (out / "test_bench.v").read_text()
    assert bench(out)[-1] == "PASS"


@pytest.mark.parametrize("kind", ["the paper's, on two codes", "cuts in both networks", "fixed wires"])
def test_yosys_finds_the_flip_flops_that_are_priced(kind, tmp_path, monkeypatch):
    monkeypatch.setattr("tests.costmodels.test_structure.TABLES", ("ldpc_settings", "ldpc_sizes"))
    built = design(kind, tmp_path, memory="registers", io_width=None)
    assert elaborated(built, tmp_path)[0] == built.setup.structure.block.flip_flops
