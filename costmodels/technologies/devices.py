"""FPGA parts by name: what each holds, and how fast its grade is."""

import re
from typing import NamedTuple

from codes.errors import InputError, nearest, shown
from costmodels.technologies.data_tables import data_table


class Device(NamedTuple):
    name: str  # with its grade: xc7z020-1
    technology: str
    capacity: dict[str, int]  # luts, flip_flops, slices and brams
    speed: float  # in MHz, but of use only beside another part's


class _Series(NamedTuple):
    technology: str
    luts_per_slice: int
    flip_flops_per_lut: int


_SERIES = {
    "virtex-6": _Series("virtex6", 4, 2),
    "artix-7": _Series("zynq7000", 4, 2),
    "kintex-7": _Series("zynq7000", 4, 2),
    "ultrascale": _Series("ultrascale-plus", 8, 2),
    "ultrascale+": _Series("ultrascale-plus", 8, 2),
    "ecp5": _Series("ecp5", 2, 1),
    "ecp5-5g": _Series("ecp5", 2, 1),
}
# A package that starts with l is none: xc7a100tlcsg324 is a part at a lower supply, and slower.
_PACKAGE = r"(?:[a-km-z][a-z]{1,4}\d{3,4})"
# What follows the part: Vivado puts the package before the grade, and an ordering code after it.
_SUFFIX = re.compile(rf"(?:-?{_PACKAGE})?(?:-(?P<grade>l\d|\d(?:lv?)?)(?:-?{_PACKAGE})?(?:-?[ceimq])?)?(?:-es\d?)?")


def names() -> list[str]:
    """The parts, without grades."""
    return [row["part"] for row in data_table("devices")]


def device_of(name: str) -> Device:
    """From a part, Vivado's name for it or its ordering code. Without a grade: the slowest at the usual supply."""
    # Vivado's reports leave out the xc of the 7 series.
    text = re.sub(r"^(?=7[a-z])", "xc", re.sub(r"[\s_-]+", "-", name.strip().lower()))
    for row in data_table("devices"):
        if text.startswith(row["part"]) and (suffix := _SUFFIX.fullmatch(text, len(row["part"]))):
            return _graded(row, suffix["grade"])
    closest = nearest(text[:40], names())
    raise InputError(
        f"{shown(name)} is not a known FPGA part. The nearest is {closest}, which may be followed by a speed grade,"
        f" as in {device_of(closest).name}"
    )


def _graded(row: dict[str, str], written: str | None) -> Device:
    part, grades = row["part"], row["grades"].split()
    grade = re.sub(r"L(\d)", r"\1L", written.upper()) if written else grades[0]
    if grade not in grades:
        raise InputError(f"{part} has no speed grade -{grade}: it has {', '.join(f'-{each}' for each in grades)}")
    series, luts = _SERIES[row["fabric"]], int(row["luts"])
    capacity = {
        "luts": luts,
        "flip_flops": luts * series.flip_flops_per_lut,
        "slices": luts // series.luts_per_slice,
        "brams": int(row["brams"]),
    }
    speeds = {
        each["grade"]: float(each["mhz"]) for each in data_table("speed_grades") if each["fabric"] == row["fabric"]
    }
    return Device(f"{part}-{grade}", series.technology, capacity, speeds[grade])
