"""Draws each symbol's outcome, works out what each bit is received as, and gives that to a decoder's kernel."""

import numpy as np

from codes.arrays import Array, starts_of
from codes.channels import link, noise
from codes.channels.channel import Channel
from codes.channels.quantiser import Quantiser
from codes.decoders.decoder import KernelSimulator, Outcomes, Patterns, PatternSimulator, level_type
from codes.decoders.symbols import kernel
from codes.matrix import Code
from codes.simd import vector

# A batch is received whole before it is decoded. It is long enough that few lanes idle at its end.
_BATCH_BITS, _FEWEST_FRAMES = 2**23, 256


def on_any_link(code: Code, quantiser: Quantiser, channel: Channel, simulator: KernelSimulator) -> PatternSimulator:
    return simulator if link.is_bitwise(code, channel) else SymbolSimulator(code, quantiser, channel, simulator)


class SymbolSimulator:
    def __init__(self, code: Code, quantiser: Quantiser, channel: Channel, simulator: KernelSimulator) -> None:
        self._code, self._quantiser, self._channel, self._simulator = code, quantiser, channel, simulator
        self._link = link.link_of(code, quantiser, channel)
        by_bit = np.argsort(code.sent_order, kind="stable")
        self._copies = kernel.Copies(
            starts_of(np.bincount(code.sent_order, minlength=code.n)),
            code.sent_order[by_bit].astype(np.uint32),
            self._link.symbol_of[by_bit].astype(np.uint32),
            self._link.place_of[by_bit].astype(np.uint32),
        )
        self._quantised = quantiser.numbers(quantiser.apply(self._link.scaled, np.array([False, True])))
        self._tells_0_from_1 = bool((self._quantised[..., 0] != self._quantised[..., 1]).any())
        self.run(seed=0, first=0, frames=1)  # so that compiling is not timed

    def run(self, seed: int, first: int, frames: int) -> Outcomes:
        size, end = max(_FEWEST_FRAMES, _BATCH_BITS // max(self._code.n, self._link.symbols)), first + frames
        batches = [
            self.decode(self.noise(seed, np.arange(start, min(end, start + size))), seed, start)
            for start in range(first, end, size)
        ]
        return Outcomes(*map(np.concatenate, zip(*batches, strict=True)))

    def noise(self, seed: int, frames: Array) -> Patterns:
        keys, symbols = noise.frame_keys(seed, frames), self._link.symbols
        outcomes = _padded(len(keys), symbols, level_type(len(self._link.law.chances)))
        kernel.draw_outcomes(self._link.table, keys, symbols, outcomes, vector.rows(1, np.uint64))
        return Patterns(outcomes, keys)

    def decode(self, patterns: Patterns, seed: int = 0, first: int = 0) -> Outcomes:
        by_bit, words = self._received(patterns)
        return self._simulator.decode(by_bit, seed, first, words)

    def decisions(self, received: Array, sent: Array, clock: int = 0) -> tuple[Outcomes, Array]:
        return self._simulator.decisions(received, sent, clock)

    def wrong_share(self, patterns: Patterns) -> Array:
        return self._simulator.wrong_share(*self._received(patterns))

    def _received(self, patterns: Patterns) -> tuple[Patterns, Array]:
        words, bits = link.words(self._code, self._channel, patterns.keys), self._quantiser.bits or 0
        levels = _padded(len(words), self._code.n, np.uint8 if bits else np.float32)
        if self._code.repeated:
            kernel.add_up(self._copies, self._link.scaled, patterns.levels, words, bits, levels)
        else:
            kernel.look_up(
                self._copies, self._quantised, patterns.levels, words if self._tells_0_from_1 else words[:0], levels
            )
        return Patterns(levels, patterns.keys), words


def _padded(rows: int, length: int, kind: type) -> Array:
    return np.zeros((rows, length + -length % 64), kind)
