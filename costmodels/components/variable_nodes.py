"""The bit side of a min-sum decoder. Values are in two's complement."""

import itertools
import math
from dataclasses import dataclass

from codes.errors import InputError
from costmodels.blocks import Bits, Component, Degree
from costmodels.circuit import Circuit
from costmodels.components.arithmetic import adder, saturation


def check_narrowing(component: Component, *names: str) -> None:
    """These parameters are word lengths, the widest first."""
    for wider, narrower in itertools.pairwise(names):
        most, bits = getattr(component, wider), getattr(component, narrower)
        if bits > most:
            raise InputError(f"{narrower}={bits} must be at most {wider}={most} for {component.name}")


@dataclass(frozen=True)
class Saturation(Component):
    """Clips a word to a symmetric range of fewer bits."""

    bits: Bits
    to_bits: Bits

    name = "saturation"
    grid = ({"bits": (6, 8), "to_bits": (4, 5)},)
    verilog = """
        // Clips to the symmetric range of TO_BITS bits.
        module ldpc_saturation #(parameter BITS = 7, TO_BITS = 6) (input [BITS-1:0] in, output [TO_BITS-1:0] out);
            wire negative = in[BITS-1];
            wire over = in[BITS-1:TO_BITS-1] != {BITS - TO_BITS + 1{negative}};
            wire [TO_BITS-2:0] low = over ? {TO_BITS - 1{~negative}} : in[TO_BITS-2:0];
            assign out = {negative, low} | {{TO_BITS - 1{1'b0}}, negative & ~|low};
        endmodule
    """

    def check(self) -> None:
        check_narrowing(self, "bits", "to_bits")

    def bill(self) -> Circuit:
        return saturation(self.bits, self.to_bits)


@dataclass(frozen=True)
class Vnu(Component):
    """Takes a check's last message off an a posteriori value."""

    q_app: Bits

    name = "vnu"
    grid = ({"q_app": (4, 5, 6, 7, 8, 10)},)
    verilog = """
        // Takes a check's last message off an a posteriori value.
        module ldpc_vnu #(parameter Q_APP = 6) (input signed [Q_APP-1:0] app, message, output [Q_APP-1:0] value);
            wire signed [Q_APP:0] exact = app - message;
            ldpc_saturation #(.BITS(Q_APP + 1), .TO_BITS(Q_APP)) clip (.in(exact), .out(value));
        endmodule
    """

    def bill(self) -> Circuit:
        return adder(self.q_app) >> saturation(self.q_app + 1, self.q_app)


@dataclass(frozen=True)
class AppUnit(Component):
    """Adds a check's new message to make an a posteriori value."""

    q_app: Bits

    name = "app-unit"
    grid = Vnu.grid
    verilog = """
        // Adds a check's new message, to make an a posteriori value.
        module ldpc_app_unit #(parameter Q_APP = 6) (input signed [Q_APP-1:0] value, message, output [Q_APP-1:0] app);
            wire signed [Q_APP:0] exact = value + message;
            ldpc_saturation #(.BITS(Q_APP + 1), .TO_BITS(Q_APP)) clip (.in(exact), .out(app));
        endmodule
    """

    def bill(self) -> Circuit:
        return Vnu(self.q_app).bill()


@dataclass(frozen=True)
class FloodingVnu(Component):
    """Adds the channel value and all messages, and takes each message off again."""

    dv: Degree
    q_app: Bits

    name = "flooding-vnu"
    grid = ({"dv": (2, 3, 4), "q_app": (6, 8)},)
    verilog = """
        // Q_APP must be wide enough for the sum.
        module ldpc_flooding_vnu #(parameter DV = 3, Q_APP = 6) (
            input [Q_APP-1:0] channel,
            input [DV*Q_APP-1:0] messages,
            output reg [Q_APP-1:0] app,
            output reg [DV*Q_APP-1:0] values
        );
            integer k;
            always @* begin
                app = channel;
                for (k = 0; k < DV; k = k + 1) app = app + messages[k*Q_APP +: Q_APP];
                for (k = 0; k < DV; k = k + 1) values[k*Q_APP +: Q_APP] = app - messages[k*Q_APP +: Q_APP];
            end
        endmodule
    """

    def bill(self) -> Circuit:
        word = adder(self.q_app)
        return (self.dv * word).with_depth(word.depth * math.log2(self.dv + 1)) >> self.dv * word
