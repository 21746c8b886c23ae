"""What a simulation counted, and the rates that follow from it."""

import math
from dataclasses import asdict, dataclass, fields, replace
from itertools import zip_longest
from typing import Any

import numpy as np

from codes.arrays import Array
from codes.decoders.decoder import Outcomes
from codes.estimate import Z95, Estimate, proportion
from codes.estimators.tally import Tally


@dataclass(frozen=True)
class Counts:
    """Counts over distinct frames add."""

    frames: int = 0
    frame_errors: int = 0
    undetected_errors: int = 0  # wrong, with every check satisfied
    bit_errors: int = 0
    bit_error_squares: int = 0  # summed over frames
    histogram: tuple[int, ...] = ()  # frames by their number of iterations, in steps of 1 / `layers`
    tally: Tally | None = None  # of the rare-event estimator, which then gives the error rates
    layers: int = 1  # of an iteration, if a frame can stop after each

    def to_plain(self) -> dict[str, Any]:
        """It leaves out what earlier releases did not store, unless that matters."""
        return {name: each for name, each in asdict(self).items() if (name, each) != ("layers", 1)}

    @classmethod
    def from_plain(cls, data: dict[str, Any]) -> "Counts":
        """The inverse of `to_plain`, by way of JSON. It takes no default for a count that is missing."""
        names = [each.name for each in fields(cls) if each.name not in ("histogram", "tally", "layers")]
        if not all(isinstance(data.get(name), int) for name in names) or sum(data["histogram"]) != data["frames"]:
            raise ValueError("a count is missing")
        tally = Tally.from_plain(data["tally"]) if data["tally"] else None
        return replace(cls(**data), histogram=tuple(data["histogram"]), tally=tally)

    @classmethod
    def of(cls, outcomes: Outcomes, layers: int = 1) -> "Counts":
        failed = np.flatnonzero(outcomes.bit_errors != 0)
        wrong = outcomes.bit_errors[failed].astype(np.int64)
        steps = outcomes.iterations if outcomes.iterations.dtype.kind != "f" else _whole(outcomes.iterations * layers)
        return cls(
            frames=len(outcomes.iterations),
            frame_errors=len(failed),
            undetected_errors=int(np.sum(~outcomes.gave_up[failed])),
            bit_errors=int(wrong.sum()),
            bit_error_squares=int(wrong @ wrong),
            histogram=tuple(np.bincount(steps).tolist()),
            layers=layers,
        )

    def __add__(self, other: "Counts") -> "Counts":
        return Counts(
            self.frames + other.frames,
            self.frame_errors + other.frame_errors,
            self.undetected_errors + other.undetected_errors,
            self.bit_errors + other.bit_errors,
            self.bit_error_squares + other.bit_error_squares,
            tuple(map(sum, zip_longest(self.histogram, other.histogram, fillvalue=0))),
            self.tally + other.tally if self.tally and other.tally else self.tally or other.tally,
            max(self.layers, other.layers),
        )

    def under_a_limit(self, limit: int) -> "Counts":
        """As if the decoder had given up after so many iterations. The wrong bits are then too few.

        A frame that had not passed its stop test by then counts as lost. One may have been right nonetheless, if the
        test lags or only information bits count, so this is an upper bound.
        """
        last = limit * self.layers
        if len(self.histogram) <= last + 1:
            return self
        later = sum(self.histogram[last + 1 :])
        histogram = (*self.histogram[:last], self.histogram[last] + later)
        errors = min(self.frames, max(self.frame_errors, later + self.undetected_errors))
        bits = {"bit_errors": self.bit_errors or errors, "bit_error_squares": self.bit_error_squares or errors}
        return replace(self, frame_errors=errors, histogram=histogram, tally=None, **bits)

    @property
    def evidence(self) -> float:
        """The errors that a stop rule counts."""
        if self.tally is None:
            return self.frame_errors
        return self.tally.effective_errors if self.tally.converged else 0.0

    def _rare(self, name: str, bits: int) -> Estimate | None:
        """The rare-event estimate, if there is one. Until it converges, the plain frames give its upper bound."""
        if self.tally is None or not self.tally.effective_errors:
            return None
        value, low, high = (each / bits for each in getattr(self.tally, name).mean(self.tally.replicates))
        bound = 0 if self.tally.converged else proportion(self.frame_errors, self.frames).high
        return Estimate(value, low, min(1.0, max(high, bound)))

    def fer(self) -> Estimate:
        return self._rare("frame_errors", 1) or proportion(self.frame_errors, self.frames)

    def ber(self, bits: int) -> Estimate:
        """Bit errors come in bursts, so the interval is that of fewer, equal bursts with the same spread."""
        if rare := self._rare("bit_errors", bits):
            return rare
        if self.frame_errors == 0:
            return self.fer()
        value = self.bit_errors / (self.frames * bits)
        bursts = min(self.bit_errors**2 / self.bit_error_squares, self.frame_errors)
        trials = self.frames * bits * bursts / self.bit_errors
        _, low, high = proportion(bursts, trials)
        return Estimate(value, low, high)

    def distribution(self) -> tuple[Array, Array]:
        """Each number of iterations, and the share of the frames that took it."""
        return np.arange(len(self.histogram)) / self.layers, np.array(self.histogram) / self.frames

    def iterations(self, limit: int) -> Estimate:
        """The mean. Its interval allows for one more frame at the limit, since a short run may see none."""
        rounds, share = self.distribution()
        mean = float(share @ rounds)
        variance = float(share @ (rounds - mean) ** 2)
        down = Z95 * math.sqrt(variance / self.frames)
        up = Z95 * math.sqrt((variance + (limit - mean) ** 2 / self.frames) / self.frames)
        return Estimate(mean, max(0.0, mean - down), min(float(limit), mean + up))

    def iterations_at(self, quantile: float) -> float:
        """The fewest iterations that are enough for this share of the frames."""
        return int(np.searchsorted(np.cumsum(self.histogram), quantile * self.frames)) / self.layers


def _whole(numbers: Array) -> Array:
    return np.rint(numbers).astype(np.int64)
