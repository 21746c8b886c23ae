"""Excel workbooks. A sheet becomes lines of text, so it reads as it would once saved as CSV."""

import io
import itertools
import re
import zipfile
from collections.abc import Iterator
from typing import Any

from codes import textfile
from codes.errors import InputError, located, shown
from codes.formats import variables
from codes.formats.guards import check_unpacked, reading
from codes.formats.lines import as_line, split_cells
from codes.formats.options import Options

MAX_CELLS = 10**7  # of a sheet, with the empty ones before and between
_OLD_OFFICE = b"\xd0\xcf\x11\xe0"
_BOOK = "xl/workbook.xml"
_OTHER_BOOKS = {"xl/workbook.bin": "a binary workbook (.xlsb)", "content.xml": "an OpenDocument file, such as .ods"}


def matches(content: bytes) -> bool:
    if not content.startswith(b"PK\x03\x04"):
        return content.startswith(_OLD_OFFICE)
    with reading("zipped"):
        return not {_BOOK, *_OTHER_BOOKS}.isdisjoint(zipfile.ZipFile(io.BytesIO(content)).namelist())


def sheet_text(content: bytes, options: Options) -> tuple[str, str]:
    """The name of the sheet that is meant, and its rows as lines."""
    from openpyxl import load_workbook

    with reading("workbook"):
        archive = _archive(content)
        sheets = load_workbook(io.BytesIO(content), read_only=True, keep_links=False).worksheets
        named = variables.called_for(variables.names_of([(sheet.title,) for sheet in sheets]), options)
        if named is None or options.code_variable is None:
            sheets = [sheet for sheet in sheets if _holds_table(sheet)] or sheets[:1]
        sheet = sheets[variables.choose([(sheet.title,) for sheet in sheets], options)]
        with located(f"sheet {shown(sheet.title)}"):
            rows, formulas = _values(sheet)
            if formulas:
                results = load_workbook(io.BytesIO(content), read_only=True, keep_links=False, data_only=True)
                # Programs that cannot calculate save a 0 for each result, and ask Excel to calculate on opening.
                stale = re.search(rb'fullCalcOnLoad="(1|true)"', archive.read(_BOOK))
                _fill_in(rows, formulas, results[sheet.title], bool(stale))
            width = max(map(len, rows), default=0)
            _check_cells(width * sum(map(bool, rows)))
    lines = (as_line([*row, *[""] * (width - len(row))]) if row else "" for row in rows)
    return sheet.title, textfile.plain("\n".join(lines))


def _archive(content: bytes) -> zipfile.ZipFile:
    kind = "an older Office file, such as .xls, or one with a password"
    if not content.startswith(_OLD_OFFICE):
        archive = zipfile.ZipFile(io.BytesIO(content))
        if _BOOK in archive.namelist():
            check_unpacked(sum(member.file_size for member in archive.infolist()))
            return archive
        kind = next(kind for member, kind in _OTHER_BOOKS.items() if member in archive.namelist())
    raise InputError(f"this is {kind}, which cannot be read: save the sheet as .xlsx or CSV")


def _check_cells(count: int) -> None:
    if count > MAX_CELLS:
        raise InputError(f"it spans more than the limit of {MAX_CELLS:,} cells: copy the table to a sheet of its own")


def _rows(sheet: Any) -> Iterator[tuple[Any, ...]]:
    sheet.reset_dimensions()  # The size that a sheet claims may be wrong, and would cut rows off.
    count = 0
    for row in sheet.iter_rows():
        count += len(row) or 1
        _check_cells(count)
        yield row


def _text(cell: Any) -> str:
    return "" if cell.value is None else str(cell.value)


def _holds_table(sheet: Any) -> bool:
    """Whether two of its first rows are mostly numbers, as those of a cover or a list of settings are not."""
    rows = (["0" if cell.data_type == "f" else _text(cell) for cell in row] for row in _rows(sheet))
    found = 0
    with located(f"sheet {shown(sheet.title)}"):
        for row in itertools.islice(filter(any, rows), 100):
            cells = split_cells(as_line(filter(None, row)))
            if len(cells) > 1 and cells.count(None) < len(cells) / 2:
                found += 1
            if found == 2:
                return True
    return False


def _values(sheet: Any) -> tuple[list[list[str]], dict[tuple[int, int], str]]:
    """The rows up to their last entries; and by row and column, the names of the cells that hold formulas."""
    rows = []
    formulas: dict[tuple[int, int], str] = {}
    for i, cells in enumerate(_rows(sheet)):
        formulas |= {(i, j): cell.coordinate for j, cell in enumerate(cells) if cell.data_type == "f"}
        rows.append(row := [_text(cell) for cell in cells])
        while row and not row[-1]:
            row.pop()
    return rows, formulas


def _fill_in(rows: list[list[str]], formulas: dict[tuple[int, int], str], results: Any, stale: bool) -> None:
    for i, cells in enumerate(_rows(results)):
        for j, cell in enumerate(cells):
            if (i, j) in formulas:
                if stale or (cell.value is None and cell.data_type != "str"):
                    raise InputError(
                        f"cell {formulas[i, j]} holds a formula that has not been calculated: open the workbook in a"
                        " spreadsheet program, recalculate it and save it"
                    )
                rows[i][j] = _text(cell)
