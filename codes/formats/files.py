"""Reads a matrix in any format, and writes one by a file's ending."""

import re
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any

from codes import textfile
from codes.errors import InputError, located, shown
from codes.formats import (
    addresses,
    alist,
    arrays,
    base,
    containers,
    documents,
    indices,
    lifting,
    literal,
    matlab,
    shift_table,
    table,
    workbook,
)
from codes.formats.lines import Sheet, split_sheet
from codes.formats.options import Options, checked
from codes.matrix import Code
from codes.structure.blocks import block_form

MAX_BYTES = 2**26

_READERS: dict[str, Callable[[Sheet, Options], Code]] = {
    "addresses": addresses.read,
    "alist": alist.read,
    "base": table.read,
    "dense": table.read,
    "nr-table": shift_table.read,
    "pairs": indices.read_pairs,
    "rows": indices.read_rows,
}
# The first whose test holds reads the file.
_TESTS: dict[str, Callable[[Sheet], bool]] = {
    "nr-table": shift_table.matches,
    "alist": alist.matches,
    "pairs": indices.matches_pairs,
    "rows": indices.matches_rows,
}
WRITERS: dict[str, Callable[[Code], str]] = {".alist": alist.write, ".qc": base.write, ".mtx": containers.write_market}


def read_code(source: Any, **options: Any) -> Code:
    """Read a code from a matrix file, whose format is recognised by its content, or from a matrix in memory.

    source: a file's path, a NumPy or SciPy matrix, or a list of rows. It holds H itself or a base matrix of shifts.
    options: what the source does not say. Where two readings are possible, InputError names the option to give.
        z: the size of the circulants.
        n: the length of the code, for a DVB-style table of addresses.
        base_rows: how many rows of a 3GPP table to keep.
        z_scaling: how shifts that were written for another size carry over: "mod", or that size.
        zero_block: the number that marks a zero block, or "none". A negative mark needs no option.
        transpose: whether rows and columns are the other way round.
        code_variable: which of a file's tables is meant.
        code_format: addresses, alist, base (or qc), dense, nr-table, pairs or rows.

    The code's `notes` tell of any choice that was made in reading it. docs/matrix-files.md describes the formats.

    >>> from codes import read_code
    >>> read_code([[0, 1, 2, -1], [3, -1, 0, 4]], z=5)
    Code('matrix', m=10, n=20, z=5)
    """
    chosen = checked(options)
    if not isinstance(source, str | Path):
        return _finished(arrays.read(source, chosen), "matrix", chosen, oriented=False)
    path = Path(source)
    content = textfile.read_bytes(path, MAX_BYTES)
    with located(str(path)):
        code, oriented = _parse(content, chosen)
        return _finished(code, path.name, chosen, oriented)


def _parse(content: bytes, options: Options) -> tuple[Code, bool]:
    """The matrix, and whether its reader has settled which way round it is."""
    if workbook.matches(content):
        name, text = workbook.sheet_text(content, options)
        with located(f"sheet {shown(name)}"):
            return _read_sheet(split_sheet(text), options)
    if content.startswith((b"PK\x03\x04", b"\x93NUMPY")):
        return containers.read_numpy(content, options), False
    if matlab.matches(content):
        return matlab.read(content, options), False
    if content.startswith((b"\x1f\x8b", b"BZh", b"\xfd7zXZ")):
        raise InputError("this file is compressed: unpack it first")
    text = textfile.decode(content)
    if re.search("%%matrixmarket", text[:4096], re.IGNORECASE):
        return containers.read_market(text, options), False
    found = documents.table_of(text, options) or literal.sheet_of(text, options) or split_sheet(text)
    return (found, False) if isinstance(found, Code) else _read_sheet(found, options)


def _read_sheet(sheet: Sheet, options: Options) -> tuple[Code, bool]:
    if sum(remark.text.startswith(" type: ") for remark in sheet.remarks) > 1:
        raise InputError("this Octave file holds several variables: save the matrix alone, or with save -v7")
    name = options.code_format or _format_of(sheet, options)
    return _READERS[name](sheet, options), name == "alist"


def _format_of(sheet: Sheet, options: Options) -> str:
    if not sheet.enclosed:
        for name, matches in _TESTS.items():
            if matches(sheet):
                return name
    return "addresses" if addresses.matches(sheet, options) else "dense"


def _finished(code: Code, name: str, options: Options, oriented: bool) -> Code:
    if not oriented and options.transpose is None and code.m > code.n:
        raise InputError(
            f"{code.m} rows and {code.n} columns may be H transposed, or H with more checks than bits:"
            " give transpose=true for the first, or transpose=false for the second"
        )
    if not oriented and options.transpose:
        code = _transposed(code)
    if options.base_rows is not None and code.m != options.base_rows * (code.z or 0):
        raise InputError("base_rows goes only with the 5G codes and the 3GPP table")
    if options.n not in (None, code.n):
        raise InputError(f"H has {code.n} columns, not n={options.n}: leave out n, which only an address table needs")
    if code.z is None and options.z is None:
        code = code.with_found_circulants()
    elif code.z is None and options.z is not None:
        code = _with_z(code, options.z)
    notes = [*code.notes]
    if unchecked := int((code.column_degrees == 0).sum()):
        notes.append(f"{unchecked} bits are in no check, so no decoder can correct them")
    return replace(code, name=name, z=code.z if code.z != 1 else None, notes=tuple(f"{name}: {note}" for note in notes))


def _with_z(code: Code, z: int) -> Code:
    """A staircase code has its blocks only once it is permuted, so it takes that z and keeps none."""
    if code.is_quasi_cyclic(z):
        return replace(code, z=z)
    if not lifting.has_blocks(code, z):
        form = block_form(code.with_found_circulants())
        instead = f", but of {form.z}" if form else ""
        raise InputError(f"H is not made of circulants of z={z}{instead}: leave out z")
    return code


def _transposed(code: Code) -> Code:
    """Only a base matrix has a z as yet. Its table turns and its shifts stay, where turning H would negate them."""
    if code.punctured:
        raise InputError("the file punctures columns, so they are the bits: leave out transpose")
    if code.z is None:
        turned = Code.from_ones("", (code.n, code.m), code.columns, code.rows)
    else:
        circulants = [(column, row, shift) for row, column, shift in code.circulants()]
        turned = Code.from_circulants("", (code.n // code.z, code.m // code.z), code.z, circulants)
    return replace(turned, notes=code.notes)


def convert(code: Code, ending: str) -> tuple[str, list[str]]:
    """The file's text, and what it cannot hold."""
    if ending.lower() not in WRITERS:
        raise InputError(f"a matrix can be written as {', '.join(WRITERS)}, not {ending or 'a file with no ending'}")
    text, warnings = WRITERS[ending.lower()](code), []
    if code.punctured and ending.lower() != ".qc":
        warnings.append(f"{ending} cannot say that {len(code.punctured)} bits are punctured")
    if code.shortened or code.repeated:
        warnings.append(f"{ending} cannot say which bits are shortened or repeated, so it holds the whole matrix")
    if "+" in text:
        warnings.append("blocks with two circulants are written a+b, which AFF3CT does not read")
    return text, warnings
