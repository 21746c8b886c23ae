"""A design's core through open synthesis, beside what the model says of it."""

import os
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from codes.errors import InputError, shown
from costmodels.architectures.common import BOUNDARY_REGISTERS
from costmodels.backends import flow
from costmodels.backends import liberty as libraries
from costmodels.parts import LABELS
from costmodels.technologies import technology as technologies
from dse.design.design import Base, Design
from dse.design.technology_key import technology_of
from dse.evaluation.costing import costs
from dse.evaluation.results import SCHEMA
from dse.implementation.verilog import CORE, verilog_of

XILINX = {"xc7": "zynq7000", "xc6v": "virtex6"}  # the families that have a model


@dataclass(frozen=True)
class Synthesis:
    name: str
    technology: str  # of the model
    tools: dict[str, str]
    synthesised: dict[str, float]
    model: dict[str, float]  # the same figures, each with its _low and _high
    warnings: list[str]

    def to_dict(self) -> dict[str, Any]:
        return {"schema": SCHEMA, **asdict(self)}


def synth(
    base: Base = None, /, *, liberty: str | os.PathLike[str] | None = None, xilinx: str | None = None, **keys: Any
) -> Synthesis:
    """Synthesise a design's core for speed, on a Liberty file or for a Xilinx family."""
    if (liberty is None) == (xilinx is None):
        raise InputError("give one target: --liberty FILE or --xilinx FAMILY")
    if xilinx is not None and xilinx not in XILINX:
        raise InputError(f"--xilinx must be {' or '.join(XILINX)}, not {shown(xilinx)}")
    design = Design(base, **keys)
    verilog, tools = verilog_of(design), flow.versions(timed=xilinx is None)
    if design.get("memory") == "ram":
        raise InputError("the Verilog keeps its memories in registers: give memory=registers")
    if liberty is None:
        design, warnings = _on(design, XILINX[str(xilinx)], "fpga")
        warnings.append("the model is fitted to the vendor's tools, which pack otherwise; no open tool times an FPGA")
    else:
        cells = libraries.read(Path(liberty))
        design, warnings = _on_library(design, cells.digest)
    cost, model = costs(Design(design, clock="max")), dict[str, float]()
    if liberty is None:
        found = flow.on_xilinx(verilog, CORE, str(xilinx))
    else:
        cell = flow.on_cells(verilog, CORE, cells)
        found = {"area_mm2": cell["area_um2"] * 1e-6, "delay_ns": cell["delay_ns"], "clock_mhz": 1e3 / cell["delay_ns"]}
    for name in found:
        value, low, high = cost.estimate("clock_mhz" if name == "delay_ns" else name) or (0, 0, 0)
        if name == "flip_flops":
            # The Verilog has none of the registers that the published designs have at their boundary.
            parts = [part for part in cost.parts if part.name != LABELS[BOUNDARY_REGISTERS]]
            value, low, high = (sum(getattr(part, name + end) or 0 for part in parts) for end in ("", "_low", "_high"))
        figures = (1e3 / value, 1e3 / high, 1e3 / low) if name == "delay_ns" else (value, low, high)
        model |= dict(zip((name, f"{name}_low", f"{name}_high"), figures, strict=True))
    warnings += ["synthesis aims at the top clock, so both sides are for clock=max"] * (design["clock"] != "max")
    warnings += [each for each in cost.warnings if not each.startswith("power ")]
    return Synthesis(design.name, technology_of(design).name, tools, found, model, warnings)


def _on(design: Design, technology: str, family: str) -> tuple[Design, list[str]]:
    """The technology that the design states is kept, unless it is of the other family."""
    own = technology_of(design)
    if design.states("technology") and own.family == family:
        return design, []
    replaced = [f"{own.name} is an {own.family.upper()}, so the model's figures are for {technology}"]
    return Design(design, technology=technology), replaced * design.states("technology")


def _on_library(design: Design, digest: str) -> tuple[Design, list[str]]:
    shipped = map(technologies.named_technology, technologies.names())
    match = next((each.name for each in shipped if each.synthesis.get("library_sha256") == digest), None)
    design, warnings = _on(design, match or "ihp130", "asic")
    if (own := technology_of(design)).synthesis.get("library_sha256") != digest:
        remedy = f"give technology={match}" if match else "fit a technology with calibrate --liberty"
        warnings.append(f"the model's figures are for {own.name}, which was not fitted to this library: {remedy}")
    return design, warnings
