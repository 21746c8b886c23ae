"""Finds the best of a grid of decoders, by simulating neighbours on the same noise."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeAlias

from codes import randomness
from codes.cache import Entry, source_version
from codes.channels.channel import Channel
from codes.decoders.decoder import Decoder
from codes.estimators.counts import Counts
from codes.estimators.montecarlo.job import Job, StopRule
from codes.estimators.montecarlo.runner import simulate
from codes.estimators.montecarlo.workers import Threads
from codes.matrix import Code

Places: TypeAlias = tuple[int, ...]  # one on each of the grid's axes

ERRORS = 100  # of the decoder that the others are compared with
_FEWEST_ERRORS = 30
_COARSE_FER = 0.05  # where the first, quick pass is made
_EDGES_PER_DEFAULT_FRAME = 200  # so that a run takes about a second at most
_PILOT_ERRORS, _MOST_PILOTS = 12, 20
_SEED = int(randomness.stream("tuning")) % 2**31  # Noise of its own, so that a tuned decoder is not flattered.


class Tuned(NamedTuple):
    places: Places
    elsewhere: float | None  # the channel's setting, if errors were too rare to count where they were asked for


class Tuner:
    def __init__(self, code: Code, decoder_at: Callable[[Places], Decoder], sizes: Sequence[int]) -> None:
        self._code, self._decoder_at, self._sizes = code, decoder_at, sizes

    def best(self, start: Places, channel: Channel, target_fer: float | None) -> Tuned:
        """On this channel; or, with a target, on the one of its kind that gives it."""
        if max(self._sizes) == 1:
            return Tuned(start, None)
        corners = (self._decoder_at(each).identity for each in (start, tuple(size - 1 for size in self._sizes)))
        question = self._code.fingerprint, *corners, self._sizes, channel.identity, target_fer
        entry = Entry("tuned", f"{source_version()} {question}")
        return entry.recall_or(
            lambda: self._search(start, channel, target_fer), lambda data: Tuned(tuple(data[0]), data[1])
        )

    def _search(self, places: Places, channel: Channel, target_fer: float | None) -> Tuned:
        most = max(1024, self._decoder_at(places).default_max_frames * _EDGES_PER_DEFAULT_FRAME // self._code.edges)
        rarest = min(_COARSE_FER, 2 * _FEWEST_ERRORS / most)
        if target_fer is None:
            # A coarse pass keeps a poor start from having the last word on whether errors can be counted here.
            places = self._climb(places, channel, most // 64, stride=2)
            own = self._counts(places, channel, StopRule(ERRORS, most))
            if own.frame_errors > own.frames / 2:  # Where most frames fail, a poor setting is hard to tell from a good.
                places = self._climb(places, self._channel_with(places, channel, _COARSE_FER), most, stride=2)
            if own.frame_errors >= _FEWEST_ERRORS:
                return Tuned(self._climb(places, channel, most, stride=1), None)
        for fer, stride in ((max(_COARSE_FER, target_fer or 0), 2), (max(rarest, target_fer or 0), 1)):
            there = self._channel_with(places, channel, fer)
            places = self._climb(places, there, most, stride)
        return Tuned(places, None if fer == target_fer else there.setting)

    def _climb(self, start: Places, channel: Channel, most: int, stride: int) -> Places:
        """Each step on an axis is judged with the later axes at their best, since keys such as offset and gain go
        together."""
        own = self._counts(start, channel, StopRule(ERRORS, most))
        if own.frame_errors < _PILOT_ERRORS:
            return start
        rule, scores = StopRule(2 * own.frame_errors, own.frames), {start: _score(own)}

        def score(places: Places) -> tuple[float, float]:
            if places not in scores:
                scores[places] = _score(self._counts(places, channel, rule))
            return scores[places]

        def best_from(places: Places, axis: int) -> Places:
            if axis == len(places):
                return places
            best = first = best_from(places, axis + 1)
            step = stride if axis == len(places) - 1 else 1
            for direction in (step, -step):
                for place in range(first[axis] + direction, self._sizes[axis] if direction > 0 else -1, direction):
                    other = best_from((*best[:axis], place, *best[axis + 1 :]), axis + 1)
                    if score(other) > score(best):
                        break
                    best = min(best, other, key=score)  # Scales that round alike tie, and the climb goes past them.
                if best != first:
                    break
            return best

        return best_from(start, 0)

    def _channel_with(self, places: Places, like: Channel, fer: float) -> Channel:
        """One on which the FER is about this, and no lower than half of it."""
        axis, extra = like.axis, like.extra_decibels(self._code.rate)
        rule = StopRule(_PILOT_ERRORS, math.ceil(2 * _PILOT_ERRORS / fer))

        def channel(decibels: float) -> Channel:
            return like.at(axis.rounded(axis.from_decibels(decibels)))

        noisy, clean, here = -math.inf, math.inf, axis.walk.start + extra
        for _ in range(_MOST_PILOTS):
            counts = self._counts(places, channel(here), rule)
            seen = counts.frame_errors / counts.frames
            if fer / 1.5 <= seen <= 1.5 * fer:
                return channel(here)
            noisy, clean = (here, clean) if seen > fer else (noisy, here)
            stride = math.copysign(axis.walk.stride, seen - fer)
            here = (noisy + clean) / 2 if math.isfinite(clean - noisy) else here + stride
            if clean - noisy < 0.01 or not axis.walk.first <= here <= axis.walk.last + extra:
                break
        return channel(noisy if math.isfinite(noisy) else clean)

    def _counts(self, places: Places, channel: Channel, rule: StopRule) -> Counts:
        [(_, run)] = simulate([Job(self._code, self._decoder_at(places), channel, _SEED, rule)], Threads())
        return run.counts


def _score(counts: Counts) -> tuple[float, float]:
    """Wrong bits decide where all frames fail."""
    return counts.frame_errors / counts.frames, counts.bit_errors / counts.frames
