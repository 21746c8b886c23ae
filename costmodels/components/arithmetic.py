"""Small circuits that the bills of many components are made of."""

import math

from costmodels.circuit import ADDER, CONE, FLIP_FLOP, GATE, MUX, NOTHING, XOR, Circuit, tree

HALF_ADDER = XOR + GATE
LOADABLE_BIT = (MUX + CONE) >> FLIP_FLOP


def index_bits(choices: int) -> int:
    return (choices - 1).bit_length()


def address_bits(choices: int) -> int:
    """At least one, since Verilog has no empty signals."""
    return max(1, index_bits(choices))


def adder(bits: int) -> Circuit:
    """A circuit that adds or subtracts two words, with a full adder for each bit.

    bits: the length of the words.

    >>> from costmodels import adder
    >>> adder(8).depth > adder(4).depth
    True
    """
    return (bits * ADDER).with_depth(1 + 1.2 * bits)


def negation(bits: int) -> Circuit:
    """Between two's complement and sign and magnitude, either way. The lowest bit is the same in both."""
    return (max(0, bits - 1) * (HALF_ADDER + GATE)).with_depth(XOR.depth + math.log2(bits))


def saturation(bits: int, to_bits: int) -> Circuit:
    """Clips a word to a symmetric range of fewer bits."""
    if bits <= to_bits:
        return NOTHING
    clipping = (bits - to_bits) * XOR >> tree(GATE, bits - to_bits) >> (to_bits - 1) * MUX
    return clipping.with_depth(clipping.depth + 1 + math.log2(max(1, to_bits - 1)))


def ones_counter(inputs: int) -> Circuit:
    """A circuit that counts how many of its inputs are 1, with as many full adders as will go.

    inputs: the number of single bits that are added.

    >>> from costmodels import ADDER, ones_counter
    >>> float(ones_counter(7).cells @ ADDER.cells)  # its full adders
    4.0
    """
    full = inputs - inputs.bit_length()
    half = inputs.bit_length() - inputs.bit_count()
    return (full * ADDER + half * HALF_ADDER + inputs.bit_length() * CONE).with_depth(XOR.depth * inputs)


def one_hot_counter(inputs: int) -> Circuit:
    """Adds single bits into a one-hot sum: each bit either shifts the sum so far by one place, or does not."""
    stages = inputs - 1
    return (inputs * stages // 2 * MUX).with_depth(stages * MUX.depth)


def equality(bits: int) -> Circuit:
    return bits * XOR >> tree(GATE, bits)


def comparator(bits: int) -> Circuit:
    """A circuit that finds whether a < b. It is the carry chain of a subtraction, of about three gates a bit.

    bits: the length of a and b.

    >>> from costmodels import MUX, comparator
    >>> lesser = comparator(4) >> 4 * MUX
    >>> lesser.depth == comparator(4).depth + MUX.depth
    True
    """
    return ((3 * bits - 2) * GATE + CONE).with_depth(1.25 * bits)


def selection(bits: int) -> Circuit:
    """One of two magnitudes, after their comparison. The top bit is just a gate; the choice has to fan out."""
    return (GATE + (bits - 1) * (MUX + CONE)).with_depth(2 * MUX.depth)


def minimum(bits: int) -> Circuit:
    """The lesser of two magnitudes. Up to two bits need no comparator."""
    if bits <= 2:
        return ((4 * bits - 3) * GATE + CONE).with_depth(2.5 * bits - 1)
    return comparator(bits) >> selection(bits)


def counter(limit: int) -> Circuit:
    """Counts from zero and says when it reaches the limit."""
    bits = max(1, limit.bit_length())
    return bits * (HALF_ADDER + GATE + FLIP_FLOP) + tree(GATE, bits)


def decoder(lines: int) -> Circuit:
    """From a number to one of so many lines. Each half of the number is decoded first, and a gate joins the halves."""
    if lines <= 1:
        return NOTHING
    return ((lines + 2 * math.sqrt(lines)) * GATE).with_depth(1 + math.log2(index_bits(lines)))


def thermometer(lines: int) -> Circuit:
    """Sets the lines from a number on. Each digit doubles the lines, with a gate for each."""
    return (2 * (lines - 1) * GATE).with_depth(index_bits(lines))


def shift_down(inputs: int, outputs: int, stages: int) -> Circuit:
    """Picks neighbouring bits. The longest shift is first, and each stage keeps only what the later ones can reach."""
    kept = sum(min(inputs, outputs + 2**stage - 1) for stage in range(stages))
    return (kept * MUX).with_depth(stages * MUX.depth)
