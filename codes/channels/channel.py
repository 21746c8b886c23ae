"""What happens to a word between encoder and decoder. Bit 0 is sent as +1 and bit 1 as -1; y is what arrives."""

import math
from dataclasses import dataclass
from statistics import NormalDist
from typing import TypeAlias

import numpy as np

from codes.arrays import Array
from codes.identity import identity

_MAX_LLR = 1000.0
_FLOAT_STEPS = 64  # per standard deviation; the loss from this grid is 0.0001 dB
_FLOAT_SPAN = 10  # standard deviations; what lies beyond is rarer than a 64-bit draw can tell


def _normal_tail(x: float) -> float:
    return math.erfc(x / math.sqrt(2)) / 2


@dataclass(frozen=True)
class BSC:
    """The binary symmetric channel: y is +1 or -1."""

    crossover: float

    @property
    def identity(self) -> str:
        return identity("BSC", crossover=self.crossover)

    def hard_error_rate(self, rate: float) -> float:
        """The chance that a hard decision on a sent bit is wrong."""
        return self.crossover

    def llr_gain(self, rate: float) -> float:
        """The factor that makes y a log-likelihood ratio."""
        return math.log((1 - self.crossover) / self.crossover) if self.crossover > 1e-300 else _MAX_LLR

    def levels(self, rate: float, gain: float, top: int) -> Array:
        """When +1 is sent, the chances that gain x y rounds to -top ... top, saturating. Halves round away from 0."""
        chances, level = np.zeros(2 * top + 1), min(top, math.floor(gain + 0.5))
        chances[top + level] += 1 - self.crossover
        chances[top - level] += self.crossover
        return chances

    def outputs(self, rate: float) -> tuple[Array, Array]:
        """When +1 is sent, the values of y in rising order, and their chances."""
        return np.array([-1.0, 1.0]), np.array([self.crossover, 1 - self.crossover])


@dataclass(frozen=True)
class AWGN:
    """BPSK with Gaussian noise, at this Eb/N0 in dB."""

    ebn0: float

    @property
    def identity(self) -> str:
        return identity("AWGN", ebn0=self.ebn0)

    def sigma(self, rate: float) -> float:
        return 1 / math.sqrt(2 * rate * 10 ** (self.ebn0 / 10))

    def hard_error_rate(self, rate: float) -> float:
        return _normal_tail(1 / self.sigma(rate))

    def llr_gain(self, rate: float) -> float:
        return min(_MAX_LLR, 2 / self.sigma(rate) ** 2)

    def levels(self, rate: float, gain: float, top: int) -> Array:
        return self._between((np.arange(-top, top) + 0.5) / gain, rate)

    def outputs(self, rate: float) -> tuple[Array, Array]:
        step = self.sigma(rate) / _FLOAT_STEPS
        values = (round(1 / step) + np.arange(-_FLOAT_STEPS * _FLOAT_SPAN, _FLOAT_STEPS * _FLOAT_SPAN) + 0.5) * step
        return values, self._between(values[:-1] + step / 2, rate)

    def _between(self, edges: Array, rate: float) -> Array:
        """Each chance is taken from its own tail, so that tiny ones keep their digits."""
        distances = np.concatenate([[-np.inf], (edges - 1) / self.sigma(rate), [np.inf]])
        tails = np.array([_normal_tail(abs(distance)) for distance in distances.tolist()])
        straddles = (distances[:-1] < 0) & (distances[1:] >= 0)
        return np.where(straddles, 1 - tails[:-1] - tails[1:], np.abs(np.diff(tails)))


Channel: TypeAlias = BSC | AWGN


def worse_by(channel: Channel, decibels: float) -> Channel:
    """The BSC is taken as hard decisions on Gaussian noise."""
    if isinstance(channel, AWGN):
        return AWGN(round(channel.ebn0 - decibels, 6))
    margin = -NormalDist().inv_cdf(max(channel.crossover, 1e-12))
    return BSC(float(f"{_normal_tail(margin * 10 ** (-decibels / 20)):.3g}"))


def noisier(channel: Channel, share: float) -> Channel:
    """This share of the way, in decibels, to a channel on which no code works."""
    if isinstance(channel, AWGN):
        return AWGN(round(channel.ebn0 - share * max(0, channel.ebn0 + 5), 6))
    return BSC(float(f"{channel.crossover ** (1 - share) * max(0.3, channel.crossover) ** share:.6g}"))
