"""The `code` key and its companions, and the matrix that they name."""

import functools
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, fields, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from codes import catalogue
from codes.constructions.regular import has_girth, regular_shape, with_girth
from codes.constructions.shift import shift_code
from codes.constructions.shifts import Shifts, drawn_shifts, shifts_nearby, shifts_of, with_shifts
from codes.errors import InputError
from codes.formats.options import TEXT_FORMATS, Options
from codes.matrix import MAX_BITS, Code
from codes.nr import CodeBlock
from codes.structure.blocks import block_form
from dse.design.keys import REQUIRED, Ask, Condition, Failing, Key, Keys, Recipe, by_name, draw_of, when
from dse.design.values import SEED, Choice, Flag, Kind, ListKind, Name, NameOrFile, entries, whole

if TYPE_CHECKING:
    from optuna.trial import BaseTrial

CONSTRUCTED = {
    "regular": "a quasi-cyclic code constructed from dv, dc, z and n",
    "shift": "a shift-LDPC code constructed from dv, dc and z",
}
_BASE_GRAPHS = {"nr-bg1": 1, "nr-bg2": 2}
NR = ("nr", *_BASE_GRAPHS)
READING_KEYS = tuple(field.name for field in fields(Options))
_COUNTED_ON_INFORMATION = ("dvbs2-", "ar4ja-")


def code_names() -> dict[str, str]:
    """Each with a line about it."""
    return catalogue.names() | {"nr": "a 5G NR code block of k bits, sent as sent_bits"} | CONSTRUCTED


@dataclass(frozen=True, eq=False)
class Matrix:
    """A NumPy or SciPy matrix as a key's value."""

    content: Any
    name = "matrix"

    def __repr__(self) -> str:
        return self.name


class _CodeKind(NameOrFile):
    """In Python also a matrix."""

    def read(self, value: Any) -> Any:
        if isinstance(value, Code | Matrix):
            return value
        return Matrix(value) if _is_array(value) else super().read(value)

    def is_one_value(self, value: Any) -> bool:
        return _is_array(value) or super().is_one_value(value)


def _is_array(value: Any) -> bool:
    nested = isinstance(value, list | tuple) and bool(value) and isinstance(value[0], list | tuple)
    return nested or hasattr(value, "shape")


CODE = _CodeKind("matrix file", code_names, "codes")


class BitsKind(Kind):
    allowed = "none, or bits counted from 1, such as 1-104 or 1-4,9"

    def read(self, value: Any) -> Any:
        words = [word.lower() for word in entries(value)]
        spans = [re.fullmatch(r"([1-9][0-9]{0,5})(?:-([1-9][0-9]{0,5}))?", word) for word in words]
        valid = all(span and int(span[1]) <= int(span[2] or span[1]) <= MAX_BITS for span in spans)
        return ",".join(words) if words == ["none"] or (valid and 0 < len(words) <= 10_000) else None

    def is_one_value(self, value: Any) -> bool:
        return True


class _ShiftsKind(ListKind):
    allowed = "a whole number for each circulant, base row by base row, with commas between"

    def read(self, value: Any) -> Any:
        words = entries(value)
        return tuple(map(int, words)) if words and all(re.fullmatch("[0-9]{1,6}", each) for each in words) else None


def is_own_matrix(keys: Mapping[str, Any]) -> bool:
    return isinstance(keys.get("code"), Path | Matrix)


def code_block_of(keys: Keys) -> CodeBlock | None:
    """If the keys give a 5G code by its size."""
    if "k" not in keys:
        return None
    block = CodeBlock.of(keys["k"], keys["sent_bits"], _BASE_GRAPHS.get(keys["code"]))
    for name in ("z", "base_rows"):
        if keys.get(name, chosen := getattr(block, name)) != chosen:
            raise InputError(f"k and sent_bits give {name}={chosen}, not {keys[name]}: leave out {name}")
    return block


def _served_code(keys: Keys, stated: Ask) -> str | Path | None:
    return keys["serves"].default_code(stated) if "serves" in keys else None


def _largest_served_z(keys: Keys, stated: Ask) -> int | None:
    is_open = "serves" in keys and keys["code"] in _BASE_GRAPHS and not stated("k")
    return keys["serves"].largest_z(keys["code"]) if is_open else None


