"""The arithmetic of sum-product, on odds: e^-|LLR|, in which even very sure messages keep their digits.

Only operations that IEEE 754 rounds exactly are used. So the reference and the kernel, which compiles these same
functions, agree bit for bit on every machine. Both conversions are good to about 1e-5 for an LLR up to 60.
"""

from typing import Any

import numpy as np


def odds(magnitude: Any) -> Any:
    """e^-x, as the 64th power of a Taylor series."""
    x = magnitude * (-1 / 64)
    result = x * (1 / 11) + 1
    for k in range(10, 0, -1):
        result = result * x * (1 / k) + 1
    for _ in range(6):
        result = result * result
    return result


def magnitude(odds: Any) -> Any:
    """-ln x, as 64 times the area-tangent series of its 64th root."""
    for _ in range(6):
        odds = np.sqrt(odds)
    s = (odds - 1) / (odds + 1)
    series = s * s * (1 / 19) + 1 / 17
    for k in range(15, 0, -2):
        series = series * (s * s) + 1 / k
    return series * s * -128


def combine(a: Any, b: Any) -> Any:
    """The odds that exactly one of two bits is wrong."""
    return (a + b) / (a * b + 1)
