"""QAM, flash reads, measured levels and repetition, against plain simulations and published values."""

import itertools
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from scipy import optimize, special, stats

from codes import gf2, named_code
from codes.channels import link
from codes.channels.awgn import AWGN
from codes.channels.measured import Level, Measured
from codes.channels.qam import Qam
from codes.channels.quantiser import Quantiser
from codes.channels.reads import Reads
from codes.decoders.bitflip import reference as flipping
from codes.decoders.bitflip.decoder import BitFlipDecoder
from codes.decoders.soft import reference
from codes.decoders.soft.decoder import SoftDecoder
from codes.decoders.soft.description import MinSum
from tests.samples import assert_same, other_channels, seeds

TANNER, WIFI = named_code("tanner-155"), named_code("wifi-648-r12")


def constellation(bits):
    """TS 38.211, 5.1, with each formula written out."""
    labels = np.array(list(itertools.product((0, 1), repeat=bits)))
    s = [*(1 - 2 * labels.T)]
    part = {
        4: lambda i: s[i] * (2 - s[i + 2]) / 10**0.5,
        6: lambda i: s[i] * (4 - s[i + 2] * (2 - s[i + 4])) / 42**0.5,
        8: lambda i: s[i] * (8 - s[i + 2] * (4 - s[i + 4] * (2 - s[i + 6]))) / 170**0.5,
    }[bits]
    return labels, part(0) + 1j * part(1)


def plain_qam(words, bits, ebn0, rate, interleaved, rng):
    """Each bit's LLR, by way of complex symbols."""
    labels, points = constellation(bits)
    shape = (len(words), bits, -1) if interleaved else (len(words), -1, bits)
    groups = words.reshape(shape).swapaxes(1, 2) if interleaved else words.reshape(shape)
    n0 = 1 / (bits * rate * 10 ** (ebn0 / 10))
    y = points[groups @ 2 ** np.arange(bits)[::-1]]
    y = y + rng.normal(0, (n0 / 2) ** 0.5, (*y.shape, 2)) @ [1, 1j]
    closeness = -(np.abs(y[..., None] - points) ** 2) / n0
    sides = [[special.logsumexp(closeness[..., each == bit], axis=-1) for each in labels.T] for bit in (0, 1)]
    llrs = np.stack(np.subtract(*sides), axis=1 if interleaved else 2)
    return llrs.reshape(words.shape)


@pytest.mark.parametrize(("bits", "ebn0", "interleaved"), [(4, 3, False), (6, 7, True), (8, 10, False), (8, 10, True)])
def test_qam_gives_the_llrs_of_a_plain_modem_bit_by_bit_and_in_pairs(bits, ebn0, interleaved):
    sent, received = link.transmit(WIFI, Quantiser(None), Qam(ebn0, bits, interleaved), 1, np.arange(120))
    plain = plain_qam(sent, bits, ebn0, 0.5, interleaved, np.random.default_rng(1))
    by_symbol = []
    for llrs in (received, plain):
        signed = np.where(sent, -llrs, llrs)
        signed = signed.reshape(120, bits, -1).swapaxes(1, 2) if interleaved else signed
        by_symbol.append(signed.reshape(-1, bits))
    for place in range(bits):
        assert stats.ks_2samp(*(each[:, place] for each in by_symbol)).pvalue > 0.001
    ours, theirs = (np.corrcoef(each.T) for each in by_symbol)
    assert abs(theirs[0, 2]) > 0.1
    np.testing.assert_allclose(ours, theirs, atol=0.05)


def test_16qam_has_the_textbook_bit_error_rate():
    x = (0.8 * 10) ** 0.5
    expected = (3 * stats.norm.sf(x) + 2 * stats.norm.sf(3 * x) - stats.norm.sf(5 * x)) / 4
    assert Qam(10, 4).hard_error_rate(1.0) == pytest.approx(expected, rel=2e-3)


def test_a_gain_scales_the_distance_from_the_nearest_border():
    law = Qam(18, 4).symbols(1.0)
    assert law.values[np.argmax(law.chances[:512]), :, 0] == pytest.approx([1, 1], abs=0.01)


def test_the_llrs_of_repeated_bits_are_added_and_the_rate_counts_every_copy():
    code = replace(WIFI, repeated=WIFI.n + 100)
    sent, received = link.transmit(code, Quantiser(None), AWGN(1), 1, np.arange(1500))
    llrs, one_copy = np.where(sent, -received, received), 4 * 324 / 1396 * 10**0.1
    for bits, copies in ((slice(100), 3), (slice(100, None), 2)):
        assert (llrs[:, bits].mean(), llrs[:, bits].var() / 2) == pytest.approx([copies * one_copy] * 2, rel=0.015)


