"""BPSK with Gaussian noise, and its axis: Eb/N0."""

import math
from dataclasses import dataclass

import numpy as np

from codes.arrays import Array
from codes.channels.axis import Axis, Walk
from codes.channels.channel import MAX_LLR, Channel, normal_tail
from codes.identity import identity

_FLOAT_STEPS = 64  # per standard deviation; the loss from this grid is 0.0001 dB
_FLOAT_SPAN = 10  # standard deviations; what lies beyond is rarer than a 64-bit draw can tell


def gaussian_chances(edges: Array) -> Array:
    """The chances that standard normal noise falls below, between and above these edges.

    Each is worked out from its own tail, so that tiny ones keep their digits.
    """
    distances = np.concatenate([[-np.inf], edges, [np.inf]])
    tails = np.array([normal_tail(abs(distance)) for distance in distances.tolist()])
    straddles = (distances[:-1] < 0) & (distances[1:] >= 0)
    return np.where(straddles, 1 - tails[:-1] - tails[1:], np.abs(np.diff(tails)))


class _EbN0(Axis):
    kind, key = "awgn", "ebn0"
    about, label = "Eb/N0 in dB, with Gaussian noise", "Eb/N0 (dB)"
    bounds = (-60, 100)
    is_hard, in_decibels = False, True
    cleaner, clean = 1, 6.0
    walk = Walk(start=1, first=-10, last=14, stride=0.5)
    threshold_range = (-2.0, 10.0)

    def from_decibels(self, decibels: float) -> float:
        return decibels

    def rounded(self, setting: float, decimals: int = 3) -> float:
        return round(setting, decimals)

    def text(self, setting: float) -> str:
        return f"{setting:g} dB"

    def with_loss(self, setting: float, decibels: float) -> float:
        return setting + decibels

    def worse_by(self, setting: float, decibels: float) -> float:
        return round(self.with_loss(setting, -decibels), 6)

    def noisier(self, setting: float, share: float) -> float:
        return round(setting - share * max(0, setting + 5), 6)

    def curve(self, setting: float, points: int) -> list[float]:
        return [self.rounded(setting - 0.25 * step) for step in range(points)]


EBN0 = _EbN0()


@dataclass(frozen=True)
class AWGN(Channel):
    ebn0: float  # in dB

    @property
    def identity(self) -> str:
        return identity("AWGN", ebn0=self.ebn0)

    @property
    def axis(self) -> Axis:
        return EBN0

    @property
    def setting(self) -> float:
        return self.ebn0

    def at(self, setting: float) -> "AWGN":
        return AWGN(setting)

    def sigma(self, rate: float) -> float:
        return 1 / math.sqrt(2 * rate * 10 ** (self.ebn0 / 10))

    def outputs(self, rate: float) -> tuple[Array, Array]:
        step = self.sigma(rate) / _FLOAT_STEPS
        values = (round(1 / step) + np.arange(-_FLOAT_STEPS * _FLOAT_SPAN, _FLOAT_STEPS * _FLOAT_SPAN) + 0.5) * step
        return values, self._between(values[:-1] + step / 2, rate)

    def llrs(self, rate: float) -> Array:
        return self._llr_gain(rate) * self.outputs(rate)[0]

    def hard_error_rate(self, rate: float) -> float:
        return normal_tail(1 / self.sigma(rate))

    def levels(self, rate: float, gain: float | None, top: int) -> Array:
        """From the law itself, not from the grid of `outputs`."""
        factor = self._llr_gain(rate) if gain is None else gain
        return self._between((np.arange(-top, top) + 0.5) / factor, rate)

    def _llr_gain(self, rate: float) -> float:
        return min(MAX_LLR, 2 / self.sigma(rate) ** 2)

    def _between(self, edges: Array, rate: float) -> Array:
        return gaussian_chances((edges - 1) / self.sigma(rate))
