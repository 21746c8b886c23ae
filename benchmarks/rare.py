"""The rare-event estimator against plain sampling and exact sums: `python benchmarks/rare.py`."""

import statistics
import time
from typing import Any

import numpy as np

import dse
from codes import Code
from codes.channels.bsc import BSC
from codes.decoders.decoder import Patterns
from codes.estimators.montecarlo.job import prepared_for_patterns

MIN_SUM = {"code": "dv3-r050-n1296", "decoder": "min-sum", "q": 5, "offset": 1}
# With the errors and frames of long runs of `fer --method monte-carlo`: seed 77, and for VNSA-IM also 78.
CASES = {
    "VNSA": (dse.Design("le2018-vnsa", crossover=0.004), 94, 2.5e9),
    "VNSA-IM": (dse.Design("le2018-vnsa-im", crossover=0.004), 142, 1e10),
    "min-sum": (dse.Design(MIN_SUM, ebn0=3.7), 27, 3e8),
}


def timed(design: dse.Design, **settings: Any) -> tuple[dse.ErrorRates, float]:
    started = time.process_time()
    return dse.fer(design, **settings), time.process_time() - started


def compare_with_plain(name: str, seeds: int) -> None:
    """Errors are taken about the long run, so its own error counts against the estimator."""
    design, errors, frames = CASES[name]
    runs = [timed(design, method="rare", seed=seed) for seed in range(seeds)]
    plain, seconds = timed(design, method="monte-carlo", max_frames=5e6)
    truth, estimates = errors / frames, [point.fer or 0.0 for point, _ in runs]
    error = statistics.mean((each / truth - 1) ** 2 for each in estimates)
    gain = seconds / plain.frames / truth / error / statistics.mean(seconds for _, seconds in runs)
    held = sum(point.fer_low <= truth <= point.fer_high for point, _ in runs)
    print(f"{name}: mean {statistics.mean(estimates):.3g}, RMS error {error**0.5:.1%}, {gain:.0f} times less CPU time")
    print(f"  {held} of {seeds} intervals hold {truth:.3g}; the longest took {max(p.seconds for p, _ in runs):.0f} s")


def count_coverage(crossover: float = 1e-4) -> None:
    code = Code.from_circulants("small", (3, 4), 5, [(i, j, i * j % 5) for i in range(3) for j in range(4)])
    design = dse.Design(code=code, decoder="gdbf", max_iterations=10, crossover=crossover)
    errors = np.arange(2**code.n)[:, None] >> np.arange(code.n) & 1
    wrong = prepared_for_patterns(code, design.setup.decoder, BSC(0)).decode(Patterns.of(errors)).bit_errors > 0
    weights = errors.sum(axis=1)[wrong]
    exact = (crossover**weights * (1 - crossover) ** (code.n - weights)).sum()
    points = [dse.fer(design, method="rare", seed=seed) for seed in range(100)]
    print(f"{sum(point.fer_low <= exact <= point.fer_high for point in points)} of 100 intervals hold {exact:.4g}")


if __name__ == "__main__":
    count_coverage()
    for case in CASES:
        compare_with_plain(case, 20 if case == "VNSA" else 6)
