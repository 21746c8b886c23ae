"""Rows of results: a design, and what was measured of it."""

import functools
from dataclasses import dataclass, field
from importlib import resources
from pathlib import Path
from typing import Any, NamedTuple

from codes.errors import InputError, located, shown
from costmodels.technologies.fitting import Observation
from costmodels.technologies.technology import FABRICS
from dse.calibration import headings
from dse.calibration.headings import Column
from dse.design.design import Design, find_preset, parse_keys
from dse.design.table import known_keys, meaningless
from dse.design.technology_key import conditions_of, technology_of
from dse.design.values import Number
from dse.storage import spreadsheet
from dse.storage.document import Node

MEASURED = ("area_mm2", "slices", "luts", "flip_flops", "clock_mhz", "power_mw")
# Shown beside the model's, and never fitted.
SHOWN = ("brams", "cycles", "assumed_cycles", "fer", "throughput_gbps", "info_throughput_gbps", "hue_mbps", "tar")
_TEXT = ("source", "name", "preset", "stage", "device")
_PUBLISHED_TEXT = ("role", "derived", "chosen", "library", "part")  # in a user's table these words mean other things
_LIBRARY = ("node_nm", "voltage")  # numbers that describe the library, and do not ask for scaling
_ON_SLACK = (
    "the top clock is read as 1 / (period - slack), with the slack in ns unless it has a unit. A slack of 0 shows only"
    " that the clock was met, and gives no top clock"
)


@dataclass(frozen=True)
class Row:
    source: str
    design: Design | None  # None for other people's designs, which are only there to compare with
    figures: dict[str, float]
    text: dict[str, str] = field(default_factory=dict)
    skipped: tuple[str, ...] = ()  # the figures that it gives and that are not read
    leakage_mw: float | None = None
    notes: tuple[str, ...] = ()  # what the user should know of how it was read
    fitted_figures: tuple[str, ...] = MEASURED

    @property
    def is_fitted(self) -> bool:
        return not self.text.get("role")

    @property
    def identity(self) -> tuple[tuple[str, Any], ...]:
        """Equal for repeats of one design."""
        return tuple(
            (name, value) for name, value in (self.design or {}).items() if not known_keys()[name].is_incidental
        )

    @functools.cached_property
    def observation(self) -> Observation:
        assert self.design is not None
        measured = {name: self.figures[name] for name in self.fitted_figures if name in self.figures}
        part, library = self.text.get("part", ""), self.text.get("library", "")
        # A row is measured under its technology's own conditions, whatever its design states.
        own = conditions_of(self.design)._replace(node_nm=None, voltage=None, stage=None, device=None)
        return Observation(self.design.setup.structure, own, measured, self.identity, part, library)


@functools.cache
def published() -> list[Row]:
    folder = Path(str(resources.files("costmodels"))) / "data" / "published"
    return [row for path in sorted(folder.glob("*.csv")) for row in read_rows(path, _TEXT + _PUBLISHED_TEXT)]


def published_on(technology: str) -> list[Row]:
    """The rows that this technology is fitted to."""
    return [row for row in published() if row.is_fitted and row.design and row.design["technology"] == technology]


class _Table(NamedTuple):
    folder: Path
    labels: tuple[str, ...]
    columns: dict[str, Column]  # by heading; only those that are used, and have a cell
    decimal_mark: str | None


def read_rows(path: Path, labels: tuple[str, ...] = _TEXT) -> list[Row]:
    """Every bad row is named, not just the first."""
    sheet = spreadsheet.read(path, headings.is_heading, "design keys and results, as in code,decoder,area_mm2")
    under = {heading: [cells[heading] for _, cells in sheet.records if heading in cells] for heading in sheet.headings}
    with located(f"{path}, line {sheet.header_line}"):
        columns = headings.columns(under, (*MEASURED, *SHOWN, *labels))
    columns = {heading: column for heading, column in columns.items() if under[heading]}
    numbers = [
        headings.split(cell, column)[0]
        for heading, column in columns.items()
        if _is_numeric(column.term, labels)
        for cell in under[heading]
    ]
    table = _Table(path.parent, labels, columns, spreadsheet.decimal_mark(numbers, sheet.separator))
    rows, faults = [], []
    for line, cells in sheet.records:
        try:
            rows.append(_row(f"{path.name}, line {line}", cells, table))
        except InputError as fault:
            faults.append(f"line {line}: {fault}")
    if faults:
        more = [f"and {len(faults) - 10} more"] if len(faults) > 10 else []
        raise InputError(f"{path}, {'; '.join([*faults[:10], *more])}")
    return rows


def _is_numeric(term: str, labels: tuple[str, ...]) -> bool:
    return term not in labels and (term not in known_keys() or isinstance(known_keys()[term].kind, Number))


