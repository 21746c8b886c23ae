"""Operating points as designers state them: the channel at which a target error rate is reached."""

import math
from collections.abc import Generator, Sequence
from dataclasses import replace
from typing import NamedTuple, TypeVar

from codes.channels.axis import Walk
from codes.channels.channel import Channel
from codes.errors import InputError
from codes.estimate import Estimate
from codes.estimators.montecarlo.job import Job
from codes.estimators.montecarlo.runner import Run
from dse.design.channels import AXES, BITS_PER_FAILURE, POINT_KEYS, axis_of, has_target
from dse.design.design import Design
from dse.design.keys import Keys
from dse.design.table import channel_family, channel_keys
from dse.evaluation.results import ErrorRates, flat
from dse.evaluation.simulation import Effort
from dse.evaluation.sources import Source
from dse.lists import unique

Rates = TypeVar("Rates", bound=ErrorRates)

MAX_POINTS = 30
FEWEST_ERRORS = 10
_JUMP = 0.01  # in decibels: a rate that crosses the target within this does so in one step


class SimulatedPoint(NamedTuple):
    design: Design  # at one point of the channel
    job: Job
    run: Run
    asked: Design | None = None  # with the target, if there was one
    found: Estimate | None = None

    def label(self, result: Rates) -> Rates:
        if self.asked is None:
            return result
        key, target = AXES[self.asked["channel"]].key, _target(self.asked)[0]
        warnings = unique([*self.asked.warnings, *result.warnings])
        if not self.found:
            warnings.append(
                f"target_{target} was not reached, so the figures are those at {key}={self.design[key]}, where the"
                " search for it ended. Sweep the channel to see whether the curve has a floor"
            )
        named = {"name": self.asked.name, "design": self.asked, "warnings": warnings}
        return replace(result, **named | flat(**{key: self.found}))  # type: ignore[arg-type]


def _target(keys: Keys) -> tuple[str, float]:
    return ("fer", keys["target_fer"]) if "target_fer" in keys else ("ber", keys["target_ber"])


def _frames_per_error(design: Design) -> float:
    name, target = _target(design)
    return 1 / target if name == "fer" else BITS_PER_FAILURE / target


def check_target(design: Design, effort: Effort) -> None:
    frames = effort.frames(design)
    if frames < (needed := FEWEST_ERRORS * _frames_per_error(design)) and not effort.reaches_rare(design):
        name, target = _target(design)
        raise InputError(f"target_{name}={target:g} needs max_frames of {needed:.2g} or more, and it is {frames:.2g}")


def missed_target(point: ErrorRates) -> bool:
    return has_target(point.design) and point.setting is None


def share_counts(one: Design, other: Design) -> bool:
    """Whether they differ in hardware alone, so that on the same noise they count the same."""
    keys = [*channel_keys(), *(one.family.tuned_to_the_channel(one) if has_target(one) else ())]
    alike = (one.setup.code, one.setup.decoder) == (other.setup.code, other.setup.decoder)
    return alike and all(one.get(key) == other.get(key) for key in keys)


def as_simulated(point: ErrorRates) -> Design:
    """The design on the channel that was found for its target, if it has one and reached it."""
    if not has_target(point.design) or point.setting is None:
        return point.design
    return at_point(point.design, point.setting)


def channel_drift(point: ErrorRates) -> float:
    """The factor by which iterations, and all that follows from them, may differ at the target itself.

    The channel that was found gives the target only within the error rate's interval. The iterations of the frames that
    fail move with that rate in full, and the others with about its fourth root or less.
    """
    if not has_target(point.design):
        return 1.0
    rate = point.estimate(_target(point.design)[0])
    if missed_target(point) or rate is None or not rate.low:
        return math.inf
    failing = (point.fer or 0) * point.design["max_iterations"] / max(point.iterations, 1e-9)
    return float(max(rate.high / rate.value, rate.value / rate.low) ** min(1, 0.25 + failing))


def at_point(design: Design, setting: float) -> Design:
    """The same decoder, gain included, elsewhere on its channel's axis."""
    axis, kept = axis_of(design), {name: each for name, each in design.items() if name not in (*POINT_KEYS, "channel")}
    assert axis is not None
    moved = Design.lenient(None, kept | {axis.key: setting})
    moved.name = design.name
    return moved


