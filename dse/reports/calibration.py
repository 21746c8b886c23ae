"""The calibration report, and the files beside it."""

import math
from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

from costmodels.technologies.technology import Technology
from dse.calibration.calibration import Fits
from dse.calibration.pairs import DERIVED, STATUSES
from dse.calibration.records import lines
from dse.calibration.synthesised import TRAINING
from dse.calibration.validation import Check
from dse.display import warnings as weighing
from dse.display.drawing import render
from dse.display.labels import label, number
from dse.display.table import Table
from dse.reports import outside, pages, papers, plots
from dse.storage import files
from dse.storage.ownership import Folder

UNDETERMINED = 0.7  # of the prior's spread is left
_HEADINGS = (
    "Left out: the error of a fit that has not seen the row, or its code, or its variant of decoder. Nearest row: that"
    " of no model, but the nearest other row scaled by N. In interval: the share of left-out rows that lie in their"
    " 95% interval, whose median width is beside it. Rank: Spearman's correlation, 1 if all are in the right order."
)


def write_folder(result: Fits, folder: Folder, own: bool) -> None:
    folder.write("calibration.csv", files.csv_text(list(map(asdict, result.rows))))
    folder.write("summary.csv", files.csv_text(result.summary))
    if own:
        folder.write("technology.yaml", result.technologies[0].to_yaml())
    else:
        folder.write("reproduced.csv", files.csv_text([pair._asdict() for pair in result.reproduced]))
        folder.write("outside.csv", files.csv_text(list(map(asdict, result.outside))))
        folder.write("outside.png", render(outside.parity_plot(result.outside), "png"))
    figure = plots.parity_plot([row for row in result.rows if row.subject != TRAINING])
    folder.write("parity.png", render(figure, "png"))
    page = pages.render(
        "calibration.html",
        result=result,
        warnings=weighing.in_order(result.warnings),
        summary=summary_table(result),
        plot=pages.embedded(figure),
        technologies=[(each, _rows(each, result.rows), _coefficients(each)) for each in result.technologies],
        chips=result.outside and _section_on_chips(result),
        statuses=STATUSES,
        status_table=papers.status_table(result.reproduced),
        papers=papers.sections(result.reproduced),
        not_compared=lines("not_compared.txt"),
        inconsistencies=lines("inconsistencies.txt"),
    )
    folder.write("report.html", page)
    folder.tidy()


def _section_on_chips(result: Fits) -> dict[str, Any]:
    return {
        "summary": outside.summary_table(result.outside),
        "plot": pages.embedded(outside.parity_plot(result.outside)),
        "figures": outside.designs_table(result.outside),
        "keys": {row.name: row.design for row in result.outside},
        "undescribed": outside.undescribed_by_reason(),
    }


def _percent(share: float | None) -> str:
    return "-" if share is None else f"{share:.1%}"


def _errors(summary: dict[str, Any], name: str) -> str:
    """A fit that nothing has tested may have met its rows only because they are so few."""
    if name == "fitted" and summary["held_out_median"] is None:
        return DERIVED if summary["fitted_median"] is None else "untested"
    return f"{_percent(summary[f'{name}_median'])}\n{_percent(summary[f'{name}_worst'])}".removesuffix("\n-")


def summary_table(result: Fits) -> Table:
    errors = {"fitted": "Fitted", "held_out": "Row left out", "held_out_code": "Code left out"}
    errors |= {"held_out_variant": "Variant left out", "baseline": "Nearest row"}
    rows = [
        [
            each["technology"] if each["subject"] == "decoder" else f"{each['technology']}\n{each['subject']}s",
            label(each["metric"]),
            str(each["rows"]),
            str(each["coefficients"]),
        ]
        + [_errors(each, name) for name in errors]
        + [_percent(each["covered"]), _percent(each["interval_median"])]
        + ["-" if each["rank_correlation"] is None else f"{each['rank_correlation']:.3f}"]
        for each in result.summary
    ]
    header = ["Technology", "Figure", "Rows", "Coefficients", *errors.values(), "In interval", "Interval ±", "Rank"]
    title = "Each technology on its own rows: the median error, and under it the worst"
    return Table(title, header, rows, labels=2, notes=[_HEADINGS])


def _against(value: float | None, published: float) -> str:
    return "-" if value is None else f"{number(value)}\n{value / published - 1:+.1%}"


def _fitted(row: Check) -> str:
    if row.derived:
        return "-"
    return f"{number(row.fitted)}\nuntested" if row.held_out is None else _against(row.fitted, row.published)


def _rows(technology: Technology, checks: Sequence[Check]) -> Table:
    rows = [
        [
            f"{row.design}\n{row.source}" + ("" if row.subject == "decoder" else f"; {row.subject}"),
            label(row.metric),
            number(row.published) + ("\nderived" if row.derived else ""),
        ]
        + [_fitted(row), _against(row.held_out, row.published)]
        + [
            f"{number(row.held_out_low)} to {number(row.held_out_high)}"
            if row.held_out_low and row.held_out_high
            else "-"
        ]
        + [_against(value, row.published) for value in (row.held_out_code, row.held_out_variant, row.baseline)]
        for row in checks
        if row.technology == technology.name
    ]
    header = ["Design", "Figure", "Measured", "Fitted", "Left out", "Its 95% interval"]
    return Table("Rows", [*header, "Code left out", "Variant left out", "Nearest row"], rows)


def _coefficients(technology: Technology) -> Table:
    (values, covariance), medians = technology.coefficients(), technology.medians()
    fitted, rows = {name for fit in technology.fits.values() for name in fit.coefficients}, []
    for i, (name, prior) in enumerate(technology.model.priors.items()):
        spread = math.sqrt(covariance[i, i])
        if name in fitted:
            status = "not determined" if spread > UNDETERMINED * prior.spread else "fitted"
        else:
            status = "prior only" if spread else "held"
        rows.append(
            [
                f"{name}\n{prior.about}",
                number(values[name]),
                f"x/÷ {math.exp(2 * spread):.2f}" if spread else "",
                number(medians[name]),
                status,
            ]
        )
    for metric, fit in technology.fits.items():
        rows += [
            [f"scale of {name}\n{label(metric)}", number(scale), "", "1", "fitted"]
            for name, scale in fit.mapping_scales.items()
        ]
        rows += [[f"scale of {name}", number(each.scale), "", "1", "fitted"] for name, each in fit.libraries.items()]
    return Table("Coefficients", ["Coefficient", "Value", "95%", "Prior", "Status"], rows)
