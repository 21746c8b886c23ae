"""A whole decoder as an architecture composes it, before any technology prices it."""

from dataclasses import dataclass
from typing import NamedTuple

from costmodels.circuit import Circuit


class Part(NamedTuple):
    name: str
    circuit: Circuit


@dataclass(frozen=True)
class Hardware:
    parts: tuple[Part, ...]
    depth: float  # of the critical path, in gate delays
    size: dict[str, float]  # what a calibration's range is stated in
    cycles_per_iteration: float
    extra_cycles: float  # per frame

    def cycles(self, iterations: float) -> float:
        return self.extra_cycles + self.cycles_per_iteration * iterations