def find_points(designs: Sequence[Design], effort: Effort, source: Source) -> list[SimulatedPoint]:
    """Each at its own channel, or at that of its target. All take their steps together, which keeps workers busy."""
    searches = [(_to_the_target if has_target(each) else _at_its_channel)(each, effort) for each in designs]
    jobs, found = dict(enumerate(map(next, searches))), {}
    while jobs:
        for place, run in zip(list(jobs), source(list(jobs.values())), strict=True):
            try:
                jobs[place] = searches[place].send(run)
            except StopIteration as end:
                found[place] = end.value
                del jobs[place]
    return [found[place] for place in range(len(designs))]


def _at_its_channel(design: Design, effort: Effort) -> Generator[Job, Run, SimulatedPoint]:
    job = effort.job(design)
    return SimulatedPoint(design, job, (yield job))


def _to_the_target(design: Design, effort: Effort) -> Generator[Job, Run, SimulatedPoint]:
    """Walk down the curve from where errors are cheap, until the target lies within a point's interval."""
    axis, (name, target) = AXES[design["channel"]], _target(design)

    def setting(decibels: float) -> float:
        return axis.rounded(axis.from_decibels(decibels))

    enough = math.ceil(4 * effort.errors * _frames_per_error(design))
    if enough <= effort.frames(design) and effort.method != "rare":
        effort = replace(effort, max_frames=enough, method="monte-carlo")
    walk = _walk(design)
    decibels, seen = walk.start, dict[float, float]()
    for _ in range(MAX_POINTS):
        here = at_point(design, setting(decibels))
        job = effort.job(here)
        run = yield job
        rate = run.counts.fer() if name == "fer" else run.counts.ber(job.code.counted_bits)
        seen[decibels] = math.log((rate.value or rate.high / 4) / target)
        slope = _slope(seen, decibels)
        settled = run.counts.tally is None or run.counts.tally.converged
        if settled and rate.value and rate.low <= target <= rate.high and slope:
            ends = sorted(setting(decibels + math.log(end / target) / slope) for end in (rate.low, rate.high))
            return SimulatedPoint(here, job, run, design, Estimate(here[axis.key], *ends))
        noisy, clean = _bracket(seen)
        if settled and rate.high < target and decibels == clean and clean - noisy <= 2 * _JUMP:
            ends = sorted([setting(noisy), here[axis.key]])
            return SimulatedPoint(here, job, run, design, Estimate(here[axis.key], *ends))
        following = min(walk.last, max(walk.first, _next(seen, decibels, slope, walk.stride)))
        if clean - noisy <= _JUMP and decibels != clean:
            following = clean
        elif math.isfinite(clean - noisy) and not noisy < following < clean:
            following = round((noisy + clean) / 2, 4)
        elif following in seen:
            break
        decibels = following
    return SimulatedPoint(here, job, run, design, None)


def _walk(design: Design) -> Walk:
    walk, extra = AXES[design["channel"]].walk, _extra_decibels(design)
    return walk._replace(start=walk.start + extra, last=walk.last + extra)


def clean_channel(design: Design) -> Channel:
    """For a design with a target: one on which any working decoder succeeds."""
    channel = _sample_channel(design)
    return channel.at(channel.setting + _extra_decibels(design))


def _extra_decibels(design: Design) -> float:
    return round(_sample_channel(design).extra_decibels(design.setup.code.rate), 1)


def _sample_channel(design: Design) -> Channel:
    family = channel_family(design)
    assert family is not None
    return family.sample(design)


def _bracket(seen: dict[float, float]) -> tuple[float, float]:
    """The noisiest point that beats the target, and before it the last that does not. Either may be endless."""
    clean = min((each for each in seen if seen[each] < 0), default=math.inf)
    return max((each for each in seen if each < clean), default=-math.inf), clean


def _slope(seen: dict[float, float], here: float) -> float | None:
    """How fast the log rate falls, from the nearest point that differs clearly."""
    clear = [
        other for other in seen if other != here and (seen[other] - seen[here]) / math.copysign(1, here - other) > 0.5
    ]
    other = min(clear, key=lambda each: abs(each - here), default=None)
    return None if other is None else (seen[other] - seen[here]) / (here - other)


def _next(seen: dict[float, float], here: float, slope: float | None, stride: float) -> float:
    if slope is None:
        return here + math.copysign(stride, seen[here])
    # Curves steepen, so a long step falls short on purpose: a point past the target is the costliest.
    step = seen[here] / slope * (0.7 if seen[here] > 2 else 1)
    return round(here + max(-2 * stride, min(2 * stride, step)), 4)
