"""The size, area, energy and delay of the memory macros in a Liberty file."""

import math
import re
import statistics
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from codes.errors import InputError, located, shown
from costmodels.backends import liberty_text
from costmodels.backends.liberty_text import UNIT_PREFIXES, Group
from costmodels.technologies.macros import MeasuredMacro

_WAY_OUT = "Give the data sheets' figures in a table instead: calibrate TABLE --memories MACROS.csv"


def is_macros(path: Path) -> bool:
    """Whether it has only memories: cells that say so, or that have buses and no logic function."""
    cells = liberty_text.read(path).cells.values()
    return bool(cells) and all(_is_memory(liberty_text.parse(cell)) for cell in cells)


def read(path: Path) -> list[MeasuredMacro]:
    """Energy is that of the dearest kind of access on one port, as data sheets give it."""
    file = liberty_text.read(path)
    library, macros = liberty_text.parse(file.header), []
    try:
        for cell in map(liberty_text.parse, file.cells.values()):
            for memory in cell.each("memory"):
                with located(shown(cell.name)):
                    macros.append(plausible(_macro(library, cell, memory)))
        if not macros:
            raise InputError("no cell has a memory() group, which gives a macro's depth and width")
    except InputError as error:
        raise InputError(f"{path}: {error}. {_WAY_OUT}") from None
    return macros


def plausible(macro: MeasuredMacro) -> MeasuredMacro:
    """The limits are far outside every process, so that only a wrong unit passes them."""
    for what, figure, bits, low, high, unit in (
        ("area", macro.area_um2, macro.words * macro.width, 0.005, 5000, "um2 a bit"),
        ("energy", macro.energy_pj, macro.width, 0.0002, 100, "pJ for each bit of a word"),
        ("delay", macro.delay_ns, 1, 0.02, 50, "ns"),
    ):
        if figure is not None and not low <= figure / bits <= high:
            raise InputError(f"its {what} is {figure / bits:.3g} {unit}, and must be {low} to {high}: check the unit")
    return macro


def _is_memory(cell: Group) -> bool:
    has_logic = any("function" in pin.attributes for pin in _inside(cell, "bus", "pin"))
    return bool(cell.each("memory") or (cell.each("bus") and not has_logic))


def _inside(outer: Group, *kinds: str) -> Iterator[Group]:
    """The groups of these kinds, however deep."""
    waiting = outer.groups[::-1]
    while waiting:
        group = waiting.pop()
        waiting += group.groups[::-1]
        if group.kind in kinds:
            yield group


def _number(group: Group, name: str) -> float:
    """Of a table its first entry, which is at the sharpest edge and the lightest load."""
    text = group.attributes.get(name, "")
    try:
        number = float(text.split(",")[0])
    except ValueError:
        number = math.nan
    if not math.isfinite(number):
        raise InputError(f"{name} of {group.kind}() must be a number, and is {shown(text or 'missing')}")
    return number


def _unit(library: Group, name: str, symbol: str, default: str = "") -> float:
    text = library.attributes.get(name, default)
    match = re.fullmatch(rf"(\d+\.?\d*)[\s,]*([munpf]?){symbol}", text.lower())
    if not match:
        raise InputError(f"the library's {name} must be a number and a unit, and is {shown(text or 'missing')}")
    return float(match[1]) * UNIT_PREFIXES[match[2]]


def _macro(library: Group, cell: Group, memory: Group) -> MeasuredMacro:
    if memory.attributes.get("type", "ram").lower() != "ram":
        raise InputError(f"it is a {shown(memory.attributes['type'])}, and only RAMs are fitted")
    words, width = _size(cell.name, memory)
    accesses = _accesses(cell)
    ports = len({each.attributes["address"] for each in accesses})
    if ports not in (1, 2):
        raise InputError(f"its memory_read and memory_write groups show {ports} ports, and a macro must have 1 or 2")
    outputs = [bus for bus in cell.groups if any(each in accesses for each in _inside(bus, "memory_read"))]
    arcs = [
        arc
        for bus in outputs
        for arc in _inside(bus, "timing")
        if arc.attributes.get("timing_type") in ("rising_edge", "falling_edge")
        and "bist" not in arc.attributes.get("related_pin", "").lower()
    ]
    names = {arc.attributes.get("related_pin") for arc in arcs} | {
        each.attributes.get("clocked_on") for each in accesses
    }
    clocks = [pin for pin in _inside(cell, "pin") if pin.name in names]
    # OpenRAM, known by its pins, writes a mean power in mW where the format has an energy.
    is_openram = {"clk0", "csb0"} <= {pin.name for pin in cell.groups}
    energy = None if is_openram else _energy_pj(library, clocks)
    return MeasuredMacro(ports, words, width, _number(cell, "area"), energy, _delay_ns(library, arcs, clocks))


