"""The test bench, and the files of vectors that it reads."""

import string
from importlib import resources

import numpy as np

from costmodels.rtl.vectors import Vectors, hex_lines
from costmodels.timing import Timing

VECTOR_FILES = ("inputs.hex", "words.hex", "endings.hex")


def test_bench(n: int, bits: int, frames: int, most_cycles: int) -> str:
    template = string.Template((resources.files("costmodels.rtl") / "test_bench.v").read_text("utf-8"))
    return template.substitute(n=n, input_bits=bits, frames=frames, most_cycles=most_cycles)


def vector_lines(frames: Vectors, bits: int, timing: Timing, tests_checks: bool) -> dict[str, str]:
    """What these frames add to each of the bench's files."""
    endings = (frames.satisfied & tests_checks).astype(np.int64) << 32 | timing.decoding(frames.iterations)
    texts = hex_lines(frames.received, bits), hex_lines(frames.words, 1), hex_lines(endings[:, None], 36)
    return dict(zip(VECTOR_FILES, texts, strict=True))
