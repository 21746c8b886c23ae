"""A channel that a plug-in gives as a function: the values that arrive when +1 is sent, and their chances."""

import functools
from dataclasses import dataclass, replace

import numpy as np

from codes.arrays import Array
from codes.channels.axis import Axis
from codes.channels.channel import MAX_LLR, Channel
from codes.identity import identity
from codes.user_function import Arguments, UserFunction

MAX_VALUES = 20_001


@dataclass(frozen=True)
class FunctionChannel(Channel):
    function: UserFunction
    arguments: Arguments
    own_axis: Axis
    own_setting: float

    @property
    def identity(self) -> str:
        return identity("FunctionChannel", function=self.function, arguments=self.arguments, setting=self.setting)

    @property
    def axis(self) -> Axis:
        return self.own_axis

    @property
    def setting(self) -> float:
        return self.own_setting

    def at(self, setting: float) -> "FunctionChannel":
        return replace(self, own_setting=setting)

    def outputs(self, rate: float) -> tuple[Array, Array]:
        return _checked_outputs(self, rate)

    def llrs(self, rate: float) -> Array:
        """When -1 is sent, each value has the chance of its mirror image."""
        logs = np.log(np.maximum(self.outputs(rate)[1], 1e-300))
        return np.asarray(np.clip(logs - logs[::-1], -MAX_LLR, MAX_LLR))


@functools.lru_cache(maxsize=64)
def _checked_outputs(channel: FunctionChannel, rate: float) -> tuple[Array, Array]:
    function = channel.function
    answer = function.call(**dict(channel.arguments), **{channel.axis.key: channel.setting}, rate=rate)
    values, chances = function.two_arrays(answer, "values, chances")
    if values.ndim != 1 or values.shape != chances.shape or not 2 <= len(values) <= MAX_VALUES:
        raise function.fault(
            f"it gave values of shape {values.shape} and chances of shape {chances.shape}, and they must be two lists"
            f" of one length, from 2 to {MAX_VALUES:,}"
        )
    values, chances = values.astype(float), chances.astype(float)
    if not (np.isfinite(values).all() and (np.diff(values) > 0).all() and np.allclose(values, -values[::-1])):
        raise function.fault("its values must rise, and each must have its negative among them, as -1, 0, 1 do")
    if not (chances >= 0).all() or abs(chances.sum() - 1) > 1e-6:
        raise function.fault(f"its chances must be 0 or more and add up to 1, and they add up to {chances.sum():.8g}")
    if values @ chances < -1e-9:
        raise function.fault("its mean value is negative, but the chances must be those for a sent +1")
    return (values - values[::-1]) / 2, chances / chances.sum()
