import pytest
from hypothesis import given
from hypothesis import strategies as st

import dse
from codes import named_code
from codes.channels.awgn import AWGN
from codes.decoders.soft.description import MinSum
from codes.decoders.soft.framing import all_framings, check_framing, companded, framings_nearby
from codes.estimators.evolution.framings import FLOOR_LIMIT, FramingSearch


def search(code, q):
    return FramingSearch(named_code(code), AWGN(1), MinSum(), q, q)


@given(st.integers(3, 6), st.integers(2, 5), st.floats(0.5, 2), st.floats(0.1, 1))
def test_starts_and_their_neighbours_are_functions_of_that_many_bits(q, bits, power, reach):
    start = companded(q, min(bits, q - 1), power, reach)
    for framing in (start, *framings_nearby(start)):
        check_framing(framing, q)
        assert len(set(framing)) == 2 ** (min(bits, q - 1) - 1)


def test_moves_reach_every_function():
    reached, new = set(), {companded(4, 3, 1, 1)}
    while new:
        reached |= new
        new = {other for each in new for other in framings_nearby(each)} - reached
    assert reached == set(all_framings(4, 3))


def test_on_an_irregular_code_the_climb_finds_a_waterfall_as_good_as_enumeration_does():
    keys = {"code": "wimax-2304-r12", "target_ber": FLOOR_LIMIT}
    best = dse.threshold(**keys, framing_bits=2).best.ebn0
    assert (
        min(dse.threshold(**keys, framing=each).best.ebn0 for each in search(keys["code"], 4).common(2)[:6])
        < best + 0.02
    )


@pytest.mark.parametrize(("bits", "published"), [(3, (0, 1, 1, 3, 3, 3, 7, 7)), (2, (1, 1, 1, 1, 1, 6, 6, 6))])
def test_the_first_function_is_as_good_as_the_published_best_of_all(bits, published):
    found, best = (
        dse.threshold(dv=3, dc=6, framing=each).best
        for each in (search("dv3-r050-n1296", 4).common(bits)[0], published)
    )
    assert found.ebn0 < best.ebn0 + 0.01


def test_functions_by_degree_are_as_good_as_the_published_433():
    published = dse.Design("nguyenly2016-433").framing_by_degree
    found = [dict(each) for each in search("wimax-2304-r12", 4).by_degree(3, (3, 6))[:4]]
    theirs, *ours = (
        dse.threshold(code="wimax-2304-r12", framing_by_degree=each, target_ber=FLOOR_LIMIT).best.ebn0
        for each in (published, *found)
    )
    assert min(ours) <= theirs


@pytest.mark.parametrize("q", [5, 6])
def test_wider_words_framed_to_four_bits_beat_plain_four_bits_with_an_offset(q):
    plain = dse.threshold(code="dv3-r050-n1296", q=4, offset=1).best.ebn0
    assert dse.threshold(code="dv3-r050-n1296", framing=search("dv3-r050-n1296", q).common(4)[0]).best.ebn0 < plain
