"""The text of a Liberty file: unpacked, checked to be whole, and cut into its cells."""

import gzip
import io
import re
import zlib
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path

from codes import textfile
from codes.errors import InputError, located

MAX_BYTES = 2**28
UNIT_PREFIXES = {"": 1.0, "m": 1e-3, "u": 1e-6, "n": 1e-9, "p": 1e-12, "f": 1e-15}
_COMMENT = r"/\*.*?\*/|//[^\n]*"
_BRACES = re.compile(rf'{_COMMENT}|"[^"]*"|[{{}}]|/\*|"', re.DOTALL)
_CELL = re.compile(r'\bcell\s*\(\s*"?([^\s"()]+)"?\s*\)\s*(?:/\*.*?\*/\s*)*$', re.DOTALL)
_STATEMENT = re.compile(
    rf'{_COMMENT}|(?P<end>}})|(?P<name>\w+)\s*(?::\s*(?P<value>"[^"]*"|[^;\n}}]*)'
    r'|\((?P<arguments>(?:"[^"]*"|[^)"])*)\)\s*(?P<opens>\{)?)',
    re.DOTALL,
)


@dataclass
class Group:
    """Such as `pin (A) { … }`. The values of its attributes are text, without quotes."""

    kind: str
    name: str
    attributes: dict[str, str] = field(default_factory=dict)
    groups: list["Group"] = field(default_factory=list)

    def each(self, kind: str) -> list["Group"]:
        return [group for group in self.groups if group.kind == kind]


@dataclass(frozen=True)
class LibertyFile:
    path: Path
    text: str = field(repr=False)
    header: str = field(repr=False)  # all that is not a cell, without the last brace
    cells: dict[str, str] = field(repr=False)

    def with_only(self, names: Iterable[str]) -> str:
        """A whole library of those of these cells that it has."""
        wanted = set(names)
        return "\n".join([self.header, *(text for name, text in self.cells.items() if name in wanted), "}\n"])


def read(path: Path) -> LibertyFile:
    text = unpacked_text(path)
    if not re.search(r"^\s*library\s*\(", text, re.MULTILINE):
        raise InputError(f"{path} is not a Liberty file: it has no library (…) group")
    header, cells, done = [], {}, 0
    for name, start, stop in _cell_spans(path, text):
        header.append(text[done:start])
        cells[name], done = text[start:stop], stop
    header.append(text[done : text.rfind("}")])
    return LibertyFile(path, text, "".join(header), cells)


def unpacked_text(path: Path) -> str:
    content = textfile.read_bytes(path, MAX_BYTES)
    if content.startswith(b"\x1f\x8b"):
        try:
            content = gzip.GzipFile(fileobj=io.BytesIO(content)).read(MAX_BYTES + 1)
        except (OSError, EOFError, zlib.error):
            raise InputError(f"{path} cannot be unpacked, so the file is damaged or cut short") from None
        if len(content) > MAX_BYTES:
            raise InputError(f"{path} unpacks to more than the limit of {MAX_BYTES / 2**20:g} MiB for such a file")
    if content.isascii() and b"\0" not in content:  # Guessing the encoding of a large file takes seconds.
        return textfile.plain(content.decode())
    with located(str(path)):
        return textfile.decode(content)


def _cell_spans(path: Path, text: str) -> Iterator[tuple[str, int, int]]:
    def refusal(place: int, what: str) -> InputError:
        line = text.count("\n", 0, place) + 1
        return InputError(f"{path}, line {line}: {what}, so the file is damaged or cut short")

    opened: list[int] = []
    cell, last_closed = None, 0
    for token in _BRACES.finditer(text):
        if token[0] == "{":
            if len(opened) == 1:
                cell = _CELL.search(text, last_closed, token.start())
            opened.append(token.start())
        elif token[0] == "}" and opened:
            opened.pop()
            last_closed = token.end()
            if cell and len(opened) == 1:
                yield cell[1], cell.start(), token.end()
        elif token[0] in ("}", "/*", '"'):
            raise refusal(token.start(), f"this {token[0]} has no partner")
    if opened:
        raise refusal(opened[-1], "this group is never closed")


def parse(text: str) -> Group:
    """The first group of a header or a cell, for what neither Yosys nor OpenSTA will tell."""
    inside = [Group("", "")]
    for found in _STATEMENT.finditer(text):
        value = re.sub(r'["\\]', "", found["value"] or found["arguments"] or "").strip()
        if found["opens"]:
            group = Group(found["name"], value)
            inside[-1].groups.append(group)
            inside.append(group)
        elif found["name"]:
            inside[-1].attributes[found["name"]] = value
        elif found["end"] and len(inside) > 1:
            inside.pop()
    return inside[0].groups[0]
