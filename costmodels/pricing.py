"""The cost of hardware on a technology, with intervals and with what each figure rests on."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from codes.arrays import Array
from codes.errors import InputError
from codes.estimate import Z95, Estimate
from costmodels.doubt import UNSEEN_PART_SPREAD, Basis, doubt, warnings
from costmodels.families.family import Coefficients
from costmodels.hardware import Hardware
from costmodels.technology import Fit, Library, Technology

STEP = 1e-6  # for slopes
FEWEST_TO_HOLD_OUT = 3  # designs


class Conditions(NamedTuple):
    clock_mhz: float | None = None  # None for the top clock
    node_nm: float | None = None  # None for the technology's own
    voltage: float | None = None


class PartCost(NamedTuple):
    identity: str
    name: str
    figures: dict[str, Estimate]
    basis: Basis


@dataclass(frozen=True)
class Cost:
    figures: dict[str, Estimate]
    parts: list[PartCost]
    basis: dict[str, Basis]
    fits_device: bool | None
    warnings: list[str]


def nudged(values: dict[str, float]) -> Coefficients:
    """The values as they are, and then with each in turn a little larger."""
    table = np.array(list(values.values())) * (1 + STEP * np.eye(len(values) + 1, len(values), -1))
    return {name: table[:, i : i + 1] for i, name in enumerate(values)}


def price(hardware: Hardware, technology: Technology, conditions: Conditions) -> Cost:
    family = technology.model
    values, covariance = technology.coefficients()
    factors, scaled_by = _scaling(technology, conditions)
    figures = family.figures(
        hardware, nudged({name: values[name] * factors[name] for name in values}), conditions.clock_mhz
    )
    figures[family.area] *= _library_scale(hardware, figures[family.area][0], technology.fits.get(family.area))
    areas = figures[family.area][0] + figures.get("brams", np.zeros((1, 1)))[0]
    doubts = {metric: doubt(hardware, areas > 0, technology.fits.get(metric), scaled_by) for metric in family.metrics}

    estimates = {}
    for metric, by_part in figures.items():
        fit, own = technology.fits.get(metric), doubts[metric]
        columns = np.hstack([by_part.sum(axis=1, keepdims=True), by_part])
        centre = np.where(columns[0] > 0, columns[0], 1)
        slopes = (columns[1:] - columns[0]) / centre / STEP
        if fit:  # It was fitted with the earlier metrics as modelled, so their doubt is already in its own.
            slopes[[metric not in prior.metrics for prior in family.priors.values()]] = 0
        variance = np.maximum(0, (slopes * (covariance @ slopes)).sum(axis=0))
        measured = fit.coverage_factor * np.sqrt(variance + fit.scatter**2) if fit else Z95 * np.sqrt(variance)
        if metric == "clock_mhz":  # An unseen part may lie on the critical path, however small it is.
            unseen = np.full(2, max(areas @ own.unseen / (areas.sum() or 1), own.unseen.any() / 3))
        else:
            unseen = np.append(by_part[0] @ own.unseen / centre[0], own.unseen)
        spread = np.hypot(measured, Z95 * np.hypot(UNSEEN_PART_SPREAD * unseen, own.spread))
        estimates[metric] = _estimates(columns[0], np.exp(spread))

    top = estimates.pop("clock_mhz")[0]
    totals = {"clock_mhz": top if conditions.clock_mhz is None else Estimate.exact(conditions.clock_mhz)}
    totals |= {metric: each[0] for metric, each in estimates.items()}
    own = doubts[family.area]
    parts = [
        PartCost(
            part.identity,
            part.name,
            {metric: each[i + 1] for metric, each in estimates.items()},
            "prior" if own.unseen[i] else "extrapolated" if own.spread > 0 and own.notes else "fitted",
        )
        for i, part in enumerate(hardware.parts)
        if any(each[i + 1].value for each in estimates.values())
    ]
    overflows = _overflows(totals, technology)
    notes = [*_clock_warnings(conditions.clock_mhz, top, technology), *overflows, *warnings(doubts, technology.name)]
    basis = {metric: each.basis for metric, each in doubts.items()}
    return Cost(totals, parts, basis, not overflows if technology.capacity else None, notes + _caveats(technology))


def _estimates(values: Array, factors: Array) -> list[Estimate]:
    return [
        Estimate(value, value / factor, value * factor)
        for value, factor in zip(values.tolist(), factors.tolist(), strict=True)
    ]


def _scaling(technology: Technology, conditions: Conditions) -> tuple[dict[str, float], float]:
    """The factor on each coefficient, and how far the conditions are from the technology's own."""
    ratios = []
    for name in ("node_nm", "voltage"):
        wanted, own = getattr(conditions, name), getattr(technology, name)
        if wanted is not None and own is None:
            raise InputError(f"{technology.name} states no {name}, so it cannot be scaled to another")
        ratios.append(1.0 if wanted is None else wanted / own)
    return technology.scaling(ratios[0], ratios[1], 1, 1), sum(abs(math.log(ratio)) for ratio in ratios)


def _clock_warnings(clock_mhz: float | None, top: Estimate, technology: Technology) -> list[str]:
    if clock_mhz is None or clock_mhz <= top.value:
        return []
    limit = f"this design's top clock on {technology.name}, {top.value:.0f} MHz ({top.low:.0f} to {top.high:.0f})"
    if clock_mhz > top.high:
        raise InputError(f"clock={clock_mhz:g} is above {limit}: give a lower one, or clock=max")
    return [f"clock={clock_mhz:g} may not be met: it is above {limit}"]


def _overflows(totals: dict[str, Estimate], technology: Technology) -> list[str]:
    return [
        f"the design does not fit the {technology.name} device: it takes {totals[name].value:,.0f} {name} of {limit:,}"
        for name, limit in technology.capacity.items()
        if name in totals and totals[name].value > limit
    ]


def _library_scale(hardware: Hardware, areas: Array, fit: Fit | None) -> float:
    """That of the source whose designs are most like this one."""

    def likeness(library: Library) -> float:
        return sum(area for part, area in zip(hardware.parts, areas, strict=True) if part.identity in library.parts)

    return max(fit.libraries.values(), key=likeness).scale if fit and fit.libraries else 1.0


def _caveats(technology: Technology) -> list[str]:
    fits, caveats = technology.fits.values(), []
    if max((fit.designs for fit in fits), default=0) < FEWEST_TO_HOLD_OUT:
        caveats.append(f"{technology.name} has too few rows to hold one out, so its accuracy is untested")
    if technology.synthesis:
        caveats.append(f"{technology.name} is cell area and delay before layout: no wires, clock tree or spacing")
    if len(scales := [library.scale for fit in fits for library in fit.libraries.values()]) > 1:
        caveats.append(
            f"{technology.name}'s sources may be different libraries, so each design has the scale of the source most"
            f" like it: a comparison across decoder families may be off by {max(scales) / min(scales):.1f} times"
        )
    return caveats
