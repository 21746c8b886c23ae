"""The design keys of bit flipping."""

import re
from typing import Any

from codes.decoders.bitflip.allocation import STYLES
from codes.decoders.bitflip.ivrg import GATES
from codes.matrix import MAX_BITS
from dse.design.code_key import code_of
from dse.design.families.bit_flipping import recipes
from dse.design.families.bit_flipping.allocations import P0, VNSA, type3_share
from dse.design.keys import Condition, Key, Keys, Recipe, when
from dse.design.values import SEED, SHARE, Choice, Kind, ListKind, Number, entries, whole

DECODERS = {
    "gdbf": "gradient-descent bit flipping",
    "pgdbf": "GDBF in which a random generator grants each flip",
    "vnsa-pgdbf": "PGDBF with no generator: the word shifts through units, some of which never flip",
    "vnsa-im-pgdbf": "VNSA whose idle units do not count towards the maximum either",
}
ANY = when("decoder", *DECODERS)
_VNSA = when("decoder", *VNSA)
_NAMED_ALLOCATION = Condition(lambda keys: isinstance(keys.get("allocation"), str), "a named VNSA allocation")


class MomentumKind(ListKind):
    allowed = "none, or up to 8 whole numbers from 0 to 15 with commas between, such as 2,2,2,1"

    def read(self, value: Any) -> Any:
        words = [word.lower() for word in entries(value)]
        if words in (["none"], []):
            return ()
        valid = len(words) <= 8 and all(re.fullmatch("[0-9]|1[0-5]", word) for word in words)
        # Zeros at the end change nothing, and would only take registers.
        return tuple(map(int, words[: _last_nonzero(words)])) if valid else None


def _last_nonzero(words: list[str]) -> int:
    return max((i + 1 for i, word in enumerate(words) if word != "0"), default=0)


class AllocationKind(Kind):
    allowed = f"{', '.join(STYLES)}, or one string of 1, 2 and 3 per base column, with commas between"

    def read(self, value: Any) -> Any:
        return tuple(entries(value)) if self.is_one_value(value) else Choice(STYLES).read(value)

    def is_one_value(self, value: Any) -> bool:
        return bool(entries(value)) and all(entry.isdigit() for entry in entries(value))


def _ring_length(keys: Keys) -> int:
    code = code_of(keys)
    return max(2, code.z or min(code.m, code.n))


def _taps(keys: Keys) -> int:
    return {"or": 32, "or-nand": 10}.get(keys.get("rng_gate", ""), 4)


# fmt: off
KEYS = (
    Key("momentum", "taken off the energy of a bit that last flipped 1, 2, ... rounds ago", MomentumKind(), (), ANY,
        recipe=Recipe(recipes.momentum), alternatives=lambda keys: [(), "search"]),
    Key("channel_weight", "energy for differing from the received bit; an unsatisfied check gives 2", whole(0, 15), 2,
        ANY, alternatives=lambda keys: [1, 2]),
    Key("shift_step", "units that the word moves in each round, to the left if negative; 1 unless given",
        whole(-MAX_BITS, MAX_BITS), None, _VNSA, rechecked_after=("code",)),
    Key("allocation", "where the idle units are", AllocationKind(), "random", _VNSA,
        recipe=Recipe(recipes.allocation, settles=("p0", "type3_share")), is_incidental=True,
        alternatives=lambda keys: ["search"]),
    Key("allocation_seed", "picks an allocation of that style", SEED, 1, _NAMED_ALLOCATION, is_incidental=True),
    Key("p0", "chance to flip; under VNSA the share of type-1 units", Number(0, 1, above=True), P0,
        when("decoder", "pgdbf", *VNSA), names_design=True,
        alternatives=lambda keys: [twentieths / 20 for twentieths in range(8, 20)]),
    Key("type3_share", "share of the idle units that are type 3; 0 for vnsa-pgdbf, else 1, unless given", SHARE,
        type3_share, _VNSA),
    Key("rng", "the generator that grants flips", Choice(("ideal", "lfsr", "ivrg", "csts")), "ideal",
        when("decoder", "pgdbf"), names_design=True),
    Key("rng_length", "registers in the ring; z, or else the number of checks, unless given", whole(2, MAX_BITS),
        _ring_length, when("rng", "csts"), rechecked_after=("code",), names_design=True),
    Key("rng_share", "share of the VNUs that have a generator", Number(0, 1, above=True), 1.0, when("rng", "lfsr"),
        names_design=True),
    Key("rng_gate", "makes a grant from the stored checks that a VNU taps; nor unless given", Choice(GATES), None,
        when("rng", "ivrg"), names_design=True),
    Key("rng_taps", "stored checks wired to each VNU; 32 for rng_gate=or, 10 for or-nand, else 4, unless given",
        whole(1, 64), _taps, when("rng", "ivrg")),
    Key("rng_seed", "picks the generator's contents and wiring", SEED, 1, when("rng", "lfsr", "ivrg", "csts"),
        is_incidental=True),
)
# fmt: on
