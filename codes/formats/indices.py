"""Lists of where the ones are: a `row column` pair on each line, or a line of columns for each check."""

import itertools
import re
from dataclasses import replace

import numpy as np

from codes.arrays import Array
from codes.errors import InputError
from codes.formats.lines import Line, Sheet
from codes.formats.options import Options
from codes.matrix import Code

_M_NAMES, _N_NAMES = "mc|m|rows", "nc|n|cols|columns"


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


def matches_rows(sheet: Sheet) -> bool:
    """Only Hu's PEG output tells by itself: N, M and the greatest degree on a line each, and then M rows."""
    head, body = [cell for line in sheet.lines[:3] for cell in line.filled], sheet.lines[3:]
    if len(head) != 3 or not body or not all(type(cell) is int for cell in head):
        return False
    n, m, degree = (line.numbers()[0] for line in sheet.lines[:3])
    return m == len(body) and max(len(line.filled) for line in body) == degree < n


def read_pairs(sheet: Sheet, options: Options) -> Code:
    stated = [next(filter(None, sheet.stated(names)), None) for names in (_M_NAMES, _N_NAMES, "nnz")]
    lines, first, last = sheet.lines, sheet.lines[0].numbers(), sheet.lines[-1].numbers()
    notes = []
    if len(first) == 3 and first[2] == len(lines) - 1 > 1:
        stated, lines = list(first), lines[1:]
    elif len(lines) > 1 and last[2:] == (0,):  # MATLAB's spconvert ends with the sizes
        stated, lines = [last[0], last[1], stated[2]], lines[:-1]
    elif len(first) == 2 and stated[2] != len(lines) and _heads_pairs(lines):
        notes, lines = [f"line {lines[0].number} is read as the sizes, not as a one"], lines[1:]
    for line in lines:
        if line.numbers()[2:] not in ((), (1,)) or len(line.filled) != len(lines[0].filled) or len(line.filled) < 2:
            raise line.error("each line must hold a row and a column, and perhaps a 1: only binary codes can be used")
    if stated[2] not in (None, len(lines)):
        raise lines[-1].error(f"the header says {stated[2]} ones, but {len(lines)} are listed: it may be truncated")
    pairs = np.array([line.filled[:2] for line in lines])
    pairs = _from_zero(pairs)
    code = _code(pairs[:, 0], pairs[:, 1], np.array([line.number for line in lines]), stated[0], stated[1])
    if _listed(sheet, "shorten"):
        raise InputError("the header lists shortened bits, which cannot be used: remove those columns")
    return replace(code, punctured=tuple(sorted(set(_listed(sheet, "puncture", code.n)))), notes=tuple(notes))


def _heads_pairs(lines: list[Line]) -> bool:
    """Whether the first line is `M N` or `N M`, which looks like any other pair."""
    first, rest = lines[0].numbers(), [line.numbers()[:2] for line in lines[1:]]
    if {len(pair) for pair in rest} != {2}:
        return False
    from_zero = min(map(min, rest)) == 0
    size = tuple(max(indices) + (1 if from_zero else 0) for indices in zip(*rest, strict=True))
    if min(first) < min(size) or max(first) < max(size):
        return False
    in_order = rest == sorted(rest) or rest == sorted(rest, key=lambda pair: pair[::-1])
    if sorted(first) == sorted(size) and (from_zero or first != size or first in rest or in_order):
        return True
    raise _header_or_not(lines[0], "a one", f"the other pairs fill {size[0]} x {size[1]}")


def _header_or_not(line: Line, otherwise: str, found: str) -> InputError:
    return line.error(
        f"this may be the sizes or {otherwise}, and {found}. For the first, check that the file is not truncated and"
        " write them as `n: N` and `m: M` lines; for the second, move the line down"
    )


