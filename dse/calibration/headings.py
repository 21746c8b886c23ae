"""What the columns of a table of results mean: under our own headings, or Vivado's, Quartus's or Design Compiler's."""

import re
from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from codes.errors import InputError, nearest, shown
from dse.design.table import known_keys
from dse.design.values import Number
from dse.evaluation.results import FIGURES, Evaluation

# The factors to the first unit of each.
_AREA = {"mm2": 1.0, "um2": 1e-6}
_FREQUENCY = {"mhz": 1.0, "ghz": 1e3, "khz": 1e-3}
_POWER = {"mw": 1.0, "w": 1e3, "uw": 1e-3, "nw": 1e-6, "pw": 1e-9}
_TIME = {"ns": 1.0, "ps": 1e-3}

# Each term that a column can give, with its other headings.
_COUNTS = {
    "luts": "lut slice_luts clb_luts total_luts lut4 lut4s",
    "aluts": "combinational_aluts total_combinational_functions",
    "flip_flops": "ff ffs flip_flop flipflops registers slice_registers clb_registers total_registers",
    "dedicated_logic_registers": "",
    "slices": "slice clb clbs occupied_slices",
    "alms": "alm alms_needed logic_utilization_in_alms",
    "total_logic_elements": "logic_elements les",
    "brams": "bram block_ram block_rams block_ram_tile block_ram_tiles bram_tile bram_tiles ebr ebrs dp16kd",
    "ramb36": "ramb36_fifo bram36 bram_36k",
    "ramb18": "bram18 bram_18k",
    "m20k": "m20ks m20k_blocks",
    "m10k": "m10ks m10k_blocks",
    "m9k": "m9ks m9k_blocks",
}
# These headings are followed by a unit, or their cells are.
_QUANTITIES = {
    "area_mm2": (_AREA, "area cell_area total_cell_area"),
    "clock_mhz": (_FREQUENCY, "fmax f_max max_clock max_frequency frequency freq clock"),
    "restricted_fmax": (_FREQUENCY, "restricted_fmax"),
    "slack": (_TIME, "wns slack setup_slack worst_negative_slack critical_path_slack"),
    "period": (_TIME, "period clock_period clock critical_path_clk_period"),
    "power_mw": (_POWER, "power"),
    "total_power": (_POWER, "total_power"),
    "on_chip_power": (_POWER, "total_on_chip_power total_thermal_power_dissipation"),
    "dynamic": (_POWER, "dynamic dynamic_power total_dynamic_power core_dynamic_thermal_power_dissipation"),
    "static": (_POWER, "static static_power device_static leakage leakage_power cell_leakage_power"),
}
# Headings that the tools always print in one unit.
_USUAL_UNITS = {"total_cell_area": "um2", "fmax": "mhz", "restricted_fmax": "mhz", "wns": "ns", "slack": "ns"}
_UNUSABLE = re.compile(
    r"(total_)?(dsps?|dsp48\w*|dsp_\w+|urams?|uram288|pins|virtual_pins|plls|mmcms?|bufg\w*|io|iobs?|bonded_iobs?)"
    r"|luts?_as_\w+|logic_luts|lutrams?|srls?|registers?_as_\w+|f[789]_muxes|carry[48]|slice[lm]|clb[lm]"
    r"|ramb\d\de\d_only|(total_)?(block_|mlab_)?memory_bits|total_ram_blocks|memory_aluts|embedded_multiplier\w+"
    r"|(non_?)?combinational_area\w*|(buf_inv|macro_black_box|net_interconnect|total)_area\w*|number_of_(cells|nets|ports)"
    r"|(cell_)?internal_power\w*|(net_)?switching_power\w*|(core_static|i_o)_thermal_power\w+"
    r"|(tns|whs|ths|wpws|tpws)(_[np]s)?|junction_temperature\w*"
)
_IGNORED = re.compile(
    r"notes?|comments?|remarks?|description|role|library|date|id|run|tool|author|family|clock_name|basis_.*|unnamed.*|"
    r"rate|"
)
_FIGURES = [name for name in FIGURES if not name.endswith(("_low", "_high"))]
_STAGES = {
    "synthesis": r"(post_?)?(synth|synthesis|synthesi[sz]ed)|analysis_synthesis",
    "layout": r"(post_?)?(layout|impl|implementation|implemented|place_(and_)?route|placed_and_routed|routed?|pnr|p_r"
    r"|fit|fitter)",
}
_POSITIVE = {*_COUNTS, *_QUANTITIES} - {"brams", "ramb36", "ramb18", "m20k", "m10k", "m9k", "static", "slack"}
_FPGA_TERMS = {*_COUNTS, "on_chip_power"}


