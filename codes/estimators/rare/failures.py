"""What makes patterns fail: the errors that they need, and the trapping sets that they end in."""

import numpy as np

from codes.arrays import Array
from codes.decoders.decoder import Patterns, PatternSimulator
from codes.estimators.rare.cells import Cells
from codes.estimators.tally import Failure, smallest
from codes.matrix import Code

_STUCK = 0.4  # of the iterations
_MOST_ERRORS = 150  # heavier patterns take long to reduce, and hold no small trapping set


class Examiner:
    def __init__(self, code: Code, simulator: PatternSimulator, cells: Cells) -> None:
        self._code, self._simulator, self._is_wrong = code, simulator, cells.misleads if cells.is_hard else None
        self._right = int(np.argmax(cells.chances))

    def _errors(self, levels: Array) -> Array:
        """The bits that were received wrong. On a soft channel, none are marked."""
        if self._is_wrong is None:
            return np.zeros((len(levels), self._code.n), bool)
        return np.asarray(self._is_wrong[levels[:, : self._code.n]])

    def _stuck(self, patterns: Patterns) -> Array:
        """The bits that are wrong for much of the decoding. The last word will not do, since it swings or runs wild."""
        return np.asarray(self._simulator.wrong_share(patterns) >= _STUCK)

    def causes(self, patterns: Patterns) -> Array:
        """The bits that make each pattern fail.

        On a hard channel, every error that the failure does not need is taken out of the pattern, in place, and these
        are the errors that are left. On a soft one, they are the bits that the decoder is stuck on.
        """
        if self._is_wrong is None:
            return self._stuck(patterns)
        going = np.flatnonzero(self._errors(patterns.levels).sum(axis=1) <= _MOST_ERRORS)
        while len(going):
            owners, bits = np.nonzero(self._errors(patterns.levels[going]))
            lighter = patterns.take(going[owners])
            lighter.levels[np.arange(len(bits)), bits] = self._right
            failing = np.flatnonzero(self._simulator.decode(lighter).bit_errors)
            rows, spare = going[owners[failing]], bits[failing]
            # Errors that can each go on its own can mostly go together.
            going, first, among = np.unique(rows, return_index=True, return_inverse=True)
            lightest = patterns.take(going)
            lightest.levels[among, spare] = self._right
            all_can_go = self._simulator.decode(lightest).bit_errors[:, None] > 0
            patterns.levels[going] = np.where(all_can_go, lightest.levels, lighter.levels[failing[first]])
        return self._errors(patterns.levels)

    def describe(self, patterns: Patterns) -> tuple[Failure, ...]:
        found = []
        for errors, stuck in zip(self._errors(patterns.levels), self._stuck(patterns), strict=True):
            if stuck.any():
                found.append(Failure(*self._classed(errors), *self._classed(stuck)))
        return smallest(tuple(found))

    def _classed(self, bits: Array) -> tuple[tuple[int, ...], int]:
        return tuple(np.flatnonzero(bits).tolist()), int(self._code.syndrome(bits[None]).sum())
