"""A cell's logic and its tables of energy, for simulation at gate level."""

import re
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.interpolate import RegularGridInterpolator

from codes.arrays import Array
from codes.errors import InputError, located
from costmodels.backends import boolean, liberty_text
from costmodels.backends.liberty import Liberty
from costmodels.backends.liberty_text import UNIT_PREFIXES, Group

_SLEW, _LOAD = "input_transition_time", "total_output_net_capacitance"


class Table(NamedTuple):
    """Joules, by an input's transition time in seconds and an output's load in farads."""

    axes: dict[str, Array]
    joules: Array

    def at(self, slew: Array, load: Array) -> Array:
        if not self.axes:
            return np.full(len(slew), self.joules.item())
        between = RegularGridInterpolator(tuple(self.axes.values()), self.joules, bounds_error=False, fill_value=None)
        return np.asarray(between(np.stack([slew if axis == _SLEW else load for axis in self.axes], axis=1)))


class InternalEnergy(NamedTuple):
    """What the cell draws when a pin changes, besides charging its load."""

    pin: str
    cause: str  # the input whose change does it: for an input, itself
    when: Array | None  # in each state; None for wherever no other entry holds
    rise: Table | None
    fall: Table | None


class FlipFlop(NamedTuple):
    stored: str  # the name of its bit
    clock: str
    next_state: Array


@dataclass(frozen=True)
class CellModel:
    """A state is a number, whose bits are the `variables`."""

    variables: list[str]  # the inputs, and a flip-flop's stored bit
    outputs: list[str]
    values: dict[str, Array]  # of the variables and outputs, in each state
    flip_flop: FlipFlop | None
    energies: list[InternalEnergy]
    leakage_w: Array  # in each state


def models(library: Liberty, kinds: set[str]) -> dict[str, CellModel]:
    found = {}
    for file in library.files:
        header = liberty_text.parse(file.header)
        for kind in sorted(kinds & file.cells.keys()):
            with located(f"{file.path}, cell {kind}"):
                try:
                    found[kind] = _model(liberty_text.parse(file.cells[kind]), header)
                except InputError:
                    raise
                except (LookupError, ValueError) as error:
                    raise InputError(f"its logic or its tables of power cannot be read ({error})") from None
    return found


def _model(cell: Group, header: Group) -> CellModel:
    inputs, outputs = (
        [pin for pin in cell.each("pin") if pin.attributes.get("direction") == way] for way in ("input", "output")
    )
    if cell.each("latch") or cell.each("statetable"):
        raise InputError("latches cannot be simulated")
    ff = next(iter(cell.each("ff")), None)
    stored = re.findall(r"\w+", ff.name) if ff else []  # the bit, and its inverse
    variables = [*(pin.name for pin in inputs), *stored[:1]]
    values = boolean.all_states(variables)
    if stored:
        values[stored[1]] = ~values[stored[0]]
    values |= {pin.name: boolean.evaluate(pin.attributes["function"], values) for pin in outputs}
    flip_flop = None
    if ff:
        clock = ff.attributes["clocked_on"].strip("() ")
        if clock not in variables:
            raise InputError("only flip-flops on a rising edge can be simulated")
        flip_flop = FlipFlop(stored[0], clock, boolean.evaluate(ff.attributes["next_state"], values))
    energies = [
        InternalEnergy(pin.name, cause, _when(group, values), *(_table(group, way, header) for way in ("rise", "fall")))
        for pin in (*inputs, *outputs)
        for group in _from_the_supply(pin.each("internal_power"), cell)
        for cause in (group.attributes.get("related_pin", "").split() if pin in outputs else []) or [pin.name]
    ]
    names = [pin.name for pin in outputs]
    return CellModel(variables, names, values, flip_flop, energies, _leakage(cell, header, values, 2 ** len(variables)))


def _from_the_supply(groups: list[Group], cell: Group) -> list[Group]:
    """ASAP7 states each charge twice: as it leaves the supply, and as it reaches the ground."""
    others = {pin.name for pin in cell.each("pg_pin") if pin.attributes.get("pg_type") != "primary_power"}
    return [group for group in groups if group.attributes.get("related_pg_pin") not in others]


def _when(group: Group, values: dict[str, Array]) -> Array | None:
    return boolean.evaluate(group.attributes["when"], values) if "when" in group.attributes else None


def _leakage(cell: Group, header: Group, values: dict[str, Array], states: int) -> Array:
    default = cell.attributes.get("cell_leakage_power") or header.attributes["default_cell_leakage_power"]
    leakage, groups = np.full(states, float(default)), _from_the_supply(cell.each("leakage_power"), cell)
    for group in sorted(groups, key=lambda each: "when" in each.attributes):
        when = _when(group, values)
        leakage[slice(None) if when is None else when] = float(group.attributes["value"])
    return np.asarray(leakage * _unit(header, "leakage_power_unit"))


def _table(energy: Group, way: str, header: Group) -> Table | None:
    table = next(iter(energy.each(f"{way}_power") or energy.each("power")), None)
    if table is None:
        return None
    template = next((each.attributes for each in header.each("power_lut_template") if each.name == table.name), {})
    stated, farad = template | table.attributes, _unit(header, "capacitive_load_unit")
    scales = {_SLEW: _unit(header, "time_unit"), _LOAD: farad}
    axes = {
        stated[f"variable_{i}"]: _numbers(stated[f"index_{i}"]) * scales[stated[f"variable_{i}"]]
        for i in (1, 2, 3)
        if f"variable_{i}" in stated
    }
    axes = {name: points for name, points in axes.items() if len(points) > 1}
    joules = _numbers(stated["values"]) * farad * _unit(header, "voltage_unit") ** 2
    return Table(axes, joules.reshape([len(points) for points in axes.values()]))


def _numbers(text: str) -> Array:
    return np.array(text.replace(",", " ").split(), float)


def _unit(header: Group, name: str) -> float:
    """In SI units, from such as `1ps` or `1, ff`."""
    text = ({"time_unit": "1ns", "voltage_unit": "1V"} | header.attributes)[name]
    if not (found := re.fullmatch(r"([\d.]+)[\s,]*([munpf]?)[sfvw]", text.lower())):
        raise ValueError(f"{name} is {text}")
    return float(found[1]) * UNIT_PREFIXES[found[2]]
