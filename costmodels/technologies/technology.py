"""A technology: the price of each primitive, and how well that is known."""

import functools
from importlib import resources
from typing import Annotated, Literal, Self

import numpy as np
import yaml
from pydantic import Field, PositiveFloat, PositiveInt, field_validator, model_validator

from codes.arrays import Array
from codes.errors import InputError, nearest, shown
from costmodels.technologies.asic import ASIC
from costmodels.technologies.devices import device_of
from costmodels.technologies.fabric import Fabric, Scope
from costmodels.technologies.fpga import FPGA
from costmodels.technologies.fpga_memories import Resources
from costmodels.technologies.macros import Macros
from costmodels.technologies.records import Coefficient, Fit, Record

FORMAT = 2
FABRICS = {"asic": ASIC, "fpga": FPGA}
_FOLDER = resources.files("costmodels") / "data" / "technologies"

_SAFE_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)


# What format 1 did not know of, at the values that leave its fits as they were.
_NONE = 1e-9
_ABSENT_FROM_FORMAT_1 = {
    "asic": dict.fromkeys(
        ("wire_load", "span_delay", "detour_delay", "spacing", "wire_pitch", "clock_tree", "glitches"), _NONE
    ),
    "fpga": {"crossing_delay": _NONE, "flip_flop_scale": 1.0, "adder_flip_flops": _NONE, "block_ram_scale": 1.0},
}
_FORMAT_1_MEDIANS = {"asic": {"ram_column": 10.0}, "fpga": {}}


