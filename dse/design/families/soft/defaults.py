"""Defaults of the soft decoders' keys. The gains were read off simulations of the catalogue's codes."""

import functools
import math

from codes.channels.channel import Channel
from codes.channels.measured import Measured
from codes.channels.quantiser import largest
from codes.decoders.soft.description import MessagePassing, MinSum
from codes.errors import InputError
from codes.matrix import Code
from dse.design.code_key import code_of
from dse.design.families.channels.usual import kind_of_channel
from dse.design.families.soft.framing_keys import framing_by_degree, framings
from dse.design.keys import Keys
from dse.design.serves_key import running_the_largest, served

# The mean gap between a check's two least inputs, in units of y, is about this over its degree.
_GAP = 3.3


def stores_messages(keys: Keys) -> bool:
    """Else checks read the a posteriori values themselves."""
    return bool(keys["decoder"] != "ms-ic-app")


def q(keys: Keys) -> int | str:
    if functions := framings(keys):
        return min(8, (len(functions[0]) - 1).bit_length() + 1)
    return "float" if keys["decoder"] == "sum-product" else 7 if keys["decoder"] == "ms-ic-app" else 4


def q_app(keys: Keys) -> int:
    extra = 1 if keys["decoder"] == "ms-ic-app" else 2 if served(keys).dv <= 4 else 3
    return int(keys["q"]) + extra


def scale(keys: Keys) -> float:
    return {"single-min": 0.75, "ms-ic-app": 0.5}.get(keys["decoder"], 1.0)


def second_min_offset(keys: Keys) -> float:
    keys = running_the_largest(keys)
    if keys["q"] == "float":
        return round(3 * _gap(keys), 2)  # an LLR is about 3 y where codes start to work
    return float(min(largest(keys["q"]), math.ceil(_plain_gain(keys) * _gap(keys))))


def gain(keys: Keys) -> float | str:
    channel = kind_of_channel(keys)
    if isinstance(channel, Measured):  # which lists the decoder's values themselves
        return 1.0
    if keys["q"] == "float":
        return "llr"
    if keys["decoder"] == "sum-product":
        return 1.0  # any: a word length is refused for it
    if framings(keys) and not keys.get("second_min_offset"):
        MessagePassing(min_sum_rule(keys), keys["q"], keys["q"])  # for its checks
        best = _evolved_gain(code_of(keys), min_sum_rule(keys), keys["q"], channel_bits_of(keys), channel)
        if best is not None:
            return best
    return unframed_gain(keys)


def unframed_gain(keys: Keys) -> float:
    plain, factor = _plain_gain(keys), channel_factor(keys)
    if keys.get("second_min_offset"):
        plain = round(min(plain, keys["second_min_offset"] / _gap(keys)), 2)
    return plain if factor == 1 else float(f"{plain * factor:.3g}")


def channel_factor(keys: Keys) -> float:
    """On a gain that suits the plain channel. The copies of a bit are added up."""
    code = code_of(keys)
    return kind_of_channel(keys).gain_factor(code.rate) / code.copies


def min_sum_rule(keys: Keys) -> MinSum:
    return MinSum(
        framing=keys.get("framing"),
        scale=keys.get("scale", 1.0),
        round_to_nearest=keys.get("rounding") == "nearest",
        offset=keys.get("offset", 0.0),
        second_min_offset=keys.get("second_min_offset"),
        framing_by_degree=framing_by_degree(keys),
    )


def _gap(keys: Keys) -> float:
    code = code_of(keys)
    return _GAP * code.m / code.edges


def channel_bits_of(keys: Keys) -> int:
    return int(min(keys["q"], keys.get("q_channel", keys["q"])))


def _plain_gain(keys: Keys) -> float:
    if (bits := channel_bits_of(keys)) == keys["q"]:
        return _gain_for_q(keys)
    top = largest(bits)
    if kind_of_channel(keys).is_hard:
        return min(_gain_for_q(keys), float(top))
    # Narrow values may come close to saturating, and must do so if a check would otherwise take most of them off.
    lost = keys.get("offset", 0) + (keys.get("scale", 1) < 1 and keys.get("rounding") == "down")
    return round(min(_gain_for_q(keys), max(1.6, 0.8 * top, 4.3 * lost * _less_noise(code_of(keys)))), 2)


def _less_noise(code: Code) -> float:
    """A code of a higher rate than 1/2 works in less noise: by this factor, at capacity."""
    return math.sqrt(4 ** (code.k / code.coded_bits) - 1)


def _gain_for_q(keys: Keys) -> float:
    top = largest(keys["q"])
    if keys["decoder"] == "ms-ic-app":
        return float(max(min(3, top), (top + 1) // 4))
    if not kind_of_channel(keys).is_hard:
        code, at_half_rate = code_of(keys), 0.45 * top + 1.2
        if code.column_degrees.min() < 3:  # so few checks cannot overturn a large channel value
            at_half_rate = min(at_half_rate, 0.2 * top + 1.7)
        return round(min(at_half_rate * _less_noise(code), max(top, 1.6)), 2)
    if code_of(keys).column_degrees.min() < 3:
        return float(max(1, round(0.4 * top + 0.3)))
    return float(round(0.45 * top + 0.5 if keys.get("offset") or keys.get("scale", 1) < 1 else 0.75 * top))


@functools.lru_cache(maxsize=4096)
def _evolved_gain(code: Code, rule: MinSum, bits: int, channel_bits: int, channel: Channel) -> float | None:
    """A framing function works only near its own best gain, so that one is looked for."""
    from codes.estimators.evolution.ensemble import Ensemble
    from codes.estimators.evolution.threshold import Evolution

    try:
        ensemble = Ensemble.of(code, channel)
    except InputError:
        return None
    found = Evolution(ensemble, rule, bits, channel_bits).threshold(channel, None, ensemble.usual_target)
    return found.gain if found else None
