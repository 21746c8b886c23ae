"""A text file as lines of cells, apart from its titles and comments, whatever separates the cells."""

import re
from collections.abc import Iterable
from typing import NamedTuple, TypeAlias

from codes.errors import InputError, shown
from codes.formats.options import READABLE

MAX_LINES = 4_100_000

BLANK, MARK = "", "-"  # an empty cell, and any sign for a zero block that is not a number
Cell: TypeAlias = int | tuple[int, ...] | str  # a tuple is a sum of circulants

_MARKS = {"-", "--", ".", "*", "_", "x", "inf", "-inf", "nan", "na", "n/a", "none", "null", "\N{INFINITY}"}
_WORDS: dict[str, Cell] = {"": BLANK, "true": 1, "false": 0, **dict.fromkeys(_MARKS, MARK)}
_DASHES = dict.fromkeys([0x2010, 0x2011, 0x2012, 0x2013, 0x2014, 0x2212], "-")
_COMMENT = re.compile(r"#|%|//|!")
_WITHIN_CELL = re.compile(r"(?<=\d)(?:#|%|//|!)\d[^A-Za-z]*")  # as 3#1, which starts no comment
# Quotes and brackets go, unless that would run two numbers together. The Swiss write 1'000.
_WRAPPING = re.compile(r"""(\d(?!'\d{3}\b)["'\[\](){}$]++(?=\d))|["'\[\](){}$]|\\\\|\\hline""")
_SPREADSHEET_ERROR = re.compile(r"#(N/A\b|[A-Z/0]+[!?]|##+(?=[,;\t]))")
_PLAIN = re.compile(r"[ \d-]+", re.ASCII)
_NUMBER = re.compile(r"[+-]?\d{1,12}([.,]\d*)?(e[+-]?\d{1,2})?", re.ASCII)
_SUM = re.compile(r"\d{1,9}(\+\d{1,9})+", re.ASCII)
_RULE = re.compile(r"(?=[-=+|:_*]*?[-=_*]{3})[-=+|:_* ]*")
_TITLE = re.compile(r"\s*[A-Za-z]{3,} +[A-Za-z]{2,} ")
# What makes a number the start of something longer: a word, a fraction, arithmetic, a range or a list.
_GOES_ON = (
    r"\w|\.[\d.*/^]|[ \t]*+(?:[-+*/^<:~\u2013\u2026]|\.[.*/^]|(?:to|or|x)\b"
    r"|,?[ \t]*+\d++[ \t]*+(?:[,\n\d]|\.\.|or\b|$))"
)


class Line(NamedTuple):
    number: int  # 0 if the cells did not come from text
    cells: tuple[Cell, ...]
    text: str = ""  # as it was written

    @property
    def filled(self) -> tuple[Cell, ...]:
        return tuple(cell for cell in self.cells if cell != BLANK) if BLANK in self.cells else self.cells

    def error(self, message: str) -> InputError:
        return InputError(f"line {self.number}: {message}" if self.number else message)

    def numbers(self) -> tuple[int, ...]:
        if not all(type(cell) is int for cell in self.filled):
            raise self.error("only whole numbers belong here")
        return self.filled  # type: ignore[return-value]


class Remark(NamedTuple):
    number: int
    text: str


class Sheet(NamedTuple):
    lines: list[Line]
    remarks: list[Remark]  # titles and comments
    enclosed: bool = False  # brackets say where the table starts and ends
    notes: tuple[str, ...] = ()

    def stated(self, names: str) -> dict[int, int]:
        """The values that remarks give as `name = value` or `name: value`, each with its line.

        0 stands for a value that is not one plain number.
        """
        pattern = re.compile(
            rf"""(?<![\w/*+-])(?:{names})["']?\s*+(?:[:=]\s*+(\d{{1,9}}+)(?!{_GOES_ON})|[-+*/]?=(?!=)|:\s*+\d)""",
            re.IGNORECASE,
        )
        return {int(value or 0): remark.number for remark in self.remarks for value in pattern.findall(remark.text)}


def counts_up(cells: tuple[Cell | None, ...]) -> bool:
    return len(cells) > 2 and any(cells == tuple(range(first, first + len(cells))) for first in (0, 1))


def split_sheet(text: str) -> Sheet:
    if text.count("\n") > MAX_LINES:
        raise InputError(f"past the limit of {MAX_LINES:,} lines")
    lines, remarks, prose = [], [], []
    for number, raw in enumerate(text.split("\n"), start=1):
        if (comment := _COMMENT.search(raw)) and not _WITHIN_CELL.fullmatch(raw, comment.start()):
            if failed := _SPREADSHEET_ERROR.match(raw, comment.start()):
                raise InputError(f"line {number}: {failed[0]} is a spreadsheet's error, not a number")
            remarks.append(Remark(number, raw[comment.end() :]))
            raw = raw[: comment.start()]
        if not raw.strip() or _RULE.fullmatch(raw.strip()):
            continue
        cells = split_cells(raw)
        if None in cells:
            prose.append((Remark(number, raw), cells))
        elif any(cell != BLANK for cell in cells):
            lines.append(Line(number, cells, raw))  # type: ignore[arg-type]
    if not any(line.text.strip().strip("01") for line in lines):  # rows of bits too short to tell from numbers
        lines = [Line(line.number, tuple(map(int, line.text.strip()))) for line in lines]
    if not lines:
        lines, prose = _without_row_labels(prose)
    if not lines:
        raise InputError(f"no table of whole numbers was found. {READABLE}")
    for remark, cells in prose:
        if _numbers_the_columns(remark, cells, lines):
            lines.insert(0, Line(remark.number, (BLANK, *cells[1:])))  # type: ignore[arg-type]
        else:
            _check_is_prose(remark, cells, lines)
    return Sheet(lines, sorted(remarks + [remark for remark, _ in prose]))


