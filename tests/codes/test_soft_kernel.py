"""The soft kernel against the reference, and the reference against the textbook."""

from dataclasses import replace
from unittest import mock

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats

import dse
from codes import Code, named_code
from codes.channels import link, noise
from codes.channels.awgn import AWGN
from codes.channels.bsc import BSC
from codes.channels.qam import Qam
from codes.channels.quantiser import largest
from codes.decoders.soft import boxplus, reference
from codes.decoders.soft.decoder import SoftDecoder
from codes.decoders.soft.description import MinSum, SumProduct
from codes.decoders.soft.kernels import layout
from tests.samples import any_codes, assert_same, other_channels, quasi_cyclic_codes, seeds

TANNER = named_code("tanner-155")
channels = st.one_of(st.builds(AWGN, st.floats(-2, 9)), st.builds(BSC, st.floats(0, 0.12)))
frame_counts = st.sampled_from([1, 15, 17, 31, 33, 63, 64, 65, 200])
scales = st.one_of(st.just(1.0), st.floats(0.3, 1))
loops = {"layered": st.booleans(), "max_iterations": st.integers(1, 8), "early_stop": st.booleans()}


@st.composite
def fixed_point_decoders(draw):
    q, extrinsic = draw(st.integers(2, 8)), draw(st.integers(0, 3)) > 0
    levels = st.integers(0, largest(q))
    framings = st.lists(levels, min_size=largest(q) + 1, max_size=largest(q) + 1).map(sorted).map(tuple)
    by_degree = extrinsic and draw(st.integers(0, 3)) == 0
    rule = MinSum(
        draw(st.none() | framings) if extrinsic else None,
        draw(scales),
        draw(st.booleans()),
        draw(st.integers(0, 1)),
        draw(st.none() | levels),
        tuple(sorted(draw(st.dictionaries(st.integers(1, 4), framings)).items())) if by_degree else (),
    )
    q_app, gain = draw(st.integers(q, q + 1) | st.integers(q, 12)), draw(st.floats(0.2, 1.5)) * largest(q)
    loop, q_channel = draw(st.fixed_dictionaries(loops)), draw(st.none() | st.integers(2, q))
    clipping = extrinsic and loop["layered"] and draw(st.booleans())
    return SoftDecoder(rule, q, q_app, gain, extrinsic=extrinsic, **loop, q_channel=q_channel, clip_messages=clipping)


float_rules = st.builds(MinSum, scale=scales, offset=st.floats(0, 1), second_min_offset=st.none() | st.floats(0, 1))
float_decoders = st.builds(SoftDecoder, float_rules, extrinsic=st.booleans(), **loops) | st.builds(
    SoftDecoder, st.just(SumProduct()), **loops
)


def check_against_reference(code, decoder, channel, frames, seed):
    first = seed % 1000
    sent, received = link.transmit(code, decoder.quantiser, channel, seed, first + np.arange(frames))
    outcomes = decoder.simulator(code, channel).run(seed, first, frames)
    assert_same(outcomes, reference.decode(code, decoder, sent, received))
    return outcomes


@settings(max_examples=250)
@given(any_codes, fixed_point_decoders() | float_decoders, channels, frame_counts, seeds)
def test_the_kernel_equals_the_reference(code, decoder, channel, frames, seed):
    code = replace(code, punctured=(0, 5)[: seed % 3], counted=(None, 7)[seed % 2])
    check_against_reference(code, decoder, channel, frames, seed)


