import numpy as np
import pytest
from hypothesis import given, settings

import dse
from codes import InputError, named_code, regular_code
from codes.constructions.shifts import Lifting, drawn_shifts, shifts_nearby, shifts_of, with_shifts
from codes.structure.girth import girth
from tests.samples import quasi_cyclic_codes


def paths(matrix, check, bit, edges):
    """From the check to the bit, by plain search: those of up to so many edges that avoid the one between the two."""

    def from_check(at, came_from, left):
        found = 0
        for other in np.flatnonzero(matrix[at]):
            if other != came_from and (at, other) != (check, bit):
                found += other == bit
                onward = [each for each in np.flatnonzero(matrix[:, other]) if each != at and left > 2]
                found += sum(from_check(each, other, left - 2) for each in onward if (each, other) != (check, bit))
        return found

    return from_check(check, None, edges)


@settings(max_examples=20)
@given(quasi_cyclic_codes())
def test_short_cycles_are_counted_as_a_plain_search_counts_them(code):
    lifting, matrix = Lifting(code, girth=8), code.dense()
    for number, (row, column, shift) in list(enumerate(code.circulants()))[:3]:
        assert lifting.too_short(number) == paths(matrix, row * code.z, column * code.z + shift, 5)


@pytest.mark.parametrize(("n", "z", "wanted"), [(1296, 216, 10), (1296, 54, 10), (3000, 500, 12), (1296, 216, 9)])
def test_a_constructed_code_has_the_girth_that_is_asked_for(n, z, wanted):
    code = dse.Design(code="regular", dv=3, dc=6, n=n, z=z, girth=wanted, decoder="gdbf").setup.code
    assert girth(regular_code(3, 6, n, z, 1)) < wanted <= girth(code)
    assert (set(code.column_degrees), set(code.row_degrees), code.n) == ({3}, {6}, n)


def test_a_girth_that_the_usual_code_has_changes_nothing():
    assert regular_code(3, 6, 324, 54, 1, girth=6) == regular_code(3, 6, 324, 54, 1)


@pytest.mark.parametrize(("wanted", "message"), [(14, "n must be 1,666 at the very least"), (10, "found no shifts")])
def test_a_girth_out_of_reach_is_refused(wanted, message):
    with pytest.raises(InputError, match=message):
        regular_code(3, 6, 300, 50, 1, girth=wanted)


def test_drawn_shifts_keep_the_degrees_and_the_parity_part_and_close_fewer_cycles_than_random_ones():
    code = named_code("wifi-648-r12")
    drawn, scrambled = with_shifts(code, drawn_shifts(code, 6, 1)), Lifting(code)
    scrambled.scramble(np.uint64(1))
    assert drawn != code
    assert np.array_equal(drawn.dense()[:, 324:], code.dense()[:, 324:])
    assert np.array_equal(drawn.column_degrees, code.column_degrees)
    assert girth(drawn) >= 6 > girth(with_shifts(code, scrambled.shifts))


def test_the_first_shift_to_be_moved_is_one_that_holds_a_failing_set_together():
    code = regular_code(3, 6, 1296, 216, 1)
    for check in (0, 216, 432):
        bits = np.flatnonzero(code.dense()[check])[4:]
        moved = next(shifts_nearby(code, 6, [bits], 1))
        [changed] = np.flatnonzero(np.array(moved) != shifts_of(code))
        assert code.circulants()[changed][:2] in {(check // 216, 4), (check // 216, 5)}
        assert with_shifts(code, moved).dense()[:, bits].all(axis=1).sum() == 0


def test_shifts_as_a_key():
    keys = {"code": "regular", "dv": 2, "dc": 3, "z": 5, "decoder": "gdbf"}
    design = dse.Design(**keys, shifts="0,0,0,0,1,3")
    assert np.flatnonzero(design.setup.code.dense()[5]).tolist() == [0, 6, 13]
    assert "shifts" not in dse.Design(design, z=7)
    shifted = dse.Design(code="wifi-648-r12", decoder="min-sum", shifts=drawn_shifts(named_code("wifi-648-r12"), 6, 1))
    assert "another code" in dse.Design(shifted, serves="wifi").warnings[0]
    for changes, message in [
        ({"shifts": "0,1"}, "needs 6 numbers from 0 to 4"),
        ({"shifts": "0,0,0,0,1,5"}, "needs 6 numbers from 0 to 4"),
        ({"shifts": "0,0,0,0,0,1", "girth": 6}, "shorter than girth=6"),
    ]:
        with pytest.raises(InputError, match=message):
            dse.Design(**keys, **changes)
