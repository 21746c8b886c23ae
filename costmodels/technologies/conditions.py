"""The conditions that a design is priced under, and what they come to on a technology."""

from typing import NamedTuple

from codes.errors import InputError
from costmodels.blocks import Memory, MemoryModel
from costmodels.circuit import Circuit
from costmodels.structure import Structure
from costmodels.technologies import asic_memories, fpga_memories
from costmodels.technologies.asic import moved_prices
from costmodels.technologies.asic_memories import PRICED, TYPICAL_MACROS, Compiler
from costmodels.technologies.devices import Device, device_of
from costmodels.technologies.fabric import Setting
from costmodels.technologies.scaling import Process, Scale, scale
from costmodels.technologies.technology import Technology


class Conditions(NamedTuple):
    """A clock of None is the top clock. Any other None stands for the technology's own value."""

    clock_mhz: float | None = None
    node_nm: float | None = None
    voltage: float | None = None
    stage: str | None = None
    device: str | None = None
    has_boundary_registers: bool = False


def check(technology: Technology, conditions: Conditions) -> None:
    for name in ("node_nm", "voltage"):
        if getattr(conditions, name) and not getattr(technology, name):
            raise InputError(
                f"{technology.name} does not state its own {name}, so it cannot be scaled to another: leave out {name}"
            )
    if conditions.stage not in (None, technology.stage):
        if technology.format == 1:
            raise InputError(f"{technology.name} is of an older format, with no model of layout: calibrate it again")
        if technology.stage == "unstated":
            raise InputError(
                f"{technology.name} does not state whether it was fitted to figures after synthesis or after layout, so"
                " it cannot give those of another stage: leave out stage, or calibrate it with a column stage"
            )


def device_in(technology: Technology, conditions: Conditions) -> Device | None:
    return device_of(name) if (name := conditions.device or technology.device) else None


def capacity_in(technology: Technology, conditions: Conditions) -> dict[str, int]:
    """The slices and block RAMs that there are, since a design runs out of those first. It is empty on an ASIC."""
    if device := device_in(technology, conditions):
        return {name: device.capacity[name] for name in ("slices", "brams")}
    return {str(name): count for name, count in technology.capacity.items()}


def scale_of(technology: Technology, conditions: Conditions) -> Scale:
    return scale(Process(technology.node_nm, technology.voltage), Process(conditions.node_nm, conditions.voltage))


def supply_in(technology: Technology, conditions: Conditions) -> float | None:
    return round(scale_of(technology, conditions).supply_v, 3) if technology.voltage else None


def setting_of(technology: Technology, conditions: Conditions, structure: Structure) -> Setting:
    check(technology, conditions)
    is_old, memory = technology.format == 1, structure.memory
    mapping = dict.fromkeys(technology.model.metrics, 1.0)
    mapping |= {metric: fit.mapping_scales.get(structure.kind, 1.0) for metric, fit in technology.fits.items()}
    if technology.family == "fpga":
        resources, device = technology.room, device_in(technology, conditions)
        return Setting(
            fpga_memories.memory_model(resources, memory),
            conditions.clock_mhz,
            is_old,
            mapping,
            speed=device.speed / technology.speed if device and technology.speed else 1.0,
            slice_luts=resources.slice_luts,
            has_boundary_registers=is_old or conditions.has_boundary_registers,
        )
    factors = scale_of(technology, conditions)
    return Setting(
        _asic_memories(technology, memory, factors, mapping["clock_mhz"]),
        conditions.clock_mhz,
        is_old,
        mapping,
        factors,
        laid_out=is_old or (conditions.stage or technology.stage) != "synthesis",
        spaces_macros=technology.stage != "unstated" or technology.macros is None,
        has_own_macros=technology.macros is not None,
    )


def _asic_memories(technology: Technology, memory: str, factors: Scale, speed: float) -> MemoryModel:
    if technology.format == 1:
        if memory != "ram":
            raise InputError(f"{technology.name} is of an older format, with no memory={memory}: calibrate it again")
        return _plain_bill
    values = technology.coefficients()[0]
    macros, gate_delay = TYPICAL_MACROS, 1.0
    if technology.macros:
        macros, gate_delay = technology.macros, values["gate_delay_ns"] / speed
        values |= dict.fromkeys(("ram_bit", "ram_column"), 1 / values["gate_area_um2"])
    moved = moved_prices(values, factors)
    prices = tuple(round(moved[each.name.lower()], 4) for each in PRICED)
    return asic_memories.memory_model(Compiler(macros, gate_delay, prices), memory)


def _plain_bill(memory: Memory) -> Circuit:
    """Format 1 priced a RAM by its bits and columns, whatever its shape."""
    return memory.bill()
