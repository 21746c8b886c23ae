"""A design's area, clock and power, and the throughput that they give with its iterations."""

from typing import Any

from codes.estimate import Estimate, ratio
from codes.montecarlo.job import Job
from codes.montecarlo.runner import Run
from costmodels.pricing import price
from costmodels.technology import named_technology
from dse.design.build import ASSUMED_CHANNEL
from dse.design.design import Design
from dse.results import Costs, Evaluation, Part, flat, unique
from dse.simulation import error_rates

# The cost figures that each derived figure rests on.
RESTS_ON = {
    "throughput_gbps": ["clock_mhz"],
    "info_throughput_gbps": ["clock_mhz"],
    "worst_throughput_gbps": ["clock_mhz"],
    "latency_ns": ["clock_mhz"],
    "latency_p99_ns": ["clock_mhz"],
    "throughput_per_area": ["clock_mhz", "area_mm2"],
    "energy_pj_per_bit": ["power_mw"],
}
IDEAL = "rng=ideal is not hardware: it has no cost, and never enters a front"
_WEAKEST_LAST = ["fitted", "extrapolated", "prior"]


def clock_of(design: Design) -> float | None:
    return None if design["clock"] == "max" else float(design["clock"])


def costs(design: Design) -> Costs:
    warnings = list(design.notes)
    if design.setup.architecture is None:
        return Costs(
            name=design.name,
            design=design,
            warnings=[*warnings, IDEAL if design.get("rng") == "ideal" else "this decoder has no cost model"],
        )
    if design.setup.channel is None:
        warnings.append(f"no channel was given, so power is for crossover={ASSUMED_CHANNEL.crossover}")
    cost = price(design.setup.hardware(), named_technology(design["technology"]), clock_of(design))
    return Costs(
        name=design.name,
        design=design,
        warnings=warnings + cost.warnings,
        **flat(area_mm2=cost.area_mm2, clock_mhz=cost.clock_mhz, power_mw=cost.power_mw),
        parts=[
            Part(name=part.name, basis=part.basis, **flat(area_mm2=part.area_mm2, power_mw=part.power_mw))
            for part in cost.parts
        ],
        basis=dict(cost.basis),
    )


def evaluation(cost: Costs, job: Job, run: Run) -> Evaluation:
    rates = error_rates(cost.design, job, run)
    known: dict[str, Any] = vars(rates) | vars(cost) | {"warnings": unique(rates.warnings + cost.warnings)}
    clock, area, power = map(cost.estimate, ("clock_mhz", "area_mm2", "power_mw"))
    if clock is None or area is None or power is None:
        return Evaluation(**known)
    hardware, code, limit = cost.design.setup.hardware(), job.code, job.decoder.max_iterations
    cycles = Estimate(*map(hardware.cycles, run.counts.iterations(limit)))
    derived = flat(
        cycles=cycles,
        throughput_gbps=ratio(code.n / 1e3, [clock], [cycles]),
        info_throughput_gbps=ratio(code.k / 1e3, [clock], [cycles]),
        worst_throughput_gbps=ratio(code.n / 1e3 / hardware.cycles(limit), [clock], []),
        latency_ns=ratio(1e3, [cycles], [clock]),
        latency_p99_ns=ratio(1e3 * hardware.cycles(run.counts.iterations_at(0.99)), [], [clock]),
        throughput_per_area=ratio(code.n / 1e3, [clock], [cycles, area]),
        # Power and throughput both follow the clock, so its doubt cancels.
        energy_pj_per_bit=ratio(1e3 / code.n / clock.value, [power, cycles], []),
    )
    basis = {name: max((cost.basis[on] for on in rests), key=_WEAKEST_LAST.index) for name, rests in RESTS_ON.items()}
    known["basis"] = cost.basis | basis
    return Evaluation(**known, **derived, stall_cycles=0.0)
