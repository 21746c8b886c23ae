"""One design's cost over another's on the same technology. The error that both share cancels."""

import itertools
import math
from typing import NamedTuple

import numpy as np

from codes.arrays import Array
from codes.estimate import Z95, Estimate, ratio
from costmodels.structure import Structure
from costmodels.technologies.conditions import Conditions
from costmodels.technologies.extrapolation import extrapolation_of
from costmodels.technologies.fabric import Figures
from costmodels.technologies.pricing import figures_of, sizes_of, slopes_of
from costmodels.technologies.technology import Technology

# A judgement, at 95%: a change may be this many times as large or as small as the model has it, in logarithms.
CHANGE_FACTOR = 1.8


class Side(NamedTuple):
    structure: Structure
    conditions: Conditions


def cost_ratios(technology: Technology, base: Side, changed: Side) -> dict[str, Estimate]:
    """For each metric that is not 0 on either side. `clock_mhz` is the top clock, and `power_mw` is per cycle.

    The way from one to the other has three steps: to the other hardware and clock, to its node, stage or device,
    and to its voltage.
    """
    rebuilt = Side(changed.structure, base.conditions._replace(clock_mhz=changed.conditions.clock_mhz))
    shrunk = Side(changed.structure, changed.conditions._replace(voltage=base.conditions.voltage))
    stations = [_per_cycle(technology, side) for side in (base, rebuilt, shrunk, changed)]
    ratios = {}
    for metric in technology.model.metrics:
        totals = [float(figures[metric][0].sum()) for figures in stations]
        if not all(totals):
            continue
        steps = [by_law(after / before) for before, after in itertools.pairwise(totals)]
        if metric != "clock_mhz":
            old, new = (_Parts.of(technology, side, stations[i], metric) for i, side in enumerate((base, rebuilt)))
            steps[0] = _by_parts(technology, metric, old, new, totals[1] / totals[0])
        ratios[metric] = ratio(1, steps, [])
    return ratios


def _per_cycle(technology: Technology, side: Side) -> Figures:
    figures = figures_of(side.structure, technology, side.conditions)
    return figures | {"power_mw": figures["power_mw"] / (side.conditions.clock_mhz or figures["clock_mhz"])}


def by_law(factor: float) -> Estimate:
    """A factor with its interval, for a change of certain direction: of a path, a part, the node or the voltage."""
    if math.isclose(factor, 1, rel_tol=1e-9):
        return Estimate.exact(1.0)
    return Estimate(factor, *sorted(factor**power for power in (1 / CHANGE_FACTOR, CHANGE_FACTOR)))


class _Parts(NamedTuple):
    """One metric of one side."""

    per_core: dict[str, float]
    unseen: set[str]
    unseen_spread: float
    slopes: Array  # of the total
    unshared: float  # the spread of the errors that a wholly different design would not have

    @classmethod
    def of(cls, technology: Technology, side: Side, figures: Figures, metric: str) -> "_Parts":
        structure, fit, by_part = side.structure, technology.fits.get(metric), figures[metric]
        own = extrapolation_of(structure, sizes_of(figures, technology) > 0, technology, Conditions(), metric)
        identities = [part.identity for part in structure.parts]
        unseen_share = by_part[0] @ own.unseen / by_part[0].sum()
        scatter = fit.coverage_factor * fit.scatter if fit else 0
        return cls(
            dict(zip(identities, by_part[0] / structure.cores, strict=True)),
            {identity for identity, unseen in zip(identities, own.unseen, strict=True) if unseen},
            own.unseen_spread,
            slopes_of(by_part.sum(axis=1, keepdims=True), technology, metric)[:, 0],
            math.hypot(scatter, float(own.spreads(unseen_share))),
        )


def _by_parts(technology: Technology, metric: str, old: _Parts, new: _Parts, factor: float) -> Estimate:
    """A price or a part adds error only as far as its share of the whole differs between the sides."""
    identities = sorted({*old.per_core, *new.per_core})
    before, after = (np.array([side.per_core.get(each, 0.0) for each in identities]) for side in (old, new))
    moved = float(2 * np.abs(after - before).sum() / (after + before).sum())
    if moved < 1e-9:
        return Estimate.exact(1.0 if math.isclose(factor, 1, rel_tol=1e-9) else factor)
    fit, slopes = technology.fits.get(metric), new.slopes - old.slopes
    prices = (fit.coverage_factor if fit else Z95) * math.sqrt(max(0, slopes @ technology.coefficients()[1] @ slopes))
    shares = (after / after.sum() - before / before.sum())[[each in old.unseen | new.unseen for each in identities]]
    shape = min(math.log(CHANGE_FACTOR) * moved, math.hypot(old.unshared, new.unshared))
    spread = math.hypot(prices, new.unseen_spread * float(np.linalg.norm(shares)), shape)
    step = math.log(after.sum() / before.sum())
    if abs(step) > 0.9 * moved:  # The parts all moved one way, so only the size of the step is in doubt.
        ends = sorted(step * math.expm1(sign * spread / abs(step)) for sign in (-1, 1))
    else:
        ends = [-spread, spread]
    return Estimate(factor, factor * math.exp(ends[0]), factor * math.exp(ends[1]))
