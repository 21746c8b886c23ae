"""The cost of hardware on a technology, with intervals and with what each figure rests on."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from codes.arrays import Array
from codes.estimate import Z95, Estimate
from costmodels.parts import AT_THE_PORT
from costmodels.structure import Structure
from costmodels.technologies import caveats, fpga
from costmodels.technologies.conditions import Conditions, capacity_in, setting_of
from costmodels.technologies.extrapolation import Basis, extrapolation_of
from costmodels.technologies.fabric import Coefficients, Figures
from costmodels.technologies.records import Fit, Library
from costmodels.technologies.technology import Technology

STEP = 1e-6  # for slopes


class PricedPart(NamedTuple):
    identity: str
    name: str
    figures: dict[str, Estimate]
    basis: Basis


@dataclass(frozen=True)
class Price:
    figures: dict[str, Estimate]
    top_clock: Estimate
    idle_power: Estimate  # while the cores wait for a frame
    parts: list[PricedPart]
    basis: dict[str, Basis]
    stage: str
    utilisation: float | None  # of an ASIC's core after layout: the share that cells and macros fill
    fits_device: bool | None
    warnings: list[str]


def nudged(values: dict[str, float], names: Iterable[str]) -> Coefficients:
    """The values as they are, and then with each of these in turn a little larger."""
    larger = np.array([[name == each for each in values] for name in (None, *names)])
    table = np.array(list(values.values())) * (1 + STEP * larger)
    return {name: table[:, i : i + 1] for i, name in enumerate(values)}


def figures_of(structure: Structure, technology: Technology, conditions: Conditions) -> Figures:
    """The first row of each figure is its value. Each further row has one coefficient nudged."""
    fabric, values = technology.model, technology.coefficients()[0]
    setting = setting_of(technology, conditions, structure)
    figures = fabric.price(structure.bill(setting.memories), nudged(values, values), setting)
    library = _library_scale(structure, figures[fabric.area][0], technology.fits.get(fabric.area))
    figures |= {name: library * figures[name] for name in (fabric.area, "cell_area_mm2") if name in figures}
    if technology.family == "fpga":
        return fpga.within_limits(figures, values, technology.fits.keys(), technology.room)
    return figures


def slopes_of(columns: Array, technology: Technology, metric: str) -> Array:
    """The slope of each column's logarithm against each coefficient's logarithm."""
    slopes: Array = (columns[1:] - columns[0]) / np.where(columns[0] > 0, columns[0], 1) / STEP
    if metric in technology.fits:  # It was fitted with the earlier metrics as modelled, so their error is in its own.
        slopes[[metric not in prior.metrics for prior in technology.model.priors.values()]] = 0
    return slopes


def sizes_of(figures: Figures, technology: Technology) -> Array:
    """The area of each part, with its block RAMs. It is 0 for a part that costs nothing on this technology."""
    return np.asarray(figures[technology.model.area][0] + figures.get("brams", np.zeros((1, 1)))[0])


def price(structure: Structure, technology: Technology, conditions: Conditions, shown: Collection[str] = ()) -> Price:
    """If only some figures will be `shown`, there is no warning that the others are extrapolated."""
    fabric, covariance = technology.model, technology.coefficients()[1]
    figures = figures_of(structure, technology, conditions)
    # While the cores wait, all that leaks goes on, and so do the parts at the port.
    at_the_port = [part.identity in AT_THE_PORT for part in structure.parts]
    figures["idle"] = np.where(at_the_port, figures["power_mw"], figures.pop("leakage_mw"))
    areas = sizes_of(figures, technology)
    cells, stage = figures.pop("cell_area_mm2", None), conditions.stage or technology.stage
    utilisation = None
    if cells is not None and stage != "synthesis" and technology.format > 1:
        utilisation = float(cells[0].sum() / (areas.sum() or 1))
    extrapolations = {
        metric: extrapolation_of(structure, areas > 0, technology, conditions, metric) for metric in fabric.metrics
    }

    estimates = {}
    for name, by_part in figures.items():
        metric = "power_mw" if name == "idle" else name
        fit, own = technology.fits.get(metric), extrapolations[metric]
        columns = np.hstack([by_part.sum(axis=1, keepdims=True), by_part])
        slopes = slopes_of(columns, technology, metric)
        variance = np.maximum(0, (slopes * (covariance @ slopes)).sum(axis=0))
        measured = fit.coverage_factor * np.sqrt(variance + fit.scatter**2) if fit else Z95 * np.sqrt(variance)
        if metric == "clock_mhz":  # An unseen part may lie on the critical path, however small it is.
            unseen = np.full(2, max(areas @ own.unseen / (areas.sum() or 1), own.unseen.any() / 3))
        else:
            unseen = np.append(by_part[0] @ own.unseen / (columns[0, 0] or 1), own.unseen)
        spread = np.hypot(measured, own.spreads(unseen))
        estimates[name] = _estimates(columns[0], np.exp(spread))

    top, idle_power = (estimates.pop(name)[0] for name in ("clock_mhz", "idle"))
    totals = {"clock_mhz": top if conditions.clock_mhz is None else Estimate.exact(conditions.clock_mhz)}
    totals |= {metric: each[0] for metric, each in estimates.items()}
    own = extrapolations[fabric.area]
    parts = [
        PricedPart(
            part.identity,
            structure.label(part),
            {metric: each[i + 1] for metric, each in estimates.items()},
            "prior" if own.unseen[i] else "extrapolated" if own.is_of_the_whole else "fitted",
        )
        for i, part in enumerate(structure.parts)
        if any(each[i + 1].value for each in estimates.values())
    ]
    overflows = caveats.overflows(totals, technology, conditions)
    warned_of = {name: each for name, each in extrapolations.items() if not shown or name in shown}
    notes = [
        *caveats.on_the_clock(conditions.clock_mhz, top, technology),
        *overflows,
        *caveats.on_the_layout(structure, technology, utilisation),
        *caveats.on_extrapolation(warned_of, technology),
        *structure.notes,
        *caveats.on_the_technology(technology, conditions),
    ]
    basis = {metric: each.basis for metric, each in extrapolations.items()}
    fits_device = not overflows if capacity_in(technology, conditions) else None
    return Price(totals, top, idle_power, parts, basis, stage, utilisation, fits_device, notes)


def _estimates(values: Array, factors: Array) -> list[Estimate]:
    return [
        Estimate(value, value / factor, value * factor)
        for value, factor in zip(values.tolist(), factors.tolist(), strict=True)
    ]


def _library_scale(structure: Structure, areas: Array, fit: Fit | None) -> float:
    """The scale of area of the source whose designs are most like this one."""

    def likeness(library: Library) -> float:
        return sum(area for part, area in zip(structure.parts, areas, strict=True) if part.identity in library.parts)

    return max(fit.libraries.values(), key=likeness).scale if fit and fit.libraries else 1.0
