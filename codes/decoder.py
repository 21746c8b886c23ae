"""What the estimators need from a family of decoders."""

from typing import NamedTuple, Protocol

import numpy as np

from codes.arrays import Array
from codes.channels import Channel
from codes.matrix import Code


class Outcomes(NamedTuple):
    """How each frame ended."""

    iterations: Array
    bit_errors: Array
    gave_up: Array  # it ended with a check unsatisfied

    @classmethod
    def blank(cls, frames: int) -> "Outcomes":
        return cls(np.zeros(frames, np.int32), np.zeros(frames, np.int32), np.zeros(frames, bool))


class Simulator(Protocol):
    def run(self, seed: int, first: int, frames: int) -> Outcomes:
        """Send and decode the frames numbered from `first`. Several threads may call this at once."""


class Decoder(Protocol):
    """A light, frozen description: it is hashed, stored, sent to workers and priced."""

    @property
    def max_iterations(self) -> int: ...

    @property
    def default_max_frames(self) -> int:
        """Where a run that is given no limit stops: seconds of work, on a code of about a thousand bits."""

    def __hash__(self) -> int: ...

    def check(self, code: Code) -> None:
        """Raise InputError unless this decoder can run on the code."""

    def chunk_frames(self, code: Code) -> tuple[int, int]:
        """The fewest frames that keep the kernel's lanes busy, and the most for a fraction of a second."""

    def simulator(self, code: Code, channel: Channel) -> Simulator:
        """Build the tables and compile the kernel."""
