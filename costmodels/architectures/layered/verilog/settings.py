"""What tells each group which bank to take and how far to turn it: a table of one code, or ROMs of several."""

import functools
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator

from costmodels.architectures.layered import tables
from costmodels.architectures.layered.core import Core
from costmodels.architectures.layered.pipeline import Piece
from costmodels.architectures.layered.sequencing import stall_bits
from costmodels.architectures.layered.verilog.text import FLAG, Text, declared, filled, indented, number, part
from costmodels.components.arithmetic import address_bits
from costmodels.netlist import Stock, instance, joined, named, zero_extended

_LEGEND = (
    "choice: which of its banks a group takes, or 0 for none; first: no layer before it in the iteration has that bank;"
    " turn and offset: the shift, as lanes and as words"
)


class Settings(ABC):
    def __init__(self, text: Text, stock: Stock, core: Core) -> None:
        self._text, self._stock, self._core = text, stock, core
        self.modules: list[str] = []

    @abstractmethod
    def field(self, name: str, piece: Piece) -> str:
        """Of the layer that is at that piece."""

    @abstractmethod
    def follow_the_layers(self) -> None:
        """Give `last_step` and `last_column`, and go to the next layer on `layer_ends` while `decoding`."""

    @abstractmethod
    def work_out_addresses(self) -> None:
        """Give each group its `address`, and what it needs to turn its word."""

    @abstractmethod
    def aim(self, group: int) -> dict[str, str]:
        """The ports that steer that group's shifter."""

    @abstractmethod
    def aim_merging(self, group: int) -> dict[str, str]:
        """The ports that steer the shifter which turns the values of the group before, to merge them into its own."""

    def is_used(self, group: int, piece: Piece) -> str:
        return f"{self.field(f'choice{group}', piece)} != {number(0, self._core.choice_bits(group))}"

    def mark(self, name: str, group: int, step: str, piece: Piece) -> str:
        """A flag that holds only in one step of its layer: `first_of_layer` or `last_of_layer`."""
        flag = self.field(f"{name}{group}", piece)
        return f"{flag} && {self._text.at(step, piece)}" if self._core.layout.steps > 1 else flag

    def _wraps(self, offset: str) -> str:
        return f"{{1'b0, {self._text.at('step', Piece.ADDRESS)}}} + {{1'b0, {offset}}} > {{1'b0, last_step}}"

    def _address(self, group: int, offset: str) -> str:
        """Returns whether it has wrapped round."""
        text, bits, step = self._text, self._core.address_bits, self._text.at("step", Piece.ADDRESS)
        wraps = text.wire(f"wraps{group}", FLAG, self._wraps(offset))
        text.born(
            f"address{group}", bits, Piece.ADDRESS, f"{step} + {offset} + ({wraps} ? ~last_step : {number(0, bits)})"
        )
        return wraps


class FixedSettings(Settings):
    """Each stage has a table of its own, with the fields that it needs."""

    def __init__(self, text: Text, stock: Stock, core: Core) -> None:
        super().__init__(text, stock, core)
        self._entries = list(tables.entries_of_one_code(core))
        self._layer_bits = address_bits(len(self._entries))
        self._asked: dict[str, dict[str, None]] = {}  # the fields, by the signal that has the layer's number
        self._bits = tables.layer_fields(core) | {"stalls": stall_bits(core), "last_layer": 1}
        for group in range(core.layout.groups):
            self._bits |= dict.fromkeys((f"turn{group}", f"apart{group}"), core.turn_bits)
            self._bits |= dict.fromkeys((f"offset{group}", f"lead{group}"), core.address_bits)

    def field(self, name: str, piece: Piece) -> str:
        layer = self._text.at("layer", piece)
        if layer not in self._asked:
            self._asked[layer] = {}
            self._text.add_later(functools.partial(self._table, layer))
        self._asked[layer][name] = None
        return name + layer.removeprefix("layer")

    def follow_the_layers(self) -> None:
        text, layout, bits = self._text, self._core.layout, self._layer_bits
        text.section(f"The schedule. In its tables, {_LEGEND}.")
        text.wire("last_column", address_bits(layout.banks), number(layout.banks - 1, address_bits(layout.banks)))
        if layout.steps > 1:
            text.wire("last_step", self._core.address_bits, number(layout.steps - 1, self._core.address_bits))
        text.start(text.reg("layer", bits), bits, Piece.LOOK_UP)
        last = self.field("last_layer", Piece.LOOK_UP)
        text.add(
            "always @(posedge clk)",
            f"    if (!decoding || layer_ends && {last}) layer <= {number(0, bits)};",
            "    else if (layer_ends) layer <= layer + 1'b1;",
        )

    def work_out_addresses(self) -> None:
        text, core = self._text, self._core
        if core.layout.steps == 1:
            return
        text.section(
            "A step meets the word at step + offset. It turns it by one lane more once step + lead wraps round."
        )
        for group in range(core.layout.groups):
            self._address(group, self.field(f"offset{group}", Piece.ADDRESS))
            if core.turn_bits:
                turn, lead = (self.field(f"{name}{group}", Piece.ADDRESS) for name in ("turn", "lead"))
                text.born(
                    f"amount{group}", core.turn_bits, Piece.ADDRESS, f"{self._wraps(lead)} ? {turn} + 1'b1 : {turn}"
                )

    def aim(self, group: int) -> dict[str, str]:
        if self._core.layout.steps == 1:
            return {"amount": self.field(f"turn{group}", Piece.TURN)}
        return {"amount": self._text.at(f"amount{group}", Piece.TURN)}

    def aim_merging(self, group: int) -> dict[str, str]:
        return {"amount": self.field(f"apart{group}", Piece.MERGE)}

    def _table(self, layer: str) -> Iterator[str]:
        suffix, names = layer.removeprefix("layer"), self._asked[layer]
        yield from filled(f"{declared('reg', name + suffix, self._bits[name])};" for name in names)
        yield f"always @* case ({layer})"
        for i, entry in enumerate(self._entries):
            values = (f"{name}{suffix} = {number(entry.get(name, 0), self._bits[name])};" for name in names)
            label = number(i, self._layer_bits) if i < len(self._entries) - 1 else "default"
            yield from indented([f"{label}: begin", *indented(filled(values)), "end"])
        yield "endcase"


