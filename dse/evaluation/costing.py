"""A design's area, clock and power."""

import functools
from dataclasses import replace

from codes.estimate import Estimate, ratio
from costmodels.technologies.caveats import check_clock
from costmodels.technologies.conditions import supply_in
from costmodels.technologies.pricing import price
from dse.design.channels import ASSUMED_CHANNEL
from dse.design.design import Design
from dse.design.technology_key import check_scaling, conditions_of, technology_of
from dse.evaluation.results import Costs, PartCosts, flat

_RESTS_ON = {"top_clock_mhz": "clock_mhz", "idle_power_mw": "power_mw", "worst_throughput_gbps": "clock_mhz"}


def costs(design: Design) -> Costs:
    """As a query gives them: a clock that is clearly out of reach is refused."""
    return _with_clock_checked(costs_at_any_clock(design))


def _with_clock_checked(cost: Costs) -> Costs:
    if top := cost.estimate("top_clock_mhz"):
        check_clock(conditions_of(cost.design).clock_mhz, top, technology_of(cost.design))
    return cost


class Pricer:
    """The same for a study, which meets a design again and again, and under other names."""

    def __init__(self) -> None:
        self._priced = functools.lru_cache(maxsize=3000)(lambda design, warnings: costs_at_any_clock(design))

    def costs(self, design: Design) -> Costs:
        return _with_clock_checked(self.costs_at_any_clock(design))

    def costs_at_any_clock(self, design: Design) -> Costs:
        return replace(self._priced(design, tuple(design.warnings)), name=design.name, design=design)


def costs_at_any_clock(design: Design) -> Costs:
    warnings = [*design.warnings, *design.setup.given_code.notes]
    if design.setup.hardware is None:
        return Costs(name=design.name, design=design, warnings=[*warnings, design.family.why_no_cost(design)])
    if design.setup.code.flaw:
        warnings.append(
            f"these costs are for the code's shape alone, which cannot be simulated ({design.setup.code.flaw})"
        )
    if design.setup.channel is None:
        assumed = f"{ASSUMED_CHANNEL.axis.key}={ASSUMED_CHANNEL.setting}"
        warnings.append(f"no channel was given, so power is for {assumed}. Give ebn0 or crossover for your own")
    check_scaling(design)
    cost = price(design.setup.structure, technology_of(design), conditions_of(design))
    figures = Costs(
        name=design.name,
        design=design,
        warnings=warnings + cost.warnings,
        **flat(**cost.figures, top_clock_mhz=cost.top_clock, idle_power_mw=cost.idle_power),
        stage=cost.stage,
        supply_v=supply_in(technology_of(design), conditions_of(design)),
        utilisation=cost.utilisation,
        fits_device=cost.fits_device,
        scope="with I/O" if "io_width" in design else "core only",
        parts=[PartCosts(name=part.name, basis=part.basis, **flat(**part.figures)) for part in cost.parts],
        basis=cost.basis | {name: cost.basis[other] for name, other in _RESTS_ON.items()},
    )
    return running(figures, design)


def running(cost: Costs, design: Design) -> Costs:
    """The same hardware, with the throughput that it has on this design's code. The power stays as it was."""
    timing = design.setup.timing
    bits = timing.cores * design.setup.code.coded_bits / 1e3
    per_clock = bits / float(timing.between_frames(design.setup.decoder.max_iterations))
    return replace(cost, design=design, **flat(worst_throughput_gbps=ratio(per_clock, [attained_clock(cost)], [])))


def is_overclocked(cost: Costs) -> bool:
    return cost.top_clock_mhz is not None and (cost.clock_mhz or 0) > cost.top_clock_mhz


def attained_clock(cost: Costs) -> Estimate:
    """The clock, with an interval that reaches down to the lowest top clock that the design may prove to have."""
    clock = cost.estimate("clock_mhz") or Estimate.exact(1)
    return clock._replace(low=min(clock.low, cost.top_clock_mhz_low or clock.low))
