"""A rectangular table: H itself in zeros and ones, or a base matrix. This finds its cells and its header."""

import itertools
from collections import Counter
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from codes.errors import InputError
from codes.formats import base
from codes.formats.lines import BLANK, MARK, Cell, Line, Sheet
from codes.formats.options import Options
from codes.matrix import Code, check_size

_BITS = {0, 1}


class _Table(NamedTuple):
    rows: list[Line]
    sized: bool = False  # a header vouches for its size
    z: int | None = None
    sent: tuple[Cell, ...] | None = None  # AFF3CT's last line: 0 for a base column that is punctured


def read(sheet: Sheet, options: Options) -> Code:
    table = _table(sheet.lines, options)
    cells = {cell for row in table.rows for cell in row.cells}
    looks_dense = table.z is None and (cells <= _BITS or cells in ({1, BLANK}, {1, MARK}))
    if options.code_format == "dense" or (options.code_format is None and looks_dense):
        code = _dense(table.rows, options)
    else:
        stated = {table.z: sheet.lines[0].number} if table.z else sheet.stated(base.Z_NAMES)
        if cells <= {0, 1, BLANK, MARK} and options.z is None and not stated:
            odd = next((row for row in table.rows if not set(row.cells) <= _BITS), table.rows[0])
            raise odd.error("a cell is empty or no number, among zeros and ones; if these are shifts, give z")
        code = base.expand(table.rows, stated, options)
        if table.sent and code.z:
            code = replace(code, punctured=tuple(np.flatnonzero(np.repeat(table.sent, code.z) == 0).tolist()))
    if not table.sized and options.code_format is None and not code.column_degrees.all() and code.m <= code.n:
        column = np.argmin(code.column_degrees) // (code.z or 1) + 1
        raise table.rows[-1].error(
            f"the table ends with column {column} still empty, so it seems truncated; if it is whole,"
            f" give code_format={'base' if code.z else 'dense'}"
        )
    return code


def _dense(rows: list[Line], options: Options) -> Code:
    for row in rows:
        if strange := set(row.cells) - {0, 1, BLANK, MARK}:
            raise row.error(f"{strange.pop()} is neither 0 nor 1, and only binary codes can be used")
    check_size(len(rows), len(rows[0].cells), sum(row.cells.count(1) for row in rows))
    ones = [[column for column, cell in enumerate(row.cells) if cell == 1] for row in rows]
    places = np.repeat(np.arange(len(rows)), [len(each) for each in ones]), np.array([*itertools.chain(*ones)])
    code = Code.from_ones("", (len(rows), len(rows[0].cells)), *places)
    if options.z and options.code_format is None and not code.is_quasi_cyclic(options.z):
        raise InputError(
            f"as H itself this is not made of {options.z} x {options.z} circulants: leave out z to read it so,"
            " or give code_format=base if its zeros and ones are shifts"
        )
    return code


def _table(lines: list[Line], options: Options) -> _Table:
    width = Counter(len(line.filled) for line in lines[-5:]).most_common(1)[0][0]
    header = list(itertools.takewhile(lambda line: _is_header(line, width, lines[-1]), lines[:-1]))
    rows = _rectangular(lines[len(header) :])
    if header:
        return _sized(rows, header)
    if options.code_format is None and rows[0].number:
        rows = _without_numbering(rows)
        if set(rows[-1].cells) <= _BITS and 0 < rows[-1].cells.count(0) < rows[-1].cells.count(1) and _has_marks(rows):
            raise rows[-1].error(
                "this may be a puncturing pattern or a row of shifts: start the file with `columns rows Z` for the"
                " first, or give code_format=base for the second"
            )
    return _Table(rows)


def _is_header(line: Line, width: int, last: Line) -> bool:
    cells = line.filled
    gaps = BLANK in line.cells[: len(cells)] or (
        BLANK in last.cells[: len(last.filled)] and len(line.cells) == len(last.cells)
    )
    return (
        len(cells) <= 4 and len(cells) != width and not gaps and all(type(cell) is int and cell > 0 for cell in cells)
    )


