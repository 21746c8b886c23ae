"""Refits the shipped technologies to the published tables: `python -m dse.published` rewrites their files."""

import csv
from importlib import resources
from pathlib import Path
from typing import NamedTuple

from costmodels import technology
from costmodels.calibration import Observation, calibrate
from costmodels.technology import METRICS, Technology
from dse.costing import clock_of
from dse.design.design import Design
from dse.design.keys import KEYS


class Row(NamedTuple):
    source: str
    design: Design
    figures: dict[str, float]

    def observation(self) -> Observation:
        measured = {metric: self.figures[metric] for metric in METRICS if metric in self.figures}
        return Observation(self.design.setup.hardware(), clock_of(self.design), measured)


def rows() -> list[Row]:
    found = []
    for path in sorted((resources.files("costmodels") / "data" / "published").iterdir(), key=str):
        lines = [line for line in path.read_text("utf-8").splitlines() if not line.startswith("#")]
        for record in csv.DictReader(lines):
            cells = {name: value for name, value in record.items() if value}
            source, preset = cells.pop("source"), cells.pop("preset", None)
            keys = {name: cells.pop(name) for name in list(cells) if name in KEYS}
            found.append(Row(source, Design(preset, **keys), {name: float(value) for name, value in cells.items()}))
    return found


def refit(name: str) -> Technology:
    observations = [row.observation() for row in rows() if row.design["technology"] == name]
    return calibrate(technology.named_technology(name), observations)


if __name__ == "__main__":
    for each in technology.names():
        path = Path(technology.__file__).parent / "data" / "technologies" / f"{each}.yaml"
        path.write_text("# `fits` is written by `python -m dse.published`.\n" + refit(each).to_yaml())
