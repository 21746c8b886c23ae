"""The components by name."""

from collections.abc import Callable

from costmodels.circuit import Circuit
from costmodels.components import bit_flipping, generators

COMPONENTS: dict[str, Callable[..., Circuit]] = {
    "bit-registers": bit_flipping.bit_registers,
    "energy-unit": bit_flipping.energy_unit,
    "flip-unit": bit_flipping.flip_unit,
    "check-unit": bit_flipping.check_unit,
    "leading-zero": bit_flipping.leading_zero_finder,
    "comparator-tree": bit_flipping.comparator_tree,
    "lfsr": generators.lfsr_generator,
    "csts": generators.csts_ring,
    "ivrg": generators.ivrg,
}


def descriptions() -> dict[str, str]:
    return {name: (component.__doc__ or "").splitlines()[0] for name, component in COMPONENTS.items()}
