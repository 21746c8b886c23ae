"""The rare-event estimator against exact sums and plain sampling."""

import json
import math
from collections import Counter
from dataclasses import asdict
from unittest import mock

import numpy as np
import pytest
from scipy import stats

import dse
from codes import Code, named_code
from codes.channels.awgn import AWGN
from codes.channels.bsc import BSC
from codes.channels.quantiser import Quantiser
from codes.decoders.bitflip.decoder import BitFlipDecoder
from codes.decoders.bitflip.generators import Csts
from codes.decoders.decoder import Patterns
from codes.decoders.soft.decoder import SoftDecoder
from codes.decoders.soft.description import MinSum
from codes.estimators.counts import Counts
from codes.estimators.montecarlo.job import Job, StopRule
from codes.estimators.montecarlo.runner import simulate
from codes.estimators.rare import clusters
from codes.estimators.rare.cells import Cells
from codes.estimators.rare.failures import Examiner
from codes.estimators.rare.hotspots import Hotspots
from codes.estimators.rare.job import RareJob, plain_frames
from codes.estimators.rare.mixture import Mixture
from codes.estimators.rare.planting import Field
from codes.estimators.rare.population import Units
from codes.estimators.rare.scatter import Scatter
from codes.estimators.rare.splitting import split
from codes.estimators.tally import Sums, Tally

SMALL = Code.from_circulants("small", (3, 4), 5, [(i, j, i * j % 5) for i in range(3) for j in range(4)])
TANNER = named_code("tanner-155")
MIN_SUM = SoftDecoder(MinSum(), 4, 6, 3)


def rare(code, decoder, channel, seed=1, workers=1):
    [(_, run)] = simulate([RareJob(code, decoder, channel, seed, StopRule(50, 20 * plain_frames(code)))], workers)
    return run.counts


@pytest.fixture(scope="module")
def every_pattern():
    """Its errors, and the bits that it leaves wrong."""
    errors = np.arange(2**SMALL.n)[:, None] >> np.arange(SMALL.n) & 1
    return errors.sum(axis=1), BitFlipDecoder(10).simulator(SMALL, BSC(0)).decode(Patterns.of(errors)).bit_errors


@pytest.fixture(scope="module")
def exact(every_pattern):
    weights, wrong = every_pattern
    chances = 1e-4**weights * (1 - 1e-4) ** (SMALL.n - weights)
    return chances @ (wrong > 0), chances @ wrong / SMALL.n, weights[wrong > 0].min()


@pytest.mark.slow
def test_intervals_hold_the_exact_rates_and_the_lightest_failure_is_found(exact):
    held = np.zeros(2)
    for seed in range(10):
        counts = rare(SMALL, BitFlipDecoder(10), BSC(1e-4), seed)
        held += [
            low <= true <= high < 2.4 * low
            for (_, low, high), true in zip((counts.fer(), counts.ber(20)), exact, strict=False)
        ]
        assert len(counts.tally.failures[0].errors) == exact[2]
    assert (held >= 9).all()


def test_splitting_alone_is_unbiased(exact):
    runs = [split(SMALL, BitFlipDecoder(10), BSC(1e-4), np.uint64(key)).weights.sum() for key in range(20)]
    assert np.mean(runs) == pytest.approx(exact[0], rel=0.1)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("decoder", "channel"),
    [(BitFlipDecoder(generator=Csts(0.7, 31)), BSC(0.008)), (MIN_SUM, AWGN(5.2)), (MIN_SUM, BSC(0.02))],
)
def test_it_agrees_with_plain_sampling(decoder, channel):
    [(_, plain)] = simulate([Job(TANNER, decoder, channel, 9, StopRule(150, 10**8))], 1)
    counts = rare(TANNER, decoder, channel)
    assert counts.tally.converged
    assert plain.counts.fer().value < 1e-4
    assert counts.fer().value == pytest.approx(plain.counts.fer().value, rel=0.3)


