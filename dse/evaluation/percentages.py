"""Figures beside their change from a baseline, as papers set them out."""

import functools
import math
from collections.abc import Sequence

from dse.design.channels import IN_DECIBELS
from dse.display.baselines import Baseline, baseline_places, baseline_text
from dse.display.labels import percent, value_text, with_interval
from dse.display.table import INTERVAL_OF_A_CHANGE
from dse.display.tables import Cell
from dse.evaluation.differences import Difference, every_difference
from dse.evaluation.results import Result


def against(points: Sequence[Result], baseline: Baseline) -> tuple[Cell[Result], list[str]]:
    """What writes the cells of these points, and a note on how to read them."""
    places = baseline_places([point.design for point in points], baseline)
    place_of = {id(point): place for place, point in enumerate(points)}

    @functools.cache
    def differences_at(place: int) -> dict[str, Difference]:
        return every_difference(points[places[place]], points[place])

    def cell(point: Result, name: str) -> str:
        place = place_of[id(point)]
        move = differences_at(place).get(name)
        if places[place] == place or move is None or not (change := _change(move)):
            return with_interval(point, name)
        return f"{value_text(point, name)} ({change})\n{interval_of(move)}".strip()

    return cell, [f"In brackets: the change from {baseline_text(baseline)}.", INTERVAL_OF_A_CHANGE]


def _change(move: Difference) -> str:
    """Nothing for an upper bound, or against one."""
    if move.difference is None or move.base is None:
        return ""
    if move.name in IN_DECIBELS:
        return f"{move.difference:+.2f} dB"
    return percent(1 + move.difference / move.base) if move.base else f"{move.difference:+.3g}"


def change_or_verdict(move: Difference) -> str:
    return _change(move) or move.verdict if move.verdict in ("higher", "lower") else move.verdict


def interval_of(move: Difference) -> str:
    low, high = move.difference_low, move.difference_high
    if low is None or high is None or low == high:
        return ""
    if move.name in IN_DECIBELS:
        return f"{low:+.2f} to {high:+.2f} dB"
    if move.ratio_low and move.ratio_high:
        ends = percent(move.ratio_low), percent(move.ratio_high)
        return "" if math.isclose(move.ratio_low, move.ratio_high) else " to ".join(ends)
    return f"{low:+.3g} to {high:+.3g}"
