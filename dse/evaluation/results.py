"""The answers. They are flat: an estimate `x` has `x_low` and `x_high` (95%), and what is unknown is None."""

from dataclasses import asdict, dataclass, field, fields
from typing import TYPE_CHECKING, Any

from codes.channels.axis import Axis
from codes.estimate import Estimate
from codes.estimators.tally import Failure
from codes.matrix import Code
from dse.design.channels import axis_of
from dse.design.code_key import code_block_of
from dse.design.design import Design
from dse.design.table import channel_family
from dse.display import figures, tables
from dse.display.answer import Answer
from dse.display.frames import data_frame
from dse.display.labels import value_text
from dse.display.point import is_priced
from dse.display.table import Table

if TYPE_CHECKING:
    import pandas

    from dse.display.drawing import Plot

SCHEMA = 1
_RECORDS = ("parts", "smallest_failures")


def flat(**estimates: Estimate | None) -> dict[str, Any]:
    return {
        name + suffix: value
        for name, estimate in estimates.items()
        for suffix, value in zip(("", "_low", "_high"), estimate or [None] * 3, strict=True)
    }


@dataclass(frozen=True, kw_only=True, repr=False)
class Result(Answer):
    name: str  # of the preset, file or trial that the design came from
    design: Design
    warnings: list[str]

    @property
    def n(self) -> int:
        """The code's length N."""
        return self.design.setup.given_code.n

    @property
    def rate(self) -> float:
        """Information bits over the bits that are sent."""
        return self.design.setup.given_code.rate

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
        code = {name: keys.get(name, getattr(self, name)) for name in ("n", "rate")}
        return {"name": self.name} | keys | code | data | basis | {"warnings": warnings}

    def to_pandas(self) -> "pandas.DataFrame":
        """One row, with the columns of `Results.to_pandas`."""
        return data_frame([self.to_row()], ["name", "n", "rate", *figures.in_brief([self])])

    def table(self) -> Table:
        """A row for each figure."""
        return tables.details(self, figures.in_full(self))

    def plot(self) -> "Plot":
        """The area of its parts, or its error rates if it has no cost."""
        from dse.display.parts_plot import parts_plot
        from dse.display.sweep_plot import sweep_plot

        return parts_plot([self]) if is_priced(self) else sweep_plot([self])

    def overview(self) -> list[Table]:
        return [each for each in (self.table(), tables.parts(self), tables.failures(self)) if each.rows]

    def _gist(self) -> str:
        shown = ", ".join(f"{name}={value_text(self, name)}" for name in figures.in_brief([self]))
        return f"of {self.name or self.design['decoder']}: {shown or 'no figures'}"

    def estimate(self, name: str) -> Estimate | None:
        """A figure with its interval, or None if it is not known."""
        value = getattr(self, name)
        if value is None:
            return None
        low, high = (getattr(self, name + end, None) for end in ("_low", "_high"))
        return Estimate(value, value if low is None else low, value if high is None else high)


@dataclass(frozen=True)
class FailingPattern:
    """One of the lightest failures that the rare-event estimator found. Bits count from 1.

    errors: the bits that were received wrong; None on a soft channel.
    trapping_set: the bits that were still wrong when the decoder gave up.
    errors_class, trapping_class: (a, b), for a bits that leave b checks unsatisfied.

    >>> point = dse.fer("le2015-gdbf", crossover=0.001, method="rare", max_frames=1e6)
    >>> lightest = point.smallest_failures[0]
    >>> lightest.errors_class[0] == len(lightest.errors)
    True
    """

    errors: list[int] | None
    errors_class: list[int] | None
    trapping_set: list[int]
    trapping_class: list[int]

    @classmethod
    def of(cls, failure: Failure, given_code: Code) -> "FailingPattern":
        errors, stuck = ((given_code.unknown_bits[list(bits)] + 1).tolist() for bits in (failure.errors, failure.stuck))
        errors_class = [len(errors), failure.errors_unsatisfied] if errors else None
        return cls(errors or None, errors_class, stuck, [len(stuck), failure.stuck_unsatisfied])


@dataclass(frozen=True, kw_only=True, repr=False)
class ErrorRates(Result):
    """What `fer` gives. An estimate `x` has `x_low` and `x_high`, the ends of its 95% interval.

    name, design: the preset, file or trial, and the design with all its keys.
    warnings: what to know before trusting the figures. Nothing is printed, so read them.
    fer, ber: the frame and bit error rates. With no errors seen they are None, and their `_high` is an upper bound.
    iterations: the mean for a frame.
    crossover, ebn0: where on its channel the design is. They have intervals if they were found for a target.
    frames, frame_errors, bit_errors: the counts. `undetected_errors` are wrong frames that satisfy every check.
    method: "monte-carlo" or "rare". With "rare", the counts are only of the plain frames that gave the iterations.
    converged, effective_errors, decodes, smallest_failures: of the rare-event estimator. See docs/error-floors.md.
    stopped: "errors" or "max_frames", whichever ended the run.
    seed, seconds: of the simulation.

    >>> point = dse.fer("le2015-gdbf", crossover=0.04)
    >>> point.fer_low < point.fer < point.fer_high
    True
    """

    crossover: float | None
    ebn0: float | None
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
    method: str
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


