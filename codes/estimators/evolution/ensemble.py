"""All codes with given degrees."""

from typing import NamedTuple

import numpy as np

from codes.arrays import Array
from codes.errors import InputError
from codes.matrix import Code


class Ensemble(NamedTuple):
    bits: Array  # the share of the bits that are [sent or punctured, of each degree]
    checks: Array  # the share of the checks of each degree

    @classmethod
    def regular(cls, dv: int, dc: int) -> "Ensemble":
        if dc <= dv:
            raise InputError(f"dc={dc} must be above dv={dv}, or the code has no rate")
        return cls(np.outer([1.0, 0.0], np.arange(dv + 1) == dv), 1.0 * (np.arange(dc + 1) == dc))

    @classmethod
    def of(cls, code: Code) -> "Ensemble":
        bits = np.zeros((2, code.column_degrees.max() + 1))
        np.add.at(bits, (np.isin(np.arange(code.n), code.punctured).astype(int), code.column_degrees), 1 / code.n)
        ensemble = cls(bits, np.bincount(code.row_degrees) / code.m)
        if ensemble.rate <= 0:
            raise InputError(f"{code.name} has no fewer checks than bits, so codes with its degrees have no rate")
        return ensemble

    @property
    def rate(self) -> float:
        """The design rate, which long random codes have: no check is redundant."""
        dv, dc = (float((shares * np.arange(shares.shape[-1])).sum()) for shares in self)
        return (1 - dv / dc) / float(self.bits[0].sum())

    @property
    def usual_target(self) -> float:
        """The bit error rate that counts as decoded: as good as none, unless bits of low degree leave a floor."""
        return 1e-6 if self.bits[:, :3].any() else 1e-30


def by_edge(shares: Array) -> Array:
    """From shares of the nodes to shares of the edges."""
    edges = shares * np.arange(shares.shape[-1])
    return np.asarray(edges / edges.sum())
