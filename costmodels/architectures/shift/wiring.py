"""The Verilog of a decoder for shift-LDPC codes. Its templates take every part and width from the structure."""

import functools
from collections.abc import Iterable

from costmodels.architectures.message_tables import MessageTables
from costmodels.architectures.shift.routes import Routes, settings_words, size_word
from costmodels.architectures.shift.units import Units
from costmodels.architectures.templates import templates
from costmodels.architectures.word_core import word_ports
from costmodels.blocks import Component
from costmodels.components.arithmetic import address_bits
from costmodels.components.memories import Delay
from costmodels.netlist import Constant, Stock, bus_range, named, sign_extended

_TEMPLATES = templates(__package__)
_PLACE_BITS = 32  # so that a place is an integer to Verilog


def modules(stock: Stock, units: Units) -> str:
    """The last is `ldpc_core`."""
    shape, datapath = units.shape, units.shape.datapath
    ports = word_ports(shape.lanes, datapath.q_channel, len(shape.served), datapath.decoder.max_iterations)
    names = {"shape": shape, "datapath": datapath, "units": units, "ports": ports, "levels": MessageTables.of(datapath)}
    names |= {"bus": bus_range, "resized": _resized, "mask": _mask, "address_bits": address_bits, "Delay": Delay}
    if shape.is_programmable:
        texts = _tables(stock, units)
    else:
        texts, names = [], names | _fixed_wires(units)
    copies = {"ldpc_bit_unit": shape.lanes, "ldpc_block_row": shape.rows, "ldpc_shift_decoder": 1, "ldpc_core": 1}
    for name, count in copies.items():
        place = functools.partial(_place, stock.for_a_module(count))
        texts.append(_TEMPLATES.get_template(f"{name}.v").render(names, place=place))
    return "\n".join(texts)


def _tables(stock: Stock, units: Units) -> list[str]:
    shape = units.shape
    forms = [mode.shift for mode in shape.served.modes if mode.shift]
    settings = [word for form in forms for word in settings_words(form, shape)]
    sizes = [size_word(form, shape) for form in forms]
    stock.take(units.settings_table)
    stock.take(units.size_table)
    return [
        units.settings_table.module("ldpc_settings", "For each mode, `settings` for each stage in turn.", settings),
        units.size_table.module("ldpc_sizes", "For each mode, `size`.", sizes),
    ]


def _fixed_wires(units: Units) -> dict[str, object]:
    form = units.shape.served.largest.shift
    assert form is not None
    routes = Routes.of(form, form.dv, form.z)._asdict()
    return {f"wires_{name}": Constant(sources.ravel(), _PLACE_BITS) for name, sources in routes.items()}


def _place(
    stock: Stock, component: Component, name: str, copies: int = 1, given: dict[str, object] | None = None, **ports: str
) -> str:
    """`copies` are those of a generate loop, and `given` has its tables."""
    return stock.for_a_module(copies).place(component, name, *named(**ports), **(given or {}))


def _resized(signal: str, bits: int, to_bits: int) -> str:
    """A narrower one is for a sum whose result is known to fit."""
    return f"{signal}[{to_bits - 1}:0]" if to_bits < bits else sign_extended(signal, bits, to_bits)


def _mask(stages: Iterable[str]) -> int:
    return sum(1 << int(stage) for stage in stages)
