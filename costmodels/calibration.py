"""Fits a technology's coefficients to measured rows."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from codes.arrays import Array
from costmodels.hardware import Hardware
from costmodels.model import PRIORS, figures
from costmodels.pricing import coefficients_of
from costmodels.technology import METRICS, Fit, Metric, Technology

# The scatter expected of a row about a right model, which counts as much as this many rows.
PRIOR_SCATTER: dict[Metric, float] = {"clock_mhz": 0.04, "area_mm2": 0.02, "power_mw": 0.06}
PRIOR_SCATTER_WEIGHT = 4


class Observation(NamedTuple):
    hardware: Hardware
    clock_mhz: float | None  # what synthesis was asked for; None for the top clock
    measured: dict[Metric, float]


def calibrate(technology: Technology, observations: Sequence[Observation]) -> Technology:
    """The most probable coefficients given the priors, one metric after another."""
    technology = technology.model_copy(update={"fits": {}})
    for metric in METRICS:
        rows = [row for row in observations if metric in row.measured]
        fit = _fit(metric, rows, coefficients_of(technology)[0])
        technology = technology.model_copy(update={"fits": technology.fits | {metric: fit}})
    return technology


def _fit(metric: Metric, rows: list[Observation], known: dict[str, float]) -> Fit:
    from scipy.optimize import least_squares

    names = [name for name, prior in PRIORS.items() if prior.metric == metric and prior.fitted]
    medians = np.array([PRIORS[name].median for name in names])
    spreads = np.array([PRIORS[name].spread for name in names])

    def misses(logs: Array) -> Array:
        values = known | dict(zip(names, medians * np.exp(logs), strict=True))
        return np.log(
            [figures(row.hardware, values, row.clock_mhz).total(metric) / row.measured[metric] for row in rows]
        )

    def residuals(logs: Array, scatter: float) -> Array:
        return np.concatenate([misses(logs) / scatter, logs / spreads])

    # The scatter weighs the rows against the priors, and is itself read from the fit: a few passes settle it.
    logs, scatter = np.zeros(len(names)), PRIOR_SCATTER[metric]
    for _ in range(6):
        solution = least_squares(residuals, logs, jac="3-point", args=(scatter,), ftol=1e-12, xtol=1e-12)
        logs, covariance = solution.x, np.linalg.inv(solution.jac.T @ solution.jac)
        determined = len(names) - np.sum(np.diag(covariance) / spreads**2)
        freedom = len(rows) - determined + PRIOR_SCATTER_WEIGHT
        squares = np.sum(misses(logs) ** 2) + PRIOR_SCATTER_WEIGHT * PRIOR_SCATTER[metric] ** 2
        scatter = float(np.sqrt(squares / freedom))

    sizes: dict[str, list[float]] = {}
    for row in rows:
        for name, size in row.hardware.size.items():
            sizes.setdefault(name, []).append(float(size))
    return Fit(
        rows=len(rows),
        coefficients={name: _rounded(value) for name, value in zip(names, medians * np.exp(logs), strict=True)},
        covariance=[[_rounded(value) for value in line] for line in covariance],
        scatter=_rounded(scatter),
        degrees_of_freedom=_rounded(freedom),
        parts=sorted({part.name for row in rows for part in row.hardware.parts}),
        ranges={name: (_rounded(min(seen)), _rounded(max(seen))) for name, seen in sizes.items()},
    )


def _rounded(value: float) -> float:
    return float(f"{value:.6g}")
