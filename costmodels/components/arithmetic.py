"""Small blocks that many units share."""

from dataclasses import replace

from costmodels.circuit import ADDER, FLIP_FLOP, GATE, MUX, XOR, Circuit, chain, tree

HALF_ADDER = XOR + GATE
LOADABLE_BIT = MUX >> FLIP_FLOP


def ones_counter(inputs: int) -> Circuit:
    """Adds single bits, with as many full adders as will go."""
    full = inputs - inputs.bit_length()
    half = inputs.bit_length() - inputs.bit_count()
    return replace(full * ADDER + half * HALF_ADDER, depth=ADDER.depth * (inputs.bit_length() - 1))


def one_hot_counter(inputs: int) -> Circuit:
    """Adds single bits into a one-hot sum: each bit either shifts the sum so far by one place, or does not."""
    stages = inputs - 1
    return replace(inputs * stages // 2 * MUX + 2 * stages * GATE, depth=stages * MUX.depth)


def equality(bits: int) -> Circuit:
    return bits * XOR >> tree(GATE, bits)


def comparator(bits: int) -> Circuit:
    """a < b: the carry chain of a subtraction, of about three gates a bit."""
    return chain(3 * GATE, bits)


def counter(limit: int) -> Circuit:
    """Counts from zero and says when it reaches the limit."""
    bits = limit.bit_length()
    return bits * (HALF_ADDER + GATE + FLIP_FLOP) + tree(GATE, bits)
