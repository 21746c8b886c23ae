"""The hardware of PGDBF's random generators."""

from codes.decoders.bitflip.generators import LFSR_FEEDBACK
from costmodels.circuit import CONE, FLIP_FLOP, GATE, RESET, XOR, Circuit, chain, fan_out, tree
from costmodels.components.arithmetic import LOADABLE_BIT


def lfsr_generator() -> Circuit:
    """The shift registers, a comparison with a fixed threshold, and a register for the result."""
    registers, stages = len(LFSR_FEEDBACK), sum(LFSR_FEEDBACK)
    feedback = sum(len(taps) - 1 for taps in LFSR_FEEDBACK.values())
    return (
        (stages + 1) * (FLIP_FLOP + RESET) + feedback * XOR + chain(GATE, registers) + (registers + 1) * CONE
    ).toggling(0.5)


def csts_ring(length: int, readers: int, toggle_rate: float = 0.4) -> Circuit:
    """A loadable ring of registers, each buffered for the units that read it."""
    return (length * (LOADABLE_BIT + fan_out(readers / length))).toggling(toggle_rate)


def ivrg(checks: int, readers: int, taps: int = 4, toggle_rate: float = 0.2) -> Circuit:
    """A ring that stores the first syndrome, and per reader an OR of those of its taps that are selected."""
    return (checks * LOADABLE_BIT + readers * ((taps - 1) * GATE >> tree(GATE, taps))).toggling(toggle_rate)
