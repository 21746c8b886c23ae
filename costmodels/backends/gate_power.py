"""The power of a netlist: each change in a simulation, priced from the library's tables.

OpenSTA gives the loads and transition times. Its own `report_power` is not used: version 2.0.17 takes no
activities for pins, knows no gated clock, and charges every change for both a rise and a fall.
"""

from collections import defaultdict
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from codes.arrays import Array
from codes.errors import InputError
from costmodels.backends import cell_models, cell_timing, gate_simulation
from costmodels.backends.cell_models import CellModel, InternalEnergy
from costmodels.backends.cell_timing import NetLoad
from costmodels.backends.liberty import Liberty
from costmodels.backends.mapping import Netlist

UNKNOWN = 2
_UNDRIVEN = NetLoad(0, 0, 0)


class Stimulus(NamedTuple):
    """What the ports of the Verilog carry just before each rising edge of its clock."""

    ports: Mapping[str, Array]  # a row of bits for each clock, each 0, 1 or UNKNOWN
    counted: slice  # the clocks to take the mean of


class Power(NamedTuple):
    """Without a clock tree, glitches, or the charging of nets that are driven from outside, such as the clock."""

    switching_pj: float  # per clock, to charge nets
    internal_pj: float  # per clock, inside the cells
    leakage_mw: float

    @property
    def energy_pj(self) -> float:
        return self.switching_pj + self.internal_pj


class _Changes(NamedTuple):
    """Of the state of cells of one kind: each distinct one, and how often it came."""

    cell: Array
    before: Array
    after: Array
    times: Array


def power(netlist: Netlist, library: Liberty, stimulus: Stimulus, clock_port: str = "clk") -> Power:
    if library.voltage is None:
        raise InputError(f"{library.name} has no nom_voltage, which power needs")
    models = cell_models.models(library, {cell.kind for cell in netlist.cells})
    inputs = {name: stimulus.ports[name] == 1 for name in netlist.inputs if name != clock_port}
    trace = gate_simulation.simulate(netlist, models, inputs)
    _check_outputs(netlist, trace.values, stimulus)
    values = np.ascontiguousarray(trace.values[stimulus.counted].T)
    loads = cell_timing.net_loads(netlist, library, clock_port)
    places = defaultdict(list)
    for i, cell in enumerate(netlist.cells):
        places[cell.kind].append(i)
    farads = joules = watts = 0.0
    for kind, own in places.items():
        model, variables = models[kind], np.array([trace.variables[i] for i in own], int).reshape(len(own), -1)
        states = np.zeros((len(own), values.shape[1]), np.int16)
        for bit, nets in enumerate(variables.T):
            states |= values[nets].astype(np.int16) << bit
        resting = states
        if model.flip_flop:
            states = _with_clock_edges(model, states, values[[trace.enables[i] for i in own]])
            resting = np.hstack([states[:, 2::3], states[:, 3::3]])  # with the clock high, and low
        pins = {
            pin: np.array([loads.get(netlist.cells[i].pins.get(pin, 0), _UNDRIVEN) for i in own])
            for pin in model.values
        }
        changes = _changes(states, 2 ** len(model.variables))
        for pin in model.outputs:
            farads += np.sum(changes.times * _flips(model, pin, changes) * pins[pin][changes.cell, 0])
        joules += sum(_internal_joules(model, pin, changes, pins) for pin in model.values)
        watts += model.leakage_w[resting].mean() * len(own)
    clocks = values.shape[1] - 1
    return Power(float(farads * library.voltage**2 / 2 / clocks * 1e12), joules / clocks * 1e12, float(watts * 1e3))


def _check_outputs(netlist: Netlist, values: Array, stimulus: Stimulus) -> None:
    for name, nets in netlist.outputs.items():
        expected = stimulus.ports[name][1:]  # Before the first edge nothing has been reset.
        if len(wrong := np.argwhere((expected != UNKNOWN) & (expected != values[1:, nets]))):
            raise InputError(f"the netlist's {name} differs from the Verilog's in clock {wrong[0, 0] + 1}")


def _with_clock_edges(model: CellModel, states: Array, enabled: Array) -> Array:
    """Three steps for each clock: it rises and the stored bit changes, the inputs change, and it falls."""
    assert model.flip_flop is not None
    stored = 1 << model.variables.index(model.flip_flop.stored)
    high = enabled[:, :-1].astype(np.int16) << model.variables.index(model.flip_flop.clock)
    old, new = states[:, :-1], states[:, 1:]
    steps = np.stack([old & ~stored | new & stored | high, new | high, new], axis=2)
    return np.hstack([states[:, :1], steps.reshape(len(states), -1)])


def _changes(states: Array, count: int) -> _Changes:
    cell, step = np.nonzero(states[:, 1:] != states[:, :-1])
    keys, counts = np.unique((cell * count + states[cell, step]) * count + states[cell, step + 1], return_counts=True)
    return _Changes(keys // count**2, keys // count % count, keys % count, counts)


def _flips(model: CellModel, pin: str, changes: _Changes) -> Array:
    return np.asarray(model.values[pin][changes.before] != model.values[pin][changes.after])


def _internal_joules(model: CellModel, pin: str, changes: _Changes, pins: Mapping[str, Array]) -> float:
    """Where several inputs change together, an output's change costs the mean of what each would cost."""
    entries = [each for each in model.energies if each.pin == pin]
    changes = _Changes(*(column[_flips(model, pin, changes)] for column in changes))
    joules, shares = np.zeros((2, len(changes.times)))
    for entry in entries:
        chosen = np.flatnonzero(_applies(model, entry, entries, changes))
        cell, after = changes.cell[chosen], changes.after[chosen]
        slews = np.where(model.values[entry.cause][after], *pins[entry.cause][cell, 1:].T)
        loads, rises = pins[pin][cell, 0], model.values[pin][after]
        for table, these in ((entry.rise, rises), (entry.fall, ~rises)):
            if table and these.any():
                joules[chosen[these]] += table.at(slews[these], loads[these])
        shares[chosen] += 1
    return float(np.sum(changes.times * joules / np.maximum(shares, 1)))


def _applies(model: CellModel, entry: InternalEnergy, entries: list[InternalEnergy], changes: _Changes) -> Array:
    def holds(when: Array) -> Array:
        """An output may change only once all the inputs have."""
        return np.asarray(when[changes.before] | when[changes.after] & (entry.pin in model.outputs))

    caused = _flips(model, entry.cause, changes)
    if entry.when is not None:
        return np.asarray(caused & holds(entry.when))
    for other in entries:
        if other.cause == entry.cause and other.when is not None:
            caused &= ~holds(other.when)
    return caused
