"""The answers. They are flat: an estimate `x` has `x_low` and `x_high` (95%), and what is unknown is None."""

from collections.abc import Iterable, Sequence
from dataclasses import asdict, dataclass, field, fields
from typing import TYPE_CHECKING, Any, TypeVar

from codes.channels.axis import Axis
from codes.estimate import Estimate
from codes.estimators.tally import Failure
from codes.matrix import Code
from dse.design.channels import axis_of
from dse.design.code_key import code_block_of
from dse.design.design import Design
from dse.design.table import channel_family

if TYPE_CHECKING:
    import pandas

SCHEMA = 1
_RECORDS = ("parts", "smallest_failures")
_BY_UNIT = ("throughput_per_mm2", "throughput_per_kslice")


def flat(**estimates: Estimate | None) -> dict[str, Any]:
    return {
        name + suffix: value
        for name, estimate in estimates.items()
        for suffix, value in zip(("", "_low", "_high"), estimate or [None] * 3, strict=True)
    }


@dataclass(frozen=True, kw_only=True)
class Result:
    name: str  # of the preset, file or trial that the design came from
    design: Design
    warnings: list[str]

    @property
    def code_description(self) -> str:
        code, block = self.design.setup.given_code, code_block_of(self.design)
        sent = f", {code.sent_bits} bits sent" if code.sent_bits != code.n else ""
        sizes = f"N={code.n}, K={code.k}{sent}, rate {code.rate:.4g}"
        return f"{block}; {sizes}" if block else f"{code.name}: {sizes}"

    @property
    def channel_description(self) -> str | None:
        """None if the design names no channel."""
        family = channel_family(self.design)
        return family.in_words(self.design) if family else None

    @classmethod
    def field_names(cls) -> list[str]:
        return [*(each.name for each in fields(cls)), "code_description", "channel_description"]

    def to_dict(self) -> dict[str, Any]:
        """As in the JSON of the command line."""
        data = {name: getattr(self, name) for name in self.field_names()}
        lists = {name: list(map(asdict, data[name])) for name in _RECORDS if name in data}
        return data | {"design": self.design.to_dict()} | lists

    def to_row(self) -> dict[str, Any]:
        """One level deep, for tables: the design's keys, then the figures."""
        data = self.to_dict()
        keys = {k: ",".join(map(str, v)) if isinstance(v, list) else v for k, v in data.pop("design").items()}
        basis = {f"basis_{name}": value for name, value in data.pop("basis", {}).items()}
        warnings = "; ".join(data.pop("warnings"))
        data = {name: value for name, value in data.items() if name not in _RECORDS}
        return {"name": self.name} | keys | data | basis | {"warnings": warnings}

    def to_pandas(self) -> "pandas.DataFrame":
        return Results([self]).to_pandas()

    def estimate(self, name: str) -> Estimate | None:
        value = getattr(self, name)
        if value is None:
            return None
        low, high = (getattr(self, name + end, None) for end in ("_low", "_high"))
        return Estimate(value, value if low is None else low, value if high is None else high)


@dataclass(frozen=True)
class FailingPattern:
    """Bits count from 1. A class (a, b) is that of a bits which leave b checks unsatisfied."""

    errors: list[int] | None  # received wrong; None on a soft channel
    errors_class: list[int] | None
    trapping_set: list[int]
    trapping_class: list[int]

    @classmethod
    def of(cls, failure: Failure, given_code: Code) -> "FailingPattern":
        errors, stuck = ((given_code.unknown_bits[list(bits)] + 1).tolist() for bits in (failure.errors, failure.stuck))
        errors_class = [len(errors), failure.errors_unsatisfied] if errors else None
        return cls(errors or None, errors_class, stuck, [len(stuck), failure.stuck_unsatisfied])


@dataclass(frozen=True, kw_only=True)
class ErrorRates(Result):
    """With no errors seen, `fer` and `ber` are None and their `_high` is an upper bound."""

    crossover: float | None
    ebn0: float | None
    # These have intervals only when they were found for a target.
    crossover_low: float | None = None
    crossover_high: float | None = None
    ebn0_low: float | None = None
    ebn0_high: float | None = None
    frames: int
    frame_errors: int
    undetected_errors: int
    bit_errors: int
    fer: float | None
    fer_low: float
    fer_high: float
    ber: float | None
    ber_low: float
    ber_high: float
    iterations: float
    iterations_low: float
    iterations_high: float
    method: str  # with "rare", the counts above are only of the plain frames that gave the iterations
    converged: bool
    effective_errors: float
    decodes: int
    smallest_failures: list[FailingPattern]
    stopped: str
    seed: int
    seconds: float

    @property
    def axis(self) -> Axis | None:
        """Of its channel, unless that is one point."""
        return axis_of(self.design)

    @property
    def setting(self) -> float | None:
        """Its `crossover` or `ebn0`. None if it has no axis, or a target that it did not reach."""
        setting: float | None = getattr(self, self.axis.key) if self.axis else None
        return setting


