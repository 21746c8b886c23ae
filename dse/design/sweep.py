"""Sweeps: `0.01,0.02`, `0.5:0.9:0.1` or a Python list in place of one value."""

import itertools
import math
from collections.abc import Mapping, Sequence
from typing import Any

from codes.errors import InputError, shown
from dse.design.channels import CHANNEL_KEYS
from dse.design.code_key import CODE_KEYS
from dse.design.design import Base, Design
from dse.design.keys import Key
from dse.design.table import key_named, meaningless
from dse.design.tuning import UNTUNED, Tuning
from dse.design.values import Number, decimal, is_list
from dse.lists import grouped, unique

MAX_POINTS = 1000
_CONTEXT = (*CODE_KEYS, *CHANNEL_KEYS)


def combinations(given: Mapping[str, Any], bases: int = 1) -> list[dict[str, Any]]:
    """Parsed keys for every point, with the last key changing fastest."""
    keys = [(key_named(name), value) for name, value in given.items() if value is not None]
    axes = {key.name: values_of(key, value) for key, value in keys}
    if len(axes) < len(keys):
        raise InputError("a key is given twice, in different letter case")
    _check_points(bases * math.prod(map(len, axes.values())))
    return [dict(zip(axes, values, strict=True)) for values in itertools.product(*axes.values())]


def expand(bases: Sequence[Base], given: Mapping[str, Any], tuning: Tuning | None = None) -> list[Design]:
    """Every combination for every base. A key must mean something for at least one."""
    points = combinations(given, len(bases))
    loaded = [base if base is None or isinstance(base, Design) else Design.lenient(base, {}, UNTUNED) for base in bases]
    designs = [Design.lenient(base, point, tuning) for base in loaded for point in points]
    for name in points[0]:
        if not any(name in design for design in designs):
            raise InputError(meaningless(name, designs[0]))
    return list({(design.name, design): design for design in designs}.values())


def values_of(key: Key, value: Any) -> list[Any]:
    if key.kind.is_one_value(value) or not is_list(value):
        return [key.kind.parse(key.name, value)]
    pieces = value.split(",") if isinstance(value, str) else list(itertools.islice(value, MAX_POINTS + 1))
    if not pieces:
        raise InputError(f"{key.name} has an empty list of values")
    values: list[Any] = []
    for piece in pieces:
        is_range = isinstance(key.kind, Number) and isinstance(piece, str) and ":" in piece
        values += _steps(key.name, piece) if is_range else [piece]
        _check_points(len(values))
    return [key.kind.parse(key.name, each) for each in values]


def _steps(name: str, text: str) -> list[str]:
    numbers = [number for part in text.split(":") if (number := decimal(part)) is not None]
    if len(numbers) != 3 or text.count(":") != 2:
        raise InputError(f"{name}={shown(text)} is not a range: write first:last:step, as in 0.5:0.9:0.1")
    first, last, step = numbers
    if step == 0 or (last - first) / step < 0:
        raise InputError(f"{name}={shown(text)}: a step of {step} never gets from {first} to {last}")
    if 0 < (last - first) / step < 1:
        raise InputError(f"{name}={shown(text)} steps past its end at once: a range is first:last:step")
    count = int((last - first) / step) + 1
    _check_points(count)
    return [str(first + i * step) for i in range(count)]


def _check_points(count: int) -> None:
    if count > MAX_POINTS:
        raise InputError(f"the sweep is past the limit of {MAX_POINTS:,} points: take larger steps, or run a study")


def varying(designs: Sequence[Design]) -> list[str]:
    """The keys in which these designs differ, but for defaults that only follow other keys."""
    names = dict.fromkeys(name for design in designs for name in design)
    # A key that only some have differs too, unless their decoders explain that.
    groups = [{design.get(name) for design in designs if name in design or name in _CONTEXT} for name in names]
    differing = [name for name, values in zip(names, groups, strict=True) if len(values) > 1]
    return [name for name in differing if any(design.states(name) for design in designs)]


def swept_keys(designs: Sequence[Design]) -> list[str]:
    """What varies for any one preset, and what differs between presets that their names would not suggest."""
    own = [key for each in grouped(designs, lambda design: design.name).values() for key in varying(each)]
    return unique([*own, *(key for key in varying(designs) if key in ("code", *CHANNEL_KEYS, "technology"))])


def telling_apart(designs: Sequence[Design], first: Sequence[str] = ()) -> list[str]:
    """Only as many of the swept keys as it takes, beside their names, to tell the designs apart."""

    def distinct(keys: Sequence[str]) -> int:
        return len({(design.name, *map(design.get, keys)) for design in designs})

    keys = list(first)
    for key in (*swept_keys(designs), *unique(key for design in designs for key in design)):
        if distinct([*keys, key]) > distinct(keys):
            keys.append(key)
    return keys
