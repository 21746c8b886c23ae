"""Gallager B, as a NumPy function with its own hardware.

    ldpc-dse evaluate --plugin examples/gallager_b.py code=dv4-r050-n1296 decoder=gallager-b crossover=0.02

Each bit first sends the bit that it received, and each check returns the XOR of its other inputs. From then on a bit
sends the majority of the received bit and its other inputs, and the received bit on a tie. It decides by the majority
of the received bit and all its inputs.
"""

import math
from collections import Counter

import numpy as np
from numpy.typing import NDArray

import dse
from codes import TannerGraph
from costmodels import (
    GATE,
    MUX,
    NOTHING,
    WIRE,
    XOR,
    Block,
    BlockDiagram,
    Circuit,
    Register,
    fan_out,
    ones_counter,
    tree,
)

Bits = NDArray[np.int8]


def decode(graph: TannerGraph, received: Bits, max_iterations: int) -> tuple[Bits, NDArray[np.int64]]:
    """In the loop, each column is a frame that is still being decoded, since NumPy is quickest on whole rows."""
    words, iterations = received.copy(), np.zeros(len(received), np.int64)
    frames, channel = np.arange(len(received)), received.T
    degrees = np.diff(graph.column_starts).astype(np.int16)[:, None]
    word, to_checks = channel, channel[graph.columns]
    for number in range(1, max_iterations + 1):
        going = parities(graph, word[graph.columns]).any(axis=0)
        if not going.any():
            break
        frames, channel, to_checks = frames[going], channel[:, going], to_checks[:, going]
        to_bits = parities(graph, to_checks)[graph.rows] ^ to_checks

        # A vote is +1 for a one and -1 for a zero. The received bit gets a half more, which breaks the ties.
        ones = np.add.reduceat(to_bits[graph.by_column], graph.column_starts[:-1], dtype=np.int16)
        twice_the_votes = 2 * (2 * ones - degrees) + 3 * (2 * channel - 1)
        word = (twice_the_votes > 0).view(np.int8)
        to_checks = (twice_the_votes[graph.columns] > 2 * (2 * to_bits - 1)).view(np.int8)
        words[frames], iterations[frames] = word.T, number
    return words, iterations


def parities(graph: TannerGraph, by_edge: Bits) -> Bits:
    return np.bitwise_xor.reduceat(by_edge, graph.row_starts[:-1])


def majority(inputs: int) -> Circuit:
    """Of three inputs it is a few gates. More are counted, and the count is compared with a constant."""
    if inputs <= 3:
        return (2 * (inputs - 1) * GATE).with_depth(inputs)
    return ones_counter(inputs) >> tree(GATE, inputs.bit_length())


def blocks(graph: TannerGraph) -> BlockDiagram:
    """Fully parallel: a register for each message to a check, each received bit and each decision."""
    edges, checks, bits, stop_test = len(graph.rows), NOTHING, NOTHING, tree(GATE, graph.m)
    for degree, count in Counter(np.diff(graph.row_starts).tolist()).items():
        checks += count * (tree(XOR, degree) >> fan_out(degree) >> degree * XOR)
        stop_test += count * tree(XOR, degree)
    for degree, count in Counter(np.diff(graph.column_starts).tolist()).items():
        bits += count * (degree * majority(degree) + majority(degree + 1))
    parts: dict[str, Block | Circuit] = {
        "registers": Register(edges + 2 * graph.n),
        "check units": checks,
        "bit units": bits,
        "stop test": stop_test,
        # Messages go both ways, and decisions to the stop test. A wire's length grows with the side of the die.
        "wiring": 3 * edges * math.sqrt(graph.n) * WIRE,
    }
    # A frame of random bits is loaded about every fourth clock, and little changes in between.
    return BlockDiagram({name: part.toggling(0.125) for name, part in parts.items()}, path=checks >> bits >> MUX)


dse.register(
    dse.DecoderPlugin(
        "gallager-b",
        decode,
        soft=False,
        about="Gallager B: hard messages and majority votes",
        blocks=blocks,
        max_iterations=300,
    )
)
