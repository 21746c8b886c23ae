"""The binary symmetric channel, and its axis: the crossover probability."""

import math
from dataclasses import dataclass
from statistics import NormalDist

import numpy as np

from codes.arrays import Array
from codes.channels.axis import Axis, Walk
from codes.channels.channel import MAX_LLR, Channel, normal_tail
from codes.identity import identity


class _Crossover(Axis):
    """Its decibels are -10 log10(crossover)."""

    kind, key = "bsc", "crossover"
    about, label = (
        "error probability of the binary symmetric channel, or of one read of a flash cell",
        "Crossover probability",
    )
    bounds = (0, 0.5)
    is_hard, in_decibels = True, False
    cleaner, clean = -1, 0.001
    walk = Walk(start=12, first=3.1, last=50, stride=1.5)
    threshold_range = (3.02, 40.0)

    def from_decibels(self, decibels: float) -> float:
        return min(0.5, 10 ** (-decibels / 10))

    def rounded(self, setting: float, decimals: int = 3) -> float:
        return float(f"{setting:.4g}")

    def text(self, setting: float) -> str:
        return f"crossover {setting:g}"

    def with_loss(self, setting: float, decibels: float) -> float:
        """The errors are taken to be those of hard decisions on Gaussian noise."""
        margin = -NormalDist().inv_cdf(max(setting, 1e-12))
        return normal_tail(margin * 10 ** (decibels / 20))

    def worse_by(self, setting: float, decibels: float) -> float:
        return float(f"{self.with_loss(setting, -decibels):.3g}")

    def noisier(self, setting: float, share: float) -> float:
        return float(f"{setting ** (1 - share) * max(0.3, setting) ** share:.6g}")

    def curve(self, setting: float, points: int) -> list[float]:
        return [self.rounded(min(0.5, setting * 1.25**step)) for step in range(points)] if setting else []


CROSSOVER = _Crossover()


@dataclass(frozen=True)
class BSC(Channel):
    """y is +1 or -1."""

    crossover: float

    @property
    def identity(self) -> str:
        return identity("BSC", crossover=self.crossover)

    @property
    def axis(self) -> Axis:
        return CROSSOVER

    @property
    def setting(self) -> float:
        return self.crossover

    def at(self, setting: float) -> "BSC":
        return BSC(setting)

    def outputs(self, rate: float) -> tuple[Array, Array]:
        return np.array([-1.0, 1.0]), np.array([self.crossover, 1 - self.crossover])

    def llrs(self, rate: float) -> Array:
        size = math.log((1 - self.crossover) / self.crossover) if self.crossover > 1e-300 else MAX_LLR
        return np.array([-size, size])
