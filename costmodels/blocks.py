"""The tree that hardware is described by: counted components, with memories and glue logic as its other leaves.

It has no wires, so its size does not grow with the code's. Cost is a fold over it, and Verilog is wired from it.
"""

import functools
import operator
import re
import textwrap
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, fields
from typing import Annotated, Any, ClassVar, NamedTuple, TypeAlias

from costmodels.circuit import RANDOM_DATA, Circuit, Primitive

MemoryModel: TypeAlias = Callable[["Memory"], Circuit]  # how a technology makes a memory
Grid: TypeAlias = Sequence[Mapping[str, Sequence[Any]]]  # each entry stands for every combination of its values


class Between(NamedTuple):
    """The values that a user may give a parameter. They are whole numbers if the ends are."""

    low: float
    high: float


Bits: TypeAlias = Annotated[int, Between(2, 64)]
Degree: TypeAlias = Annotated[int, Between(2, 1024)]
Share: TypeAlias = Annotated[float, Between(0.0, 1.0)]


class Block(ABC):
    """Hardware that is made of components, memories and circuits. It is the base class of all components.

    Blocks compose as circuits do, and with circuits: `a + b` puts two side by side, `a >> b` feeds one into the other,
    and `3 * a` makes copies. Unlike a `Circuit`, the result keeps its pieces. So each technology can choose what its
    memories are made of, and Verilog can be wired from it.

    >>> from costmodels import Block, Register, adder
    >>> accumulators = 4 * (adder(6) >> Register(6)).toggling(0.2)
    >>> isinstance(accumulators, Block), accumulators.flip_flops
    (True, 24.0)
    """

    @abstractmethod
    def circuit(self, memories: MemoryModel | None = None) -> Circuit:
        """The bill of all that is in it. `memories` says how a technology makes each memory."""

    def leaves(self) -> Iterator[tuple[float, "Block"]]:
        """The pieces that are made of no other blocks, each after the number of its copies."""
        yield 1, self

    @property
    def flip_flops(self) -> float:
        """How many it has. A controller counts as one, for its busy flag, which its own price covers."""
        bill = self.circuit()
        return bill.count(Primitive.FLIP_FLOP) + bill.count(Primitive.CONTROLLER)

    def __add__(self, other: "Block | Circuit") -> "Block":
        return Group((self, as_block(other)))

    def __radd__(self, other: Circuit) -> "Block":
        return as_block(other) + self

    def __rshift__(self, other: "Block | Circuit") -> "Block":
        return Group((self, as_block(other)), in_series=True)

    def __rrshift__(self, other: Circuit) -> "Block":
        return as_block(other) >> self

    def __rmul__(self, copies: float) -> "Block":
        return Group((self,), copies=copies)

    __mul__ = __rmul__

    def toggling(self, rate: float) -> "Block":
        """The same hardware, with every output toggling this often per clock."""
        return Group((self,), toggle_rate=rate)

    def toggling_by_default(self, rate: float) -> "Block":
        """The same hardware, with this toggle rate for the outputs whose rate has not been stated."""
        return Group((self,), default_rate=rate)

    def active(self, share: float) -> "Block":
        """The same hardware, clocked and toggling in only this share of the cycles."""
        return Group((self,), active_share=share)

    def with_depth(self, depth: float) -> "Block":
        """The same hardware, with this delay in two-input gates."""
        return Group((self,), depth=depth)


@dataclass(frozen=True, eq=False)
class Group(Block):
    children: tuple[Block, ...] = ()
    copies: float = 1
    in_series: bool = False
    toggle_rate: float | None = None
    default_rate: float | None = None
    active_share: float = 1
    depth: float | None = None
    _bills: dict[MemoryModel | None, Circuit] = field(default_factory=dict, init=False, repr=False)

    def circuit(self, memories: MemoryModel | None = None) -> Circuit:
        """Folded once, though it is both in a part and on the critical path."""
        if memories not in self._bills:
            self._bills[memories] = self._folded(memories)
        return self._bills[memories]

    def _folded(self, memories: MemoryModel | None) -> Circuit:
        bills = [child.circuit(memories) for child in self.children] or [Circuit()]
        bill: Circuit = functools.reduce(operator.rshift if self.in_series else operator.add, bills)
        if self.copies != 1:
            bill = self.copies * bill
        if self.toggle_rate is not None:
            bill = bill.toggling(self.toggle_rate)
        if self.default_rate is not None:
            bill = bill.toggling_by_default(self.default_rate)
        if self.active_share != 1:
            bill = bill.active(self.active_share)
        return bill if self.depth is None else bill.with_depth(self.depth)

    def leaves(self) -> Iterator[tuple[float, Block]]:
        for child in self.children if self.copies else ():
            for copies, leaf in child.leaves():
                yield self.copies * copies, leaf


