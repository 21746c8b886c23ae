"""A design's error rates."""

import math
from dataclasses import dataclass, replace
from typing import Any

from codes.errors import InputError
from codes.estimators.montecarlo.job import Job, StopRule
from codes.estimators.montecarlo.runner import Observer, Run
from codes.estimators.montecarlo.workers import Threads, Workers
from codes.estimators.tally import FEWEST_REPLICATES
from dse.design.channels import CHANNEL_KEYS
from dse.design.design import Design
from dse.design.values import SEED, Choice, Kind, whole
from dse.evaluation.results import ErrorRates, FailingPattern, flat

COUNT = whole(1, 10**15)
WORKERS = whole(1, 1024)
METHOD = Choice(("auto", "monte-carlo", "rare"))
FEW_ERRORS = 10
REPLICATE_FRAMES = 10**6  # what a replicate of the rare-event estimator counts as, against max_frames
DEFAULT_REPLICATES = 32
SETTINGS: dict[str, Kind] = {"errors": COUNT, "max_frames": COUNT, "seed": SEED, "workers": WORKERS, "method": METHOD}


@dataclass(frozen=True)
class Effort:
    """How long to simulate, on which noise, and on which workers."""

    errors: int = 100
    max_frames: int | None = None  # None: the decoder family's default
    seed: int = 1
    workers: int | None = None  # None: all cores
    method: str = "auto"
    scheduler: Any = None  # a Dask address or client, in place of threads
    observe: Observer | None = None
    default_share: float = 1.0  # of the family's default frames
    scale: float = 1.0  # on both errors and frames

    def __post_init__(self) -> None:
        for name, kind in SETTINGS.items():
            if getattr(self, name) is not None:
                object.__setattr__(self, name, kind.parse(name, getattr(self, name)))
        if self.scheduler is not None and self.workers is not None:
            raise InputError("give workers or a scheduler, not both: a cluster uses all of its threads")

    @property
    def pool(self) -> Workers:
        if self.scheduler is None:
            return Threads(self.workers)
        from dse.evaluation.cluster import cluster_of

        return cluster_of(self.scheduler)

    def job(self, design: Design) -> Job:
        setup = design.setup
        setup.code.check_usable()
        if setup.channel is None:
            raise InputError(f"error rates need a channel: give {', '.join(CHANNEL_KEYS)}, channel_table or target_fer")
        rule = StopRule(math.ceil(self.errors * self.scale), math.ceil(self.frames(design) * self.scale))
        job = Job(setup.code, setup.decoder, setup.channel, self.seed, rule)
        is_noisy = setup.channel.hard_error_rate(setup.code.rate) > 1e-9
        obstacle = setup.decoder.rare_event_obstacle or ("" if is_noisy else "needs noise")
        if self.method == "rare":
            if obstacle:
                raise InputError(f"method=rare {obstacle}: use monte-carlo")
            return self.rare_job(job)
        if self.reaches_rare(design) and not obstacle:
            # Below this, 100 errors would take plain sampling longer than the rare-event estimator.
            rule = rule._replace(too_rare=100 / setup.decoder.default_max_frames)
            job = replace(job, rule=rule)
        if self.scale >= 1:
            return job
        # A short run ends with a whole chunk, so that a longer one can go on from it.
        longer = replace(job, rule=rule._replace(max_frames=self.frames(design)))
        end = next(first + size for first, size in longer.chunks() if first + size >= rule.max_frames)
        return replace(job, rule=rule._replace(max_frames=end))

    def reaches_rare(self, design: Design) -> bool:
        is_possible = not design.setup.decoder.rare_event_obstacle
        return self.method != "monte-carlo" and is_possible and self._replicates >= FEWEST_REPLICATES

    def rare_job(self, job: Job) -> Job:
        from codes.estimators.rare.job import RareJob, plain_frames

        replicates = max(min(FEWEST_REPLICATES, self._replicates), self._replicates * self.scale)
        rule = StopRule(job.rule.errors, math.ceil(replicates) * plain_frames(job.code))
        return RareJob(job.code, job.decoder, job.channel, job.seed, rule)

    @property
    def _replicates(self) -> float:
        return self.max_frames / REPLICATE_FRAMES if self.max_frames else DEFAULT_REPLICATES * self.default_share

    def frames(self, design: Design) -> int:
        return self.max_frames or math.ceil(design.setup.decoder.default_max_frames * self.default_share)


def error_rates(design: Design, job: Job, run: Run) -> ErrorRates:
    counts = run.counts
    rates = flat(fer=counts.fer(), ber=counts.ber(job.code.counted_bits))
    rates |= {key: design.get(key) for key in CHANNEL_KEYS}
    warnings = [*design.warnings, *design.setup.notes]
    tally = counts.tally
    if tally and not tally.converged:
        warnings.append(
            f"the rare-event estimate has not converged (replicates: {tally.replicates}). It may be far too low, and"
            " meets no constraint. Raise max_frames, where a million frames buy one replicate"
        )
    if not rates["fer"]:
        rates |= {"fer": None, "ber": None}
        warnings.append(
            f"no errors in {counts.frames:,} frames, so FER and BER are known only as upper bounds."
            " For a figure, raise max_frames or give a noisier channel"
        )
    elif not tally and counts.frame_errors < min(FEW_ERRORS, job.rule.errors):
        warnings.append(
            f"fewer than {FEW_ERRORS} errors in {counts.frames:,} frames, so the error rates are rough."
            " Go by their intervals, or raise max_frames"
        )
    return ErrorRates(
        name=design.name,
        design=design,
        warnings=warnings,
        frames=counts.frames,
        frame_errors=counts.frame_errors,
        undetected_errors=counts.undetected_errors,
        bit_errors=counts.bit_errors,
        **rates,
        **flat(iterations=counts.iterations(job.decoder.max_iterations)),
        method="rare" if tally else "monte-carlo",
        converged=not tally or tally.converged,
        effective_errors=tally.effective_errors if tally else float(counts.frame_errors),
        decodes=counts.frames + (tally.decodes if tally else 0),
        smallest_failures=[FailingPattern.of(each, design.setup.given_code) for each in tally.failures]
        if tally
        else [],
        stopped=run.stopped,
        seed=job.seed,
        seconds=run.seconds,
    )
