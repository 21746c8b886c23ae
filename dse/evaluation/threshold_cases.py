"""From the keys of a threshold to the ensembles, channels and decoders that they ask for."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from codes.channels.awgn import EBN0
from codes.channels.axis import Axis
from codes.channels.channel import Channel
from codes.errors import InputError, nearest, shown
from codes.estimators.evolution.ensemble import Ensemble
from dse.design.channels import AXES, CHANNEL_KEYS
from dse.design.code_key import CODE_KEYS, code_of
from dse.design.design import Base, Design
from dse.design.families.soft import evolution
from dse.design.interfaces import ChannelFamily
from dse.design.keys import Key, Keys, settle_only
from dse.design.registry import REGISTRY
from dse.design.sweep import combinations
from dse.design.table import channel_family, implied_axis, meaningless, one_point_keys
from dse.design.tuning import UNTUNED
from dse.design.values import Choice, Number

OWN_KEYS = {"channel": Choice(AXES.keys), "target_ber": Number(1e-100, 0.01)}


class Case(NamedTuple):
    ensemble: Ensemble
    channel: Channel
    channel_in_words: str
    keys: dict[str, Any]
    target_ber: float
    is_enumerated: bool


def cases_of(base: Base, given: Mapping[str, Any]) -> list[Case]:
    """All are on one axis."""
    allowed = [*CODE_KEYS, *evolution.RULE_KEYS, "gain", *OWN_KEYS, *_keys_of_channels()]
    for name in given:
        if name not in allowed:
            raise InputError(
                f"{shown(name)} means nothing for a threshold. The nearest key is {nearest(name, allowed)}"
            )
    parent = None if base is None else Design.lenient(base, {}, UNTUNED)
    for name in one_point_keys():
        if name in given or name in (parent or {}):
            raise InputError(f"a {name} is one point, so it has no threshold: choose a channel with crossover or ebn0")
    own = {name: kind.parse(name, given[name]) for name, kind in OWN_KEYS.items() if name in given}
    base_axis = next((axis for axis in AXES.values() if axis.key in (parent or {})), EBN0)
    if parent:
        base_axis = implied_axis(parent.get) or base_axis
    axis = AXES[own["channel"]] if "channel" in own else implied_axis(given.get) or base_axis

    cases = []
    for changes in combinations({name: value for name, value in given.items() if name not in OWN_KEYS}):
        stated = changes if parent is None else parent.overridden(changes)[0]
        if parent and "serves" in parent and "code" not in stated:
            stated = {name: parent[name] for name in ("code", "z") if name in parent} | stated
        if parent and ("framing_bits" in changes or axis != base_axis):
            dropped = {"gain", "framing"} if "framing_bits" in changes else {"gain"}
            stated = {name: value for name, value in stated.items() if name in changes or name not in dropped}
        cases += _cases(stated, changes, axis, own.get("target_ber"))
        if len(cases) > evolution.MAX_FUNCTIONS:
            raise InputError(f"that is past the limit of {evolution.MAX_FUNCTIONS:,} decoders")
    return cases


def _keys_of_channels() -> dict[str, Key]:
    return {key.name: key for family in REGISTRY.all(ChannelFamily) for key in family.keys}


def _cases(stated: Keys, changes: Keys, axis: Axis, target_ber: float | None) -> list[Case]:
    own = settle_only({axis.key: CHANNEL_KEYS[axis.key]} | _keys_of_channels(), {**stated, axis.key: axis.clean})
    family = channel_family(own)
    assert family is not None
    channel = family.build(own, own.pop(axis.key))
    if "code" in changes or ("code" in stated and not {"dv", "dc"} <= set(changes)):
        keys = settle_only(CODE_KEYS, stated)
        ensemble = Ensemble.of(code_of(keys), channel)
    elif {"dv", "dc"} <= set(stated):
        keys = {"dv": stated["dv"], "dc": stated["dc"]}
        ensemble = Ensemble.regular(stated["dv"], stated["dc"], channel)
    else:
        raise InputError("a threshold needs degrees: give dv and dc, or a code")

    degrees = ensemble.bit_degrees
    keys |= own | evolution.rule_keys(stated, degrees)
    if unused := changes.keys() - keys.keys() - {"gain"}:
        raise InputError(meaningless(min(unused), keys))
    target, is_enumerated = target_ber or ensemble.usual_target, evolution.is_enumeration(keys, degrees)
    return [
        Case(ensemble, channel, family.in_words(own), each, target, is_enumerated)
        for each in evolution.decoders_of(keys, degrees)
    ]
