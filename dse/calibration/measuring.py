"""Components and small whole decoders measured on a cell library, and the files that ship such results."""

import csv
import json
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from importlib import resources
from pathlib import Path
from typing import Literal, NamedTuple, TypeAlias

from pydantic import TypeAdapter

from codes.errors import located
from costmodels.backends import gate_power, opensta, sweep
from costmodels.backends.cells import on_cells
from costmodels.backends.liberty import Liberty
from costmodels.backends.sweep import Configuration
from costmodels.netlist import CORE
from dse.calibration import records
from dse.calibration.stimulus import stimulus
from dse.design.design import Design
from dse.implementation.verilog import verilog_of
from dse.storage import files

Role: TypeAlias = Literal["fit", "test"]
Report: TypeAlias = Callable[[str, float], None]


class Synthesised(NamedTuple):
    subject: Literal["component", "decoder"]
    role: Role  # a technology is fitted to the first, and only tested on the second
    design: str  # for `Configuration.parse`, or for `design_of`
    mapped_for: Literal["speed", "area"]
    area_um2: float
    delay_ns: float
    # These are for decoders only.
    flip_flops: int | None = None
    energy_pj: float | None = None  # dynamic, per clock, without a clock tree or glitches
    leakage_mw: float | None = None


class Origin(NamedTuple):
    """The library and the tools that gave some rows."""

    library_sha256: str
    yosys: str
    opensta: str
    voltage: float | None
    gate_area_um2: float  # of a NAND2

    @classmethod
    def of(cls, library: Liberty) -> "Origin":
        tools = opensta.versions()
        return cls(library.digest, tools["yosys"], tools["opensta"], library.voltage, library.gate_area_um2)


class Measurements(NamedTuple):
    origin: Origin
    rows: list[Synthesised]


def design_of(words: str) -> Design:
    """As it is synthesised on cells, which have no RAM."""
    design = records.design_of(words)
    return Design(design, memory="registers") if "memory" in design else design


def decoder_designs(role: Role) -> list[str]:
    rows = records.records("decoders.csv", "synthesis")
    return [row["design"] for row in rows if (row["role"], row["fabric"]) == (role, "any")]


def component(library: Liberty, configuration: Configuration, fast: bool) -> Synthesised:
    found = on_cells(configuration.verilog(), "top", library, fast, configuration.kind.static_inputs)
    mapped_for: Literal["speed", "area"] = "speed" if fast else "area"
    return Synthesised("component", "fit", str(configuration), mapped_for, found.area_um2, found.delay_ns)


def decoder(library: Liberty, words: str, role: Role) -> Synthesised:
    design = design_of(words)
    found = on_cells(verilog_of(design).modules, CORE, library)
    with located(words):
        power = gate_power.power(found.netlist, library, stimulus(design))
    energy_pj, leakage_mw = (float(f"{each:.5g}") for each in (power.energy_pj, power.leakage_mw))
    return Synthesised(
        "decoder", role, words, "speed", found.area_um2, found.delay_ns, found.flip_flops, energy_pj, leakage_mw
    )


def measure(library: Liberty, workers: int, report: Report, roles: Iterable[Role] = ("fit", "test")) -> Measurements:
    """The components, and the decoders of these roles. The tools' answers are cached, so a stopped run resumes."""
    tasks = _component_tasks(library) + [task for role in roles for task in _decoder_tasks(library, role)]
    return Measurements(Origin.of(library), _in_parallel(tasks, workers, report))


def _component_tasks(library: Liberty) -> list[Callable[[], Synthesised]]:
    return [partial(component, library, *each) for each in sweep.mappings()]


def _decoder_tasks(library: Liberty, role: Role) -> list[Callable[[], Synthesised]]:
    return [partial(decoder, library, words, role) for words in decoder_designs(role)]


def _in_parallel(tasks: Sequence[Callable[[], Synthesised]], workers: int, report: Report) -> list[Synthesised]:
    executor, rows = ThreadPoolExecutor(workers), []
    try:
        for future in list(map(executor.submit, tasks)):
            rows.append(future.result())
            report(f"Synthesised {rows[-1].design}", len(rows) / len(tasks))
    finally:
        executor.shutdown(cancel_futures=True)
    return rows


def shipped_path(technology: str) -> Path:
    return Path(str(resources.files("costmodels"))) / "data" / "synthesis" / f"{technology}.csv"


def shipped(technology: str) -> Measurements:
    return read(shipped_path(technology))


def read(path: Path) -> Measurements:
    text = path.read_text("utf-8")
    origin = Origin(**json.loads(text.partition("\n")[0].removeprefix("#")))
    rows = [{name: value or None for name, value in row.items()} for row in csv.DictReader(_without_comments(text))]
    return Measurements(origin, TypeAdapter(list[Synthesised]).validate_python(rows))


def write(path: Path, measurements: Measurements) -> None:
    table = files.csv_text([row._asdict() for row in measurements.rows]).replace("\r\n", "\n")
    files.write(path, f"# {json.dumps(measurements.origin._asdict())}\n{table}")


def _without_comments(text: str) -> list[str]:
    return [line for line in text.splitlines() if not line.startswith("#")]
