"""The components by name. A component's parameters are its function's, and its description is its docstring."""

from collections.abc import Callable

from costmodels.circuit import Circuit
from costmodels.components import arithmetic, bit_flipping, check_nodes, generators, memories, permutations
from costmodels.components import variable_nodes as bits

COMPONENTS: dict[str, Callable[..., Circuit]] = {
    "bit-registers": bit_flipping.bit_registers,
    "energy-unit": bit_flipping.energy_unit,
    "momentum": bit_flipping.momentum_registers,
    "weighted-energy-unit": bit_flipping.weighted_energy_unit,
    "flip-unit": bit_flipping.flip_unit,
    "parity-check": bit_flipping.check_unit,
    "leading-zero": bit_flipping.leading_zero_finder,
    "comparator-tree": bit_flipping.comparator_tree,
    "lfsr": generators.lfsr_generator,
    "csts": generators.csts_ring,
    "ivrg": generators.ivrg,
    "vnu": bits.vnu,
    "app-unit": bits.app_unit,
    "flooding-vnu": bits.flooding_vnu,
    "saturation": arithmetic.saturation,
    "framer": bits.framer,
    "deframer": bits.deframer,
    "check-trees": check_nodes.comparator_trees,
    "check-two-minima": check_nodes.two_minima,
    "check-single-minimum": check_nodes.single_minimum,
    "check-serial": check_nodes.serial_check,
    "decompressor": check_nodes.decompressor,
    "barrel": permutations.barrel_shifter,
    "mux": permutations.multiplexers,
    "benes": permutations.benes,
    "registers": memories.register_file,
    "ram": memories.ram,
    "io-buffers": memories.io_buffers,
    "de-rotation": memories.de_rotation,
}


def descriptions() -> dict[str, str]:
    return {name: (component.__doc__ or "").splitlines()[0] for name, component in COMPONENTS.items()}
