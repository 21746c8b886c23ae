"""Matrices written in source code: MATLAB's brackets, and the nested lists of Python, JSON and C."""

import re
from collections.abc import Collection
from typing import NamedTuple

from codes.errors import InputError, shown
from codes.formats.lifting import Z_NAMES
from codes.formats.lines import Line, Remark, Sheet, split_cells
from codes.formats.options import Options

_COMMENTS = re.compile(
    r"^[ \t]*%\{[ \t]*$.*?(?:^[ \t]*%\}|\Z)|/\*.*?(?:\*/|\Z)|(?:%|#|//)[^\n]*|^[ \t]*function\b[^\n=]*=[ \t]*\w+",
    re.DOTALL | re.MULTILINE,
)  # and the head of a MATLAB function, which assigns nothing
_DEFINE = re.compile(r"^[ \t]*#[ \t]*define[ \t]+(\w+)[ \t]+(.*)", re.MULTILINE)
_SIZES = r"(?:\s*\[[\w *]*\])*"
_DECLARED = re.compile(r"\[ *(\w+) *(\*|\]\s*\[) *(\w+) *\]\s*=\s*$")
_CONTINUED = "\v"  # stands for a line end that does not end the row
_WRAPPERS = r"(?:(?:\w+\.)*(?:array|matrix|sparse|logical|double|u?int\d*|csr_matrix)\s*\(\s*)*"
_BEFORE = re.compile(rf"""(?:(\w+)["']?{_SIZES}\s*[=:]|^|\n|;|\breturn)\s*{_WRAPPERS}$""")
_AFTER = re.compile(r"(?:\s*,\s*dtype\s*=\s*[\w.]+)?[ \t)]*(?:[;,}\n]|$)")


class _Literal(NamedTuple):
    name: str
    start: int
    end: int


def sheet_of(text: str, options: Options) -> Sheet | None:
    """The rows of the file's matrix literal, or None if it has none."""
    if "[" not in text and "{" not in text:
        return None
    code = _COMMENTS.sub(lambda comment: "\n" * comment[0].count("\n"), text)
    code = re.sub(r"\.\.\.[^\n]*(?:\n|\Z)(?:[ \t]*\n)*", lambda dots: _CONTINUED * dots[0].count("\n"), code)
    found = {literal.name or f"literal{i + 1}": literal for i, literal in enumerate(_literals(code))}
    if not found:
        return None
    name, start, end = found[choose_variable(found, options)]
    line = 1 + _line_ends(code[:start])
    assignments = (
        re.findall(rf"(?<![\w.]){name}\s*+(?:[(\[][^\n;]{{0,200}}?[)\]])?\s*+[-+*]?=(?!=)", code) if name else []
    )
    if not _BEFORE.search(code[max(0, start - 200) : start]) or not _AFTER.match(code, end) or len(assignments) > 1:
        raise InputError(
            f"line {line}: this matrix is computed or assigned again, and code is not run: save the result"
        )
    inside = code[start + 1 : end - 1]
    sheet = Sheet(_rows(inside, line), _remarks(text, with_comments=len(found) == 1), enclosed=True)
    if re.search(r"[\[{;]", inside):
        return sheet
    if code[start] == "{":
        return sheet._replace(lines=_as_declared(sheet, code[max(0, start - 200) : start]))
    if options.code_format is None and len(re.findall(r",[ \t]*\n", inside)) >= len(sheet.lines) - 1 > 0:
        raise sheet.lines[0].error(
            "each line may be a row, as in MATLAB, or part of one flat list, as in Python: give code_format=base or"
            " dense for the first, or put brackets around each row for the second"
        )
    return sheet


def _remarks(text: str, with_comments: bool) -> list[Remark]:
    """The statements; and the comments, if no statement sets Z."""
    # `//` stays, since in Python it divides.
    code = _COMMENTS.sub(lambda comment: "//" if comment[0].startswith("//") else "", text)
    defined = [f"{name} = {_COMMENTS.sub('', value)}" for name, value in _DEFINE.findall(text)]
    remarks = [Remark(0, each) for each in (code, *defined)]
    if with_comments and not Sheet([], remarks).stated(Z_NAMES):
        remarks += [Remark(0, comment.strip("/*")) for comment in _COMMENTS.findall(text)]
    return remarks


