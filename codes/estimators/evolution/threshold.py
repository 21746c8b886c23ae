"""The worst channel on which density evolution still reaches a target, and the gain that makes it worst."""

import math
from typing import Literal, NamedTuple

import numpy as np

from codes.channels.channel import AWGN, BSC, Channel
from codes.decoders.soft.decoder import MinSum
from codes.decoders.soft.framing import largest
from codes.estimators.evolution import kernel
from codes.estimators.evolution.ensemble import Ensemble, by_edge

ChannelKind = Literal["awgn", "bsc"]

MAX_ITERATIONS = 3000
# Both channels are searched in decibels, from hopeless to generous: Eb/N0, and -10 log10(crossover).
RANGES: dict[ChannelKind, tuple[float, float]] = {"awgn": (-2.0, 10.0), "bsc": (3.02, 40.0)}
TOLERANCE = 0.0004
_GAIN_RATIO = 1.2  # of the first, coarse search


class Threshold(NamedTuple):
    channel: Channel
    gain: float


class Evolution:
    """One decoder on one ensemble, with a posteriori values wide enough never to matter."""

    def __init__(self, ensemble: Ensemble, rule: MinSum, q: int) -> None:
        self._rate, self._top = ensemble.rate, largest(q)
        magnitudes = np.arange(self._top + 1)
        edges = by_edge(ensemble.bits), by_edge(ensemble.checks)
        self._tables = kernel.Tables(ensemble.bits, *edges, rule.frame(magnitudes), rule.shrink(magnitudes))
        densities = np.zeros((3, 2 * self._top + 1))
        sums = np.zeros((2, 2 * self._top * ensemble.bits.shape[1] + 1))
        self._scratch = kernel.Scratch(densities[0], densities[1], densities[2], sums)

    def error_rate(self, channel: Channel, gain: float, target: float, iterations: int = MAX_ITERATIONS) -> float:
        density = channel.levels(self._rate, gain, self._top)
        return kernel.error_rate(density, self._tables, self._scratch, target, iterations)

    def threshold(self, kind: ChannelKind, gain: float | None, target: float) -> Threshold | None:
        """None if even a generous channel is not good enough. Without a gain, the best one is found."""
        hopeless, best = RANGES[kind]
        best_gain = None

        def consider(candidate: float) -> bool:
            """Most candidates are dismissed by one run, just past the best threshold so far."""
            nonlocal best, best_gain

            def works(decibels: float) -> bool:
                return self.error_rate(_channel(kind, decibels), candidate, target) < target

            if not works(good := best - TOLERANCE):
                return False
            step = 16 * TOLERANCE if best_gain else good - hopeless
            while (bad := max(hopeless, good - step)) > hopeless and works(bad):
                good, step = bad, 4 * step
            while good - bad > TOLERANCE:
                middle = (good + bad) / 2
                good, bad = (middle, bad) if works(middle) else (good, middle)
            best, best_gain = good, candidate
            return True

        for candidate in self._gains(kind) if gain is None else [gain]:
            consider(candidate)
        for halvings in range(1, 6) if gain is None and kind == "awgn" else ():
            for ratio in (_GAIN_RATIO**0.5**halvings, _GAIN_RATIO ** -(0.5**halvings)):
                if best_gain and consider(float(f"{best_gain * ratio:.3g}")):
                    break
        return None if best_gain is None else Threshold(_channel(kind, best), best_gain)

    def _gains(self, kind: ChannelKind) -> list[float]:
        """The likeliest first. On the BSC only whole gains up to the top level differ."""
        if kind == "bsc":
            gains = [float(level) for level in range(1, self._top + 1)]
        else:
            steps = math.ceil(math.log(6 * self._top, _GAIN_RATIO))
            gains = [float(f"{0.6 * _GAIN_RATIO**step:.3g}") for step in range(steps + 1)]
        return sorted(gains, key=lambda gain: abs(math.log(gain / (0.6 * self._top))))


def _channel(kind: ChannelKind, decibels: float) -> Channel:
    return AWGN(decibels) if kind == "awgn" else BSC(10 ** (-decibels / 10))
