"""Fits a table into a terminal's width. Lines break only between words, so no number is ever broken."""

import itertools
import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from rich.cells import cell_len

GAP = "  "
_LONG_WORD = 24  # Past this it is a list or a path, and no number.
_ROOMY, _TIGHT = 28, 18  # the width at which a column of prose is wrapped

Column = Sequence[str]  # the heading, and then the cells


class Piece(NamedTuple):
    text: str
    is_aside: bool = False  # as is all that follows a cell's first line


Line = list[Piece]


def wrapped(text: str, width: int, is_heading: bool = False) -> list[str]:
    """A word that is wider than the line stays whole."""
    lines = [""]
    for word in _words(text, is_heading):
        if lines[-1].strip() and cell_len((lines[-1] + word).rstrip()) > width:
            lines.append("")
        lines[-1] += word
    return [line.rstrip() for line in lines]


def _words(text: str, is_heading: bool) -> Iterator[str]:
    """Each with the spaces after it."""
    for word in re.findall(r"\s*(?:< )?\S+\s*", text):
        if is_heading:
            yield from re.split(r"(?<=_)", word)
        elif len(word) > _LONG_WORD:
            yield from re.split(r"(?<=,)(?!\d{3}\b|\s)|(?<=[^e]\+)(?=[a-z])", word)
        else:
            yield word


def lines_of(columns: Sequence[Column], labels: int, width: int) -> Iterator[Line]:
    """Columns that do not fit go on in a further table, which repeats the first `labels` of them."""
    for number, panel in enumerate(_panels(columns, labels, width)):
        widths = _widths(panel, width)
        heading, *rows = zip(*panel, strict=True)
        if number:
            yield []
        yield from _row(heading, widths, is_heading=True)
        yield [Piece("-" * _total(widths), is_aside=True)]
        for row in rows:
            yield from _row(row, widths)


def _panels(columns: Sequence[Column], labels: int, width: int) -> list[list[Column]]:
    if _total(list(map(_tight, columns))) <= width:
        return [list(columns)]
    repeated, others = list(columns[:labels]), columns[labels:]
    if not repeated or _total(list(map(_roomy, repeated))) > width / 2:
        repeated, others = [["#", *map(str, range(1, len(columns[0])))]], columns
    panels = [[*repeated, others[0]]]
    for column in others[1:]:
        if _total(list(map(_roomy, [*panels[-1], column]))) > width:
            panels.append(list(repeated))
        panels[-1].append(column)
    return panels


def _widths(columns: Sequence[Column], width: int) -> list[int]:
    """Spare room goes first to the cells and then to the headings, and always to the narrowest column."""
    widths = list(map(_tight, columns))
    stages = (map(_roomy, columns), (_longest_line(each[1:]) for each in columns), map(_longest_line, columns))
    for wanted in map(list, stages):
        while _total(widths) < width and (short := [i for i, each in enumerate(widths) if each < wanted[i]]):
            widths[min(short, key=widths.__getitem__)] += 1
    return widths


def _roomy(column: Column) -> int:
    return max(_longest_word(column), min(_longest_line(column[1:]), _ROOMY))


def _tight(column: Column) -> int:
    """An interval may then take two lines."""
    first_lines = [cell.partition("\n")[0] for cell in column[1:]]
    asides = [line[: len(line) // 2 + 2] for cell in column[1:] for line in cell.split("\n")[1:]]
    return max(_longest_word(column), min(_longest_line([*first_lines, *asides]), _TIGHT))


def _longest_line(cells: Sequence[str]) -> int:
    return max((cell_len(line) for cell in cells for line in cell.split("\n")), default=0)


def _longest_word(column: Column) -> int:
    words = (word for place, cell in enumerate(column) for word in _words(cell, is_heading=place == 0))
    return max((cell_len(word.rstrip()) for word in words), default=0)


def _total(widths: Sequence[int]) -> int:
    return sum(widths) + len(GAP) * (len(widths) - 1)


def _row(cells: Sequence[str], widths: Sequence[int], is_heading: bool = False) -> Iterator[Line]:
    stacks = [
        [
            Piece(part, is_aside=place > 0)
            for place, line in enumerate(cell.split("\n"))
            for part in wrapped(line, width, is_heading)
        ]
        for cell, width in zip(cells, widths, strict=True)
    ]
    for pieces in itertools.zip_longest(*stacks, fillvalue=Piece("")):
        yield [
            Piece(text + " " * (width - cell_len(text)) + GAP, is_aside)
            for (text, is_aside), width in zip(pieces, widths, strict=True)
        ]
