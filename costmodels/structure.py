"""A whole decoder as an architecture composes it, before any technology prices it."""

from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from codes.arrays import Array
from costmodels.blocks import Block, Group, MemoryModel, as_block
from costmodels.circuit import Circuit
from costmodels.parts import BUSY_WHILE_LOADING, Part


class Bill(NamedTuple):
    cells: Array  # by primitive, then by part
    toggles: Array
    depth: float  # of the critical path, in gate delays
    connections: float
    crossings: float
    cores: int


@dataclass(frozen=True, eq=False)
class Structure:
    """A whole decoder as an architecture composes it, before any technology prices it.

    A plug-in needs only the first three, and `connections` if its wires matter for layout.

    architecture: its name. Technology files store this and the names in `size`, so those never change.
    parts: its hardware, as a tuple of `Part`.
    path: the critical path, which starts with REGISTER_DELAY. Only its depth counts, and sets the clock.
    size: numbers such as n and q. A figure is `extrapolated` if they lie outside what the technology was fitted to.
    frame_in_ram: whether the frame is held in RAM and not in registers.
    cores: how many cores the parts make up.
    notes: warnings on what its figures rest on.
    loading: parts that fill and empty the core. They are priced only with a port, or in `as_built`.
    decoding_share: the share of its cycles that go to decoding, once those of `Timing.loading` count too.
    connections: the wires of a core that run between its bits' side and its checks' side.
    crossings: how often a value crosses the core within a clock, which slows an FPGA.
    memory: what its RAMs are made of: ram, latches, bram, or auto for the cheapest.

    >>> from costmodels import REGISTER_DELAY, XOR, Part, Register, Structure, tree
    >>> checks = 93 * tree(XOR, 5)
    >>> parts = Part("word", 155 * Register(1)), Part("checks", checks)
    >>> Structure("mine", parts, REGISTER_DELAY >> checks).block.flip_flops
    155.0
    """

    architecture: str
    parts: tuple[Part, ...]
    path: Block | Circuit
    size: dict[str, float] = field(default_factory=dict)
    frame_in_ram: bool = False
    cores: int = 1
    notes: tuple[str, ...] = ()
    loading: tuple[Part, ...] = ()
    decoding_share: float = 1.0
    connections: float = 0
    crossings: float = 2
    memory: str = "ram"
    _bills: dict[MemoryModel, Bill] = field(default_factory=dict, init=False, repr=False)

    @property
    def block(self) -> Block:
        """All its hardware, with the parts in `loading`."""
        return Group(tuple(part.block for part in (*self.parts, *self.loading)))

    @property
    def kind(self) -> str:
        """Its architecture, whatever the depth of its pipeline."""
        return self.architecture.rpartition("-stage ")[2]

    def as_built(self) -> "Structure":
        """A copy with the parts that load the core, as its Verilog has them. Most others rest while it is loaded."""
        parts = (
            part
            if part.identity.startswith(BUSY_WHILE_LOADING)
            else Part(part.identity, part.block.active(self.decoding_share))
            for part in self.parts
        )
        return replace(self, parts=(*parts, *self.loading), loading=(), decoding_share=1.0)

    def in_stages(self, stages: int) -> "Structure":
        """A copy for a pipeline of so many stages, which share the crossings."""
        return replace(self, crossings=self.crossings / stages)

    def label(self, part: Part) -> str:
        """The name that a part is shown under, with the kind of memory that was chosen."""
        return part.name.replace("(ram)", f"({self.memory})")

    def bill(self, memories: MemoryModel) -> Bill:
        """Its primitives by part, with its memories made as a technology makes them."""
        if memories not in self._bills:
            circuits = [part.block.circuit(memories) for part in self.parts]
            cells, toggles = np.array([each.cells for each in circuits]), np.array([each.toggles for each in circuits])
            depth = as_block(self.path).circuit(memories).depth
            self._bills[memories] = Bill(cells.T, toggles.T, depth, self.connections, self.crossings, self.cores)
        return self._bills[memories]
