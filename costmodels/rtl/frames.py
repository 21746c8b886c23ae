"""A test bench's frames, as a decoder's ports carry them."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from codes import randomness
from codes.arrays import Array
from codes.channels.channel import Channel
from codes.decoders.decoder import Decoder
from codes.matrix import Code
from costmodels.architectures.common import Hardware
from costmodels.rtl.vectors import Noises, around_the_waterfall, from_this_noise_on, vectors
from costmodels.timing import Timing


class BenchMode(NamedTuple):
    number: int
    code: Code  # with its known bits, and its rows in the order of the hardware
    decoder: Decoder
    channel: Channel
    timing: Timing


class Frame(NamedTuple):
    """Its arrays have all N bits, in the order of the ports."""

    mode: BenchMode
    values: Array  # 0 for a known bit
    known: Array
    word: Array
    is_wrong: bool  # that is not the word which was sent
    satisfied: bool
    iterations: int  # that it has begun


def port_order(hardware: Hardware, mode: int) -> Array:
    """The matrix's bits, in the order in which the ports carry them."""
    served = hardware.served.modes[mode]
    return served.base.bit_order if hardware.architecture.word_lanes and served.blocks else np.arange(served.n)


def known_range(known: Array) -> range | None:
    """Of the bits that are set, if they are one run."""
    places = np.flatnonzero(known)
    run = range(places[0], places[-1] + 1) if len(places) else range(0)
    return run if len(run) == len(places) else None


def frames(
    hardware: Hardware, modes: Sequence[BenchMode], count: int, seed: int, noises: Noises | None = None
) -> Iterator[Frame]:
    """The modes share them evenly, and come in random order. Without `noises`, some are noisy enough to fail."""
    # No one noise suits all the rates that a core of words may serve.
    noises = noises or (around_the_waterfall if hardware.architecture.word_lanes else from_this_noise_on)
    turns = randomness.permutation(randomness.stream("modes", seed), count) % len(modes)
    sources = [_of_one_mode(hardware, mode, int(np.sum(turns == i)), seed, noises) for i, mode in enumerate(modes)]
    return (next(sources[turn]) for turn in turns)


def _of_one_mode(hardware: Hardware, mode: BenchMode, count: int, seed: int, noises: Noises) -> Iterator[Frame]:
    code, order = mode.code.without_known_bits, port_order(hardware, mode.number)
    known = np.isin(order, mode.code.shortened)

    def at_the_port(rows: Array) -> Array:
        whole = np.zeros((len(rows), mode.code.n), np.int8)
        whole[:, mode.code.unknown_bits] = rows
        return whole[:, order]

    for some in vectors(code, mode.decoder, mode.channel, count, seed, noises):
        values, words = at_the_port(some.received), at_the_port(some.words)
        wrong = (some.words != some.sent).any(axis=1)
        for i, iterations in enumerate(some.iterations.tolist()):
            own, begun = mode._replace(timing=mode.timing.of_one_frame(iterations)), math.ceil(iterations)
            yield Frame(own, values[i], known, words[i], bool(wrong[i]), bool(some.satisfied[i]), begun)
