"""From the keys of soft decoders to a decoder."""

import functools
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

from codes.channels.awgn import EBN0
from codes.channels.channel import Channel
from codes.decoders.decoder import Decoder
from codes.decoders.soft.decoder import SoftDecoder
from codes.decoders.soft.description import MinSum, SumProduct
from codes.decoders.soft.framing import framing_bits
from codes.errors import InputError
from codes.matrix import Code
from codes.structure.layers import natural_layer_ends
from costmodels.architectures.min_sum import Datapath
from dse.design.code_key import code_of
from dse.design.families.soft import block_serial, defaults, diagnosis, layered, shift
from dse.design.families.soft.framing_keys import FRAMING_KEYS, framing_by_degree, framings
from dse.design.families.soft.keys import DECODERS, KEYS
from dse.design.interfaces import BuiltDecoder, DecoderFamily
from dse.design.keys import Ask, Keys
from dse.design.serves_key import served

FLOATING_POINT = "floating-point decoders are baselines: they have no cost"


def soft_decoder(keys: Keys) -> SoftDecoder:
    """Its layers are the base rows, until an architecture says otherwise."""
    stop_test = keys.get("stop_test") if keys["early_stop"] else None
    stated = SoftDecoder(
        SumProduct() if keys["decoder"] == "sum-product" else defaults.min_sum_rule(keys),
        q=None if keys["q"] == "float" else keys["q"],
        q_app=keys.get("q_app"),
        gain=None if keys["gain"] == "llr" else keys["gain"],
        layered=keys.get("schedule") != "flooding",
        extrinsic=defaults.stores_messages(keys),
        max_iterations=keys["max_iterations"],
        early_stop=keys["early_stop"],
        q_channel=None if keys.get("q_channel") == keys["q"] else keys.get("q_channel"),
        clip_messages=keys.get("clip_messages", False),
        running_stop=stop_test == "running",
        layer_ends=natural_layer_ends(code_of(keys)) if stop_test == "layer" else (),
    )
    if isinstance(stated.rule, MinSum) and stated.rule.framing_by_degree:
        return replace(stated, rule=stated.rule.for_degrees(served(keys).bit_degrees))
    return stated


def outdated_gain(base: Keys, changed: Keys, on_another_scale: bool) -> set[str]:
    """A gain sets the channel against the quantiser's steps, so it holds for one quantiser on one kind of channel."""
    if base.get("gain") == "llr":  # which follows the channel by itself
        return set()
    before, after = base.get("decoder"), changed.get("decoder", base.get("decoder"))
    own_quantiser = any((before == name) != (after == name) for name in ("sum-product", "ms-ic-app"))
    moved = changed.keys() & {"q", "q_channel", *FRAMING_KEYS} or (before, after) == ("ns-faid", "min-sum")
    return {"gain"} if on_another_scale or own_quantiser or moved else set()


def _notes(decoder: SoftDecoder) -> Iterator[str]:
    if decoder.is_mute:
        narrow = "q_channel, " if decoder.q_channel else ""
        yield f"with this {narrow}framing, scale and offset every check message is 0, so nothing is corrected"
    if decoder.q and decoder.q == decoder.q_app and decoder.extrinsic and not decoder.clip_messages:
        cure = "clip_messages=true or a wider q_app" if decoder.layered else "a wider q_app"
        yield f"with q_app=q a saturated value can lose all to one message, which costs errors: {cure} prevents that"
    elif decoder.q_app == (decoder.q or 0) + 1 and decoder.layered and decoder.extrinsic and not decoder.clip_messages:
        yield "q_app=q+1 leaves sums little room, which may cost errors: try clip_messages=true or a wider q_app"


def _notes_on_degrees(keys: Keys) -> Iterator[str]:
    listed = dict(framing_by_degree(keys))
    if listed and (unused := sorted(listed.keys() - served(keys).bit_degrees)):
        present = ", ".join(map(str, sorted(served(keys).bit_degrees)))
        yield (
            f"no bit has degree {' or '.join(map(str, unused))}, so that part of framing_by_degree is not used: the"
            f" degrees here are {present}"
        )


