"""A calibration as Python gives it, with its tables and its plot."""

from dataclasses import dataclass

from dse.calibration.calibration import Fits
from dse.display.answer import Answer
from dse.display.drawing import Plot
from dse.display.table import Table
from dse.reports import outside, papers
from dse.reports.calibration import summary_table
from dse.reports.plots import parity_plot


@dataclass(frozen=True, repr=False)
class Calibration(Answer, Fits):
    """What `calibrate` gives. It also has `warnings`, and a `summary` of the errors by technology and figure.

    technologies: each fitted `Technology`. `to_yaml()` gives the file that `technology=` takes.
    rows: each measured figure beside the model's, both as fitted and with that design left out of the fit.
    reproduced: the papers' figures beside this tool's. It is empty for your own results.
    outside: other people's chips, each predicted without its paper. It is empty for your own results too.
    folder: where the report is, if one was written.
    notes: the warnings on how the input was read.

    >>> from pathlib import Path
    >>> _ = Path("mine.csv").write_text("preset,area_mm2\\nle2018-gdbf,0.72\\nle2018-csts,0.74\\nle2018-vnsa,0.66")
    >>> dse.calibrate("mine.csv").to_pandas()["published"].tolist()
    [0.72, 0.74, 0.66]
    """

    def table(self) -> Table:
        """The errors by technology and figure."""
        return summary_table(self)

    def plot(self) -> Plot:
        """The model against the measured figures."""
        return parity_plot(self.rows)

    def overview(self) -> list[Table]:
        if not self.reproduced:
            return [self.table()]
        return [outside.summary_table(self.outside), papers.status_table(self.reproduced), self.table()]

    def _gist(self) -> str:
        return f"of {', '.join(each.name for each in self.technologies)}: {len(self.rows)} measured figures"
