"""A whole decoder as an architecture composes it, before any technology prices it."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from codes.arrays import Array
from costmodels.parts import Part


class Timing(NamedTuple):
    """In clock cycles. The methods take a number of iterations, or an array of them."""

    per_iteration: int = 1  # stalls included
    extra: int = 0  # per frame
    stalls: int = 0  # per iteration
    transfer: int = 0  # to move a frame in, and as many to move it out
    cores: int = 1

    def decoding(self, iterations: Any) -> Any:
        return self.extra + self.per_iteration * iterations

    def between_frames(self, iterations: Any) -> Any:
        """In one core. Transfers overlap decoding, and the cores take turns at the one port."""
        return np.maximum(self.decoding(iterations), self.cores * self.transfer)

    def latency(self, iterations: Any) -> Any:
        return self.decoding(iterations) + 2 * self.transfer


@dataclass(frozen=True)
class Hardware:
    architecture: str  # technology files store this and the names in `size`, so those never change
    parts: tuple[Part, ...]
    depth: float  # of the critical path, in gate delays
    size: dict[str, float]  # what a calibration's range is stated in
    timing: Timing

    @cached_property
    def cells(self) -> Array:
        """By primitive, then by part."""
        return np.array([part.circuit.cells for part in self.parts]).T

    @cached_property
    def toggles(self) -> Array:
        return np.array([part.circuit.toggles for part in self.parts]).T