def _size(name: str, memory: Group) -> tuple[int, int]:
    """The format has the address's width but no depth, so a depth that is no power of two is taken from the name."""
    address, width = _number(memory, "address_width"), _number(memory, "word_width")
    if not (address in range(1, 33) and width in range(1, 2**16)):
        raise InputError("address_width must be a whole number from 1 to 32, and word_width from 1 to 65,535")
    most = 2 ** int(address)
    pairs = [(int(one), int(other)) for one, other in re.findall(r"(?<!\d)(?=(\d{1,9})[xX_](\d{1,9}))", name)]
    for pair in pairs:
        for words, bits in (pair, pair[::-1]):
            if bits == width and most / 2 < words <= most:
                return words, bits
    if stated := re.search(r"(?<!\d)\d{2,}x\d+|\dx\d{2,}", name, re.IGNORECASE):
        raise InputError(f"its name says {stated[0]}, but its memory() group says {most} words of {width:g} bits")
    return most, int(width)


def _accesses(cell: Group) -> list[Group]:
    """Its reads and writes, without those for self-test, whose address is such as A_BIST_ADDR, or TA beside A."""
    every = [each for each in _inside(cell, "memory_read", "memory_write") if "address" in each.attributes]
    for_test = {f"T{each.attributes['address']}" for each in every}
    return [
        each for each in every if (name := each.attributes["address"]) not in for_test and "bist" not in name.lower()
    ]


def _energy_pj(library: Group, clocks: list[Group]) -> float | None:
    """Both edges of a clock, summed over the supplies."""
    states: dict[tuple[str, str], float] = defaultdict(float)
    for clock in clocks:
        for power in _inside(clock, "internal_power"):
            # A single table `power` stands for both edges.
            tables = [*_inside(power, "rise_power", "fall_power")] or 2 * [*_inside(power, "power")]
            state = re.sub(r"[\s()]", "", power.attributes.get("when", ""))
            states[clock.name, state] += sum(_number(table, "values") for table in tables)
    if not any(states.values()):
        return None
    joules = _unit(library, "capacitive_load_unit", "f") * _unit(library, "voltage_unit", "v", "1V") ** 2
    return max(states.values()) * joules * 1e12


def _delay_ns(library: Group, arcs: list[Group], clocks: list[Group]) -> float | None:
    delays = [
        max(tables) + _launch(arc, clocks)
        for arc in arcs
        if (tables := [_number(table, "values") for table in _inside(arc, "cell_rise", "cell_fall")])
    ]
    if not delays:
        return None
    slowest, usual = (each(delays) * _unit(library, "time_unit", "s", "1ns") * 1e9 for each in (max, statistics.median))
    if slowest > 1.25 * usual:
        raise InputError(f"its delay is {usual:.3g} ns in some modes and {slowest:.3g} ns in others")
    return float(slowest)


def _launch(arc: Group, clocks: list[Group]) -> float:
    """When an output's delay starts. One that follows the falling edge first waits out the clock's high phase."""
    if arc.attributes["timing_type"] == "rising_edge":
        return 0
    for clock in clocks:
        if clock.name != arc.attributes.get("related_pin"):
            continue
        for timing in _inside(clock, "timing"):
            if timing.attributes.get("timing_type") == "min_pulse_width":
                for high in _inside(timing, "rise_constraint"):
                    return _number(high, "values")
    raise InputError("its output follows the falling edge of a clock that has no min_pulse_width")
