"""A design's area, clock and power, and the throughput that they give with its iterations."""

from typing import Any

import numpy as np

from codes.estimate import Estimate, ratio
from codes.montecarlo.counts import Counts
from codes.montecarlo.job import Job
from codes.montecarlo.runner import Run
from costmodels.hardware import Timing
from costmodels.pricing import Conditions, price
from dse.design.build import ASSUMED_CHANNEL
from dse.design.design import Design
from dse.design.keys import Keys
from dse.design.technology_key import technology_of
from dse.results import Costs, Evaluation, Part, flat, unique
from dse.simulation import error_rates

IDEAL = "rng=ideal is not hardware: it has no cost, and never enters a front"
_FLOAT = "floating-point decoders are baselines: they have no cost"
_WEAKEST_LAST = ["fitted", "extrapolated", "prior"]


def conditions_of(keys: Keys) -> Conditions:
    return Conditions(None if keys["clock"] == "max" else keys["clock"], keys.get("node_nm"), keys.get("voltage"))


def costs(design: Design) -> Costs:
    warnings = [*design.notes, *design.setup.code.notes]
    if design.setup.architecture is None:
        return Costs(name=design.name, design=design, warnings=[*warnings, IDEAL if "rng" in design else _FLOAT])
    if design.setup.channel is None:
        warnings.append(f"no channel was given, so power is for crossover={ASSUMED_CHANNEL.crossover}")
    cost = price(design.setup.hardware(), technology_of(design), conditions_of(design))
    return Costs(
        name=design.name,
        design=design,
        warnings=warnings + cost.warnings,
        **flat(**cost.figures),
        fits_device=cost.fits_device,
        scope="with I/O" if "io_width" in design else "core only",
        parts=[Part(name=part.name, basis=part.basis, **flat(**part.figures)) for part in cost.parts],
        basis=dict(cost.basis),
    )


def evaluation(cost: Costs, job: Job, run: Run) -> Evaluation:
    rates = error_rates(cost.design, job, run)
    known: dict[str, Any] = vars(rates) | vars(cost) | {"warnings": unique(rates.warnings + cost.warnings)}
    if not cost.parts:
        return Evaluation(**known)
    timing, limit = cost.design.setup.hardware().timing, job.decoder.max_iterations
    iterations, cycles = run.counts.iterations(limit), _cycles(timing, run.counts, limit)
    clock = cost.estimate("clock_mhz") or Estimate.exact(1)
    bits = timing.cores * job.code.sent_bits / 1e3
    at_the_clock = {
        "worst_throughput_gbps": ratio(bits / float(timing.between_frames(limit)), [clock], []),
        "latency_ns": ratio(1e3, [Estimate(*map(timing.latency, iterations))], [clock]),
        "latency_p99_ns": ratio(1e3 * timing.latency(run.counts.iterations_at(0.99)), [], [clock]),
    }
    busy = Estimate(*map(timing.decoding, iterations))
    if cycles.value > 1.05 * busy.value:
        known["warnings"].append(
            "io_width, not the decoder, limits the throughput: power_mw holds only while it decodes"
        )
    derived = throughputs(cost, cycles, busy) | {name: (each, ["clock_mhz"]) for name, each in at_the_clock.items()}
    known["basis"] = cost.basis | {
        name: max((cost.basis[each] for each in rests_on), key=_WEAKEST_LAST.index)
        for name, (_, rests_on) in derived.items()
    }
    figures = flat(cycles=cycles, **{name: estimate for name, (estimate, _) in derived.items()})
    return Evaluation(**known, **figures, stall_cycles=timing.stalls * iterations.value)


def throughputs(cost: Costs, cycles: Estimate, busy: Estimate) -> dict[str, tuple[Estimate, list[str]]]:
    """The figures that follow from the cycles per frame, each with the cost figures that it rests on.

    Of those cycles, a core is `busy` for some, and is taken to draw nothing while it waits in the others.
    """
    technology, setup = technology_of(cost.design), cost.design.setup
    area_name = technology.model.area
    clock, area, power = (cost.estimate(name) or Estimate.exact(1) for name in ("clock_mhz", area_name, "power_mw"))
    bits = setup.cores * setup.code.sent_bits / 1e3
    figures = {
        "throughput_gbps": (ratio(bits, [clock], [cycles]), ["clock_mhz"]),
        "info_throughput_gbps": (ratio(bits * setup.code.rate, [clock], [cycles]), ["clock_mhz"]),
        "throughput_per_area": (
            ratio(bits * (1e3 if area_name == "slices" else 1), [clock], [cycles, area]),
            ["clock_mhz", area_name],
        ),
        # Power and throughput both follow the clock, so its doubt cancels.
        "energy_pj_per_bit": (ratio(1 / bits / clock.value, [power, busy], []), ["power_mw"]),
    }
    if capacity := technology.capacity:
        scarcest = max(capacity, key=lambda name: getattr(cost, name) / capacity[name])
        used = cost.estimate(scarcest) or area
        figures["hue_mbps"] = ratio(1e3 * bits * capacity[scarcest], [clock], [cycles, used]), ["clock_mhz", scarcest]
    return figures


def _cycles(timing: Timing, counts: Counts, limit: int) -> Estimate:
    """The mean from one frame to the next. Waiting for transfers can only narrow its interval."""
    mean, low, high = counts.iterations(limit)
    value = float(np.array(counts.histogram) / counts.frames @ timing.between_frames(np.arange(len(counts.histogram))))
    least, most = (float(timing.between_frames(iterations)) for iterations in (low, limit))
    down, up = timing.per_iteration * (mean - low), timing.per_iteration * (high - mean)
    return Estimate(value, min(value, max(least, value - down)), max(value, min(most, value + up)))