class SoftFamily(DecoderFamily):
    names, keys = DECODERS, tuple(KEYS.values())
    axis, max_iterations, datapath_kind = EBN0, 20, Datapath
    examples = (
        {"framing": (0, 1, 1, 3, 3, 3, 7, 7)},
        {"framing": (0, 1, 2, 3, 4, 5, 6, 7), "schedule": "flooding", "early_stop": False},
        {"framing": (0, 1, 1, 3, 3, 3, 7, 7), "q_channel": 3, "q_app": 4, "clip_messages": True},
        {"code": "ccsds-128", "framing": (0, 1, 1, 3, 3, 3, 7, 7), "framing_by_degree": "5:0,1,1,2,2,7,7,7"},
    )

    def build(self, keys: Keys, code: Code, channel: Channel) -> BuiltDecoder:
        decoder = soft_decoder(keys)
        for framing in framings(keys):
            if (needed := framing_bits(framing)) > keys.get("framing_bits", 8):
                raise InputError(
                    f"framing has {len(set(framing))} magnitudes, so framing_bits must be {needed} or more"
                )
        return BuiltDecoder(decoder, Datapath(decoder), [*_notes(decoder), *_notes_on_degrees(keys)])

    def architecture(self, keys: Keys, stated: Ask) -> str:
        if keys["schedule"] != "layered":
            return "shift" if shift.is_chosen(keys) else "parallel"
        return block_serial.NAME if block_serial.is_chosen(keys, stated) else layered.default_architecture(keys, stated)

    def has_architecture(self, keys: Keys) -> bool:
        return bool(keys.get("q") != "float")

    def why_no_cost(self, keys: Keys) -> str:
        return "" if self.has_architecture(keys) else FLOATING_POINT

    def alternatives(self, keys: Keys) -> list[str]:
        return ["min-sum", "single-min", "ms-ic-app"]

    def outdated(self, base: Keys, changed: Keys, on_another_scale: bool) -> set[str]:
        unframed = (base.get("decoder"), changed.get("decoder")) == ("ns-faid", "min-sum")
        gone = outdated_gain(base, changed, on_another_scale) | (set(FRAMING_KEYS) if unframed else set())
        # A q that grows to the base's q_app would leave no room for sums, which only a design that says so wants.
        q = changed.get("q", defaults.q(changed) if framings(changed) else None)
        return gone | {"q_app"} if q and q == base.get("q_app") and not base.get("clip_messages") else gone

    def idle_keys(self, keys: Keys) -> Iterator[tuple[str, str]]:
        if not framings(keys):
            yield "framing_bits", "it needs framing, or `framing: search` in a study"
        elif (bits := max(map(framing_bits, framings(keys)))) < keys.get("framing_bits", 0):
            yield "framing_bits", f"this framing takes {bits} bits whatever the limit"
        if "framing_by_degree" in keys and served(keys).bit_degrees <= dict(framing_by_degree(keys)).keys():
            yield "framing", "framing_by_degree gives every degree a function of its own"
        if not keys["early_stop"]:
            yield "stop_test", "with early_stop=false nothing is tested"
        if keys.get("scale") == 1:
            yield "rounding", "it rounds the scaled minimum, and scale is 1"
        if keys["q"] == "float" and "scale" in keys and not keys["offset"] and "second_min_offset" not in keys:
            yield "gain", "with no offset, floating-point min-sum decides the same at any gain"

    def variant(self, keys: Keys) -> tuple[Any, ...]:
        return keys["architecture"], keys.get("compressed")

    def diagnosis(self, code: Code, decoder: Decoder, channel: Channel) -> Callable[[], str] | None:
        assert isinstance(decoder, SoftDecoder)
        return None if decoder.q is None else functools.partial(diagnosis.warning, code, decoder, channel)
