"""What a kind of technology, ASIC or FPGA, provides."""

from collections.abc import Callable, Collection, Mapping
from typing import NamedTuple, TypeAlias

import numpy as np

from codes.arrays import Array
from costmodels.blocks import MemoryModel
from costmodels.circuit import Primitive
from costmodels.structure import Bill, Structure

# Several settings are priced at once: each coefficient is a column of values, and each figure has a row for each.
Coefficients: TypeAlias = Mapping[str, Array]
Figures: TypeAlias = dict[str, Array]  # with a column for each part; the top clock has a single one


class Prior(NamedTuple):
    """What is believed of a coefficient before any row is seen."""

    metrics: tuple[str, ...]  # the first of these that has rows fits it
    median: float  # for an ASIC, at 90 nm and 1.2 V
    spread: float  # in natural logarithms
    about: str
    node_power: int = 0  # to first order, it goes with this power of the node
    voltage_power: int = 0
    fitted: bool = True


class Fabric(NamedTuple):
    metrics: tuple[str, ...]  # in the order in which they build on each other
    area: str  # the metric that throughput is divided by
    priors: dict[str, Prior]
    memories: MemoryModel
    price: Callable[[Bill, Coefficients, float | None], Figures]
    # Makes the figures physically possible, given the coefficients and the metrics that rows have measured.
    within_limits: Callable[[Figures, Mapping[str, float], Collection[str]], Figures] = lambda figures, *_: figures

    def figures(self, structure: Structure, coefficients: Coefficients, clock_mhz: float | None) -> Figures:
        """The metrics, and leakage_mw."""
        return self.price(structure.bill(self.memories), coefficients, clock_mhz)


def priced(bill: Array, prices: Mapping[Primitive, Array]) -> Array:
    return np.asarray(np.hstack(list(prices.values())) @ bill[list(prices)])
