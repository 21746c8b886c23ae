"""The 3GPP table of a 5G base graph: row, column and eight shifts, with the row often left out when it repeats."""

from codes import nr
from codes.formats.lines import Line, Sheet
from codes.formats.options import Options
from codes.matrix import Code


def _body(sheet: Sheet) -> list[Line]:
    """Without the line that numbers the eight sets of shifts, if there is one."""
    return sheet.lines[1:] if sheet.lines[0].filled == tuple(range(8)) else sheet.lines


def matches(sheet: Sheet) -> bool:
    """Both base graphs start with columns 0 to 3 of row 0."""
    head = [line.filled for line in _body(sheet)[:4]]
    places = [cells[:-8] for cells in head]
    starts = places in ([(0, 0), (0, 1), (0, 2), (0, 3)], [(0, 0), (1,), (2,), (3,)])
    return starts and (len(sheet.lines) > 12 or len(head[1]) == 9)


def read(sheet: Sheet, options: Options) -> Code:
    entries: list[nr.Entry] = []
    for line in _body(sheet):
        numbers = line.numbers()
        if len(numbers) == 9 and entries and numbers[0] > entries[-1][1]:
            numbers = (entries[-1][0], *numbers)
        if len(numbers) != 10 or min(numbers) < 0 or (entries and numbers[:2] <= entries[-1][:2]):
            raise line.error("each line of a 3GPP table has a row, a column and eight shifts, in rising order")
        entries.append((numbers[0], numbers[1], numbers[2:]))
    shape = (entries[-1][0] + 1, max(entry[1] for entry in entries) + 1) if entries else (0, 0)
    if nr.SHAPES.get(shape) != len(entries):
        raise sheet.lines[-1].error(
            f"the table ends after {len(entries)} circulants, where the base graphs have 316 and 197: it is truncated."
            " For a higher rate, give the whole table and base_rows"
        )
    return nr.lift("this 3GPP table", entries, options.z, options.base_rows)
