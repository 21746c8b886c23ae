"""What a design's costs and its iterations give together: throughput, latency and energy."""

import math
from collections.abc import Callable
from typing import Any

from codes.estimate import Estimate, ratio
from codes.estimators.counts import Counts
from codes.estimators.montecarlo.job import Job
from codes.estimators.montecarlo.runner import Run
from costmodels.technologies.conditions import capacity_in
from costmodels.timing import Timing
from dse.design.technology_key import conditions_of, technology_of
from dse.evaluation.costing import attained_clock
from dse.evaluation.results import Costs, Evaluation, flat
from dse.evaluation.simulation import error_rates
from dse.lists import unique

_WEAKEST_LAST = ["fitted", "extrapolated", "prior"]


def evaluation(cost: Costs, job: Job, run: Run) -> Evaluation:
    rates = error_rates(cost.design, job, run)
    known: dict[str, Any] = vars(rates) | vars(cost) | {"warnings": unique(rates.warnings + cost.warnings)}
    if not cost.parts:
        return Evaluation(**known)
    timing, limit = cost.design.setup.timing, job.decoder.max_iterations
    cycles, busy = _cycles(timing, run.counts, limit), _mean(timing.occupied, run.counts, limit)
    clock = attained_clock(cost)
    at_the_clock = {
        "latency_ns": ratio(1e3, [_mean(timing.latency, run.counts, limit)], [clock]),
        "latency_p99_ns": ratio(1e3 * float(timing.latency(run.counts.iterations_at(0.99))), [], [clock]),
    }
    if cycles.value > 1.05 * busy.value:
        known["warnings"].append(
            "io_width, not the decoder, limits the throughput, so a wider port would raise it. The decoder draws"
            " power_mw while it decodes, and idle_power_mw while it waits"
        )
        if timing.transfer > (beats := math.ceil(cost.design.setup.given_code.n / cost.design["io_width"])):
            known["warnings"].append(
                f"a frame's {beats} beats take {timing.transfer} clocks, since they are cut into the core's words: an"
                " io_width that divides both z and parallelism takes a clock for each beat"
            )
    derived = throughputs(cost, cycles, busy) | {name: (each, ["clock_mhz"]) for name, each in at_the_clock.items()}
    known["basis"] = cost.basis | {
        name: max((cost.basis[each] for each in rests_on), key=_WEAKEST_LAST.index)
        for name, (_, rests_on) in derived.items()
    }
    figures = flat(cycles=cycles, **{name: estimate for name, (estimate, _) in derived.items()})
    figures |= {"cycles_per_iteration": timing.per_iteration, "interval_cycles": cycles.value / timing.cores}
    return Evaluation(**known, **figures, stall_cycles=_mean(timing.stalled, run.counts, limit).value)


def throughputs(cost: Costs, cycles: Estimate, busy: Estimate) -> dict[str, tuple[Estimate, list[str]]]:
    """The figures that follow from the cycles per frame, each with the cost figures that it rests on.

    Of those cycles, a core is `busy` for some. In the others it waits, and only leakage and the port draw power.
    """
    technology, setup = technology_of(cost.design), cost.design.setup
    area_name = technology.model.area
    area, power = (cost.estimate(name) or Estimate.exact(1) for name in (area_name, "power_mw"))
    clock, idle = attained_clock(cost), (cost.idle_power_mw or 0) / power.value
    at_full_power = Estimate(*(some + idle * (every - some) for some, every in zip(busy, cycles, strict=True)))
    bits = setup.timing.cores * setup.code.coded_bits / 1e3
    figures = {
        "throughput_gbps": (ratio(bits, [clock], [cycles]), ["clock_mhz"]),
        "info_throughput_gbps": (
            ratio(bits * (setup.code.k / setup.code.coded_bits), [clock], [cycles]),
            ["clock_mhz"],
        ),
        "throughput_per_area": (
            ratio(bits * (1e3 if area_name == "slices" else 1), [clock], [cycles, area]),
            ["clock_mhz", area_name],
        ),
        # Power and throughput both follow the clock, so its error cancels.
        "energy_pj_per_bit": (ratio(1 / bits / clock.value, [power, at_full_power], []), ["power_mw"]),
    }
    if capacity := capacity_in(technology, conditions_of(cost.design)):
        scarcest = max(capacity, key=lambda name: getattr(cost, name) / capacity[name])
        used = cost.estimate(scarcest) or area
        figures["hue_mbps"] = ratio(1e3 * bits * capacity[scarcest], [clock], [cycles, used]), ["clock_mhz", scarcest]
    return figures


def _mean(cycles: Callable[[Any], Any], counts: Counts, limit: int) -> Estimate:
    """Over the frames, since layers may differ in their stalls. Its interval is as wide as that of the iterations."""
    iterations, shares = counts.distribution()
    at_the_mean, low, high = (float(cycles(each)) for each in counts.iterations(limit))
    value = float(shares @ cycles(iterations)) if counts.layers > 1 else at_the_mean
    return Estimate(value, low + (value - at_the_mean), high + (value - at_the_mean))


def _cycles(timing: Timing, counts: Counts, limit: int) -> Estimate:
    """The mean from one frame to the next. Waiting for transfers can only narrow its interval."""
    (iterations, shares), busy = counts.distribution(), _mean(timing.occupied, counts, limit)
    value = float(shares @ timing.between_frames(iterations))
    least, most = (float(timing.between_frames(each)) for each in (counts.iterations(limit).low, limit))
    down, up = busy.value - busy.low, busy.high - busy.value
    return Estimate(value, min(value, max(least, value - down)), max(value, min(most, value + up)))
