"""The `code` key and its companions, and the matrix that they name."""

import functools
import os
import re
from collections.abc import Mapping
from dataclasses import dataclass, fields, replace
from pathlib import Path
from typing import Any

from codes import catalogue, textfile
from codes.constructions.regular import regular_code
from codes.constructions.shift import shift_code
from codes.errors import InputError, nearest
from codes.formats.files import read_code
from codes.formats.options import Options
from codes.matrix import MAX_BITS, Code
from dse.design.values import Kind, entries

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


class CodeKind(Kind):
    allowed = "a name from `ldpc-dse list codes`, or a matrix file"

    def read(self, value: Any) -> Any:
        if isinstance(value, Code | Matrix):
            return value
        if not isinstance(value, str | os.PathLike):
            return Matrix(value) if self.is_one_value(value) else None
        if self._is_name(value):
            return str(value).strip().lower()
        path = Path(os.path.expanduser(value))  # noqa: PTH111
        return path.absolute() if textfile.exists(path) else None

    def in_folder(self, value: Any, folder: Path) -> Any:
        if not isinstance(value, str) or self._is_name(value) or folder == Path():
            return value
        path = folder / os.path.expanduser(value)  # noqa: PTH111
        # A file that was written on Windows may use its separator.
        return path if textfile.exists(path) else folder / value.replace("\\", "/")

    def is_one_value(self, value: Any) -> bool:
        if isinstance(value, list | tuple):
            return bool(value) and isinstance(value[0], list | tuple)
        return textfile.exists(Path(value)) if isinstance(value, str) else hasattr(value, "shape")

    def hint(self, value: Any) -> str:
        name = nearest(Path(str(value)[:200]).name, [*CONSTRUCTED, *catalogue.names()])
        return f". There is no such file, and the nearest name is {name}"

    @staticmethod
    def _is_name(value: Any) -> bool:
        return isinstance(value, str) and value.strip().lower() in (*CONSTRUCTED, *catalogue.names())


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
        code = regular_code(keys["dv"], keys["dc"], keys["n"], keys["z"], keys["code_seed"])
    elif name == "shift":
        code = shift_code(keys["dv"], keys["dc"], keys["z"], keys["code_seed"])
    else:
        code = catalogue.named_code(name, keys.get("z"), keys.get("base_rows"))
    return _adapted(code, code.name, keys.get("punctured"), keys.get("errors_on") == "information")


@functools.lru_cache(maxsize=16)
def _read(source: Path | Matrix, version: object, **options: Any) -> Code:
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