def read_rows(sheet: Sheet, options: Options) -> Code:
    skipped, n = _rows_header(sheet.lines)
    lines, stated_n = sheet.lines[skipped:], next(filter(None, sheet.stated(_N_NAMES)), None)
    if (stated_m := max(sheet.stated(_M_NAMES), default=0)) > len(lines):
        raise lines[-1].error(f"the header says {stated_m} checks, but {len(lines)} are listed: it may be truncated")
    rows = _without_padding(lines, n or stated_n)
    lengths = [len(row) for row in rows]
    columns = np.array([column for row in rows for column in row])
    if not len(columns):
        raise InputError("the matrix has no ones")
    places = np.repeat([line.number for line in lines], lengths)
    return _code(np.repeat(np.arange(len(rows)), lengths), _from_zero(columns), places, len(rows), n or stated_n)


def _from_zero(indices: Array) -> Array:
    """Indices count from 1, unless there is a 0 among them."""
    return indices - 1 if indices.min() > 0 else indices


def _rows_header(lines: list[Line]) -> tuple[int, int | None]:
    """How many lines hold N and M, in either order, and perhaps greatest degrees; and N."""
    rows = [line.numbers() for line in lines]
    for count in range(1, min(4, len(rows))):
        numbers, body = [number for row in rows[:count] for number in row], rows[count:]
        if 2 <= len(numbers) <= 4 and len(body) in numbers[:2]:
            n, degree = sum(numbers[:2]) - len(body), max(map(len, body))
            if n >= max(map(max, body)) and (len(numbers) == 2 or degree in numbers[2:]):
                if count == 1 and len(numbers) in map(len, body):
                    raise _header_or_not(lines[0], "a check", "other checks are as short")
                return count, n
    # A header that does not fit must not pass for a check either.
    head = list(itertools.takewhile(lambda row: len(row) == 1, rows[:3])) or rows[:1]
    body = rows[len(head) :]
    if body and len(head[0]) < min(5, *map(len, body)) and max(map(max, head)) >= max(map(max, body)):
        raise _header_or_not(lines[0], "a check", f"{len(body)} checks follow")
    return 0, None


def _without_padding(lines: list[Line], n: int | None) -> list[tuple[int, ...]]:
    """Rows are filled up with -1, or with 0 if they count from 1."""
    rows = [_stripped(line.numbers(), -1) for line in lines]
    bare = [_stripped(row, 0) for row in rows]
    padding = [len(row) - len(kept) for row, kept in zip(rows, bare, strict=True)]
    if not any(padding) or any(0 in row for row in bare):
        return rows
    largest = max(max(row, default=0) for row in rows)
    if max(padding) > 1 or all(padding) or largest == n:
        return bare
    if largest + 1 == n or len(set(map(len, rows))) > 1 or all(list(row) == sorted(row)[::-1] for row in rows):
        return rows
    if all(list(row) == sorted(row) for row in bare):
        return bare
    raise lines[padding.index(1)].error(
        f"the last 0 may be padding or the first bit: start the file with `n: {largest}` for the first,"
        f" or `n: {largest + 1}` for the second"
    )


def _stripped(row: tuple[int, ...], padding: int) -> tuple[int, ...]:
    return tuple(itertools.dropwhile(lambda index: index == padding, reversed(row)))[::-1]


def _code(rows: Array, columns: Array, places: Array, m: int | None, n: int | None) -> Code:
    shape = m or int(rows.max()) + 1, n or int(columns.max()) + 1
    if (outside := (rows < 0) | (columns < 0) | (rows >= shape[0]) | (columns >= shape[1])).any():
        i = np.argmax(outside)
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
        if match := re.fullmatch(rf"\s*{name}\w*\s*+(?:\[(\d{{1,9}})\])?\s*:(.*)", remark.text, re.IGNORECASE):
            bits = [int(word) for word in re.findall(r"-?\d{1,12}", match[2])]
            if (match[1] and int(match[1]) != len(bits)) or not all(0 <= bit < below for bit in bits):
                raise InputError(f"line {remark.number}: this must list {match[1] or 'its'} bits within the code")
            return bits
    return []