@dataclass(frozen=True, kw_only=True, repr=False)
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


@dataclass(frozen=True, kw_only=True, repr=False)
class PartCosts(_Silicon):
    """One part of a design. The parts add up to the whole. Each figure `x` has `x_low` and `x_high` (95%).

    name: what the part is.
    area_mm2: on an ASIC.
    slices, luts, flip_flops, brams: on an FPGA.
    power_mw: while it decodes.
    basis: "fitted", "extrapolated", or "prior" if no measured design has such a part.

    >>> cost = dse.cost("le2015-gdbf")
    >>> round(sum(part.slices for part in cost.parts) / cost.slices, 6)
    1.0
    """

    name: str
    basis: str

    def __repr__(self) -> str:
        names = figures.known([self], ("area_mm2", "slices", "power_mw"))
        return f"<PartCosts of {self.name}: {', '.join(f'{name}={value_text(self, name)}' for name in names)}>"


@dataclass(frozen=True, kw_only=True, repr=False)
class Costs(_Silicon, Result):
    """What `cost` gives. An estimate `x` has `x_low` and `x_high` (95%), and what does not apply is None.

    name, design: the preset, file or trial, and the design with all its keys.
    warnings: what to know before trusting the figures. Nothing is printed, so read them.
    area_mm2: on an ASIC. After layout, `utilisation` is the share of it that cells and macros fill.
    slices, luts, flip_flops, brams, fits_device: on an FPGA.
    clock_mhz, top_clock_mhz: the clock that it runs at, and the fastest that it could.
    power_mw, idle_power_mw: while it decodes, and while it waits for a frame.
    worst_throughput_gbps: of coded bits, when every frame takes `max_iterations`.
    stage: "synthesis", "layout" or "unstated".
    supply_v: of an ASIC, if its technology states one.
    scope: "core only", or "with I/O" if the design has an `io_width`.
    parts: a `PartCosts` for each. They add up.
    basis: for each figure, "fitted", "extrapolated" or "prior".

    >>> cost = dse.cost("le2018-gdbf", clock=200)
    >>> cost.clock_mhz, cost.scope, cost.basis["area_mm2"]
    (200.0, 'core only', 'fitted')
    """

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
    stage: str | None = None
    supply_v: float | None = None
    utilisation: float | None = None
    fits_device: bool | None = None
    scope: str = "core only"
    parts: list[PartCosts] = field(default_factory=list)
    basis: dict[str, str] = field(default_factory=dict)


@dataclass(frozen=True, kw_only=True, repr=False)
class Evaluation(Costs, ErrorRates):
    """What `evaluate` gives: all the fields of `Costs` and `ErrorRates`, and those that follow from both.

    cycles, stall_cycles: the mean clock cycles of a frame, and those of them in which the pipeline waits.
    cycles_per_iteration: with its stalls.
    interval_cycles: the mean from one frame to the next, over all cores.
    throughput_gbps, info_throughput_gbps: of coded and of information bits, over all cores.
    latency_ns, latency_p99_ns: the mean, and what 99% of frames keep to.
    throughput_per_area: Gb/s per mm², or on an FPGA per 1,000 slices. It is also `throughput_per_mm2` or
        `throughput_per_kslice`.
    hue_mbps: the throughput of an FPGA that is filled with such decoders.
    energy_pj_per_bit: for a coded bit.

    >>> point = dse.evaluate("le2015-gdbf", crossover=0.04)
    >>> round(point.throughput_gbps * point.cycles / point.clock_mhz * 1000)  # bits in a frame
    155
    """

    cycles: float | None = None
    cycles_low: float | None = None
    cycles_high: float | None = None
    stall_cycles: float | None = None
    cycles_per_iteration: int | None = None
    interval_cycles: float | None = None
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
        own, other = reversed(figures.BY_UNIT) if self.slices else figures.BY_UNIT
        for name, value in flat(**{own: self.estimate("throughput_per_area"), other: None}).items():
            object.__setattr__(self, name, value)


# The fields that an objective or a constraint can name.
FIGURES = [
    each.name
    for each in fields(Evaluation)
    if each.type in (int, float, int | None, float | None) and each.name not in ("seed", "seconds")
]
