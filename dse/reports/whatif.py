"""The table of a what-if that sweeps its change."""

from collections.abc import Sequence

from dse.display.conditions import conditions
from dse.display.figures import found_channels, known
from dse.display.labels import describe, label, value_text
from dse.display.table import Table
from dse.evaluation.comparison import Comparison
from dse.evaluation.percentages import change_or_verdict

_FIGURES = ("fer", "cycles", "area_mm2", "slices", "clock_mhz", "power_mw", "throughput_per_area")


def sweep_table(found: Sequence[Comparison], keys: Sequence[str]) -> Table:
    """A row for each value, under one for its base."""
    points = [point for each in found for point in (each.base, each.changed)]
    names, rows = known(points, [*found_channels(points), *_FIGURES]), []
    of_the_base = [key for key in keys if len({each.base.design.get(key) for each in found}) > 1]
    for each in found:
        row = [f"base {describe(each.base, of_the_base)}".strip(), *(value_text(each.base, name) for name in names)]
        if row not in rows:
            rows.append(row)
        moves = {
            move.name: f"{value_text(each.changed, move.name)}\n{change_or_verdict(move)}" for move in each.differences
        }
        rows.append([describe(each.changed, keys), *(moves.get(name, "-") for name in names)])
    base = found[0].base
    title = f"{base.name or 'base'}: {describe(base, [key for key in keys if key not in of_the_base]) or 'as it is'}"
    return Table(title, ["Design", *(label(name, points) for name in names)], rows, notes=conditions(points))
