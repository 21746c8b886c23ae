"""The worst channel on which density evolution still reaches a target, and the gain that bears the most noise."""

import math
from typing import NamedTuple

import numpy as np

from codes.channels.channel import Channel
from codes.channels.quantiser import largest
from codes.decoders.soft.description import MinSum
from codes.estimators.evolution import kernel
from codes.estimators.evolution.densities import density
from codes.estimators.evolution.ensemble import Ensemble, by_edge

MAX_ITERATIONS = 3000
TOLERANCE = 0.0004
_GAIN_RATIO = 1.2  # of the first, coarse search


class WorstChannel(NamedTuple):
    channel: Channel
    gain: float


class Evolution:
    """One decoder on one ensemble, with a posteriori values wide enough never to matter."""

    def __init__(self, ensemble: Ensemble, rule: MinSum, q: int, q_channel: int | None = None) -> None:
        self._rate, self._kinds = ensemble.rate, ensemble.kinds
        self._top, self._channel_top = largest(q), largest(q_channel or q)
        magnitudes = np.arange(self._top + 1)
        edges = by_edge(ensemble.bits), by_edge(ensemble.checks)
        framed = np.array([rule.for_degree(degree).frame(magnitudes) for degree in range(ensemble.bits.shape[1])])
        self._tables = kernel.Tables(ensemble.bits, *edges, framed, rule.shrink(magnitudes))
        densities = np.zeros((3, 2 * self._top + 1))
        sums = np.zeros((2, 2 * self._top * ensemble.bits.shape[1] + 1))
        self._scratch = kernel.Scratch(densities[0], densities[1], densities[2], sums)

    def error_rate(self, channel: Channel, gain: float, target: float, iterations: int = MAX_ITERATIONS) -> float:
        densities, spare = np.zeros((len(self._kinds), 2 * self._top + 1)), self._top - self._channel_top
        for row, kind in zip(densities, self._kinds, strict=True):
            row[spare : len(row) - spare] = density(channel, self._rate, gain, self._channel_top, kind)
        return kernel.error_rate(densities, self._tables, self._scratch, target, iterations)

    def search_range(self, like: Channel) -> tuple[float, float]:
        """In decibels, from a hopeless channel to a generous one."""
        (hopeless, generous), extra = like.axis.threshold_range, like.extra_decibels(self._rate)
        return hopeless + extra, generous + extra

    def edge(
        self,
        like: Channel,
        gain: float,
        target: float,
        good: float,
        step: float | None,
        tolerance: float = TOLERANCE,
        iterations: int = MAX_ITERATIONS,
    ) -> float | None:
        """The threshold in decibels, or None if it lies above `good`. `step` is how far below it is likely to be."""

        def works(decibels: float) -> bool:
            return self.error_rate(like.at(like.axis.from_decibels(decibels)), gain, target, iterations) < target

        if not works(good):
            return None
        hopeless = self.search_range(like)[0]
        step = step or good - hopeless
        while (bad := max(hopeless, good - step)) > hopeless and works(bad):
            good, step = bad, 4 * step
        while good - bad > tolerance:
            middle = (good + bad) / 2
            good, bad = (middle, bad) if works(middle) else (good, middle)
        return good

    def threshold(self, like: Channel, gain: float | None, target: float) -> WorstChannel | None:
        """None if even a generous channel is not good enough. Without a gain, the best one is found.

        The search is along the axis of the channel `like`.
        """
        axis, best_gain = like.axis, None
        best = self.search_range(like)[1]

        def consider(candidate: float) -> bool:
            """Most candidates are dismissed by one run, just past the best threshold so far."""
            nonlocal best, best_gain
            bar, step = best - TOLERANCE, 16 * TOLERANCE if best_gain else None
            if (good := self.edge(like, candidate, target, bar, step)) is None:
                return False
            best, best_gain = good, candidate
            return True

        for candidate in self.gains(like) if gain is None else [gain]:
            consider(candidate)
        if gain is None and not like.is_hard:
            for halvings in range(1, 6):
                for ratio in (_GAIN_RATIO ** (0.5**halvings), _GAIN_RATIO ** -(0.5**halvings)):
                    if best_gain and consider(float(f"{best_gain * ratio:.3g}")):
                        break
        return None if best_gain is None else WorstChannel(like.at(axis.from_decibels(best)), best_gain)

    def gains(self, channel: Channel) -> list[float]:
        """The likeliest first. With only two values, only whole gains up to the top level differ."""
        top, factor = self._channel_top, channel.gain_factor(self._rate) / max(map(len, self._kinds))
        if channel.is_hard:
            gains = [factor * level for level in range(1, top + 1)]
        else:
            steps = math.ceil(math.log(6 * top, _GAIN_RATIO))
            gains = [float(f"{0.6 * factor * _GAIN_RATIO**step:.3g}") for step in range(steps + 1)]
        return sorted(gains, key=lambda gain: abs(math.log(gain / (0.6 * factor * top))))
