"""Error bars for designs side by side. Most of the cost model's error is the same for all, and would hide the rest."""

from collections.abc import Sequence
from typing import Any

from dse.design.channels import CHANNEL_KEYS
from dse.display.drawing import Bars
from dse.evaluation.differences import Difference, every_difference
from dse.evaluation.results import Costs, Result

_WITHOUT_THE_MODEL = (*CHANNEL_KEYS, "fer", "ber", "iterations", "cycles", "n", "rate")


def in_the_middle(points: Sequence[Result]) -> Result | None:
    """Of those that have a cost. It is nearest to the others, so their bars are shortest against it."""
    priced = [point for point in points if isinstance(point, Costs) and point.parts]
    return priced[(len(priced) - 1) // 2] if priced else None


class ComparedBars(Bars):
    """Those of a modelled figure are the interval of its difference from the reference's. Without one it has none."""

    reference: Result | None

    def __init__(self, reference: Result | None) -> None:
        self.reference = reference
        self._differences: dict[int, dict[str, Difference]] = {}

    def is_compared(self, name: str) -> bool:
        return name not in _WITHOUT_THE_MODEL

    def lengths(self, points: Sequence[Any], name: str) -> list[list[float]]:
        if not self.is_compared(name):
            return super().lengths(points, name)
        ends = [self._ends(point, name) for point in points]
        return [[down for down, _ in ends], [up for _, up in ends]]

    def _ends(self, point: Result, name: str) -> tuple[float, float]:
        if self.reference is None or point is self.reference:
            return 0.0, 0.0
        if id(point) not in self._differences:
            self._differences[id(point)] = every_difference(self.reference, point)
        move = self._differences[id(point)].get(name)
        if move is None or move.difference is None or move.difference_low is None or move.difference_high is None:
            down, up = super().lengths([point], name)  # as for an FPGA's slices against an ASIC
            return down[0], up[0]
        return max(0.0, move.difference - move.difference_low), max(0.0, move.difference_high - move.difference)
