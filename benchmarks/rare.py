"""The rare-event estimator against exact sums and plain sampling, and on deep floors.

python benchmarks/rare.py [accuracy] [floors] [coverage]
"""

import statistics
import sys
from typing import Any

import numpy as np

import dse
from codes import Code
from codes.channels.bsc import BSC
from codes.decoders.decoder import Patterns
from codes.estimate import proportion
from codes.estimators.montecarlo.job import prepared_for_patterns

SEEDS = (1, 2, 3)
# None of these set anything in the estimator. With the errors and frames of `fer --method monte-carlo --seed 77`.
UNSEEN = {
    "code=dv3-r050-n1296 decoder=vnsa-im-pgdbf p0=0.8 allocation=spaced crossover=0.00637": (110, 709_045_248),
    "code=dv4-r050-n1296 decoder=vnsa-im-pgdbf p0=0.85 crossover=0.0172": (110, 704_399_360),
    "code=regular dv=3 dc=6 z=127 decoder=vnsa-im-pgdbf p0=0.75 crossover=0.00671": (110, 662_413_312),
    "code=dv3-r050-n1296 decoder=pgdbf p0=0.7 rng=csts crossover=0.00441": (110, 794_082_816),
    "code=regular dv=4 dc=16 z=64 decoder=gdbf crossover=0.00105": (111, 568_582_144),
    "decoder=min-sum code=wifi-648-r12 q=5 offset=1 ebn0=3.36": (110, 48_814_848),
    "decoder=min-sum code=regular dv=4 dc=24 z=64 q=4 scale=0.75 gain=6 reads=3 crossover=0.0106": (110, 52_875_648),
    "decoder=min-sum code=regular dv=3 dc=12 z=81 q=4 offset=1 gain=3 crossover=0.00394": (110, 87_621_120),
}
FLASH = "code=regular dv=4 dc=36 z=256"
FLOORS = (
    "le2018-vnsa-im crossover=0.0017",
    f"{FLASH} decoder=min-sum q=4 scale=0.75 gain=6 crossover=0.0012",
    f"{FLASH} decoder=min-sum q=4 scale=0.75 gain=6 reads=3 crossover=0.0064",
    f"{FLASH} decoder=vnsa-im-pgdbf crossover=7e-7",
)


def design_of(words: str) -> dse.Design:
    keys: dict[str, Any] = dict(word.split("=") for word in words.split() if "=" in word)
    return dse.Design(next((word for word in words.split() if "=" not in word), None), **keys)


def accuracy() -> None:
    ratios, overlaps = [], 0
    for words, counts in UNSEEN.items():
        plain, points = proportion(*counts), [dse.fer(design_of(words), method="rare", seed=seed) for seed in SEEDS]
        ratios += [(point.fer or 0) / plain.value for point in points]
        overlaps += sum(each.converged and each.fer_low <= plain.high and plain.low <= each.fer_high for each in points)
        own = " ".join(f"{ratio:.2f}" for ratio in ratios[-len(SEEDS) :])
        print(f"{words}\n  plain {plain.value:.3g}, ratios {own}, longest {max(p.seconds for p in points):.0f} s")
    print(f"Mean ratio {statistics.mean(ratios):.3f}; {overlaps} of {len(ratios)} have converged and overlap")


def floors() -> None:
    for words in FLOORS:
        point = dse.fer(design_of(words), method="rare")
        interval, state = f"{point.fer_low:.2g} to {point.fer_high:.2g}", "" if point.converged else ", not converged"
        print(f"{words}\n  FER {point.fer:.2g} ({interval}) in {point.seconds:.0f} s{state}")


def coverage(crossover: float = 1e-4) -> None:
    code = Code.from_circulants("small", (3, 4), 5, [(i, j, i * j % 5) for i in range(3) for j in range(4)])
    design = dse.Design(code=code, decoder="gdbf", max_iterations=10, crossover=crossover)
    errors = np.arange(2**code.n)[:, None] >> np.arange(code.n) & 1
    wrong = prepared_for_patterns(code, design.setup.decoder, BSC(0)).decode(Patterns.of(errors)).bit_errors > 0
    weights = errors.sum(axis=1)[wrong]
    exact = (crossover**weights * (1 - crossover) ** (code.n - weights)).sum()
    points = [dse.fer(design, method="rare", seed=seed) for seed in range(100)]
    print(f"{sum(point.fer_low <= exact <= point.fer_high for point in points)} of 100 intervals hold {exact:.4g}")


if __name__ == "__main__":
    for part in (accuracy, floors, coverage):
        if part.__name__ in sys.argv or len(sys.argv) == 1:
            part()
