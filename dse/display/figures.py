"""Which figures of some results are shown."""

from collections.abc import Iterable, Sequence
from typing import Any

from codes.errors import InputError, nearest, shown
from dse.design.channels import CHANNEL_KEYS, has_target
from dse.display.point import Point, has
from dse.lists import unique

Names = str | Sequence[str] | None  # a list, or text with commas

BY_UNIT = ("throughput_per_mm2", "throughput_per_kslice")
_COUNTS = ("frame_errors", "undetected_errors", "frames", "method")
_RATES = ("fer", "ber", "iterations", *_COUNTS)
_COSTS = ("area_mm2", "slices", "luts", "flip_flops", "brams", "clock_mhz", "power_mw")
_SPEEDS = (
    "cycles", "stall_cycles", "hue_mbps", "throughput_gbps", "info_throughput_gbps", "worst_throughput_gbps",
    "latency_ns", "latency_p99_ns", "throughput_per_area", "energy_pj_per_bit",
)  # fmt: skip


def in_full(point: Point) -> list[str]:
    """For one design alone."""
    asked = {"top_clock_mhz": point.design.get("clock") != "max", "idle_power_mw": "io_width" in point.design}
    speeds = _SPEEDS if hasattr(point, "cycles") else ()
    return _as_simulated([point], [*_RATES, *_COSTS, *(name for name in asked if asked[name]), *speeds])


def in_brief(points: Sequence[Point]) -> list[str]:
    """For a row each."""
    if any(hasattr(point, "cycles") for point in points):
        return _as_simulated(points, ["fer", "cycles", "area_mm2", "slices", "throughput_gbps", "throughput_per_area"])
    return _as_simulated(points, ["fer", "ber", "iterations", "frame_errors", "frames", *_COSTS])


def plotted(points: Sequence[Point]) -> list[str]:
    if any(hasattr(point, "cycles") for point in points):
        names = ["fer", "cycles", "throughput_per_area"]
    else:
        names = ["fer", "ber", "iterations", "area_mm2", "slices", "clock_mhz", "power_mw"]
    return known(points, at_their_targets(points, names))


def at_their_targets(points: Sequence[Point], names: Sequence[str]) -> list[str]:
    """Where the error rates are pinned, the channel takes their place."""
    found = found_channels(points)
    return [*found, *(name for name in names if not found or name not in ("fer", "ber"))]


def _as_simulated(points: Sequence[Point], names: Sequence[str]) -> list[str]:
    if any(getattr(point, "method", "") == "rare" for point in points):
        names = [*(name for name in names if name not in _COUNTS), "method", "effective_errors"]
    is_found = any(has_target(point.design) and hasattr(point, "fer") for point in points)
    return known(points, [*(CHANNEL_KEYS if is_found else ()), *names])


def found_channels(points: Sequence[object]) -> list[str]:
    """A target pins the error rate and moves the channel instead, which then has an interval."""
    return [name for name in CHANNEL_KEYS if any(getattr(p, f"{name}_low", None) is not None for p in points)]


def known(points: Sequence[object], names: Iterable[str]) -> list[str]:
    """The figures that at least one point has, or has a bound for. Each has one unit."""
    return [name for name in in_one_unit_each(points, names) if any(has(point, name) for point in points)]


def names_in(given: Names) -> list[str]:
    words = given.split(",") if isinstance(given, str) else given or ()
    return [name for word in words if (name := str(word).strip().lower())]


def check_names(names: Iterable[str], allowed: Iterable[str], what: str) -> None:
    allowed = list(allowed)
    if unknown := [name for name in names if name not in allowed]:
        raise InputError(f"{shown(unknown[0])} is not {what}. The nearest is {nearest(unknown[0], allowed)}")


def chosen(points: Sequence[Point], given: Names) -> list[str]:
    """The figures that a user asks for. Each must be one that some point has."""
    attributes = unique(name for point in points for name in (*vars(point), "n", "rate"))
    numbers = [name for name in attributes if any(_is_figure(point, name) for point in points)]
    check_names(names_in(given), numbers, "a figure that these designs have")
    return in_one_unit_each(points, names_in(given))


def _is_figure(point: Point, name: str) -> bool:
    return has(point, name) and isinstance(getattr(point, name), int | float | None)


def in_one_unit_each(points: Sequence[object], names: Iterable[str]) -> list[str]:
    """The figures to show side by side. Throughput per area becomes two, if the points are ASICs and FPGAs."""
    mixed = all(any(getattr(point, name, None) for point in points) for name in BY_UNIT)
    return unique(each for name in names for each in (BY_UNIT if mixed and name == "throughput_per_area" else [name]))


def rows_in_one_unit_each(rows: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """The same for the rows of a CSV file: with both units, no column is called throughput_per_area."""
    if not all(any(row.get(name) for row in rows) for name in BY_UNIT):
        return rows
    return [{name: each for name, each in row.items() if not name.startswith("throughput_per_area")} for row in rows]
