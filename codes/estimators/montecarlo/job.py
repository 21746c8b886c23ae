"""One point to simulate, and the chunks that it is cut into."""

import functools
import hashlib
import itertools
import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from codes.channels.channel import Channel
from codes.decoders.decoder import Decoder, PatternSimulator, Simulator, stops_per_iteration
from codes.estimators.counts import Counts
from codes.matrix import Code

# Raise this when a change alters the counts for a seed, so that stored counts are not reused.
SIMULATOR_VERSION = 3


class StopRule(NamedTuple):
    errors: int
    max_frames: int
    too_rare: float = 0.0  # give up once the FER is clearly below this

    def reason(self, counts: Counts) -> str | None:
        if counts.evidence >= self.errors:
            return "errors"
        if counts.frames > self.too_rare_after(counts.frame_errors):
            return "too_rare"
        return "max_frames" if counts.frames >= self.max_frames else None

    def too_rare_after(self, errors: int) -> float:
        return (1.5 * errors + 6) / self.too_rare if self.too_rare else math.inf


@dataclass(frozen=True)
class Job:
    code: Code
    decoder: Decoder
    channel: Channel
    seed: int
    rule: StopRule

    @property
    def estimator(self) -> str:
        """A part of stored keys, so it never changes."""
        return "Job"

    @property
    def key(self) -> str:
        """Equal keys give equal counts."""
        return f"{self.stream}-{self.rule.errors}-{self.rule.max_frames}-{self.rule.too_rare}"

    @functools.cached_property
    def stream(self) -> str:
        """Equal for jobs that differ only in where they stop."""
        point = f"'{self.code.fingerprint}', {self.decoder.identity}, {self.channel.identity}"
        text = f"({SIMULATOR_VERSION}, '{self.estimator}', {point}, {self.seed})"
        return hashlib.sha256(text.encode()).hexdigest()[:24]

    def passes(self, counts: Counts, rule: StopRule) -> bool:
        """Whether this job would reach these counts, which a job of the same stream reached under that rule."""
        ends = itertools.dropwhile(lambda end: end < counts.frames, (first + size for first, size in self.chunks()))
        if next(ends, None) != counts.frames:
            return False
        # If this job would stop here, it might have stopped before; but not where that rule is the quicker to stop.
        return not self.rule.reason(counts) or (rule.errors <= self.rule.errors and rule.too_rare >= self.rule.too_rare)

    def chunks(self) -> Iterator[tuple[int, int]]:
        """(first frame, frames). They grow slowly, so a run passes its stop rule by a quarter at most."""
        smallest, largest = self.decoder.chunk_frames(self.code)
        first = 0
        while first < self.rule.max_frames:
            size = min(max(smallest, first // 4 // smallest * smallest), largest, self.rule.max_frames - first)
            yield first, size
            first += size

    @property
    def frames_worth_sending(self) -> int:
        return self.decoder.chunk_frames(self.code)[1] // 4

    def likely_frames(self, counts: Counts) -> float:
        """Where it may be expected to stop, by these first counts. While they are few, it errs on the low side."""
        errors, rule = counts.frame_errors, self.rule
        by_errors = counts.frames * (1 + (rule.errors - errors) / (errors + math.sqrt(errors) + 1))
        return min(rule.max_frames, by_errors, rule.too_rare_after(errors))

    def prepare(self) -> None:
        """Compile, so that this is not timed."""
        prepared(self.code, self.decoder, self.channel)

    def run_chunk(self, first: int, frames: int) -> Counts:
        outcomes = prepared(self.code, self.decoder, self.channel).run(self.seed, first, frames)
        return Counts.of(outcomes, stops_per_iteration(self.decoder))


@functools.lru_cache(maxsize=32)
def prepared(code: Code, decoder: Decoder, channel: Channel) -> Simulator:
    return decoder.simulator(code, channel)


def prepared_for_patterns(code: Code, decoder: Decoder, channel: Channel) -> PatternSimulator:
    simulator = prepared(code, decoder, channel)
    assert isinstance(simulator, PatternSimulator)
    return simulator
