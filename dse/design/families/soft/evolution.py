"""The decoders that density evolution can follow."""

from collections.abc import Iterator
from typing import Any

from codes.decoders.soft.description import MessagePassing
from codes.decoders.soft.framing import all_framings, count_framings, framing_bits
from codes.errors import InputError
from dse.design.families.soft.defaults import min_sum_rule
from dse.design.families.soft.framing_keys import framing_by_degree, framings
from dse.design.families.soft.keys import KEYS
from dse.design.families.soft.recipes import without_a_function
from dse.design.keys import TUNE, Key, Keys, is_tuned, settle_only
from dse.design.values import Choice

MAX_FUNCTIONS = 20_000
RULE_KEYS = {"decoder": Key("decoder", "", Choice(("min-sum", "ns-faid")))} | {
    name: KEYS[name]
    for name in ("framing_by_degree", "framing", "framing_bits", "q", "q_channel", "scale", "rounding", "offset")
}


def is_enumeration(stated: Keys, degrees: set[int]) -> bool:
    """Whether the keys ask for every framing function of a length, for the degrees that have none of their own."""
    return "framing_bits" in stated and "framing" not in stated and not _all_have_their_own(stated, degrees)


def rule_keys(stated: Keys, degrees: set[int]) -> dict[str, Any]:
    """With no gain unless one is stated."""
    rule = {"decoder": "min-sum", **stated}
    if is_enumeration(stated, degrees):
        rule = dict(without_a_function(rule))
    if rule["decoder"] not in ("min-sum", "ns-faid") or rule.get("q") == "float" or rule.get("gain") == "llr":
        raise InputError(
            "density evolution needs a finite alphabet, a fixed gain, and messages that leave out the receiver's own:"
            " decoder=min-sum or ns-faid, with q from 2 to 8"
        )
    for name in ("offset", "scale"):
        if is_tuned(rule.get(name)):
            raise InputError(f"{name}=tune needs a simulation: for a threshold, give values with commas between")
    keys = settle_only(RULE_KEYS, rule)
    return keys if is_tuned(rule.get("gain", TUNE)) else keys | {"gain": rule["gain"]}


def decoders_of(keys: Keys, degrees: set[int]) -> list[dict[str, Any]]:
    MessagePassing(min_sum_rule(keys), keys["q"], keys["q"], q_channel=keys.get("q_channel"))  # for its checks
    if is_enumeration(keys, degrees):
        return _all_functions(keys)
    if max(map(framing_bits, framings(keys)), default=0) > keys.get("framing_bits", 8):
        if "framing" in keys:
            raise InputError("give framing for one function, or framing_bits for all of that length")
        raise InputError("framing_bits ranks functions for a degree that framing_by_degree omits: leave one out")
    return [dict(keys)]


def notes_on_degrees(keys: Keys, degrees: set[int]) -> Iterator[str]:
    if unused := sorted(dict(framing_by_degree(keys)).keys() - degrees):
        yield (
            f"no bit has degree {' or '.join(map(str, unused))}, so that part of framing_by_degree is not used: the"
            f" degrees here are {', '.join(map(str, sorted(degrees)))}"
        )
    if _all_have_their_own(keys, degrees):
        for name in sorted(keys.keys() & {"framing", "framing_bits"}):
            yield f"{name} has no effect: framing_by_degree gives every degree a function of its own"


def _all_have_their_own(keys: Keys, degrees: set[int]) -> bool:
    return degrees <= dict(framing_by_degree(keys)).keys()


def _all_functions(keys: Keys) -> list[dict[str, Any]]:
    q, bits = keys["q"], keys["framing_bits"]
    if bits > q:
        raise InputError(f"framing_bits={bits} must be at most q={q}")
    if (count := count_framings(q, bits)) > MAX_FUNCTIONS:
        raise InputError(f"q={q} has {count:.3g} framing functions of {bits} bits: the limit is {MAX_FUNCTIONS:,}")
    return [{**keys, "decoder": "ns-faid", "framing": framing} for framing in all_framings(q, bits)]
