"""Every design key: its values, its default, and where it means something.

A key's condition and default may look only at the keys above it.
"""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from codes.errors import InputError, nearest, shown
from codes.formats.options import TEXT_FORMATS
from codes.matrix import MAX_BITS
from costmodels.components.bit_flipping import MAX_FINDERS
from costmodels.components.memories import MEMORIES
from dse.design import hardware_keys, soft_defaults
from dse.design.code_key import CODE, CONSTRUCTED, NR, BitsKind, code_of, is_5g, is_own_matrix
from dse.design.hardware_keys import FLOODING, LAYERED
from dse.design.technology_key import TECHNOLOGY, technology_of
from dse.design.values import (
    SEED,
    SHARE,
    AllocationKind,
    Choice,
    Flag,
    FramingKind,
    Kind,
    MomentumKind,
    Name,
    Number,
    whole,
)

Keys = Mapping[str, Any]

DECODERS = {
    "gdbf": "gradient-descent bit flipping",
    "pgdbf": "GDBF in which a random generator grants each flip",
    "vnsa-pgdbf": "PGDBF with no generator: the word shifts through units, some of which never flip",
    "vnsa-im-pgdbf": "VNSA whose idle units do not count towards the maximum either",
    "min-sum": "min-sum, with any offset, scale or framing function",
    "ns-faid": "min-sum with a framing function",
    "single-min": "min-sum whose checks find only the least input",
    "ms-ic-app": "min-sum on the a posteriori values themselves, with no message memory",
    "sum-product": "floating-point belief propagation, as a baseline",
}
VNSA = ("vnsa-pgdbf", "vnsa-im-pgdbf")
BIT_FLIPPING = ("gdbf", "pgdbf", *VNSA)
FRAMED = ("min-sum", "ns-faid", "single-min")
MIN_SUM = (*FRAMED, "ms-ic-app")
SOFT = (*MIN_SUM, "sum-product")

REQUIRED = object()


class Condition(NamedTuple):
    holds: Callable[[Keys], bool]
    text: str


def when(name: str, *values: Any) -> Condition:
    return Condition(lambda keys: keys.get(name) in values, f"{name}={' or '.join(values)}")


ALWAYS = Condition(lambda keys: True, "")
_CONSTRUCTED = when("code", *CONSTRUCTED)
_OWN = Condition(is_own_matrix, "a matrix of your own")
_LIFTED = Condition(lambda keys: keys.get("code") in NR or is_own_matrix(keys), "a 5G code")
_SOFT = Condition(lambda keys: keys.get("decoder") in SOFT, "a soft-decision decoder")
_MIN_SUM = Condition(lambda keys: keys.get("decoder") in MIN_SUM, "a decoder of the min-sum family")
_FIXED_POINT = Condition(lambda keys: isinstance(keys.get("q"), int), "a fixed-point soft-decision decoder")
_HARDWARE = Condition(lambda keys: keys.get("q") != "float", "a decoder that is not floating-point")
_ASIC = Condition(lambda keys: "technology" in keys and technology_of(keys).family == "asic", "an ASIC technology")
_STORES_MESSAGES = Condition(
    lambda keys: keys.get("architecture") in LAYERED and keys["decoder"] != "ms-ic-app",
    "a layered decoder that stores messages",
)
CHANNEL_KEYS = ("crossover", "ebn0")
TARGET_KEYS = ("target_fer", "target_ber")
POINT_KEYS = (*CHANNEL_KEYS, *TARGET_KEYS)  # a design has one of these at most
_TARGETED = Condition(lambda keys: any(name in keys for name in TARGET_KEYS), "target_fer or target_ber")
_NAMED_ALLOCATION = Condition(lambda keys: isinstance(keys.get("allocation"), str), "a named VNSA allocation")


@dataclass(frozen=True)
class Key:
    name: str
    about: str
    kind: Kind
    default: Any = None  # a value, a function of the keys above, REQUIRED, or None to leave the key out
    condition: Condition = ALWAYS

    def default_for(self, keys: Keys) -> Any:
        return self.default(keys) if callable(self.default) else self.default


