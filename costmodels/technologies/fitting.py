"""Fits a technology's coefficients to measured rows."""

import math
from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from typing import NamedTuple

import numpy as np

from codes.arrays import Array
from codes.errors import InputError
from costmodels.structure import Structure
from costmodels.technologies.conditions import Conditions, setting_of
from costmodels.technologies.extrapolation import process_of
from costmodels.technologies.fabric import Figures, Scope
from costmodels.technologies.pricing import STEP, nudged
from costmodels.technologies.records import Fit, Library
from costmodels.technologies.regression import Regression
from costmodels.technologies.technology import Technology

# The scatter expected of a row about a right model.
PRIOR_SCATTER = {"clock_mhz": 0.04, "power_mw": 0.06}
PRIOR_AREA_SCATTER = 0.02
HOPELESS_SCATTER = 0.5
PART_SCATTER = 8  # times a whole decoder's: synthesis moves logic across the borders of parts
LIBRARY_SPREAD = 0.2  # of a source's own scale of area, where the sources do not name their library
PAPER_SPREAD = 0.3  # of a paper's own scale of each figure, about the typical technology
MAPPING_SPREAD = 0.1  # of an architecture's own scale, in open tools
PAPER_ROWS = 3  # a paper with more rows counts there as much as this many
_PASSES_WITH_MACROS = 12
FEWEST_GROUPS = 3  # to leave one out


class Observation(NamedTuple):
    structure: Structure
    conditions: Conditions  # its clock is what synthesis was asked for
    measured: dict[str, float]
    design: Hashable = None  # equal for repeats of one design
    part: str = ""  # the start of the identity of the one part that was measured
    library: str = ""  # or its paper
    weight: float = 1.0  # a whole decoder's scatter, over its own

    def chosen_parts(self, metric: str) -> Array:
        """As weights on a figure's columns."""
        if metric == "clock_mhz":
            return np.ones(1)
        return np.array([part.identity.startswith(self.part) for part in self.structure.parts], float)


class Hopeless(InputError):
    def __init__(self, metric: str) -> None:
        super().__init__(
            f"no prices explain the rows' {metric}, since even the best fit misses them widely: check that column's"
            " unit, and the designs' keys"
        )
        self.metric = metric


def calibrate(technology: Technology, observations: Sequence[Observation]) -> Technology:
    """The most probable coefficients given the priors, one metric after another."""
    technology = technology.model_copy(update={"fits": {}})
    for metric in technology.model.metrics:
        if rows := [row for row in observations if metric in row.measured]:
            problem = _Problem(technology, metric, rows)
            # A macro's delay counts in gates, so where rows have one, it follows from the fit that it goes into.
            is_circular = metric == "clock_mhz" and technology.macros and not technology.synthesis
            for _ in range(_PASSES_WITH_MACROS if is_circular else 1):
                technology = technology.model_copy(
                    update={"fits": technology.fits | {metric: problem.solve(technology)}}
                )
    return technology


def _scaled_groups(technology: Technology, metric: str, rows: list[Observation]) -> tuple[list[str], float]:
    """For each row, the group with which it shares a scale, if any; and the spread of such scales."""
    libraries = [row.library for row in rows]
    if technology.is_typical:
        return libraries, PAPER_SPREAD
    if technology.synthesis and metric != "brams":
        return [row.structure.kind for row in rows], MAPPING_SPREAD
    is_mixed = metric == technology.model.area and len(set(libraries) - {""}) > 1
    return libraries if is_mixed else [""] * len(rows), LIBRARY_SPREAD


