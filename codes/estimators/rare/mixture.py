"""Shares the failures out between splitting and planted noise, so that each is counted once."""

from typing import NamedTuple

import numpy as np

from codes.arrays import Array
from codes.decoders.decoder import Patterns
from codes.estimators.rare.planting import Field, Source
from codes.estimators.rare.population import Sample, systematic

_FRAMES_PER_WEIGHED = 1024
_FEWEST_WEIGHED = 128
_MOST_CELLS = 2**25  # in all the failures that are kept


class Mixture(NamedTuple):
    """By Veach's power heuristic, a failure is left to whichever is the likelier to come upon it.

    For planted noise that is known exactly. For splitting it is not, so it is taken to be as good as `rival` plain
    frames. Whatever that is, the parts add up to the FER on average. But what is left to splitting and lies out of
    its reach is missing from nearly every run.
    """

    frames: dict[Source, int]  # that each is planted in
    rival: float

    def planted(self, field: Field, source: Source, key: np.uint64) -> Sample:
        frames = self.frames[source]
        kept = max(_FEWEST_WEIGHED, min(frames // _FRAMES_PER_WEIGHED, _MOST_CELLS // field.cells.count))
        found, shares = field.harvest(source, frames, kept, 0.5 / self.rival, key)
        planted = [bits[:size] for bits, size in zip(found.bits, found.sizes, strict=True)]
        ratios = source.own_ratios(found.patterns, planted)
        found, shares, ratios = found.take(owned := np.flatnonzero(ratios)), shares[owned], ratios[owned]
        worth = frames * ratios + self._worth(found.patterns, but=source)
        both, families = np.hypot(worth, self.rival), np.unique(found.families, return_inverse=True)[1]
        return Sample(found.patterns, found.bit_errors, shares * worth / both / both, families, frames)

    def remainder(self, sample: Sample, key: np.uint64) -> Sample:
        """A sample of splitting, thinned and cut down to its part."""
        if len(sample.weights) > _FEWEST_WEIGHED:
            rows = systematic(sample.weights, _FEWEST_WEIGHED, key)
            weights, patterns = np.full(len(rows), sample.weights.sum() / len(rows)), sample.patterns.take(rows)
            sample = Sample(patterns, sample.bit_errors[rows], weights, sample.families[rows], sample.decodes)
        shares = (self.rival / np.hypot(self._worth(sample.patterns), self.rival)) ** 2
        return sample._replace(weights=sample.weights * shares)

    def _worth(self, patterns: Patterns, but: Source | None = None) -> Array:
        """The plain frames that would meet each pattern as often as the planted ones do."""
        each = (frames * source.ratios(patterns) for source, frames in self.frames.items() if source is not but)
        return sum(each, np.zeros(len(patterns.keys)))