def _errors_on(keys: Keys) -> str:
    code = code_of({**keys, "shortened": None})
    z = code.z or 0
    is_5g = code.punctured == tuple(range(2 * z)) and code.n - code.m in (22 * z, 10 * z) and z > 0
    is_named_so = not is_own_matrix(keys) and code.name.startswith(_COUNTED_ON_INFORMATION)
    return "information" if is_5g or "k" in keys or is_named_so else "all"


def code_of(keys: Keys) -> Code:
    name = keys["code"]
    if isinstance(name, Code):
        if keys.get("z") not in (None, (form := block_form(name)) and form.z):
            raise InputError(f"{name.name} has z={form and form.z}: leave out z")
        code = name
    elif is_own_matrix(keys):
        status = name.stat() if isinstance(name, Path) else None
        options = {name: keys.get(name) for name in READING_KEYS}
        code = _read(name, status and (status.st_mtime_ns, status.st_size), **options)
    elif name == "regular":
        code = regular_shape(keys["dv"], keys["dc"], keys["n"], keys["z"], keys["code_seed"])
        if "girth" in keys and not keys.get("shifts"):
            code = with_girth(code, keys["girth"], keys["code_seed"])
    elif name == "shift":
        code = shift_code(keys["dv"], keys["dc"], keys["z"], keys["code_seed"])
    elif block := code_block_of(keys):
        code = catalogue.code_block(block)
    else:
        code = catalogue.named_code(name, keys.get("z"), keys.get("base_rows"))
    if keys.get("shifts"):
        code = _shifted(code, code.name, keys["shifts"], keys.get("girth"))
    notes = code.notes
    if name == "nr":
        notes += (
            f"base graph {code.name[-1]} was picked as if k held no CRC and the signalled rate were k / sent_bits. Near"
            " a boundary the standard may pick the other: code=nr-bg1 or nr-bg2 says which",
        )
    information = keys.get("errors_on") == "information"
    return _adapted(code, code.name, notes, keys.get("punctured"), keys.get("shortened"), information)


@functools.lru_cache(maxsize=64)
def _shifted(code: Code, name: str, shifts: Shifts, girth: int | None) -> Code:
    if (shifted := with_shifts(code, shifts)) != code:
        shifted = replace(shifted, name=f"{name} with other shifts", stand_in=False, flaw="")
    if girth and not has_girth(shifted, girth):
        raise InputError(f"these shifts close a cycle shorter than girth={girth}: leave out one of the two")
    return shifted


def _least_girth(keys: Keys) -> int:
    return int(keys.get("girth", 6) + keys.get("girth", 6) % 2)


def _drawn_shifts(trial: "BaseTrial", keys: Keys, ask: Ask) -> Shifts:
    code = code_of(keys)
    # A code that has 4-cycles may have no shifts without them.
    return drawn_shifts(code, _least_girth(keys) if has_girth(code, 6) else 4, draw_of(trial))


def _shifts_nearby(keys: Keys, failing: Failing, seed: int) -> Iterator[Shifts]:
    return shifts_nearby(code_of(keys), _least_girth(keys), failing(), seed)


@functools.lru_cache(maxsize=16)
def _read(source: Path | Matrix, version: object, **options: Any) -> Code:
    from codes.formats.files import read_code

    return read_code(source.content if isinstance(source, Matrix) else source, **options)


@functools.lru_cache(maxsize=64)
def _adapted(
    code: Code, name: str, notes: tuple[str, ...], punctured: str | None, shortened: str | None, information: bool
) -> Code:
    """The name and notes are arguments since equal matrices may differ in them."""
    if notes != code.notes:
        code = replace(code, notes=notes)
    if punctured is not None:
        notes = tuple(note for note in notes if "punctured=" not in note)
        code = replace(code, punctured=_bits("punctured", punctured, code), notes=notes)
    if shortened is not None:
        code = replace(code, shortened=_bits("shortened", shortened, code))
    if both := set(code.shortened).intersection(code.punctured):
        if punctured is not None:
            raise InputError(f"bit {min(both) + 1} is both punctured and shortened: it is unknown or known, not both")
        code = replace(code, punctured=tuple(bit for bit in code.punctured if bit not in both))
    if code.shortened and (len(code.shortened) == code.n or code.k == 0):
        raise InputError(f"shortened leaves {name} no information bit")
    if code.punctured and code.k > code.sent_bits:
        raise InputError(f"{name} sends {code.sent_bits} bits, too few for its K={code.k}")
    return code.counting_information() if information else code


