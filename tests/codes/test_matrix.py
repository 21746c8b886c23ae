import numpy as np
import pytest
from hypothesis import given

from codes import Code, InputError, named_code
from tests.samples import any_codes, seeds


def plain_rank(matrix):
    matrix, rank = matrix.copy(), 0
    for column in range(matrix.shape[1]):
        ones = rank + np.flatnonzero(matrix[rank:, column])
        if len(ones):
            matrix[ones[1:]] ^= matrix[ones[0]]
            matrix[[rank, ones[0]]] = matrix[[ones[0], rank]]
            rank += 1
    return rank


@pytest.mark.parametrize(
    ("name", "n", "k", "dv", "dc"),
    [("dv3-r050-n1296", 1296, 650, 3, 6), ("dv4-r050-n1296", 1296, 651, 4, 8), ("tanner-155", 155, 64, 3, 5)],
)
def test_the_papers_codes(name, n, k, dv, dc):
    code = named_code(name)
    assert (code.n, code.k, set(code.column_degrees), set(code.row_degrees)) == (n, k, {dv}, {dc})


@given(any_codes, seeds)
def test_rank_with_redundant_rows(code, seed):
    matrix = code.dense()
    sums = np.random.default_rng(seed).integers(0, 2, (3, code.m)) @ matrix % 2
    assert code.rank == Code.from_dense("more", np.vstack([sums, matrix])).rank == plain_rank(matrix)


@given(any_codes, seeds)
def test_products_with_the_matrix(code, seed):
    words = np.random.default_rng(seed).random((5, code.n)) < 0.5
    checks = words @ code.dense().T.astype(int) % 2
    assert (code.syndrome(words) == checks).all()
    assert (code.sum_over_checks(checks) == checks @ code.dense()).all()


def test_circulants_shift_to_the_right():
    assert Code.from_circulants("one", (1, 1), 3, [(0, 0, 1)]).dense().tolist() == [
        [0, 1, 0],
        [0, 0, 1],
        [1, 0, 0],
    ]


@pytest.mark.parametrize(
    ("shape", "rows", "columns", "z", "message"),
    [
        ((2, 2), [0, 0], [1, 1], None, "row 1, column 2 is listed twice"),
        ((2, 2), [0], [2], None, "outside the 2 x 2"),
        ((2, 2), [], [], None, "no ones"),
        ((2, 4), [0, 1], [0, 0], 2, "not made of 2 x 2 circulants"),
        ((2, 10**9), [0], [0], None, "past the limit"),
    ],
)
def test_bad_matrices(shape, rows, columns, z, message):
    with pytest.raises(InputError, match=message):
        Code.from_ones("bad", shape, rows, columns, z)
