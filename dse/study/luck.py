"""How far sampling may have misled a figure."""

import math
from dataclasses import fields

from dse.design.channels import CHANNEL_KEYS, has_target
from dse.evaluation.results import FIGURES, Costs, Evaluation
from dse.evaluation.targets import channel_drift
from dse.study.worst import modes_of

ERROR_RATES = ("fer", "ber")
SAMPLED = (*ERROR_RATES, *CHANNEL_KEYS)  # these have an interval of sampling error alone
_FROM_POWER = ("power_mw", "idle_power_mw")
_FROM_HARDWARE = {each.name for each in fields(Costs) if each.name in FIGURES} | {"cycles_per_iteration"}
_FROM_ITERATIONS = (
    "iterations", "cycles", "stall_cycles", "throughput_gbps", "info_throughput_gbps", "throughput_per_area",
    "throughput_per_mm2", "throughput_per_kslice", "hue_mbps", "latency_ns", "energy_pj_per_bit", "interval_cycles",
)  # fmt: skip


def figure_of(name: str) -> str:
    """`fer` for `fer_high`."""
    return name.removesuffix("_low").removesuffix("_high")


def at_best(known: Costs, name: str, sign: int) -> float:
    """The least that more frames, or any frames at all, might make of sign x the figure, in its worst mode.

    It is -inf where nothing bounds that, and +inf for a figure that this design does not have.
    """
    return max(_least(mode, name, sign) for mode in modes_of(known))


def at_worst(known: Costs, name: str, sign: int) -> float:
    """The most that they might make of it."""
    return max(-_least(mode, name, -sign) for mode in modes_of(known))


def _least(known: Costs, name: str, sign: int) -> float:
    figure, value = figure_of(name), getattr(known, name, None)
    # Power follows the channel, which a target leaves open.
    if figure in _FROM_HARDWARE and hasattr(known, name) and not (figure in _FROM_POWER and has_target(known.design)):
        return math.inf if value is None else sign * float(value)
    if not isinstance(known, Evaluation) or not math.isfinite(drift := channel_drift(known)):
        return -math.inf
    if figure in ERROR_RATES and has_target(known.design):
        return -math.inf
    if figure in SAMPLED:
        end = getattr(known, figure + ("_low" if sign > 0 else "_high"))
        value = getattr(known, figure) if end is None else end
        return math.inf if value is None else sign * float(value)
    if value is None:
        return math.inf
    if figure in _FROM_ITERATIONS and not known.design["early_stop"] and figure != "energy_pj_per_bit":
        return sign * float(value)
    if figure in _FROM_ITERATIONS and known.iterations_low:
        return sign * float(value * (drift * known.iterations_high / known.iterations_low) ** -sign)
    return sign * float(value * drift**-sign) if figure in _FROM_POWER else -math.inf
