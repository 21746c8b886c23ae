"""The description of a bit-flipping decoder."""

from dataclasses import dataclass, replace
from typing import ClassVar

import numpy as np

from codes.arrays import Array
from codes.channels.channel import Channel
from codes.decoders.bitflip.allocation import FLIPS, Allocation, check_allocation
from codes.decoders.bitflip.generators import Generator, Ivrg
from codes.decoders.decoder import Simulator
from codes.errors import InputError
from codes.identity import identity
from codes.matrix import Code

LANES = 512  # frames in flight; fixed, so that counts do not depend on the processor


@dataclass(frozen=True)
class BitFlipDecoder:
    """Each round flips the bits of greatest energy: (word xor received) + unsatisfied checks.

    In general (Savin's momentum) the energy is channel_weight x (word xor received) + 2 x unsatisfied checks -
    momentum[l], where the bit last flipped l + 1 rounds ago.

    Two things can hold a bit back. A `generator` (PGDBF) grants each bit its flip at random. Under an
    `allocation` (VNSA) the word moves along each base column by one unit per round, and only some units flip.
    Once all checks are satisfied the word is held, even without `early_stop`.
    """

    max_iterations: int = 300
    early_stop: bool = True
    generator: Generator | None = None
    allocation: Allocation | None = None
    momentum: tuple[int, ...] = ()
    channel_weight: int = 2

    default_max_frames: ClassVar[int] = 10**8

    @property
    def identity(self) -> str:
        return identity(
            "BitFlipDecoder",
            max_iterations=self.max_iterations,
            early_stop=self.early_stop,
            generator=self.generator,
            allocation=self.allocation,
            momentum=self.momentum,
            channel_weight=self.channel_weight,
        )

    def check(self, code: Code) -> None:
        if code.punctured:
            raise InputError(
                f"bit flipping needs a hard decision on every bit, and {code.name} does not send"
                f" {len(code.punctured)} of them: choose a soft-decision decoder"
            )
        if not code.column_degrees.all():
            raise InputError(f"bit {np.argmin(code.column_degrees) + 1} of {code.name} is in no check")
        if self.allocation is not None:
            check_allocation(self.allocation, code)
            if code.counted_bits % self.ring:
                raise InputError(f"under VNSA, errors_on=information needs K={code.k} to be a multiple of z")
            if self.generator is not None:
                raise InputError("a decoder has a generator or an allocation, not both")

    def unit_types(self, code: Code) -> Array:
        if self.allocation is None:
            return np.full(code.n, FLIPS, np.uint8)
        return np.frombuffer("".join(self.allocation).encode(), np.uint8) - ord("0")

    @property
    def is_weighted(self) -> bool:
        return any(self.momentum) or self.channel_weight != 2

    def top_energy(self, dv: int) -> int:
        """Plain energies are halved, and weighted ones raised by the greatest momentum so that none is negative."""
        return self.channel_weight + 2 * dv + max(self.momentum, default=0) if self.is_weighted else dv + 1

    @property
    def ring(self) -> int:
        """How many units the word moves through before it is back in place."""
        return 1 if self.allocation is None else len(self.allocation[0])

    def levels(self, code: Code, channel: Channel) -> tuple[Array, Array]:
        crossover = channel.hard_error_rate(code.rate)
        return np.array([1, -1]), np.array([1 - crossover, crossover])

    def giving_up_at(self, limit: int) -> "BitFlipDecoder":
        # A generator that runs on would give the same pattern another fate the next time.
        repeats = self.generator is None or isinstance(self.generator, Ivrg)
        return replace(self, max_iterations=limit) if repeats else self

    def chunk_frames(self, code: Code) -> tuple[int, int]:
        batches = max(1, 2**23 // code.edges)
        return LANES * min(4, batches), LANES * min(4096, batches)

    def simulator(self, code: Code, channel: Channel) -> Simulator:
        from codes.decoders.bitflip.simulator import BitFlipSimulator

        return BitFlipSimulator(code, self, channel.hard_error_rate(code.rate))
