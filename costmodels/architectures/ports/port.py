"""What the ports around the two kinds of core have in common."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass

from codes.matrix import Code
from codes.modes import CodeSet
from costmodels.architectures.architecture import Architecture, Wired
from costmodels.blocks import Block
from costmodels.components.arithmetic import address_bits
from costmodels.components.streams import BeatValues, PacketGuard, Skid
from costmodels.netlist import Stock, named, wires
from costmodels.parts import Part
from costmodels.timing import Timing


class Pace(ABC):
    """Follows frames that are offered without a pause from cycle 0 on, and meet no back-pressure."""

    @abstractmethod
    def last_beat(self, timing: Timing, iterations: int) -> int:
        """The cycle in which the next frame's last beat leaves."""


@dataclass(frozen=True)
class Port(ABC):
    architecture: Architecture
    served: CodeSet
    max_iterations: int
    lanes: int  # code bits a beat

    @abstractmethod
    def buffers(self, running: Code) -> Block:
        """Of one core. They toggle as if a beat moved in every clock."""

    def shared_parts(self) -> list[Part]:
        """What all cores need once."""
        return []

    @abstractmethod
    def timing(self, core: Timing, code: Code) -> Timing: ...

    @abstractmethod
    def pace(self) -> Pace: ...

    @abstractmethod
    def body(self, stock: Stock, core: Wired) -> Iterator[str]:
        """Of `ldpc_decoder`."""

    def tables(self, stock: Stock) -> list[str]:
        """The modules of its ROMs."""
        return []

    @property
    def iteration_bits(self) -> int:
        return self.max_iterations.bit_length()

    @property
    def input_fields(self) -> dict[str, int]:
        """The bits of each field of `s_axis_tuser`, lowest first."""
        fields = {"mode": address_bits(len(self.served))}
        if self.architecture.holds_known_bits:
            fields |= dict.fromkeys(("known_first", "known_past"), self.served.largest.n.bit_length())
        return fields

    @property
    def output_fields(self) -> dict[str, int]:
        """The bits of each field of `m_axis_tuser`, lowest first."""
        return {"success": 1, "malformed": 1, "iterations": self.iteration_bits}

    @property
    def widths(self) -> dict[str, int]:
        """Of the signals that have more than one bit."""
        return {
            "s_axis_tdata": _whole_bytes(self._value_bits),
            "s_axis_tuser": sum(self.input_fields.values()),
            "m_axis_tdata": _whole_bytes(self.lanes),
            "m_axis_tuser": sum(self.output_fields.values()),
        }

    def declarations(self) -> list[str]:
        lines = ["input aclk", "input aresetn"]
        for side, forth, back in (("s_axis", "input", "output"), ("m_axis", "output", "input")):
            data, user = (self.widths[f"{side}_{name}"] for name in ("tdata", "tuser"))
            lines += [f"{forth} [{data - 1}:0] {side}_tdata", f"{forth} {side}_tvalid", f"{back} {side}_tready"]
            lines += [f"{forth} {side}_tlast", f"{forth} [{user - 1}:0] {side}_tuser"]
        return lines

    @property
    def _value_bits(self) -> int:
        return self.lanes * self.architecture.input_bits

    def _ends(self) -> Block:
        """What faces the two streams."""
        values = BeatValues(self.lanes, self.architecture.input_bits)
        return PacketGuard() + values + Skid(self.lanes + 1 + self.widths["m_axis_tuser"])

    def _receiving(self, stock: Stock) -> Iterator[str]:
        """It gives `values` with `beat_valid`, and needs `beat_ready` and `beat_is_last`."""
        bits, padded = self._value_bits, self.widths["s_axis_tdata"]
        yield from ("wire clk = aclk;", "wire reset = ~aresetn;", "", "// The input stream")
        if padded > bits:
            yield f"wire [{padded - bits - 1}:0] unused_padding = s_axis_tdata[{padded - 1}:{bits}];"
        yield wires(1, "beat_valid", "beat_ready", "beat_is_last", "padding", "misframed")
        yield wires(bits, "values")
        stream = "s_axis_tvalid, s_axis_tlast, s_axis_tready"
        beat = "beat_valid, padding, beat_ready, beat_is_last, misframed"
        yield stock.place(PacketGuard(), "guard", "clk, reset", stream, beat)
        yield stock.place(stock.find(BeatValues), "clip", "padding", f"s_axis_tdata[{bits - 1}:0]", "values")

    def _sending(self, stock: Stock, valid: str, ready: str, beat: str, last: str, status: str) -> Iterator[str]:
        padded = self.widths["m_axis_tdata"]
        yield from ("", "// The output stream")
        if padded > self.lanes:
            yield f"assign m_axis_tdata[{padded - 1}:{self.lanes}] = {padded - self.lanes}'d0;"
        ports = named(clk="clk", reset="reset", valid=valid, ready=ready, in_=f"{{{status}, {last}, {beat}}}")
        out = f"{{m_axis_tuser, m_axis_tlast, m_axis_tdata[{self.lanes - 1}:0]}}"
        yield stock.place(stock.find(Skid), "skid", *ports, "m_axis_tvalid", "m_axis_tready", out)


def _whole_bytes(bits: int) -> int:
    return bits + -bits % 8
