"""What the estimators need from a family of decoders."""

from collections.abc import Iterator
from typing import NamedTuple, Protocol, runtime_checkable

import numpy as np

from codes.arrays import Array
from codes.channels.channel import Channel
from codes.channels.quantiser import Quantiser
from codes.errors import InputError
from codes.matrix import Code

NO_BITS = np.zeros((0, 0), bool)  # tells a kernel that the frames' wrong bits are not wanted


class Outcomes(NamedTuple):
    """How each frame ended."""

    iterations: Array  # with a fraction, if a frame can stop after any layer
    bit_errors: Array
    gave_up: Array  # it ended without passing its stop test

    @classmethod
    def blank(cls, frames: int) -> "Outcomes":
        return cls(np.zeros(frames, np.int32), np.zeros(frames, np.int32), np.zeros(frames, bool))


class Patterns(NamedTuple):
    """The noise of some frames, written out: each bit's place in its quantiser's levels, or each symbol's outcome."""

    levels: Array  # a row for each frame, padded to whole vectors
    keys: Array  # that pick the words that are sent

    @classmethod
    def of(cls, levels: Array, keys: Array | None = None) -> "Patterns":
        kind = np.float32 if levels.dtype.kind == "f" else np.uint8
        padded = np.pad(levels.astype(kind), ((0, 0), (0, -levels.shape[1] % 64)))
        return cls(padded, np.zeros(len(levels), np.uint64) if keys is None else keys)

    def take(self, rows: Array) -> "Patterns":
        return Patterns(self.levels[rows], self.keys[rows])


def level_type(levels: int) -> type:
    return np.uint8 if levels <= 256 else np.uint16


class Step(NamedTuple):
    """A decoder's state where it reads its stop test, with a row for each of the frames that have come so far."""

    number: float  # of iterations
    frames: Array
    word: Array
    signals: dict[str, Array]  # by bit
    check_signals: dict[str, Array]
    edge_signals: dict[str, Array]
    passed: Array | None = None  # the stop test, if that is not simply whether all checks hold


class Simulator(Protocol):
    def run(self, seed: int, first: int, frames: int) -> Outcomes:
        """Send and decode the frames numbered from `first`. Several threads may call this at once."""


@runtime_checkable
class PatternSimulator(Simulator, Protocol):
    """One that also takes noise which is written out, as the rare-event estimator and the test bench need."""

    def noise(self, seed: int, frames: Array) -> Patterns:
        """What the frames with these numbers meet."""

    def decode(self, patterns: Patterns, seed: int = 0, first: int = 0) -> Outcomes:
        """Decode under the given noise. `seed` and `first` set the decoder's own randomness."""

    def decisions(self, received: Array, sent: Array, clock: int = 0) -> tuple[Outcomes, Array]:
        """Decode what was received for these codewords, starting at this clock. It gives the decoded words too."""

    def wrong_share(self, patterns: Patterns) -> Array:
        """The share of its iterations that each bit is wrong in, for a few frames."""


class KernelSimulator(PatternSimulator, Protocol):
    """One whose patterns have a level for each bit. `words` are packed, and take the place of those that keys pick."""

    def decode(self, patterns: Patterns, seed: int = 0, first: int = 0, words: Array | None = None) -> Outcomes: ...

    def wrong_share(self, patterns: Patterns, words: Array | None = None) -> Array: ...


class Decoder(Protocol):
    """A light, frozen description: it is hashed, stored and sent to workers."""

    @property
    def identity(self) -> str:
        """What its counts are stored under: see `codes.identity`."""

    @property
    def quantiser(self) -> Quantiser: ...

    @property
    def max_iterations(self) -> int: ...

    @property
    def early_stop(self) -> bool: ...

    @property
    def is_repeatable(self) -> bool:
        """Whether a frame's fate depends on that frame alone, and not on randomness that runs on between frames."""

    @property
    def default_max_frames(self) -> int:
        """Where a run that is given no limit stops: seconds of work, on a code of about a thousand bits."""

    @property
    def rare_event_obstacle(self) -> str:
        """What the rare-event estimator needs and this decoder lacks; or nothing."""

    def __hash__(self) -> int: ...

    def check(self, code: Code) -> None:
        """Raise InputError unless this decoder can run on the code."""

    def giving_up_at(self, limit: int) -> "Decoder":
        """One that gives up after `limit` iterations on every pattern that this one fails on; else this one."""

    def chunk_frames(self, code: Code) -> tuple[int, int]:
        """The fewest frames that keep the kernel's lanes busy, and the most for a fraction of a second."""

    def simulator(self, code: Code, channel: Channel) -> Simulator:
        """Build the tables and compile the kernel."""

    def steps(self, code: Code, received: Array, every: bool) -> Iterator[Step]:
        """Decode these frames, in their order, by the plain definition.

        A frame's last step has its word and its iterations. The steps before that are needed only for `every`.
        """


@runtime_checkable
class StopsAfterLayers(Protocol):
    """A decoder may be this too. It then counts each layer as an equal share of an iteration."""

    @property
    def layer_ends(self) -> tuple[int, ...]:
        """The checks that are done at the end of each layer. There are none if it stops only after iterations."""


def stops_per_iteration(decoder: object) -> int:
    return max(1, len(decoder.layer_ends)) if isinstance(decoder, StopsAfterLayers) else 1


def check_hard_decisions(code: Code, decoder: str) -> None:
    if code.punctured:
        raise InputError(
            f"{decoder} needs a hard decision on every bit, and {code.name} does not send"
            f" {len(code.punctured)} of them: choose a soft-decision decoder"
        )


def batches(code: Code, frames: int, one_by_one: bool = False) -> Iterator[Array]:
    """The frames' numbers, a few at a time, so that the plain references' memory does not grow with them."""
    size = 1 if one_by_one else max(1, 2**21 // code.edges)
    return (np.arange(first, min(frames, first + size)) for first in range(0, frames, size))