class StoredSettings(Settings):
    def field(self, name: str, piece: Piece) -> str:
        return self._text.at(name, piece)

    def follow_the_layers(self) -> None:
        text, core, stored = self._text, self._core, tables.Tables(self._core)
        mode_bits, bits = address_bits(stored.modes.words), address_bits(stored.layers.words)
        text.section("The frame's code: its size, and where its layers and its shifts are.")
        text.reg("mode", mode_bits)
        text.wire("next_mode", mode_bits, "idle ? in_mode : mode")
        text.add("always @(posedge clk) mode <= next_mode;")
        self._module("modes", "A word for each code.", stored.modes, stored.mode_entries())
        self._read("modes", "modes", stored.modes, "next_mode", None)
        if core.has_idle_lanes:
            lanes = core.layout.lanes
            text.wire("lanes_on", lanes, f"~(~{number(0, lanes)} << last_lane << 1)")

        text.section(f"The schedule. In its tables, {_LEGEND}.")
        text.reg("entry", bits)
        text.wire("next_entry", bits)
        self._module("layers", "A word for each layer, in their order.", stored.layers, stored.layer_entries())
        self._read("layers", "layers", stored.layers, "next_entry", Piece.LOOK_UP)
        text.add(
            "wire restarts = !decoding || layer_ends && last_layer;",
            "assign next_entry = restarts ? first_entry : layer_ends ? entry + 1'b1 : entry;",
            "always @(posedge clk) entry <= next_entry;",
        )
        self._module("shifts", "A word for each base row.", stored.shifts, stored.shift_entries())
        for place in range(core.layout.places):
            row = zero_extended(f"row{place}", stored.layers.fields[f"row{place}"], address_bits(stored.shifts.words))
            self._read("shifts", f"shifts{place}", stored.shifts, f"first_row + {row}", Piece.ADDRESS, f"row{place}_")

    def work_out_addresses(self) -> None:
        text, core, bits = self._text, self._core, self._core.turn_bits
        shift_fields = tables.Tables(core).shifts.fields
        text.section("A step meets the word at step + offset, and turns it by one lane more once that wraps round.")
        for group in range(core.layout.groups):
            place, slot = divmod(group, core.layout.dc)
            turn = f"row{place}_turn{slot}"
            if group not in core.layout.merging_groups and f"apart{slot}" in shift_fields:
                text.wire(f"unused_apart{group}", bits, f"row{place}_apart{slot}")
            if core.address_bits:
                wraps = self._address(group, f"row{place}_offset{slot}")
                turn = f"!{wraps} ? {turn} : {turn} == last_lane ? {number(0, bits)} : {turn} + 1'b1"
            if bits:
                text.born(f"turn{group}", bits, Piece.ADDRESS, turn)

    def aim(self, group: int) -> dict[str, str]:
        text, bits = self._text, self._core.turn_bits
        turn, tag = (text.at(f"{name}{group}", Piece.AIM) for name in ("turn", "tag"))
        further = text.wire(f"further{group}", bits + 1, f"{{1'b0, {turn}}} - {{1'b0, {tag}}}")
        is_back, low = f"{further}[{bits}]", part(further, 0, bits)
        text.born(f"amount{group}", bits, Piece.AIM, f"{is_back} ? {low} - ~last_lane : {low}")
        text.born(f"unwrapped{group}", bits, Piece.AIM, f"{is_back} ? ~{low} : last_lane - {low}")
        return {"offset": text.at(f"amount{group}", Piece.TURN), "last": text.at(f"unwrapped{group}", Piece.TURN)}

    def aim_merging(self, group: int) -> dict[str, str]:
        place, slot = divmod(group, self._core.layout.dc)
        apart = self._text.at(f"row{place}_apart{slot}", Piece.MERGE)
        return {"offset": apart, "last": f"last_lane - {apart}"}

    def _module(self, name: str, about: str, table: tables.Table, entries: Iterable[tables.Entry]) -> None:
        about += f" Its fields are named where `ldpc_core` reads ldpc_{name}."
        self.modules.append(table.rom.module(f"ldpc_{name}", about, list(map(table.word, entries))))

    def _read(
        self, module: str, name: str, table: tables.Table, address: str, piece: Piece | None, prefix: str = ""
    ) -> None:
        for field, bits in table.fields.items():
            self._text.start(self._text.wire(prefix + field, bits), bits, piece)
        self._stock.take(table.rom)
        data = joined(prefix + field for field in table.fields)
        self._text.add(instance(f"ldpc_{module}", name, *named(clk="clk", address=address, data=data)))
