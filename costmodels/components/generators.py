"""The hardware of PGDBF's random generators."""

from codes.bitflip.generators import LFSR_FEEDBACK
from costmodels.circuit import FLIP_FLOP, GATE, MUX, XOR, Circuit, chain, fan_out, tree
from costmodels.components.arithmetic import LOADABLE_BIT


def lfsr_generator() -> Circuit:
    """The shift registers, a comparison with a fixed threshold, and a register for the result."""
    stages = sum(LFSR_FEEDBACK)
    feedback = sum(len(taps) - 1 for taps in LFSR_FEEDBACK.values())
    return ((stages + 1) * FLIP_FLOP + feedback * XOR + chain(GATE, len(LFSR_FEEDBACK))).toggling(0.5)


def csts_ring(length: int, readers: int, toggle_rate: float) -> Circuit:
    """A loadable ring of registers, each buffered for the units that read it."""
    return (length * (LOADABLE_BIT + fan_out(readers / length))).toggling(toggle_rate)


def ivrg(checks: int, readers: int, taps: int, toggle_rate: float) -> Circuit:
    """A ring that stores the first syndrome, and per reader an OR of its taps with a selector of how many."""
    return (checks * LOADABLE_BIT + readers * (tree(GATE, taps) >> tree(MUX, taps))).toggling(toggle_rate)
