"""The cost of hardware on a technology, with intervals and with what each figure rests on."""

import math
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from codes.arrays import Array
from codes.errors import InputError
from codes.estimate import Estimate
from costmodels.hardware import Hardware
from costmodels.model import PRIORS, Figures, figures
from costmodels.technology import METRICS, Fit, Metric, Technology

Basis = Literal["fitted", "extrapolated", "prior"]

# Doubt that no row can measure, as spreads in natural logarithms. They are judgements.
UNSEEN_PART_SPREAD = 0.3
SPREAD_PER_DOUBLING = 0.04  # of a size, past the calibrated range

_STEP = 1e-5


class PartCost(NamedTuple):
    name: str
    area_mm2: Estimate
    power_mw: Estimate
    basis: Basis


@dataclass(frozen=True)
class Cost:
    clock_mhz: Estimate
    area_mm2: Estimate
    power_mw: Estimate
    parts: list[PartCost]
    basis: dict[str, Basis]
    warnings: list[str]


class _Doubt(NamedTuple):
    unseen: Array  # by part: no row had it
    doublings: float
    notes: list[str]

    @property
    def basis(self) -> Basis:
        return "prior" if self.unseen.any() else "extrapolated" if self.doublings else "fitted"


def coefficients_of(technology: Technology) -> tuple[dict[str, float], Array]:
    """Every coefficient's value, and the covariance of their logarithms."""
    values = {name: prior.median for name, prior in PRIORS.items()}
    covariance = np.diag([prior.spread**2 for prior in PRIORS.values()])
    for fit in technology.fits.values():
        values |= fit.coefficients
        places = [list(PRIORS).index(name) for name in fit.coefficients]
        covariance[np.ix_(places, places)] = fit.covariance
    return values, covariance


def price(hardware: Hardware, technology: Technology, clock_mhz: float | None = None) -> Cost:
    """At the given clock, or at the top one."""
    values, covariance = coefficients_of(technology)
    centre = figures(hardware, values, clock_mhz)
    nudged = [figures(hardware, values | {name: values[name] * (1 + _STEP)}, clock_mhz) for name in values]
    doubts = {metric: _doubt(hardware, technology.fits[metric]) for metric in METRICS}

    def estimate(metric: Metric, figure: str, chosen: Array | None = None) -> Estimate:
        def read(source: Figures) -> Array:
            by_part = np.atleast_1d(getattr(source, figure))
            return by_part if chosen is None else by_part * chosen

        value = float(read(centre).sum())
        if value == 0:
            return Estimate.exact(0.0)
        fit, doubt = technology.fits[metric], doubts[metric]
        slopes = np.array([read(each).sum() / value - 1 for each in nudged]) / _STEP
        # Power was fitted to the modelled area and clock, so their doubt is already in its own.
        slopes *= [prior.metric == metric for prior in PRIORS.values()]
        # An unseen part may lie on the critical path; how much of it does is not known.
        unseen = doubt.unseen.any() / 2 if metric == "clock_mhz" else read(centre) @ doubt.unseen / value
        measured = _student_95(fit.degrees_of_freedom) * math.sqrt(slopes @ covariance @ slopes + fit.scatter**2)
        judged = 2 * math.hypot(UNSEEN_PART_SPREAD * unseen, SPREAD_PER_DOUBLING * doubt.doublings)
        factor = math.exp(math.hypot(measured, judged))
        return Estimate(value, value / factor, value * factor)

    top = estimate("clock_mhz", "top_clock_mhz")
    basis: dict[str, Basis] = {metric: doubt.basis for metric, doubt in doubts.items()}
    parts = []
    for i, part in enumerate(hardware.parts):
        chosen = np.arange(len(hardware.parts)) == i
        area, power = estimate("area_mm2", "area_mm2", chosen), estimate("power_mw", "power_mw", chosen)
        own_doubt = doubts["area_mm2"]._replace(unseen=doubts["area_mm2"].unseen & chosen)
        parts.append(PartCost(part.name, area, power, own_doubt.basis))
    return Cost(
        top if clock_mhz is None else Estimate.exact(clock_mhz),
        estimate("area_mm2", "area_mm2"),
        estimate("power_mw", "power_mw"),
        parts,
        basis,
        _clock_warnings(clock_mhz, top, technology) + _warnings(doubts, technology),
    )


def _student_95(degrees_of_freedom: float) -> float:
    from scipy.special import stdtrit

    return float(stdtrit(degrees_of_freedom, 0.975))


def _doubt(hardware: Hardware, fit: Fit) -> _Doubt:
    unseen = np.array([part.name not in fit.parts and part.circuit.cells.any() for part in hardware.parts])
    notes = [f"no row has the {part.name}" for part, flag in zip(hardware.parts, unseen, strict=True) if flag]
    doublings = 0.0
    for name, size in hardware.size.items():
        low, high = fit.ranges.get(name, (size, size))
        if not low * 0.999 <= size <= high * 1.001:
            edge = low if size < low else high
            doublings += abs(math.log2((1 + size) / (1 + edge)))
            span = f"{low:.4g}" if low == high else f"{low:.4g} to {high:.4g}"
            notes.append(f"{name} is {size:.4g} where the rows have {span}")
    return _Doubt(unseen, doublings, notes)


def _warnings(doubts: dict[Metric, _Doubt], technology: Technology) -> list[str]:
    metrics_by_doubt: dict[tuple[str, str], list[str]] = {}
    for metric, doubt in doubts.items():
        if doubt.notes:
            metrics_by_doubt.setdefault((doubt.basis, "; ".join(doubt.notes)), []).append(metric.split("_")[0])
    words = {"prior": "resting on a prior", "extrapolated": "extrapolated"}
    return [
        f"{', '.join(metrics)} on {technology.name}: {words[basis]} ({notes})"
        for (basis, notes), metrics in metrics_by_doubt.items()
    ]


def _clock_warnings(clock_mhz: float | None, top: Estimate, technology: Technology) -> list[str]:
    if clock_mhz is None or clock_mhz <= top.value:
        return []
    limit = f"this design's top clock on {technology.name}, {top.value:.0f} MHz ({top.low:.0f} to {top.high:.0f})"
    if clock_mhz > top.high:
        raise InputError(f"clock={clock_mhz:g} is above {limit}: give a lower one, or clock=max")
    return [f"clock={clock_mhz:g} may not be met: it is above {limit}"]
