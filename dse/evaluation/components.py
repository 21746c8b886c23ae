"""The cost of one block, on its own."""

import inspect
import itertools
import math
from collections.abc import Mapping
from typing import Any

from codes.decoders.bitflip.switching import Switching
from codes.errors import InputError, nearest, shown
from codes.estimate import ratio
from costmodels.circuit import REGISTER_DELAY, Circuit, Primitive
from costmodels.components import permutations
from costmodels.components.catalogue import COMPONENTS
from costmodels.hardware import Hardware, Timing
from costmodels.parts import Part
from costmodels.technologies.pricing import check_clock, price
from dse.design.keys import KEYS, Key, meaningless, settle
from dse.design.sweep import MAX_POINTS, values_of
from dse.design.technology_key import technology_of
from dse.design.values import SHARE, Choice, Flag, Kind, whole
from dse.evaluation.costing import conditions_of
from dse.evaluation.results import flat

_CONDITIONS = ("technology", "node_nm", "voltage", "clock")
_RANDOM_DATA = 0.5  # toggles per signal and clock
_WORD, _DEGREE, _COUNT = whole(2, 64), whole(2, 1024), whole(1, 10**7)
_KINDS: dict[str, Kind] = {
    **dict.fromkeys(("q", "q_app", "bits", "to_bits"), _WORD),
    **dict.fromkeys(("dv", "dc", "top", "taps"), _DEGREE),
    **dict.fromkeys(("one_hot", "single_min", "in_ram"), Flag()),
    "cuts": whole(0, 64),
    "toggle_rate": SHARE,
}
_SHOWN = (Primitive.FLIP_FLOP, Primitive.GATE, Primitive.XOR, Primitive.MUX, Primitive.ADDER, Primitive.RAM_BIT)


def parameters(name: str) -> dict[str, inspect.Parameter]:
    return {key: each for key, each in inspect.signature(COMPONENTS[name]).parameters.items() if key != "switching"}


def component_costs(name: str, given: Mapping[str, Any]) -> list[dict[str, Any]]:
    """One flat record for each combination of the swept values."""
    name = Choice(COMPONENTS.keys).parse("component", name)
    own = parameters(name)
    keys = {key: Key(key, "", _kind(key, own)) for key in own} | {key: KEYS[key] for key in _CONDITIONS}
    for key in given.keys() - keys.keys():
        raise InputError(
            f"{name} has no key {shown(key)}. The nearest is {nearest(key, keys)}; it has {', '.join(keys)}"
        )
    if missing := [key for key, each in own.items() if key not in given and each.default is each.empty]:
        raise InputError(f"{name} needs {', '.join(missing)}")
    axes = {key: values_of(keys[key], value) for key, value in given.items()}
    if math.prod(map(len, axes.values())) > MAX_POINTS:
        raise InputError(f"the sweep is past the limit of {MAX_POINTS:,} points")
    return [_cost(name, dict(zip(axes, values, strict=True))) for values in itertools.product(*axes.values())]


def _kind(key: str, own: Mapping[str, Any]) -> Kind:
    """A message has a sign and a magnitude; a bus or a memory may be one bit wide."""
    return _WORD if key == "width" and {"dc", "q"} & set(own) else _KINDS.get(key, _COUNT)


def _circuit(name: str, values: dict[str, Any]) -> Circuit:
    lengths = [values[key] for key in ("q_app", "q", "width", "bits", "to_bits") if key in values]
    if lengths != sorted(lengths, reverse=True):
        raise InputError(f"{name} only narrows or restores a word: its bits must not grow from q_app to q to width")
    takes_switching = "switching" in inspect.signature(COMPONENTS[name]).parameters
    circuit = COMPONENTS[name](**values, **{"switching": Switching(*[_RANDOM_DATA] * 5)} if takes_switching else {})
    return circuit if circuit.toggles.any() else circuit.toggling(_RANDOM_DATA)


def _cost(name: str, given: dict[str, Any]) -> dict[str, Any]:
    conditions = settle(lambda key, _: given.get(key.name), _CONDITIONS)
    for key in given.keys() & set(_CONDITIONS) - conditions.keys():
        raise InputError(meaningless(key, conditions))
    values = {key: given.get(key, each.default) for key, each in parameters(name).items()}
    circuit = _circuit(name, values)
    hardware = Hardware("single component", (Part(name, circuit),), REGISTER_DELAY + circuit.depth, {}, Timing())
    technology = technology_of(conditions)
    cost = price(hardware, technology, conditions_of(conditions))
    check_clock(conditions_of(conditions).clock_mhz, cost.top_clock, technology)
    figures = cost.figures | {
        "delay_ns": ratio(1e3 * circuit.depth / hardware.depth, [], [cost.top_clock]),
        "energy_pj": ratio(1e3 / cost.figures["clock_mhz"].value, [cost.figures["power_mw"]], [])
        if circuit.cells.any()
        else None,
    }
    counts = {each.name.lower(): circuit.count(each) for each in _SHOWN if circuit.count(each)}
    switches = {"switches": permutations.benes_switches(values["ports"])} if name == "benes" else {}
    return {
        "name": name,
        "design": values | {key: str(each) if key == "technology" else each for key, each in conditions.items()},
        "warnings": cost.warnings,
        **flat(**figures),
        **switches,
        "primitives": counts,
        "parts": [{"name": part.name, "basis": part.basis, **flat(**part.figures)} for part in cost.parts],
        "basis": cost.basis,
    }
