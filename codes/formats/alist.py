"""MacKay's alist: sizes, greatest degrees, all degrees, and then the ones by column and again by row."""

import re
from dataclasses import replace

import numpy as np

from codes.arrays import Array
from codes.errors import InputError
from codes.formats.lines import Line, Sheet
from codes.formats.options import Options
from codes.matrix import Code, check_size


def matches(sheet: Sheet) -> bool:
    head = [line.filled for line in sheet.lines[:4]]
    widths = [len(cells) for cells in head]
    if len(head) < 2 or not all(type(cell) is int and cell >= 0 for cells in head for cell in cells):
        return False
    if widths[0] == 3:  # non-binary variants add the field's size, and may leave out the greatest degrees
        return head[0][:2] in (tuple(widths[1:3]), tuple(widths[2:4])) and head[0][0] != head[0][1]
    if widths[0] == 4:
        return head[0][:2] == tuple(widths[1:3]) != (4, 4)
    if widths[:2] == [2, 2]:
        return any(len(line.filled) != 2 for line in sheet.lines[2:6]) or len(sheet.lines) == 2
    return head[0] == tuple(widths[1:3]) and widths[1] != widths[2]


def read(sheet: Sheet, options: Options) -> Code:
    first = sheet.lines[0]
    header = first.numbers()
    if len(header) == 3 and header[2] != 2:
        raise first.error(
            f"a third number makes this a code over GF({header[2]}), and only binary codes can be used;"
            " if it is Z, delete it"
        )
    if len(header) < 2 or min(header[:2]) < 1:
        raise first.error("an alist file starts with its numbers of columns and rows")
    n, m = header[:2]
    check_size(m, n)
    body, information = _without_information_bits(sheet)
    if body and len(header) < 4 and len(body[0].filled) == 2:
        body = body[1:]  # the greatest degrees, which the degrees themselves tell
    values = np.array([value for line in body for value in line.numbers()], np.int64)
    places = np.repeat([line.number for line in body], [len(line.filled) for line in body])
    if len(values) < n + m:
        raise sheet.lines[-1].error(f"the file ends within its {n} + {m} degrees: it is truncated")
    degrees, edges = values[: n + m], int(values[:n].sum())
    if degrees.min() < 0 or edges != degrees[n:].sum():
        raise InputError(
            f"line {places[n]}: the {n} column degrees add up to {edges}, the {m} row degrees to {degrees[n:].sum()}"
        )
    check_size(m, n, edges)

    members, places = _without_padding(values[n + m :], places[n + m :], edges)
    _check_lengths(degrees, places, n, sheet.lines[-1])
    owners = np.repeat(np.concatenate([np.arange(n), np.arange(m)]), degrees)
    _check_agreement(owners, members, places, n, m)
    rows, columns = members[:edges], owners[:edges]
    swapped = m > n if options.transpose is None else options.transpose
    code = Code.from_ones("", (n, m), columns, rows) if swapped else Code.from_ones("", (m, n), rows, columns)
    note = f"read as {n} checks on {m} bits, though alist puts the bits first: transpose=false undoes that"
    notes = [note] if swapped and options.transpose is None else []
    return replace(code, notes=(*notes, *_check_information_bits(information, code)))


def _without_information_bits(sheet: Sheet) -> tuple[list[Line], list[int]]:
    """AFF3CT may end the file with a comment, a count, and that many positions from 0."""
    comments = [each for each in sheet.remarks if re.search(r"(?i)info(rmation)?[ _]bits", each.text)]
    if comments and comments[-1].number > sheet.lines[0].number:
        rest = [line for line in sheet.lines if line.number > comments[-1].number]
        numbers = [number for line in rest for number in line.numbers()]
        if rest and rest[0].filled == (len(numbers) - 1,):
            return sheet.lines[1 : -len(rest)], numbers[1:]
    return sheet.lines[1:], []


def _check_information_bits(bits: list[int], code: Code) -> list[str]:
    if not all(0 <= bit < code.n for bit in bits):
        raise InputError(f"the information bits at its end must be from 0 to {code.n - 1}")
    # AFF3CT saves generator matrices in just this way.
    if len(bits) == code.m and (code.column_degrees[bits] == 1).all():
        raise InputError("its information bits have a single one each, so this is a generator matrix: give H")
    if sorted(bits) == list(range(len(bits))):
        return []
    return ["its list of information bits is not used: errors_on=information counts the first K bits, not those"]


def _without_padding(values: Array, places: Array, edges: int) -> tuple[Array, Array]:
    """Indices from 0. They count from 1 with 0 for padding, or else from 0 with no padding or -1."""
    from_zero = np.count_nonzero(values > 0) < 2 * edges == np.count_nonzero(values >= 0)
    if not from_zero and np.count_nonzero(values > 0) == 4 * edges:
        raise InputError(f"line {places[0]}: each index has a value beside it, and only binary codes can be used")
    if from_zero:
        return values[values >= 0], places[values >= 0]
    return values[values != 0] - 1, places[values != 0]


def _check_lengths(degrees: Array, places: Array, n: int, last: Line) -> None:
    lines, lengths = np.unique(places, return_counts=True)
    nodes = np.flatnonzero(degrees)
    complete = len(places) == degrees.sum()
    if complete and len(lines) != len(nodes):
        return  # the lists are wrapped, or run together
    shared = min(len(lines), len(nodes))
    wrong = np.flatnonzero(lengths[:shared] != degrees[nodes[:shared]])
    if len(wrong) and not (wrong[0] == len(lines) - 1 and len(places) < degrees.sum()):
        node = nodes[wrong[0]]
        name = f"column {node + 1}" if node < n else f"row {node - n + 1}"
        raise InputError(f"line {lines[wrong[0]]}: {name} has degree {degrees[node]}, but lists {lengths[wrong[0]]}")
    if len(places) < degrees.sum():
        raise last.error(f"the file ends after {len(places)} of its {degrees.sum()} indices: it is truncated")
    if not complete:
        raise InputError(f"line {places[degrees.sum()]}: numbers go on after the last row's list")


def _check_agreement(owners: Array, members: Array, places: Array, n: int, m: int) -> None:
    by_column = np.arange(len(members)) < len(members) // 2
    limits = np.where(by_column, m, n)
    if (outside := (members < 0) | (members >= limits)).any():
        i = np.argmax(outside)
        raise InputError(f"line {places[i]}: index {members[i] + 1} is out of range, which is 1 to {limits[i]}")
    ones = np.where(by_column, members * n + owners, owners * n + members)
    lonely = np.concatenate([~np.isin(ones[by_column], ones[~by_column]), ~np.isin(ones[~by_column], ones[by_column])])
    if lonely.any():
        i = np.argmax(lonely)
        own, other = ("column", "row") if by_column[i] else ("row", "column")
        raise InputError(
            f"line {places[i]}: the lists disagree: {own} {owners[i] + 1} names {other} {members[i] + 1},"
            f" but that {other} does not name it"
        )


def write(code: Code) -> str:
    by_column = np.split(code.rows[code.by_column], code.column_starts[1:-1])
    degrees = code.column_degrees.tolist(), code.row_degrees.tolist()
    lines = [[code.n, code.m], list(map(max, degrees)), *degrees]
    for lists, width in zip(([each.tolist() for each in by_column], code.row_lists()), lines[1], strict=True):
        lines += [[index + 1 for index in each] + [0] * (width - len(each)) for each in lists]
    return "".join(" ".join(map(str, line)) + "\n" for line in lines)
