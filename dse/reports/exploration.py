"""A study's outcome as Python gives it, with its tables and its plot."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from dse.display.answer import Answer
from dse.display.baselines import Baseline
from dse.display.drawing import Plot
from dse.display.figures import Names, in_brief
from dse.display.frames import data_frame
from dse.display.table import Table
from dse.reports import summary
from dse.reports.front_plot import front_plot
from dse.study.outcome import Outcome

if TYPE_CHECKING:
    import pandas

_ROWS_OF_THE_FRONT = 12  # that it shows unasked


@dataclass(frozen=True, repr=False)
class Exploration(Answer, Outcome):
    """What `explore`, `improve` and `report` give. It also has `trials`, `verdicts`, `has_failed` and `warnings`.

    front, baselines: `Results`, simulated on fresh noise. The front starts with the best in the first objective.
    study: the study as it was read.
    history: every trial, with the search's own figures.
    stopped: "trials" or "minutes", for the budget that ran out; "enumerated" or "exhausted", if no design was left;
        or "interrupted" or "unfinished".
    folder: where the report and the design files are.
    curves: the error rates of the best design and the baselines on noisier channels.
    close_calls: the designs that only the width of an interval keeps off the front.

    >>> study = {
    ...     "design": {"code": "tanner-155", "decoder": "gdbf", "crossover": 0.04},
    ...     "space": {"max_iterations": [5, 50]},
    ...     "objectives": {"fer": "min", "cycles": "min"},
    ... }
    >>> dse.explore(study, out="limits").to_pandas()["max_iterations"].tolist()
    [50, 5]
    """

    def to_pandas(self) -> "pandas.DataFrame":
        """The front: the keys that were searched, then `n`, `rate` and the goals, then all other keys and fields."""
        first = ["name", *self.study.space.dimensions, "n", "rate", *self.study.goals.names, *in_brief(self.front)]
        return data_frame([point.to_row() for point in self.front], first)

    def table(self, figures: Names = None, *, baseline: Baseline | None = None, intervals: bool = True) -> Table:
        """The front and then the baselines. It takes what `Results.table` takes, and a trial may be the baseline."""
        table = summary.one_table(self, figures, baseline)
        return table if intervals else table.without_intervals()

    def plot(self, x: str | None = None, y: str | None = None, series: str | None = None) -> Plot:
        """The front among the other trials, as a Matplotlib figure.

        x, y: the figures on its axes. By default the first two goals.
        series: a key whose values get a colour each.
        """
        return front_plot(self, x, y, series)

    def overview(self) -> list[Table]:
        return summary.tables(self, most=_ROWS_OF_THE_FRONT)

    def _gist(self) -> str:
        return f"of {self.study.name}, {self.trials} trials. {summary.headline(self).removesuffix('.')}"

    def _lead(self) -> list[str]:
        return [summary.headline(self), *self.verdicts]
