"""Study and design files as plain data that remembers its lines.

Scalars stay text until a key says what they are, so `1e-5` is a number and `0123` keeps its zero.
"""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import yaml

from codes import textfile
from codes.errors import InputError, located, nearest, shown

MAX_BYTES = 2**20
MAX_DEPTH = 12
MAX_VALUES = 50_000  # with aliases written out


@dataclass(frozen=True)
class Node:
    value: Any  # a scalar, or a list or dict of nodes
    place: str = ""
    folder: Path = Path()  # that relative paths start from

    @classmethod
    def of(cls, value: Any, place: str = "") -> "Node":
        """Wrap data that was given in Python."""
        if isinstance(value, Node):
            return value
        if isinstance(value, Mapping):
            return cls({str(key).lower(): cls.of(each, place) for key, each in value.items()}, place)
        if isinstance(value, list | tuple):
            return cls([cls.of(each, place) for each in value], place)
        return cls(value, place)

    def error(self, message: str) -> InputError:
        return InputError(f"{self.place}: {message}" if self.place else message)

    def plain(self) -> Any:
        if isinstance(self.value, dict):
            return {key: node.plain() for key, node in self.value.items()}
        return [node.plain() for node in self.value] if isinstance(self.value, list) else self.value

    def mapping(self, what: str, allowed: Collection[str] | None = None) -> dict[str, "Node"]:
        if self.value == "":
            return {}
        if not isinstance(self.value, dict):
            raise self.error(f"{what} must be a mapping of `key: value` pairs, not {shown(self.plain())}")
        for key, node in self.value.items():
            if allowed is not None and key not in allowed:
                listed = f" Allowed: {', '.join(allowed)}" if len(allowed) < 12 else ""
                raise node.error(f"{what} has no key {shown(key)}. The nearest is {nearest(key, allowed)}.{listed}")
        return dict(self.value)

    def items(self) -> list["Node"]:
        """A list's entries; a single value is a list of one."""
        return list(self.value) if isinstance(self.value, list) else [] if self.value == "" else [self]


def read(path: Path) -> Node:
    content = textfile.read_bytes(path, MAX_BYTES)
    with located(str(path)):
        text = textfile.decode(content)
    try:
        return _Reader(path, yaml.parse(_tidied(text), yaml.BaseLoader)).document()
    except yaml.MarkedYAMLError as error:
        line = f", line {error.problem_mark.line + 1}" if error.problem_mark else ""
        raise InputError(f"{path}{line}: not valid YAML: {error.problem}") from None
    except yaml.YAMLError as error:
        raise InputError(f"{path}: not valid YAML: {str(error).splitlines()[0]}") from None


def check_format(entries: dict[str, Node], newest: int) -> None:
    """Take a file's `format` and `about` out of its entries."""
    entries.pop("about", None)
    version = entries.pop("format", None)
    if version is not None and str(version.value) not in map(str, range(1, newest + 1)):
        raise version.error(f"format {shown(version.plain())} needs a newer ldpc-dse: this one reads up to {newest}")


def _tidied(text: str) -> str:
    """Without Markdown's fences, and without tabs, unless both they and spaces indent: that has no one meaning."""
    lines = ["" if line.startswith("```") else line.rstrip() for line in text.split("\n")]
    indents = [line[: len(line) - len(line.lstrip())] for line in lines]
    mixed = {" ", "\t"} <= set("".join(indents))
    return "\n".join(
        (indent if mixed else indent.replace("\t", "  ")) + line.lstrip().replace("\t", " ")
        for indent, line in zip(indents, lines, strict=True)
    )


class _Reader:
    """Builds nodes from the parser's events, so that the limits hold before anything grows."""

    def __init__(self, path: Path, events: Iterator[Any]) -> None:
        self.path, self.events = path, events
        self.anchors: dict[str, tuple[Node, int]] = {}
        self.values = 0

    def document(self) -> Node:
        starts = (event for event in self.events if isinstance(event, yaml.DocumentStartEvent))
        documents = [node for _ in starts if (node := self.node(next(self.events), 0)).value != ""]
        if not documents:
            raise InputError(f"{self.path} is empty")
        if len(documents) > 1:
            raise documents[1].error("a second YAML document starts here, but a file holds only one")
        return documents[0]

    def node(self, event: Any, depth: int) -> Node:
        here = Node(None, f"{self.path}, line {event.start_mark.line + 1}", self.path.parent)
        before = self.values
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self.anchors:
                raise here.error(f"*{shown(event.anchor)} names no finished anchor above it")
            node, size = self.anchors[str(event.anchor)]
            self.count(size, here)
            return node
        if depth > MAX_DEPTH:
            raise here.error(f"nested past the limit of {MAX_DEPTH} levels")
        if event.tag not in (None, "!") and not event.tag.endswith((":str", ":int", ":float", ":bool")):
            raise here.error(f"the tag {shown(event.tag)} is not allowed: these files hold plain values only")
        self.count(1, here)
        if isinstance(event, yaml.ScalarEvent):
            value: Any = event.value
        else:
            value = []
            while not isinstance(inner := next(self.events), yaml.CollectionEndEvent):
                value.append(self.node(inner, depth + 1))
            if isinstance(event, yaml.MappingStartEvent):
                value = _paired(value)
        node = Node(value, here.place, here.folder)
        if event.anchor:
            self.anchors[event.anchor] = node, self.values - before
        return node

    def count(self, values: int, here: Node) -> None:
        self.values += values
        if self.values > MAX_VALUES:
            raise here.error(f"past the limit of {MAX_VALUES:,} values, with aliases written out")


def _paired(nodes: list[Node]) -> dict[str, Node]:
    pairs: dict[str, Node] = {}
    for key, value in zip(nodes[::2], nodes[1::2], strict=True):
        if not isinstance(key.value, str):
            raise key.error("a key must be a single word")
        name = key.value.strip().lower()
        if name in pairs:
            raise key.error(f"{shown(name)} is given twice; the first is at {pairs[name].place}")
        pairs[name] = Node(value.value, key.place, value.folder)
    merged = pairs.pop("<<", Node("")).items()
    return {name: node for source in reversed(merged) for name, node in source.mapping("<<").items()} | pairs
