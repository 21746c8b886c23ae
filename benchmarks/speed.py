"""Speed as ratios within one run: `python benchmarks/speed.py [chains] [rules] [edges]`.

The peer of `chains` needs `pip install ldpc`.
"""

import statistics
import sys
import time
from typing import Any

import numpy as np
from scipy import sparse

import dse
from codes import named_code
from codes.channels import gaps, link
from codes.decoders.bitflip import reference as flip_reference
from codes.decoders.bitflip.decoder import BitFlipDecoder
from codes.decoders.soft import reference as soft_reference
from codes.decoders.soft.decoder import SoftDecoder

CODE = named_code("dv3-r050-n1296")
MIN_SUM = dse.Design(code=CODE.name, decoder="min-sum", q=5)
FRAMING = (0, 1, 2, 3, 4, 5, 5, 5, 8, 8, 8, 8, 12, 12, 12, 12)


def kernel_rate(design: dse.Design, frames: int, workers: int = 1, repeats: int = 5) -> float:
    """Frames per second through the whole chain, noise and counting included."""
    points = [
        dse.fer(design, errors=10**12, max_frames=frames * workers, workers=workers, method="monte-carlo")
        for _ in range(repeats)
    ]
    return statistics.median(point.frames / point.seconds for point in points)


def reference_rate(design: dse.Design, frames: int = 300) -> float:
    decoder, channel, numbers = design.setup.decoder, design.setup.channel, np.arange(frames)
    assert channel is not None
    started = time.perf_counter()
    if isinstance(decoder, SoftDecoder):
        sent, received = link.transmit(CODE, decoder.quantiser, channel, 1, numbers)
        soft_reference.decode(CODE, decoder, sent, received)
    else:
        assert isinstance(decoder, BitFlipDecoder)
        errors = gaps.error_patterns(design.crossover, CODE.n, 1, numbers)
        flip_reference.decode(CODE, decoder, errors & False, errors, flip_reference.Slots(numbers, numbers, 1))
    return frames / (time.perf_counter() - started)


def peer_rate(frames: int = 3000) -> float:
    """The ldpc package's min-sum at crossover 0.03: decoding alone, with the fastest of four settings."""
    import ldpc

    syndromes = CODE.syndrome(gaps.error_patterns(0.03, CODE.n, 1, np.arange(frames))).astype(np.uint8)
    rates = []
    for schedule, scale in (("parallel", 1.0), ("parallel", 0.75), ("serial", 1.0), ("serial", 0.75)):
        settings = {"schedule": schedule, "ms_scaling_factor": scale, "bp_method": "minimum_sum", "max_iter": 20}
        peer = ldpc.BpDecoder(sparse.csr_matrix(CODE.dense()), error_rate=0.03, **settings)
        started = time.perf_counter()
        for syndrome in syndromes:
            peer.decode(syndrome)
        rates.append(frames / (time.perf_counter() - started))
    return max(rates)


def compare_chains() -> None:
    peer = peer_rate()
    cases = {name: (dse.Design(name), 4_000_000) for name in ("le2018-gdbf", "le2018-csts", "le2018-vnsa-im")}
    for key, value in (("crossover", 0.03), ("ebn0", 2), ("ebn0", 3)):
        cases[f"offset min-sum, {key}={value}"] = dse.Design(MIN_SUM, offset=1, **{key: value}), 500_000
    print(f"ldpc package: {peer:,.0f} frames/s\n{'':<32}{'M frames/s':>11}{'x ldpc':>8}{'x NumPy':>9}{'2 workers':>11}")
    for name, (design, frames) in cases.items():
        one, two = kernel_rate(design, frames), kernel_rate(design, frames, workers=2)
        print(f"{name:<32}{one / 1e6:>11.2f}{one / peer:>8.0f}{one / reference_rate(design):>9.0f}{two / one:>11.2f}")


def compare_rules() -> None:
    plain = dse.Design(MIN_SUM, ebn0=3, early_stop=False, max_iterations=100)
    variants = {
        "framed": dse.Design(plain, framing=FRAMING),
        "framed, F(0) = 1": dse.Design(plain, framing=(1, *FRAMING[1:])),
        "normalised": dse.Design(plain, scale=0.75),
        "single minimum": dse.Design(plain, decoder="single-min"),
        "all three at once": dse.Design(plain, decoder="single-min", framing=FRAMING),
    }
    print("\nTime per iteration against plain min-sum")
    for name, design in variants.items():
        # In turns, so that both meet the same load on the machine.
        ratios = [kernel_rate(plain, 4096, repeats=1) / kernel_rate(design, 4096, repeats=1) for _ in range(15)]
        print(f"{name:<32}{statistics.median(ratios):>11.2f}")


def edge_rate(design: dse.Design) -> float:
    """Edges times iterations a second, through the whole chain."""
    code, decoder = design.setup.code, design.setup.decoder
    frames = decoder.chunk_frames(code)[1] * 4
    point = dse.fer(design, errors=10**12, max_frames=frames, workers=1, method="monte-carlo")
    return code.edges * point.iterations * point.frames / point.seconds


def compare_edges() -> None:
    short = dse.Design(MIN_SUM, q_app=7, offset=1, ebn0=2)
    keys: dict[str, Any] = {"decoder": "min-sum", "q": 5, "q_app": 7, "offset": 1}
    flash = dse.Design(**keys, code="regular", dv=4, dc=36, z=256, crossover=0.005)
    cases = {
        "dv3-r050-n1296, 2 dB": short,
        "the same, stop_test=layer": dse.Design(short, stop_test="layer"),
        "the same, stop_test=running": dse.Design(short, stop_test="running"),
        "the same, 64-QAM at 7.5 dB": dse.Design(short, modulation="64qam", ebn0=7.5),
        "(4,36) z=256, hard reads": flash,
        "the same, three reads": dse.Design(flash, reads=3, crossover=0.011),
        "nr-bg1 z=384, 1.5 dB": dse.Design(**keys, code="nr-bg1", z=384, ebn0=1.5),
        "dvbs2-64800-r12, 1.3 dB": dse.Design(**keys, code="dvbs2-64800-r12", ebn0=1.3),
    }
    checks_alone = dse.Design(short, early_stop=False, max_iterations=60)
    print(f"\n{'':<32}{'G edges/s':>11}{'of the check updates alone':>28}")
    for name, design in cases.items():
        pairs = [(edge_rate(design), edge_rate(checks_alone)) for _ in range(3)]
        rate, share = (statistics.median(each) for each in ([own for own, _ in pairs], [a / b for a, b in pairs]))
        print(f"{name:<32}{rate / 1e9:>11.1f}{share:>28.0%}")


if __name__ == "__main__":
    for part in (compare_chains, compare_rules, compare_edges):
        if part.__name__.removeprefix("compare_") in sys.argv or len(sys.argv) == 1:
            part()
