"""Study and design files as plain data that remembers its lines.

Scalars stay text until a key says what they are, so `1e-5` is a number and `0123` keeps its zero.
"""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import yaml
from yaml.constructor import SafeConstructor

from codes import textfile
from codes.errors import InputError, located, nearest, shown

MAX_BYTES = 2**20
MAX_DEPTH = 12
MAX_VALUES = 50_000  # with aliases written out
_TOO_MANY = f"past the limit of {MAX_VALUES:,} values, with aliases written out"
_PLAIN_TAGS = ("str", "int", "float", "bool", "seq", "map")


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
        root = _only_document(path, _tidied(text))
        _check(path, root)
        return _node(path, root, _place(path, root))
    except RecursionError:
        raise InputError(f"{path}: nested past the limit of {MAX_DEPTH} levels") from None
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


class _Loader(yaml.BaseLoader):
    """It gives every scalar as text."""

    values = 0

    def compose_node(self, parent: Any, index: Any) -> Any:
        self.values += 1
        if self.values > MAX_VALUES:
            raise yaml.YAMLError(_TOO_MANY)
        if not self.check_event(yaml.AliasEvent):
            # YAML lets an anchor be set again, which PyYAML refuses.
            self.anchors.pop(self.peek_event().anchor, None)  # type: ignore[no-untyped-call]
        return super().compose_node(parent, index)


def _only_document(path: Path, text: str) -> yaml.Node:
    documents: list[yaml.Node] = [each for each in yaml.compose_all(text, _Loader) if each.value != ""]
    if not documents:
        raise InputError(f"{path} is empty")
    if len(documents) > 1:
        raise InputError(f"{_place(path, documents[1])}: a second YAML document starts here, but a file holds only one")
    return documents[0]


def _place(path: Path, node: yaml.Node) -> str:
    return f"{path}, line {node.start_mark.line + 1}"


def _check(path: Path, root: yaml.Node) -> None:
    """Before anything is merged or written out, so that nothing grows past the limits."""
    waiting, values = [(root, 0)], 0
    while waiting:
        (node, depth), values = waiting.pop(), values + 1
        with located(_place(path, node)):
            if depth > MAX_DEPTH:
                raise InputError(f"nested past the limit of {MAX_DEPTH} levels")
            if values > MAX_VALUES:
                raise InputError(_TOO_MANY)
            if node.tag.removeprefix("tag:yaml.org,2002:") not in _PLAIN_TAGS:
                raise InputError(f"the tag {shown(node.tag)} is not allowed: these files hold plain values only")
        if isinstance(node, yaml.MappingNode):
            _check_keys(path, [key for key, _ in node.value])
            waiting += [(each, depth + 1) for pair in reversed(node.value) for each in pair]
        elif isinstance(node, yaml.SequenceNode):
            waiting += [(each, depth + 1) for each in reversed(node.value)]


def _check_keys(path: Path, keys: list[yaml.Node]) -> None:
    places: dict[str, str] = {}
    for key in keys:
        if not isinstance(key, yaml.ScalarNode):
            raise InputError(f"{_place(path, key)}: a key must be a single word")
        if (name := key.value.strip().lower()) in places:
            raise InputError(f"{_place(path, key)}: {shown(name)} is given twice; the first is at {places[name]}")
        places[name] = _place(path, key)


def _merge(mapping: yaml.MappingNode) -> None:
    """Since all scalars are text here, PyYAML has to be told which key is YAML's `<<`."""
    mapping.value = [(key, value) for key, value in mapping.value if (key.value, value.value) != ("<<", "")]
    for key, value in mapping.value:
        if key.value == "<<":
            key.tag = "tag:yaml.org,2002:merge"
            for source in value.value if isinstance(value, yaml.SequenceNode) else [value]:
                if isinstance(source, yaml.MappingNode):
                    _merge(source)
    SafeConstructor().flatten_mapping(mapping)


def _node(path: Path, node: yaml.Node, place: str) -> Node:
    """A mapping's values are placed at their keys."""
    value = node.value
    if isinstance(node, yaml.MappingNode):
        _merge(node)
        value = {key.value.strip().lower(): _node(path, each, _place(path, key)) for key, each in node.value}
    elif isinstance(node, yaml.SequenceNode):
        value = [_node(path, each, _place(path, each)) for each in node.value]
    return Node(value, place, path.parent)