@pytest.mark.parametrize(
    ("reads", "thresholds", "information", "values"),
    [
        (1, [0], 0.9192, [4.60]),
        (2, [0.185], 0.9453, [0, 5.81]),
        (3, [0, 0.301], 0.9527, [1.56, 6.64]),
        (7, [0, 0.131, 0.290, 0.534], 0.9588, [0.70, 2.25, 4.34, 8.48]),
    ],
)
def test_reads_at_a_raw_error_rate_of_one_percent(reads, thresholds, information, values):
    channel = Reads(0.01, reads)
    assert channel.thresholds[reads // 2 :] == pytest.approx(thresholds, abs=1e-3)
    assert channel.symbols(1.0).information == pytest.approx(information, abs=1e-4)
    assert channel.llrs(1.0)[(reads + 1) // 2 :] == pytest.approx(values, abs=0.011)


@pytest.mark.parametrize(("raw", "reads"), [(0.2, 4), (1e-3, 5), (1e-6, 3)])
def test_no_optimiser_finds_thresholds_that_keep_more(raw, reads):
    sigma = 1 / stats.norm.isf(raw)

    def equivocation(thresholds):
        edges = np.concatenate([[-np.inf], np.sort(thresholds), [np.inf]])
        zero, one = np.diff(stats.norm.cdf(edges, 1, sigma)), -np.diff(stats.norm.sf(edges, -1, sigma))
        return zero @ np.log1p(one / zero) + one @ np.log1p(zero / one)

    start = np.linspace(-0.3, 0.35, reads)
    best = optimize.minimize(lambda each: np.log(equivocation(each)), start, method="Nelder-Mead")
    assert equivocation(Reads(raw, reads).thresholds) <= np.exp(best.fun) * (1 + 1e-6)


@pytest.mark.parametrize("raw", [0, 1e-20, 0.3, 0.5])
@pytest.mark.parametrize("reads", [3, 31])
def test_reads_keep_their_raw_error_rate_at_the_ends_of_the_axis(raw, reads):
    assert Reads(raw, reads).hard_error_rate(1.0) == pytest.approx(raw, rel=1e-3, abs=1e-29)


LOPSIDED = Measured((Level(0.002, 0.80, -5), Level(0.018, 0.09, -1), Level(0.08, 0.09, 1), Level(0.90, 0.02, 4)))


@pytest.mark.slow
def test_an_asymmetric_table_gives_the_fer_of_a_plain_simulation_on_random_codewords():
    decoder, frames, rng = SoftDecoder(MinSum(), 4, 6, 1.0, max_iterations=2), 12_000, np.random.default_rng(1)
    sent = gf2.Encoder(TANNER.row_lists(), TANNER.n).codewords(rng.random((frames, TANNER.n)) < 0.5)
    if_zero, if_one, values = np.array(LOPSIDED.rows).T
    drawn = [rng.choice(values.astype(int), sent.shape, p=chances) for chances in (if_zero, if_one)]
    plain = np.count_nonzero(reference.decode(TANNER, decoder, sent, np.where(sent, drawn[1], drawn[0])).bit_errors)
    ours = np.count_nonzero(decoder.simulator(TANNER, LOPSIDED).run(1, 0, 10 * frames).bit_errors)
    assert plain > 150
    assert stats.binomtest(plain, frames, ours / (10 * frames)).pvalue > 0.01


def test_an_asymmetric_table_is_sent_codewords_and_each_bit_meets_its_own_chances():
    sent, received = link.transmit(TANNER, Quantiser(4, 1.0), LOPSIDED, 1, np.arange(1000))
    assert not TANNER.syndrome(sent).any()
    for bit, chances in enumerate(np.array(LOPSIDED.rows).T[:2]):
        counts = [np.sum(received[sent == bit] == level.value) for level in LOPSIDED.rows]
        assert stats.chisquare(counts, chances * np.sum(sent == bit)).pvalue > 0.001


@given(other_channels, seeds)
def test_bit_flipping_meets_the_signs_of_those_channels(channel, seed):
    decoder, frames = BitFlipDecoder(10), np.arange(40)
    simulator = decoder.simulator(WIFI, channel)
    if link.is_bitwise(WIFI, channel):
        errors = simulator.noise(seed, frames).levels[:, : WIFI.n] == 1
    else:
        sent, received = link.transmit(WIFI, decoder.quantiser, channel, seed, frames)
        errors = (received < 0) ^ sent
    expected = flipping.decode(WIFI, decoder, errors & False, errors, flipping.Slots(frames, 0 * frames, 0))
    assert_same(simulator.run(seed, 0, 40), expected)
    assert errors.mean() == pytest.approx(channel.hard_error_rate(0.5), abs=0.015)
