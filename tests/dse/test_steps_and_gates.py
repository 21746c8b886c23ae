"""VNSA's shift_step and IVRG's rng_gate, as a user meets them."""

import numpy as np
import pytest

import dse
from codes import Code, named_code
from codes.channels.gaps import error_patterns
from codes.decoders.bitflip import reference
from dse.design.families.bit_flipping import recipes
from dse.study.replay import Replay

TANNER = named_code("tanner-155")
VNSA = {"code": "dv3-r050-n1296", "decoder": "vnsa-im-pgdbf"}


def is_idle_twice_running(allocation, step):
    idle = np.array([list(units) for units in allocation]) != "1"
    return (idle & np.roll(idle, -step, axis=1)).any()


@pytest.mark.parametrize("step", [5, -7, 2, 9])
def test_spaced_and_searched_allocations_keep_idle_units_apart_along_a_bits_path(step):
    design = dse.Design(VNSA, allocation="spaced", shift_step=step)
    choices = {"allocation.disorder": 1, "allocation.clumped": False, "allocation.margin": 0}
    searched = recipes.allocation(Replay(choices), design, lambda name: None)
    for allocation in (design.setup.decoder.allocation, searched):
        assert {units.count("1") for units in allocation} == {38}
        assert not is_idle_twice_running(allocation, step)
        assert is_idle_twice_running(allocation, 1)


def test_a_step_is_a_step_of_one_on_the_code_with_its_bits_renumbered():
    """Bit i here is bit i x step there, and so every shift is divided by the step."""
    step, z = -3, TANNER.z
    stepped = dse.Design(code=TANNER, decoder="vnsa-im-pgdbf", shift_step=step, max_iterations=12)
    there = (np.arange(0, TANNER.n, z)[:, None] + np.arange(z) * step % z).ravel()
    shifts = [(row, column, shift * pow(step, -1, z) % z) for row, column, shift in TANNER.circulants()]
    units = np.array(list("".join(stepped.setup.decoder.allocation)))[there].reshape(-1, z)
    renumbered = {
        "code": Code.from_circulants("renumbered", (3, 5), z, shifts),
        "allocation": list(map("".join, units)),
    }
    errors = error_patterns(0.05, TANNER.n, 1, np.arange(100)).astype(int)
    found = dse.decode(stepped, errors)
    expected = dse.decode(None, errors[:, there], **renumbered, decoder="vnsa-im-pgdbf", max_iterations=12)
    assert 0 < found.satisfied.sum() < 100
    np.testing.assert_array_equal(found.words[:, there], expected.words)
    np.testing.assert_array_equal(found.iterations, expected.iterations)


def test_shortening_keeps_the_step():
    assert dse.Design(VNSA, shift_step=5, shortened="1-54").setup.decoder.shift_step == 5


def test_steps_that_do_the_same_share_their_counts():
    identity = {step: dse.Design(VNSA, shift_step=step).setup.decoder.identity for step in (None, 1, 55, -1, 53)}
    assert identity[None] == identity[1] == identity[55] != identity[-1] == identity[53]


def test_a_step_changes_only_wires():
    one, other = (dse.cost(VNSA, shift_step=step, io_width=54) for step in (1, 5))
    assert (one.area_mm2, one.clock_mhz) == (other.area_mm2, other.clock_mhz)


def test_a_step_with_a_factor_of_z_is_warned_of():
    assert "only 9 of its base column's units" in dse.Design(VNSA, shift_step=-12).setup.notes[0]
    assert not dse.Design(VNSA, shift_step=-13).setup.notes


@pytest.mark.parametrize(
    ("keys", "message", "advice"),
    [
        ({"shift_step": 0}, "stand still", {"shift_step": 53}),
        ({"shift_step": -108}, "-1 to -53", {"shift_step": -53}),
        ({"shift_step": 27, "p0": 0.4}, "at least 0.4908", {"p0": 0.4908}),
        ({"shift_step": 2, "allocation": ["13" * 27] * 24}, "bit 2 of base column 1", {"allocation": "random"}),
        ({"decoder": "pgdbf", "rng": "ivrg", "rng_gate": "or-nand", "rng_taps": 1}, "at least 2", {"rng_taps": 2}),
    ],
)
def test_refusals_and_their_advice(keys, message, advice):
    with pytest.raises(dse.InputError, match=message):
        dse.Design(VNSA | keys)
    dse.Design(VNSA | keys | advice)


def chance_in_the_reference(setup):
    """Over all frames, in the first round that reads the ring."""
    frames = np.arange(3000)
    errors = error_patterns(setup.channel.crossover, TANNER.n, 1, frames)
    rounds = reference.rounds(TANNER, setup.decoder, errors & False, errors, reference.Slots(0 * frames, frames, 0))
    _, second = next(rounds), next(rounds)
    # A frame with no unsatisfied check has ended, and all its taps would have been 0.
    clean = (len(frames) - len(second.frames)) * (setup.decoder.generator.gate != "or")
    return (second.granted.mean(axis=1).sum() + clean) / len(frames)


@pytest.mark.parametrize("crossover", [0.005, 0.015, 0.03, 0.06])
def test_two_ors_keep_the_chance_in_the_papers_band(crossover):
    setup = dse.Design("le2015-ivrg", rng_gate="or-nand", crossover=crossover).setup
    assert 0.88 < chance_in_the_reference(setup) < 0.92


def test_a_wide_or_is_set_by_the_chance_that_it_really_gives():
    """Independent checks would need 24 taps at crossover 0.02, and those give 0.84."""
    near, far = (dse.Design("le2015-ivrg", rng_gate="or", crossover=each).setup for each in (0.02, 0.01))
    assert chance_in_the_reference(near) == pytest.approx(0.9, abs=0.02)
    assert chance_in_the_reference(far) == pytest.approx(0.68, abs=0.03)
    assert not near.notes
    assert "32 of rng_taps=32 grants flips with chance 0.6" in far.notes[0]


def test_no_published_row_vouches_for_another_gate():
    known, other = (dse.cost("le2015-ivrg", rng_gate=gate) for gate in ("nor", "or-nand"))
    assert other.luts > known.luts
    assert [any("gated IVRG" in each for each in cost.warnings) for cost in (known, other)] == [False, True]