# fmt: off
KEYS = {key.name: key for key in [
    Key("code", "the parity-check matrix", CODE, REQUIRED),
    Key("dv", "checks per bit", whole(2, 32), REQUIRED, _CONSTRUCTED),
    Key("dc", "bits per check", whole(3, 256), REQUIRED, _CONSTRUCTED),
    Key("z", "size of the circulants", whole(1, MAX_BITS),
        lambda keys: REQUIRED if keys["code"] in CONSTRUCTED else None),
    Key("n", "code length; dc x z unless given", whole(3, MAX_BITS),
        lambda keys: keys["dc"] * keys["z"], when("code", "regular")),
    Key("code_seed", "picks the shifts of a constructed code", SEED, 1, _CONSTRUCTED),
    Key("base_rows", "base rows that are kept, for a higher rate", whole(4, 46), None, _LIFTED),
    Key("code_format", "how to read a text file, where that is in doubt", Choice(TEXT_FORMATS), None, _OWN),
    Key("code_variable", "which of a file's matrices is H", Name(), None, _OWN),
    Key("transpose", "whether the file has rows and columns the other way round", Flag(), None, _OWN),
    Key("zero_block", "the number that marks a zero block, if it is not negative", whole(0, 10**9, "none"), None, _OWN),
    Key("z_scaling", "how shifts written for another z carry over: mod, or that z", whole(2, MAX_BITS, "mod"), None,
        _OWN),
    Key("punctured", "the bits that are not sent, in place of the code's own", BitsKind()),
    Key("errors_on", "the bits that errors are counted on; information for the 5G codes, else all, unless given",
        Choice(("all", "information")), lambda keys: "information" if is_5g(code_of(keys)) else "all"),

    Key("crossover", "error probability of the binary symmetric channel", Number(0, 0.5)),
    Key("ebn0", "Eb/N0 in dB, for BPSK with Gaussian noise", Number(-60, 100)),
    Key("target_fer", "find the channel that gives this FER", Number(1e-12, 0.5)),
    Key("target_ber", "or this BER", Number(1e-14, 0.05)),

    Key("decoder", "the algorithm", Choice(DECODERS.keys), REQUIRED),
    Key("channel", "on which the target is looked for; bsc for bit flipping, else awgn, unless given",
        Choice(("bsc", "awgn")), lambda keys: "bsc" if keys["decoder"] in BIT_FLIPPING else "awgn", _TARGETED),
    Key("max_iterations", "when the decoder gives up; 300 for bit flipping, else 20, unless given", whole(1, 10_000),
        lambda keys: 300 if keys["decoder"] in BIT_FLIPPING else 20),
    Key("early_stop", "stop once all checks are satisfied", Flag(), True),

    Key("momentum", "taken off the energy of a bit that last flipped 1, 2, ... rounds ago", MomentumKind(), (),
        when("decoder", *BIT_FLIPPING)),
    Key("channel_weight", "energy for differing from the received bit; an unsatisfied check gives 2", whole(0, 15), 2,
        when("decoder", *BIT_FLIPPING)),
    Key("allocation", "where the idle units are", AllocationKind(), "random", when("decoder", *VNSA)),
    Key("allocation_seed", "picks an allocation of that style", SEED, 1, _NAMED_ALLOCATION),
    Key("p0", "chance to flip; under VNSA the share of type-1 units", Number(0, 1, above=True), 0.7,
        when("decoder", "pgdbf", *VNSA)),
    Key("type3_share", "share of the idle units that are type 3; 0 for vnsa-pgdbf, else 1, unless given", SHARE,
        lambda keys: float(keys["decoder"] == "vnsa-im-pgdbf"), when("decoder", *VNSA)),
    Key("rng", "the generator that grants flips", Choice(("ideal", "lfsr", "ivrg", "csts")), "ideal",
        when("decoder", "pgdbf")),
    Key("rng_length", "registers in the ring; z, or else the number of checks, unless given", whole(2, MAX_BITS),
        lambda keys: max(2, code_of(keys).z or min(code_of(keys).m, code_of(keys).n)), when("rng", "csts")),
    Key("rng_share", "share of the VNUs that have a generator", Number(0, 1, above=True), 1.0, when("rng", "lfsr")),
    Key("rng_taps", "stored checks wired to each VNU", whole(1, 16), 4, when("rng", "ivrg")),
    Key("rng_seed", "picks the generator's contents and wiring", SEED, 1, when("rng", "lfsr", "ivrg", "csts")),

    Key("schedule", "the order of the updates", Choice(("layered", "flooding")), "layered", _SOFT),
    Key("framing", "what each magnitude becomes on its way to a check", FramingKind(),
        lambda keys: REQUIRED if keys["decoder"] == "ns-faid" else None, when("decoder", *FRAMED)),
    Key("framing_bits", "most bits that a framed message may take", whole(2, 8), None, when("decoder", *FRAMED)),
    Key("q", "bits of channel values and messages; 4, 7 for ms-ic-app, or as the framing needs, unless given",
        whole(2, 8, "float"), soft_defaults.q, _SOFT),
    Key("q_app", "bits of a posteriori values; by default q + 2; + 3 past degree 4; + 1 for ms-ic-app", whole(3, 12),
        soft_defaults.q_app, _FIXED_POINT),
    Key("scale", "factor on a check's minimum; 0.75 for single-min, 0.5 for ms-ic-app, else 1, unless given",
        Number(0, 1, above=True), soft_defaults.scale, _MIN_SUM),
    Key("rounding", "of the scaled minimum", Choice(("down", "nearest")), "down", _FIXED_POINT),
    Key("offset", "steps taken off a check's minimum", Number(0, 2047), 0.0, _MIN_SUM),
    Key("second_min_offset", "steps added to the minimum to stand for the second; by default to suit the code",
        Number(0, 2047), soft_defaults.second_min_offset, when("decoder", "single-min")),
    Key("gain", "factor on y before rounding; by default to suit the word length, rule and channel",
        Number(0, 10_000, above=True, words=("llr",)), soft_defaults.gain, _SOFT),

    Key("technology", "the cell library or FPGA", TECHNOLOGY, "saed90"),
    Key("node_nm", "scale the technology to this node, to first order", Number(1, 1000), None, _ASIC),
    Key("voltage", "scale the technology to this supply, to first order", Number(0.3, 5), None, _ASIC),
    Key("clock", "clock frequency in MHz", Number(0.001, 100_000, words=("max",)), "max"),
    Key("architecture", "how the decoder is built; by default to suit the decoder and code",
        Choice((*FLOODING, *LAYERED)), hardware_keys.architecture, _HARDWARE),
    Key("rows_per_layer", "base rows that are worked on at once", whole(1, MAX_BITS), hardware_keys.rows_per_layer,
        when("architecture", *LAYERED)),
    Key("parallelism", "checks of a base row that are worked on at once; z unless given", whole(1, MAX_BITS),
        hardware_keys.parallelism, when("architecture", *LAYERED)),
    Key("memory", "what holds messages, and values that are worked on in steps", Choice(MEMORIES.keys),
        hardware_keys.memory, when("architecture", *LAYERED, "shift")),
    Key("compressed", "store two minima and an index for each check, not a message for each edge", Flag(), False,
        _STORES_MESSAGES),
    Key("permutation", "what brings values to the units", Choice(("barrel", "mux", "benes")),
        hardware_keys.permutation, when("architecture", *LAYERED, "shift")),
    Key("max_finder", "the circuit that finds the greatest energy", Choice(MAX_FINDERS.keys), "leading-zero",
        when("decoder", *BIT_FLIPPING)),
    Key("cores", "copies of the decoder", whole(1, 4096), 1, _HARDWARE),
    Key("io_width", "code bits moved in and out per clock; without it, the core alone", whole(1, MAX_BITS), None,
        _HARDWARE),
]}
# fmt: on

