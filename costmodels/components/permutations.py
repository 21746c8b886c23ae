"""Networks that bring words to the units that work on them."""

import math

from costmodels.circuit import FLIP_FLOP, MUX, NOTHING, Circuit, chain
from costmodels.components.arithmetic import index_bits


def barrel_shifter(ports: int, width: int) -> Circuit:
    """Turns `ports` words by any amount."""
    return chain(ports * width * MUX, index_bits(ports))


def multiplexers(ports: int, width: int, choices: float) -> Circuit:
    """Gives each of `ports` outputs one of a few words that are wired to it. Past two, AND-OR gates share the work."""
    one = min(choices - 1, choices / 2) * MUX
    return (ports * width * one).with_depth(MUX.depth + 0.4 * math.log2(choices / 2)) if choices > 1 else NOTHING


def benes_stages(ports: int) -> int:
    return max(0, 2 * index_bits(ports) - 1)


def benes_switches(ports: int) -> int:
    return benes_stages(ports) * math.ceil(ports / 2)


def benes_network(ports: int, width: int, cuts: int = 0) -> Circuit:
    """Any permutation, in 2 x 2 switches, with `cuts` rows of pipeline registers."""
    switches = (benes_switches(ports) * 2 * width * MUX).with_depth(benes_stages(ports) * MUX.depth / (cuts + 1))
    return switches + cuts * ports * width * FLIP_FLOP


def benes_control(ports: int) -> Circuit:
    """A register for each switch. It is clocked only when the code changes."""
    return (benes_switches(ports) * FLIP_FLOP).active(0).with_depth(0)


def benes(ports: int, width: int, cuts: int = 0) -> Circuit:
    """A Benes network with its control bits."""
    return benes_network(ports, width, cuts) + benes_control(ports)
