"""What the replicates of a splitting run add up to, and how far that can be trusted."""

import operator
from dataclasses import dataclass
from typing import Any, NamedTuple

from codes.arrays import Array
from codes.estimate import Estimate

# Raise this when a change alters the estimates for a seed, so that stored ones are worked out anew.
ESTIMATOR_VERSION = 2
FEWEST_REPLICATES = 4
FEWEST_ERRORS = 20
LARGEST_SHARE = 0.15  # of the estimate that may descend from one sampled failure
KEPT_FAILURES = 6
# A run that has not yet met its rarest families also understates its variance. Set by trials against long runs.
_CAUTION = 1.5


class Failure(NamedTuple):
    """Bits count from 0. A set's class is (its size, the checks that it leaves unsatisfied)."""

    errors: tuple[int, ...]  # received wrong; on a soft channel, not given
    errors_unsatisfied: int
    stuck: tuple[int, ...]  # wrong for much of the decoding
    stuck_unsatisfied: int

    @property
    def classes(self) -> tuple[int, int, int, int]:
        return len(self.errors), len(self.stuck), self.errors_unsatisfied, self.stuck_unsatisfied


class Sums(NamedTuple):
    """Of the families: each is what descends from one sampled failure, and they are nearly independent."""

    total: float = 0.0
    family_squares: float = 0.0
    replicate_squares: float = 0.0
    largest: float = 0.0

    @classmethod
    def of(cls, families: Array) -> "Sums":
        total = float(families.sum())
        return cls(total, float((families**2).sum()), total**2, float(families.max(initial=0)))

    def merged(self, other: "Sums") -> "Sums":
        return Sums(*map(operator.add, self, other))._replace(largest=max(self.largest, other.largest))

    def variance(self, replicates: int) -> float:
        """Of the total: by the families or by the scatter of the replicates, whichever is greater."""
        scatter = (replicates * self.replicate_squares - self.total**2) / max(1, replicates - 1)
        return max(self.family_squares, scatter)

    def mean(self, replicates: int) -> Estimate:
        """Fay and Feuer's gamma interval, whose upper end allows for one more family as large as the largest."""
        from scipy.special import gammaincinv

        def quantile(total: float, variance: float, level: float) -> float:
            return float(gammaincinv(total**2 / variance, level)) * variance / total / replicates

        variance = _CAUTION * self.variance(replicates)
        high = quantile(self.total + self.largest, variance + self.largest**2, 0.975)
        return Estimate(self.total / replicates, quantile(self.total, variance, 0.025), high)


@dataclass(frozen=True)
class Tally:
    replicates: int
    decodes: int
    frame_errors: Sums
    bit_errors: Sums
    failures: tuple[Failure, ...]

    def __add__(self, other: "Tally") -> "Tally":
        return Tally(
            self.replicates + other.replicates,
            self.decodes + other.decodes,
            self.frame_errors.merged(other.frame_errors),
            self.bit_errors.merged(other.bit_errors),
            self.failures,
        )

    @classmethod
    def from_plain(cls, data: dict[str, Any]) -> "Tally":
        failures = tuple(Failure(tuple(a), b, tuple(c), d) for a, b, c, d in data["failures"])
        return cls(
            data["replicates"], data["decodes"], Sums(*data["frame_errors"]), Sums(*data["bit_errors"]), failures
        )

    @property
    def effective_errors(self) -> float:
        """Plain sampling would be as precise after this many errors."""
        sums = self.frame_errors
        return sums.total**2 / sums.variance(self.replicates) if sums.family_squares else 0.0

    @property
    def converged(self) -> bool:
        spread_out = self.frame_errors.largest <= LARGEST_SHARE * self.frame_errors.total
        return self.replicates >= FEWEST_REPLICATES and self.effective_errors >= FEWEST_ERRORS and spread_out


def smallest(failures: tuple[Failure, ...]) -> tuple[Failure, ...]:
    """One failure for each pair of classes, the smallest first."""
    kinds = {each.classes: each for each in reversed(failures)}
    return tuple(kinds[classes] for classes in sorted(kinds)[:KEPT_FAILURES])
