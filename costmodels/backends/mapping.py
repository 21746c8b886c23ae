"""Yosys maps Verilog to a library's cells."""

import json
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from codes.errors import InputError, located
from costmodels.backends import flow
from costmodels.backends.liberty import Liberty

# Without buffers, delays nearly triple.
_FAST = "strash; &get -n; &dch; &nf; &put; topo; buffer -p -N 8; upsize; dnsize; stime -p"
_SMALL = "strash; dch; amap -m; topo; buffer -p -N 16; stime -p"
_CLOCK_GATE = "(* blackbox *) module ldpc_gate (input enable, clk, output gated); endmodule"


class Cell(NamedTuple):
    kind: str
    pins: dict[str, int]  # the net of each


class BlackBox(NamedTuple):
    """A RAM that is left to a macro."""

    name: str
    words: int
    width: int
    inputs: list[int]
    outputs: list[int]
    same_clock_address: list[int]  # empty if it answers in the clock after its address


@dataclass(frozen=True)
class Netlist:
    """Nets are numbers. 0 and 1 are the constants."""

    inputs: dict[str, list[int]]  # from the lowest bit
    outputs: dict[str, list[int]]
    cells: list[Cell]
    enables: dict[int, int]  # of each gated clock
    memories: list[BlackBox] = field(default_factory=list)


def mapped(verilog: str, top: str, library: Liberty, fast: bool = True, rams: Sequence[str] = ()) -> Netlist:
    """Eight or more registers with one enable get a gated clock. Its gate is no cell, nor are the modules `rams`."""
    reading = "\n".join([flow.reading(top), *(f"blackbox A:hdlname=*{name}" for name in rams)])
    storage, gates = library.with_only(library.storage, "storage"), library.with_only(library.gates, "gates")
    script = f"""
        {reading}
        synth -flatten -noabc -nofsm -top {top}
        read_verilog gate.v
        clockgate -min_net_size 8 -pos ldpc_gate enable:clk:gated
        dfflibmap {" ".join(f"-liberty {name}" for name in storage)}
        libcache -scl -disable
        abc {" ".join(f"-liberty {name}" for name in gates)} -constr abc.constr -script abc.script
        opt_clean -purge
        write_json netlist.json"""
    files = {
        "design.v": verilog,
        "flow.ys": script,
        "gate.v": _CLOCK_GATE,
        "abc.script": (_FAST if fast else _SMALL).replace("; ", "\n"),
        "abc.constr": f"set_driving_cell {library.driver}\nset_load {library.load_ff}",
    }

    def measure(folder: Path) -> Netlist:
        flow.write(folder, storage | gates)
        flow.run_yosys(folder)
        return _netlist(json.loads((folder / "netlist.json").read_text("utf-8"))["modules"], top)

    context = [library.digest, [*library.gates, *library.storage], flow.yosys_version()]
    with located(library.name):
        return flow.measured_once(files, context, Netlist, measure)


def _netlist(modules: dict[str, Any], top: str) -> Netlist:
    module, netlist = modules[top], Netlist({}, {}, [], {})
    for name, port in module["ports"].items():
        (netlist.inputs if port["direction"] == "input" else netlist.outputs)[name] = _nets(port["bits"])
    for name, cell in module["cells"].items():
        kind, pins = cell["type"], {pin: _nets(bits)[0] for pin, bits in cell["connections"].items() if bits}
        if kind.startswith("$_"):
            raise InputError(f"the library has no cell for Yosys's {kind}")
        if kind == "ldpc_gate":
            netlist.enables[pins["gated"]] = pins["enable"]
        elif kind in modules:
            netlist.memories.append(_black_box(name, cell, modules[kind]))
        elif kind != flow.SCOPE_CELL:
            netlist.cells.append(Cell(kind, pins))
    return netlist


def _black_box(name: str, cell: dict[str, Any], module: dict[str, Any]) -> BlackBox:
    ports = {port: _nets(bits) for port, bits in cell["connections"].items() if port != "clk"}
    inputs, outputs = (
        [net for port, nets in ports.items() if module["ports"][port]["direction"] == way for net in nets]
        for way in ("input", "output")
    )
    try:
        words, width = (int(module["parameter_default_values"][key], 2) for key in ("WORDS", "WIDTH"))
        # Only the RAM that holds its answer in a register has an input `read`.
        address = [] if "read" in ports else ports.get("read_address") or ports["address"]
    except KeyError:
        raise InputError(f"no macro can replace {name}, which lacks the parameters or ports of a RAM") from None
    return BlackBox(name, words, width, inputs, outputs, address)


def _nets(bits: list[int | str]) -> list[int]:
    return [bit if isinstance(bit, int) else int(bit == "1") for bit in bits]
