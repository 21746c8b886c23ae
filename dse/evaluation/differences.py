"""How far each figure moves between two designs, with an interval that leaves out the error which they share."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from codes.estimate import Estimate, ratio
from costmodels.technologies.ratios import Side, by_law, cost_ratios
from costmodels.timing import Timing
from dse.design.channels import CHANNEL_KEYS, IN_DECIBELS
from dse.design.technology_key import conditions_of, technology_of
from dse.display.figures import BY_UNIT, known
from dse.display.point import has
from dse.evaluation.costing import attained_clock, is_overclocked
from dse.evaluation.results import FIGURES, Costs, ErrorRates, Evaluation, Result
from dse.evaluation.targets import as_simulated, channel_drift, missed_target, share_counts

_SAMPLED = (*CHANNEL_KEYS, "fer", "ber", "iterations")
_AREAS = ("area_mm2", "slices", "luts", "flip_flops", "brams")
# Each is the product of the first factors over that of the second.
_DERIVED = {
    "power_mw": (["power per cycle", "clock_mhz"], []),
    "throughput_gbps": (["attained clock"], ["cycles"]),
    "latency_ns": (["decoding cycles"], ["attained clock"]),
    "throughput_per_area": (["attained clock"], ["cycles", "area"]),
    "energy_pj_per_bit": (["power per cycle", "busy cycles"], []),
}
# A what-if leaves these out, since they tell little that the others do not.
_FURTHER = {
    "worst_throughput_gbps": (["attained clock"], []),
    "info_throughput_gbps": _DERIVED["throughput_gbps"],
    "latency_p99_ns": _DERIVED["latency_ns"],
    **dict.fromkeys((*BY_UNIT, "hue_mbps"), _DERIVED["throughput_per_area"]),
}
_ONE = Estimate.exact(1.0)


@dataclass(frozen=True)
class Difference:
    """How one figure, or one part's area, moves in a `Comparison`.

    name: of the figure or the part.
    base, changed: its values.
    difference: changed less base, with its 95% interval from `difference_low` to `difference_high`.
    verdict: "higher", "lower", "same", "no measurable difference" or "unknown".
    ratio_low, ratio_high: the 95% interval of changed over base.

    >>> moves = dse.whatif("le2015-gdbf", cores=2, errors=10).differences
    >>> [move.verdict for move in moves if move.name in ("fer", "slices")]
    ['same', 'higher']
    """

    name: str
    base: float | None
    changed: float | None
    difference: float | None
    difference_low: float | None
    difference_high: float | None
    verdict: str
    ratio_low: float | None = None
    ratio_high: float | None = None


class _Move(NamedTuple):
    """The intervals of changed less base, and of changed over base."""

    low: float
    high: float
    factor: Estimate | None = None

    @classmethod
    def by_factor(cls, old: float, new: float, uncertainty: Estimate) -> "_Move":
        """`uncertainty` gives only the relative width of the ratio."""
        new = old if math.isclose(old, new, rel_tol=1e-12) else new
        low, high = (new * (end / uncertainty.value) for end in (uncertainty.low, uncertainty.high))
        return cls(low - old, high - old, Estimate(new / old, low / old, high / old))

    @classmethod
    def independent(cls, old: Estimate | None, new: Estimate | None) -> "_Move | None":
        if old is None or new is None:
            return None
        step = new.value - old.value
        return cls(
            step - math.hypot(new.value - new.low, old.high - old.value),
            step + math.hypot(new.high - new.value, old.value - old.low),
            ratio(1, [new], [old]) if min(old.low, new.low) > 0 else None,
        )


def differences(base: Evaluation, changed: Evaluation) -> list[Difference]:
    """Those that a what-if shows."""
    every = every_difference(base, changed)
    return [every[name] for name in known([base, changed], (*_SAMPLED, "cycles", "clock_mhz", *_AREAS, *_DERIVED))]


def every_difference(base: Result, changed: Result) -> dict[str, Difference]:
    moves: dict[str, _Move | None] = {}
    if isinstance(base, ErrorRates) and isinstance(changed, ErrorRates):
        moves |= {name: _sampled(base, changed, name) for name in (*_SAMPLED, "cycles") if hasattr(base, name)}
    if isinstance(base, Costs) and isinstance(changed, Costs):
        moves |= _of_the_hardware(base, changed, moves.get("cycles"))
    return {
        name: _difference(name, getattr(base, name, None), getattr(changed, name, None), moves.get(name))
        for name in FIGURES
        if (has(base, name) or has(changed, name)) and not name.endswith(("_low", "_high"))
    }


def _of_the_hardware(base: Costs, changed: Costs, cycles: _Move | None) -> dict[str, _Move | None]:
    shared = _shared_ratios(base, changed)
    moves = {name: _modelled(base, changed, name, shared) for name in _AREAS}
    moves |= {"clock_mhz": _clock(base, changed, shared), "cycles": cycles}
    factors = {name: move and move.factor for name, move in moves.items()}
    factors |= {
        "area": factors["slices" if base.slices else "area_mm2"],
        "attained clock": _attained(base, changed, factors["clock_mhz"]),
        "decoding cycles": _cycles_in_the_core(base, changed, Timing.decoding),
        "busy cycles": _cycles_in_the_core(base, changed, Timing.occupied),
        "power per cycle": _power_per_cycle(base, changed, shared),
    }
    for name, sides in (_DERIVED | _FURTHER).items():
        old, new = getattr(base, name, None), getattr(changed, name, None)
        above, below = ([factor for each in side if (factor := factors[each])] for side in sides)
        has_all_factors = (len(above), len(below)) == tuple(map(len, sides))
        moves[name] = _Move.by_factor(old, new, ratio(1, above, below)) if old and new and has_all_factors else None
    if not shared and factors["power per cycle"]:  # Each side's power has its clock's error already.
        moves["power_mw"] = _Move.independent(base.estimate("power_mw"), changed.estimate("power_mw"))
    top_clock = {"top_clock_mhz": shared["clock_mhz"]} if "clock_mhz" in shared else {}
    return moves | {name: _modelled(base, changed, name, top_clock) for name in ("top_clock_mhz", "idle_power_mw")}


def moved_parts(base: Evaluation, changed: Evaluation) -> list[Difference]:
    """Those whose area moved, most first. A part's step is as uncertain as the part is; its ratio is not."""
    if not _on_one_technology(base, changed):
        return []
    name, moved = "slices" if base.slices else "area_mm2", []
    copies = changed.design["cores"] / base.design["cores"]
    for title in dict.fromkeys(part.name for part in (*base.parts, *changed.parts)):
        sides = [next((part for part in point.parts if part.name == title), None) for point in (base, changed)]
        old, new = (getattr(part, name, 0) or 0.0 for part in sides)
        if not math.isclose(old, new, rel_tol=1e-9):
            uncertainty = max(
                getattr(part, f"{name}_high") / getattr(part, name) for part in sides if getattr(part, name, 0)
            )
            low, high = sorted([(new - old) / uncertainty, (new - old) * uncertainty])
            factor = ratio(copies, [by_law(new / old / copies)], []) if old and new else None
            moved.append(_difference(title, old, new, _Move(low, high, factor)))
    return sorted(moved, key=lambda each: -abs(each.difference or 0))


