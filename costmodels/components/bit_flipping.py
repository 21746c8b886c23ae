"""The units of a fully parallel bit-flipping decoder, after the block diagrams of Le et al. (2018).

The maximum finder decides how energies are written. A leading-zero finder takes them one-hot, with a line for
each level; a comparator tree takes binary numbers.
"""

import math

from codes.decoders.bitflip.switching import Switching
from costmodels.circuit import CONE, FLIP_FLOP, GATE, MUX, XOR, Circuit, chain, fan_out, tree
from costmodels.components.arithmetic import (
    HALF_ADDER,
    LOADABLE_BIT,
    adder,
    comparator,
    equality,
    one_hot_counter,
    ones_counter,
)


def energy_lines(top: int, one_hot: bool) -> int:
    return top + 1 if one_hot else top.bit_length()


def bit_registers(switching: Switching) -> Circuit:
    """The word's bit and the received bit. This is all that a type-3 unit has."""
    return LOADABLE_BIT.toggling(switching.word) + LOADABLE_BIT.toggling(switching.received)


def energy_unit(dv: int, one_hot: bool, switching: Switching) -> Circuit:
    """(word xor received) + unsatisfied checks. A type-2 unit has this and its registers."""
    counter = one_hot_counter(dv + 1) if one_hot else ones_counter(dv + 1)
    return XOR.toggling(switching.word) >> counter.toggling(switching.energy)


def momentum_registers(rounds: int, switching: Switching) -> Circuit:
    """Counts the rounds since the bit last flipped, up to the momentum's length."""
    return (rounds.bit_length() * (HALF_ADDER + CONE + FLIP_FLOP)).toggling(switching.energy)


def weighted_energy_unit(dv: int, top: int, rounds: int, one_hot: bool, switching: Switching) -> Circuit:
    """Adds the unsatisfied checks to a small table's value for the received bit and the momentum."""
    bits = top.bit_length()
    table = bits * (GATE + CONE) + rounds.bit_length() // 2 * GATE
    adding = adder(dv.bit_length() - 1) + HALF_ADDER
    summing = (ones_counter(dv) + table) >> adding >> one_hot * (top + 1) * chain(GATE, 2)
    return XOR.toggling(switching.word) + summing.toggling(switching.energy)


def flip_unit(top: int, one_hot: bool, switching: Switching) -> Circuit:
    """Flips the bit if its energy is the maximum. Conventional and type-1 units have this too."""
    lines = energy_lines(top, one_hot)
    match = (lines * GATE).with_depth(1 + math.log2(lines)) if one_hot else equality(lines)
    return (match + CONE).toggling(switching.energy) >> XOR.toggling(switching.word)


def check_unit(dc: int, switching: Switching) -> Circuit:
    """A parity tree, whose inner nodes toggle with the word, and its share of the all-satisfied tree."""
    return tree(XOR, dc).toggling(switching.word) + GATE.toggling(switching.checks)


def leading_zero_finder(inputs: int, top: int, switching: Switching) -> Circuit:
    """An OR tree for each energy level, of which the highest that is set masks the others. Wide gates halve it."""
    return (top / 2 * tree(GATE, inputs) >> chain(2 * GATE, top.bit_length())).toggling(switching.energy)


def comparator_tree(inputs: int, top: int, switching: Switching) -> Circuit:
    """Finds the greatest energy by comparing and selecting in pairs."""
    bits = top.bit_length()
    return tree(comparator(bits) >> (bits * (MUX + CONE)).with_depth(2 * MUX.depth), inputs).toggling(switching.energy)


def broadcast(lines: int, loads: int, switching: Switching) -> Circuit:
    """Carries the maximum back to the units that flip."""
    return (lines * fan_out(loads)).toggling(switching.energy)


MAX_FINDERS = {"leading-zero": leading_zero_finder, "tree": comparator_tree}