class Column(NamedTuple):
    term: str  # a design key, a label, a figure, or something that a figure is made from
    factor: float | None = 1.0  # None where each cell must carry its unit
    units: Mapping[str, float] = {}  # that a cell may carry


class _Recipe(NamedTuple):
    figure: str
    weights: dict[str, float]
    note: str = ""
    family: str = ""  # if it is for just one


_AS_SLICES = (
    "{0}s are read as slices, so the slices of this technology are {0}s. One is neither a LUT nor a Xilinx slice:"
    " do not compare the counts with another technology's"
)
# A figure is made by the first recipe for which the table has all the terms. Its own column comes before them.
_RECIPES = [
    _Recipe("luts", {"aluts": 1}, "Quartus's LUTs are read as luts, but are not the six-input LUTs of a Xilinx part"),
    _Recipe("flip_flops", {"dedicated_logic_registers": 1}),
    _Recipe("slices", {"alms": 1}, _AS_SLICES.format("ALM")),
    _Recipe("slices", {"total_logic_elements": 1}, _AS_SLICES.format("logic element")),
    _Recipe("brams", {"ramb36": 1, "ramb18": 0.5}),
    _Recipe("brams", {"ramb36": 1}),
    _Recipe("brams", {"ramb18": 0.5}),
    *(
        _Recipe("brams", {name: 1}, f"{name.upper()} blocks are read as brams, but are smaller than Xilinx's of 36 Kb")
        for name in ("m20k", "m10k", "m9k")
    ),
    _Recipe("clock_mhz", {"restricted_fmax": 1}),
    # An ASIC's power includes leakage. An FPGA's leaves it out, since the whole device leaks whatever it holds.
    _Recipe("power_mw", {"total_power": 1}, family="asic"),
    _Recipe("power_mw", {"dynamic": 1, "static": 1}, family="asic"),
    _Recipe("power_mw", {"dynamic": 1}, "the table has no leakage, so its dynamic power is read as the whole", "asic"),
    _Recipe("power_mw", {"dynamic": 1}, family="fpga"),
    *(_Recipe("power_mw", {total: 1, "static": -1}, family="fpga") for total in ("on_chip_power", "total_power")),
    *(
        _Recipe(
            "power_mw",
            {total: 1},
            "the total power includes the device's static power, which the fit will charge to the decoder's logic:"
            " add a column Dynamic (W)",
            "fpga",
        )
        for total in ("on_chip_power", "total_power")
    ),
]
_INGREDIENTS = {term for recipe in _RECIPES for term in recipe.weights} | {"slack", "period"}
_SPELLINGS = {
    **{name: Column(term) for term, others in _COUNTS.items() for name in (term, *others.split())},
    **{
        f"{name}_{unit}".rstrip("_"): Column(term, factor, units)
        for term, (units, names) in _QUANTITIES.items()
        for name in names.split()
        for unit, factor in (*units.items(), ("", units.get(_USUAL_UNITS.get(name, ""))))
    },
    "clock": Column("clock", 1.0, _FREQUENCY),
    "design_state": Column("stage"),
    "part": Column("device"),
}


def tidy(heading: str) -> str:
    plain = heading.lower().replace("\N{SUPERSCRIPT TWO}", "2").replace("^", "").replace("%", " percent ")
    return re.sub(r"[^a-z0-9]+", "_", re.sub("[\N{MICRO SIGN}\N{GREEK SMALL LETTER MU}]", "u", plain)).strip("_")


def is_heading(heading: str) -> bool:
    return tidy(heading) in (*known_keys(), *_SPELLINGS, "preset", "source")


def is_unread_figure(heading: str) -> bool:
    """Whether a user should hear that this column was skipped."""
    name = tidy(heading)
    return name in _FIGURES or "percent" in name.split("_") or bool(_UNUSABLE.fullmatch(name))


def columns(cells: Mapping[str, Sequence[str]], usable: Collection[str]) -> dict[str, Column]:
    """The columns that are used, from the cells under each heading and the labels and figures that are wanted."""
    found: dict[str, Column] = {}
    has_part = "part" in map(tidy, cells)
    for heading in cells:
        name = tidy(heading)
        column = Column(name) if name in (*usable, *known_keys()) else None
        if not (name == "part" and column):  # in the published tables it is a part of the decoder
            column = _SPELLINGS.get(name, column)
        if name == "device" and has_part and "part" not in usable:
            continue
        if column is None:
            if not (is_unread_figure(heading) or _IGNORED.fullmatch(name) or name in Evaluation.field_names()):
                with_units = [each for each, known in _SPELLINGS.items() if known.factor]
                raise _unknown(heading, nearest(name, [*known_keys(), *usable, *with_units]))
        elif column.factor is None and cells[heading] and not any(split(cell, column)[1] for cell in cells[heading]):
            raise _unknown(heading, " or ".join(f"{name}_{unit}" for unit in column.units))
        elif column.term in (each.term for each in found.values()):
            raise InputError(f"two columns give {column.term}")
        else:
            found[heading] = column
    _check_slack({column.term: heading for heading, column in found.items() if cells[heading]})
    return found