@pytest.mark.slow
def test_counts_do_not_depend_on_the_workers_and_survive_json():
    counts = rare(TANNER, BitFlipDecoder(30), BSC(0.001))
    assert counts == rare(TANNER, BitFlipDecoder(30), BSC(0.001), workers=3)
    assert Counts.from_plain(json.loads(json.dumps(asdict(counts)))) == counts
    for failure in counts.tally.failures:
        errors = np.isin(np.arange(TANNER.n), failure.errors)[None]
        assert BitFlipDecoder(30).simulator(TANNER, BSC(0)).decode(Patterns.of(errors)).bit_errors[0]
        assert (TANNER.dense() @ errors[0].astype(int) % 2).sum() == failure.errors_unsatisfied


@pytest.mark.parametrize("channel", [AWGN(2), BSC(0.06)])
def test_listed_noise_decodes_as_drawn_noise_does(channel):
    for decoder in (MIN_SUM, BitFlipDecoder(20)):
        simulator = decoder.simulator(TANNER, channel)
        drawn, listed = simulator.run(3, 0, 700), simulator.decode(simulator.noise(3, np.arange(700)))
        assert drawn.bit_errors.any()
        np.testing.assert_array_equal(drawn, listed)


def test_likelihood_ratios_are_the_plain_sum_over_sets_and_shifts():
    _, chances = MIN_SUM.quantiser.levels(AWGN(2), TANNER.rate)
    sets, patterns = [(0, 40, 70), (5, 6)], Units.of(chances).draw(TANNER.n, 5, np.uint64(1))
    heated = np.sqrt(chances * chances[::-1])
    factors = (heated / heated.sum() / chances)[patterns.levels]
    shifted = [[bit // 31 * 31 + (bit + shift) % 31 for bit in bits] for bits in sets for shift in range(31)]
    expected = np.mean([factors[:, bits].prod(axis=1) for bits in shifted], axis=0)
    np.testing.assert_allclose(Hotspots(Cells.of(TANNER, MIN_SUM.quantiser, AWGN(2)), sets).ratios(patterns), expected)


def test_clusters_grow_with_the_chances_that_they_state_and_their_ratio_is_the_sum_over_all_orders():
    matrix, cells = SMALL.dense().astype(int), Cells.of(SMALL, Quantiser(1), BSC(0.01))

    def ways_on(bits):
        unsatisfied = matrix[:, bits].sum(axis=1) % 2
        after = {
            j: (unsatisfied ^ matrix[:, j]).sum()
            for j in range(SMALL.n)
            if j not in bits and unsatisfied @ matrix[:, j]
        }
        classes = {j: min(2, sorted(set(after.values())).index(count)) for j, count in after.items()}
        sizes = Counter(classes.values())
        return {j: 1 / len(sizes) / sizes[kind] for j, kind in classes.items()}

    orders = {(j,): 1 / SMALL.n for j in range(SMALL.n)}
    for size in (1, 2):
        for order in [each for each in orders if len(each) == size]:
            orders |= {(*order, j): orders[order] * chance for j, chance in ways_on(list(order)).items()}
    with mock.patch.multiple(clusters, LARGEST=3, _BEAM_BITS=30_000):
        source = clusters.Clusters(SMALL, cells)
        plants, pattern = source.plant(600_000, np.uint64(1)), Patterns.of(np.isin([range(SMALL.n)], [0, 5, 11]))
        factors = cells.factors(source.heated)[pattern.levels[0]]
        owned = [order for order in orders if factors[order[0]] > 1 and factors[order[-1]] > 1]
        expected = sum(orders[order] * factors[list(order)].prod() for order in owned) / 3
        assert source.ratios(pattern)[0] == pytest.approx(expected)
    drawn, triples = Counter(map(tuple, plants.bits.tolist())), [each for each in orders if len(each) == 3]
    assert (
        stats.chisquare([drawn[each] for each in triples], [200_000 * orders[each] for each in triples]).pvalue > 0.001
    )
    assert 3 * plants.chances[:50, 2] == pytest.approx([orders[tuple(each)] for each in plants.bits[:50].tolist()])


@pytest.mark.slow
@pytest.mark.parametrize("beam", [1024, 64])
def test_each_way_of_planting_alone_gives_the_exact_rate_however_narrow_the_beam(every_pattern, beam):
    weights, wrong = every_pattern
    fer = (0.003**weights * 0.997 ** (SMALL.n - weights)) @ (wrong > 0)
    field = Field(SMALL, BitFlipDecoder(10), BSC(0.003))
    with mock.patch.object(clusters, "_BEAM_BITS", beam):
        for source in (clusters.Clusters(SMALL, field.cells), Scatter(field.cells)):
            sample = Mixture({source: 2**21}, 0.01 / fer).planted(field, source, np.uint64(1))
            assert sample.weights.sum() == pytest.approx(fer, rel=0.15)


def test_what_a_wrong_guess_leaves_to_a_blind_splitting_run_is_taken_back(exact):
    field, seen = Field(SMALL, BitFlipDecoder(10), BSC(1e-4)), split(SMALL, BitFlipDecoder(10), BSC(1e-4), np.uint64(1))
    mixture = Mixture({Scatter(field.cells): 2**17}, 1e6 / exact[0])
    for share in (1e-3, 1):
        samples = mixture.replicate(field, seen._replace(weights=share * seen.weights), np.uint64(1))
        assert sum(each.fer for each in samples) == pytest.approx(exact[0], rel=0.25)


@pytest.mark.slow
def test_pairs_of_errors_that_a_third_would_cure_are_counted():
    """Of 4,128,768 pairs that were drawn uniformly, 168 failed. Splitting gives a thirtieth of what they add up to."""
    setup = dse.Design(code="regular", dv=4, dc=36, z=256, decoder="vnsa-im-pgdbf", crossover=7e-7).setup
    field = Field(setup.code, setup.decoder, setup.channel)
    source = Scatter(field.cells)
    assert source.is_worthwhile
    fer = Mixture({source: 2**20}, 1e9).planted(field, source, np.uint64(1)).weights.sum()
    assert fer == pytest.approx(168 / 4_128_768 * math.comb(9216, 2) * 7e-7**2, rel=0.6)


@pytest.mark.slow
def test_the_floor_of_a_flash_code_is_found_far_below_its_waterfall():
    """Splitting follows the waterfall down, to 1e-27. But five bits that are read as surely wrong are likelier."""
    keys = {"code": "regular", "dv": 4, "dc": 36, "z": 256, "decoder": "min-sum", "q": 4, "scale": 0.75, "gain": 6}
    setup = dse.Design(**keys, reads=3, crossover=0.005).setup
    field = Field(setup.code, setup.decoder, setup.channel)
    source, chances = clusters.Clusters(setup.code, field.cells), field.cells.chances
    sample = Mixture({source: 2**15}, 1e9).planted(field, source, np.uint64(1))
    stuck = Examiner(setup.code, field.simulator, field.cells).causes(sample.patterns)
    sets = {tuple(np.flatnonzero(each)) for each in stuck if each.sum() == 5}
    patterns, worst = Units.of(chances).draw(setup.code.n, len(sets), np.uint64(1)), np.flatnonzero(chances)[0]
    np.put_along_axis(patterns.levels, np.array(list(sets)), worst, axis=1)
    least = setup.code.z * chances[worst] ** 5 * np.count_nonzero(field.simulator.decode(patterns).bit_errors)
    assert 1e-17 < least < sample.weights.sum() < 1e-9


def test_one_great_family_or_scattered_replicates_do_not_converge():
    def tally(*replicates):
        first, *rest = (Tally(1, 0, Sums.of(np.array(each)), Sums.of(np.array(each)), ()) for each in replicates)
        return sum(rest, first)

    even = [1e-9] * 100
    assert tally(*[even] * 4).converged
    assert not tally(*[even] * 3).converged
    assert not tally(*[even] * 3, [*even, 1e-7]).converged
    assert not tally(*[even] * 3, even * 5).converged
    assert Counts(frames=1000, tally=tally(*[even] * 3)).fer().high > 1e-3
