"""The module that works on one check in each step: from its bits' values to their new ones."""

from costmodels.architectures.framers import LaneFramer
from costmodels.architectures.layered.core import Core
from costmodels.architectures.layered.pipeline import Cuts, Piece, stage_of
from costmodels.architectures.layered.verilog.text import Text, declared, number
from costmodels.architectures.message_tables import MessageTables
from costmodels.components.arithmetic import index_bits
from costmodels.components.conversions import Decompressor
from costmodels.components.variable_nodes import AppUnit, Saturation, Vnu
from costmodels.netlist import Constant, Stock, lane_of, module, named, sign_extended

NAME = "ldpc_check_processor"
_ABOUT = """\
// One check of min-sum. Each bus has a field for every edge, the first lowest. Values are in two's complement, and
// messages are a sign above a magnitude.
"""


def enables(cuts: Cuts) -> list[str]:
    """The ports of its own pipeline registers. If there are any, it has `clk` too."""
    return [f"active{stage}" for stage in range(stage_of(Piece.SUBTRACT, cuts), stage_of(Piece.ADD, cuts))]


class CheckProcessor:
    """It gives out `to_store`, and gets it back as `stored` an iteration later."""

    def __init__(self, stock: Stock, core: Core, cuts: Cuts) -> None:
        self._core, self._datapath, self._dc, self._cuts = core, core.datapath, core.layout.dc, cuts
        self._once, self._each = stock, stock.for_a_module(self._dc)
        self._tables, self._text = MessageTables.of(core.datapath), Text(cuts)
        self._is_clipping = core.datapath.decoder.clip_messages

    def module(self) -> str:
        core, bus = self._core, self._dc * self._datapath.q_app
        ports = [f"input {name}" for name in ("clk", *enables(self._cuts))] if enables(self._cuts) else []
        ports.append(declared("input", "values", bus))
        if core.masks_inputs:
            ports.append(declared("input", "used", self._dc))
        for k, framer in enumerate(core.framers):
            if framer.choice_bits:
                ports.append(declared("input", f"framing{k}", framer.choice_bits))
        if core.stored_bits:
            ports += ["input fresh", declared("input", "stored", core.stored_bits)]
            ports.append(declared("output", "to_store", core.stored_bits))
        self._text.add("genvar k;")
        self._subtract()
        self._frame()
        if core.finds_minima:
            self._by_minima()
        else:
            self._by_edge()
        self._add()
        return _ABOUT + module(NAME, [*ports, declared("output", "updated", bus)], self._text.lines())

    def _subtract(self) -> None:
        text, datapath = self._text, self._datapath
        q_app, bits, q = datapath.q_app, datapath.difference_bits, datapath.check_q
        if not self._core.stored_bits:
            text.section("No message is stored, so the check reads the values themselves.")
            text.born("differences", self._dc * bits, Piece.SUBTRACT, "values")
            return
        text.section("Take off each value the message that this check last sent it. A fresh frame has none yet.")
        text.born("differences", self._dc * bits, Piece.SUBTRACT)
        difference = lane_of("differences", bits, "k")
        if self._is_clipping:
            lines = [
                f"wire [{q_app - 1}:0] value = {lane_of('values', q_app, 'k')};",
                f"wire [{q - 1}:0] last = fresh ? {number(0, q)} : {lane_of('stored', q, 'k')};",
                f"assign {difference} = {sign_extended('value', q_app, bits)} - {sign_extended('last', q, bits)};",
            ]
        else:
            last = f"fresh ? {number(0, q_app)} : {sign_extended('message', q, q_app)}"
            ports = named(app=lane_of("values", q_app, "k"), message=last, value=difference)
            stored = self._unpacked() if self._core.compressed else "stored"
            lines = [*self._deframed(stored), self._each.place(Vnu(q_app), "vnu", *ports)]
        text.loop("subtract", "k", self._dc, lines)

    def _unpacked(self) -> str:
        datapath = self._datapath
        self._split("old_", "stored", (datapath.width if datapath.single_min else datapath.message_width) - 1)
        magnitudes = self._corrected_minima("old_") if datapath.single_min else ("old_least", "old_second")
        self._text.wire("old_messages", self._dc * datapath.message_width)
        self._decompress("old_", *magnitudes)
        return "old_messages"

    def _frame(self) -> None:
        text, datapath, framers = self._text, self._datapath, self._core.framers
        text.section(
            "Saturate to a sign and a magnitude. An input with no edge becomes the largest, which is harmless."
        )
        differences, width = text.at("differences", Piece.FRAME), datapath.width
        text.born("framed", self._dc * width, Piece.FRAME)

        def lines(framer: LaneFramer, stock: Stock, k: str, own: str) -> list[str]:
            ports = named(choice=f"framing{k}") if framer.choice_bits else []
            ports += named(value=lane_of(differences, datapath.difference_bits, k), message=f"message{own}")
            message = f"message{own}"
            if self._core.masks_inputs:
                message = f"used[{k}] ? {message} : {number(len(datapath.magnitudes.levels) - 1, width)}"
            return [
                f"wire [{width - 1}:0] message{own};",
                stock.place(framer.component, f"framer{own}", *ports, table=framer.table),
                f"assign {lane_of('framed', width, k)} = {message};",
            ]

        if not datapath.rule.framing_by_degree:
            text.loop("frame", "k", self._dc, lines(framers[0], self._each, "k", ""))
            return
        text.add("// An edge has the framing functions of the bits that it meets, and framing<k> chooses among them.")
        for k, framer in enumerate(framers):
            text.add(*lines(framer, self._once, str(k), str(k)))

    def _by_edge(self) -> None:
        text, datapath = self._text, self._datapath
        width, to_width = datapath.width, datapath.message_width
        text.section("For each edge, find the least of the others, and correct it.")
        framed, finder = text.at("framed", Piece.COMPARE), datapath.finder(self._dc, compressed=False)
        text.born("found", self._dc * width, Piece.COMPARE)
        text.add(self._once.place(finder, "finder", *named(in_=framed, out="found")))
        found = text.at("found", Piece.CORRECT)
        text.born("messages", self._dc * to_width, Piece.CORRECT)
        ports = named(in_=f"{found}[k*{width} +: {width - 1}]", out="magnitude")
        lines = [
            f"wire [{to_width - 2}:0] magnitude;",
            self._each.place(datapath.correction(), "correction", *ports, table=self._tables.to_others),
            f"assign {lane_of('messages', to_width, 'k')} = {{{found}[k*{width} + {width - 1}], magnitude}};",
        ]
        text.loop("correct", "k", self._dc, lines)
        if self._core.stored_bits and not self._is_clipping:
            text.add("assign to_store = messages;")

    def _by_minima(self) -> None:
        text, datapath = self._text, self._datapath
        text.section("Find the least input and which edge has it, correct the minima, and spread them over the edges.")
        framed, fields = text.at("framed", Piece.COMPARE), self._minima_fields(datapath.width - 1)
        for name, bits in fields.items():
            text.wire(f"found_{name}", bits)
        outputs = [f"found_{name}" for name in fields]
        text.add(self._once.place(datapath.finder(self._dc, compressed=True), "finder", framed, *outputs))
        text.born("found", sum(fields.values()), Piece.COMPARE, f"{{{', '.join(outputs)}}}")
        found = text.at("found", Piece.CORRECT)
        self._split("", found, datapath.width - 1)
        text.born("messages", self._dc * datapath.message_width, Piece.CORRECT)
        self._decompress("", *self._corrected_minima(""))
        if self._core.stored_bits and not self._is_clipping:
            compressed = found if datapath.single_min else "{signs, to_others, to_holder, index}"
            text.add(f"assign to_store = {compressed if self._core.compressed else 'messages'};")

    def _add(self) -> None:
        text, datapath = self._text, self._datapath
        q_app, bits, q = datapath.q_app, datapath.difference_bits, datapath.check_q
        text.section("Add the new messages" + (", and store as much of each as fitted." if self._is_clipping else "."))
        difference, updated = lane_of(text.at("differences", Piece.ADD), bits, "k"), lane_of("updated", q_app, "k")
        lines = self._deframed(text.at("messages", Piece.ADD))
        if self._is_clipping:
            total = f"{sign_extended('difference', bits, bits + 1)} + {sign_extended('message', q, bits + 1)}"
            lines += [
                f"wire [{bits - 1}:0] difference = {difference};",
                f"wire [{bits}:0] sum = {total};",
                self._each.place(Saturation(bits + 1, q_app), "saturation", *named(in_="sum", out=updated)),
                f"assign {lane_of('to_store', q, 'k')} = updated[k*{q_app} +: {q}] - difference[{q - 1}:0];",
            ]
        else:
            ports = named(value=difference, message=sign_extended("message", q, q_app), app=updated)
            lines.append(self._each.place(AppUnit(q_app), "app_unit", *ports))
        text.loop("add", "k", self._dc, lines)

    def _deframed(self, messages: str) -> list[str]:
        """Edge k's, as `message`."""
        deframer = self._datapath.deframer()
        ports = named(message=lane_of(messages, deframer.width, "k"), value="message")
        return [
            f"wire [{deframer.q - 1}:0] message;",
            self._each.place(deframer, "deframer", *ports, table=self._tables.deframing),
        ]

    def _minima_fields(self, bits: int) -> dict[str, int]:
        second = {"alone": 1} if self._datapath.single_min else {"second": bits}
        return {"signs": self._dc, "least": bits, **second, "index": index_bits(self._dc)}

    def _split(self, prefix: str, bus: str, bits: int) -> None:
        names = [self._text.wire(prefix + name, size) for name, size in self._minima_fields(bits).items()]
        self._text.add(f"assign {{{', '.join(names)}}} = {bus};")

    def _corrected_minima(self, prefix: str) -> tuple[str, str]:
        to_others = self._corrected(f"{prefix}to_others", f"{prefix}least", self._tables.to_others)
        if not self._datapath.single_min:
            return to_others, self._corrected(f"{prefix}to_holder", f"{prefix}second", self._tables.to_holder)
        raised = self._corrected(f"{prefix}raised", f"{prefix}least", self._tables.to_holder)
        to_holder = f"{prefix}alone ? {raised} : {to_others}"
        return to_others, self._text.wire(f"{prefix}to_holder", self._datapath.message_width - 1, to_holder)

    def _corrected(self, name: str, source: str, table: Constant) -> str:
        correction = self._datapath.correction()
        self._text.wire(name, correction.to_bits)
        self._text.add(self._once.place(correction, f"{name}_table", *named(in_=source, out=name), table=table))
        return name

    def _decompress(self, prefix: str, to_others: str, to_holder: str) -> None:
        ports = named(signs=f"{prefix}signs", to_others=to_others, to_holder=to_holder, index=f"{prefix}index")
        decompressor = Decompressor(self._dc, self._datapath.message_width)
        self._text.add(self._once.place(decompressor, f"{prefix}spread", *ports, *named(out=f"{prefix}messages")))
