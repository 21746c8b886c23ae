"""A bill of primitives with a logic depth: what components are made of and technologies put a price on."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import IntEnum

import numpy as np

from codes.arrays import Array


class Primitive(IntEnum):
    FLIP_FLOP = 0
    GATE = 1  # two-input AND, OR or the like
    XOR = 2
    MUX = 3  # two to one
    ADDER = 4  # full adder
    WIRE = 5  # one connection, per unit of length; a unit is the pitch of the decoder's bits
    CONTROLLER = 6  # the state machine that a decoder has whatever its size
    CLOCKED = 7  # flip-flops that get a clock edge, per cycle
    # Only an ASIC prices these:
    RAM_BIT = 8
    RAM_COLUMN = 9  # the sense amplifier and write driver of one bit of a word
    RESET = 10  # the gate that resets a flip-flop, which an FPGA has built in
    # Only an FPGA prices these:
    CONE = 11  # a small function that cannot share its LUT
    LUT_RAM = 12
    BLOCK_RAM = 13
    PORT = 14  # one bit of a frame at the decoder's boundary
    # And an ASIC this:
    RAM_ACCESS = 15  # the energy of reading and writing macros, per cycle


# Delays, in two-input gates.
DELAYS = {Primitive.GATE: 1.0, Primitive.XOR: 1.5, Primitive.MUX: 1.5, Primitive.ADDER: 2.5}
RANDOM_DATA = 0.5  # toggles per signal and clock
_PER_CYCLE = np.isin(list(Primitive), (Primitive.CLOCKED, Primitive.RAM_ACCESS))


def _nothing() -> Array:
    return np.zeros(len(Primitive))


@dataclass(frozen=True, eq=False)
class Circuit:
    """A piece of logic as a bill: how many primitives of each kind it has, how often they toggle, and its depth.

    Compose one from GATE, XOR, MUX, ADDER, FLIP_FLOP, WIRE and NOTHING. `a + b` puts two side by side, `a >> b` feeds
    one into the other, and `3 * a` makes copies. As always in Python, `a >> b + c` is `a >> (b + c)`.

    cells: the number of primitives of each kind.
    toggles: for each kind, how many of their outputs change in a clock.
    depth: the delay of the longest path, in two-input gates.
    unrated: for each kind, how many of the cells have no stated toggle rate yet.

    >>> from costmodels import GATE, XOR
    >>> (8 * XOR + GATE).depth
    1.5
    >>> (8 * XOR >> GATE).depth
    2.5
    >>> float((8 * XOR).toggling(0.25).toggles.sum())
    2.0
    """

    cells: Array = field(default_factory=_nothing)
    toggles: Array = field(default_factory=_nothing)
    depth: float = 0.0
    unrated: Array = field(default_factory=_nothing)

    def __add__(self, other: "Circuit") -> "Circuit":
        return self._joined(other, max(self.depth, other.depth)) if isinstance(other, Circuit) else NotImplemented

    def __rshift__(self, other: "Circuit") -> "Circuit":
        return self._joined(other, self.depth + other.depth) if isinstance(other, Circuit) else NotImplemented

    def _joined(self, other: "Circuit", depth: float) -> "Circuit":
        return Circuit(self.cells + other.cells, self.toggles + other.toggles, depth, self.unrated + other.unrated)

    def __rmul__(self, copies: float) -> "Circuit":
        return Circuit(copies * self.cells, copies * self.toggles, self.depth if copies else 0.0, copies * self.unrated)

    __mul__ = __rmul__

    def toggling(self, rate: float) -> "Circuit":
        """The same circuit, with every output toggling this often per clock."""
        return Circuit(self.cells, self.cells * rate, self.depth)

    def toggling_by_default(self, rate: float) -> "Circuit":
        """The same circuit, with this toggle rate for the outputs whose rate has not been stated."""
        return Circuit(self.cells, self.toggles + self.unrated * rate, self.depth)

    def active(self, share: float) -> "Circuit":
        """The same circuit, clocked and toggling in only this share of the cycles."""
        clocked = np.where(_PER_CYCLE, share, 1.0)
        return Circuit(self.cells * clocked, self.toggles * share, self.depth, self.unrated * share)

    def scaled(self, factors: Mapping[Primitive, float]) -> "Circuit":
        """The same circuit, with the number of each of these primitives multiplied by its factor."""
        by = np.array([factors.get(each, 1.0) for each in Primitive])
        return Circuit(self.cells * by, self.toggles * by, self.depth, self.unrated * by)

    def with_depth(self, depth: float) -> "Circuit":
        """The same primitives, with this delay in two-input gates."""
        return Circuit(self.cells, self.toggles, depth, self.unrated)

    def count(self, primitive: Primitive) -> float:
        return float(self.cells[primitive])


def _single(primitive: Primitive) -> Circuit:
    one = np.eye(len(Primitive))[primitive]
    return Circuit(one, _nothing(), DELAYS.get(primitive, 0.0), unrated=one)


NOTHING = Circuit()
REGISTER_DELAY = Circuit(depth=4.0)  # clock to output, and set-up
FLIP_FLOP = _single(Primitive.FLIP_FLOP) + _single(Primitive.CLOCKED)
GATE = _single(Primitive.GATE)
XOR = _single(Primitive.XOR)
MUX = _single(Primitive.MUX)
ADDER = _single(Primitive.ADDER)
WIRE = _single(Primitive.WIRE)
CONTROLLER = _single(Primitive.CONTROLLER)
RAM_BIT = _single(Primitive.RAM_BIT)
RAM_COLUMN = _single(Primitive.RAM_COLUMN)
RAM_ACCESS = _single(Primitive.RAM_ACCESS)
RESET = _single(Primitive.RESET)
CONE = _single(Primitive.CONE)
LUT_RAM = _single(Primitive.LUT_RAM)
BLOCK_RAM = _single(Primitive.BLOCK_RAM)
PORT = _single(Primitive.PORT)


def tree(node: Circuit, inputs: float) -> Circuit:
    """A tree that reduces many inputs to one, such as the parity of a check's bits.

    node: the circuit that joins two inputs. The tree has one fewer of them than it has inputs.
    inputs: how many there are.

    The depth is not rounded up to whole levels, since synthesis can use larger or wider gates for a part of one.

    >>> from costmodels import XOR, tree
    >>> tree(XOR, 8).depth == 3 * XOR.depth
    True
    """
    if inputs <= 1:
        return NOTHING
    return ((inputs - 1) * node).with_depth(node.depth * math.log2(inputs))


def chain(node: Circuit, length: float) -> Circuit:
    """Copies of a circuit in series, so that their delays add up.

    node: the circuit.
    length: how many copies there are.

    >>> from costmodels import GATE, chain
    >>> chain(GATE, 5).depth
    5.0
    """
    return (length * node).with_depth(length * node.depth)


def fan_out(loads: float) -> Circuit:
    """The tree of buffers, each driving four, that one signal needs to reach many inputs.

    loads: how many inputs the signal drives.

    >>> from costmodels import fan_out
    >>> round(fan_out(64).depth)
    3
    """
    return (max(0.0, loads - 4) / 3 * GATE).with_depth(math.log(max(1.0, loads), 4))
