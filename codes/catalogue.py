"""The codes that are known by name."""

import functools
import tomllib
from dataclasses import replace
from importlib import resources
from typing import Any

from codes.constructions.shift import shift_code
from codes.errors import InputError, nearest, shown
from codes.matrix import Code

_SHIFT = "a stand-in for the (4,32) shift-LDPC code of Zhang et al. 2009"


@functools.cache
def _tables() -> dict[str, Any]:
    return tomllib.loads((resources.files("codes") / "data" / "papers.toml").read_text("utf-8"))


def names() -> dict[str, str]:
    """Each name, with a line about the code."""
    return {name: table["about"] for name, table in _tables().items()} | {"shift-8192": _SHIFT}


@functools.cache
def named_code(name: str) -> Code:
    if name == "shift-8192":
        return replace(shift_code(4, 32, 256, 1), name=name)
    if name not in _tables():
        raise InputError(f"no code is called {shown(name)}. The nearest is {nearest(name, names())}")
    table = _tables()[name]
    circulants = [
        (row, int(column), int(shift))
        for row, line in enumerate(table["rows"])
        for column, shift in (entry.split(":") for entry in line.split())
    ]
    shape = len(table["rows"]), 1 + max(column for _, column, _ in circulants)
    return Code.from_circulants(name, shape, table["z"], circulants)
