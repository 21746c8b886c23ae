"""Between the values of the bits and the messages of the checks, which are a sign and a magnitude."""

from dataclasses import dataclass, field

import numpy as np

from codes.decoders.soft.description import SCALE_ONE
from costmodels.blocks import Bits, Component, Degree
from costmodels.circuit import CONE, GATE, MUX, NOTHING, Circuit, fan_out, tree
from costmodels.components.arithmetic import HALF_ADDER, adder, negation, saturation
from costmodels.components.permutations import Multiplexers
from costmodels.components.variable_nodes import check_narrowing
from costmodels.netlist import Constant

_PUBLISHED_LEVELS = {2: (1, 6), 3: (0, 1, 3, 7), 4: (0, 1, 2, 3, 4, 5, 8, 12)}  # of framing functions, by their width


def _table(inputs: int, outputs: int) -> Circuit:
    """Each input after the first chooses between two halves of the table."""
    return (outputs * (tree(GATE, inputs) + CONE)).with_depth((inputs - 1) * MUX.depth)


@dataclass(frozen=True)
class Framer(Component):
    """To a check's input of `width` bits: saturation, sign and magnitude, and framing if width is below q."""

    q_app: Bits
    q: Bits
    width: Bits
    has_table: bool = field(default=False, kw_only=True)  # though `width` is q: a framing may keep over half the levels

    name = "framer"
    grid = ({"q_app": (6, 7), "q": (4,), "width": (2, 3, 4)}, {"q_app": (7, 8), "q": (5,), "width": (5,)})
    verilog = """
        // From two's complement to a sign and a magnitude's code. TABLE has a byte with the code for each magnitude.
        // If it is 0, each magnitude is its own.
        module ldpc_framer #(parameter Q_APP = 6, Q = 4, WIDTH = 4, TABLE = 0) (
            input [Q_APP-1:0] value, output [WIDTH-1:0] message
        );
            wire [Q-1:0] clipped;
            ldpc_saturation #(.BITS(Q_APP), .TO_BITS(Q)) clip (.in(value), .out(clipped));
            wire [Q-2:0] magnitude = clipped[Q-1] ? -clipped[Q-2:0] : clipped[Q-2:0];
            assign message[WIDTH-1] = value[Q_APP-1];
            generate
                if (TABLE == 0 && WIDTH == Q) begin : plain
                    assign message[WIDTH-2:0] = magnitude;
                end else begin : framed
                    ldpc_table #(.IN(Q - 1), .OUT(WIDTH - 1), .TABLE(TABLE)) frame (
                        .in(magnitude), .out(message[WIDTH-2:0])
                    );
                end
            endgenerate
        endmodule
    """

    def check(self) -> None:
        check_narrowing(self, "q_app", "q", "width")

    def bill(self) -> Circuit:
        clipping = saturation(self.q_app, self.q)
        if self.width < self.q:
            return _table(self.q_app, self.width - 1).with_depth((clipping >> _table(self.q, 1)).depth)
        plain = clipping >> negation(self.q - 1) + (self.q - 1) * CONE
        return plain >> _table(self.q - 1, self.q - 1) if self.has_table else plain

    def typical_contents(self) -> dict[str, object]:
        if self.width == self.q:
            return {}
        magnitudes = np.arange(2 ** (self.q - 1))
        return {"table": Constant(np.searchsorted(_PUBLISHED_LEVELS[self.width][1:], magnitudes, side="right"))}


@dataclass(frozen=True)
class SwitchedFramer(Component):
    """A framer with a choice of functions, for a lane that meets bits of several degrees."""

    q_app: int
    q: int
    width: int
    choices: int
    tables: int  # the choices that change a magnitude

    name = "switched-framer"
    verilog = """
        // A framer with several functions. TABLE has a byte for each magnitude, for one choice after another.
        module ldpc_switched_framer #(parameter Q_APP = 6, Q = 4, WIDTH = 4, CHOICES = 2, TABLE = 128'h0) (
            input [$clog2(CHOICES)-1:0] choice, input [Q_APP-1:0] value, output [WIDTH-1:0] message
        );
            wire [Q-2:0] magnitude;
            ldpc_framer #(.Q_APP(Q_APP), .Q(Q), .WIDTH(Q)) plain (
                .value(value), .message({message[WIDTH-1], magnitude})
            );
            ldpc_table #(.IN($clog2(CHOICES) + Q - 1), .OUT(WIDTH - 1), .TABLE(TABLE)) frame (
                .in({choice, magnitude}), .out(message[WIDTH-2:0])
            );
        endmodule
    """

    def bill(self) -> Circuit:
        tables = self.tables * _table(self.q - 1, self.width - 1)
        choosing = Multiplexers(1, self.width - 1, self.choices).bill()
        return Framer(self.q_app, self.q, self.q).bill() >> tables >> choosing