def _unknown(heading: str, closest: str) -> InputError:
    return InputError(
        f"{shown(heading)} is no design key and no result with its unit. The nearest is {closest}; call a column notes"
        " to have it skipped"
    )


def _check_slack(given: dict[str, str]) -> None:
    """Only a slack shows that a period was asked for, and beside one a frequency may be either."""
    either = "may be what synthesis was asked for or what it reached: give the first as clock, in MHz, or the second as"
    if "period" in given and "clock" in given:
        raise InputError("two columns give clock")
    if "period" in given and "slack" not in given:
        raise InputError(f"without a slack, {shown(given['period'])} {either} fmax_mhz")
    reached = given.get("clock_mhz", "max")
    if "slack" in given and not given.keys() & {"clock", "period"} and "max" not in tidy(reached):
        raise InputError(f"beside a slack, {shown(reached)} {either} fmax_mhz")


def split(cell: str, column: Column) -> tuple[str, float | None]:
    """A cell's number, and the factor of its own unit if it has one: `251.3 MHz`, or `9,000 / 427,200 ( 2 % )`."""
    if column.term in _COUNTS:
        used = re.sub(r"\([^()]*%\s*\)$", "", cell).strip()
        of_whole = re.fullmatch(r"(\d[\d.,]*)\s*/\s*\d[\d.,]*", used)
        used = of_whole[1] if of_whole else used
        # Only block RAMs come in halves, and never with three decimals.
        return used.replace(",", "") if re.fullmatch(r"[1-9]\d{0,2}(,\d{3})+", used) else used, None
    carried = re.fullmatch(r"(.*?[\d.])\s*([^\W\d]+\^?2?)", cell)
    if carried and tidy(carried[2]) in column.units:
        return carried[1], column.units[tidy(carried[2])]
    return cell, None


def value(heading: str, column: Column, number: str, carried: float | None) -> float:
    """In the usual unit, from a plain number and the factor of the unit that its cell carried."""
    factor = carried or column.factor
    kind = Number(-1e12 if column.term == "slack" else 0, 1e12, above=column.term in _POSITIVE)
    figure: float = kind.parse(heading, number)
    if column.term in _COUNTS and re.fullmatch(r"\d{1,3}\.\d{3}", number):
        raise InputError(f"{heading}={number} is no whole count: write thousands without a point")
    may_be_ghz = _USUAL_UNITS.get(tidy(heading)) == "mhz" and not carried and figure < 10
    if factor is None or may_be_ghz:
        raise InputError(f"{heading}={number} needs a unit, in its heading or its cell: {', '.join(column.units)}")
    return factor * figure


def stage_of(cell: str) -> str:
    for stage, words in _STAGES.items():
        if re.fullmatch(words, tidy(cell)):
            return stage
    raise InputError(f"stage must be synthesis or layout, and is {shown(cell)}")


def is_of_an_fpga(terms: Collection[str]) -> bool:
    return "area_mm2" not in terms and not _FPGA_TERMS.isdisjoint(terms)


class Figures(NamedTuple):
    values: dict[str, float]
    used: set[str]  # the terms that went into them
    notes: list[str]


def figures(terms: Mapping[str, float], in_table: Collection[str], family: str) -> Figures:
    """A row's figures from its terms. The recipes follow from the whole table's, so that every row means the same."""
    values = {name: value for name, value in terms.items() if name not in _INGREDIENTS}
    used, notes, made = set(values), [], set(in_table)
    if "restricted_fmax" in in_table:  # Quartus's plain Fmax ignores the limits of RAMs and pins.
        values.pop("clock_mhz", None)
        used, made = used - {"clock_mhz"}, made - {"clock_mhz"}
    for figure, weights, note, only in _RECIPES:
        if figure in made or only not in ("", family) or not weights.keys() <= set(in_table):
            continue
        made.add(figure)
        if weights.keys().isdisjoint(terms):
            continue
        if figure == "power_mw" and not weights.keys() <= terms.keys():
            raise InputError(f"the power is made from {' and '.join(weights)}: give both or neither")
        values[figure] = sum(weight * terms.get(term, 0) for term, weight in weights.items())
        used |= weights.keys()
        if note:
            notes.append(note)
    return Figures(values, used, notes)
