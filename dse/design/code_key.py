"""The `code` key and its companions, and the matrix that they name."""

from collections.abc import Mapping
from typing import Any

from codes import catalogue
from codes.constructions.regular import regular_code
from codes.constructions.shift import shift_code
from codes.errors import nearest
from codes.matrix import Code
from dse.design.values import Kind

CONSTRUCTED = {
    "regular": "a quasi-cyclic code constructed from dv, dc, z and n",
    "shift": "a shift-LDPC code constructed from dv, dc and z",
}


class CodeKind(Kind):
    allowed = "regular, shift, or a name from `ldpc-dse list codes`"

    def read(self, value: Any) -> Any:
        if isinstance(value, Code):
            return value
        name = str(value).strip().lower()
        return name if name in CONSTRUCTED or name in catalogue.names() else None

    def hint(self, value: Any) -> str:
        return f". The nearest is {nearest(str(value), [*CONSTRUCTED, *catalogue.names()])}"


def code_of(keys: Mapping[str, Any]) -> Code:
    name = keys["code"]
    if isinstance(name, Code):
        return name
    if name == "regular":
        return regular_code(keys["dv"], keys["dc"], keys["n"], keys["z"], keys["code_seed"])
    if name == "shift":
        return shift_code(keys["dv"], keys["dc"], keys["z"], keys["code_seed"])
    return catalogue.named_code(name)
