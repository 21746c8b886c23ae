"""A design's error rates."""

import functools
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from codes.errors import InputError
from codes.montecarlo.job import Job, StopRule
from codes.montecarlo.runner import Observer, Run, all_cores, simulate
from dse.design.design import Design
from dse.design.keys import CHANNEL_KEYS
from dse.design.values import SEED, whole
from dse.results import ErrorRates, flat

COUNT = whole(1, 10**15)
WORKERS = whole(1, 1024)
FEW_ERRORS = 10


@dataclass(frozen=True)
class Effort:
    """How long to simulate, on which noise, and with how many threads."""

    errors: int = 100
    max_frames: int | None = None  # None: the decoder family's default
    seed: int = 1
    workers: int | None = None  # None: all cores
    observe: Observer | None = None
    default_share: float = 1.0  # of the family's default frames
    scale: float = 1.0  # on both errors and frames

    def __post_init__(self) -> None:
        for name, kind in (("errors", COUNT), ("max_frames", COUNT), ("seed", SEED), ("workers", WORKERS)):
            if getattr(self, name) is not None:
                object.__setattr__(self, name, kind.parse(name, getattr(self, name)))

    @property
    def threads(self) -> int:
        return self.workers or all_cores()

    def job(self, design: Design) -> Job:
        setup = design.setup
        if setup.channel is None:
            raise InputError(f"error rates need a channel: give {', '.join(CHANNEL_KEYS)} or target_fer")
        rule = StopRule(math.ceil(self.errors * self.scale), math.ceil(self.frames(design) * self.scale))
        job = Job(setup.code, setup.decoder, setup.channel, self.seed, rule)
        if self.scale >= 1:
            return job
        # A short run ends with a whole chunk, so that a longer one can go on from it.
        longer = replace(job, rule=rule._replace(max_frames=self.frames(design)))
        end = next(first + size for first, size in longer.chunks() if first + size >= rule.max_frames)
        return replace(job, rule=rule._replace(max_frames=end))

    def frames(self, design: Design) -> int:
        return self.max_frames or math.ceil(design.setup.decoder.default_max_frames * self.default_share)


Source = Callable[[Sequence[Job]], list[Run]]  # runs jobs, or remembers their counts


def in_turn(effort: Effort) -> Source:
    """One job at a time on all workers, so that each one's seconds are its own."""

    @functools.cache
    def run(job: Job) -> Run:
        [(_, result)] = simulate([job], effort.threads, effort.observe)
        return result

    return lambda jobs: list(map(run, jobs))


def error_rates(design: Design, job: Job, run: Run) -> ErrorRates:
    counts = run.counts
    rates = flat(fer=counts.fer(), ber=counts.ber(job.code.counted_bits))
    warnings = [*design.notes, *design.setup.notes]
    if counts.frame_errors == 0:
        rates |= {"fer": None, "ber": None}
        warnings.append(f"no errors in {counts.frames:,} frames: FER and BER are known only as upper bounds")
    elif counts.frame_errors < min(FEW_ERRORS, job.rule.errors):
        warnings.append(f"fewer than {FEW_ERRORS} errors in {counts.frames:,} frames: read the interval")
    return ErrorRates(
        name=design.name,
        design=design,
        warnings=warnings,
        crossover=design.get("crossover"),
        ebn0=design.get("ebn0"),
        frames=counts.frames,
        frame_errors=counts.frame_errors,
        undetected_errors=counts.undetected_errors,
        bit_errors=counts.bit_errors,
        **rates,
        **flat(iterations=counts.iterations(job.decoder.max_iterations)),
        method="monte-carlo",
        stopped=run.stopped,
        seed=job.seed,
        seconds=run.seconds,
    )
