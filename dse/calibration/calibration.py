"""A technology fitted and tested: on the shipped rows, the user's own results or a cell library."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

from codes import textfile
from codes.threads import all_cores
from costmodels.backends.liberty import Liberty
from costmodels.technologies import technology as technologies
from costmodels.technologies.macros import MeasuredMacro
from costmodels.technologies.technology import Technology
from dse.calibration import chips, claims, curves, measuring, memories, own, shipped, synthesised, tables
from dse.calibration.chips import Outside
from dse.calibration.pairs import Pair
from dse.calibration.rows import Row
from dse.calibration.validation import Check, summarise
from dse.evaluation.results import SCHEMA
from dse.evaluation.simulation import Effort

if TYPE_CHECKING:
    import pandas

POOR_FIT = 0.25


@dataclass(frozen=True)
class Fits:
    """Fitted technologies, and how well they did in their tests."""

    technologies: list[Technology]
    rows: list[Check]
    reproduced: list[Pair]  # empty for the user's own results
    folder: Path | None = None
    notes: tuple[str, ...] = ()
    outside: list[Outside] = field(default_factory=list)  # empty for the user's own results too

    @property
    def summary(self) -> list[dict[str, Any]]:
        fitted = {
            (each.name, metric): len(fit.coefficients) + len(fit.mapping_scales) + len(fit.libraries)
            for each in self.technologies
            for metric, fit in each.fits.items()
        }
        return [
            each
            | {
                "coefficients": 0
                if each["subject"] == "macro"
                else fitted.get((each["technology"], each["metric"].replace("delay_ns", "clock_mhz")), 0)
            }
            for each in summarise(self.rows)
        ]

    @property
    def warnings(self) -> list[str]:
        found = [
            f"{each['technology']} has too few designs to hold one out: its {each['metric']} is untested."
            " The fit may match them only because they are so few"
            for each in self.summary
            if each["held_out_median"] is None
        ]
        # What open tools make of a decoder scatters, and no such row can be a slip of the pen.
        from_tools = {row.technology for row in self.rows if row.subject == synthesised.TRAINING}
        return [*self.notes, *found] + [
            f"{row.source}: the fit gives {row.metric} {row.fitted:.4g} for {row.published:.4g} ({row.design})."
            " Similar designs may be as far off"
            for row in self.rows
            if row.subject == "decoder" and row.technology not in from_tools
            if abs(row.fitted / row.published - 1) > POOR_FIT
        ]

    def to_dict(self) -> dict[str, Any]:
        return {
            "schema": SCHEMA,
            "warnings": self.warnings,
            "out": self.folder and str(self.folder),
            "rows": list(map(asdict, self.rows)),
            "summary": self.summary,
            "reproduced": [pair._asdict() for pair in self.reproduced],
            "outside": list(map(asdict, self.outside)),
            "outside_summary": chips.summarise(self.outside),
        }

    def to_pandas(self) -> "pandas.DataFrame":
        import pandas

        return pandas.DataFrame(list(map(asdict, self.rows)))


def on_library(
    cells: Liberty, macros: Sequence[MeasuredMacro], effort: Effort, report: Callable[[str, float], None]
) -> Fits:
    measured, first = (
        measuring.measure(cells, effort.workers or all_cores(), report),
        min(each.path for each in cells.files),
    )
    about = f"fitted to components and small decoders synthesised on {cells.name}, before layout"
    start = synthesised.unfitted(Technology(name=textfile.name_of(first), about=about), measured)
    fitted, checks = synthesised.validate(start, synthesised.samples_of(measured))
    return _with_checks_of_macros(memories.with_macros(fitted, macros) if macros else fitted, checks, [], macros)


def on_own_rows(path: Path, rows: list[Row], macros: Sequence[MeasuredMacro]) -> Fits:
    return _with_checks_of_macros(*own.fit(path, rows, macros), macros)


def _with_checks_of_macros(
    fitted: Technology, checks: list[Check], notes: list[str], macros: Sequence[MeasuredMacro]
) -> Fits:
    if macros:
        checks = [*checks, *memories.macro_checks(fitted.name, "macro", macros)]
        notes = [*notes, *memories.notes_on_macros(macros)]
    return Fits([fitted], checks, [], notes=tuple(notes))


def on_published_rows(effort: Effort, report: Callable[[str, float], None]) -> Fits:
    result, names = Fits([], [], []), shipped.in_order()
    for i, name in enumerate(names):
        report(f"Fitting {name}", 0.3 * i / len(names))
        fitted, checks = shipped.checked(technologies.named_technology(name))
        if fitted.fits:
            result.technologies.append(fitted)
        result.rows.extend(checks)
        if fitted.is_typical:
            result.outside.extend(chips.left_out(fitted.family))

    def collect(name: str, done: float, pairs: Iterable[Pair]) -> None:
        report(f"The papers' {name}", done)
        for pair in pairs:
            result.reproduced.append(pair)
            report(f"The papers' {name}: {pair.source}", done)

    collect("tables", 0.3, tables.tables(result.rows, effort))
    collect("ratios", 0.4, claims.cost_claims(result.reproduced.copy()))
    collect("curves", 0.4, curves.curves(effort))
    collect("thresholds", 0.6, curves.thresholds(effort))
    collect("statements", 0.7, claims.rate_claims(effort))
    return result
