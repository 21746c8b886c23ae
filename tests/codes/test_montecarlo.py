import itertools

import numpy as np
import pytest
from scipy import stats

from codes import Code, named_code
from codes.channels.bsc import BSC
from codes.decoders.bitflip.decoder import BitFlipDecoder
from codes.decoders.bitflip.generators import Lfsr
from codes.decoders.decoder import Outcomes, Patterns
from codes.estimate import proportion
from codes.estimators.counts import Counts
from codes.estimators.montecarlo.job import Job, StopRule
from codes.estimators.montecarlo.runner import simulate

TANNER = named_code("tanner-155")


def run(job, workers=1):
    [(_, result)] = simulate([job], workers)
    return result


def test_counts_depend_on_the_seed_and_not_on_the_workers():
    jobs = [
        Job(TANNER, BitFlipDecoder(generator=Lfsr(0.9)), BSC(0.02), seed, StopRule(60, 10**7)) for seed in (1, 2, 3)
    ]
    alone = {job: run(job).counts for job in jobs}
    assert len(set(alone.values())) == 3
    for workers in (2, 5):
        assert {job: result.counts for job, result in simulate(jobs, workers)} == alone


def test_stop_rules():
    by_errors = run(Job(TANNER, BitFlipDecoder(), BSC(0.02), 1, StopRule(200, 10**7)))
    by_frames = run(Job(TANNER, BitFlipDecoder(), BSC(0.02), 1, StopRule(200, 5001)), workers=3)
    assert by_errors.stopped == "errors"
    assert 200 <= by_errors.counts.frame_errors < 280
    assert (by_frames.stopped, by_frames.counts.frames) == ("max_frames", 5001)


def test_intervals_hold_the_exact_rates_of_a_small_code():
    code = Code.from_circulants("small", (2, 3), 5, [(i, j, i * j) for i in range(2) for j in range(3)])
    decoder, crossover = BitFlipDecoder(10), 0.05
    patterns = np.array(list(itertools.product([False, True], repeat=code.n)))
    chance = crossover ** patterns.sum(axis=1) * (1 - crossover) ** (~patterns).sum(axis=1)
    every = decoder.simulator(code, BSC(0)).decode(Patterns.of(patterns))
    exact = chance @ (every.bit_errors > 0), chance @ every.bit_errors / code.n, chance @ every.iterations

    held = np.zeros(3)
    for seed in range(200):
        counts = run(Job(code, decoder, BSC(crossover), seed, StopRule(10**6, 1000))).counts
        estimates = counts.fer(), counts.ber(code.n), counts.iterations(10)
        held += [low <= true <= high for (_, low, high), true in zip(estimates, exact, strict=True)]
    assert ((held >= 182) & (held < 200)).all()


@pytest.mark.parametrize("errors", [0, 1, 17, 1000])
def test_the_fer_interval_is_clopper_pearson(errors):
    _, low, high = Counts(frames=1000, frame_errors=errors).fer()
    assert (low, high) == pytest.approx(tuple(stats.binomtest(errors, 1000).proportion_ci()))


def test_counting():
    outcomes = Outcomes(np.array([0, 2, 3, 2]), np.array([0, 4, 3, 0]), np.array([False, False, True, False]))
    counts = Counts.of(outcomes)
    assert counts == Counts(4, 2, 1, 7, 25, (1, 0, 2, 1))
    assert counts + Counts(1, histogram=(1,)) == Counts(5, 2, 1, 7, 25, (2, 0, 2, 1))
    assert (counts.iterations(3).value, counts.iterations_at(0.75), counts.iterations_at(0.99)) == (
        1.75,
        2,
        3,
    )


@pytest.mark.parametrize("errors", [1, 30, 100, 999, 1000, 1001, 5000])
@pytest.mark.parametrize("frames", [10**4, 10**6, 10**7, 452_828_160, 10**10])
def test_each_end_of_an_interval_leaves_a_fortieth_of_the_binomial_tail(errors, frames):
    _, low, high = proportion(errors, frames)
    tails = stats.binom.sf(errors - 1, frames, low), stats.binom.cdf(errors, frames, high)
    assert tails == pytest.approx((0.025, 0.025), rel=1e-4)
