"""Storage for messages and frames."""

import math
from dataclasses import dataclass

from costmodels.blocks import Component, Memory
from costmodels.circuit import FLIP_FLOP, RAM_BIT, RAM_COLUMN, Circuit
from costmodels.components.arithmetic import LOADABLE_BIT
from costmodels.components.permutations import Multiplexers

_RAM_DELAY = 3.0


@dataclass(frozen=True)
class Register(Component):
    """A word that takes its next value in every clock, or is loaded."""

    width: int

    name = "register"
    verilog = """
        module ldpc_register #(parameter WIDTH = 6) (
            input clk, load,
            input [WIDTH-1:0] loaded, next,
            output reg [WIDTH-1:0] value
        );
            always @(posedge clk) value <= load ? loaded : next;
        endmodule
    """

    def bill(self) -> Circuit:
        return self.width * LOADABLE_BIT


@dataclass(frozen=True)
class RegisterFile(Memory):
    """One word is written and one read each clock; the others' clocks are gated."""

    name = "registers"
    grid = ({"words": (2, 3, 4, 12), "width": (12, 24, 48)},)
    verilog = """
        // Reads a word, and writes it at the end of the clock.
        module ldpc_registers #(parameter WORDS = 3, WIDTH = 24) (
            input clk,
            input [(WORDS > 1 ? $clog2(WORDS) : 1)-1:0] address,
            input [WIDTH-1:0] in,
            output [WIDTH-1:0] out
        );
            reg [WIDTH-1:0] words [0:WORDS-1];
            always @(posedge clk) words[address] <= in;
            assign out = words[address];
        endmodule
    """

    def bill(self) -> Circuit:
        storage = (self.words * self.width * FLIP_FLOP).toggling(self.toggle_rate).active(1 / self.words)
        reading = Multiplexers(1, self.width, self.words).bill()
        return storage + reading.toggling(0.5 * math.log2(self.words) / max(1, self.words - 1))


@dataclass(frozen=True)
class Ram(Memory):
    """A read port and a write port. On an FPGA it is distributed RAM, or block RAM once it is deep."""

    name = "ram"
    verilog = RegisterFile.verilog  # from which a tool can infer a RAM

    def bill(self) -> Circuit:
        columns = (self.width * RAM_COLUMN).toggling(0.5 + self.toggle_rate)
        return ((self.words * self.width * RAM_BIT).toggling(0) + columns).with_depth(_RAM_DELAY)


MEMORIES: dict[str, type[RegisterFile | Ram]] = {each.name: each for each in (RegisterFile, Ram)}
