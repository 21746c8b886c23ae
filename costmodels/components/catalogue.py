"""The built-in components, and the Verilog library that they make."""

import functools
import re

from codes.errors import InputError, nearest, shown
from costmodels.blocks import Component
from costmodels.components import (
    check_nodes,
    control,
    conversions,
    energies,
    flipping,
    flooding,
    frame_buffers,
    gearbox,
    generators,
    memories,
    permutations,
    port,
    serial_check,
    step_memories,
    streams,
    variable_nodes,
    word_buffers,
)
from costmodels.netlist import without_comments

# These can be priced on their own. The shipped synthesis results are in this order.
COMPONENTS: tuple[type[Component], ...] = (
    flipping.BitRegisters,
    energies.EnergyUnit,
    flipping.Momentum,
    energies.WeightedEnergyUnit,
    flipping.FlipUnit,
    flipping.ParityCheck,
    energies.LeadingZeroFinder,
    energies.ComparatorTree,
    generators.LfsrBank,
    generators.CstsRing,
    generators.IvrgRing,
    variable_nodes.Vnu,
    variable_nodes.AppUnit,
    variable_nodes.FloodingVnu,
    variable_nodes.Saturation,
    conversions.Framer,
    conversions.Deframer,
    check_nodes.CheckTrees,
    check_nodes.TwoMinima,
    check_nodes.SingleMinimum,
    serial_check.SerialCheck,
    conversions.Decompressor,
    permutations.BarrelShifter,
    permutations.Multiplexers,
    permutations.Benes,
    memories.RegisterFile,
    memories.Ram,
    port.IoBuffers,
    port.DeRotation,
)
_SMALL_PIECES: tuple[type[Component], ...] = (
    control.Control,
    control.Counter,
    generators.GatedIvrgRing,
    conversions.Correction,
    conversions.SwitchedFramer,
    check_nodes.Minimum,
    check_nodes.Signs,
    memories.Register,
    memories.Delay,
    memories.ClockedRam,
    memories.ClockedRegisterFile,
    step_memories.StepRam,
    step_memories.StepRegisters,
    permutations.FlexibleShifter,
    flooding.Sum,
    flooding.Difference,
    flooding.Renumbering,
    flooding.Selector,
    flooding.FrameFlags,
)
_AT_THE_PORT: tuple[type[Component], ...] = (
    streams.PacketGuard,
    streams.BeatValues,
    streams.KnownBits,
    streams.Skid,
    port.SteppedShifter,
    frame_buffers.Gatherer,
    frame_buffers.FrameStatus,
    frame_buffers.ResultBanks,
    frame_buffers.BeatAligner,
    gearbox.Pieces,
    gearbox.Gearbox,
    word_buffers.BufferControl,
    word_buffers.Receiver,
    word_buffers.Sender,
)


@functools.cache
def modules() -> dict[str, str]:
    """The text of each, by its name."""
    return {each.module_name(): each.module_text() for each in (*_SMALL_PIECES, *COMPONENTS, *_AT_THE_PORT)}


def library(verilog: str) -> str:
    """The modules that this Verilog has instances of, and those that they have."""
    used, reached = set[str](), verilog
    while names := set(re.findall(r"\bldpc_\w+", without_comments(reached))) & modules().keys() - used:
        used, reached = used | names, "".join(modules()[name] for name in names)
    return "\n".join(text for name, text in modules().items() if name in used)


def component(name: str, **parameters: float) -> Component:
    """A built-in component, to use in a plug-in's hardware.

    name: one of those that `ldpc-dse list components` shows.
    parameters: its keys, which that list shows too.

    >>> from costmodels import component
    >>> component("barrel", ports=54, width=6)
    BarrelShifter(ports=54, width=6)
    >>> component("lfsr").flip_flops
    53.0
    """
    kinds = {each.name: each for each in COMPONENTS}
    if name not in kinds:
        raise InputError(f"no component is called {shown(name)}. The nearest is {nearest(name, kinds)}")
    found = kinds[name](**parameters)
    found.check()
    return found