CODE_KEYS = list(KEYS)[: list(KEYS).index("crossover")]


def key_named(name: str) -> Key:
    tidy = name.strip().lower()
    if tidy not in KEYS:
        raise InputError(f"there is no key {shown(name)}. The nearest is {nearest(name, KEYS)}")
    return KEYS[tidy]


def yielding_default(name: str, above: Keys, stated: Callable[[str], Any]) -> Any:
    """In place of a default that a key further down the table would make invalid. None if the usual one holds."""
    if name == "schedule" and above["decoder"] != "sum-product" and stated("architecture") in FLOODING:
        return "flooding"
    if name == "q" and above["decoder"] in MIN_SUM and "framing" not in above and stated("q_app"):
        return min(int(soft_defaults.q(above)), stated("q_app") - 1)
    if name == "architecture" and hardware_keys.architecture(above) == "full-layers":
        full_layer = hardware_keys.rows_per_layer({**above, "architecture": "full-layers"})
        return None if stated("rows_per_layer") in (None, full_layer) else "layered"
    return None


def settle(choose: Callable[[Key, Keys], Any], names: Iterable[str] = KEYS) -> dict[str, Any]:
    """Walk the table, asking for each key that means something. An answer of None takes the default."""
    keys: dict[str, Any] = {}
    for key in (KEYS[name] for name in names):
        if key.condition.holds(keys):
            value = choose(key, keys)
            value = key.default_for(keys) if value is None else value
            if value is REQUIRED:
                cause = "decoder" if "decoder" in keys else "code"
                because = f" with {cause}={keys[cause]}" if key.condition.text else ""
                raise InputError(f"{key.name} must be given{because}: {key.kind.allowed}")
            if value is not None:
                keys[key.name] = value
    return keys


def meaningless(name: str, keys: Keys) -> str:
    """The message for a key that was given where it does not apply."""
    valid = [key.name for key in KEYS.values() if key.condition.holds(keys)]
    return (
        f"{name} means nothing for this design: it goes with {KEYS[name].condition.text}."
        f" The nearest valid key is {nearest(name, valid)}"
    )
