"""Shares the failures out between splitting and planted noise, so that each is counted once."""

from typing import NamedTuple

import numpy as np

from codes import randomness
from codes.arrays import Array
from codes.decoders.decoder import Patterns
from codes.estimators.rare.planting import Field, Source
from codes.estimators.rare.population import Sample, systematic

_FRAMES_PER_WEIGHED = 1024
_FEWEST_WEIGHED = 128
_MUCH = 0.25  # of the planted noise's own part
_MOST_CELLS = 2**25  # in all the failures that are kept


class _Weighed(NamedTuple):
    sample: Sample  # weighed as if splitting, or planted noise, had to find the whole FER alone
    worth: Array  # the plain frames that would meet each pattern as often as the planted ones do

    def planted_part(self, rival: float) -> Sample:
        return self.sample._replace(weights=self.sample.weights * (self.worth / np.hypot(self.worth, rival)) ** 2)

    def splitting_part(self, rival: float) -> Sample:
        return self.sample._replace(weights=self.sample.weights * (rival / np.hypot(self.worth, rival)) ** 2)


class Mixture(NamedTuple):
    """By Veach's power heuristic, a failure is left to whichever is the likelier to come upon it.

    For planted noise that is known exactly. For splitting it is not, so it is taken to be as good as `rival` plain
    frames. Whatever that is, the parts add up to the FER on average. But what is left to splitting and lies out of
    its reach is missing from nearly every run.
    """

    frames: dict[Source, int]  # that each is planted in
    rival: float

    def replicate(self, field: Field, by_splitting: Sample, key: np.uint64) -> list[Sample]:
        """Samples whose weights add up to the FER.

        `rival` is a guess, and may be far too high. Planted noise then meets many of the failures that were left to
        splitting. If it shows more of them than splitting does, and they matter, the guess is lowered.
        """
        first, *keys = randomness.draw(key, 1 + np.arange(1 + len(self.frames)))
        planted = [self._weighed(field, source, each) for source, each in zip(self.frames, keys, strict=True)]
        thinned, rival = _thinned(by_splitting, first), self.rival
        split = _Weighed(thinned, self._worth(thinned.patterns))
        own = sum(each.planted_part(rival).fer for each in planted)
        left = sum(each.splitting_part(rival).without_flukes().fer for each in planted)
        if left > max(split.splitting_part(rival).fer, _MUCH * own):
            rival = min(rival, 0.5 / (own + left))
        return [split.splitting_part(rival), *(each.planted_part(rival) for each in planted)]

    def planted(self, field: Field, source: Source, key: np.uint64) -> Sample:
        return self._weighed(field, source, key).planted_part(self.rival)

    def _weighed(self, field: Field, source: Source, key: np.uint64) -> _Weighed:
        frames = self.frames[source]
        kept = max(_FEWEST_WEIGHED, min(frames // _FRAMES_PER_WEIGHED, _MOST_CELLS // field.cells.count))
        found, shares = field.harvest(source, frames, kept, 0.5 / self.rival, key)
        planted = [bits[:size] for bits, size in zip(found.bits, found.sizes, strict=True)]
        ratios = source.own_ratios(found.patterns, planted)
        found, shares, ratios = found.take(owned := np.flatnonzero(ratios)), shares[owned], ratios[owned]
        worth = frames * ratios + self._worth(found.patterns, but=source)
        families = np.unique(found.families, return_inverse=True)[1]
        return _Weighed(Sample(found.patterns, found.bit_errors, shares / worth, families, frames), worth)

    def _worth(self, patterns: Patterns, but: Source | None = None) -> Array:
        each = (frames * source.ratios(patterns) for source, frames in self.frames.items() if source is not but)
        return sum(each, np.zeros(len(patterns.keys)))


def _thinned(sample: Sample, key: np.uint64) -> Sample:
    if len(sample.weights) <= _FEWEST_WEIGHED:
        return sample
    rows = systematic(sample.weights, _FEWEST_WEIGHED, key)
    weights = np.full(len(rows), sample.fer / len(rows))
    return Sample(sample.patterns.take(rows), sample.bit_errors[rows], weights, sample.families[rows], sample.decodes)
