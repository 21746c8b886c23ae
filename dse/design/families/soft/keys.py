"""The design keys of soft decoders. A plug-in's decoder may share these."""

from dse.design.families.soft import alternatives, block_serial, defaults, ladders, recipes
from dse.design.families.soft.framing_keys import FRAMING_KEYS, FramingByDegreeKind, FramingKind, framings
from dse.design.families.soft.schedules import FLOODING
from dse.design.keys import REQUIRED, TUNE, Ask, Condition, Key, Keys, Recipe, always, by_name, when
from dse.design.values import Choice, Flag, Number, whole

DECODERS = {
    "min-sum": "min-sum, with any offset, scale or framing function",
    "ns-faid": "min-sum with a framing function",
    "single-min": "min-sum whose checks find only the least input",
    "ms-ic-app": "min-sum on the a posteriori values themselves, with no message memory",
    "sum-product": "floating-point belief propagation, as a baseline",
}
_SOFT = always("a soft-decision decoder")
_MIN_SUM = Condition(lambda keys: keys["decoder"] != "sum-product", "a decoder of the min-sum family")
_FRAMED = when("decoder", "min-sum", "ns-faid", "single-min")
_FIXED_POINT = Condition(lambda keys: isinstance(keys.get("q"), int), "a fixed-point soft-decision decoder")
_STORING_BY_LAYERS = Condition(
    lambda keys: _FIXED_POINT.holds(keys) and keys["schedule"] == "layered" and defaults.stores_messages(keys),
    "a layered fixed-point decoder that stores messages",
)


def _schedule_of_the_architecture(keys: Keys, stated: Ask) -> str | None:
    return "flooding" if _MIN_SUM.holds(keys) and stated("architecture") in FLOODING else None


def _q_below_q_app(keys: Keys, stated: Ask) -> int | None:
    if _MIN_SUM.holds(keys) and not framings(keys) and stated("q_app"):
        return min(int(defaults.q(keys)), max(2, int(stated("q_app")) - 1))
    return None


def _whole_steps(offset: float, keys: Keys) -> float:
    return offset if keys["q"] == "float" else float(round(offset))


# fmt: off
KEYS = by_name(
    Key("schedule", "the order of the updates", Choice(("layered", "flooding")), "layered", _SOFT,
        adjusted_default=_schedule_of_the_architecture, rechecked_after=("architecture",)),
    Key("framing_by_degree", "a framing function for the bits of each degree; other degrees take framing",
        FramingByDegreeKind(), None, _FRAMED, names_design=True, alternatives=alternatives.by_degree,
        recipe=Recipe(recipes.by_degree, stand_in=recipes.without_a_function, nearby=recipes.by_degree_nearby)),
    Key("framing", "what each magnitude becomes on its way to a check", FramingKind(),
        lambda keys: REQUIRED if keys["decoder"] == "ns-faid" and not framings(keys) else None, _FRAMED,
        names_design=True, alternatives=lambda keys: [None, "search"],
        recipe=Recipe(recipes.framing, stand_in=recipes.without_a_function, nearby=recipes.framing_nearby)),
    Key("framing_bits", "most bits that a framed message may take", whole(2, 8), None, _FRAMED,
        rechecked_after=FRAMING_KEYS, alternatives=lambda keys: [2, 3, 4]),
    Key("q", "bits of messages and channel values; 4, 7 for ms-ic-app, or as the framing needs, unless given",
        whole(2, 8, "float"), defaults.q, _SOFT, adjusted_default=_q_below_q_app,
        rechecked_after=("decoder", *FRAMING_KEYS), alternatives=alternatives.q),
    Key("q_app", "bits of a posteriori values; by default q + 2; + 3 past degree 4; + 1 for ms-ic-app", whole(2, 12),
        defaults.q_app, _FIXED_POINT, rechecked_after=("decoder", *FRAMING_KEYS, "q"), alternatives=alternatives.q_app),
    Key("q_channel", "bits of channel values, if they are fewer than q", whole(2, 8), None, _FIXED_POINT,
        rechecked_after=("decoder", *FRAMING_KEYS, "q"), alternatives=alternatives.q_channel),
    Key("clip_messages", "clip each message so that the a posteriori value cannot saturate; false unless given",
        Flag(), None, _STORING_BY_LAYERS, alternatives=lambda keys: [False, True]),
    Key("scale", "factor on a check's minimum; 0.75 for single-min, 0.5 for ms-ic-app, else 1, unless given",
        Number(0, 1, above=True, words=(TUNE,)), defaults.scale, _MIN_SUM, ladder=ladders.scale,
        alternatives=lambda keys: [0.75, 1.0]),
    Key("rounding", "of the scaled minimum", Choice(("down", "nearest")), "down", _FIXED_POINT,
        alternatives=lambda keys: ["down", "nearest"]),
    Key("offset", "steps taken off a check's minimum", Number(0, 2047, words=(TUNE,)), 0.0, _MIN_SUM,
        rechecked_after=("decoder",), ladder=ladders.offset, from_range=_whole_steps,
        alternatives=lambda keys: [0.0, 1.0, 2.0]),
    Key("second_min_offset", "steps added to the minimum to stand for the second; by default to suit the code",
        Number(0, 2047), defaults.second_min_offset, when("decoder", "single-min"),
        rechecked_after=("q",), from_range=_whole_steps, alternatives=lambda keys: [1.0, 2.0, 3.0, 4.0]),
    Key("gain", "factor on y before rounding; by default to suit the word length, rule and channel",
        Number(0, 10_000, above=True, words=("llr", TUNE)), defaults.gain, _SOFT, ladder=ladders.gain,
        retuned_after=("q", "q_app", "q_channel", *FRAMING_KEYS), is_incidental=True, is_before_the_decoder=True),
    Key("stop_test", "all checks after each iteration or each layer; or each layer's on the way, as for block-serial",
        Choice(("iteration", "layer", "running")), None, _SOFT, rechecked_after=("schedule",),
        alternatives=lambda keys: [None, "running"],
        adjusted_default=lambda keys, stated: "running" if block_serial.is_chosen(keys, stated) else None),
)
# fmt: on
