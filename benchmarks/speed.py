"""Frames per second of the kernels, as ratios within one run: `python benchmarks/speed.py`."""

import statistics
import time

import numpy as np

import dse
from codes.bitflip import noise, reference


def kernel_rate(design: dse.Design, workers: int = 1, frames: int = 10**7) -> float:
    point = dse.fer(design, errors=10**12, max_frames=frames, workers=workers)
    return point.frames / point.seconds


def reference_rate(design: dse.Design, frames: int = 500) -> float:
    setup, numbers = design.setup, np.arange(frames)
    started = time.perf_counter()
    errors = noise.error_patterns(design.crossover, setup.code.n, 1, numbers)
    reference.decode(setup.code, setup.decoder, errors & False, errors, reference.Slots(numbers, numbers, 1))
    return frames / (time.perf_counter() - started)


def main() -> None:
    print(f"{'design':<16}{'M frames/s':>12}{'x reference':>13}{'2 workers':>11}")
    for name in ("le2018-gdbf", "le2018-csts", "le2018-vnsa", "le2018-vnsa-im"):
        design = dse.Design(name)
        pairs = [(kernel_rate(design), kernel_rate(design, 2, 2 * 10**7)) for _ in range(3)]
        one, two = map(statistics.median, zip(*pairs, strict=True))
        print(f"{name:<16}{one / 1e6:>12.1f}{one / reference_rate(design):>13.0f}{two / one:>11.2f}")


if __name__ == "__main__":
    main()