@dataclass(frozen=True, kw_only=True)
class _Silicon:
    area_mm2: float | None = None
    area_mm2_low: float | None = None
    area_mm2_high: float | None = None
    luts: float | None = None
    luts_low: float | None = None
    luts_high: float | None = None
    flip_flops: float | None = None
    flip_flops_low: float | None = None
    flip_flops_high: float | None = None
    slices: float | None = None
    slices_low: float | None = None
    slices_high: float | None = None
    brams: float | None = None
    brams_low: float | None = None
    brams_high: float | None = None
    power_mw: float | None = None
    power_mw_low: float | None = None
    power_mw_high: float | None = None


@dataclass(frozen=True, kw_only=True)
class PartCosts(_Silicon):
    """One part of a design. The parts add up to the whole."""

    name: str
    basis: str


@dataclass(frozen=True, kw_only=True)
class Costs(_Silicon, Result):
    clock_mhz: float | None = None
    clock_mhz_low: float | None = None
    clock_mhz_high: float | None = None
    top_clock_mhz: float | None = None
    top_clock_mhz_low: float | None = None
    top_clock_mhz_high: float | None = None
    idle_power_mw: float | None = None
    idle_power_mw_low: float | None = None
    idle_power_mw_high: float | None = None
    worst_throughput_gbps: float | None = None
    worst_throughput_gbps_low: float | None = None
    worst_throughput_gbps_high: float | None = None
    stage: str | None = None  # synthesis, layout or unstated
    supply_v: float | None = None  # of an ASIC, if its technology states one
    utilisation: float | None = None  # of an ASIC's core after layout
    fits_device: bool | None = None
    scope: str = "core only"
    parts: list[PartCosts] = field(default_factory=list)
    basis: dict[str, str] = field(default_factory=dict)


@dataclass(frozen=True, kw_only=True)
class Evaluation(Costs, ErrorRates):
    cycles: float | None = None
    cycles_low: float | None = None
    cycles_high: float | None = None
    stall_cycles: float | None = None
    cycles_per_iteration: int | None = None
    interval_cycles: float | None = None  # between the frames of all cores together
    throughput_gbps: float | None = None
    throughput_gbps_low: float | None = None
    throughput_gbps_high: float | None = None
    info_throughput_gbps: float | None = None
    info_throughput_gbps_low: float | None = None
    info_throughput_gbps_high: float | None = None
    latency_ns: float | None = None
    latency_ns_low: float | None = None
    latency_ns_high: float | None = None
    latency_p99_ns: float | None = None
    latency_p99_ns_low: float | None = None
    latency_p99_ns_high: float | None = None
    hue_mbps: float | None = None
    hue_mbps_low: float | None = None
    hue_mbps_high: float | None = None
    throughput_per_area: float | None = None
    throughput_per_area_low: float | None = None
    throughput_per_area_high: float | None = None
    energy_pj_per_bit: float | None = None
    energy_pj_per_bit_low: float | None = None
    energy_pj_per_bit_high: float | None = None
    # `throughput_per_area` again, under the name of its unit.
    throughput_per_mm2: float | None = field(init=False)
    throughput_per_mm2_low: float | None = field(init=False)
    throughput_per_mm2_high: float | None = field(init=False)
    throughput_per_kslice: float | None = field(init=False)
    throughput_per_kslice_low: float | None = field(init=False)
    throughput_per_kslice_high: float | None = field(init=False)

    def __post_init__(self) -> None:
        own, other = reversed(_BY_UNIT) if self.slices else _BY_UNIT
        for name, value in flat(**{own: self.estimate("throughput_per_area"), other: None}).items():
            object.__setattr__(self, name, value)


def in_one_unit_each(points: Sequence[object], names: Iterable[str]) -> list[str]:
    """The figures to show side by side. Throughput per area becomes two, if the points are ASICs and FPGAs."""
    mixed = all(any(getattr(point, name, None) for point in points) for name in _BY_UNIT)
    return unique(each for name in names for each in (_BY_UNIT if mixed and name == "throughput_per_area" else [name]))


def rows_in_one_unit_each(rows: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """The same for the rows of a table: with both units, no column is called throughput_per_area."""
    if not all(any(row.get(name) for row in rows) for name in _BY_UNIT):
        return rows
    return [{name: each for name, each in row.items() if not name.startswith("throughput_per_area")} for row in rows]


# The fields that an objective or a constraint can name.
FIGURES = [
    each.name
    for each in fields(Evaluation)
    if each.type in (int, float, int | None, float | None) and each.name not in ("seed", "seconds")
]

Point = TypeVar("Point", bound=Result)


class Results(list[Point]):
    """A list of results that converts to a table."""

    @property
    def warnings(self) -> list[str]:
        return unique(warning for point in self for warning in point.warnings)

    def to_dict(self) -> dict[str, Any]:
        return {"schema": SCHEMA, "warnings": self.warnings, "points": [point.to_dict() for point in self]}

    def to_rows(self) -> list[dict[str, Any]]:
        return rows_in_one_unit_each([point.to_row() for point in self])

    def to_pandas(self) -> "pandas.DataFrame":
        import pandas

        return pandas.DataFrame(self.to_rows())


def unique(texts: Iterable[str]) -> list[str]:
    return list(dict.fromkeys(texts))
