"""A technology from a sweep of synthesised components."""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from costmodels.backends.sweep import Configuration
from costmodels.circuit import NOTHING
from costmodels.parts import Part
from costmodels.structure import Structure
from costmodels.technologies.fitting import Observation, calibrate
from costmodels.technologies.pricing import nudged
from costmodels.technologies.technology import Technology

FOLDS = 4
_OUTLIER = 0.25  # in natural logarithms
_SLOW_MHZ = 1e-3
# Before layout a wire takes no area, and the control is a flag and a counter.
PRIORS = {"wire": 1e-4, "controller": 30.0}
# The parts of the architectures that are made of the swept components.
_COVERED = (
    "registers, energy units, flip units, check units, leading-zero maximum finder, tree maximum finder,"
    " LFSR generators, CSTS generator, IVRG generator, control, wiring, a posteriori memory (registers),"
    " message memory (registers),"
    " barrel permutations, mux permutations, benes permutations, saturation and framing, check node units,"
    " a posteriori units, variable node units, pipeline registers, stop test, I/O buffers, de-rotation"
)


class MappedComponent(NamedTuple):
    configuration: Configuration
    fast: bool  # mapped for speed, else for area
    area_um2: float
    delay_ns: float

    @property
    def structure(self) -> Structure:
        component = self.configuration.component
        return Structure("single component", (Part("block", component),), component + NOTHING.with_depth(1e-3))

    @property
    def is_timed(self) -> bool:
        """A block with registers has paths that end in them, which its depth does not stand for."""
        return self.fast and not self.configuration.component.flip_flops

    @property
    def observation(self) -> Observation:
        measured = {"area_mm2": self.area_um2 * 1e-6} | ({"clock_mhz": 1e3 / self.delay_ns} if self.is_timed else {})
        return Observation(self.structure, None if self.fast else _SLOW_MHZ, measured, self.configuration)


def fit(technology: Technology, measurements: Iterable[MappedComponent]) -> Technology:
    """A few blocks map badly, so the prices are fitted again without them. The intervals still allow for them."""
    rows = [each.observation for each in measurements]
    first = calibrate(technology, rows)
    second = calibrate(technology, [_without_outliers(row, first) for row in rows])
    fits = {
        name: each.model_copy(update={"parts": sorted(_COVERED.split(", ")), "scatter": first.fits[name].scatter})
        for name, each in second.fits.items()
    }
    return second.model_copy(update={"fits": fits})


def _without_outliers(row: Observation, technology: Technology) -> Observation:
    figures = technology.model.figures(row.structure, nudged(technology.coefficients()[0]), row.clock_mhz)
    misses = {name: abs(math.log(figures[name][0, 0] / value)) for name, value in row.measured.items()}
    return row._replace(measured={name: value for name, value in row.measured.items() if misses[name] < _OUTLIER})


def left_out(technology: Technology, measurements: Sequence[MappedComponent]) -> dict[Configuration, Technology]:
    """For each configuration, a fit that has not seen it."""
    fold = {each: i % FOLDS for i, each in enumerate(dict.fromkeys(each.configuration for each in measurements))}
    fits = [fit(technology, [each for each in measurements if fold[each.configuration] != i]) for i in range(FOLDS)]
    return {each: fits[i] for each, i in fold.items()}
