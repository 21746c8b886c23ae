"""The port around a core that takes and gives a whole frame at once."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from codes.matrix import Code
from costmodels.architectures.architecture import Wired
from costmodels.architectures.ports.port import Pace, Port
from costmodels.blocks import EMPTY, Block
from costmodels.circuit import RANDOM_DATA
from costmodels.components.arithmetic import address_bits
from costmodels.components.control import Counter
from costmodels.components.frame_buffers import BeatAligner, FrameStatus, Gatherer, ResultBanks
from costmodels.components.permutations import BarrelShifter
from costmodels.components.port import turning_back
from costmodels.netlist import Stock, field, wires
from costmodels.parts import Part
from costmodels.timing import Timing


@dataclass(frozen=True)
class FramePort(Port):
    """A word is read through windows: beats, or, if the core has turned it, the base columns that a beat is in."""

    def buffers(self, running: Code) -> Block:
        core = self.architecture.timing(running if len(self.served) == 1 else self.served.largest.code).loaded()
        gatherer = Gatherer(self._n, self.architecture.input_bits, self.lanes)
        # Where a frame can stop within an iteration, that counts from its first cycle.
        extra = 1 - core.per_iteration if core.layer_ends else core.extra
        status = FrameStatus(extra, core.per_iteration, self.iteration_bits)
        turns = self._turns if self._ring > 1 else EMPTY
        return self._ends().toggling(RANDOM_DATA) + gatherer + status + turns + self._beats + self._banks

    def shared_parts(self) -> list[Part]:
        if self._ring == 1:
            return []
        shifters = self._banks.span // self._ring * turning_back(self._ring, self.architecture.ring_step)
        block = shifters.toggling(RANDOM_DATA * min(1, self.lanes / self._ring))
        if self.lanes % self._ring:
            block >>= self._aligner
        return [Part("de-rotation", block + self._columns if self.lanes < self._ring else block)]

    def timing(self, core: Timing, code: Code) -> Timing:
        return core._replace(transfer=math.ceil(code.n / self.lanes))

    def pace(self) -> Pace:
        return _FramePace()

    @property
    def _n(self) -> int:
        return self.served.largest.n

    @property
    def _ring(self) -> int:
        return self.architecture.ring

    @property
    def _beats(self) -> Counter:
        return Counter(math.ceil(self._n / self.lanes) - 1)

    @property
    def _columns(self) -> Counter:
        return Counter(self._n // self._ring - 1)

    @property
    def _turns(self) -> Counter:
        return Counter(self._ring - 1)

    @property
    def _banks(self) -> ResultBanks:
        ring, status = self._ring, self.widths["m_axis_tuser"]
        if ring == 1:
            return ResultBanks(self._n, status, self.lanes, self.lanes, 1)
        latest_start = ring - math.gcd(ring, self.lanes)
        span = min(self._n, ring * math.ceil((latest_start + self.lanes) / ring))
        return ResultBanks(self._n, status + self._turns.bits, span, max(ring, self.lanes), ring)

    @property
    def _aligner(self) -> BeatAligner:
        return BeatAligner(self._ring, self.lanes, self._banks.span, math.gcd(self._ring, self.lanes))

    def body(self, stock: Stock, core: Wired) -> Iterator[str]:
        yield from self._receiving(stock)
        yield wires(1, "full", "malformed", "room", "ready", "done", "satisfied")
        yield "wire start = full & room, load = start & ready;"
        yield wires(self._n * self.architecture.input_bits, "channel")
        beat = "beat_valid, beat_ready, values, |s_axis_tuser, misframed, beat_is_last"
        yield stock.place(stock.find(Gatherer), "gatherer", "clk, reset", beat, "full, channel, malformed, load")
        yield from ("", "// The core", wires(self._n, "word"), core.instance())
        yield wires(self.widths["m_axis_tuser"], "status", "out_status")
        yield stock.place(stock.find(FrameStatus), "follower", "clk, load, malformed, satisfied, status")
        yield from self._results(stock)
        if self._ring > 1:
            yield from self._de_rotation(stock)
        beat = "window" if self._ring == 1 else "in_order" if self.lanes % self._ring == 0 else "aligned"
        yield from self._sending(stock, "out_valid", "out_ready", beat, "out_last", "out_status")

    def _results(self, stock: Stock) -> Iterator[str]:
        banks, kept, given = self._banks, "status", "out_status"
        yield from ("", "// The decoded words", wires(1, "out_valid", "out_ready", "out_last"))
        yield "wire step = out_valid & out_ready, leaves = step & out_last;"
        yield from (wires(address_bits(banks.windows), "number"), wires(banks.span, "window"))
        beat = "number"
        if self.lanes < self._ring:  # Then the windows are counted by columns.
            beat = "unused_beat"
            yield wires(self._beats.bits, beat)
        yield stock.place(self._beats, "beats", "clk, reset, step", beat, "out_last")
        if self._ring > 1:
            yield from (wires(self._turns.bits, "turns", "out_turns"), wires(1, "unused_full_turn"))
            yield stock.place(self._turns, "rounds", "clk, load, 1'b1, turns, unused_full_turn")
            kept, given = "{turns, status}", "{out_turns, out_status}"
        yield stock.place(
            banks, "banks", "clk, reset, room, load, done, word", kept, "out_valid, number, window", given, "leaves"
        )

    def _de_rotation(self, stock: Stock) -> Iterator[str]:
        ring, span = self._ring, self._banks.span
        yield from ("", "// Each round has turned every base column.", wires(span, "in_order"))
        for k in range(span // ring):
            turned, in_order = field("window", k, ring), field("in_order", k, ring)
            yield stock.place(stock.find(BarrelShifter), f"back{k}", "out_turns", turned, in_order)
        if self.lanes % ring:
            crosses = "crosses" if self.lanes < ring else "unused_crossing"
            yield from (wires(1, crosses), wires(self.lanes, "aligned"))
            yield stock.place(self._aligner, "aligner", "clk, reset | leaves, step", crosses, "in_order, aligned")
        if self.lanes < ring:
            yield wires(1, "unused_last_column")
            yield stock.place(
                self._columns, "columns", "clk, reset | leaves, step & crosses, number, unused_last_column"
            )


class _FramePace(Pace):
    def __init__(self) -> None:
        self._loaded = self._done = self._sent = self._sent_before = 0

    def last_beat(self, timing: Timing, iterations: int) -> int:
        self._loaded = max(self._loaded + timing.transfer, self._done, self._sent_before)
        self._done = self._loaded + timing.decoding(iterations)
        self._sent_before, self._sent = self._sent, max(self._done, self._sent) + timing.transfer
        return self._sent
