"""How often the words of a fixed-point soft decoder toggle, for the power model."""

import functools
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from codes.arrays import Array
from codes.channels import link
from codes.channels.channel import Channel
from codes.decoders.soft import reference
from codes.decoders.soft.description import MessagePassing
from codes.matrix import Code
from codes.structure.layers import Schedule, in_order, layering

_EDGES = 30_000  # updated per iteration, over all frames
_ITERATIONS = 24  # a frame that is not decoded by then is taken to go on as it is
_MOST_LAYERS = 2000


class SoftSwitching(NamedTuple):
    """The chance that a bit of a word changes."""

    app: float  # when an a posteriori value is rewritten in its place
    messages: float  # when a stored check message is
    datapath: float  # when a unit turns to another edge


def measure(code: Code, decoder: MessagePassing, channel: Channel) -> SoftSwitching:
    return _followed(code, decoder, channel)[0]


def mean_iterations(code: Code, decoder: MessagePassing, channel: Channel) -> float:
    """Of the few frames that `measure` follows."""
    return _followed(code, decoder, channel)[1]


def _followed(code: Code, decoder: MessagePassing, channel: Channel) -> tuple[SoftSwitching, float]:
    limit = min(decoder.max_iterations, _ITERATIONS)
    # Frames that stop early are followed once for all limits.
    short = replace(decoder, max_iterations=_ITERATIONS if decoder.early_stop else limit, layer_ends=())
    samples, weights = (each[:limit] for each in _by_iteration(code, short, channel))
    if len(samples) == _ITERATIONS:
        weights[-1] *= 1 + decoder.max_iterations - _ITERATIONS
    return SoftSwitching(*np.average(samples, axis=0, weights=weights).tolist()), sum(weights) / _frames(code)


def _frames(code: Code) -> int:
    return max(2, _EDGES // code.without_known_bits.edges)


@functools.lru_cache(maxsize=1024)
def _by_iteration(code: Code, decoder: MessagePassing, channel: Channel) -> tuple[list[Any], list[int]]:
    """The toggle rates, and the frames that are left.

    They are whole random frames. A posteriori values are in two's complement, messages in sign and magnitude.
    """
    assert decoder.q is not None and decoder.q_app is not None
    code, frames = in_few_layers(code).without_known_bits, np.arange(_frames(code))
    sent, received = link.transmit(code, decoder.quantiser, channel, 0, frames)
    app_bits, message_bits = decoder.q_app, int(decoder.message_limit).bit_length() + 1

    samples, weights, stored = [], [], np.zeros((len(frames), code.edges), np.int64)
    for now in reference.iterations(code, decoder, sent, received):
        before = stored[now.frames]
        written = np.clip(now.inputs + now.messages, -decoder.app_limit, decoder.app_limit)
        replaced = now.inputs + before if decoder.extrinsic else now.inputs
        rates = (
            _toggles(written, replaced, app_bits),
            _toggles(_sign_and_magnitude(now.messages), _sign_and_magnitude(before), message_bits),
            _toggles(now.inputs, np.roll(now.inputs, code.edges // 2, axis=1), app_bits),
        )
        samples.append(rates)
        weights.append(len(now.frames))
        stored[now.frames] = now.messages
    return samples, weights


def in_few_layers(code: Code) -> Code:
    """The reference takes a layer at a time, which is slow for a staircase. Toggles hardly depend on the order."""
    if code.at_once > 1 or code.m <= _MOST_LAYERS or len(layering(code, 1).layers) <= _MOST_LAYERS:
        return code
    return in_order(code, code.name, Schedule(1, layering(code, 1, regrouped=True).layers), 1)


def _toggles(new: Array, old: Array, bits: int) -> float:
    return float(np.bitwise_count((new ^ old) & (1 << bits) - 1).mean() / bits)


def _sign_and_magnitude(values: Array) -> Array:
    return np.asarray(2 * np.abs(values) + (values < 0))
