"""The sections of an unrolled decoder: its first iteration, each later one, and the last sums."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from costmodels.architectures.flooding.graph import ORDER, Graph, Role
from costmodels.architectures.flooding.pipeline import REGISTERS, Working, parts, stage_of
from costmodels.blocks import Block
from costmodels.circuit import CONE, GATE, MUX, RANDOM_DATA
from costmodels.components.arithmetic import HALF_ADDER
from costmodels.components.flooding import FrameFlags
from costmodels.components.memories import Delay
from costmodels.parts import Part

INPUT = "input"  # a piece with no logic, so that the frame that is taken has a register


class Carried(NamedTuple):
    """What goes along with a frame through one register, beside what its units hold."""

    flags: dict[str, int]
    has_channel: bool
    has_decisions: bool


class Shares(NamedTuple):
    """Of the frames."""

    arriving: float  # that have not been found decoded before this section
    going_on: float  # nor in it
    toggle_rate: float  # of the checks' messages, from one of those frames to the next


@dataclass(frozen=True)
class Section:
    """With `early_stop`, an iteration tests the result of the one before, beside its own comparisons.

    A frame that passes is stopped: its word takes the place of the channel values' signs, and nothing else of it moves.
    """

    graph: Graph
    iteration_cuts: frozenset[str]  # inside a later iteration

    @property
    def order(self) -> tuple[str, ...]:
        return {Role.FIRST: (INPUT, *ORDER[3:]), Role.LATER: ORDER, Role.DECIDE: ORDER[:2]}[self.graph.role]

    @property
    def cuts(self) -> tuple[str, ...]:
        cuts = self.iteration_cuts | {INPUT, "spread"}
        if self.graph.role is Role.DECIDE and cuts & {"subtract", "frame"}:  # The test has a stage of its own then too.
            cuts |= {"sum"}
        return tuple(piece for piece in self.order if piece in cuts)

    @property
    def tests(self) -> bool:
        return self.graph.datapath.decoder.early_stop and self.graph.role is not Role.FIRST

    @property
    def count_bits(self) -> int:
        return self.graph.datapath.decoder.max_iterations.bit_length()

    def stage_of(self, piece: str) -> int:
        return stage_of(piece, self.order, self.cuts)

    def carried(self, cut: str) -> Carried:
        is_decided = self.graph.role is Role.DECIDE and cut == "sum"
        flags = {"tag": 1}
        if self.tests:
            flags |= {"count": self.count_bits} if is_decided else {"count": self.count_bits, "stopped": 1}
        awaits_the_test = self.tests and cut in ("sum", "subtract", "frame")
        return Carried(flags, not is_decided, is_decided or awaits_the_test)

    def parts(self, shares: Shares) -> Iterator[Part]:
        graph, n = self.graph, self.graph.code.n
        tested_in = self.stage_of("compare") if graph.role is Role.LATER else len(self.order)

        def working(piece: str) -> Working:
            stage, is_a_message = self.stage_of(piece), piece in ("frame", "compare", "spread")
            return Working(
                shares.toggle_rate if is_a_message else RANDOM_DATA,
                shares.arriving if stage <= tested_in else shares.going_on,
                shares.arriving if stage < tested_in else shares.going_on,
            )

        yield from parts(graph.units(), self.cuts, working)
        if graph.role.sends:
            yield Part("wiring", graph.wiring().toggling(shares.toggle_rate).active(shares.arriving))
        for cut in self.cuts:
            flags, has_channel, has_decisions = self.carried(cut)
            running = working(cut).register
            yield Part("control", FrameFlags(sum(flags.values())))
            if has_channel:
                yield Part(REGISTERS, _word(n) + _word(n * (graph.datapath.q_channel - 1)).active(running))
            if has_decisions:
                yield Part(REGISTERS, _word(n).active(running if has_channel else 1))
        if self.tests and (test := graph.datapath.stop_test(graph.code)):
            # It keeps a stopped frame's word out of the sums, and puts a word in the place of the signs.
            keeping = (n * GATE).toggling(RANDOM_DATA).active(shares.arriving)
            keeping += (n * (MUX + CONE)).toggling(RANDOM_DATA)
            counting = self.count_bits * HALF_ADDER
            tested = shares.arriving if graph.role.sends else 1
            yield Part(test.identity, test.block.toggling(RANDOM_DATA).active(tested))
            yield Part(test.identity, keeping + counting.toggling(0.1))


def _word(bits: int) -> Block:
    return Delay(bits).toggling(RANDOM_DATA)
