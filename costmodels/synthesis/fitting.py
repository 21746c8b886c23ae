"""A technology from a sweep of synthesised components."""

import csv
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from importlib import resources
from typing import NamedTuple

from costmodels.calibration import Observation, calibrate
from costmodels.circuit import Primitive
from costmodels.hardware import Hardware, Part, Timing
from costmodels.synthesis import flow
from costmodels.synthesis.liberty import Liberty
from costmodels.synthesis.sweep import STATIC, Configuration, configurations
from costmodels.technology import Technology

FOLDS = 4
_RELAXED_EVERY = 9  # of the configurations, which are mapped for area as well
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


class Measurement(NamedTuple):
    configuration: Configuration
    fast: bool  # mapped for speed, else for area
    area_um2: float
    delay_ns: float

    @property
    def hardware(self) -> Hardware:
        circuit = self.configuration.circuit()
        return Hardware("single component", (Part("block", circuit),), max(circuit.depth, 1e-3), {}, Timing())

    @property
    def is_timed(self) -> bool:
        """A block with registers has paths that end in them, which its depth does not stand for."""
        return self.fast and not self.configuration.circuit().count(Primitive.FLIP_FLOP)

    @property
    def observation(self) -> Observation:
        measured = {"area_mm2": self.area_um2 * 1e-6} | ({"clock_mhz": 1e3 / self.delay_ns} if self.is_timed else {})
        return Observation(self.hardware, None if self.fast else _SLOW_MHZ, measured, self.configuration)


def measure(cells: Liberty, workers: int, report: Callable[[str, float], None]) -> list[Measurement]:
    def one(task: tuple[Configuration, bool]) -> Measurement:
        each, fast = task
        return Measurement(
            each, fast, **flow.on_cells(each.verilog(), "top", cells, fast, STATIC.get(each.component, ()))
        )

    every = list(configurations())
    tasks, found = [(each, True) for each in every] + [(each, False) for each in every[4::_RELAXED_EVERY]], []
    executor = ThreadPoolExecutor(workers)
    try:
        for result in executor.map(one, tasks):
            found.append(result)
            report(f"Synthesised {result.configuration}", len(found) / len(tasks))
    finally:
        executor.shutdown(cancel_futures=True)
    return found


def fit(technology: Technology, measurements: Iterable[Measurement]) -> Technology:
    fitted = calibrate(technology, [each.observation for each in measurements])
    covered = {"parts": sorted(_COVERED.split(", "))}
    return fitted.model_copy(
        update={"fits": {name: each.model_copy(update=covered) for name, each in fitted.fits.items()}}
    )


def left_out(technology: Technology, measurements: Sequence[Measurement]) -> dict[Configuration, Technology]:
    """For each configuration, a fit that has not seen it."""
    fold = {each: i % FOLDS for i, each in enumerate(dict.fromkeys(each.configuration for each in measurements))}
    fits = [fit(technology, [each for each in measurements if fold[each.configuration] != i]) for i in range(FOLDS)]
    return {each: fits[i] for each, i in fold.items()}


def shipped(technology: str, kind: str) -> list[dict[str, str]]:
    """The `components` or `decoders` that were synthesised for a shipped technology, if any were."""
    path = resources.files("costmodels") / "data" / "synthesis" / f"{technology}-{kind}.csv"
    return list(csv.DictReader(path.read_text("utf-8").splitlines())) if path.is_file() else []


def from_rows(rows: Iterable[dict[str, str]]) -> list[Measurement]:
    return [
        Measurement(
            Configuration.parse(row["configuration"]),
            row["fast"] == "True",
            float(row["area_um2"]),
            float(row["delay_ns"]),
        )
        for row in rows
    ]