def _has_marks(rows: list[Line]) -> bool:
    return any(cell == MARK or (type(cell) is int and cell < 0) for row in rows for cell in set(row.cells))


def _rectangular(rows: list[Line]) -> list[Line]:
    """Empty cells are zeros or zero blocks, unless those have another mark or the whole column is empty."""
    if any(BLANK in row.cells for row in rows):
        if _has_marks(rows) and len({len(row.filled) for row in rows}) == 1:
            rows = [Line(row.number, row.filled) for row in rows]
        else:
            used = sorted({i for row in rows for i, cell in enumerate(row.cells) if cell != BLANK})
            if len({after - before for before, after in itertools.pairwise(used)}) > 1:
                gap = next(i for i in range(used[0], used[-1]) if i not in used)
                raise rows[0].error(f"column {gap + 1} is empty, so it may be a spacer or lost: delete it or fill it")
            rows = [Line(row.number, tuple(row.cells[i] for i in used if i < len(row.cells))) for row in rows]
    width = Counter(len(row.cells) for row in rows).most_common(1)[0][0]
    for row in rows:
        if len(row.cells) != width:
            cause = "the file is truncated" if row is rows[-1] and len(row.cells) < width else "one is missing or extra"
            raise row.error(
                f"{len(row.cells)} entries, where other rows have {width}: {cause}. If each line lists a check's"
                " bits, give code_format=rows"
            )
    if width < 2 or len(rows) < 2:
        raise rows[0].error("a table needs at least two rows and two columns")
    return rows


def _counts_up(cells: tuple[Cell, ...]) -> bool:
    return len(cells) > 2 and any(cells == tuple(range(first, first + len(cells))) for first in (0, 1))


def _without_numbering(rows: list[Line]) -> list[Line]:
    """Spreadsheets and pandas add column and row numbers."""
    top, side = rows[0].cells, tuple(row.cells[0] for row in rows)
    if top[0] == BLANK and _counts_up(top[1:]) and _counts_up(side[1:]):
        return [Line(row.number, row.cells[1:]) for row in rows[1:]]
    for numbered, rest in (
        (_counts_up(top), rows[1:]),
        (_counts_up(side), [Line(row.number, row.cells[1:]) for row in rows] if _counts_up(side) else []),
    ):
        if numbered and all(set(row.cells) <= _BITS for row in rest):
            return rest
        if numbered and _has_marks(rest):
            raise rows[0].error(
                "the first row or column counts up, so it may be numbering or shifts: delete it for the first,"
                " or give code_format=base for the second"
            )
    return rows


def _sized(rows: list[Line], header: list[Line]) -> _Table:
    """The header holds rows and columns in either order, of the table or of H, and perhaps Z after or before."""
    numbers = [number for line in header for number in line.numbers()]
    width = len(rows[0].cells)
    readings = [(rows, None), *[(rows[:-1], rows[-1].cells)] * (set(rows[-1].cells) <= _BITS and len(numbers) == 3)]
    z_last = [numbers, numbers[1:] + numbers[:1]][: 1 + (len(numbers) == 3)]
    orders = [order for each in z_last for order in (tuple(each), (*each[1::-1], *each[2:]))]
    for order, (body, sent) in itertools.product(orders, readings):
        z = order[2] if len(numbers) == 3 else None
        if len(numbers) <= 3 and order[:2] in ((width, len(body)), (width * (z or 1), len(body) * (z or 1))):
            return _Table(body, True, z, sent)
    if len(numbers) == 1 and numbers[0] not in (width, len(rows)):
        return _Table(rows, z=numbers[0])
    raise header[0].error(
        f"the header says {' '.join(map(str, numbers[:6]))}, but {len(rows)} rows of {width} follow, up to line"
        f" {rows[-1].number}: the file is truncated, or the header is not `columns rows Z`"
    )
