"""The results of a sweep, and the tables and plots that they make."""

from dataclasses import replace
from typing import TYPE_CHECKING, Any, SupportsIndex, TypeVar, overload

from dse.design.sweep import swept_keys
from dse.display import tables
from dse.display.answer import Answer, shortened
from dse.display.baselines import Baseline
from dse.display.figures import Names, at_their_targets, chosen, in_brief, known, names_in, rows_in_one_unit_each
from dse.display.frames import data_frame
from dse.display.labels import with_interval
from dse.display.table import Table
from dse.evaluation.percentages import against
from dse.evaluation.results import SCHEMA, Result
from dse.lists import unique

if TYPE_CHECKING:
    import pandas

    from dse.display.drawing import Plot

Point = TypeVar("Point", bound=Result)
_ROWS_IN_A_REPR = 10


class Results(Answer, list[Point]):
    """What `sweep` gives: a list of results that makes tables and plots. `Results(points)` joins any of them.

    >>> points = dse.sweep(["le2018-gdbf", "le2018-vnsa-im"], clock=[100, 200], only="cost")
    >>> list(points.to_pandas())[:4]
    ['name', 'clock', 'n', 'rate']
    >>> points.table("area_mm2", baseline="le2018-gdbf", across="clock").header
    ['Design', 'clock=100', 'clock=200']
    >>> points.plot(x="clock", y="power_mw").savefig("power.pdf")
    """

    @overload
    def __getitem__(self, place: SupportsIndex, /) -> Point: ...
    @overload
    def __getitem__(self, place: slice, /) -> "Results[Point]": ...
    def __getitem__(self, place: Any, /) -> Any:
        found = super().__getitem__(place)
        return Results(found) if isinstance(place, slice) else found

    @property
    def warnings(self) -> list[str]:
        return unique(warning for point in self for warning in point.warnings)

    def to_dict(self) -> dict[str, Any]:
        """As in the JSON of the command line."""
        return {"schema": SCHEMA, "warnings": self.warnings, "points": [point.to_dict() for point in self]}

    def to_rows(self) -> list[dict[str, Any]]:
        """As in its CSV."""
        return rows_in_one_unit_each([point.to_row() for point in self])

    def to_pandas(self) -> "pandas.DataFrame":
        """A row for each: what was varied, then `n`, `rate` and the main figures, then all other keys and fields."""
        names = ["name"] if len({point.name for point in self}) > 1 else []
        varied = [*names, *swept_keys([point.design for point in self])]
        return data_frame([point.to_row() for point in self], [*varied, "n", "rate", *in_brief(self)])

    def table(
        self,
        figures: Names = None,
        *,
        baseline: Baseline | None = None,
        across: str | None = None,
        intervals: bool = True,
    ) -> Table:
        """A `Table`, which has `to_markdown()` and `to_latex()`.

        figures: the fields to show, such as ["area_mm2", "fer"]. By default the main ones.
        baseline: a name or keys, such as "le2018-gdbf" or "q=5". Each figure then has its change from that design,
            under the same other keys, in percent.
        across: a key whose values become the columns. By default they then hold the first of the main figures.
        intervals: False leaves out the 95% intervals.
        """
        names = chosen(self, figures) or in_brief(self)
        cell, notes = (with_interval, []) if baseline is None else against(self, baseline)
        if across is None:
            table = tables.sweep(self, names, cell)
        else:
            names = names if figures else known(self, at_their_targets(self, names))[:1]
            table = tables.sweep_across(self, names, ",".join(names_in(across)), cell)
        table = replace(table, notes=[*notes, *table.notes])
        return table if intervals else table.without_intervals()

    def plot(self, x: str | None = None, y: Names = None, series: Names = None) -> "Plot":
        """A Matplotlib figure, which has `savefig`.

        x: a key, a figure, or "name". By default the channel if it is swept, or else the last key that is.
        y: a figure, or several for a panel each. By default the main ones.
        series: the key or keys whose values get a colour each. By default every other key that is swept.
        """
        from dse.display.sweep_plot import sweep_plot
        from dse.evaluation.compared_bars import ComparedBars, in_the_middle

        return sweep_plot(self, x, y, series, bars=ComparedBars(in_the_middle(self)) if len(self) > 1 else None)

    def _gist(self) -> str:
        return f"of {len(self)} design{'' if len(self) == 1 else 's'}"

    def __repr__(self) -> str:
        if not self:
            return super().__repr__()
        table = replace(self.table(intervals=False), notes=())
        return f"{super().__repr__()}\n{shortened(table, 'table() has them all', _ROWS_IN_A_REPR)}"
