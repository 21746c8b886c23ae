"""The keys of the layered architectures, and the choice between them."""

from collections.abc import Iterator

from codes import catalogue
from codes.errors import InputError
from codes.matrix import MAX_BITS, Code
from codes.structure.blocks import block_form
from codes.structure.layers import MAX_BASE_ROWS, Rows, layering, row_columns, unit_of
from costmodels.architectures.layered.architecture import Layered
from costmodels.architectures.layered.plan import Grain
from costmodels.architectures.min_sum import Datapath
from dse.design.code_key import code_of, is_own_matrix
from dse.design.families.soft import alternatives
from dse.design.families.soft.defaults import stores_messages
from dse.design.families.soft.schedules import LAYERED, check_schedule
from dse.design.interfaces import ArchitectureFamily
from dse.design.keys import Ask, Condition, Key, Keys, when
from dse.design.memory_key import MEMORY, organisation
from dse.design.serves_key import served
from dse.design.technology_key import technology_of
from dse.design.values import Choice, Flag, whole

# Stored designs on these, as on users' own matrices, leave out `parallelism` and mean single checks.
_BY_CHECKS = ("ccsds-c2", "ccsds-128")


def default_architecture(keys: Keys, stated: Ask) -> str:
    code = code_of(keys)
    unit = _unit(keys, stated)
    found = layering(code, unit)
    if found.full and (not stores_messages(keys) or unit == 1):
        return "full-layers" if stated("rows_per_layer") in (None, max(map(len, found.layers))) else "layered"
    return "layered" if unit == 1 or _neighbours_overlap(row_columns(code, unit)) else "pipelined"


def _neighbours_overlap(rows: Rows) -> bool:
    return any(not set(row).isdisjoint(rows[number - 1]) for number, row in enumerate(rows))


def _serves_several(keys: Keys) -> bool:
    """Then no default that shapes the hardware may follow the code that runs."""
    return len(served(keys)) > 1


def _usual_parallelism(keys: Keys) -> int:
    if _serves_several(keys):
        return served(keys).largest_z
    code = code_of(keys)
    is_by_checks = is_own_matrix(keys) or code.name in _BY_CHECKS or code.name not in catalogue.names()
    return unit_of(code, 1 if is_by_checks else code.m)


def _unit(keys: Keys, stated: Ask) -> int:
    """The checks to a row. `parallelism` is asked for only where it bears on that."""
    if _serves_several(keys):
        return served(keys).largest_z
    code = code_of(keys)
    if (form := block_form(code)) is None or form.is_plain:
        return unit_of(code)
    return unit_of(code, stated("parallelism") or _usual_parallelism(keys))


def _needs_regrouping(keys: Keys, stated: Ask) -> bool | None:
    """Rows stay as they come, as stored designs mean them, unless the design cannot be built so."""
    code, unit = code_of(keys), _unit(keys, stated)
    if _serves_several(keys) or code.m // unit <= MAX_BASE_ROWS:
        return None
    found = layering(code, unit)
    is_too_narrow = (stated("rows_per_layer") or 1) > max(map(len, found.layers))
    return is_too_narrow or (keys["architecture"] == "full-layers" and not found.full) or None


def _rows_per_layer(keys: Keys, stated: Ask) -> int:
    if _serves_several(keys):
        return 1
    found = layering(code_of(keys), _unit(keys, stated), keys.get("regroup", False))
    return max(map(len, found.layers)) if keys["architecture"] == "full-layers" or found.unit == 1 else 1


def _full_parallelism(keys: Keys) -> int:
    return _unit(keys, keys.get)


def _memory(keys: Keys) -> str:
    """With few layers the words are too few for a RAM to pay on an ASIC."""
    shallow = keys["architecture"] == "full-layers" and keys["parallelism"] == _full_parallelism(keys)
    return "registers" if shallow and technology_of(keys).family == "asic" else "ram"


