"""Standard cells and memory macros, before and after layout."""

import math
from collections.abc import Mapping

import numpy as np

from codes.arrays import Array
from costmodels.circuit import Primitive
from costmodels.structure import Bill
from costmodels.technologies.fabric import Coefficients, Fabric, Figures, Prior, Scope, Setting, priced
from costmodels.technologies.scaling import Scale

_CLOCK, _AREA, _POWER = ("clock_mhz",), ("area_mm2",), ("power_mw",)
_OWN, _SHARED, _COMMON, _ASSUMED = Scope.OWN, Scope.SHARED, Scope.COMMON, Scope.ASSUMED

# The ratios of cell areas are those of IHP's open SG13G2 library: NAND2 7.26, XOR2 14.5, MUX2 18.1 and
# flip-flop 47.2 um2, with a full adder as two XORs and three NANDs. So are the prices of RAM, from its two-port macros.
# The other medians are orders of magnitude.
PRIORS = {
    "gate_delay_ns": Prior(_CLOCK, 0.06, 0.6, "delay of a loaded two-input gate", _SHARED, 1, -1),
    "wire_load": Prior(_CLOCK, 0.2, 0.7, "share by which layout slows the gates", _COMMON),
    "span_delay": Prior(_CLOCK, 0.0015, 1.0, "and more, per root of the core's connections", _COMMON),
    "detour_delay": Prior(_CLOCK, 1.5e-5, 1.2, "and more from congestion, per connection", _COMMON),
    "node_delay": Prior(_CLOCK, 1.0, 0.3, "power on the published ratios of delay between nodes", _COMMON),
    "gate_area_um2": Prior(_AREA, 3.0, 1.0, "area of a NAND2: the unit of the prices below", _OWN, 2),
    "flip_flop": Prior(_AREA, 6.5, 0.3, "a flip-flop"),
    "gate": Prior(_AREA, 0.8, 0.4, "a two-input gate, after merging into wider ones"),
    "xor": Prior(_AREA, 2.0, 0.3, "an XOR"),
    "mux": Prior(_AREA, 2.5, 0.3, "a two-to-one multiplexer"),
    "adder": Prior(_AREA, 7.0, 0.4, "a full adder"),
    "wire": Prior(_AREA, 0.01, 1.2, "a long wire's buffers, per unit of length"),
    "controller": Prior(_AREA, 300.0, 1.0, "the state machine"),
    "timing_pressure": Prior(_AREA, 0.3, 0.8, "growth of the logic at the top clock"),
    "ram_bit": Prior(_AREA, 0.8, 0.4, "a bit of two-port RAM", _SHARED),
    "ram_column": Prior(_AREA, 110.0, 0.5, "a RAM's periphery, per bit of its word", _SHARED),
    "spacing": Prior(_AREA, 0.3, 0.5, "share that layout adds to the cells where wires are few", _COMMON),
    "wire_pitch": Prior(_AREA, 0.04, 0.6, "width of core that a connection needs, in sides of a NAND2", _COMMON),
    "node_area": Prior(_AREA, 1.0, 0.3, "power on the published ratios of area between nodes", _COMMON),
    "clock_energy_fj": Prior(_POWER, 20.0, 1.0, "clocking one flip-flop once", _SHARED, 1, 2),
    "toggle_energy_fj": Prior(_POWER, 1.0, 1.0, "toggling one um2 of cells once", _SHARED, -1, 2),
    "ram_energy": Prior(_POWER, 10.0, 0.8, "an access to one column of RAM, in clockings of a flip-flop", _SHARED),
    "clock_tree": Prior(_POWER, 0.6, 0.5, "share that the clock tree adds to the clocking", _COMMON),
    "glitches": Prior(
        _POWER, 0.03, 0.8, "share that glitches and wires add to the toggles, per gate of depth", _COMMON
    ),
    "node_energy": Prior(_POWER, 1.0, 0.3, "power on the published ratios of capacitance between nodes", _COMMON),
    "leakage_mw_per_mm2": Prior(_POWER, 2.0, 1.5, "leakage", _ASSUMED, -2, 1),
}
PRESSURE_EXPONENT = 4  # synthesis upsizes little until the clock is near its limit

_LOGIC = (Primitive.GATE, Primitive.XOR, Primitive.MUX, Primitive.ADDER, Primitive.WIRE, Primitive.CONTROLLER)
_RAM = (Primitive.RAM_BIT, Primitive.RAM_COLUMN)