class Technology(Record):
    """An ASIC library or an FPGA family: the price of each primitive, and how well that is known.

    Get one from `named_technology` or `dse.calibrate`. Its fields are those of a technology file: see docs/formats.md.

    format: the version of that file's format.
    name, about: what it is called, and a line that describes it.
    family: asic or fpga.
    stage: whether its figures are after synthesis or layout, or unstated.
    utilisation: the share of a core that cells fill, as its sources state it. The prices include it.
    node_nm, voltage: its own node and supply. Without them it cannot be scaled to others.
    is_typical: whether it is fitted to many papers, each with a scale of its own, and stands for their middle.
    macros: an ASIC's own RAM macros; None for typical ones.
    device: the FPGA part that is used unless a design names another.
    capacity: the slices and brams that a design may take, if there is no device.
    speed: that of the FPGA part which the prices are for, as its block RAM's frequency in MHz.
    resources: an FPGA's LUTs and RAMs; None for those of Xilinx's 6 and 7 series.
    paper: the paper whose designs are charged for the registers that it does not describe.
    is_typical_otherwise: whether `fits` holds only for that paper's designs, and others get the typical prices.
    synthesis: the library and the tools, if the designs that it was fitted to were synthesised with open tools.
    priors: prices that are assumed before any fit, in place of the family's.
    fixed: the names of the prices that no fit may move.
    fits: for each figure that was measured, the fitted prices, their errors, and which designs they cover.

    >>> from costmodels import Technology
    >>> mine = Technology(name="mine", node_nm=28, voltage=0.9, priors={"gate_area_um2": 0.4})
    >>> mine.family, mine.coefficients()[0]["gate_area_um2"]
    ('asic', 0.4)
    """

    format: int = FORMAT
    name: str
    about: str = ""
    family: Literal["asic", "fpga"] = "asic"
    stage: Literal["synthesis", "layout", "unstated"] = "unstated"
    utilisation: Annotated[float, Field(gt=0, le=1)] | None = None
    node_nm: Annotated[float, Field(ge=1, le=1000)] | None = None
    voltage: Annotated[float, Field(ge=0.3, le=5)] | None = None
    is_typical: bool = False
    macros: Macros | None = None
    # Of an FPGA:
    device: str | None = None
    capacity: dict[Literal["slices", "brams"], PositiveInt] = {}
    speed: PositiveFloat | None = None
    resources: Resources | None = None
    paper: str | None = None
    is_typical_otherwise: bool = False

    synthesis: dict[str, str] = {}
    priors: dict[str, Coefficient] = {}
    fixed: list[str] = []
    fits: dict[str, Fit] = {}

    @model_validator(mode="after")
    def _check_names(self) -> Self:
        owners = {"asic": ("macros",), "fpga": ("capacity", "device", "speed", "resources")}
        for family, keys in owners.items():
            if self.family != family and (stated := [key for key in keys if getattr(self, key)]):
                raise ValueError(f"{stated[0]} goes with family: {family}")
        if self.macros and not (self.macros.energy_pj and self.macros.delay_ns):
            raise ValueError("macros needs energy_pj and delay_ns")
        if self.device and self.capacity:
            raise ValueError("a device has its own capacity: leave out one")
        named = [*self.priors, *self.fixed, *(name for fit in self.fits.values() for name in fit.coefficients)]
        for names, known in ((named, self.model.priors), (self.fits, self.model.metrics)):
            if unknown := set(names) - set(known):
                name = min(unknown)
                raise ValueError(f"an {self.family} has no {shown(name)}; the nearest is {nearest(name, known)}")
        return self

    @field_validator("device")
    @classmethod
    def _check_device(cls, name: str | None) -> str | None:
        try:
            return name and device_of(name).name
        except InputError as error:
            raise ValueError(str(error)) from None

    @property
    def model(self) -> Fabric:
        """The cost model of its family."""
        return FABRICS[self.family]

    @property
    def room(self) -> Resources:
        """An FPGA's `resources`, or the usual ones if it states none."""
        return self.resources or Resources()

    def held(self) -> set[str]:
        """The coefficients that a fit does not move, and that are taken as known."""
        common = {name for name, prior in self.model.priors.items() if prior.scope is Scope.COMMON}
        absent = _ABSENT_FROM_FORMAT_1[self.family] if self.format == 1 else ()
        return {*self.fixed, *absent, *(() if self.is_typical else common)}

    def first_order_medians(self) -> dict[str, float]:
        """The family's assumed prices, scaled by simple powers to its node, supply and LUT size."""
        node, voltage = (self.node_nm or 90) / 90, (self.voltage or 1.2) / 1.2
        gates = (self.room.lut_inputs - 1) / 5
        return {
            name: prior.median * node**prior.node_power * voltage**prior.voltage_power * gates**prior.lut_power
            for name, prior in self.model.priors.items()
        }

    def medians(self) -> dict[str, float]:
        """The prices that are assumed before any fit."""
        older = _FORMAT_1_MEDIANS[self.family] | _ABSENT_FROM_FORMAT_1[self.family] if self.format == 1 else {}
        return self.first_order_medians() | older | self.priors

    def starting_from(self, typical: "Technology") -> "Technology":
        """With the medians that it takes from the typical technology, moved to its node and supply."""
        theirs, usual, own = typical.coefficients()[0], typical.first_order_medians(), self.first_order_medians()
        taken = {
            name: float(f"{theirs[name] * own[name] / usual[name]:.6g}")
            for name, prior in self.model.priors.items()
            if prior.scope in (Scope.SHARED, Scope.COMMON)
        }
        return self.model_copy(update={"priors": self.priors | taken})

    def coefficients(self) -> tuple[dict[str, float], Array]:
        """Every coefficient's value, and the covariance of their logarithms."""
        values = self.medians()
        held = self.held()
        covariance = np.diag([0 if name in held else prior.spread**2 for name, prior in self.model.priors.items()])
        for fit in self.fits.values():
            values |= fit.coefficients
            places = np.array([list(values).index(name) for name in fit.coefficients], int)
            covariance[places[:, None], places] = np.reshape(fit.covariance, (len(places),) * 2)
        return values, covariance

    def to_yaml(self) -> str:
        """The text of its technology file."""
        always = ("format", "name", "about", "family", "stage", "utilisation", "node_nm", "voltage")
        content = self.model_dump(mode="json")
        content = {name: value for name, value in content.items() if value or name in always}
        return yaml.safe_dump(content, sort_keys=False, default_flow_style=None, width=110, allow_unicode=True)


def names() -> list[str]:
    return sorted(path.name.removesuffix(".yaml") for path in _FOLDER.iterdir())


@functools.cache
def named_technology(name: str) -> Technology:
    """One of the technologies that come with ldpc-dse.

    name: one of those that `ldpc-dse list technologies` shows.

    >>> from costmodels import named_technology
    >>> library = named_technology("saed90")
    >>> library.family, library.node_nm
    ('asic', 90.0)
    """
    if name not in names():
        raise InputError(f"no technology is called {shown(name)}. The nearest is {nearest(name, names())}")
    return Technology.model_validate(yaml.load((_FOLDER / f"{name}.yaml").read_text("utf-8"), _SAFE_LOADER))


@functools.cache
def for_any_design(name: str) -> Technology:
    """That technology, but with the typical one's prices if its own hold only for one paper's designs."""
    own = named_technology(name)
    if not own.is_typical_otherwise:
        return own
    kept = {key: getattr(own, key) for key in ("name", "about", "device", "resources")}
    return named_technology(own.model.typical).model_copy(update=kept)