@dataclass(frozen=True, eq=False)
class Glue(Block):
    """Logic that is no module of its own: Verilog has it written out between the components."""

    bill: Circuit

    def circuit(self, memories: MemoryModel | None = None) -> Circuit:
        return self.bill


EMPTY = Group()


def as_block(piece: Block | Circuit) -> Block:
    if not isinstance(piece, Block | Circuit):
        raise TypeError(f"hardware is made of blocks and circuits, not of a {type(piece).__name__}")
    return piece if isinstance(piece, Block) else Glue(piece)


@dataclass(frozen=True)
class Component(Block):
    """The base class of a named piece of hardware with parameters, such as a shifter or a check unit.

    A subclass is a frozen dataclass, whose fields are its parameters. It has a `name` and a method `bill`, and the
    first line of its docstring describes it. After `dse.register`, `ldpc-dse component` prices it on its own.

    >>> from dataclasses import dataclass
    >>> from costmodels import FLIP_FLOP, XOR, Component
    >>> @dataclass(frozen=True)
    ... class Scrambler(Component):
    ...     "A register behind an XOR, for each bit."
    ...     width: int
    ...     name = "scrambler"
    ...     def bill(self):
    ...         return self.width * (XOR >> FLIP_FLOP)
    >>> Scrambler(width=8).flip_flops
    8.0
    """

    name: ClassVar[str]  # commands and stored results use it, so it never changes
    verilog: ClassVar[str] = ""  # a module, whose parameters are the fields in capitals
    grid: ClassVar[Grid] = ()  # what it is synthesised with, to fit a cell library
    static_inputs: ClassVar[tuple[str, ...]] = ()  # that are settled before the data come

    @abstractmethod
    def bill(self) -> Circuit | Block:
        """What it is made of."""

    def check(self) -> None:
        """Raise InputError if parameters that a user gave do not go together."""

    def counts(self) -> dict[str, int]:
        """What there is to report of it, beside its primitives."""
        return {}

    def typical_contents(self) -> dict[str, object]:
        """For synthesis on its own: the module's tables and wiring, which its cost does not ask for."""
        return {}

    def circuit(self, memories: MemoryModel | None = None) -> Circuit:
        return self._inside.circuit(memories)

    def leaves(self) -> Iterator[tuple[float, Block]]:
        """Itself, or if it is made of other blocks, their leaves."""
        return super().leaves() if isinstance(self._inside, Glue) else self._inside.leaves()

    @functools.cached_property
    def _inside(self) -> Block:
        return as_block(self.bill())

    @classmethod
    def parameters(cls) -> dict[str, Any]:
        """The default of each, or `dataclasses.MISSING`. A keyword-only field is not for users to set."""
        return {each.name: each.default for each in fields(cls) if not each.kw_only}

    @classmethod
    @functools.cache
    def module_text(cls) -> str:
        return textwrap.dedent(cls.verilog).strip() + "\n"

    @classmethod
    def module_name(cls) -> str:
        return str(re.findall(r"^module (\w+)", cls.module_text(), re.MULTILINE)[0])

    def module_parameters(self) -> dict[str, object]:
        values = {name: getattr(self, name) for name in self.parameters()}
        return {name: value for name, value in values.items() if re.search(rf"\b{name.upper()} = ", self.verilog)}


@dataclass(frozen=True)
class Memory(Component):
    """One word is read and one written in a clock. The technology says what it is made of."""

    words: int
    width: int
    toggle_rate: Share = field(default=RANDOM_DATA, compare=False)  # which makes it no other piece of hardware

    @abstractmethod
    def bill(self) -> Circuit:
        """What holds on any technology."""

    def circuit(self, memories: MemoryModel | None = None) -> Circuit:
        return self.bill() if memories is None else memories(self)
