"""The `code` key and its companions, and the matrix that they name."""

from collections.abc import Mapping
from typing import Any

from codes import catalogue
from codes.construction import regular_code
from codes.errors import nearest
from codes.matrix import Code
from dse.design.values import Kind


class CodeKind(Kind):
    allowed = "regular, or a name from `ldpc-dse list codes`"

    def read(self, value: Any) -> Any:
        if isinstance(value, Code):
            return value
        name = str(value).strip().lower()
        return name if name == "regular" or name in catalogue.names() else None

    def hint(self, value: Any) -> str:
        return f". The nearest is {nearest(str(value), ['regular', *catalogue.names()])}"


def code_of(keys: Mapping[str, Any]) -> Code:
    name = keys["code"]
    if isinstance(name, Code):
        return name
    if name == "regular":
        return regular_code(keys["dv"], keys["dc"], keys["n"], keys["z"], keys["code_seed"])
    return catalogue.named_code(name)
