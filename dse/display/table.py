"""A table of text, and its forms for a terminal, a page and a paper."""

import html
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from dse.display import columns
from dse.display.columns import Line, Piece

INTERVAL = "95% interval"  # the heading of a column of them
INTERVAL_OF_A_CHANGE = "Under a change is the 95% interval of that change."  # a note
_LATEX = {
    **{each: f"\\{each}" for each in "&%$#_{}"},
    **{each: f"${each}$" for each in "<>|"},
    **{each: f"{{{each}}}" for each in "[]*"},  # After the \\ that ends a row, these would be its arguments.
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "²": "$^2$",
    "±": r"$\pm$",
    "÷": r"$\div$",
}
_POWER_OF_TEN = re.compile(r"(?<![\w.-])(\d+(?:\.\d+)?)e(?:\+|(-))?0*(\d+)(?![\w.-])")
_LONG_CELL = 24
_COMMA_OF_A_LIST = re.compile(r",(?! |\d{3})")  # and not one that parts thousands
_MINUS = re.compile(r"(?<![^\s(])-(?=\d)")


@dataclass(frozen=True, repr=False)
class Table:
    """Results as text, which prints itself and shows itself in a notebook. `table()` of a result gives one.

    title: a line above it.
    header: the heading of each column.
    rows: the cells. What follows a cell's first line is in small print, and is usually its 95% interval.
    labels: how many of the first columns say which design a row is.
    notes: lines below it, such as the code and the channel.

    >>> print(Table("", ["Design", "FER"], [["my_own", "1.20e-5"]]).to_latex())
    \\begin{tabular}{lr}
    \\hline
    Design & FER \\\\
    \\hline
    my\\_own & $1.20\\times10^{-5}$ \\\\
    \\hline
    \\end{tabular}
    """

    title: str
    header: list[str]
    rows: list[list[str]]
    labels: int = 1
    notes: Sequence[str] = ()

    def __repr__(self) -> str:
        return self.to_text()

    def without_intervals(self) -> "Table":
        kept = [place for place, name in enumerate(self.header) if name != INTERVAL]
        rows = [[row[place].partition("\n")[0] for place in kept] for row in self.rows]
        notes = [note for note in self.notes if note != INTERVAL_OF_A_CHANGE]
        return replace(self, header=[self.header[place] for place in kept], rows=rows, notes=notes)

    def lines(self, width: int) -> Iterator[Line]:
        """Without the title and the notes."""
        return columns.lines_of(list(zip(self.header, *self.rows, strict=True)), self.labels, width)

    def to_text(self, width: int = 80) -> str:
        def prose(text: str) -> list[Line]:
            return [[Piece(line)] for line in columns.wrapped(text, width) if line]

        lines = [*prose(self.title), *self.lines(width), *(line for note in self.notes for line in prose(note))]
        return "\n".join("".join(piece.text for piece in line).rstrip() for line in lines)

    def to_markdown(self) -> str:
        """In GitHub's dialect."""
        rule = [":--" if place < self.labels else "--:" for place in range(len(self.header))]
        header, *rows = ([_in_markdown(cell) for cell in row] for row in (self.header, *self.rows))
        grid = "\n".join(f"| {' | '.join(row)} |" for row in (header, rule, *rows))
        return "\n\n".join(filter(None, [_in_markdown(self.title), grid, *map(_in_markdown, self.notes)]))

    def to_latex(self) -> str:
        """A `tabular` that needs no package. The title and the notes are comments above it."""

        def row_of(cells: Sequence[str]) -> str:
            return " & ".join(map(_in_latex, cells)) + r" \\"

        comments = [f"% {line}" for text in (self.title, *self.notes) for line in text.splitlines()]
        alignment = "".join("l" if place < self.labels else "r" for place in range(len(self.header)))
        body = [r"\hline", row_of(self.header), r"\hline", *map(row_of, self.rows), r"\hline"]
        return "\n".join([*comments, rf"\begin{{tabular}}{{{alignment}}}", *body, r"\end{tabular}"])

    def grid_html(self) -> str:
        """Without the title and the notes."""
        header = "".join(f"<th>{html.escape(name).replace('_', '_<wbr>')}</th>" for name in self.header)
        rows = ("".join(f"<td>{_in_html(cell)}</td>" for cell in row) for row in self.rows)
        return "<table>" + "".join(f"<tr>{row}</tr>\n" for row in (header, *rows)) + "</table>"

    def _repr_html_(self) -> str:
        title = f"<p><b>{html.escape(self.title)}</b></p>" if self.title else ""
        notes = f"<p><small>{'<br>'.join(map(html.escape, self.notes))}</small></p>" if self.notes else ""
        return title + self.grid_html() + notes


def _in_html(cell: str) -> str:
    first, *others = map(html.escape, cell.split("\n"))
    if len(first) > _LONG_CELL:  # A list such as a framing may wrap, and so leave room for the figures.
        first = _COMMA_OF_A_LIST.sub(",<wbr>", first)
    return first + "".join(f"<br><small>{line}</small>" for line in others)


def _in_markdown(text: str) -> str:
    """An underscore inside a word starts no emphasis, so a key's name stays as it is."""
    return "<br>".join(re.sub(r"[\\`*|<>\[\]&$~#]|(?<![^\W_])_|_(?![^\W_])", r"\\\g<0>", x) for x in text.splitlines())


def _in_latex(cell: str) -> str:
    first, *others = map(_latex_line, cell.splitlines() or [""])
    if not others:
        return first
    lines = [first, *(rf"{{\scriptsize {line}}}" for line in others)]
    return r"\begin{tabular}[t]{@{}r@{}}" + r"\\".join(lines) + r"\end{tabular}"


def _latex_line(text: str) -> str:
    text = _MINUS.sub("$-$", text.translate(str.maketrans(_LATEX)))
    return _POWER_OF_TEN.sub(r"$\1\\times10^{\2\3}$", text)
