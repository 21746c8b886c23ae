"""The units of a fully parallel bit-flipping decoder, after the block diagrams of Le et al. (2018)."""

from codes.bitflip.switching import Switching
from costmodels.circuit import GATE, MUX, XOR, Circuit, chain, fan_out, tree
from costmodels.components.arithmetic import LOADABLE_BIT, comparator, equality, ones_counter


def energy_bits(dv: int) -> int:
    return (dv + 1).bit_length()


def bit_registers(switching: Switching) -> Circuit:
    """The word's bit and the received bit. This is all that a type-3 unit has."""
    return LOADABLE_BIT.toggling(switching.word) + LOADABLE_BIT.toggling(switching.received)


def energy_unit(dv: int, switching: Switching) -> Circuit:
    """(word xor received) + unsatisfied checks. A type-2 unit has this and its registers."""
    return XOR.toggling(switching.word) + ones_counter(dv + 1).toggling(switching.energy)


def flip_unit(bits: int, switching: Switching) -> Circuit:
    """Flips the bit if its energy is the maximum. Conventional and type-1 units have this too."""
    return equality(bits).toggling(switching.energy) >> XOR.toggling(switching.word)


def check_unit(dc: int, switching: Switching) -> Circuit:
    """A parity tree, whose inner nodes toggle with the word, and its share of the all-satisfied tree."""
    return tree(XOR, dc).toggling(switching.word) + GATE.toggling(switching.checks)


def leading_zero_finder(inputs: int, top: int, switching: Switching) -> Circuit:
    """Each energy is decoded to one line per level; an OR tree per level and a priority encoder follow."""
    decoders = inputs * top * GATE
    return (decoders >> top * tree(GATE, inputs) >> chain(2 * GATE, top.bit_length())).toggling(
        switching.energy
    )


def comparator_tree(inputs: int, top: int, switching: Switching) -> Circuit:
    """Finds the greatest energy by comparing and selecting in pairs."""
    bits = top.bit_length()
    return tree(comparator(bits) >> bits * MUX, inputs).toggling(switching.energy)


def broadcast(bits: int, loads: int, switching: Switching) -> Circuit:
    """Carries the maximum back to the units that flip."""
    return (bits * fan_out(loads)).toggling(switching.energy)


MAX_FINDERS = {"leading-zero": leading_zero_finder, "tree": comparator_tree}