@dataclass(frozen=True)
class Deframer(Component):
    """From a check's output of `width` bits back to q bits in two's complement."""

    q: Bits
    width: Bits

    name = "deframer"
    grid = ({"q": (4,), "width": (2, 3, 4)}, {"q": (5,), "width": (4, 5)})
    verilog = """
        // From a sign and a magnitude's code to two's complement. TABLE has a byte with the magnitude for each code.
        // If it is 0, each code is its own.
        module ldpc_deframer #(parameter Q = 4, WIDTH = 4, TABLE = 0) (input [WIDTH-1:0] message, output [Q-1:0] value);
            wire [Q-2:0] magnitude;
            generate
                if (TABLE == 0 && WIDTH == Q) begin : plain
                    assign magnitude = message[WIDTH-2:0];
                end else begin : framed
                    ldpc_table #(.IN(WIDTH - 1), .OUT(Q - 1), .TABLE(TABLE)) restore (
                        .in(message[WIDTH-2:0]), .out(magnitude)
                    );
                end
            endgenerate
            assign value = message[WIDTH-1] ? -{1'b0, magnitude} : {1'b0, magnitude};
        endmodule
    """

    def check(self) -> None:
        check_narrowing(self, "q", "width")

    def bill(self) -> Circuit:
        if self.width < self.q:
            return _table(self.width, min(self.q, 2**self.width) - 1)
        return negation(self.q - 1) + (self.q - 1) * CONE

    def typical_contents(self) -> dict[str, object]:
        return {"table": Constant(_PUBLISHED_LEVELS[self.width])} if self.width < self.q else {}


@dataclass(frozen=True)
class Correction(Component):
    """Scales a magnitude with an adder per further digit of the scale, and takes an offset off it."""

    bits: int
    to_bits: int
    multiplier: int
    has_offset: bool
    is_framed: bool  # then synthesis merges it into the deframer's table

    name = "correction"
    verilog = """
        // A small function. TABLE has a byte for each input.
        module ldpc_table #(parameter IN = 3, OUT = 2, TABLE = 64'h0) (input [IN-1:0] in, output [OUT-1:0] out);
            genvar b, x;
            generate
                for (b = 0; b < OUT; b = b + 1) begin : digit
                    wire [2**IN-1:0] column;
                    for (x = 0; x < 2 ** IN; x = x + 1) begin : entry
                        assign column[x] = TABLE[8*x+b];
                    end
                    assign out[b] = column[in];
                end
            endgenerate
        endmodule
    """

    def bill(self) -> Circuit:
        if self.is_framed:
            return NOTHING
        # The scale's signed binary digits, as far as they can reach the result.
        kept = round(self.multiplier * 2**self.bits / SCALE_ONE)
        scaling = max(0, (kept ^ 3 * kept).bit_count() - 1) * adder(self.bits)
        return scaling >> self.bits * HALF_ADDER >> self.bits * GATE if self.has_offset else scaling

    def module_parameters(self) -> dict[str, object]:
        return {"in": self.bits, "out": self.to_bits}


@dataclass(frozen=True)
class Decompressor(Component):
    """From two minima and an index to a message for each edge. The index is ready before the minima are."""

    dc: Degree
    width: Bits

    name = "decompressor"
    grid = ({"dc": (6, 16), "width": (3, 4, 6)},)
    static_inputs = ("index",)
    verilog = """
        // A message for each edge: one magnitude for the edge that `index` names, and another for the rest.
        module ldpc_decompressor #(parameter DC = 6, WIDTH = 4) (
            input [DC-1:0] signs,
            input [WIDTH-2:0] to_others, to_holder,
            input [$clog2(DC)-1:0] index,
            output [DC*WIDTH-1:0] out
        );
            genvar k;
            generate
                for (k = 0; k < DC; k = k + 1) begin : message
                    assign out[k*WIDTH +: WIDTH] = {signs[k], index == k ? to_holder : to_others};
                end
            endgenerate
        endmodule
    """

    def bill(self) -> Circuit:
        edge = GATE + CONE + (self.width - 1) * (MUX + CONE)
        return (self.dc * edge).with_depth(fan_out(self.dc).depth + MUX.depth)
