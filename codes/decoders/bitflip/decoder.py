"""A bit-flipping decoder as the estimators take it: its description, joined to its reference and its kernel."""

import itertools
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from codes.arrays import Array
from codes.channels.channel import Channel
from codes.decoders.bitflip import reference
from codes.decoders.bitflip.allocation import check_allocation
from codes.decoders.bitflip.description import LANES, BitFlipping
from codes.decoders.bitflip.ivrg import Ivrg
from codes.decoders.decoder import PatternSimulator, Step, batches
from codes.errors import InputError
from codes.matrix import Code


class BitFlipDecoder(BitFlipping):
    default_max_frames = 10**8
    rare_event_obstacle = ""

    @property
    def is_repeatable(self) -> bool:
        return self.generator is None or isinstance(self.generator, Ivrg)

    def giving_up_at(self, limit: int) -> "BitFlipDecoder":
        return replace(self, max_iterations=limit) if self.is_repeatable else self

    def without_known_bits(self, code: Code) -> "BitFlipDecoder":
        """For that code less its shortened bits."""
        if self.allocation is None or not code.shortened:
            return self
        check_allocation(self.allocation, code, self.shift_step)
        known = np.isin(np.arange(code.n), code.shortened).reshape(-1, self.ring)
        if (known.any(axis=1) != known.all(axis=1)).any():
            raise InputError(
                f"under VNSA each bit moves through the units of its base column, so shortened must name whole base"
                f" columns of {self.ring} bits: or choose gdbf or pgdbf"
            )
        return replace(self, allocation=tuple(itertools.compress(self.allocation, ~known[:, 0])))

    def chunk_frames(self, code: Code) -> tuple[int, int]:
        groups = max(1, 2**23 // code.edges)
        return LANES * min(4, groups), LANES * min(4096, groups)

    def simulator(self, code: Code, channel: Channel) -> PatternSimulator:
        from codes.decoders.bitflip.simulator import BitFlipSimulator
        from codes.decoders.symbols.simulator import on_any_link

        simulator = BitFlipSimulator(code, self, channel.hard_error_rate(code.rate))
        return on_any_link(code, self.quantiser, channel, simulator)

    def steps(self, code: Code, received: Array, every: bool) -> Iterator[Step]:
        """A generator runs as in the Verilog: from a reset, with no pause between the frames."""
        clock = 0
        for numbers in batches(code, len(received), one_by_one=not self.is_repeatable):
            bits = received[numbers].astype(bool)
            slots = reference.Slots(np.zeros_like(numbers), np.full(len(numbers), clock), 0)
            for now in reference.rounds(code, self, np.zeros_like(bits), bits, slots):
                # The last round only looks at the checks.
                flips = now.flips & now.checks.any(axis=1, keepdims=True) & (now.number < self.max_iterations)
                signals = {"energy": now.energy, "flips": flips}
                yield Step(now.number, numbers[now.frames], now.word, signals, {"checks": now.checks}, {})
            clock += 1 + (now.number if self.early_stop else self.max_iterations)
