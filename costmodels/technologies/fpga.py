"""FPGAs. Their area does not follow the clock."""

import math
from collections.abc import Collection, Mapping

import numpy as np

from costmodels.circuit import Primitive
from costmodels.structure import Bill
from costmodels.technologies.fabric import Coefficients, Fabric, Figures, Prior, Setting, priced
from costmodels.technologies.fpga_memories import Resources

_CLOCK, _POWER = ("clock_mhz",), ("power_mw",)
_FLIP_FLOPS, _LUTS = ("flip_flops", "slices"), ("luts", "slices")

# A LUT of six inputs takes five two-input gates, or three multiplexers, or one bit of an adder on its carry chain.
PRIORS = {
    "gate_delay_ns": Prior(_CLOCK, 0.2, 0.6, "delay of a gate's share of a LUT and its routing"),
    "register_routing_ns": Prior(_CLOCK, 1.0, 0.7, "routing to and from the registers, and clock skew"),
    "crossing_delay": Prior(_CLOCK, 0.1, 1.0, "gate delays to cross the core once, per root of its gates"),
    "port_flip_flops": Prior(_FLIP_FLOPS, 1.0, 1.0, "undescribed registers per bit of a frame"),
    "flip_flop_scale": Prior(("flip_flops",), 1.0, 0.3, "flip-flops per one of the structure"),
    "adder_flip_flops": Prior(("flip_flops",), 0.3, 1.2, "further pipeline registers, per bit of an adder"),
    "gate_luts": Prior(_LUTS, 0.2, 0.5, "LUTs per two-input gate or XOR", lut_power=-1),
    "mux_luts": Prior(_LUTS, 0.33, 0.5, "LUTs per two-to-one multiplexer", lut_power=-2),
    "adder_luts": Prior(_LUTS, 1.0, 0.5, "LUTs per full adder", lut_power=-1),
    "cone_luts": Prior(_LUTS, 0.6, 0.4, "the rest of a LUT that a small function leaves unused", lut_power=2),
    "slices_per_lut": Prior(("slices",), 0.3, 0.2, "slices that a LUT occupies, if a slice has four"),
    "slices_per_flip_flop": Prior(("slices",), 0.12, 0.5, "the same for a flip-flop"),
    "block_ram_scale": Prior(("brams",), 1.0, 0.3, "block RAMs per one that the memories' shapes call for"),
    "clock_energy_pj": Prior(_POWER, 0.05, 1.0, "clocking one flip-flop once"),
    "toggle_energy_pj": Prior(_POWER, 1.0, 1.0, "toggling one LUT and its routing once"),
}
_USUAL_SLICE_LUTS = 4
_GATES = {Primitive.GATE: 1, Primitive.XOR: 1, Primitive.MUX: 2, Primitive.ADDER: 2}  # for the size of a core
_CONTROLLER_LUTS = 40
_BLOCK_RAM_TOGGLES = 60  # an access, in toggles of a LUT


def _figures(bill: Bill, c: Coefficients, setting: Setting) -> Figures:
    side = math.sqrt(sum(gates * bill.cells[each].sum() for each, gates in _GATES.items()) / bill.cores)
    gates = bill.depth + c["crossing_delay"] * bill.crossings * side
    top = 1e3 / (gates * c["gate_delay_ns"] + c["register_routing_ns"]) * setting.speed * setting.mapping["clock_mhz"]
    one = np.ones_like(top)
    prices = {
        Primitive.GATE: c["gate_luts"],
        Primitive.XOR: c["gate_luts"],
        Primitive.MUX: c["mux_luts"],
        Primitive.ADDER: c["adder_luts"],
        Primitive.CONE: c["cone_luts"],
        Primitive.LUT_RAM: one,
        Primitive.CONTROLLER: _CONTROLLER_LUTS * one,
    }
    registers = {Primitive.FLIP_FLOP: c["flip_flop_scale"], Primitive.ADDER: c["adder_flip_flops"]}
    if setting.has_boundary_registers:
        registers[Primitive.PORT] = c["port_flip_flops"]
    luts = priced(bill.cells, prices) * setting.mapping["luts"]
    flip_flops = priced(bill.cells, registers) * setting.mapping["flip_flops"]
    slices = c["slices_per_lut"] * luts + c["slices_per_flip_flop"] * flip_flops
    toggles = priced(bill.toggles, prices | {Primitive.BLOCK_RAM: _BLOCK_RAM_TOGGLES * one})
    energy = c["clock_energy_pj"] * bill.cells[Primitive.CLOCKED] + c["toggle_energy_pj"] * toggles
    return {
        "clock_mhz": top,
        "flip_flops": flip_flops,
        "luts": luts,
        "slices": slices * _USUAL_SLICE_LUTS / setting.slice_luts,
        "brams": c["block_ram_scale"] * bill.cells[Primitive.BLOCK_RAM],
        "power_mw": energy * (top if setting.clock_mhz is None else setting.clock_mhz) * 1e-3,
        "leakage_mw": 0 * luts,
    }


def within_limits(figures: Figures, values: Mapping[str, float], measured: Collection[str], room: Resources) -> Figures:
    """No slice may hold more than it has room for. If only slices were measured, the LUTs are lowered to fit."""
    luts, slices = figures["luts"], figures["slices"]
    if "slices" in measured and "luts" not in measured:
        luts = luts * np.minimum(1, room.slice_luts * slices[0] / np.maximum(luts[0], 1e-12))
    # Rows that measured both, and pack far more than a slice holds, count blocks of twice the size, as UltraScale has.
    size = 2 if "luts" in measured and 1 / values["slices_per_lut"] > 1.5 * _USUAL_SLICE_LUTS else 1
    needed = max(luts[0].sum() / room.slice_luts, figures["flip_flops"][0].sum() / room.slice_flip_flops) / size
    return figures | {"luts": luts, "slices": slices * max(1, needed / (slices[0].sum() or 1))}


FPGA = Fabric(
    ("clock_mhz", "flip_flops", "luts", "slices", "brams", "power_mw"), "slices", "generic-fpga", PRIORS, _figures
)
