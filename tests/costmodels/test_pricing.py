import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import dse

designs = st.builds(
    lambda code, decoder, finder: dse.Design(**code, **decoder, max_finder=finder, crossover=0.01),
    st.sampled_from([{"code": "tanner-155"}, {"code": "regular", "dv": 5, "dc": 10, "z": 47}]),
    st.one_of(
        st.just({"decoder": "gdbf"}),
        st.fixed_dictionaries({"decoder": st.just("pgdbf"), "rng": st.sampled_from(["lfsr", "ivrg", "csts"])}),
        st.fixed_dictionaries(
            {"decoder": st.just("vnsa-pgdbf"), "p0": st.floats(0.2, 1), "type3_share": st.floats(0, 1)}
        ),
    ),
    st.sampled_from(["tree", "leading-zero"]),
)


@settings(max_examples=25)
@given(designs)
def test_parts_add_up_and_a_faster_clock_takes_no_less_area(design):
    top = dse.cost(design)
    for figure in ("area_mm2", "power_mw"):
        assert sum(getattr(part, figure) for part in top.parts) == pytest.approx(getattr(top, figure))
    for value, low, high in map(top.estimate, ("area_mm2", "clock_mhz", "power_mw")):
        assert 0 < low < value < high < math.inf
    slow, fast = (dse.cost(design, clock=share * top.clock_mhz) for share in (0.3, 0.9))
    assert slow.area_mm2 < fast.area_mm2 < top.area_mm2
    assert slow.power_mw < fast.power_mw < top.power_mw


def test_the_papers_conclusions():
    gdbf, csts, vnsa, im = (dse.cost(f"le2018-{name}", clock=100) for name in ("gdbf", "csts", "vnsa", "vnsa-im"))
    assert csts.area_mm2 > gdbf.area_mm2 > vnsa.area_mm2
    assert im.area_mm2 / gdbf.area_mm2 == pytest.approx(0.85, abs=0.03)
    assert vnsa.power_mw > im.power_mw > gdbf.power_mw > csts.power_mw


@pytest.mark.parametrize(
    ("keys", "basis", "cause"),
    [
        ({"rng": "lfsr"}, "prior", "LFSR"),
        ({"rng": "ivrg"}, "prior", "IVRG"),
        ({"max_finder": "tree"}, "prior", "tree"),
        ({"code": "regular", "dv": 6, "dc": 12, "z": 108}, "extrapolated", "dv is 6"),
    ],
)
def test_what_no_row_covers_is_flagged_and_has_a_wider_interval(keys, basis, cause):
    known, unknown = dse.cost("le2018-csts"), dse.cost("le2018-csts", **keys)
    assert (set(known.basis.values()), known.warnings) == ({"fitted"}, [])
    assert set(unknown.basis.values()) == {basis}
    assert cause in " ".join(unknown.warnings)
    assert unknown.area_mm2_high / unknown.area_mm2 > 1.01 * known.area_mm2_high / known.area_mm2


def test_the_ideal_generator_has_no_cost():
    point = dse.evaluate(code="tanner-155", decoder="pgdbf", rng="ideal", crossover=0.04)
    assert (point.area_mm2, point.throughput_per_area) == (None, None)
    assert point.fer > 0


def test_a_clock_past_the_top_one():
    assert "may not be met" in dse.cost("le2018-gdbf", clock=385).warnings[0]
    with pytest.raises(dse.InputError, match="above this design's top clock"):
        dse.cost("le2018-gdbf", clock=1000)
