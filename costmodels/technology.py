"""A technology: the price of each primitive, and how well that is known."""

import functools
from importlib import resources
from typing import Literal

import yaml
from pydantic import BaseModel, ConfigDict

from codes.errors import InputError, nearest, shown

Metric = Literal["clock_mhz", "area_mm2", "power_mw"]
# In the order in which they build on each other.
METRICS: tuple[Metric, ...] = ("clock_mhz", "area_mm2", "power_mw")

_FOLDER = resources.files("costmodels") / "data" / "technologies"


class _Record(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)


class Fit(_Record):
    """What the measured rows say about one metric."""

    rows: int
    coefficients: dict[str, float]
    covariance: list[list[float]]  # of the coefficients' logarithms
    scatter: float  # of a row about the model, in natural logarithms
    degrees_of_freedom: float
    parts: list[str]  # that the rows had
    ranges: dict[str, tuple[float, float]]  # that the rows span


class Technology(_Record):
    format: Literal[1] = 1
    name: str
    about: str
    stage: Literal["synthesis", "layout"]
    utilisation: float | None  # the share of the stated area that cells fill, if it is known
    fits: dict[Metric, Fit] = {}

    def to_yaml(self) -> str:
        return yaml.safe_dump(self.model_dump(mode="json"), sort_keys=False, default_flow_style=None, width=110)


def names() -> list[str]:
    return sorted(path.name.removesuffix(".yaml") for path in _FOLDER.iterdir())


@functools.cache
def named_technology(name: str) -> Technology:
    if name not in names():
        raise InputError(f"no technology is called {shown(name)}. The nearest is {nearest(name, names())}")
    return Technology.model_validate(yaml.safe_load((_FOLDER / f"{name}.yaml").read_text("utf-8")))
