"""The codes that are known by name."""

import functools
import tomllib
from collections.abc import Callable, Sequence
from dataclasses import replace
from importlib import resources
from typing import Any, NamedTuple

import numpy as np

from codes import nr
from codes.arguments import whole
from codes.constructions.shift import shift_code
from codes.constructions.staircase import DVB_S2_BLOCK, staircase_code
from codes.errors import InputError, nearest, shown
from codes.matrix import Code
from codes.structure.blocks import block_form


class _Entry(NamedTuple):
    about: str
    build: Callable[[str], Code] | None  # None for those that need a lifting size


@functools.cache
def _tables(file: str) -> dict[str, Any]:
    return tomllib.loads((resources.files("codes") / "data" / f"{file}.toml").read_text("utf-8"))


def _cells(table: dict[str, Any]) -> list[tuple[int, int, list[int]]]:
    return [
        (row, int(column), [int(shift) for shift in shifts.split("/")])
        for row, line in enumerate(table["rows"])
        for column, shifts in (cell.split(":") for cell in line.split())
    ]


def _expand(table: dict[str, Any], z: int, table_z: int, name: str) -> Code:
    cells = _cells(table)
    scale = table_z if table.get("scaling") == "mod" else z
    shape = len(table["rows"]), 1 + max(column for _, column, _ in cells)
    code = Code.from_circulants(name, shape, z, [(row, column, s * scale // table_z) for row, column, [s] in cells])
    return replace(code, punctured=tuple(range(code.n - z * table.get("punctured_columns", 0), code.n)))


def _from_addresses(table: dict[str, Any], name: str) -> Code:
    addresses = [list(map(int, line.split())) for line in table["addresses"]]
    return staircase_code(name, addresses, DVB_S2_BLOCK, table["n"] - DVB_S2_BLOCK * len(addresses))


def _from_lists(table: dict[str, Any], name: str) -> Code:
    columns = np.array([line.split() for line in table["rows"]], int)
    rows = np.repeat(np.arange(len(columns)), columns.shape[1])
    return Code.from_ones(name, (len(columns), int(columns.max()) + 1), rows, columns.ravel())


@functools.cache
def _entries() -> dict[str, _Entry]:
    entries = {
        name: _Entry(table["about"], functools.partial(_expand, table, table["z"], table["z"]))
        for file in ("papers", "wifi", "wigig", "ccsds", "ar4ja")
        for name, table in _tables(file).items()
    }
    entries["shift-8192"] = _Entry(
        "a stand-in for the (4,32) shift-LDPC code of Zhang et al. 2009",
        lambda name: replace(shift_code(4, 32, 256, 1), name=name),
    )
    for name, table in _tables("ethernet").items():
        entries[name] = _Entry(table["about"], functools.partial(_from_lists, table))
    for name, table in _tables("dvbs2").items():
        entries[name] = _Entry(table["about"], functools.partial(_from_addresses, table))
    entries |= {name: _Entry(table["about"], None) for name, table in _tables("nr").items()}
    for rate, table in _tables("wimax").items():
        for z in range(24, 97, 4):
            entries[f"wimax-{24 * z}-{rate}"] = _Entry(table["about"], functools.partial(_expand, table, z, 96))
    return entries


def names() -> dict[str, str]:
    """Each name, with a line about the code."""
    return {name: entry.about for name, entry in _entries().items()}


def named_code(name: str, z: int | None = None, base_rows: int | None = None) -> Code:
    """A standard or published code from the catalogue.

    name: one of those that `ldpc-dse list codes` shows, such as wifi-648-r12 or nr-bg1.
    z: the lifting size, which the 5G base graphs nr-bg1 and nr-bg2 need. Any other code has its own.
    base_rows: for a 5G base graph, how many of its rows to keep. Fewer give a higher rate; the default is all.

    >>> from codes import named_code
    >>> named_code("tanner-155")
    Code('tanner-155', m=93, n=155, z=31)
    >>> named_code("nr-bg2", z=16, base_rows=12)
    Code('nr-bg2', m=192, n=352, z=16)
    """
    z = None if z is None else whole("z", z, 1)
    base_rows = None if base_rows is None else whole("base_rows", base_rows, 1)
    return _named_code(str(name).strip().lower(), z, base_rows)


@functools.cache
def base_graph_entries(name: str) -> Sequence[nr.Entry]:
    return _cells(_tables("nr")[name])


@functools.lru_cache(maxsize=64)
def code_block(block: nr.CodeBlock) -> Code:
    return block.rate_matched(_named_code(f"nr-bg{block.base_graph}", block.z, block.base_rows))


@functools.lru_cache(maxsize=64)
def _named_code(name: str, z: int | None, base_rows: int | None) -> Code:
    if name not in _entries():
        raise InputError(f"no code is called {shown(name)}. The nearest is {nearest(name, names())}")
    build = _entries()[name].build
    if build is None:
        return nr.lift(name, base_graph_entries(name), z, base_rows)
    code = build(name)
    form = block_form(code)
    if base_rows is not None or z not in (None, form.z if form else None):
        own = f"z={form.z}" if form else "no circulants"
        raise InputError(
            f"{name} is one fixed matrix, with {own}: leave out {'z' if base_rows is None else 'base_rows'}"
        )
    return code
