"""Lists whose order matters."""

from collections.abc import Callable, Hashable, Iterable
from typing import TypeVar

Item = TypeVar("Item")
Label = TypeVar("Label", bound=Hashable)


def unique(items: Iterable[Label]) -> list[Label]:
    return list(dict.fromkeys(items))


def grouped(items: Iterable[Item], label_of: Callable[[Item], Label]) -> dict[Label, list[Item]]:
    groups: dict[Label, list[Item]] = {}
    for item in items:
        groups.setdefault(label_of(item), []).append(item)
    return groups
