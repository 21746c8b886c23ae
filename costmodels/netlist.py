"""Writes Verilog that wires the modules under verilog/ together."""

import re
from collections.abc import Iterable
from importlib import resources
from typing import NamedTuple

HANDSHAKE = "clk, reset, start, channel, ready, done, satisfied, word"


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


def library() -> str:
    folder = resources.files("costmodels.rtl") / "verilog"
    return "\n".join(path.read_text("utf-8") for path in sorted(folder.iterdir(), key=lambda path: path.name))


def joined(signals: Iterable[str]) -> str:
    """The first is lowest."""
    names = list(signals)[::-1]
    lines = (", ".join(names[i : i + 12]) for i in range(0, len(names), 12))
    return names[0] if len(names) == 1 else "{" + ",\n        ".join(lines) + "}"


def field(bus: str, number: int, bits: int) -> str:
    return f"{bus}[{number}]" if bits == 1 else f"{bus}[{number * bits} +: {bits}]"


def instance(module: str, name: str, *ports: str, **parameters: object) -> str:
    values = ", ".join(
        f".{key.upper()}({int(each) if isinstance(each, bool) else each})" for key, each in parameters.items()
    )
    return f"ldpc_{module}{f' #({values})' * bool(values)} {name} ({', '.join(ports)});"


def wires(bits: int, *names: str) -> str:
    return f"wire {f'[{bits - 1}:0] ' * (bits > 1)}{', '.join(names)};"


def decoder_module(name: str, n: int, input_bits: int, body: Iterable[str]) -> str:
    ports = [
        "input clk, reset, start,",
        f"input [{n * input_bits - 1}:0] channel,",
        "output ready, done, satisfied,",
        f"output [{n - 1}:0] word",
    ]
    inside = "\n    ".join
    return f"module {name} (\n    {inside(ports)}\n);\n    {inside(body)}\nendmodule\n"


def specialised(module: str, name: str, **parameters: object) -> str:
    """A module of the library under another name, with other defaults."""
    text = library()[library().index(f"module ldpc_{module} ") :].partition("endmodule")[0]
    for key, value in parameters.items():
        given = int(value) if isinstance(value, bool) else value
        text, found = re.subn(rf"\b{key.upper()} = \d+", f"{key.upper()} = {given}", text, count=1)
        assert found, (module, key)
    return text.replace(f"ldpc_{module}", name, 1) + "endmodule\n"
