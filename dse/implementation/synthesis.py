"""A design's core through a back end, beside what the model says of it."""

import os
from dataclasses import asdict, dataclass
from typing import Any

from codes.errors import InputError
from codes.estimate import Estimate
from costmodels.architectures.common import BOUNDARY_REGISTERS
from costmodels.backends.backend import Backend
from costmodels.components.memories import Ram
from costmodels.netlist import CORE
from costmodels.parts import LABELS
from dse.design.design import Base, Design
from dse.design.registry import REGISTRY
from dse.design.technology_key import technology_of
from dse.evaluation.costing import costs
from dse.evaluation.results import SCHEMA, Costs, flat
from dse.implementation.verilog import verilog_of


@dataclass(frozen=True)
class Synthesis:
    """What `synth` gives."""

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
    keys |= {"liberty": liberty, "xilinx": xilinx}
    backends: list[type[Backend]] = list(REGISTRY.named(Backend).values())
    chosen = [(each, target) for each in backends if (target := keys.pop(each.name, None)) is not None]
    if len(chosen) != 1:
        raise InputError(f"give one target: {' or '.join(each.usage for each in backends)}")
    [(kind, target)] = chosen
    design = Design(base, **keys)
    verilog, backend = verilog_of(design).modules, kind(target)
    tools = backend.tools()
    if any(isinstance(leaf, Ram) for _, leaf in design.setup.structure.block.leaves()):
        raise InputError("the Verilog keeps its memories in registers: give memory=registers")
    design, warnings = _on_its_fabric(design, backend)
    warnings += backend.caveats(technology_of(design))
    if design["clock"] != "max":
        warnings.append("synthesis aims at the top clock, so both sides are for clock=max")
    cost = costs(Design(design, clock="max"))
    warnings += [each for each in cost.warnings if not each.startswith("power ")]
    found = backend.measure(verilog, CORE)
    model = flat(**{name: _modelled(cost, name) for name in found})
    return Synthesis(design.name, technology_of(design).name, tools, found, model, warnings)


def _on_its_fabric(design: Design, backend: Backend) -> tuple[Design, list[str]]:
    """The technology that the design states is kept, unless it is of the other kind."""
    own, nearest = technology_of(design), backend.nearest_technology()
    if not design.states("technology"):
        return Design(design, technology=nearest), []
    if own.family == backend.fabric:
        return design, []
    replaced = f"{own.name} is an {own.family.upper()}, so the model's figures are for {nearest}"
    return Design(design, technology=nearest), [replaced]


def _modelled(cost: Costs, name: str) -> Estimate:
    if name == "delay_ns":
        value, low, high = _modelled(cost, "clock_mhz")
        return Estimate(1e3 / value, 1e3 / high, 1e3 / low)
    if name == "flip_flops":
        # The Verilog has none of the registers that the published designs have at their boundary.
        parts = [part for part in cost.parts if part.name != LABELS[BOUNDARY_REGISTERS]]
        return Estimate(*(sum(getattr(part, name + end) or 0 for part in parts) for end in ("", "_low", "_high")))
    return cost.estimate(name) or Estimate.exact(0)
