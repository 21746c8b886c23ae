"""From a bill of primitives and a technology's coefficients to clock, area and power."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from codes.arrays import Array
from costmodels.circuit import Primitive
from costmodels.hardware import Hardware
from costmodels.technology import Metric


class Prior(NamedTuple):
    """What is believed of a coefficient before any row is seen: a median, and a spread in natural logarithms."""

    metric: Metric
    median: float
    spread: float
    about: str
    fitted: bool = True


# The ratios of cell areas are those of IHP's open SG13G2 library: NAND2 7.26, XOR2 14.5, MUX2 18.1 and
# flip-flop 47.2 um2, with a full adder as two XORs and three NANDs. The other medians are orders of magnitude.
PRIORS = {
    "gate_delay_ns": Prior("clock_mhz", 0.06, 1.0, "delay of a loaded two-input gate"),
    "gate_area_um2": Prior("area_mm2", 4.0, 1.0, "area of a NAND2: the unit of the prices below"),
    "flip_flop": Prior("area_mm2", 6.5, 0.3, "a flip-flop"),
    "gate": Prior("area_mm2", 0.8, 0.4, "a two-input gate, after merging into wider ones"),
    "xor": Prior("area_mm2", 2.0, 0.3, "an XOR"),
    "mux": Prior("area_mm2", 2.5, 0.3, "a two-to-one multiplexer"),
    "adder": Prior("area_mm2", 7.0, 0.4, "a full adder"),
    "wire": Prior("area_mm2", 0.01, 1.2, "wire and its buffers, per connection and unit of length"),
    "controller": Prior("area_mm2", 300.0, 1.0, "the state machine and ports"),
    "timing_pressure": Prior("area_mm2", 0.3, 0.8, "growth of the logic at the top clock"),
    "clock_energy_fj": Prior("power_mw", 20.0, 1.0, "clocking one flip-flop once"),
    "toggle_energy_fj": Prior("power_mw", 1.0, 1.0, "toggling one um2 of cells once"),
    "leakage_mw_per_mm2": Prior("power_mw", 2.0, 1.0, "leakage", fitted=False),
}
PRESSURE_EXPONENT = 4  # synthesis upsizes little until the clock is near its limit


class Figures(NamedTuple):
    top_clock_mhz: float
    clock_mhz: float
    area_mm2: Array  # by part
    power_mw: Array

    def total(self, metric: Metric) -> float:
        return float(np.sum(getattr(self, metric)))


def figures(hardware: Hardware, coefficients: Mapping[str, float], clock_mhz: float | None) -> Figures:
    """At the given clock, or at the top one."""
    top = 1e3 / (hardware.depth * coefficients["gate_delay_ns"])
    clock = top if clock_mhz is None else clock_mhz
    prices = coefficients["gate_area_um2"] * np.array([coefficients[each.name.lower()] for each in Primitive])
    pressure = coefficients["timing_pressure"] * min(1.0, clock / top) ** PRESSURE_EXPONENT
    prices *= 1 + pressure * (np.arange(len(Primitive)) != Primitive.FLIP_FLOP)

    cells = np.array([part.circuit.cells for part in hardware.parts])
    toggles = np.array([part.circuit.toggles for part in hardware.parts])
    area = cells @ prices * 1e-6
    energy = coefficients["clock_energy_fj"] * cells[:, Primitive.FLIP_FLOP]
    energy += coefficients["toggle_energy_fj"] * toggles @ prices
    return Figures(top, clock, area, energy * clock * 1e-6 + coefficients["leakage_mw_per_mm2"] * area)
