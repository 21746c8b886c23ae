"""What every kind of result does in a notebook."""

import html
from typing import TYPE_CHECKING

from dse.display import warnings as weighing
from dse.display.table import Table

MOST_ROWS = 20  # that a result shows unasked


class Answer:
    if TYPE_CHECKING:

        @property
        def warnings(self) -> list[str]: ...

    def table(self) -> Table:
        raise NotImplementedError

    def _gist(self) -> str:
        """The answer in one line."""
        raise NotImplementedError

    def _lead(self) -> list[str]:
        """The answer in sentences, if it takes any."""
        return []

    def overview(self) -> list[Table]:
        """The tables that it shows of itself."""
        return [shortened(self.table(), "table() has them all")]

    def __repr__(self) -> str:
        count = len(self.warnings)
        warnings = f"; {count} warning{'s' if count > 1 else ''}" if count else ""
        return f"<{type(self).__name__} {self._gist()}{warnings}>"

    def _repr_html_(self) -> str:
        warnings = weighing.few(self.warnings, "the attribute `warnings` has them all")
        items = "".join(f"<li>Warning: {html.escape(each)}</li>" for each in warnings)
        lead = "".join(f"<p>{html.escape(each)}</p>" for each in self._lead())
        return lead + "".join(each._repr_html_() for each in self.overview()) + (items and f"<ul>{items}</ul>")


def shortened(table: Table, where_all_are: str, most: int = MOST_ROWS) -> Table:
    if len(table.rows) <= most:
        return table
    note = f"The first {most} of {len(table.rows):,} rows: {where_all_are}."
    return Table(table.title, table.header, table.rows[:most], table.labels, [note, *table.notes])
