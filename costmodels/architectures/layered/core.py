"""The choices that make one core, and the widths that follow. Both its price and its Verilog take them from here."""

import functools
from dataclasses import dataclass
from enum import Enum, auto

from costmodels.architectures.framers import LaneFramer, column_functions
from costmodels.architectures.layered.layout import Layout
from costmodels.architectures.layered.pipeline import Cuts, Piece
from costmodels.architectures.min_sum import Datapath
from costmodels.components.arithmetic import index_bits
from costmodels.components.check_nodes import compressed_bits
from costmodels.components.permutations import BarrelShifter, FlexibleShifter


class StopTest(Enum):
    NONE = auto()
    AT_ONCE = auto()  # wires from all the signs to all the checks
    TRAILING = auto()  # each value keeps its sign of the iteration before, and the steps test those on their way
    RUNNING = auto()  # the steps test what they write


@dataclass(frozen=True, eq=False)
class Core:
    datapath: Datapath
    layout: Layout
    is_full: bool  # each layer holds every bit
    stages: int
    memory: str
    compressed: bool
    permutation: str
    meets_known_bits: bool  # a frame may have bits that are known to be 0
    asks_for_input_shifter: bool

    @property
    def does_a_layer_at_once(self) -> bool:
        """Then only one layer is in its pipeline at a time, and its frames come and go at once."""
        return self.is_full and self.layout.steps == 1

    @property
    def moves_words(self) -> bool:
        """Its frames come and go a base column at a time."""
        return self.layout.z > 1 and not self.does_a_layer_at_once

    @property
    def loads_turned(self) -> bool:
        """Each word comes in turned as its bank rests between iterations, and goes out turned back."""
        return self.moves_words and self.layout.has_shifters and not self.layout.is_flexible and self.layout.lanes > 1

    @property
    def input_shifter(self) -> BarrelShifter | None:
        """One that all banks share. Without it, each bank has wires that make its own turn."""
        is_built = self.asks_for_input_shifter and self.loads_turned
        return BarrelShifter(self.layout.lanes, self.datapath.q_channel) if is_built else None

    @property
    def output_shifter(self) -> BarrelShifter | None:
        """The inverse of the input shifter, unless the stop test has turned the decisions back already."""
        return BarrelShifter(self.layout.lanes, 1) if self.input_shifter and not self.turns_decisions else None

    @property
    def holds_known_bits(self) -> bool:
        """As the lowest number of `q_app` bits, which the symmetric range of values leaves free."""
        return self.meets_known_bits and self.moves_words

    @property
    def masks_inputs(self) -> bool:
        """Whether its check units have inputs that must be masked, because they have no edge at times."""
        return self.layout.is_irregular or self.holds_known_bits

    @property
    def has_idle_lanes(self) -> bool:
        """Whether some of its codes leave lanes idle. Those get zeros, and their pipeline registers no clock."""
        return self.layout.is_flexible and self.layout.lanes > 1

    @property
    def in_registers(self) -> bool:
        return self.layout.steps == 1 or self.memory == "registers"

    @functools.cached_property
    def stop_test(self) -> StopTest:
        decoder = self.datapath.decoder
        if not decoder.early_stop:
            return StopTest.NONE
        if decoder.running_stop:
            return StopTest.RUNNING
        return StopTest.AT_ONCE if self.in_registers and not self.layout.is_flexible else StopTest.TRAILING

    @property
    def stops_after_layers(self) -> bool:
        return bool(self.datapath.decoder.layer_ends)

    @property
    def tests_early(self) -> bool:
        """With no cycle to spare, a test of all checks at once takes the values that are being written."""
        return self.stages == 1 or self.does_a_layer_at_once

    @property
    def turns_decisions(self) -> bool:
        """A frame may stop after any layer, and how far its banks are then turned depends on which."""
        return self.stops_after_layers and self.layout.has_shifters and self.layout.lanes > 1

    @property
    def tests_on_the_way(self) -> bool:
        return self.stop_test in (StopTest.TRAILING, StopTest.RUNNING)

    @property
    def cuts_ahead(self) -> Cuts:
        """A ROM takes a clock, and so does working out addresses."""
        cuts = {Piece.LOOK_UP: self.layout.is_flexible, Piece.ADDRESS: self.layout.steps > 1}
        return frozenset(piece for piece, is_cut in cuts.items() if is_cut)

    @property
    def address_bits(self) -> int:
        """Of a word in its bank. There are none with one step."""
        return index_bits(self.layout.steps)

    @property
    def turn_bits(self) -> int:
        return index_bits(self.layout.lanes)

    @property
    def value_bits(self) -> int:
        """Of the a posteriori values in a word."""
        return self.layout.lanes * self.datapath.q_app

    @property
    def kept_bits(self) -> int:
        """Of the signs that a word keeps for the trailing test."""
        return self.layout.lanes if self.stop_test is StopTest.TRAILING else 0

    @property
    def tag_bits(self) -> int:
        """Words are written back still turned. With several codes each has a tag that says how far."""
        return self.turn_bits if self.layout.is_flexible else 0

    @property
    def word_bits(self) -> int:
        return self.value_bits + self.kept_bits + self.tag_bits

    def choice_bits(self, group: int) -> int:
        """For the number of one of its links, from 1; or 0 while it is idle."""
        return len(self.layout.links[group]).bit_length()

    def shifter(self, width: int) -> BarrelShifter | FlexibleShifter | None:
        if self.layout.lanes == 1 or self.permutation == "mux":
            return None
        return (FlexibleShifter if self.layout.is_flexible else BarrelShifter)(self.layout.lanes, width)

    @functools.cached_property
    def framers(self) -> list[LaneFramer]:
        """For each slot of a place."""
        rule, met = self.datapath.rule, [set[int]() for _ in range(self.layout.dc)]
        for plan in self.layout.distinct if rule.framing_by_degree else ():
            functions = column_functions(rule, plan.base.rows)
            for row in range(len(plan.base.rows)):
                for number, slot in self.layout.row_slots(plan, row).items():
                    met[number].add(functions[slot.column])
        kinds = {each: LaneFramer(self.datapath, tuple(sorted(each)) or (0,)) for each in set(map(frozenset, met))}
        return [kinds[frozenset(each)] for each in met]

    def framer(self, group: int) -> LaneFramer:
        return self.framers[group % self.layout.dc]

    @property
    def finds_minima(self) -> bool:
        """Else a check unit finds the message of each edge directly."""
        return self.compressed or self.datapath.single_min

    @property
    def stored_bits(self) -> int:
        """Of a check's messages."""
        datapath, dc = self.datapath, self.layout.dc
        if not datapath.decoder.extrinsic:
            return 0
        if datapath.decoder.clip_messages:  # They may have any value, and are stored as they are subtracted.
            return dc * datapath.q
        if not self.compressed:
            return dc * datapath.message_width
        # A single minimum is stored as it was found, so both its corrections are made again.
        width = datapath.width if datapath.single_min else datapath.message_width
        return compressed_bits(dc, width, datapath.single_min)

    @property
    def storing_piece(self) -> Piece:
        """Where the messages to be stored are ready."""
        return Piece.ADD if self.datapath.decoder.clip_messages else Piece.CORRECT
