"""The kinds of value that keys take. Each reads text and Python values alike."""

import math
import numbers
import os
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path
from typing import Any

from pydantic import TypeAdapter, ValidationError

from codes import textfile
from codes.errors import InputError, nearest, shown

_NUMBER = re.compile(r"[+-]?(\d{1,30}\.?\d{0,30}|\.\d{1,30})([eE][+-]?\d{1,3})?", re.ASCII)
_FLAG = TypeAdapter(bool)


def decimal(value: Any) -> Decimal | None:
    """The number that the value spells, exactly."""
    if isinstance(value, bool) or not isinstance(value, str | numbers.Real):
        return None
    text = str(value).strip().replace("\N{MINUS SIGN}", "-")
    return Decimal(text) if _NUMBER.fullmatch(text) else None


class Kind:
    @property
    def allowed(self) -> str:
        raise NotImplementedError

    def read(self, value: Any) -> Any:
        """The value in its one spelling, or None if it is not of this kind."""
        raise NotImplementedError

    def is_one_value(self, value: Any) -> bool:
        """Whether commas, or a list, make a single value of this kind and not a sweep."""
        return False

    def in_folder(self, value: Any, folder: Path) -> Any:
        """The value as a file in that folder means it."""
        return value

    def hint(self, value: Any) -> str:
        return ""

    def parse(self, name: str, value: Any) -> Any:
        parsed = self.read(value)
        if parsed is None:
            raise InputError(f"{name}={shown(value, 160)} is not allowed: it must be {self.allowed}{self.hint(value)}")
        return parsed


@dataclass(frozen=True)
class Number(Kind):
    """The values of a numeric `Key`.

    low, high: the least and the greatest.
    above: whether `low` itself is refused.
    whole: whether it must be a whole number.
    words: what may stand in place of a number, such as "auto".

    >>> Number(1, 8, whole=True, words=("auto",)).allowed
    'auto or a whole number from 1 to 8'
    """

    low: float = -math.inf
    high: float = math.inf
    above: bool = False
    whole: bool = False
    words: tuple[str, ...] = ()

    @property
    def allowed(self) -> str:
        low, high = (f"{end:,.0f}" if self.whole else f"{end:g}" for end in (self.low, self.high))
        span = f" above {low} and at most {high}" if self.above else f" from {low} to {high}"
        number = ("a whole number" if self.whole else "a number") + (span if math.isfinite(self.low) else "")
        return " or ".join([*self.words, number])

    def read(self, value: Any) -> Any:
        if isinstance(value, str) and value.strip().lower() in self.words:
            return value.strip().lower()
        exact = decimal(value)
        if exact is None or (self.whole and exact != exact.to_integral_value()):
            return None
        number = int(exact) if self.whole else float(exact) + 0.0
        inside = self.low <= number <= self.high and not (self.above and number == self.low)
        return number if inside and math.isfinite(number) else None

    def hint(self, value: Any) -> str:
        return ", written with a point and no commas" if isinstance(value, str) and "," in value else ""


def whole(low: int, high: int, *words: str) -> Number:
    return Number(low, high, whole=True, words=words)


SEED = whole(0, 2**63 - 1)
SHARE = Number(0, 1)


@dataclass(frozen=True)
class Choice(Kind):
    """The values of a `Key` that is one of some words.

    choices: the words, in lower case, or a function that gives them.

    >>> Choice(("fast", "exact")).parse("mode", "Exact")
    'exact'
    """

    choices: Sequence[str] | Callable[[], Iterable[str]]

    @property
    def names(self) -> list[str]:
        return list(self.choices() if callable(self.choices) else self.choices)

    @property
    def allowed(self) -> str:
        return "one of " + ", ".join(self.names)

    def read(self, value: Any) -> Any:
        word = value.strip().lower() if isinstance(value, str) else None
        return word if word in self.names else None

    def hint(self, value: Any) -> str:
        return f". The nearest is {nearest(value, self.names)}" if isinstance(value, str) and value else ""


@dataclass(frozen=True)
class File(Kind):
    file: str

    @property
    def allowed(self) -> str:
        return f"a {self.file}"

    def read(self, value: Any) -> Any:
        if not isinstance(value, str | os.PathLike):
            return None
        path = Path(os.path.expanduser(value))  # noqa: PTH111
        return path.absolute() if textfile.exists(path) else None

    def in_folder(self, value: Any, folder: Path) -> Any:
        if not isinstance(value, str):
            return value
        path = folder / os.path.expanduser(value)  # noqa: PTH111
        # A file that was written on Windows may use its separator.
        return path if textfile.exists(path) else folder / value.replace("\\", "/")

    def is_one_value(self, value: Any) -> bool:
        return isinstance(value, str) and textfile.exists(Path(value))

    def hint(self, value: Any) -> str:
        return ". There is no such file"


@dataclass(frozen=True)
class NameOrFile(File):
    """A shipped name wins over a file of that name, which can be written ./name."""

    names: Callable[[], Iterable[str]]
    topic: str

    @property
    def allowed(self) -> str:
        return f"a name from `ldpc-dse list {self.topic}`, or {super().allowed}"

    def read(self, value: Any) -> Any:
        return str(value).strip().lower() if self._is_name(value) else super().read(value)

    def in_folder(self, value: Any, folder: Path) -> Any:
        return value if self._is_name(value) else super().in_folder(value, folder)

    def hint(self, value: Any) -> str:
        return f"{super().hint(value)}, and the nearest name is {nearest(Path(str(value)[:200]).name, self.names())}"

    def _is_name(self, value: Any) -> bool:
        return isinstance(value, str) and value.strip().lower() in self.names()


class Name(Kind):
    """Of a table in a file, which may be a sheet called `rate 1/2` or a struct's field."""

    allowed = "the name of a variable, field or sheet"

    def read(self, value: Any) -> Any:
        name = str(value).strip() if type(value) in (str, int) else ""
        return name if 0 < len(name) <= 1000 and name.isprintable() else None


@dataclass(frozen=True)
class Flag(Kind):
    """The values of a `Key` that is true or false.

    >>> Flag().parse("damped", "yes")
    True
    """

    allowed = "true or false"

    def read(self, value: Any) -> Any:
        try:
            return _FLAG.validate_python(str(value).strip())
        except ValidationError:
            return None


def entries(value: Any) -> list[str]:
    """A list's entries, or the words of text that lists them."""
    if isinstance(value, str):
        return re.split(r"\s*,\s*|\s+", value.strip().strip("[]").strip())
    return [str(entry).strip() for entry in _as_list(value)]


class ListKind(Kind):
    """Its one value is a list of numbers."""

    def is_one_value(self, value: Any) -> bool:
        # A list of such lists is a sweep.
        return isinstance(value, str) or not any(len(entries(each)) > 1 for each in _as_list(value))


def is_list(value: Any) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, Mapping) and getattr(value, "ndim", 1) > 0


def _as_list(value: Any) -> list[Any]:
    return list(value) if is_list(value) else [value]


def key_text(value: Any) -> str:
    if value is None:
        return "none"
    if isinstance(value, tuple):
        return "none" if not value else "explicit" if isinstance(value[0], str) else ",".join(map(str, value))
    if isinstance(value, bool):
        return str(value).lower()
    return f"{value:g}" if isinstance(value, float) else str(getattr(value, "name", value))
