"""Error rates against the papers'."""

import pytest

import dse
from codes.structure.girth import girth

DV3 = {"code": "dv3-r050-n1296"}


def test_gdbf_gives_table_iii():
    point = dse.evaluate("le2018-gdbf", errors=1000)
    assert point.fer == pytest.approx(3.0e-4, rel=0.1)
    assert point.cycles == pytest.approx(2.95, abs=0.015)


@pytest.mark.parametrize(
    ("keys", "crossover", "fer"),
    [  # Le et al. 2018, Figs. 5(a) and 7(a)
        ({"decoder": "gdbf"}, 0.022, 1.9e-2),
        ({"decoder": "pgdbf", "rng": "csts", "rng_length": 54}, 0.022, 6.6e-4),
        ({"decoder": "pgdbf", "rng": "csts", "rng_length": 216}, 0.03, 1.8e-3),
        ({"decoder": "vnsa-pgdbf"}, 0.022, 7.0e-4),
        ({"decoder": "vnsa-im-pgdbf"}, 0.022, 3.8e-4),
        ({"decoder": "vnsa-im-pgdbf", "p0": 0.963}, 0.014, 1.6e-4),
    ],
)
def test_published_curves(keys, crossover, fer):
    assert 1 / 1.5 < dse.fer(**DV3, **keys, crossover=crossover, errors=200).fer / fer < 1.5


def test_spacing_idle_units_saves_cycles_and_spacing_them_evenly_costs_errors():
    keys = DV3 | {"decoder": "vnsa-im-pgdbf", "crossover": 0.01, "max_frames": 500_000}
    random, spaced, even = dse.sweep(**keys, allocation=["random", "spaced", "even"])
    assert spaced.cycles < 0.85 * random.cycles
    assert even.fer_low > 5 * spaced.fer_high


@pytest.mark.slow
@pytest.mark.parametrize("decoder", ["gdbf", "pgdbf", "vnsa-pgdbf", "vnsa-im-pgdbf"])
def test_the_ends_of_the_channel(decoder):
    useless, clean = dse.sweep(code="tanner-155", decoder=decoder, crossover=[0.5, 0], max_frames=1000)
    assert (useless.fer, useless.ber) == (1, pytest.approx(0.5, abs=0.01))
    assert (clean.fer, clean.fer_low, clean.iterations) == (None, 0, 0)
    assert clean.fer_high == pytest.approx(1 - 0.025 ** (1 / 1000))


def test_the_codesigned_decoder_has_a_girth_of_10_and_nearly_the_speed_of_gdbf_with_far_fewer_errors():
    best, plain = (dse.evaluate(name, max_frames=2_000_000) for name in ("best-codesign", "le2018-gdbf"))
    code = best.design.setup.code
    assert (code.n, code.k, girth(code)) == (1296, 650, 10)
    assert best.throughput_per_area > 0.96 * plain.throughput_per_area
    assert best.fer_high < plain.fer_low / 20
