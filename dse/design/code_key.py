"""The `code` key and its companions, and the matrix that they name."""

import functools
import re
from collections.abc import Mapping
from dataclasses import dataclass, fields, replace
from pathlib import Path
from typing import Any

from codes import catalogue
from codes.constructions.regular import regular_shape
from codes.constructions.shift import shift_code
from codes.errors import InputError
from codes.formats.options import TEXT_FORMATS, Options
from codes.matrix import MAX_BITS, Code
from dse.design.keys import REQUIRED, Condition, Key, by_name, when
from dse.design.values import SEED, Choice, Flag, Kind, Name, NameOrFile, entries, whole

CONSTRUCTED = {
    "regular": "a quasi-cyclic code constructed from dv, dc, z and n",
    "shift": "a shift-LDPC code constructed from dv, dc and z",
}
NR = ("nr-bg1", "nr-bg2")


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


CODE = _CodeKind(lambda: [*CONSTRUCTED, *catalogue.names()], "codes", "matrix file")


class BitsKind(Kind):
    allowed = "none, or bits counted from 1, such as 1-104 or 1-4,9"

    def read(self, value: Any) -> Any:
        words = [word.lower() for word in entries(value)]
        spans = [re.fullmatch(r"([1-9][0-9]{0,5})(?:-([1-9][0-9]{0,5}))?", word) for word in words]
        valid = all(span and int(span[1]) <= int(span[2] or span[1]) <= MAX_BITS for span in spans)
        return ",".join(words) if words == ["none"] or (valid and 0 < len(words) <= 10_000) else None

    def is_one_value(self, value: Any) -> bool:
        return True


def is_own_matrix(keys: Mapping[str, Any]) -> bool:
    return isinstance(keys.get("code"), Path | Matrix)


def is_5g(code: Code) -> bool:
    z = code.z or 0
    return code.punctured == tuple(range(2 * z)) and code.n - code.m in (22 * z, 10 * z) and z > 0


def code_of(keys: Mapping[str, Any]) -> Code:
    name = keys["code"]
    if isinstance(name, Code):
        if keys.get("z", name.z) != name.z:
            raise InputError(f"{name.name} has z={name.z}: leave out z")
        code = name
    elif is_own_matrix(keys):
        status = name.stat() if isinstance(name, Path) else None
        options = {field.name: keys.get(field.name) for field in fields(Options)}
        code = _read(name, status and (status.st_mtime_ns, status.st_size), **options)
    elif name == "regular":
        code = regular_shape(keys["dv"], keys["dc"], keys["n"], keys["z"], keys["code_seed"])
    elif name == "shift":
        code = shift_code(keys["dv"], keys["dc"], keys["z"], keys["code_seed"])
    else:
        code = catalogue.named_code(name, keys.get("z"), keys.get("base_rows"))
    return _adapted(code, code.name, keys.get("punctured"), keys.get("errors_on") == "information")


@functools.lru_cache(maxsize=16)
def _read(source: Path | Matrix, version: object, **options: Any) -> Code:
    from codes.formats.files import read_code

    return read_code(source.content if isinstance(source, Matrix) else source, **options)


@functools.lru_cache(maxsize=64)
def _adapted(code: Code, name: str, punctured: str | None, information: bool) -> Code:
    if punctured is not None:
        spans = [list(map(int, span.split("-"))) for span in punctured.split(",") if span != "none"]
        bits = sorted({bit for span in spans for bit in range(span[0] - 1, span[-1])})
        if bits and bits[-1] >= code.n:
            raise InputError(f"punctured names bit {bits[-1] + 1}, but {name} has {code.n}")
        code = replace(
            code, punctured=tuple(bits), notes=tuple(note for note in code.notes if "punctured=" not in note)
        )
    if code.punctured and code.k > code.sent_bits:
        raise InputError(f"{name} sends {code.sent_bits} bits, too few for its K={code.k}")
    return code.counting_information() if information else code


_CONSTRUCTED = when("code", *CONSTRUCTED)
_OWN = Condition(is_own_matrix, "a matrix of your own")
_LIFTED = Condition(lambda keys: keys.get("code") in NR or is_own_matrix(keys), "a 5G code")

# fmt: off
CODE_KEYS = by_name(
    Key("code", "the parity-check matrix", CODE, REQUIRED),
    Key("dv", "checks per bit", whole(2, 32), REQUIRED, _CONSTRUCTED),
    Key("dc", "bits per check", whole(3, 256), REQUIRED, _CONSTRUCTED),
    Key("z", "size of the circulants", whole(1, MAX_BITS),
        lambda keys: REQUIRED if keys["code"] in CONSTRUCTED else None),
    Key("n", "code length; dc x z unless given", whole(3, MAX_BITS),
        lambda keys: keys["dc"] * keys["z"], when("code", "regular"), rechecked_after=("code",)),
    Key("code_seed", "picks the shifts of a constructed code", SEED, 1, _CONSTRUCTED),
    Key("base_rows", "base rows that are kept, for a higher rate", whole(4, 46), None, _LIFTED,
        rechecked_after=("code",)),
    Key("code_format", "how to read a text file, where that is in doubt", Choice(TEXT_FORMATS), None, _OWN),
    Key("code_variable", "which of a file's matrices is H", Name(), None, _OWN),
    Key("transpose", "whether the file has rows and columns the other way round", Flag(), None, _OWN),
    Key("zero_block", "the number that marks a zero block, if it is not negative", whole(0, 10**9, "none"), None, _OWN),
    Key("z_scaling", "how shifts written for another z carry over: mod, or that z", whole(2, MAX_BITS, "mod"), None,
        _OWN),
    Key("punctured", "the bits that are not sent, in place of the code's own", BitsKind()),
    Key("errors_on", "the bits that errors are counted on; information for the 5G codes, else all, unless given",
        Choice(("all", "information")), lambda keys: "information" if is_5g(code_of(keys)) else "all",
        rechecked_after=("code",)),
)
# fmt: on
