"""Real synthesis for FPGAs, and real place and route."""

import re
from importlib import metadata

import pytest

import dse
from codes import cache
from codes.errors import InputError
from costmodels.backends import flow, fpga, xilinx
from costmodels.backends.backend import Top
from costmodels.backends.ecp5 import Ecp5
from costmodels.components.memories import Rom

TINY = "code=regular dv=2 dc=3 z=3 n=9 decoder=gdbf max_iterations=3"
RAMS = """
module ram #(parameter BITS = 4, WIDTH = 4) (
    input clk, input [BITS-1:0] to, from, input [WIDTH-1:0] in, output reg [WIDTH-1:0] out
);
    (* no_rw_check *) reg [WIDTH-1:0] words [0:2**BITS-1];
    always @(posedge clk) begin
        words[to] <= in;
        out <= words[from];
    end
endmodule
"""


@pytest.fixture(autouse=True)
def nothing_kept(tmp_path, monkeypatch):
    monkeypatch.setattr(cache, "cache_folder", lambda: tmp_path / "kernels")


def placement(found):
    return {each.name: (each.words, each.width, each.held_in) for each in found.memories}


def test_there_are_two_registers_a_bit_and_a_few_for_control(cli):
    answer = cli.json("synth", TINY, "--xilinx xc7")
    assert all(2 * 9 < answer[side]["flip_flops"] <= 2 * 9 + 6 for side in ("synthesised", "model"))
    assert answer["synthesised"]["brams"] == answer["model"]["brams"] == 0
    assert not re.search("slices|power", " ".join(answer["warnings"]))  # It measures neither.
    assert re.search(r"Block RAMs +0 +0 +-", cli.text("synth", TINY, "--xilinx xc7"))


def test_xilinx_memories_take_what_the_data_sheets_say():
    verilog = f"""{RAMS}
        module top (
            input clk, input [9:0] to, from, input [35:0] in, output [35:0] a, output [17:0] b, output [13:0] c
        );
            ram #(10, 36) whole (clk, to, from, in, a);
            ram #(10, 18) half (clk, to, from, in[17:0], b);
            ram #(5, 14) shallow (clk, to[4:0], from[4:0], in[13:0], c);
        endmodule"""
    found = xilinx.Xilinx("xcup").measure(verilog, Top("top"))
    # The eight LUTs of a slice hold 32 words of 14 bits, and have no register of their own.
    assert found.figures == {"luts": 8, "flip_flops": 14, "brams": 1.5}
    assert placement(found) == {
        "whole.words": (1024, 36, "block RAM"),
        "half.words": (1024, 18, "block RAM"),
        "shallow.words": (32, 14, "distributed RAM"),
    }


@pytest.mark.parametrize("rules", ["lutrams_xc5v_map.v", "brams_xc6v_map.v", "brams_xcu_map.v"])
def test_every_ram_that_yosys_maps_to_is_counted(rules):
    text = metadata.distribution("pyosys").locate_file(f"pyosys/share/xilinx/{rules}").read_text()
    kinds = set(re.findall(r"^\s*(RAM\w+)\s*(?:#|_TECHMAP|$)", text, re.M))
    assert kinds
    assert all(any(xilinx.RESOURCES[kind]) for kind in kinds)


def test_an_unknown_cell_is_not_dropped():
    with pytest.raises(InputError, match="URAM288, which cannot be counted"):
        fpga.count({"LUT6": 3, "URAM288": 1}, xilinx.RESOURCES)


@pytest.mark.slow
def test_on_an_ecp5_memories_are_found_and_a_path_from_port_to_port_is_timed(monkeypatch):
    rom = Rom(16, 8).module("rom", "Squares.", [each**2 for each in range(16)])
    verilog = f"""{RAMS}{rom}
        module top (
            input aclk, input [9:0] to, from, input [17:0] in, output [17:0] a, output [3:0] b, output c,
            output [7:0] d, input [255:0] x, output [255:0] next
        );
            ram #(10, 18) deep (aclk, to, from, in, a);
            ram #(4, 4) shallow (aclk, to[3:0], from[3:0], in[3:0], b);
            ram #(1, 1) pair (aclk, to[0], from[0], in[0], c);
            rom squares (aclk, from[3:0], d);
            assign next = x + 1;
        endmodule"""
    found = Ecp5().measure(verilog, Top("top", "aclk"))
    assert placement(found) == {
        "deep.words": (1024, 18, "block RAM"),
        "shallow.words": (16, 4, "distributed RAM"),
        "pair.words": (2, 1, "flip-flops"),
        "squares.case": (16, 7, "logic"),  # bit 1 of a square is always 0
    }
    assert (found.figures["brams"], found.figures["flip_flops"]) == (1, 4 + 2 + 1 + 7)
    assert 256 + 6 <= found.figures["luts"] <= 256 + 6 + 20  # a LUT for each bit of the sum, and a distributed RAM
    path = found.critical_path
    assert path[0].name.startswith("port x[")
    assert path[-1].name.startswith("port next[")
    assert sum(step.delay_ns for step in path) == pytest.approx(1e3 / found.figures["clock_mhz"], rel=0.01)
    monkeypatch.setattr(flow, "synthesise", None)
    assert Ecp5().measure(verilog, Top("top", "aclk")) == found


@pytest.mark.slow
def test_a_routed_decoder_names_its_device_and_a_clock_that_it_misses(cli):
    found = dse.synth(**dict(word.split("=") for word in TINY.split()), clock=900, ecp5=True)
    assert found.technology == "ecp5"
    assert found.model["flip_flops"] == pytest.approx(found.synthesised["flip_flops"], rel=0.1)
    assert 2 * 9 < found.synthesised["flip_flops"] <= 2 * 9 + 6
    assert 50 < found.synthesised["clock_mhz"] < 400
    assert any("misses clock=900" in each for each in found.warnings)
    words = f"synth {TINY} clock=900 --ecp5"
    assert cli.json(words) == found.to_dict()
    assert "core only, on an LFE5U-85F of speed grade 6" in cli.text(words)


def test_a_design_that_does_not_fit_is_told_what_it_lacks():
    verilog = """
        module top (input clk, in, output out);
            wire [209:0] chain;
            assign {out, chain[0]} = {chain[209], in};
            genvar k;
            for (k = 0; k < 209; k = k + 1) DP16KD block (.CLKA(clk), .DIA0(chain[k]), .DOA0(chain[k + 1]));
        endmodule"""
    with pytest.raises(InputError, match=r"does not fit .*needs 209 block RAMs of 208\)"):
        Ecp5().measure(verilog, Top("top"))


@pytest.mark.parametrize(
    ("target", "message"),
    [("", "give one target"), ("--ecp5 --xilinx xc7", "give one target"), ("--xilinx xc8", "xc7 or xc6v or xcup")],
)
def test_a_wrong_target_is_told_the_right_ones(cli, target, message):
    assert message in cli.refusal("synth", TINY, target)
