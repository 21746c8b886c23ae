"""Lists of where the ones are: a `row column` pair on each line, or a line of columns for each check."""

import re
from dataclasses import replace

import numpy as np

from codes.arrays import Array
from codes.errors import InputError
from codes.formats.lines import Sheet
from codes.formats.options import Options
from codes.matrix import Code


def matches_pairs(sheet: Sheet) -> bool:
    lines = sheet.lines[:8]
    widths = {len(line.filled) for line in lines[1:]}
    if (
        len(lines) < 5
        or len(lines[0].filled) > 3
        or not all(type(c) is int and c >= 0 for x in lines for c in x.filled)
    ):
        return False
    return widths == {2} or (widths == {3} and all(line.filled[2] == 1 for line in lines[1:]))


def read_pairs(sheet: Sheet, options: Options) -> Code:
    stated = [next(iter(sheet.stated(names)), None) for names in ("mc|m|rows", "nc|n|cols|columns", "nnz")]
    lines, first = sheet.lines, sheet.lines[0].numbers()
    if len(first) == 3 and first[2] == len(lines) - 1 > 1:
        stated, lines = list(first), lines[1:]
    for line in lines:
        if line.numbers()[2:] not in ((), (1,)) or len(line.filled) != len(lines[0].filled) or len(line.filled) < 2:
            raise line.error("each line must hold a row and a column, and perhaps a 1: only binary codes can be used")
    if stated[2] not in (None, len(lines)):
        raise lines[-1].error(f"the header says {stated[2]} ones, but {len(lines)} are listed: it may be truncated")
    pairs = np.array([line.filled[:2] for line in lines])
    pairs -= pairs.min() > 0
    code = _code(pairs[:, 0], pairs[:, 1], np.array([line.number for line in lines]), stated[0], stated[1])
    if _listed(sheet, "shorten"):
        raise InputError("the header lists shortened bits, which cannot be used: remove those columns")
    return replace(code, punctured=tuple(sorted(set(_listed(sheet, "puncture", code.n)))))


def read_rows(sheet: Sheet, options: Options) -> Code:
    rows = [line.numbers() for line in sheet.lines]
    lengths = [len(row) for row in rows]
    columns = np.array([column for row in rows for column in row])
    places = np.repeat([line.number for line in sheet.lines], lengths)
    return _code(np.repeat(np.arange(len(rows)), lengths), columns - (columns.min() > 0), places, None, None)


def _code(rows: Array, columns: Array, places: Array, m: int | None, n: int | None) -> Code:
    shape = m or int(rows.max()) + 1, n or int(columns.max()) + 1
    for i in np.flatnonzero((rows < 0) | (columns < 0) | (rows >= shape[0]) | (columns >= shape[1]))[:1]:
        raise InputError(f"line {places[i]}: an index is out of range for a {shape[0]} x {shape[1]} matrix")
    code = Code.from_ones("", shape, rows, columns)
    if n is None and not code.column_degrees.all():
        raise InputError(
            f"line {places[-1]}: the list ends with column {np.argmin(code.column_degrees) + 1} still empty, so it"
            " seems truncated; if it is whole, start the file with `n: N` and `m: M` lines"
        )
    return code


def _listed(sheet: Sheet, name: str, below: int = 2**31) -> list[int]:
    """The bits on a header line such as `puncture [2]: 5 6`, counted from 0."""
    for remark in sheet.remarks:
        if match := re.fullmatch(rf"\s*{name}\w*\s*(?:\[(\d{{1,9}})\])?\s*:(.*)", remark.text, re.IGNORECASE):
            bits = [int(word) for word in re.findall(r"-?\d{1,12}", match[2])]
            if (match[1] and int(match[1]) != len(bits)) or not all(0 <= bit < below for bit in bits):
                raise InputError(f"line {remark.number}: this must list {match[1] or 'its'} bits within the code")
            return bits
    return []
