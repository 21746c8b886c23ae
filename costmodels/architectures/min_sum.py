"""What the architectures of fixed-point min-sum share: word lengths, the units that follow, and the stop test."""

import functools
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from codes.arrays import Array
from codes.channels.quantiser import largest
from codes.decoders.soft.description import MessagePassing, MinSum
from codes.decoders.soft.framing import Framing
from codes.errors import InputError
from codes.matrix import Code
from costmodels.architectures.architecture import Architecture
from costmodels.architectures.common import by_degree
from costmodels.architectures.own_blocks import BlocksFunction
from costmodels.blocks import EMPTY, Block, Memory, as_block
from costmodels.circuit import GATE, XOR, tree
from costmodels.components.arithmetic import index_bits
from costmodels.components.check_nodes import CheckTrees, CheckUnit, SingleMinimum, TwoMinima
from costmodels.components.conversions import Correction, Decompressor, Deframer, Framer
from costmodels.parts import Part


class Magnitudes(NamedTuple):
    """Checks work on the numbers of magnitudes, which are fewer than the magnitudes if there is a framing."""

    levels: Array  # the framed magnitudes, of all functions
    to_others: Array  # what is sent for each number
    to_holder: Array  # and to the edge that alone has the least
    sent: Array  # all that can be


@dataclass(frozen=True)
class Datapath:
    """A fixed-point min-sum decoder as its hardware sees it: its word lengths, and the units that follow from them.

    An architecture family with `builds = Datapath` is given one. It mostly needs `q`, `q_app`, `q_channel` and:

    decoder: the decoder's description, with its `max_iterations`, `early_stop` and `layered`.
    plugin: the name of the plug-in, if its decoder is built as this min-sum is; else empty.
    additions: what gives the blocks that this plug-in adds, if any.

    A plug-in need not make one, but to try an architecture by hand:

    >>> from codes.decoders.soft.description import MessagePassing
    >>> from costmodels import Datapath
    >>> datapath = Datapath(MessagePassing(q=4, q_app=6))
    >>> datapath.q, datapath.q_app, datapath.q_channel, datapath.decoder.layered
    (4, 6, 4, True)
    """

    decoder: MessagePassing
    plugin: str = ""
    additions: BlocksFunction | None = None

    @property
    def rule(self) -> MinSum:
        assert isinstance(self.decoder.rule, MinSum)
        return self.decoder.rule

    @property
    def q(self) -> int:
        """Bits of a message."""
        assert self.decoder.q is not None
        return self.decoder.q

    @property
    def q_channel(self) -> int:
        """Bits of a channel value."""
        return self.decoder.q_channel or self.q

    @property
    def q_app(self) -> int:
        """Bits of an a posteriori value."""
        assert self.decoder.q_app is not None
        return self.decoder.q_app

    @property
    def difference_bits(self) -> int:
        """Bits of an a posteriori value less a message, which is kept exact where messages are clipped."""
        return self.q_app + 1 if self.decoder.clip_messages else self.q_app

    @property
    def check_q(self) -> int:
        """Bits of a check's inputs before framing."""
        return self.q if self.decoder.extrinsic else self.q_app

    @property
    def width(self) -> int:
        """Bits of a check's inputs after framing."""
        return max(2, 1 + index_bits(len(self.magnitudes.levels))) if self.rule.is_framed else self.check_q

    @property
    def message_width(self) -> int:
        """Bits of a check's outputs. Under framing, a correction may merge magnitudes and a single minimum add some."""
        return max(2, 1 + index_bits(len(self.magnitudes.sent))) if self.rule.is_framed else self.check_q

    @functools.cached_property
    def magnitudes(self) -> Magnitudes:
        rule, limit = self.rule, largest(self.check_q)
        levels = np.unique([each or range(limit + 1) for each in rule.framings])
        others = rule.shrink(levels)
        holder = np.minimum(levels + int(rule.second_min_offset or 0), limit) if self.single_min else others
        return Magnitudes(levels, others, holder, np.unique([*others, *holder]))

    def numbers(self, framing: Framing | None) -> Array:
        """For each magnitude, the number of the level that one of the rule's functions makes of it."""
        return np.searchsorted(self.magnitudes.levels, framing or range(largest(self.check_q) + 1))

    @property
    def single_min(self) -> bool:
        return self.rule.second_min_offset is not None

    @property
    def size(self) -> dict[str, float]:
        return {"q": self.q, "q_app": self.q_app, "message bits": self.width}

    @property
    def notes(self) -> tuple[str, ...]:
        if not self.plugin:
            return ()
        return (
            f"{self.plugin} is priced as min-sum with the blocks that it adds. Its own switching is not simulated, so"
            " its power assumes that signals toggle as often as in min-sum",
        )

    def check_compression(self, compressed: bool) -> None:
        if compressed and self.decoder.clip_messages:
            raise InputError("clip_messages gives each edge a message of its own, so compressed must be false")

    def check_has_verilog(self) -> None:
        if self.plugin:
            raise InputError(f"there is no Verilog for {self.plugin}: a plug-in's blocks are only priced")

    def framer(self) -> Framer:
        return Framer(self.difference_bits, self.check_q, self.width)

    def deframer(self) -> Deframer:
        return Deframer(self.check_q, self.message_width)

    def correction(self) -> Correction:
        has_offset, is_framed = bool(self.rule.offset or self.single_min), self.width < self.check_q
        return Correction(self.width - 1, self.message_width - 1, self.rule.multiplier, has_offset, is_framed)

    def check_unit(self, dc: int, compressed: bool) -> Block:
        return self.finder(dc, compressed) >> self.spreading(dc, compressed)

    def finder(self, dc: int, compressed: bool) -> CheckUnit:
        kind = SingleMinimum if self.single_min else TwoMinima if compressed else CheckTrees
        return kind(dc, self.width)

    def spreading(self, dc: int, compressed: bool) -> Block:
        """From what the finder gives to a message for each edge."""
        if self.single_min or compressed:
            return 2 * self.correction() >> Decompressor(dc, self.message_width)
        return dc * self.correction()

    def added(self, code: Code, lanes: int, steps: int, memory: type[Memory], rate: float) -> tuple[list[Part], Block]:
        """A plug-in's parts, and what they put on the way to the checks. `lanes` edges are worked on in each step."""
        if self.additions is None:
            return [], EMPTY
        blocks = self.additions.blocks(
            code, lanes=lanes, steps=steps, storage=functools.partial(memory, toggle_rate=rate)
        )
        if (blocks.cycles_per_iteration, blocks.cycles_per_frame) != (1, 1):
            raise self.additions.function.fault(
                "an architecture of min-sum sets the cycles itself: leave out cycles_per_iteration and cycles_per_frame"
            )
        return self.additions.parts(blocks, rate), as_block(blocks.path)

    def stop_test(self, code: Code) -> Part | None:
        """It tests all checks on the signs at once. There is none without `early_stop`."""
        if not self.decoder.early_stop:
            return None
        parities = by_degree(code.row_degrees.tolist(), lambda degree: tree(XOR, degree) + GATE)
        return Part("stop test", parities.toggling(0.05))


@dataclass(frozen=True)
class MinSumArchitecture(Architecture):
    datapath: Datapath

    unstated_toggle_rate = 0.0

    @property
    def input_bits(self) -> int:
        return self.datapath.q_channel
