"""Self-corrected min-sum (Savin, ISIT 2008), as a Numba function on the architectures of min-sum.

    ldpc-dse evaluate --plugin examples/self_corrected_min_sum.py code=wifi-648-r12 decoder=scms q=5 ebn0=2

A bit sends 0 to a check if its new message and the one that it last sent there have opposite signs. A last message
of 0 agrees with anything. All else is min-sum.
"""

from collections.abc import Callable

import numba
import numpy as np
from numpy.typing import NDArray

import dse
from codes import TannerGraph
from costmodels import GATE, XOR, Block, BlockDiagram, tree

Values = NDArray[np.float32]


@numba.njit(nogil=True)
def decode(
    graph: TannerGraph,
    received: Values,
    max_iterations: int,
    early_stop: bool,
    schedule: str,
    message_limit: float,
    app_limit: float,
) -> tuple[NDArray[np.bool_], NDArray[np.int64]]:
    """Whole numbers are exact in floating point, so the one function serves every word length."""
    words, iterations = np.zeros(received.shape, np.bool_), np.zeros(len(received), np.int64)
    for frame in range(len(received)):
        app = received[frame].astype(np.float64)
        to_checks, to_bits = np.zeros(len(graph.rows)), np.zeros(len(graph.rows))
        while iterations[frame] < max_iterations:
            iterations[frame] += 1
            update_checks(graph, app, to_checks, to_bits, schedule == "layered", message_limit, app_limit)
            if schedule == "flooding":
                app[:] = received[frame]
                for edge, bit in enumerate(graph.columns):
                    app[bit] += to_bits[edge]
                app = np.clip(app, -app_limit, app_limit)
            words[frame] = app < 0
            if early_stop and is_codeword(graph, words[frame]):
                break
    return words, iterations


@numba.njit(nogil=True)
def update_checks(
    graph: TannerGraph, app: Values, to_checks: Values, to_bits: Values, layered: bool, limit: float, app_limit: float
) -> None:
    for check in range(graph.m):
        edges = range(graph.row_starts[check], graph.row_starts[check + 1])
        least, second, negative = limit, limit, False
        for edge in edges:
            value = min(max(app[graph.columns[edge]] - to_bits[edge], -app_limit), app_limit)
            if layered:
                app[graph.columns[edge]] = value
            to_checks[edge] = 0 if value * to_checks[edge] < 0 else value
            size = abs(to_checks[edge])
            least, second = min(least, size), min(second, max(least, size))
            negative ^= to_checks[edge] < 0
        for edge in edges:
            size = second if abs(to_checks[edge]) == least else least
            to_bits[edge] = -size if negative ^ (to_checks[edge] < 0) else size
            if layered:
                app[graph.columns[edge]] = min(max(app[graph.columns[edge]] + to_bits[edge], -app_limit), app_limit)


@numba.njit(nogil=True)
def is_codeword(graph: TannerGraph, word: NDArray[np.bool_]) -> bool:
    for check in range(graph.m):
        parity = False
        for edge in range(graph.row_starts[check], graph.row_starts[check + 1]):
            parity ^= word[graph.columns[edge]]
        if parity:
            return False
    return True


def blocks(lanes: int, steps: int, storage: Callable[[int, int], Block], q_app: int) -> BlockDiagram:
    """What it adds to min-sum: a sign and an erasure bit for each edge, and in each lane the logic that erases."""
    erasing, is_zero = XOR >> GATE >> q_app * GATE, tree(GATE, q_app)
    return BlockDiagram(
        {"signs and erasures": storage(steps, 2 * lanes), "erasing": lanes * (erasing + is_zero)}, erasing
    )


dse.register(
    dse.DecoderPlugin(
        "scms",
        decode,
        soft=True,
        about="self-corrected min-sum",
        blocks=blocks,
        architectures=("layered", "pipelined", "full-layers", "parallel"),
        examples=({}, {"schedule": "flooding", "q": "float"}),
    )
)
