"""The papers' tables, curves and thresholds, each beside this tool's own version."""

import csv
from importlib import resources
from typing import NamedTuple

from codes.estimate import Estimate
from dse.calibration.rows import Row, published
from dse.calibration.validation import describe, predict
from dse.design.design import Design
from dse.design.technology_key import technology_of
from dse.evaluation.costing import costs
from dse.evaluation.queries import evaluate_all, simulate_all
from dse.evaluation.simulation import Effort
from dse.evaluation.thresholds import threshold
from dse.evaluation.throughput import throughputs

_CHECKS = resources.files("costmodels") / "data" / "checks"
_TAR_NODE_NM = 65


class Pair(NamedTuple):
    source: str
    design: str
    figure: str
    published: float
    model: float | None
    note: str = ""


def _records(name: str) -> list[dict[str, str]]:
    lines = [line for line in (_CHECKS / name).read_text("utf-8").splitlines() if not line.startswith("#")]
    return [{key: cell for key, cell in record.items() if cell} for record in csv.DictReader(lines)]


def inconsistencies() -> list[str]:
    return (_CHECKS / "inconsistencies.txt").read_text("utf-8").splitlines()


def published_figures(design: Design) -> dict[str, float]:
    """What a paper gives for exactly this design, channel and technology."""
    figures = {name: value for row in published() if row.design == design for name, value in row.figures.items()}
    area = figures.get("area_mm2") or figures.get("slices", 0) / 1e3
    return figures | (
        {"throughput_per_area": figures["throughput_gbps"] / area} if area and "throughput_gbps" in figures else {}
    )


def published_curve(design: Design) -> list[tuple[float, float]]:
    """(crossover, FER) as a paper draws it for a preset's decoder."""
    naming = ("code", "decoder", "p0", "rng", "rng_length")
    return [
        (float(record["crossover"]), float(record["fer"]))
        for record in _records("curves.csv")
        if design.name.startswith(record["source"].split()[0])
        and all(record.get(key) == (str(design[key]) if key in design else None) for key in naming)
    ]


def tables(effort: Effort) -> list[Pair]:
    pairs = []
    for row in published():
        model = _model(row, row.design, effort) if row.design else {}
        for figure, value in row.figures.items():
            is_derived = figure in row.text.get("derived", "")
            note = "comparison only" if row.design is None else "derived" if is_derived else ""
            pairs.append(Pair(row.source, describe(row), figure, value, model.get(figure), note))
    return pairs


def _model(row: Row, design: Design, effort: Effort) -> dict[str, float | None]:
    technology, setup = technology_of(design), design.setup
    figures: dict[str, float | None] = {name: each.value for name, each in predict(row.observation, technology).items()}
    if "cycles" in row.figures:
        [point] = evaluate_all([design], effort)
        figures |= {"cycles": point.cycles, "fer": point.fer if point.frame_errors >= 5 else None}
    # Otherwise the paper fixes its iterations, or its throughput implies them.
    fixed = float(setup.timing.between_frames(setup.decoder.max_iterations))
    cycles = figures.get("cycles") or row.figures.get("assumed_cycles", fixed)
    derived = {
        name: each.value for name, (each, _) in throughputs(costs(design), *[Estimate.exact(cycles)] * 2).items()
    }
    if (area := figures.get("area_mm2")) and technology.node_nm:
        derived["tar"] = 1e3 * derived["info_throughput_gbps"] / (area * (_TAR_NODE_NM / technology.node_nm) ** 2)
    return {**figures, **derived}


def curves(effort: Effort) -> list[Pair]:
    """Points too rare for the frames allowed are listed, and not simulated."""
    pairs = []
    for record in _records("curves.csv"):
        source, fer = record.pop("source"), float(record.pop("fer"))
        design = Design(**record)
        frames = effort.job(design).rule.max_frames
        point = simulate_all([design], effort)[0] if fer * frames >= 10 else None
        name = " ".join(f"{key}={value}" for key, value in record.items() if key != "code")
        note = f"{point.frame_errors} errors" if point else "needs more frames"
        pairs.append(Pair(source, name, "fer", fer, point.fer if point else None, note))
    return pairs


def thresholds(effort: Effort) -> list[Pair]:
    pairs = []
    for record in _records("thresholds.csv"):
        found = threshold(dv=3, dc=6, framing=record["framing"], workers=effort.workers).best
        for figure, value in (("ebn0", found.ebn0), ("gain", found.gain)):
            pairs.append(Pair("nguyenly2017 Table II", record["framing"], figure, float(record[figure]), value))
    return pairs
