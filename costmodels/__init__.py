"""Area, clock and power of decoder hardware.

Components give bills of primitives, architectures compose them into a structure, and a calibrated technology prices it.
`Technology` and `named_technology` give those prices. The other public names are for plug-ins: see docs/plugins.md.
"""

from typing import TYPE_CHECKING

from codes.lazy import lazy_names

if TYPE_CHECKING:
    from costmodels.architectures.architecture import Architecture, Workload
    from costmodels.architectures.min_sum import Datapath
    from costmodels.architectures.own_blocks import BlockDiagram
    from costmodels.blocks import Block, Component
    from costmodels.circuit import (
        ADDER,
        FLIP_FLOP,
        GATE,
        MUX,
        NOTHING,
        REGISTER_DELAY,
        WIRE,
        XOR,
        Circuit,
        chain,
        fan_out,
        tree,
    )
    from costmodels.components.arithmetic import adder, comparator, ones_counter
    from costmodels.components.catalogue import component
    from costmodels.components.memories import Ram, Register, RegisterFile
    from costmodels.parts import Part
    from costmodels.structure import Structure
    from costmodels.technologies.technology import Technology, named_technology
    from costmodels.timing import Timing

__all__ = [
    "ADDER", "FLIP_FLOP", "GATE", "MUX", "NOTHING", "REGISTER_DELAY", "WIRE", "XOR",
    "Architecture", "Block", "BlockDiagram", "Circuit", "Component", "Datapath", "Part", "Ram", "Register",
    "RegisterFile", "Structure", "Technology", "Timing", "Workload",
    "adder", "chain", "comparator", "component", "fan_out", "named_technology", "ones_counter", "tree",
]  # fmt: skip

__getattr__ = lazy_names(
    __name__,
    {
        "costmodels.architectures.architecture": "Architecture Workload",
        "costmodels.architectures.min_sum": "Datapath",
        "costmodels.architectures.own_blocks": "BlockDiagram",
        "costmodels.blocks": "Block Component",
        "costmodels.circuit": "ADDER FLIP_FLOP GATE MUX NOTHING REGISTER_DELAY WIRE XOR Circuit chain fan_out tree",
        "costmodels.components.arithmetic": "adder comparator ones_counter",
        "costmodels.components.catalogue": "component",
        "costmodels.components.memories": "Ram Register RegisterFile",
        "costmodels.parts": "Part",
        "costmodels.structure": "Structure",
        "costmodels.technologies.technology": "Technology named_technology",
        "costmodels.timing": "Timing",
    },
)


def __dir__() -> list[str]:
    return list(__all__)
