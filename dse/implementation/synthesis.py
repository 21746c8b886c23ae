"""A design's Verilog through a back end, beside what the model says of it."""

from collections.abc import Sequence
from typing import Any

from codes.errors import InputError
from codes.estimate import Estimate
from costmodels.backends.backend import BLOCK_RAM, DISTRIBUTED_RAM, Backend, Measured, Top
from costmodels.backends.cells import StandardCells
from costmodels.backends.liberty import Paths
from costmodels.components.memories import rams_in_macros
from costmodels.netlist import CORE
from costmodels.technologies.conditions import Conditions
from costmodels.technologies.pricing import Price, price
from dse.design.design import Base, Design
from dse.design.registry import REGISTRY
from dse.design.technology_key import conditions_of, technology_of
from dse.evaluation.results import flat
from dse.implementation.synthesis_result import Synthesis
from dse.implementation.verilog import verilog_of


def synth(
    base: Base = None,
    /,
    *,
    liberty: Paths | None = None,
    dont_use: str | Sequence[str] = (),
    xilinx: str | None = None,
    ecp5: bool = False,
    **keys: Any,
) -> Synthesis:
    """Synthesise a design for speed: its core, or with `io_width` the decoder with its ports and buffers.

    It needs the extra `rtl`. Give one of `liberty`, `xilinx` and `ecp5`.

    base, keys: a preset, design file, dict or `Design`, and design keys that override it.
    liberty: the file of a standard-cell library, or a list of its files and those of memory macros, plain or gzipped.
    dont_use: patterns of that library's cells to leave out, such as "*_16".
    xilinx: a family, "xc7", "xc6v" or "xcup".
    ecp5: whether to synthesise for a Lattice ECP5, which also places and routes.

    >>> print(dse.synth("le2015-gdbf", xilinx="xc7").table())  # doctest: +SKIP
    """
    keys |= {"liberty": liberty, "xilinx": xilinx, "ecp5": ecp5 or None}
    backend = _take_backend(keys, dont_use)
    design, warnings = _on_its_fabric(Design(base, **keys), backend)
    verilog, top, tools = verilog_of(design).modules, _top_of(design), backend.tools()
    if top.rams and not backend.has_ram:
        raise InputError(
            "a library of standard cells has no RAM: give memory=registers, add the Liberty files of memory macros,"
            " or synthesise for an FPGA"
        )
    technology = technology_of(design)
    warnings += [*backend.caveats(technology), *design.warnings, *design.setup.given_code.notes]
    found = backend.measure(verilog, top)
    if top.rams and isinstance(backend, StandardCells):
        _check_macros(design, found)
    warnings += [*found.notes, *_clock_warnings(top, backend, found)]
    cost = price(design.setup.structure.as_built(), technology, _as_measured(design), shown=found.figures)
    warnings += cost.warnings
    if not top.rams and any(each.held_in in (BLOCK_RAM, DISTRIBUTED_RAM) for each in found.memories):
        warnings.append("Yosys put memories in RAM that the model prices as registers, so flip-flops do not compare")
    return Synthesis(
        name=design.name,
        technology=technology.name,
        tools=tools,
        synthesised=found.figures,
        model=flat(**{name: _modelled(cost, name) for name in found.figures}),
        warnings=warnings,
        scope="core only" if top.module == CORE else "with I/O",
        memories=found.memories,
        device=found.device,
        speed_grade=found.speed_grade,
        critical_path=found.critical_path,
    )


def _take_backend(keys: dict[str, Any], dont_use: str | Sequence[str]) -> Backend:
    """Leaves only the design's keys."""
    backends: list[type[Backend]] = list(REGISTRY.named(Backend).values())
    chosen = [(each, target) for each in backends if (target := keys.pop(each.name, None)) is not None]
    if len(chosen) != 1:
        raise InputError(f"give one target: {' or '.join(each.usage for each in backends)}")
    [(kind, target)] = chosen
    if issubclass(kind, StandardCells):
        return kind(target, dont_use)
    if dont_use:
        raise InputError("--dont-use is for the cells of a library: give it with --liberty")
    return kind(target)


def _on_its_fabric(design: Design, backend: Backend) -> tuple[Design, list[str]]:
    """The technology that the design states is kept, unless it is of the other kind, or has LUTs of another size."""
    own, nearest = technology_of(design), technology_of({"technology": backend.nearest_technology()})
    if not design.states("technology") and "device" not in design:
        return Design(design, technology=nearest.name), []
    if own.family != nearest.family:
        why = f"is an {own.family.upper()}"
    elif own.room.lut_inputs != nearest.room.lut_inputs:
        why = f"has LUTs of {own.room.lut_inputs} inputs"
    else:
        return design, []
    return Design(design, technology=nearest.name), [f"{own.name} {why}, so the model's figures are for {nearest.name}"]


def _as_measured(design: Design) -> Conditions:
    """At the top clock, on the technology's own device, and before layout if the technology can say what that costs."""
    own = technology_of(design)
    stage = "synthesis" if own.family == "asic" and own.stage == "layout" and own.format > 1 else None
    return conditions_of(design)._replace(clock_mhz=None, stage=stage, device=None, has_boundary_registers=False)


def _top_of(design: Design) -> Top:
    module, clock_port = ("ldpc_decoder", "aclk") if "io_width" in design else (CORE, "clk")
    rams = sorted({ram.module_name() for _, ram in rams_in_macros(design.setup.structure.block)})
    return Top(module, clock_port, conditions_of(design).clock_mhz, tuple(rams))


def _check_macros(design: Design, found: Measured) -> None:
    """One module may serve as a RAM in one place and as registers in another."""
    priced = sum(copies * ram.words * ram.width for copies, ram in rams_in_macros(design.setup.structure.block))
    if priced != sum(each.words * each.width for each in found.memories):
        raise InputError("this design's RAMs cannot be told from its registers in the Verilog: give memory=registers")


def _clock_warnings(top: Top, backend: Backend, found: Measured) -> list[str]:
    if top.clock_mhz is None:
        return []
    if not backend.aims_at_a_clock:
        return ["synthesis aims at the top clock, so the figures are for clock=max"]
    if (reached := found.figures["clock_mhz"]) < top.clock_mhz:
        return [f"the routed design misses clock={top.clock_mhz:g}: it reaches {reached:.2f} MHz"]
    return []


def _modelled(cost: Price, name: str) -> Estimate:
    if name == "delay_ns":
        value, low, high = cost.figures["clock_mhz"]
        return Estimate(1e3 / value, 1e3 / high, 1e3 / low)
    return cost.figures[name]
