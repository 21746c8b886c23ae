import numpy as np
import pytest

from codes import InputError, regular_code
from codes.constructions import regular


@pytest.mark.parametrize(
    ("dv", "dc", "n", "z"),
    [(3, 6, 1296, 54), (4, 16, 1296, 81), (4, 28, 2212, 79), (3, 6, 400, 40), (4, 13, 169, 13)],
)
def test_degrees_and_no_four_cycles(dv, dc, n, z):
    code = regular_code(dv, dc, n, z, 1)
    assert (code.n, set(code.column_degrees), set(code.row_degrees)) == (n, {dv}, {dc})
    assert code.stand_in
    assert code.is_quasi_cyclic(z)
    matrix = code.dense().astype(np.float32)
    assert np.triu(matrix @ matrix.T, 1).max() == 1


def test_the_seed_picks_the_code():
    first = regular_code(3, 6, 600, 100, 1)
    regular.regular_shape.cache_clear()
    assert first == regular_code(3, 6, 600, 100, 1) != regular_code(3, 6, 600, 100, 2)


def test_a_seed_that_is_given_as_text_or_a_float_picks_the_same_shifts():
    first, *others = (regular_code(2, 4, 80, 20, seed, girth=12) for seed in (1, "1.0", " 1"))
    assert first != regular_code(2, 4, 80, 20, 1)
    assert others == [first, first]


@pytest.mark.parametrize(
    ("size", "message"),
    [
        ((3, 6, 1000, 54), "multiple of z=54"),
        ((3, 6, 70, 10), "whole base rows"),
        ((3, 6, 1296, 0), "z=0 must be a whole number"),
        ((0, 6, 60, 10), "dv=0 must be a whole number"),
        ((3, 6, 60.5, 10), "n=60.5 must be a whole number"),
        ((6, 6, 60, 10), "above dv"),
        ((4, 30, 120, 4), "larger z"),
    ],
)
def test_impossible_sizes(size, message):
    with pytest.raises(InputError, match=message):
        regular_code(*size, 1)
