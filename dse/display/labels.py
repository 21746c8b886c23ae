"""How figures are named and written, alike in the terminal, in plots and in reports."""

from collections.abc import Sequence
from pathlib import Path

from dse.design.channels import AXES
from dse.design.values import key_text
from dse.display.point import Point

LABELS = {
    **{axis.key: axis.label for axis in AXES.values()},
    **{f"waterfall_{axis.key}": f"Waterfall: {axis.label}" for axis in AXES.values()},
    "n": "N",
    "rate": "Rate",
    "floor_ber": "Floor (BER)",
    "fer": "FER",
    "ber": "BER",
    "iterations": "Iterations",
    "frames": "Frames",
    "frame_errors": "Errors",
    "undetected_errors": "Undetected errors",
    "method": "Method",
    "effective_errors": "Effective errors",
    "area_mm2": "Area (mm²)",
    "luts": "LUTs",
    "flip_flops": "Flip-flops",
    "slices": "Slices",
    "brams": "Block RAMs",
    "hue_mbps": "HUE (Mb/s)",
    "tar": "TAR (Mb/s/mm²)",
    "assumed_cycles": "Cycles, implied",
    "cycles_per_iteration": "Cycles an iteration",
    "interval_cycles": "Cycles between frames",
    "stall_cycles": "Stall cycles",
    "delay_ns": "Delay (ns)",
    "energy_pj": "Energy per clock (pJ)",
    "clock_mhz": "Clock (MHz)",
    "power_mw": "Power (mW)",
    "cycles": "Cycles",
    "throughput_gbps": "Throughput (Gb/s)",
    "info_throughput_gbps": "Information throughput (Gb/s)",
    "worst_throughput_gbps": "Worst throughput (Gb/s)",
    "latency_ns": "Latency (ns)",
    "latency_p99_ns": "Latency, 99% (ns)",
    "throughput_per_area": "Throughput per area (Gb/s/mm²)",
    "throughput_per_mm2": "Throughput per area (Gb/s/mm²)",
    "throughput_per_kslice": "Throughput per area (Gb/s per 1,000 slices)",
    "top_clock_mhz": "Top clock (MHz)",
    "idle_power_mw": "Idle power (mW)",
    "energy_pj_per_bit": "Energy (pJ/bit)",
}
PLOT_MARK = "Drawn by ldpc-dse"  # in every plot's metadata
LOGARITHMIC = ("fer", "ber", "fer_low", "fer_high", "ber_low", "ber_high")


def label(name: str, points: Sequence[object] = ()) -> str:
    if name == "throughput_per_area" and any(getattr(point, "slices", None) for point in points):
        return LABELS["throughput_per_kslice"]
    return LABELS.get(name, name)


def number(value: float, name: str = "") -> str:
    if isinstance(value, int):
        return f"{value:,}"
    if name in LOGARITHMIC and value:
        return f"{value:.2e}".replace("e-0", "e-").replace("e+00", "")
    if not value:
        return "0"
    return f"{value:,.0f}" if abs(value) >= 999.95 else f"{value:#.4g}"


def percent(factor: float) -> str:
    """The change that this factor makes."""
    if factor == 1 or abs(factor - 1) >= 5e-4:
        return f"{factor - 1:+,.1%}"
    return f"{100 * (factor - 1):+.1g}%"


def value_text(point: object, name: str) -> str:
    value, high = getattr(point, name, None), getattr(point, f"{name}_high", None)
    if value is None:
        return "-" if high is None else f"< {number(high, name)}"
    unsure = name in ("fer", "ber") and not getattr(point, "converged", True)
    text = value if isinstance(value, str) else number(value, name)
    return f"{text} (not converged)" if unsure else text


def interval_text(point: object, name: str) -> str:
    low, high = getattr(point, f"{name}_low", None), getattr(point, f"{name}_high", None)
    return "" if low is None or high is None or low == high else f"{number(low, name)} to {number(high, name)}"


def key_label(value: object, key: str, among: Sequence[Point]) -> str:
    """A file goes by its name, or with its folders if one of these designs has another file of that name."""
    if not isinstance(value, Path):
        return key_text(value)
    files = {value, *(each for point in among if isinstance(each := point.design.get(key), Path))}
    depth = 1
    while any(other != value and other.parts[-depth:] == value.parts[-depth:] for other in files):
        depth += 1
    return "/".join(value.parts[-depth:])


def describe(point: Point, keys: Sequence[str], among: Sequence[Point] = ()) -> str:
    return " ".join(f"{key}={key_label(point.design[key], key, among)}" for key in keys if key in point.design)


def with_interval(point: object, name: str) -> str:
    """As a table's cell."""
    return f"{value_text(point, name)}\n{interval_text(point, name)}".strip()