def _bits(key: str, text: str, code: Code) -> tuple[int, ...]:
    spans = [list(map(int, span.split("-"))) for span in text.split(",") if span != "none"]
    bits = sorted({bit for span in spans for bit in range(span[0] - 1, span[-1])})
    if bits and bits[-1] >= code.n:
        raise InputError(f"{key} names bit {bits[-1] + 1}, but {code.name} has {code.n}")
    return tuple(bits)


_CONSTRUCTED = when("code", *CONSTRUCTED)
_OWN = Condition(is_own_matrix, "a matrix of your own")
_LIFTED = Condition(lambda keys: keys.get("code") in NR or is_own_matrix(keys), "a 5G code")
_HAS_A_LENGTH = Condition(
    lambda keys: keys.get("code") == "regular" or is_own_matrix(keys), "code=regular, or a file of addresses"
)
_ONE_CODE = Condition(lambda keys: "serves" not in keys, "a decoder for one quasi-cyclic code, without serves")
_NO_CODE_BLOCK = Condition(lambda keys: "k" not in keys, "a code that k and sent_bits do not fit themselves")

# fmt: off
CODE_KEYS = by_name(
    Key("code", "the parity-check matrix; with serves, the one that runs, and by default the largest", CODE,
        lambda keys: _served_code(keys, lambda _: None) or REQUIRED, adjusted_default=_served_code),
    Key("dv", "checks per bit", whole(2, 32), REQUIRED, _CONSTRUCTED),
    Key("dc", "bits per check", whole(3, 256), REQUIRED, _CONSTRUCTED),
    Key("z", "size of the circulants", whole(1, MAX_BITS),
        lambda keys: REQUIRED if keys["code"] in CONSTRUCTED else None, adjusted_default=_largest_served_z),
    Key("n", "code length; dc x z for a constructed code unless given", whole(3, MAX_BITS),
        lambda keys: keys["dc"] * keys["z"] if "dc" in keys else None, _HAS_A_LENGTH, rechecked_after=("code",)),
    Key("k", "bits of a 5G code block, its CRC included", whole(1, MAX_BITS),
        lambda keys: REQUIRED if keys["code"] == "nr" else None, when("code", *NR)),
    Key("sent_bits", "bits that are sent of that block", whole(1, MAX_BITS), REQUIRED,
        Condition(lambda keys: "k" in keys, "a 5G code and k")),
    Key("code_seed", "picks the shifts of a constructed code", SEED, 1, _CONSTRUCTED),
    Key("girth", "no cycle of the code is to be shorter", whole(4, 20), None, when("code", "regular")),
    Key("base_rows", "base rows that are kept, for a higher rate", whole(4, 46), None, _LIFTED,
        rechecked_after=("code",)),
    Key("code_format", "how to read a text file, where that is in doubt", Choice(TEXT_FORMATS), None, _OWN),
    Key("code_variable", "which of a file's matrices is H", Name(), None, _OWN),
    Key("transpose", "whether the file has rows and columns the other way round", Flag(), None, _OWN),
    Key("zero_block", "the number that marks a zero block, if it is not negative", whole(0, 10**9, "none"), None, _OWN),
    Key("z_scaling", "how shifts written for another z carry over: mod, or that z", whole(2, MAX_BITS, "mod"), None,
        _OWN),
    Key("shifts", "of the circulants, in place of the code's own", _ShiftsKind(), None, _ONE_CODE,
        recipe=Recipe(_drawn_shifts, nearby=_shifts_nearby, value_in=lambda keys: shifts_of(code_of(keys)))),
    Key("punctured", "the bits that are not sent, in place of the code's own", BitsKind(), None, _NO_CODE_BLOCK),
    Key("shortened", "the bits that are known to be 0, and not sent", BitsKind(), None, _NO_CODE_BLOCK),
    Key("errors_on", "the bits that errors are counted on; by default information for 5G, DVB-S2 and AR4JA, else all",
        Choice(("all", "information")), _errors_on, rechecked_after=("code",)),
)
# fmt: on
