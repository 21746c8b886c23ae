import numpy as np
import pytest

import studies
from codes import Code
from dse import Design, InputError
from dse.design.sweep import expand

GDBF = {"code": "tanner-155", "decoder": "gdbf"}


def test_defaults_are_filled_in_only_where_they_mean_something():
    design = Design(code="Tanner-155", DECODER="PGDBF", rng="csts", max_iterations="1e2")
    assert (design.rng_length, design.p0, design.max_iterations, design["clock"]) == (31, 0.7, 100, "max")
    assert not {"allocation", "rng_share", "dv"} & set(design)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"decoder": "pgdbf", "p0": 1.3}, "p0=1.3 is not allowed: it must be a number above 0 and at most 1"),
        ({"crosover": 0.1}, "no key crosover. The nearest is crossover"),
        ({"decoder": "gdfb"}, "The nearest is gdbf"),
        ({"p0": 0.5}, "p0 means nothing for this design: it goes with decoder=pgdbf"),
        ({"crossover": float("nan")}, "from 0 to 0.5"),
        ({"crossover": True}, "from 0 to 0.5"),
        ({"crossover": "0,01"}, "written with a point"),
        ({"decoder": "min-sum", "framing": {0: 0, 1: 1}}, "whole numbers with commas"),
        ({"max_iterations": 2.5}, "a whole number from 1 to 10,000"),
        ({"code": "regular", "dv": 3}, "dc must be given with code=regular"),
        ({"decoder": None}, "decoder must be given"),
        ({"decoder": "vnsa-pgdbf", "p0": 0.01}, "no type-1 unit"),
        ({"decoder": "pgdbf", "rng": "csts", "rng_length": 200}, "at most the code's length"),
        (
            {"decoder": "vnsa-pgdbf", "allocation": ["12" * 15 + "1"] * 5, "p0": 0.9},
            "contradicts the allocation",
        ),
        (
            {"decoder": "vnsa-pgdbf", "code": Code.from_dense("mine", np.tri(4, 6, 2))},
            "needs a quasi-cyclic code",
        ),
    ],
)
def test_bad_keys(keys, message):
    with pytest.raises(InputError, match=message):
        Design(**GDBF | keys)


@pytest.mark.parametrize("name", studies.presets())
def test_presets_round_trip_through_files_and_dicts(name, tmp_path):
    design = Design(name)
    (tmp_path / "copy.yaml").write_text(design.to_yaml())
    assert Design(tmp_path / "copy.yaml") == Design(**design.to_dict()) == design


def test_keys_of_a_base_that_no_longer_apply_are_dropped():
    assert Design("le2018-vnsa-im", decoder="gdbf") == Design("le2018-csts", decoder="gdbf") == Design("le2018-gdbf")


@pytest.mark.parametrize("change", [{"p0": 0.8}, {"code": "tanner-155"}, {"allocation_seed": 2}])
def test_a_change_that_a_pinned_allocation_cannot_follow_replaces_it_with_a_warning(change):
    design = Design("le2018-vnsa-im", **change)
    assert (design.allocation, design.p0) == ("random", change.get("p0", 0.7))
    assert "a random allocation replaces" in design.notes[0]


def test_a_pinned_allocation_keeps_its_places_when_only_the_types_change():
    base = Design("le2018-vnsa-im")
    plain = tuple(units.replace("3", "2") for units in base.allocation)
    assert Design(base, decoder="vnsa-pgdbf").allocation == Design(base, type3_share=0).allocation == plain
    assert Design(base, p0=0.7, clock=100).allocation == base.allocation
    assert Design(base, allocation=["1" * 54] * 24).p0 == 1


def test_an_override_keeps_what_still_holds_and_names_what_it_resets():
    short = Design(code="nr-bg1", z=16, base_rows=10, decoder="ns-faid", framing="0,1,1,3,3,3,7,7", gain=2)
    assert Design(short, code="nr-bg2").base_rows == 10
    assert Design(short, decoder="single-min").framing == short.framing
    assert (
        "punctured was 1-31"
        in Design(Design(**GDBF | {"decoder": "min-sum"}, punctured="1-31"), code="wifi-648-r12").notes[0]
    )


def test_a_matrix_is_no_base_design():
    with pytest.raises(InputError, match="a matrix is code="):
        Design(np.eye(3), decoder="gdbf")


def test_a_generator_that_cannot_reach_p0_says_so():
    assert "nearest it gets" in Design("le2018-csts", rng="ivrg").setup.notes[0]
    assert not Design("le2018-csts", rng="ivrg", rng_taps=8).setup.notes


def test_sweeps_include_their_end_and_have_no_rounding_dust():
    designs = expand(["le2018-csts"], {"p0": "0.5:0.9:0.1", "crossover": "0.01,0.02"})
    assert [design.p0 for design in designs[::2]] == [0.5, 0.6, 0.7, 0.8, 0.9]
    assert [design.crossover for design in designs[:2]] == [0.01, 0.02]


def test_a_swept_key_applies_only_where_it_means_something():
    designs = expand([GDBF], {"decoder": "gdbf,pgdbf", "p0": [0.5, 0.9]})
    assert [design.get("p0") for design in designs] == [None, 0.5, 0.9]


@pytest.mark.parametrize(
    ("sweep", "message"),
    [
        ("0:0.5:1e-12", "limit of 1,000"),
        ("0.2:0.1:0.1", "never gets"),
        ("0:1:0", "never gets"),
        ("0:1", "first:last"),
        ("0:0.1:0.5", "steps past its end"),
    ],
)
def test_bad_sweeps(sweep, message):
    with pytest.raises(InputError, match=message):
        expand([GDBF], {"crossover": sweep})
