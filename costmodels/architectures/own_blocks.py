"""Hardware that a plug-in describes: a whole core, or what it adds to the datapath of min-sum."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from numbers import Integral
from typing import Any, NamedTuple

from codes.decoders.function.graph import graph_of
from codes.matrix import Code
from codes.user_function import Arguments, UserFunction, blamed_on
from costmodels.architectures.architecture import Architecture, Workload
from costmodels.architectures.common import control, size_of
from costmodels.blocks import Block, as_block
from costmodels.circuit import NOTHING, RANDOM_DATA, REGISTER_DELAY, Circuit, Primitive
from costmodels.components.control import Control
from costmodels.parts import Part
from costmodels.structure import Structure
from costmodels.timing import Timing

_MOST_TOGGLES = 2  # with glitches


class BlockDiagram(NamedTuple):
    """The hardware of a plug-in's decoder, as its function `blocks` returns it. The control and the port are added.

    It is a whole core; or, if the plug-in runs on architectures of min-sum, what it adds to those.

    parts: a dict from the names that they are shown under to their hardware.
    path: the logic between two registers, which sets the clock. On min-sum, what is added on the way to the checks.
    cycles_per_iteration: the clock cycles of an iteration, for a whole core.
    cycles_per_frame: the further cycles of each frame, for a whole core.

    >>> from costmodels import XOR, BlockDiagram, Register, tree
    >>> def blocks(graph):
    ...     checks = graph.m * tree(XOR, len(graph.rows) / graph.m)
    ...     return BlockDiagram({"word": graph.n * Register(1), "checks": checks}, path=checks)
    >>> from codes import named_code
    >>> blocks(named_code("tanner-155")).parts["word"].flip_flops  # A code has these fields of a graph too.
    155.0
    """

    parts: Mapping[str, Block | Circuit]
    path: Block | Circuit = NOTHING
    cycles_per_iteration: int = 1
    cycles_per_frame: int = 1


@dataclass(frozen=True)
class BlocksFunction:
    function: UserFunction
    arguments: Arguments

    def blocks(self, code: Code, **layout: Any) -> BlockDiagram:
        found = self.function.call(**dict(self.arguments), graph=graph_of(code), **layout)
        if not isinstance(found, BlockDiagram) or not isinstance(found.parts, Mapping):
            raise self.function.fault("its `blocks` must return a costmodels.BlockDiagram, whose parts are a dict")
        cycles = found.cycles_per_iteration, found.cycles_per_frame
        if not all(isinstance(each, Integral) and each >= 1 for each in cycles):
            raise self.function.fault(f"its cycles must be whole numbers from 1, and they are {cycles}")
        for name, piece in [*found.parts.items(), ("path", found.path)]:
            with blamed_on(self.function.plugin):
                bill = as_block(piece).circuit()
            if not all(0 <= each < 1e15 for each in (*bill.cells, *bill.toggles, bill.depth)):
                raise self.function.fault(f"{name!r} has a count, a rate or a depth that is negative or not finite")
            if bill.toggles.sum() > _MOST_TOGGLES * bill.cells.sum():
                raise self.function.fault(
                    f"{name!r} toggles more than {_MOST_TOGGLES} times a clock: a rate is a share, such as 0.25, and"
                    " not a percentage"
                )
        return found._replace(cycles_per_iteration=int(cycles[0]), cycles_per_frame=int(cycles[1]))

    def parts(self, blocks: BlockDiagram, toggle_rate: float) -> list[Part]:
        """Under the plug-in's name, so that none passes for a part that a technology was fitted to."""
        return [
            Part(f"{self.function.plugin}: {name}", as_block(piece).toggling_by_default(toggle_rate))
            for name, piece in blocks.parts.items()
        ]


@dataclass(frozen=True)
class OwnCore(Architecture):
    """A core that is all the plug-in's, wired for one code."""

    described: BlocksFunction
    bits: int
    max_iterations: int

    unstated_toggle_rate = 0.0  # of the control; the plug-in's parts get theirs below

    @property
    def input_bits(self) -> int:
        return self.bits

    def structure(self, workload: Workload) -> Structure:
        function = self.described.function
        code = workload.only_code(function.plugin)
        blocks = self.described.blocks(code)
        if not blocks.parts or not as_block(blocks.path).circuit().depth:
            raise function.fault("a core of its own needs parts, and a `path` with the logic between two registers")
        sequencer = Control(self.max_iterations * blocks.cycles_per_iteration)
        parts = self.described.parts(blocks, RANDOM_DATA)
        parts += control(sequencer, sum(part.block.flip_flops for part in parts), code.n * self.bits)
        note = (
            f"power of {function.plugin} is not from simulated switching. It assumes the toggle rates that its blocks"
            f" state with .toggling(rate), and {RANDOM_DATA} where they state none"
        )
        path = REGISTER_DELAY >> as_block(blocks.path)
        connections = sum(part.block.circuit().count(Primitive.WIRE) for part in parts) / math.sqrt(code.n)
        name = f"{function.plugin} plug-in's"
        return Structure(name, tuple(parts), path, size_of(code), notes=(note,), connections=connections)

    def timing(self, code: Code) -> Timing:
        blocks = self.described.blocks(code)
        return Timing(blocks.cycles_per_iteration, blocks.cycles_per_frame)
