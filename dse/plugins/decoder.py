"""A decoder that is one function, its keys, and perhaps its blocks."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

from codes.channels.awgn import EBN0
from codes.channels.bsc import CROSSOVER
from codes.channels.channel import Channel
from codes.channels.quantiser import Quantiser, largest
from codes.decoders.function.decoder import FunctionDecoder
from codes.errors import InputError, shown
from codes.matrix import Code
from codes.user_function import blamed_on
from costmodels.architectures.min_sum import Datapath
from costmodels.architectures.own_blocks import BlockDiagram, BlocksFunction, OwnCore
from dse.design.families.own_core import OWN_CORE
from dse.design.families.soft import layered, shift
from dse.design.families.soft.family import FLOATING_POINT, outdated_gain, soft_decoder
from dse.design.families.soft.keys import KEYS as MIN_SUM_KEYS
from dse.design.families.soft.schedules import FLOODING, LAYERED
from dse.design.interfaces import BuiltDecoder, DecoderFamily
from dse.design.keys import Ask, Key, Keys
from dse.design.values import Choice, whole
from dse.plugins import signatures

_SHAREABLE = ("schedule", "q", "q_app", "q_channel", "scale", "rounding", "offset", "gain")  # of min-sum's keys
_LIMITS = {"message_limit": "q", "app_limit": "q_app"}
_TO_BOTH = ("graph", "max_iterations", "early_stop")
_TO_DECODE = ("received", "random")
_TO_ADDED_BLOCKS = ("lanes", "steps", "storage")
_GIVEN = (*_TO_BOTH, *_TO_DECODE, *_TO_ADDED_BLOCKS, *_LIMITS)
_SCHEDULES = dict.fromkeys(LAYERED, "layered") | dict.fromkeys(FLOODING, "flooding")


class DecoderPlugin(DecoderFamily):
    """Your own decoder, to pass to `dse.register`. docs/plugins.md has the details.

    name: its value of the key `decoder`.
    decode: a NumPy or Numba function that returns `words, iterations` for a batch of frames. It is given those of these
        that it names: `received`, `graph`, `max_iterations`, `early_stop`, `random`, and any of its keys.
    soft: whether `received` has channel values, quantised by the keys `q` and `gain`; otherwise it has bits.
    about: a few words for `ldpc-dse list decoders`.
    keys: its own design keys.
    blocks: a function that returns its hardware as `costmodels.BlockDiagram`.
    architectures: those of min-sum that can run it. `blocks` then gives what it adds to them.
    max_iterations: the default, which is otherwise the function's own, or 20.
    examples: the designs that `dse.check` tests, as changes to a plain one.

    >>> def do_nothing(received, max_iterations):
    ...     return received, [0] * len(received)
    >>> _ = dse.register(dse.DecoderPlugin("uncoded", do_nothing, soft=False))
    >>> round(dse.fer(code="tanner-155", decoder="uncoded", crossover=0.1).ber, 1)
    0.1
    """

    def __init__(
        self,
        name: str,
        decode: Callable[..., Any],
        *,
        soft: bool,
        about: str = "",
        keys: Sequence[Key] = (),
        blocks: Callable[..., BlockDiagram] | None = None,
        architectures: Sequence[str] = (),
        max_iterations: int | None = None,
        examples: Sequence[Keys] = ({},),
    ) -> None:
        self.name, self.names, self.examples = name, {name: about}, examples
        self.axis, self._is_soft = EBN0 if soft else CROSSOVER, soft
        with blamed_on(shown(name)):
            listed = [architectures] if isinstance(architectures, str) else architectures
            self._architectures = [Choice(list(_SCHEDULES)).parse("architectures", each) for each in listed]
            if self._architectures and not soft:
                raise InputError("the architectures of min-sum take channel values, so they need soft=True")
            self._decode = signatures.user_function(name, "decode", decode)
            self._blocks = None if blocks is None else signatures.user_function(name, "blocks", blocks)
            self.datapath_kind = Datapath if self._architectures else OwnCore if self._blocks else None
            usual = signatures.default_of(self._decode, "max_iterations") or 20
            self.max_iterations = whole(1, 10_000).parse(
                "max_iterations", usual if max_iterations is None else max_iterations
            )
            functions = [self._decode] if self._blocks is None else [self._decode, self._blocks]
            reserved = [*(_SHAREABLE if self._architectures else self._needed_keys), *_GIVEN]
            own = signatures.checked_keys(keys, reserved, functions)
            self._shared = self._shared_keys(own)
            self.keys = (*self._shared.values(), *own)
            self._check_parameters()

    def _shared_keys(self, own: Sequence[Key]) -> dict[str, Key]:
        """Of min-sum's keys: those that a soft decoder needs, and those that it takes and does not define."""
        if not self._is_soft:
            return {}
        taken = {_LIMITS.get(name, name) for name in self._decode.parameters} - {key.name for key in own}
        shared = {name: MIN_SUM_KEYS[name] for name in _SHAREABLE if name in taken or name in self._needed_keys}
        if len(self._schedules) == 1:
            [only] = self._schedules
            shared["schedule"] = replace(shared["schedule"], kind=Choice((only,)), default=only, adjusted_default=None)
        for name, key in shared.items():
            if (default := signatures.default_of(self._decode, name)) is not None:
                shared[name] = replace(key, default=key.kind.parse(name, default), adjusted_default=None)
        return shared

    @property
    def _needed_keys(self) -> Sequence[str]:
        if self._architectures:
            return "schedule", "q", "q_app", "q_channel", "gain"
        return ("q", "q_channel", "gain") if self._is_soft else ()

    @property
    def _schedules(self) -> set[str]:
        return {_SCHEDULES[each] for each in self._architectures}

    def _check_parameters(self) -> None:
        offered = [*_TO_BOTH, *(key.name for key in self.keys), *(_LIMITS if self._is_soft else ())]
        needed = ["received", "max_iterations"]
        if len(self._schedules) > 1:
            needed.append("schedule")
        signatures.check_parameters(self._decode, "decode", [*_TO_DECODE, *offered], needed)
        # Else a narrower word would be cheaper, and correct as well.
        for limit, bits in _LIMITS.items() if self._architectures else ():
            if not {limit, bits} & self._decode.parameters.keys():
                raise InputError(
                    f"min-sum's hardware saturates at {bits} bits, so `decode` must take and apply {limit}"
                )
        if self._blocks:
            layout = _TO_ADDED_BLOCKS if self._architectures else ()
            signatures.check_parameters(self._blocks, "blocks", [*offered, *layout])

    def build(self, keys: Keys, code: Code, channel: Channel) -> BuiltDecoder:
        if not keys["early_stop"] and "early_stop" not in self._decode.parameters:
            raise InputError(f"the function of {self.name} does not take early_stop, so early_stop must be true")
        values = {key.name: keys.get(key.name) for key in self.keys}
        quantiser, like = Quantiser(bits=1), None
        if self._is_soft:
            shared = {name: keys[name] for name in self._shared if name in keys}
            general = {name: keys[name] for name in ("decoder", "max_iterations", "early_stop")}
            # With no q_app of its own, any will do for the checks of the other keys.
            like = soft_decoder({"q_app": None if keys["q"] == "float" else 16} | general | shared)
            quantiser = like.quantiser
            for limit, bits in _LIMITS.items():
                values[limit] = float(largest(keys[bits])) if isinstance(keys.get(bits), int) else math.inf
        decoder = FunctionDecoder(
            self._decode.as_it_is_now(),
            signatures.arguments(self._decode, values),
            quantiser,
            keys["max_iterations"],
            keys["early_stop"],
            fewest_iterations=1 if self._architectures else 0,
        )
        blocks = None
        if self._blocks:
            values |= {name: keys[name] for name in ("max_iterations", "early_stop")}
            blocks = BlocksFunction(self._blocks.as_it_is_now(), signatures.arguments(self._blocks, values))
        if like and self._architectures:
            return BuiltDecoder(decoder, Datapath(like, self.name, blocks))
        return BuiltDecoder(decoder, OwnCore(blocks, quantiser.bits or 0, keys["max_iterations"]) if blocks else None)

    def architecture(self, keys: Keys, stated: Ask) -> str:
        if not self._architectures:
            return OWN_CORE
        if keys["schedule"] == "layered":
            usual = layered.default_architecture(keys, stated)
        else:
            usual = "shift" if shift.is_chosen(keys) else "parallel"
        suited = [each for each in self._architectures if _SCHEDULES[each] == keys["schedule"]]
        return usual if usual in suited else suited[0]

    def has_architecture(self, keys: Keys) -> bool:
        return not self.why_no_cost(keys)

    def suits_architecture(self, name: str) -> bool:
        return name in self._architectures or not self._architectures

    def why_no_cost(self, keys: Keys) -> str:
        if self.datapath_kind is None:
            return f"the plug-in {self.name} gives no blocks and no architectures, so it has no cost"
        return FLOATING_POINT if self._is_soft and keys["q"] == "float" else ""

    def outdated(self, base: Keys, changed: Keys, on_another_scale: bool) -> set[str]:
        return outdated_gain(base, changed, on_another_scale) if self._is_soft else set()

    def version(self) -> str:
        functions = [each.as_it_is_now().identity for each in (self._decode, self._blocks) if each]
        settings = self._is_soft, self._architectures, self.max_iterations
        return f"{' '.join(functions)} {settings} {signatures.digest_of_defaults(self.keys)}"
