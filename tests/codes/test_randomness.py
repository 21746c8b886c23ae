from fractions import Fraction

import numpy as np
import pytest
from scipy import stats

from codes import randomness
from codes.channels.gaps import error_patterns


def test_splitmix64_known_answers():
    draws = randomness.draw(np.uint64(0), np.arange(1, 4))
    assert draws.tolist() == [0xE220A8397B1DCDAF, 0x6E789E6AA1B965F4, 0x06C45D188009454F]


def test_an_alias_table_keeps_even_tiny_probabilities():
    wanted = np.array([0.5, 0.3, 0.125, 0.075 - 1e-12, 1e-12, 0, 0, 0])
    mass = [Fraction(0)] * 8
    for slot, entry in enumerate(map(int, randomness.alias_table(wanted))):
        own = Fraction(entry - entry % 8, 2**64)
        mass[slot] += own / 8
        mass[entry % 8] += (1 - own) / 8
    np.testing.assert_allclose(np.array(mass, float), wanted, rtol=1e-6)


@pytest.mark.parametrize("crossover", [0.0005, 0.01, 0.5])
def test_errors_are_independent_and_evenly_spread(crossover):
    n, frames = 2500, 3000
    errors = error_patterns(crossover, n, 1, np.arange(frames))
    assert stats.binomtest(errors.sum(), n * frames, crossover).pvalue > 0.001
    assert stats.chisquare(errors.reshape(frames, 50, -1).sum(axis=(0, 2))).pvalue > 0.001
    assert stats.binomtest((errors[:, ::2] & errors[:, 1::2]).sum(), n * frames // 2, crossover**2).pvalue > 0.001
    assert errors.sum(axis=1).var() == pytest.approx(n * crossover * (1 - crossover), rel=0.1)
