"""Good framing functions for an ensemble, ranked by density evolution."""

import functools
import itertools
import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from codes import randomness
from codes.cache import Entry, source_version
from codes.channels.channel import Channel
from codes.channels.measured import Measured
from codes.channels.quantiser import largest
from codes.decoders.soft.description import MinSum
from codes.decoders.soft.framing import (
    Framing,
    FramingByDegree,
    companded,
    framings_nearby,
)
from codes.estimators.evolution.ensemble import NO_ERRORS, Ensemble
from codes.estimators.evolution.threshold import Evolution
from codes.matrix import Code

SHORTLIST = 24
# On bits of degree 2 the error rate lands on a floor. A function meets this target at its waterfall if its floor is
# lower, and otherwise only on a far cleaner channel. A lower target would rank the floors.
FLOOR_LIMIT = 1e-4
_ITERATIONS = 100  # a function that gains only in thousands of them is no use to a real decoder
_TOLERANCE = 0.004  # in decibels
_GAIN_STEP = 1.08
_MOST_MOVES = 1500  # that one climb tries
_SHAPES = tuple((power, reach) for reach in (1.0, 0.75, 0.5) for power in (1.6, 1.0))  # see `companded`
_CLIMBS = {3: 12, 4: 48, 5: 6, 6: 2}  # by q: short functions have coarse moves and many peaks, and are quick to judge
_SHORTLISTS: dict[str, list[Any]] = {}


class Ranked(NamedTuple):
    decibels: float  # of the threshold
    gain: float
    rule: MinSum


