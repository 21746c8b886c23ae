"""The Verilog of a block-serial core. Its modules are templates, which take every part and width from the structure."""

import itertools
import re
from typing import Any

from costmodels.architectures.block_serial import logic
from costmodels.architectures.block_serial.parts import Activity, Parts
from costmodels.architectures.block_serial.storage import FLAG, Carried, Storage
from costmodels.architectures.message_tables import MessageTables
from costmodels.architectures.templates import templates
from costmodels.architectures.word_core import word_ports
from costmodels.blocks import Component
from costmodels.components.memories import Delay, Rom
from costmodels.components.variable_nodes import AppUnit, Saturation, Vnu
from costmodels.netlist import (
    Stock,
    bus_range,
    instance,
    lane_of,
    named,
    sign_extended,
    without_comments,
    zero_extended,
)

_TEMPLATES = templates(__package__)


def modules(stock: Stock, storage: Storage) -> str:
    """The last is `ldpc_core`."""
    shape, written = storage.tables.pipeline.shape, dict[str, str]()
    edges = shape.lanes * shape.banks
    for name, copies, carried in (
        ("ldpc_message", edges * (2 if shape.compressed else 1), {}),
        ("ldpc_edge_unit", edges, storage.in_an_edge_unit),
        ("ldpc_check_unit", shape.lanes, storage.in_a_check_unit),
        ("ldpc_bank", shape.banks, storage.in_a_bank),
        ("ldpc_sequencer", 1, {}),
        ("ldpc_core", 1, storage.in_the_core),
    ):
        writer = _Writer(stock.for_a_module(copies), storage, carried, written)
        written[name] = _TEMPLATES.get_template(f"{name}.v").render(writer.names())
    return "\n".join([*_roms(storage), *written.values()])


def _roms(storage: Storage) -> list[str]:
    tables = storage.tables
    slot = f"whether a layer ends, and then for each bank, the last first:\n{_listed(tables.bank_fields)}"
    roms = [
        tables.program_rom.module("ldpc_programs", f"A word for each slot: {slot}.", list(tables.program_words())),
        tables.shift_rom.module("ldpc_shifts", "The shift of each circulant of each code.", tables.shift_words()),
    ]
    if rom := tables.mode_rom:
        roms.append(rom.module("ldpc_modes", f"Each mode's {_listed(tables.mode_fields)}.", tables.mode_words()))
    if rom := tables.home_rom:
        roms.append(rom.module("ldpc_homes", f"Each base column's {_listed(tables.home_fields)}.", tables.home_words()))
    return roms


def _listed(fields: dict[str, int]) -> str:
    return ", ".join(f"{name}[{bits}]" if bits > 1 else name for name, bits in fields.items())


def _widened(signal: str, bits: int, to_bits: int) -> str:
    """Or narrowed, where its value is known to fit."""
    return f"{signal}[{to_bits - 1}:0]" if to_bits < bits else zero_extended(signal, bits, to_bits)


class _Writer:
    """What the template of one module may call."""

    def __init__(self, stock: Stock, storage: Storage, carried: dict[str, Carried], written: dict[str, str]) -> None:
        self._stock, self._storage, self._carried, self._written = stock, storage, carried, written
        self._pipeline, self._parts = storage.tables.pipeline, Parts(storage, Activity())

    def names(self) -> dict[str, Any]:
        storage, shape = self._storage, self._pipeline.shape
        datapath = shape.datapath
        ports = word_ports(shape.lanes, datapath.q_channel, len(shape.served), datapath.decoder.max_iterations)
        facts = {"shape": shape, "datapath": datapath, "tables": storage.tables, "parts": self._parts, "ports": ports}
        facts |= {"bits": storage.bits, "at": self._pipeline.clocks, "levels": MessageTables.of(datapath)}
        facts["largest_level"] = len(datapath.magnitudes.levels) - 1
        kinds = {
            "Vnu": Vnu,
            "AppUnit": AppUnit,
            "Saturation": Saturation,
            "Delay": Delay,
            "finder": logic.finder(shape),
        }
        text = {"bus": bus_range, "slice": lane_of, "widened": _widened, "sign_extended": sign_extended}
        wiring = {"place": self.place, "rom": self.rom, "carry": self.carry, "hold": self.hold, "unit": self.unit}
        return facts | kinds | text | wiring

    def place(self, component: Component, name: str, table: object = None, **ports: object) -> str:
        contents = {} if table is None else {"table": table}
        return self._stock.place(component, name, *named(**ports), **contents)

    def rom(self, rom: Rom, module: str, address: str, data: str) -> str:
        self._stock.take(rom)
        return instance(module, module.removeprefix("ldpc_"), *named(clk="clk", address=address, data=data))

    def carry(self, *signals: str, enable: str = "") -> str:
        """`name_stage`, for each later stage that needs these signals. Any that this core lacks is passed over."""
        lines = []
        for name in filter(self._carried.__contains__, signals):
            carried = self._carried[name]
            bus = "" if carried.bits is FLAG else bus_range(carried.bits)
            for before, after, delay in carried.delays(self._pipeline.clocks):
                lines += self._delayed(delay, bus, f"{name}_{before}", f"{name}_{after}", enable)
        return "\n    ".join(lines)

    def _delayed(self, delay: Delay, bus: str, source: str, target: str, enable: str) -> list[str]:
        if not delay.clocks:
            return [f"wire {bus}{target} = {source};"]
        self._stock.take(delay)
        steps = [source, *(f"{source}_{clock}" for clock in range(1, delay.clocks)), target]
        moves = [f"{later} <= {earlier};" for earlier, later in itertools.pairwise(steps)]
        head = f"always @(posedge clk) {f'if ({enable}) ' if enable else ''}"
        body = [head + moves[0]] if len(moves) == 1 else [f"{head}begin", *(f"    {each}" for each in moves), "end"]
        return [f"reg {bus}{', '.join(steps[1:])};", *body]

    def hold(self, name: str, width: int, source: str, step: str, enable: str = "active") -> str:
        """`name` is what `source` was when it was last enabled in the same step."""
        held = self._parts.held(width)
        if isinstance(held, Delay):
            return self.place(held, f"{name}_store", clk="clk", enable=enable, in_=source, out=name)
        writing = {"write": enable, "write_address": step, "write_data": source}
        return self.place(held, f"{name}_store", clk="clk", **writing, read_address=step, read_data=name)

    def unit(self, module: str, name: str, **signals: str) -> str:
        """An instance of a module that has been written. A port that is not given gets the signal of its own name."""
        header = without_comments(self._written[module]).split(");")[0]
        ports = re.findall(r"(?:input|output)\b.*?(\w+),?\s*$", header, re.MULTILINE)
        return instance(module, name, *(f".{port}({signals.get(port, port)})" for port in ports))
