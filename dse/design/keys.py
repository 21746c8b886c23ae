"""Every design key: its values, its default, and where it means something.

A key's condition and default may look only at the keys above it.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from codes.errors import InputError, nearest, shown
from codes.matrix import MAX_BITS
from costmodels import technology
from costmodels.components.bit_flipping import MAX_FINDERS
from dse.design.code_key import CodeKind, code_of
from dse.design.values import SEED, SHARE, AllocationKind, Choice, Flag, Kind, Number, whole

Keys = Mapping[str, Any]

DECODERS = {
    "gdbf": "gradient-descent bit flipping",
    "pgdbf": "GDBF in which a random generator grants each flip",
    "vnsa-pgdbf": "PGDBF with no generator: the word shifts through units, some of which never flip",
    "vnsa-im-pgdbf": "VNSA whose idle units do not count towards the maximum either",
}
VNSA = ("vnsa-pgdbf", "vnsa-im-pgdbf")
BIT_FLIPPING = ("gdbf", "pgdbf", *VNSA)

REQUIRED = object()


class Condition(NamedTuple):
    holds: Callable[[Keys], bool]
    text: str


def when(name: str, *values: Any) -> Condition:
    return Condition(lambda keys: keys.get(name) in values, f"{name}={' or '.join(values)}")


ALWAYS = Condition(lambda keys: True, "")
_REGULAR = when("code", "regular")
_NAMED_ALLOCATION = Condition(lambda keys: isinstance(keys.get("allocation"), str), "a named VNSA allocation")


@dataclass(frozen=True)
class Key:
    name: str
    about: str
    kind: Kind
    default: Any = None  # a value, a function of the keys above, REQUIRED, or None to leave the key out
    condition: Condition = ALWAYS
    displaces: tuple[str, ...] = ()  # keys of a base design that no longer hold when this one is changed

    def default_for(self, keys: Keys) -> Any:
        return self.default(keys) if callable(self.default) else self.default


# fmt: off
KEYS = {key.name: key for key in [
    Key("code", "the parity-check matrix", CodeKind(), REQUIRED, displaces=("z",)),
    Key("dv", "checks per bit", whole(2, 32), REQUIRED, _REGULAR),
    Key("dc", "bits per check", whole(3, 256), REQUIRED, _REGULAR),
    Key("z", "size of the circulants", whole(1, MAX_BITS), REQUIRED, _REGULAR),
    Key("n", "code length; dc x z unless given", whole(3, MAX_BITS),
        lambda keys: keys["dc"] * keys["z"], _REGULAR),
    Key("code_seed", "picks the shifts of a constructed code", SEED, 1, _REGULAR),

    Key("crossover", "error probability of the binary symmetric channel", Number(0, 0.5)),

    Key("decoder", "the algorithm", Choice(DECODERS.keys), REQUIRED, displaces=("type3_share",)),
    Key("max_iterations", "rounds after which the decoder gives up", whole(1, 10_000), 300),
    Key("early_stop", "stop once all checks are satisfied", Flag(), True),

    Key("allocation", "where the idle units are", AllocationKind(), "random", when("decoder", *VNSA)),
    Key("allocation_seed", "picks an allocation of that style", SEED, 1, _NAMED_ALLOCATION),
    Key("p0", "chance to flip; under VNSA the share of type-1 units", Number(0, 1, above=True), 0.7,
        when("decoder", "pgdbf", *VNSA)),
    Key("type3_share", "share of the idle units that are type 3; 0 for vnsa-pgdbf, else 1, unless given", SHARE,
        lambda keys: float(keys["decoder"] == "vnsa-im-pgdbf"), when("decoder", *VNSA)),
    Key("rng", "the generator that grants flips", Choice(("ideal", "lfsr", "ivrg", "csts")), "ideal",
        when("decoder", "pgdbf")),
    Key("rng_length", "registers in the ring; z, or else the number of checks, unless given", whole(2, MAX_BITS),
        lambda keys: max(2, code_of(keys).z or code_of(keys).m), when("rng", "csts")),
    Key("rng_share", "share of the VNUs that have a generator", Number(0, 1, above=True), 1.0, when("rng", "lfsr")),
    Key("rng_taps", "stored checks wired to each VNU", whole(1, 16), 4, when("rng", "ivrg")),
    Key("rng_seed", "picks the generator's contents and wiring", SEED, 1, when("rng", "lfsr", "ivrg", "csts")),

    Key("architecture", "how the decoder is built", Choice(("parallel",)), "parallel"),
    Key("max_finder", "the circuit that finds the greatest energy", Choice(MAX_FINDERS.keys), "leading-zero",
        when("decoder", *BIT_FLIPPING)),
    Key("technology", "the cell library", Choice(technology.names), "saed90"),
    Key("clock", "clock frequency in MHz", Number(0.001, 100_000, words=("max",)), "max"),
]}
# fmt: on

CHANNEL_KEYS = ("crossover",)


def key_named(name: str) -> Key:
    tidy = name.strip().lower()
    if tidy not in KEYS:
        raise InputError(f"there is no key {shown(name)}. The nearest is {nearest(name, KEYS)}")
    return KEYS[tidy]


def settle(choose: Callable[[Key, Keys], Any]) -> dict[str, Any]:
    """Walk the table, asking for each key that means something. An answer of None takes the default."""
    keys: dict[str, Any] = {}
    for key in KEYS.values():
        if key.condition.holds(keys):
            value = choose(key, keys)
            value = key.default_for(keys) if value is None else value
            if value is REQUIRED:
                because = f" with {key.condition.text}" if key.condition.text else ""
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
