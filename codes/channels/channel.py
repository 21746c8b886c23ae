"""What decoders need from a channel. Bit 0 is sent as +1 and bit 1 as -1; y is what arrives."""

import math
from abc import ABC, abstractmethod

import numpy as np

from codes.arrays import Array
from codes.channels.axis import Axis

MAX_LLR = 1000.0


def normal_tail(x: float) -> float:
    return math.erfc(x / math.sqrt(2)) / 2


class Channel(ABC):
    """A frozen description of a memoryless channel that treats both bits alike. `rate` is the code's."""

    @property
    @abstractmethod
    def identity(self) -> str:
        """What its counts are stored under: see `codes.identity`."""

    @property
    @abstractmethod
    def axis(self) -> Axis: ...

    @property
    @abstractmethod
    def setting(self) -> float:
        """Where it lies on its axis."""

    @abstractmethod
    def at(self, setting: float) -> "Channel":
        """The same kind of channel, elsewhere on its axis."""

    @abstractmethod
    def outputs(self, rate: float) -> tuple[Array, Array]:
        """When +1 is sent, the values of y in rising order, and their chances."""

    @abstractmethod
    def llrs(self, rate: float) -> Array:
        """The log-likelihood ratio of each of those values."""

    def hard_error_rate(self, rate: float) -> float:
        """The chance that a hard decision on a sent bit is wrong."""
        values, chances = self.outputs(rate)
        return float(chances[values < 0].sum() + chances[values == 0].sum() / 2)

    def scaled(self, rate: float, gain: float | None) -> tuple[Array, Array]:
        """The values of gain x y, or with no gain the log-likelihood ratios, and their chances."""
        values, chances = self.outputs(rate)
        return self.llrs(rate) if gain is None else gain * values, chances

    def levels(self, rate: float, gain: float | None, top: int) -> Array:
        """The chances that those values round to -top ... top, saturating. Halves round away from 0."""
        values, chances = self.scaled(rate, gain)
        rounded = np.sign(values) * np.minimum(top, np.floor(np.abs(values) + 0.5))
        return np.bincount(top + rounded.astype(int), chances, 2 * top + 1)

    def worse_by(self, decibels: float) -> "Channel":
        return self.at(self.axis.worse_by(self.setting, decibels))

    def noisier(self, share: float) -> "Channel":
        return self.at(self.axis.noisier(self.setting, share))
