"""The value `tune`: from the keys that have it to the values that correct best at the design's operating point."""

import functools
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from codes.decoders.decoder import Decoder
from codes.errors import InputError
from dse.design.build import channel_of
from dse.design.channels import BITS_PER_FAILURE, CHANNEL_KEYS, has_target
from dse.design.code_key import code_of
from dse.design.keys import Keys, Ladder
from dse.design.table import applying, channel_family, decoder_family
from dse.design.values import key_text


class Tuning(NamedTuple):
    values: dict[str, Any]
    notes: list[str]


UNTUNED = Tuning({}, [])  # leaves each key at the start of its ladder


def _target_fer(keys: Keys) -> float:
    """For a design with a target. That of a target for the BER is only rough."""
    return float(keys["target_fer"] if "target_fer" in keys else keys["target_ber"] / BITS_PER_FAILURE)


def tuned(names: Sequence[str], keys_with: Callable[[Keys], Keys]) -> Tuning:
    """`keys_with` settles the design with values for some of these keys, and the others at their ladders' starts."""
    from codes.estimators.tuning import Tuner

    keys = keys_with({})
    code, family, kind, own = code_of(keys), decoder_family(keys), channel_family(keys), channel_of(keys)
    if kind is None:
        raise InputError(
            f"{names[0]}=tune needs an operating point: give {', '.join(CHANNEL_KEYS)}, channel_table or target_fer"
        )
    code.check_usable()
    ladders = [_ladder(name, keys) for name in names]
    channel = own or kind.sample(keys)

    def values_at(places: Sequence[int]) -> dict[str, Any]:
        return {name: each.values[place] for name, each, place in zip(names, ladders, places, strict=True)}

    @functools.cache
    def decoder_at(places: tuple[int, ...]) -> Decoder:
        decoder = family.build(keys_with(values_at(places)), code, channel).decoder
        decoder.check(code.without_known_bits)
        return decoder

    tuner = Tuner(code.without_known_bits, decoder_at, [len(each.values) for each in ladders])
    start = tuple(each.values.index(each.start) for each in ladders)
    found = tuner.best(start, channel, _target_fer(keys) if has_target(keys) else None)
    values = values_at(found.places)
    if found.elsewhere is None:
        return Tuning(values, [])
    words = " ".join(f"{name}={key_text(value)}" for name, value in values.items())
    note = (
        f"{words} was tuned at {channel.axis.key}={found.elsewhere:g}, since errors are too rare to compare on a"
        " cleaner channel: where a floor sets the error rate, another value may be better"
    )
    return Tuning(values, [note])


def _ladder(name: str, keys: Keys) -> Ladder:
    ladder = applying(keys)[name].ladder
    assert ladder is not None
    return ladder(keys)
