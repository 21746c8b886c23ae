"""The rare-event estimator: splitting, and importance sampling on small sets of bits."""

import functools
import threading
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from codes import randomness
from codes.estimators.counts import Counts
from codes.estimators.montecarlo.job import Job
from codes.estimators.rare.clusters import Clusters
from codes.estimators.rare.hotspots import Hotspots
from codes.estimators.rare.mixture import Mixture
from codes.estimators.rare.planting import Field
from codes.estimators.rare.population import Population, Units
from codes.estimators.rare.splitting import split
from codes.estimators.rare.survey import survey
from codes.estimators.tally import ESTIMATOR_VERSION, FEWEST_REPLICATES, Sums, Tally
from codes.matrix import Code


@dataclass(frozen=True)
class RareJob(Job):
    """Each chunk is a replicate, with some plain frames for the iterations."""

    @property
    def estimator(self) -> str:
        return f"RareJob {ESTIMATOR_VERSION}"

    def chunks(self) -> Iterator[tuple[int, int]]:
        return ((first, plain_frames(self.code)) for first in range(0, self.rule.max_frames, plain_frames(self.code)))

    @property
    def frames_worth_sending(self) -> int:
        return plain_frames(self.code)

    def likely_frames(self, counts: Counts) -> float:
        errors = counts.tally.effective_errors if counts.tally else 0
        by_errors = counts.frames * min(2, self.rule.errors / (errors + 1))
        return min(self.rule.max_frames, max(by_errors, FEWEST_REPLICATES * plain_frames(self.code)))

    def prepare(self) -> None:
        field, key = Field(self.code, self.decoder, self.channel), np.uint64(0)
        cells, one = field.cells, Units.of(field.cells.chances).draw(field.cells.count, 1, key)
        population = Population(field.simulator, cells.count, one, np.zeros(1))
        population.move(cells.chances, 1, key)
        population.scores(np.zeros(len(cells.chances), np.int64))
        mixture = Mixture({(clusters := Clusters(self.code, cells)): 8, Hotspots(cells, [(0,)]): 8}, 1)
        mixture.planted(field, clusters, key)
        clusters.ratios(one)

    def run_chunk(self, first: int, frames: int) -> Counts:
        return replace(super().run_chunk(first, frames), tally=self._replicate(first // frames))

    def _replicate(self, number: int) -> Tally:
        point, key = (self.code, self.decoder, self.channel), randomness.stream("replicate", self.seed, number)
        by_splitting = split(*point, key)
        with _lock(self.stream):
            field, mixture, failures = survey(*point, self.seed)
        samples = mixture.replicate(field, by_splitting, key)
        frame_errors, bit_errors = (
            Sums.of(
                np.concatenate([np.bincount(each.families, each.weights * each.bit_errors**power) for each in samples])
            )
            for power in (0, 1)
        )
        return Tally(1, sum(each.decodes for each in samples), frame_errors, bit_errors, failures)


@functools.lru_cache(maxsize=256)
def _lock(stream: str) -> threading.Lock:
    return threading.Lock()


def plain_frames(code: Code) -> int:
    return max(4096, min(2**16, 2**27 // code.edges))
