"""A first look at a point's failures, to choose where noise is planted.

It has noise of its own. An estimate would be biased if its sets had been chosen from the frames that it counts.
"""

import functools
import itertools
import math
from typing import NamedTuple

import numpy as np

from codes import randomness
from codes.arrays import Array
from codes.channels.channel import Channel
from codes.decoders.decoder import Decoder, Patterns
from codes.estimators.rare.clusters import Clusters
from codes.estimators.rare.failures import Examiner
from codes.estimators.rare.hotspots import Bits, Hotspots
from codes.estimators.rare.mixture import Mixture
from codes.estimators.rare.planting import Field, Source
from codes.estimators.rare.population import Sample
from codes.estimators.rare.scatter import Scatter
from codes.estimators.rare.splitting import split
from codes.estimators.tally import Failure
from codes.matrix import Code

FRAMES = 2**20  # that each source plants in a replicate at most; short codes have fewer sets, and get fewer
# A run of splitting is taken to be as good as this many errors of plain sampling: the first if it missed failures
# that planting found, and the second if it did not.
SPLITTING_WORTH = 0.5, 2.0
ENOUGH_ERRORS = 24  # A replicate's clusters should be as precise as plain sampling is after this many errors.
FEW_FAILURES = 8
ROUNDS = 5
EXAMINED = 128  # failures of each sample
LARGEST_SET = 24


class Survey(NamedTuple):
    field: Field
    mixture: Mixture
    failures: tuple[Failure, ...]


@functools.lru_cache(maxsize=32)
def survey(code: Code, decoder: Decoder, channel: Channel, seed: int) -> Survey:
    """Learns the hotspots, roughly the FER, and how much of it splitting and clusters can see."""
    field, keys = Field(code, decoder, channel), (randomness.stream("survey", seed, each) for each in itertools.count())
    clusters, scatter, frames = Clusters(code, field.cells), Scatter(field.cells), min(FRAMES, 1024 * code.n)
    sources: list[Source] = [clusters, scatter] if scatter.is_worthwhile else [clusters]
    by_splitting, fer = split(code, decoder, channel, next(keys)), 0.0
    for _ in range(2):  # The second look knows better which failures are worth weighing.
        look = Mixture(dict.fromkeys(sources, frames // 4), 0.25 / fer if fer else 1)
        planted = [look.planted(field, source, next(keys)) for source in sources]
        # Even one failure counts: too high a guess costs precision, and too low a one hides failures.
        fer = max(fer, by_splitting.fer, sum(each.fer for each in planted))
    findings, samples = _Findings(code, field), [by_splitting, *planted]
    for number in range(ROUNDS):
        hotspots = findings.hotspots_with(samples)
        if not (hotspots.sets and fer) or number == ROUNDS - 1:
            break
        # Failures with great weights are those that the sets so far cover badly.
        samples = [Mixture({hotspots: frames // 32}, 0.1 / fer).planted(field, hotspots, next(keys))]
        fer = max(fer, samples[0].without_flukes().fer)
    shares = dict.fromkeys(sources, frames) | ({hotspots: frames // 8} if hotspots.sets else {})
    shares[clusters] = frames // 4 * _looks_needed(planted[0], fer)
    rival = float(np.clip(2 * by_splitting.fer / fer, *SPLITTING_WORTH)) / fer if fer else 1.0
    return Survey(field, Mixture(shares, rival), findings.smallest())


class _Findings:
    """The causes of the failures that have been looked at."""

    def __init__(self, code: Code, field: Field) -> None:
        self._code, self._cells, self._examiner = code, field.cells, Examiner(code, field.simulator, field.cells)
        self._sets: list[Bits] = []
        self._examples: dict[tuple[int, int], Patterns] = {}  # the first of each class

    def hotspots_with(self, samples: list[Sample]) -> Hotspots:
        for sample in (each for each in samples if len(each.weights)):
            examples = sample.patterns.take(_most_telling(sample))
            causes = self._examiner.causes(examples)
            self._sets += [each for each in map(self._cells.carrying, causes) if 0 < len(each) <= LARGEST_SET]
            classes = zip(causes.sum(axis=1).tolist(), self._code.syndrome(causes).sum(axis=1).tolist(), strict=True)
            for row, kind in enumerate(classes):
                self._examples.setdefault(kind, examples.take(np.array([row])))
        return Hotspots(self._cells, self._sets)

    def smallest(self) -> tuple[Failure, ...]:
        lightest = [self._examples[kind] for kind in sorted(self._examples)[:12]]
        return self._examiner.describe(Patterns(*map(np.concatenate, zip(*lightest, strict=True)))) if lightest else ()


def _looks_needed(look: Sample, fer: float) -> int:
    """How many times this look's frames a replicate plants: fewer if clusters are precise, or hardly ever fail."""
    seen = look.without_flukes().fer
    if len(look.weights) < FEW_FAILURES and seen < fer / 20:
        return 1
    errors = seen**2 / max(1e-300, float((np.bincount(look.families, look.weights) ** 2).sum()))
    return min(4, math.ceil(ENOUGH_ERRORS / max(1, errors)))


def _most_telling(sample: Sample) -> Array:
    """The failures to examine: those of the greatest weights, but from each family in turn."""
    order = np.lexsort((-sample.weights, sample.families))
    turn = np.arange(len(order)) - np.searchsorted(sample.families[order], sample.families[order])
    return np.asarray(order[np.lexsort((-sample.weights[order], turn))][:EXAMINED])