def _difference(name: str, base: float | None, changed: float | None, move: _Move | None) -> Difference:
    step = None if base is None or changed is None else changed - base
    if move is None:
        return Difference(name, base, changed, step, None, None, "unknown")
    low, high, factor = move
    if low == high == 0:
        verdict, step = "same", None if step is None else 0.0
    else:
        verdict = "higher" if low > 0 else "lower" if high < 0 else "no measurable difference"
    return Difference(name, base, changed, step, low, high, verdict, *(factor[1:] if factor else (None, None)))


def _sampled(base: ErrorRates, changed: ErrorRates, name: str) -> _Move | None:
    """As if the two were independent, which on common noise errs on the safe side."""
    old, new = _at_its_target(base, name), _at_its_target(changed, name)
    if _share_a_run(base, changed) and has(base, name) and has(changed, name):
        before, after = getattr(base, name), getattr(changed, name)
        return _Move.by_factor(before, after, _ONE) if name == "cycles" else _Move(0.0, 0.0, _ONE)
    if getattr(base, name) is None and getattr(changed, name) is None:
        return None  # Two upper bounds say nothing of which is higher.
    move = _Move.independent(old, new)
    return move._replace(factor=None) if move and name in IN_DECIBELS else move


def _share_a_run(base: ErrorRates, changed: ErrorRates) -> bool:
    return (base.seed, base.frames) == (changed.seed, changed.frames) and share_counts(base.design, changed.design)


