"""One structure gives both cost and Verilog. Yosys counts what the Verilog really has."""

import json
import random
import re
import subprocess
import sys
from collections import Counter
from dataclasses import dataclass

import pytest

import dse
from codes import named_code
from codes.channels.awgn import AWGN
from codes.modes import CodeSet
from costmodels import FLIP_FLOP, GATE, XOR, Component, Ram, Timing, Workload, component, named_technology
from costmodels.backends.flow import with_used_modules
from costmodels.circuit import NOTHING, Primitive
from costmodels.components.memories import Rom
from costmodels.netlist import Stock
from costmodels.structure import Structure
from costmodels.technologies.conditions import Conditions, setting_of
from dse.implementation.verilog import verilog_of
from tests.costmodels.layered_samples import random_keys

SCRIPT = (
    "read_verilog -defer design.v; hierarchy -top ldpc_core; proc -norom -noopt; opt_clean; memory -nordff;"
    " write_json out.json"
)
# The modules that are generated. All others are components.
OURS = re.compile(r"ldpc_(core|check_processor|(first_)?iteration|decision|(\w+_)?(bit|check)_of_\d+)")
TABLES = (
    "ldpc_modes",
    "ldpc_layers",
    "ldpc_shifts",
    "ldpc_programs",
    "ldpc_homes",
)  # ROMs, each with a module of its own
SIXTY_SIX = {"code": "regular", "dv": 3, "dc": 6, "z": 11, "n": 66}
CODES = [
    SIXTY_SIX,
    {"code": "regular", "dv": 4, "dc": 5, "z": 7},
    {"code": "regular", "dv": 2, "dc": 4, "z": 5, "n": 40},
]
FLIPPING = {
    "decoder": ["gdbf", "pgdbf", "pgdbf", "pgdbf", "vnsa-pgdbf", "vnsa-im-pgdbf"],
    "rng": ["lfsr", "csts", "ivrg"],
    "rng_share": [0.1, 0.3],
    "rng_taps": [1, 4, 8],
    "rng_length": [5, 16],
    "type3_share": [0, 0.5, 1],
    "momentum": [(), (), (1,), (2, 2, 1), (2, 2, 2, 1)],
    "channel_weight": [1, 2],
    "max_finder": ["leading-zero", "tree"],
}
MIN_SUM = {
    "decoder": ["min-sum", "min-sum", "single-min", "single-min", "ms-ic-app"],
    "architecture": ["full-layers"],
    "framing": [None, None, (0, 1, 1, 3, 3, 3, 7, 7), (1, 1, 1, 1, 1, 6, 6, 6), (0, 1, 2, 3, 4, 5, 7, 7)],
    "q": [4],
    "q_app": [5, 6, 8],
    "scale": [1, 0.75, 0.5],
    "offset": [0, 0, 1],
    "compressed": [False, True],
    "permutation": ["barrel", "mux"],
    "memory": ["registers"],
    "pipeline_stages": [None, 2, 4],
    "stop_test": [None, "running"],
}
EITHER = {"max_iterations": [1, 2, 7, 8, 15, 20, 32], "early_stop": [True, False]}


def random_design(seed):
    draw = random.Random(seed)
    flipping = seed % 2
    keys = draw.choice([*CODES, {"code": "ccsds-128"}] if flipping else CODES)
    keys = keys | {name: draw.choice(values) for name, values in ((FLIPPING if flipping else MIN_SUM) | EITHER).items()}
    return dse.Design.lenient(None, {name: value for name, value in keys.items() if value is not None})


def elaborated(design, folder):
    """The flip-flops, and the instances of each component, as Yosys finds them."""
    (folder / "design.v").write_text(with_used_modules(verilog_of(design).modules))
    (folder / "flow.ys").write_text(SCRIPT)
    run = "from pyosys import libyosys as y; y.run_pass('script flow.ys', y.Design())"
    subprocess.run([sys.executable, "-c", run], cwd=folder, check=True, capture_output=True)
    modules = json.loads((folder / "out.json").read_text())["modules"]

    def flip_flops(name):
        if name in TABLES:  # A ROM's price covers the register that holds its answer.
            return 0
        return sum(
            flip_flops(cell["type"]) if cell["type"] in modules else len(cell["connections"].get("Q", ()))
            for cell in modules[name]["cells"].values()
        )

    def instances(name):
        for kind in (cell["type"] for cell in modules[name]["cells"].values() if cell["type"] in modules):
            plain = modules[kind]["attributes"].get("hdlname", kind).lstrip("\\")
            yield from instances(kind) if OURS.fullmatch(plain) else ["a ROM" if plain in TABLES else plain]

    return flip_flops("ldpc_core"), Counter(instances("ldpc_core"))