def _permutation(keys: Keys) -> str:
    fixed = keys["architecture"] == "full-layers" and not stores_messages(keys)
    return "mux" if fixed or _full_parallelism(keys) == 1 else "barrel"


_LAYERED = when("architecture", *LAYERED)
# fmt: off
_MEMORY = Key("memory", "what holds messages, and values that are worked on in steps", MEMORY, _memory,
              _LAYERED, rechecked_after=("technology",))
_PERMUTATION = Key("permutation", "what brings values to the units", Choice(("barrel", "mux", "benes")), _permutation,
                   _LAYERED, rechecked_after=("code", "decoder", "schedule", "architecture"))
_LAYERED_KEYS = (
    Key("regroup", "gather the rows of a long matrix into few layers; by default only if rows_per_layer needs it",
        Flag(), None, _LAYERED, adjusted_default=_needs_regrouping,
        rechecked_after=("code", "architecture", "rows_per_layer"), alternatives=lambda keys: []),
    Key("rows_per_layer", "base rows that are worked on at once; checks, where there are no base rows",
        whole(1, MAX_BITS), lambda keys: _rows_per_layer(keys, keys.get), _LAYERED, adjusted_default=_rows_per_layer,
        rechecked_after=("code", "architecture", "parallelism"), alternatives=alternatives.rows_per_layer),
    Key("parallelism", "checks of a base row that are worked on at once; the largest z unless given",
        whole(1, MAX_BITS), _usual_parallelism, _LAYERED, rechecked_after=("code",),
        alternatives=alternatives.parallelism),
    _MEMORY,
    Key("compressed", "store two minima and an index for each check, not a message for each edge", Flag(), False,
        Condition(stores_messages, "a layered decoder that stores messages"), rechecked_after=("clip_messages",),
        names_design=True),
    _PERMUTATION,
    Key("input_shifter", "turn words on their way in and out with shifters, not each bank's wires; false unless given",
        Flag(), None, _LAYERED),
)
# fmt: on


class LayeredFamily(ArchitectureFamily):
    names, keys, builds = LAYERED, _LAYERED_KEYS, Datapath
    why_one_code = ""
    examples = tuple(
        {"code": "regular", "dv": 3, "dc": 6, "z": 11, "n": 66, **keys}
        for keys in ({"decoder": "ms-ic-app"}, {"decoder": "single-min", "compressed": True})
    )

    def build(self, keys: Keys, code: Code, datapath: Datapath) -> Layered:
        check_schedule(keys)
        compressed = keys.get("compressed", True)  # With no messages to store, checks still find two minima.
        if compressed and datapath.decoder.clip_messages:
            raise InputError("clip_messages gives each edge a message of its own, so compressed must be false")
        grain = Grain(keys["rows_per_layer"], keys["parallelism"], keys.get("regroup", False))
        codes, memory, permutation = served(keys), organisation(keys), keys["permutation"]
        meets_known_bits = len(codes) > 1 or bool(code.shortened)
        choices = memory, compressed, permutation, meets_known_bits, keys.get("input_shifter", False)
        return Layered(datapath, keys["architecture"], codes, grain, *choices)

    def idle_keys(self, keys: Keys) -> Iterator[tuple[str, str]]:
        if not stores_messages(keys) and keys["parallelism"] == _full_parallelism(keys):
            yield "memory", "ms-ic-app stores no messages, and at full parallelism its values are in registers"
        if keys.get("input_shifter") and (why := _why_no_input_shifter(keys)):
            yield "input_shifter", why


def _why_no_input_shifter(keys: Keys) -> str:
    z, lanes = _full_parallelism(keys), keys["parallelism"]
    if _serves_several(keys) or z % lanes:
        return "with several codes, or lanes that do not divide z, words come in as they are and carry their turn"
    if keys["permutation"] == "mux" or lanes == 1:
        return "with permutation=mux or one lane, no word is stored turned"
    if keys["architecture"] == "full-layers" and lanes == z:
        return "full layers take all base columns at once, so each one's shift is fixed and is only wires"
    return ""
