"""Random codes for property tests, the kernels' lane schedule, and a small study."""

import heapq
from pathlib import Path

import numpy as np
from hypothesis import strategies as st

from codes.channels.measured import Level, Measured
from codes.channels.qam import Qam
from codes.channels.reads import Reads
from codes.matrix import Code

EXAMPLES = Path(__file__).parents[1] / "examples"

seeds = st.integers(0, 2**32)
SMALL_CIRCULANTS = st.integers(2, 9)


@st.composite
def quasi_cyclic_codes(draw, sizes=SMALL_CIRCULANTS):
    """Irregular, sometimes with two circulants in a block. Every check has two bits or more."""
    rng = np.random.default_rng(draw(seeds))
    rows, columns, z = draw(st.integers(2, 7)), draw(st.integers(8, 10)), draw(sizes)
    present = rng.random((rows, columns)) < draw(st.sampled_from([0.3, 0.6, 0.9]))
    present[np.arange(columns) % rows, np.arange(columns)] = True
    present[np.arange(rows), (np.arange(rows) + 1) % columns] = True
    circulants = [
        (row, column, shift)
        for row, column in np.argwhere(present)
        for shift in rng.choice(z, 1 + (rng.random() < 0.1), replace=False)
    ]
    return Code.from_circulants("random", (rows, columns), z, circulants)


@st.composite
def sparse_codes(draw):
    rng = np.random.default_rng(draw(seeds))
    m, n = draw(st.integers(3, 30)), draw(st.integers(31, 70))
    matrix = rng.random((m, n)) < draw(st.sampled_from([0.03, 0.1, 0.3]))
    matrix[np.arange(n) % m, np.arange(n)] = True
    matrix[np.arange(m), np.arange(m) + 1] = True
    return Code.from_dense("random", matrix)


any_codes = st.one_of(quasi_cyclic_codes(), sparse_codes())


@st.composite
def tables_of_levels(draw):
    rng, size = np.random.default_rng(draw(seeds)), draw(st.integers(2, 7))
    if_zero, if_one = (np.sort(rng.dirichlet(np.full(size, 0.5))) for _ in range(2))
    return Measured(tuple(map(Level, if_zero, if_one[::-1], np.arange(size) - (size - 1) / 2)))


other_channels = st.one_of(
    st.builds(Qam, st.floats(0, 16), st.sampled_from([4, 6, 8]), st.booleans()),
    st.builds(Reads, st.floats(0, 0.12), st.integers(2, 7)),
    tables_of_levels(),
)


def schedule(cycles, lanes, first):
    """The lane and starting clock of each frame, when a frame takes the lowest lane that is free first."""
    free = [(first, lane) for lane in range(lanes)]
    slots = []
    for taken in cycles:
        clock, lane = heapq.heappop(free)
        slots.append((lane, clock))
        heapq.heappush(free, (clock + int(taken), lane))
    return np.array(slots).T


def assert_same(outcomes, expected):
    for name in expected._fields:
        np.testing.assert_array_equal(getattr(outcomes, name), getattr(expected, name), err_msg=name)


STUDY = {
    "design": {"code": "tanner-155", "crossover": 0.02},
    "space": {
        "decoder": ["gdbf", "vnsa-pgdbf", "vnsa-im-pgdbf"],
        "p0": {"low": 0.5, "high": 1},
        "allocation": "search",
    },
    "objectives": {"throughput_per_area": "max", "fer": "min"},
    "budget": {"trials": 36, "errors": 40},
}


def figures(found):
    points = [*found.front, *found.baselines, *(trial.point for trial in found.history)]
    return [point.to_dict() | {"seconds": 0} for point in points]
