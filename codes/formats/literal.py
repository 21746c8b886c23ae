"""Matrices written in source code: MATLAB's brackets, and the nested lists of Python, JSON and C."""

import re
from collections.abc import Collection
from typing import NamedTuple

from codes.errors import InputError, shown
from codes.formats.lines import Line, Remark, Sheet, split_cells
from codes.formats.options import Options

_COMMENTS = re.compile(r"^[ \t]*%\{[ \t]*$.*?^[ \t]*%\}|/\*.*?\*/|(?:%|#|//)[^\n]*", re.DOTALL | re.MULTILINE)
_CONTINUED = "\v"  # stands for a line end that does not end the row
_WRAPPERS = r"(?:(?:\w+\.)*(?:array|matrix|sparse|logical|double|u?int\d*|csr_matrix)\s*\(\s*)*"
_BEFORE = re.compile(rf"""(?:(\w+)["']?(?:\s*\[\w*\])*\s*[=:]|^|\n|;|\breturn)\s*{_WRAPPERS}$""")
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
    code = re.sub(r"\.\.\.[^\n]*\n(?:[ \t]*\n)*", lambda dots: _CONTINUED * dots[0].count("\n"), code)
    found = {literal.name or f"literal{i + 1}": literal for i, literal in enumerate(_literals(code))}
    if not found:
        return None
    name, start, end = found[choose_variable(found, options)]
    line = 1 + _line_ends(code[:start])
    assignments = re.findall(rf"(?<![\w.]){name}\s*(?:[(\[][^\n;]*?[)\]])?\s*[-+*]?=(?!=)", code) if name else []
    if not _BEFORE.search(code[max(0, start - 200) : start]) or not _AFTER.match(code, end) or len(assignments) > 1:
        raise InputError(
            f"line {line}: this matrix is computed or assigned again, and code is not run: save the result"
        )
    outside = code[:start] + code[end:]
    return Sheet(_rows(code[start + 1 : end - 1], line), [Remark(0, outside)])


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
            if not opened and re.search(r"\d[^\d]*?[;\n\]}][^\d]*\d", code[start : bracket.start()][: 10**6]):
                before = re.search(
                    r"""(\w+)["']?(?:\s*\[\w*\])*\s*[=:][^=:\n;]*\s*$""", code[max(0, start - 200) : start]
                )
                literals.append(_Literal(before[1] if before else "", start, bracket.end()))
    if opened and re.match(r"[\[{][\s\[{]*-?\d", code[opened[0] : opened[0] + 200]):
        raise InputError(
            f"line {1 + _line_ends(code[: opened[0]])}: this bracket is never closed: the file is truncated"
        )
    return literals


def _rows(inside: str, line: int) -> list[Line]:
    nested = "[" in inside or "{" in inside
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