def _as_declared(sheet: Sheet, before: str) -> list[Line]:
    """Line ends mean nothing in a flat C array, so only its declaration gives its shape."""
    cells = [(line.number, cell) for line in sheet.lines for cell in line.cells]
    declared = _DECLARED.search(before)
    m, n = (_size(declared[1], sheet), _size(declared[3], sheet)) if declared else (0, 0)
    if declared and declared[2] == "*":
        # A product does not say which factor counts the rows, and the lines may speak against the usual order.
        width = len(sheet.lines[0].cells)
        m, n = sorted((m, n)) if width == max(m, n) or width != m < n else (0, 0)
    if not m * n:
        raise sheet.lines[0].error(
            "a flat list does not say how long its rows are: declare it as H[rows][columns], or put braces around"
            " each row"
        )
    if len(cells) != m * n:
        raise sheet.lines[-1].error(f"the array is declared as {m} x {n}, but has {len(cells)} entries")
    return [Line(cells[i][0], tuple(cell for _, cell in cells[i : i + n])) for i in range(0, m * n, n)]


def _size(word: str, sheet: Sheet) -> int:
    """A number, or a name that the file sets to one; else 0."""
    values = [int(word)] if word.isdecimal() else list(sheet.stated(f"(?-i:{word})"))
    return values[0] if len(values) == 1 else 0


def choose_variable(names: Collection[str], options: Options) -> str:
    """Among a file's matrices: the one asked for, the only one, or the one called H."""
    wanted = options.code_variable
    chosen = [name for name in names if name == (wanted or "H")]
    chosen = chosen or [name for name in names if name.lower() == (wanted or "h").lower()]
    if len(chosen) == 1:
        return chosen[0]
    if wanted is None and len(names) == 1 and "G" not in names:
        return next(iter(names))
    raise InputError(
        f"give code_variable to say which matrix is the parity-check matrix: {shown(', '.join(names), 300)}"
    )


def _line_ends(text: str) -> int:
    return text.count("\n") + text.count(_CONTINUED)


def _literals(code: str) -> list[_Literal]:
    """Outermost brackets that hold nothing but two or more rows."""
    literals: list[_Literal] = []
    opened: list[int] = []
    for bracket in re.finditer(r"[\[\]{}]", code):
        if bracket[0] in "[{":
            if not re.match(r"""\s*["']""", code[bracket.end() : bracket.end() + 40]) or opened:  # not a JSON object
                opened.append(bracket.start())
        elif opened:
            start = opened.pop()
            if not opened and _holds_rows(code[max(0, start - 200) : start], code[start : bracket.start()][: 10**6]):
                before = re.search(rf"""(\w+)["']?{_SIZES}\s*[=:][^=:\n;]*\s*$""", code[max(0, start - 200) : start])
                literals.append(_Literal(before[1] if before else "", start, bracket.end()))
    if opened and re.match(r"[\[{][\s\[{]*-?\d", code[opened[0] : opened[0] + 200]):
        raise InputError(
            f"line {1 + _line_ends(code[: opened[0]])}: this bracket is never closed: the file is truncated"
        )
    return literals


def _holds_rows(before: str, inside: str) -> bool:
    return bool(re.search(r"\d[^\d;\n\]}]*+[;\n\]}]\D*+\d", inside) or ("," in inside and _DECLARED.search(before)))


def _rows(inside: str, line: int) -> list[Line]:
    nested = "[" in inside or "{" in inside
    if re.search(r"[\]}][\s,;]*+[\]}][\s,;]*+[\[{]", inside):
        raise InputError(f"line {line}: brackets three deep hold several tables, or lists in cells: keep one table")
    rows = []
    for piece in re.findall(r"[^\]}]*[\]}]?" if nested else r"[^;\n]*[;\n]?", inside):
        words = re.sub(r"[\s,;\[\]{}]+", " ", piece).strip()
        if words:
            first = line + _line_ends(piece[: piece.index(words[0])])
            cells = split_cells(words)
            if None in cells or (nested and re.search(r"\d\s*;\s*-?\d", piece)):
                raise InputError(
                    f"line {first}: only rows of whole numbers belong in the matrix, not {shown(words, 40)}"
                )
            rows.append(Line(first, cells))  # type: ignore[arg-type]
        line += _line_ends(piece)
    if not rows:
        raise InputError(f"line {line}: the matrix is empty")
    return rows