class _Problem:
    """The unknowns are logarithms: of each free coefficient over its median, then of each group's scale."""

    def __init__(self, technology: Technology, metric: str, rows: list[Observation]) -> None:
        self.technology, self.metric, self.rows = technology, metric, rows
        self.known, priors = technology.coefficients()[0], technology.model.priors
        taken = technology.held() | {name for fit in technology.fits.values() for name in fit.coefficients}
        taken |= {name for name, prior in priors.items() if prior.scope is Scope.ASSUMED}
        self.names = [name for name, prior in priors.items() if metric in prior.metrics and name not in taken]
        # Such rows are many and varied: some are far off, and whole groups of them can be left out.
        self.is_broad = technology.is_typical or bool(technology.synthesis)
        groups, spread = _scaled_groups(technology, metric, rows)
        self.groups = sorted(set(groups) - {""})
        self.spreads = np.array([priors[name].spread for name in self.names] + [spread] * len(self.groups))
        self.member = np.array([[group == name for name in self.groups] for group in groups], float)
        self.weights = np.array([row.weight / (PART_SCATTER if row.part else 1) for row in rows])
        if technology.is_typical:
            sizes = Counter(row.library for row in rows)
            self.weights *= [math.sqrt(min(1, PAPER_ROWS / sizes[row.library])) for row in rows]

    def values(self, logs: Array) -> dict[str, float]:
        return {name: self.known[name] * float(np.exp(log)) for name, log in zip(self.names, logs, strict=False)}

    def solve(self, technology: Technology) -> Fit:
        """With memories made as this technology makes them."""
        own = len(self.names)
        settings = [setting_of(technology, row.conditions, row.structure) for row in self.rows]
        bills = [row.structure.bill(each.memories) for row, each in zip(self.rows, settings, strict=True)]
        weights = [row.chosen_parts(self.metric) / row.measured[self.metric] for row in self.rows]

        def misses(logs: Array) -> tuple[Array, Array]:
            tried = nudged(self.known | self.values(logs), self.names)
            priced: Iterable[Figures] = map(technology.model.price, bills, [tried] * len(bills), settings)
            figures = np.log([each[self.metric] @ parts for each, parts in zip(priced, weights, strict=True)])
            slopes = (figures[:, 1:] - figures[:, :1]) / STEP
            return figures[:, 0] + self.member @ logs[own:], np.hstack([slopes, self.member])

        expected = PRIOR_SCATTER.get(self.metric, PRIOR_AREA_SCATTER)
        found = Regression.solved(misses, self.weights, self.spreads, expected, self.is_broad)
        if found.scatter > HOPELESS_SCATTER and not self.is_broad:
            raise Hopeless(self.metric)
        left_out = self._left_out(found) if self.is_broad else {}
        scatter = found.scatter
        if seen := left_out.get("paper") or left_out.get("architecture"):  # The intervals are to be as wide as that.
            uncertain = found.mean_variance(own, self.weights * self._is_whole)
            scatter = math.sqrt(max(scatter**2, (seen / found.coverage_factor) ** 2 - uncertain))
        scales = dict(zip(self.groups, map(_rounded, np.exp(found.logs[own:])), strict=True))
        return Fit(
            rows=len(self.rows),
            designs=len({row.design or id(row) for row in self.rows}),
            coefficients={name: _rounded(value) for name, value in self.values(found.logs).items()},
            covariance=[[_rounded(value) for value in line[:own]] for line in found.covariance[:own]],
            scatter=_rounded(scatter),
            coverage_factor=_rounded(found.coverage_factor),
            left_out=left_out,  # type: ignore[arg-type]
            libraries={
                name: Library(scale=scale, parts=_parts(row for row in self.rows if row.library == name))
                for name, scale in scales.items()
                if not self.is_broad
            },
            mapping_scales=scales if technology.synthesis else {},
            architectures=sorted({row.structure.architecture for row in self.rows}),
            parts=_parts(self.rows),
            ranges=self._ranges(),
        )

    @property
    def _is_whole(self) -> Array:
        return np.array([bool(row.structure.size) and not row.part for row in self.rows])

    def _left_out(self, found: Regression) -> dict[str, float]:
        """A paper may have any scale, so each counts once however many rows it has."""
        groups = {"architecture": [row.structure.kind for row in self.rows]}
        if self.technology.is_typical:
            groups["paper"] = [row.library for row in self.rows]
        whole, sizes = self._is_whole, Counter(row.library for row in self.rows)
        shares = np.array([1 / sizes[row.library] for row in self.rows]) * whole
        return {
            name: _rounded(max(1e-3, found.left_out_spread(np.array(labels), shares, len(self.names))))
            for name, labels in groups.items()
            if len(set(np.array(labels)[whole])) >= FEWEST_GROUPS
        }

    def _ranges(self) -> dict[str, tuple[float, float]]:
        sizes: dict[str, list[float]] = {}
        spans_processes = self.technology.is_typical and self.technology.family == "asic"
        for row in self.rows:
            process = process_of(self.technology, row.conditions) if spans_processes else {}
            for name, size in (row.structure.size | process).items():
                sizes.setdefault(name, []).append(float(size))
        return {name: (_rounded(min(seen)), _rounded(max(seen))) for name, seen in sizes.items()}


def _parts(rows: Iterable[Observation]) -> list[str]:
    return sorted({part.identity for row in rows for part in row.structure.parts})


def _rounded(value: float) -> float:
    return float(f"{value:.6g}")