def _figures(bill: Bill, c: Coefficients, setting: Setting) -> Figures:
    """Areas and energies are worked out at the technology's own node and supply, and then scaled."""
    scale, top = setting.scale, 1e3 / _period_ns(bill, c, setting) * setting.mapping["clock_mhz"]
    clock = top if setting.clock_mhz is None else setting.clock_mhz
    logic_prices, ram_prices = _logic_prices(c, setting, np.minimum(1.0, clock / top)), _ram_prices(c, setting)
    logic, ram = priced(bill.cells, logic_prices) * setting.mapping["area_mm2"], priced(bill.cells, ram_prices)
    shrink = scale.logic_area.to_the(c["node_area"])
    macros = ram * (scale.ram_area.to_the(c["node_area"]) / shrink)
    area, congestion = logic + macros, np.ones(1)
    if setting.laid_out:
        spaced = area + c["spacing"] * (area if setting.spaces_macros else logic)
        area, congestion = _congested(spaced, bill, c)

    clocking = c["clock_energy_fj"] * bill.cells[Primitive.CLOCKED]
    toggling = c["toggle_energy_fj"] * priced(
        bill.toggles, logic_prices | (ram_prices if setting.is_of_format_1 else {})
    )
    if setting.laid_out:
        clocking = clocking * (1 + c["clock_tree"])
        toggling = toggling * (1 + c["glitches"] * bill.depth) * congestion
    access_fj = 1e3 if setting.has_own_macros else c["ram_energy"] * c["clock_energy_fj"]
    energy_fj = (clocking + toggling) * setting.mapping["power_mw"] + access_fj * bill.cells[Primitive.RAM_ACCESS]
    energy_fj = energy_fj * scale.capacitance.to_the(c["node_energy"]) * scale.supply**2
    leakage = c["leakage_mw_per_mm2"] * (logic + ram) * 1e-6 * scale.leakage
    return {
        "clock_mhz": top,
        "area_mm2": area * shrink * 1e-6,
        "power_mw": energy_fj * clock * 1e-6 + leakage,
        "leakage_mw": leakage,
        "cell_area_mm2": (logic + macros) * shrink * 1e-6,
    }


def _period_ns(bill: Bill, c: Coefficients, setting: Setting) -> Array:
    """The gates' wires grow with the core's side.

    That grows with the root of its connections while cells fill it, and with their number once wires do.
    """
    gates = np.asarray(bill.depth)
    if setting.laid_out:
        wires = c["span_delay"] * math.sqrt(bill.connections) + c["detour_delay"] * bill.connections
        gates = gates * (1 + c["wire_load"] + wires)
    return np.asarray(
        gates * c["gate_delay_ns"] * setting.scale.node_delay.to_the(c["node_delay"]) * setting.scale.supply_delay
    )


def _logic_prices(c: Coefficients, setting: Setting, share_of_top_clock: Array) -> dict[Primitive, Array]:
    growth = 1 + c["timing_pressure"] * share_of_top_clock**PRESSURE_EXPONENT
    prices = {each: c["gate_area_um2"] * c[each.name.lower()] * growth for each in _LOGIC}
    if not setting.laid_out:
        del prices[Primitive.WIRE]
    return prices | {Primitive.FLIP_FLOP: c["gate_area_um2"] * c["flip_flop"], Primitive.RESET: prices[Primitive.GATE]}


def _ram_prices(c: Coefficients, setting: Setting) -> dict[Primitive, Array]:
    if setting.has_own_macros:
        return dict.fromkeys(_RAM, np.ones_like(c["gate_area_um2"]))
    return {each: c["gate_area_um2"] * c[each.name.lower()] for each in _RAM}


def _congested(spaced: Array, bill: Bill, c: Coefficients) -> tuple[Array, Array]:
    """The area by part, and the factor by which congestion has raised it.

    Each connection is about as long as the core's side, so together they need an area of their width times that side.
    The core is the root of the sum of the squares of that area and of the spaced cells'.
    """
    core = np.maximum(spaced.sum(axis=1, keepdims=True) / bill.cores, 1e-12)
    wires = c["gate_area_um2"] * (c["wire_pitch"] * bill.connections) ** 2 / core
    congestion = (wires + np.sqrt(wires**2 + 4)) / 2
    long_wires = bill.cells[Primitive.WIRE]
    shares = long_wires / long_wires.sum() if long_wires.any() else spaced / (core * bill.cores)
    return spaced + (congestion - 1) * core * bill.cores * shares, congestion


def moved_prices(values: Mapping[str, float], scale: Scale) -> dict[str, float]:
    """The prices as they would be if the technology's own node and supply were those that `scale` leads to."""
    area, ram = (float(each.to_the(np.array(values["node_area"]))) for each in (scale.logic_area, scale.ram_area))
    energy = float(scale.capacitance.to_the(np.array(values["node_energy"]))) * scale.supply**2
    factors = {
        "gate_delay_ns": float(scale.node_delay.to_the(np.array(values["node_delay"]))) * scale.supply_delay,
        "gate_area_um2": area,
        "ram_bit": ram / area,
        "ram_column": ram / area,
        "clock_energy_fj": energy,
        "toggle_energy_fj": energy / area,
        "leakage_mw_per_mm2": scale.leakage / area,
    }
    return {name: value * factors.get(name, 1) for name, value in values.items()}


ASIC = Fabric(("clock_mhz", "area_mm2", "power_mw"), "area_mm2", "generic-asic", PRIORS, _figures)
