"""The values that `tune` tries for a soft decoder's gain, offset and scale."""

from codes.channels.measured import Measured
from codes.channels.quantiser import largest
from dse.design.families.channels.usual import kind_of_channel
from dse.design.families.soft import defaults
from dse.design.keys import Keys, Ladder

_GAIN_STEP = 2 ** (1 / 8)
_GAIN_STEPS = 24  # either way
_LLR_GAIN = 3.0  # an LLR is about 3 y where codes start to work


def gain(keys: Keys) -> Ladder:
    channel, is_float = kind_of_channel(keys), keys["q"] == "float"
    if keys["decoder"] == "sum-product" or (is_float and not keys.get("offset") and "second_min_offset" not in keys):
        return Ladder([defaults.gain(keys)], defaults.gain(keys))  # No other does better.
    usual = 1.0 if isinstance(channel, Measured) else _LLR_GAIN if is_float else defaults.unframed_gain(keys)
    gains = [usual * _GAIN_STEP**step for step in range(-_GAIN_STEPS, _GAIN_STEPS + 1)]
    if channel.is_hard and not is_float and not isinstance(channel, Measured):
        # With only two values, only whole gains up to the top level differ.
        top, factor = largest(defaults.channel_bits_of(keys)), defaults.channel_factor(keys)
        gains = [factor * min(top, max(1, round(each / factor))) for each in gains]
    rounded = [float(f"{each:.3g}") for each in gains]
    return Ladder(sorted(set(rounded)), rounded[_GAIN_STEPS])


def offset(keys: Keys) -> Ladder:
    if keys["q"] == "float":
        return Ladder([step / 10 for step in range(31)], 0.5)
    return Ladder([float(steps) for steps in range(largest(keys["q"]) // 2 + 1)], 0.0)


def scale(keys: Keys) -> Ladder:
    """In sixteenths, each of which is a few shifts and additions."""
    return Ladder([sixteenths / 16 for sixteenths in range(4, 17)], defaults.scale(keys))
