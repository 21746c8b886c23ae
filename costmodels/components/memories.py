"""Storage for messages and frames."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Annotated

from costmodels.blocks import Between, Block, Component, Memory
from costmodels.circuit import FLIP_FLOP, NOTHING, RAM_BIT, RAM_COLUMN, RANDOM_DATA, Circuit
from costmodels.components.arithmetic import LOADABLE_BIT, address_bits
from costmodels.components.permutations import Multiplexers

_RAM_DELAY = 3.0  # where pipelines are cut, which no technology may decide; each has its own for the clock
_LEAST_SCRATCH_IN_A_MACRO = 32  # words: the least depth of typical macros
_LATCH = 0.65 * FLIP_FLOP  # as in IHP's SG13G2 library
_ROM_BIT = 1 / 8  # of a bit of two-port RAM: one transistor against eight


@dataclass(frozen=True)
class Register(Component):
    """A word that takes its next value when it is written, or is loaded.

    width: its bits. Each is a flip-flop behind a multiplexer.

    >>> from costmodels import Register
    >>> (100 * Register(width=6)).flip_flops
    600.0
    """

    width: int

    name = "register"
    verilog = """
        module ldpc_register #(parameter WIDTH = 6) (
            input clk, load, write,
            input [WIDTH-1:0] loaded, next,
            output reg [WIDTH-1:0] value
        );
            always @(posedge clk) if (load | write) value <= load ? loaded : next;
        endmodule
    """

    def bill(self) -> Circuit:
        return self.width * LOADABLE_BIT


@dataclass(frozen=True)
class RegisterFile(Memory):
    """One word is written and one read each clock; the others' clocks are gated.

    This memory is made of flip-flops on every technology.

    words: how many it holds.
    width: the bits of each.
    toggle_rate: the chance that a bit changes when its word is written. It bears on power alone.

    >>> from costmodels import RegisterFile
    >>> RegisterFile(words=4, width=24).flip_flops
    96.0
    """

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
        return _array(self, FLIP_FLOP)


def _array(memory: Memory, cell: Circuit) -> Circuit:
    storage = (memory.words * memory.width * cell).toggling(memory.toggle_rate).active(1 / memory.words)
    reading = Multiplexers(1, memory.width, memory.words).bill()
    return storage + reading.toggling(0.5 * math.log2(memory.words) / max(1, memory.words - 1))


@dataclass(frozen=True)
class Ram(Memory):
    """A read port and a write port, or one for both. It is macros on an ASIC, and LUTs or block RAM on an FPGA.

    The technology and the design's key `memory` decide what this memory is made of, and so what it costs.

    words: how many it holds.
    width: the bits of each.
    toggle_rate: the chance that a bit changes when its word is written. It bears on power alone.
    ports: 2 to read and write in each clock, or 1 to do either.
    has_early_address: whether the read address is known a clock ahead, as block RAM needs.
    is_scratch: whether it is a few words that stay beside the logic, and are not worth a macro or a block RAM.

    >>> from costmodels import Ram, Register
    >>> messages = Ram(words=512, width=32) >> Register(32)
    >>> messages.flip_flops  # The RAM itself has none.
    32.0
    """

    ports: Annotated[int, Between(1, 2)] = 2
    has_early_address: bool = field(default=False, kw_only=True, compare=False)
    is_scratch: bool = field(default=False, kw_only=True, compare=False)

    name = "ram"
    verilog = RegisterFile.verilog  # from which a tool can infer a RAM

    def bill(self) -> Circuit:
        columns = (self.width * RAM_COLUMN).toggling(0.5 + self.toggle_rate)
        return ((self.words * self.width * RAM_BIT).toggling(0) + columns).with_depth(_RAM_DELAY)

    @property
    def suits_a_macro(self) -> bool:
        return not self.is_scratch or self.words >= _LEAST_SCRATCH_IN_A_MACRO

    def output_register(self) -> Circuit:
        """The register that it needs besides, unless it is made of a macro or a block RAM."""
        return NOTHING

    def of_flip_flops(self) -> Circuit:
        return _array(self, FLIP_FLOP) + self.output_register()

    def of_latches(self) -> Circuit:
        """Its bill if it is made of latches. A further row of them holds the word that is being written."""
        return _array(self, _LATCH) + (self.width * _LATCH).toggling(RANDOM_DATA) + self.output_register()


def rams_in_macros(block: Block) -> list[tuple[float, Ram]]:
    """Those that an ASIC makes of macros under memory=ram, each with its number of copies."""
    return [(copies, leaf) for copies, leaf in block.leaves() if isinstance(leaf, Ram) and leaf.suits_a_macro]


@dataclass(frozen=True)
class ClockedRam(Ram):
    """A write port, and a read port that answers in the next clock: what block RAMs and macros have."""

    has_early_address: bool = field(default=True, kw_only=True, compare=False)

    name = "clocked-ram"
    verilog = """
        // A write port and a read port, whose data come a clock after the address and are held until the next read.
        // No word is read in the clock in which it is written, so any two-port RAM can take this module's place.
        module ldpc_ram #(parameter WORDS = 24, WIDTH = 8, ADDRESS = WORDS > 1 ? $clog2(WORDS) : 1) (
            input clk,
            input write,
            input [ADDRESS-1:0] write_address,
            input [WIDTH-1:0] write_data,
            input read,
            input [ADDRESS-1:0] read_address,
            output reg [WIDTH-1:0] read_data
        );
            (* no_rw_check *) reg [WIDTH-1:0] words [0:WORDS-1];
            always @(posedge clk) begin
                if (write) words[write_address] <= write_data;
                if (read) read_data <= words[read_address];
            end
        endmodule
    """

    def output_register(self) -> Circuit:
        return _output_register(self)

    def of_flip_flops(self) -> Circuit:
        return super().of_flip_flops().with_depth(0)

    def of_latches(self) -> Circuit:
        return super().of_latches().with_depth(0)


def _output_register(memory: Memory) -> Circuit:
    """The word is picked before the register that holds it, so that is on no path of the logic that follows."""
    return (memory.width * FLIP_FLOP).toggling(RANDOM_DATA)


@dataclass(frozen=True)
class ClockedRegisterFile(RegisterFile):
    """The same ports, on flip-flops."""

    name = "clocked-registers"
    verilog = ClockedRam.verilog.replace("ldpc_ram", "ldpc_register_file").replace(
        "no_rw_check", 'ram_style = "registers"'
    )

    def bill(self) -> Circuit:
        return (super().bill() + _output_register(self)).with_depth(0)


@dataclass(frozen=True)
class Rom(Memory):
    """A table that answers in the next clock. Each has a module of its own, with its contents."""

    name = "rom"

    def bill(self) -> Circuit:
        cells = (_ROM_BIT * self.words * self.width * RAM_BIT).toggling(0)
        return (cells + (self.width / 2 * RAM_COLUMN).toggling(0.5 + self.toggle_rate)).with_depth(_RAM_DELAY)

    def output_register(self) -> Circuit:
        return _output_register(self)

    def module(self, name: str, about: str, contents: Sequence[int]) -> str:
        """As a case statement, which tools for ASICs take too. It has the ports clk, address and data."""
        assert len(contents) == self.words
        bits = address_bits(self.words)
        lines = [f"        {bits}'d{i}: data <= {self.width}'h{word:x};" for i, word in enumerate(contents[:-1])]
        return "\n".join(
            [
                *(f"// {line}" for line in about.splitlines()),
                f"module {name} (input clk, input [{bits - 1}:0] address, output reg [{self.width - 1}:0] data);",
                "    always @(posedge clk) case (address)",
                *lines,
                f"        default: data <= {self.width}'h{contents[-1]:x};",
                "    endcase",
                "endmodule\n",
            ]
        )


@dataclass(frozen=True)
class Delay(Component):
    """Pipeline registers: a word, so many clocks later. With none it is a wire."""

    width: int
    clocks: int = 1

    name = "delay"
    verilog = """
        // Pipeline registers: `out` is `in`, CLOCKS clocks later. While `enable` is low they hold, and draw no power.
        module ldpc_delay #(parameter WIDTH = 6, CLOCKS = 1) (
            input clk,
            input enable,
            input [WIDTH-1:0] in,
            output [WIDTH-1:0] out
        );
            generate
                if (CLOCKS == 0) begin : direct
                    wire unused = &{clk, enable};
                    assign out = in;
                end else begin : held
                    reg [CLOCKS*WIDTH-1:0] stages;
                    wire [(CLOCKS+1)*WIDTH-1:0] all = {stages, in};
                    always @(posedge clk) if (enable) stages <= all[CLOCKS*WIDTH-1:0];
                    assign out = all[CLOCKS*WIDTH +: WIDTH];
                end
            endgenerate
        endmodule
    """

    def bill(self) -> Circuit:
        return self.clocks * self.width * FLIP_FLOP


MEMORIES: dict[str, type[RegisterFile | Ram]] = {each.name: each for each in (RegisterFile, Ram)}
CLOCKED_MEMORIES: dict[str, type[RegisterFile | Ram]] = {"registers": ClockedRegisterFile, "ram": ClockedRam}
