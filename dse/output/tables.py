"""Results laid out as tables of text. A cell's second line is its interval."""

from collections.abc import Sequence
from typing import NamedTuple

from dse.design.keys import CHANNEL_KEYS
from dse.design.sweep import varying
from dse.output.labels import describe, interval_text, key_text, known, label, value_text
from dse.results import Costs, Result


class Table(NamedTuple):
    title: str
    header: list[str]
    rows: list[list[str]]


def comparison(title: str, points: Sequence[Result], figures: Sequence[str], keys: Sequence[str], named: bool) -> Table:
    """A row for each point: its name, these keys, and figures with intervals."""
    figures = known(points, figures)
    rows = [
        [point.name] * named
        + [key_text(point.design.get(key, "")) for key in keys]
        + [f"{value_text(point, name)}\n{interval_text(point, name)}".strip() for name in figures]
        for point in points
    ]
    return Table(title, ["Design"] * named + [*keys, *(label(name, points) for name in figures)], rows)


def sweep(points: Sequence[Result], figures: Sequence[str]) -> list[Table]:
    names = list(dict.fromkeys(point.name for point in points))
    designs = [[point.design for point in points if point.name == name] for name in names]
    keys = list(dict.fromkeys(key for each in designs for key in varying(each)))
    context = ("code", *CHANNEL_KEYS, "technology")
    keys += [key for key in varying([point.design for point in points]) if key in context and key not in keys]
    first = points[0].design
    common = [key for key in first if all(point.design.get(key) == first[key] for point in points)]
    return [comparison(_title(points[0], common), points, figures, keys, named=len(names) > 1)]


def details(point: Result, figures: Sequence[str]) -> list[Table]:
    """One design's figures, and its parts if it has a cost."""
    title, figures = _title(point, list(point.design)), known([point], figures)
    rows = [[label(name, [point]), value_text(point, name), interval_text(point, name)] for name in figures]
    if not isinstance(point, Costs) or not point.parts:
        return [Table(title, ["Figure", "Value", "95% interval"], rows)]
    rows = [[*row, point.basis.get(name, "")] for row, name in zip(rows, figures, strict=True)]
    shown = known([point], ("area_mm2", "slices", "power_mw"))
    parts = [
        [part.name, *(text(part, name) for name in shown for text in (value_text, interval_text)), part.basis]
        for part in point.parts
    ]
    header = ["Part", *(text for name in shown for text in (label(name), "95% interval")), "Basis"]
    return [Table(title, ["Figure", "Value", "95% interval", "Basis"], rows), Table("", header, parts)]


def _title(point: Result, keys: Sequence[str]) -> str:
    return describe(point, keys) + (f" ({point.scope})" if isinstance(point, Costs) else "")