@dataclass(frozen=True)
class FramingSearch:
    """`rule` has all but the functions that are looked for. Each is judged at its own best gain."""

    code: Code
    channel: Channel
    rule: MinSum
    q: int
    channel_bits: int

    @functools.cached_property
    def ensemble(self) -> Ensemble:
        return Ensemble.of(self.code, self.channel)

    def common(self, bits: int) -> list[Framing]:
        """The best functions for the degrees that have none of their own, best first."""

        def search() -> list[Framing | None]:
            return [each.framing for each in self._shortlist(self._starts(bits), [0])]

        return list(map(tuple, self._kept(bits, search)))

    def by_degree(self, bits: int, degrees: Sequence[int]) -> list[FramingByDegree]:
        """With a function for each of these degrees, best first."""

        def search() -> list[FramingByDegree]:
            starts = [
                tuple((degree, each) for degree in degrees) for each in self.common(bits)[: 1 + _CLIMBS[self.q] // 6]
            ]
            found = self._shortlist([replace(self.rule, framing_by_degree=each) for each in starts], degrees)
            return [each.framing_by_degree for each in found]

        return [tuple((degree, tuple(own)) for degree, own in each) for each in self._kept((bits, degrees), search)]

    def nearby(self, degrees: Sequence[int]) -> list[MinSum]:
        """The rules that are one move from its own, best first. Degree 0 stands for the common function."""
        gain = self._at_its_best(self.rule).gain
        return sorted(
            _moves(self.rule, degrees), key=lambda rule: self._threshold(self._evolution(rule), gain, math.inf)
        )

    def _kept(self, question: object, search: Callable[[], list[Any]]) -> list[Any]:
        """A shortlist takes seconds, and holds for all codes with these degrees."""
        bits, checks, kinds = self.ensemble
        about = bits.tolist(), checks.tolist(), kinds, self.channel.identity, self.rule.identity
        key = f"{source_version()} {about} {self.q} {self.channel_bits} {question}"
        if key not in _SHORTLISTS:
            _SHORTLISTS[key] = Entry("framings", key).recall(list) or search()
            Entry("framings", key).remember(_SHORTLISTS[key])
        return _SHORTLISTS[key]

    def _starts(self, bits: int) -> list[MinSum]:
        framings = [companded(self.q, bits, *each) for each in _SHAPES]
        framings += [_drawn(self.q, bits, number) for number in range(_CLIMBS[self.q])]
        return [replace(self.rule, framing=each) for each in framings[: _CLIMBS[self.q]]]

    def _shortlist(self, starts: list[MinSum], degrees: Sequence[int]) -> list[MinSum]:
        """The best of the peaks that these climb to, and of what lies around the highest."""
        peaks = sorted((self._climb(each, degrees) for each in dict.fromkeys(starts)), key=lambda each: each.decibels)
        best = peaks[0]
        around = [
            self._better(Ranked(math.inf, best.gain, rule), rule, self._gains_around(best.gain))
            for rule in _moves(best.rule, degrees)
        ]
        ranked = sorted([*peaks, *around], key=lambda each: each.decibels)
        return list(dict.fromkeys(each.rule for each in ranked))[:SHORTLIST]

    def _climb(self, start: MinSum, degrees: Sequence[int]) -> Ranked:
        best, tried = self._at_its_best(start), {start}
        while len(tried) < _MOST_MOVES:
            before = best
            for number in itertools.count():
                # The sweep goes on from each better rule, and does not start again.
                if (rule := next(itertools.islice(_moves(best.rule, degrees), number, None), None)) is None:
                    break
                if rule not in tried:
                    tried.add(rule)
                    best = self._better(best, rule, self._gains_around(best.gain))
            if best == before:
                break
        return best

    def _at_its_best(self, rule: MinSum) -> Ranked:
        gains = [1.0] if self._is_measured else self._evolution(rule).gains(self.channel)
        best = self._better(Ranked(math.inf, gains[0], rule), rule, gains)
        return self._better(best, rule, self._gains_around(best.gain))

    def _gains_around(self, gain: float) -> list[float]:
        if self._is_measured:
            return [gain]
        if self.channel.is_hard:
            step = min(self._evolution(self.rule).gains(self.channel))
            return [each for each in (gain, gain - step, gain + step) if 0 < each <= step * largest(self.channel_bits)]
        steps = (0, -1, 1, -2, 2) if self.q <= 4 else (0, -1, 1)
        return [gain * _GAIN_STEP**step for step in steps]

    def _better(self, best: Ranked, rule: MinSum, gains: Sequence[float]) -> Ranked:
        evolution = self._evolution(rule)
        for gain in gains:
            if (decibels := self._threshold(evolution, gain, best.decibels - _TOLERANCE)) < best.decibels:
                best = Ranked(decibels, gain, rule)
        return best

    def _threshold(self, evolution: Evolution, gain: float, bar: float) -> float:
        """In decibels. It is infinity if it lies above `bar`, so that one run dismisses most rules."""
        target = NO_ERRORS if min(self.ensemble.bit_degrees) > 2 else FLOOR_LIMIT
        generous = evolution.search_range(self.channel)[1]
        step = 4 * _TOLERANCE if bar < generous else None
        found = evolution.edge(self.channel, gain, target, min(bar, generous), step, _TOLERANCE, _ITERATIONS)
        return math.inf if found is None else found

    @functools.cached_property
    def _is_measured(self) -> bool:
        """A table lists the decoder's values themselves."""
        return isinstance(self.channel, Measured)

    def _evolution(self, rule: MinSum) -> Evolution:
        return Evolution(self.ensemble, rule, self.q, self.channel_bits)


def _moves(rule: MinSum, degrees: Sequence[int]) -> Iterator[MinSum]:
    own = dict(rule.framing_by_degree)
    for degree in degrees:
        for framing in framings_nearby(own.get(degree) or rule.framing or ()):
            if degree in own:
                yield replace(rule, framing_by_degree=tuple((own | {degree: framing}).items()))
            else:
                yield replace(rule, framing=framing)


def _drawn(q: int, bits: int, number: int) -> Framing:
    size, distinct = 1 << q - 1, 1 << bits - 1
    values = sorted(randomness.permutation(randomness.stream("values", number), size)[:distinct].tolist())
    steps = 1 + randomness.permutation(randomness.stream("steps", number), size - 1)[: distinct - 1]
    return tuple(values[int((steps <= x).sum())] for x in range(size))
