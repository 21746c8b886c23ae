"""The port around a core that takes and gives its frame as words.

Each side has a buffer of one frame, which is filled and emptied in turn, and a gearbox between beats and words.
"""

import functools
import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from codes.matrix import Code
from codes.modes import Mode
from costmodels.architectures.architecture import Wired
from costmodels.architectures.ports.port import Pace, Port
from costmodels.architectures.word_core import WordShape
from costmodels.blocks import EMPTY, Block
from costmodels.circuit import RANDOM_DATA
from costmodels.components.arithmetic import address_bits
from costmodels.components.gearbox import Gearbox, Pieces
from costmodels.components.memories import ClockedRam, Delay, Rom
from costmodels.components.streams import KnownBits
from costmodels.components.word_buffers import BufferControl, Receiver, Sender
from costmodels.netlist import Stock, instance, named, wires
from costmodels.timing import Timing

_SHAPES = "ldpc_frame_shapes"
# Clocks, beside one for each piece.
_TO_THE_CORE = 8  # from a first beat being offered to the core seeing a word: look-up 4, gearbox 2, buffer 2
_FROM_THE_CORE = 4  # from the core's last word to the last beat: buffer 2, gearbox 2


@dataclass(frozen=True)
class WordPort(Port):
    def buffers(self, running: Code) -> Block:
        shape, bits = self._shape_of(Mode(running)), self.architecture.input_bits
        pieces, words_a_clock = self._pieces, shape.words / self._transfer(shape)
        look_up = Receiver(len(self.served), pieces.shape_bits) + self._table.active(0)
        known: Block = EMPTY
        if position_bits := self.input_fields.get("known_first"):
            known = KnownBits(self.lanes, bits, position_bits)
        ends = (self._ends() + known).toggling(RANDOM_DATA)
        gearboxes = 2 * pieces + self._gearbox_in + self._gearbox_out
        buffers = 2 * BufferControl(self._depth) + (self._buffer(bits) + self._buffer(1)).active(words_a_clock)
        return ends + look_up + gearboxes + buffers + Sender(pieces.shape_bits, self.iteration_bits)

    def timing(self, core: Timing, code: Code) -> Timing:
        assert core.intake and core.delivery, "a core that moves words must state Timing.intake and Timing.delivery"
        return core._replace(
            transfer=self._transfer(self._shape_of(Mode(code))),
            turnaround=max(_TO_THE_CORE + core.intake, _FROM_THE_CORE + core.delivery),
            port_delay=_TO_THE_CORE + _FROM_THE_CORE - 1,
        )

    def pace(self) -> Pace:
        return _WordPace()

    def _transfer(self, shape: WordShape) -> int:
        """A clock for each piece. One ends wherever a beat or a word does."""
        word_ends = np.cumsum(shape.lengths)
        return len(np.union1d(word_ends, np.arange(self.lanes, word_ends[-1], self.lanes)))

    def _shape_of(self, mode: Mode) -> WordShape:
        return WordShape.of(mode, self._word_lanes)

    @property
    def _word_lanes(self) -> int:
        assert self.architecture.word_lanes is not None
        return self.architecture.word_lanes

    @functools.cached_property
    def _shapes(self) -> list[WordShape]:
        return [self._shape_of(mode) for mode in self.served.modes]

    @functools.cached_property
    def _depth(self) -> int:
        return max(shape.words for shape in self._shapes)

    @functools.cached_property
    def _granule(self) -> int:
        """So many values always stay together, and are one lane to the gearboxes."""
        return math.gcd(self.lanes, self._word_lanes, *(shape.z for shape in self._shapes))

    @functools.cached_property
    def _pieces(self) -> Pieces:
        beat, word = self.lanes // self._granule, self._word_lanes // self._granule
        word_bits = address_bits(max(shape.words_per_column for shape in self._shapes))
        column_bits = address_bits(max(shape.columns for shape in self._shapes))
        return Pieces(beat, word, max(beat, word).bit_length(), word_bits, column_bits)

    @property
    def _table(self) -> Rom:
        return Rom(len(self.served), self._pieces.shape_bits)

    @property
    def _gearbox_in(self) -> Gearbox:
        pieces = self._pieces
        return Gearbox(pieces.beat, pieces.word, self._granule * self.architecture.input_bits, pieces.bits)

    @property
    def _gearbox_out(self) -> Gearbox:
        return Gearbox(self._pieces.word, self._pieces.beat, self._granule, self._pieces.bits)

    def _buffer(self, value_bits: int) -> Block:
        width = self._word_lanes * value_bits
        return ClockedRam(self._depth, width) + Delay(width).toggling(RANDOM_DATA)

    def tables(self, stock: Stock) -> list[str]:
        pieces = self._pieces
        contents = [
            ((shape.columns - 1 << pieces.word_bits) + shape.words_per_column - 1 << pieces.bits)
            + shape.rest // self._granule
            for shape in self._shapes
        ]
        about = (
            f"For each mode: its base columns less one ({pieces.column_bits} bits), a column's words less one"
            f" ({pieces.word_bits}),\nand the values in a column's last word, over {self._granule} ({pieces.bits})."
        )
        stock.take(self._table)
        return [self._table.module(_SHAPES, about, contents)]

    def body(self, stock: Stock, core: Wired) -> Iterator[str]:
        bits = self.architecture.input_bits
        yield from self._receiving(stock)
        yield from self._looking_up(stock)
        yield from self._packing(stock)
        yield from ("", "// The input buffer")
        yield from self._buffering(stock, "in", bits, "packed_valid, packed_last", "packed_word", "loaded")
        yield from ("", "// The core", wires(1, "out_room", "out_valid", "out_last", "out_satisfied"))
        yield from (wires(self._word_lanes, "out_word"), wires(self.iteration_bits, "out_iterations"), core.instance())
        yield from ("", "// The output buffer", wires(1, "unused_emptied"))
        yield from self._buffering(stock, "result", 1, "out_valid, out_last", "out_word", "unused_emptied")
        yield from self._unpacking(stock)
        yield from self._sending(stock, "tx_valid", "tx_ready", "tx_beat", "tx_last", "tx_status")

    def _looking_up(self, stock: Stock) -> Iterator[str]:
        yield from ("", "// The frame's mode")
        yield from (f"wire [{bits - 1}:0] {name};" for name, bits in self.input_fields.items())
        yield f"assign {{{', '.join(reversed(self.input_fields))}}} = s_axis_tuser;"
        yield wires(self.input_fields["mode"], "in_mode")
        yield wires(self._pieces.shape_bits, "looked_up", "rx_shape")
        yield wires(1, "rx_start", "rx_running", "rx_malformed", "loaded")
        yield instance(_SHAPES, "shapes", *named(clk="clk", address="in_mode", data="looked_up"))
        look_up = "beat_valid, mode, in_mode, looked_up, rx_shape, rx_start, rx_running"
        ending = "beat_is_last, misframed, rx_malformed, loaded"
        yield stock.place(stock.find(Receiver), "receiver", "clk, reset", look_up, ending)

    def _packing(self, stock: Stock) -> Iterator[str]:
        bits, values = self.architecture.input_bits, "values"
        yield from ("", "// From beats to words", "wire rx_step = beat_valid & rx_running;")
        yield from self._stepping(stock, "rx")
        yield "assign beat_ready = rx_running & rx_beat_ends;"
        yield "assign beat_is_last = rx_frame_ends;"
        if stock.has(KnownBits):
            values = "marked"
            yield wires(self.lanes * bits, values)
            marking = "clk, rx_start, known_first, known_past, rx_step & rx_beat_ends, values, marked"
            yield stock.place(stock.find(KnownBits), "marker", marking)
        yield from (wires(1, "packed_valid", "packed_last"), wires(self._word_lanes * bits, "packed_word"))
        piece = "rx_in_beat, rx_in_word, rx_word_left, rx_word_ends, rx_frame_ends"
        packed = "packed_valid, packed_last, packed_word"
        yield stock.place(self._gearbox_in, "packer", "clk, reset, 1'b1, rx_step", values, piece, packed)

    def _unpacking(self, stock: Stock) -> Iterator[str]:
        yield from ("", "// From words to beats", wires(1, "tx_start", "tx_valid", "tx_ready", "tx_last"))
        yield from (wires(self._pieces.shape_bits, "tx_shape"), wires(self.widths["m_axis_tuser"], "tx_status"))
        yield from (wires(self.lanes, "tx_beat"), "wire tx_step = result_valid & tx_ready;")
        decoded = "out_room, out_valid & out_last, out_satisfied, out_iterations"
        sending = "tx_start, tx_shape, tx_status, tx_valid & tx_ready & tx_last"
        yield stock.place(stock.find(Sender), "sender", "clk, reset, loaded, rx_shape, rx_malformed", decoded, sending)
        yield from self._stepping(stock, "tx")
        yield "assign result_ready = tx_ready & tx_word_ends;"
        piece = "result_word, tx_in_word, tx_in_beat, tx_word_left, tx_beat_ends, tx_frame_ends"
        beat = "tx_valid, tx_last, tx_beat"
        yield stock.place(self._gearbox_out, "unpacker", "clk, reset, tx_ready, result_valid", piece, beat)

    def _stepping(self, stock: Stock, side: str) -> Iterator[str]:
        given, lanes, ends = (
            [f"{side}_{name}" for name in names.split()]
            for names in ("start step shape", "in_beat in_word word_left", "beat_ends word_ends frame_ends")
        )
        yield from (wires(self._pieces.bits, *lanes), wires(1, *ends))
        yield stock.place(self._pieces, f"{side}_pieces", "clk", *given, *lanes, *ends)

    def _buffering(self, stock: Stock, name: str, bits: int, writing: str, data: str, emptied: str) -> Iterator[str]:
        """It gives `name`_word with `name`_valid, and needs `name`_ready."""
        width, write = self._word_lanes * bits, writing.split(",")[0]
        write_at, read_at, read, passing, valid, ready, fetched, word = (
            f"{name}_{each}" for each in ("write_at", "read_at", "read", "pass", "valid", "ready", "fetched", "word")
        )
        yield wires(address_bits(self._depth), write_at, read_at)
        yield from (wires(1, read, passing, valid, ready), wires(width, fetched, word))
        reading = read, read_at, passing, valid, ready, emptied
        yield stock.place(BufferControl(self._depth), f"{name}_control", "clk, reset", writing, write_at, *reading)
        ram = stock.find(ClockedRam, width=width)
        yield stock.place(ram, f"{name}_buffer", "clk", write, write_at, data, read, read_at, fetched)
        yield stock.place(Delay(width), f"{name}_register", "clk", passing, fetched, word)


class _WordPace(Pace):
    def __init__(self) -> None:
        self._buffer_free = self._core_free = self._room = 0

    def last_beat(self, timing: Timing, iterations: int) -> int:
        seen = max(self._buffer_free + timing.transfer + _TO_THE_CORE, self._core_free)
        self._buffer_free = seen + timing.intake
        self._core_free = max(seen + timing.decoding(iterations), self._room + timing.delivery)
        self._room = self._core_free + timing.transfer + _FROM_THE_CORE
        return self._room - 1