def _row(place: str, cells: dict[str, str], table: _Table) -> Row:
    text, keys, terms = _sorted_cells(cells, table)
    in_table = {column.term for column in table.columns.values()}
    if text.get("role") == "comparison":
        return Row(text.get("source", place), None, terms, text)
    if "period" in terms:
        keys["clock"] = Node(str(1e3 / terms["period"]), folder=table.folder)
    parsed = parse_keys(keys)
    preset = find_preset(text["preset"], table.folder) if "preset" in text else None
    design = Design.lenient(preset, parsed)
    is_of_an_fpga = "device" in text or headings.is_of_an_fpga(in_table)
    if is_of_an_fpga and "technology" not in parsed and technology_of(design).family != "fpga":
        design = Design.lenient(preset, parsed | {"technology": "zynq7000"})
    unused = parsed.keys() - design.keys()
    if "n" in unused and parsed["n"] == design.setup.given_code.n:
        unused.remove("n")  # It only states the code's length, as our own tables do.
    if unused:
        raise InputError(meaningless(min(unused), design))
    family = technology_of(design).family if "technology" in design else ""
    figures, used, notes = headings.figures(terms, in_table, family)
    if "slack" in terms and "clock_mhz" not in figures:
        figures["clock_mhz"] = _top_clock(design.get("clock"), terms["slack"])
        used.add("slack")
        notes.append(_ON_SLACK)
    if "clock_mhz" in figures and design.get("clock") == figures["clock_mhz"]:
        del figures["clock_mhz"]  # a constraint that was met says nothing of the top clock
    if figures.get("power_mw", 1) <= 0:
        raise InputError("the power without its static part must be above 0")
    spare = terms.keys() - used - {"period", *(["static"] if family == "asic" else [])}
    skipped = tuple(
        headings.tidy(heading)
        for heading in cells
        if (table.columns[heading].term in spare if heading in table.columns else headings.is_unread_figure(heading))
    )
    if family and (
        foreign := [name for name in (*MEASURED, "brams") if name in figures.keys() - FABRICS[family].metrics]
    ):
        notes.append(
            f"{', '.join(foreign)}: not fitted, since technology={design['technology']} is an {family.upper()}"
        )
        figures = {name: value for name, value in figures.items() if name not in foreign}
    if any("cell_area" in headings.tidy(heading) for heading in table.columns):
        text.setdefault("stage", "synthesis")
    row = Row(
        text.get("source", place),
        design,
        figures,
        text,
        skipped,
        terms.get("static") if family == "asic" else None,
        tuple(notes),
    )
    if row.is_fitted:
        _check_fittable(row, design)
    return row


def _sorted_cells(cells: dict[str, str], table: _Table) -> tuple[dict[str, str], dict[str, Node], dict[str, float]]:
    """Into text, design keys, and the terms that figures are made from."""
    text, keys, terms = {}, {}, {}
    for heading, column in table.columns.items():
        if heading not in cells:
            continue
        name, (cell, carried) = column.term, headings.split(cells[heading], column)
        if _is_numeric(name, table.labels):
            cell = spreadsheet.plain_number(cell, table.decimal_mark)
        if name in table.labels + _LIBRARY:
            text[name] = headings.stage_of(cell) if name == "stage" else cell
        elif name in known_keys():
            keys[name] = Node(str(carried * Number().parse(heading, cell)) if carried else cell, folder=table.folder)
        else:
            terms[name] = headings.value(heading, column, cell, carried)
    return text, keys, terms


def _top_clock(clock: object, slack_ns: float) -> float:
    if not isinstance(clock, float | int):
        raise InputError("a slack needs the clock that synthesis was asked for: give it as clock, in MHz")
    period_ns = 1e3 / clock
    # A slack in ps that was read as ns mostly ends here.
    if not -3 * period_ns <= slack_ns < period_ns:
        raise InputError(
            f"a slack of {slack_ns:g} ns does not go with a period of {period_ns:g} ns: it must be from -3 periods to"
            " less than one. If it is in ps, say so in the heading"
        )
    return 1e3 / (period_ns - slack_ns) if slack_ns else clock


def _check_fittable(row: Row, design: Design) -> None:
    if design.setup.hardware is None:
        raise InputError("this decoder is not hardware, so it has no cost to fit")
    metrics = FABRICS[technology_of(design).family].metrics
    if not (measured := row.figures.keys() & set(MEASURED)):
        usable = ", ".join(name for name in MEASURED if name in metrics)
        raise InputError(f"nothing was measured that technology={design['technology']} has: give one of {usable}")
    if "part" in row.text and (set(measured) - {"area_mm2", "power_mw"} or not row.observation.chosen_parts("").any()):
        raise InputError(f"part={shown(row.observation.part)} must be a part of this design, with its area or power")
