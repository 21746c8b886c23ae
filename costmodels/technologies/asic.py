"""Standard cells."""

import numpy as np

from costmodels.blocks import Memory
from costmodels.circuit import Circuit, Primitive
from costmodels.structure import Bill
from costmodels.technologies.fabric import Coefficients, Fabric, Figures, Prior, priced

_CLOCK, _AREA, _POWER = ("clock_mhz",), ("area_mm2",), ("power_mw",)

# The ratios of cell areas are those of IHP's open SG13G2 library: NAND2 7.26, XOR2 14.5, MUX2 18.1 and
# flip-flop 47.2 um2, with a full adder as two XORs and three NANDs. The other medians are orders of magnitude.
PRIORS = {
    "gate_delay_ns": Prior(_CLOCK, 0.06, 0.6, "delay of a loaded two-input gate", 1, -1),
    "gate_area_um2": Prior(_AREA, 3.0, 1.0, "area of a NAND2: the unit of the prices below", 2),
    "flip_flop": Prior(_AREA, 6.5, 0.3, "a flip-flop"),
    "gate": Prior(_AREA, 0.8, 0.4, "a two-input gate, after merging into wider ones"),
    "xor": Prior(_AREA, 2.0, 0.3, "an XOR"),
    "mux": Prior(_AREA, 2.5, 0.3, "a two-to-one multiplexer"),
    "adder": Prior(_AREA, 7.0, 0.4, "a full adder"),
    "wire": Prior(_AREA, 0.01, 1.2, "wire and its buffers, per connection and unit of length"),
    "controller": Prior(_AREA, 300.0, 1.0, "the state machine"),
    "timing_pressure": Prior(_AREA, 0.3, 0.8, "growth of the logic at the top clock"),
    "ram_bit": Prior(_AREA, 0.8, 0.4, "a bit of two-port RAM", fitted=False),
    "ram_column": Prior(_AREA, 10.0, 0.5, "a RAM's periphery, per bit of its word", fitted=False),
    "clock_energy_fj": Prior(_POWER, 20.0, 1.0, "clocking one flip-flop once", 1, 2),
    "toggle_energy_fj": Prior(_POWER, 1.0, 1.0, "toggling one um2 of cells once", -1, 2),
    "leakage_mw_per_mm2": Prior(_POWER, 2.0, 1.0, "leakage", -2, 1, fitted=False),
}
PRESSURE_EXPONENT = 4  # synthesis upsizes little until the clock is near its limit

_FIXED = (Primitive.FLIP_FLOP, Primitive.RAM_BIT, Primitive.RAM_COLUMN)
_LOGIC = (Primitive.GATE, Primitive.XOR, Primitive.MUX, Primitive.ADDER, Primitive.WIRE, Primitive.CONTROLLER)


def _memory(memory: Memory) -> Circuit:
    """A macro is priced by its bits and columns, whatever its shape."""
    return memory.bill()


def _figures(bill: Bill, c: Coefficients, clock_mhz: float | None) -> Figures:
    top = 1e3 / (bill.depth * c["gate_delay_ns"])
    clock = top if clock_mhz is None else clock_mhz
    growth = 1 + c["timing_pressure"] * np.minimum(1.0, clock / top) ** PRESSURE_EXPONENT
    prices = {each: c["gate_area_um2"] * c[each.name.lower()] for each in _FIXED}
    prices |= {each: c["gate_area_um2"] * c[each.name.lower()] * growth for each in _LOGIC}
    prices[Primitive.RESET] = prices[Primitive.GATE]
    area = priced(bill.cells, prices) * 1e-6
    energy = c["clock_energy_fj"] * bill.cells[Primitive.CLOCKED] + c["toggle_energy_fj"] * priced(bill.toggles, prices)
    leakage = c["leakage_mw_per_mm2"] * area
    return {"clock_mhz": top, "area_mm2": area, "power_mw": energy * clock * 1e-6 + leakage, "leakage_mw": leakage}


ASIC = Fabric(("clock_mhz", "area_mm2", "power_mw"), "area_mm2", PRIORS, _memory, _figures)
