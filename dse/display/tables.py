"""Results laid out as tables."""

from collections.abc import Callable, Sequence
from typing import TypeVar

from dse.design.sweep import swept_keys, telling_apart
from dse.display.conditions import conditions
from dse.display.figures import check_names, known
from dse.display.labels import describe, interval_text, key_label, label, value_text, with_interval
from dse.display.point import Point, is_priced
from dse.display.table import INTERVAL, Table
from dse.lists import grouped, unique

Shown = TypeVar("Shown", bound=Point)
Cell = Callable[[Shown, str], str]  # the text for one figure of one point


def row_each(
    title: str, points: Sequence[Shown], figures: Sequence[str], keys: Sequence[str], cell: Cell[Shown] = with_interval
) -> Table:
    """A row for each point: its name, these keys, and the figures."""
    figures = known(points, figures)
    header = ["Design", *keys, *(label(name, points) for name in figures)]
    rows = [[point.name, *_values(point, keys, points), *(cell(point, name) for name in figures)] for point in points]
    return Table(title, header, rows)


def sweep(points: Sequence[Shown], figures: Sequence[str], cell: Cell[Shown] = with_interval) -> Table:
    keys = swept_keys([point.design for point in points])
    table = row_each("", points, figures, keys, cell)
    return _of_a_sweep(points, "", table.header, table.rows, len(keys))


def sweep_across(points: Sequence[Shown], figures: Sequence[str], across: str, cell: Cell[Shown]) -> Table:
    """A column for each value of one key."""
    designs = [point.design for point in points]
    check_names([across], unique(key for design in designs for key in design), "a key of these designs")
    down = [key for key in telling_apart(designs, first=[across]) if key != across]
    lines = list(grouped(points, lambda point: (point.name, *map(point.design.get, down))).values())
    keys = [
        key
        for key in swept_keys(designs)
        if key != across and all(len({point.design.get(key) for point in line}) == 1 for line in lines)
    ]
    columns = [(value, name) for value in unique(design.get(across) for design in designs) for name in figures]
    header = [
        f"{across}={key_label(value, across, points)}" + (f" {label(name, points)}" if len(figures) > 1 else "")
        for value, name in columns
    ]
    rows = []
    for line in lines:
        by_value = {point.design.get(across): point for point in line}
        cells = (cell(by_value[value], name) if value in by_value else "-" for value, name in columns)
        rows.append([line[0].name, *_values(line[0], keys, points), *cells])
    title = label(figures[0], points) if len(figures) == 1 else ""
    return _of_a_sweep(points, title, ["Design", *keys, *header], rows, len(keys))


def _of_a_sweep(points: Sequence[Point], title: str, header: list[str], rows: list[list[str]], keys: int) -> Table:
    """The first column, of names, stays only if they differ."""
    first = 0 if len({point.name for point in points}) > 1 else 1
    return Table(title, header[first:], [row[first:] for row in rows], 1 + keys - first, notes_on(points))


def _values(point: Point, keys: Sequence[str], among: Sequence[Point]) -> list[str]:
    return [key_label(point.design.get(key, ""), key, among) for key in keys]


def notes_on(points: Sequence[Point]) -> list[str]:
    """What they all have in common, and their conditions."""
    if not points:
        return []
    first = points[0]
    common = [key for key in first.design if all(point.design.get(key) == first.design[key] for point in points)]
    return [*conditions(points), *([f"Keys: {describe(first, common)}"] if common else [])]


def details(point: Point, figures: Sequence[str]) -> Table:
    """One design, with a row for each figure."""
    header = ["Figure", "Value", INTERVAL]
    rows = [[label(name, [point]), value_text(point, name), interval_text(point, name)] for name in figures]
    if is_priced(point):
        header.append("Basis")
        rows = [[*row, point.basis.get(name, "")] for row, name in zip(rows, figures, strict=True)]
    return Table(point.name, header, rows, notes=notes_on([point]))


def parts(point: Point) -> Table:
    if not is_priced(point):
        return Table("", [], [])
    shown = known([point], ("area_mm2", "slices", "power_mw"))
    rows = [[part.name, *(with_interval(part, name) for name in shown), part.basis] for part in point.parts]
    return Table("", ["Part", *map(label, shown), "Basis"], rows)


def failures(point: Point) -> Table:
    rows = [
        [
            ",".join(map(str, bits or ()))
            for bits in (each.errors, each.errors_class, each.trapping_set, each.trapping_class)
        ]
        for each in getattr(point, "smallest_failures", [])
    ]
    header = ["Errors", "Class (a,b)", "Trapping set", "Class (a,b)"]
    first = 0 if any(row[0] for row in rows) else 2  # Only a hard channel has a set of errors.
    return Table("Smallest failures found", header[first:], [row[first:] for row in rows])
