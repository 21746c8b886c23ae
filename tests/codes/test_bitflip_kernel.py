"""The kernel against the reference, and against literal models of the hardware."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from codes import named_code
from codes.channels.bsc import BSC
from codes.channels.gaps import error_patterns
from codes.decoders.bitflip import reference
from codes.decoders.bitflip.allocation import allocate
from codes.decoders.bitflip.decoder import BitFlipDecoder
from codes.decoders.bitflip.description import LANES
from codes.decoders.bitflip.generators import Csts, Ideal, Lfsr, lane_phases
from codes.decoders.bitflip.ivrg import GATES, Ivrg
from codes.decoders.decoder import Patterns
from tests.samples import any_codes, assert_same, quasi_cyclic_codes, schedule, seeds

TANNER = named_code("tanner-155")
frame_counts = st.sampled_from([1, 63, LANES - 1, LANES, LANES + 1, 3 * LANES + 7])
chances = st.floats(0.3, 1)
generators = st.one_of(
    st.none(),
    st.builds(Ideal, chances),
    st.builds(Lfsr, chances, st.floats(0.1, 1), seeds),
    st.builds(Csts, chances, st.integers(2, 16), seeds),
    st.builds(Ivrg, st.integers(1, 4), st.just(4), seeds, st.sampled_from(GATES)),
    st.builds(Ivrg, st.integers(1, 4), st.just(7), seeds, st.just("or-nand"), st.integers(1, 3)),
)


def random_vnsa(code, seed):
    """A decoder's keywords. The step is to either side, and may share a factor with z."""
    draw = np.random.default_rng(seed)
    step = int(draw.choice([1, -1]) * draw.integers(1, code.z))
    units = draw.choice(list("11123"), (code.n // code.z, code.z))
    units[:, (seed % code.z + np.arange(np.gcd(step, code.z))) % code.z] = "1"
    return {"allocation": tuple(map("".join, units)), "shift_step": step}


def check_against_reference(code, decoder, crossover, frames, seed):
    first = seed % 10_000
    outcomes = decoder.simulator(code, BSC(crossover)).run(seed, first, frames)
    errors = error_patterns(crossover, code.n, seed, first + np.arange(frames))
    # The reference gets random words, so this also shows that the kernel's all-zero word stands for them.
    sent = np.random.default_rng(seed).random(errors.shape) < 0.5
    slots = reference.Slots(*schedule(outcomes.iterations + 1, LANES, first), seed)
    assert_same(outcomes, reference.decode(code, decoder, sent, sent ^ errors, slots))


@given(any_codes, generators, st.integers(1, 12), st.floats(0, 0.1), frame_counts, seeds)
def test_gdbf_and_pgdbf_equal_the_reference(code, generator, limit, crossover, frames, seed):
    check_against_reference(code, BitFlipDecoder(limit, generator=generator), crossover, frames, seed)


@given(quasi_cyclic_codes(), st.integers(1, 25), st.floats(0, 0.1), frame_counts, seeds)
def test_vnsa_equals_the_reference(code, limit, crossover, frames, seed):
    decoder = BitFlipDecoder(limit, **random_vnsa(code, seed))
    check_against_reference(code, decoder, crossover, frames, seed)


@pytest.mark.slow
@settings(max_examples=40)
@given(quasi_cyclic_codes(), st.lists(st.integers(0, 5), max_size=4), st.integers(0, 4), st.integers(0, 2), seeds)
def test_momentum_equals_the_reference(code, momentum, weight, kind, seed):
    source = [{}, {"generator": Csts(0.8, 7)}, random_vnsa(code, seed)][kind]
    decoder = BitFlipDecoder(12, momentum=tuple(momentum), channel_weight=weight, **source)
    check_against_reference(code, decoder, 0.05, LANES + 90, seed)


@pytest.mark.parametrize("name", ["dv3-r050-n1296", "dv4-r050-n1296", "tanner-155"])
def test_unrolled_kernels_equal_the_reference(name):
    code = named_code(name)
    check_against_reference(code, BitFlipDecoder(20, **random_vnsa(code, 1)), 0.02, 700, 5)


def test_vnsa_with_only_flipping_units_is_gdbf():
    vnsa = BitFlipDecoder(allocation=allocate(TANNER, "random", 1.0, 1.0, 1))
    outcomes = [decoder.simulator(TANNER, BSC(0.03)).run(1, 0, 20_000) for decoder in (vnsa, BitFlipDecoder())]
    assert outcomes[0].bit_errors.any()
    assert_same(*outcomes)


def shifting_registers(code, received, limit, allocation, shift_step):
    """VNSA as it is built: fixed units and wires, with both registers moving on by a step each clock."""
    matrix = code.dense().astype(int)
    kind = np.array([int(digit) for column in allocation for digit in column])
    neighbour = [unit - unit % code.z + (unit - shift_step) % code.z for unit in range(code.n)]
    v = y = received.astype(int)
    for clock in range(limit + 1):
        checks = matrix @ v % 2
        if not checks.any() or clock == limit:
            return clock, v.sum(), checks.any()
        energy = (v ^ y) + checks @ matrix
        v = v ^ ((kind == 1) & (energy == energy[kind != 3].max()))
        v, y = v[neighbour], y[neighbour]


@settings(max_examples=15)
@given(st.one_of(quasi_cyclic_codes(), st.just(TANNER)), seeds)
def test_vnsa_equals_literal_shift_registers(code, seed):
    vnsa = random_vnsa(code, seed)
    errors = np.random.default_rng(seed).random((LANES + 150, code.n)) < 0.03
    outcomes = BitFlipDecoder(15, **vnsa).simulator(code, BSC(0)).decode(Patterns.of(errors))
    assert list(zip(*outcomes, strict=True)) == [shifting_registers(code, each, 15, **vnsa) for each in errors]


def test_csts_equals_a_literal_ring():
    generator, matrix = Csts(0.7, 10, seed=3), TANNER.dense().astype(int)
    errors = np.random.default_rng(1).random((200, TANNER.n)) < 0.03
    outcomes = BitFlipDecoder(30, generator=generator).simulator(TANNER, BSC(0)).decode(Patterns.of(errors))
    contents = ~generator.wiring(TANNER).sequences[0]
    assert contents.sum() == 7
    for y, phase, iterations in zip(errors, lane_phases(LANES), outcomes.iterations, strict=False):
        ring, v, clock = np.roll(contents, phase), y.copy(), 0
        while (checks := matrix @ v % 2).any() and clock < 30:
            energy = (v ^ y) + checks @ matrix
            v ^= (energy == energy.max()) & np.resize(ring, TANNER.n)
            ring, clock = np.roll(ring, 1), clock + 1
        assert clock == iterations


@pytest.mark.parametrize(
    ("generator", "gate"),
    [
        (Ivrg(2), lambda a, b, c, d: ~(a | b)),
        (Ivrg(4, gate="or"), lambda a, b, c, d: a | b | c | d),
        (Ivrg(2, gate="nand"), lambda a, b, c, d: ~(a & b)),
        (Ivrg(3, gate="xnor"), lambda a, b, c, d: ~(a ^ b ^ c)),
        (Ivrg(2, gate="or-nand", paired=1), lambda a, b, c, d: ~((a | b) & c)),
        (Ivrg(1, gate="or-nand", paired=2), lambda a, b, c, d: ~(a & (c | d))),
        (Ivrg(2, gate="or-nand"), lambda a, b, c, d: ~(a | b)),
    ],
)
def test_ivrg_equals_a_literal_ring_and_gates(generator, gate):
    matrix, errors = TANNER.dense().astype(int), np.random.default_rng(1).random((60, TANNER.n)) < 0.04
    outcomes = BitFlipDecoder(20, generator=generator).simulator(TANNER, BSC(0)).decode(Patterns.of(errors))
    for y, iterations in zip(errors, outcomes.iterations, strict=True):
        ring, v, clock = matrix @ y % 2 == 1, y.copy(), 0
        while (checks := matrix @ v % 2).any() and clock < 20:
            energy = (v ^ y) + checks @ matrix
            v ^= (energy == energy.max()) & (gate(*ring[generator.places(TANNER).T]) | (clock == 0))
            ring, clock = np.roll(ring, 1), clock + 1
        assert clock == iterations