def split_cells(text: str) -> tuple[Cell | None, ...]:
    """None stands for a word that is no cell."""
    bare = text.strip()
    if len(bare) > 6 and not bare.strip("01"):
        return tuple(map(int, bare))
    if bare and _PLAIN.fullmatch(text):
        try:
            return tuple(map(int, text.split()))
        except ValueError:
            pass
    return tuple(map(_cell, _words(text)))


def as_line(cells: Iterable[str]) -> str:
    """Cells that a library has parted, as text in which each stays one cell."""
    tidied = (" ".join(cell.replace('"', "").split()) for cell in cells)
    return "\t".join(f'"{cell}"' if re.search(r"[\d-][ ,;|]+[\d-]", cell) else cell for cell in tidied)


def with_sums(text: str) -> str:
    """Two circulants, always as `a+b`. An ampersand joins them, unless it parts all the cells, as in LaTeX."""
    if "&" in text and not re.search(r"(?<!\d)&|&(?!\d)|\\", text) and re.search(r"[\s,;|]", text.strip(" ;")):
        text = text.replace("&", "+")
    return text.replace(" + ", "+")


def _words(text: str) -> list[str]:
    text = re.sub(r"\((\d+(?:\.\d*)?)\)", r"-\1", text)  # as accountants write negatives
    text = _WRAPPING.sub(lambda wrapping: wrapping[1] or "", with_sums(text).translate(_DASHES).lower())
    if text.count(";") == 1 and text.rstrip().endswith(";"):
        text = text.replace(";", "")
    separator = next((each for each in ";|&\t," if each in text), " ")
    if separator == "\t" and ",\t" in text:
        separator = ","
    fields = [field.strip() for field in text.split(separator)] if separator != " " else [text]
    return [word for field in fields for word in field.split() or [""]]


def _cell(word: str) -> Cell | None:
    if word.isascii() and word.isdigit() and len(word) < 13:
        return int(word)
    if _NUMBER.fullmatch(word):
        value = float(word.replace(",", "."))
        return int(value) if value.is_integer() and abs(value) < 1e12 else None
    return tuple(map(int, word.split("+"))) if _SUM.fullmatch(word) else _WORDS.get(word)


_Prose = list[tuple[Remark, tuple[Cell | None, ...]]]


def _without_row_labels(prose: _Prose) -> tuple[list[Line], _Prose]:
    """A table in which every row starts with a name."""
    lines, rest, lists = [], [], set()
    for remark, cells in prose:
        label = re.match(r"""\s*["']?[A-Za-z][^,;\t|:]*[,;\t|:]|\s*[A-Za-z]\w*\s""", remark.text)
        text = remark.text[label.end() :] if label else ""
        row = split_cells(text)
        if label and len(row) > 2 and None not in row and any(type(cell) is int for cell in row):
            lines.append(Line(remark.number, row, text))  # type: ignore[arg-type]
            if text.lstrip().startswith(("[", "{", "(")):
                lists.add(re.sub(r"[\W\d]", "", label[0]))
        else:
            rest.append((remark, cells))
    # Lists called `columns` and `shifts` are no rows, as `row0` and `row1` are.
    return (lines, rest) if len(lists) < 2 else ([], prose)


def _numbers_the_columns(remark: Remark, cells: tuple[Cell | None, ...], lines: list[Line]) -> bool:
    """A label in the corner, with numbers beside it and below it."""
    above = remark.number < lines[0].number and len(cells) == len(lines[0].cells)
    return above and counts_up(cells[1:]) and counts_up(tuple(line.cells[0] for line in lines))


def _check_is_prose(remark: Remark, cells: tuple[Cell | None, ...], lines: list[Line]) -> None:
    """A row with a slip in it must not pass for a title."""
    numbers, words = sum(type(cell) is int for cell in cells), cells.count(None)
    neighbour = lines[0] if remark.number < lines[0].number else lines[-1]
    slack = 1 if len(cells) > 4 else 0
    like_a_row = numbers >= words and abs(len(cells) - len(neighbour.cells)) <= slack
    like_a_row &= len(cells) > 3 or cells[0] is not None
    like_a_row &= not (_TITLE.match(remark.text) and numbers < len(neighbour.cells))
    like_a_row &= not re.match(r"\s*[A-Za-z][\w \[\]]*[:=]", remark.text)
    strange = [word for word in _words(remark.text) if _cell(word) is None]
    # Numbers with an unknown mark between them, however many of its cells are so.
    marked = all(re.fullmatch(r"\W*+(\d.*\d|\d)?\W*", word) for word in strange)
    as_long = len(re.findall(r"[^\s,;|&]+", remark.text)) >= len(neighbour.filled) > 2
    like_a_row |= marked and as_long and len(re.findall(r"\d+", remark.text)) > 2
    # In a list of addresses or bits, the first or last line may be longer than its neighbour.
    like_a_row |= words == 1 and numbers >= max(4, len(neighbour.filled)) and bool(re.search(r"\d", strange[0]))
    if like_a_row or lines[0].number < remark.number < lines[-1].number:
        advice = "start a comment with #"
        if marked:
            advice = "write two circulants as a+b, and start a comment with #"
        elif not like_a_row and words >= numbers:
            advice = f"if the file has several tables keep one, and start a comment with #. {READABLE}"
        raise InputError(f"line {remark.number}: {shown(strange[0], 30)} is not a whole number; {advice}")
