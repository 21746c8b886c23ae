"""The body of a module whose signals go down a pipeline, and small pieces of Verilog."""

import textwrap
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from costmodels.architectures.layered.pipeline import Cuts, Piece, stage_of
from costmodels.netlist import joined, lane_of

FLAG = 0  # as a number of bits: one, with no range


class _Travelling(NamedTuple):
    bits: int
    born: int | None  # the stage; None if it holds for all
    lanes: int  # each with registers that are clocked only while it is on; 0 if all bits are clocked together


class Text:
    """Stage k's registers take their next values while `active<k>` is high."""

    def __init__(self, cuts: Cuts, gated_lanes: int = 0) -> None:
        self._cuts, self._gated_lanes = cuts, gated_lanes
        self._lines: list[str | Callable[[], Iterable[str]]] = []
        self._signals: dict[str, _Travelling] = {}
        self._registers: set[str] = set()

    def lines(self) -> Iterator[str]:
        for each in self._lines:
            yield from [each] if isinstance(each, str) else each()

    def add(self, *lines: str) -> None:
        self._lines += lines

    def add_later(self, lines: Callable[[], Iterable[str]]) -> None:
        """They stand here, but are written when the rest is known."""
        self._lines.append(lines)

    def section(self, comment: str) -> None:
        self.add(*([""] if self._lines else []), *(f"// {line}" for line in textwrap.wrap(comment, 110)))

    def wire(self, name: str, bits: int, value: str = "") -> str:
        self.add(f"{declared('wire', name, bits)} = {value};" if value else f"{declared('wire', name, bits)};")
        return name

    def reg(self, name: str, bits: int) -> str:
        self.add(f"{declared('reg', name, bits)};")
        return name

    def loop(self, label: str, index: str, count: int, lines: Iterable[str]) -> None:
        head = f"generate for ({index} = 0; {index} < {count}; {index} = {index} + 1) begin : {label}"
        self.add(head, *indented(lines), "end endgenerate")

    def select(self, name: str, bits: int, by: str, by_bits: int, cases: dict[int, str], otherwise: str) -> str:
        lines = [f"{number(key, by_bits)}: {name} = {value};" for key, value in cases.items()]
        self.reg(name, bits)
        self.add(f"always @* case ({by})", *indented([*lines, f"default: {name} = {otherwise};"]), "endcase")
        return name

    def stage(self, piece: Piece) -> int:
        return stage_of(piece, self._cuts)

    def active(self, piece: Piece) -> str:
        return f"active{self.stage(piece)}"

    def start(self, name: str, bits: int, piece: Piece | None) -> None:
        """Let a declared signal go down the pipeline from this piece. With none it is steady, and needs no register."""
        self._signals[name] = _Travelling(bits, None if piece is None else self.stage(piece), 0)

    def born(self, name: str, bits: int, piece: Piece, value: str = "") -> str:
        self.start(name, bits, piece)
        return self.wire(name, bits, value)

    def born_in_lanes(self, name: str, bits: int, piece: Piece, value: str = "") -> str:
        """For one that has a field for each lane."""
        self._signals[name] = _Travelling(bits, self.stage(piece), self._gated_lanes)
        return self.wire(name, bits, value)

    def at(self, name: str, piece: Piece) -> str:
        """The signal as this piece sees it. Its registers are written when they are first asked for."""
        bits, born, lanes = self._signals[name]
        if born is None:
            return name
        signal = name
        for stage in range(born, self.stage(piece)):
            signal, before = f"{name}_s{stage + 1}", signal
            if signal in self._registers:
                continue
            self._registers.add(self.reg(signal, bits))
            if lanes:
                taking = f"{lane_of(signal, bits // lanes)} <= {lane_of(before, bits // lanes)};"
                line = f"always @(posedge clk) if (active{stage} && lanes_on[lane]) {taking}"
                self.loop(f"{signal}_registers", "lane", lanes, [line])
            else:
                self.add(f"always @(posedge clk) if (active{stage}) {signal} <= {before};")
        return signal


def declared(kind: str, name: str, bits: int) -> str:
    return f"{kind} {name}" if bits == FLAG else f"{kind} [{bits - 1}:0] {name}"


def indented(lines: Iterable[str]) -> list[str]:
    return ["    " + line.replace("\n", "\n    ") for line in lines]


def number(value: int, bits: int) -> str:
    return f"{max(1, bits)}'d{value}"


def part(bus: str, low: int, bits: int) -> str:
    return f"{bus}[{low + bits - 1}:{low}]"


def rotated(bus: str, lanes: int, width: int, amount: int) -> str:
    """Lane i is that bus's lane i + amount."""
    cut = amount % lanes * width
    return joined([part(bus, cut, lanes * width - cut), part(bus, 0, cut)]) if cut else bus


def spread(flag: str, bits: int) -> str:
    return f"{{{bits}{{{flag}}}}}"


def combined(operator: str, terms: Iterable[str]) -> str:
    return f"\n        {operator} ".join(filled(terms, f" {operator} "))


def filled(terms: Iterable[str], between: str = " ") -> list[str]:
    """In lines of readable length."""
    lines: list[list[str]] = [[]]
    for term in terms:
        if lines[-1] and sum(len(each + between) for each in lines[-1]) + len(term) > 90:
            lines.append([])
        lines[-1].append(term)
    return [between.join(line) for line in lines]
