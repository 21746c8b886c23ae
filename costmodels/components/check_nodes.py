"""Check node units of the min-sum family, for messages of `width` bits: a sign and a magnitude."""

import math

from costmodels.circuit import CONE, FLIP_FLOP, GATE, MUX, XOR, Circuit, fan_out, tree
from costmodels.components.arithmetic import comparator, equality, index_bits, minimum, selection


def signs(dc: int) -> Circuit:
    return tree(XOR, dc) >> (dc * XOR).with_depth(XOR.depth + fan_out(dc).depth)


def comparator_trees(dc: int, width: int) -> Circuit:
    """A check unit that finds, for each edge, the least of the others, with subtrees shared."""
    node = minimum(width - 1)
    return (3 * max(0, dc - 2) * node).with_depth(node.depth * (2 * math.log2(dc) - 2)) + signs(dc)


def two_minima(dc: int, width: int) -> Circuit:
    """A check unit that finds the two least inputs and the index of the least, in one tree (Wey et al. 2008)."""
    bits = width - 1
    order = minimum(bits) + selection(bits) + 2 * CONE
    seconds = max(0, dc - 2) * minimum(bits) + max(0, dc - 1 - index_bits(dc)) * (MUX + CONE)
    return (tree(order, dc) + seconds).with_depth((minimum(bits).depth + 1) * (math.log2(dc) + 0.75)) + signs(dc)


def single_minimum(dc: int, width: int) -> Circuit:
    """A check unit that finds the least input, its index, and whether it is alone."""
    bits = width - 1
    ties = (dc - 1) * ((bits + 1) * GATE + MUX) + max(0, dc - 1 - index_bits(dc)) * MUX
    return tree(minimum(bits), dc).with_depth((minimum(bits).depth + 1) * math.log2(dc)) + ties + signs(dc)


def compressed_bits(dc: int, width: int, single_min: bool) -> int:
    """Signs, an index, and two minima or one and a flag for a tie."""
    return dc + index_bits(dc) + (width if single_min else 2 * (width - 1))


def decompressor(dc: int, width: int) -> Circuit:
    """From two minima and an index to a message for each edge. The index is ready before the minima are."""
    return (dc * (GATE + CONE + (width - 1) * (MUX + CONE))).with_depth(fan_out(dc).depth + MUX.depth)


def serial_check(dc: int, width: int, single_min: bool = False) -> Circuit:
    """A check unit that takes one edge a clock: the last iteration's result, the running one, and all signs."""
    bits = width - 1
    result = compressed_bits(dc, width, single_min) - dc + 1
    first = comparator(bits) >> (bits + index_bits(dc)) * MUX
    second = bits * GATE + MUX if single_min else minimum(bits) >> bits * MUX
    # A single minimum goes out as it is, with a flag for the edge that holds it.
    output = equality(index_bits(dc)) >> (GATE if single_min else bits * MUX)
    return (first + second + output + 2 * XOR) >> (result * GATE + (2 * result + dc) * FLIP_FLOP)
