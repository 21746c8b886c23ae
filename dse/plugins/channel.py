"""A channel that is one function and its keys."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

from codes.channels.axis import Axis
from codes.channels.channel import Channel
from codes.channels.function import FunctionChannel
from codes.errors import InputError, shown
from codes.user_function import blamed_on
from dse.design.channels import AXES, CHANNEL_KEYS, on_the_axis
from dse.design.interfaces import ChannelFamily
from dse.design.keys import Condition, Key, Keys
from dse.plugins import signatures


class ChannelPlugin(ChannelFamily):
    """Your own memoryless, symmetric channel, to pass to `dse.register`. docs/plugins.md has the details.

    name, about: what `ldpc-dse list channels` calls it, and says of it.
    outputs: a function that returns `values, chances`: what arrives when +1 is sent. It takes `ebn0` or `crossover`,
        and is given those of these that it names: `rate`, and any of its keys.
    keys: its design keys. The first has no default: a design is on this channel if it gives that one.
    examples: the values of its keys that `dse.check` tests.

    >>> def outputs(crossover, erasures):
    ...     return [-1, 0, 1], [crossover * (1 - erasures), erasures, (1 - crossover) * (1 - erasures)]
    >>> erasures = dse.Key("erasures", "chance that a bit is lost", dse.Number(0, 1))
    >>> _ = dse.register(dse.ChannelPlugin("erasing", outputs, keys=[erasures]))
    >>> dse.fer(code="tanner-155", decoder="min-sum", crossover=0.04, erasures=0.5).fer > 0.5
    True
    """

    axis: Axis

    def __init__(
        self,
        name: str,
        outputs: Callable[..., Any],
        *,
        keys: Sequence[Key],
        about: str = "",
        examples: Sequence[Keys] = (),
    ) -> None:
        self.names, self.examples = {name: about}, examples
        with blamed_on(shown(name)):
            self._outputs = signatures.user_function(name, "outputs", outputs)
            axes = [axis for axis in AXES.values() if axis.key in self._outputs.parameters]
            if len(axes) != 1:
                raise InputError(f"`outputs` must take one of {' and '.join(CHANNEL_KEYS)}")
            [self.axis] = axes
            own = signatures.checked_keys(keys, ["rate"], [self._outputs])
            if not own or own[0].default is not None:
                raise InputError("its first key chooses the channel, so it needs one with no default")
            signatures.check_parameters(self._outputs, "outputs", [self.axis.key, "rate", *(key.name for key in own)])
        chosen = Condition(lambda keys: own[0].name in keys, own[0].name)
        self.keys = (
            replace(own[0], condition=on_the_axis(self.axis)),
            *(replace(key, condition=chosen) for key in own[1:]),
        )

    def build(self, keys: Keys, setting: float) -> Channel:
        arguments = signatures.arguments(self._outputs, {key.name: keys.get(key.name) for key in self.keys})
        return FunctionChannel(self._outputs.as_it_is_now(), arguments, self.axis, setting)

    def version(self) -> str:
        return f"{self._outputs.as_it_is_now().identity} {signatures.digest_of_defaults(self.keys)}"
