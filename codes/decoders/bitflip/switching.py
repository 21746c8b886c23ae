"""How often the signals of a bit-flipping decoder toggle, for the power model."""

import functools
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from codes import randomness
from codes.arrays import Array, roll_blocks
from codes.channels import gaps
from codes.channels.channel import Channel
from codes.decoders.bitflip import reference
from codes.decoders.bitflip.description import LANES, BitFlipping
from codes.matrix import Code

_BITS = 200_000  # sent in all
_SHIFTING_BITS = 40_000  # are enough under VNSA, whose toggles hardly depend on how long frames take
_ROUNDS = 64  # a frame that is not decoded by then is taken to go on as it is, up to the decoder's limit


class FlipSwitching(NamedTuple):
    """Toggles per signal and clock cycle, with frames following each other without a pause."""

    word: float
    received: float
    checks: float
    energy: float
    granted: float


@functools.lru_cache(maxsize=1024)
def measure(code: Code, decoder: BitFlipping, channel: Channel) -> FlipSwitching:
    """Decode random words: on the all-zero word, VNSA's shifting registers would hardly toggle."""
    frames = np.arange(min(LANES, max(8, (_BITS if decoder.ring == 1 else _SHIFTING_BITS) // code.n)))
    sent = randomness.integers(randomness.stream("words"), 2, len(frames) * code.n).reshape(-1, code.n) == 1
    received = sent ^ gaps.error_patterns(channel.hard_error_rate(code.rate), code.n, 0, frames)
    short = replace(decoder, max_iterations=min(decoder.max_iterations, _ROUNDS))

    toggles, last_round = np.zeros((2, len(FlipSwitching._fields)))
    cycles = 0
    slots = reference.Slots(frames, np.zeros_like(frames), 0)
    for now in reference.rounds(code, short, sent, received, slots):
        signals = [now.word, received[now.frames], now.checks, now.energy, now.granted]
        signals = [roll_blocks(signal, decoder.ring, now.number * decoder.shift_step) for signal in signals]
        if now.number == 0:
            first, latest = signals, [signal.copy() for signal in signals]
        else:
            last_round = np.array([_toggles(new, old[now.frames]) for new, old in zip(signals, latest, strict=True)])
            toggles += last_round
            for new, old in zip(signals, latest, strict=True):
                old[now.frames] = new
        cycles += len(now.frames)
    further = now.checks.any(axis=1).sum() * (decoder.max_iterations - short.max_iterations)
    toggles, cycles = toggles + last_round * further / len(now.frames), cycles + further
    # Each frame is loaded over what the one before it left.
    loading = np.array([_toggles(new, np.roll(old, 1, axis=0)) for new, old in zip(first, latest, strict=True)])
    if decoder.early_stop:
        rates = (toggles + loading) / cycles
    else:
        # A finished word is held, but under VNSA it goes on moving.
        all_cycles = len(frames) * (decoder.max_iterations + 1)
        moved = (_toggles(old, roll_blocks(old, decoder.ring, decoder.shift_step)) for old in latest)
        moving = np.fromiter(moved, float) / len(frames)
        rates = (toggles + loading + moving * (all_cycles - cycles)) / all_cycles
    rates[FlipSwitching._fields.index("energy")] /= decoder.top_energy(int(code.column_degrees.max())).bit_length()
    return FlipSwitching(*map(float, rates))


def _toggles(new: Array, old: Array) -> float:
    return float(np.bitwise_count(new ^ old).sum() / new.shape[1])
