"""Writes Verilog that wires the components of a structure together."""

import copy
import functools
import re
from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import NamedTuple, TypeVar

from costmodels.blocks import Block, Component

Found = TypeVar("Found", bound=Component)

CORE = "ldpc_core"
DECODER = "ldpc_decoder"
_LINE = 116  # columns, after the indent


class Constant(NamedTuple):
    """Fields of so many bits, the first lowest."""

    values: Iterable[int]
    bits: int = 8

    def __str__(self) -> str:
        fields = [f"{int(value):0{self.bits}b}" for value in self.values]
        digits = "".join(reversed(fields))
        # In pieces, since some tools limit the length of a number.
        pieces = (digits[i : i + 1024] for i in range(0, len(digits), 1024))
        return joined([f"{len(piece)}'h{int(piece, 2):x}" for piece in pieces][::-1])


def packed(values: Mapping[str, int], fields: Iterable[tuple[str, int]]) -> int:
    """One word from fields, each a name and its bits. The first is highest, and one that has no value is 0."""
    word = 0
    for name, bits in fields:
        word = word << bits | int(values.get(name, 0))
    return word


def bus_range(bits: int) -> str:
    """As it stands before the name in a declaration."""
    return f"[{bits - 1}:0] "


def joined(signals: Iterable[str]) -> str:
    """The first is lowest."""
    names = list(signals)[::-1]
    lines = (", ".join(names[i : i + 12]) for i in range(0, len(names), 12))
    return names[0] if len(names) == 1 else "{" + ",\n        ".join(lines) + "}"


def field(bus: str, number: int, bits: int) -> str:
    return f"{bus}[{number}]" if bits == 1 else f"{bus}[{number * bits} +: {bits}]"


def lane_of(bus: str, bits: int, index: str = "lane") -> str:
    return f"{bus}[{index}*{bits} +: {bits}]" if bits > 1 else f"{bus}[{index}]"


def sign_extended(name: str, bits: int, to_bits: int) -> str:
    return f"{{{{{to_bits - bits}{{{name}[{bits - 1}]}}}}, {name}}}" if to_bits > bits else name


def zero_extended(name: str, bits: int, to_bits: int) -> str:
    return f"{{{to_bits - bits}'d0, {name}}}" if to_bits > bits else name


def instance(module: str, name: str, *ports: str, **parameters: object) -> str:
    """Ports are given as `.port(signal)`, or as signals in the order of the header if `module` is the whole text."""
    connections = [each for port in ports for each in _between_commas(port)]
    if not module.isidentifier():
        module, names = _header(module)
        if not all(each.startswith(".") for each in connections):
            connections = [
                each if each.startswith(".") else f".{port}({each})"
                for port, each in zip(names, connections, strict=True)
            ]
    values = ", ".join(f".{key.upper()}({_literal(each)})" for key, each in parameters.items())
    head = f"{module} #({values}) {name}" if values else f"{module} {name}"
    if len(line := f"{head} ({', '.join(connections)});") <= _LINE and "\n" not in line:
        return line
    return f"{head} (\n        " + ",\n        ".join(connections) + "\n    );"


def named(**signals: object) -> list[str]:
    """Ports for `instance`. One that is called `in` is given as `in_`."""
    return [f".{port.removesuffix('_')}({signal})" for port, signal in signals.items()]


def _between_commas(text: str) -> list[str]:
    """Those inside brackets do not count."""
    pieces, depth, start = [], 0, 0
    for mark in re.finditer(r"[][(){},]", text):
        if mark[0] != ",":
            depth += 1 if mark[0] in "([{" else -1
        elif depth == 0:
            pieces.append(text[start : mark.start()])
            start = mark.end()
    return [each.strip() for each in (*pieces, text[start:])]


@functools.lru_cache(maxsize=256)
def _header(text: str) -> tuple[str, tuple[str, ...]]:
    """The name and the ports of the first module."""
    found = re.search(r"\bmodule (\w+).*?\(\s*((?:input|output)\b.*?)\);", without_comments(text), re.DOTALL)
    assert found, text
    return found[1], tuple(re.findall(r"\w+", each)[-1] for each in _between_commas(found[2]))


def ports_of(verilog: str, module: str) -> tuple[str, ...]:
    return _header(verilog[verilog.index(f"module {module} (") :].partition("endmodule")[0])[1]


def without_comments(verilog: str) -> str:
    return re.sub(r"//.*", "", verilog)


def _literal(value: object) -> object:
    return int(value) if isinstance(value, bool) else value


def wires(bits: int, *names: str) -> str:
    return f"wire [{bits - 1}:0] {', '.join(names)};" if bits > 1 else f"wire {', '.join(names)};"


def module(name: str, ports: Iterable[str], body: Iterable[str]) -> str:
    head, inside = ",\n    ".join(ports), "\n".join(f"    {line}" if line else "" for line in body)
    return f"module {name} (\n    {head}\n);\n{inside}\nendmodule\n"


def decoder_ports(n: int, input_bits: int) -> list[str]:
    """Of a core that takes and gives a whole frame at once."""
    return [
        "input clk, reset, start",
        f"input [{n * input_bits - 1}:0] channel",
        "output ready, done, satisfied",
        f"output [{n - 1}:0] word",
    ]


def specialised(component: Component, name: str, **parameters: object) -> str:
    """Its module under another name, with other defaults."""
    text = component.module_text()
    text = text[text.index(f"module {component.module_name()}") :]
    for key, value in parameters.items():
        text, found = re.subn(rf"\b{key.upper()} = \d+", f"{key.upper()} = {_literal(value)}", text, count=1)
        assert found, (component.name, key)
    return text.replace(component.module_name(), name, 1)


class Stock:
    """The components of a structure. Verilog is wired from these alone, and must use them all."""

    def __init__(self, block: Block) -> None:
        self._left: dict[Component, float] = defaultdict(float)
        for copies, leaf in block.leaves():
            if isinstance(leaf, Component):
                self._left[leaf] += copies
        self._copies = 1

    def has(self, kind: type[Component]) -> bool:
        return any(isinstance(each, kind) for each in self._left)

    def find(self, kind: type[Found], **parameters: object) -> Found:
        """The one such component."""
        [found] = (
            each
            for each in self._left
            if isinstance(each, kind) and all(getattr(each, name) == value for name, value in parameters.items())
        )
        return found

    def left(self, component: Component) -> int:
        return round(self._left[component])

    def for_a_module(self, copies: int) -> "Stock":
        """For the inside of a module that has this many instances."""
        inner = copy.copy(self)
        inner._copies = self._copies * copies
        return inner

    def place(self, component: Component, name: str, *ports: str, **contents: object) -> str:
        """An instance. `contents` are its tables and wiring, which its cost does not depend on."""
        self.take(component)
        return instance(component.module_text(), name, *ports, **component.module_parameters(), **contents)

    def take(self, component: Component) -> None:
        """For one whose module is written with its contents, as a ROM's is."""
        self._left[component] -= self._copies

    def check_all_placed(self) -> None:
        if left := {each: count for each, count in self._left.items() if abs(count) > 1e-6}:
            raise AssertionError(f"the Verilog and the structure differ by {left}")
