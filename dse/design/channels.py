"""The keys that say where on a channel a design works, and the plain channels."""

from collections.abc import Iterable

from codes.channels.awgn import AWGN
from codes.channels.axis import Axis
from codes.channels.bsc import BSC
from codes.channels.channel import Channel
from codes.errors import InputError
from dse.design.interfaces import ChannelFamily
from dse.design.keys import Condition, Key, Keys, by_name
from dse.design.values import Number

ASSUMED_CHANNEL = BSC(0.01)  # for the switching of a design that names no channel


class PlainChannel(ChannelFamily):
    axis: Axis

    def __init__(self, channel: Channel, about: str) -> None:
        self.channel, self.axis, self.names = channel, channel.axis, {channel.axis.kind: about}

    def build(self, keys: Keys, setting: float) -> Channel:
        return self.channel.at(setting)


PLAIN_CHANNELS = {
    each.axis: each
    for each in (
        PlainChannel(BSC(0), "the binary symmetric channel"),
        PlainChannel(AWGN(0), "BPSK with Gaussian noise"),
    )
}
AXES = {axis.kind: axis for axis in PLAIN_CHANNELS}

CHANNEL_KEYS = by_name(*(Key(axis.key, axis.about, Number(*axis.bounds), is_incidental=True) for axis in AXES.values()))
IN_DECIBELS = [axis.key for axis in AXES.values() if axis.in_decibels]
TARGET_KEYS = by_name(
    Key("target_fer", "find the channel that gives this FER", Number(1e-12, 0.5)),
    Key("target_ber", "or this BER", Number(1e-14, 0.05)),
)
BITS_PER_FAILURE = 0.02  # a rough BER / FER, to judge the frames that a target needs
POINT_KEYS = CHANNEL_KEYS | TARGET_KEYS  # a design has one of these at most


def has_target(keys: Keys) -> bool:
    return any(name in keys for name in TARGET_KEYS)


def axis_of(keys: Keys) -> Axis | None:
    return next((axis for axis in AXES.values() if axis.key in keys), AXES.get(keys.get("channel", "")))


def on_the_axis(axis: Axis) -> Condition:
    return Condition(lambda keys: axis_of(keys) == axis, f"{axis.key}, or a target on channel={axis.kind}")


def chosen_channel(keys: Keys, families: Iterable[ChannelFamily]) -> ChannelFamily | None:
    """The one whose first key is given."""
    chosen = [each for each in families if each.keys and keys.get(each.keys[0].name, False) is not False]
    if len(chosen) > 1:
        raise InputError(f"{' and '.join(each.keys[0].name for each in chosen)} name two different channels: give one")
    return next(iter(chosen), None)