def in_the_structure(design):
    block, instances = design.setup.structure.block, Counter()
    for copies, leaf in block.leaves():
        if isinstance(leaf, Component):
            instances["a ROM" if isinstance(leaf, Rom) else leaf.module_name()] += copies
    return block.flip_flops, instances


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(24))
def test_yosys_finds_the_structures_flip_flops_and_instances(seed, tmp_path):
    design = random_design(seed)
    assert elaborated(design, tmp_path) == in_the_structure(design)


@pytest.mark.parametrize("seed", range(12, 18))
def test_yosys_finds_those_of_layered_cores_that_move_words(seed, tmp_path):
    design = dse.Design(**random_keys(seed, tmp_path) | {"memory": "registers"})
    assert elaborated(design, tmp_path) == in_the_structure(design)


def test_a_compressed_single_minimum_is_built_with_the_495_message_bits_that_are_priced(tmp_path):
    design = dse.Design(**SIXTY_SIX, decoder="single-min", q=6, architecture="full-layers", compressed=True)
    [messages] = (part.block for part in design.setup.structure.parts if "message memory" in part.identity)
    values, control = 66 * 8, 1 + 5 + 2
    assert (messages.flip_flops, elaborated(design, tmp_path)[0]) == (495, 495 + values + control)


def test_clipped_messages_are_stored_whole_even_if_they_were_framed(tmp_path):
    keys = {"framing": (1, 1, 1, 1, 1, 6, 6, 6), "q_app": 4, "q_channel": 3, "clip_messages": True}
    design = dse.Design(**SIXTY_SIX, decoder="ns-faid", architecture="full-layers", **keys)
    assert elaborated(design, tmp_path) == in_the_structure(design)
    assert design.setup.structure.block.flip_flops == 198 * 4 + 66 * 4 + 1 + 5 + 2


def test_ivrg_is_built_with_all_its_taps_and_selects_those_in_use():
    design = dse.Design("le2015-ivrg", rng_taps=8, crossover=0.01)
    verilog = verilog_of(design).modules
    assert design.setup.decoder.generator.used == 2
    assert ".TAPS(8)" in verilog
    assert ".selected(8'h3)" in verilog


@pytest.mark.parametrize(("keys", "bits"), [({}, 3), ({"decoder": "single-min"}, 4), ({"offset": 3}, 2)])
def test_a_stored_message_has_the_bits_for_the_magnitudes_that_checks_send(keys, bits):
    """They are 0, 1, 3, 7. A single minimum adds others, and an offset of 3 leaves 0 and 4."""
    design = dse.Design(SIXTY_SIX | {"decoder": "min-sum"}, framing="0,1,1,3,3,3,7,7", memory="registers", **keys)
    [messages] = (part.block for part in design.setup.structure.parts if "message memory" in part.identity)
    assert messages.flip_flops == 198 * bits


def test_verilog_that_leaves_out_or_adds_a_component_is_refused():
    shifter = component("barrel", ports=8, width=2)
    for placed in (1, 3):
        stock = Stock(2 * shifter + GATE)
        for i in range(placed):
            stock.place(shifter, f"shifter{i}", "amount, in, out")
        with pytest.raises(AssertionError, match="differ"):
            stock.check_all_placed()


def test_a_tree_folds_to_the_bill_that_its_circuits_give():
    @dataclass(frozen=True)
    class Pair(Component):
        def bill(self):
            return XOR >> FLIP_FLOP

    pair = XOR >> FLIP_FLOP
    found, expected = (
        ((3 * each).toggling(0.2) >> GATE + each).active(0.5) for each in (Pair(), pair)
    )  # fmt: skip
    bill = found.circuit()
    assert (bill.cells.tolist(), bill.toggles.tolist()) == (expected.cells.tolist(), expected.toggles.tolist())
    assert bill.depth == expected.depth == 3
    assert sum(copies for copies, leaf in found.leaves() if leaf == Pair()) == 4


def test_the_technology_says_what_a_memory_is_made_of():
    on_cells, on_fpga = (
        Ram(1024, 36).circuit(setting_of(named_technology(name), Conditions(), Structure("", (), NOTHING)).memories)
        for name in ("saed90", "zynq7000")
    )
    assert (on_cells.count(Primitive.BLOCK_RAM), on_fpga.count(Primitive.BLOCK_RAM)) == (0, 1)


def test_hardware_that_is_wired_for_one_code_serves_no_other():
    codes = named_code("wifi-648-r12"), named_code("wifi-648-r56")
    hardware = dse.Design(code=codes[0], decoder="gdbf").setup.hardware
    with pytest.raises(dse.InputError, match="wired for one code"):
        hardware.structure(Workload(CodeSet.of(*codes), codes[0], AWGN(3)))


def test_latency_is_apart_from_the_interval_between_frames():
    unrolled = Timing(per_iteration=2, extra=1, interval=1)
    assert (unrolled.latency(5), unrolled.between_frames(5)) == (11, 1)
    assert unrolled._replace(transfer=4).between_frames(5) == 4
    assert Timing(per_iteration=2, extra=1).between_frames(5) == 11