@pytest.mark.slow
@settings(max_examples=120)
@given(any_codes, fixed_point_decoders() | float_decoders, other_channels | channels, frame_counts, seeds)
def test_it_does_so_on_symbols_levels_and_repeated_bits(code, decoder, channel, frames, seed):
    code = replace(code, punctured=(0, 5)[: seed % 3])
    code = replace(code, repeated=(0, 3, 2 * code.n + 1)[seed // 3 % 3])
    if getattr(channel, "interleaved", False):
        code = replace(code, repeated=code.repeated + -code.sent_bits % channel.bits)
    check_against_reference(code, decoder, channel, frames, seed)


@pytest.mark.slow
@settings(max_examples=80)
@given(quasi_cyclic_codes(), fixed_point_decoders(), channels, seeds)
def test_it_does_so_where_the_checks_of_a_step_share_bits(code, decoder, channel, seed):
    code = replace(code, at_once=(code.z, code.m)[seed % 2])
    check_against_reference(code, replace(decoder, layered=True), channel, 70, seed)


@pytest.mark.slow
@settings(max_examples=80)
@given(quasi_cyclic_codes(), st.integers(3, 5), st.integers(0, 2), st.sampled_from([1, 3, 4]), seeds)
def test_it_does_so_with_the_running_stop_test(code, q, more_bits, ebn0, seed):
    if seed % 2:
        code = replace(
            code,
            at_once=(code.z, code.m)[seed // 2 % 2],
            precedence=np.random.default_rng(seed).integers(9, size=code.edges),
        )
    decoder = SoftDecoder(MinSum(), q, q + more_bits, 0.6 * largest(q), max_iterations=5, running_stop=True)
    check_against_reference(code, decoder, AWGN(ebn0), 70, seed)


@pytest.mark.slow
@settings(max_examples=60)
@given(quasi_cyclic_codes(), st.integers(3, 5), st.integers(1, 4), st.sampled_from([1, 3, 5]), seeds)
def test_it_does_so_with_a_stop_test_after_each_layer(code, q, limit, ebn0, seed):
    unit, draw = (code.z if seed % 2 else 1), np.random.default_rng(seed)
    ends = {*(unit * draw.integers(1, code.m // unit + 1, size=4)).tolist(), code.m}
    decoder = SoftDecoder(MinSum(), q, q + 2, 0.6 * largest(q), max_iterations=limit, layer_ends=tuple(sorted(ends)))
    check_against_reference(replace(code, at_once=unit), decoder, AWGN(ebn0), 150, seed)


ONE_FRAME_DECODERS = {
    "offset": SoftDecoder(MinSum(offset=1), 5, 7, 5.0, max_iterations=6),
    "no early stop": SoftDecoder(
        MinSum(scale=0.75, second_min_offset=1), 4, 5, 4.0, early_stop=False, max_iterations=3
    ),
    "16 bits, clipped": SoftDecoder(MinSum(), 8, 8, 70.0, max_iterations=5, clip_messages=True),
    "signed zero, running": SoftDecoder(MinSum((1, 1, 2, 3)), 3, 5, 2.0, max_iterations=6, running_stop=True),
    "by degree": SoftDecoder(MinSum(framing_by_degree=((2, (0, 1, 1, 3)), (3, (0, 2, 2, 2)))), 3, 5, 2.0),
    "floating point, a posteriori": SoftDecoder(MinSum(scale=0.7), extrinsic=False, max_iterations=4),
}


@pytest.mark.slow
@pytest.mark.parametrize("name", ONE_FRAME_DECODERS)
@settings(max_examples=25)
@given(quasi_cyclic_codes(st.sampled_from([3, 16, 64, 75, 140])) | any_codes, channels | st.just(Qam(6, 4)), seeds)
def test_the_kernel_for_long_codes_equals_the_reference(name, code, channel, seed):
    draw, unit, decoder = np.random.default_rng(seed), code.z or 1, ONE_FRAME_DECODERS[name]
    if seed % 3 == 0:  # with its bits interleaved, so that they are laid out in another order
        order = np.arange(code.n).reshape(unit, -1).T.ravel()
        code = Code.from_ones("interleaved", (code.m, code.n), code.rows, order[code.columns])
    if seed % 4 == 0 and not decoder.running_stop:
        ends = {*(unit * draw.integers(1, code.m // unit + 1, size=3)).tolist(), code.m}
        decoder = replace(decoder, layer_ends=tuple(sorted(ends)))
    code = replace(code, at_once=draw.choice([1, unit]), punctured=(0, 5)[: seed % 5], counted=(None, 7)[seed % 2])
    with mock.patch.object(layout, "quickest_plan", lambda code, ends, kind, _: layout.for_one_frame(code, ends, kind)):
        check_against_reference(code, decoder, channel, 6, seed)


@pytest.mark.slow
@pytest.mark.parametrize(("keys", "ebn0"), [({"code": "nr-bg1", "z": 384}, 0.5), ({"code": "dvbs2-64800-r12"}, 1.4)])
def test_long_codes_take_that_kernel_and_give_the_reference_s_words(keys, ebn0):
    setup = dse.Design(**keys, decoder="min-sum", q=5, q_app=7, offset=1, max_iterations=14, ebn0=ebn0).setup
    code, decoder = setup.code, setup.decoder
    assert layout.quickest_plan(code, (), np.int8, True).order is not None
    assert check_against_reference(code, decoder, setup.channel, 4, 1).gave_up.any()
    sent = np.zeros((1, code.n), bool)
    received = link.receive(code, decoder.quantiser, AWGN(0), 1, np.arange(1), sent)
    *_, last = reference.iterations(code, decoder, sent, received)
    np.testing.assert_array_equal(decoder.simulator(code, AWGN(0)).decisions(received, sent)[1], last.app < 0)


def test_without_early_stop_the_running_test_reads_only_the_last_iteration():
    decoder = SoftDecoder(MinSum(), 4, 6, 4.0, max_iterations=8, early_stop=False, running_stop=True)
    assert check_against_reference(TANNER, decoder, AWGN(4), 100, 1).gave_up.mean() < 0.2


def test_the_running_test_passes_only_codewords_and_is_sometimes_an_iteration_late():
    code, decoder = named_code("wifi-648-r12"), SoftDecoder(MinSum(offset=1), 5, 8, 4.0, max_iterations=8)
    sent, received = link.transmit(code, decoder.quantiser, AWGN(2), 1, np.arange(300))
    for now in reference.iterations(code, replace(decoder, running_stop=True), sent, received):
        assert not (code.syndrome(now.app < 0) ^ code.syndrome(sent[now.frames]))[~now.unsatisfied].any()
    full, running = (reference.decode(code, replace(decoder, running_stop=each), sent, received) for each in (0, 1))
    late = (running.iterations - full.iterations)[full.iterations < 7]
    assert late.min() == 0
    assert 0.2 < late.mean() < 0.8
    assert (running.gave_up & ~full.gave_up).any()


def by_hand(matrix, received, at_once, limit, clipping):
    """Two iterations of 4-bit layered min-sum, in which every bit's changes in a step are added one by one."""
    app, stored = list(received), {}
    for first in [*range(0, len(matrix), at_once)] * 2:
        before = list(app)
        for row in range(first, first + at_once):
            values = {j: before[j] - stored.get((row, j), 0) for j in np.flatnonzero(matrix[row])}
            if not clipping:
                values = {j: np.clip(value, -limit, limit) for j, value in values.items()}
            for j, value in values.items():
                others = [each for k, each in values.items() if k != j]
                message = min(7, *map(abs, others)) * (-1) ** sum(each < 0 for each in others)
                if clipping:
                    message = np.clip(message, -limit - value, limit - value)
                stored[row, j] = message
                app[j] = np.clip(app[j] + np.clip(value + message, -limit, limit) - before[j], -limit, limit)
    return app


@given(quasi_cyclic_codes(), st.sampled_from([4, 5]), st.booleans(), st.booleans(), seeds)
def test_the_reference_clips_messages_and_sums_changes_as_a_plain_loop_does(code, q_app, clipping, by_blocks, seed):
    code = replace(code, at_once=code.z if by_blocks else 1)
    decoder = SoftDecoder(MinSum(), 4, q_app, max_iterations=2, early_stop=False, clip_messages=clipping)
    received = np.random.default_rng(seed).integers(-3, 8, (1, code.n))
    *_, last = reference.iterations(code, decoder, np.zeros(received.shape, bool), received)
    assert last.app[0].tolist() == by_hand(code.dense(), received[0], code.at_once, largest(q_app), clipping)


@pytest.mark.parametrize("rule", [MinSum(offset=1), MinSum((1, 1, 1, 1, 1, 6, 6, 6))])
def test_unrolled_kernels_equal_the_reference(rule):
    outcomes = check_against_reference(named_code("dv3-r050-n1296"), SoftDecoder(rule, 4, 6, 5.6), AWGN(2), 150, 1)
    assert 0 < np.count_nonzero(outcomes.bit_errors) < 100


@pytest.mark.parametrize("decoder", [SoftDecoder(MinSum((1, 1, 2, 2)), 3, 5, 2), SoftDecoder(SumProduct())])
def test_checks_and_bits_of_degree_zero_and_one(decoder):
    matrix = np.array([[1, 1, 1, 0, 0, 0], [0, 0, 0, 0, 0, 0], [0, 0, 0, 1, 0, 0], [0, 1, 0, 1, 1, 0]])
    check_against_reference(Code.from_dense("odd", matrix), decoder, AWGN(0), 100, 1)


def first_messages(decoder, values):
    code = Code.from_dense("one check", np.ones((1, len(values))))
    received = np.array([values], np.float32 if decoder.q is None else np.int64)
    return next(reference.iterations(code, decoder, np.zeros(received.shape, bool), received)).messages[0].tolist()


@pytest.mark.parametrize(
    ("rule", "values", "messages"),
    [
        (MinSum(), [5, -2, 7, 3], [-2, 3, -2, -2]),
        (MinSum(offset=2), [5, -1, 7, 3], [0, 1, 0, 0]),
        (MinSum(scale=0.75), [5, -2, 7, 5], [-1, 3, -1, -1]),
        (MinSum(scale=0.75, round_to_nearest=True), [5, -2, 7, 5], [-2, 4, -2, -2]),
        (MinSum(scale=0.8), [5, 5, 7], [4, 4, 4]),
        (MinSum((1, 1, 1, 1, 1, 6, 6, 6)), [0, -5, 7], [-6, 1, -1]),
        (MinSum(scale=0.75, second_min_offset=2), [4, -7, 7], [-6, 3, -3]),
        (MinSum(scale=0.75, second_min_offset=2), [4, -4, 7], [-3, 3, -3]),
        (MinSum(scale=0.75, second_min_offset=2), [6, 7, 7], [7, 4, 4]),
    ],
)
def test_check_rules_by_worked_example(rule, values, messages):
    assert first_messages(SoftDecoder(rule, 4, 6), values) == messages


@given(st.lists(st.floats(-12, 12), min_size=2, max_size=12))
def test_sum_product_is_the_tanh_rule(values):
    expected = [2 * np.arctanh(np.prod(np.tanh(np.delete(values, k) / 2))) for k in range(len(values))]
    assert first_messages(SoftDecoder(SumProduct()), values) == pytest.approx(expected, abs=1e-4)


def test_sum_product_keeps_its_digits_on_sure_messages():
    llrs = np.linspace(0, 60, 601, dtype=np.float32)
    np.testing.assert_allclose(boxplus.odds(llrs), np.exp(-llrs.astype(float)), rtol=3e-5)
    np.testing.assert_allclose(boxplus.magnitude(np.exp(-llrs)), llrs, atol=3e-5)
    assert first_messages(SoftDecoder(SumProduct()), [50, 50, 1e30])[2] == pytest.approx(50 - np.log(2))


def test_levels_are_those_of_rounded_gaussian_noise():
    decoder, sigma = SoftDecoder(MinSum(), 4, 6, 3.8), (2 * 64 / 155 * 10**0.2) ** -0.5
    sent, received = link.transmit(TANNER, decoder.quantiser, AWGN(2), 1, np.arange(2000))
    direct = np.clip(np.round(3.8 * np.random.default_rng(1).normal(1, sigma, sent.size)), -7, 7)
    counts = [np.bincount(each.astype(int) + 7) for each in (np.where(sent, -received, received).ravel(), direct)]
    assert stats.chi2_contingency(counts).pvalue > 0.001
    assert stats.binomtest(sent.sum(), sent.size).pvalue > 0.001


def test_the_far_tail_is_exact():
    table, sigma = noise.levels(TANNER, SoftDecoder(MinSum(), 4, 6, 4).quantiser, AWGN(9)), AWGN(9).sigma(TANNER.rate)
    assert table.values[0] == -7
    assert int(table.cuts[0]) / 2**64 == pytest.approx(stats.norm.cdf((-6.5 / 4 - 1) / sigma), rel=1e-6)


def test_floating_point_values_are_log_likelihood_ratios():
    sent, received = link.transmit(TANNER, SoftDecoder().quantiser, AWGN(1), 1, np.arange(2000))
    llrs, mean = np.where(sent, -received, received), 4 * TANNER.rate * 10**0.1
    assert (llrs.mean(), llrs.var()) == pytest.approx((mean, 2 * mean), rel=0.01)