def _at_its_target(point: ErrorRates, name: str) -> Estimate | None:
    """An error rate with no errors seen counts as 0, up to its bound."""
    if missed_target(point) or not has(point, name):
        return None
    value, low, high = point.estimate(name) or Estimate(0.0, 0.0, getattr(point, f"{name}_high"))
    if name not in ("iterations", "cycles") or not point.design["early_stop"]:
        return Estimate(value, low, high)
    drift = channel_drift(point)
    if point.iterations_low == point.iterations_high:  # Every frame took the limit, but the next might not.
        low *= max(0.5, 1 - 3 / point.frames)
    return Estimate(value, low / drift, high * drift) if math.isfinite(drift) else None


def _cycles_in_the_core(base: Costs, changed: Costs, count: Callable[[Timing, float], float]) -> Estimate | None:
    """Unlike `cycles`, these go on moving with the iterations where the port limits the throughput."""
    if share_counts(base.design, changed.design):
        return _ONE
    sides = []
    for point in (base, changed):
        iterations = _at_its_target(point, "iterations") if isinstance(point, Evaluation) and point.parts else None
        if iterations is None:
            return None
        sides.append(Estimate(*(count(point.design.setup.timing, each) for each in iterations)))
    return ratio(1, sides[1:], sides[:1])


def _on_one_technology(base: Costs, changed: Costs) -> bool:
    return bool(base.parts and changed.parts) and technology_of(base.design) == technology_of(changed.design)


def _shared_ratios(base: Costs, changed: Costs) -> dict[str, Estimate]:
    if not _on_one_technology(base, changed):
        return {}
    designs = (as_simulated(point) if isinstance(point, ErrorRates) else point.design for point in (base, changed))
    sides = (Side(design.setup.structure, conditions_of(design)) for design in designs)
    return cost_ratios(technology_of(base.design), *sides)


def _modelled(base: Costs, changed: Costs, name: str, shared: dict[str, Estimate]) -> _Move | None:
    old, new = getattr(base, name), getattr(changed, name)  # An older release stored fewer figures.
    if name in shared and old is not None and new is not None:
        return _Move.by_factor(old, new, shared[name])
    return _Move.independent(base.estimate(name), changed.estimate(name))


def _clock(base: Costs, changed: Costs, shared: dict[str, Estimate]) -> _Move | None:
    """A clock that was given is exact, so it shares no error with a top clock."""
    return _modelled(
        base, changed, "clock_mhz", shared if base.design["clock"] == changed.design["clock"] == "max" else {}
    )


def _attained(base: Costs, changed: Costs, clock: Estimate | None) -> Estimate | None:
    """With the risk that a clock above the top clock is not met, unless both sides run the very same risk."""
    if clock is None or (base.clock_mhz, base.top_clock_mhz) == (changed.clock_mhz, changed.top_clock_mhz):
        return clock
    old, new = (attained_clock(point) if is_overclocked(point) else _ONE for point in (base, changed))
    return ratio(1, [clock, new], [old])


def _power_per_cycle(base: Costs, changed: Costs, shared: dict[str, Estimate]) -> Estimate | None:
    has_missed = any(isinstance(point, ErrorRates) and missed_target(point) for point in (base, changed))
    if has_missed and not share_counts(base.design, changed.design):
        return None
    move = _modelled(base, changed, "power_mw", shared)
    return move and move.factor
